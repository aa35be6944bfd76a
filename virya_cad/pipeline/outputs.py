"""Writes one build folder, in the order that keeps this process busy while the kernel works.

Each writer is imported where it is used: a build of one kind should not wait for the others' libraries.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from pathlib import Path

from virya_cad.assemblies.assembly import Assembly
from virya_cad.assemblies.instances import distinct_assemblies
from virya_cad.calc.calculation import Calculation
from virya_cad.catalogue.ranges import supply_of
from virya_cad.checks.check import Check, any_failed
from virya_cad.checks.interference import interference_checks
from virya_cad.checks.verdicts import other_checks
from virya_cad.errors import BuildError
from virya_cad.export.bom import bom_csv, table_csv
from virya_cad.export.json_text import json_text
from virya_cad.export.manifest import layout
from virya_cad.export.manifest.contents import EarlierBuild, earlier_build, manifest_of
from virya_cad.export.manifest.options import PAPERS, Options
from virya_cad.geometry.body import Mesh
from virya_cad.nesting import StockPlan, plan_stock
from virya_cad.parts.part import Part
from virya_cad.pipeline.folder import StagedFolder
from virya_cad.pipeline.kernel_process import Answers, Job, KernelProcess
from virya_cad.pipeline.progress import Progress
from virya_cad.pipeline.stamps import stamped_step, stamped_stl
from virya_cad.web.index import index_html

# Steps of the progress bar.
STEPS_OF_EVERY_BUILD = 3
STEPS_OF_KIND = {"dxf": 1, "step": 1, "mesh": 1, "pdf": 4}

Place = Callable[[str], Path]  # where to write a file of the build folder


def write_outputs(
    folder: Path,
    calculation: Calculation,
    assembly: Assembly,
    kinds: frozenset[str],
    options: Options,
    kernel: KernelProcess | None,
    progress: Progress,
) -> list[Check]:
    """Returns the checks. Without a kernel there are no solids, and so only cutting files."""
    _refuse_shared_ids(assembly)
    progress.total = STEPS_OF_EVERY_BUILD + sum(STEPS_OF_KIND[kind] for kind in kinds)
    solids = kernel.submit(_kernel_job(assembly, kinds)) if kernel else None
    plan = plan_stock(assembly, options.sets, options.nest, options.gap_mm, supply_of(calculation.design))
    with StagedFolder(folder) as staged:
        writer = _Writer(staged, calculation, assembly, plan, options, progress)
        earlier = earlier_build(folder)
        staged.write(layout.CALCULATIONS, json_text(calculation.as_dict()).encode())
        others = other_checks(calculation, assembly)
        checks = others.around(interference_checks(assembly, None))
        if solids is None and earlier.is_of(calculation.design):
            checks = _with_known_failures(checks, earlier.failed)
        writer.stamped_files(kinds, solids, checks)
        if solids is not None:
            progress.begin("checking the solids")
            stamped, checks = any_failed(checks), others.around(solids.interference())
            # The files did not wait for the verdict on the solids, which seldom changes their stamp.
            if any_failed(checks) != stamped:
                writer.stamped_files(kinds, solids, checks)
            if "pdf" in kinds:
                writer.books(solids, checks)
            if "step" in kinds:
                writer.step_files(solids, any_failed(checks))
        writer.commit(folder, earlier, kinds, checks)
    return checks


def _with_known_failures(checks: list[Check], failed: Sequence[Check]) -> list[Check]:
    """A build without solids must not clear the stamp that this design's solids have earned."""
    judged = {check.id for check in checks if check.status != "skipped"}
    known = {check.id: check for check in failed if check.id not in judged}
    return [*(known.pop(check.id, check) for check in checks), *known.values()]


def _kernel_job(assembly: Assembly, kinds: frozenset[str]) -> Job:
    step_files: list[tuple[str, Part | Assembly]] = []
    if "step" in kinds:
        step_files += [(layout.part_file(part, ".step"), part) for part in layout.parts_with_files(assembly)]
        step_files += [(layout.assembly_file(inner, ".step"), inner) for inner in distinct_assemblies(assembly)]
    return Job(assembly, tuple(step_files), awaits_offer="pdf" in kinds)


def _refuse_shared_ids(assembly: Assembly) -> None:
    """Files go by id, so a second shape under one id would silently get the first one's files."""
    bodies = {part.id: part.body for part, _ in assembly.quantities()}
    for item in assembly.all_items():
        if item.part.body != bodies[item.part.id]:
            raise BuildError(f"Two parts of different shape share the id {item.part.id}.")


@dataclass(frozen=True)
class _Writer:
    staged: StagedFolder
    calculation: Calculation
    assembly: Assembly
    plan: StockPlan
    options: Options
    progress: Progress
    places: dict[str, Path] = field(default_factory=dict)
    first_pages: dict[str, int] = field(default_factory=dict)  # of each sheet, in drawings.pdf
    part_pages: dict[str, int] = field(default_factory=dict)  # of each part that shares a sheet

    def stamped_files(self, kinds: frozenset[str], meshes: Answers | None, checks: list[Check]) -> None:
        """The lists, cutting files, sheets and meshes. A second call writes over the first."""
        unfit = any_failed(checks)
        written: set[str] = set()

        def place(path: str) -> Path:
            if path in written or path not in self.places:  # the folder refuses a name that is used twice
                self.places[path] = self.staged.place_for(path)
            written.add(path)
            return self.places[path]

        place(layout.BOM).write_bytes(bom_csv(self.assembly, self.plan, unfit, self.calculation.design.prices))
        place(layout.CUT_LIST).write_bytes(table_csv(*self.plan.cut_list_rows(), unfit))
        if "dxf" in kinds:
            self._cutting_files(place, unfit)
        if meshes is None:
            return
        if "mesh" in kinds:
            import_module("virya_cad.export.meshes")  # slow to load, and the kernel is not ready yet
        if "pdf" in kinds:
            self._sheets(place, meshes, checks)
        if "mesh" in kinds:
            self._mesh_files(place, meshes, unfit)

    def _cutting_files(self, place: Place, unfit: bool) -> None:
        self.progress.begin("writing cutting files")
        from virya_cad.export.dxf.allowances import adjusted
        from virya_cad.export.dxf.cutting import cutting_dxf, scribed_dxf
        from virya_cad.pipeline.part_files import cutting_files

        options = self.options
        cuts = partial(cutting_dxf, loose=options.loose, r12=options.r12, unfit=unfit)
        for part in layout.parts_with_files(self.assembly):
            for suffix, content in cutting_files(part, options, unfit):
                place(layout.part_file(part, suffix)).write_bytes(content)
        for stock in self.plan.layouts:
            place(layout.nesting_file(stock.name, ".dxf")).write_bytes(cuts(*stock.patterns))
            if options.scribe:
                from virya_cad.export.dxf.numbers import number_marks

                numbers = (mark for blank, pattern in stock.placed for mark in number_marks(pattern, blank.number))
                content = scribed_dxf(stock.patterns, numbers, options.loose, options.r12, unfit)
                place(layout.nesting_file(stock.name, layout.NUMBERED)).write_bytes(content)
            kerf = options.kerf_for(stock)
            if ending := layout.adjusted_ending(kerf, options.pilot_mm):
                paths = (adjusted(each, kerf, options.pilot_mm, stock.name) for each in stock.patterns)
                place(layout.nesting_file(stock.name, ending)).write_bytes(cuts(*paths))

    def _mesh_files(self, place: Place, meshes: Mapping[str, Mesh], unfit: bool) -> None:
        self.progress.begin("writing meshes")
        from virya_cad.export.meshes import assembly_glb, part_stl

        for part in layout.parts_with_files(self.assembly):
            content = part_stl(meshes[part.id])
            place(layout.part_file(part, ".stl")).write_bytes(stamped_stl(content) if unfit else content)
        for inner in distinct_assemblies(self.assembly):
            place(layout.assembly_file(inner, ".glb")).write_bytes(assembly_glb(inner, meshes, unfit))

    def _sheets(self, place: Place, meshes: Answers, checks: list[Check]) -> None:
        self.progress.begin("drawing the templates and stock sheets")
        from virya_cad.drafting.dxf import page_dxf
        from virya_cad.drawings.book import drawn_pages, page_listing, write_book
        from virya_cad.drawings.nesting_plan import write_nesting_plan
        from virya_cad.drawings.templates import write_templates

        write_templates(place(layout.TEMPLATES), self.calculation, self.assembly, checks, PAPERS[self.options.paper])
        write_nesting_plan(place(layout.NESTING_PLAN), self.calculation, self.plan, checks, PAPERS[self.options.paper])
        self.progress.begin("making the solids and drawing the sheets")
        pages = drawn_pages(
            self.calculation, self.assembly, meshes, checks, self.options.drawings_paper, share=meshes.offer
        )
        self.progress.begin("writing the sheets")
        write_book(place(layout.DRAWINGS), self.calculation, pages)
        count, numbers = 0, self._pages()
        for key, number in numbers.items():
            self.first_pages[key] = count + 1
            for within, page in enumerate((pages[number - 1], *pages[number - 1].more), 1):
                place(layout.sheet_file(key, number, within)).write_bytes(page_dxf(page))
                count += 1
        for part in layout.parts_with_files(self.assembly):
            if part.sheet_id != part.id:
                key = f"part:{part.sheet_id}"
                self.part_pages[part.id] = self.first_pages[key] + page_listing(part, pages[numbers[key] - 1])

    def books(self, meshes: Mapping[str, Mesh], checks: list[Check]) -> None:
        self.progress.begin("writing the report and the handbook")
        from virya_cad.handbook import Pack, write_handbook
        from virya_cad.report import write_report

        write_report(self.staged.place_for(layout.REPORT), self.calculation, checks)
        pack = Pack(self.calculation, self.assembly, self.plan, checks, meshes, self._pages())
        write_handbook(self.staged.place_for(layout.HANDBOOK), pack)

    def step_files(self, solids: Answers, unfit: bool) -> None:
        self.progress.begin("writing STEP")
        for path, content in solids.step_files():
            self.staged.write(path, stamped_step(content) if unfit else content)

    def commit(self, folder: Path, earlier: EarlierBuild, kinds: frozenset[str], checks: Sequence[Check]) -> None:
        """Files of the kinds that were not asked for stay only while design, options and stamp are the same."""
        self.progress.begin("moving into place")
        design = self.calculation.design
        other_kinds = (path for path in earlier.files if layout.kind_of(path) not in {*kinds, None})
        unchanged = (path for path in other_kinds if earlier.would_be_the_same(path, self.options))
        same = earlier.is_of(design) and bool(earlier.failed) == any_failed(checks) and self._has_same_sizes(folder)
        kept = self.staged.present(unchanged) if same else []
        files = {*self.staged.written, *kept}
        pages, parts = (
            (earlier.pages, earlier.part_pages) if layout.DRAWINGS in kept else (self.first_pages, self.part_pages)
        )
        manifest = manifest_of(design, self.assembly, checks, pages, files, self.options, self.plan.layouts, parts)
        glb = layout.assembly_file(self.assembly, ".glb")
        model = self.staged.read(glb) if glb in files else None
        self.staged.write(layout.INDEX, index_html(self.calculation, self.assembly, checks, manifest, model, self.plan))
        self.staged.write(layout.MANIFEST, json_text(manifest).encode())
        self.staged.commit(replacing=[path for path in earlier.files if path not in kept])

    def _has_same_sizes(self, folder: Path) -> bool:
        """The fingerprint leaves out each size's source, which the sheets and the report show."""
        earlier = folder / layout.CALCULATIONS
        return earlier.is_file() and earlier.read_bytes() == self.staged.read(layout.CALCULATIONS)

    def _pages(self) -> dict[str, int]:
        from virya_cad.drawings.book import page_numbers

        return page_numbers(self.calculation, self.assembly)

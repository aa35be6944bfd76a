"""Writes one build folder, in the order that keeps this process busy while the kernel works.

Each writer is imported where it is used: a build of one kind should not wait for the others' libraries.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from pathlib import Path

from virya_cad.assemblies.assembly import Assembly
from virya_cad.calc.calculation import Calculation
from virya_cad.checks.check import Check, any_failed
from virya_cad.checks.verdicts import checks_with, run_checks
from virya_cad.errors import BuildError
from virya_cad.export import layout
from virya_cad.export.bom import bom_csv, table_csv
from virya_cad.export.folder import StagedFolder
from virya_cad.export.instances import distinct_assemblies
from virya_cad.export.json_text import json_text
from virya_cad.export.kernel_process import Answers, Job, KernelProcess
from virya_cad.export.manifest import earlier_build, manifest_of
from virya_cad.export.options import PAPERS, Options
from virya_cad.export.page.index import index_html
from virya_cad.export.progress import Progress
from virya_cad.geometry.body import Mesh
from virya_cad.nesting import StockPlan, plan_stock
from virya_cad.parts.part import Part

# Steps of the progress bar.
STEPS_OF_EVERY_BUILD = 3
STEPS_OF_KIND = {"dxf": 1, "step": 1, "mesh": 1, "pdf": 4}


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
    plan = plan_stock(assembly, options.sets, options.nest, options.gap_mm)
    with StagedFolder(folder) as staged:
        writer = _Writer(staged, calculation, assembly, plan, options, progress)
        writer.tables()
        if "dxf" in kinds:
            writer.cutting_files()
        checks = early_checks = run_checks(calculation, assembly, None)
        if solids is not None:
            if "mesh" in kinds:
                import_module("virya_cad.export.meshes")  # slow to load, and the kernel is not ready yet
            if "pdf" in kinds:
                writer.stamped_documents(solids, early_checks)
            if "mesh" in kinds:
                writer.mesh_files(solids)
            progress.begin("checking the solids")
            checks = checks_with(solids.interference(), calculation, assembly)
            if "pdf" in kinds:
                # The sheets did not wait for the verdict on the solids, which seldom changes their stamp.
                if any_failed(checks) != any_failed(early_checks):
                    writer.stamped_documents(solids, checks)
                writer.report(checks)
            if "step" in kinds:
                writer.step_files(solids)
        writer.commit(folder, kinds, checks)
    return checks


def _kernel_job(assembly: Assembly, kinds: frozenset[str]) -> Job:
    step_files: list[tuple[str, Part | Assembly]] = []
    if "step" in kinds:
        step_files += [(layout.part_file(part, ".step"), part) for part in layout.parts_with_files(assembly)]
        step_files += [(layout.assembly_file(inner, ".step"), inner) for inner in distinct_assemblies(assembly)]
    return Job(assembly, tuple(step_files))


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
    stamped_files: dict[str, Path] = field(default_factory=dict)

    def tables(self) -> None:
        self.staged.write(layout.CALCULATIONS, json_text(self.calculation.as_dict()).encode())
        self.staged.write(layout.BOM, bom_csv(self.assembly, self.plan))
        self.staged.write(layout.CUT_LIST, table_csv(*self.plan.cut_list_rows()))

    def cutting_files(self) -> None:
        self.progress.begin("writing cutting files")
        from virya_cad.export.allowances import adjusted
        from virya_cad.export.dxf import cutting_dxf, marked_dxf

        options, write = self.options, self.staged.write
        cuts, marks = (partial(dxf, loose=options.loose, r12=options.r12) for dxf in (cutting_dxf, marked_dxf))
        for part in layout.parts_with_files(self.assembly):
            if pattern := part.body.pattern():
                write(layout.part_file(part, ".dxf"), cuts(pattern))
                write(layout.part_file(part, "-marked.dxf"), marks(pattern))
                if ending := layout.adjusted_ending(options.kerf_mm, options.pilot_mm):
                    path = adjusted(pattern, options.kerf_mm, options.pilot_mm, part.id)
                    write(layout.part_file(part, ending), cuts(path))
        for stock in self.plan.layouts:
            write(layout.nesting_file(stock.name, ".dxf"), cuts(*stock.patterns))
            if ending := layout.adjusted_ending(options.nested_kerf_mm, options.pilot_mm):
                paths = (
                    adjusted(each, options.nested_kerf_mm, options.pilot_mm, stock.name) for each in stock.patterns
                )
                write(layout.nesting_file(stock.name, ending), cuts(*paths))

    def mesh_files(self, meshes: Mapping[str, Mesh]) -> None:
        self.progress.begin("writing meshes")
        from virya_cad.export.meshes import assembly_glb, part_stl

        for part in layout.parts_with_files(self.assembly):
            self.staged.write(layout.part_file(part, ".stl"), part_stl(meshes[part.id]))
        for inner in distinct_assemblies(self.assembly):
            self.staged.write(layout.assembly_file(inner, ".glb"), assembly_glb(inner, meshes))

    def stamped_documents(self, meshes: Mapping[str, Mesh], checks: list[Check]) -> None:
        """Those that take only their stamp and the clearances from `checks`. A second call writes over the first."""
        self.progress.begin("drawing the templates and stock sheets")
        from virya_cad.drawings.book import drawn_pages, write_book
        from virya_cad.drawings.layer.dxf import page_dxf
        from virya_cad.drawings.nesting_plan import write_nesting_plan
        from virya_cad.drawings.templates import write_templates

        def place(path: str) -> Path:
            if path not in self.stamped_files:
                self.stamped_files[path] = self.staged.place_for(path)
            return self.stamped_files[path]

        write_templates(place(layout.TEMPLATES), self.calculation, self.assembly, checks, PAPERS[self.options.paper])
        write_nesting_plan(place(layout.NESTING_PLAN), self.calculation, self.plan, checks)
        self.progress.begin("making the solids and drawing the sheets")
        pages = drawn_pages(self.calculation, self.assembly, meshes, checks)
        self.progress.begin("writing the sheets")
        write_book(place(layout.DRAWINGS), self.calculation, pages)
        for key, number in self._pages().items():
            place(layout.sheet_file(key, number)).write_bytes(page_dxf(pages[number - 1]))

    def report(self, checks: list[Check]) -> None:
        self.progress.begin("writing the report")
        from virya_cad.drawings.report import write_report

        write_report(self.staged.place_for(layout.REPORT), self.calculation, checks)

    def step_files(self, solids: Answers) -> None:
        self.progress.begin("writing STEP")
        for path, content in solids.step_files():
            self.staged.write(path, content)

    def commit(self, folder: Path, kinds: frozenset[str], checks: Sequence[Check]) -> None:
        """Files of the kinds that were not asked for stay only while they are of this very design and options."""
        self.progress.begin("moving into place")
        design, earlier = self.calculation.design, earlier_build(folder)
        other_kinds = (path for path in earlier.files if layout.kind_of(path) not in {*kinds, None})
        unchanged = (path for path in other_kinds if earlier.would_be_the_same(path, self.options))
        kept = self.staged.present(unchanged) if earlier.is_of(design) and self._has_same_sizes(folder) else []
        files = {*self.staged.written, *kept}
        pages = self._pages() if "pdf" in kinds else earlier.pages if layout.DRAWINGS in kept else {}
        manifest = manifest_of(design, self.assembly, checks, pages, files, self.options, self.plan.layouts)
        glb = layout.assembly_file(self.assembly, ".glb")
        model = self.staged.read(glb) if glb in files else None
        self.staged.write(layout.INDEX, index_html(self.calculation, self.assembly, checks, manifest, model))
        self.staged.write(layout.MANIFEST, json_text(manifest).encode())
        self.staged.commit(replacing=[path for path in earlier.files if path not in kept])

    def _has_same_sizes(self, folder: Path) -> bool:
        """The fingerprint leaves out each size's source, which the sheets and the report show."""
        earlier = folder / layout.CALCULATIONS
        return earlier.is_file() and earlier.read_bytes() == self.staged.read(layout.CALCULATIONS)

    def _pages(self) -> dict[str, int]:
        from virya_cad.drawings.book import page_numbers

        return page_numbers(self.calculation, self.assembly)

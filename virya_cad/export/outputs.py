"""Writes one build folder, in the order that keeps this process busy while the kernel works.

Each writer is imported where it is used: a build of one kind should not wait for the others' libraries.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from virya_cad.assemblies.assembly import Assembly
from virya_cad.calc.calculation import Calculation
from virya_cad.checks.check import Check
from virya_cad.checks.verdicts import run_checks
from virya_cad.errors import BuildError
from virya_cad.export import layout
from virya_cad.export.bom import bom_csv
from virya_cad.export.folder import StagedFolder
from virya_cad.export.instances import distinct_assemblies
from virya_cad.export.json_text import json_text
from virya_cad.export.kernel_process import Job, KernelProcess
from virya_cad.export.manifest import earlier_build, manifest_json
from virya_cad.export.progress import Progress
from virya_cad.geometry.body import Mesh
from virya_cad.parts.part import Part

# Steps of the progress bar, besides one a solid and one a STEP file.
STEPS_OF_EVERY_BUILD = 3
STEPS_OF_KIND = {"dxf": 1, "step": 0, "mesh": 1, "pdf": 2}


def write_outputs(
    folder: Path,
    calculation: Calculation,
    assembly: Assembly,
    kinds: frozenset[str],
    kernel: KernelProcess | None,
    progress: Progress,
) -> list[Check]:
    """Returns the checks. Without a kernel there are no solids, and so only cutting files."""
    _refuse_shared_ids(assembly)
    progress.total = STEPS_OF_EVERY_BUILD + sum(STEPS_OF_KIND[kind] for kind in kinds)
    if kernel:
        job = _kernel_job(assembly, kinds)
        kernel.submit(job)
        progress.total += len(job.parts) + len(job.step_files)
    with StagedFolder(folder) as staged:
        writer = _Writer(staged, calculation, assembly, progress)
        writer.tables()
        if "dxf" in kinds:
            writer.cutting_files()
        meshes = dict(progress.each("making the solids", kernel.meshes())) if kernel else None
        progress.begin("checking")
        checks = run_checks(calculation, assembly, meshes)
        if meshes and "mesh" in kinds:
            writer.mesh_files(meshes)
        if meshes and "pdf" in kinds:
            writer.documents(meshes, checks)
        if kernel:
            writer.step_files(kernel)
        writer.commit(folder, kinds, checks)
    return checks


def _kernel_job(assembly: Assembly, kinds: frozenset[str]) -> Job:
    step_files: list[tuple[str, Part | Assembly]] = []
    if "step" in kinds:
        step_files += [(layout.part_file(part, ".step"), part) for part in layout.parts_with_files(assembly)]
        step_files += [(layout.assembly_file(inner, ".step"), inner) for inner in distinct_assemblies(assembly)]
    return Job(tuple(part for part, _ in assembly.quantities()), tuple(step_files))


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
    progress: Progress

    def tables(self) -> None:
        self.staged.write(layout.CALCULATIONS, json_text(self.calculation.as_dict()).encode())
        self.staged.write(layout.BOM, bom_csv(self.assembly))

    def cutting_files(self) -> None:
        self.progress.begin("writing cutting files")
        from virya_cad.export.dxf import cutting_dxf, marked_dxf

        for part in layout.parts_with_files(self.assembly):
            if pattern := part.body.pattern():
                self.staged.write(layout.part_file(part, ".dxf"), cutting_dxf(pattern))
                self.staged.write(layout.part_file(part, "-marked.dxf"), marked_dxf(pattern))

    def mesh_files(self, meshes: Mapping[str, Mesh]) -> None:
        self.progress.begin("writing meshes")
        from virya_cad.export.meshes import assembly_glb, part_stl

        for part in layout.parts_with_files(self.assembly):
            self.staged.write(layout.part_file(part, ".stl"), part_stl(meshes[part.id]))
        for inner in distinct_assemblies(self.assembly):
            self.staged.write(layout.assembly_file(inner, ".glb"), assembly_glb(inner, meshes))

    def documents(self, meshes: Mapping[str, Mesh], checks: list[Check]) -> None:
        self.progress.begin("drawing the sheets")
        from virya_cad.drawings.book import write_drawings
        from virya_cad.drawings.report import write_report

        write_drawings(self.staged.place_for(layout.DRAWINGS), self.calculation, self.assembly, meshes, checks)
        self.progress.begin("writing the report")
        write_report(self.staged.place_for(layout.REPORT), self.calculation, checks)

    def step_files(self, kernel: KernelProcess) -> None:
        for path, content in self.progress.each("writing STEP", kernel.step_files()):
            self.staged.write(path, content)

    def commit(self, folder: Path, kinds: frozenset[str], checks: Sequence[Check]) -> None:
        """Files of the kinds that were not asked for stay only while they are of this very design."""
        self.progress.begin("moving into place")
        design, earlier = self.calculation.design, earlier_build(folder)
        other_kinds = [path for path in earlier.files if layout.kind_of(path) not in {*kinds, None}]
        kept = self.staged.present(other_kinds) if earlier.is_of(design) else []
        files = {*self.staged.written, *kept}
        manifest = manifest_json(
            design, self.assembly, checks, self._pages() if layout.DRAWINGS in files else {}, files
        )
        self.staged.write(layout.MANIFEST, manifest.encode())
        self.staged.commit(replacing=[path for path in earlier.files if path not in kept])

    def _pages(self) -> dict[str, int]:
        from virya_cad.drawings.book import page_numbers

        return page_numbers(self.calculation, self.assembly)

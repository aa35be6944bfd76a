"""Writes a run's CSV and PDF. They replace those of an earlier run of the design, and no other file."""

from __future__ import annotations

import os
import tempfile
from pathlib import Path

from virya_cad.errors import DesignError
from virya_cad.export.time_series import HEADER, write_time_series
from virya_cad.pipeline.windows import patiently, refuse_impossible_name
from virya_cad.report.simulation import KIND, simulation_blocks
from virya_cad.simulation.summary import Summary

PDF_MARKS = (b"/Creator (virya_cad)", f"/Subject ({KIND.capitalize()})".encode())
LARGEST_PDF_BYTES = 5_000_000  # ours have under a tenth of that
CURE = "Move it away, or give another folder"


def free_paths(folder: Path, stem: str, series: Path | None = None) -> tuple[Path, Path]:
    """The paths of the CSV and the PDF. Refuses them if a file of the user's is in the way."""
    refuse_impossible_name(folder, "Give another folder")
    if blocker := next(
        (each for each in (folder, *folder.parents) if os.path.lexists(each) and not each.is_dir()), None
    ):
        raise DesignError(str(blocker), "-o", "this is not a folder", "Give another folder")
    paths = folder / f"{stem}-{KIND}.csv", folder / f"{stem}-{KIND}.pdf"
    for path in filter(os.path.lexists, paths):
        if not _is_ours(path):
            raise DesignError(str(path), "-o", "this is in the way, and is not as virya simulate wrote it", CURE)
        if series and series.exists() and path.samefile(series):
            raise DesignError(str(path), "-o", "the run would overwrite its own --series", CURE)
    return paths


def write_simulation(folder: Path, summary: Summary) -> tuple[Path, Path]:
    """Both files are finished before either is put in place, so that Ctrl-C leaves no half of one."""
    from virya_cad.report.pdf import write_pdf

    design = summary.calculation.design
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".virya-", dir=folder) as staging:
        table, plots = Path(staging, "table"), Path(staging, "plots")
        write_time_series(table, summary)
        write_pdf(plots, list(simulation_blocks(summary)), design, False, KIND)
        paths = free_paths(folder, design.stem)
        for staged, path in zip((table, plots), paths, strict=True):
            patiently(os.replace, staged, path)
    return paths


def _is_ours(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return False
    with path.open("rb") as file:
        content = file.read(LARGEST_PDF_BYTES)
    if path.suffix == ".csv":
        return content.startswith(f"{HEADER}\r\n".encode())
    return all(mark in content for mark in PDF_MARKS)

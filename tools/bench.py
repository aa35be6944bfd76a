"""Times the jobs that people wait for, as multiples of K, the time that Python takes to import CadQuery."""

from __future__ import annotations

import argparse
import compileall
import json
import math
import os
import platform
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from pathlib import Path

import psutil

import virya_cad
from virya_cad import calculate, load_design
from virya_cad.assemblies.windmill import assemble
from virya_cad.design.loading import parse_setting
from virya_cad.geometry.angle_bar import AngleBar

SAMPLE_S = 0.05
MEMORY_LIMIT_GB = 1.5
# Every design differs, so that nothing that was calculated for one serves the next.
MANY_DESIGNS = """
from virya_cad import calculate, load_design
from virya_cad.design.loading import built_in_names
models = [load_design(name) for name in built_in_names()]
for index in range(100):
    model = models[index % len(models)]
    calculate(load_design(model.stem, {"rotor.diameter_mm": model.rotor.diameter_mm * (1 + index / 2000)}))
"""
GENERATOR = Path(__file__).parents[1] / "examples/generator.toml"
STUDIO = str(Path(__file__).with_name("bench_studio.py"))
STUDIO_LIMITS_K = {"verdicts": 0.15, "model": 0.5, "pack": 1.5}
STUDIO_EDITS = 200
OWN_SIZES = (
    "spoke.thickness_mm=18",
    "vane.strip_thickness_mm=20",
    "tower.foot_bolt=M24",
    "tower.foundation_depth_mm=1200",
)


@dataclass(frozen=True)
class Job:
    """`files` are written into its folder first."""

    name: str
    arguments: tuple[str, ...]
    limit_k: float | None = None
    files: Callable[[], Mapping[str, str]] = dict


@dataclass(frozen=True)
class Result:
    seconds: float
    peak_gb: float
    output: bytes


def virya(command: str, limit_k: float | None = None, *settings: str, name: str = "") -> Job:
    options = (word for setting in settings for word in ("--set", setting))
    return Job(name or f"virya {command}", ("-m", "virya_cad", *command.split(), *options), limit_k)


def stations(count: int) -> Job:
    radii = [round(490 - 292 * index / (count - 1), 2) for index in range(count)]
    return virya("build virya-0.98", None, f"rotor.stations_mm={radii}", name=f"{count} stations")


def lattice(height_mm: int) -> Job:
    setting = f"tower.lattice_height_mm={height_mm}"
    parts = assemble(calculate(load_design("virya-5", dict([parse_setting(setting)])))).all_items()
    bars = sum(isinstance(item.part.body, AngleBar) for item in parts)
    return virya("build virya-5", None, setting, name=f"{bars} lattice bars")


def log(rows: int) -> Job:
    def files() -> dict[str, str]:
        chance, start = random.Random(1), datetime(2010, 1, 1)
        lines = (f"{start + timedelta(minutes=10 * row)},{chance.weibullvariate(5.6, 2):.1f}" for row in range(rows))
        return {"log.csv": "\n".join(["time,wind speed (m/s)", *lines])}

    return replace(virya("calc virya-5", None, "site.wind_log=log.csv", name=f"{rows} log rows"), files=files)


def polar(count: int) -> Job:
    angles = (-8 + 28 * index / (count - 1) for index in range(count))
    rows = [
        [round(a, 3), round(1.4 * math.sin((a + 6) / 13), 4), round(0.014 + 0.0002 * (a - 3) ** 2, 5)] for a in angles
    ]
    return virya("calc virya-5", None, f"rotor.polar={rows}", name=f"{count} polar points")


KERNEL = Job("K", ("-c", "import cadquery"))
JOBS = (
    virya("--help", 0.25),
    virya("list", 0.25),
    virya("calc virya-5", 0.25),
    virya("calc virya-5", None, *OWN_SIZES, name="the same, with four sizes of one's own"),
    virya("diff virya-5 virya-5-steel", 0.25),
    virya("build virya-5 --only dxf", 0.4),
    virya("new mill.toml --like virya-7 --diameter 9", 1),
    replace(
        virya("new mill.toml --like virya-5 --generator generator.toml", 1),
        files=lambda: {"generator.toml": GENERATOR.read_text("utf-8")},
    ),
    virya("simulate virya-5 --wind 12", 1.5),
    virya("build virya-5", 4),
    virya("build --all", 20),
    Job("100 designs loaded and calculated", ("-c", MANY_DESIGNS), 2),
    Job("studio", (STUDIO,)),
)


def tenfold() -> Iterator[tuple[Job, ...]]:
    yield lattice(1000), lattice(24_000)
    yield log(52_596), log(525_960)
    yield polar(50), polar(500)
    yield stations(20), stations(200)
    yield tuple(
        virya("build virya-5", None, f"generator.magnet_length_mm={mm}", name=f"{3060 // mm} magnets") for mm in (60, 6)
    )
    yield tuple(virya(f"build virya-5 --only dxf --sets {sets}", name=f"{sets} sets") for sets in (100, 1000))


def run(job: Job) -> Result:
    """In a new folder, so that nothing is left from an earlier run. The memory is that of all its processes."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
        for name, text in job.files().items():
            Path(folder, name).write_text(text, "utf-8")
        start, peak = time.perf_counter(), 0
        process = psutil.Popen([sys.executable, *job.arguments], cwd=folder, stdout=output)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
            with suppress(psutil.TimeoutExpired):
                process.wait(SAMPLE_S)
        seconds = time.perf_counter() - start
        if process.returncode not in (0, 1):  # 1 is a failed check, with all the work done
            sys.exit(f"{job.name} ended with status {process.returncode}")
        output.seek(0)
        return Result(seconds, peak / 1e9, output.read())


def rows(job: Job, results: Sequence[Result]) -> Iterator[tuple[str, float, float | None]]:
    """Each with its name, seconds and limit."""
    if STUDIO not in job.arguments:
        yield job.name, statistics.median(each.seconds for each in results), job.limit_k
        return
    for wait, limit in STUDIO_LIMITS_K.items():
        yield (
            f"studio, from an edit to the {wait}",
            statistics.median(json.loads(r.output)[wait] for r in results),
            limit,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="of each job; the tenfold pairs and the edits run once")
    parser.add_argument("--only", default="", help="only the jobs with this text in their name; or tenfold, or edits")
    arguments = parser.parse_args()
    compileall.compile_dir(Path(virya_cad.__file__).parent, quiet=1)  # as pip does when it installs
    jobs = [KERNEL, *(job for job in JOBS if arguments.only in job.name)]
    # Round by round, so that a busy spell of the machine touches K as it does the jobs.
    kernel, *columns = zip(*([run(job) for job in jobs] for _ in range(arguments.runs)), strict=True)
    k = statistics.median(each.seconds for each in kernel)
    print(f"K = {k:.2f} s on {os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Job | Seconds | K | At most | Memory (GB) |\n| --- | --- | --- | --- | --- |")
    for job, results in zip(jobs[1:], columns, strict=True):
        peak = max(each.peak_gb for each in results)
        memory = f"{peak:.2f}{'' if peak <= MEMORY_LIMIT_GB else ', missed'}"
        for name, seconds, limit_k in rows(job, results):
            limit = "" if limit_k is None else f"{limit_k:g} K{'' if seconds <= limit_k * k else ', missed'}"
            print(f"| {name} | {seconds:.2f} | {seconds / k:.2f} | {limit} | {memory} |", flush=True)
    if arguments.only in "tenfold":
        print("\n| Few and many | Seconds | Ratio |\n| --- | --- | --- |")
        for few, many in tenfold():
            low, high = run(few).seconds, run(many).seconds
            print(f"| {few.name} and {many.name} | {low:.1f} and {high:.1f} | {high / low:.1f} |", flush=True)
    if arguments.only in "edits":
        levels = json.loads(run(Job("edits", (STUDIO, str(STUDIO_EDITS)))).output)
        print(
            f"\nAfter each quarter of {STUDIO_EDITS} edits in the studio: {', '.join(f'{gb:.2f}' for gb in levels)} GB"
        )


if __name__ == "__main__":
    main()

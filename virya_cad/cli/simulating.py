"""The work of `virya simulate`. Only this command loads numba."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import click

from virya_cad.calc.calculation import calculate
from virya_cad.cli.display import print_json, progress_bar, say, warn
from virya_cad.design.schema import Design
from virya_cad.pipeline.simulation_files import free_paths, write_simulation
from virya_cad.report.simulation import spread_rows
from virya_cad.simulation.flags import Flags, chosen_setting
from virya_cad.simulation.run import simulate
from virya_cad.simulation.summary import SCOPE, VOID, Summary, summarise


def simulate_design(design: Design, given: Mapping[str, Any], as_json: bool, out: Path | None) -> None:
    flags = Flags(**given)
    if out:
        free_paths(out, design.stem, flags.series)  # a refusal should come before the wait
    with progress_bar(design.stem) as progress:
        progress.begin("calculating")
        calculation = calculate(design)
        setting, warnings = chosen_setting(flags, calculation)
        progress.begin("compiling, which takes some seconds on the first run")
        run = simulate(calculation.analysis, setting, partial(progress.within, "simulating"))
        summary = summarise(calculation, run, flags.series.name if flags.series else None)
        progress.within("writing", 1)
        written = write_simulation(out, summary) if out else ()
    if as_json:
        print_json(summary.as_dict())
    else:
        _print_summary(summary)
        if flags.wind is None and not flags.series:
            say("The wind is this design's rated wind. Choose another with --wind.")
        for path in written:
            say(f"Wrote {path}")
    for warning in warnings:
        warn(warning)


def _print_summary(summary: Summary) -> None:
    say(summary.calculation.design.name, summary.conditions, "")
    heads = (f"From {summary.from_s:g} to {summary.to_s:g} s", "", "Lowest", "Mean", "Highest")
    for name, unit, *figures in (heads, *spread_rows(summary)):
        say(f"  {name:<22}{unit:<6}" + "".join(f"{figure.replace('−', '-'):>11}" for figure in figures))
    say("")
    if summary.void_from_s is not None:
        click.secho(VOID, fg="red", bold=True)
    say(*summary.findings, SCOPE)

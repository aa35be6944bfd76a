"""The commands and their options. Each imports what it needs, so that the quick ones start quickly."""

from __future__ import annotations

import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from virya_cad.build import build_design, check_design, kernel_for
from virya_cad.checks.check import any_failed
from virya_cad.checks.check import as_json as check_as_json
from virya_cad.cli.display import print_json, print_summary, progress_bar, say, warn
from virya_cad.cli.failures import PlainErrors
from virya_cad.cli.shell import quoted
from virya_cad.cli.status import Exit
from virya_cad.design.lengths import length_mm
from virya_cad.errors import DesignError
from virya_cad.export.manifest import layout
from virya_cad.export.manifest.options import MOST_SETS, chosen_options
from virya_cad.pipeline.windows import refuse_impossible_name

if TYPE_CHECKING:
    from virya_cad.design.schema import Design


class LenientNumber(click.ParamType):
    """Lets through what is no number, for the option's own check to refuse with its cure."""

    name = "number"

    def convert(self, value: object, param: click.Parameter | None, ctx: click.Context | None) -> object:
        _refuse_comma(value, param)
        for kind in (int, float):
            with suppress(ValueError):
                return kind(str(value))
        return value


class PointNumber(click.ParamType):
    """A float, written with a decimal point."""

    name = "number"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> object:
        _refuse_comma(value, param)
        if param and param.name == "diameter" and isinstance(value, str) and (length := length_mm(value)):
            return length / 1000
        return click.FLOAT.convert(value, param, ctx)


def _refuse_comma(value: object, param: click.Parameter | None) -> None:
    if param and isinstance(value, str) and re.fullmatch(r"[-+]?[\d.]*(,[\d.]+)+", value):
        from virya_cad.design.messages import comma_fault

        raise DesignError(param.opts[0], "", *comma_fault(value))


number_option = partial(click.option, type=LenientNumber(), metavar="MM")
settings_option = click.option(
    "--set", "settings", multiple=True, metavar="KEY=VALUE", help="Change one key, as in rotor.blades=4. Repeatable."
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON in place of tables.")


@click.group(cls=PlainErrors, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="virya-cad", prog_name="virya")
def virya() -> None:
    """From one design file to the calculations, solids, cutting files and drawings of a small windmill.

    DESIGN is the name of a built-in windmill or the path of a TOML file.

    Exit status: 0 good, 1 a check failed, 2 bad input, 3 the build itself failed.
    """


@virya.command("list")
def list_command() -> None:
    """List the built-in windmills."""
    from virya_cad.design.loading import built_in_names, load_design

    rows = [("Name", "Diameter", "Blades", "Tip speed ratio", "Description")]
    for name in built_in_names():
        design = load_design(name)
        rotor = design.rotor
        blades = f"{rotor.blades} {design.blade.kind}"
        rows.append((name, f"{rotor.diameter_mm / 1000:g} m", blades, f"{rotor.tip_speed_ratio:g}", design.description))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        say("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


@virya.command("calc")
@click.argument("design")
@settings_option
@json_option
def calc_command(design: str, settings: Sequence[str], as_json: bool) -> None:
    """Print the design calculations."""
    from virya_cad.calc.calculation import calculate

    loaded = _load(design, settings)
    try:
        calculation = calculate(loaded)
        if as_json:
            print_json(calculation.as_dict())
        else:
            from virya_cad.cli.terminal import print_calculation

            print_calculation(calculation)
    finally:  # last, so that the tables do not scroll it away; and it may explain a refusal
        _warn_of_tables(loaded)


@virya.command("check")
@click.argument("design")
@settings_option
@json_option
def check_command(design: str, settings: Sequence[str], as_json: bool) -> None:
    """Print every check, with value, limit and margin."""
    loaded = _load(design, settings)
    with progress_bar(loaded.stem) as progress:
        checks = check_design(loaded, progress)
    if as_json:
        print_json({"checks": [check_as_json(check) for check in checks]})
    else:
        from virya_cad.cli.terminal import print_checks

        print_checks(checks)
    sys.exit(Exit.CHECK_FAILED if any_failed(checks) else Exit.GOOD)


@virya.command("build")
@click.argument("designs", nargs=-1, metavar="DESIGN...")
@click.option("--all", "every_built_in", is_flag=True, help="Build every built-in windmill.")
@click.option(
    "-o",
    "--out",
    type=click.Path(file_okay=False, readable=False, path_type=Path),
    default="out",
    metavar="DIR",
    help="Write to DIR/<design>/. The default is out.",
)
@click.option("--only", multiple=True, metavar="KINDS", help=f"Write only some of {','.join(layout.KINDS)}.")
@settings_option
@click.option(
    "--paper", default="a4", metavar="a4|letter", help="The paper of templates and nesting plan. The default is a4."
)
@click.option(
    "--drawings-paper",
    default="a3",
    metavar="a3|a4|letter|tabloid",
    help="The paper of the drawings. The default is a3.",
)
@number_option("--sets", default=1, metavar="N", help=f"Lay out stock for N windmills, 1 (the default) to {MOST_SETS}.")
@click.option("--nest", default="shear", metavar="shear|laser", help="Lay parts edge to edge (the default), or apart.")
@number_option("--gap", "gap_mm", help="The gap between parts with --nest laser. The default suits each thickness.")
@number_option("--kerf", "kerf_mm", default=0, help="Add cutting files that allow for a cut this wide.")
@number_option("--pilot", "pilot_mm", help="Add cutting files with pilot holes of this diameter, to drill out.")
@click.option("--loose", is_flag=True, help="Write cutting files as loose lines and arcs, not polylines.")
@click.option("--r12", is_flag=True, help="Write cutting files as DXF R12, for old software.")
@click.option("--scribe", is_flag=True, help="Add stock sheets with each part's number on a layer to scribe.")
def build_command(
    designs: Sequence[str],
    every_built_in: bool,
    out: Path,
    only: Sequence[str],
    settings: Sequence[str],
    **chosen: object,
) -> None:
    """Write cutting files, solids, drawings and calculations."""
    if not designs and not every_built_in:
        raise click.UsageError("Name a design, as in `virya build virya-3.4`, or give --all.")
    kinds, options = layout.chosen_kinds(only or None), chosen_options(**chosen)
    passed = True
    with kernel_for(kinds) as kernel:
        from virya_cad.design.loading import built_in_names

        for design in _load_all([*designs, *(built_in_names() if every_built_in else ())], settings):
            with progress_bar(design.stem) as progress:
                result = build_design(design, out, kinds, options, progress, kernel)
            print_summary(result, kinds, options)
            passed &= result.passed
    sys.exit(Exit.GOOD if passed else Exit.CHECK_FAILED)


@virya.command("new")
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@click.option("--like", required=True, metavar="DESIGN", help="The windmill whose construction it takes.")
@click.option("--diameter", type=PointNumber(), metavar="M", help="Of the rotor, in metres, or as 10ft.")
@click.option("--blades", type=int, metavar="N", help="Their number.")
@click.option(
    "--tip-speed-ratio", type=PointNumber(), metavar="X", help="By default, the one that keeps the blade's shape."
)
@click.option(
    "--generator",
    type=click.Path(path_type=Path, readable=False),
    metavar="FILE",
    help="Your own generator's keys. The rotor is then chosen for it.",
)
def new_command(
    file: Path,
    like: str,
    diameter: float | None,
    blades: int | None,
    tip_speed_ratio: float | None,
    generator: Path | None,
) -> None:
    """Size a new windmill, and write its design file."""
    from virya_cad.sizing.own_generator import runners_up, size_for_generator
    from virya_cad.sizing.summary import summary
    from virya_cad.sizing.windmill import refuse_existing, size_windmill, write_new

    refuse_impossible_name(file, "Give another name")
    refuse_existing(file)
    chosen = size_for_generator(file, like, generator, diameter, blades, tip_speed_ratio) if generator else None
    sized = chosen.sized if chosen else size_windmill(file, like, diameter, blades, tip_speed_ratio)
    write_new(file, sized, like)
    argument = f"./{file}" if str(file).startswith("-") else str(file)
    say(*summary(sized), *(runners_up(chosen) if chosen else ()), f"Wrote {file}. Next: virya build {quoted(argument)}")
    for design in (_load(like, ()), *([chosen.generator.design] if chosen else [])):
        _warn_of_tables(design)  # the new file holds their rows, and no trace of what was guessed


@virya.command("diff")
@click.argument("old")
@click.argument("new")
@json_option
def diff_command(old: str, new: str, as_json: bool) -> None:
    """Say which parts must be made again. OLD and NEW are designs or build folders."""
    from virya_cad.comparing.changes import described, part_changes
    from virya_cad.comparing.states import state_of

    states = state_of(old), state_of(new)
    if as_json:
        print_json(part_changes(*states))
    else:
        say(*described(*states))


@virya.command("simulate")
@click.argument("design")
@number_option("--wind", metavar="V", help="The mean wind at the hub, in m/s. The default is the design's rated wind.")
@click.option(
    "--series",
    type=click.Path(path_type=Path, readable=False),
    metavar="FILE",
    help="Your own wind: a CSV of time_s, u_m_s and, if known, v_m_s and w_m_s.",
)
@click.option("--steady", is_flag=True, help="A wind without turbulence.")
@number_option("--seconds", metavar="T", help="The length of the run. The default is 600, or that of the series.")
@number_option("--seed", metavar="N", help="Another number gives other turbulence. The default is 1.")
@click.option(
    "--state",
    type=click.Choice(["running", "stopped", "no-load", "stuck"]),
    default="running",
    help="With its load (the default), braked, without load, or with a head that cannot turn.",
)
@number_option("--hold-yaw", metavar="DEG", help="Hold the head at this angle, positive as it furls.")
@number_option("--hold-rpm", metavar="N", help="Hold the rotor at this speed.")
@settings_option
@json_option
@click.option(
    "-o",
    "--out",
    type=click.Path(file_okay=False, readable=False, path_type=Path),
    metavar="DIR",
    help="Write DIR/<design>-simulation.csv and .pdf.",
)
def simulate_command(design: str, settings: Sequence[str], as_json: bool, out: Path | None, **flags: Any) -> None:
    """Simulate head, vane, rotor and blades in a gusty wind."""
    loaded = _load(design, settings)
    from virya_cad.cli.simulating import simulate_design

    try:
        simulate_design(loaded, flags, as_json, out)
    finally:
        _warn_of_tables(loaded)


@virya.command("studio")
@click.argument("design", required=False)
@click.option(
    "--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="On 127.0.0.1. The default is any free one."
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def studio_command(design: str | None, port: int, no_browser: bool) -> None:
    """Design in the browser. It keeps to the folder of DESIGN, which may be a folder too, or else to this one."""
    from virya_cad.studio.launch import launch

    launch(design, port, not no_browser, say)


@virya.command("schema")
def schema_command() -> None:
    """Print the design file's JSON Schema, for editors."""
    from virya_cad.design.json_schema import json_schema

    print_json(json_schema())


def _load(design: str, settings: Sequence[str]) -> Design:
    from virya_cad.design.loading import load_design, parse_setting

    return load_design(design, dict(map(parse_setting, settings)))


def _warn_of_tables(design: Design) -> None:
    """For the commands that show no checks of this design."""
    from virya_cad.checks.tables import table_checks

    for check in table_checks(design):
        warn(f"{check.id}: {check.message}")


def _load_all(names: Sequence[str], settings: Sequence[str]) -> list[Design]:
    """All before any is built, so that a slip in the last does not cost the wait for the first."""
    by_folder: dict[str, Design] = {}
    for name in names:
        design = _load(name, settings)
        # Some file systems do not tell letter case apart.
        if by_folder.setdefault(design.stem.casefold(), design).fingerprint != design.fingerprint:
            problem = f"another design in this command is also called {design.stem}"
            raise DesignError(name, "", problem, "Rename one, or build them into different folders")
    return list(by_folder.values())

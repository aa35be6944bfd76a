"""The `virya` command. Each command imports what it needs, so that the quick ones start quickly."""

from __future__ import annotations

import io
import os
import shlex
import signal
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict
from enum import IntEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

import click

from virya_cad.build import BuildResult, build_design, check_design
from virya_cad.errors import DesignError, NoDesignError, ViryaError
from virya_cad.export import layout
from virya_cad.export.json_text import json_text
from virya_cad.export.options import MOST_SETS, Options, chosen_options
from virya_cad.export.progress import Progress

if TYPE_CHECKING:
    from virya_cad.design.schema import Design

DEBUG_VARIABLE = "VIRYA_DEBUG"


class Exit(IntEnum):
    GOOD = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    BUILD_FAILED = 3
    INTERRUPTED = 130  # what shells and make expect after Ctrl-C


STATUS_OF_ERROR = {DesignError: Exit.BAD_INPUT, NoDesignError: Exit.CHECK_FAILED}


class PlainErrors(click.Group):
    """Ends every failure in one line. Left alone, each would exit with 1, which here means a failed check."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit, BrokenPipeError):
            raise
        except KeyboardInterrupt:
            _stop(Exit.INTERRUPTED, "Interrupted.")
        except Exception as error:
            if os.environ.get(DEBUG_VARIABLE):
                raise
            if isinstance(error, ViryaError):
                _stop(STATUS_OF_ERROR.get(type(error), Exit.BUILD_FAILED), f"Error: {error}")
            fault = f"{type(error).__name__}: {error}"
            _stop(Exit.BUILD_FAILED, f"Error: a fault in virya ({fault}). Set {DEBUG_VARIABLE}=1 to see where.")


class LenientNumber(click.ParamType):
    """Lets through what is no number, for the option's own check to refuse with its cure."""

    name = "number"

    def convert(self, value: object, param: click.Parameter | None, ctx: click.Context | None) -> object:
        for kind in (int, float):
            with suppress(ValueError):
                return kind(str(value))
        return value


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
        click.echo("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


@virya.command("calc")
@click.argument("design")
@settings_option
@json_option
def calc_command(design: str, settings: Sequence[str], as_json: bool) -> None:
    """Print the design calculations."""
    from virya_cad.calc.calculation import calculate

    calculation = calculate(_load(design, settings))
    if as_json:
        click.echo(json_text(calculation.as_dict()), nl=False)
    else:
        from virya_cad.terminal import print_calculation

        print_calculation(calculation)


@virya.command("check")
@click.argument("design")
@settings_option
@json_option
def check_command(design: str, settings: Sequence[str], as_json: bool) -> None:
    """Print every check, with value, limit and margin."""
    loaded = _load(design, settings)
    with _progress_bar(loaded.stem) as progress:
        checks = check_design(loaded, progress)
    if as_json:
        click.echo(json_text({"checks": [asdict(check) for check in checks]}), nl=False)
    else:
        from virya_cad.terminal import print_checks

        print_checks(checks)
    sys.exit(Exit.CHECK_FAILED if any(check.status == "fail" for check in checks) else Exit.GOOD)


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
@click.option("--paper", default="a4", metavar="a4|letter", help="The paper of the templates. The default is a4.")
@number_option("--sets", default=1, metavar="N", help=f"Lay out stock for N windmills, 1 (the default) to {MOST_SETS}.")
@click.option("--nest", default="shear", metavar="shear|laser", help="Lay parts edge to edge (the default), or apart.")
@number_option("--gap", "gap_mm", help="The gap between parts with --nest laser. The default suits each thickness.")
@number_option("--kerf", "kerf_mm", default=0, help="Add cutting files that allow for a cut this wide.")
@number_option("--pilot", "pilot_mm", help="Add cutting files with pilot holes of this diameter, to drill out.")
@click.option("--loose", is_flag=True, help="Write cutting files as loose lines and arcs, not polylines.")
@click.option("--r12", is_flag=True, help="Write cutting files as DXF R12, for old software.")
def build_command(
    designs: Sequence[str],
    every_built_in: bool,
    out: Path,
    only: Sequence[str],
    settings: Sequence[str],
    **chosen: object,
) -> None:
    """Write cutting files, solids, drawings and calculations."""
    from virya_cad.design.loading import built_in_names

    if not designs and not every_built_in:
        raise click.UsageError("Name a design, as in `virya build virya-3.4`, or give --all.")
    kinds, options = layout.chosen_kinds(only or None), chosen_options(**chosen)
    passed = True
    for design in _load_all([*designs, *(built_in_names() if every_built_in else ())], settings):
        with _progress_bar(design.stem) as progress:
            result = build_design(design, out, kinds, options, progress)
        _print_summary(result, kinds, options)
        passed &= result.passed
    sys.exit(Exit.GOOD if passed else Exit.CHECK_FAILED)


@virya.command("new")
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@click.option("--like", required=True, metavar="DESIGN", help="The windmill whose construction it takes.")
@click.option("--diameter", type=float, metavar="M", help="Of the rotor, in metres.")
@click.option("--blades", type=int, metavar="N", help="Their number.")
@click.option("--tip-speed-ratio", type=float, metavar="X", help="By default, the one that keeps the blade's shape.")
def new_command(
    file: Path, like: str, diameter: float | None, blades: int | None, tip_speed_ratio: float | None
) -> None:
    """Size a new windmill, and write its design file."""
    from virya_cad.sizing.summary import summary
    from virya_cad.sizing.windmill import refuse_existing, size_windmill, write_new

    refuse_existing(file)
    sized = size_windmill(file, like, diameter, blades, tip_speed_ratio)
    write_new(file, sized, like)
    click.echo("\n".join(summary(sized)))
    click.echo(f"Wrote {click.format_filename(file)}. Next: virya build {shlex.quote(click.format_filename(file))}")


@virya.command("schema")
def schema_command() -> None:
    """Print the design file's JSON Schema, for editors."""
    from virya_cad.design.json_schema import json_schema

    click.echo(json_text(json_schema()), nl=False)


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # clean up as after Ctrl-C
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a Windows code page has no λ
    virya(prog_name="virya")


def _load(design: str, settings: Sequence[str]) -> Design:
    from virya_cad.design.loading import load_design, parse_setting

    return load_design(design, dict(map(parse_setting, settings)))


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


@contextmanager
def _progress_bar(name: str) -> Iterator[Progress]:
    """On standard error if that is a terminal, and gone when the job ends."""
    if not sys.stderr.isatty():
        yield Progress()
        return
    from rich import progress as bars
    from rich.console import Console

    columns = (bars.BarColumn(), bars.TimeElapsedColumn(), bars.TextColumn("{task.description}", markup=False))
    with bars.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        line = bar.add_task(name, total=None)
        yield Progress(
            lambda task, done, total: bar.update(line, description=f"{name}: {task}", completed=done, total=total)
        )


def _print_summary(result: BuildResult, kinds: frozenset[str], options: Options) -> None:
    ending = layout.adjusted_ending(options.kerf_mm, options.pilot_mm)
    written = {
        "dxf": "cutting files in parts/ and nesting/" + (f"; true size unless named *{ending}" if ending else ""),
        "step": "STEP in parts/ and assemblies/",
        "mesh": "STL in parts/, GLB in assemblies/",
        "pdf": f"{layout.DRAWINGS}, {layout.REPORT}, {layout.TEMPLATES}, {layout.NESTING_PLAN}, and DXF in sheets/",
    }
    click.echo(f"Built {click.format_filename(result.folder)}")
    for kind in (kind for kind in layout.KINDS if kind in kinds):
        click.echo(f"  {kind:<7} {written[kind]}")
    click.echo(f"  {'open':<7} {click.format_filename(result.folder / layout.INDEX)}")
    counts: Counter[str] = Counter(check.status for check in result.checks)
    words = {"pass": "passed", "warn": "warned", "fail": "failed", "skipped": "skipped"}
    tally = ", ".join(f"{counts[status]} {word}" for status, word in words.items() if counts[status])
    click.echo(f"  {'checks':<7} {tally}")
    for status, colour in (("skipped", None), ("warn", "yellow"), ("fail", "red")):
        for check in (check for check in result.checks if check.status == status):
            click.echo(f"  {click.style(f'{status:<7}', fg=colour)} {check.id}: {check.message}")
    if not result.passed:
        click.secho("  Not fit for manufacture: a check failed.", fg="red", bold=True)


def _stop(status: Exit, message: str) -> NoReturn:
    click.echo(" ".join(message.splitlines()), err=True)
    sys.exit(status)

"""What a command shows while it works, and when a build is done."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from virya_cad.build import BuildResult
from virya_cad.checks.check import counted
from virya_cad.checks.scope import NO_STANDARD, OWN_TOWER, falls_short, no_failure, not_checked, stands
from virya_cad.cli.status import Interruption
from virya_cad.export.json_text import json_text
from virya_cad.export.manifest import layout
from virya_cad.export.manifest.options import Options
from virya_cad.pipeline.progress import Progress
from virya_cad.plain_text import for_stream


def say(*lines: str) -> None:
    """Whatever users' text they hold, it can neither drive the terminal nor fail to print."""
    click.echo("\n".join(for_stream(line, sys.stdout) for line in lines))


def warn(text: str) -> None:
    """On standard error, so that JSON stays JSON."""
    click.secho("Warning, ", fg="yellow", nl=False, err=True)
    click.echo(for_stream(text, sys.stderr), err=True)


def print_json(content: object) -> None:
    """As bytes where the stream takes them, so that Windows does not change the line ends."""
    text = json_text(content)
    click.echo(text.encode() if hasattr(sys.stdout, "buffer") else text, nl=False)


@contextmanager
def progress_bar(name: str) -> Iterator[Progress]:
    """On standard error if that is a terminal, and gone when the job ends."""
    if not sys.stderr.isatty():
        yield Progress(lambda *_: Interruption.raise_if_dropped())
        return
    from rich import progress as bars
    from rich.console import Console

    name = for_stream(name, sys.stderr)
    columns = (bars.BarColumn(), bars.TimeElapsedColumn(), bars.TextColumn("{task.description}", markup=False))
    with bars.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        line = bar.add_task(name, total=None)

        def show(task: str, done: int, total: int | None) -> None:
            Interruption.raise_if_dropped()
            bar.update(line, description=f"{name}: {task}", completed=done, total=total)

        yield Progress(show)


def print_summary(result: BuildResult, kinds: frozenset[str], options: Options) -> None:
    ending = layout.adjusted_ending(options.kerf_mm, options.pilot_mm)
    written = {
        "dxf": "cutting files in parts/ and nesting/" + (f"; true size unless named *{ending}" if ending else ""),
        "step": "STEP in parts/ and assemblies/",
        "mesh": "STL in parts/, GLB in assemblies/",
        "pdf": ", ".join((layout.HANDBOOK, layout.DRAWINGS, layout.REPORT, layout.TEMPLATES, layout.NESTING_PLAN))
        + ", and DXF in sheets/",
    }
    say(f"Built {result.folder}")
    if headline := stands(result.checks):
        say(f"  {'storm':<7} {headline}")
    for kind in (kind for kind in layout.KINDS if kind in kinds):
        click.echo(f"  {kind:<7} {written[kind]}")
    say(f"  {'open':<7} {result.folder / layout.INDEX}")
    click.echo(f"  {'checks':<7} {counted(result.checks)}")
    say(*(f"  {'':<7} {sentence}" for sentence in (not_checked(result.checks), NO_STANDARD)))
    if any(check.status == "skipped" and check.id != OWN_TOWER for check in result.checks):
        click.echo(f"  {'skipped':<7} the checks that need solids, such as for overlaps: `virya check` runs them")
    for status, colour in (("warn", "yellow"), ("fail", "red")):
        for check in (check for check in result.checks if check.status == status):
            click.secho(f"  {status:<7}", fg=colour, nl=False)
            say(f" {check.id}: {check.message}")
    if not result.passed:
        click.secho("  Not fit for manufacture: a check failed.", fg="red", bold=True)
    elif falls_short(result.checks):
        click.secho(f"  {no_failure(result.checks)}.", fg="yellow", bold=True)

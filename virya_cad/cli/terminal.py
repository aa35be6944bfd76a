"""The calculation and the checks as tables for a terminal. Most are the report's own, so the two cannot disagree."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import TYPE_CHECKING

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

from virya_cad.checks.check import any_failed
from virya_cad.checks.scope import falls_short, no_failure, scope, stands
from virya_cad.plain_text import for_stream
from virya_cad.report import kit
from virya_cad.report.chapters import (
    clearance,
    coefficients,
    generator,
    geometry,
    matching,
    power,
    sizes,
    storm,
    strength,
    summary,
    transmission,
    vane,
    verdicts,
)
from virya_cad.report.chapters.structure.cases import case_name
from virya_cad.report.kit import MPA, quantity, unmarked

if TYPE_CHECKING:
    from virya_cad.calc.calculation import Calculation
    from virya_cad.checks.check import Check

NARROWEST, WIDEST = 80, 100  # any narrower, and rich would cut digits off
STYLES = {"pass": "green", "warn": "yellow", "fail": "bold red", "skipped": "dim"}


def print_calculation(calculation: Calculation) -> None:
    console = _console()
    rotor = (_summary, _storm, _stations, _coefficients, _curves, _strength)
    for section in (*rotor, _members, _vane, _clearance, _load, _assumed):
        for item in section(calculation, console.width):
            console.print(item)


def print_checks(checks: Sequence[Check]) -> None:
    """The figures of each on one line. What did not pass is explained at the end, where it stays in view."""
    console = _console()
    if headline := stands(checks):
        console.print(_text(headline, "bold"), end="\n\n")
    table = _empty_table(("Verdict", "Check", "Value", "Limit", "Margin", "Unit"), "lwrrrl")
    for members in verdicts.grouped(checks).values():
        for check in members:
            cells = map(_text, (check.id, *verdicts.figures(check), check.unit))
            table.add_row(_text(check.status, STYLES[check.status]), *cells, end_section=check is members[-1])
    console.print(table)
    for status in ("skipped", "warn", "fail"):
        for check in (check for check in checks if check.status == status):
            console.print(
                Text.assemble("\n", _text(f"{status} {check.id}", STYLES[status]), "\n", _text(check.message))
            )
    console.print(_text(" ".join(scope(checks)), before="\n"))
    console.print(_text(verdicts.tally(checks), "bold", "\n"))
    if any_failed(checks):
        console.print(_text("Not fit for manufacture: a check failed.", STYLES["fail"]))
    elif falls_short(checks):
        console.print(_text(f"{no_failure(checks)}.", STYLES["warn"]))


def _summary(calculation: Calculation, width: int) -> Iterator[RenderableType]:
    design = calculation.design
    yield _text(f"{design.name} (design {design.fingerprint})", "bold")
    if design.description:
        yield _text(design.description)
    yield _text(storm.headline(calculation), "bold", "\n")
    yield from _table(summary.key_figures(calculation), "Key figures")


def _storm(calculation: Calculation, width: int) -> Iterator[RenderableType]:
    survival = calculation.analysis.conditions.survival_wind
    title = f"{storm.TITLE}; the site's survival wind is {survival:g} m/s"
    yield from _table(replace(storm.rating_table(calculation), align="lrww"), title)
    yield _text(f"A rating has no safety factor. {storm.stopped_caveat(calculation)}")
    yield from _table(replace(storm.member_table(calculation), align="wlrrr"))


def _stations(calculation: Calculation, width: int) -> Iterator[RenderableType]:
    yield from _numbers(geometry.station_table(calculation))


def _coefficients(calculation: Calculation, width: int) -> Iterator[RenderableType]:
    rotor = calculation.rotor
    yield from _table(coefficients.method_table(calculation))
    yield from _figures(
        "Power and torque coefficients",
        ("Theoretical Cp", rotor.cp_theoretical, ""),
        ("Effective blade length", rotor.effective_length_m, "m"),
        ("Highest Cp", rotor.cp_max, ""),
        ("Cq at the optimum", rotor.cq_optimum, ""),
        ("Cq at standstill", rotor.cq_start, ""),
        ("Unloaded tip speed ratio", rotor.unloaded_tip_speed_ratio, ""),
        ("Sticking torque", rotor.sticking_torque_nm, "Nm"),
    )


def _curves(calculation: Calculation, width: int) -> Iterator[RenderableType]:
    for index, table in enumerate(power.wind_tables(calculation, 3 if width < WIDEST else 4)):
        yield from _numbers(table, titled=index == 0)


def _strength(calculation: Calculation, width: int) -> Iterator[RenderableType]:
    loads = calculation.strength
    yield from _figures(
        "Loads at the rated wind",
        ("Thrust on one blade", loads.thrust_per_blade_n, "N"),
        ("Stress by the thrust alone", loads.thrust_stress_mpa, MPA),
        ("Cone angle", loads.cone_angle_deg, "°"),
        ("Stress in the coned rotor", loads.coned_stress_mpa, MPA),
        ("Highest loaded speed", loads.max_speed_rpm, "rpm"),
        ("Inertia of one blade", calculation.rotor.blade_inertia_kg_m2, "kg·m²"),
        ("Gyroscopic moment", loads.gyroscopic_moment_nm, "Nm"),
        ("Gyroscopic stress", loads.gyroscopic_stress_mpa, MPA),
    )
    yield from _table(strength.stress_table(calculation))


def _members(calculation: Calculation, width: int) -> Iterator[RenderableType]:
    judged = calculation.analysis.judged
    worst = sorted(map(judged.worst, judged.members), key=lambda found: found.severity, reverse=True)
    rows = [
        (
            found.member.name,
            case_name(found.case),
            f"{found.stress:.1f}",
            f"{found.limit:.1f}",
            f"{100 * found.use:.0f} %",
        )
        for found in worst
    ]
    heads = ("Member", "Worst case", f"Stress ({MPA})", "Limit", "Used")
    title = "Members in the steady cases only, the weakest first; gusts load them far more"
    yield from _table(kit.Table(title, heads, rows, "wlrrr", bold_rows=frozenset({0})))


def _vane(calculation: Calculation, width: int) -> Iterator[RenderableType]:
    yield from _table(vane.vane_table(calculation))


def _clearance(calculation: Calculation, width: int) -> Iterator[RenderableType]:
    yield from _table(clearance.gap_table(calculation))
    yield from _table(clearance.head_gap_table(calculation))


def _load(calculation: Calculation, width: int) -> Iterator[RenderableType]:
    if calculation.generator:
        yield from _table(generator.generator_table(calculation.generator))
    if calculation.transmission:
        yield from _table(transmission.transmission_table(calculation.transmission))
    if found := calculation.matching:
        yield from _table(matching.matching_table(found))
        yield _text(matching.stopping(found))
        yield from _table(matching.output_table(calculation, found))
        if found.resistors:
            yield from _table(matching.resistor_table(found.resistors))
            yield from _table(
                matching.points_table(found.resistors, [w.wind_speed_m_s for w in calculation.curves.winds])
            )


def _assumed(calculation: Calculation, width: int) -> Iterator[RenderableType]:
    if sizes.assumed_sizes(calculation):
        yield from _table(sizes.assumed_table(calculation), "Sizes assumed by this project")
    yield _text(
        "Estimates, and no certification. `virya check` gives the verdicts, and says what is not checked.", before="\n"
    )


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Rich would exit with 1, which here means a failed check."""
        raise BrokenPipeError


def _console() -> Console:
    console = _Console(markup=False, highlight=False, emoji=False)
    narrowest = NARROWEST if _heading("°") == "°" else WIDEST  # "deg" takes more room
    console.width = min(max(console.width, narrowest), WIDEST)
    return console


def _text(text: str, style: str = "", before: str = "") -> Text:
    """Never read as markup, and without the control characters that could drive the terminal."""
    return Text(before + for_stream(text, sys.stdout), style)


def _heading(head: str) -> str:
    return "\n".join(for_stream(line, sys.stdout) for line in unmarked(head).split("\n"))


def _empty_table(heads: Sequence[str], align: str) -> Table:
    frame = box.SIMPLE_HEAD if heads else None
    table = Table(box=frame, show_header=bool(heads), show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for head, side in zip(heads or [""] * len(align), align, strict=True):
        table.add_column(
            _heading(head), justify="right" if side == "r" else "left", overflow="fold", no_wrap=side != "w"
        )
    return table


def _table(source: kit.Table, title: str = "") -> Iterator[RenderableType]:
    table = _empty_table(source.heads, source.align)
    for index, row in enumerate(source.rows):
        table.add_row(*map(_text, row), style="bold" if index in source.bold_rows else "")
    yield _text(title or unmarked(source.caption), "bold", "\n")
    yield table


def _figures(title: str, *rows: tuple[str, float, str]) -> Iterator[RenderableType]:
    return _table(kit.Table(title, (), [(name, quantity(value, unit)) for name, value, unit in rows], "wl"))


def _numbers(source: kit.Table, titled: bool = True) -> Iterator[RenderableType]:
    """A table of numbers in groups. Each group is one cell, which keeps it narrow and rich quick."""
    lines = [[_heading(head).replace(" (", "(") for head in source.heads]]
    lines += [[for_stream(cell, sys.stdout) for cell in row] for row in source.rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    padded = [[cell.rjust(width) for cell, width in zip(line, widths, strict=True)] for line in lines]
    ends = accumulate(span for _, span in source.groups)
    groups = [(name, slice(end - span, end)) for (name, span), end in zip(source.groups, ends, strict=True)]
    table = _empty_table([f"{name}\n{' '.join(padded[0][part])}" for name, part in groups], "r" * len(groups))
    styles = ["bold" if index in source.bold_rows else "" for index in range(len(source.rows))]
    rows = list(zip(padded[1:], styles, strict=True))
    table.add_row(*(Text("\n").join(Text(" ".join(row[part]), style) for row, style in rows) for _, part in groups))
    yield _text(unmarked(source.caption), "bold", "\n") if titled else ""
    yield table

"""A user's own wind series, read from a CSV file with the parts of the table reader."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from virya_cad.design.limits import MOST_TITLE_ROWS
from virya_cad.design.messages import shown
from virya_cad.design.places import Doubt
from virya_cad.design.tables.cells import Cell, is_value, numbers, parted
from virya_cad.design.tables.headings import BRACKETS
from virya_cad.design.tables.quantities import WIND
from virya_cad.design.tables.rows import COMMENT, Row, Sheet, sheet_of
from virya_cad.design.tables.units import unit_named, words_of
from virya_cad.design.text import ZIP, read_bytes, text_of
from virya_cad.errors import DesignError
from virya_cad.geometry.placement import Array
from virya_cad.simulation.turbulence import Series

MOST_ROWS, MOST_BYTES = 200_000, 30_000_000  # ours: an hour at 50 Hz fits
FASTEST_M_S = 100.0  # ours: a higher figure is taken for a logger's mark of a fault, or for another unit
COARSE_STEP_S = 3.0  # ours: rows that lie further apart miss the gusts
TIME, ALONG, ACROSS, UP = "time_s", "u_m_s", "v_m_s", "w_m_s"
# Each column's names, in the spelling of `words_of`.
NAMES = {
    TIME: r"t|(?:elapsed )?time|elapsed|seconds|zeit|tijd|temps|tiempo",
    ALONG: rf"(?:wind )?(?:u|[uv] ?x|along)|wind|ws|speed|velocity|{WIND.words}|windgeschwindigkeit",
    ACROSS: r"(?:wind )?(?:v|[uv] ?y|across)",
    UP: r"(?:wind )?(?:w|[uv] ?z|up)",
}
SECONDS_IN = {
    **dict.fromkeys(("", "s", "sec", "secs", "second", "seconds"), 1.0),
    **dict.fromkeys(("ms", "milliseconds"), 0.001),
    **dict.fromkeys(("min", "minutes"), 60.0),
    **dict.fromkeys(("h", "hours"), 3600.0),
}
HEADER_CURE = f"Head the columns {TIME}, {ALONG} and, if you have them, {ACROSS} and {UP}"


@dataclass(frozen=True)
class Column:
    heading: str
    place: int
    unit: str  # in the spelling of `words_of`, and empty if none is stated


def read_series(path: Path) -> tuple[Series, list[Doubt]]:
    """The series starts at 0 s, whatever its first time. A wind across or up that the file lacks is 0."""
    sheet = _sheet(path)
    header, columns, body = _parts(sheet)
    for row in body:
        _refuse_misfit(sheet, header, columns, row)
    found = _values(sheet, columns, body)
    _refuse_impossible(sheet, columns, body, found)
    time = found[TIME] - found[TIME][0]
    wind = np.column_stack([found.get(name, 0 * time) for name in (ALONG, ACROSS, UP)])
    return Series(time, wind), _doubts(header, columns, time)


def _sheet(path: Path) -> Sheet:
    label = str(path)
    if not path.exists():
        raise DesignError(label, "--series", "there is no such file", "Give the path of a CSV file")
    content = read_bytes(path, label, MOST_BYTES)
    if content.startswith(ZIP):
        raise DesignError(label, "--series", "this is a workbook or a zip archive", "Save the series as CSV")
    text = text_of(content, label, MOST_BYTES, f"it is larger than {MOST_BYTES // 10**6} MB").content
    sheet = sheet_of(text, label, MOST_ROWS)
    if len(sheet.rows) > MOST_ROWS:
        raise DesignError(label, "--series", f"it has more than {MOST_ROWS} rows", "Cut out the part that matters")
    return sheet


def _parts(sheet: Sheet) -> tuple[Row, dict[str, Column], list[Row]]:
    """The header, the columns that it names, and the rows of numbers. Titles above and notes below are dropped."""
    for index, row in enumerate(sheet.rows[:MOST_TITLE_ROWS]):
        header = Row(row.line, _headings(row, sheet.separator))
        named = [(name, column) for place, text in enumerate(header.cells) for name, column in _named(text, place)]
        if len(named) > 1 and TIME in dict(named):
            columns, body = _with_units(_distinct(sheet, header, named), sheet.rows[index + 1 :])
            body = [each for each in body if not each.is_comment and each.cells != row.cells]
            while body and not any(re.match(r"[-+]?[.,]?\d|#", cell) or is_value(cell) for cell in body[-1].cells):
                body.pop()
            if len(body) < 2:
                raise sheet.refuse("it has fewer than two rows of numbers", "Give a row for each time", header)
            return header, columns, body
    if not any(row.values for row in sheet.rows):
        raise sheet.refuse("it has no row of numbers", "Give a header, and a row for each time", None)
    raise sheet.refuse("no header names the time and the wind", HEADER_CURE, sheet.rows[0])


def _headings(row: Row, separator: str) -> list[str]:
    """Where spaces part the cells, a unit in brackets belongs to the name before it."""
    cells = [re.sub(rf"^(?:{COMMENT})\s*", "", row.cells[0]), *row.cells[1:]]
    return re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", " ".join(cells)) if separator == " " else cells


def _named(text: str, place: int) -> list[tuple[str, Column]]:
    """The column that a heading names, if any. What follows the name must be a unit, or stand in brackets."""
    words = words_of(text).split()
    bracketed = [words_of(inner).removeprefix("in ") for inner in re.findall(BRACKETS, text)]
    for count in range(len(words), 0, -1):
        start, unit = " ".join(words[:count]), " ".join(words[count:]).removeprefix("in ")
        for name, pattern in NAMES.items():
            if re.fullmatch(pattern, start) and (unit in bracketed or _factor(name, unit)):
                return [(name, Column(text, place, unit))]
    return []


def _distinct(sheet: Sheet, header: Row, named: list[tuple[str, Column]]) -> dict[str, Column]:
    columns = dict(named)
    for name, column in named:
        if columns[name] is not column:
            problem = f"{shown(column.heading)} and {shown(columns[name].heading)} may both be {name}"
            raise sheet.refuse(problem, "Remove one of these columns", header)
    if set(columns) == {TIME, ACROSS} and len(header.filled) == 2:  # a lone V is the wind's speed
        return {TIME: columns[TIME], ALONG: columns[ACROSS]}
    if ALONG not in columns:
        raise sheet.refuse(f"no column is headed {ALONG}, the wind along its mean direction", HEADER_CURE, header)
    return columns


def _with_units(columns: dict[str, Column], below: list[Row]) -> tuple[dict[str, Column], list[Row]]:
    """A row of units may stand under the names. Returns the columns with those units, and the rows after it."""
    units = {name: words_of(below[0].at(each.place)) for name, each in columns.items()} if below else {}
    if not any(unit and _factor(name, unit) for name, unit in units.items()) or below[0].has_number:
        return columns, below
    if any(
        each.unit and units[name] and _factor(name, each.unit) != _factor(name, units[name])
        for name, each in columns.items()
    ):
        return columns, below  # the row is then refused as no row of numbers
    return {name: Column(each.heading, each.place, each.unit or units[name]) for name, each in columns.items()}, below[
        1:
    ]


def _factor(name: str, unit: str) -> float | None:
    """What turns this unit into s or m/s. None if it is no unit of this column."""
    if name == TIME:
        return SECONDS_IN.get(unit)
    if unit in ("", "ms"):
        return 1.0
    known = unit_named(unit)
    return known.factor if known and known.measure == "speed" else None


def _refuse_misfit(sheet: Sheet, header: Row, columns: dict[str, Column], row: Row) -> None:
    is_shifted = sheet.separator == " " and len(row.cells) != len(header.cells)
    if is_shifted or len(row.cells) > len(header.cells):
        cure = "Give one number under each heading. With decimal commas, part the cells with semicolons"
        raise sheet.refuse(f"{shown(row.text.strip())} does not fit the {len(header.cells)} headings", cure, row)
    for column in columns.values():
        if not row.at(column.place):
            raise DesignError(
                sheet.label, column.heading, "the cell is empty", "Fill it in, or remove the row", row.line
            )


def _values(sheet: Sheet, columns: dict[str, Column], body: list[Row]) -> dict[str, Array]:
    """All columns are read together, since the file as a whole shows its decimal mark."""
    cells = [Cell(row.at(column.place), row.line) for column in columns.values() for row in body]
    try:
        written = np.array(numbers(cells, sheet.separator, sheet.label)).reshape(len(columns), -1)
    except DesignError as error:
        row = next(row for row in body if row.line == error.line)
        faulty = (each.heading for each in columns.values() if error.problem.startswith(shown(row.at(each.place))))
        raise DesignError(error.file, next(faulty, ""), error.problem, error.cure, error.line) from None
    return {
        name: values * _scale(sheet, name, column, body)
        for (name, column), values in zip(columns.items(), written, strict=True)
    }


def _scale(sheet: Sheet, name: str, column: Column, body: list[Row]) -> float:
    """The unit stands in the heading or in the cells, and is the same throughout."""
    in_cells = {
        unit.name if (unit := parted(text)[1]) else column.unit for text in {row.at(column.place) for row in body}
    }
    factors = {_factor(name, words_of(unit)) for unit in in_cells | ({column.unit} - {""})}
    factor = factors.pop()
    if factors or factor is None:
        known = "s, ms, min or h" if name == TIME else "m/s, km/h, mph, knots or ft/s"
        problem = "its units differ" if factors else "its unit is not known"
        raise DesignError(sheet.label, column.heading, problem, f"Give the whole column in one of {known}")
    return factor


def _refuse_impossible(sheet: Sheet, columns: dict[str, Column], body: list[Row], found: dict[str, Array]) -> None:
    is_late = np.append(False, found[TIME][1:] <= found[TIME][:-1])
    too_fast = f"is more than {FASTEST_M_S:g} m/s", "Remove the row, or state the column's unit, as in u (km/h)"
    faults = (
        (TIME, is_late, "is not later than the time before it", "Sort the rows by time, and give each time once"),
        *((name, abs(found[name]) > FASTEST_M_S, *too_fast) for name in found if name != TIME),
        (ALONG, found[ALONG] < 0, "is a negative wind", "Give the wind along its mean direction, or remove the row"),
    )
    for name, is_faulty, problem, cure in faults:
        if is_faulty.any():
            row, column = body[int(is_faulty.argmax())], columns[name]
            raise DesignError(sheet.label, column.heading, f"{row.at(column.place)} {problem}", cure, row.line)


def _doubts(header: Row, columns: dict[str, Column], time: Array) -> list[Doubt]:
    doubts, used = [], {column.place for column in columns.values()}
    if unused := [shown(text) for place, text in enumerate(header.cells) if text and place not in used]:
        doubts.append(Doubt(f"these columns were not used: {', '.join(unused)}", HEADER_CURE))
    if (step := float(np.diff(time).max())) > COARSE_STEP_S:
        problem = (
            f"rows lie up to {step:g} s apart, and the wind between them has no gusts, so the loads may be too low"
        )
        doubts.append(Doubt(problem, "Give a row each second or more often"))
    return doubts

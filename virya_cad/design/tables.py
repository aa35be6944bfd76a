"""Tables that a design file keeps in CSV files beside it."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from virya_cad.design.cells import Cell, is_number, numbers, tidied
from virya_cad.design.columns import Column, column_named, has_other_unit
from virya_cad.design.limits import MOST_COLUMNS, MOST_ROWS, MOST_TABLE_BYTES, MOST_TITLE_ROWS
from virya_cad.design.messages import shown
from virya_cad.design.text import read_text
from virya_cad.errors import DesignError

SEPARATORS = ";\t,| "  # of two that fit equally well, the first is taken
MOST_LINES = MOST_ROWS + 2 * MOST_TITLE_ROWS  # with titles, comments and notes
QUOTE_COMMAS = "If it has decimal commas, part the cells with semicolons or write decimal points"


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]  # the last is not empty

    def at(self, place: int) -> str:
        return self.cells[place] if place < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def is_data(self) -> bool:
        found = [is_number(cell) for cell in self.filled]
        return found[0] and sum(found) >= max(2, len(found) / 2)

    @property
    def is_comment(self) -> bool:
        """A spreadsheet's #N/A and #DIV/0! are failed cells."""
        return self.cells[0].startswith("#") and not re.fullmatch(r"#(N/A|[A-Z/0]+[!?]|#{3,})", self.cells[0])

    @property
    def has_number(self) -> bool:
        return not self.is_comment and any(map(is_number, self.cells))


def read_table(path: Path, wanted: tuple[Column, ...]) -> list[list[float]]:
    """Its rows, with the columns in the wanted order and the first of them rising."""
    label, names = str(path), ", ".join(column.name for column in wanted)
    text = read_text(path, label, MOST_TABLE_BYTES, f"it is larger than {MOST_TABLE_BYTES // 1000} kB").content
    separator, rows = _split(text, label)
    start = next((index for index, row in enumerate(rows) if row.is_data), None)
    if start is None or start > MOST_TITLE_ROWS:
        problem = f"no row of numbers comes within {MOST_TITLE_ROWS} rows" if rows[MOST_TITLE_ROWS:] else ""
        problem = problem or ("it has no row of numbers" if rows else "it is empty")
        raise DesignError(label, "", problem, f"Give a row for each point: {names}", rows[0].line if rows else None)
    titles, body = rows[:start], [row for row in rows[start:] if not row.is_comment]
    if len(rows) > MOST_LINES or sum(row.has_number for row in body) > MOST_ROWS:
        line = rows[start + MOST_ROWS].line
        raise DesignError(label, "", f"it has more than {MOST_ROWS} rows", "Thin them out", line)
    while not any(re.match(r"[-+]?[.,]?\d|#", cell) or is_number(cell) for cell in body[-1].cells):
        body.pop()  # a note below the table
    header = _header(titles, wanted)
    _refuse_damaged(titles, header, body[0], separator, label)
    places, width = _places(header, titles, body[0], wanted, label)
    for row in body:
        if len(row.cells) > width or not all(map(row.at, places)) or (not header and len(row.filled) != len(places)):
            hint = f". {QUOTE_COMMAS}" if separator == "," and len(row.filled) > len(places) else ""
            problem = f"{shown(separator.join(row.cells))} does not fit the table's columns"
            raise DesignError(label, "", problem, f"Give {len(wanted)} numbers a row: {names}{hint}", row.line)
    values = numbers([Cell(row.at(place), row.line) for row in body for place in places], separator, label)
    table = [values[index : index + len(places)] for index in range(0, len(values), len(places))]
    for row, before, after in zip(body[1:], table, table[1:], strict=False):
        if after[0] <= before[0]:
            problem = f"{wanted[0].name} must rise from row to row, and {after[0]:g} follows {before[0]:g}"
            raise DesignError(label, "", problem, f"Sort the rows, and check that the columns are {names}", row.line)
    return table


def _split(text: str, label: str) -> tuple[str, list[Row]]:
    if declared := re.match(r'(?i)\s*"?sep=(.)"?[,;\t ]*\n', text):
        separator, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        lines = islice(re.finditer(r"(?m)^[^\n\d]*+\d.*", text), 2 * MOST_TITLE_ROWS)
        sample = [line[0][:200] for line in lines]
        separator = max(SEPARATORS, key=lambda separator: _fit(sample, separator))
    return separator, list(islice(_rows(text, separator, label), MOST_LINES + 1))


def _fit(lines: list[str], separator: str) -> int:
    split = (line.replace('"', "").split(separator) for line in lines if separator in line)
    rows = (Row(0, [tidied(cell, separator) for cell in cells]) for cells in split)
    return sum(row.is_data for row in rows if row.filled)


def _rows(text: str, separator: str, label: str) -> Iterator[Row]:
    """Those that are not empty."""
    line = 1
    try:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        for cells in reader:
            if content := "".join(cells).strip():
                if "\n" in content and re.search(r"\n[-\d.]+\W+[-\d]", separator.join(cells)):
                    raise DesignError(label, "", "a quote is not closed", "Close or remove it", line)
                while not cells[-1].strip():
                    cells.pop()
                if len(cells) > MOST_COLUMNS:
                    raise DesignError(label, "", f"it has more than {MOST_COLUMNS} columns", "Remove the others", line)
                yield Row(line, [tidied(cell, separator) for cell in cells])
            line = reader.line_num + 1
    except (csv.Error, ValueError) as error:
        raise DesignError(label, "", f"this is not CSV ({error})", "Check its quotes and separators", line) from None


def _header(titles: list[Row], wanted: tuple[Column, ...]) -> Row | None:
    """The row that names most columns, among the last few: units or a rule may follow it."""

    def named(row: Row) -> int:
        return len({column_named(cell, wanted) for cell in row.filled} - {None})

    rows = [row for row in reversed(titles[-4:]) if len(row.filled) > 1 and not row.has_number]
    return max(rows, key=named, default=None)


def _refuse_damaged(titles: list[Row], header: Row | None, first: Row, separator: str, label: str) -> None:
    """A first row with a slip in it must not pass for a title."""
    for row in titles[titles.index(header) + 1 :] if header else titles:
        is_like, is_last = len(row.filled) == len(first.filled), row is titles[-1]
        has_units = is_like and all(re.match(r"-?\d(?!/)", cell) for cell in row.filled)
        is_suspect = header or (is_last and (is_like or is_number(row.filled[0])))
        if has_units or (row.has_number and (is_suspect or (is_like and sum(map(is_number, row.filled)) > 1))):
            problem = f"{shown(separator.join(row.cells))} is neither a header nor a row of numbers"
            raise DesignError(label, "", problem, "Correct it, or begin it with # if it is a title", row.line)


def _places(
    header: Row | None, titles: list[Row], first: Row, wanted: tuple[Column, ...], label: str
) -> tuple[list[int], int]:
    """Where the wanted columns are, and how many cells a row may have."""
    filled = [place for place, cell in enumerate(first.cells) if cell]
    places = list(range(filled[0], filled[0] + len(wanted))) if len(filled) != len(wanted) else filled
    if header is None:
        return places, places[-1] + 1
    found = [column_named(cell, wanted) for cell in header.cells]
    names = ", ".join(column.name for column in wanted)
    width = places[-1] + 1
    if len(header.cells) > len(first.cells) == len(wanted) and not all(column in found[:width] for column in wanted):
        # Spaces split its words, or it is a title with commas: only the order of what it names can be told.
        order = list(dict.fromkeys(column for column in found if column))
        if order != [column for column in wanted if column in order]:
            raise DesignError(label, "", "the header does not fit the columns", f"Give just {names}", header.line)
        used = header.cells
    else:
        if all(found.count(column) == 1 for column in wanted):
            places, width = [found.index(column) for column in wanted], len(header.cells)
        for place, column in zip(places, wanted, strict=True):
            if place < len(found) and (other := found[place]) and other != column:
                problem = f"the column {shown(header.at(place))} holds {other.name}, where {column.name} is needed"
                raise DesignError(label, "", problem, f"Give the columns {names}, each once", header.line)
        used = [row.at(place) for row in titles[titles.index(header) :] for place in places]
    if unit := next(filter(has_other_unit, used), None):
        problem = f"the column {shown(unit)} is in another unit"
        raise DesignError(label, "", problem, f"Convert it: the columns are {names}", header.line)
    return places, width

"""A table's rows of cells, and how the lines of a text file are parted into them."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from virya_cad.design.limits import MOST_COLUMNS, MOST_ROWS, MOST_TITLE_ROWS
from virya_cad.design.tables.cells import is_number, is_value, tidied
from virya_cad.errors import DesignError

SEPARATORS = ";\t,| "  # of two that fit equally well, the first is taken
MOST_LINES = MOST_ROWS + 2 * MOST_TITLE_ROWS  # with titles, comments and notes
COMMENT = r"[#%!]+|//"  # of gnuplot and numpy, Matlab, Fortran, and C


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]  # the last is not empty
    text: str = ""  # as the file has it

    def at(self, place: int) -> str:
        return self.cells[place] if place < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @cached_property
    def values(self) -> int:
        """How many of its cells are numbers, with or without a unit."""
        return 0 if self.is_comment else sum(map(is_value, self.filled))

    @property
    def is_data(self) -> bool:
        return is_value(self.filled[0]) and self.values >= max(2, len(self.filled) / 2)

    @property
    def is_comment(self) -> bool:
        """A spreadsheet's #N/A and #DIV/0! are failed cells."""
        first = self.cells[0]
        return re.match(COMMENT, first) is not None and not re.fullmatch(r"#(N/A|NV|[A-Z/0¡¿]+[!?]|#{3,})", first)

    @property
    def has_number(self) -> bool:
        return not self.is_comment and any(map(is_number, self.cells))


@dataclass(frozen=True)
class Sheet:
    """The rows that are not empty. `label` names it in messages."""

    label: str
    separator: str
    rows: list[Row]
    name: str = ""  # in its workbook

    def refuse(self, problem: str, cure: str, row: Row | None) -> DesignError:
        return DesignError(self.label, "", problem, cure, row.line if row else None)


def sheet_of(text: str, label: str, most_lines: int = MOST_LINES) -> Sheet:
    if declared := re.match(r'(?i)\s*"?sep=(.)"?[,;\t ]*\n', text):
        separator, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        lines = islice(re.finditer(r"(?m)^[^\n\d]*+\d.*", text), 2 * MOST_TITLE_ROWS)
        sample = [line[0][:200] for line in lines]
        separator = max(SEPARATORS, key=lambda separator: _fit(sample, separator))
    return Sheet(label, separator, list(islice(_rows(text, separator, label), most_lines + 1)))


def row_of(line: int, cells: list[str], label: str, text: str = "") -> Row:
    """Of cells that are not all empty."""
    while not cells[-1]:
        cells.pop()
    if len(cells) > MOST_COLUMNS:
        raise DesignError(label, "", f"it has more than {MOST_COLUMNS} columns", "Remove the others", line)
    return Row(line, cells, text)


def _fit(lines: list[str], separator: str) -> int:
    split = (line.replace('"', "").split(separator) for line in lines if separator in line)
    rows = (Row(0, _tidied(cells, separator)) for cells in split)
    # A date or a label may come first. Spaces prove less, since every title has them.
    return sum(2 * row.is_data or (separator != " " and row.values > 1) for row in rows if row.filled)


def _rows(text: str, separator: str, label: str) -> Iterator[Row]:
    line, lines = 1, text.split("\n")
    try:
        spaced = text.replace("\t", " ") if separator == " " else text
        reader = csv.reader(io.StringIO(spaced), delimiter=separator, skipinitialspace=True)
        for cells in reader:
            if content := "".join(cells).strip():
                if "\n" in content and re.search(r"\n[-\d.]+\W+[-\d]", separator.join(cells)):
                    raise DesignError(label, "", "a quote is not closed", "Close or remove it", line)
                while not cells[-1].strip():
                    cells.pop()
                yield row_of(
                    line, cells if len(cells) > MOST_COLUMNS else _tidied(cells, separator), label, lines[line - 1]
                )
            line = reader.line_num + 1
    except (csv.Error, ValueError) as error:
        raise DesignError(label, "", f"this is not CSV ({error})", "Check its quotes and separators", line) from None


def _tidied(cells: list[str], separator: str) -> list[str]:
    """Where spaces part the cells, a unit joins its number and a comment after the numbers is dropped."""
    cells = [tidied(cell, separator) for cell in cells]
    if separator != " ":
        return cells
    joined: list[str] = []
    for cell in filter(None, cells):
        if joined and is_number(joined[-1]) and not is_value(cell) and is_value(f"{joined[-1]} {cell}"):
            joined[-1] += f" {cell}"
        elif len(joined) > 1 and re.fullmatch(COMMENT, cell) and all(map(is_value, joined)):
            break
        else:
            joined.append(cell)
    return joined

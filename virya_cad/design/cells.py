"""The numbers in a CSV file's cells. The file as a whole shows whether it has decimal points or decimal commas."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from virya_cad.design.messages import shown
from virya_cad.errors import DesignError

NUMBER_LIKE = r"(?i)[-+]?(?:[.,]?\d++(?:[.,]\d++)*+\.?(?:e[-+]?\d++)?|nan|inf|infinity)"
EITHER = r"[-+]?[1-9]\d{0,2}[.,]\d{3}"  # 1,234 is about one, or about a thousand
MARK_NAMES = {".": "point", ",": "comma"}


@dataclass(frozen=True)
class Cell:
    text: str
    line: int


def tidied(text: str, separator: str) -> str:
    """Without padding, a typographic minus, and the thousands separators that can mean nothing else."""
    text = text.strip().replace("−", "-")
    space = "" if separator == "," else " "  # among commas, 5 234 may be the halves of two numbers
    if len(text) > 4 and re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}([{space}\xa0\u202f\u2009'’]\d{{3}})+([.,]\d+)?", text):
        return re.sub(r"[\s'’]", "", text)
    return text


def is_number(text: str) -> bool:
    return re.fullmatch(NUMBER_LIKE, text) is not None


def numbers(cells: list[Cell], separator: str, label: str) -> list[float]:
    def refuse(cell: Cell, problem: str, cure: str) -> DesignError:
        return DesignError(label, "", f"{shown(cell.text)} {problem}", cure, cell.line)

    telling: dict[str, Cell] = {}
    for cell in cells:
        if not is_number(cell.text):
            raise refuse(cell, "is not a number", "Give the number alone, or remove the row")
        if mark := _decimal_mark(cell.text):
            telling.setdefault(mark, cell)
            if len(telling) > 1:
                other = telling["." if mark == "," else ","]
                problem = f"has a decimal {MARK_NAMES[mark]}, unlike {other.text} in line {other.line}"
                raise refuse(cell, problem, "Write all numbers in one way, without thousands separators")
    # Where commas or spaces part the cells, a point is a decimal point.
    decimal = next(iter(telling), "." if separator in ", " else "")
    group = "." if decimal == "," else ","
    is_grouped = bool(decimal) and any(group in cell.text and decimal in cell.text for cell in cells)
    values = []
    for cell in cells:
        text = cell.text
        if re.fullmatch(EITHER, text) and text[-4] != decimal and not is_grouped:
            small, large = text.replace(",", "."), text.replace(text[-4], "")
            cure = f"Write {large}, or {text[:-4]}{decimal or text[-4]}{text[-3:]}0 for the smaller"
            raise refuse(cell, f"may mean {small} or {large}", cure)
        if group in text and not re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}(\{group}\d{{3}})+(\{decimal or '.'}\d+)?", text):
            raise refuse(cell, "is not a number", "Write it with one decimal mark and no thousands separator")
        value = float(text.replace(group, "").replace(",", "."))
        if not math.isfinite(value):
            raise refuse(cell, "is not a finite number", "Give a number, or remove the row")
        values.append(value)
    return values


def _decimal_mark(text: str) -> str:
    """The one that this number proves, if any."""
    marks = [character for character in text if character in ".,"]
    if not marks or re.fullmatch(EITHER, text):
        return ""
    if marks.count(marks[-1]) > 1:  # 1,234,567
        return "." if marks[-1] == "," else ","
    return marks[-1]

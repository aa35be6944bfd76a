"""Parses TOML, and says in plain words why a text is none."""

from __future__ import annotations

import re
import tomllib
from typing import Any

from virya_cad.design.limits import MOST_KEYS, MOST_NESTING, MOST_VALUES
from virya_cad.design.messages import comma_fault
from virya_cad.design.places import masked, statements
from virya_cad.design.shapes import shape_in
from virya_cad.errors import DesignError

WHOLE_COMMA_WHOLE = r"(?<![\w.])(?=([-+]?\d++,\d++)(?![\w.]))"
SMALLEST_STATION_MM = 30  # the least root radius
TOO_DEEP = f"it nests more than {MOST_NESTING} deep", "No value needs more than a list of lists"
# The first that is found in the masked line, or in the line itself, is the cause.
CAUSES = (
    (r"[“”„‘’]", "it has typographic quotes", 'Write straight ones (")'),
    (r"[\xa0\u2000-\u200b\u202f\u3000\ufeff]", "it has a no-break or invisible space", "Type the line again"),
    (r"[−–]\d", "it has a typographic minus", "Write a hyphen (-)"),
    (r"(?i)=\s*(true|false|yes|no)\s*$", "a switch is true or false, in lower case", "Write it so"),
    (r"=\s*$", "the key has no value", "Give one, or remove the line"),
    (r"=\s*[-+]?\d+([ ']\d{3})+(\.\d+)?\s*$", "the number has a thousands separator", "Leave it out"),
    (
        r"=\s*[-+]?[\d.]++\s*+[^\W\d][^\s=]*\s*$|\d\s*[°%]",
        "the number has a unit",
        "Leave it out: the key names the unit",
    ),
    (r"(?<![\w.])(\.\d|\d++\.(?![\w.])|0\d)", "the number is not in TOML's form", "Write it like 0.5, 5 or 5.0"),
    (r"=\s*(?!s+\s*$)[^\W\d]", "text needs quotes", 'Write it like rotation = "left"'),
    (r"^\s*(;|//)", "this is no comment", "Begin a comment with #"),
    (r";", "it has a semicolon", "Part the values of a list with commas, and write one key a line"),
)


def parse(text: str, label: str) -> dict[str, Any]:
    """Of a user's file."""
    plain = masked(text)
    if (position := too_deep(plain)) is not None:
        raise DesignError(label, "", *TOO_DEEP, text.count("\n", 0, position) + 1)
    for mark, most, what in (("=", MOST_KEYS, "keys"), (",", MOST_VALUES, "values in lists")):
        if plain.count(mark) > most:
            raise DesignError(label, "", f"it has more than {most} {what}", "Check that this is the right file")
    try:
        table = tomllib.loads(text)
    except ValueError as error:
        raise _explained(text, plain, str(error), label) from None
    for statement in statements(text) if re.search(r"\d,\d", plain) else ():
        if len(statement.path) == 2 and (found := comma_in_list(*statement.path, statement.value)):
            line = statement.line + statement.value.count("\n", 0, found[0])
            raise DesignError(label, ".".join(statement.path), *found[1], line)
    return table


def too_deep(plain: str) -> int | None:
    """Where masked text first nests too deep. `tomllib` would overflow its stack, or take minutes."""
    depth = 0
    for mark in re.finditer(r"[\[\]{}]", plain):
        depth += 1 if mark[0] in "[{" else -1
        if depth > MOST_NESTING:
            return mark.start()
    dotted = re.search(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{MOST_NESTING}}}", plain)
    return dotted.start() if dotted else None


def comma_in_list(section: str, key: str, value: str) -> tuple[int, tuple[str, str]] | None:
    """A decimal comma that TOML reads as two numbers, with its place in the masked value, problem and cure.

    It shows by a row that is too long, by lacking the space that the list's other commas have, or by an absurd size.
    """
    shape = shape_in(section, key)
    if shape is None or shape.base is not list:
        return None
    for row in re.finditer(r"\[([^\[\]]*+)\]", value):
        cells = row[1].rstrip().rstrip(",")
        is_long = shape.columns is not None and shape.columns <= cells.count(",") < 2 * shape.columns
        is_spaced = re.search(r",[ \t]", cells) is not None
        pairs = list(re.finditer(WHOLE_COMMA_WHOLE, cells))
        for pair in sorted(pairs, key=lambda pair: not pair[1].startswith("0,")):
            decimals = pair[1].partition(",")[2]
            is_absurd = shape.columns is None and float(decimals) < SMALLEST_STATION_MM
            if is_long or is_absurd or (is_spaced and len(decimals) < 3):
                problem, cure = comma_fault(pair[1])
                other = "" if is_long else "; if these are two numbers, put a space after the comma"
                return row.start(1) + pair.start(), (problem, cure + other)
    return None


def _explained(text: str, plain: str, message: str, label: str) -> DesignError:
    where = re.search(r" \(at (?:line (\d+), column (\d+)|end of document)\)$", message)
    reason = message[: where.start()] if where else "a number is too long"
    lines = text.split("\n")
    if where is None:
        long = re.search(r"\d{1000}", plain)
        number = text.count("\n", 0, long.start() if long else 0) + 1
    else:
        number = int(where[1] or text.rstrip().count("\n") + 1)
    start = sum(map(len, lines[: number - 1])) + number - 1
    line = plain[start : start + len(lines[number - 1])]
    column = int(where[2]) - 1 if where and where[2] else len(line)
    quoted = lines[number - 1].strip()
    quoted = quoted if len(quoted) <= 60 else quoted[:57] + "..."
    problem, cure = _cause(line[max(column - 200, 0) : column + 200], min(column, 200), reason)
    return DesignError(label, "", f"{problem} ({quoted})", cure, number)


def _cause(line: str, column: int, reason: str) -> tuple[str, str]:
    if reason.startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
        return "this key or section is given twice", "Keep one"
    if "'\\'" in reason or "hex value" in reason:
        return "a backslash in double quotes begins an escape", "Write a path with /"
    if reason.startswith(("Illegal character '\\n'", "Unterminated string")):
        return "a quote is not closed", "Close it on the same line"
    for number in re.finditer(r"[-+]?\d[\d.]*+,\d[\d.,]*+", line):
        if number.start() <= column <= number.end():
            digits = number[0].rstrip(",")
            padded = re.search(r"\d+,0\d+", digits) if "[" in line else None
            return comma_fault(padded[0] if padded else digits)
    for pattern, problem, cure in CAUSES:
        if re.search(pattern, line):
            return problem, cure
    if "array" in reason or ("Invalid value" in reason and "[" not in line.partition("=")[2]):
        return "a list is not closed, or lacks a comma, here or just above", "Write it like [[5, 0], [8, 30]]"
    return f"this is not valid TOML: {reason[:1].lower()}{reason[1:]}", "Write key = value, with text in quotes"

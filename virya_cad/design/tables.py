"""Tables that a design file keeps in CSV files beside it."""

from __future__ import annotations

import csv
from pathlib import Path
from typing import Any

from virya_cad.errors import DesignError

# The number of columns of each key that may name a file.
TABLE_KEYS = {
    ("rotor", "cp_curve"): 2,
    ("rotor", "cq_curve"): 2,
    ("head", "yaw_curve"): 2,
    ("matching", "table"): 3,
    ("matching", "short_circuit"): 2,
}


def with_tables(table: dict[str, Any], folder: Path, label: str) -> dict[str, Any]:
    """With each file's name replaced by its rows."""
    for (section, key), columns in TABLE_KEYS.items():
        name = table[section].get(key) if isinstance(table.get(section), dict) else None
        if isinstance(name, str) and name != "auto":
            table[section][key] = _rows(folder / name, columns, label, f"{section}.{key}")
    return table


def _rows(path: Path, columns: int, label: str, key: str) -> list[list[float]]:
    try:
        lines = path.read_text("utf-8-sig").splitlines()
    except (OSError, ValueError):
        raise DesignError(label, key, f"{path} cannot be read", "Name a CSV file beside the design file") from None
    rows: list[list[float]] = []
    for number, cells in enumerate(csv.reader(lines), 1):
        try:
            row = [float(cell) for cell in cells]
        except ValueError:
            row = [] if rows else None  # type: ignore[assignment]
        if cells and row is not None:
            if len(row) != columns:
                raise DesignError(str(path), f"line {number}", f"this is not {columns} numbers", "Correct the line")
            rows.append(row)
    return rows

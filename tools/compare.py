"""Prints docs/comparison.md: this project's figures beside those that the reports print."""

from __future__ import annotations

import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from virya_cad import calculate, load_design

PRINTED = Path(__file__).parents[1] / "tests" / "published.toml"
HEAD = """# Our figures beside the printed ones

`make docs` writes this page from `virya calc --json` and from `tests/published.toml`, which holds the figures of
A. Kragten's reports. Each cell gives ours, and the printed one in brackets; a row of stations gives its largest
difference. The tests hold each within its tolerance. The [method](method.md#differences-from-the-reports) says where
and why we differ, and lists the printed figures that disagree with their own report. Those are left out here, or
corrected as the VIRYA-0.98's `cp_theoretical` is.
"""


def cell(result: dict[str, Any], key: str, printed: float | list[float]) -> str:
    section, name = key.split(".")
    if isinstance(printed, list):
        worst = max(abs(row[name] - value) for row, value in zip(result[section], printed, strict=True))
        return f"within {float(f'{worst:.2g}'):g}" if worst else "equal"
    return f"{float(f'{result[section][name]:.4g}'):g} ({printed:g})"


def lines() -> Iterator[str]:
    figures = tomllib.loads(PRINTED.read_text("utf-8"))
    results = {design: calculate(load_design(design)).as_dict() for design in figures}
    keys = list(dict.fromkeys(key for own in figures.values() for key in own))
    yield HEAD.rstrip()
    for section in dict.fromkeys(key.split(".")[0] for key in keys):
        own_keys = [key for key in keys if key.startswith(f"{section}.")]
        designs = [design for design in figures if any(key in figures[design] for key in own_keys)]
        yield from (
            "",
            f"## {section.capitalize()}",
            "",
            f"| Key | {' | '.join(designs)} |",
            "| --- " * (len(designs) + 1) + "|",
        )
        for key in own_keys:
            cells = (cell(results[d], key, figures[d][key][0]) if key in figures[d] else "" for d in designs)
            yield f"| `{key.split('.')[1]}` | {' | '.join(cells)} |"


if __name__ == "__main__":
    print("\n".join(lines()))

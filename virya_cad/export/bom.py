"""The bill of materials, as CSV."""

from __future__ import annotations

import csv
import io

from virya_cad.assemblies.assembly import Assembly

COLUMNS = ("id", "name", "role", "quantity", "material", "grade", "stock", "standard", "mass_each_kg", "mass_total_kg")
FORMULA_STARTS = ("=", "+", "-", "@")


def bom_csv(assembly: Assembly) -> bytes:
    text = io.StringIO()
    table = csv.writer(text)
    table.writerow(COLUMNS)
    for part, quantity in assembly.quantities():
        # A bought part's grade is in its standard; its material only gives the model a mass and a colour.
        material = ("", "") if part.role == "bought" else (part.material.name, part.material.grade)
        words = (part.id, part.name, part.role, str(quantity), *material, str(part.stock or ""), part.standard)
        masses = ("" if part.envelope else f"{count * part.mass_kg:.4f}" for count in (1, quantity))
        table.writerow([*map(_plain_text, words), *masses])
    # Without the byte-order mark, Excel reads Ø and × in the local code page.
    return text.getvalue().encode("utf-8-sig")


def _plain_text(text: str) -> str:
    """On one line, and never taken for a formula by a spreadsheet."""
    text = " ".join(text.split())
    return f"'{text}" if text.startswith(FORMULA_STARTS) else text

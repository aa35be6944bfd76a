"""DejaVu Sans, which has the Greek letters and signs of the trade, from the copy that matplotlib carries."""

from __future__ import annotations

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR = "DejaVuSans"
BOLD = "DejaVuSans-Bold"


@cache
def register() -> None:
    """Makes both faces known to reportlab."""
    spec = find_spec("matplotlib")  # importing it would take longer than drawing a sheet
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("the sheets' font comes with matplotlib: pip install matplotlib")
    folder = Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"
    for name in (REGULAR, BOLD):
        pdfmetrics.registerFont(TTFont(name, str(folder / f"{name}.ttf")))
    pdfmetrics.registerFontFamily(REGULAR, normal=REGULAR, bold=BOLD, italic=REGULAR, boldItalic=BOLD)


def printable(text: str, bold: bool = False) -> str:
    """`text` on one line, with "?" for each character that the font lacks."""
    register()
    glyphs = pdfmetrics.getFont(BOLD if bold else REGULAR).face.charToGlyph
    return "".join(" " if c.isspace() else c if c.isprintable() and glyphs.get(ord(c)) else "?" for c in text)


def text_width_mm(text: str, size_mm: float, bold: bool = False) -> float:
    """`size_mm` is the font's size (the em); a digit is 0.73 of it high."""
    return float(pdfmetrics.stringWidth(printable(text, bold), BOLD if bold else REGULAR, size_mm))

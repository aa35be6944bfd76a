"""Renders the README's pictures from the published drawings under the given folder."""

from __future__ import annotations

import sys
from pathlib import Path

import pypdfium2

PICTURES = {"blade-sheet": ("virya-3.4", "blade"), "windmill-sheet": ("virya-5", "windmill")}
WIDTH_PIXELS = 1680


def render(root: Path) -> None:
    images = root / "docs" / "images"
    images.mkdir(parents=True, exist_ok=True)
    for name, (design, subject) in PICTURES.items():
        book = pypdfium2.PdfDocument(root / "drawings" / design / "drawings.pdf")
        page = next(page for page in book if f"{design}/{subject}" in page.get_textpage().get_text_range().split())
        picture = page.render(scale=WIDTH_PIXELS / page.get_width(), grayscale=True).to_pil()
        picture.quantize(16).save(images / f"{name}.png", optimize=True)


if __name__ == "__main__":
    render(Path(sys.argv[1]))

"""Writes pages as a PDF: the same pages give the same bytes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from pathlib import Path
from threading import Lock
from typing import Any, BinaryIO

from reportlab import rl_config
from reportlab.lib.units import mm as POINTS_PER_MM
from reportlab.pdfgen.canvas import Canvas

from virya_cad.drafting import fonts
from virya_cad.drafting.primitives import Arc, Box, Fill, Hatch, Item, Line, Page, Stroke, Style, Text, strokes
from virya_cad.geometry.arcs import Point, advance, beside
from virya_cad.plain_text import one_line

# ISO 128-2: width, and the lengths of dashes and gaps.
PENS: dict[Style, tuple[float, tuple[float, ...]]] = {
    "thick": (0.5, ()),
    "medium": (0.35, ()),
    "thin": (0.18, ()),
    "chain": (0.18, (8, 1.2, 0.6, 1.2)),
    "hidden": (0.25, (2.5, 1.2)),
    "phantom": (0.25, (7, 1.1, 0.4, 1.1, 0.4, 1.1)),
}
_saving = Lock()


class PdfCanvas(Canvas):
    def save(self) -> None:
        """One thread at a time: all share the setting below, and each font's place in its file."""
        with _saving:
            # ReportLab would also encode each page as ASCII, slowly. Only a global setting stops it.
            usual, rl_config.useA85 = rl_config.useA85, 0
            try:
                super().save()
            finally:
                rl_config.useA85 = usual


def write_pdf(pages: Sequence[Page], path: Path | BinaryIO, title: str) -> None:
    """Each sheet gets a bookmark."""
    fonts.register()
    canvas = PdfCanvas(
        str(path) if isinstance(path, Path) else path,
        invariant=True,
        pageCompression=True,
        initialFontName=fonts.REGULAR,
    )
    canvas.setTitle(one_line(title))
    canvas.setAuthor("virya_cad")
    canvas.setCreator("virya_cad")
    canvas.setSubject("Workshop drawings")
    if any(each.full_size for page in pages for each in (page, *page.more)):
        canvas.setViewerPreference("PrintScaling", "None")
    for number, first in enumerate(pages, 1):
        canvas.setPageSize((first.width * POINTS_PER_MM, first.height * POINTS_PER_MM))
        canvas.bookmarkPage(f"sheet-{number}")
        canvas.addOutlineEntry(f"{number}  {first.title}", f"sheet-{number}")
        for page in (first, *first.more):
            draw_items(canvas, page.items)
            canvas.showPage()
    canvas.showOutline()
    canvas.save()


def draw_items(canvas: Any, items: Sequence[Item]) -> None:
    """It leaves the canvas in millimetres."""
    canvas.scale(POINTS_PER_MM, POINTS_PER_MM)
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    pen = None
    for stroke in strokes(items):
        style = stroke.style if isinstance(stroke, Line | Arc) else "thin" if isinstance(stroke, Hatch) else pen
        if style and style != pen:
            pen = style
            canvas.setLineWidth(PENS[pen][0])
            canvas.setDash(list(PENS[pen][1]))
        _draw(canvas, stroke)


def _path(canvas: Any, runs: Iterable[Sequence[Point]], closed: bool) -> Any:
    path = canvas.beginPath()
    for first, *others in runs:
        path.moveTo(*first)
        for point in others:
            path.lineTo(*point)
        if closed:
            path.close()
    return path


def _draw(canvas: Any, stroke: Stroke) -> None:
    match stroke:
        case Line():
            # ReportLab's own paths format numbers slowly, and most of a sheet is lines.
            (x, y), *others = stroke.points
            path = "".join(f" {a:.3f} {b:.3f} l" for a, b in others)
            canvas.addLiteral(f"{x:.3f} {y:.3f} m{path} {'s' if stroke.closed else 'S'}")
        case Arc():
            box = Box.around([stroke.centre]).grown(stroke.radius)
            canvas.arc(box.left, box.bottom, box.right, box.top, stroke.start_deg, max(stroke.sweep_deg, 1e-3))
        case Fill():
            canvas.setFillGray(stroke.grey)
            canvas.drawPath(_path(canvas, [stroke.points], True), stroke=0, fill=1)
            canvas.setFillGray(0)
        case Hatch():
            box, heading = Box.around(stroke.rings[0]), math.radians(stroke.angle_deg)
            reach = math.hypot(box.width, box.height) / 2
            # Counted from the page's origin, so that the faces of one part share their lines.
            phase = (box.centre[1] * math.cos(heading) - box.centre[0] * math.sin(heading)) % stroke.spacing
            count = math.ceil(reach / stroke.spacing) + 1
            middles = (beside(box.centre, heading, step * stroke.spacing - phase) for step in range(-count, count + 1))
            lines = [(advance(middle, heading, 0, -reach), advance(middle, heading, 0, reach)) for middle in middles]
            canvas.saveState()
            canvas.clipPath(_path(canvas, stroke.rings, True), stroke=0)
            canvas.drawPath(_path(canvas, lines, False))
            canvas.restoreState()
        case Text():
            cos, sin = math.cos(math.radians(stroke.angle_deg)), math.sin(math.radians(stroke.angle_deg))
            text = canvas.beginText()
            text.setFont(fonts.BOLD if stroke.bold else fonts.REGULAR, stroke.size)
            text.setTextTransform(cos, sin, -sin, cos, *stroke.start)
            text.textOut(fonts.printable(stroke.text))
            canvas.drawText(text)

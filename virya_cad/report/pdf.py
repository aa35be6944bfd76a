"""Sets the blocks on A4 pages, with numbers, bookmarks, and a head and foot on each page."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from reportlab import platypus
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Paragraph

from virya_cad.design.schema import Design
from virya_cad.drafting import fonts
from virya_cad.drafting.pdf import PdfCanvas, draw_items
from virya_cad.drafting.stamp import STAMP
from virya_cad.plain_text import one_line
from virya_cad.report import style
from virya_cad.report.graph import Plot
from virya_cad.report.kit import (
    Block,
    Drawing,
    Formula,
    Graph,
    Heading,
    Notice,
    Prose,
    Sketch,
    Steps,
    Table,
    Title,
    unmarked,
)
from virya_cad.report.sketch import Drawn
from virya_cad.report.style import BOTTOM, HEIGHT, LEFT, TOP, WIDTH, paragraph, plain, scripts, width_of
from virya_cad.report.table import set_table

UNFIT = f"{STAMP}: A CHECK FAILED"
PAGE_COUNT = "page-count"
ROOM_UNDER_HEADING = 38 * mm
UNBROKEN_TABLE = HEIGHT / 3  # a taller table may break across pages
FIRST_ROWS = 5  # of such a table, which stay with its caption
CAPTION_HEIGHT = 36.0


def write_pdf(
    path: Path, blocks: Sequence[Block], design: Design, unfit: bool, kind: str = "design calculations"
) -> None:
    fonts.register()
    frame = platypus.Frame(LEFT, BOTTOM, WIDTH, HEIGHT, 0, 0, 0, 0)
    page = platypus.PageTemplate(frames=[frame], onPage=lambda canvas, _: _margins(canvas, design, unfit, kind))
    document = platypus.BaseDocTemplate(
        str(path),
        pagesize=A4,
        pageTemplates=[page],
        title=f"{one_line(design.name)}: {kind}",
        subject=UNFIT if unfit else kind.capitalize(),
        author="virya_cad",
        creator="virya_cad",
        invariant=True,
        pageCompression=True,
        initialFontName=fonts.REGULAR,
    )
    document.build(list(_story(blocks)), canvasmaker=_CountingCanvas)


class _CountingCanvas(PdfCanvas):
    def save(self) -> None:
        """Every page shows this form, so the count needs no second pass."""
        self.beginForm(PAGE_COUNT)
        self.setFont(fonts.REGULAR, style.SMALL)
        self.drawString(0, 5, f" of {self.getPageNumber() - 1}")
        self.endForm()
        self.showOutline()
        super().save()


class _Bookmarked(Paragraph):
    outline: tuple[str, int]

    def draw(self) -> None:
        title, level = self.outline
        self.canv.bookmarkHorizontal(title, 0, self.height + 8)
        self.canv.addOutlineEntry(title, title, level)
        super().draw()


class _SetFormula(Flowable):
    """What it is and where it is from; under that the symbols, the numbers and the result."""

    def __init__(self, formula: Formula, count: int) -> None:
        super().__init__()
        self.note = f"{formula.source}   ({count})"
        self.label = paragraph(formula.what, style.LABEL, formula.lead)
        first, second = f"{formula.symbol} = {formula.symbols}", f" = {formula.numbers} ="
        fits = width_of(unmarked(first + second) + formula.answer, style.FORMULA.fontSize) < WIDTH - 30
        answer = plain(formula.answer).replace(" ", "&nbsp;")
        text = f"{scripts(first)}{'' if fits else '<br/>'}{scripts(second)}&nbsp;<b>{answer}</b>"
        self.lines = Paragraph(text, style.FORMULA)
        self.remark = paragraph(formula.remark, style.REMARK)
        self.width, self.spaceAfter = WIDTH, 6
        under = self.lines.wrap(WIDTH, HEIGHT)[1] + self.remark.wrap(WIDTH, HEIGHT)[1]
        self.height = self.label.wrap(WIDTH - width_of(self.note) - 8, HEIGHT)[1] + under + 1

    def draw(self) -> None:
        self.label.drawOn(self.canv, 0, self.height - self.label.height)
        self.lines.drawOn(self.canv, 0, self.remark.height)
        self.remark.drawOn(self.canv, 0, 0)
        self.canv.setFont(fonts.REGULAR, style.SMALL)
        self.canv.drawRightString(WIDTH, self.height - style.LABEL.fontSize, self.note)


class _SetDrawing(Flowable):
    def __init__(self, drawing: Drawing, caption: Paragraph) -> None:
        super().__init__()
        self.block, self.caption = drawing.block, caption
        self.shrink = min(WIDTH / (self.block.box.width * mm), 1)
        self.width, self.spaceBefore, self.spaceAfter = WIDTH, 7, 8
        self.height = self.block.box.height * mm * self.shrink + caption.wrap(WIDTH, HEIGHT)[1] + 6

    def draw(self) -> None:
        self.caption.drawOn(self.canv, 0, self.height - self.caption.height)
        self.canv.translate(WIDTH / 2, 0)
        self.canv.scale(self.shrink, self.shrink)
        self.canv.translate(-self.block.box.centre[0] * mm, -self.block.box.bottom * mm)
        draw_items(self.canv, self.block.items)


def _story(blocks: Sequence[Block]) -> Iterator[Flowable]:
    counts: Counter[str] = Counter()

    def count(what: str) -> int:
        counts[what] += 1
        return counts[what]

    for block in blocks:
        match block:
            case Title():
                title = _Bookmarked(plain(_cut(block.text, 2 * WIDTH, style.TITLE.fontSize)), style.TITLE)
                title.outline = "Summary", 0
                yield title
                yield Paragraph(plain(_cut(block.subtitle, 4 * WIDTH, style.SUBTITLE.fontSize)), style.SUBTITLE)
            case Heading(level=0):
                yield paragraph(block.text, style.SECTION)
            case Heading():
                if block.level == 1:
                    label, counts["section"] = str(count("chapter")), 0
                else:
                    label = f"{counts['chapter']}.{count('section')}"
                heading = _Bookmarked(
                    f"{label}&nbsp; {scripts(block.text)}", style.CHAPTER if block.level == 1 else style.SECTION
                )
                heading.outline = f"{label}  {unmarked(block.text)}", block.level - 1
                yield platypus.PageBreak() if block.new_page else platypus.CondPageBreak(ROOM_UNDER_HEADING)
                yield heading
            case Prose():
                yield paragraph(block.text, style.BODY)
            case Notice():
                text = Paragraph(f"<b>{plain(block.lead)}</b> {plain(block.text)}", style.BODY)
                frame = [("BOX", (0, 0), (-1, -1), 1.2, "black"), ("FONT", (0, 0), (-1, -1), fonts.REGULAR)]
                frame += [(side, (0, 0), (-1, -1), 6) for side in ("TOPPADDING", "BOTTOMPADDING")]
                yield platypus.Table([[text]], [WIDTH], style=frame, spaceBefore=6, spaceAfter=6)
            case Formula():
                yield _SetFormula(block, count("formula"))
            case Table():
                table = set_table(block)
                if block.caption:
                    heights = table.row_heights
                    room = sum(heights if sum(heights) <= UNBROKEN_TABLE else heights[:FIRST_ROWS])
                    yield platypus.CondPageBreak(min(room, UNBROKEN_TABLE) + CAPTION_HEIGHT)
                    yield Paragraph(f"<b>Table {count('table')}</b>&nbsp; {scripts(block.caption)}", style.CAPTION)
                yield table
            case Steps():
                for index, entry in enumerate(block.entries, 1):
                    yield Paragraph(plain(entry), style.STEP, bulletText=f"{index}." if block.numbered else "•")
            case Graph() | Sketch() | Drawing():
                caption = Paragraph(f"<b>Figure {count('figure')}</b>&nbsp; {scripts(block.caption)}", style.CAPTION)
                if isinstance(block, Drawing):
                    yield _SetDrawing(block, caption)
                else:
                    yield Plot(block, caption) if isinstance(block, Graph) else Drawn(block, caption)


def _margins(canvas: Any, design: Design, unfit: bool, kind: str) -> None:
    head, foot, right = A4[1] - TOP + 6 * mm, BOTTOM - 8 * mm, LEFT + WIDTH
    canvas.saveState()
    canvas.setLineWidth(0.4)
    canvas.line(LEFT, head - 4, right, head - 4)
    canvas.setFont(fonts.REGULAR, style.SMALL)
    canvas.drawString(LEFT, head, f"{_cut(design.name, 0.27 * WIDTH, style.SMALL)}: {kind}")
    revision = _cut(design.revision, 0.15 * WIDTH, style.SMALL)
    canvas.drawString(
        LEFT, foot, f"Design {design.fingerprint}, revision {revision}  ·  method by A. Kragten  ·  no certification"
    )
    if unfit:
        width = width_of(UNFIT, 9, True) + 12
        canvas.rect(right - width, head - 4, width, 16, stroke=0, fill=1)
        canvas.setFillGray(1)
        canvas.setFont(fonts.BOLD, 9)
        canvas.drawRightString(right - 6, head + 0.7, UNFIT)
        canvas.setFillGray(0)
        canvas.setFont(fonts.REGULAR, style.SMALL)
    canvas.drawRightString(right - 22, foot, f"Page {canvas.getPageNumber()}")
    canvas.translate(right - 22, foot - 5)
    canvas.doForm(PAGE_COUNT)
    canvas.restoreState()


def _cut(text: str, width: float, size: float) -> str:
    whole = text = fonts.printable(text)
    text = text[: int(4 * width / size)]  # no letter is narrower than this
    while width_of(text, size) > width:
        text = text[:-1]
    return text if text == whole else f"{text}…"

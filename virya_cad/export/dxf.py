"""Cutting files: flat patterns as DXF, full size, in millimetres."""

from __future__ import annotations

import logging
import math
from collections.abc import Callable

from ezdxf import colors
from ezdxf.document import Drawing

from virya_cad.calc.arcs import Segment
from virya_cad.drawings.layer.dxf_file import DECIMALS, DxfFile, blank, number, point
from virya_cad.geometry.outline import Contour, Hole, Pattern

CUT, DRILL = "CUT", "DRILL"
MARK_COLOURS = {"FOLD": colors.RED, "TWIST": colors.BLUE, "SCRIBE": colors.GREEN, DRILL: colors.MAGENTA}
SAME_POINT_MM = 1e-5
LONGEST_CROSS_ARM_MM = 5.0


def cutting_dxf(*patterns: Pattern, loose: bool = False, r12: bool = False) -> bytes:
    """Only what is to be cut, since a shop may cut every line that it finds."""
    file = _new_file(r12, _cut_layer)
    for pattern in patterns:
        _add_cuts(file, pattern, loose)
    lefts, bottoms, rights, tops = zip(*(pattern.outline.bounds for pattern in patterns), strict=True)
    return file.content(min(lefts), min(bottoms), max(rights), max(tops))


def marked_dxf(pattern: Pattern, *, loose: bool = False, r12: bool = False) -> bytes:
    """The cuts, with fold, twist and scribe lines and drill centres on layers of their own."""
    file = _new_file(r12, _all_layers)
    _add_cuts(file, pattern, loose)
    for mark in pattern.marks:
        file.line(mark.kind.upper(), mark.start, mark.end)
    for hole in pattern.holes:
        _add_centre_cross(file, hole)
    return file.content(*pattern.outline.bounds)


def _new_file(r12: bool, set_up: Callable[[Drawing], None]) -> DxfFile:
    # ezdxf warns that R12 cannot name its unit, even when it is given none.
    def is_news(record: logging.LogRecord) -> bool:
        return "$INSUNITS" not in record.getMessage()

    log = logging.getLogger("ezdxf")
    log.addFilter(is_news)
    try:
        return DxfFile(blank("R12" if r12 else "R2000", set_up))
    finally:
        log.removeFilter(is_news)


def _cut_layer(document: Drawing) -> None:
    document.layers.add(CUT, color=colors.WHITE)


def _all_layers(document: Drawing) -> None:
    _cut_layer(document)
    for name, colour in MARK_COLOURS.items():
        document.layers.add(name, color=colour)


def _add_cuts(file: DxfFile, pattern: Pattern, loose: bool) -> None:
    # The outline comes last: a machine that cuts in file order must not drop the part before its holes are in.
    for hole in pattern.holes:
        file.circle(CUT, (hole.x, hole.y), hole.diameter / 2)
    for contour in (*pattern.openings, pattern.outline):
        _add_contour(file, contour, loose)


def _add_contour(file: DxfFile, contour: Contour, loose: bool) -> None:
    # Two roundings that meet leave a side of no length, which shops' software reports as a doubled point.
    segments = [segment for segment in contour.segments() if segment.chord > SAME_POINT_MM]
    # Closed by a line where it can be: a reader's own arc ends a rounding error beside the first point.
    last = max((index for index, segment in enumerate(segments) if not segment.is_arc), default=-1)
    segments = segments[last + 1 :] + segments[: last + 1]
    if _is_circle(segments):
        file.circle(CUT, segments[0].centre, segments[0].radius)
    elif loose:
        for segment in segments:
            _add_loose(file, segment)
    elif file.r12:
        file.add("POLYLINE", CUT, "", f"66\n1\n{point((0, 0))}30\n0.0\n70\n1\n")
        for segment in segments:
            file.add("VERTEX", CUT, "", _vertex(segment))
        file.add("SEQEND", CUT, "", "")
    else:
        file.add("LWPOLYLINE", CUT, "AcDbPolyline", f"90\n{len(segments)}\n70\n1\n{''.join(map(_vertex, segments))}")


def _vertex(segment: Segment) -> str:
    return point(segment.start) + (f"42\n{number(segment.bulge, 2 * DECIMALS)}\n" if segment.is_arc else "")


def _add_loose(file: DxfFile, segment: Segment) -> None:
    if not segment.is_arc:
        file.line(CUT, segment.start, segment.end)
        return
    arc = segment if segment.bulge > 0 else segment.reversed()
    start, end = (math.degrees(arc.heading(share)) - 90 for share in (0, 1))
    file.arc(CUT, arc.centre, arc.radius, start, end)


def _is_circle(segments: list[Segment]) -> bool:
    return all(segment.is_arc and math.dist(segment.centre, segments[0].centre) < SAME_POINT_MM for segment in segments)


def _add_centre_cross(file: DxfFile, hole: Hole) -> None:
    arm = min(hole.diameter / 2, LONGEST_CROSS_ARM_MM)
    for along, across in ((arm, 0.0), (0.0, arm)):
        file.line(DRILL, (hole.x - along, hole.y - across), (hole.x + along, hole.y + across))

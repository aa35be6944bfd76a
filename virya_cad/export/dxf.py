"""Cutting files: a flat pattern as DXF R2000, full size, in millimetres."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator
from contextlib import contextmanager

import ezdxf
from ezdxf import colors, units
from ezdxf.layouts.layout import Modelspace

from virya_cad.calc.arcs import Point, Segment
from virya_cad.geometry.outline import Contour, Hole, Pattern

CUT, DRILL = "CUT", "DRILL"
LAYER_COLOURS = {
    CUT: colors.WHITE,
    "FOLD": colors.RED,
    "TWIST": colors.BLUE,
    "SCRIBE": colors.GREEN,
    DRILL: colors.MAGENTA,
}
DECIMALS = 6  # of a millimetre: drops the noise of the arithmetic and nothing else
SAME_POINT_MM = 1e-5
LONGEST_CROSS_ARM_MM = 5.0
VIEW_MARGIN = 1.1


def cutting_dxf(pattern: Pattern) -> bytes:
    """Only what is to be cut, since a shop may cut every line that it finds."""
    with _drawing(pattern) as (space, file):
        _add_cuts(space, pattern)
    return file.getvalue()


def marked_dxf(pattern: Pattern) -> bytes:
    """The cuts, with fold, twist and scribe lines and drill centres on layers of their own."""
    with _drawing(pattern) as (space, file):
        _add_cuts(space, pattern)
        for mark in pattern.marks:
            space.add_line(_point(mark.start), _point(mark.end), _on_layer(space, mark.kind.upper()))
        for hole in pattern.holes:
            _add_centre_cross(space, hole)
    return file.getvalue()


@contextmanager
def _drawing(pattern: Pattern) -> Iterator[tuple[Modelspace, io.BytesIO]]:
    """An empty drawing, which is in the file once the block ends."""
    # ezdxf's only switch against the dates and random identifiers that it puts in every file.
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        document, file = ezdxf.new("R2000", units=units.MM), io.BytesIO()
        left, bottom, right, top = map(_number, pattern.outline.bounds)
        document.modelspace().reset_extents((left, bottom, 0), (right, top, 0))
        document.modelspace().reset_limits((left, bottom), (right, top))
        middle = _point(((left + right) / 2, (bottom + top) / 2))
        document.set_modelspace_vport(_number(VIEW_MARGIN * max(right - left, top - bottom)), middle)
        yield document.modelspace(), file
        # Left to itself, ezdxf lists the classes in the order of a set, which follows the hash seed.
        for kind in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(kind)
        text = io.StringIO()
        document.write(text)
        file.write(document.encode(text.getvalue()))
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def _add_cuts(space: Modelspace, pattern: Pattern) -> None:
    # The outline comes last: a machine that cuts in file order must not drop the part before its holes are in.
    for hole in pattern.holes:
        space.add_circle(_point((hole.x, hole.y)), _number(hole.diameter / 2), _on_layer(space, CUT))
    for contour in (*pattern.openings, pattern.outline):
        _add_contour(space, contour)


def _add_contour(space: Modelspace, contour: Contour) -> None:
    # Two roundings that meet leave a side of no length, which shops' software reports as a doubled point.
    segments = [segment for segment in contour.segments() if segment.chord > SAME_POINT_MM]
    if _is_circle(segments):
        space.add_circle(_point(segments[0].centre), _number(segments[0].radius), _on_layer(space, CUT))
    else:
        # Closed by a line where it can be: a reader's own arc ends a rounding error beside the first point.
        last = max((index for index, segment in enumerate(segments) if not segment.is_arc), default=-1)
        segments = segments[last + 1 :] + segments[: last + 1]
        points = [(*_point(segment.start), _number(segment.bulge, 2 * DECIMALS)) for segment in segments]
        space.add_lwpolyline(points, format="xyb", close=True, dxfattribs=_on_layer(space, CUT))


def _is_circle(segments: list[Segment]) -> bool:
    return all(segment.is_arc and math.dist(segment.centre, segments[0].centre) < SAME_POINT_MM for segment in segments)


def _add_centre_cross(space: Modelspace, hole: Hole) -> None:
    arm = min(hole.diameter / 2, LONGEST_CROSS_ARM_MM)
    for along, across in ((arm, 0.0), (0.0, arm)):
        start, end = (hole.x - along, hole.y - across), (hole.x + along, hole.y + across)
        space.add_line(_point(start), _point(end), _on_layer(space, DRILL))


def _on_layer(space: Modelspace, name: str) -> dict[str, str]:
    if name not in space.doc.layers:
        space.doc.layers.add(name, color=LAYER_COLOURS[name])
    return {"layer": name}


def _point(point: Point) -> Point:
    return _number(point[0]), _number(point[1])


def _number(value: float, decimals: int = DECIMALS) -> float:
    return round(float(value), decimals) + 0.0  # adding zero turns -0.0 into 0.0

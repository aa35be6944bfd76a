"""What is cut into a turned part from its side: set screws and keyseats."""

from __future__ import annotations

import math
from collections import defaultdict
from functools import partial
from itertools import pairwise

import shapely

from virya_cad.calc.arcs import Point, advance, beside
from virya_cad.catalogue.fasteners import Thread
from virya_cad.design.sources import marked_like
from virya_cad.drawings.layer.blocks import Block
from virya_cad.drawings.layer.compose import Scalable
from virya_cad.drawings.layer.figure import Figure, degrees_text
from virya_cad.drawings.layer.view import SCALES, Span, breaks_to_fit, scales_within
from virya_cad.drawings.parts.features import distinct, same
from virya_cad.drawings.parts.holes import ORIGIN
from virya_cad.drawings.parts.turned_section import is_inside
from virya_cad.geometry.outline import rectangle
from virya_cad.geometry.turned import Keyseat, SetScrew, Turned
from virya_cad.parts.part import mm

PLAN_ROOM, SECTION_ROOM = (240.0, 40.0), (45.0, 45.0)  # on paper


def locate_set_screws(section: Figure, body: Turned) -> None:
    """Along the axis, from the nearer end."""
    left, _, right, _ = body.profile.bounds
    for z, radius in distinct(((screw.z, body.walls_at(screw.z)[1]) for screw in body.set_screws), 0):
        end, inwards = (left, 1) if z - left <= right - z else (right, -1)
        section.centre_line((z, 0), (z, radius))
        section.dimension((end, body.walls_at(end + inwards * 1e-3)[1]), (z, radius), "above")


def draw_set_screws(end_view: Figure, body: Turned) -> None:
    """As hidden lines, with their threads and the angles between them."""
    mouths: dict[Thread, list[Point]] = defaultdict(list)
    for screw in body.set_screws:
        heading, walls, half = math.radians(screw.angle_deg), body.walls_at(screw.z), screw.thread.tap_drill / 2
        ends = [advance(ORIGIN, heading, 0, math.sqrt(max(wall**2 - half**2, 0))) for wall in walls]
        for way in (1, -1):
            end_view.line([beside(end, heading, way * half) for end in ends], "hidden")
            mouths[screw.thread].append(beside(ends[1], heading, way * half))
        if not same(math.remainder(screw.angle_deg, 90), 0):
            end_view.centre_line(ORIGIN, _on_rim(body, screw))
    for thread, points in mouths.items():
        count = len(points) // 2
        name = f"{count}× " * (count > 1) + "M" + mm(thread.diameter)
        end_view.leader(
            points, f"{name} into the bore\ntap drill Ø{mm(marked_like(thread.tap_drill, thread.diameter))}"
        )
    # The section passes through the top, where the keyway or the first hole lies.
    rim = {round(screw.angle_deg - 90, 2) % 360: _on_rim(body, screw) for screw in body.set_screws}
    rim.setdefault(0, (0.0, body.outer_radius))
    for a, b in pairwise(sorted(rim)):
        value = marked_like(min(b - a, 360 - b + a), *(screw.angle_deg for screw in body.set_screws))
        end_view.angle(ORIGIN, rim[a], rim[b], value=value, radius=body.outer_radius * end_view.scale + 7)


def _on_rim(body: Turned, screw: SetScrew) -> Point:
    return advance(ORIGIN, math.radians(screw.angle_deg), 0, body.outer_radius)


def keyseat_views(body: Turned) -> list[Scalable]:
    """A plan for each side that has keyseats, and a section for each size of them."""
    figures, diameter = [], 2 * body.outer_radius
    for angle in dict.fromkeys(seat.angle_deg for seat in body.keyseats):
        seats = [seat for seat in body.keyseats if seat.angle_deg == angle]
        narrow = (scale for scale in SCALES if scale <= 2 and diameter * scale <= PLAN_ROOM[1])
        scales = [scale for scale in narrow if _breaks(body, seats, scale) is not None]
        figures.append(Scalable(partial(_seat_plan, body, seats), scales[:4]))
    sizes = {(seat.width, seat.depth, body.walls_at((seat.start + seat.end) / 2)): seat for seat in body.keyseats}
    scales = list(scales_within((diameter, diameter), SECTION_ROOM, most=4)[:3])
    return figures + [Scalable(partial(_seat_section, body, seat), scales) for seat in sizes.values()]


def _breaks(body: Turned, seats: list[Keyseat], scale: float) -> tuple[Span, ...] | None:
    steps = [(vertex.x, vertex.x) for vertex in body.profile.vertices]
    return breaks_to_fit([*steps, *((seat.start, seat.end) for seat in seats)], scale, PLAN_ROOM[0])


def _seat_plan(body: Turned, seats: list[Keyseat], scale: float) -> Block:
    figure, (left, _, right, _) = Figure(scale, _breaks(body, seats, scale) or ()), body.profile.bounds
    for edge in body.profile.segments():
        if same(edge.start[0], edge.end[0]) or is_inside(body, edge) or same(edge.point(0.5)[1], 0):
            continue
        points = [*edge.points(0.05 / scale), edge.end]
        ring = [*points, *((z, -radius) for z, radius in reversed(points))]
        figure.line([*ring, ring[0]])
    figure.centre_line((left, 0), (right, 0))
    for seat in seats:
        figure.contour(rectangle(seat.start, -seat.width / 2, seat.end, seat.width / 2).rounded(seat.width / 2))
        figure.dimension((seat.start, 0.0), (seat.end, 0.0), "above")
        end, near = (left, seat.start) if seat.start - left <= right - seat.end else (right, seat.end)
        if not same(end, near):
            figure.dimension((end, 0.0), (near, 0.0), "above")
    turn = (seats[0].angle_deg - body.keyseats[0].angle_deg) % 360
    remarks = [f"{degrees_text(turn)} anticlockwise from the first, seen from the right-hand end."] if turn else []
    return figure.block("KEYSEATS" if len(seats) > 1 else "KEYSEAT", *remarks)


def _seat_section(body: Turned, seat: Keyseat, scale: float) -> Block:
    figure, half = Figure(scale), seat.width / 2
    radius = body.walls_at((seat.start + seat.end) / 2)[1]
    bore, floor = body.walls_at((seat.start + seat.end) / 2)[0], radius - seat.depth
    face = shapely.Point(ORIGIN).buffer(radius, quad_segs=24) - shapely.box(-half, floor, half, 2 * radius)
    for piece in shapely.get_parts(face - shapely.Point(ORIGIN).buffer(bore, quad_segs=24)):
        rings = [list(ring.coords) for ring in (piece.exterior, *piece.interiors)]
        figure.hatch(rings)
        for ring in rings:
            figure.line(ring)
    figure.centre_mark(ORIGIN, 2 * radius)
    figure.dimension((-half, radius), (half, radius), "above", value=seat.width)
    figure.dimension((half, floor), (0.0, radius), "right", value=seat.depth)
    return figure.block(f"KEYSEAT IN Ø{mm(2 * radius)}")

"""The views of a part of constant cross-section: its plan and its section."""

from __future__ import annotations

from functools import partial

from virya_cad.design.sources import marked_like
from virya_cad.drawings.layer.blocks import Block, table
from virya_cad.drawings.layer.compose import Scalable
from virya_cad.drawings.layer.figure import Figure
from virya_cad.drawings.layer.view import scales_within
from virya_cad.drawings.parts.flat import Flat
from virya_cad.drawings.parts.hand import Hand, slope_deg
from virya_cad.drawings.parts.holes import draw_holes
from virya_cad.geometry.outline import Hole, Pattern, rectangle
from virya_cad.geometry.prism import Prism
from virya_cad.parts.part import RotorPose, mm

# Of the width, closer at both ends since either may be an airfoil's nose.
ORDINATE_SHARES = (0, 0.0125, 0.025, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.975, 0.9875, 1)
PLAN_HEIGHT, SECTION_ROOM, STANDING_ROOM = 70.0, (245.0, 80.0), (125.0, 60.0)  # on paper


def prism_views(prism: Prism, pose: RotorPose | None) -> list[Scalable | Block]:
    left, low, right, high = prism.section.bounds
    holes = tuple(Hole(hole.z, hole.x, hole.diameter) for hole in prism.cross_holes)
    plan, size = Flat(Pattern(rectangle(0.0, left, prism.length, right), holes)), (right - left, high - low)
    hand = Hand(pose) if pose else None
    contents: list[Scalable | Block] = [
        Scalable(partial(_plan, plan, hand), plan.scales(PLAN_HEIGHT), 2),
        Scalable(partial(_section, prism), scales_within(size, SECTION_ROOM, most=4)[:4], 2),
    ]
    if prism.by_ordinates:
        contents.append(_ordinates(prism))
    if hand:
        contents.append(Scalable(partial(_standing, prism, hand), scales_within(size, STANDING_ROOM, most=2)[:3]))
        if hand.pose.stations:
            contents.append(hand.station_table(min(hand.radius((0, 0, z)) for z in (0, prism.length))))
    return contents


def _plan(plan: Flat, hand: Hand | None, scale: float) -> Block:
    figure, (left, low, right, high) = plan.figure(scale), plan.bounds
    remarks = ["Seen from the top of the section, whose right-hand edge is uppermost here."]
    if hand:
        upper = hand.leads((1, 0, 0))
        figure.label((right - 24 / scale, high if upper else low), "leading edge", -90 if upper else 90)
        outer = max((left, right), key=lambda z: hand.radius((0, 0, z)))
        figure.label((outer, (low + 3 * high) / 4), "outer end", 0 if outer == right else 180)
        remarks.append(f"Seen from {'upwind' if hand.faces_wind((0, 1, 0)) else 'downwind'}. {hand.sense}")
    return figure.block("PLAN", *remarks)


def _section(prism: Prism, scale: float) -> Block:
    if prism.by_ordinates:
        figure, points = Figure(scale), prism.section.points()
        for contour in (prism.section, *prism.openings):
            figure.contour(contour)
        draw_holes(figure, prism.holes)
        figure.dimension(min(points), max(points), "below")
        figure.dimension(min(points, key=lambda p: p[1]), max(points, key=lambda p: p[1]), "left")
    else:
        figure = Flat(Pattern(prism.section, prism.holes, prism.openings)).figure(scale)
    for hole in prism.cross_holes:
        crossings = prism.crossings(hole.x)
        figure.centre_line((hole.x, crossings[0]), (hole.x, crossings[-1]))
    return figure.block("END VIEW", "Seen from the right-hand end of the plan.")


def _ordinates(prism: Prism) -> Block:
    left, low, right, _ = map(float, prism.section.bounds)
    places = [(right - left) * share for share in ORDINATE_SHARES]
    crossings = [prism.crossings(min(max(left + place, left + 0.01), right - 0.01)) for place in places]
    rows = [[name, *(mm(found[index] - low) for found in crossings)] for name, index in (("Top", -1), ("Bottom", 0))]
    return table("HEIGHTS IN THE END VIEW", ["From the left", *map(mm, places)], rows)


def _standing(prism: Prism, hand: Hand, scale: float) -> Block:
    figure, placement = Figure(scale), hand.pose.placement
    left, low, right, high = prism.section.bounds
    level = high if hand.faces_wind((0, 1, 0)) else low
    points = [*prism.section.points(0.03 / scale), (left, level), (right, level)]
    *outline, a, b = ((float(y), float(z)) for _, y, z in placement.apply([(x, y, 0) for x, y in points]))
    figure.line([*outline, outline[0]])
    figure.keep_clear(outline)
    angle = marked_like(slope_deg((b[0] - a[0], b[1] - a[1])), *(station.angle_deg for station in hand.pose.stations))
    leading, trailing = sorted((a, b), key=lambda point: -hand.travel * point[0])
    hand.annotate_section(figure, leading, trailing, max(a[1], b[1]), angle)
    return figure.block("OUTER END", "As it stands in the rotor, seen from the outer end.")

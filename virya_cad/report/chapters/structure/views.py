"""The head as a free body, from the side and from above, to one scale."""

from __future__ import annotations

import math

import numpy as np

from virya_cad.calc.head.bracket import BearingSizes
from virya_cad.calc.head.frame import Frame
from virya_cad.calc.head.masses import HOUSING
from virya_cad.geometry.placement import Array
from virya_cad.report.chapters.structure.free_body import FreeBody, Load
from virya_cad.report.chapters.structure.pad import ARROW, Pad, square_to
from virya_cad.report.kit import Sketch, number, quantity

# In points.
WIDEST, TALLEST_BOTH = 440.0, 490.0  # so that both views share a page
SHRINKING, MOST_TRIES = 0.94, 60
BLADE = 52.0  # what is drawn of it
TOWER_APART, TOWER_STUB = 122.0, 22.0
SIZE_ROW = 14.0
RIGHT, UP = np.eye(2)
# Each weight's length and the side of its label. The second reaches past the first, which is close beside it.
WEIGHT_ARROWS = ((BLADE + 10, -RIGHT), (BLADE + 28, -RIGHT), (ARROW, -UP), (ARROW, -UP))


def views(frame: Frame, body: FreeBody) -> tuple[Sketch, Sketch]:
    """As large as fits. Arrows keep their length, so the scale is found by trial."""
    scale = 0.7 * WIDEST / float(body.vane_force.at[0] - body.thrust.at[0])
    for _ in range(MOST_TRIES):
        both = _side(Pad(scale, up=2), frame, body), _plan(Pad(scale, up=1), frame, body)
        sizes = np.array([np.ptp(np.vstack([stroke.points for stroke in each.strokes]), axis=0) for each in both])
        if sizes[:, 0].max() <= WIDEST and sizes[:, 1].sum() <= TALLEST_BOTH:
            break
        scale *= SHRINKING
    return both


def _side(pad: Pad, frame: Frame, body: FreeBody) -> Sketch:
    pivot, hub = frame.head.pivot, pad.place(body.thrust.at)
    pad.line("body", *map(pad.place, _vane_corners(frame)))
    pad.bar(pad.place((0, 0, pivot.bottom)), pad.place((0, 0, pivot.top)), pivot.pin)
    _head(pad, frame)
    pad.push(_named(body.thrust, "N"), hub, pad.way(body.thrust.vector))
    pad.arc(_named(body.pitching, "Nm"), hub, 180, is_anticlockwise=body.pitching.vector[1] < 0)
    for weight, (length, towards) in zip(body.weights, WEIGHT_ARROWS, strict=True):
        at = pad.place(weight.at)
        pad.line("load", at, at - length * UP)
        pad.label(_named(weight, "N"), at - length * UP, towards)
    highest = _levers(pad, body, max(hub[1], 0) + BLADE - SIZE_ROW)
    top = min(pad.place((0, 0, pivot.bottom))[1] - 1.5 * ARROW, -TOWER_APART) * UP
    pad.line("axis", (highest + 4) * UP, top + ARROW * UP)
    _tower(pad, frame, body, top)
    return pad.sketch(
        "The furled head in a steady wind, from the side: x to the right and z up, with weights and their lever "
        "arms in mm. The "
        "blades are cut short and the vane is drawn hanging. The tower is drawn apart, with what the head puts on it; "
        "the reactions on the pin are equal and opposite"
    )


def _levers(pad: Pad, body: FreeBody, level: float) -> float:
    """Of the weights, from the tower's axis; the longer ones lie higher. Returns the highest level."""
    levels = []
    for is_ahead in (True, False):
        weights = [weight for weight in body.weights if (weight.at[0] < 0) == is_ahead]
        for row, weight in enumerate(sorted(weights, key=lambda each: abs(each.at[0])), 1):
            at, height = pad.place(weight.at), level + row * SIZE_ROW
            pad.line("thin", at, (at[0], height + 3))
            pad.size(_mm(weight.at[0]), (0, height), (at[0], height), UP)
            levels.append(height)
    return max(levels)


def _tower(pad: Pad, frame: Frame, body: FreeBody, top: Array) -> None:
    (x, _, z), (_, about_y, _) = body.top_force.vector, body.top_moment.vector
    pad.bar(top, top - TOWER_STUB * UP, frame.head.pivot.least_tower_bore)
    pad.line("load", top + ARROW * UP, top)
    pad.label(f"F~z~ {quantity(abs(z), 'N')}", top + 0.7 * ARROW * UP, RIGHT)
    pad.push(f"F~x~ {quantity(abs(x), 'N')}", top, math.copysign(1, x) * RIGHT)
    pad.arc(f"M~y~ {quantity(abs(about_y), 'Nm')}", top, 0 if x > 0 else 180, is_anticlockwise=about_y < 0)
    pad.label(f"tower's top, {_mm(body.top_force.at[2])} mm under the arm", top - TOWER_STUB * UP, -UP)


def _plan(pad: Pad, frame: Frame, body: FreeBody) -> Sketch:
    head, hub, wind = frame.head, pad.place(body.thrust.at), pad.way(body.wind)
    outwards = head.mounting.side * UP
    leading, trailing, *_ = map(pad.place, _vane_corners(frame))
    pad.bar(leading, trailing, head.arm.strip_width)
    _head(pad, frame)
    turns = np.linspace(0, math.tau, 17)
    radius = max(pad.scale * float(head.pivot.least_tower_bore) / 2, 3)
    pad.line("body", *(radius * np.column_stack([np.cos(turns), np.sin(turns)])))
    pad.push(_named(body.thrust, "N"), hub, RIGHT)
    turning = pad.way(body.torque.vector)
    middle = hub - 0.75 * ARROW * RIGHT + 0.8 * ARROW * outwards
    pad.line("twist", middle - 0.4 * ARROW * turning, middle + 0.4 * ARROW * turning)
    pad.label(_named(body.torque, "Nm"), middle - 0.4 * ARROW * RIGHT, -RIGHT)
    pad.pull(_named(body.side_force, "N"), hub, wind, length=1.2 * ARROW)
    drag, lever = pad.place(body.drag.at), float(body.drag.at[:2] @ square_to(wind))
    pad.pull(f"{_named(body.drag, 'N')}, lever {_mm(lever)}", drag, wind)
    pad.pull(_named(body.vane_force, "N"), pad.place(body.vane_force.at), pad.way(body.vane_force.vector))
    if body.yawing.size:
        pad.arc(_named(body.yawing, "Nm"), hub, 180, is_anticlockwise=body.yawing.vector[2] > 0)
    _plan_levers(pad, frame, body)
    pad.label("pin", (0, 0), outwards + RIGHT)
    yaw = math.degrees(math.acos(min(wind[0], 1)))
    start = np.array([hub[0] - ARROW, pad.place(body.vane_force.at)[1] * 0.8])
    pad.push(f"wind, {yaw:.0f}° off the shaft", start + ARROW * wind, wind)
    (_, y, _), (about_x, _, _) = body.top_force.vector, body.top_moment.vector
    return pad.sketch(
        "The same from above: x to the right and y up. The torque acts about the shaft, by the right-hand rule. The "
        f"vane's force leaves no moment about the pin. The tower also takes F~y~ = {quantity(y, 'N')} and M~x~ = "
        f"{quantity(about_x, 'Nm')}"
    )


def _plan_levers(pad: Pad, frame: Frame, body: FreeBody) -> None:
    hub, vane, hinges = pad.place(body.thrust.at), pad.place(body.vane_force.at), frame.head.strip.matrix[:3, 0]
    ahead = hub[0] - 3.6 * ARROW
    pad.line("axis", (ahead - 3, 0), (0, 0))
    pad.line("thin", (ahead - 3, hub[1]), (ahead + 3, hub[1]))
    pad.size(f"e = {_mm(body.thrust.at[1])}", (ahead, 0), (ahead, hub[1]), -RIGHT)
    # On the windward side of the arm, which the loads leave free.
    lever, away = float(body.vane_force.at @ hinges), -frame.head.mounting.side * square_to(pad.way(hinges))
    out = max(float(vane @ away), 0) + 1.3 * SIZE_ROW
    start, end = out * away, out * away + pad.place(lever * hinges)
    pad.line("thin", (0, 0), start + 3 * away)
    pad.line("thin", vane, end + 3 * away)
    pad.size(_mm(lever), start, end, away)


def _head(pad: Pad, frame: Frame) -> None:
    """Arm, strip, shaft, generator or wheel, and blades."""
    head, rotor = frame.head, frame.head.mounting.rotor
    front, mouth = head.arm.front_length, head.mounting.pin_distance + head.arm.reach
    bevel, ring, end = (pad.place(head.mounting.arm.apply((float(x), 0, 0))) for x in (0, front, mouth))
    pad.bar(end, pad.place(head.strip.apply((float(head.vane.leading_edge + head.vane.width), 0, 0))), 0)
    pad.bar(ring, end, head.pivot.rear.diameter)
    pad.bar(bevel, ring, head.pivot.front.diameter)
    hub, upwind = pad.place(rotor.matrix[:3, 3]), pad.way(rotor.matrix[:3, 2])
    abreast = pad.place(rotor.apply((0, 0, head.mounting.bevel_overhang - head.mounting.overhang)))
    pad.bar(bevel, abreast, 0)
    pad.bar(hub, abreast, 0)
    for piece in frame.pieces:
        if piece.is_carried and piece.drag:
            at = pad.place(piece.at)
            length, across = _outline(frame, math.dist(piece.at, rotor.matrix[:3, 3].tolist()), piece.drag)
            pad.bar(hub, at, 0)
            pad.bar(at - pad.scale * length / 2 * upwind, at + pad.scale * length / 2 * upwind, across)
    pad.bar(hub - BLADE * square_to(upwind), hub + BLADE * square_to(upwind), 0)


def _outline(frame: Frame, behind_hub: float, drag: float) -> tuple[float, float]:
    """Length and diameter of the generator, or of a Polycord's big wheel."""
    bracket = frame.head.bracket
    if isinstance(bracket, BearingSizes):
        diameter = math.sqrt(4 * drag / (math.pi * HOUSING))
        return diameter / 15, diameter
    diameter = 2 * float(bracket.housing_radius)
    return min(drag / HOUSING / diameter, 1.3 * behind_hub), diameter


def _vane_corners(frame: Frame) -> list[Array]:
    """Round the hanging vane from its top leading corner, and back to it."""
    vane, at = frame.head.vane, frame.head.vane_blade()
    width, down = float(vane.width), frame.head.mounting.side * float(vane.height)
    return [np.asarray(at.apply((x, y, 0))) for x, y in ((0, 0), (width, 0), (width, down), (0, down), (0, 0))]


def _named(load: Load, unit: str) -> str:
    return f"{load.name} {quantity(load.size, unit)}"


def _mm(length: float) -> str:
    return number(round(abs(length)))

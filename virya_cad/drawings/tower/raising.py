"""The raising sheet: the rigging from the side, the ground that must stay clear, the forces, and the order of work."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from functools import partial

from virya_cad.assemblies.tower.raising import kilonewtons, raising_supplies
from virya_cad.assemblies.wiring import is_braked
from virya_cad.calc.calculation import Calculation
from virya_cad.calc.structure.states import RAISING_FACTOR
from virya_cad.calc.tower.lift import Lift
from virya_cad.calc.tower.rigging import HIGHEST_WIND_M_S
from virya_cad.calc.tower.sizes import TowerSizes
from virya_cad.design.size_text import mm
from virya_cad.design.sources import Assumed
from virya_cad.drafting.blocks import Block, column, notes, table
from virya_cad.drafting.compose import Scalable, compose
from virya_cad.drafting.figure import Figure
from virya_cad.drafting.frame import SheetInfo, Subject
from virya_cad.drafting.primitives import Page, Style
from virya_cad.drafting.view import scales_within
from virya_cad.geometry.arcs import Point
from virya_cad.geometry.outline import rectangle

SIDE_ROOM, PLAN_ROOM, NOTES_WIDTH, TEXT = (235.0, 125.0), (85.0, 85.0), 198.0, 2.8  # on paper
ANGLES_DEG = (0, 30, 60)


def raising_page(calculation: Calculation, info: SheetInfo, mass_kg: float | None = None) -> Page:
    loaded = calculation.analysis.tower
    assert loaded
    lift, pole = loaded.lift, loaded.works.rigging.pole
    size = (lift.reach - (pole.anchor.real if pole else 0), lift.reach)
    supplies = [(str(each.quantity), each.name, each.specification) for each in raising_supplies(calculation)]
    tables = [_forces(lift), table("GEAR", ("Qty", "Name", "At least"), supplies, ("centre", "left", "left"), TEXT, 75)]
    contents: list[Scalable | Block] = [
        Scalable(partial(_side, calculation, lift), scales_within(size, SIDE_ROOM), 6),
        column(tables, 6),
        Scalable(partial(_plan, calculation, lift), scales_within((2 * lift.clear_radius,) * 2, PLAN_ROOM)),
    ]
    steps = notes("ORDER OF WORK", tuple(raising_steps(calculation, lift)), NOTES_WIDTH, size=TEXT)
    return compose(contents, Subject("Raising", quantity="–", mass_kg=mass_kg, tolerance="–"), info, footer=steps)


def _xy(place: complex) -> Point:
    return Assumed(place.real), Assumed(place.imag)


def _tower(figure: Figure, calculation: Calculation, lift: Lift, angle_deg: float, style: Style) -> None:
    """With its rotor's disc, seen edge on."""
    layout, hinge = calculation.layout, lift.rigging.hinge
    turn = cmath.rect(1, math.radians(angle_deg - 90))

    def placed(x: float, z: float) -> Point:
        return _xy(hinge + (complex(x, z) - hinge) * turn)

    half = _silhouette(layout.tower)
    figure.line([placed(*each) for each in (*half, *((-x, z) for x, z in reversed(half)), half[0])], style)
    ahead, tip, level = float(layout.head.mounting.overhang), float(layout.rotor.blade.tip), float(layout.head_height)
    figure.line([placed(0, level), placed(ahead, level)], style)
    figure.line([placed(ahead, level - tip), placed(ahead, level + tip)], style)


def _silhouette(tower: TowerSizes) -> list[Point]:
    points, z = [], float(tower.base + tower.height)
    for diameter, length in tower.pipes:
        points += [(diameter / 2, z), (diameter / 2, z := z - length)]
    if lattice := tower.lattice:
        points += [(lattice.taper.inner_radius(height), tower.base + height) for height in (lattice.height, 0)]
    return points


def _side(calculation: Calculation, lift: Lift, scale: float) -> Block:
    return side_view(calculation, lift, scale).block("FROM THE SIDE", "Dashed: when it stands.")


def side_view(calculation: Calculation, lift: Lift, scale: float) -> Figure:
    figure, rigging, works = Figure(scale), lift.rigging, calculation.layout.tower.works
    assert works
    half, lug, pole = works.foundation.width / 2, rigging.lug_at(0), rigging.pole
    left = pole.anchor.real - lift.anchor.side if pole and lift.anchor else -2 * half
    figure.line([(left, 0), (lift.reach, 0)], "thin")
    figure.contour(rectangle(-half, -works.foundation.depth, half, 0), "medium")
    start = math.degrees(math.atan2(lift.trestle, lug.real))
    lug, top = rigging.lug_at(start), lift.at(start).top
    _tower(figure, calculation, lift, start, "medium")
    _tower(figure, calculation, lift, 90, "hidden")
    under = rigging.hinge + cmath.rect(0.8 * abs(lug - rigging.hinge), math.radians(start))
    figure.line([(under.real - under.imag / 3, 0), _xy(under), (under.real + under.imag / 3, 0)], "thin")
    figure.leader([(under.real + under.imag / 6, under.imag / 2)], "trestle", headings_deg=(-45, -135))
    figure.leader([_xy(rigging.hinge)], "hinge", headings_deg=(-45, -25))
    figure.leader([_xy(lug)], "lifting lug", headings_deg=(55, 75, 35))
    if pole is None or lift.anchor is None:
        figure.arrow(_xy(lug), 90, f"CRANE, {kilonewtons(abs(lift.at(0).stay))}", 25)
        return figure
    poses: tuple[tuple[float, Style, Style], ...] = (start, "thin", "thick"), (90, "hidden", "hidden")
    for angle, rope, mast in poses:
        end = rigging.pole_top(angle)
        figure.line([_xy(rigging.lug_at(angle)), _xy(end), _xy(pole.anchor)], rope)
        figure.line([_xy(pole.pivot), _xy(end)], mast)
    side, x = lift.anchor.side, Assumed(pole.anchor.real)
    figure.contour(rectangle(x - side / 2, -side, x + side / 2, 0), "medium")
    figure.dimension((x, -side), (0, -works.foundation.depth), "below")
    figure.leader(
        [(x - side / 2, -side / 2)], f"winch's anchor,\na cube of {mm(Assumed(side))}", headings_deg=(100, 80, 120)
    )
    figure.leader([_xy((top + lug) / 2)], f"stay, {mm(Assumed(rigging.stay_length))}", headings_deg=(60, 80, 45))
    figure.leader([_xy((top + pole.anchor) / 2)], "winch rope", headings_deg=(120, 100))
    figure.leader([_xy(0.3 * pole.pivot + 0.7 * top)], f"gin pole, {mm(pole.length)}", headings_deg=(-25, 25))
    return figure


def _plan(calculation: Calculation, lift: Lift, scale: float) -> Block:
    figure, works, pole = Figure(scale), calculation.layout.tower.works, lift.rigging.pole
    assert works
    half, radius, tip = (
        works.foundation.width / 2,
        Assumed(lift.clear_radius),
        float(calculation.layout.rotor.blade.tip),
    )
    figure.circle((0, 0), 2 * radius, "chain")
    figure.contour(rectangle(-half, -half, half, half), "medium")
    head = lift.rigging.hinge.real + float(calculation.layout.head_height)
    figure.line([(lift.rigging.hinge.real, 0), (head, 0)])
    figure.circle((head, 0), 2 * tip, "thin")
    figure.diameter([(0, 0)], 2 * radius, "Ø{} clear")
    if pole:
        stakes = [(pole.pivot.real, way * pole.length) for way in (-1, 1)]
        figure.line(stakes, "thin")
        figure.line([(pole.pivot.real, 0), (pole.anchor.real, 0)], "thin")
        for place in (*stakes, (pole.anchor.real, 0)):
            figure.centre_mark(place, 0)
        figure.leader(stakes, f"stakes, {mm(pole.length)}\neach side of\nthe pole's shoe")
    return figure.block("THE GROUND", "No building, tree or power line within the circle, and nobody but the crew.")


def _forces(lift: Lift) -> Block:
    rows = []
    for angle in ANGLES_DEG:
        pulls = lift.at(angle)
        forces = (pulls.stay, pulls.winch, pulls.pole) if lift.rigging.pole else (pulls.stay,)
        rows += [(f"{angle}°", *(kilonewtons(abs(force)) for force in forces))] if angle < lift.balance_deg else []
    header = ("Tower at", "Stay", "Winch rope", "Gin pole") if lift.rigging.pole else ("Tower at", "Hook")
    return table(f"FORCES, AT {RAISING_FACTOR:g} × THE WEIGHT", header, rows, size=TEXT)


def raising_steps(calculation: Calculation, lift: Lift) -> Iterator[str]:
    braked = "Take its locking bolt out, latch the brake ON, and screw the nut on the latch bolt"
    stopped = braked if calculation.layout.gear else "Close the stop switch S1"
    is_lashed = not (calculation.layout.gear or is_braked(calculation))
    stopped += ", and lash the rotor to the arm in the same way" * is_lashed
    yield (
        f"Work only in a wind under {HIGHEST_WIND_M_S:g} m/s, gusts included, with no storm or thunder forecast. "
        "One person winches, one holds back, and one gives the orders. All stand well to the side of the tower's line: "
        "nobody may be under a tower that hangs on a rope, or beside a taut rope."
    )
    if lift.rigging.pole:
        yield (
            "Cast the winch's anchor with the foundation, against undisturbed soil, with its loop in line with the "
            "rope. "
            "Bolt the gin pole into its shoe, stand it up, and guy it to the two stakes, which must be in "
            "line with its bolt."
        )
        yield (
            "Pass the stay through a shackle on the lifting lug, and fix both its ends to the pole's top, with the "
            "winch rope. The stay's length counts from hole to hole."
        )
    else:
        yield "Sling the crane's hook to the lifting lug. The hook must stay plumb above the lug all the way."
    yield (
        f"Lift the top {mm(Assumed(lift.trestle))}, rest it on both trestles, and keep the rope taut. Turn the head "
        "until its shaft points down, and lash the arm to the tower with a knot that a line from the ground can slip. "
        f"Lay the rotor under the shaft, hoist it up from the side, and fix it. {stopped}."
    )
    yield (
        "Pass the holding rope double through the shackle, and lead it to its post, on the side where the tower lies. "
        "Lift the tower a hand's width, and look at every rope, bolt and anchor."
    )
    yield (
        f"Raise it slowly and steadily. At about {math.floor(lift.balance_deg)}° it tips by itself: from 10° before "
        "that, hold it back with the rope round the post, and let its lugs down gently into their shoes."
    )
    last = " Before you do, latch the brake ON with its nut, and take off the pump's belt and the guard." * bool(
        calculation.layout.gear
    )
    yield (
        "Fit the other foot bolts before you slacken anything, and tighten all. Make the top pipe plumb to 2* in "
        "1000 with the nuts of those shoes, and grout under them. Pull each rope off by one end, leaving a "
        "thin "
        "taut line through the shackle to draw them back in. Slip every lashing: THE HEAD MUST TURN FREELY. Lower it "
        f"in the reverse order.{last}"
    )

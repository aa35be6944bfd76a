"""The whole windmill. Its frame has its origin on top of the concrete: Z up the tower axis, and the wind along +X."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cache

from virya_cad.assemblies.assembly import Angle, Arrow, Assembly, AssemblyView, Distance, Guide, direction, point
from virya_cad.assemblies.generator_order import with_generator_ordered
from virya_cad.assemblies.head import head
from virya_cad.assemblies.rotor import rotor
from virya_cad.assemblies.stages import Move, Stage
from virya_cad.assemblies.supplies import workshop_supplies
from virya_cad.assemblies.tower.standing import standing
from virya_cad.assemblies.transmission import driving_shaft, seated_key, transmission
from virya_cad.assemblies.vane_arm import UP
from virya_cad.assemblies.wiring import stopping_words, wiring_supplies
from virya_cad.calc.calculation import Calculation, Layout
from virya_cad.calc.head.bracket import AXLE_MM, SHOULDER_GAP_MM
from virya_cad.calc.rotor.hubs.clamped import ClampedHubSizes
from virya_cad.calc.rotor.hubs.dynamo import DynamoSizes
from virya_cad.calc.rotor.hubs.round import RoundHubSizes
from virya_cad.design.sources import is_assumed
from virya_cad.geometry.placement import shift
from virya_cad.geometry.turned import Turned
from virya_cad.parts.american import in_inches
from virya_cad.parts.part import Part
from virya_cad.parts.shafts import generator_shaft, hub_keyseat
from virya_cad.parts.small_hubs import dynamo

TYING_STEP = "Never tie the rotor to the tower: the head must stay free to turn."
YAWING_STEP = (
    "At each service, check that the head turns freely by hand through a whole turn. Turning out of the wind is the "
    "windmill's only protection: a head that sticks can lose its rotor in a storm."
)
LOCKING_STEP = (
    "To stop the rotor, put the brake on steadily, and latch it. Stop it before a storm. For work on "
    "the head, lower the tower with the brake on, and bolt the big wheel to its lug."
)


def assemble(calculation: Calculation) -> Assembly:
    layout = calculation.layout
    on_tower, shaft = shift(z=layout.head_height), _shaft(layout)
    children = [(_rotor(calculation, shaft), on_tower @ layout.head.mounting.rotor), (head(layout), on_tower)]
    if layout.gear:
        children.append((transmission(calculation, shaft), on_tower))
    below = standing(calculation)
    steps = (*below.steps, LOCKING_STEP if layout.gear else f"{stopping_words(calculation)} {TYING_STEP}", YAWING_STEP)
    views = _views(layout, frozenset(item.part.id for item in below.all_items()))
    whole = replace(below, children=(*children, *below.children), steps=steps, views=views, stages=_stages(layout))
    whole = with_generator_ordered(whole, calculation)
    if layout.rotor.stock.is_us:
        whole = whole.with_parts(cache(in_inches))
    return replace(whole, supplies=(*wiring_supplies(calculation), *workshop_supplies(whole, calculation)))


def _stages(layout: Layout) -> tuple[Stage, ...]:
    pivot, top, tip = layout.head.pivot, float(layout.tower.base + layout.tower.height), float(layout.rotor.blade.tip)
    reach = max(0.25 * float(pivot.housing_length), 0.8 * float(layout.tower.pipes[0][0]))  # beyond the bolts' heads
    housing = (0.0, 0.0, top - float(pivot.housing_length) / 2), reach
    seen, forwards = (-0.5, -float(layout.head.mounting.side), 0.3), direction(layout.head.mounting.rotor, 0, 0, 1)
    on_top = Move("head", UP), Move("transmission", UP), Move("rotor", forwards)
    return (
        Stage("The tower", ("foundation", Move("tower", UP), "tower-outline"), None, seen),
        Stage("Head and rotor", on_top, ((0, 0, top), 1.1 * tip), seen),
        Stage("The housing's bolts", ("tower to bearing housing",), housing, (*seen[:2], -0.35)),
    )


def _rotor(calculation: Calculation, shaft: Part) -> Assembly:
    """With the key between hub and shaft."""
    whole, hub = rotor(calculation, shaft), calculation.layout.rotor.hub
    seat = hub_keyseat(hub) if isinstance(hub, RoundHubSizes | ClampedHubSizes) else None
    if seat and isinstance(shaft.body, Turned) and seat in shaft.body.keyseats:
        return replace(whole, parts=(*whole.parts, seated_key(seat, hub.shaft, shift(z=-hub.depth))))
    return whole


def _shaft(layout: Layout) -> Part:
    hub, gear = layout.rotor.hub, layout.gear
    if isinstance(hub, DynamoSizes):
        return dynamo(hub, layout.rotor.bar, AXLE_MM)
    assert isinstance(hub, RoundHubSizes | ClampedHubSizes)
    return driving_shaft(layout, gear, hub) if gear else generator_shaft(hub, SHOULDER_GAP_MM)


def _views(layout: Layout, tower: frozenset[str]) -> tuple[AssemblyView, ...]:
    sizes, mount, tip = layout.head, layout.head.mounting, layout.rotor.blade.tip
    on_tower, wind, vane = shift(z=layout.head_height), Arrow("WIND", (1, 0, 0)), layout.head.vane
    rotor_at, vane_at, hinge = on_tower @ mount.rotor, on_tower @ sizes.vane_blade(), on_tower @ sizes.strip
    hub, axis, abreast = point(rotor_at), point(on_tower), point(rotor_at, 0, 0, -mount.overhang)
    turns = (math.radians(turn) for turn in range(0, 361, 5))
    swept = Guide(tuple(point(rotor_at, tip * math.cos(turn), tip * math.sin(turn)) for turn in turns))
    base = float(layout.tower.base)
    reach, lowest = float(tip) / 2, point(rotor_at, -tip)
    vane_end, vane_foot = point(vane_at, vane.width), point(vane_at, vane.width, mount.side * vane.height)
    side = (
        Guide(((-reach, 0, 0), (reach, 0, 0))),
        Distance((hub[0], 0, 0), hub, assumed=True),
        Distance((lowest[0], 0, 0), lowest, assumed=True),
        Distance((1, 0, base), (1, 0, base + float(layout.tower.height)), assumed=is_assumed(layout.tower.height)),
        wind,
    )
    front = (
        Guide(((0, -reach, 0), (0, reach, 0))),
        swept,
        Distance(point(rotor_at, 0, -tip), point(rotor_at, 0, tip), "Ø", is_assumed(tip)),
        Distance(vane_end, vane_foot, assumed=is_assumed(vane.height)),
    )
    foot = point(hinge, -sizes.arm.mouth_radius)
    plan = (
        Guide((point(rotor_at, 0, -tip), point(rotor_at, 0, tip))),
        Guide((axis, foot, point(hinge))),
        Distance((hub[0], 0, axis[2]), hub, "e = ", is_assumed(mount.eccentricity)),
        Distance(foot, point(hinge, vane.leading_edge), "Rv = ", True),
        Distance(
            point(hinge, vane.leading_edge),
            point(hinge, vane.leading_edge + vane.width),
            assumed=is_assumed(vane.width),
        ),
        wind,
    )
    above = 1.1 * sizes.bracket.housing_radius
    ends = point(rotor_at, above, 0, -mount.overhang), point(rotor_at, above)
    near: list[Distance | Angle | Guide] = [
        Distance(*ends, assumed=is_assumed(mount.overhang)),
        Guide((hub, abreast, ends[0])),
    ]
    if mount.tilt_deg:
        ahead = point(rotor_at, 0, 0, mount.overhang / 2)
        near.append(Angle(hub, ahead, (ahead[0], hub[1], hub[2]), is_assumed(mount.tilt_deg)))
    from_side, middle = (0.0, float(mount.side), 0.0), point(rotor_at, 0, 0, -0.6 * mount.overhang)
    return (
        AssemblyView("Side", from_side, UP, notes=side),
        AssemblyView("From upwind", (-1, 0, 0), UP, notes=front),
        AssemblyView("From above, without the tower", UP, (0, -mount.side, 0), notes=plan, omits=tuple(sorted(tower))),
        AssemblyView("Head", from_side, UP, (middle, float(mount.overhang)), notes=tuple(near)),
    )

"""The whole windmill. Its frame has its origin on the ground: Z up the tower axis, and the wind along +X."""

from __future__ import annotations

import math

from virya_cad.assemblies.assembly import Angle, Arrow, Assembly, AssemblyView, Distance, Placed, point
from virya_cad.assemblies.head import head
from virya_cad.assemblies.rotor import rotor
from virya_cad.assemblies.vane_arm import UP
from virya_cad.calc.calculation import Calculation, Layout
from virya_cad.calc.head.bracket import AXLE_MM, SHOULDER_GAP_MM
from virya_cad.calc.hubs.clamped import ClampedHubSizes
from virya_cad.calc.hubs.dynamo import DynamoSizes
from virya_cad.calc.hubs.round import RoundHubSizes
from virya_cad.calc.ledger import up
from virya_cad.calc.placement import axes, shift, turn_z
from virya_cad.calc.tower import TowerSizes
from virya_cad.design.sources import Assumed, is_assumed
from virya_cad.parts import tower as tower_parts
from virya_cad.parts.part import Part
from virya_cad.parts.shafts import generator_shaft, rotor_shaft
from virya_cad.parts.small_hubs import dynamo

STEPS = (
    "The tower and its foundation are not designed here: have them calculated for the site.",
    "Stand the tower plumb. Lower the head into it, and screw the bearing housing to the top pipe.",
    "Fit the rotor last, in still air, with its shaft held. Turn it and the head by hand through a whole turn.",
    "To stop the rotor, brake it or tie it to the head. Never tie it to the tower: the head must stay free to turn.",
)


def assemble(calculation: Calculation) -> Assembly:
    layout = calculation.layout
    on_tower = shift(z=layout.head.height)
    children = ((rotor(calculation, _shaft(layout)), on_tower @ layout.head.mounting.rotor), (head(layout), on_tower))
    return Assembly("windmill", "Windmill", _tower(layout.head.tower), (), children, steps=STEPS, views=_views(layout))


def _shaft(layout: Layout) -> Part:
    hub, drive = layout.rotor.hub, layout.drive
    if isinstance(hub, DynamoSizes):
        return dynamo(hub, layout.rotor.bar, AXLE_MM)
    assert isinstance(hub, RoundHubSizes | ClampedHubSizes)
    if drive:
        return rotor_shaft(
            hub, Assumed(up(layout.head.mounting.overhang - hub.depth + drive.small / 2 + 2 * drive.cord))
        )
    return generator_shaft(hub, SHOULDER_GAP_MM)


def _tower(tower: TowerSizes) -> tuple[Placed, ...]:
    parts = [Placed(tower_parts.tower_pipes(tower), shift(z=tower.height))]
    if lattice := tower.lattice:
        height = float(lattice.height) - tower_parts.PLATE_MM
        parts.append(Placed(tower_parts.lattice_top(lattice), shift(z=height + tower_parts.PLATE_MM / 2)))
        foot, top = (width / 2 / math.tan(math.pi / lattice.legs) for width in (lattice.foot_width, lattice.top_width))
        slant = math.hypot(foot - top, height)
        sin, cos, side = (foot - top) / slant, height / slant, tower_parts.lattice_side(lattice, slant)
        at = axes((-sin, 0, cos), (cos, 0, sin), (foot, 0, 0)) @ shift(z=-tower_parts.FACE_MM / 2)
        parts += [Placed(side, turn_z(360 * index / lattice.legs) @ at) for index in range(lattice.legs)]
    return tuple(parts)


def _views(layout: Layout) -> tuple[AssemblyView, ...]:
    sizes, mount, tip = layout.head, layout.head.mounting, float(layout.rotor.blade.tip)
    on_tower, wind = shift(z=sizes.height), Arrow("WIND", (1, 0, 0))
    rotor_at, vane_at = on_tower @ mount.rotor, on_tower @ sizes.vane_blade()
    hub, axis, abreast = point(rotor_at), point(on_tower), point(rotor_at, 0, 0, -mount.overhang)
    is_guess = is_assumed(sizes.tower.height)
    side: list[Distance | Angle | Arrow] = [
        Distance((hub[0], 0, 0), (hub[0], 0, hub[2]), assumed=True),
        Distance((0, 0, 0), (0, 0, float(sizes.tower.height)), assumed=is_guess),
        wind,
    ]
    near: list[Distance | Angle | Arrow] = [Distance(abreast, hub, assumed=is_assumed(mount.overhang))]
    if mount.tilt_deg:
        ahead = point(rotor_at, 0, 0, mount.overhang)
        near.append(Angle(hub, ahead, (ahead[0], hub[1], hub[2]), is_assumed(mount.tilt_deg)))
    hinge, radius = on_tower @ sizes.strip, float(sizes.arm.mouth_radius)
    plan = (
        Distance(axis, (0, hub[1], axis[2]), "e = ", is_assumed(mount.eccentricity)),
        Distance(point(hinge, -radius), point(hinge, sizes.vane.leading_edge), "Rv = ", True),
        Distance(point(vane_at), point(vane_at, sizes.vane.width), assumed=is_assumed(sizes.vane.width)),
        wind,
    )
    front = (Distance(hub, point(rotor_at, tip), "R"),)
    from_side = (0.0, float(mount.side), 0.0)
    return (
        AssemblyView("From the rotor's side", from_side, UP, notes=tuple(side)),
        AssemblyView("From above", UP, (0, 1, 0), notes=plan),
        AssemblyView("From upwind", (-1, 0, 0), UP, notes=front),
        AssemblyView(
            "Head, from the rotor's side", from_side, UP, (abreast, 1.7 * float(mount.overhang)), notes=tuple(near)
        ),
    )

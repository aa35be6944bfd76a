"""All that the head stands on, and the bolts that hold the head's bearing housing in it."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from virya_cad.assemblies.assembly import Assembly, AssemblyView, BoltedJoint, Distance, Placed, point
from virya_cad.assemblies.bolting import Bolting
from virya_cad.assemblies.stages import Move, Sling, Stage
from virya_cad.assemblies.tower.bolts import dipped
from virya_cad.assemblies.tower.brake import brake
from virya_cad.assemblies.tower.foundation import foundation
from virya_cad.assemblies.tower.gin_pole import gin_pole
from virya_cad.assemblies.tower.lattice import clamp_heights, lattice_assembly
from virya_cad.assemblies.tower.line_shaft import drum, line_shaft
from virya_cad.assemblies.tower.raising import raising_supplies
from virya_cad.assemblies.tower.sections import Section, section_bolts, sections
from virya_cad.assemblies.vane_arm import UP
from virya_cad.calc.calculation import Calculation, Layout
from virya_cad.calc.tower.housing import housing_bolt
from virya_cad.calc.tower.joints import GRADE, Flanges, Overlap
from virya_cad.calc.tower.lattice import Lattice
from virya_cad.calc.tower.sizes import TowerSizes, Works
from virya_cad.catalogue.bolt_choice import Bolt
from virya_cad.catalogue.fastener_lengths import bolt_standards
from virya_cad.catalogue.stock import next_up
from virya_cad.design.size_text import mm
from virya_cad.design.sources import Assumed, is_assumed
from virya_cad.geometry.pipe import WallHoles
from virya_cad.geometry.placement import IDENTITY, Placement, shift, turn_y, turn_z
from virya_cad.geometry.turned import SetScrew, Turned
from virya_cad.parts import fasteners
from virya_cad.parts.tower.lattice import collar
from virya_cad.parts.tower.own import OWN_TOWER, own_tower
from virya_cad.parts.vane_arm import STEEL, bearing_housing

SIDE = (0.0, -1.0, 0.0)
SET_BOLT_SHARE = 0.25  # ours: of a bolt's usual torque; more would dent the pipe
HOUSING_STEP = (
    "Bolt the bearing housing into the top pipe, with locking compound and all the washers listed. Take no longer "
    "bolts: they would jam the pin, and the head could not turn out of a storm."
)


def standing(calculation: Calculation) -> Assembly:
    """The windmill without its rotor and head."""
    layout, tower = calculation.layout, calculation.layout.tower
    screws = _housing_screws(layout)
    if tower.works is None:
        holes = (
            f"{len(screws)} holes of Ø{mm(screws[0].thread.medium_hole)}, evenly round it and {mm(-screws[0].z)} "
            "below its end"
        )
        steps = (
            "THE TOWER IS YOUR OWN, AND WAS NOT CHECKED. Give its maker the sheet with the loads on its top.",
            f"Its top pipe needs a bore of Ø{mm(Assumed(tower.standing_pipes[0][0].bore))}, and {holes}. Stand it "
            "plumb, and lower the head into it.",
            HOUSING_STEP,
            "Fit the rotor last, in still air, with its shaft held. Turn it and the head by hand through a whole turn.",
        )
        own = Placed(own_tower(tower, screws), shift(z=tower.height))
        return Assembly(
            "windmill",
            "Windmill",
            (own,),
            _housing_bolts(layout, screws, OWN_TOWER),
            steps=steps,
        )
    pipes = sections(tower, tower.works, WallHoles(-screws[0].z, len(screws), screws[0].thread.medium_hole))
    children = _tower(calculation, tower.works, pipes), foundation(tower.works)
    return Assembly(
        "windmill",
        "Windmill",
        (),
        _housing_bolts(layout, screws, pipes[0].pipe_id),
        tuple((child, IDENTITY) for child in children),
        steps=(
            "Cast the foundation, and build the tower lying, on its hinge. Slide the head into it.",
            HOUSING_STEP,
            "Fit the rotor, and raise the tower as the raising sheet says.",
        ),
    )


def _housing_screws(layout: Layout) -> list[SetScrew]:
    """With their heights from the tower's top."""
    pivot = layout.head.pivot
    housing = bearing_housing(pivot, layout.tower).body
    assert isinstance(housing, Turned)
    return [
        replace(each, z=each.z + pivot.housing_bottom - pivot.tower_top) for each in housing.set_screws if each.tapped
    ]


def _housing_bolts(layout: Layout, screws: list[SetScrew], pipe_id: str) -> tuple[BoltedJoint, ...]:
    tower, bolt = layout.tower, housing_bolt(layout.head.pivot, layout.tower)
    group, top = (
        Bolting("tower to bearing housing", layout.rotor.grade, (pipe_id, "bearing-housing")),
        shift(z=tower.base + tower.height),
    )
    faces = (top @ turn_z(hole.angle_deg) @ shift(tower.pipes[0][0] / 2, 0, hole.z) @ turn_y(-90) for hole in screws)
    return tuple(group.packed(bolt.chosen, bolt.washers, face, (STEEL, bolt.engaged)) for face in faces)


def _tower(calculation: Calculation, works: Works, pipes: list[Section]) -> Assembly:
    tower, shaft, on_feet = calculation.layout.tower, calculation.layout.line_shaft, shift(z=works.feet.height)
    children = [(each.assembly, each.at) for each in pipes]
    joints = [bolt for upper, lower in pairwise(pipes) for bolt in section_bolts(upper, lower)]
    pipe = tower.standing_pipes[-1][0]
    if tower.lattice:
        children.append((lattice_assembly(tower.lattice, pipe, works.feet), on_feet))
        joints += [each.moved(on_feet) for each in _set_bolts(tower.lattice, pipe.diameter)]
    if shaft:
        near = drum(shaft)[0], *_lowest_parts(children[-1][0], on_feet.inverse() @ children[-1][1])
        children.append((line_shaft(shaft, tower.lattice), on_feet))
        children.append((brake(shaft.mount, near), on_feet @ turn_z(shaft.mount.turn_deg)))
    poles = (gin_pole(works.rigging.pole, works.feet, works.lug),) if works.rigging.pole else ()
    return Assembly(
        "tower",
        "Tower",
        (),
        tuple(joints),
        tuple(children),
        jigs=tuple(Counter(placed.part for pole in poles for placed in pole.parts).items()),
        tools=poles,
        stages=tuple(_stages(tower, pipes)),
        slings=(
            Sling(
                (0, 0, float(tower.base + tower.height - works.lug.depth)),
                "by the lifting lug, with its foot on the hinge",
            ),
        ),
        steps=tuple(_tower_steps(tower, works)),
        views=tuple(_views(tower, works)),
        supplies=tuple(replace(each, use="raising") for each in raising_supplies(calculation)),
    )


def _lowest_parts(lowest: Assembly, at: Placement) -> Iterator[Placed]:
    """The brake's sheet shows what its shelf is welded to: the lowest lengths of two legs, or a pipe's foot plate."""
    legs = sorted((each for each in lowest.parts if "tower-leg-" in each.part.id), key=lambda each: each.at.origin[2])
    found = legs[:2] or [each for each in lowest.parts if each.part.id == "tower-foot-plate"]
    return (Placed(each.part, at @ each.at) for each in found)


def _set_bolts(lattice: Lattice, pipe: float) -> Iterator[BoltedJoint]:
    """Their ends press on the pipe, so their heads stand clear of the collars."""
    clamp, thread, part = lattice.clamp, lattice.clamp.thread, collar(lattice)
    assert isinstance(part.body, Turned)
    length = next_up(bolt_standards(thread)[0].lengths(thread.diameter), (clamp.collar_diameter - pipe) / 2 + 2)
    bolt = fasteners.bolt(Bolt(thread, length, bolt_standards(thread)[0]), GRADE)
    for height, screw in ((height, screw) for height in clamp_heights(lattice) for screw in part.body.set_screws):
        at = turn_z(screw.angle_deg) @ shift(pipe / 2 + length, 0, height + screw.z) @ turn_y(-90)
        torque = SET_BOLT_SHARE * thread.torque_nm(GRADE)
        yield dipped(BoltedJoint("clamp's set bolts", thread, length, torque, Placed(bolt, at), (), None, (part.id,)))


def _tower_steps(tower: TowerSizes, works: Works) -> Iterator[str]:
    joints = {type(each.joint) for each in works.lengths}
    lowest = "lattice" if tower.lattice else "lowest section"
    yield (
        f"Lay the {lowest} on trestles, and bolt its two lower lugs into the hinge's shoes. Leave those nuts just snug."
    )
    if Flanges in joints:
        yield "Add the sections in turn. Tighten each flange's bolts crosswise, in three rounds."
    if Overlap in joints:
        yield (
            "Grease the rings, and slide each pipe into the wider one up to its shoulder. Fit the set bolts with "
            "locking compound."
        )
    if tower.lattice:
        yield (
            "Slide the pipe through the upper clamp until it stands on the lower plate. Tighten opposite set bolts "
            "by turns, with locking compound."
        )
    yield "The lifting lug must point straight up as the tower lies."
    yield (
        "Bolt the earth conductor to a foot, on bare metal. Tighten all bolts again after a month, and then once a "
        "year, and look for rust and cracks at the welds."
    )


def _views(tower: TowerSizes, works: Works) -> Iterator[AssemblyView]:
    base, top, feet = float(tower.base), float(tower.base + tower.height), works.feet
    reach = max(float(feet.plate_width) / 2, feet.circle)
    sizes = [
        Distance((reach, 0, base), (reach, 0, top), assumed=is_assumed(tower.height)),
        Distance((-reach, 0, top - float(works.lug.depth)), (-reach, 0, top), "lug ", True),
    ]
    yield AssemblyView("Side; it lies down to the right", SIDE, UP, notes=tuple(sizes))
    distinct = {each.joint: each for each in reversed(works.lengths) if each.joint}
    for joint, length in list(distinct.items())[::-1][:4]:
        across = 0.6 * float(joint.outside if isinstance(joint, Flanges) else 1.3 * joint.lower.diameter)
        title = joint.name.replace("-", " ").capitalize()
        yield AssemblyView(title, SIDE, UP, ((0, 0, top - float(length.depth + length.free)), across), True)
    if lattice := tower.lattice:
        for title, height in zip(("Upper clamp", "Lower clamp"), clamp_heights(lattice), strict=True):
            yield AssemblyView(title, SIDE, UP, ((0, 0, base + height), 0.65 * lattice.taper.width_at(height)), True)
    else:
        yield AssemblyView(
            "Foot",
            SIDE,
            UP,
            ((0, 0, base), math.hypot(reach, float(feet.chair.height if feet.chair else 0) + 2 * feet.plate)),
        )


def _stages(tower: TowerSizes, pipes: list[Section]) -> Iterator[Stage]:
    lengths = (Move(each.assembly.id, UP) for each in reversed(pipes))
    moves: tuple[Move | str, ...] = (
        "tower-lattice",
        *lengths,
        Move("tower-line-shaft", (1, 0, 0)),
        Move("tower-brake", (0, 0, -1)),
    )
    yield Stage("From the foot up, as it lies", moves, None, (-0.3, -1, 0.1), (-1, 0, 0))
    for upper, lower in {each[0].length.joint: each for each in pairwise(pipes)}.values():
        joint = upper.length.joint
        assert joint
        reach = float(0.55 * joint.outside if isinstance(joint, Flanges) else joint.lower.diameter)
        yield Stage(
            f"The bolts of {joint.name.replace('-', ' ')}", ("flanges of *", "set bolts of *"), (point(lower.at), reach)
        )
    if lattice := tower.lattice:
        around = (0.0, 0.0, float(tower.base + lattice.height)), float(lattice.clamp.collar_diameter)
        yield Stage("Each clamp's set bolts", ("clamp's set bolts",), around)

"""The feet, their shoes and anchors, and the gear that raises the tower."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from virya_cad.calc.head.arm_members import PIPE_POWER
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Member, Mode, Stress, Values
from virya_cad.calc.structure.wrench import Wrench
from virya_cad.calc.tower.column import Column
from virya_cad.calc.tower.feet import (
    ANCHOR,
    CHAIR_HEIGHT,
    CHEEK,
    FOOT_BOLT,
    FOOT_PLATE,
    FOOT_WELD,
    GUSSET,
    LUG,
    RING,
    SOLE,
    SOLE_LENGTH,
    SPACING,
    Feet,
)
from virya_cad.calc.tower.foundation import CONCRETE_MPA, DEPTH, Foundation
from virya_cad.calc.tower.joints import GRADE, LUG_LENGTH, LUG_THICKNESS
from virya_cad.calc.tower.lattice_sizes import FOOT_WIDTH, LEG
from virya_cad.calc.tower.pipes import PIPES_KEY, pipe_key
from virya_cad.calc.tower.rigging import GIN_POLE
from virya_cad.calc.tower.sizes import Works
from virya_cad.catalogue.fasteners import Thread, like
from virya_cad.catalogue.pipes import Pipe
from virya_cad.geometry.placement import Array

NECK_FACTOR = 2.1  # fitted to CalculiX: √3 for shear, and a little for its uneven spread
YIELD = rules.STEEL.yield_mpa
CONCRETE_FACTOR, CONE_FACTOR = 1.5, 8.9  # γc, and k for a headed anchor in cracked concrete (EN 1992-4, from memory)
SHACKLE_PIN = 0.7  # ours: of its hole


@dataclass(frozen=True, kw_only=True)
class FootLoads:
    """The most on one foot. Lying, the hinge's two carry all, and the gin pole's shoe counts among them."""

    along: Array  # the tower
    across: Array  # its leg or lug
    on_bolt: Array
    uplift: Array
    level: Array  # on the shoe, in the plane of its cheeks
    sideways: Array  # and along its bolt


def foot_loads(column: Column, works: Works, at_foot: Wrench) -> FootLoads:
    feet, lattice, lying = works.feet, column.tower.lattice, column.frame.states.lying > 0
    below, slope = (0, 0, float(feet.bolt_height - feet.height)), lattice.taper.slope if lattice else 0.0
    loads, count, radius = at_foot.about(below), feet.count, feet.circle
    (fx, fy, fz), (mx, my, mz) = loads.force.T, loads.moment.T
    tipping = 2 * np.hypot(mx, my) / (count * radius)
    # Sloping legs carry a part of the shear along themselves. The ties share the rest among the legs.
    across = np.hypot(fx - my * slope / radius, fy + mx * slope / radius) / count + abs(mz) / (count * radius)
    along = tipping + abs(fz) / count
    level = 2 * across + slope * along  # with play in the holes, half of the shoes may take it all

    hinge = column.at_height(column.foot).about((-float(feet.hinge), 0, below[2]))
    (up, side, pushed), (swinging, _, twisting) = abs(hinge.force.T), abs(hinge.moment.T)
    pushed, up = pushed / 2 + swinging / float(feet.spacing), up / 2 + twisting / float(feet.spacing)
    pole = column.pulls.pole
    return FootLoads(
        along=np.where(lying, np.maximum(pushed, abs(pole)), along),
        across=np.where(lying, up + slope * pushed, across),
        on_bolt=np.where(lying, np.maximum(np.hypot(pushed, up), abs(pole)), np.hypot(along, level)),
        uplift=np.where(lying, 0, np.maximum(tipping + fz / count, 0)),
        level=np.where(lying, np.maximum(pushed, abs(pole.real)), level),
        sideways=np.where(lying, side + slope * pushed, level),
    )


def foot_members(column: Column, works: Works, at_foot: Wrench) -> Iterator[Member]:
    loads, lying = foot_loads(column, works, at_foot), column.frame.states.lying
    wider = FOOT_WIDTH if column.tower.lattice else SPACING
    modes = (*_plate(column, works.feet, loads, at_foot), *_lug(works.feet, loads, lying, wider))
    yield Member("tower-feet", "Tower's feet", ("tower-foot-*",), modes)
    yield Member("tower-shoes", "Shoes under the feet", ("tower-shoe-*",), tuple(_shoe(works.feet, loads)))
    yield Member(
        "tower-anchors", "Anchors", ("tower-anchor-*",), tuple(_anchors(works.feet, works.foundation, loads, wider))
    )


def raising_members(column: Column, works: Works) -> Iterator[Member]:
    lying, lug, pulls = column.frame.states.lying, works.lug, column.pulls
    pipe, thicker = lug.on.pipe, (LUG_THICKNESS,)
    stand_off = float(lug.offset - pipe.diameter / 2)
    outwards = lying * (abs(pulls.stay.imag) + abs(pulls.stay.real) * stand_off / float(lug.length))
    spread = 5 * (1 + min(float(lug.length / pipe.diameter), 4) / 4)
    values: Values = {"F": outwards, "k": spread, "t": float(pipe.wall)}
    wall = Stress(outwards / (spread * float(pipe.wall) ** 2), "[F]/([k]·[t]²)", values)
    along = lying * math.hypot(
        pulls.stay.real, abs(pulls.stay.imag) + 6 * abs(pulls.stay.real) * stand_off / lug.length
    )
    modes = (
        Mode(
            "Bearing of the shackle's pin in the lug",
            rules.force_over(lying * abs(pulls.stay), ("d", SHACKLE_PIN * lug.hole), ("t", lug.thickness)),
            YIELD,
            thicker,
        ),
        Mode(
            "Stress on the throat a of the lug's two welds",
            rules.force_over(along / 2, ("l", lug.length), ("a", lug.weld)),
            rules.weld_strength(),
            (LUG_LENGTH,),
            1,
        ),
        Mode(
            "Bending of the pipe's wall under the lug, with k = 5·(1 + l/4d)",
            wall,
            YIELD,
            (LUG_LENGTH,) if lug.length < 2 * pipe.diameter else (pipe_key(lug.on.row), PIPES_KEY),
            0.5 if lug.length < 2 * pipe.diameter else 1,
        ),
    )
    yield Member("tower-lifting-lug", "Lifting lug", ("tower-lifting-lug",), modes)
    if pole := works.rigging.pole:
        area, second, _ = rules.ring_section(pole.pipe.diameter, pole.pipe.bore)
        share = float(rules.buckling_share(np.array(pole.length / math.sqrt(second / area) / rules.EULER_SLENDERNESS)))
        force = lying * abs(pulls.pole)
        stress = Stress(force / (share * area), "[N]/([χ]·[A])", {"N": force, "χ": share, "A": area})
        what = "Buckling, where χ is the share of its yield load that it bears"
        yield Member("gin-pole", "Gin pole", (), (Mode(what, stress, YIELD, (GIN_POLE,), PIPE_POWER + 1.2),))


def _or_wider(key: str, thread: Thread, wider: str) -> tuple[str, ...]:
    """Where no thicker bolt is made, the feet must stand further apart."""
    return (wider,) if thread.diameter >= like(thread)[-1].diameter else (key,)


def _plate(column: Column, feet: Feet, loads: FootLoads, at_foot: Wrench) -> Iterator[Mode]:
    plate = float(feet.plate)
    if lattice := column.tower.lattice:
        leg = lattice.leg
        bent = rules.moment_over(loads.along * float(leg.width) / 8, float(leg.width) * plate**2 / 6)
        yield Mode("Bending of a foot plate between leg and lug", bent, YIELD, (FOOT_PLATE,), endurance=rules.WELD_TOE)
        moment = loads.across * float(feet.drop + plate + lattice.levels[-1])
        values: Values = {"N": loads.along, "A": leg.area, "M": moment, "W": leg.modulus}
        stress = Stress(loads.along / leg.area + moment / leg.modulus, "[N]/[A] + [M]/[W]", values)
        what = "Stress in a leg under its lowest bolt, and so in its welds to the plate"
        yield Mode(what, stress, YIELD, (LEG,), 2.5, rules.WELD_TOE)
        return
    pipe = column.tower.standing_pipes[-1][0]
    yield from chair_modes(feet, pipe, loads.along, loads.across).values()
    yield rules.ring_weld_mode(
        "the foot plate's two welds together", at_foot, 2, pipe.diameter, 2 * feet.weld, (FOOT_WELD,)
    )


def chair_modes(feet: Feet, pipe: Pipe, along: Array, across: Array) -> dict[str, Mode]:
    """By the part that is strained. A gusset hands its lug's force to the wall, and its moment to plate and ring."""
    chair, plate, radius = feet.chair, float(feet.plate), float(feet.shoe.radius)
    assert chair
    height, width = float(chair.height), float(chair.ring_diameter - pipe.diameter) / 2
    couple = along * (feet.circle - float(pipe.diameter) / 2) / height
    bent = rules.moment_over(along * radius / 5 + across * float(feet.drop), (2 * radius + plate) * plate**2 / 6)
    pressed = rules.force_over(along, ("l", feet.shoe.lug + plate), ("t", chair.gusset))
    gusset = Mode("Stress in a gusset above its lug", pressed, YIELD, (GUSSET,), 1, rules.WELD_TOE)
    necked = rules.force_over(NECK_FACTOR * couple, ("b", width), ("t", chair.gusset))
    if necked.mpa.max() > pressed.mpa.max():  # under a narrow ring
        what = f"Stress in a gusset's top, as {NECK_FACTOR:g} times the shear of the ring's force"
        gusset = Mode(what, necked, YIELD, (GUSSET,), 1, rules.WELD_TOE)
    # A ring that is pushed at two opposite points, and held by the wall's shear, bends with about a sixth of F·r.
    values: Values = {"F": couple, "r": float(pipe.diameter) / 2 + width / 2, "b": width, "t": float(chair.ring)}
    mpa = couple * (1 + values["r"] / width) / (width * float(chair.ring))
    ring = Stress(mpa, "[F]·(1 + [r]/[b])/([b]·[t])", values)
    sheared = rules.force_over(math.sqrt(3) * along, ("h", height), ("t", pipe.wall))
    return {
        "plate": Mode(
            "Bending of the foot plate between lug and gusset", bent, YIELD, (FOOT_PLATE,), endurance=rules.WELD_TOE
        ),
        "gusset": gusset,
        "ring": Mode("Stress in the ring, which holds the gussets' tops", ring, YIELD, (RING,), 1, rules.WELD_TOE),
        "wall": Mode("Shear in the pipe's wall along a gusset, times √3", sheared, YIELD, (CHAIR_HEIGHT,), 1),
    }


def _lug(feet: Feet, loads: FootLoads, lying: Array, wider: str) -> Iterator[Mode]:
    shoe, force = feet.shoe, loads.on_bolt
    bent = (loads.across * lying + loads.level * (1 - lying)) * float(feet.drop)
    width, bolt = 2 * shoe.radius, _or_wider(FOOT_BOLT, shoe.bolt, wider)
    yield rules.bolt_mode("a foot's bolt, in each of its two sections", 0 * force, force / 2, shoe.bolt, GRADE, bolt)
    yield _pin_bearing("lug", force, shoe.bolt, shoe.lug, LUG)
    stress = rules.bar_stress(loads.along, bent * (1 - lying), bent * lying, width, shoe.lug, shoe.hole)
    yield Mode(
        "Stress in a lug and its butt weld, on the section at the hole", stress, YIELD, (LUG,), 1.5, rules.BACKED_BUTT
    )


def _shoe(feet: Feet, loads: FootLoads) -> Iterator[Mode]:
    shoe, rise = feet.shoe, float(feet.rise)
    yield _pin_bearing("cheek", loads.on_bolt / 2, shoe.bolt, shoe.cheek, CHEEK)
    width = 2 * shoe.radius
    ways = np.stack([loads.sideways, 0 * loads.level], axis=1), np.stack([0 * loads.level, loads.level], axis=1)
    stress = rules.bar_stress(loads.along[:, None] / 2, ways[0] * rise / 2, ways[1] * rise / 2, width, shoe.cheek)
    yield Mode(
        "Stress at the foot of a cheek, in its butt weld",
        rules.at_worst(stress),
        YIELD,
        (CHEEK,),
        1.7,
        rules.BACKED_BUTT,
    )
    force = np.maximum(_anchor_pull(feet, loads), loads.along / 2)
    bent = rules.moment_over(force * float(shoe.anchor_pitch - shoe.grip) / 2, float(shoe.length * shoe.sole**2) / 6)
    yield Mode("Bending of a sole beside the cheek", bent, YIELD, (SOLE,), endurance=rules.WELD_TOE)


def _anchors(feet: Feet, block: Foundation, loads: FootLoads, wider: str) -> Iterator[Mode]:
    shoe, pull = feet.shoe, _anchor_pull(feet, loads)
    yield rules.bolt_mode("an anchor", pull, loads.level / 2, shoe.anchor, GRADE, _or_wider(ANCHOR, shoe.anchor, wider))
    pressed = rules.force_over(loads.along + 4 * (pull - loads.uplift / 2), ("l", shoe.length), ("b", shoe.width))
    yield Mode("Pressure on the grout, at a sole's edge", pressed, CONCRETE_MPA / CONCRETE_FACTOR, (SOLE_LENGTH,), 1.5)
    # Two neighbouring feet pull together where the wind meets a face, and then share their cones.
    depth, edge = (
        float(block.embedded),
        float(block.width) / 2 - max(abs(size) for place in feet.places for size in place),
    )
    within = min(0.5 + max(edge, 0) / (3 * depth), 1) ** 2 * min(
        (1 + float(feet.spacing) / (3 * depth)) / math.sqrt(2), 1
    )
    force = 2 * pull
    cone = Stress(force / (within * depth**2), "[F]/([ψ]·[h]²)", {"F": force, "ψ": within, "h": depth})
    what = "Pull on the cone of concrete over a foot's anchors, h deep, of which the edge and the neighbours leave ψ"
    yield Mode(what, cone, CONE_FACTOR * math.sqrt(CONCRETE_MPA / depth) / CONCRETE_FACTOR, (DEPTH,), 1.5)


def _anchor_pull(feet: Feet, loads: FootLoads) -> Array:
    """A level force on the bolt tips the sole over its edge, on the grout."""
    shoe = feet.shoe
    return np.asarray(
        loads.uplift / 2 + loads.level * float((feet.rise + shoe.sole) / min(0.8 * shoe.length, shoe.anchor_pitch))
    )


def _pin_bearing(part: str, force: Array, bolt: Thread, thickness: float, key: str) -> Mode:
    """As for a pin: the hole must not stretch, or the tower would rock."""
    stress = rules.force_over(force, ("d", bolt.diameter), ("t", thickness))
    return Mode(f"Bearing of the bolt in a {part}", stress, 1.5 * YIELD, (key,), 1)

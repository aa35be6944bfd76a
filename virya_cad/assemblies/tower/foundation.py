"""The concrete with its anchors and shoes, in the windmill frame."""

from __future__ import annotations

import math
from collections.abc import Iterator

from virya_cad.assemblies.assembly import Assembly, AssemblyView, BoltedJoint, Distance, Guide, Placed
from virya_cad.assemblies.bolting import at_most
from virya_cad.assemblies.stages import Move, Sling, Stage
from virya_cad.assemblies.tower.bolts import bolting, dipped
from virya_cad.assemblies.tower.gin_pole import eye_seam
from virya_cad.assemblies.vane_arm import UP
from virya_cad.calc.tower.feet import LUG_PLAY_MM, Feet
from virya_cad.calc.tower.foundation import BAR_PITCH_MM, CONCRETE, COVER_MM, REBAR_KG_M3, Foundation
from virya_cad.calc.tower.joints import GRADE
from virya_cad.calc.tower.sizes import Works
from virya_cad.catalogue.bolt_choice import Rod
from virya_cad.catalogue.rounding import up
from virya_cad.design.size_text import mm
from virya_cad.design.sources import Assumed, is_assumed
from virya_cad.geometry.casting import Pocket
from virya_cad.geometry.placement import axes, shift, turn_x, turn_z
from virya_cad.geometry.sheet import Sheet
from virya_cad.parts import fasteners
from virya_cad.parts.part import Supply
from virya_cad.parts.tower import feet as parts
from virya_cad.parts.weld import Weld

ANCHOR_PRELOAD_SHARE = 0.5  # ours: of what the thread may take, since the hole under the washer is wide
PIN_PRELOAD_SHARE = 0.1  # ours: more would bend the cheeks
TAIL_MM = 10.0  # of an anchor, under its lowest nut


def foundation(works: Works) -> Assembly:
    feet, block, anchor = works.feet, works.foundation, works.feet.shoe.anchor
    plate, nut = parts.anchor_plate(anchor), fasteners.galvanised(fasteners.nut(anchor, GRADE))
    assert isinstance(plate.body, Sheet)
    thickness, height = float(plate.body.thickness), anchor.nut_height
    top, under = float(feet.shoe.grout + feet.shoe.sole), float(block.embedded) + thickness + height
    head = float(feet.shoe.stud) - anchor.washer_thickness
    cut = up(head + anchor.washer_thickness + top + under + TAIL_MM, 10)
    group, rod = bolting("shoe to anchor", "tower-shoe-sole"), Rod(anchor, cut - head, cut)
    most = ANCHOR_PRELOAD_SHARE * anchor.preload(GRADE)
    joints = (
        at_most(dipped(group.through(rod, shift(x, y, top) @ turn_x(180), feet.shoe.sole)), most)
        for x, y in block.anchors
    )
    cast_in = [
        Placed(part, shift(x, y, z))
        for x, y in block.anchors
        for part, z in ((nut, -block.embedded), (plate, -block.embedded - thickness / 2), (nut, -under))
    ]
    room, deepest = math.sqrt(2) * 2 * float(plate.body.outline.bounds[2]) + 1, cut - float(feet.shoe.stud) - top
    pockets = [
        Pocket(at, anchor.diameter, block.embedded - height, room, deepest - block.embedded + height)
        for at in block.anchors
    ]
    rods = [(x, y, anchor) for x, y in block.anchors]
    shoe = _shoe(feet)
    return Assembly(
        "foundation",
        "Foundation",
        (Placed(parts.concrete(block, pockets)), *cast_in),
        (*joints, *_foot_bolts(feet)),
        tuple((shoe, shift(x, y, top)) for x, y in block.shoes),
        jigs=((parts.anchor_template(rods), 1),),
        steps=_steps(works),
        views=_views(feet, block),
        stages=_stages(feet, block),
        supplies=tuple(_supplies(feet, block)),
    )


def _foot_bolts(feet: Feet) -> Iterator[BoltedJoint]:
    """Their heads lie outwards. They are pins, so the shank is plain where such a bolt is made."""
    shoe, group = feet.shoe, bolting("foot to shoe", "tower-shoe-cheek", "tower-foot-lug", "tower-shoe-cheek")
    for x, y in feet.places:
        face = shift(x, y, feet.bolt_height) @ turn_x(90 if y >= 0 else -90) @ shift(z=-shoe.grip / 2)
        joint = group.with_nut(shoe.bolt, face, shoe.grip, shank=shoe.grip - shoe.cheek)
        yield at_most(dipped(joint), PIN_PRELOAD_SHARE * shoe.bolt.preload(GRADE))


def _shoe(feet: Feet) -> Assembly:
    """Its origin is in the middle of the sole's upper face."""
    shoe, cheek, rise = feet.shoe, parts.cheek(feet), float(feet.rise)
    inside, outside = float(shoe.lug + LUG_PLAY_MM) / 2, float(shoe.grip) / 2
    cheeks = [Placed(cheek, axes((0, 0, -1), (0, 1, 0), (0, side * (inside + outside) / 2, rise))) for side in (-1, 1)]
    seam, joins = eye_seam(cheeks[1], (1,)), (cheek.id, "tower-shoe-sole")
    tip = rise + float(shoe.radius)
    sizes = (
        Distance((0, -inside, tip), (0, inside, tip), assumed=True),
        Distance((0, outside, 0), (0, outside, rise), assumed=True),
    )
    return Assembly(
        "tower-shoe",
        "Shoe",
        (Placed(parts.sole(shoe), shift(z=-shoe.sole / 2) @ turn_z(90)), *cheeks),
        welds=(Weld(seam, "butt", shoe.cheek, joins, "right through, from outside", 2, preparation="bevel"),),
        stages=(Stage("The cheeks", ("tower-shoe-sole", Move(cheek.id, UP)), towards=(0.8, 0.45, 0.4)),),
        slings=(Sling((0, 0, rise), "by a bolt through the cheeks"),),
        steps=(
            "Bolt the two cheeks together with their bevels outwards, and between them a lug and a shim of "
            f"{mm(Assumed(LUG_PLAY_MM))}.",
            "Stand them square in the middle of the sole, with the bolt over its two holes. Weld each in turn, a run "
            "at a time.",
            "Let it cool before you take the bolt out. Galvanise or paint it.",
        ),
        views=(
            AssemblyView("Front", (1, 0, 0), UP, notes=sizes),
            AssemblyView("Side", (0, 1, 0), UP),
            AssemblyView("From above", UP, (-1, 0, 0)),
        ),
    )


def _supplies(feet: Feet, block: Foundation) -> Iterator[Supply]:
    mass = math.pi / 4 * float(block.bar**2 * block.bar_length) * REBAR_KG_M3 * 1e-9
    size = f"ribbed B500, Ø{mm(block.bar)} × {mm(block.bar_length)}"
    yield Supply("reinforcing-bar", "Reinforcing bar", 4 * block.bars_each_way, size, round(mass, 4))
    shoe = feet.shoe
    litres = len(block.shoes) * float((shoe.width + shoe.grout) * (shoe.length + shoe.grout) * shoe.grout) * 1e-6
    yield Supply("grout", "Grout", 1, f"non-shrinking, {up(litres):g} litres")


def _steps(works: Works) -> tuple[str, ...]:
    feet, block, soil = works.feet, works.foundation, works.foundation.soil
    standing = feet.shoe.grout + feet.shoe.sole + feet.shoe.stud
    pole = " Do the same for the gin pole's, which stands apart." if works.rigging.pole else ""
    return (
        f"SOIL: this block is for {soil.description}, which bears {mm(soil.bearing_kpa)} kPa. Look into the pit. On "
        "peat, fill, a slope or wetter ground, do not use it: ask for a block for that soil. It must reach "
        "below the frost.",
        "Choose the side of the hinge: the tower will lie there, and the raising sheet gives the room that it needs. "
        "Dig the pit to size, and cast straight against the undisturbed soil, which helps to hold the block.",
        f"Tie two meshes of {block.bars_each_way} × {block.bars_each_way} bars, about {mm(Assumed(BAR_PITCH_MM))} "
        f"apart. One lies {mm(Assumed(COVER_MM))} above the bottom, and the other as far under the top.",
        f"Lock a plate between two nuts on each anchor. Hang them plumb from the template, {mm(standing)} out of the "
        "concrete, and tape the threads.",
        f"Pour {CONCRETE} in one go, and compact it. Let its top stand above the ground, and fall to the edges. Keep "
        "it wet for a week, and wait four weeks before you raise the tower.",
        f"Set the shoes on their lower nuts. Level the hinge's two with each other to 1* in 1000, for the tower will "
        f"lean as they do, and grout under them.{pole} Grout the others when the "
        "tower stands plumb.",
    )


def _stages(feet: Feet, block: Foundation) -> tuple[Stage, ...]:
    (x, y), (u, v), down = map(float, block.anchors[0]), map(float, feet.places[0]), (0.0, 0.0, -1.0)
    lowest = (x, y, -float(block.embedded)), 3 * float(feet.shoe.anchor.diameter)
    shoe = (u, v, float(feet.bolt_height) / 2), 0.6 * float(feet.shoe.width)
    return (
        Stage("The end of each anchor", ("shoe to anchor", Move("nut-*|tower-anchor-plate", down)), lowest),
        Stage("The concrete, cast round them", (Move("concrete", down),)),
        Stage("Each shoe", (Move("tower-shoe", UP), "foot to shoe", "shoe to anchor"), shoe),
    )


def _views(feet: Feet, block: Foundation) -> tuple[AssemblyView, ...]:
    half, depth, (x, y) = float(block.width) / 2, float(block.depth), map(float, block.anchors[1])
    hinge, level, wide = float(feet.hinge), float(feet.bolt_height), is_assumed(block.width)
    plan: list[Distance | Guide] = [
        Distance((-half, -half, 0), (half, -half, 0), assumed=wide),
        Distance((half, -half, 0), (half, half, 0), assumed=wide),
        Distance((hinge, -float(feet.spacing) / 2, 0), (hinge, float(feet.spacing) / 2, 0), "hinge, ", True),
        Distance((hinge, half, 0), (half, half, 0), assumed=True),
        Guide(((hinge, -half, 0), (hinge, half, 0))),
    ]
    meshes = (Guide(((x, COVER_MM - half, z), (x, half - COVER_MM, z))) for z in (-COVER_MM, COVER_MM - depth))
    section: tuple[Distance | Guide, ...] = (
        Distance((x, half, -depth), (x, half, 0), assumed=is_assumed(block.depth)),
        Distance((x, -y, -float(block.embedded)), (x, -y, 0), assumed=True),
        *meshes,
    )
    shoe, middle = feet.shoe, float(feet.spacing) / 2
    sizes = (
        Distance((x, y, 0), (x, y, float(shoe.grout)), "grout ", True),
        Distance((x, 2 * middle - y, 0), (x, 2 * middle - y, level), assumed=True),
    )
    # The view of one shoe stops short of the next, unless they stand too close for that.
    alone = max(
        min(0.9 * max(level, float(shoe.width)), 2 * middle - 0.6 * float(shoe.width)),
        math.hypot(level, float(shoe.width) / 2),
    )
    for across, _ in block.shoes[len(feet.places) :]:
        plan.append(Distance((float(across), 0, 0), (hinge, 0, 0), "gin pole's shoe, ", True))
    return (
        AssemblyView("From above", UP, (0, 1, 0), notes=tuple(plan)),
        AssemblyView(
            "Along the hinge, with the two meshes",
            (1, 0, 0),
            UP,
            ((x, 0, -depth / 2), 1.02 * math.hypot(half, depth / 2)),
            True,
            section,
        ),
        AssemblyView("Shoe", (1, 0, 0), UP, ((x, middle, level / 2), alone), True, sizes),
    )

"""The brake's shelf, lever and shoes, drawn on. The frame is the lever's, with its origin at the top of the feet."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from virya_cad.assemblies.assembly import Assembly, AssemblyView, BoltedJoint, Distance, Guide, Placed, point
from virya_cad.assemblies.bolting import at_most
from virya_cad.assemblies.stages import Move, Stage
from virya_cad.assemblies.tower.bolts import bolting, dipped
from virya_cad.assemblies.vane_arm import UP
from virya_cad.calc.drive.brake import LEAST_GAP_MM, PRELOAD_MM, WEAR_GAP_MM
from virya_cad.calc.structure.rules import THINNEST_FILLET_MM
from virya_cad.calc.tower.brake_mount import GRIP_MM, RIM_MM, BrakeMount
from virya_cad.calc.tower.joints import GRADE
from virya_cad.catalogue.bolt_choice import Rod
from virya_cad.catalogue.rounding import up
from virya_cad.design.size_text import mm
from virya_cad.design.sources import Assumed
from virya_cad.geometry.placement import Placement, Vector, shift, turn_x, turn_z
from virya_cad.parts import fasteners
from virya_cad.parts.part import Supply
from virya_cad.parts.tower import brake as parts
from virya_cad.parts.weld import Weld, joined, line

SHELF, LEVER, SHOE, WASHER, HANGER = (f"tower-brake-{name}" for name in ("shelf", "lever", "shoe", "washer", "hanger"))
SNUG_SHARE = 0.03  # ours: of a bolt's usual preload, since these bolts are pins
APPLYING = (
    "Lift the latch bolt out of the hole OFF, and let it ride on the shelf. Pull the lever over steadily, taking ten* "
    "seconds, until the bolt drops into the hole ON. See that it is right down. A sudden stop may break the cord."
)
WEAR = (
    f"With the brake on, the gap at the spring's stop washer must be {mm(Assumed(LEAST_GAP_MM))} to "
    f"{mm(Assumed(WEAR_GAP_MM))} mm. With no gap the brake does not hold."
)


def brake(mount: BrakeMount, near: Iterable[Placed]) -> Assembly:
    """`near` are the drum and the parts of the tower that the shelf is welded to, from the top of the feet."""
    context = tuple(Placed(each.part, turn_z(-mount.turn_deg) @ each.at) for each in near)
    shelf, (low, high) = Placed(parts.shelf(mount), shift(z=mount.shelf_top - mount.plate / 2)), mount.shelf_sides
    sides = () if mount.span else (low + RIM_MM + mount.plate / 2, high - RIM_MM - mount.plate / 2)
    hangers = [
        Placed(parts.hanger(mount), shift(mount.shelf_edge + RIM_MM, y, mount.shelf_top) @ turn_x(90)) for y in sides
    ]
    lever = Placed(parts.lever(mount), _lever_frame(mount) @ shift(z=mount.plate / 2))
    return Assembly(
        "tower-brake",
        "Brake",
        (shelf, *hangers, lever, *_shoes(mount), *_spring_rod(mount)),
        tuple(_pins(mount)),
        welds=tuple(_hanger_welds(mount, hangers[0]) if hangers else _leg_welds(mount, context)),
        steps=_steps(mount),
        views=tuple(_views(mount)),
        stages=tuple(_stages(mount)),
        context=context,
        supplies=(
            Supply("shaft-guard", "Guard", 1, "galvanised mesh, 12* × 12*, 2* m² with clips"),
            Supply("brake-latch-chain", "Chain for the latch bolt", 1, "light, galvanised, 300* long, with two rings"),
        ),
        after_welding=(LEVER, SHOE, WASHER, "tower-brake-spring", "tower-brake-drum", "rod-*", "bolt-*", "nut-*"),
    )


def _at(place: complex, height: float) -> Vector:
    return float(place.real), float(place.imag), float(height)


def _lever_frame(mount: BrakeMount) -> Placement:
    """The origin is at the pivot, on the shelf's upper face."""
    return shift(*_at(mount.brake.pivot, mount.shelf_top)) @ turn_z(math.degrees(mount.brake.half_swing_rad))


def _shoes_frame(mount: BrakeMount) -> Placement:
    """The origin is on the shaft, at half the shoes' height."""
    return shift(z=mount.drum_floor + mount.brake.height / 2) @ turn_z(mount.brake.shoes_turn_deg)


def _rod_frame(mount: BrakeMount) -> Placement:
    """The origin is between the shoes, and z runs along the rod towards its spring."""
    return _shoes_frame(mount) @ shift(-mount.brake.rod_offset) @ turn_x(90)


def _shoes(mount: BrakeMount) -> Iterator[Placed]:
    """The fixed shoe lies on a washer that is as thick as the lever under the other."""
    for turn in (0, 180):
        yield Placed(parts.shoe(mount), _shoes_frame(mount) @ turn_x(turn) @ shift(z=-mount.brake.height / 2))
    yield Placed(parts.pad(mount), shift(*_at(mount.brake.pin(-1), mount.shelf_top + mount.plate / 2)))


def _spring_rod(mount: BrakeMount) -> Iterator[Placed]:
    brake, at, plate = mount.brake, _rod_frame(mount), float(mount.plate)
    thread, back, nut_height = brake.thread, float(brake.back), brake.thread.nut_height
    stop, top = float(brake.face) - WEAR_GAP_MM - plate, back + plate + float(brake.spring) - WEAR_GAP_MM
    end = up(back + plate + nut_height + 2 * thread.pitch)
    cut = up(end + brake.rod_end(plate) - WEAR_GAP_MM, 5)
    yield Placed(fasteners.galvanised(fasteners.rod(Rod(thread, cut - end, cut), GRADE)), at)
    yield Placed(parts.spring(brake), at @ shift(z=back + plate))
    for z in (-back - plate, stop, back, top):
        yield Placed(parts.pad(mount), at @ shift(z=z + plate / 2))
    for z in (-back - plate - nut_height, stop - nut_height, top + plate):
        yield Placed(fasteners.galvanised(fasteners.nut(thread, GRADE)), at @ shift(z=z))


def _pins(mount: BrakeMount) -> Iterator[BoltedJoint]:
    """The shoes' bolts go in from below, and the lever's from above."""
    brake, top, plate = mount.brake, mount.shelf_top, mount.plate
    pins = (
        (
            bolting("pin of the fixed shoe", SHELF, WASHER, SHOE),
            shift(*_at(brake.pin(-1), top - plate)),
            2 * plate + brake.height,
        ),
        (bolting("pin of the moving shoe", LEVER, SHOE), shift(*_at(brake.pin(1), top)), plate + brake.height),
        (bolting("pivot of the lever", LEVER, SHELF), shift(*_at(brake.pivot, top + plate)) @ turn_x(180), 2 * plate),
        (
            bolting("latch bolt", LEVER, SHELF),
            shift(*_at(mount.latch_hole(True), top + plate)) @ turn_x(180),
            2 * plate,
        ),
    )
    for group, face, grip in pins:
        yield at_most(dipped(group.with_nut(brake.thread, face, grip)), SNUG_SHARE * brake.thread.preload(GRADE))


def _leg_welds(mount: BrakeMount, context: tuple[Placed, ...]) -> Iterator[Weld]:
    assert mount.span
    leg = next(each.part.id for each in context if each.part.id.startswith("tower-leg-"))
    ends = ((mount.guard, mount.span / 2 - inwards, mount.shelf_top) for inwards in (0, mount.leg))
    seam = line(next(ends), next(ends), (1, 0, 1))
    yield Weld(seam, "fillet", Assumed(THINNEST_FILLET_MM), (SHELF, leg), "from above, across each leg", 2)


def _hanger_welds(mount: BrakeMount, hanger: Placed) -> Iterator[Weld]:
    half, length = float(mount.plate) / 2, float(mount.hanger_length)
    for other, y, way in ((SHELF, 0.0, 1), ("tower-foot-plate", -float(mount.shelf_top), -1)):
        seam = joined(line((0, y, z), (length, y, z), (0, way, z / half), hanger.at) for z in (half, -half))
        yield Weld(seam, "fillet", Assumed(THINNEST_FILLET_MM), (HANGER, other), "", 2, True)


def _fixing_step(mount: BrakeMount) -> str:
    away = "As the tower lies, look from its foot to its top. "
    pivot = (
        f"The lever's pivot must lie {mm(Assumed(round(abs(mount.brake.pivot))))} from the shaft's middle, within 1*."
    )
    if mount.span:
        return (
            f"{away}Weld the shelf to the outside of the two legs of the face on your left, square to the tower's "
            f"axis. Its punched face is towards the top, {mm(Assumed(round(mount.shelf_top)))} above the legs' feet. "
            f"{pivot} Paint the welds."
        )
    return (
        f"{away}The shelf will stick out on your left. Weld the hangers to its punched face, {mm(Assumed(RIM_MM))} "
        f"from its edges, and then under the foot plate. {pivot} Do this before the section is galvanised or painted."
    )


def _steps(mount: BrakeMount) -> tuple[str, ...]:
    brake, gap = mount.brake, mm(Assumed(WEAR_GAP_MM))
    return (
        "Fit and set the brake while the tower lies. It tilts with the tower, and is on while that is raised or "
        "lowered. THE BRAKE IS DRAWN ON.",
        _fixing_step(mount),
        "Run the stop nut on the rod. Add a washer, a shoe with its hollow towards that nut, a washer, the spring, a "
        f"washer and a nut. Press the spring by {mm(Assumed(PRELOAD_MM))}, to {mm(brake.spring)}, where it gives "
        f"{brake.preload_n:.0f} N. Never turn these two nuts again.",
        "Bolt the lever and that shoe to the shelf, with a washer under the shoe. Slide the other shoe on the rod, and "
        "bolt it to the lever. Grease these three bolts, and leave them just snug: all must swing, and none may sag.",
        "SET THE BRAKE: latch the lever ON. Hold the stop nut, and tighten the nut behind the lever's shoe until the "
        f"gap between the stop washer and the wood is {gap}. Take up wear in the same way. {WEAR}",
        f"Try it. Latched OFF, the shaft turns freely. Latched ON, it holds {brake.torque_nm:.0f} Nm or more: push a "
        "blade round by hand, and the cord must slip while the drum stands still.",
        f"TO STOP: {APPLYING} The handle moves {mount.hand_travel:.0f} mm, and needs up to {mount.hand_force_n:.0f} N. "
        "Chain the latch bolt to the lever. Its nut goes on only for raising, lowering and work.",
        "Put the guard round all that turns within reach, and close to the tower. Cut a slot in it for the lever: "
        "handle and latch bolt stay outside. Lead the pump's belt out on another side.",
    )


def _views(mount: BrakeMount) -> Iterator[AssemblyView]:
    brake, level, rod = mount.brake, float(mount.drum_floor + mount.brake.height / 2), _rod_frame(mount)
    tip, nose = point(_lever_frame(mount), mount.handle + GRIP_MM / 2), -brake.room[0]
    middle, reach = (tip[0] + nose) / 2, max(0.52 * (tip[0] - nose), 0.62 * (mount.span or 0))
    pivot, off = brake.pivot, mount.latch_hole(False) - brake.pivot
    resting = Guide((_at(pivot, level), _at(pivot + off * float(mount.handle / mount.latch), level)))
    top = float(mount.drum_floor + brake.drum_length) - 1
    notes = resting, Distance((0, 0, level), _at(pivot, level), "to the pivot ", True)
    title = "From above; the chain line is the lever when off"
    yield AssemblyView(title, UP, (0, 1, 0), ((middle, 0, top), reach), True, notes)
    side, back = float(brake.pad) / 2, float(brake.back + mount.plate)
    sizes = (
        Distance(point(rod, -side, 0, brake.face - WEAR_GAP_MM), point(rod, -side, 0, brake.face), "gap ", True),
        Distance(point(rod, -side, 0, back), point(rod, -side, 0, back + brake.spring - WEAR_GAP_MM), assumed=True),
    )
    yield AssemblyView("Shoes and spring", UP, (0, 1, 0), ((0, 0, level), 1.05 * brake.room[0]), True, sizes)
    x, shelf = float(mount.guard), float(mount.shelf_top)
    height = Distance((x, 0, 0), (x, 0, shelf), assumed=True)
    around = (float(mount.latch_hole(True).real) / 2, 0.0, shelf), 0.65 * float(mount.latch_hole(True).real)
    yield AssemblyView("Side", (0, -1, 0), UP, around, False, (height,))


def _stages(mount: BrakeMount) -> Iterator[Stage]:
    seen, on_rod = (0.35, -0.6, 0.7), "nut-*|tower-brake-spring|tower-brake-washer"
    yield Stage(
        "Shelf and lever", (SHELF, Move(HANGER, UP), Move(LEVER, UP), "pivot of the lever", "latch bolt"), None, seen
    )
    moves = (Move(SHOE, (0, 1, 0), True), "rod-*", on_rod, "pin of the fixed shoe", "pin of the moving shoe")
    yield Stage("Shoes and spring", moves, (point(_shoes_frame(mount)), mount.brake.room[0]), seen)

"""The brake's shelf, lever and shoes, drawn on. The frame is the lever's, with its origin at the top of the feet."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from virya_cad.assemblies.assembly import Assembly, AssemblyView, BoltedJoint, Distance, Guide, Placed, direction, point
from virya_cad.assemblies.bolting import at_most
from virya_cad.assemblies.stages import Move, Sling, Stage
from virya_cad.assemblies.tower.bolts import bolting, dipped
from virya_cad.assemblies.vane_arm import UP
from virya_cad.calc.drive.brake import LEAST_GAP_MM, WEAR_GAP_MM
from virya_cad.calc.structure.rules import THINNEST_FILLET_MM
from virya_cad.calc.tower.brake_mount import GRIP_MM, RIM_MM, BrakeMount
from virya_cad.calc.tower.joints import GRADE
from virya_cad.catalogue.bolt_choice import Rod
from virya_cad.catalogue.rounding import down, up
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
    f"While it is on, the gap at the stop washer must be {mm(Assumed(LEAST_GAP_MM))} to {mm(Assumed(WEAR_GAP_MM))} mm: "
    "with no gap it does not hold."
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
        slings=(Sling(_at(mount.latch_hole(False), mount.shelf_top), "round the bare shelf, and fit the rest later"),),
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


def _rod(mount: BrakeMount) -> Rod:
    """The rod's `length` lies on the side of its spring. The nut there starts on it while the spring is free."""
    brake, thread = mount.brake, mount.brake.thread
    end = up(brake.back + mount.plate + thread.nut_height + 2 * thread.pitch)
    cut = up(end + brake.rod_end(mount.plate) - WEAR_GAP_MM, 5)
    return Rod(thread, cut - end, cut)


def _stop(mount: BrakeMount) -> float:
    """The stop washer lies on its nut at this z of the rod's frame."""
    return float(mount.brake.face - WEAR_GAP_MM - mount.plate)


def _spring_rod(mount: BrakeMount) -> Iterator[Placed]:
    brake, at, plate = mount.brake, _rod_frame(mount), float(mount.plate)
    thread, back, nut_height = brake.thread, float(brake.back), brake.thread.nut_height
    stop, top = _stop(mount), back + plate + float(brake.spring) - WEAR_GAP_MM
    yield Placed(fasteners.galvanised(fasteners.rod(_rod(mount), GRADE)), at)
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
    pivot, pin = (mm(Assumed(round(abs(each)))) for each in (mount.brake.pivot, mount.brake.pin(-1)))
    places = f"Its two drilled holes must lie {pin} and {pivot} from the shaft's axis, within 1*."
    if mount.span:
        return (
            "As the tower lies, look from foot to top. Weld the shelf across the outside of the face on your left, "
            f"square to the shaft, with its punched face towards the top, {mm(mount.shelf_top)} from the legs' feet. "
            f"{places} Grind or pack it to suit, and paint the welds."
        )
    return (
        "Before the lowest section is painted, lay it as it will lie on its hinge, and look from foot to top. Weld the "
        f"hangers to the shelf's punched face, {mm(Assumed(RIM_MM))} from its edges, and then under the foot plate, so "
        f"that the shelf sticks out on your left. {places}"
    )


def _steps(mount: BrakeMount) -> tuple[str, ...]:
    brake = mount.brake
    return (
        _fixing_step(mount),
        f"Run the stop nut {mm(Assumed(round(_rod(mount).length - _stop(mount))))} past the rod's end. Stack on it a "
        "brake washer, the fixed shoe, a brake washer, the spring, a brake washer and a nut. Press the spring to "
        f"{mm(brake.spring)} ({brake.preload_n:.0f} N). Never turn these two nuts again.",
        "Bolt on the lever, and that shoe on a brake washer. Slide the other shoe on the rod, and bolt it to the "
        "lever. Grease the three bolts, and leave them just snug. Chain the latch bolt to the lever.",
        "SET THE BRAKE before the tower is raised. Latch it ON, as drawn. Grip the rod between the shoes, and tighten "
        f"the nut behind the lever's shoe until the gap at the stop washer is {mm(Assumed(WEAR_GAP_MM))}. Take up wear "
        f"in the same way, before the gap is under {mm(Assumed(LEAST_GAP_MM))}. WITH NO GAP IT DOES NOT HOLD.",
        f"Latched OFF, the shaft must turn freely. Latched ON, it holds {down(brake.torque_nm):.0f} Nm: push a blade "
        "round, and the cord must slip before the drum does. The latch bolt gets its nut only for raising, lowering "
        "and work.",
        "Put the guard round all that turns within reach, close to the tower, with a slot for the lever. Handle and "
        "latch bolt stay outside. Lead the pump's belt out on another side.",
    )


def _views(mount: BrakeMount) -> Iterator[AssemblyView]:
    brake, level, rod = mount.brake, float(mount.drum_floor + mount.brake.height / 2), _rod_frame(mount)
    tip, nose = point(_lever_frame(mount), mount.handle + GRIP_MM / 2), -brake.room[0]
    middle, reach = (tip[0] + nose) / 2, max(0.52 * (tip[0] - nose), 0.62 * (mount.span or 0))
    pivot, off = brake.pivot, mount.latch_hole(False) - brake.pivot
    resting = Guide((_at(pivot, level), _at(pivot + off * float(mount.handle / mount.latch), level)))
    top = float(mount.drum_floor + brake.drum_length) - 1
    title = "From above; the chain line is OFF"
    yield AssemblyView(title, UP, (0, 1, 0), ((middle, 0, top), reach), True, (resting,))
    side, back = float(brake.pad) / 2, float(brake.back + mount.plate)
    sizes = (
        Distance(point(rod, -side, 0, brake.face - WEAR_GAP_MM), point(rod, -side, 0, brake.face), "gap ", True),
        Distance(point(rod, -side, 0, back), point(rod, -side, 0, back + brake.spring - WEAR_GAP_MM), assumed=True),
    )
    around = point(rod, z=brake.back), 0.75 * float(brake.rod_end(mount.plate))
    yield AssemblyView("Stop washer and spring", UP, direction(rod, 1, 0, 0), around, True, sizes)
    x, shelf = float(mount.guard), float(mount.shelf_top)
    y = -float(mount.span) / 2 if mount.span else float(mount.shelf_sides[0])
    height = Distance((x, y, 0), (x, y, shelf), assumed=True)
    yield AssemblyView("Shelf, from the side", (0, -1, 0), UP, ((x, y, shelf / 2), 1.6 * abs(shelf)), False, (height,))


def _stages(mount: BrakeMount) -> Iterator[Stage]:
    """A brake under a foot plate is seen from below."""
    brake, rod, stack = mount.brake, _rod_frame(mount), f"nut-*|{WASHER}|tower-brake-spring"
    out, back, above = direction(rod, 0, 0, 1), direction(rod, 0, 0, -1), 1 if mount.span else -1
    seen, across = (0.35, -0.6, 0.7 * above), direction(rod, -0.6, 0.8 * above, 0.15)
    moves = SHELF, Move(HANGER, UP), Move(LEVER, UP), "pivot of the lever", "latch bolt"
    yield Stage("Shelf and lever", moves, (point(_lever_frame(mount), mount.latch / 2), float(mount.latch)), seen)
    stop = point(rod, z=_stop(mount)), float(brake.pad)
    yield Stage("Stop nut and stop washer", ("rod-*", Move(stack, back)), stop, across)
    spring = point(rod, z=brake.back + mount.plate + brake.spring / 2), float(brake.spring / 2 + mount.plate)
    yield Stage("Fixed shoe and spring", (Move(SHOE, out), Move(stack, out)), spring, across)
    setting = point(rod, z=-brake.back), float(brake.pad)
    yield Stage("The lever's shoe, and the nut for wear", (Move(SHOE, back), Move(stack, back)), setting, across)
    tails = point(_shoes_frame(mount), brake.arm), float(brake.back)
    yield Stage("The shoes' pins", (Move(WASHER, (0, -1, 0)), "pin of the *"), tails, seen)

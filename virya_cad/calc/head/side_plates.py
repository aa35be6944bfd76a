"""Brackets that lie along the shaft, under a motor's feet or two pillow blocks."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from virya_cad.calc.head.bracket import SHOULDER_GAP_MM, BearingSizes, BracketSizes, FeetSizes
from virya_cad.calc.head.bracket_backing import BACKING, Backing, backing_thickness
from virya_cad.calc.head.mounting import SIN_ARM, Mounting
from virya_cad.calc.head.seat import Seat, plate_around
from virya_cad.calc.ledger import Ledger
from virya_cad.catalogue.fasteners import THREADS, Thread
from virya_cad.catalogue.machines import FRAMES, PILLOW_BLOCKS, Frame
from virya_cad.catalogue.rounding import down, near, up
from virya_cad.design.sources import Assumed
from virya_cad.geometry.placement import Placement, axes

HOUSING_OVER_HEIGHT = 0.92  # a motor's radius over its frame number
TOWER_GAP_MM = 25.0  # room for the nuts behind a side plate

# Each size of a frame, with the key that replaces it.
OWN_FEET = {
    "height": "shaft_height_mm",
    "across": "feet_across_mm",
    "along": "feet_along_mm",
    "to_shoulder": "feet_to_shoulder_mm",
    "hole": "foot_hole_mm",
}


def size_feet(seat: Seat) -> tuple[BracketSizes, Mounting]:
    ledger, hub, given = seat.ledger, seat.hub, seat.ledger.design.bracket
    suited = (f for f in FRAMES.values() if f.shaft >= hub.shaft and f.across > 2.6 * seat.half_pipe)
    if given.shaft_height_mm:
        suited = (f for f in FRAMES.values() if f.height >= given.shaft_height_mm - 5)
    number = ledger.pick("bracket.frame", next(suited, FRAMES[315]).height, "the smallest housing with the hub's shaft")
    cure = f"Give one of {', '.join(map(str, FRAMES))}"
    ledger.require(number in FRAMES, "bracket.frame", f"{number} is no IEC frame size", cure)
    frame, thickness = _own_feet(ledger, FRAMES[number]), seat.plate(0.07)
    _clear_of_pipe(
        seat, frame.across, THREADS[frame.bolt], "bracket.feet_across_mm" if given.feet_across_mm else "bracket.frame"
    )
    mount = seat.mounting(frame.height + thickness, seat.tower_radius + TOWER_GAP_MM)
    behind_rotor = mount.bevel_overhang + hub.depth
    least = behind_rotor + seat.half_bevel + SHOULDER_GAP_MM
    mount = seat.overhang(mount, max(behind_rotor + frame.to_shoulder + frame.along / 2, least), least)
    front = mount.overhang - behind_rotor - frame.to_shoulder
    holes = tuple((x, side * frame.across / 2) for x in (front, front - frame.along) for side in (-1, 1))
    at = _side_plate(mount, frame.height, thickness)
    backing, (left, low, right, high) = _backing(seat, mount, at, thickness), plate_around(seat, holes, 2 * frame.hole)
    if backing:  # as much steel again as it is thick, behind its opening
        left = min(left, Assumed(down(-seat.half_bevel - backing.slide - backing.thickness)))
    return FeetSizes(
        kind="feet",
        thickness=thickness,
        bounds=(left, low, right, high),
        holes=holes,
        hole=frame.hole,
        at=at,
        backing=backing,
        least_overhang=least,
        housing_radius=_housing_radius(ledger, frame),
        frame=frame,
        frame_size=None if _has_own_feet(ledger) else Assumed(number) if ledger.is_assumed("bracket.frame") else number,
    ), mount


def _has_own_feet(ledger: Ledger) -> bool:
    return any(ledger.given(f"bracket.{key}") for key in OWN_FEET.values())


def _own_feet(ledger: Ledger, usual: Frame) -> Frame:
    """No report prints a motor's feet, and one frame size comes in several lengths."""
    guessed = {
        name: Assumed(getattr(usual, name))
        for name in (OWN_FEET if _has_own_feet(ledger) else ("across", "along", "hole"))
    }
    sizes: dict[str, Any] = {name: ledger.given(f"bracket.{OWN_FEET[name]}") or size for name, size in guessed.items()}
    return replace(
        usual,
        **sizes,
        bolt=_bolt_through(ledger, usual.bolt, sizes["hole"] if ledger.given("bracket.foot_hole_mm") else None),
    )


def _bolt_through(ledger: Ledger, usual: str, hole: float | None) -> str:
    """The thickest of the design's system, for a bought part's hole."""
    return ledger.stock.thread_within(hole - 0.4 if hole else 1.06 * THREADS[usual].diameter).name


def _housing_radius(ledger: Ledger, frame: Frame) -> float:
    usual, given = near(HOUSING_OVER_HEIGHT * frame.height), ledger.given("bracket.housing_diameter_mm")
    if not (given and _has_own_feet(ledger)):
        return ledger.assume("bracket.housing_radius_mm", usual, "an envelope")
    problem = f"a housing of Ø{given:g} would reach below its feet, which are {frame.height:g} under the shaft"
    ledger.require(
        given / 2 < frame.height, "bracket.housing_diameter_mm", problem, "Check it and bracket.shaft_height_mm"
    )
    return max(given / 2, usual)


def size_bearings(seat: Seat) -> tuple[BracketSizes, Mounting]:
    ledger, hub, drive = seat.ledger, seat.hub, seat.drive
    assert drive
    block = min(PILLOW_BLOCKS, key=lambda block: abs(block.shaft - hub.shaft))
    problem = f"no standard pillow block takes a shaft of {hub.shaft:g} mm"
    ledger.require(block.shaft == hub.shaft, "hub.shaft_diameter_mm", problem, f"Give {block.shaft:g}")
    ledger.pick("bracket.pillow_block", block.name, "KD 634 does not draw the head; the usual bearing for this shaft")
    block = replace(block, bolt=_bolt_through(ledger, block.bolt, None))
    bolt, thickness = THREADS[block.bolt], seat.plate(0.1)
    _clear_of_pipe(seat, block.hole_distance, bolt, "hub.shaft_diameter_mm")
    mount = seat.mounting(Assumed(block.height) + thickness, max(seat.tower_radius + TOWER_GAP_MM, drive.small))
    margin = max(block.width / 2, 1.5 * bolt.medium_hole) + 2
    least = up(mount.bevel_overhang + max(seat.half_bevel, margin) + 3 * SHOULDER_GAP_MM + hub.depth)
    mount = seat.overhang(mount, up(least, 10), least)
    to_plate = mount.overhang - mount.bevel_overhang
    # One bearing close behind the hub, and one close before the big wheel.
    wheel = mount.overhang + drive.small / 2
    xs = down(to_plate - hub.depth - 3 * SHOULDER_GAP_MM - margin), up(to_plate - wheel + 2.5 * drive.cord + margin)
    holes = tuple((Assumed(x), Assumed(side * block.hole_distance / 2)) for x in xs for side in (-1, 1))
    return BearingSizes(
        kind="bearings",
        thickness=thickness,
        bounds=plate_around(seat, holes, margin),
        holes=holes,
        hole=Assumed(bolt.medium_hole),
        at=_side_plate(mount, block.height, thickness),
        least_overhang=least,
        housing_radius=block.length / 2,
        block=block,
        places=(xs[0] - to_plate, xs[1] - to_plate),
    ), mount


def _backing(seat: Seat, mount: Mounting, at: Placement, bracket: float) -> Backing | None:
    """Without room it is left out and not refused, as a design may have inherited the key."""
    ledger, key, thickness = seat.ledger, "bracket.backing_plate", backing_thickness(seat.ledger.stock, bracket)
    if not ledger.pick(key, False, "the bracket alone carries the generator"):
        return None
    room = float(mount.pin_distance * SIN_ARM - seat.tower_radius - TOWER_GAP_MM)
    if thickness > room:
        ledger.settle(key, False, "it has no room beside the tower")
        return None
    x, y, _ = ((mount.rotor @ at).inverse() @ mount.arm).matrix[:3, 0].tolist()
    thickest = max(size for size in ledger.stock.thicknesses if size <= room)
    thickness = ledger.assume(BACKING, thickness, "about twice the bracket's", most=thickest)
    return Backing(thickness, float(seat.pivot.front.diameter) / 2, math.atan2(y, x))


def _side_plate(mount: Mounting, height: float, thickness: float) -> Placement:
    """Its x points upwind along the shaft. The rotor frame's Y points left."""
    origin = (0, -mount.side * (height + thickness / 2), mount.bevel_overhang - mount.overhang)
    return axes((0, 0, 1), (0, mount.side, 0), origin)


def _clear_of_pipe(seat: Seat, across: float, bolt: Thread, key: str) -> None:
    problem = "the nuts behind the bracket would lie on the vane arm's front pipe"
    fits = across / 2 - bolt.washer_diameter / 2 >= seat.pivot.front.diameter / 2
    seat.ledger.require(fits, key, problem, "Take a larger one, or a thinner arm.front_pipe_mm")

"""The plate on the arm's bevel, which sets the rotor's eccentricity and overhang.

A side plate lies along the shaft and carries a motor's feet or two pillow blocks. A front plate lies across it
and carries a flange or a dynamo's axle. Places along the shaft are z in the rotor frame.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from virya_cad.calc.arcs import Point
from virya_cad.calc.head.mounting import SIN_ARM, Mounting
from virya_cad.calc.head.pin import Pivot
from virya_cad.calc.hubs.hub import HubSizes, Tapping, tapping
from virya_cad.calc.ledger import Ledger, down, near, up
from virya_cad.calc.placement import Placement, axes
from virya_cad.calc.polycord import Drive
from virya_cad.catalogue.fasteners import THREADS, Thread
from virya_cad.catalogue.machines import FRAMES, PILLOW_BLOCKS, Frame, PillowBlock
from virya_cad.catalogue.stock import SHEET_THICKNESSES, nearest
from virya_cad.design.sources import Assumed, marked_like

SHOULDER_GAP_MM = 3.0  # between the hub and the housing behind it
HOUSING_OVER_HEIGHT = 0.92  # a motor's radius over its frame number
TOWER_GAP_MM = 25.0  # room for the nuts behind a side plate
AXLE_MM = 20.0  # how far a dynamo's axle stands out
NOT_PRINTED = "KD 763 does not print it; measure the generator"


@dataclass(frozen=True, kw_only=True)
class BracketSizes:
    """The plate's own origin is the middle of the pipe's end, and `at` takes it to the rotor frame."""

    kind: str
    thickness: float
    bounds: tuple[float, float, float, float]
    holes: tuple[Point, ...]
    hole: float
    at: Placement  # +z points away from the pipe
    least_overhang: float
    housing_radius: float


@dataclass(frozen=True, kw_only=True)
class FeetSizes(BracketSizes):
    frame: Frame


@dataclass(frozen=True, kw_only=True)
class BearingSizes(BracketSizes):
    block: PillowBlock
    places: tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class FrontSizes(BracketSizes):
    """`standoff` is the distance piece that a larger overhang needs. A dynamo has no `tapped` holes."""

    reach: float
    standoff: float
    housing_length: float = 0.0
    collar: float = 0.0
    bolt_circle: float = 0.0
    tapped: Tapping | None = None


@dataclass(frozen=True)
class _Seat:
    """What every bracket starts from."""

    ledger: Ledger
    hub: HubSizes
    pivot: Pivot
    drive: Drive | None
    tower_radius: float
    tilt: float
    side: int

    @property
    def half_bevel(self) -> float:
        """Half the long axis of the pipe's cut end, with room for the weld."""
        return self.pivot.front.diameter / 2 / SIN_ARM + 2 * self.pivot.front.wall

    @property
    def half_pipe(self) -> float:
        return self.pivot.front.diameter / 2 + 2 * self.pivot.front.wall

    def plate(self, share: float, most: float = math.inf) -> float:
        auto = nearest([size for size in SHEET_THICKNESSES[8:] if size <= most], share * self.pivot.front.diameter)
        return self.ledger.choose("bracket.thickness_mm", auto, "scaled with the front pipe")

    def mounting(self, reach: float, least_offset: float) -> Mounting:
        """With the rotor's overhang still to be found. `reach` is from the bevel's middle sideways to the shaft."""
        ledger, key, pivot = self.ledger, "head.eccentricity_mm", self.pivot
        least = up(reach + max(least_offset, SIN_ARM * (self.half_pipe + pivot.pin / 2 + 5)), 5)
        if self.drive:
            eccentricity = ledger.derive(key, self.drive.eccentricity, "follows from the Polycord's wheels")
            problem = f"the Polycord's wheels set it to {self.drive.eccentricity:.1f} mm"
            ledger.require(abs(eccentricity - self.drive.eccentricity) < 0.1, key, problem, 'Give "auto"')
            eccentricity, key = self.drive.eccentricity, "transmission.ratio"
            cure = f"Raise it or transmission.cord_diameter_mm until the wheels give {least:g} mm"
        else:
            auto = max(near(0.085 * ledger.design.rotor.diameter_mm, 5), least)
            eccentricity, cure = (
                ledger.choose(key, auto, "8.5 % of the diameter"),
                f'Give at least {least:g}, or "auto"',
            )
        problem = f"at an eccentricity of {eccentricity:.0f} mm the bracket has no room beside the tower"
        ledger.require(eccentricity >= least, key, problem, cure)
        distance = ledger.derive("arm.pin_distance_mm", (eccentricity - reach) / SIN_ARM, "gives the eccentricity")
        return Mounting(self.tilt, self.side, eccentricity, 0.0, distance)

    def overhang(self, mount: Mounting, usual: float, least: float) -> Mounting:
        key = "head.overhang_mm"
        overhang = self.ledger.choose(key, usual, "follows from the bracket, the generator and the hub")
        problem = f"this bracket, generator and hub need {up(least):g} mm"
        self.ledger.require(overhang >= least - 0.5, key, problem, f'Give at least {up(least):g}, or "auto"')
        return Mounting(mount.tilt_deg, mount.side, mount.eccentricity, max(overhang, least), mount.pin_distance)


def size_bracket(
    ledger: Ledger, hub: HubSizes, pivot: Pivot, drive: Drive | None, tower_radius: float
) -> tuple[BracketSizes, Mounting]:
    design = ledger.design
    is_dynamo = design.hub.kind == "dynamo"
    problem = "a hub dynamo has no turning shaft that could drive a Polycord"
    ledger.require(
        not (is_dynamo and drive), "hub.kind", problem, 'Take another hub, or set transmission.kind to "none"'
    )
    # The hub or the drive decides, so that changing either needs no second key.
    forced = "axle" if is_dynamo else "bearings" if drive else None
    kind = forced or design.bracket.kind
    ledger.require(
        forced is not None or kind in ("auto", "feet", "flange"),
        "bracket.kind",
        f'"{kind}" is for a {"hub dynamo" if kind == "axle" else "Polycord drive"}, and this windmill has none',
        'Give "feet", "flange" or "auto"',
    )
    kind = "feet" if kind == "auto" else kind
    ledger.settle("bracket.kind", kind, "follows from the hub and the drive")
    if drive:
        tilt = ledger.derive("head.tilt_deg", 0.0, "a Polycord drive needs a level shaft")
        problem = "a Polycord drive needs a level rotor shaft, or the cord runs off its wheels"
        ledger.require(tilt == 0, "head.tilt_deg", problem, "Give 0, and gain clearance with head.overhang_mm")
    else:
        tilt = ledger.choose("head.tilt_deg", 5, "as in KD 614")
    seat = _Seat(ledger, hub, pivot, drive, tower_radius, tilt, 1 if design.head.side == "left" else -1)
    return {"feet": _feet, "bearings": _bearings, "flange": _flange, "axle": _axle}[kind](seat)


def _side_plate(mount: Mounting, height: float, thickness: float) -> Placement:
    """Its x points upwind along the shaft. The rotor frame's Y points left."""
    origin = (0, -mount.side * (height + thickness / 2), mount.bevel_overhang - mount.overhang)
    return axes((0, 0, 1), (0, mount.side, 0), origin)


def _front_plate(mount: Mounting, reach: float, thickness: float) -> Placement:
    """Its x points from the pipe to the shaft."""
    origin = (0, -mount.side * reach, mount.bevel_overhang - mount.overhang + thickness / 2)
    return axes((0, mount.side, 0), (0, 0, 1), origin)


def _around(seat: _Seat, holes: tuple[Point, ...], margin: float) -> tuple[float, float, float, float]:
    """The plate that covers the pipe's end and these holes."""
    left = min(-seat.half_bevel, min(x for x, _ in holes) - margin)
    right = max(seat.half_bevel, max(x for x, _ in holes) + margin)
    half = max(seat.half_pipe, max(y for _, y in holes) + margin)
    return Assumed(down(left)), Assumed(-up(half)), Assumed(up(right)), Assumed(up(half))


def _clear_of_pipe(seat: _Seat, across: float, bolt: Thread, key: str) -> None:
    problem = "the nuts behind the bracket would lie on the vane arm's front pipe"
    fits = across / 2 - bolt.washer_diameter / 2 >= seat.pivot.front.diameter / 2
    seat.ledger.require(fits, key, problem, "Take a larger one, or a thinner arm.front_pipe_mm")


def _feet(seat: _Seat) -> tuple[BracketSizes, Mounting]:
    ledger, hub = seat.ledger, seat.hub
    suited = (f for f in FRAMES.values() if f.shaft >= hub.shaft and f.across > 2.6 * seat.half_pipe)
    number = ledger.pick("bracket.frame", next(suited, FRAMES[315]).height, "the smallest housing with the hub's shaft")
    cure = f"Give one of {', '.join(map(str, FRAMES))}"
    ledger.require(number in FRAMES, "bracket.frame", f"{number} is no IEC frame size", cure)
    frame, thickness = FRAMES[number], seat.plate(0.07)
    _clear_of_pipe(seat, frame.across, THREADS[frame.bolt], "bracket.frame")
    mount = seat.mounting(frame.height + thickness, seat.tower_radius + TOWER_GAP_MM)
    behind_rotor = mount.bevel_overhang + hub.depth
    least = behind_rotor + seat.half_bevel + SHOULDER_GAP_MM
    mount = seat.overhang(mount, max(behind_rotor + frame.to_shoulder + frame.along / 2, least), least)
    front = mount.overhang - behind_rotor - frame.to_shoulder
    holes = tuple((x, side * frame.across / 2) for x in (front, front - frame.along) for side in (-1, 1))
    return FeetSizes(
        kind="feet",
        thickness=thickness,
        bounds=_around(seat, holes, 2 * frame.hole),
        holes=holes,
        hole=frame.hole,
        at=_side_plate(mount, frame.height, thickness),
        least_overhang=least,
        housing_radius=ledger.assume(
            "bracket.housing_radius_mm", near(HOUSING_OVER_HEIGHT * frame.height), "an envelope"
        ),
        frame=frame,
    ), mount


def _bearings(seat: _Seat) -> tuple[BracketSizes, Mounting]:
    ledger, hub, drive = seat.ledger, seat.hub, seat.drive
    assert drive
    block = min(PILLOW_BLOCKS, key=lambda block: abs(block.shaft - hub.shaft))
    problem = f"no standard pillow block takes a shaft of {hub.shaft:g} mm"
    ledger.require(block.shaft == hub.shaft, "hub.shaft_diameter_mm", problem, f"Give {block.shaft:g}")
    ledger.pick("bracket.pillow_block", block.name, "KD 634 does not draw the head; the usual bearing for this shaft")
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
        bounds=_around(seat, holes, margin),
        holes=holes,
        hole=Assumed(bolt.medium_hole),
        at=_side_plate(mount, block.height, thickness),
        least_overhang=least,
        housing_radius=block.length / 2,
        block=block,
        places=(xs[0] - to_plate, xs[1] - to_plate),
    ), mount


def _reach(seat: _Seat, room: float) -> float:
    """`room` is the radius round the shaft that bolts and nuts need behind the plate."""
    least = up(seat.pivot.front.diameter / 2 / SIN_ARM + room)
    reach = seat.ledger.choose("bracket.reach_mm", up(least + 2 * seat.pivot.front.wall), "just clear of the pipe")
    problem = "the bolts behind the bracket would lie on the vane arm's front pipe"
    seat.ledger.require(reach >= least, "bracket.reach_mm", problem, f'Give at least {least:g}, or "auto"')
    return reach


def _flange(seat: _Seat) -> tuple[BracketSizes, Mounting]:
    ledger, shaft, thickness = seat.ledger, seat.hub.shaft, seat.plate(0.11)
    collar = ledger.choose("bracket.collar_mm", max(near(2.5 * shaft, 5), 60), "2.5 shaft diameters, as in KD 763")
    diameter = ledger.choose("bracket.housing_diameter_mm", max(near(7.8 * shaft, 5), collar + 20), "as in KD 763")
    problem = f"the collar must be wider than the shaft ({shaft:g} mm) and narrower than the housing ({diameter:g} mm)"
    ledger.require(shaft + 5 < collar < diameter, "bracket.collar_mm", problem, 'Correct it, or give "auto"')
    bolt = ledger.bolt("bracket.bolt", max(collar / 16, 5), NOT_PRINTED)
    length = ledger.choose("bracket.housing_length_mm", near(max(3 * shaft, 8 * bolt.diameter), 5), NOT_PRINTED)
    circle = ledger.choose("bracket.bolt_circle_mm", down(collar - 2.5 * bolt.diameter), NOT_PRINTED)
    auto = min(8, 2 * int(math.pi * circle / (2.8 * bolt.washer_diameter)))
    count = ledger.pick("bracket.bolts", max(auto, 3), NOT_PRINTED)
    ledger.require(
        circle + 1.5 * bolt.diameter <= collar and circle * math.sin(math.pi / count) > bolt.washer_diameter,
        "bracket.bolt_circle_mm",
        f"{count} {bolt.name} bolts on a circle of {circle:g} mm do not fit a collar of {collar:g} mm",
        "Correct the circle, or take fewer or smaller bolts",
    )
    reach = _reach(seat, (circle + bolt.washer_diameter) / 2)
    mount = seat.mounting(reach, seat.tower_radius)
    least = mount.bevel_overhang + thickness + length + SHOULDER_GAP_MM + seat.hub.depth
    mount = seat.overhang(mount, least, least)
    standoff = _standoff(seat, mount, least, 1)
    tapped = tapping(bolt, thickness + standoff)
    problem = f"a housing {length:g} mm long is too short for {bolt.name} bolts"
    ledger.require(tapped.depth < length, "bracket.housing_length_mm", problem, "Measure it again")
    angles = [math.tau * (index + 0.5) / count for index in range(count)]
    holes = tuple((reach + circle / 2 * math.cos(a), circle / 2 * math.sin(a)) for a in angles)
    edge = max(collar / 2, circle / 2 + 1.5 * bolt.medium_hole)
    return FrontSizes(
        kind="flange",
        thickness=thickness,
        bounds=_around(seat, ((reach, 0.0),), edge),
        holes=holes,
        hole=bolt.medium_hole,
        at=_front_plate(mount, reach, thickness),
        least_overhang=least,
        housing_radius=diameter / 2,
        reach=reach,
        standoff=standoff,
        housing_length=length,
        collar=collar,
        bolt_circle=circle,
        tapped=tapped,
    ), mount


def _axle(seat: _Seat) -> tuple[BracketSizes, Mounting]:
    hub, most = seat.hub, AXLE_MM - seat.hub.shaft - 1
    thickness = seat.plate(0.12, max(most, SHEET_THICKNESSES[8]))
    problem = f"a dynamo's axle is too short for a plate of {thickness:g} mm and its nut"
    seat.ledger.require(thickness <= most, "bracket.thickness_mm", problem, f"Give at most {most:g}")
    reach = _reach(seat, 1.2 * hub.shaft)
    mount = seat.mounting(reach, seat.tower_radius)
    least = mount.bevel_overhang + thickness + hub.depth
    mount = seat.overhang(mount, least, least)
    return FrontSizes(
        kind="axle",
        thickness=thickness,
        bounds=_around(seat, ((reach, 0.0),), 2 * hub.shaft),
        holes=((reach, 0.0),),
        hole=hub.shaft,
        at=_front_plate(mount, reach, thickness),
        least_overhang=least,
        housing_radius=hub.edge,
        reach=reach,
        standoff=_standoff(seat, mount, least, AXLE_MM + 5),
    ), mount


def _standoff(seat: _Seat, mount: Mounting, usual: float, shortest: float) -> float:
    extra = marked_like(mount.overhang - usual, usual)
    if extra < 1e-6:
        return 0.0
    problem = f"the distance piece behind the generator would be only {extra:.1f} mm long"
    cure = f'Give "auto", or at least {up(usual + shortest):g}'
    seat.ledger.require(extra >= shortest, "head.overhang_mm", problem, cure)
    return extra

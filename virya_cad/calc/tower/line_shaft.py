"""The Polycord's shaft down the tower: its lengths, couplings and bearings. Heights are from the top of the feet."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from virya_cad.calc.drive.brake import Brake, brake_for
from virya_cad.calc.drive.gear import Gear
from virya_cad.calc.drive.members import SHAFT, slip_torque_nm
from virya_cad.calc.head.masses import STEEL_KG_MM3
from virya_cad.calc.head.pin import Pivot
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Member, Mode, Stress
from virya_cad.calc.structure.states import GRAVITY, States
from virya_cad.calc.structure.verdict import Limit
from virya_cad.calc.tower.brake_mount import BrakeMount, brake_modes, mount_brake
from virya_cad.calc.tower.joints import PipeLength
from virya_cad.calc.tower.sizes import TowerSizes
from virya_cad.catalogue.machines import BallBearing
from virya_cad.catalogue.materials import STAINLESS_BAR_MPA
from virya_cad.catalogue.ranges import StockRange
from virya_cad.catalogue.rounding import up
from virya_cad.catalogue.stock import key_for
from virya_cad.design.sources import Assumed
from virya_cad.geometry.placement import Array

SPAN = "transmission.bearing_span_mm"
# Ours, all of them.
WHIRLING_MARGIN = 1.25  # over the speed without load
LONGEST_SHAFT_MM = 3000.0  # as ground bar is sold
SEAT_OVER_SHAFT, IN_PIPE_STEP_MM, CLEAR_MM, SHOULDER_MM = 2.4, 50.0, 25.0, 4.0
STAINLESS_MODULUS_MPA, AXIAL_RATING = 195e3, 0.5


@dataclass(frozen=True)
class Guide:
    """A bearing: in a disc inside a pipe, or without one in a ring that is stayed to the lattice's legs."""

    height: float  # of its seat's lower face
    pipe: PipeLength | None


@dataclass(frozen=True, kw_only=True)
class LineShaft:
    stock: StockRange
    bearing: BallBearing
    top: float  # where it meets the head's own shaft
    length: float  # of each piece
    count: int
    seat: float  # of each end in its coupling
    guides: tuple[Guide, ...]  # from the top down
    head_bearing: float
    highest_rpm: float
    mount: BrakeMount

    @property
    def brake(self) -> Brake:
        return self.mount.brake

    @property
    def diameter(self) -> float:
        return Assumed(self.bearing.bore)

    @property
    def sleeve(self) -> float:
        return 2 * self.diameter + 4

    @property
    def bottom(self) -> float:
        return self.top - self.count * self.length

    @property
    def drum_from_end(self) -> float:
        return Assumed(self.mount.drum_floor - self.bottom)

    @property
    def longest_span(self) -> float:
        return float(max(a - b for a, b in pairwise([self.head_bearing, *(each.height for each in self.guides)])))

    @property
    def mass_kg(self) -> float:
        volume = self.diameter**2 * self.length + (self.sleeve**2 - self.diameter**2) * 2 * self.seat
        return float(self.count * math.pi / 4 * volume * STEEL_KG_MM3)


def coupling_seat(diameter: float) -> float:
    return Assumed(up(SEAT_OVER_SHAFT * diameter, 2))


def guide_length(bearing: BallBearing) -> float:
    return Assumed(bearing.width + SHOULDER_MM)


@lru_cache(maxsize=1024)
def whirling_rpm(diameter: float, span: float) -> float:
    """Of a shaft that is pinned at both ends of its span, with a coupling in the middle."""
    sleeve = ((2 * diameter + 4) ** 2 / diameter**2 - 1) * 2 * coupling_seat(diameter)  # as a length of shaft
    speed = math.sqrt(STAINLESS_MODULUS_MPA * 1000 / STEEL_KG_MM3)
    return float(30 * math.pi / span**2 * diameter / 4 * speed / math.sqrt(1 + 2 * sleeve / span))


def size_line_shaft(ledger: Ledger, gear: Gear, pivot: Pivot, tower: TowerSizes, rotor_rpm: float) -> LineShaft:
    bearing, brake, rpm = gear.drive.bearing, brake_for(ledger.stock, gear.drive), rotor_rpm * float(gear.drive.ratio)
    safe = (span for span in range(3000, 300, -50) if whirling_rpm(bearing.bore, span) >= WHIRLING_MARGIN * rpm)
    span = ledger.choose(SPAN, next(safe, 300), "the longest at which the shaft does not whirl")
    head_bearing = float(tower.height + pivot.bottom - pivot.tower_top)
    top, seat = head_bearing - float(gear.coupling_reach), coupling_seat(bearing.bore)
    groups = list(_places(tower, bearing))
    places = np.sort(np.concatenate([heights for heights, _ in groups]))
    mount = mount_brake(ledger.stock, brake, tower, float(places[0]), [gear.frame.gusset_thickness])
    whole = top - float(mount.drum_floor - mount.drum_from_end)
    count = math.ceil(whole / LONGEST_SHAFT_MM)
    length, clear = Assumed(up(whole / count)), float(seat + guide_length(bearing) + CLEAR_MM)
    to_coupling = abs((top - places + float(length) / 2) % float(length) - float(length) / 2)
    free, heights = places[(places < top - clear) & (to_coupling > clear)], [float(mount.bearing)]
    while head_bearing - heights[-1] > span and len(free := free[free > heights[-1]]):
        heights.append(float(free[max(int(np.searchsorted(free, heights[-1] + float(span), "right")) - 1, 0)]))
    guides = [Guide(Assumed(height), next((pipe for own, pipe in groups if height in own), None)) for height in heights]
    return LineShaft(
        stock=ledger.stock,
        bearing=bearing,
        top=top,
        length=length,
        count=count,
        seat=seat,
        guides=tuple(reversed(guides)),
        head_bearing=head_bearing,
        highest_rpm=rpm,
        mount=mount,
    )


def _places(tower: TowerSizes, bearing: BallBearing) -> Iterator[tuple[Array, PipeLength | None]]:
    """Anywhere in a pipe; in a lattice, half-way between the heights at which braces and splices may lie."""
    assert tower.works
    ceiling = float(tower.height)
    for each in tower.works.lengths:
        floor = float(tower.height - each.depth - each.cut)
        yield np.arange(floor, ceiling - float(guide_length(bearing)), IN_PIPE_STEP_MM), each
        ceiling = floor
    if lattice := tower.lattice:
        along = np.arange(lattice.levels[-1] + lattice.unit / 2, lattice.levels[lattice.clamp.level], lattice.unit)
        is_clear = (abs(along[:, None] - np.array(lattice.splices)) > float(lattice.splice.reach + CLEAR_MM)).all(
            axis=1
        )
        yield np.floor(along[is_clear] / lattice.taper.stretch), None


def whirling(shaft: LineShaft) -> Limit:
    what = f"Speed at which the shaft down the tower whirls, against {WHIRLING_MARGIN:g} × its speed without load"
    value, limit = whirling_rpm(shaft.bearing.bore, shaft.longest_span), WHIRLING_MARGIN * shaft.highest_rpm
    return Limit("whirling", what, value, limit, "rpm", True, (SPAN,), 1, "It would whip, and break", fails=True)


def line_shaft_members(shaft: LineShaft, gear: Gear, states: States) -> Iterator[Member]:
    d, key, sizes = float(shaft.diameter), key_for(shaft.diameter), (SHAFT,)
    torque = np.minimum(states.torque, 1000 * slip_torque_nm(gear)) / float(gear.drive.ratio)
    net = math.pi * d**3 / 16 - key.width * key.shaft_depth * (d - key.shaft_depth) ** 2 / (2 * d)
    twisted = Stress(math.sqrt(3) * torque / net, "√(3)·[T]/[W~t~]", {"T": torque, "W~t~": net})
    flank = rules.force_over(2 * torque / d, ("h", key.height - key.shaft_depth), ("l", 0.8 * shaft.seat - key.width))
    hung = rules.force_over(GRAVITY * shaft.mass_kg * states.weight, ("d", d), ("b", shaft.bearing.width))
    rating = AXIAL_RATING * shaft.bearing.static_rating / (d * shaft.bearing.width)
    modes: tuple[Mode, ...] = (
        Mode("Twisting of the shaft at a keyseat", twisted, STAINLESS_BAR_MPA, sizes, 3),
        Mode("Pressure on the flank of a coupling's key", flank, STAINLESS_BAR_MPA, sizes, 3),
        Mode("Its weight on the head's bearing, against half the static rating", hung, rating, sizes, 0.5),
    )
    yield Member("line-shaft", "Shaft down the tower", ("tower-shaft*", "tower-coupling"), modes)
    modes = tuple(brake_modes(shaft.mount, shaft.bearing, states.steady, torque))
    yield Member("brake", "Brake", ("tower-brake-*",), modes)

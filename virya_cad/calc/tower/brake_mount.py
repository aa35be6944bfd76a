"""The shelf that joins the brake to the tower, the lever on it, and what the brake loads. All of it is ours.

Places are in the lever's frame of `calc.drive.brake`. Heights are from the top of the feet.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

from virya_cad.calc.drive.brake import FRICTION, GAP_MM, THICKEST_OVER_THINNEST, UNDER_BEARING_MM, Brake
from virya_cad.calc.drive.members import SHAFT
from virya_cad.calc.head.masses import STEEL_KG_MM3
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Mode
from virya_cad.calc.structure.torques import WOOD_BEARING_MPA
from virya_cad.calc.tower.lattice import Lattice
from virya_cad.calc.tower.sizes import TowerSizes
from virya_cad.catalogue.machines import BallBearing
from virya_cad.catalogue.materials import STAINLESS_BAR_MPA
from virya_cad.catalogue.ranges import StockRange
from virya_cad.catalogue.rounding import down, up
from virya_cad.design.sources import Assumed
from virya_cad.geometry.placement import Array

HAND_N, LINKAGE_EFFICIENCY = 180.0, 0.85  # The lever is made long enough for this pull, with friction in its pins.
LATCH_OUTSIDE_MM, HAND_PAST_LATCH_MM, GRIP_MM = 60.0, 150.0, 100.0  # The first is from the guard.
SPAN_OVER_PLATE, SPAN_OVER_BEAM, NARROWEST_BEAM_MM = 100, 14, 50.0  # of the shelf between two legs
ABOVE_TIE_MM, RIM_MM, ROD_HOLE_PLAY_MM, LATCH_PLAY_MM = 10.0, 10.0, 4.0, 1.5
LEAST_FREE_SHARE = 0.05  # This keeps the width finite where a brace is too flat to pass over the shelf.
WOOD_BENDING_MPA = 15.0  # This holds for clear hardwood, under a lasting load and out of doors.
BOLT_MPA = 640.0  # This is the yield stress of class 8.8.


@dataclass(frozen=True, kw_only=True)
class BrakeMount:
    """On a lattice the shelf is welded to two legs. Under a pipe's foot plate it hangs from two hangers."""

    brake: Brake
    turn_deg: float  # of the lever's frame, from the way that the tower lies
    plate: float  # the thickness of shelf, lever, pads and hangers
    bearing: float  # the height of the lowest bearing's seat
    guard: float  # from the shaft to the legs' outer faces, or to the foot plate's edge
    outside: float  # what sticks out beyond that, under the shelf
    span: float | None  # over the heels of the two legs
    leg: float  # the width of a leg's flange

    @property
    def drum_floor(self) -> float:
        """The drum and the shoes have their lower faces at this height."""
        return self.bearing - UNDER_BEARING_MM - self.brake.drum_length

    @property
    def shelf_top(self) -> float:
        return self.drum_floor - self.plate

    @property
    def drum_from_end(self) -> float:
        """The drum lies this far from the shaft's lower end."""
        return self.brake.stub + self.brake.under_shoes(self.plate)

    @property
    def rod_hole(self) -> float:
        """The rod's holes are wide, since the shoes turn a little on it."""
        return self.brake.thread.diameter + Assumed(ROD_HOLE_PLAY_MM)

    @property
    def latch(self) -> float:
        """The latch lies this far from the pivot: outside the guard, and with its nut clear of a tie."""
        brake = self.brake
        reach = self.guard + max(LATCH_OUTSIDE_MM, self.outside + brake.lever_width / 2) - brake.pivot.real
        return Assumed(up(max(reach / math.cos(brake.half_swing_rad), 2 * brake.crank), 5))

    def latch_hole(self, is_on: bool) -> complex:
        return self.brake.pivot + cmath.rect(self.latch, self.brake.half_swing_rad * (1 if is_on else -1))

    @property
    def lever_moment(self) -> float:
        """The shoe turns the lever about its pivot with this moment, in Nmm."""
        return self.brake.pin_force_n * float(self.brake.crank)

    @property
    def handle(self) -> float:
        """The middle of the hand lies this far from the pivot."""
        return Assumed(up(max(self.lever_moment / LINKAGE_EFFICIENCY / HAND_N, self.latch + HAND_PAST_LATCH_MM), 10))

    @property
    def hand_force_n(self) -> float:
        return self.lever_moment / LINKAGE_EFFICIENCY / float(self.handle)

    @property
    def hand_travel(self) -> float:
        return 2 * float(self.handle) * math.sin(self.brake.half_swing_rad)

    @property
    def shelf_edge(self) -> float:
        """The shelf starts this far from the shaft, clear of the head of the moving pin."""
        return Assumed(up(self.brake.pin(1).real + self.brake.lever_width / 2))

    @property
    def shelf_sides(self) -> tuple[float, float]:
        """The shelf lies between these two y, with room for a hanger beside the lever on either side."""
        half = self.latch_hole(True).imag - self.brake.pivot.imag + self.brake.lever_width / 2 + self.plate + 2 * RIM_MM
        return -Assumed(up(half - self.brake.pivot.imag, 5)), Assumed(up(half + self.brake.pivot.imag, 5))

    @property
    def beam(self) -> float:
        """The shelf is this wide where it reaches across to the legs."""
        return Assumed(up(max((self.span or 0) / SPAN_OVER_BEAM, NARROWEST_BEAM_MM), 5))

    @property
    def hanger_length(self) -> float:
        return Assumed(down(self.guard - self.shelf_edge - 2 * RIM_MM, 5))

    @property
    def mass_kg(self) -> float:
        """This estimate counts the shelf, its hangers, the lever, and the drum without its boss."""
        brake, (low, high) = self.brake, self.shelf_sides
        shelf = (self.latch_hole(True).real + brake.lever_width / 2 - self.shelf_edge) * (high - low)
        finger = (self.shelf_edge - brake.pin(-1).real + brake.lever_width / 2) * brake.lever_width
        fixing = (self.span - high + low) * self.beam if self.span else 2 * self.hanger_length * -self.shelf_top
        lever = (brake.crank + self.handle + (GRIP_MM + brake.lever_width) / 2) * brake.lever_width
        drum = math.pi / 4 * (brake.drum**2 - brake.shaft**2) * brake.height
        return float(((shelf + finger + fixing + lever) * self.plate + drum) * STEEL_KG_MM3)


def mount_brake(stock: StockRange, brake: Brake, tower: TowerSizes, lowest: float, used: list[float]) -> BrakeMount:
    """Set the brake just above a lattice's ties, or under the `lowest` place for a bearing in a pipe.

    Its plate has one of the thicknesses `used` in the drive, or one of the feet's, if any of those suits it.
    """
    assert tower.works
    feet, lattice = tower.works.feet, tower.lattice
    least = max(brake.thinnest_plate, float(lattice.taper.foot_width) / SPAN_OVER_PLATE if lattice else 0)
    used = [*used, feet.plate, feet.shoe.lug, feet.shoe.cheek, feet.shoe.sole]
    fitting = (each for each in used if least <= each <= THICKEST_OVER_THINNEST * least)
    plate = Assumed(min(fitting, default=stock.plate(least)))
    if lattice is None:
        return BrakeMount(
            brake=brake,
            turn_deg=90,
            plate=plate,
            bearing=lowest,
            guard=feet.plate_width / 2,
            outside=0,
            span=None,
            leg=0,
        )
    stack = 2 * plate + brake.drum_length + UNDER_BEARING_MM
    bearing = up(max(lattice.levels[-1] + lattice.brace_gauge + ABOVE_TIE_MM + stack, brake.room[1] - feet.height))
    return BrakeMount(
        brake=brake,
        turn_deg=360 / lattice.legs,
        plate=plate,
        bearing=bearing,
        guard=lattice.taper.inner_radius(bearing - stack),
        outside=lattice.brace.width,
        span=Assumed(down(lattice.taper.width_at(bearing - stack), 2)),
        leg=lattice.leg.width,
    )


def least_foot_width(mount: BrakeMount, lattice: Lattice) -> float:
    """The brake lies inside the braces, and the lowest brace must pass over its shelf and lever."""
    foot, inner = float(lattice.taper.foot_width), mount.brake.room[0] + lattice.leg.thickness + lattice.brace.width
    rise, run = float(lattice.levels[-2] - lattice.levels[-1]), foot - 2 * float(lattice.gauge)
    under_bolts = lattice.brace_gauge * math.hypot(rise, run) / run
    climb = (mount.drum_floor + GAP_MM + under_bolts - lattice.levels[-1]) / rise  # as a share of the brace
    side = abs(mount.shelf_sides[lattice.bays % 2])  # towards the brace's lower end
    beside = side / max(0.5 - climb, LEAST_FREE_SHARE) + 2 * lattice.gauge
    return float(max(foot * inner / lattice.taper.inner_radius(mount.bearing), beside))


def brake_modes(mount: BrakeMount, bearing: BallBearing, steady: Array, torque: Array) -> Iterator[Mode]:
    """The brake is on in each state where `steady` is 1. `torque` is on the vertical shaft, in Nmm."""
    yield from _shoe_modes(mount, steady)
    brake, sizes, thread = mount.brake, (SHAFT,), mount.brake.thread
    pin, nothing, core = brake.pin_force_n * steady, 0 * steady, math.pi * thread.tap_drill**3 / 32
    yield Mode("Bending of a shoe's pin", rules.moment_over(pin * float(brake.height) / 2, core), BOLT_MPA, sizes, 3)
    latched = rules.moment_over(mount.lever_moment / float(mount.latch) * float(mount.plate) * steady, core)
    yield Mode("Bending of the latch bolt", latched, BOLT_MPA, sizes, 3)
    net, twist = brake.lever_width - thread.medium_hole, pin * float(brake.height + mount.plate) / 2
    stress = rules.twisted_bar_stress(nothing, mount.lever_moment * steady, twist, net, mount.plate)
    yield Mode("Stress in the lever at its pivot", stress, rules.STEEL.yield_mpa, sizes, 3)
    reach, twist = mount.shelf_edge - brake.pin(-1).real, pin * float(brake.height / 2 + 1.5 * mount.plate)
    stress = rules.twisted_bar_stress(nothing, pin * float(reach), twist, brake.lever_width, mount.plate)
    yield Mode("Stress in the shelf's finger, under the fixed pin", stress, rules.STEEL.yield_mpa, sizes, 3)
    aside, overhang = torque / float(brake.arm), mount.bearing + bearing.width - mount.drum_floor - brake.height / 2
    stress = rules.round_stress(nothing, torque, aside * float(overhang), brake.shaft)
    yield Mode("Stress in the shaft at the bearing over the drum", stress, STAINLESS_BAR_MPA, sizes, 3)
    yield _weld_mode(mount, aside, mount.hand_force_n * steady, torque)


def _shoe_modes(mount: BrakeMount, steady: Array) -> Iterator[Mode]:
    brake, sizes = mount.brake, (SHAFT,)
    spring, pin, height = brake.full_spring_n * steady, brake.pin_force_n * steady, ("h", brake.height)
    mouth = 2 * math.sqrt(brake.drum**2 / 4 - brake.face**2)
    pressed = rules.force_over(spring + pin, ("b", mouth), height)
    yield Mode("Pressure of a shoe on the drum", pressed, WOOD_BEARING_MPA, sizes, 3)
    moment = spring * (float(brake.rod_offset) + brake.friction_radius(FRICTION[0]))
    bent = rules.moment_over(moment, brake.height * (brake.back - brake.drum / 2) ** 2 / 6)
    yield Mode("Bending of a shoe behind its hollow", bent, WOOD_BENDING_MPA, sizes, 3)
    pressed = rules.force_over(pin, ("d", brake.thread.diameter), height)
    yield Mode("Pressure of a pin in its shoe", pressed, WOOD_BEARING_MPA, sizes, 3)
    ring = ("u", math.pi * (brake.pad + mount.rod_hole) / 2), ("b", (brake.pad - mount.rod_hole) / 2)
    yield Mode("Pressure of a pad on a shoe", rules.force_over(spring, *ring), WOOD_BEARING_MPA, sizes, 3)


def _weld_mode(mount: BrakeMount, aside: Array, hand: Array, torque: Array) -> Mode:
    """Two welds share the sideways forces, and take their moment as a couple. A hanger is also bent across."""
    low, high = mount.shelf_sides
    moment = torque + aside * float(mount.guard) + hand * float(mount.handle)
    force = moment / float(mount.span or high - low) + (aside + hand) / 2
    if mount.span is None:
        force = force + (aside + hand) / 2 * float(-mount.shelf_top / mount.plate)
    length = mount.leg if mount.span else mount.hanger_length
    stress = rules.force_over(force, ("a", rules.THINNEST_FILLET_MM), ("l", length))
    return Mode("Stress on the throat of the shelf's welds to the tower", stress, rules.weld_strength(), (SHAFT,), 1)

"""The brake at the foot of the vertical shaft. KD 634 says only that one can stop the rotor, if it is used gently.

Two wooden shoes lie round a drum. A rod with a preloaded spring joins their noses. The tail of one shoe is pinned to
the tower, and that of the other to a lever. The spring sets the torque, so the lever needs only two positions.

The shoes' frame has its origin on the shaft, and x towards their tails. The lever's shoe lies on +y. The lever's
frame is turned from it, so that x points along the lever at half its swing.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

from virya_cad.calc.drive.members import slip_pull_n
from virya_cad.calc.drive.polycord import Drive
from virya_cad.catalogue.fasteners import Thread, assumed
from virya_cad.catalogue.ranges import StockRange
from virya_cad.catalogue.rounding import up
from virya_cad.catalogue.tools import chuck_radius
from virya_cad.design.sources import Assumed
from virya_cad.geometry.arcs import Point

# Ours, all of them.
DRUM_OVER_SHAFT, SHOE_OVER_SHAFT, BACK_OVER_SHAFT, STUB_OVER_SHAFT = 7, 2.5, 2.65, 4
THREAD_OVER_SHAFT, THINNEST_THREAD_MM, PIN_OVER_ROD = 0.63, 7.5, 1.5
FACE_OVER_RADIUS = 0.7  # The hollow then wraps a quarter of the drum.
END_THREADS, PAD_THREADS, SPRING_THREADS, LEVER_THREADS = 3, 3.5, 5, 4
FRICTION = (0.25, 0.5)  # the least and the most, of hardwood on steel
HOLDING_MARGIN = 1.15  # over the torque at which the cord slips
PRELOAD_MM, WEAR_GAP_MM, LEAST_GAP_MM = 20.0, 4.0, 2.0  # of the spring, and under its stop nut when the brake is on
SHOES_CLEAR_MM, LOST_MOTION_MM = 2.5, 2.0  # of both shoes together, and in the holes of the pins
THINNEST_PLATE_MM, PLATE_OVER_SHAFT, THICKEST_OVER_THINNEST = 6.0, 0.5, 1.5
ABOVE_CONCRETE_MM, UNDER_BEARING_MM, GAP_MM = 40.0, 15.0, 3.0


@dataclass(frozen=True, kw_only=True)
class Brake:
    """Sizes are in mm and forces in N. Places in the lever's frame are complex numbers."""

    shaft: float
    drum: float  # its diameter
    height: float  # of the shoes
    face: float  # from the shaft to a shoe's inner face
    back: float  # from the shaft to a shoe's outer face
    thread: Thread  # of the rod, the pins and the latch
    rod_offset: float  # from the shaft to the rod, along the shoes
    arm: float  # from the shaft to the pins, along the shoes
    stub: float  # of the shaft under the brake, for a pump's coupling or a pulley
    torque_nm: float  # the least that it holds on the vertical shaft: at the least friction, with worn shoes

    @property
    def drum_length(self) -> float:
        """The drum's length includes a boss for the set screw."""
        return self.height + self.screw_from_rim + self.shaft / 2

    @property
    def screw_from_rim(self) -> float:
        """The set screw lies far enough along the boss for a tap's holder to pass the rim."""
        return Assumed(chuck_radius(self.shaft / 3) + 1)

    @property
    def shoe_end(self) -> float:
        """The wood reaches this far beyond the rod and beyond the pin."""
        return Assumed(up(END_THREADS * self.thread.diameter, 5))

    @property
    def pin_offset(self) -> float:
        """A pin lies in the middle of its shoe's depth, this far from the shaft."""
        return (self.face + self.back) / 2

    @property
    def pad(self) -> float:
        """The pads that spread the spring's force on the wood have this diameter."""
        return Assumed(min(up(PAD_THREADS * self.thread.diameter, 5), self.height))

    @property
    def spring(self) -> float:
        """The spring has this length while the brake is off."""
        return Assumed(up(SPRING_THREADS * self.thread.diameter, 5))

    @property
    def lever_width(self) -> float:
        return Assumed(up(LEVER_THREADS * self.thread.diameter, 10))

    @property
    def thinnest_plate(self) -> float:
        return max(THINNEST_PLATE_MM, PLATE_OVER_SHAFT * float(self.shaft))

    def under_shoes(self, plate: float) -> float:
        """Lever, shelf and nuts take this height between the shoes and the stub."""
        return Assumed(up(2 * plate + 2 * self.thread.diameter + GAP_MM, 5))

    def rod_end(self, plate: float) -> float:
        """The rod reaches this far from the shoes' middle, on the side of its spring."""
        return float(self.back + 2 * plate + self.spring + self.thread.nut_height + PRELOAD_MM)

    @property
    def room(self) -> Point:
        """The brake takes this radius, and the bearing over it must be this high above the concrete."""
        plate = THICKEST_OVER_THINNEST * self.thinnest_plate
        radius = max(math.hypot(self.rod_offset, self.rod_end(plate)), self.pivot.real + self.lever_width / 2)
        under = ABOVE_CONCRETE_MM + self.stub + self.under_shoes(plate)
        return float(radius), float(under + self.drum_length + UNDER_BEARING_MM)

    @property
    def _opening(self) -> complex:
        """The moving pin goes this way in the shoes' frame, so that its shoe's hollow lifts straight off the drum."""
        nose, tail = float(self.rod_offset), float(self.arm)
        across = (WEAR_GAP_MM * tail + SHOES_CLEAR_MM * (nose + tail)) / nose
        turn = (across + WEAR_GAP_MM) / (nose + tail)
        return complex(-turn * self.pin_offset, across)

    @property
    def shoes_turn_deg(self) -> float:
        """The shoes' frame is turned by this angle within the lever's."""
        return 90 - math.degrees(cmath.phase(self._opening))

    @property
    def throw(self) -> float:
        """The moving pin travels this far between on and off."""
        return abs(self._opening) + LOST_MOTION_MM

    def pin(self, side: int) -> complex:
        """The lever's shoe has its pin on side 1, and the other shoe on side -1. The brake is on."""
        return complex(self.arm, side * self.pin_offset) * cmath.rect(1, math.radians(self.shoes_turn_deg))

    @property
    def crank(self) -> float:
        """The lever's pivot lies this far from the moving pin, so that a socket on it clears the shoe's tail."""
        beyond = self.shoe_end + self.thread.seat_radius + 1
        return Assumed(up(beyond / math.cos(self._half_swing(beyond) - math.radians(self.shoes_turn_deg)), 5))

    def _half_swing(self, crank: float) -> float:
        return math.asin(self.throw / 2 / crank)

    @property
    def half_swing_rad(self) -> float:
        """The lever lies this far anticlockwise of its frame's x when it is on, and as far clockwise when off."""
        return self._half_swing(self.crank)

    @property
    def pivot(self) -> complex:
        return self.pin(1) + cmath.rect(self.crank, self.half_swing_rad)

    def friction_radius(self, friction: float) -> float:
        """A slipping shoe's whole force passes the shaft at this distance."""
        return float(self.drum) / 2 * math.sin(math.atan(friction))

    def spring_force(self, torque: float, friction: float) -> float:
        """The spring must press this hard for a torque in Nmm."""
        return torque / (2 * self.friction_radius(friction)) * float(self.arm) / float(self.arm + self.rod_offset)

    @property
    def preload_n(self) -> float:
        """The spring presses this hard on its stop nut."""
        return self.spring_force(1000 * self.torque_nm, FRICTION[0])

    @property
    def full_spring_n(self) -> float:
        """The spring presses this hard when the brake is on and newly set."""
        return self.preload_n * (1 + WEAR_GAP_MM / PRELOAD_MM)

    @property
    def pin_force_n(self) -> float:
        """The pin of the shoe that friction presses on carries this. More friction adds none, since the cord slips."""
        offset = self.friction_radius(FRICTION[0])
        return self.full_spring_n * (float(self.rod_offset) + offset) / (float(self.arm) - offset)


def brake_for(stock: StockRange, drive: Drive) -> Brake:
    shaft = Assumed(drive.bearing.bore)
    least = max(THREAD_OVER_SHAFT * shaft, THINNEST_THREAD_MM)
    thread = assumed(next((each for each in stock.threads if each.diameter >= least), stock.threads[-1]))
    drum = Assumed(up(DRUM_OVER_SHAFT * shaft, 10))
    offset = Assumed(up((drum + PAD_THREADS * thread.diameter) / 2 + 2, 5))
    return Brake(
        shaft=shaft,
        drum=drum,
        height=Assumed(up(SHOE_OVER_SHAFT * shaft, 5)),
        face=Assumed(round(FACE_OVER_RADIUS * drum / 2)),
        back=drum / 2 + Assumed(up(BACK_OVER_SHAFT * shaft, 5)),
        thread=thread,
        rod_offset=offset,
        arm=Assumed(up(PIN_OVER_ROD * offset, 5)),
        stub=Assumed(up(STUB_OVER_SHAFT * shaft, 5)),
        torque_nm=HOLDING_MARGIN * slip_pull_n(drive) * float(drive.small) / 2000,
    )

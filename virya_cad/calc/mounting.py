"""Where the head holds the rotor.

The head frame has its origin where the vane arm crosses the tower axis: Z up, the wind along +X, and left at +Y.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from virya_cad.calc.ledger import Ledger, near
from virya_cad.calc.placement import Placement, axes
from virya_cad.design.head_schema import Polycord


@dataclass(frozen=True)
class Mounting:
    tilt_deg: float
    side: int  # +1 left, −1 right
    eccentricity: float
    overhang: float
    pivot: float = 0.0  # how far upwind of the tower axis the shaft is level with the vane arm

    @property
    def rotor(self) -> Placement:
        """From the rotor frame to the head's, with the first blade pointing up."""
        cos, sin = math.cos(math.radians(self.tilt_deg)), math.sin(math.radians(self.tilt_deg))
        height = (self.overhang - self.pivot / cos) * sin
        return axes((sin, 0, cos), (-cos, 0, sin), (-self.overhang * cos, self.side * self.eccentricity, height))


def mounting(ledger: Ledger) -> Mounting:
    design = ledger.design
    diameter, drive = design.rotor.diameter_mm, design.transmission
    if isinstance(drive, Polycord):
        small = 10 * drive.cord_diameter_mm
        eccentricity = small * drive.ratio / 2 + small / 2 * math.tan(math.radians(67.5))
        ledger.derive("head.eccentricity_mm", eccentricity, "follows from the Polycord's wheels")
        tilt = ledger.derive("head.tilt_deg", 0.0, "a Polycord drive needs a level shaft")
        ledger.require(tilt == 0, "head.tilt_deg", "a Polycord drive needs a level rotor shaft", "Give 0")
    else:
        eccentricity = ledger.choose("head.eccentricity_mm", near(0.085 * diameter, 5), "8.5 % of the diameter")
        tilt = ledger.choose("head.tilt_deg", 5, "as in KD 614")
    overhang = ledger.choose("head.overhang_mm", near(0.113 * diameter + 30, 5), "scaled with the rotor")
    return Mounting(tilt, 1 if design.head.side == "left" else -1, eccentricity, overhang)

"""The whole head on its tower."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from virya_cad.calc.head.arm import ArmSizes, size_arm
from virya_cad.calc.head.bracket import BracketSizes
from virya_cad.calc.head.bracket_choice import size_bracket
from virya_cad.calc.head.mounting import Mounting
from virya_cad.calc.head.pin import Pivot, size_pivot
from virya_cad.calc.head.vane import VaneSizes, size_vane
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.performance import RotorFigures
from virya_cad.calc.placement import Placement
from virya_cad.calc.polycord import Drive
from virya_cad.calc.rotor_sizes import RotorSizes
from virya_cad.calc.strength import Strength
from virya_cad.calc.tower import TowerSizes, size_tower


@dataclass(frozen=True)
class HeadSizes:
    mounting: Mounting
    pivot: Pivot
    bracket: BracketSizes
    arm: ArmSizes
    vane: VaneSizes
    tower: TowerSizes
    reaction_mm: float  # a vertical shaft's torque over the rotor's swept area and the dynamic pressure

    @cached_property
    def strip(self) -> Placement:
        return self.arm.strip(self.mounting)

    def vane_blade(self, swing_deg: float = 0.0) -> Placement:
        return self.strip @ self.vane.blade(self.arm, self.mounting.side, swing_deg)

    @property
    def height(self) -> float:
        """Of the head frame's origin above the ground."""
        return self.tower.height - self.pivot.tower_top


def size_head(
    ledger: Ledger, sizes: RotorSizes, rotor: RotorFigures, loads: Strength, drive: Drive | None
) -> HeadSizes:
    radius, pivot = float(sizes.blade.tip), size_pivot(ledger, drive)
    tower = size_tower(ledger, pivot)
    bracket, mount = size_bracket(ledger, sizes.hub, pivot, drive, tower.pipes[0][0] / 2)
    arm = size_arm(ledger, pivot, mount, radius)
    # The vertical shaft turns with the rotor's hand, seen from above, and its load turns the head the other way.
    reaction = -mount.side * sizes.hand * rotor.cq_optimum * radius / drive.ratio if drive else 0.0
    lever = loads.thrust_coefficient * mount.eccentricity + reaction
    problem = "the vertical shaft's torque outweighs the rotor's thrust, so the head would not turn out of the wind"
    ledger.require(lever > 0, "transmission.cord_diameter_mm", problem, "Take a thicker cord or a higher ratio")
    vane = size_vane(ledger, arm, math.pi * radius**2 * lever, loads.rated_wind_speed_m_s)
    if vane.thickness > arm.strip_thickness:  # it would jam under the stops, which lie on top of the strip
        arm = size_arm(ledger, pivot, mount, radius, vane.thickness)
        vane = size_vane(ledger, arm, math.pi * radius**2 * lever, loads.rated_wind_speed_m_s)
    return HeadSizes(mount, pivot, bracket, arm, vane, tower, float(reaction))

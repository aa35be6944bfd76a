"""The whole head."""

from __future__ import annotations

import math
from dataclasses import dataclass, fields, replace
from functools import cached_property, partial

from virya_cad.calc.aero.furling import FurlingHead
from virya_cad.calc.drive.gear import Carrier
from virya_cad.calc.drive.polycord import Drive
from virya_cad.calc.head.arm import ArmSizes, size_arm
from virya_cad.calc.head.bracket import BracketSizes
from virya_cad.calc.head.bracket_choice import size_bracket
from virya_cad.calc.head.mounting import Mounting
from virya_cad.calc.head.pin import Pivot
from virya_cad.calc.head.vane import VaneSizes, size_vane
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.rotor.figures import RotorFigures
from virya_cad.calc.rotor.sizes import RotorSizes
from virya_cad.calc.structure.rules import THINNEST_FILLET_MM
from virya_cad.calc.structure.strength import thrust_coefficient
from virya_cad.errors import DesignError
from virya_cad.geometry.placement import Placement

TAIL_SIZES = ("arm.rear_length_mm", "vane.strip_length_mm", "vane.stop_width_mm", "vane.stop_length_mm")


@dataclass(frozen=True)
class Welds:
    """The throats of the arm's fillets."""

    bracket: float
    pin: float
    ring: float
    strip: float


@dataclass(frozen=True)
class HeadSizes:
    mounting: Mounting
    pivot: Pivot
    bracket: BracketSizes
    arm: ArmSizes
    vane: VaneSizes
    reaction_mm: float  # a vertical shaft's torque over the rotor's swept area and the dynamic pressure
    furling: FurlingHead
    welds: Welds

    @cached_property
    def strip(self) -> Placement:
        return self.arm.strip(self.mounting)

    @property
    def carrier(self) -> Carrier:
        return Carrier(self.pivot.front, self.pivot.top, self.mounting.pin_distance, self.mounting.side)

    def vane_blade(self, swing_deg: float = 0.0) -> Placement:
        return self.strip @ self.vane.blade(self.arm, self.mounting.side, swing_deg)


def size_head(
    ledger: Ledger, sizes: RotorSizes, rotor: RotorFigures, drive: Drive | None, pivot: Pivot, top_pipe: float
) -> HeadSizes:
    """`top_pipe` is the diameter of the tower's top, which the bracket must clear."""
    radius = float(sizes.blade.tip)
    bracket, mount = size_bracket(ledger, sizes.hub, pivot, drive, top_pipe / 2)
    # The vertical shaft turns with the rotor's hand, seen from above, and its load turns the head the other way.
    reaction = -mount.side * sizes.hand * rotor.cq_optimum * radius / drive.ratio if drive else 0.0
    lever = thrust_coefficient(ledger, sizes) * mount.eccentricity + reaction
    problem = "the vertical shaft's torque outweighs the rotor's thrust, so the head would not turn out of the wind"
    ledger.require(lever > 0, "transmission.cord_diameter_mm", problem, "Take a thicker cord or a higher ratio")
    moment = math.pi * radius**2 * lever

    def balance(arm: ArmSizes, leading_edge: float, width: float, height: float) -> FurlingHead:
        ahead, behind = float(mount.pin_distance) / 1000, float(arm.front_length - mount.pin_distance) / 1000
        return FurlingHead(
            radius=radius / 1000,
            thrust_moment=float(moment) / 1e9,
            overhang=float(mount.overhang) / 1000,
            pipes=(
                (float(pivot.front.diameter) / 1000, ahead, behind),
                (float(pivot.rear.diameter) / 1000, behind, behind + float(arm.rear_length) / 1000),
            ),
            vane_radius=float(arm.mouth_radius + leading_edge) / 1000,
            vane_width=float(width) / 1000,
            vane_height=float(height) / 1000,
        )

    def tail(book: Ledger, *least_strip: float) -> tuple[ArmSizes, VaneSizes]:
        arm = size_arm(book, pivot, mount, radius, *least_strip)
        return arm, size_vane(book, arm, moment, partial(balance, arm))

    try:
        arm, vane = tail(ledger)
    except DesignError as refusal:  # a stated size may yet fit the thicker strip below
        if refusal.key not in TAIL_SIZES or ledger.given(refusal.key) is None:
            raise
        arm, vane = tail(ledger.without(TAIL_SIZES))
        if vane.thickness <= arm.strip_thickness:
            raise
    if vane.thickness > arm.strip_thickness:  # it would jam under the stops, which lie on top of the strip
        arm, vane = tail(ledger, vane.thickness)
    furling = replace(balance(arm, vane.leading_edge, vane.width, vane.height), stop_deg=vane.swing_deg(arm))
    why = "the thinnest fillet that is welded well"
    welds = Welds(*(ledger.assume(f"arm.{each.name}_weld_mm", THINNEST_FILLET_MM, why) for each in fields(Welds)))
    return HeadSizes(mount, pivot, bracket, arm, vane, float(reaction), furling, welds)

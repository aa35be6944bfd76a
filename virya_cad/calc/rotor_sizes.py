"""Blade, spoke and hub, sized to fit each other. Combinations that make no mechanical sense are refused here."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from virya_cad.calc.arcs import Point
from virya_cad.calc.blade_angles import BladeAngles, blade_angles
from virya_cad.calc.blades.blade import Bar, BladeSizes, design_chord
from virya_cad.calc.blades.cambered import SheetSizes, size_cambered
from virya_cad.calc.blades.folded import size_folded
from virya_cad.calc.blades.hollow import size_hollow
from virya_cad.calc.blades.wood import size_wood
from virya_cad.calc.hubs.clamped import size_clamped
from virya_cad.calc.hubs.dynamo import size_dynamo
from virya_cad.calc.hubs.hub import HubSizes, shaft_diameter
from virya_cad.calc.hubs.round import size_round
from virya_cad.calc.ledger import Ledger, up
from virya_cad.catalogue.fasteners import Grade
from virya_cad.catalogue.materials import MATERIALS
from virya_cad.catalogue.stock import BAR_THICKNESSES, BAR_WIDTHS, nearest, next_up
from virya_cad.design.rotor_schema import BarSpoke, ClampedHub, DynamoHub
from virya_cad.design.sources import marked_like

SpokeKind = Literal["welded", "strip", "bolted", "integral"]

STRIP_GAP_MM = 1.0  # between neighbouring bolted strips
STEEPEST_TWIST = 0.35  # the slope of a spoke's edge; KD 615 has 0.1
LEAST_WEB_MM = 1.0
SPOKE_OVER_CHORD = 0.5
NARROWEST_AUTO_SPOKE_MM = 30  # room for the hub's smallest bolts
CLAMPED_SPOKE_SHAFTS = 3.5  # a row of three bolts, with the shaft's in the middle
AUTO_SPOKE_USE = 0.6  # of the allowable stress; the rest is for the gyroscopic moment and for stiffness
HIGHEST_RATED_WIND_M_S = 11.0  # KD 465
RATED_YAW_DEG = 30.0  # all five reports

BLADES = {"cambered": size_cambered, "folded": size_folded, "wood": size_wood, "hollow": size_hollow}


@dataclass(frozen=True)
class RotorSizes:
    count: int
    rotation: Literal["right", "left"]
    blade: BladeSizes
    angles: BladeAngles
    spoke_kind: SpokeKind
    bar: Bar
    twist_from: float  # the spoke is twisted from here to the blade's root
    hub: HubSizes
    grade: Grade

    @property
    def hand(self) -> int:
        """Multiplies each y and each twist of a right-hand rotor."""
        return 1 if self.rotation == "right" else -1

    @property
    def is_one_piece(self) -> bool:
        return self.spoke_kind in ("strip", "integral")

    @property
    def spoke_hub_holes(self) -> tuple[Point, ...]:
        """The hub's bolt holes that lie in the first spoke."""
        sector = math.pi if self.is_one_piece else math.pi / self.count
        return tuple((x, y) for x, y in self.hub.holes if abs(math.atan2(y, x)) <= sector)


def size_rotor(ledger: Ledger) -> RotorSizes:
    design, kind = ledger.design, _spoke_kind(ledger)
    blade: BladeSizes
    if isinstance(design.spoke, BarSpoke):
        bar = _bar(ledger)
        problem = f"a bar of {bar.width:g} × {bar.thickness:g} mm is thicker than it is wide"
        ledger.require(bar.thickness <= bar.width, "spoke.thickness_mm", problem, "Swap the two sizes")
        blade = BLADES[design.blade.kind](ledger, bar)
    else:
        blade = strip = size_cambered(ledger, None)
        bar = Bar(strip.width, strip.thickness, strip.material)
    hub: HubSizes
    if isinstance(design.hub, DynamoHub):
        hub = size_dynamo(ledger, design.hub, bar)
    elif isinstance(design.hub, ClampedHub):
        hub = size_clamped(ledger, bar)
    else:
        hub = size_round(ledger, bar, kind in ("strip", "integral"))
    count, twist_from = design.rotor.blades, hub.flat_radius
    if kind in ("welded", "bolted"):
        shoulder = (bar.width / 2 * math.cos(math.pi / count) + STRIP_GAP_MM) / math.sin(math.pi / count)
        twist_from = max(twist_from, marked_like(up(shoulder), bar.width))
    if kind == "bolted":
        ledger.assume("spoke.corner_gap_mm", STRIP_GAP_MM, "as printed, the strips' inner corners run into each other")
    rusts = "stainless" not in blade.material.name and blade.material.name != "aluminium"
    angles = blade_angles(ledger, blade)
    sizes = RotorSizes(
        count, design.rotor.rotation, blade, angles, kind, bar, twist_from, hub, "8.8" if rusts else "A2-70"
    )
    _require_room(ledger, sizes)
    return sizes


def _bar(ledger: Ledger) -> Bar:
    """An automatic bar is a first guess from the stopped rotor's load. The strength checks judge it like any other."""
    design, material = ledger.design, MATERIALS[ledger.given("spoke.material")]
    rotor, hub = design.rotor, design.hub
    chord = getattr(design.blade, "chord_mm", None) or getattr(design.blade, "width_mm", None) or design_chord(ledger)
    wanted = nearest(BAR_WIDTHS, min(max(SPOKE_OVER_CHORD * chord, NARROWEST_AUTO_SPOKE_MM), rotor.diameter_mm / 12))
    if isinstance(hub, DynamoHub):
        wanted = max(wanted, next_up(BAR_WIDTHS, hub.pitch_circle_mm))
    elif isinstance(hub, ClampedHub):
        wanted = max(wanted, next_up(BAR_WIDTHS, CLAMPED_SPOKE_SHAFTS * shaft_diameter(ledger)))
    why = "half the chord, as in KD 614, KD 615 and KD 763, or what the hub needs"
    width = ledger.choose("spoke.width_mm", wanted, why)
    wind = (design.head.rated_wind_m_s or HIGHEST_RATED_WIND_M_S) * math.cos(math.radians(RATED_YAW_DEG))
    area_m2 = math.pi * (rotor.diameter_mm / 2000) ** 2 / rotor.blades
    thrust = SheetSizes.thrust_coefficient * design.air.density_kg_m3 / 2 * wind**2 * area_m2
    moment = thrust * (design.blade.root_radius_mm + rotor.diameter_mm / 2) / 2
    least = math.sqrt(6 * moment / (width * AUTO_SPOKE_USE * material.allowable_stopped_mpa))
    why = "the stopped rotor's thrust takes 60 % of the allowable stress"
    return Bar(width, ledger.choose("spoke.thickness_mm", next_up(BAR_THICKNESSES, least), why), material)


def _spoke_kind(ledger: Ledger) -> SpokeKind:
    design = ledger.design
    blades, hub = design.rotor.blades, design.hub.kind
    auto = "bolted" if hub == "dynamo" else "strip" if blades == 2 else "welded"
    kind: SpokeKind = ledger.derive("spoke.kind", auto, "follows from the hub and the number of blades")
    bars = 'Give spoke.kind = "auto"'
    problem = f"one strip carries two blades, not {blades}"
    ledger.require(blades == 2 or kind in ("welded", "bolted"), "spoke.kind", problem, f"{bars}, or take two blades")
    problem = f"only cambered sheet can run through the hub as one strip, and this blade is {design.blade.kind}"
    ledger.require(kind != "integral" or design.blade.kind == "cambered", "spoke.kind", problem, bars)
    problem = f"separate strips would hang on the one or two bolts that a {hub} hub has for each"
    ledger.require(kind != "bolted" or hub == "dynamo", "spoke.kind", problem, 'Give "auto"')
    problem = "a clamped hub has one row of bolts across one unwelded strip, so it carries two blades"
    ledger.require(hub != "clamped" or kind in ("strip", "integral"), "hub.kind", problem, 'Give "tapered" or "keyed"')
    return kind


def _require_room(ledger: Ledger, sizes: RotorSizes) -> None:
    blade, bar, hub = sizes.blade, sizes.bar, sizes.hub
    twist = max(bar.width / 2 * math.radians(sizes.angles.root_deg) / STEEPEST_TWIST, 2 * bar.thickness)
    transition = max(blade.root - blade.rigid_from, 0)
    least = up(sizes.twist_from + max(twist, transition + 2 * bar.thickness))
    ledger.require(
        blade.root >= least,
        "blade.root_radius_mm",
        f"the spoke has no room to twist between the hub (r = {sizes.twist_from:g} mm) and the blade",
        f"Give at least {least:g}",
    )
    corner = math.degrees(math.atan2(abs(blade.section.outline[:, 0]).max(), blade.root))
    ledger.require(
        sizes.count == 2 or corner * math.cos(math.radians(sizes.angles.root_deg)) < 360 / sizes.count,
        "blade.root_radius_mm",
        f"the roots of {sizes.count} blades this wide run into each other",
        "Move the root outwards, or take fewer or narrower blades",
    )
    sideways = max(abs(y) for _, y in sizes.spoke_hub_holes) + hub.hole / 2
    # Welded or separate spokes share the centre hole, so each needs to reach only a little beyond it.
    centre = hub.centre_hole / 2 * (1 if sizes.is_one_piece else math.sin(math.pi / sizes.count))
    least = up(2 * (max(sideways, centre, blade.hole / 2 if blade.spoke_holes else 0) + LEAST_WEB_MM))
    key = "blade.width_mm" if sizes.spoke_kind == "integral" else "spoke.width_mm"
    problem = f"the holes break out of a strip {bar.width:g} mm wide"
    ledger.require(bar.width >= least, key, problem, f"Give at least {least:g}, or take a smaller hub")

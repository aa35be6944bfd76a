"""The concrete block under the tower, and the anchors in it. All of it is ours."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from virya_cad.calc.ledger import Ledger
from virya_cad.calc.tower.feet import Feet
from virya_cad.calc.tower.rigging import Rigging
from virya_cad.catalogue.rounding import down, up
from virya_cad.catalogue.soils import SOILS, Soil
from virya_cad.design.sources import Assumed
from virya_cad.geometry.arcs import Point

WIDTH, DEPTH = "tower.foundation_width_mm", "tower.foundation_depth_mm"
CONCRETE, CONCRETE_MPA, CONCRETE_KG_M3, WATER_KG_M3 = "C20/25", 20.0, 2300.0, 1000.0
DEEPEST_MM = 5000.0  # as for a design file's
SHALLOWEST_MM, WIDTH_OVER_DEPTH = 600.0, 3.0  # so that it is stiff enough to act as one block
ANCHOR_TO_EDGE_MM, UNDER_ANCHOR_MM, LONGEST_ANCHOR = 150.0, 150.0, 45  # the last in diameters
COVER_MM, BAR_PITCH_MM, REBAR_KG_M3 = 60.0, 150.0, 7850.0
BAR_DIAMETERS, LEAST_STEEL = (8, 10, 12, 16, 20, 25), 0.0006  # of the section, in each layer, against shrinkage


@dataclass(frozen=True, kw_only=True)
class Foundation:
    """Square, with its top at z = 0. It has a mesh of bars under its top and over its bottom."""

    width: float
    depth: float
    soil: Soil
    shoes: tuple[Point, ...]  # the feet, and then the gin pole's
    anchors: tuple[Point, ...]
    embedded: float  # down to an anchor's plate
    needed_width: float

    @property
    def volume_m3(self) -> float:
        return float(self.width**2 * self.depth) * 1e-9

    @property
    def density(self) -> float:
        """In kg/m³, less what ground water lifts."""
        return CONCRETE_KG_M3 - WATER_KG_M3 * self.soil.is_under_water

    @property
    def bar(self) -> float:
        needed = math.sqrt(4 / math.pi * LEAST_STEEL * self.depth * BAR_PITCH_MM)
        return Assumed(next((size for size in BAR_DIAMETERS if size >= needed), BAR_DIAMETERS[-1]))

    @property
    def bar_length(self) -> float:
        return self.width - Assumed(2 * COVER_MM)

    @property
    def bars_each_way(self) -> int:
        """In one mesh."""
        return math.ceil(self.bar_length / BAR_PITCH_MM) + 1


def size_foundation(ledger: Ledger, feet: Feet, rigging: Rigging) -> Foundation:
    soil = SOILS[ledger.design.site.soil]
    soil = replace(soil, bearing_kpa=ledger.choose("site.soil_bearing_kpa", soil.bearing_kpa, "cautious, for its kind"))
    shoes = [*feet.places, *([(Assumed(rigging.pole.pivot.real), 0.0)] if rigging.pole else [])]
    anchors = tuple((x, y + side * feet.shoe.anchor_pitch / 2) for x, y in shoes for side in (-1, 1))
    needed = 2 * (max(abs(size) for anchor in anchors for size in anchor) + ANCHOR_TO_EDGE_MM)
    width = ledger.choose(WIDTH, up(needed, 50), "the least that holds the anchors", up(needed, 50))
    least = min(max(SHALLOWEST_MM, up(width / WIDTH_OVER_DEPTH, 50)), DEEPEST_MM)
    depth = ledger.choose(DEPTH, least, "a third of its width, and at least 600", least)
    return Foundation(
        width=width,
        depth=depth,
        soil=soil,
        shoes=tuple(shoes),
        anchors=anchors,
        embedded=Assumed(
            down(min(depth - UNDER_ANCHOR_MM, max(LONGEST_ANCHOR * feet.shoe.anchor.diameter, depth / 2)), 10)
        ),
        needed_width=float(needed),
    )

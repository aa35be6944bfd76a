"""Windmills that someone might build, drawn by lot, on which the quick load cases are held against the simulation."""

import math
import random
from functools import cache

from random_designs import tried

from virya_cad import DesignError

FITTED_SEEDS = range(100, 140)  # the quick cases' constants were fitted to these
FRESH_SEEDS = range(24)  # and are reported on these


def settings(lot):
    diameter, blades = round(1000 * 7 ** lot.random(), -1), lot.choice((2, 2, 2, 3, 3, 3, 4))
    found = {
        "rotor.diameter_mm": diameter,
        "rotor.blades": blades,
        "rotor.tip_speed_ratio": round(lot.uniform(6.5, 10.2) / math.sqrt(blades), 1),
        "rotor.rotation": lot.choice(("left", "right")),
        "blade.kind": lot.choice(("wood", "wood", "cambered", "folded", "hollow")),
        "blade.root_radius_mm": round(lot.uniform(0.04, 0.09) * diameter + 60),
        "head.side": lot.choice(("left", "right")),
        "head.rated_wind_m_s": round(lot.uniform(7, 11.5), 1),
        "tower.height_mm": round(diameter + lot.uniform(4000, 12_000), -2),
        "matching.kind": lot.choice(("none", "inverter", "inverter", "pump")),
        "site.turbulence": round(lot.uniform(0.12, 0.25), 2),
        "site.mean_wind_m_s": round(lot.uniform(4, 6.5), 1),
    }
    if found["matching.kind"] == "pump":
        found |= {"transmission.cord_diameter_mm": round(5 + diameter / 350), "transmission.ratio": 2.5}
    return found


@cache
def varied(seed):
    """A calculation. Half of the designs have a spoke that is thicker than it need be."""
    lot = random.Random(seed)
    while True:
        chosen, stiffer = settings(lot), lot.choice((1, 1, 1.4, 2))
        if isinstance(found := tried(None, chosen), DesignError):
            continue
        if stiffer > 1:
            chosen["spoke.thickness_mm"] = round(stiffer * float(found.layout.rotor.bar.thickness))
            found = tried(None, chosen)
        if not isinstance(found, DesignError):
            return found

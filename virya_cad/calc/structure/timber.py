"""Bolts through a wooden blade and one steel plate, by Johansen's rules as EN 1995 has them; from memory."""

from __future__ import annotations

import math

from virya_cad.calc.rotor.blades.blade import BladeSizes
from virya_cad.calc.rotor.blades.wood import END_BOLTS, LEAST_END_MM, PITCH_BOLTS, WoodSizes
from virya_cad.calc.rotor.sizes import RotorSizes
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Mode
from virya_cad.calc.structure.verdict import Limit
from virya_cad.catalogue.fasteners import ULTIMATE_MPA
from virya_cad.geometry.placement import Array

DENSITY_KG_M3, ACROSS_GRAIN_MPA = 550.0, 5.5  # characteristic, of D40
DESIGN_SHARE = 0.9 / 1.3  # kmod over γM
AMPLE_PITCH_BOLTS = 8.0  # ours: below it, a longer row is a better cure than thicker bolts


def bolt_resistance(bolt: float, wood: float, plate: float, ultimate: float) -> float:
    """Characteristic, in N, of one bolt in single shear along the grain."""
    bearing, moment = 0.082 * (1 - 0.01 * bolt) * DENSITY_KG_M3 * bolt, 0.3 * ultimate * bolt**2.6
    thin = min(0.4 * bearing * wood, 1.15 * math.sqrt(2 * moment * bearing))
    hinged = bearing * wood * (math.sqrt(2 + 4 * moment / (bearing * wood**2)) - 1)
    thick = min(bearing * wood, hinged, 2.3 * math.sqrt(moment * bearing))
    return thin + (thick - thin) * min(max(2 * plate / bolt - 1, 0), 1)


def timber_modes(sizes: RotorSizes, blade: WoodSizes, tension: Array, shear: Array) -> tuple[Mode, ...]:
    assert blade.bolt
    bolt, count = float(blade.bolt.diameter), len(blade.spoke_holes)
    wood, pitch = float(blade.airfoil.upper.crest[1]), float(blade.spoke_holes[1][0] - blade.spoke_holes[0][0])
    in_a_row = min(count**0.9 * (pitch / (13 * bolt)) ** 0.25 / count, 1)
    resistance = in_a_row * bolt_resistance(bolt, wood, float(sizes.bar.thickness), ULTIMATE_MPA[sizes.grade])
    bearing = rules.force_over(shear, ("d", bolt), ("t", wood))
    pressed = rules.force_over(tension, ("b", blade.strip.width), ("l", min(blade.strip.width, pitch)))
    rows = (
        (
            "Bearing of a bolt in the wood, against Johansen's resistance for a row of three",
            bearing,
            resistance / (bolt * wood),
        ),
        ("Pressure across the grain, under a bolt's share of the pressure strip", pressed, ACROSS_GRAIN_MPA),
    )
    keys = ("blade.bolt", "blade.overlap_mm")[:: 1 if pitch >= AMPLE_PITCH_BOLTS * bolt else -1]
    return tuple(
        Mode(
            what,
            stress,
            DESIGN_SHARE * strength,
            keys,
            1,
            rule="yield",
            fails_above=1 / DESIGN_SHARE,
            reserve=1 / DESIGN_SHARE,
        )
        for what, stress, strength in rows
    )


def spacing_limits(blade: BladeSizes) -> list[Limit]:
    if not isinstance(blade, WoodSizes) or not blade.bolt:
        return []
    bolt, (inner, _), (middle, _) = float(blade.bolt.diameter), *blade.spoke_holes[:2]
    end, pitch, split = float(inner - blade.root), float(middle - inner), "The wood may split along the bolts"
    what, keys = "From the inner bolt to the wooden blade's root end", ("blade.end_distance_mm", "blade.overlap_mm")
    return [
        Limit("wood-end", what, end, max(END_BOLTS * bolt, LEAST_END_MM), "mm", True, keys, 1, split),
        Limit("wood-pitch", "Between the bolts in the wood", pitch, PITCH_BOLTS * bolt, "mm", True, keys[1:], 1, split),
    ]

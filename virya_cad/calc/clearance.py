"""The gap between blade and tower, and whether the blade's deflection fits in it."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from virya_cad.calc.deflection import deflections
from virya_cad.calc.mounting import Mounting
from virya_cad.calc.rotor_sizes import RotorSizes
from virya_cad.calc.strength import Strength
from virya_cad.calc.sweep import least_gaps, revolved
from virya_cad.calc.tower import TowerSizes

RADII = 21


@dataclass(frozen=True)
class Clearance:
    """The lists run from the blade's root to its tip."""

    tilt_deg: float
    eccentricity_m: float
    overhang_m: float
    factor: float
    unloaded_gap_m: float  # at the tip
    least_gap_m: float  # over the whole unloaded blade
    least_gap_radius_m: float
    least_gap_azimuth_deg: float  # of the first blade, from straight up, anticlockwise seen from upwind
    stopped_deflection_m: float  # at the tip
    running_deflection_m: float
    radius_m: tuple[float, ...]
    tower_gap_m: tuple[float, ...]
    stopped_m: tuple[float, ...]
    running_m: tuple[float, ...]


def clearance(
    sizes: RotorSizes, loads: Strength, working_from: float, mount: Mounting, tower: TowerSizes, factor: float
) -> Clearance:
    obstacle, rotor = revolved(tower.outline(0.0)), mount.rotor
    radii = np.linspace(float(sizes.blade.root), float(sizes.blade.tip), RADII)
    gaps, _ = least_gaps(sizes, radii, rotor, obstacle)
    nearest = int(gaps.argmin())
    close = np.linspace(radii[max(nearest - 1, 0)], radii[min(nearest + 1, RADII - 1)], 13)
    close_gaps, azimuths = least_gaps(sizes, close, rotor, obstacle)
    least = int(close_gaps.argmin())
    stopped, running = deflections(radii, sizes, loads, working_from)
    return Clearance(
        float(mount.tilt_deg),
        float(mount.eccentricity) / 1000,
        float(mount.overhang) / 1000,
        float(factor),
        float(gaps[-1]) / 1000,
        float(close_gaps[least]) / 1000,
        float(close[least]) / 1000,
        math.degrees(azimuths[least]) % 360,
        float(stopped[-1]) / 1000,
        float(running[-1]) / 1000,
        *(tuple((values / 1000).tolist()) for values in (radii, gaps, stopped, running)),
    )

"""How far each load swings in each wind, and so over a year at the site, without a simulation. In SI units."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from virya_cad.calc.aero.climate import Climate
from virya_cad.calc.matching.energy import HOURS_A_YEAR, share_above
from virya_cad.calc.storm.balance import MEAN_WINDS_M_S, settled
from virya_cad.calc.storm.life import SLOPES
from virya_cad.calc.storm.machine import Machine
from virya_cad.calc.storm.peaks import running_peaks
from virya_cad.calc.storm.wind import Turbulence
from virya_cad.calc.structure.member import CLASS_CYCLES
from virya_cad.geometry.placement import Array

WINDS_M_S = np.arange(2.0, 40.0, 0.5)


def damage_rates(machine, turbulence):
    p = running_peaks(machine, turbulence)
    r = np.array(
        [
            1 + 0 * p.flap,
            0.5 * p.flap,
            0.8 * p.pitching,
            0.6 * p.pitching,
            0.6 * p.yawing,
            0.3 * p.thrust,
            0.6 * p.wind**2 * 0.25,
        ]
    )
    return r[None] ** np.array(SLOPES)[:, None, None] * settled(machine)[1] / math.tau + 1e-30


@lru_cache(maxsize=16)
def yearly_ranges(machine: Machine, turbulence: Turbulence, site: Climate) -> Array:
    return over_a_year(MEAN_WINDS_M_S, damage_rates(machine, turbulence), site)


def over_a_year(winds: Array, rates: Array, site: Climate) -> Array:
    """The range of which two million cycles do a year's damage. `rates` is Σ rangeᵐ of a second, by slope, load and wind."""
    between = np.array([np.interp(np.log(WINDS_M_S), np.log(winds), row) for row in np.eye(len(winds))])
    step = WINDS_M_S[1] - WINDS_M_S[0]
    seconds = 3600 * HOURS_A_YEAR * (share_above(WINDS_M_S - step / 2, site) - share_above(WINDS_M_S + step / 2, site))
    damage = np.exp(np.log(np.maximum(rates, 1e-300)) @ between) @ seconds
    return np.asarray((damage / CLASS_CYCLES) ** (1 / np.array(SLOPES)[:, None]))

"""How gusty the wind is. The figures are IEC 61400-2's as the source of NREL's TurbSim has them; we did not read it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeVar

from virya_cad.calc.aero.climate import Climate
from virya_cad.calc.matching.energy import share_above
from virya_cad.geometry.placement import Array

GUST_SIGMAS = 3.0  # a gust lies so many standard deviations above the mean of ten minutes
REFERENCE_M_S, SIGMA_SLOPE = 15.0, 2.0
DAYS_A_YEAR = 365
SPELLS_A_DAY = 4  # ours: the mean wind changes so slowly that a day holds about this many independent draws of it

Wind = TypeVar("Wind", float, Array)


@dataclass(frozen=True)
class Turbulence:
    intensity: float  # the standard deviation over the mean, in a mean of 15 m/s

    def sigma(self, mean: Wind) -> Wind:
        """The standard deviation along the wind, in m/s."""
        return self.intensity * (REFERENCE_M_S + SIGMA_SLOPE * mean) / (SIGMA_SLOPE + 1)

    def gust(self, mean: Wind) -> Wind:
        return mean + GUST_SIGMAS * self.sigma(mean)

    def mean_of(self, gust: Wind) -> Wind:
        """The mean wind that brings this gust."""
        in_a_calm = self.gust(0.0)
        return (gust - in_a_calm) / (self.gust(1.0) - in_a_calm)


def days_a_year_above(gust: float, turbulence: Turbulence, site: Climate) -> float:
    """On which the site's mean wind is at some time high enough to bring this gust."""
    share = float(share_above(max(turbulence.mean_of(gust), 0.0), site))
    return DAYS_A_YEAR * (1 - (1 - share) ** SPELLS_A_DAY)

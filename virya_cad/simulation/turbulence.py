"""A turbulent wind with Kaimal's spectrum, as the source of NREL's TurbSim has it for IEC 61400-2."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from virya_cad.calc.storm.wind import Turbulence
from virya_cad.geometry.placement import Array

STEP_S = 0.05
SHORTEST_PERIOD_S = 600.0  # the standard deviation is that of ten minutes, so a shorter run is cut from them
SIGMA_SHARES, LENGTH_SHARES = (1.0, 0.8, 0.5), (8.1, 2.7, 0.66)  # along, across and up
SCALE_SHARE, LARGEST_SCALE_M = 0.7, 21.0  # of the hub's height


@dataclass(frozen=True, eq=False)
class Series:
    """`wind` has a row for each time, in m/s: along the mean wind, to the left of it seen from upwind, and up."""

    time_s: Array
    wind: Array

    @property
    def mean_m_s(self) -> float:
        return math.hypot(*self.wind[:, :2].mean(axis=0))


def steady_wind(mean: float, seconds: float) -> Series:
    return Series(np.array([0.0, seconds]), np.array([[mean, 0.0, 0.0]] * 2))


def turbulent_wind(mean: float, turbulence: Turbulence, height_m: float, seconds: float, seed: int) -> Series:
    """Waves of the spectrum's own heights and random phases, scaled to the standard deviation."""
    count = 2 * math.ceil(max(seconds, SHORTEST_PERIOD_S) / STEP_S / 2)
    frequencies = np.fft.rfftfreq(count, STEP_S)
    lengths = min(SCALE_SHARE * height_m, LARGEST_SCALE_M) * np.array(LENGTH_SHARES)[:, None]
    heights = (1 + 6 * frequencies * lengths / mean) ** (-5 / 6) * (frequencies > 0)
    phases = np.random.default_rng(seed).uniform(0, math.tau, heights.shape)
    waves = np.fft.irfft(heights * np.exp(1j * phases), count).T
    wind = waves * turbulence.sigma(mean) * np.array(SIGMA_SHARES) / waves.std(axis=0) + (mean, 0, 0)
    return Series(STEP_S * np.arange(count + 1, dtype=float), np.vstack([wind, wind[:1]]))


def smoothed(series: Series, seconds: float) -> Series:
    """As a body of some size feels it: with this time constant. The series must repeat, as a turbulent one does."""
    wind = series.wind[:-1]
    lag = 1 + 1j * math.tau * np.fft.rfftfreq(len(wind), STEP_S) * seconds
    wind = np.fft.irfft(np.fft.rfft(wind, axis=0) / lag[:, None], len(wind), axis=0)
    return Series(series.time_s, np.vstack([wind, wind[:1]]))

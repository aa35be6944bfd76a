"""How far each load swings in each wind, and so over a year at the site, without a simulation. In SI units.

A load swings once a turn, or once a blade; the gusts change how far; and they move its mean, more slowly.
"""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from virya_cad.calc.aero.climate import Climate
from virya_cad.calc.matching.energy import HOURS_A_YEAR, share_above
from virya_cad.calc.storm.balance import MEAN_WINDS_M_S, settled
from virya_cad.calc.storm.life import SLOPES
from virya_cad.calc.storm.machine import Machine
from virya_cad.calc.storm.peaks import azimuths
from virya_cad.calc.storm.turning import Turn, turn
from virya_cad.calc.storm.wind import Turbulence
from virya_cad.calc.structure.member import CLASS_CYCLES, PLAIN_SLOPE
from virya_cad.geometry.placement import Array

TIRING_WINDS_M_S = MEAN_WINDS_M_S[MEAN_WINDS_M_S <= 30]
YEAR_WINDS_M_S = np.arange(2.0, 30.1, 0.5)  # the mean winds that a year is summed over
# Ours, and fitted to the simulation's rainflow counts; docs/storm.md says how well.
SPEED_SHARE = 0.32  # in a gust of one σ, the speed rises by this share of σ/V
SWING_SIGMAS, RATE_SHARE = 1.6, 0.15  # the head swings by so many σ/V, and at this share of its rate
STEADY_FACTOR, STIFFNESS_POWER = 1.5, 0.45  # a stiff blade passes on more of the wind's eddies
# These are a factor at plain metal's slope, and the power of the slope with which it grows.
CHANGED, SLOW, PRESSURE = (1.02, 0.62), (1.32, 1.0), (1.5, 1.1)


@lru_cache(maxsize=128)
def yearly_ranges(machine: Machine, turbulence: Turbulence, site: Climate) -> Array:
    return over_a_year(TIRING_WINDS_M_S, damage_rates(machine, turbulence), site)


def over_a_year(winds: Array, rates: Array, site: Climate) -> Array:
    """The range of which two million cycles do a year's damage, by slope and load, from `damage_rates`."""
    year, half = YEAR_WINDS_M_S, (YEAR_WINDS_M_S[1] - YEAR_WINDS_M_S[0]) / 2
    between = np.array([np.interp(np.log(year), np.log(winds), row) for row in np.eye(len(winds))])
    seconds = 3600 * HOURS_A_YEAR * (share_above(year - half, site) - share_above(year + half, site))
    damage = np.exp(np.log(np.maximum(rates, 1e-300)) @ between) @ seconds
    return np.asarray((damage / CLASS_CYCLES) ** (1 / np.array(SLOPES)[:, None]))


def damage_rates(machine: Machine, turbulence: Turbulence) -> Array:
    """Σ rangeᵐ of one second, by each of `life.SLOPES`, `life.LOADS` and `TIRING_WINDS_M_S`."""
    rotor, means, slopes = machine.rotor, TIRING_WINDS_M_S, np.array(SLOPES, dtype=float)[:, None, None]
    yaw, speed = (each[: len(means)] for each in settled(machine))
    sigma, count = turbulence.sigma(means), rotor.shape.count
    found = _disturbed(machine, yaw, speed, sigma)
    loads = [found.flap, found.shaft, found.pitching, found.yawing, found.thrust]
    steady = np.array([np.ptp(each[0], axis=-1) for each in loads])
    changed = np.array([np.linalg.norm(np.ptp(each[1:] - each[0], axis=-1), axis=0) for each in loads])
    moved = np.array([np.linalg.norm((each[1:] - each[0]).mean(axis=-1), axis=0) for each in loads])

    def factor(fitted: tuple[float, float]) -> Array:
        return np.asarray(fitted[0] * (slopes / PLAIN_SLOPE) ** fitted[1])

    turns, eddies = speed / math.tau, (means / rotor.radius) ** (1 / slopes)
    cycles = (np.array([1, 1, count, count, count])[:, None] * turns) ** (1 / slopes)
    fast = (
        np.hypot(STEADY_FACTOR * steady, factor(CHANGED) * changed) * cycles * rotor.stiffness(speed) ** STIFFNESS_POWER
    )
    ranges = np.hypot(fast, factor(SLOW) * moved * eddies)
    pressure = factor(PRESSURE) * rotor.air_density * means * sigma * eddies
    return np.asarray(np.concatenate([turns ** (1 / slopes), ranges, pressure], axis=1) ** slopes)


def _disturbed(machine: Machine, yaw: Array, speed: Array, sigma: Array) -> Turn:
    """The mean state; and that in a gust, with the head turned, and with the head turning."""
    means, (gust, turned, turning) = TIRING_WINDS_M_S, np.eye(4)[1:, :, None]
    wind, yaws = means + gust * sigma, yaw - turned * SWING_SIGMAS * sigma / means
    speeds, rates = speed * (1 + gust * SPEED_SHARE * sigma / means), turning * RATE_SHARE * machine.yaw_rate(sigma)
    return turn(machine.rotor, wind * np.cos(yaws), wind * np.sin(yaws), speeds, rates, azimuths(machine.rotor))

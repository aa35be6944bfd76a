"""The highest loads that ten minutes of each wind bring, without a simulation. In SI units."""

from __future__ import annotations

import math
from dataclasses import dataclass, fields, replace
from functools import lru_cache

import numpy as np

from virya_cad.calc.storm.balance import MEAN_WINDS_M_S, facing_speeds, settled, stopped_yaws
from virya_cad.calc.storm.machine import Load, Machine
from virya_cad.calc.storm.rotor import BendingRotor
from virya_cad.calc.storm.turning import Turn, turn
from virya_cad.calc.storm.wind import Turbulence
from virya_cad.geometry.placement import Array

# Ours, and fitted to the simulation; docs/storm.md says how well. σ is the wind's standard deviation.
PEAK_SIGMAS = 3.4  # the rotor meets the mean wind and so many σ
OVERSPEED, SPEED_SIGMAS = 1.12, 1.15  # running at this times its speed in a wind that is so many σ above the mean
LAG_SIGMAS = 3.6  # either with a head that lags by this many σ/V, in radians
SWING_SIGMAS, RATE_SHARE = 0.6, 0.29  # or with one that lies so far to either side, and turns at this share of its rate
STIFFNESS_POWER = 0.1  # a stiff blade passes on more of the wind's eddies
THRUST_FACTOR = 1.03  # on the running rotor's thrust, for the blades' own shaking
STOPPED_SIGMAS = 4.0  # in place of PEAK_SIGMAS, for a stopped rotor, which is taken square to the wind
STOPPED_IMBALANCE = 0.5  # of one blade's moment: so much reaches the head from a stopped rotor
LEAST_FACING = 0.8  # of its thrust, where its head turns away even so
LEAST_AZIMUTHS = 12


@dataclass(frozen=True, eq=False)
class Peaks:
    """Each load at each wind. The moments of pitching and yawing are the blades' on the head."""

    wind: Array  # the gust, or under a stuck head the steady wind
    yaw: Array
    speed: Array
    torque: Array
    thrust: Array
    flap: Array  # at the hub's edge
    tip: Array  # the deflection downwind
    pitching: Array
    yawing: Array

    def at(self, wind: float) -> Peaks:
        """For that wind alone. Between the rows, and beyond them, the loads go with its square."""
        row = min(max(int(self.wind.searchsorted(wind)) - 1, 0), len(self.wind) - 2)
        low, high = self.wind[row : row + 2] ** 2
        share, table = max((wind**2 - low) / (high - low), 0), [getattr(self, each.name) for each in fields(self)[1:]]
        return Peaks(np.array([wind]), *(each[[row]] + share * (each[row + 1] - each[row]) for each in table))


def azimuths(rotor: BendingRotor) -> int:
    """An even number, with a whole number between two blades."""
    step = math.lcm(rotor.shape.count, 2)
    return step * math.ceil(LEAST_AZIMUTHS / step)


@lru_cache(maxsize=128)
def running_peaks(machine: Machine, turbulence: Turbulence) -> Peaks:
    rotor, means, (yaw, speed) = machine.rotor, MEAN_WINDS_M_S, settled(machine)
    sigma = turbulence.sigma(means)
    lags = np.array([LAG_SIGMAS, SWING_SIGMAS, SWING_SIGMAS, -SWING_SIGMAS, -SWING_SIGMAS])[:, None]
    rates = RATE_SHARE * np.array([0, 1, -1, 1, -1])[:, None] * machine.yaw_rate(sigma)
    wind, yaws = means + PEAK_SIGMAS * sigma, yaw - lags * sigma / means
    fast = OVERSPEED * np.interp(means + SPEED_SIGMAS * sigma, means, speed)
    found = turn(rotor, wind * np.cos(yaws), wind * np.sin(yaws), fast, rates, azimuths(rotor))
    eddies = rotor.stiffness(speed) ** STIFFNESS_POWER
    peaks = _highest(turbulence.gust(means), yaw, fast, machine.load.torque(fast), found, eddies)
    return replace(peaks, thrust=THRUST_FACTOR * peaks.thrust)


@lru_cache(maxsize=128)
def stopped_peaks(machine: Machine, turbulence: Turbulence) -> Peaks:
    """A stopped rotor has too little thrust to furl well, so it may face the gust."""
    rotor, means = machine.rotor, MEAN_WINDS_M_S
    wind, unit = means + STOPPED_SIGMAS * turbulence.sigma(means), _facing(rotor)
    torque, thrust, flap, tip, moment = (
        float(each.max()) * wind**2 for each in (abs(unit.torque), unit.shear, unit.flap, unit.tip, unit.moment)
    )
    turned = np.maximum(stopped_yaws(machine) - LAG_SIGMAS * turbulence.sigma(means) / means, 0)
    thrust = np.maximum.accumulate(thrust * np.maximum(np.cos(turned) ** 2, LEAST_FACING))
    count, uneven, nothing = rotor.shape.count, STOPPED_IMBALANCE * moment, 0 * wind
    return Peaks(turbulence.gust(means), nothing, nothing, count * torque, count * thrust, flap, tip, uneven, uneven)


@lru_cache(maxsize=32)
def _facing(rotor: BendingRotor) -> Turn:
    """At rest, and square to a wind of 1 m/s."""
    return turn(rotor, np.ones(1), np.zeros(1), np.zeros(1), np.zeros(1), 2)


@lru_cache(maxsize=128)
def stuck_peaks(rotor: BendingRotor, load: Load) -> Peaks:
    """Of the turning rotor, held square to a steady wind."""
    speed, nothing = facing_speeds(rotor, load), np.zeros(1)
    found = turn(rotor, MEAN_WINDS_M_S, nothing, speed, nothing, math.lcm(rotor.shape.count, 4))
    return _highest(MEAN_WINDS_M_S, 0 * speed, speed, load.torque(speed), found, np.ones(1))


def _highest(wind: Array, yaw: Array, speed: Array, torque: Array, found: Turn, factor: Array) -> Peaks:
    """`factor` is on the bending. A storm passes through every lesser wind, so no load falls as the wind rises."""
    loads = found.thrust, abs(found.flap), found.tip, abs(found.pitching), abs(found.yawing)
    thrust, *bending = (each.max(axis=-1).reshape(-1, len(wind)).max(axis=0) for each in loads)
    return Peaks(wind, yaw, *map(np.maximum.accumulate, (speed, torque, thrust, *(factor * each for each in bending))))

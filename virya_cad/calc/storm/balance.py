"""The yaw and the speed at which a running windmill settles in each mean wind, with the blades' own moments."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from virya_cad.calc.aero.bem import bem
from virya_cad.calc.aero.furling import SWING_SHARES, FurlingHead
from virya_cad.calc.storm.machine import Load, Machine
from virya_cad.calc.storm.rotor import BendingRotor
from virya_cad.calc.storm.turning import turn
from virya_cad.geometry.placement import Array

MEAN_WINDS_M_S = np.array([2.0, 4, 6, 8, 10, 12.5, 15.5, 19, 24, 30, 38, 50, 65])
YAWS_RAD = np.radians(np.arange(-10.0, 86, 2.5))
SPEED_SHARES = np.linspace(0.05, 1.25, 25)  # of the runaway speed in the wind that passes the rotor
CROSS_WIND_SHARE = 0.1  # of the wind, added to that: a rotor on edge still turns
# The rotor is solved at so few points, and a polynomial through them gives the rest.
YAW_POINTS, SPEED_POINTS, AZIMUTHS = 6, 8, 6
SOLVED_WINDS_M_S = np.array([4.0, 12, 36])


@lru_cache(maxsize=128)
def settled(machine: Machine) -> tuple[Array, Array]:
    """The yaw in radians and the speed in rad/s, in each of `MEAN_WINDS_M_S`."""
    speeds, loads = _loaded(machine.rotor, machine.load)
    place = _resting(machine, loads)
    return _at(YAWS_RAD[None], place), _at(speeds, place)


def stopped_yaws(machine: Machine) -> Array:
    """In radians, of a rotor that only crawls, in each of `MEAN_WINDS_M_S`."""
    return _at(YAWS_RAD[None], _resting(machine, _mean_loads(machine.rotor)[1][..., 0]))


def _resting(machine: Machine, loads: Array) -> Array:
    """Where in `YAWS_RAD` the tail holds the rotor, in each wind."""
    thrust, side, yawing, torque = loads
    x, y = machine.centre
    pressures = machine.rotor.air_density / 2 * MEAN_WINDS_M_S**2
    holding = pressures[:, None] * _tail_moments(machine.tail, tuple(pressures / machine.vane_kg_m2))
    # From the far end: where a stalled rotor would also rest square to the wind, a turning one furls on.
    return _last_crossing(y * thrust - x * side - yawing - machine.reaction * torque - holding)


def facing_speeds(rotor: BendingRotor, load: Load) -> Array:
    """In rad/s, of a rotor that is held square to each of `MEAN_WINDS_M_S`."""
    return _loaded(rotor, load)[0][:, int(abs(YAWS_RAD).argmin())]


@lru_cache(maxsize=128)
def _loaded(rotor: BendingRotor, load: Load) -> tuple[Array, Array]:
    """The highest speed at which the load takes all the torque, and the rotor's loads there, by wind and yaw."""
    speeds, loads = _mean_loads(rotor)
    place = _last_crossing(loads[3] - load.torque(speeds))
    return _at(speeds, place), _at(loads, place[None])


def _last_crossing(values: Array) -> Array:
    """Where along the last axis they fall through zero for the last time, as a fractional index."""
    count = values.shape[-1]
    last = np.minimum(count - 1 - (values[..., ::-1] > 0).argmax(axis=-1), count - 2)[..., None]
    before, after = (np.take_along_axis(values, last + step, -1)[..., 0] for step in (0, 1))
    share = np.where(after > 0, 1, before / np.maximum(before - after, 1e-12))
    return np.where((values > 0).any(axis=-1), last[..., 0] + share, 0.0)


def _at(values: Array, place: Array) -> Array:
    index = np.minimum(place.astype(np.intp), values.shape[-1] - 2)
    before, after = (np.take_along_axis(values, index[..., None] + step, -1)[..., 0] for step in (0, 1))
    return np.asarray(before + (place - index) * (after - before))


@lru_cache(maxsize=32)
def _mean_loads(rotor: BendingRotor) -> tuple[Array, Array]:
    """The speed by wind, yaw and speed share; and the force along x and y, the yawing moment and the torque."""
    runaway = bem(rotor.shape, rotor.design_ratio).runaway_tip_speed_ratio

    def speeds(winds: Array, yaws: Array, shares: Array) -> Array:
        return winds[:, None, None] * (np.cos(yaws)[:, None] + CROSS_WIND_SHARE) * shares * runaway / rotor.radius

    (yaws, by_yaw), (shares, by_share) = _polynomial(YAWS_RAD, YAW_POINTS), _polynomial(SPEED_SHARES, SPEED_POINTS)
    winds = SOLVED_WINDS_M_S[:, None, None]
    level, across = winds * np.cos(yaws)[:, None], winds * np.sin(yaws)[:, None]
    found = turn(rotor, level, across, speeds(SOLVED_WINDS_M_S, yaws, shares), np.zeros(1), AZIMUTHS)
    cos, sin, tilt = np.cos(found.azimuths), np.sin(found.azimuths), rotor.tilt_rad
    along = found.shear * math.cos(tilt) - found.pushed * sin * math.sin(tilt)
    each = along, -found.pushed * rotor.hand * cos, found.moment * rotor.hand * sin * math.cos(tilt), found.torque
    coefficients = by_yaw @ (rotor.shape.count * np.mean(each, axis=-1) / winds**2) @ by_share.T
    ends = np.log(SOLVED_WINDS_M_S)
    by_wind = np.array([np.interp(np.log(MEAN_WINDS_M_S), ends, row) for row in np.eye(len(ends))]).T
    loads = np.einsum("wv,lvys->lwys", by_wind * MEAN_WINDS_M_S[:, None] ** 2, coefficients)
    return speeds(MEAN_WINDS_M_S, YAWS_RAD, SPEED_SHARES), loads


def _polynomial(wanted: Array, count: int) -> tuple[Array, Array]:
    """Chebyshev's points over the wanted ones, and the matrix that takes values from the first to the second."""
    middle, half, points = (
        (wanted[0] + wanted[-1]) / 2,
        (wanted[-1] - wanted[0]) / 2,
        np.polynomial.chebyshev.chebpts1(count),
    )
    at_points, at_wanted = (
        np.polynomial.chebyshev.chebvander(x, count - 1) for x in (points, (wanted - middle) / half)
    )
    return middle + half * points, at_wanted @ np.linalg.inv(at_points)


@lru_cache(maxsize=128)
def _tail_moments(tail: FurlingHead, pressures: tuple[float, ...]) -> Array:
    """Of arm and vane over the dynamic pressure, by wind and yaw. `pressures` are over the vane's mass of a m²."""
    swings = min(max(tail.stop_deg, 1e-3), 89.9) * np.sin(SWING_SHARES * math.pi / 2)
    found = tail.moments(np.degrees(YAWS_RAD)[:, None], swings)
    # In this form the pressure that lifts the vane stays finite as it comes level.
    lifting, blowing = np.maximum.accumulate(found.lifting_pressure, axis=1), np.array(pressures)[:, None, None]
    place = _last_crossing(blowing / (1 + blowing) - lifting / (1 + lifting))
    return _at((found.arm + found.vane)[None], place)

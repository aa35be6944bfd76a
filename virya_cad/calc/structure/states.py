"""The load cases, each as the few states of rotor and wind that can be its worst."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from operator import attrgetter
from typing import Literal

import numpy as np

from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.structure.strength import Strength
from virya_cad.geometry.placement import Array

Case = Literal[
    "running",
    "stopped",
    "unloaded",
    "short-circuit",
    "storm",
    "vane-gust",
    "raising",
    "second-opinion",
    "fatigue",
    "stuck-head",
    "gust-running",
    "gust-stopped",
    "life",
    "life-turning",
]
GUSTS: tuple[Case, ...] = ("gust-running", "gust-stopped")
# These hold the range of each load, and nothing that is steady. Only in the first two does the rotor's weight count.
RANGES: tuple[Case, ...] = ("fatigue", "life-turning", "life")
GRAVITY = 9.81
RAISING_FACTOR = 1.5  # ours: on the weight, for the jerks of a winch
GALE_M_S = 20.0  # ours: a storm passes through it, and its own drag may relieve a member
# A two-bladed rotor's moment runs round a circle twice a turn: shares of its peak about a level and an upright axis.
PULSES = ((1.0, 0.0), (0.5, 0.5), (0.5, -0.5))


@dataclass(frozen=True)
class State:
    """In N, mm and seconds."""

    case: Case
    thrust: float = 0.0  # of the whole rotor
    flap: float = 0.0  # the moment on one blade, at the hub's edge
    flap_radius: float = 0.0  # where its force acts
    speed: float = 0.0
    torque: float = 0.0
    gyroscopic: float = 0.0  # the peak on the shaft
    pitching: float = 0.0  # what the head feels of that, about a level axis
    yawing: float = 0.0  # and about an upright one
    pressure: float = 0.0  # the wind's, in N/mm²
    yaw_rad: float = 0.0  # of the head, where the case yaws it


@dataclass(frozen=True)
class States:
    """The columns of `State`."""

    cases: tuple[Case, ...]
    thrust: Array
    flap: Array
    flap_radius: Array
    speed: Array
    torque: Array
    gyroscopic: Array
    pitching: Array
    yawing: Array
    pressure: Array
    yaw_rad: Array

    @classmethod
    def of(cls, states: Sequence[State]) -> States:
        names = [each.name for each in fields(State)[1:]]
        columns = np.array(list(map(attrgetter(*names), states))).T.copy()
        return cls(tuple(state.case for state in states), *columns)

    def rows(self, *cases: Case) -> list[int]:
        return [row for row, case in enumerate(self.cases) if case in cases]

    @cached_property
    def steady(self) -> Array:
        """1, or 0 in a state that holds ranges."""
        return np.array([float(case not in RANGES) for case in self.cases])

    @cached_property
    def reversing(self) -> Array:
        """Multiplies the peak of a load that changes its sign: the range is twice that."""
        return 2 - self.steady

    @cached_property
    def turned_under(self) -> Array:
        """The range of a steady load on a part that turns under it, over that load. It is 0 in a steady state."""
        return np.array([2.0 * (case in RANGES[:2]) for case in self.cases])

    @cached_property
    def lying(self) -> Array:
        """1 where the tower has just left its trestle, and else 0."""
        return np.array([float(case == "raising") for case in self.cases])

    @cached_property
    def weight(self) -> Array:
        """Multiplies a weight."""
        return self.steady + (RAISING_FACTOR - 1) * self.lying

    @cached_property
    def turning(self) -> Array:
        """Multiplies a weight on a part that turns under it."""
        return self.weight + self.turned_under


@dataclass(frozen=True)
class Conditions:
    """What the cases are made from. Torques are in Nm."""

    blades: int
    air_density: float
    running: tuple[Strength, ...]
    unloaded: Strength
    second_opinion: tuple[Strength, ...]
    peak_torque: float
    braking_torque: float
    survival_wind: float


def load_states(given: Conditions) -> list[State]:
    first, fastest = given.running[0], max(given.running, key=lambda loads: loads.max_speed_rpm)
    running = [state for loads in given.running for state in _yawing("running", loads, given)]
    winds = given.survival_wind, min(GALE_M_S, given.survival_wind)
    return [
        *running,
        _stopped("stopped", first, given),
        replace(_turning("unloaded", given.unloaded, given), torque=0.0),
        replace(_turning("short-circuit", fastest, given), torque=1000 * given.braking_torque),
        *(_furled(replace(state, case="storm"), wind, given) for wind in winds for state in running),
        _furled(_turning("vane-gust", first, given), given.survival_wind, given),
        *(state for loads in given.second_opinion for state in _yawing("second-opinion", loads, given)),
        _stopped("second-opinion", given.second_opinion[0], given),
        *_ranges(max(given.second_opinion, key=lambda loads: loads.gyroscopic_moment_nm), given),
    ]


def pressure(air_density: float, wind: float) -> float:
    return air_density / 2 * wind**2 * 1e-6


def shaft_moment(loads: Strength, blades: int) -> float:
    """In Nmm. That of two blades pulses; that of more is steady, and their bending does not ease it."""
    return 1000 * blades * loads.gyroscopic_moment_nm / (1 if blades == 2 else loads.gyroscopic_factor)


def _furled(state: State, wind: float, given: Conditions) -> State:
    """The head turns until the rotor feels only what it does at the rated wind."""
    rated = given.running[0]
    facing = rated.rated_wind_speed_m_s * math.cos(math.radians(rated.rated_yaw_deg)) / wind
    return replace(state, pressure=pressure(given.air_density, wind), yaw_rad=math.acos(min(facing, 1)))


def _stopped(case: Case, loads: Strength, given: Conditions) -> State:
    return State(
        case,
        thrust=given.blades * loads.thrust_per_blade_n,
        flap=1000 * loads.stopped_moment_nm,
        flap_radius=1000 * loads.stopped_radius_m,
        pressure=pressure(given.air_density, loads.rated_wind_speed_m_s),
    )


def _turning(case: Case, loads: Strength, given: Conditions) -> State:
    return replace(
        _stopped(case, loads, given),
        flap=1000 * loads.thrust_moment_nm * loads.coned_stress_mpa / loads.thrust_stress_mpa,
        flap_radius=1000 * loads.thrust_radius_m,
        speed=loads.max_speed_rpm / RPM_PER_RAD_S,
        torque=1000 * given.peak_torque,
    )


def _yawing(case: Case, loads: Strength, given: Conditions) -> Iterator[State]:
    """The head may turn either way."""
    turning, peak = _turning(case, loads, given), shaft_moment(loads, given.blades)
    flap = turning.flap + 1000 * loads.gyroscopic_moment_nm
    for level, upright in PULSES if given.blades == 2 else PULSES[:1]:
        for way in (1, -1):
            yield replace(turning, flap=flap, gyroscopic=peak, pitching=way * level * peak, yawing=upright * peak)


def _ranges(loads: Strength, given: Conditions) -> Iterator[State]:
    peak = shaft_moment(loads, given.blades)
    state = State(
        "fatigue", flap=2000 * loads.gyroscopic_moment_nm, flap_radius=1000 * loads.thrust_radius_m, gyroscopic=peak
    )
    yield from (replace(state, pitching=peak), replace(state, yawing=peak)) if given.blades == 2 else (state,)

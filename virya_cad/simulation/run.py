"""One run of a windmill in a wind."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.head.arm_members import yaw_friction
from virya_cad.calc.settling.analysis import Analysis
from virya_cad.calc.storm.machine import NO_LOAD, Machine
from virya_cad.cancelling import checkpoint
from virya_cad.geometry.placement import Array
from virya_cad.simulation import model, motion
from virya_cad.simulation.turbulence import Series, smoothed, steady_wind, turbulent_wind

RotorState = Literal["running", "stopped", "no-load", "stuck"]
Progress = Callable[[float], None]  # is told the share that is done

SETTLING_S = 20.0  # the start of a run is left out of its summary
CRAWL_RPM, STOPPED_YAW_DEG = 1.0, 20.0  # of a stopped rotor, and of its head at the start
STEPS_A_ROW, STEP_S, SMALL_BELOW_M = 5, 0.002, 2.0  # a small rotor takes half the step
MOST_PHASE_RAD = 0.35  # of the flap mode in one step; a stiff or fast blade halves the step until this holds
MOST_HALVINGS = 3
ROWS_A_CHUNK = 4000
BREEZE_M_S = 5.0  # ours: the mean from which a rising wind starts


@dataclass(frozen=True)
class Setting:
    """`wind_m_s` is the mean of ten minutes, and counts only without a `series`."""

    wind_m_s: float
    seconds: float = 600.0
    seed: int = 1
    state: RotorState = "running"
    is_steady: bool = False
    series: Series | None = None
    hold_yaw_deg: float | None = None
    hold_rpm: float | None = None
    rise_s: float = 0.0  # in which the wind rises from a breeze, so that a run can show how a storm begins


@dataclass(frozen=True, eq=False)
class Run:
    """A value for each time. The yaw is positive as the head furls, and the flap moment is the first blade's.

    A run that blew up ends early.
    """

    setting: Setting
    time_s: Array
    wind_m_s: Array  # a column each along, across and up, as the rotor feels it
    yaw_deg: Array
    yaw_rate_rad_s: Array
    swing_deg: Array
    azimuth_deg: Array  # of the first blade from straight up, the way that it turns
    speed_rpm: Array
    thrust_n: Array
    flap_moment_nm: Array  # at the hub's edge
    pitching_moment_nm: Array  # of all the blades on the head, about a level axis
    yawing_moment_nm: Array  # and about the upright one
    shaft_moment_nm: Array  # the bending of the shaft, in the plane of the first blade
    torque_nm: Array  # that the load or the brake takes
    tips_m: Array  # a column for each blade, downwind
    flaps_nm: Array  # a column for each blade; the first is `flap_moment_nm`
    blew_up: bool

    @property
    def tip_deflection_m(self) -> Array:
        return self.tips_m[:, 0]

    @property
    def settled(self) -> slice:
        """The rows after the start."""
        return slice(min(int(self.time_s.searchsorted(SETTLING_S - 1e-9)), len(self.time_s) - 1), None)


def simulate(analysis: Analysis, setting: Setting, progress: Progress = lambda _: None) -> Run:
    machine, side = analysis.machine, analysis.frame.head.mounting.side
    hold_rpm = CRAWL_RPM if setting.state == "stopped" and setting.hold_rpm is None else setting.hold_rpm
    hold_yaw = 0.0 if setting.state == "stuck" and setting.hold_yaw_deg is None else setting.hold_yaw_deg
    rotor = model.rotor_of(machine.rotor, NO_LOAD if setting.state == "no-load" else machine.load, hold_rpm is not None)
    friction = yaw_friction(analysis.frame, machine.rotor.air_density).value
    head, vane = model.head_of(machine, friction, hold_yaw is not None), model.vane_of(machine)
    at_rotor, at_vane = _winds(analysis, setting)
    first_share = BREEZE_M_S / max(at_rotor.mean_m_s, BREEZE_M_S) if setting.rise_s else 1.0
    state = _start(analysis, setting, first_share * at_rotor.mean_m_s, hold_yaw, hold_rpm)
    row_s, steps = _steps(machine, at_rotor, hold_rpm)
    times = row_s * np.arange(round(setting.seconds / row_s) + 2, dtype=float)
    winds = np.array([np.interp(times, each.time_s, part) for each in (at_rotor, at_vane) for part in each.wind.T]).T
    if setting.rise_s:
        winds *= np.interp(times, (0, setting.rise_s), (first_share, 1))[:, None]
    mirrored = np.ascontiguousarray(winds * (1, side, 1, 1, side, 1))
    record = np.full((len(times) - 1, len(motion.RECORD) + 2 * rotor.count), math.nan)
    for first in range(0, len(record), ROWS_A_CHUNK):
        checkpoint()
        rows = record[first : first + ROWS_A_CHUNK]
        motion.advance(rotor, head, vane, state, mirrored[first:], row_s / steps, steps, rows)
        progress((first + len(rows)) / len(record))
        if not _is_sound(rows, rotor.radius).all():
            break
    return _run(setting, times, winds, record, rotor.radius)


def _is_sound(record: Array, radius: float) -> Array:
    """A blade that bends further than it is long has left the model."""
    tips, _ = _of_blades(record)
    return np.asarray(np.isfinite(record).all(axis=1) & (abs(tips) < 2 * radius).all(axis=1))


def _of_blades(record: Array) -> list[Array]:
    """The blades' deflections, and their flap moments."""
    return np.hsplit(record[:, len(motion.RECORD) :], 2)


def _run(setting: Setting, times: Array, winds: Array, record: Array, radius: float) -> Run:
    count = max(int(np.append(_is_sound(record, radius), False).argmin()), 1)
    found = dict(zip(motion.RECORD, record[:count].T, strict=False))
    tips, flaps = _of_blades(record[:count])
    return Run(
        setting=setting,
        time_s=times[:count],
        wind_m_s=winds[:count, :3],
        yaw_deg=np.degrees(found["yaw"]),
        yaw_rate_rad_s=found["yaw_rate"],
        swing_deg=np.degrees(found["swing"]),
        azimuth_deg=np.degrees(found["azimuth"]) % 360,
        speed_rpm=RPM_PER_RAD_S * found["speed"],
        thrust_n=found["thrust"],
        flap_moment_nm=found["flap"],
        pitching_moment_nm=found["pitching"],
        yawing_moment_nm=found["yawing"],
        shaft_moment_nm=found["shaft"],
        torque_nm=found["torque"],
        tips_m=tips,
        flaps_nm=flaps,
        blew_up=count < len(record),
    )


def _winds(analysis: Analysis, setting: Setting) -> tuple[Series, Series]:
    """At the rotor, and at the vane."""
    if setting.series or setting.is_steady:
        series = setting.series or steady_wind(setting.wind_m_s, setting.seconds)
        return series, series
    machine, mean, height = analysis.machine, setting.wind_m_s, float(analysis.draft.layout.head_height) / 1000
    series = turbulent_wind(mean, analysis.turbulence, height, setting.seconds, setting.seed)
    return smoothed(series, machine.rotor.radius / mean), smoothed(series, machine.tail.vane_width / 2 / mean)


def _start(analysis: Analysis, setting: Setting, mean: float, yaw_deg: float | None, rpm: float | None) -> Array:
    """At the static balance, with straight blades and no wake yet."""
    machine, rotor = analysis.machine, analysis.machine.rotor
    (balanced,), (swing,) = machine.tail.position(np.array([rotor.air_density / 2 * mean**2 / machine.vane_kg_m2]))
    if yaw_deg is None:
        yaw_deg = STOPPED_YAW_DEG if setting.state == "stopped" else float(balanced)
    state = np.zeros(motion.BLADES + 2 * rotor.shape.count + len(rotor.elements.radii))
    state[motion.YAW], state[motion.SWING] = math.radians(yaw_deg), math.radians(swing)
    axial = mean * max(math.cos(math.radians(yaw_deg)), 0.0)
    state[motion.SPEED] = rotor.design_ratio * axial / rotor.radius if rpm is None else rpm / RPM_PER_RAD_S
    return state


def _steps(machine: Machine, wind: Series, hold_rpm: float | None) -> tuple[float, int]:
    """The time between two rows of the record, and the steps in it."""
    rotor, mode = machine.rotor, machine.rotor.mode
    step = STEP_S / (2 if 2 * rotor.radius < SMALL_BELOW_M else 1)
    speed = rotor.design_ratio * wind.mean_m_s / rotor.radius if hold_rpm is None else hold_rpm / RPM_PER_RAD_S
    frequency = math.sqrt((mode.bending + speed**2 * mode.pull) / mode.mass)
    halvings = min(max(math.ceil(math.log2(frequency * step / MOST_PHASE_RAD)), 0), MOST_HALVINGS)
    return STEPS_A_ROW * step, STEPS_A_ROW * 2**halvings

"""Turns the flags of `virya simulate` into a `Setting`, and refuses those that make no sense."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path

from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.calculation import Calculation
from virya_cad.calc.storm.ratings import HIGHEST_RATING_M_S
from virya_cad.design.messages import shown
from virya_cad.errors import DesignError
from virya_cad.simulation.run import CRAWL_RPM, SETTLING_S, RotorState, Setting
from virya_cad.simulation.turbulence import Series

# These limits are ours.
LONGEST_S = 3600.0
LEAST_TURBULENT_M_S = 1.0  # the spectrum divides by the mean wind
MOST_YAW_DEG = 90.0  # the wake's model does not hold in a wind from behind
FASTEST_TIP_M_S = 250.0  # the polars know nothing of the speed of sound
LARGEST_SEED = 2**32 - 1


@dataclass(frozen=True)
class Flags:
    """A flag that was not given is None. A number is as the user typed it, and so may be any text."""

    wind: object = None
    series: Path | None = None
    steady: bool = False
    seconds: object = None
    seed: object = None
    state: RotorState = "running"
    hold_yaw: object = None
    hold_rpm: object = None


def chosen_setting(flags: Flags, calculation: Calculation) -> tuple[Setting, list[str]]:
    """Returns the setting, and what the user should be warned of."""
    fastest = math.floor(RPM_PER_RAD_S * FASTEST_TIP_M_S / calculation.analysis.machine.rotor.radius)
    wind = _number("--wind", flags.wind, 0 if flags.steady else LEAST_TURBULENT_M_S, HIGHEST_RATING_M_S, "m/s")
    hold_yaw = _number("--hold-yaw", flags.hold_yaw, -MOST_YAW_DEG, MOST_YAW_DEG, "degrees")
    hold_rpm = _number("--hold-rpm", flags.hold_rpm, 0, fastest, "rpm")
    seed = _seed(flags.seed)
    _refuse_contradiction(flags, hold_rpm)
    series, warnings = None, list[str]()
    if flags.series:
        from virya_cad.simulation.series_file import read_series

        series, doubts = read_series(flags.series)
        wind = series.mean_m_s
        warnings += [f"{flags.series}: {doubt.problem}. {doubt.cure}." for doubt in doubts]
    if flags.seed is not None and (series or flags.steady):
        warnings.append("--seed: it changes nothing, since this wind has no random part.")
    mean = float(calculation.strength.rated_wind_speed_m_s) if wind is None else wind
    return Setting(mean, _seconds(flags, series), seed, flags.state, flags.steady, series, hold_yaw, hold_rpm), warnings


def _number(flag: str, value: object, least: float, most: float, unit: str) -> float | None:
    if value is None:
        return None
    if not isinstance(value, int | float) or not least <= value <= most:
        problem = "is out of range" if isinstance(value, int | float) and value == value else "is not a number"
        raise DesignError(flag, "", f"{shown(value)} {problem}", f"Give a number from {least:g} to {most:g}, in {unit}")
    return float(value)


def _seed(value: object) -> int:
    if value is None:
        return Setting.seed
    if not isinstance(value, int) or not 0 <= value <= LARGEST_SEED:
        raise DesignError("--seed", "", f"{shown(value)} is no seed", f"Give a whole number from 0 to {LARGEST_SEED}")
    return value


def _refuse_contradiction(flags: Flags, hold_rpm: float | None) -> None:
    if flags.series and (flags.steady or flags.wind is not None):
        flag = "--steady" if flags.steady else "--wind"
        raise DesignError(flag, "", "the wind of --series is applied as it is", f"Leave out {flag} or --series")
    if hold_rpm is not None and flags.state == "no-load":
        problem = "a rotor without load finds its own speed"
        raise DesignError("--hold-rpm", "", problem, "Leave out --hold-rpm or --state no-load")
    if hold_rpm is not None and hold_rpm > CRAWL_RPM and flags.state == "stopped":
        problem = f"a stopped rotor turns at {CRAWL_RPM:g} rpm at most"
        raise DesignError("--hold-rpm", "", problem, "Leave out --hold-rpm or --state stopped")


def _seconds(flags: Flags, series: Series | None) -> float:
    asked, left_out = flags.seconds, f"the first {SETTLING_S:g} s are left out"
    if asked is not None and not (isinstance(asked, int | float) and SETTLING_S < asked <= LONGEST_S):
        cure = f"Give more than {SETTLING_S:g} and at most {LONGEST_S:g} seconds, since {left_out}"
        raise DesignError("--seconds", "", f"no run can last {shown(asked)} s", cure)
    if series is None:
        return Setting.seconds if asked is None else float(asked)
    file, length = str(flags.series), round(float(series.time_s[-1]), 6)
    if length <= SETTLING_S:
        raise DesignError(file, "time_s", f"the series lasts {length:g} s, and {left_out}", "Give a longer series")
    if asked is not None and asked > length:
        cure = f"Give at most {length:g}, or leave --seconds out"
        raise DesignError(file, "--seconds", f"{asked:g} s is longer than the series", cure)
    if asked is None and length > LONGEST_S:
        cure = f"Check that its times are in seconds, or give --seconds {LONGEST_S:g} or less"
        raise DesignError(file, "time_s", f"the series lasts {length:g} s, which is too long for one run", cure)
    return length if asked is None else float(asked)

"""The section `storm` of the JSON: which gusts the windmill stands, and how long it lasts."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from virya_cad.calc.aero.climate import climate
from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.clearance.gaps import Clearance
from virya_cad.calc.settling.analysis import Analysis
from virya_cad.calc.storm.gusts import RUNNING, STOPPED, STUCK
from virya_cad.calc.storm.life import LONGEST_YEARS
from virya_cad.calc.storm.ratings import HIGHEST_RATING_M_S, Rating, reaches_one, weakest
from virya_cad.calc.storm.wind import days_a_year_above
from virya_cad.calc.structure.blade_members import BladeLoads
from virya_cad.calc.structure.states import Case

STRIKE = "clearance"  # stands for a member's id, where a blade reaches the tower or the arm before it gives way


@dataclass(frozen=True)
class MemberRating:
    id: str
    group: Literal["rotor", "support"]
    running_m_s: float
    stopped_m_s: float
    life_years: float


@dataclass(frozen=True)
class GustLoads:
    """The highest loads in one gust, by the quick cases, as if nothing gave way."""

    gust_m_s: float
    mean_wind_m_s: float
    speed_rpm: float
    thrust_n: float
    flap_moment_nm: float
    tip_deflection_m: float


@dataclass(frozen=True)
class Storm:
    """A rating is the gust at which the first member of a group gives way. Each `…_by` is that member's id."""

    rotor_running_m_s: float
    rotor_stopped_m_s: float
    support_m_s: float  # the lower of the next two
    support_running_m_s: float
    support_stopped_m_s: float
    life_years: float
    shortest_lived: str
    rotor_running_by: str
    rotor_stopped_by: str
    support_running_by: str
    support_stopped_by: str
    rotor_running_days_a_year: float  # on which the site's gusts exceed that rating
    rotor_stopped_days_a_year: float
    support_days_a_year: float
    strike_running_m_s: float  # at which a blade reaches the tower or the arm
    strike_stopped_m_s: float
    stuck_turning_wind_m_s: float  # the steady wind at which the turning rotor gives way under a stuck head
    lost_blade_speed_rpm: float  # in the gust at which the running rotor gives way
    lost_blade_force_n: float  # the unbalance at that speed, which is not checked
    members: tuple[MemberRating, ...]
    running: tuple[GustLoads, ...]
    stopped: tuple[GustLoads, ...]


def storm(analysis: Analysis, gaps: Clearance) -> Storm:
    gusts, site, cases = analysis.gusts, climate(analysis.draft.ledger), (RUNNING, STOPPED)
    strikes = [_strikes_at(analysis, gaps, case) for case in cases]
    rotor = [min(_weakest(gusts.ratings[case]), (strike, STRIKE)) for case, strike in zip(cases, strikes, strict=True)]
    support = [_weakest(analysis.support_ratings[case]) for case in cases]
    running, stopped, carrying_running, carrying_stopped = (_shown(wind) for wind, _ in (*rotor, *support))
    carrying, shortest = min(carrying_running, carrying_stopped), analysis.shortest_life
    speed = float(gusts.peaks[RUNNING].at(running).speed[0])
    return Storm(
        rotor_running_m_s=running,
        rotor_stopped_m_s=stopped,
        support_m_s=carrying,
        support_running_m_s=carrying_running,
        support_stopped_m_s=carrying_stopped,
        life_years=shortest.years,
        shortest_lived=shortest.member.id,
        rotor_running_by=rotor[0][1],
        rotor_stopped_by=rotor[1][1],
        support_running_by=support[0][1],
        support_stopped_by=support[1][1],
        rotor_running_days_a_year=days_a_year_above(running, gusts.turbulence, site),
        rotor_stopped_days_a_year=days_a_year_above(stopped, gusts.turbulence, site),
        support_days_a_year=days_a_year_above(carrying, gusts.turbulence, site),
        strike_running_m_s=_shown(strikes[0]),
        strike_stopped_m_s=_shown(strikes[1]),
        stuck_turning_wind_m_s=_shown(gusts.folds_at(STUCK)),
        lost_blade_speed_rpm=RPM_PER_RAD_S * speed,
        lost_blade_force_n=_blade_pull(analysis, speed),
        members=_members(analysis),
        running=_loads(analysis, RUNNING),
        stopped=_loads(analysis, STOPPED),
    )


def _blade_pull(analysis: Analysis, speed: float) -> float:
    sizes = analysis.draft.layout.rotor
    return BladeLoads(sizes, analysis.frame.states).outboard(float(sizes.hub.edge))[1] / 1000 * speed**2


def _shown(wind: float) -> float:
    return min(wind, HIGHEST_RATING_M_S)


def _weakest(ratings: tuple[Rating, ...]) -> tuple[float, str]:
    found = weakest(ratings)
    return found.wind_m_s, found.member.id


def _strikes_at(analysis: Analysis, gaps: Clearance, case: Case) -> float:
    """The blade is taken to bend furthest just as it passes."""
    mode, peaks = analysis.beam.mode, analysis.gusts.peaks[case]
    room = np.maximum(np.minimum(gaps.tower_gap_m, gaps.arm_gap_m), 1e-6)
    used = float((np.interp(gaps.radius_m, mode.radii, mode.shape) / room).max())
    return reaches_one((used * peaks.tip).tolist(), peaks.wind.tolist())


def _members(analysis: Analysis) -> tuple[MemberRating, ...]:
    running, stopped = ((*analysis.gusts.ratings[case], *analysis.support_ratings[case]) for case in (RUNNING, STOPPED))
    return tuple(
        MemberRating(
            id=first.member.id,
            group="rotor" if first.member.in_rotor else "support",
            running_m_s=_shown(first.wind_m_s),
            stopped_m_s=_shown(second.wind_m_s),
            life_years=life.years if (life := analysis.lives.get(first.member.id)) else LONGEST_YEARS,
        )
        for first, second in zip(running, stopped, strict=True)
    )


def _loads(analysis: Analysis, case: Case) -> tuple[GustLoads, ...]:
    peaks = analysis.gusts.peaks[case]
    means = analysis.gusts.turbulence.mean_of(peaks.wind)
    columns = peaks.wind, means, RPM_PER_RAD_S * peaks.speed, peaks.thrust, peaks.flap, peaks.tip
    return tuple(GustLoads(*row) for row in np.array(columns).T.tolist())

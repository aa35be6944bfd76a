"""The section `structure` of the JSON."""

from __future__ import annotations

from dataclasses import dataclass

from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.settling.analysis import Analysis
from virya_cad.calc.structure.states import RANGES, Case
from virya_cad.calc.tower.column import horizontal, turned
from virya_cad.geometry.placement import Vector


@dataclass(frozen=True)
class MemberCase:
    id: str
    case: Case
    stress_mpa: float
    limit_mpa: float


@dataclass(frozen=True)
class TopLoad:
    """What the head puts on the tower's top, in the windmill frame: the state that bends the tower's foot most."""

    case: Case
    force_n: Vector
    moment_nm: Vector


@dataclass(frozen=True)
class Structure:
    survival_wind_m_s: float
    head_mass_kg: float  # with the rotor
    gyroscopic_factor: float
    flap_frequency_hz: float  # at rest
    tower_frequency_hz: float | None  # None for a tower of one's own
    tower_frequencies_hz: tuple[float, ...]  # the first in each direction
    stuck_head_wind_m_s: float  # at which the rotor yields
    yaw_friction_nm: float
    members: tuple[MemberCase, ...]
    tower_top: tuple[TopLoad, ...]


def structure(analysis: Analysis) -> Structure:
    judged, frequencies = analysis.judged, tuple(analysis.column.frequencies) if analysis.tower else ()
    findings = (finding for member in judged.members for finding in judged.in_each_case(member))
    return Structure(
        survival_wind_m_s=analysis.conditions.survival_wind,
        head_mass_kg=analysis.frame.mass_kg,
        gyroscopic_factor=analysis.conditions.second_opinion[0].gyroscopic_factor,
        flap_frequency_hz=analysis.beam.frequency() * RPM_PER_RAD_S / 60,
        tower_frequency_hz=next(iter(frequencies), None),
        tower_frequencies_hz=frequencies,
        stuck_head_wind_m_s=analysis.stuck_wind,
        yaw_friction_nm=next(limit.value for limit in analysis.limits if limit.id == "yaw-friction"),
        members=tuple(MemberCase(each.member.id, each.case, each.stress, each.limit) for each in findings),
        tower_top=tuple(top_load(analysis, case) for case in standing_cases(analysis)),
    )


def standing_cases(analysis: Analysis) -> list[Case]:
    return [
        case for case in dict.fromkeys(analysis.frame.states.cases) if case not in (*RANGES, "stuck-head", "raising")
    ]


def top_row(analysis: Analysis, case: Case) -> int:
    column = analysis.column
    at_foot = horizontal(column.on_top.about((0, 0, column.top - float(column.tower.height))).moment)
    return max(analysis.frame.states.rows(case), key=at_foot.__getitem__)


def top_load(analysis: Analysis, case: Case) -> TopLoad:
    row, wrench = top_row(analysis, case), analysis.column.on_top.about((0, 0, analysis.column.top))
    back = -analysis.frame.head.mounting.side * float(analysis.frame.states.yaw_rad[row])
    force, moment = (turned(vector.round(6), back) for vector in (wrench.force[row], wrench.moment[row] / 1000))
    return TopLoad(case, force, moment)

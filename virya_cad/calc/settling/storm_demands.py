"""What the gusts and the years ask of the automatic sizes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from virya_cad.calc.settling.analysis import Analysis
from virya_cad.calc.storm.life import lives
from virya_cad.calc.structure.member import LOAD_FACTOR, Member
from virya_cad.calc.structure.states import GUSTS
from virya_cad.calc.structure.verdict import Demand

WANTED_YEARS = 20.0
FAILS_UNDER_YEARS = 7 / 365
LEAST_ROTOR_YEARS = 1.5 * FAILS_UNDER_YEARS  # ours: a rotor's automatic sizes follow the reports, but must not fail


def storm_demands(analysis: Analysis, members: Sequence[Member]) -> Iterator[Demand]:
    states, wanted = analysis.frame.states, analysis.draft.ledger.design.loads
    rows = states.rows(*GUSTS)
    for mode in (mode for member in members if not member.in_rotor for mode in member.modes):
        yield Demand(mode.sizes, LOAD_FACTOR * float(mode.stress.mpa[rows].max()) / mode.strength, mode.power)
    rotor_years = max(wanted.rotor_life_years or 0, LEAST_ROTOR_YEARS)
    for life in lives(members, states, analysis.yearly_ranges):
        yield Demand(life.sizes, life.use(rotor_years if life.member.in_rotor else WANTED_YEARS), life.mode.power)


def rotor_demands(analysis: Analysis) -> Iterator[Demand]:
    """Of the gust that the design wants its rotor to stand, running and stopped."""
    if gust := analysis.draft.ledger.design.loads.rotor_gust_m_s:
        yield from (Demand(mode.sizes, use, mode.power) for mode, use in analysis.gusts.rotor_uses(float(gust)))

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
    states = analysis.frame.states
    rows = states.rows(*GUSTS)
    for mode in (mode for member in members if not member.in_rotor for mode in member.modes):
        yield Demand(mode.sizes, LOAD_FACTOR * float(mode.stress.mpa[rows].max()) / mode.strength, mode.power)
    for life in lives(members, states, analysis.yearly_ranges):
        yield Demand(life.sizes, life.use(LEAST_ROTOR_YEARS if life.member.in_rotor else WANTED_YEARS), life.mode.power)

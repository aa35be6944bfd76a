"""What the gusts and the years ask of the automatic sizes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from virya_cad.calc.storm.life import lives
from virya_cad.calc.structure.member import LOAD_FACTOR
from virya_cad.calc.structure.states import GUSTS
from virya_cad.calc.structure.verdict import Demand, Judged
from virya_cad.geometry.placement import Array

WANTED_YEARS = 20.0
FAILS_UNDER_YEARS = 7 / 365
LEAST_ROTOR_YEARS = 1.5 * FAILS_UNDER_YEARS  # ours: a rotor's automatic sizes follow the reports, but must not fail


@dataclass(frozen=True)
class JudgedAtSite(Judged):
    """Members whose sizes must also carry the site's gusts, and last."""

    yearly_ranges: Array
    rotor_years: float

    @cached_property
    def demands(self) -> list[Demand]:
        found = self.steady_demands()
        if support := [mode for member in self.members if not member.in_rotor for mode in member.modes]:
            peaks = np.array([mode.stress.mpa for mode in support])[:, self.states.rows(*GUSTS)].max(axis=1).tolist()
            for mode, peak in zip(support, peaks, strict=True):
                found.append(Demand(mode.sizes, LOAD_FACTOR * peak / mode.strength, mode.power))
        for life in lives(self.members, self.states, self.yearly_ranges):
            years = max(self.rotor_years, LEAST_ROTOR_YEARS) if life.member.in_rotor else WANTED_YEARS
            found.append(Demand(life.sizes, life.use(years), life.mode.power))
        return found

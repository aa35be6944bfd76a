"""Each member's worst stress in each case, against its limit."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from virya_cad.calc.structure.member import FAILS_ABOVE, LOAD_FACTOR, Member, Mode
from virya_cad.calc.structure.states import GUSTS, RANGES, Case, States
from virya_cad.geometry.placement import Array

UNFACTORED = ("second-opinion", "vane-gust")  # they rest on models of our own, and warn at the strength itself
NOT_JUDGED = (*RANGES, *GUSTS, "stuck-head")  # they have verdicts of their own


class Demand(NamedTuple):
    sizes: tuple[str, ...]
    use: float
    power: float


@dataclass(frozen=True)
class Finding:
    """Above `limit` it warns, and above `failing` it fails; often the two are one."""

    member: Member
    mode: Mode
    case: Case
    row: int
    stress: float
    limit: float
    failing: float

    @property
    def use(self) -> float:
        return self.stress / self.limit

    @property
    def sizes(self) -> tuple[str, ...]:
        return (self.mode.fatigue_sizes if self.case == "fatigue" else ()) or self.mode.sizes

    @property
    def severity(self) -> tuple[bool, float]:
        return self.stress > self.failing, self.use


@dataclass(frozen=True)
class Limit:
    """A rule that is no stress. `use` is above 1 where it is broken, and then it warns, unless it `fails`."""

    id: str
    what: str
    value: float
    limit: float
    unit: str
    is_least: bool
    sizes: tuple[str, ...]
    power: float = 1.0
    consequence: str = ""
    fails: bool = False

    @property
    def use(self) -> float:
        return self.limit / max(self.value, 1e-9) if self.is_least else self.value / self.limit


@dataclass(frozen=True)
class Judged:
    members: tuple[Member, ...]
    states: States

    def in_each_case(self, member: Member) -> Iterator[Finding]:
        for case in dict.fromkeys(case for case in self.states.cases if case not in NOT_JUDGED):
            rows = self.states.rows(case)
            found = max(
                (self._finding(member, mode, case, rows) for mode in member.modes), key=lambda each: each.severity
            )
            yield found

    def worst(self, member: Member) -> Finding:
        return max(self.in_each_case(member), key=lambda each: each.severity)

    def fatigue(self, member: Member) -> Finding | None:
        """None where no stress swings as the rotor turns."""
        rows, found = self.states.rows("fatigue"), []
        for mode in member.modes:
            row = rows[int(mode.stress.mpa[rows].argmax())]
            if mode.endurance and (stress := mode.endurance.notch * float(mode.stress.mpa[row])) > 1e-6:
                found.append(Finding(member, mode, "fatigue", row, stress, mode.endurance.range_mpa, math.inf))
        return max(found, key=lambda each: each.use, default=None)

    def steady_demands(self) -> list[Demand]:
        """Of every mode: the most that any case uses of it, and what its fatigue does."""
        modes = [mode for member in self.members for mode in member.modes]
        stresses, cases = np.array([mode.stress.mpa for mode in modes]), self.states.cases
        plain = np.array([case not in NOT_JUDGED for case in cases], dtype=float)
        factored = plain * [1 if case in UNFACTORED else LOAD_FACTOR for case in cases]
        peaks = {"yield": (stresses * plain).max(axis=1), "factored": (stresses * factored).max(axis=1)}
        ranges: Array = stresses[:, self.states.rows("fatigue")].max(axis=1)
        return [
            Demand(sizes, float(use), mode.power)
            for index, mode in enumerate(modes)
            for sizes, use in (
                (mode.sizes, peaks[mode.rule][index] / mode.strength),
                (mode.fatigue_sizes or mode.sizes, _fatigue_use(mode, float(ranges[index]))),
            )
        ]

    def _finding(self, member: Member, mode: Mode, case: Case, rows: Sequence[int]) -> Finding:
        stresses = mode.stress.mpa.tolist()
        row, limit = max(rows, key=stresses.__getitem__), mode.strength
        if mode.rule == "yield":
            failing = mode.fails_above * limit
        elif case in UNFACTORED:
            failing = FAILS_ABOVE * limit
        else:
            failing = limit = limit / LOAD_FACTOR
        return Finding(member, mode, case, row, stresses[row], limit, failing)


def _fatigue_use(mode: Mode, stress_range: float) -> float:
    return mode.endurance.notch * stress_range / mode.endurance.range_mpa if mode.endurance else 0.0

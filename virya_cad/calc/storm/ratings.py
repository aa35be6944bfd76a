"""The gust at which a member gives way."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from virya_cad.calc.structure.member import Member, Mode
from virya_cad.geometry.placement import Array

HIGHEST_RATING_M_S = 70.0


@dataclass(frozen=True)
class Rating:
    member: Member
    mode: Mode  # in which it gives way first
    wind_m_s: float  # it may lie far above the highest rating that is shown


def rated(member: Member, rows: Sequence[int], winds: Array) -> Rating:
    """`rows` are those of its states, with an equal number for each of the rising `winds`."""
    uses = np.array([mode.stress.mpa / mode.gives_way_mpa for mode in member.modes])[:, rows]
    found = [reaches_one(each, winds.tolist()) for each in uses.reshape(len(uses), len(winds), -1).max(axis=2).tolist()]
    return Rating(member, member.modes[found.index(min(found))], min(found))


def weakest(ratings: Iterable[Rating]) -> Rating:
    return min(ratings, key=lambda each: each.wind_m_s)


def reaches_one(uses: Sequence[float], winds: Sequence[float]) -> float:
    """The first wind at which a share of the strength does. Between the winds it goes with their square."""
    row = next((row for row, use in enumerate(uses) if use >= 1), len(uses) - 1)
    if row == 0 or uses[row] < 1:
        return winds[row] / math.sqrt(max(uses[row], 1e-9))
    share = (1 - uses[row - 1]) / (uses[row] - uses[row - 1])
    return math.sqrt(winds[row - 1] ** 2 + share * (winds[row] ** 2 - winds[row - 1] ** 2))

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
    uses = np.array([(mode.stress.mpa / mode.gives_way_mpa)[rows] for mode in member.modes])
    found = [reaches_one(each, winds) for each in uses.reshape(len(uses), len(winds), -1).max(axis=2)]
    return Rating(member, member.modes[found.index(min(found))], min(found))


def weakest(ratings: Iterable[Rating]) -> Rating:
    return min(ratings, key=lambda each: each.wind_m_s)


def reaches_one(uses: Array, winds: Array) -> float:
    """The first wind at which a share of the strength does. Between the winds it goes with their square."""
    row = int((uses >= 1).argmax()) if uses.max() >= 1 else len(uses) - 1
    if row == 0 or uses[row] < 1:
        return float(winds[row]) / math.sqrt(max(float(uses[row]), 1e-9))
    return math.sqrt(np.interp(1, uses[row - 1 : row + 1], winds[row - 1 : row + 1] ** 2))

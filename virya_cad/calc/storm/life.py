"""Each member's life at the site, by Miner's rule."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import compress

import numpy as np

from virya_cad.calc.structure.member import CLASS_CYCLES, PLAIN_SLOPE, WELD_SLOPE, WOOD_SLOPE, Endurance, Member, Mode
from virya_cad.calc.structure.states import State, States
from virya_cad.geometry.placement import Array

SLOPES = (WELD_SLOPE, PLAIN_SLOPE, WOOD_SLOPE)
KNEE_CYCLES = 5e6  # a weld's line goes on from here with the slope of plain metal, as in EN 1993-1-9
LONGEST_YEARS = 10_000.0  # stands for a part that does not tire
# The loads that swing. The first is the weight of the turning rotor, and the last the wind's pressure.
LOADS = ("weight", "flap", "shaft", "pitching", "yawing", "thrust", "pressure")


def unit_states(thrust_radius_mm: float) -> list[State]:
    """A range of one unit, in SI, of each of `LOADS` alone."""
    common = {"flap_radius": thrust_radius_mm}
    units = {"flap": 1000.0, "gyroscopic": 500.0, "pitching": 1000.0, "yawing": 1000.0, "thrust": 1.0, "pressure": 1e-6}
    return [State("life-turning", **common), *(State("life", **common, **{load: size}) for load, size in units.items())]


@dataclass(frozen=True)
class Life:
    member: Member
    mode: Mode
    shares: tuple[
        float, ...
    ]  # by each of `SLOPES`: a year's range over its line's, or infinite where it has no such part

    @property
    def sizes(self) -> tuple[str, ...]:
        return self.mode.fatigue_sizes or self.mode.sizes

    @property
    def years(self) -> float:
        return min(
            max(max(share, 1e-9) ** -slope for slope, share in zip(SLOPES, self.shares, strict=True)), LONGEST_YEARS
        )

    def use(self, years: float) -> float:
        """Its stress over that with which it lasts so long."""
        return float(min(share * years ** (1 / slope) for slope, share in zip(SLOPES, self.shares, strict=True)))


def lives(members: Iterable[Member], states: States, yearly: Array) -> Iterator[Life]:
    """Of each mode that tires. `yearly` has a row for each of `SLOPES`, with the year's range of each of `LOADS`.

    The loads do not peak together, so their stresses are added as squares.
    """
    tiring = [(member, mode, mode.endurance) for member in members for mode in member.modes if mode.endurance]
    if not tiring:
        return
    notches, limits = np.array([(endurance.notch, endurance.range_mpa) for _, _, endurance in tiring]).T
    stresses = (
        notches[:, None] * np.array([mode.stress.mpa for _, mode, _ in tiring])[:, states.rows("life-turning", "life")]
    )
    # A range that never changes, and lies under the fatigue limit, does no damage.
    is_damaged = (stresses[:, 1:].max(axis=1) > 1e-12) | (stresses[:, 0] > limits)
    shares = np.sqrt(stresses**2 @ yearly.T**2 + 1e-30) * [_inverse_strengths(endurance) for _, _, endurance in tiring]
    for (member, mode, _), each in compress(zip(tiring, shares.tolist(), strict=True), is_damaged.tolist()):
        yield Life(member, mode, tuple(each))


@cache
def _inverse_strengths(endurance: Endurance) -> tuple[float, ...]:
    """By each of `SLOPES`: one over the range at which that part of its line passes two million cycles."""
    cycles = KNEE_CYCLES if endurance.detail_class else CLASS_CYCLES
    lines = {endurance.slope: endurance.range_mpa * (cycles / CLASS_CYCLES) ** (1 / endurance.slope)}
    lines |= {WELD_SLOPE: endurance.detail_class} if endurance.detail_class else {}
    return tuple(1 / lines[slope] if slope in lines else math.inf for slope in SLOPES)

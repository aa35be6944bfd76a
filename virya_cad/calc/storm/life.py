"""Each member's life at the site, by Miner's rule."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from virya_cad.calc.structure.member import CLASS_CYCLES, PLAIN_SLOPE, WELD_SLOPE, WOOD_SLOPE, Member, Mode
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
    ranges_mpa: Array  # for each of `SLOPES`: two million of these cycles do the damage of a year

    @property
    def sizes(self) -> tuple[str, ...]:
        return self.mode.fatigue_sizes or self.mode.sizes

    @property
    def years(self) -> float:
        return min(max(max(share, 1e-9) ** -slope for slope, share in self._lines), LONGEST_YEARS)

    def use(self, years: float) -> float:
        """Its stress over that with which it lasts so long."""
        return float(min(share * years ** (1 / slope) for slope, share in self._lines))

    @property
    def _lines(self) -> Iterator[tuple[int, float]]:
        """Each straight part of its fatigue line, with the year's range over the line's own at two million cycles."""
        endurance, ranges = self.mode.endurance, dict(zip(SLOPES, self.ranges_mpa.tolist(), strict=True))
        assert endurance
        if endurance.detail_class:
            yield WELD_SLOPE, ranges[WELD_SLOPE] / endurance.detail_class
        cycles = KNEE_CYCLES if endurance.detail_class else CLASS_CYCLES
        strength = endurance.range_mpa * (cycles / CLASS_CYCLES) ** (1 / endurance.slope)
        yield endurance.slope, ranges[endurance.slope] / strength


def lives(members: Iterable[Member], states: States, yearly: Array) -> Iterator[Life]:
    """Of each mode that tires. `yearly` has a row for each of `SLOPES`, with the year's range of each of `LOADS`.

    The loads do not peak together, so their stresses are added as squares.
    """
    rows = states.rows("life-turning", "life")
    for member in members:
        for mode in member.modes:
            if mode.endurance is None:
                continue
            stresses = mode.endurance.notch * mode.stress.mpa[rows]
            # A range that never changes, and lies under the fatigue limit, does no damage.
            if stresses[1:].max() > 1e-12 or stresses[0] > mode.endurance.range_mpa:
                yield Life(member, mode, np.sqrt(yearly**2 @ stresses**2))

"""A member, the ways in which it can fail, and how each is judged."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from virya_cad.geometry.placement import Array

LOAD_FACTOR = 1.35  # ours, as the Eurocodes have it for weight
FAILS_ABOVE = 1.25  # ours: a limit that only warns fails this far above it
CLASS_CYCLES, WELD_SLOPE = 2e6, 3  # a weld's fatigue line, as in EN 1993-1-9
PLAIN_SLOPE, WOOD_SLOPE = 5, 8  # ours: the fatigue lines of plain metal and of wood
ENDLESS_SHARE = 0.74  # of a detail class: the range that a weld or thread endures for good

# "factored": the strength over LOAD_FACTOR, or it fails. "yield": the strength itself, or it warns.
Rule = Literal["factored", "yield"]
Values = Mapping[str, Array | float]


@dataclass(frozen=True)
class Stress:
    """In N/mm², with a value for each state of load.

    `expression` has its symbols in square brackets, as the report sets them, and `values` are in N and mm.
    `shape_factor` is the section's plastic moment over that at which it starts to yield.
    """

    mpa: Array
    expression: str
    values: Values
    shape_factor: float = 1.0


@dataclass(frozen=True)
class Endurance:
    """The range of stress that lasts for good. `notch` multiplies the nominal stress."""

    range_mpa: float
    notch: float = 1.0
    detail_class: float | None = None  # of a weld or thread
    slope: int = PLAIN_SLOPE  # of its line, which for a weld or thread starts at `range_mpa`

    @classmethod
    def of_class(cls, detail_class: float, notch: float = 1.0) -> Endurance:
        return cls(ENDLESS_SHARE * detail_class, notch, detail_class)


@dataclass(frozen=True)
class Mode:
    """`what` names the stress and its place, and says what the symbols mean where the expression does not.

    `sizes` are the keys that ease it, the best first; `power` is how steeply the stress falls as the first grows.
    """

    what: str
    stress: Stress
    strength: float  # yield, or the design resistance of a bolt, weld or bearing
    sizes: tuple[str, ...]
    power: float = 2.0
    endurance: Endurance | None = None
    rule: Rule = "factored"
    fails_above: float = FAILS_ABOVE
    fatigue_sizes: tuple[str, ...] = ()  # where they are not `sizes`
    reserve: float = 1.0  # its characteristic strength over `strength`, where that is a design resistance

    @property
    def gives_way_mpa(self) -> float:
        """The nominal stress at which it folds, buckles or breaks."""
        return self.strength * self.reserve * self.stress.shape_factor


@dataclass(frozen=True)
class Member:
    """`parts` are the ids of the parts that it is, or that it joins. A * stands for any ending."""

    id: str
    name: str
    parts: tuple[str, ...]
    modes: tuple[Mode, ...]
    turns: bool = False  # with the rotor, so that its stress swings once a turn
    in_rotor: bool = False  # a blade, a spoke or one of their joints; all else is the support

    @property
    def kind(self) -> str:
        """Its id, but one for all of a tower's pipes, joints or splices, since another tower may have more."""
        return re.sub(r"^tower-(top-)?(pipe|joint|splice)(-\d+)?$", r"\2", self.id)

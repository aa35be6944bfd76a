"""Whether the concrete stays where it is: overturning, sliding and the soil's pressure. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Member, Mode, Stress
from virya_cad.calc.structure.states import GRAVITY
from virya_cad.calc.structure.verdict import NOT_JUDGED, Limit
from virya_cad.calc.structure.wrench import Wrench
from virya_cad.calc.tower.column import Column, horizontal
from virya_cad.calc.tower.foundation import DEPTH, WATER_KG_M3, WIDTH, WIDTH_OVER_DEPTH, Foundation
from virya_cad.calc.tower.sizes import Works
from virya_cad.catalogue.rounding import up
from virya_cad.geometry.placement import Array

MARGIN = 1.5  # ours: against overturning and sliding
CONCRETE_TENSION_MPA = 0.8  # ours: for C20/25 without counting its bars
SOIL_RESERVE = 2.0  # ours: soil gives way at this times its allowable pressure, where handbooks allow for 3
SOIL_KG_M3 = 1700.0  # ours: on the light side
NARROWEST_SHARE = 0.02  # of the width: beyond it the block has tipped, and the pressure means nothing
LOOP_MPA, LOOP_BARS = 120.0, (10, 12, 16, 20, 25, 30, 40, 50)  # ours: on both legs of a loop of plain round bar


@dataclass(frozen=True, kw_only=True)
class Ground:
    """What the tower puts on the middle of the concrete's top, in each state."""

    block: Foundation
    down: Array
    level: Array
    moment: Array
    judged: list[int]

    @property
    def own_weight(self) -> float:
        return GRAVITY * self.block.density * self.block.volume_m3

    @cached_property
    def weight(self) -> Array:
        return np.asarray(np.maximum(self.down + self.own_weight, 1))

    @cached_property
    def tipping(self) -> Array:
        """About the bottom."""
        return self.moment + self.level * float(self.block.depth)

    @cached_property
    def holding(self) -> Array:
        """About an edge. The soil beside the block is not counted."""
        return self.weight * float(self.block.width) / 2

    @cached_property
    def grip(self) -> Array:
        return self.block.soil.friction * self.weight + side_resistance(self.block, self.block.width, self.block.depth)

    @cached_property
    def bearing_area(self) -> Array:
        """That which has the load in its middle (Meyerhof), with the wind on a face or on a corner."""
        width, offset = float(self.block.width), self.tipping / self.weight
        square, skew = (np.maximum(width - way * offset, NARROWEST_SHARE * width) for way in (2, math.sqrt(2)))
        return np.asarray(np.minimum(square * width, skew**2))

    @property
    def dug_out_kpa(self) -> float:
        """The soil under the block bore this before the pit was dug."""
        return GRAVITY * (SOIL_KG_M3 - WATER_KG_M3 * self.block.soil.is_under_water) * float(self.block.depth) * 1e-6

    @cached_property
    def ratios(self) -> dict[str, Array]:
        """The two margins, and the pressure in kPa."""
        return {
            "overturning": self.holding / np.maximum(self.tipping, 1e-6),
            "sliding": self.grip / np.maximum(self.level, 1e-6),
            "soil-pressure": 1000 * self.weight / self.bearing_area - self.dug_out_kpa,
        }

    def worst(self, id: str) -> float:
        return float(self.ratios[id][self.worst_row(id)])

    def worst_row(self, id: str) -> int:
        return (max if id == "soil-pressure" else min)(self.judged, key=self.ratios[id].__getitem__)


def side_resistance(block: Foundation, width: float, depth: float) -> float:
    """Of undisturbed soil, against concrete that was cast on to it."""
    return block.soil.side_kpa_m * 1e-6 * float(width * depth**2) / 2


def ground(column: Column, works: Works, at_foot: Wrench) -> Ground:
    states, rigging, pulls = column.frame.states, works.rigging, column.pulls
    loads, (row,) = at_foot.about((0, 0, -float(works.feet.height))), states.rows("raising")
    down, level, moment = -loads.force[:, 2], horizontal(loads.force), horizontal(loads.moment)
    forces = [(rigging.hinge, pulls.stay - 1j * column.lying_loads[0])]
    forces += [(rigging.pole.pivot, pulls.pole)] if rigging.pole else []
    whole = sum(force for _, force in forces)
    down[row], level[row] = -whole.imag, abs(whole.real)
    moment[row] = abs(sum((at.conjugate() * force).imag for at, force in forces))
    judged = [row for row, case in enumerate(states.cases) if case not in NOT_JUDGED]
    return Ground(block=works.foundation, down=down, level=level, moment=moment, judged=judged)


def ground_limits(found: Ground) -> Iterator[Limit]:
    block, sizes, worst = found.block, (WIDTH, DEPTH), found.worst
    what = "Margin of the foundation against overturning"
    yield Limit(
        "overturning", what, worst("overturning"), MARGIN, "", True, sizes, 4, "The tower would fall", fails=True
    )
    what = "Margin of the foundation against sliding"
    yield Limit("sliding", what, worst("sliding"), MARGIN, "", True, sizes, 3, "The block would shift", fails=True)
    what, bearing = f"Pressure that the foundation adds, on {block.soil.description}", float(block.soil.bearing_kpa)
    power = _steepness(found)
    yield Limit(
        "soil-pressure",
        what,
        worst("soil-pressure"),
        bearing,
        "kPa",
        False,
        (WIDTH,),
        power,
        "The tower would lean",
        fails=True,
    )
    what, consequence = "Width of the foundation, against what its anchors need", "They would lie too near its edge"
    yield Limit(
        "anchor-room", what, float(block.width), block.needed_width, "mm", True, (WIDTH,), 1, consequence, fails=True
    )


def _steepness(found: Ground) -> float:
    """With which the pressure falls as the block grows to the width that it needs: near tipping, that is very steep."""
    block, wider, bearing = found.block, 1.0, float(found.block.soil.bearing_kpa)
    use = pressure = found.worst("soil-pressure") / bearing
    while pressure > 1 and wider < 4:
        wider *= 1.04
        width = wider * float(block.width)
        trial = replace(block, width=width, depth=max(float(block.depth), width / WIDTH_OVER_DEPTH))
        pressure = replace(found, block=trial).worst("soil-pressure") / bearing
    return math.log(use) / math.log(wider) if use > 1 else 4.0


def concrete_member(found: Ground) -> Member:
    """Half the block hangs from its middle, or is pushed up by the soil."""
    block = found.block
    moment = np.maximum(found.tipping / 2, found.own_weight * float(block.width) / 8 * (found.tipping > 0))
    stress = rules.moment_over(
        moment + abs(found.down) * float(block.width) / 8, float(block.width * block.depth**2) / 6
    )
    mode = Mode("Bending of the block, without counting its bars", stress, CONCRETE_TENSION_MPA, (DEPTH,))
    return Member("foundation", "Foundation's concrete", ("concrete",), (mode,))


def soil_member(found: Ground) -> Member:
    """The ways in which the block itself moves, for the ratings, which ask when the tower gives way by any means."""
    sliding = Stress(1 / found.ratios["sliding"], "[F]/[F~h~]", {"F": found.level, "F~h~": found.grip})
    pressed = Stress(found.ratios["soil-pressure"], "[p]", {"p": found.ratios["soil-pressure"]})
    modes = (
        *tipping_member(found).modes,
        Mode("Sliding", sliding, 1.0, (WIDTH, DEPTH), 3),
        Mode("Pressure on the soil", pressed, float(found.block.soil.bearing_kpa), (WIDTH,), 4, reserve=SOIL_RESERVE),
    )
    return Member("soil", "Foundation in its soil", (), modes)


def tipping_member(found: Ground) -> Member:
    ratio = Stress(found.tipping / found.holding, "[M]/[M~h~]", {"M": found.tipping, "M~h~": found.holding})
    return Member("tipping", "Foundation", (), (Mode("Overturning", ratio, 1.0, (WIDTH, DEPTH), 4),))


@dataclass(frozen=True)
class WinchAnchor:
    """A cube of concrete in the ground, with a loop of round bar."""

    side: float
    loop: float


def winch_anchor(block: Foundation, pull: complex) -> WinchAnchor:
    """`pull` is the rope's on the anchor. It holds with the same margin as the foundation."""

    def holds(side: float) -> bool:
        weight = GRAVITY * block.density * side**3 * 1e-9
        grip = block.soil.friction * (weight - MARGIN * pull.imag) + side_resistance(block, side, side)
        # It may also tip about its lower edge, which the soil's resistance lies a third of the way above.
        tipping = pull.real * side + pull.imag * side / 2
        holding = weight * side / 2 + side_resistance(block, side, side) * side / 3
        return weight >= MARGIN * pull.imag and grip >= MARGIN * pull.real and holding >= MARGIN * tipping

    side = 300.0
    while not holds(side) and side < 20_000:
        side = up(side * 1.02, 50)
    bar = next((size for size in LOOP_BARS if math.pi / 2 * size**2 * LOOP_MPA >= abs(pull)), LOOP_BARS[-1])
    return WinchAnchor(side, bar)

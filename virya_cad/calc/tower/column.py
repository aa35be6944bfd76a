"""The tower as a column under the head: its moments, sway, buckling and frequencies, in the head frame."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from virya_cad.calc.head.frame import Frame
from virya_cad.calc.head.masses import STEEL_KG_MM3, housing_kg, pipe_drag
from virya_cad.calc.structure.member import LOAD_FACTOR
from virya_cad.calc.structure.rules import STEEL, ring_section
from virya_cad.calc.structure.states import GRAVITY
from virya_cad.calc.structure.vibration import Spring, lowest_frequencies
from virya_cad.calc.structure.wrench import Wrench
from virya_cad.calc.tower.housing import spigot_radius
from virya_cad.calc.tower.rigging import Pulls
from virya_cad.calc.tower.sizes import TowerSizes
from virya_cad.calc.tower.truss import Truss
from virya_cad.geometry.placement import Array, Vector

SLICES = 8  # of each pipe, and twice that of a lattice
MOST_AMPLIFIED = 10.0  # nearer to buckling than this, the buckling check speaks


@dataclass(frozen=True)
class Column:
    """In slices from the top down, each with its weight and drag spread along it."""

    frame: Frame
    tower: TowerSizes

    @cached_property
    def top(self) -> float:
        return float(self.frame.head.pivot.tower_top)

    @cached_property
    def housing_kg(self) -> float:
        return housing_kg(self.frame.head, 2 * spigot_radius(self.tower), float(self.tower.pipes[0][0]))

    @property
    def foot(self) -> float:
        return self.top - float(self.tower.height)

    @cached_property
    def truss(self) -> Truss | None:
        return Truss(self.tower.lattice) if self.tower.lattice else None

    @cached_property
    def slices(self) -> tuple[Array, ...]:
        """Height of the middle, length, E·I, mass, and Cd·A."""
        rows, works = [], self.tower.works
        for row, (pipe, length) in enumerate(self.tower.standing_pipes, 1):
            area, second, _ = ring_section(pipe.diameter, pipe.bore)
            step, stiffness = float(length) / SLICES, STEEL.modulus_mpa * second
            own = [each for each in works.lengths if each.row == row] if works else []
            joints, tail = (
                [each.joint.mass_kg if each.joint else 0.0 for each in own],
                float(sum(each.tail for each in own)),
            )
            mass, drag = area * STEEL_KG_MM3 * step + sum(joints[:-1]) / SLICES, pipe_drag(pipe.diameter) * step
            rows += [(step, stiffness, mass, drag)] * (SLICES - 1)
            # Held at both ends of its tail, a pipe bends as if it were longer by a third of that.
            rows += [
                (step, stiffness / (1 + tail / 3 / step), mass + area * STEEL_KG_MM3 * tail + sum(joints[-1:]), drag)
            ]
        if self.truss:
            rows += self.truss.slices(2 * SLICES, -self.foot)
        lengths, stiffnesses, masses, drags = np.array(rows).T
        return (
            self.top - np.cumsum(lengths) + lengths / 2,
            lengths,
            stiffnesses,
            masses + self.tower.shaft_kg_mm * lengths,
            drags,
        )

    @property
    def mass_kg(self) -> float:
        """Without its feet."""
        return float(self.slices[3].sum())

    @cached_property
    def on_top(self) -> Wrench:
        """From the head and its bearing housing, about the head frame's origin."""
        weight = self.housing_kg * self.frame.gravity
        return self.frame.whole + Wrench.at((0, 0, self.top), weight)

    def at_height(self, z: float) -> Wrench:
        """Of the first order, about the axis at this height."""
        return self._first_order(np.array([z]), self._from_stay).at_cut(0)

    def cuts(self, heights: Sequence[float] | Array) -> Wrench:
        """About the axis at each height, with the moments that the tower's own bending adds."""
        levels, states = np.asarray(heights, dtype=float), self.frame.states
        first = self._first_order(levels, self._from_stay)
        # It cannot lean further than it is long.
        leaning = self.weight * np.minimum(self._sways(levels), -levels[:, None]) * (states.steady - states.lying)
        bending = np.hypot(first.moment[..., 0], first.moment[..., 1])
        grown = (
            1
            + leaning / np.maximum(bending, 1e-6)
            + (self._bowing - 1) * states.lying * (levels < self._lug[2])[:, None]
        )
        return Wrench(first.force, first.moment * np.stack([grown, grown, 1 + 0 * grown], axis=2))

    def sway(self, z: float) -> Array:
        """How far the head moves sideways against the axis at this height, with the weight's own effect.

        It is under the factored loads: the weight's moment is load times sway, so the factor acts on it twice.
        """
        return np.asarray(self._sways(np.array([z]))[0])

    @cached_property
    def lying_loads(self) -> tuple[float, float]:
        """The weight as it is lifted, and that weight's moment about the hinge."""
        assert self.tower.works
        feet, (row,) = self.tower.works.feet, self.frame.states.rows("raising")
        hinge = (-float(feet.hinge), 0, float(feet.bolt_height - feet.height))
        loads = self._first_order(np.array([self.foot]), None).at_cut(0).about(hinge)
        return -float(loads.force[row, 0]), -float(loads.moment[row, 1])

    @cached_property
    def pulls(self) -> Pulls:
        """As the tower leaves its trestle, when they are greatest."""
        assert self.tower.works
        return self.tower.works.rigging.pulls(0, self.lying_loads[1])

    @cached_property
    def _lug(self) -> Vector:
        lug = self.tower.works and self.tower.works.lug
        return (float(lug.offset), 0, self.top - float(lug.depth)) if lug else (0, 0, -math.inf)

    @cached_property
    def _from_stay(self) -> Wrench | None:
        """On the lying tower, the head frame's x points up."""
        if self.tower.works is None:
            return None
        return Wrench.at(self._lug, np.outer(self.frame.states.lying, (self.pulls.stay.imag, 0, self.pulls.stay.real)))

    @cached_property
    def _bowing(self) -> float:
        """The stay presses the lying tower against its hinge, and so multiplies its sag. By Timoshenko's method."""
        if self.tower.works is None:
            return 1.0
        (heights, lengths, stiffnesses, _, _), span = self.slices, self._lug[2] - self.foot
        shape = np.sin(math.pi * np.minimum((heights - self.foot) / span, 1))
        buckling = math.pi**2 / (2 * span) / max(float(shape**2 @ (lengths / stiffnesses)), 1e-30)
        return 1 / max(1 - LOAD_FACTOR * abs(self.pulls.stay.real) / buckling, 1 / MOST_AMPLIFIED)

    def _first_order(self, levels: Array, stay: Wrench | None) -> Wrench:
        heights, lengths, _, masses, drags = self.slices
        above = np.clip((heights + lengths / 2 - levels[:, None]) / lengths, 0, 1)  # each slice's share
        centres = above * (heights + lengths / 2 * (1 - above))
        own, levered = (
            (shares @ masses)[:, None, None] * self.frame.gravity + (shares @ drags)[:, None, None] * self.frame.wind
            for shares in (above, centres)
        )
        force, moment = self.on_top.force + own, self.on_top.moment + _up_cross(levered)
        if stay:
            is_below = (levels < self._lug[2])[:, None, None]
            force, moment = force + is_below * stay.force, moment + is_below * stay.moment
        return Wrench(force, moment - levels[:, None, None] * _up_cross(force))

    def _sways(self, levels: Array) -> Array:
        heights, lengths, stiffnesses, _, _ = self.slices
        moved = (lengths / stiffnesses * -np.maximum(heights, levels[:, None])) @ self._moments
        return np.asarray(LOAD_FACTOR * np.hypot(*moved.T) * self.amplification)

    @cached_property
    def amplification(self) -> float:
        return 1 / max(1 - LOAD_FACTOR * self.weight / self.buckling_load, 1 / MOST_AMPLIFIED)

    @property
    def weight(self) -> float:
        """That which stands on its top, with the share of its own that has the same moment as it sways.

        Of a plain column that is 3/8. Buckling would ask only 0.315 (Greenhill).
        """
        _, _, _, masses, _ = self.slices
        own = float(masses @ self._shape[1] / self._shape[1][0])
        return GRAVITY * (self.frame.mass_kg + self.housing_kg + own)

    @cached_property
    def buckling_load(self) -> float:
        """By Timoshenko's energy method, on the shape that a side force on the head gives."""
        _, lengths, stiffnesses, _, _ = self.slices
        slopes, moved = self._shape
        below_head = moved[0] + slopes[0] * (lengths[0] / 2 - self.top) - moved
        return float((slopes**2 @ lengths - slopes[0] ** 2 * self.top) / (below_head**2 @ (lengths / stiffnesses)))

    @cached_property
    def frequencies(self) -> list[float]:
        """The first in each direction, in Hz, with the head free to yaw."""
        heights, lengths, stiffnesses, masses, _ = self.slices
        pieces, lumps = self.frame.pieces, slice(1, None, 2)
        count, pairs = len(pieces), (heights[::2] + heights[lumps]) / 2
        points = np.array([*(piece.at for piece in pieces), (0, 0, self.top), *((0, 0, z) for z in pairs.tolist())])
        weights = np.array([*(piece.kg for piece in pieces), self.housing_kg, *(masses[::2] + masses[lumps])])
        springs = [
            Spring((0, 0, z), (0, 0, 1), compliance, range(count + 1 + (index + 1) // 2))
            for index, (z, compliance) in enumerate(
                zip(heights.tolist(), (lengths / stiffnesses).tolist(), strict=True)
            )
        ]
        return lowest_frequencies(points, weights, [*self.frame.springs(), *springs], range(count))

    @cached_property
    def _moments(self) -> Array:
        """About x and y, for each state and slice."""
        heights, _, _, _, drags = self.slices
        by_drag = np.cumsum(drags * heights) - np.cumsum(drags) * heights
        pushed = self.on_top.force[:, None, :2] * -heights[:, None] + self.frame.wind[:, None, :2] * by_drag[:, None]
        return np.asarray(self.on_top.moment[:, None, :2] + pushed[..., ::-1] * (-1, 1))

    @cached_property
    def _shape(self) -> tuple[Array, Array]:
        """Slope and deflection at each slice's middle."""
        heights, lengths, stiffnesses, _, _ = self.slices

        def from_foot(rates: Array) -> Array:
            return np.cumsum((rates * lengths)[::-1])[::-1] - rates * lengths / 2

        slopes = from_foot(-heights / stiffnesses)
        return slopes, from_foot(slopes)


def _up_cross(vectors: Array) -> Array:
    """The unit vector along z, crossed with each."""
    return np.asarray(vectors[..., [1, 0, 2]] * (-1, 1, 0))


def horizontal(vectors: Array) -> Array:
    return np.asarray(np.hypot(vectors[:, 0], vectors[:, 1]))


def turned(vector: Array, angle: float) -> tuple[float, float, float]:
    """About z."""
    (x, y, z), cos, sin = vector.tolist(), math.cos(angle), math.sin(angle)
    return x * cos - y * sin, x * sin + y * cos, z

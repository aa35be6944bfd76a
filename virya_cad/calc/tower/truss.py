"""The force in every bar of a lattice, by the method of sections.

A level cut through a bay meets one leg and one brace for each face. Equilibrium settles the forces of three faces.
Four have two to spare, but these are a warping and a squashing of the square, and a lattice that is the same after a
quarter turn does neither under a force, a moment or a torque. So the solution of least norm is the true one.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from virya_cad.calc.head.masses import FLAT, STEEL_KG_MM3
from virya_cad.calc.structure.rules import STEEL
from virya_cad.calc.structure.wrench import Wrench
from virya_cad.calc.tower.joints import BOLT_KG_MM3
from virya_cad.calc.tower.lattice import STEP_REACH_MM, Lattice
from virya_cad.geometry.placement import Array

BRACES_SEEN = 0.75  # ours: of their length, on average, by the wind. No bar is taken to shelter another


@dataclass(frozen=True)
class BarForces:
    """The most, with the wind from any side: a row for each state, and a column for each bay."""

    push: Array
    pull: Array

    @cached_property
    def either(self) -> Array:
        return np.asarray(np.maximum(self.push, self.pull))


@dataclass(frozen=True)
class Truss:
    """Its bars run between the legs' centroids. Heights are from the lattice's foot."""

    lattice: Lattice

    @cached_property
    def heights(self) -> Array:
        """Of the levels."""
        return self.lattice.heights(np.array(self.lattice.levels, dtype=float))

    @cached_property
    def middles(self) -> Array:
        return np.asarray((self.heights[:-1] + self.heights[1:]) / 2)

    @cached_property
    def bars(self) -> tuple[Array, Array]:
        """The upper and the lower end of each bay's legs, and then of its braces."""
        lattice, count = self.lattice, self.lattice.legs
        turns = math.pi * (2 * np.arange(count) + 1) / count
        radii = lattice.centroids(np.array(lattice.levels, dtype=float))[:, None]
        nodes = np.stack([radii * np.cos(turns), radii * np.sin(turns), self.heights[:, None] + 0 * turns], axis=2)
        bolted = np.where(np.arange(len(nodes))[:, None, None] % 2, np.roll(nodes, -1, axis=1), nodes)
        ends = np.concatenate([nodes, bolted], axis=1)
        return ends[:-1], ends[1:]

    @cached_property
    def lengths(self) -> Array:
        return np.asarray(np.linalg.norm(self.bars[1] - self.bars[0], axis=2))

    @cached_property
    def influence(self) -> Array:
        """For each bay, from the force and moment above its middle to each bar's tension."""
        upper, lower = self.bars
        down, at = (lower - upper) / self.lengths[..., None], (upper + lower) / 2 * (1, 1, 0)
        lines = np.concatenate([down, np.cross(at, down)], axis=2)
        return np.asarray(-lines @ np.linalg.inv(lines.transpose(0, 2, 1) @ lines))

    def in_bays(self, cuts: Wrench, from_pipe: Wrench) -> Wrench:
        """What each bay carries of all that lies above its middle. `from_pipe` is about the lattice's top.

        Between the clamps the pipe carries its own loads, and the bays the force with which the upper clamp holds it.
        """
        clamp, force, moment = self.lattice.clamp, cuts.force.copy(), cuts.moment.copy()
        held = from_pipe.about((0, 0, -float(clamp.length))).moment / float(clamp.length)
        upper = Wrench(held[:, [1, 0, 2]] * (1, -1, 0) - from_pipe.force, from_pipe.moment * (-1, -1, 0))
        for bay in range(clamp.level):
            instead = upper.about((0, 0, self.middles[bay] - float(self.lattice.height)))
            force[bay] += instead.force
            moment[bay] += instead.moment
        return Wrench(force, moment)

    def forces(self, bays: Wrench) -> tuple[BarForces, BarForces]:
        """In the legs and in the braces."""

        def of(bar: int) -> BarForces:
            fx, fy, fz, mx, my, mz = self.influence[:, bar].T
            (x, y, z), (u, v, w) = bays.force.T, bays.moment.T
            steady, turning = fz * z + mz * w, abs((fx - 1j * fy) * (x + 1j * y) + (mx - 1j * my) * (u + 1j * v))
            return BarForces(np.maximum(turning - steady, 0), np.maximum(turning + steady, 0))

        return of(0), of(self.lattice.legs)

    def from_bent_legs(self, moment: Array) -> Array:
        """What each of the lowest braces may get on top of its share, from the lattice's `moment` there.

        The legs bend with the lattice, and so carry a little of its moment as beams. Their feet are hinges, so they
        hand that back within the lowest bay, as a shear.
        """
        share = 2 * (self.lattice.leg.flange_radius / float(self.lattice.foot_radius)) ** 2
        per_shear = math.hypot(*self.influence[-1, self.lattice.legs, :2])
        return np.asarray(moment * share / (1 + share) / (self.heights[-2] - self.heights[-1]) * per_shear)

    def slices(self, count: int, head: float) -> list[tuple[float, float, float, float]]:
        """Length, E·I, mass and Cd·A from the top down: of a beam that gives way as much to a force at `head`."""
        lattice, levers = self.lattice, (head - self.middles)[:, None]
        unit = Wrench(np.array([1.0, 0, 0]) + 0 * levers[..., None], np.array([0, 1.0, 0]) * levers[..., None])
        loads = self.in_bays(unit, Wrench(np.array([[1.0, 0, 0]]), np.array([[0, head - float(lattice.height), 0]])))
        tensions = (self.influence @ np.concatenate([loads.force, loads.moment], axis=2).transpose(0, 2, 1))[..., 0]
        areas = np.repeat([lattice.leg.area, lattice.brace.area], lattice.legs)
        compliances = (tensions**2 * self.lengths / areas).sum(axis=1) / (STEEL.modulus_mpa * levers[:, 0] ** 2)
        edges = float(lattice.height) - np.array([lattice.height, *self.heights[1:-1], 0], dtype=float)
        cuts = np.linspace(0, edges[-1], count + 1)
        bent, masses, drags = (
            np.diff(np.interp(cuts, edges, np.append(0, np.cumsum(each))))
            for each in (compliances, *self._masses_and_drags(np.diff(edges)))
        )
        return list(
            zip(np.diff(cuts).tolist(), (np.diff(cuts) / bent).tolist(), masses.tolist(), drags.tolist(), strict=True)
        )

    def _masses_and_drags(self, rises: Array) -> tuple[Array, Array]:
        lattice, clamp, splice = self.lattice, self.lattice.clamp, self.lattice.splice
        legs = lattice.legs * rises * lattice.taper.stretch
        braces = lattice.legs * (lattice.spans + float(lattice.brace_length(0.0)))
        braces = np.array([*braces[:-2], braces[-2:].sum()])
        steps = len(lattice.steps) * float(STEP_REACH_MM + lattice.gauge) * rises / rises.sum()
        covers = 2 * lattice.legs * len(lattice.splices) * rises / rises.sum()
        volumes = legs * lattice.leg.area + braces * lattice.brace.area + steps * lattice.step_iron.area
        volumes += covers * float(2 * splice.reach * lattice.leg.width * splice.cover)
        for bay, height in ((0, lattice.height), (clamp.level - 1, lattice.height - clamp.length)):
            inner = lattice.taper.inner_radius(height) - float(lattice.leg.thickness)
            plate = lattice.legs * inner**2 * math.tan(math.pi / lattice.legs) - math.pi / 4 * clamp.bore**2
            volumes[bay] += (
                plate * clamp.plate + math.pi / 4 * (clamp.collar_diameter**2 - clamp.bore**2) * clamp.collar_length
            )
        bolts = (
            lattice.legs * float(lattice.thread.diameter) ** 3
            + covers * 2 * splice.count * float(splice.thread.diameter) ** 3
        )
        seen = legs * float(lattice.leg.width) + BRACES_SEEN * (
            braces * float(lattice.brace.width) + steps * lattice.step_iron.width
        )
        return volumes * STEEL_KG_MM3 + bolts * BOLT_KG_MM3, FLAT * seen

"""Spoke and blade as a beam in flap, clamped at the hub's edge and stiffened by the centrifugal pull.

A steady yaw rate ω forces it once a turn: (EI·w″)″ − (N·w′)′ − μΩ²w + iΩ·d·w = ω·(2μΩr + i·d·r). All in SI units.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from virya_cad.calc.rotor.sizes import RotorSizes
from virya_cad.geometry.placement import Array

LIFT_SLOPE = 5.7  # per radian: the usual figure for a real airfoil
ELEMENTS = 10  # along the whole beam, at least
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_X, _WEIGHTS = (_POINTS + 1) / 2, _WEIGHTS / 2
# Hermite's cubics and their two derivatives, on an element of length 1.
_SHAPE = np.array([1 - 3 * _X**2 + 2 * _X**3, _X - 2 * _X**2 + _X**3, 3 * _X**2 - 2 * _X**3, _X**3 - _X**2])
_SLOPE = np.array([6 * _X**2 - 6 * _X, 1 - 4 * _X + 3 * _X**2, 6 * _X - 6 * _X**2, 3 * _X**2 - 2 * _X])
_BEND = np.array([12 * _X - 6, 6 * _X - 4, 6 - 12 * _X, 6 * _X - 2])


@dataclass(frozen=True)
class Stretch:
    """`damping` is ½ρ·5.7·c: times Ω·r, it is d."""

    inner: float
    outer: float
    stiffness: float
    mass_per_m: float
    damping: float = 0.0


@dataclass(frozen=True)
class FlapMode:
    """The first mode φ of the beam at rest, which is 1 at the tip. μ is the mass of a metre, and N the pull."""

    radii: Array
    shape: Array
    mass: float  # ∫ μφ²
    bending: float  # ∫ EI·φ″²
    pull: float  # ∫ N/Ω²·φ′²
    swung: float  # ∫ μφr
    moved: float  # ∫ μφ
    first_moment: float  # ∫ μr
    inertia: float  # ∫ μr²


@dataclass(frozen=True)
class FlapBeam:
    stretches: tuple[Stretch, ...]

    def frequency(self, speed: float = 0.0) -> float:
        """The first, in rad/s, of the beam that turns at this speed."""
        bending, pull, mass, *_ = (matrix[2:, 2:] for matrix in self._matrices[:4])
        flexibility = np.linalg.solve(bending + speed**2 * pull, mass)
        return 1 / math.sqrt(float(np.linalg.eigvals(flexibility).real.max()))

    def gyroscopic_moment(self, speed: float) -> float:
        """At the clamp, over Ω·ω."""
        bending, pull, mass, damping, by_mass, by_air = self._matrices
        system, load = bending + speed**2 * (pull - mass + 1j * damping), 2 * by_mass + 1j * by_air
        shape = np.linalg.solve(system[2:, 2:], load[2:])
        return float(abs(load[1] - system[1, 2:] @ shape))

    @cached_property
    def mode(self) -> FlapMode:
        bending, pull, mass, _, by_mass, _ = self._matrices
        values, vectors = np.linalg.eig(np.linalg.solve(bending[2:, 2:], mass[2:, 2:]))
        shape = np.append([0, 0], vectors[:, values.real.argmax()].real)
        shape /= shape[-2]
        radii = np.array([self._elements[0][0], *(row[1] for row in self._elements)])

        def moment(power: int) -> float:
            return sum(each.mass_per_m * (each.outer**power - each.inner**power) / power for each in self.stretches)

        return FlapMode(
            radii=radii,
            shape=shape[::2],
            mass=float(shape @ mass @ shape),
            bending=float(shape @ bending @ shape),
            pull=float(shape @ pull @ shape),
            swung=float(by_mass @ shape),
            moved=float(mass[::2].sum(axis=0) @ shape),
            first_moment=moment(2),
            inertia=moment(3),
        )

    @cached_property
    def _elements(self) -> list[tuple[float, ...]]:
        step = (self.stretches[-1].outer - self.stretches[0].inner) / ELEMENTS
        return [
            (*ends, each.stiffness, each.mass_per_m, each.damping)
            for each in self.stretches
            for ends in pairwise(np.linspace(each.inner, each.outer, math.ceil((each.outer - each.inner) / step) + 1))
        ]

    @cached_property
    def _matrices(self) -> tuple[Array, ...]:
        rows = self._elements
        inner, outer, stiffness, mass, damping = np.array(rows).T[:, :, None]
        length = outer - inner
        radius, own = inner + length * _X, mass * (outer**2 - inner**2) / 2
        pull = np.cumsum(own[::-1], axis=0)[::-1] - mass * (radius**2 - inner**2) / 2
        scale = np.where(np.arange(4) % 2, length, 1.0)[:, :, None]
        shape, weights = scale * _SHAPE, length * _WEIGHTS
        places, size = 2 * np.arange(len(rows))[:, None] + np.arange(4), 2 * len(rows) + 2

        def matrix(functions: Array, factor: Array) -> Array:
            whole = np.zeros((size, size))
            each = (functions * (factor * weights)[:, None]) @ functions.transpose(0, 2, 1)
            np.add.at(whole, (places[:, :, None], places[:, None]), each)
            return whole

        def vector(factor: Array) -> Array:
            each = (shape * (factor * weights)[:, None]).sum(axis=2)
            return np.asarray(np.bincount(places.ravel(), each.ravel()), dtype=float)

        return (
            matrix(scale * _BEND / length[:, None] ** 2, stiffness),
            matrix(scale * _SLOPE / length[:, None], pull),
            matrix(shape, mass),
            matrix(shape, damping * radius),
            vector(mass * radius),
            vector(damping * radius**2),
        )


def flap_beam(sizes: RotorSizes, air_density: float) -> FlapBeam:
    blade, bar = sizes.blade, sizes.bar
    edge, rigid, root, free, spoke_end, tip = (
        float(radius) / 1000
        for radius in (sizes.hub.edge, blade.rigid_from, blade.root, blade.free_from, blade.spoke_end, blade.tip)
    )
    spoke_stiffness = float(bar.material.modulus_mpa * bar.width * bar.thickness**3) / 12e6
    blade_stiffness = blade.material.modulus_mpa * blade.section.flapwise_mm4 / 1e6
    spoke_mass = float(bar.width * bar.thickness) * bar.material.density_kg_m3 / 1e6
    blade_mass = blade.section.area_mm2 * blade.material.density_kg_m3 / 1e6
    damping = air_density / 2 * LIFT_SLOPE * float(blade.chord) / 1000

    def stretch(inner: float, outer: float) -> Stretch:
        middle = (inner + outer) / 2
        fittings = float(blade.fittings_kg) / (free - root) if root < middle < free else 0.0
        mass = spoke_mass * (middle < spoke_end) + blade_mass * (middle > root) + fittings
        return Stretch(
            inner, outer, spoke_stiffness if middle < rigid else blade_stiffness, mass, damping * (middle > root)
        )

    ends = sorted({round(radius, 4) for radius in (edge, rigid, root, free, spoke_end, tip) if radius >= edge})
    return _kept(tuple(stretch(*pair) for pair in pairwise(ends)))


_kept = lru_cache(maxsize=64)(FlapBeam)  # with its matrices, while the head's sizes are being settled

"""The rotor as blades that bend, each with ten elements. The simulation and the quick cases share it. In SI units."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from virya_cad.calc.aero.bem import BladeShape, axial_induction
from virya_cad.calc.structure.flap import FlapBeam, FlapMode
from virya_cad.geometry.placement import Array

ANNULI = 10
STRUCTURAL_DAMPING = 0.01  # ours: of critical
WAKE_SKEW = 0.5  # ours: fitted, so that the steady yaw lies near the reports' curves
MOST_SKEW_RAD = math.radians(86)
STIFFEST = 3.0  # ours: beyond this a blade is as good as rigid
SKEW_RADIUS = 0.7  # of the tip's: the induced velocity there sets the wake's angle
# The polars are tabulated against Up/(|Up| + |Ut|), carried on to ±2 for flow from behind. That needs no arc tangent.
INFLOWS = np.linspace(-2, 2, 2001)
RATIO_STEPS, HIGHEST_RATIO = 36, 3.0  # the induction's table runs to this many times the design ratio


@dataclass(frozen=True, eq=False)
class Elements:
    """`forces` has a row for each element, with ½ρ·c·Δr·(cn + i·ct) at each of `INFLOWS`, for air of 1 kg/m³."""

    radii: Array
    forces: Array
    induction: Array  # a, with a row for each step of the tip speed ratio
    ratio_step: float


@dataclass(frozen=True)
class BendingRotor:
    shape: BladeShape
    beam: FlapBeam
    design_ratio: float
    air_density: float
    hand: int  # +1 turns clockwise, seen from upwind
    tilt_rad: float

    @property
    def radius(self) -> float:
        return self.shape.tip

    @property
    def edge(self) -> float:
        """The radius of the hub's edge, where the flap moment is given."""
        return self.beam.stretches[0].inner

    @property
    def mode(self) -> FlapMode:
        return self.beam.mode

    @property
    def elements(self) -> Elements:
        return _elements(self.shape, self.design_ratio)

    @cached_property
    def mode_shape(self) -> Array:
        """φ at each element."""
        return np.asarray(np.interp(self.elements.radii, self.mode.radii, self.mode.shape))

    @property
    def damping(self) -> float:
        return 2 * STRUCTURAL_DAMPING * math.sqrt(self.mode.mass * self.mode.bending)

    def stiffness(self, speed: Array) -> Array:
        """The flap frequency over twice the speed, which is about 1 for a usual blade."""
        return np.asarray(
            np.minimum(np.sqrt((self.mode.bending / speed**2 + self.mode.pull) / self.mode.mass) / 2, STIFFEST)
        )

    @property
    def skew_element(self) -> int:
        return int(abs(self.elements.radii - SKEW_RADIUS * self.radius).argmin())


@lru_cache(maxsize=32)
def _elements(shape: BladeShape, design_ratio: float) -> Elements:
    width = (shape.tip - shape.root) / ANNULI
    radii = shape.root + width * (np.arange(ANNULI) + 0.5)
    along = np.where(abs(INFLOWS) <= 1, INFLOWS, np.sign(INFLOWS) * 2 - INFLOWS)
    inflow = np.arctan2(along, 1 - abs(INFLOWS))
    attack = np.degrees(inflow) - np.interp(radii, *np.array(shape.angles).T)[:, None]
    places = shape.polars.places(shape.reynolds * np.hypot(1, design_ratio * radii / shape.tip))
    lift, drag = shape.polars.lift_and_drag((attack + 180) % 360 - 180, places[:, None])
    sin, cos = np.sin(inflow), np.cos(inflow)
    forces = shape.chord * width / 2 * (lift * cos + drag * sin + 1j * (lift * sin - drag * cos))
    step = HIGHEST_RATIO * design_ratio / RATIO_STEPS
    return Elements(
        radii, forces, axial_induction(shape, np.linspace(0, step * RATIO_STEPS, RATIO_STEPS + 1), radii), step
    )

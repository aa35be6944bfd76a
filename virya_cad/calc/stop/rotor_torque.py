"""The torque that a stop has to overcome."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from virya_cad.calc.aero.model import RPM_PER_RAD_S, RotorModel
from virya_cad.calc.matching.working_points import Torque
from virya_cad.geometry.placement import Array

TRIED_WINDS_M_S = np.arange(1, 1201) / 10  # to beyond the highest survival wind that a design may give
CRAWL_POINTS = 13


@dataclass(frozen=True)
class Driving:
    """The rotor, less the friction of its bearings."""

    model: RotorModel
    friction_nm: float
    crawl_rpm: float

    def highest(self, axial_wind: ArrayLike, rpm: Array) -> Array:
        """The higher of the estimate and blade element momentum counts, unless the rotor's curve was measured."""
        curves, ratio = self.model.torque_curves, self._ratio(axial_wind, rpm)
        every = (curves.measured,) if curves.measured else curves.every
        return self._torque(axial_wind, np.max([curve.cq(ratio) for curve in every], axis=0))

    def likely(self, axial_wind: ArrayLike, rpm: Array) -> Array:
        return self._torque(axial_wind, self.model.torque_curve.cq(self._ratio(axial_wind, rpm)))

    def held_to(self, stop: Torque) -> float:
        """The highest wind in which the stop keeps the rotor to a crawl. The rotor is square to the wind."""
        rpm = np.linspace(0, self.crawl_rpm, CRAWL_POINTS)
        is_held = (stop(rpm) >= self.highest(TRIED_WINDS_M_S[:, None], rpm)).any(axis=1)
        return float(TRIED_WINDS_M_S[np.logical_and.accumulate(is_held)].max(initial=0))

    def _ratio(self, axial_wind: ArrayLike, rpm: Array) -> Array:
        return np.asarray(rpm / RPM_PER_RAD_S * self.model.radius_m / np.asarray(axial_wind))

    def _torque(self, axial_wind: ArrayLike, cq: Array) -> Array:
        pressure = self.model.air_density / 2 * np.asarray(axial_wind) ** 2
        return np.asarray(cq * pressure * math.pi * self.model.radius_m**3 - self.friction_nm)

"""The torque of a shorted generator, with the bounds that its uncertain data leave."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.matching.working_points import Torque, torque_of
from virya_cad.geometry.placement import Array

WARM_OVER_COLD = 1.22  # copper's resistance at 75 °C over that at 20 °C

Basis = Literal["measured", "bench", "winding", "battery", "load-table", "rating", "shaft-brake", "none"]


@dataclass(frozen=True, kw_only=True)
class Shorted:
    """A voltage behind a resistance and a reactance. All three are between two wires, and the winding is warm."""

    phases: int
    volts_per_rpm: float
    resistance_ohm: float
    reactance_ohm_per_rpm: float
    cable_ohm: float  # there and back

    def torque(self, rpm: Array) -> Array:
        """All the shaft's power becomes heat: U²·R/(R² + X²) for one phase, and twice that for three."""
        ohm, share = self.resistance_ohm + self.cable_ohm, 2 if self.phases == 3 else 1
        conductance = ohm / (ohm**2 + (self.reactance_ohm_per_rpm * rpm) ** 2)
        return np.asarray(share * self.volts_per_rpm**2 * rpm * RPM_PER_RAD_S * conductance)


@dataclass(frozen=True, kw_only=True)
class Bounds:
    """The stop's torque on the rotor's shaft. The true one is taken to lie between `weakest` and `strongest`."""

    basis: Basis
    likely: Torque
    weakest: Torque
    strongest: Torque
    generator: Shorted | None = None


def constant(torque_nm: float) -> Torque:
    return lambda rpm: np.full(np.shape(rpm), torque_nm)


NOT_KNOWN = Bounds(basis="none", likely=constant(0), weakest=constant(0), strongest=constant(np.inf))


def of_generator(basis: Basis, generator: Shorted, reactances: tuple[float, float] | None) -> Bounds:
    """The bounds for a cold or a warm winding, with the least and the most reactance per rpm.

    An unknown reactance may be of any size, and then no torque is certain.
    """

    def torques(rpm: Array, reactance: float) -> list[Array]:
        warm = replace(generator, reactance_ohm_per_rpm=reactance)
        return [warm.torque(rpm), replace(warm, resistance_ohm=warm.resistance_ohm / WARM_OVER_COLD).torque(rpm)]

    least, most = reactances or (0.0, 0.0)
    return Bounds(
        basis=basis,
        likely=generator.torque,
        weakest=(lambda rpm: np.minimum(*torques(rpm, most))) if reactances else constant(0),
        strongest=lambda rpm: np.maximum(*torques(rpm, least)),
        generator=generator,
    )


def of_table(rows: Sequence[tuple[float, float]]) -> Bounds:
    """The bounds for measured rows of rpm and shaft W.

    Between rows the lower of a straight torque and a straight power counts, so that few rows cannot flatter it.
    Beyond the table the power neither falls, nor rises faster than the square of the speed.
    """
    speeds, powers = np.array([(0, 0), *(row for row in rows if row[0] > 0)], dtype=float).T
    torques = torque_of(powers, speeds)

    def weakest(rpm: Array) -> Array:
        return np.asarray(np.minimum(np.interp(rpm, speeds, torques), torque_of(np.interp(rpm, speeds, powers), rpm)))

    def strongest(rpm: Array) -> Array:
        return np.asarray(np.interp(rpm, speeds, torques) * np.maximum(rpm / speeds[-1], 1))

    return Bounds(basis="measured", likely=weakest, weakest=weakest, strongest=strongest)

"""The windmill as the wind meets it: rotor, load, arm and vane. In SI units.

A head with its rotor on the right is mirrored, so that the rotor always lies on the side of +y.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from virya_cad.calc.aero.furling import FurlingHead
from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.drive.polycord import Drive
from virya_cad.calc.head.masses import Piece
from virya_cad.calc.head.sizes import HeadSizes
from virya_cad.calc.matching.figures import LINE_POINTS, Matching
from virya_cad.calc.rotor.figures import RotorFigures
from virya_cad.calc.storm.rotor import BendingRotor
from virya_cad.geometry.placement import Array

# Ours, and fitted to the simulation: ρR⁵ over the inertia of a usual head, the power with which that speeds its
# turning, and how many times the spinning blades' inertia counts beside the head's own.
USUAL_AGILITY, AGILITY_POWER, SPINNING_INERTIA = 0.1, 0.37, 8.0
LURCHING = 0.8  # likewise: a head lurches where the load's own torque furls it
FAR_SPEED_RAD_S = 1e4  # a load line's last slope is carried on to here


@dataclass(frozen=True)
class Load:
    """The torque that the rotor must give, against its speed in rad/s."""

    speeds: tuple[float, ...]
    torques: tuple[float, ...]

    def torque(self, speed: Array) -> Array:
        return np.asarray(np.interp(speed, self.speeds, self.torques))


NO_LOAD = Load((0.0, FAR_SPEED_RAD_S), (0.0, 0.0))


@dataclass(frozen=True)
class Machine:
    rotor: BendingRotor
    load: Load
    centre: tuple[float, float]  # of the rotor, in the head frame
    reaction: float  # the moment about the tower's axis, for each Nm that the load takes
    tail: FurlingHead
    vane_kg_m2: float
    inertia: float  # of the head about the tower's axis, with the rotor's mass at its centre

    def yaw_rate(self, sigma: Array) -> Array:
        """How fast gusts can turn the head, in rad/s: σ/R, and more for a head that is light for its size."""
        rotor = self.rotor
        inertia = self.inertia + SPINNING_INERTIA * rotor.shape.count * rotor.mode.inertia
        agility = rotor.air_density * rotor.radius**5 / inertia
        furling = max(-self.reaction - rotor.hand * math.sin(rotor.tilt_rad), 0)  # by a vertical shaft's torque
        return np.asarray(sigma / rotor.radius * (agility / USUAL_AGILITY) ** AGILITY_POWER * (1 + LURCHING * furling))


def machine(rotor: BendingRotor, head: HeadSizes, pieces: Sequence[Piece], drive: Drive | None, load: Load) -> Machine:
    """The vane's mass is taken where the furling balance has it, since its swing is coupled to the yaw there."""
    mount = head.mounting
    tail, hand = head.furling, rotor.hand * mount.side
    others = sum(piece.kg * (piece.at[0] ** 2 + piece.at[1] ** 2) for piece in pieces if piece.name != "vane") / 1e6
    vane_kg = head.vane.mass_kg_m2 * tail.vane_width * tail.vane_height
    x, y, _ = (mount.rotor.matrix[:3, 3] / 1000).tolist()
    return Machine(
        rotor=replace(rotor, hand=hand),
        load=load,
        centre=(x, mount.side * y),
        reaction=hand * ((1 / float(drive.ratio) if drive else 0.0) - math.sin(rotor.tilt_rad)),
        tail=tail,
        vane_kg_m2=float(head.vane.mass_kg_m2),
        inertia=float(others + vane_kg * ((tail.vane_radius + tail.vane_width / 2) ** 2 + tail.vane_width**2 / 12)),
    )


def load_of(matching: Matching | None, rotor: RotorFigures, air_density: float, unloaded_rpm: float) -> Load:
    """The lightest of the design's loads. A design that names none is taken to be held at its best tip speed ratio."""
    if matching is None:
        rpm, radius = np.linspace(0, unloaded_rpm, LINE_POINTS), rotor.diameter_m / 2
        wind = rpm / RPM_PER_RAD_S * radius / rotor.optimum_tip_speed_ratio
        torques = rotor.cq_optimum * air_density / 2 * wind**2 * math.pi * radius**3
    else:
        rpm, torques = np.array(matching.load_line.speed_rpm), np.array(matching.load_line.torque_nm)
    speeds = rpm / RPM_PER_RAD_S
    slope = max((torques[-1] - torques[-2]) / (speeds[-1] - speeds[-2]), 0)
    torques = np.append(torques, torques[-1] + slope * (FAR_SPEED_RAD_S - speeds[-1]))
    speeds = np.append(speeds, FAR_SPEED_RAD_S)
    if matching and matching.resistors:
        torques = np.minimum(torques, matching.resistors.delta.torque_per_rpm_nm * RPM_PER_RAD_S * speeds)
    return Load(tuple(speeds.tolist()), tuple(torques.tolist()))

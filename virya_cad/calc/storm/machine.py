"""The windmill as the wind meets it: rotor, load, arm and vane. In SI units.

A head with its rotor on the right is mirrored, so that the rotor always lies on the side of +y.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from virya_cad.calc.aero.bem import BladeShape
from virya_cad.calc.aero.furling import FurlingHead
from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.drive.polycord import Drive
from virya_cad.calc.head.sizes import HeadSizes
from virya_cad.calc.matching.figures import LINE_POINTS, Matching
from virya_cad.calc.rotor.figures import RotorFigures
from virya_cad.calc.storm.rotor import BendingRotor
from virya_cad.calc.structure.flap import FlapBeam
from virya_cad.geometry.placement import Array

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


def machine(
    shape: BladeShape,
    beam: FlapBeam,
    ratio: float,
    air: float,
    hand: int,
    head: HeadSizes,
    drive: Drive | None,
    load: Load,
) -> Machine:
    mount = head.mounting
    hand, tilt = hand * mount.side, math.radians(mount.tilt_deg)
    x, y, _ = (mount.rotor.matrix[:3, 3] / 1000).tolist()
    return Machine(
        rotor=BendingRotor(shape, beam, ratio, air, hand, tilt),
        load=load,
        centre=(x, mount.side * y),
        reaction=hand * ((1 / float(drive.ratio) if drive else 0.0) - math.sin(tilt)),
        tail=head.furling,
        vane_kg_m2=float(head.vane.mass_kg_m2),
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

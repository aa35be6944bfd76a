"""One turn of a blade that has settled in a steady, skew wind. It solves the simulation's equations without time."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from virya_cad.calc.storm.rotor import INFLOWS, MOST_SKEW_RAD, RATIO_STEPS, WAKE_SKEW, BendingRotor
from virya_cad.calc.structure.flap import LIFT_SLOPE
from virya_cad.geometry.placement import Array

CORRECTIONS = 3  # of the blade's bending; a fixed number keeps the result smooth in every size


@dataclass(frozen=True)
class Turn:
    """Of one blade, in SI units. The last axis is its azimuth, from straight up."""

    rotor: BendingRotor
    azimuths: Array
    tip: Array
    shear: Array  # along the shaft
    moment: Array  # about the rotor's axis
    pushed: Array  # the way that the blade moves
    torque: Array

    @cached_property
    def flap(self) -> Array:
        """At the hub's edge."""
        return self.moment - self.rotor.edge * self.shear

    @property
    def pitching(self) -> Array:
        return self.of_rotor(self.moment * np.cos(self.azimuths))

    @property
    def yawing(self) -> Array:
        return self.of_rotor(self.moment * self.rotor.hand * np.sin(self.azimuths) * math.cos(self.rotor.tilt_rad))

    @property
    def shaft(self) -> Array:
        """The bending of the shaft in this blade's plane, with the moments of all the blades."""
        count, step = self.rotor.shape.count, len(self.azimuths) // self.rotor.shape.count
        each = (np.roll(self.moment, -blade * step, -1) * math.cos(math.tau * blade / count) for blade in range(count))
        return np.asarray(sum(each))

    @property
    def thrust(self) -> Array:
        return self.of_rotor(self.shear)

    def of_rotor(self, values: Array) -> Array:
        """Adds up the blades. Their number must divide that of the azimuths."""
        return np.asarray(values.reshape(*values.shape[:-1], self.rotor.shape.count, -1).sum(axis=-2))


def turn(rotor: BendingRotor, level: Array, across: Array, speed: Array, yaw_rate: Array, steps: int) -> Turn:
    """`level` and `across` are the wind at the hub, along the head frame's x and y. `yaw_rate` is about z."""
    level, across, speed, yaw_rate = (each[..., None] for each in np.broadcast_arrays(level, across, speed, yaw_rate))
    mode, radii, shape = rotor.mode, rotor.elements.radii, rotor.mode_shape
    azimuths, cos_tilt = math.tau * np.arange(steps) / steps, math.cos(rotor.tilt_rad)
    cos, aside = np.cos(azimuths), rotor.hand * np.sin(azimuths)
    axial, up = level * cos_tilt, level * math.sin(rotor.tilt_rad)
    induced, skew = _wake(rotor, axial, across, speed)
    outwards, onwards = cos * up - aside * across, -np.sin(azimuths) * up - rotor.hand * cos * across
    slowed = induced * (1 - (skew * aside)[..., None] * radii)
    unbent = axial[..., None] - (yaw_rate * aside * cos_tilt)[..., None] * radii - slowed
    tangential = speed[..., None] * radii - onwards[..., None]
    coriolis = 2 * yaw_rate * speed * rotor.hand * cos * cos_tilt
    stiffness, waves = mode.bending + speed**2 * mode.pull, 1j * speed * np.arange(steps // 2 + 1)
    own = mode.mass * waves**2 + rotor.damping * waves + stiffness
    # Each correction is damped as by a blade that has not stalled, so that it cannot overshoot.
    width = radii[1] - radii[0]
    damping = rotor.air_density / 2 * LIFT_SLOPE * rotor.shape.chord * width * (abs(tangential) @ shape**2)
    damped = own + waves * damping.mean(axis=-1, keepdims=True)
    bent, tip, rate = 0 * waves, 0 * coriolis, 0 * coriolis
    forces = air_forces(rotor, unbent, tangential)
    for _ in range(CORRECTIONS):
        bent = bent + (np.fft.rfft(forces.real @ shape - mode.swung * coriolis) - own * bent) / damped
        tip, rate = np.fft.irfft(bent, steps), np.fft.irfft(waves * bent, steps)
        normal = unbent - (tip / rotor.radius * outwards)[..., None] - rate[..., None] * shape
        forces = air_forces(rotor, normal, tangential)
    force, moment = forces.sum(axis=-1), forces @ radii
    bending = (forces.real @ shape - stiffness * tip - rotor.damping * rate - mode.swung * coriolis) / mode.mass
    return Turn(
        rotor=rotor,
        azimuths=azimuths,
        tip=tip,
        shear=force.real - mode.moved * bending - mode.first_moment * coriolis,
        moment=moment.real - mode.swung * (bending + speed**2 * tip) - mode.inertia * coriolis,
        pushed=force.imag,
        torque=moment.imag,
    )


def air_forces(rotor: BendingRotor, normal: Array, tangential: Array) -> Array:
    """fn + i·ft on each element, which is the last axis, from Up and Ut."""
    inflow = normal / (abs(normal) + abs(tangential) + 1e-9)
    inflow = np.where(tangential < 0, np.copysign(2, normal) - inflow, inflow)
    place = (inflow - INFLOWS[0]) * ((len(INFLOWS) - 1.000001) / (INFLOWS[-1] - INFLOWS[0]))
    column, table = place.astype(np.intp), rotor.elements.forces
    index = column + len(INFLOWS) * np.arange(len(table))
    first = table.take(index)
    pressure = rotor.air_density * (normal**2 + tangential**2)
    return np.asarray(pressure * (first + (place - column) * (table.take(index + 1) - first)))


def _wake(rotor: BendingRotor, axial: Array, across: Array, speed: Array) -> tuple[Array, Array]:
    """Each annulus' induced velocity, and the share by which that grows with each metre downwind."""
    table = rotor.elements.induction
    place = speed * rotor.radius / np.maximum(abs(axial), 1e-9) / rotor.elements.ratio_step
    row = np.minimum(place, RATIO_STEPS - 1).astype(np.intp)
    share = np.minimum(place - row, 1)[..., None]
    induced = (table[row] + share * (table[row + 1] - table[row])) * axial[..., None]
    through = axial - induced[..., rotor.skew_element]
    tangent = np.minimum(
        abs(across) / np.maximum(np.hypot(across, through) + through, 1e-9), math.tan(MOST_SKEW_RAD / 2)
    )
    return induced, WAKE_SKEW * np.copysign(tangent, across) / rotor.radius

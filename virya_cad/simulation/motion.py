"""The equations of motion, stepped by the semi-implicit Euler rule and compiled by numba.

docs/simulation.md sets them out. All is in SI units, in the head frame of a machine that is mirrored so that its rotor
lies on the side of +y. The head's rate about z is ω, and it furls as ω is negative.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple, TypeVar, cast

import numpy as np
from numba import njit

from virya_cad.geometry.placement import Array

# The places in the state, which goes on with each blade's deflection, their rates, and each annulus' induced velocity.
YAW, YAW_RATE, SWING, SWING_RATE, AZIMUTH, SPEED, BLADES = range(7)
# The columns of the record, which goes on with each blade's deflection, and then with each blade's flap moment.
# The other moments are those on the head, at the hub.
RECORD = ("yaw", "yaw_rate", "swing", "azimuth", "speed", "thrust", "flap", "pitching", "yawing", "shaft", "torque")
LOWEST_WIND_M_S = 1.0  # keeps the wake's time constant finite in a calm

Function = TypeVar("Function", bound=Callable[..., object])


def compiled(function: Function) -> Function:
    """Numba keeps the code beside this file or in the user's cache. If it can write to neither, each run compiles."""
    try:
        return cast(Function, njit(cache=True, nogil=True)(function))
    except RuntimeError:
        return cast(Function, njit(nogil=True)(function))


class Rotor(NamedTuple):
    count: int  # type: ignore[assignment]  # it hides the tuple's method
    radius: float
    edge: float
    hand: float
    tilt: float
    radii: Array
    shape: Array
    normal: Array
    tangential: Array
    induction: Array
    ratio_step: float
    wake_skew: float
    most_skew_tangent: float  # of half the angle
    skew_element: int
    mass: float
    damping: float
    bending: float
    pull: float
    swung: float
    moved: float
    first_moment: float
    inertia: float
    load_speeds: Array
    load_torques: Array
    is_held: bool


class Head(NamedTuple):
    centre_x: float
    centre_y: float
    reaction: float
    inertia: float
    friction: float
    arm_angle: float
    arm_drag: float  # its moment over the square of the wind across it
    arm_radius: float  # at which its own speed is taken
    is_held: bool


class Vane(NamedTuple):
    angle: float  # of its hinges to the shaft
    radius: float
    width: float
    height: float
    mass: float
    weight_moment: float  # when it lies level
    stop: float
    attack_sines: Array
    forces: Array  # over the square of the wind, at each of those
    ahead: Array  # the share of the chord by which the pressure's centre lies ahead of the middle


@compiled
def advance(
    rotor: Rotor, head: Head, vane: Vane, state: Array, winds: Array, step: float, steps_a_row: int, record: Array
) -> None:
    """Fills `record`, and leaves the state at its end. `winds` has the rotor's and the vane's, a row more than it."""
    count = rotor.count
    air, wind, rates = np.zeros((count, 3)), np.zeros(6), state[BLADES + count : BLADES + 2 * count]
    levers, driving, coriolis = np.zeros(count), np.zeros(count), np.zeros(count)
    cos_tilt = math.cos(rotor.tilt)
    for row in range(len(record)):
        for within in range(steps_a_row):
            _in_head_frame(winds, row, within / steps_a_row, state[YAW], wind)
            omega, speed = state[YAW_RATE], state[SPEED]
            force_x, force_y, torque = _air_on_rotor(rotor, head, state, wind, step, air)
            load = torque if rotor.is_held else np.interp(speed, rotor.load_speeds, rotor.load_torques)
            moment = head.centre_x * force_y - head.centre_y * force_x + head.reaction * load
            inertia = head.inertia
            # The blades' moments depend on the head's acceleration, so that share of them joins its inertia.
            for blade in range(count):
                azimuth, bent = state[AZIMUTH] + math.tau * blade / count, state[BLADES + blade]
                levers[blade] = rotor.hand * math.sin(azimuth) * cos_tilt
                coriolis[blade] = 2 * omega * speed * rotor.hand * math.cos(azimuth) * cos_tilt
                spring = (rotor.bending + speed**2 * rotor.pull) * bent + rotor.damping * rates[blade]
                driving[blade] = (air[blade, 2] - spring - rotor.swung * coriolis[blade]) / rotor.mass
                held = rotor.swung * (driving[blade] + speed**2 * bent) + rotor.inertia * coriolis[blade]
                moment += levers[blade] * (air[blade, 1] - held)
                inertia += levers[blade] ** 2 * (rotor.inertia - rotor.swung**2 / rotor.mass)
            turning = _move_tail(head, vane, state, wind, moment, inertia, step)
            thrust = pitching = yawing = shaft = flap = 0.0
            for blade in range(count):
                swept = coriolis[blade] + turning * levers[blade]
                bending = driving[blade] - rotor.swung * turning * levers[blade] / rotor.mass
                if within == 0:
                    shear = air[blade, 0] - rotor.moved * bending - rotor.first_moment * swept
                    held = rotor.swung * (bending + speed**2 * state[BLADES + blade]) + rotor.inertia * swept
                    at_axis = air[blade, 1] - held
                    thrust += shear
                    pitching += at_axis * math.cos(state[AZIMUTH] + math.tau * blade / count)
                    yawing += at_axis * levers[blade]
                    shaft += at_axis * math.cos(math.tau * blade / count)
                    flap = at_axis - rotor.edge * shear if blade == 0 else flap
                    record[row, len(RECORD) + blade] = state[BLADES + blade]
                    record[row, len(RECORD) + count + blade] = at_axis - rotor.edge * shear
                rates[blade] += step * bending
                state[BLADES + blade] += step * rates[blade]
            if within == 0:
                moving = (state[YAW], -state[YAW_RATE], state[SWING], state[AZIMUTH], speed)
                for column, value in enumerate((*moving, thrust, flap, pitching, yawing, shaft, load)):
                    record[row, column] = value
            state[SPEED] = max(speed + step * (torque - load) / (count * rotor.inertia), 0.0)
            state[AZIMUTH] += step * state[SPEED]


@compiled
def _in_head_frame(winds: Array, row: int, share: float, yaw: float, wind: Array) -> None:
    for column in range(6):
        wind[column] = winds[row, column] + share * (winds[row + 1, column] - winds[row, column])
    cos, sin = math.cos(yaw), math.sin(yaw)
    for x in (0, 3):
        wind[x], wind[x + 1] = wind[x] * cos - wind[x + 1] * sin, wind[x] * sin + wind[x + 1] * cos


@compiled
def _air_on_rotor(
    rotor: Rotor, head: Head, state: Array, wind: Array, step: float, air: Array
) -> tuple[float, float, float]:
    """The level forces and the torque. Each blade's row of `air` gets ∫ fn, ∫ fn·r and ∫ fn·φ. The wake moves on."""
    count, omega, speed = rotor.count, state[YAW_RATE], state[SPEED]
    cos_tilt, sin_tilt = math.cos(rotor.tilt), math.sin(rotor.tilt)
    level, across = wind[0] + omega * head.centre_y, wind[1] - omega * head.centre_x
    axial, up = level * cos_tilt - wind[2] * sin_tilt, level * sin_tilt + wind[2] * cos_tilt
    induced = state[BLADES + 2 * count :]
    _follow_wake(rotor, induced, axial, speed, step * max(math.hypot(level, across), LOWEST_WIND_M_S) / rotor.radius)
    through = axial - induced[rotor.skew_element]
    tangent = min(abs(across) / max(math.hypot(across, through) + through, 1e-9), rotor.most_skew_tangent)
    skew = rotor.wake_skew * math.copysign(tangent, across) / rotor.radius
    last = rotor.normal.shape[1] - 1
    thrust = force_y = force_up = torque = 0.0
    for blade in range(count):
        azimuth = state[AZIMUTH] + math.tau * blade / count
        cos, sin = math.cos(azimuth), math.sin(azimuth)
        outwards, onwards = cos * up - rotor.hand * sin * across, -sin * up - rotor.hand * cos * across
        facing = axial - state[BLADES + blade] / rotor.radius * outwards
        sweeping, rate = omega * rotor.hand * sin * cos_tilt, state[BLADES + count + blade]
        force = moment = modal = pushed = 0.0
        for element, radius in enumerate(rotor.radii):
            slowed = induced[element] * (1 - skew * radius * rotor.hand * sin)
            normal = facing - sweeping * radius - rotor.shape[element] * rate - slowed
            tangential = speed * radius - onwards
            inflow = normal / max(abs(normal) + abs(tangential), 1e-9)
            if tangential < 0:
                inflow = math.copysign(2.0, normal) - inflow
            place = (inflow + 2) / 4 * last
            index = min(max(int(place), 0), last - 1)
            share, square = place - index, normal**2 + tangential**2
            fn = square * ((1 - share) * rotor.normal[element, index] + share * rotor.normal[element, index + 1])
            ft = square * (
                (1 - share) * rotor.tangential[element, index] + share * rotor.tangential[element, index + 1]
            )
            force += fn
            moment += fn * radius
            modal += fn * rotor.shape[element]
            pushed += ft
            torque += ft * radius
        air[blade, 0], air[blade, 1], air[blade, 2] = force, moment, modal
        thrust += force
        force_y -= pushed * rotor.hand * cos
        force_up -= pushed * sin
    return thrust * cos_tilt + force_up * sin_tilt, force_y, torque


@compiled
def _follow_wake(rotor: Rotor, induced: Array, axial: float, speed: float, share: float) -> None:
    """Moves each annulus' induced velocity this share of the way to its steady value."""
    last = len(rotor.induction) - 1
    place = min(speed * rotor.radius / max(abs(axial), 1e-9) / rotor.ratio_step, last)
    index = min(max(int(place), 0), last - 1)
    for element in range(len(induced)):
        low, high = rotor.induction[index, element], rotor.induction[index + 1, element]
        induced[element] += min(share, 1.0) * ((low + (place - index) * (high - low)) * axial - induced[element])


@compiled
def _air_on_tail(head: Head, vane: Vane, state: Array, wind: Array) -> tuple[float, float]:
    """The moments about the tower's axis and about the vane's hinges."""
    omega, cos, sin = state[YAW_RATE], math.cos(state[SWING]), math.sin(state[SWING])
    on_arm = wind[3] * math.sin(head.arm_angle) + wind[4] * math.cos(head.arm_angle) - omega * head.arm_radius
    along = wind[3] * math.cos(vane.angle) - wind[4] * math.sin(vane.angle)
    across = wind[3] * math.sin(vane.angle) + wind[4] * math.cos(vane.angle) - omega * (vane.radius + vane.width / 2)
    normal, down = across * cos + wind[5] * sin - state[SWING_RATE] * vane.height / 2, across * sin - wind[5] * cos
    square = along**2 + down**2 + normal**2
    attack = abs(normal) / max(math.sqrt(square), 1e-9)
    force = math.copysign(square * np.interp(attack, vane.attack_sines, vane.forces), normal)
    ahead = np.interp(attack, vane.attack_sines, vane.ahead) / max(math.hypot(along, down), 1e-9)
    yawing = head.arm_drag * on_arm * abs(on_arm) + force * cos * (vane.radius + vane.width * (0.5 - ahead * along))
    return yawing, force * vane.height * (0.5 - ahead * down)


@compiled
def _move_tail(head: Head, vane: Vane, state: Array, wind: Array, moment: float, inertia: float, step: float) -> float:
    """Steps head and vane under the rotor's moment, and returns the head's acceleration."""
    yawing, lifting = _air_on_tail(head, vane, state, wind)
    omega, swing, rate = state[YAW_RATE], state[SWING], state[SWING_RATE]
    own, coupling = vane.mass * vane.height**2 / 3, vane.mass * (vane.radius + vane.width / 2) * vane.height / 2
    moment += yawing + coupling * math.sin(swing) * rate**2
    coupling *= math.cos(swing)
    lifting -= vane.weight_moment * math.sin(swing)
    free_inertia = inertia - coupling**2 / own
    new_omega = omega + step * (moment - coupling * lifting / own) / free_inertia
    new_omega = 0.0 if head.is_held else _braked(new_omega, step * head.friction / free_inertia)
    new_rate = rate + (step * lifting - coupling * (new_omega - omega)) / own
    if abs(swing + step * new_rate) > vane.stop:  # the stop takes the blow, and the head the vane's momentum
        new_rate = (math.copysign(vane.stop, new_rate) - swing) / step
        new_omega = omega + (step * moment - coupling * (new_rate - rate)) / inertia
        new_omega = 0.0 if head.is_held else _braked(new_omega, step * head.friction / inertia)
    state[YAW_RATE], state[SWING_RATE] = new_omega, new_rate
    state[YAW] -= step * new_omega
    state[SWING] += step * new_rate
    return (new_omega - omega) / step


@compiled
def _braked(rate: float, loss: float) -> float:
    """Dry friction slows a rate, and never reverses it."""
    return math.copysign(max(abs(rate) - loss, 0.0), rate)

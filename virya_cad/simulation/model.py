"""A calculated windmill as the plain numbers that the equations of motion take."""

from __future__ import annotations

import math

import numpy as np

from virya_cad.calc.aero import furling
from virya_cad.calc.storm.machine import Load, Machine
from virya_cad.calc.storm.rotor import MOST_SKEW_RAD, WAKE_SKEW, BendingRotor
from virya_cad.simulation.motion import Head, Rotor, Vane

ATTACKS_DEG = np.arange(0.0, 90.5, 1.0)


def rotor_of(rotor: BendingRotor, load: Load, is_held: bool) -> Rotor:
    elements, mode = rotor.elements, rotor.mode
    return Rotor(
        count=rotor.shape.count,
        radius=rotor.radius,
        edge=rotor.edge,
        hand=float(rotor.hand),
        tilt=rotor.tilt_rad,
        radii=elements.radii,
        shape=rotor.mode_shape,
        normal=rotor.air_density * elements.forces.real,
        tangential=rotor.air_density * elements.forces.imag,
        induction=elements.induction,
        ratio_step=elements.ratio_step,
        wake_skew=WAKE_SKEW,
        most_skew_tangent=math.tan(MOST_SKEW_RAD / 2),
        skew_element=rotor.skew_element,
        mass=mode.mass,
        damping=rotor.damping,
        bending=mode.bending,
        pull=mode.pull,
        swung=mode.swung,
        moved=mode.moved,
        first_moment=mode.first_moment,
        inertia=mode.inertia,
        load_speeds=np.array(load.speeds),
        load_torques=np.array(load.torques),
        is_held=is_held,
    )


def head_of(machine: Machine, friction_nm: float, is_held: bool) -> Head:
    pipes = machine.tail.pipes
    moment, second = (sum(size * (far**n - near**n) / n for size, near, far in pipes) for n in (2, 3))
    return Head(
        centre_x=machine.centre[0],
        centre_y=machine.centre[1],
        reaction=machine.reaction,
        inertia=machine.inertia,
        friction=float(friction_nm),
        arm_angle=math.radians(furling.ARM_DEG),
        arm_drag=machine.rotor.air_density / 2 * furling.PIPE_DRAG * moment,
        arm_radius=second / moment,
        is_held=is_held,
    )


def vane_of(machine: Machine) -> Vane:
    tail = machine.tail
    area = tail.vane_width * tail.vane_height
    return Vane(
        angle=math.radians(furling.HINGE_DEG),
        radius=tail.vane_radius,
        width=tail.vane_width,
        height=tail.vane_height,
        mass=machine.vane_kg_m2 * area,
        weight_moment=furling.HINGE_FACTOR * furling.GRAVITY * machine.vane_kg_m2 * area * tail.vane_height / 2,
        stop=math.radians(tail.stop_deg),
        attack_sines=np.sin(np.radians(ATTACKS_DEG)),
        forces=machine.rotor.air_density / 2 * area * furling.plate_normal_coefficient(ATTACKS_DEG),
        ahead=0.5 - np.interp(ATTACKS_DEG, *furling.PRESSURE_CENTRES),
    )

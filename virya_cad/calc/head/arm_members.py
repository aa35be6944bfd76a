"""The arm's pipes, its ring, and the pin with its bearings."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from virya_cad.calc.head.frame import Frame, bush_heights
from virya_cad.calc.head.pin import FRONT, HOUSING, PIN, REAR, THRUST
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Member, Mode, Stress, Values
from virya_cad.calc.structure.states import GRAVITY
from virya_cad.calc.structure.verdict import Limit
from virya_cad.calc.structure.vibration import flexibility
from virya_cad.calc.structure.wrench import Wrench
from virya_cad.catalogue.materials import STAINLESS_BAR_MPA

PIPE_POWER = 2.3  # a standard pipe's modulus grows with this power of its diameter
BUSH_MPA = 60.0  # ours: for a dry wrapped bush that turns slowly to and fro
SLIDING, ROLLING = 0.15, 0.01  # ours: friction in a bush, and in a thrust ball bearing
LIGHT_WIND_M_S, MOST_FRICTION = 3.0, 0.5  # ours: of the vane's moment in that wind
LONGEST_HOUSING = 10.0  # in pins; beyond it a thrust ball bearing is the better cure
MOST_DROOP = 0.01  # ours: of the arm's length
YIELD = rules.STEEL.yield_mpa


def arm_members(frame: Frame) -> Iterator[Member]:
    head, (front, rear) = frame.head, (frame.head.pivot.front, frame.head.pivot.rear)
    ring = float(head.arm.front_length - head.mounting.pin_distance)
    at_ring = frame.at_cut(frame.tail(ring), ring)

    def pipe(where: str, wrench: Wrench, key: str, endurance: rules.Endurance = rules.WELD_TOE) -> Mode:
        own = front if key == FRONT else rear
        return Mode(
            f"Stress in the {where}",
            rules.pipe_stress(wrench, 0, own.diameter, own.bore),
            YIELD,
            (key,),
            PIPE_POWER,
            endurance,
        )

    ahead = pipe("front pipe just ahead of the pin", frame.at_cut(frame.nose, 0), FRONT)
    behind = pipe("front pipe just behind the pin", frame.at_cut(frame.tail(0), 0), FRONT)
    yield Member("front-pipe", "Front pipe", ("front-pipe",), (ahead, behind))
    butt = pipe("butt weld from ring to front pipe", at_ring, FRONT, rules.BACKED_BUTT)
    fillet = rules.ring_weld_mode(
        "the weld from ring to rear pipe", at_ring, 0, rear.diameter, head.welds.ring, ("arm.ring_weld_mm", REAR)
    )
    yield Member("ring", "Ring and its welds", ("tapered-ring",), (butt, fillet))
    yield Member(
        "rear-pipe", "Rear pipe", ("rear-pipe",), (pipe("rear pipe at the ring", at_ring, REAR), _flat_end(frame))
    )
    yield from _pin(frame)


def _flat_end(frame: Frame) -> Mode:
    arm, rear = frame.head.arm, frame.head.pivot.rear
    along = float(arm.reach - arm.inserted)
    _, _, _, bending = frame.at_cut(frame.tail(float(arm.reach)), along).on_section(0)
    wall, lever = float(rear.wall), float(arm.strip_thickness + rear.wall) / 2
    flat = math.pi * float(rear.bore - arm.strip_thickness) / 2
    second = 2 * flat * wall * (lever**2 + wall**2 / 12) + math.pi * lever**3 * wall
    stress = rules.moment_over(bending, second / (lever + wall / 2))
    return Mode(
        "Bending of the pipe's flattened end, all taken about its weak axis", stress, YIELD, (REAR,), PIPE_POWER
    )


def bush_force(frame: Frame) -> np.ndarray:
    """On the upper bush, which carries more than the lower."""
    upper, lower = bush_heights(frame.head)
    return frame.whole.about((0, 0, lower)).on_section(2)[3] / (upper - lower)


def _pin(frame: Frame) -> Iterator[Member]:
    pivot, upper = frame.head.pivot, bush_heights(frame.head)[0]
    axial, shear, _, bending = frame.whole.about((0, 0, upper)).on_section(2)
    stress = rules.round_stress(axial, 0 * axial, bending, pivot.pin, pivot.bore)
    pin = Mode(
        "Stress in the pin at its upper bush", stress, STAINLESS_BAR_MPA, (PIN, "arm.pin_bore_mm"), 3, rules.WELD_TOE
    )
    yield Member("head-pin", "Head pin", ("head-pin",), (pin,))

    couple = frame.whole.on_section(2)[3] / float(pivot.front.diameter - pivot.front.wall) + shear / 2
    force = np.hypot(couple, axial / 2)
    stress = rules.force_over(force, ("u", math.pi * pivot.pin), ("a", frame.head.welds.pin))
    what = "Stress on the throat a of each weld round the pin, which hold its moment as a couple"
    weld = rules.fillet_mode(what, stress, ("arm.pin_weld_mm", PIN))
    wall = Mode(
        "Bearing of the pin in the pipe's wall",
        rules.force_over(couple, ("d", pivot.pin), ("t", pivot.front.wall)),
        YIELD,
        (FRONT, PIN),
    )
    yield Member("pin-weld", "Pin's welds", ("head-pin", "front-pipe"), (weld, wall))

    stress = rules.force_over(bush_force(frame), ("d", pivot.pin), ("l", pivot.bush_length))
    radial = Mode("Pressure in the upper bush", stress, BUSH_MPA, (HOUSING, PIN), 1)
    face = rules.ring_section(pivot.bush_flange_diameter, pivot.pin)[0]
    values: Values = {"F": axial, "A": face}
    strength, on = (
        (pivot.thrust.static_rating / face, "thrust bearing") if pivot.thrust else (BUSH_MPA, "bush's flange")
    )
    thrust = Mode(
        f"Pressure of the head's weight on the {on}", Stress(axial / face, "[F]/[A]", values), strength, (PIN,)
    )
    yield Member("pin-bearings", "Pin's bearings", ("pin-bush",), (radial, thrust))


def yaw_friction(frame: Frame, air_density: float) -> Limit:
    """Under the head's weight alone, in Nm."""
    head, pivot, (upper, lower) = frame.head, frame.head.pivot, bush_heights(frame.head)
    tilting = GRAVITY * math.hypot(*(sum(piece.kg * piece.at[axis] for piece in frame.pieces) for axis in (0, 1)))
    radial = SLIDING * tilting / (upper - lower) * float(pivot.pin) / 1000
    radius = float(pivot.pin + pivot.bush_flange_diameter) / 4000
    axial = (ROLLING if pivot.thrust else SLIDING) * frame.mass_kg * GRAVITY * radius
    (vane,) = head.furling.moments(np.zeros(1), np.zeros(1)).vane
    limit = MOST_FRICTION * air_density / 2 * LIGHT_WIND_M_S**2 * float(vane)
    needed = float(pivot.housing_length) * radial / max(limit - axial, 1e-9)
    keys = (THRUST, HOUSING) if not pivot.thrust and needed > LONGEST_HOUSING * pivot.pin else (HOUSING, THRUST)
    what = f"Friction of the head's bearings, against half the vane's moment in a wind of {LIGHT_WIND_M_S:g} m/s"
    consequence = "The head will stick beside a light wind"
    power = min(max(radial / (radial + axial), 0.2), 1)
    return Limit("yaw-friction", what, radial + axial, limit, "Nm", False, keys, power, consequence)


def droop(frame: Frame) -> Limit:
    """Of the vane under the weight of the tail, by the bending of the pipes."""
    points, reach = np.array([piece.at for piece in frame.pieces]), float(frame.head.arm.reach)
    pipes = [spring for spring in frame.springs() if not spring.axis[2]]
    sag = flexibility(points, pipes)[-1, 2::3] @ [GRAVITY * piece.kg for piece in frame.pieces]
    ring, pivot = float(frame.head.arm.front_length - frame.head.mounting.pin_distance), frame.head.pivot
    front, rear = (rules.ring_section(pipe.diameter, pipe.bore)[1] for pipe in (pivot.front, pivot.rear))
    behind = math.hypot(*points[-1, :2]) - ring
    is_rear = behind**3 / rear > ((behind + ring) ** 3 - behind**3) / front
    what, consequence = "Droop of the vane under its own weight and the arm's", "The hinges slope, and the arm may sway"
    keys = (REAR, FRONT) if is_rear else (FRONT, REAR)
    return Limit("arm-droop", what, float(sag), MOST_DROOP * reach, "mm", False, keys, 3.3, consequence)

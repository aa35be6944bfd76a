"""The head as a free body: what each cut through it must carry, in the head frame."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from virya_cad.calc.aero.furling import plate_normal_coefficient
from virya_cad.calc.head.masses import Piece
from virya_cad.calc.head.sizes import HeadSizes
from virya_cad.calc.head.vane import PRESSURE_CENTRE
from virya_cad.calc.structure.rules import STEEL, ring_section
from virya_cad.calc.structure.states import GRAVITY, GUSTS, States
from virya_cad.calc.structure.vibration import GAUSS, Spring
from virya_cad.calc.structure.wrench import Wrench, skew
from virya_cad.geometry.placement import Array

SIDE_FORCE = 0.01  # times the swept area and the dynamic pressure, on a rotor that has turned out of a storm
GUST_ANGLE_DEG = 8.0  # ours: at which a storm's gust meets the vane as it lies against its stops


@dataclass(frozen=True)
class Frame:
    head: HeadSizes
    pieces: tuple[Piece, ...]
    states: States
    radius: float
    hand: int
    cord_pull: float = 0.0  # on the big wheel, towards the tower and upwards alike

    @property
    def mass_kg(self) -> float:
        return sum(piece.kg for piece in self.pieces)

    @cached_property
    def wind(self) -> Array:
        """The dynamic pressure, along the wind."""
        yaw = self.head.mounting.side * self.states.yaw_rad
        return np.asarray((self.states.pressure * np.array([np.cos(yaw), np.sin(yaw), 0 * yaw])).T)

    @cached_property
    def gravity(self) -> Array:
        """On a kilogram. On a lying tower the head is lashed with its rotor facing the ground."""
        lying = self.states.lying
        return np.asarray(-GRAVITY * (self.states.weight * np.array([lying, 0 * lying, 1 - lying])).T)

    def weight_and_drag(self, chosen: Callable[[Piece], bool]) -> Wrench:
        rows = np.array([(piece.kg, piece.drag, *piece.at) for piece in self.pieces if chosen(piece)])
        (mass, drag), (by_mass, by_drag) = rows[:, :2].sum(axis=0), rows[:, :2].T @ rows[:, 2:]
        weight = self.gravity
        return Wrench(mass * weight + drag * self.wind, weight @ skew(by_mass).T + self.wind @ skew(by_drag).T)

    @cached_property
    def from_rotor(self) -> Wrench:
        """The air's forces on it, and its gyroscopic moment."""
        states, at = self.states, self.head.mounting.rotor.matrix
        side = SIDE_FORCE * math.pi * self.radius**2 * self.wind * (states.yaw_rad > 0)[:, None]
        moment = np.array([states.yawing, states.pitching, -self.hand * states.torque]).T @ at[:3, :3].T
        return Wrench.at(at[:3, 3], side - states.thrust[:, None] * at[:3, 2]) + Wrench(0 * moment, moment)

    @cached_property
    def vane_force(self) -> Array:
        """Level and square to the hinges. It leaves no moment about the tower axis, unless the head is held."""
        turning = (self.from_rotor + self.weight_and_drag(lambda _: True)).moment[:, 2]
        is_free = np.array([case not in ("stuck-head", "raising") for case in self.states.cases])
        return np.asarray(-turning * is_free / self._vane_lever)

    @cached_property
    def vane_pulse(self) -> Array:
        """The part of that force which holds the blades' yawing moment in a gust. The tail's inertia gives it."""
        is_gust, upright = np.isin(self.states.cases, GUSTS), self.head.mounting.rotor.matrix[2, 0]
        return np.asarray(-self.states.yawing * upright * is_gust / self._vane_lever)

    @cached_property
    def gust(self) -> Array:
        """Upwards on the vane, in a storm. It cannot press down, since the vane then swings away."""
        area, gusty = float(self.head.vane.width * self.head.vane.height), self.states.yaw_rad > 0
        return np.asarray(plate_normal_coefficient(np.array(GUST_ANGLE_DEG)) * area * self.states.pressure * gusty)

    @cached_property
    def from_vane(self) -> Wrench:
        level = self.vane_force[:, None] * self.head.strip.matrix[:3, 1]
        lifting = self.gust * (np.array(self.states.cases) == "vane-gust")
        return Wrench.at(self._vane_centre, level + np.outer(lifting, (0, 0, 1)))

    @cached_property
    def carried(self) -> Wrench:
        """All that the bracket holds. The cord's pull comes back through the frame, so the arm does not feel it."""
        whole = self.from_rotor + self.weight_and_drag(lambda piece: piece.is_carried)
        wheel = next((piece.at for piece in self.pieces if piece.name == "big wheel"), None)
        pull = self.cord_pull * self.states.steady[:, None] * np.array([0, -self.head.mounting.side, 1])
        return whole + Wrench.at(wheel, pull) if wheel else whole

    @cached_property
    def on_bracket(self) -> Wrench:
        """That, in the plate's own frame."""
        return self.carried.seen_in(self.head.mounting.rotor @ self.head.bracket.at)

    @cached_property
    def nose(self) -> Wrench:
        return self.from_rotor + self.weight_and_drag(lambda piece: piece.along < 0)

    def tail(self, beyond: float) -> Wrench:
        return self.from_vane + self.weight_and_drag(lambda piece: piece.along > beyond)

    @cached_property
    def whole(self) -> Wrench:
        return self.from_rotor + self.from_vane + self.weight_and_drag(lambda _: True)

    def at_cut(self, wrench: Wrench, along: float) -> Wrench:
        """With x along the arm, and the origin this far behind the pin."""
        return wrench.seen_in(self.head.mounting.arm).about((float(self.head.mounting.pin_distance) + along, 0, 0))

    def springs(self) -> Iterator[Spring]:
        """Of the arm's pipes and the pin. Bracket, generator and vane strip are taken as rigid."""
        head, pivot, alongs = self.head, self.head.pivot, [piece.along for piece in self.pieces]
        pin_distance = float(head.mounting.pin_distance)
        x, y, _ = head.mounting.arm.matrix[:3, 0].tolist()
        ring = float(head.arm.front_length) - pin_distance
        ends = sorted({-pin_distance, ring, float(head.arm.reach), *filter(math.isfinite, alongs)})
        for start, end in pairwise(ends):
            pipe = pivot.front if end <= ring else pivot.rear
            compliance = (end - start) / 2 / (STEEL.modulus_mpa * ring_section(pipe.diameter, pipe.bore)[1])
            beyond = [index for index, along in enumerate(alongs) if (along >= end if start >= 0 else along <= start)]
            for along in (start + share * (end - start) for share in GAUSS):
                yield Spring((along * x, along * y, 0), (x, y, 0), compliance, beyond)
        # Held by two bushes, the pin bends as if it were clamped a third of their span below the upper one.
        upper, lower = bush_heights(head)
        length = -upper - float(pivot.front.diameter) / 2 + (upper - lower) / 3
        compliance = length / (STEEL.modulus_mpa * ring_section(pivot.pin, pivot.bore)[1])
        yield Spring((0, 0, upper), (0, 0, 1), compliance, range(len(alongs)))

    @cached_property
    def _vane_lever(self) -> float:
        return float((skew(self._vane_centre) @ self.head.strip.matrix[:3, 1])[2])

    @cached_property
    def _vane_centre(self) -> Array:
        vane = self.head.vane
        return self.head.strip.matrix[:3] @ (float(vane.leading_edge + PRESSURE_CENTRE * vane.width), 0, 0, 1)


def bush_heights(head: HeadSizes) -> tuple[float, float]:
    pivot = head.pivot
    return float(pivot.housing_top - pivot.bush_length / 2), float(pivot.housing_bottom + pivot.bush_length / 2)

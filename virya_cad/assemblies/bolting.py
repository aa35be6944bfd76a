"""Puts a bolt of the right stock length, with its washers and nut, through a stack of parts; and set screws."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from virya_cad.assemblies.assembly import BoltedJoint, Placed
from virya_cad.calc.hubs.hub import Tapping
from virya_cad.calc.placement import Placement, shift, turn_y
from virya_cad.catalogue.fasteners import Grade, Thread, standard_length
from virya_cad.geometry.turned import Turned
from virya_cad.parts import fasteners
from virya_cad.parts.keys import set_screw
from virya_cad.parts.part import Part

THREADS_SHOWING = 2  # past a self-locking nut


@dataclass(frozen=True)
class Bolting:
    """One group of equal bolts. Each `face` lies where a bolt enters the stack, with +z along the bolt."""

    name: str
    grade: Grade
    clamped: tuple[str, ...]

    def with_nut(
        self, thread: Thread, face: Placement, grip: float, *, shank: float = 0.0, length: float | None = None
    ) -> BoltedJoint:
        """`shank` is how deep into the stack the bolt must be plain, to fit its holes."""
        washer, grip = thread.washer_thickness, float(grip)
        if length is None:
            length = standard_length(grip + 2 * washer + thread.nut_height + THREADS_SHOWING * thread.pitch)
            while shank and length - thread.threaded_length(length) < washer + shank:
                length = standard_length(length + 1)
        plain = length - thread.threaded_length(length) if shank else 0.0
        # The nut must not run into the end of the thread.
        count = max(1, math.ceil((plain - washer - grip) / washer - 1e-6))
        joint = self._bolt(thread, float(length), face, bool(plain))
        washers = (Placed(joint.washers[0].part, face @ shift(z=grip + index * washer)) for index in range(count))
        nut = Placed(fasteners.nut(thread, self.grade), face @ shift(z=grip + count * washer))
        return replace(joint, washers=(*joint.washers, *washers), nut=nut)

    def tapped(self, tapping: Tapping, face: Placement) -> BoltedJoint:
        return self._bolt(tapping.bolt, tapping.length, face, False)

    def packed(self, thread: Thread, length: float, washers: int, face: Placement) -> BoltedJoint:
        """Into a tapped hole, with several washers under its head."""
        seats = [face @ shift(z=-index * thread.washer_thickness) for index in range(washers)]
        joints = [self._bolt(thread, length, seat, False) for seat in seats]
        return replace(joints[-1], washers=tuple(joint.washers[0] for joint in joints))

    def _bolt(self, thread: Thread, length: float, face: Placement, plain_shank: bool) -> BoltedJoint:
        seat = face @ shift(z=-thread.washer_thickness)
        bolt = Placed(fasteners.bolt(thread, length, self.grade, plain_shank), seat)
        washer = Placed(fasteners.washer(thread, self.grade), seat)
        return BoltedJoint(self.name, thread, length, thread.torque_nm(self.grade), bolt, (washer,), None, self.clamped)


def screwed(part: Part, at: Placement, onto: float) -> list[Placed]:
    """A part, with its set screw driven in to the radius `onto`."""
    assert isinstance(part.body, Turned)
    (screw,) = part.body.set_screws
    bought = set_screw(screw.thread, part.body.walls_at(screw.z)[1] - onto)
    return [Placed(part, at), Placed(bought, at @ shift(onto, 0, screw.z) @ turn_y(90))]

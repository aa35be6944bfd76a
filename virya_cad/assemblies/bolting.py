"""Puts a bolt of the right stock length, with its washers and nut, through a stack of parts; and set screws."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from virya_cad.assemblies.assembly import BoltedJoint, Placed
from virya_cad.calc.hubs.hub import ENGAGEMENT, Tapping
from virya_cad.calc.placement import Placement, shift, turn_y, turn_z
from virya_cad.catalogue.fasteners import Grade, Thread, standard_length
from virya_cad.geometry.turned import SetScrew, Turned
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


def radial_bolt(hole: SetScrew, grade: Grade, face: float, thread_from: float, bore: float) -> list[Placed]:
    """A bolt with washers on the radius `face`. Its thread begins at `thread_from`, and it ends short of `bore`."""
    thread, washer = hole.thread, hole.thread.washer_thickness
    wanted = math.ceil(face + washer - thread_from + ENGAGEMENT * thread.diameter)
    lengths = sorted({standard_length(least) for least in range(wanted + 1)})
    length = max((each for each in lengths if each <= face + washer - bore), default=lengths[0])
    count = max(1, math.ceil((length - face + bore) / washer - 1e-6))
    inwards = turn_z(hole.angle_deg) @ shift(face, 0, hole.z) @ turn_y(-90)
    washers = [Placed(fasteners.washer(thread, grade), inwards @ shift(z=-washer * n)) for n in range(1, count + 1)]
    return [Placed(fasteners.bolt(thread, length, grade, False), washers[-1].at), *washers]

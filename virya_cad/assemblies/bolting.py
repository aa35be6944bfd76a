"""Puts a bolt of the right stock length, with its washers and nut, through a stack of parts."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from virya_cad.assemblies.assembly import BoltedJoint, Placed
from virya_cad.calc.hubs.hub import Tapping
from virya_cad.calc.placement import Placement, shift
from virya_cad.catalogue.fasteners import Grade, Thread, standard_length
from virya_cad.parts import fasteners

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

"""The solid of a cord."""

from __future__ import annotations

import cadquery as cq

from virya_cad.geometry.cord import Cord
from virya_cad.geometry.kernel.shapes import FUZZ_MM


def cord_solid(cord: Cord) -> cq.Shape:
    """Joined from exact tori and cylinders: a sweep round a closed path in space does not meet its own start."""
    radius, pieces = float(cord.diameter) / 2, []
    for wrap, (start, end) in zip(cord.wraps, cord.runs(), strict=True):
        centre, axis, run = cq.Vector(wrap.centre), cq.Vector(wrap.axis), cq.Vector(end) - cq.Vector(start)
        section = cq.Wire.makeCircle(radius, cq.Vector(wrap.point(0)), axis.cross(cq.Vector(wrap.first)))
        pieces.append(cq.Solid.revolve(cq.Face.makeFromWires(section), wrap.angle_deg, centre, centre + axis))
        pieces.append(cq.Solid.makeCylinder(radius, run.Length, cq.Vector(start), run))
    return pieces[0].fuse(*pieces[1:], glue=True, tol=FUZZ_MM)

"""What the viewer needs beside the GLB, to move head, vane and blades. Lengths are metres, and y is up."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from virya_cad.assemblies.assembly import Assembly, direction, point
from virya_cad.assemblies.instances import members
from virya_cad.calc.calculation import Calculation
from virya_cad.geometry.placement import Placement, shift, turn_x
from virya_cad.web.nodes import ON_TOP, views

BEND_STEPS = 32  # as in viewer.js
Z_UP_TO_Y_UP = turn_x(-90)
SWINGING_PARTS, SWINGING_JOINT = ("vane-blade", "vane-frame"), "hinge to vane"


def scene(calculation: Calculation, assembly: Assembly) -> dict[str, Any]:
    head, sizes, mode = calculation.layout.head, calculation.layout.rotor, calculation.analysis.beam.mode
    on_tower = Z_UP_TO_Y_UP @ shift(z=calculation.layout.head_height)
    rotor, tip = on_tower @ head.mounting.rotor, calculation.analysis.machine.rotor.radius
    named = views(assembly)
    return {
        "views": named,
        "turning": named[ON_TOP],
        "rotor": [f"{assembly.id}/rotor-1"],
        "vane": _swinging(assembly),
        "hub": [each / 1000 for each in point(rotor)],
        "axis": direction(rotor, 0, 0, -1),
        "spin": 180 * (calculation.rotor.blades % 2),  # so that a blade passes the tower
        "tip": tip,
        "first": direction(rotor, 1, 0, 0),  # along the first blade, before that spin
        "hand": sizes.hand,  # 1 if the rotor turns right-handed about the axis
        "shape": np.interp(np.linspace(0, tip, BEND_STEPS + 1), mode.radii, mode.shape).tolist(),
        "side": head.mounting.side,
        "hinge": _hinge(on_tower @ head.vane_blade(), on_tower @ head.vane_blade(90)),
    }


def _swinging(assembly: Assembly) -> list[str]:
    head = next(child for child, _ in assembly.children if child.id == "head")
    bolts = [each for joint in head.joints if joint.name == SWINGING_JOINT for each in joint.hardware]
    return [
        f"{assembly.id}/head-1/{name}"
        for (name, _, _), item in zip(members(head), head.own_items(), strict=False)
        if item.part.id in SWINGING_PARTS or item in bolts
    ]


def _hinge(hanging: Placement, level: Placement) -> dict[str, list[float]]:
    """The axis of the quarter turn between the two, and a point on it."""
    move = (level @ hanging.inverse()).matrix
    turn, by = move[:3, :3], move[:3, 3]
    axis = np.array([turn[2, 1] - turn[1, 2], turn[0, 2] - turn[2, 0], turn[1, 0] - turn[0, 1]])
    axis /= math.hypot(*axis)
    return {"axis": axis.tolist(), "at": ((by + np.cross(axis, by)) / 2000).tolist()}

"""What the Polycord's pull loads: the two small shafts, their bearings, and the frame."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from virya_cad.calc.drive.figures import pretension
from virya_cad.calc.drive.gear import Gear
from virya_cad.calc.drive.polycord import AUXILIARY_WRAP_DEG, SMALL_WRAP_DEG, Drive
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.fixings import SHAFT_LIMIT_MPA
from virya_cad.calc.structure.member import Endurance, Member, Mode
from virya_cad.calc.structure.states import States
from virya_cad.catalogue.materials import MATERIALS, STAINLESS_BAR_MPA
from virya_cad.geometry.placement import Array

CORD_FRICTION = 0.5  # ours: polyurethane in a round aluminium groove, on the high side
CORD_KG_M3 = 1200.0
LOCKING_BOLT_MPA = 450.0  # the proof stress of A2-70, the weaker of our two grades
SHAFT, CORD = "transmission.vertical_shaft_mm", "transmission.cord_diameter_mm"
PLATE, BARS = "transmission.gusset_thickness_mm", "transmission.frame_bar_thickness_mm"


def slip_pull_n(drive: Drive) -> float:
    """The cord slips on the small wheel at this net pull (Euler and Eytelwein)."""
    return 2 * pretension(drive) * math.tanh(CORD_FRICTION * math.radians(SMALL_WRAP_DEG) / 2)


def slip_torque_nm(gear: Gear) -> float:
    """The cord slips at this torque on the rotor's shaft."""
    return slip_pull_n(gear.drive) * float(gear.drive.big) / 2000


def wheel_masses(gear: Gear) -> tuple[float, float, float]:
    """In kg: the big wheel with the cord, all that lies on the pin's axis, and the frame with the auxiliary wheel."""
    drive, groove, frame = gear.drive, gear.groove, gear.frame

    def disc(diameter: float, length: float) -> float:
        return math.pi / 4 * float(diameter**2 * length)

    light, steel = (MATERIALS[name].density_kg_m3 * 1e-9 for name in ("aluminium", "hot-rolled steel"))
    inside = 2 * (groove.root(drive.big) - gear.rim_depth)
    big = disc(drive.big - groove.cord / 2, groove.wheel_width) - disc(inside, groove.wheel_width - gear.web)
    big += disc(gear.big_boss.diameter, gear.big_boss.end) / 2
    small = disc(drive.small - groove.cord / 2, groove.wheel_width)
    x, y = np.array(frame.gusset, dtype=float).T
    plate = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 * frame.gusset_thickness
    bars = frame.bar_thickness * (frame.post_width + frame.lug_width / 2) * (drive.big - drive.small) / 2 * 1.25
    cord = disc(drive.cord, 5 * drive.big) * CORD_KG_M3 * 1e-9
    return (
        light * big + cord,
        light * small + steel * disc(drive.bearing.bore, 1.6 * drive.big),
        light * small + steel * float(plate + bars),
    )


def drive_members(gear: Gear, states: States) -> Iterator[Member]:
    drive, frame, bearing = gear.drive, gear.frame, gear.drive.bearing
    tension, pull = (
        pretension(drive) * states.steady,
        np.minimum(states.torque, 1000 * slip_torque_nm(gear)) / float(drive.big),
    )
    on_small = _resultant(tension + pretension(drive) * states.turned_under, pull, SMALL_WRAP_DEG)
    on_auxiliary = _resultant(tension + pull, 0 * pull, AUXILIARY_WRAP_DEG)
    nothing, notched = 0 * pull, Endurance(2 * SHAFT_LIMIT_MPA)

    overhang = float(gear.small_boss.end + bearing.width / 2)
    stress = rules.round_stress(nothing, pull * float(drive.small), on_small * overhang, bearing.bore)
    vertical = Mode(
        "Stress in the vertical shaft at its upper bearing", stress, STAINLESS_BAR_MPA, (SHAFT,), 3, notched
    )
    yield Member("vertical-shaft", "Vertical shaft", ("vertical-shaft",), (vertical,), turns=True)

    stress = rules.round_stress(nothing, nothing, on_auxiliary * float(frame.post_face), bearing.bore)
    axle = Mode("Bending of the auxiliary wheel's axle at the post", stress, STAINLESS_BAR_MPA, (SHAFT,), 3)
    yield Member("auxiliary-axle", "Auxiliary axle", ("auxiliary-axle",), (axle,))

    stress = rules.force_over(1.2 * on_small * states.steady, ("d", bearing.bore), ("b", bearing.width))
    what = "Load on the vertical shaft's upper bearing, against its static rating"
    rated = Mode(what, stress, bearing.static_rating / (bearing.bore * bearing.width), (SHAFT,))
    yield Member("drive-bearings", "Ball bearings of the drive", ("ball-bearing",), (rated,))
    yield Member(
        "drive-frame", "Polycord frame", ("gusset", "axle-post", "lock-lug"), tuple(_frame(gear, states, on_auxiliary))
    )


def _resultant(mean: Array, half_difference: Array, wrap_deg: float) -> Array:
    half = math.radians(wrap_deg) / 2
    return 2 * np.hypot(mean * math.sin(half), half_difference * math.cos(half))


def _frame(gear: Gear, states: States, on_auxiliary: Array) -> Iterator[Mode]:
    frame, strength = gear.frame, rules.STEEL.yield_mpa
    each_run = on_auxiliary / math.sqrt(2)  # one pulls level, and the other down
    height, aside = float(gear.drive.big - gear.drive.small) / 2, float(frame.post_face + frame.bar_thickness / 2)
    stress = rules.twisted_bar_stress(
        each_run * aside, each_run * height, each_run * aside, frame.post_width, frame.bar_thickness
    )
    yield Mode("Stress at the foot of the post", stress, strength, (BARS, CORD))
    stress = rules.moment_over(
        each_run * (height + float(frame.post_offset)), 2 * frame.post_width * frame.gusset_thickness**2 / 6
    )
    yield Mode("Bending of the gusset under the post, over twice the post's width", stress, strength, (PLATE, CORD))
    stress = rules.moment_over(each_run * height, frame.weld * frame.post_width**2 / 3)
    yield Mode(
        "Stress on the throat of the post's two welds",
        stress,
        rules.weld_strength(),
        ("transmission.frame_weld_mm",),
        1,
    )
    locked = states.torque / float(frame.lock_circle / 2)
    stress = rules.round_stress(0 * locked, 0 * locked, locked * float(gear.gap + gear.web / 2), gear.thread.tap_drill)
    yield Mode("Bending of the locking bolt, between wheel and lug", stress, LOCKING_BOLT_MPA, (SHAFT, CORD), 3)

"""The vane with its hinges and stops, and the strip that it hangs from."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from virya_cad.calc.head.frame import Frame
from virya_cad.calc.head.pin import REAR
from virya_cad.calc.head.vane import PRESSURE_CENTRE, VaneSizes
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Member, Mode
from virya_cad.calc.structure.states import GRAVITY
from virya_cad.catalogue.fasteners import Grade
from virya_cad.catalogue.materials import MATERIALS
from virya_cad.geometry.placement import Array

GUST_CENTRE = 0.3  # of its height from the hinges, in a gust
HINGED_SHARE = 0.25  # of its mass: a plate that swings freely resists a jerk of its hinges with so much
FLANGE_SHEETS = 20  # ours: so many thicknesses of each sheet work with a batten
STOP, HINGE = MATERIALS["galvanised steel"], MATERIALS["stainless steel"]
STRIP_KEYS = ("vane.strip_thickness_mm", REAR, "vane.strip_width_mm")


def vane_members(frame: Frame, grade: Grade) -> Iterator[Member]:
    head, states, vane, arm = frame.head, frame.states, frame.head.vane, frame.head.arm
    area, stops, hinges = float(vane.width * vane.height), vane.stops, vane.hinges
    gust = frame.gust
    twisting = gust * GUST_CENTRE * float(vane.height)

    at_mouth = frame.tail(float(arm.reach)).seen_in(head.strip)
    twist, flat, edge = abs(at_mouth.moment.T)
    lifted = gust * float(vane.leading_edge + PRESSURE_CENTRE * vane.width) - flat
    flat = np.maximum(flat, lifted * (np.array(states.cases) == "storm"))
    holes = float(max(hinges.bolt.medium_hole, stops.bolt.medium_hole))
    stress = rules.twisted_bar_stress(flat, edge, twist + twisting, arm.strip_width - holes, arm.strip_thickness)
    what = "Stress in the strip at the pipe's mouth, with a hole taken off its width"
    bar = Mode(what, stress, rules.STEEL.yield_mpa, STRIP_KEYS, 2, rules.WELD_TOE)
    force = (flat + edge) / float(arm.inserted) + (twist + twisting) / float(arm.strip_width)
    stress = rules.force_over(force, ("l", 2 * arm.strip_width), ("a", head.welds.strip))
    what = "Stress on the throat a of the strip's two welds, which hold its moments with its inner end"
    weld = rules.fillet_mode(what, stress, ("arm.strip_weld_mm", REAR))
    yield Member("vane-strip", "Vane strip", ("vane-strip",), (bar, weld))

    on_stops = twisting / float(stops.length - arm.strip_width)
    weight = GRAVITY * vane.mass_kg_m2 * area * 1e-6 * states.weight
    # Lifted by 60°, the vane needs twice the level force that holds the head. Its inertia holds a pulse.
    level = 2 * abs(frame.vane_force - frame.vane_pulse) + HINGED_SHARE * abs(frame.vane_pulse)
    pressed = np.maximum(level * states.steady, gust)
    each = (np.maximum(pressed, abs(on_stops - gust)) + weight) / 2  # the two hinges nearest its middle take it all
    leaf = rules.moment_over(each * float(hinges.hole_offset) / 2, hinges.length * hinges.thickness**2 / 6)
    prised = each / 2 * float(hinges.leaf / (hinges.leaf - hinges.hole_offset))
    modes = (
        Mode("Bending of a hinge's leaf, held at both edges", leaf, HINGE.yield_mpa, ("vane.hinge_mm",), 2),
        rules.bolt_mode("a hinge's bolt", prised, each / 2, hinges.bolt, grade, ("vane.hinge_bolt", "vane.hinge_mm")),
    )
    yield Member("hinges", "Hinges", ("hinge",), modes)

    sheets = 2 if vane.spacing else 1
    sheet = (
        *_bending(vane, pressed),
        rules.bearing_mode(
            "a hinge's bolt in the vane",
            each / 2,
            hinges.bolt,
            sheets * vane.sheet,
            vane.material,
            hinges.hole_offset / 2,
            ("vane.hinge_bolt", "vane.hinge_mm"),
        ),
    )
    yield Member("vane", "Vane", ("vane-blade", "vane-frame"), sheet)

    stress = rules.moment_over(twisting / 2, (stops.width - 2 * stops.bolt.medium_hole) * stops.thickness**2 / 6)
    prised = twisting / 4 / float(arm.strip_width / 2)
    modes = (
        Mode("Bending of a stop at its bolts, under a gust", stress, STOP.yield_mpa, ("vane.stop_thickness_mm",)),
        rules.bolt_mode(
            "a stop's bolt", prised, 0 * prised, stops.bolt, grade, ("vane.stop_bolt", "vane.strip_width_mm")
        ),
    )
    yield Member("stops", "Stops", ("vane-stop",), modes)


def _bending(vane: VaneSizes, pressed: Array) -> Iterator[Mode]:
    """Between the hinges and the stops or its own weight. A hollow one hangs on its three upright battens."""
    (width, height, sheet), moment = map(float, (vane.width, vane.height, vane.sheet)), pressed * float(vane.height) / 8
    moduli = {"Bending of the vane's sheet": (moment, width * sheet**2 / 6)}
    if vane.spacing:
        whole, flange = float(vane.thickness), float(vane.batten) + FLANGE_SHEETS * sheet
        second = (flange * whole**3 - (flange - float(vane.batten)) * float(vane.spacing) ** 3) / 12
        moduli = {
            "Bending of the battens, with a strip of each sheet": (moment, 3 * second / (whole / 2)),
            "Bending of one sheet between two battens": (pressed * width / 32, height * sheet**2 / 6),
        }
    for what, (bending, modulus) in moduli.items():
        yield Mode(what, rules.moment_over(bending, modulus), vane.material.yield_mpa, ("vane.thickness_mm",))

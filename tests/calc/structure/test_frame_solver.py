"""Head and tower against PyNite, a frame solver that shares no code with ours."""

import math
from dataclasses import astuple
from functools import cache
from itertools import product

import numpy as np
import pytest
from space_frame import SpaceFrame

from virya_cad import calculate, load_design
from virya_cad.calc.structure.wrench import Wrench

FORCES_WITHIN, MOTION_WITHIN = 0.03, 0.05
BARS_WITHIN = {"leg": FORCES_WITHIN, "brace": 0.08}  # the wind on a bay itself is a large share of a brace's force
LOAD_FACTOR = 1.35  # P-delta grows faster than the loads, so it is solved under the factored ones
# Its legs are too slender to carry much as beams.
SLENDER_LATTICE = {
    "tower.pipes_mm": [[88.9, 2300]],
    "tower.top_length_mm": 2300,
    "tower.lattice_height_mm": 9700,
    "tower.leg_width_mm": 70,
    "tower.brace_width_mm": 35,
    "tower.top_width_mm": 310,
    "tower.foot_width_mm": 970,
}
DESIGNS = {
    "virya-1.5": ("virya-1.5", {}),
    "virya-3.4": ("virya-3.4", {}),
    "three legs": ("virya-5", {"tower.legs": 3, **SLENDER_LATTICE}),
    "virya-5-steel": ("virya-5-steel", {}),
    "virya-7": ("virya-7", {}),
    "mirrored, heavy and slender": (
        "virya-5-steel",
        {
            "head.side": "left",
            "head.tilt_deg": 8,
            "bracket.generator_mass_kg": 120,
            "site.survival_wind_m_s": 50,
            "tower.pipes_mm": [[88.9, 3000], [114.3, 3000], [165.1, 5000]],
            "tower.walls_mm": [5, 6, 7],
            "tower.flange_bolt": "M16",
            "tower.flange_thickness_mm": 25,
        },
    ),
}
# Ours takes the safe side in these, by more than the tolerances.
EXTREMES = {
    "heavy flanges": (
        "virya-5-steel",
        {key: value for key, value in DESIGNS["mirrored, heavy and slender"][1].items() if "flange" not in key},
    ),
    "stocky legs, close together": (
        "virya-5",
        {"tower.legs": 3, "tower.leg_width_mm": 120, "tower.top_width_mm": 470, "tower.foot_width_mm": 480},
    ),
}
each_design = pytest.mark.parametrize("design", DESIGNS)


@cache
def calculated(design):
    return calculate(load_design(*(DESIGNS | EXTREMES)[design]))


def rows(design):
    """In `running` and `storm`: the head yawing either way, and a two-bladed rotor's moment half-way round."""
    states = calculated(design).frame.states
    count = 3 if calculated(design).rotor.blades == 2 else 2
    return [row for case in ("running", "storm") for row in states.rows(case)[:count]]


def loaded(design):
    frame = SpaceFrame(calculated(design))
    frame.load_vane()
    for row in rows(design):
        frame.load(f"air {row}", row)
    return frame


@cache
def vane_forces(design):
    """For each row, that which leaves no torque in the pin."""
    frame, cases = loaded(design), ["vane", *(f"air {row}" for row in rows(design))]
    for case in cases:
        frame.model.add_load_combo(case, {case: 1})
    frame.model.analyze_linear(check_stability=False)
    by_vane, *by_air = (frame.model.members["neck"].torque(0, case) for case in cases)
    return {row: -torque / by_vane for row, torque in zip(rows(design), by_air, strict=True)}


@cache
def solved(design, p_delta=False):
    """With a load combination for each row."""
    frame, factor = loaded(design), LOAD_FACTOR if p_delta else 1
    for row, force in vane_forces(design).items():
        frame.model.add_load_combo(str(row), {"weight": factor, f"air {row}": factor, "vane": factor * force})
    if p_delta:
        frame.model.analyze_PDelta(check_stability=False)
    else:
        frame.model.add_load_combo("weight", {"weight": 1})
        frame.model.analyze_linear(check_stability=False)
    return frame


def our_section(design, member_id, mode, row):
    (member,) = (each for each in calculated(design).analysis.judged.members if each.id == member_id)
    return [float(member.modes[mode].stress.values[symbol][row]) for symbol in "NTM"]


@each_design
@pytest.mark.parametrize(
    ("member", "mode", "bar", "end"),
    [
        ("front-pipe", 0, "ahead", 1),
        ("front-pipe", 1, "behind", 0),
        ("rear-pipe", 0, "rear", 0),
        ("head-pin", 0, "neck", 1),
    ],
)
def test_section_forces_of_the_head(design, member, mode, bar, end):
    for row in rows(design):
        axial, torsion, bending = solved(design).section(bar, end, str(row))
        our_axial, our_torsion, our_bending = our_section(design, member, mode, row)
        assert our_bending == pytest.approx(bending, rel=FORCES_WITHIN)
        assert our_torsion == pytest.approx(torsion, rel=FORCES_WITHIN, abs=1e-3 * bending)
        assert our_axial == pytest.approx(axial, rel=FORCES_WITHIN, abs=0.1)


@each_design
def test_section_forces_at_the_foot_of_each_tower_pipe_with_p_delta(design):
    frame = solved(design, p_delta=True)
    for foot in frame.pipe_feet:
        ours = calculated(design).analysis.column.cuts([frame.places[foot][2] + 1e-3]).on_section(2)
        for row in rows(design):
            axial, _, bending = np.array(frame.section(foot, 1, str(row))) / LOAD_FACTOR
            our_axial, our_torsion, our_bending = (float(ours[index][row, 0]) for index in (0, 2, 3))
            assert our_bending == pytest.approx(bending, rel=FORCES_WITHIN)
            assert our_axial == pytest.approx(axial + frame.joint_weights[foot], rel=FORCES_WITHIN)
            assert our_torsion < 1e-6 * bending


def test_heavy_flanges_far_down_only_raise_our_bending_of_the_top_pipe():
    """We let a share of the whole tower's weight lean on every cut."""
    frame, column = solved("heavy flanges", p_delta=True), calculated("heavy flanges").analysis.column
    foot = frame.pipe_feet[0]
    ours = column.cuts([frame.places[foot][2] + 1e-3]).on_section(2)[3]
    for row in rows("heavy flanges"):
        assert 1 <= ours[row, 0] * LOAD_FACTOR / frame.section(foot, 1, str(row))[2] < 1.05


def bar_forces(design):
    """For each row and each kind of bar: that kind, our forces, and PyNite's."""
    model, column = solved(design).model, calculated(design).analysis.column
    truss, lattice = column.truss, column.tower.lattice

    def cut(heights):
        return Wrench(*map(np.array, zip(*(astuple(column.at_height(column.foot + z)) for z in heights), strict=True)))

    bays = truss.in_bays(cut(truss.middles), cut([lattice.height]).at_cut(0))
    for row in rows(design):
        ours = (truss.influence @ np.hstack([bays.force[:, row], bays.moment[:, row]])[..., None])[..., 0]
        for kind, own in zip(("leg", "brace"), np.split(ours, 2, axis=1), strict=True):
            bars = [
                [model.members[f"{kind} {bay}.{leg}"] for leg in range(lattice.legs)] for bay in range(lattice.bays)
            ]
            yield kind, own, np.array([[-bar.axial(bar.L() / 2, str(row)) for bar in bay] for bay in bars])


@pytest.mark.parametrize("design", ["virya-3.4", "three legs"])
def test_the_force_in_every_bar_of_a_lattice(design):
    """Within a share of the greatest force in a bar of its kind."""
    below = slice(calculated(design).layout.tower.lattice.clamp.level + 1, None)
    for kind, own, theirs in bar_forces(design):
        assert own[below] == pytest.approx(theirs[below], abs=BARS_WITHIN[kind] * abs(theirs).max())
        # Round the clamps the legs' own bending takes a share, which we leave to the bars.
        assert 1 - FORCES_WITHIN < abs(own[: below.start]).max() / abs(theirs[: below.start]).max() < 1.15


def test_where_the_legs_bend_as_beams_the_greatest_force_in_each_kind_of_bar_is_not_missed():
    """A lattice has one size of leg and one of brace."""
    design = "stocky legs, close together"
    judged, found = calculated(design).analysis.tower.lattice.forces, bar_forces(design)
    for (row, ours), (_, _, theirs) in zip(product(rows(design), judged), found, strict=True):
        assert ours.either[row].max() >= abs(theirs).max()
        assert ours.either[row, -1] >= abs(theirs[-1]).max()


@each_design
def test_droop_of_the_vane_against_the_pin(design):
    frame = solved(design)
    droop = frame.motion("pin", "weight", frame.places["vane"]) - frame.motion("vane", "weight")
    (ours,) = (limit.value for limit in calculated(design).analysis.limits if limit.id == "arm-droop")
    assert ours == pytest.approx(droop[2], rel=MOTION_WITHIN)


@each_design
def test_deflection_of_the_tower_with_p_delta(design):
    frame = solved(design, p_delta=True)
    ours = calculated(design).analysis.column.sway(frame.places[frame.foot][2])
    for row in rows(design):
        x, y, _ = frame.motion("housing, upper", str(row), at=np.zeros(3))
        assert ours[row] == pytest.approx(math.hypot(x, y), rel=MOTION_WITHIN)


@each_design
def test_first_frequency_of_the_tower_in_each_direction(design):
    model = SpaceFrame(calculated(design), yaws=True).model
    model.add_load_combo("mass", {"weight": 1})
    model.analyze_modal(3, "mass", "Z", gravity=9810, check_stability=False)
    yawing, *swaying = sorted(model.frequencies)
    assert yawing < swaying[0] / 5
    assert calculated(design).structure.tower_frequencies_hz == pytest.approx(swaying, rel=MOTION_WITHIN)

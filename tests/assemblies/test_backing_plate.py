"""The plate behind a feet bracket, which lets the VIRYA-5 keep both of KD 614's sizes."""

import math
import re

import numpy as np
import pytest
import shapely
from heads import within
from published import calculated
from rotors import in_place, items, mesh_of

from virya_cad.calc.head.bracket_backing import Backing
from virya_cad.checks.interference import interference_checks
from virya_cad.checks.resizing import Resizer


@pytest.mark.parametrize("design", ["virya-5", "virya-5-steel"])
def test_the_pin_is_where_kd_614_has_it_and_the_bracket_clears_every_verdict(design):
    calculation = calculated(design)
    (pin,) = (size for size in calculation.sizes if size.key == "arm.pin_distance_mm")
    assert (round(pin.value), pin.source) == (427, "published")
    judged = calculation.analysis.judged
    for member in (member for member in judged.members if member.id in ("bracket", "bracket-weld")):
        assert max(judged.worst(member).use, judged.fatigue(member).use) <= 1


@pytest.mark.parametrize(("radius", "thickness"), [(13.45, 6), (16.85, 12), (44.45, 4), (44.45, 12), (70, 40)])
def test_the_pipe_passes_through_the_opening_with_a_gap_that_a_weld_can_close(radius, thickness):
    turn = np.linspace(0, math.tau, 360)
    section = radius * np.column_stack([math.sqrt(2) * np.cos(turn), np.sin(turn)])
    swept = shapely.MultiPoint(np.vstack([section, section + np.array([thickness, 0])])).convex_hull
    opening = shapely.Polygon(Backing(thickness, radius, 0).opening.points())
    assert opening.contains(swept)
    assert shapely.hausdorff_distance(opening, swept) < 0.5 + 0.03 * (radius + 2 * thickness)


@pytest.mark.parametrize("settings", [{}, {"head__side": "left", "head__tilt_deg": 14}, {"head__overhang_mm": 700}])
def test_it_lies_on_the_bracket_and_touches_neither_pipe_nor_bolts(settings):
    calculation = calculated("virya-5", **settings)
    head = within(calculation, "head")[0]
    (bracket,), (backing,) = items(head, "bracket"), items(head, "backing-plate")
    assert bracket.at.inverse().apply(in_place(backing).vertices)[:, 2].max() == pytest.approx(-3)
    volume = in_place(bracket).volume + in_place(backing).volume
    assert calculation.layout.head.bracket.volume_mm3 == pytest.approx(volume, rel=0.015)
    checks = interference_checks(head, {part.id: mesh_of(part.body) for part, _ in head.quantities()})
    assert [check.id for check in checks if check.status != "pass"] == []


@pytest.mark.parametrize(
    "settings",
    [
        {"bracket__backing_plate": False},
        {"bracket__kind": "flange", "generator__kind": "none"},
        {"head__eccentricity_mm": 210},
    ],
)
def test_it_is_left_out_when_not_wanted_or_without_room(settings):
    assert calculated("virya-5", **settings).layout.head.bracket.backing is None


def test_an_inherited_thickness_gives_way_where_it_has_no_room():
    arm = {"arm__front_pipe_mm": 48.3, "arm__rear_pipe_mm": 33.7, "arm__pin_mm": 25, "arm__pin_bore_mm": 10}
    strip = {"vane__strip_width_mm": "auto", "vane__strip_thickness_mm": "auto"}
    assert calculated("virya-5", head__eccentricity_mm=185, **arm, **strip).layout.head.bracket.thickness < 6


HEAVY = {"blade__thickness_mm": 3, "loads__yaw_rate_rad_s": 1.0}


def test_under_a_heavier_rotor_it_grows_and_the_bracket_keeps_its_thickness():
    usual, heavy = (calculated("virya-5-steel", **settings) for settings in ({}, HEAVY))
    assert heavy.layout.head.bracket.backing.thickness > usual.layout.head.bracket.backing.thickness
    assert heavy.layout.head.bracket.thickness == 6
    judged = heavy.analysis.judged
    assert judged.worst(next(member for member in judged.members if member.id == "bracket")).use <= 1


def test_without_it_a_heavier_rotors_bracket_fails_and_the_cure_works():
    def lacks(analysis):
        worst = analysis.judged.worst(next(member for member in analysis.judged.members if member.id == "bracket"))
        return worst.mode.sizes if worst.use > 1 else None

    heavy = {**HEAVY, "bracket__backing_plate": False}
    failed = calculated("virya-5-steel", **heavy)
    cure = re.search(r"bracket.thickness_mm = (\d+)$", Resizer(failed).cure(lacks(failed.analysis), lacks))
    assert lacks(calculated("virya-5-steel", bracket__thickness_mm=int(cure[1]), **heavy).analysis) is None

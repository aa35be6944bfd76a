"""The tower's sizes follow its loads, and its statics hold against figures worked by hand."""

import json
import math
from functools import cache

import numpy as np
import pytest
from verdicts import verdicts

from virya_cad import DesignError, calculate, load_design
from virya_cad.calc.structure.rules import buckling_share
from virya_cad.calc.structure.wrench import Wrench
from virya_cad.calc.tower.line_shaft import whirling_rpm
from virya_cad.catalogue.angles import AngleIron
from virya_cad.checks.scope import not_checked

OUTLINE = [[0, 88.9], [1500, 88.9], [1500, 1300], [12_000, 1400]]
WINCHED = {"tower.height_mm": 14_000}  # This VIRYA-7 is light enough for a gin pole.


def calculated(name, settings=None):
    return _calculated(name, json.dumps(settings or {}))


@cache
def _calculated(name, settings):
    return calculate(load_design(name, json.loads(settings)))


def test_an_angle_has_the_figures_of_the_steel_tables():
    """50 × 50 × 5: 480 mm², with its centroid 14.0 from a face, and radii of gyration of 9.73 and 15.1."""
    iron = AngleIron(50, 5)
    found = iron.area, iron.centroid / math.sqrt(2), iron.least_radius, iron.flange_radius
    assert found == pytest.approx((480, 14.0, 9.73, 15.1), rel=0.03)


def test_buckling_follows_curve_b():
    assert buckling_share(np.array([0.1, 0.5, 1.0, 2.0])) == pytest.approx([1, 0.8842, 0.5970, 0.2095], abs=1e-4)


def test_a_long_bare_shaft_whirls_as_the_handbooks_say():
    """12.2 million times d over L² in rpm and cm for steel; stainless steel is 3.6 % lower."""
    assert whirling_rpm(15, 60_000) == pytest.approx(0.964 * 12.2e6 * 1.5 / 6000**2, rel=0.015)


@pytest.mark.parametrize(
    ("name", "higher"), [("virya-7", {"tower.height_mm": 19_000}), ("virya-5", {"tower.lattice_height_mm": 16_000})]
)
def test_a_higher_tower_or_a_harder_storm_is_heavier_and_takes_more_concrete(name, higher):
    usual = calculated(name).tower
    tall, stormy = calculated(name, higher).tower, calculated(name, {"site.survival_wind_m_s": 60}).tower
    assert min(tall.mass_kg / 1.1, stormy.mass_kg / 1.2) > usual.mass_kg
    assert min(tall.concrete_m3, stormy.concrete_m3) > usual.concrete_m3


def test_worse_soil_takes_more_concrete():
    """A winch's pull slides the block. Overturning alone would ask the same of soft soil as of hard."""
    soils = ("waterlogged", "soft", "hard")
    volumes = [calculated("virya-7", {**WINCHED, "site.soil": soil}).tower.concrete_m3 for soil in soils]
    assert volumes[0] > volumes[1] > volumes[2]


@pytest.mark.parametrize("name", ["virya-1.5", "virya-3.4", "virya-5", "virya-7"])
def test_the_block_outweighs_the_storm_by_half(name):
    calculation = calculated(name)
    figures, column = calculation.tower, calculation.analysis.column
    width, depth = figures.foundation_width_mm / 1000, figures.foundation_depth_mm / 1000
    loads = column.at_height(column.foot).about((0, 0, -figures.feet_height_mm - 1000 * depth))
    tipping = max(np.hypot(*loads.moment[row, :2]) for row in column.frame.states.rows("storm")) / 1000
    weight = 9.81 * (2300 * width**2 * depth + figures.mass_kg + calculation.structure.head_mass_kg)
    assert weight * width / 2 >= 1.5 * tipping


@pytest.mark.parametrize("legs", [3, 4])
def test_a_bars_greatest_force_is_that_of_the_worst_wind_direction(legs):
    truss = calculated("virya-5", {"tower.legs": legs}).analysis.column.truss
    load, turns = np.array([900, 0, -4000, 2e5, 9e6, 3e5]), np.radians(np.arange(360))
    spins = np.array([[[math.cos(t), -math.sin(t), 0], [math.sin(t), math.cos(t), 0], [0, 0, 1]] for t in turns])
    forces = truss.influence @ np.hstack([spins @ load[:3], spins @ load[3:]]).T
    each_bay = np.tile(load, (len(forces), 1, 1))
    for found, own in zip(
        truss.forces(Wrench(each_bay[..., :3], each_bay[..., 3:])), np.split(forces, 2, 1), strict=True
    ):
        assert found.push[0] == pytest.approx(-own.min(axis=(1, 2), initial=0), rel=1e-3)
        assert found.pull[0] == pytest.approx(own.max(axis=(1, 2), initial=0), rel=1e-3)


@pytest.mark.parametrize(("name", "settings"), [("virya-3.4", {}), ("virya-5-steel", {}), ("virya-7", WINCHED)])
def test_the_stay_holds_the_lying_tower_and_the_winch_holds_the_pole(name, settings):
    calculation = calculated(name, settings)
    column, lift = calculation.analysis.column, calculation.analysis.tower.lift
    rigging, pulls, above = lift.rigging, column.pulls, column.tower.base - lift.rigging.hinge.imag - column.foot
    heights, _, _, masses, _ = column.slices
    lumps = [*zip(heights, masses, strict=True), (column.top, column.housing_kg)]
    lumps += [(piece.at[2], piece.kg) for piece in calculation.frame.pieces]
    moment = 1.5 * 9.81 * sum(kg * (z + above) for z, kg in lumps)
    lug, top = rigging.lug_at(0) - rigging.hinge, pulls.top - rigging.pole.pivot
    assert lug.real * pulls.stay.imag - lug.imag * pulls.stay.real == pytest.approx(moment, rel=1e-3)
    on_top = pulls.winch - pulls.stay
    assert top.real * on_top.imag - top.imag * on_top.real == pytest.approx(0, abs=1e-6 * moment)
    assert abs(top) == pytest.approx(rigging.pole.length)
    assert abs(pulls.top - rigging.lug_at(0)) == pytest.approx(rigging.stay_length)
    later = [lift.at(angle) for angle in range(5, 85, 5)]
    assert max(abs(each.winch) for each in later) < abs(pulls.winch)
    assert max(abs(each.stay) for each in later) < abs(pulls.stay)
    assert rigging.pole_top(90).imag > 0.15 * rigging.pole.length  # the pole has not met the ground


def test_a_tower_that_stands_a_storm_may_still_fail_as_it_is_raised():
    slender = {"tower.pipes_mm": [[114.3, 2600], [219.1, 20_000]], "site.survival_wind_m_s": 30}
    judged = calculated("virya-5-steel", slender).analysis.judged
    (top,) = (member for member in judged.members if member.id == "tower-top-pipe")
    uses = {found.case: found.use for found in judged.in_each_case(top)}
    assert uses["raising"] > 1 > uses["storm"]


def test_a_heavy_tower_gets_a_crane():
    assert calculated("virya-7", WINCHED).tower.raised_by == "gin pole"
    assert calculated("virya-7", {"tower.height_mm": 22_000}).tower.raised_by == "crane"


@pytest.mark.parametrize("length", [5999, 6000, 6001, 14_000, 60_000])
def test_a_long_pipe_is_spliced(length):
    lengths = calculated("virya-1.5", {"tower.pipes_mm": [[48.3, 1500], [508, length]]}).layout.tower.works.lengths[1:]
    assert len(lengths) == math.ceil(length / 6000)
    assert max(each.cut for each in lengths) <= 6000
    assert sum(each.free for each in lengths) == pytest.approx(length)


@pytest.mark.parametrize("height", [1000, 5900, 6100, 11_900, 18_000])
def test_no_section_of_a_lattice_is_longer_than_stock_angle(height):
    lattice = calculated("virya-1.5", {"tower.kind": "lattice", "tower.lattice_height_mm": height}).layout.tower.lattice
    assert max(-np.diff([lattice.length, *lattice.splices, 0])) <= 6000


def test_the_shaft_down_the_tower_whirls_only_above_its_highest_speed():
    calculation = calculated("virya-3.4")
    shaft = calculation.layout.line_shaft
    spans = -np.diff([shaft.head_bearing, *(guide.height for guide in shaft.guides)])
    unloaded = 2.5 * calculation.analysis.conditions.unloaded.max_speed_rpm
    assert 12.2e6 * 1.5 / (max(spans) / 10) ** 2 > 1.25 * unloaded


def test_a_tower_of_ones_own_is_said_to_be_unchecked():
    checks = verdicts("virya-5", {"tower.kind": "own"})
    assert checks["structure.tower"].status == "skipped"
    assert [id for id in checks if id.startswith(("structure.tower-", "structure.overturning"))] == []
    assert "THE TOWER" in not_checked(list(checks.values()))
    assert "THE TOWER" not in not_checked(list(verdicts("virya-5", {}).values()))


def test_the_loads_on_its_top_are_those_on_a_tower_of_ours():
    own = calculated("virya-5-steel", {"tower.kind": "own"})
    assert own.structure.tower_top == calculated("virya-5-steel").structure.tower_top
    assert "tower" not in own.as_dict() and own.structure.tower_frequency_hz is None


def test_the_blades_must_clear_its_outline():
    assert (
        verdicts("virya-5", {"tower.kind": "own", "tower.outline_mm": OUTLINE})["clearance.tower-running"].status
        == "fail"
    )
    assert verdicts("virya-5", {"tower.kind": "own"})["clearance.tower-running"].status == "pass"


@pytest.mark.parametrize(
    "outline",
    [
        [[100, 88.9], [9000, 88.9]],
        [[0, 88.9], [9000, 88.9], [8000, 200]],
        [[0, 88.9], [9000, 900]],
        [[0, 40], [9000, 40]],
    ],
)
def test_an_outline_that_cannot_hold_the_head_is_refused(outline):
    with pytest.raises(DesignError, match="outline_mm"):
        calculated("virya-5", {"tower.kind": "own", "tower.outline_mm": outline})

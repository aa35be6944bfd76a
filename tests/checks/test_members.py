"""Each member is seen to fail, each rule to warn, and the named cures to work."""

import json
import re
from functools import cache
from pathlib import Path

import pytest
from verdicts import cure_of, verdict

from virya_cad import calculate, load_design
from virya_cad.calc.ledger import Ledger, Settled
from virya_cad.calc.settling.analysis import analysed
from virya_cad.calc.settling.draft import draft
from virya_cad.checks.eased import eased_checks

ROOT = Path(__file__).parents[2]
DESIGNS = [
    *(path.stem for path in sorted((ROOT / "virya_cad/design/builtin").glob("*.toml"))),
    *(str(path) for path in sorted((ROOT / "examples").glob("*.toml")) if path.stem != "generator"),
]


def tower_of_the_7(*walls):
    return {"tower.pipes_mm": [[165.1, 4910], [219.1, 4030], [273, 4030], [323.9, 4030]], "tower.walls_mm": list(walls)}


# Only this member fails.
WEAKENED = [
    ("blade", "virya-3.4", {"blade.thickness_mm": 0.5}),
    ("blade", "virya-5", {"blade.chord_mm": 150}),
    ("blade-bolts", "virya-3.4", {"blade.bolt": "M3"}),
    ("blade-bolts", "virya-7", {"blade.bolt": "M8"}),
    ("blade-wood", "virya-5", {"blade.bolt": "M8"}),
    ("cross-strip", "virya-3.4", {"blade.cross_strip_thickness_mm": 3}),
    ("spoke", "virya-0.98", {"spoke.thickness_mm": 1}),
    ("spoke", "virya-1.5", {"blade.thickness_mm": 1}),
    ("spoke", "virya-3.4", {"spoke.thickness_mm": 4}),
    ("hub-bolts", "virya-3.4", {"hub.bolt": "M5"}),
    ("hub-bolts", "virya-5", {"hub.bolt": "M4"}),
    ("cone", "virya-3.4", {"hub.centre_bolt": "M6"}),
    ("key", "virya-5-steel", {"hub.shaft_length_mm": 35}),
    ("shaft-nut", "virya-7", {"hub.nut_thread_mm": 12}),
    ("shaft", "virya-0.98", {"head.overhang_mm": 400}),
    ("shaft", "virya-5", {"hub.shaft_diameter_mm": 20}),
    ("generator-bolts", "virya-7", {"bracket.bolt": "M5"}),
    ("bracket", "virya-3.4", {"bracket.thickness_mm": 3}),
    ("bracket", "virya-5", {"bracket.thickness_mm": 3, "bracket.backing_plate": False}),
    ("bracket", "virya-7", {"bracket.thickness_mm": 5}),
    ("vane-strip", "virya-5-steel", {"vane.strip_thickness_mm": 10}),
    ("hinges", "virya-5-steel", {"vane.hinge_mm": 40}),
    ("vane", "virya-5", {"vane.thickness_mm": 3}),
    ("stops", "virya-5-steel", {"vane.stop_thickness_mm": 2}),
    ("head-pin", "virya-5-steel", {"arm.pin_mm": 30}),
    ("tower-top-pipe", "virya-5-steel", {"tower.walls_mm": [3, 6.3]}),
    ("tower-pipe-2", "virya-5-steel", {"tower.walls_mm": [5, 4]}),
    ("tower-pipe-3", "virya-7", tower_of_the_7(6, 7, 3, 8)),
    ("tower-pipe-4", "virya-7", tower_of_the_7(6, 7, 7, 3)),
    ("tower-joint-1", "virya-1.5", {"tower.flange_thickness_mm": 3}),
    ("tower-joint-1", "virya-1.5", {"tower.flange_bolt": "M3"}),
    ("tower-braces", "virya-5", {"tower.brace_width_mm": 20}),
    ("tower-brace-bolts", "virya-5", {"tower.brace_bolt": "M4"}),
    ("tower-feet", "virya-7", {"tower.foot_bolt": "M12"}),
    ("tower-feet", "virya-5", {"tower.foot_bolt": "M6"}),
    ("tower-anchors", "virya-7", {"tower.anchor_bolt": "M10"}),
    ("gin-pole", "virya-5", {"tower.gin_pole_mm": 33.7}),
]
# The member shares its size with a neighbour, or has no key and is overloaded; so others fail with it.
WEAKENED_WITH_OTHERS = [
    ("tower-joint-2", "virya-7", {"tower.flange_bolt": "M8"}),
    ("tower-joint-3", "virya-7", {"tower.flange_thickness_mm": 8}),
    ("tower-joint-1", "virya-5-steel", {"tower.overlap_mm": 100, "tower.walls_mm": [5, 4]}),
    ("foundation", "virya-5", {"tower.foundation_depth_mm": 300}),
    ("tower-legs", "virya-5", {"tower.leg_width_mm": 30}),
    ("tower-steps", "virya-5", {"tower.leg_width_mm": 20}),
    ("spoke-welds", "virya-7", {"spoke.thickness_mm": 3}),
    ("hub", "virya-0.98", {"loads.yaw_rate_rad_s": 3, "loads.gyroscopic_factor": 2, "blade.thickness_mm": 3}),
    ("hub", "virya-1.5", {"hub.strip_thickness_mm": 1, "blade.thickness_mm": 1}),
    ("hub", "virya-5", {"hub.shaft_length_mm": 15, "hub.bolt": "M5"}),
    (
        "centre-bolt",
        "virya-7",
        {"hub.retainer": "bolt", "hub.nut_disk_mm": "auto", "hub.centre_bolt": "M3", "loads.thrust_coefficient": 1.1},
    ),
    ("shaft-bearings", "virya-3.4", {"loads.yaw_rate_rad_s": 3, "blade.thickness_mm": 8}),
    ("bracket-weld", "virya-5", {"bracket.generator_mass_kg": 2000, "head.overhang_mm": 1500}),
    ("front-pipe", "virya-7", {"arm.front_pipe_mm": 76.1, "arm.rear_pipe_mm": 60.3}),
    ("ring", "virya-7", {"arm.rear_pipe_mm": 33.7}),
    ("rear-pipe", "virya-7", {"arm.rear_pipe_mm": 48.3}),
    ("pin-weld", "virya-7", {"arm.pin_mm": 12}),
    ("pin-bearings", "virya-7", {"arm.pin_mm": 30, "arm.housing_length_mm": 90}),
    (
        "bearing-housing",
        "virya-7",
        {
            "arm.pin_mm": 40,
            "arm.housing_length_mm": 120,
            "tower.pipes_mm": [[88.9, 5000], [323.9, 12_000]],
            "tower.walls_mm": [1, 8],
        },
    ),
]
# These sizes have no keys and grow with the loads, so here they are held too small.
THICK_CORD = {"transmission.cord_diameter_mm": 25}
HELD = [
    ("vertical-shaft", THICK_CORD, {"transmission.vertical_shaft_mm": 15}),
    ("auxiliary-axle", THICK_CORD, {"transmission.vertical_shaft_mm": 12}),
    ("drive-bearings", THICK_CORD, {"transmission.vertical_shaft_mm": 12}),
    ("drive-frame", {}, {"transmission.gusset_thickness_mm": 3}),
    ("line-shaft", {}, {"transmission.vertical_shaft_mm": 10}),
    ("brake", THICK_CORD, {"transmission.vertical_shaft_mm": 12}),
    ("tower-clamps", {}, {"tower.clamp_thickness_mm": 3}),
    ("tower-splices", {"site.survival_wind_m_s": 70}, {"tower.splice_bolts": 1}),
    ("tower-shoes", {}, {"tower.sole_thickness_mm": 4}),
    ("tower-lifting-lug", {}, {"tower.lifting_lug_thickness_mm": 2}),
]
CURED = ("cross-strip", "key", "generator-bolts", "vane-strip", "hinges", "stops", "head-pin", "tower-pipe-3")
CURED += ("tower-braces", "tower-anchors", "gin-pole")
BROKEN_RULES = [
    ("wood-end", "virya-5", {"blade.end_distance_mm": 60}, {"blade.end_distance_mm": 84}),
    ("wood-pitch", "virya-5", {"blade.overlap_mm": 150}, {}),
    ("arm-droop", "virya-5-steel", {"arm.rear_length_mm": 1800}, {}),
    ("yaw-friction", "virya-5-steel", {"arm.housing_length_mm": 140, "arm.thrust_bearing": "plain"}, {}),
    ("stuck-head", "virya-7", tower_of_the_7(6, 7, 3, 8), {}),
    ("tip-height", "virya-1.5", {"tower.height_mm": 2500}, {}),
    ("resonance", "virya-5", {"tower.top_length_mm": 1500, "tower.lattice_height_mm": 5000}, {}),
    ("brace-slenderness", "virya-5", {"tower.brace_width_mm": 25}, {}),
]
FAILED_RULES = [
    ("overturning", "virya-5", {"tower.foundation_width_mm": 1700, "tower.foundation_depth_mm": 700}),
    ("sliding", "virya-5", {"tower.foundation_width_mm": 1900, "tower.foundation_depth_mm": 700}),
    ("soil-pressure", "virya-5", {"tower.foundation_width_mm": 2200, "site.soil_bearing_kpa": 25}),
    ("anchor-room", "virya-0.98", {"tower.foundation_width_mm": 600}),
    ("leg-room", "virya-3.4", {"tower.leg_width_mm": 35}),
    ("top-room", "virya-5", {"tower.top_width_mm": 135}),
    ("foot-room", "virya-3.4", {"tower.foot_width_mm": 400}),
    ("whirling", "virya-3.4", {"transmission.bearing_span_mm": 2000}),
]
EASED = {
    "loads.thrust_coefficient": 0.5,
    "loads.yaw_rate_rad_s": 0.1,
    "loads.gyroscopic_factor": 1.0,
    "loads.running_tip_speed_ratio": 4,
    "loads.allowable_stress_mpa": 400,
    "loads.allowable_fatigue_mpa": 300,
    "site.survival_wind_m_s": 35,
    "clearance.factor": 1.1,
    "bracket.generator_mass_kg": 20,
}


def each(cases):
    return pytest.mark.parametrize(("id", "name", "settings"), cases, ids=[f"{id}, {name}" for id, name, _ in cases])


def calculated(name, settings=None):
    return _calculated(name, json.dumps(settings or {}))


@cache
def _calculated(name, settings):
    return calculate(load_design(name, json.loads(settings)))


def failing(analysis):
    findings = map(analysis.judged.worst, analysis.judged.members)
    return {found.member.id for found in findings if found.stress > found.failing}


def broken_rules(analysis):
    return {limit.id for limit in (*analysis.limits, analysis.resonance) if limit.use > 1}


def eased(settings):
    return {check.id: check for check in eased_checks(calculated("virya-5", settings))}


def test_every_member_and_every_rule_has_a_case():
    analyses = [calculated(name).analysis for name in DESIGNS]
    members = {member.id for analysis in analyses for member in analysis.judged.members}
    rules = {limit.id for analysis in analyses for limit in (*analysis.limits, analysis.resonance)}
    assert members == {id for id, *_ in (*WEAKENED, *WEAKENED_WITH_OTHERS, *HELD)}
    assert rules == {id for id, *_ in (*BROKEN_RULES, *FAILED_RULES)}


@each(FAILED_RULES)
@pytest.mark.sweep
def test_a_rule_of_the_tower_fails_and_its_cure_passes(id, name, settings):
    check = verdict(name, settings, f"structure.{id}")
    assert check.status == "fail"
    assert id not in broken_rules(calculated(name, settings | cure_of(check)).analysis)


@pytest.mark.parametrize("name", DESIGNS, ids=lambda name: Path(name).name)
def test_no_member_of_a_shipped_design_fails(name):
    assert not failing(calculated(name).analysis)


@each(WEAKENED)
def test_a_weakened_member_fails_alone(id, name, settings):
    assert failing(calculated(name, settings).analysis) == {id}


@each(WEAKENED_WITH_OTHERS)
def test_a_member_fails_with_its_neighbours(id, name, settings):
    assert id in failing(calculated(name, settings).analysis)


@pytest.mark.parametrize(("id", "settings", "held"), HELD, ids=[id for id, *_ in HELD])
def test_a_member_without_a_key_fails_unless_it_may_grow(id, settings, held):
    ledger = Ledger(load_design("virya-3.4", settings), {key: Settled(size, "held") for key, size in held.items()})
    assert id in failing(analysed(draft(ledger)))
    assert id not in failing(calculated("virya-3.4", settings).analysis)


@each([case for case in WEAKENED if case[0] in CURED])
@pytest.mark.sweep
def test_the_check_fails_and_its_cure_passes(id, name, settings):
    check = verdict(name, settings, f"structure.{id}")
    assert check.status == "fail"
    assert verdict(name, settings | cure_of(check), check.id).status == "pass"


@pytest.mark.parametrize(("id", "name", "settings", "sound"), BROKEN_RULES, ids=[id for id, *_ in BROKEN_RULES])
def test_a_broken_rule_warns(id, name, settings, sound):
    assert id not in broken_rules(calculated(name, sound).analysis)
    assert verdict(name, settings, f"structure.{id}").status == "warn"


def test_a_shaft_that_holds_but_tires_warns_with_its_life_and_a_cure():
    thin = {"hub.shaft_diameter_mm": 32}
    check = verdict("virya-5-steel", thin, "fatigue.shaft")
    assert verdict("virya-5-steel", thin, "structure.shaft").status == "pass"
    assert check.status == "warn" and re.search(r"At this site it lasts about \d+ days", check.message)
    assert verdict("virya-5-steel", cure_of(check), check.id).status == "pass"


def test_kragtens_own_loads_are_not_eased():
    assert {check.status for check in eased({}).values()} == {"pass"}


@pytest.mark.parametrize(("key", "value"), EASED.items())
def test_a_key_that_eases_a_check_is_named(key, value):
    check = eased({key: value})["loads.eased"]
    assert (check.status, check.value) == ("warn", 1)
    assert key in check.message


@pytest.mark.parametrize(("wind", "status"), [(29, "fail"), (30, "pass")])
def test_a_survival_wind_under_30_m_s_fails(wind, status):
    assert eased({"site.survival_wind_m_s": wind})["loads.survival-wind"].status == status


def test_wishful_loads_do_not_save_a_thin_spoke():
    wishful = {"loads.thrust_coefficient": 0.3, "loads.yaw_rate_rad_s": 0, "loads.allowable_stress_mpa": 1500}
    assert "spoke" in failing(calculated("virya-5", {"spoke.thickness_mm": 6, **wishful}).analysis)

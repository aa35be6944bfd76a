"""The verdicts on the storm, and the sentences that lead every verdict."""

import re

import pytest
from verdicts import cure_of, verdicts

from virya_cad.checks.scope import no_failure, not_checked, stands
from virya_cad.checks.storm_words import duration, how_often
from virya_cad.design.loading import built_in_names

HEADLINE = (
    r"The blades may bend in gusts over (\d+) m/s when running, and (\d+) when stopped\. "
    r"The tower stands (\d+)[a-z, ]*\. "
    r"The first part to crack is the [a-z ]+, after about \d+ (days|months|years)\."
)
LIGHT_VANE = """
rotor = { diameter_mm = 3000, blades = 3, tip_speed_ratio = 5 }
blade = { kind = "wood", root_radius_mm = 200 }
spoke = { width_mm = 80, thickness_mm = 10 }
head.rated_wind_m_s = 4
tower.height_mm = 9000
"""
RATINGS = ("storm.rotor-running", "storm.rotor-stopped", "storm.support")


@pytest.mark.parametrize("name", built_in_names())
def test_a_built_in_says_what_it_stands_and_where_to_get_a_stronger_one(name):
    checks = verdicts(name, {})
    said = re.match(HEADLINE, stands(list(checks.values())))
    assert [int(each) for each in said.groups()[:3]] == [int(checks[id].value) for id in RATINGS]
    assert [id for id, check in checks.items() if check.status == "fail"] == []
    assert checks["storm.rotor-running"].status == checks["storm.life"].status == "warn"
    assert f"`virya new mill.toml --like {name}`" in checks["storm.rotor-running"].message
    assert no_failure(list(checks.values())) != "No check failed"
    assert re.search(r"a blade is lost, which at \d+ rpm swings [\d.]+ kN", not_checked(list(checks.values())))


def test_a_thin_shaft_fails_and_its_life_leads_with_the_cure():
    checks = verdicts("virya-1.5", {"hub.shaft_diameter_mm": 11})
    life = checks["storm.life"]
    assert life.status == checks["storm.support"].status == "fail"
    assert re.search(r"crack is the shaft, after about \d days\. This cures it: hub\.shaft", stands([life]))
    cured = verdicts("virya-1.5", cure_of(life))
    assert "the shaft" not in cured["storm.life"].message and cured["storm.life"].status == "warn"


def test_a_tower_that_would_fall_before_the_blades_bend_fails():
    support = verdicts("virya-5-steel", {"tower.walls_mm": [4, 5]})["storm.support"]
    assert support.status == "fail" and "tower's pipe" in support.message and "may fall before" in support.message
    assert verdicts("virya-5-steel", cure_of(support))["storm.support"].status != "fail"


def test_a_block_that_would_tip_before_the_blades_bend_fails():
    checks = verdicts("virya-3.4", {"tower.foundation_width_mm": 1500, "tower.foundation_depth_mm": 500})
    assert checks["storm.support"].status == "fail" and "soil" in checks["storm.support"].message


def test_a_support_that_fails_only_when_stopped_names_the_figure_of_each_state():
    support = verdicts("virya-5", {"tower.foundation_width_mm": 1900, "tower.foundation_depth_mm": 700})[
        "storm.support"
    ]
    assert support.status == "fail" and "gives way with the rotor running" in support.message
    said = re.search(
        r"rotor stopped, .* soil gives way at (\d+) m/s\. That is under 1.2 × the rotor's (\d+)", support.message
    )
    assert support.value < int(said[1]) < 1.2 * int(said[2])


def test_a_light_vane_that_would_break_before_the_blades_fails_and_a_higher_rated_wind_cures_it(tmp_path):
    (path := tmp_path / "mill.toml").write_text(LIGHT_VANE)
    support = verdicts(str(path), {})["storm.support"]
    assert support.status == "fail" and "at the vane" in support.message
    assert cure_of(support)["head.rated_wind_m_s"] > 4
    assert verdicts(str(path), cure_of(support))["storm.support"].status != "fail"


def test_the_survival_wind_is_stated_though_the_rotor_stands_it():
    checks = verdicts("virya-0.98", {"site.survival_wind_m_s": 30})
    assert checks["storm.rotor-running"].status == "pass" and "survival wind is 30" in stands(list(checks.values()))


def test_a_rotor_that_would_crack_within_a_week_fails():
    assert verdicts("virya-7", {"site.mean_wind_m_s": 8, "site.turbulence": 0.25})["storm.life"].status == "fail"


def test_a_stuck_head_is_also_judged_with_a_turning_rotor():
    stuck = verdicts("virya-5-steel", {})["structure.stuck-head"]
    assert stuck.status == "warn" and "turning rotor" in stuck.message


def test_a_smooth_wind_cannot_ease_the_loads_in_silence():
    assert "site.turbulence = 0.06" in verdicts("virya-1.5", {"site.turbulence": 0.06})["loads.eased"].message


def test_a_tower_of_ones_own_is_not_said_to_stand_anything():
    said = stands(list(verdicts("virya-1.5", {"tower.kind": "own"}).values()))
    assert "The tower stands" not in said and "the tower is your own" in said


@pytest.mark.parametrize(
    ("years", "words"),
    [(1e4, "more than 100 years"), (13.9, "about 13 years"), (1.5, "about 18 months"), (0.1, "about 36 days")],
)
def test_a_life_is_rounded_down(years, words):
    assert duration(years) == words


@pytest.mark.parametrize(
    ("days", "words"),
    [(29.2, "on about 29 days a year"), (0.2, "about once in 5 years"), (1e-4, "only in a rare storm")],
)
def test_how_often_a_gust_comes(days, words):
    assert how_often(days) == words

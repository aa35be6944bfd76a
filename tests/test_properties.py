"""What holds for any design. The storm and the tower's foot are in calc/structure/test_independent.py."""

import json
import random

import pytest
from published import calculated
from random_designs import ACCEPTED, drawn

from virya_cad import DesignError, calculate, load_design

BETZ = 16 / 27
SEEDS = range(12)
SLOW = (11, 16, 19, 23, 24, 25)  # more seeds whose designs are accepted
WISHES = {"head.rated_wind_m_s", "head.yaw_curve"}  # left out they are results, but stated they choose the vane


def accepted():
    found = [outcome for seed in SEEDS if not isinstance(outcome := drawn(seed)[2], DesignError)]
    assert len(found) >= len(SEEDS) / 2
    return found


def automatic(calculation):
    given = calculation.design.values()
    sizes = [s for s in calculation.as_dict()["sizes"] if s["settable"] and s["key"] not in WISHES]
    return {s["key"]: s["value"] for s in sizes if given[s["key"]] in (None, "auto")}


def moved(first, second):
    before, after = ({size["key"]: size["value"] for size in each.as_dict()["sizes"]} for each in (first, second))
    return [key for key in before.keys() & after.keys() if before[key] != after[key]]


@pytest.mark.sweep
def test_cp_stays_under_betz_and_no_number_is_nan():
    for calculation in accepted():
        assert max(*calculation.bem.cp, *calculation.curves.cp, calculation.rotor.cp_max) < BETZ
        assert json.loads(json.dumps(calculation.as_dict(), allow_nan=False))["rotor"]["diameter_m"] > 0


def set_back(first, keys):
    chosen = automatic(first)
    return calculate(first.design.changed({key: chosen[key] for key in keys}))


@pytest.mark.parametrize("seed", [*ACCEPTED, *SLOW])
@pytest.mark.sweep
def test_sizes_that_are_set_back_to_what_auto_chose_change_nothing(seed):
    first, lot = drawn(seed)[2], random.Random(seed)
    keys = sorted(automatic(first))
    walked = [key for key in keys if key in first.analysis.draft.ledger.settled_sizes()]
    for some in (
        *([key] for key in lot.sample(walked, min(2, len(walked)))),
        [lot.choice(keys)],
        lot.sample(keys, 8),
        keys,
    ):
        assert moved(first, set_back(first, some)) == [], some


def test_a_size_that_is_set_back_is_the_users_own_and_any_other_value_is_held():
    first = calculated("virya-7")
    chosen = automatic(first)["tower.foot_bolt"]
    same, other = (calculate(load_design("virya-7", {"tower.foot_bolt": bolt})) for bolt in (chosen, "M8"))
    assert chosen != "M8"
    for each, bolt in ((same, chosen), (other, "M8")):
        assert [(s.value, s.source) for s in each.sizes if s.key == "tower.foot_bolt"] == [(bolt, "user")]
    assert "tower.foot_lug_thickness_mm" in moved(first, other)


def test_an_overhang_that_is_set_back_as_it_was_printed_asks_for_no_distance_piece():
    first = calculated("virya-7")
    again = calculate(load_design("virya-7", {"head.overhang_mm": automatic(first)["head.overhang_mm"] + 0.04}))
    assert again.layout.head.mounting.overhang == first.layout.head.mounting.overhang


@pytest.mark.sweep
def test_sizes_may_be_set_back_beside_sizes_of_ones_own():
    own = {"vane.strip_thickness_mm": 12, "tower.foundation_depth_mm": 1200}
    first = calculate(load_design("virya-7", own))
    assert moved(first, calculate(load_design("virya-7", own | automatic(first)))) == []


@pytest.mark.parametrize(("seed", "key"), [(2, "vane.strip_length_mm"), (40, "vane.stop_width_mm")])
def test_a_size_is_not_refused_for_a_strip_that_is_then_made_thicker(seed, key):
    first = drawn(seed)[2]
    assert moved(first, set_back(first, [key])) == []


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("virya-0.98", "head.overhang_mm"),
        ("virya-0.98", "vane.height_mm"),
        ("virya-3.4", "arm.rear_length_mm"),
        ("virya-5", "tower.foundation_depth_mm"),
        ("virya-5-steel", "tower.height_mm"),
        ("virya-7", "tower.foot_bolt"),
        ("virya-7", "head.overhang_mm"),
        ("virya-7", "tower.top_length_mm"),
    ],
)
def test_a_size_that_is_set_back_is_neither_refused_nor_moves_its_neighbour(name, key):
    first = calculated(name)
    assert moved(first, calculate(load_design(name, {key: automatic(first)[key]}))) == []

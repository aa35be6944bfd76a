"""Kinds of blade, spoke and hub in combination: each is refused with its reason, or goes together."""

import random
from itertools import product

import pytest
from published import calculated
from rotors import failures, items, rotor_of

from virya_cad import DesignError, calculate, load_design

BLADES = ("cambered", "folded", "wood", "hollow")
SPOKES = ("welded", "strip", "bolted", "integral")
HUBS = ("tapered", "keyed", "clamped", "dynamo")
COMBINATIONS = list(product(BLADES, SPOKES, HUBS, range(2, 7)))


def makes_sense(blade, spoke, hub, count):
    one_strip = spoke in ("strip", "integral")
    return (
        (count == 2 or not one_strip)
        and (blade == "cambered" or spoke != "integral")
        and (hub == "dynamo" or spoke != "bolted")
        and (hub != "clamped" or one_strip)
        and (hub != "dynamo" or 18 % count == 0)
    )


def sample():
    """Each blade on each spoke, each hub and each number of blades, with the rest drawn by lot."""
    pool, chosen, seen = [case for case in COMBINATIONS if makes_sense(*case)], [], set()
    random.Random(1).shuffle(pool)
    for case in pool:
        blade, spoke, hub, count = case
        if not (pairs := {(blade, spoke), hub, count}) <= seen:
            chosen.append((*case, ("right", "left")[len(chosen) % 2]))
            seen |= pairs
    return chosen


@pytest.fixture
def combined(tmp_path):
    """A 1.4 m rotor with every other size automatic."""
    path = tmp_path / "mill.toml"
    path.write_text("[rotor]\ndiameter_mm = 1400\n[blade]\nroot_radius_mm = 190")

    def calculation(blade, spoke, hub, count, hand="right"):
        kinds = {"blade.kind": blade, "spoke.kind": spoke, "hub.kind": hub}
        rotor = {"rotor.blades": count, "rotor.tip_speed_ratio": 6 / count**0.5, "rotor.rotation": hand}
        return calculate(load_design(path, kinds | rotor))

    return calculation


@pytest.mark.sweep
def test_only_what_makes_no_sense_is_refused(combined):
    for case in COMBINATIONS:
        if makes_sense(*case):
            assert combined(*case).layout.rotor.spoke_kind == case[1]
        else:
            with pytest.raises(DesignError) as caught:
                combined(*case)
            assert caught.value.key in ("spoke.kind", "hub.kind", "rotor.blades"), case


@pytest.mark.parametrize("case", sample(), ids=lambda case: "-".join(map(str, case)))
@pytest.mark.sweep
def test_a_sensible_combination_goes_together(combined, case):
    calculation = combined(*case)
    assert failures(calculation, rotor_of(calculation), ("interference", "cutting")) == {}


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("virya-0.98", {"hub__kind": "tapered"}),
        ("virya-1.5", {"spoke__kind": "strip"}),
        ("virya-3.4", {"blade__kind": "folded"}),
    ],
)
def test_one_setting_on_a_built_in_goes_together(name, settings):
    calculation = calculated(name, **settings)
    assert failures(calculation, rotor_of(calculation), ("interference", "cutting")) == {}


@pytest.mark.parametrize(
    ("name", "settings", "reason"),
    [
        ("virya-7", {"hub__kind": "dynamo"}, "cannot carry"),
        ("virya-3.4", {"hub__kind": "keyed", "hub__retainer": "nut"}, "run into the slotted nut"),
        ("virya-7", {"spoke__width_mm": 220}, "does not fit inside the blade"),
        ("virya-5", {"blade__root_angle_deg": 12}, "is straight"),
        ("virya-5", {"blade__thickness_mm": 30}, "thinner than the airfoil"),
    ],
)
def test_sizes_that_cannot_work_are_refused(name, settings, reason):
    with pytest.raises(DesignError, match=reason):
        calculated(name, **settings)


def test_a_smaller_virya_3_4_with_four_narrower_blades():
    calculation = calculated("virya-3.4", rotor__diameter_mm=3000, rotor__blades=4, blade__width_mm=180)
    rotor = rotor_of(calculation)
    assert [len(items(rotor, id)) for id in ("blade", "spoke", "cross-strip")] == [4, 4, 4]
    assert items(rotor, "blade")[0].part.body.outline.bounds == (0, -90, 1050, 90)
    ((jig, count),) = [(part, count) for part, count in rotor.quantities() if part.id == "jig-strip"]
    assert (count, jig.body.holes[1].x) == (4, pytest.approx(475 * 2**0.5, abs=0.05))
    assert failures(calculation, rotor, ("interference", "cutting", "strength")) == {}

"""Automatic heads suit any rotor, and a refusal blames only what the design sets."""

import random
import re

import pytest
from published import calculated

from virya_cad import DesignError, calculate, load_design
from virya_cad.checks.vane import vane_checks
from virya_cad.design.sources import is_assumed

FAMILIES = (
    ("folded", "bolted", "dynamo", 3, 3),
    ("cambered", "integral", "clamped", 2, 4.5),
    ("cambered", "welded", "tapered", 3, 4.5),
)


@pytest.mark.sweep
def test_an_automatic_head_is_never_refused_and_is_in_balance(tmp_path):
    path, lot = tmp_path / "mill.toml", random.Random(1)
    path.write_text('name = "Mill"')
    for index in range(60):
        blade, spoke, hub, count, ratio = FAMILIES[index % 3]
        diameter = 500 if index < 3 else round(500 * (3 if hub == "dynamo" else 24) ** lot.random())
        settings = {"blade.kind": blade, "spoke.kind": spoke, "hub.kind": hub, "rotor.diameter_mm": diameter}
        settings |= {"rotor.blades": count, "rotor.tip_speed_ratio": ratio, "head.side": lot.choice(["left", "right"])}
        settings["blade.root_radius_mm"] = max(0.135 * diameter, 130)
        cord = {"transmission.kind": "polycord", "transmission.ratio": 4}
        cord["transmission.cord_diameter_mm"] = min(max(round(diameter / lot.uniform(140, 240)), 8), 25)
        if hub != "dynamo":
            settings |= lot.choice([{}, {"bracket.kind": "flange"}, cord, cord])
        checks = vane_checks(calculate(load_design(path, settings)))
        assert [check.message for check in checks if check.status != "pass"] == [], settings


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("vane.width_mm", 150),
        ("vane.strip_length_mm", 150),
        ("vane.stop_width_mm", 500),
        ("vane.stop_length_mm", 40),
        ("head.eccentricity_mm", 60),
        ("head.overhang_mm", 60),
        ("arm.front_length_mm", 100),
    ],
)
def test_the_size_that_a_refusal_names_is_accepted(key, value):
    with pytest.raises(DesignError) as caught:
        calculate(load_design("virya-1.5", {key: value}))
    assert caught.value.key == key
    calculate(load_design("virya-1.5", {key: float(re.search(r"at (?:least|most) ([\d.]+)", caught.value.cure)[1])}))


@pytest.mark.parametrize(("key", "value"), [("vane.strip_thickness_mm", 30), ("vane.strip_width_mm", 90)])
def test_a_refusal_does_not_ask_for_auto_where_it_is_auto(key, value):
    with pytest.raises(DesignError) as caught:
        calculate(load_design("virya-1.5", {key: value}))
    assert [caught.value.key] == re.findall(r"\w+\.\w+", caught.value.cure) == [key]


@pytest.mark.parametrize("height", [300, 500, 2500])
def test_an_automatic_width_balances_any_height(height):
    assert calculated("virya-3.4", vane__height_mm=height).vane.normal_coefficient == pytest.approx(1.30, abs=0.02)


@pytest.mark.parametrize(
    ("name", "width", "hinge", "bolt"),
    [("virya-1.5", 300, 40, "M4"), ("virya-3.4", 900, 76, "M5"), ("virya-3.4", 1500, 125, "M8")],
)
def test_automatic_hinges_are_a_twelfth_of_the_vane_with_at_least_m4(name, width, hinge, bolt):
    """The loads of these heads ask for no more."""
    hinges = calculated(name, vane__width_mm=width).layout.head.vane.hinges
    assert (hinges.length, hinges.bolt.name) == (hinge, bolt)


def test_automatic_tower_pipes_are_marked_as_assumed():
    pipes = calculated("virya-1.5").layout.tower.pipes
    assert [is_assumed(size) for pipe in pipes for size in pipe] == [True] * 4
    pipes = calculated("virya-5-steel").layout.tower.pipes  # KD 614 prints them, and their overlap
    assert [is_assumed(size) for pipe in pipes for size in pipe] == [False] * 4


def test_the_vane_clears_a_flattened_pipe_that_is_wider_than_the_strip():
    """A 2″ pipe flattened round 15 mm is 82 mm wide, and its mouth is 15° off square to the hinges."""
    assert calculated("virya-5", vane__strip_width_mm=20).layout.head.vane.leading_edge > 41 * 0.259

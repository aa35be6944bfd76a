"""A measured polar, against one whose angles can be worked out by hand."""

import math

import pytest

from virya_cad import DesignError, calculate, load_design

# Cl = 0.4 + 0.1·α up to the stall, and Cd = Cl/40.
LINEAR = [[-3, 0.1, 0.0025], [4, 0.8, 0.02], [12, 1.6, 0.04], [30, 1.0, 0.5]]
AUTO = {"blade.tip_angle_deg": "auto", "blade.root_angle_deg": "auto"}


def with_polar(polar, settings=AUTO):
    return calculate(load_design("virya-3.4", {"rotor.polar": polar, **settings}))


def test_it_fills_the_station_table_and_gives_the_drag_ratio():
    result = with_polar(LINEAR)
    for station in result.stations[:4]:
        assert station.alpha_theoretical_deg == pytest.approx((station.cl_required - 0.4) / 0.1)
        assert (station.cl, station.drag_lift_ratio) == pytest.approx((0.4 + 0.1 * station.alpha_deg, 0.025))
        assert station.polar_reynolds is None
    assert result.rotor.drag_lift_ratio == 0.025
    assert with_polar(LINEAR, {"rotor.drag_lift_ratio": 0.05}).rotor.drag_lift_ratio == 0.05


def test_the_automatic_angles_follow_it():
    before, after = with_polar(LINEAR).rotor, with_polar([[a + 2, cl, cd] for a, cl, cd in LINEAR[:3]]).rotor
    assert (after.tip_angle_deg, after.root_angle_deg) == (before.tip_angle_deg - 2, before.root_angle_deg - 2)


def test_a_stall_at_negative_angles_and_a_second_peak_change_no_angle():
    wide = [[-40, -0.9, 0.9], [-14, -0.3, 0.2], [-9, -0.5, 0.05], *LINEAR, [45, 1.7, 1.1], [90, 0, 1.9]]
    assert with_polar(wide).rotor.tip_angle_deg == with_polar(LINEAR).rotor.tip_angle_deg


def test_it_replaces_an_inherited_drag_ratio(tmp_path):
    (tmp_path / "base.toml").write_text('extends = "virya-3.4"\n[rotor]\ndrag_lift_ratio = 0.06')
    assert load_design(tmp_path / "base.toml", {"rotor.polar": LINEAR}).rotor.drag_lift_ratio is None


@pytest.mark.parametrize(
    ("polar", "words"),
    [
        (LINEAR[::-1], "must rise"),
        (LINEAR[:2], "at least 3"),
        ([[math.radians(a), cl, cd] for a, cl, cd in LINEAR], "a degree"),
        ([[a, cd, cl] for a, cl, cd in LINEAR], "columns"),
        ([[a, 100 * cl, cd] for a, cl, cd in LINEAR], "no airfoil"),
        ([[a, cl, 0] for a, cl, _ in LINEAR], "no airfoil"),
        ([[a, cl, cd / 100] for a, cl, cd in LINEAR], "best Cl/Cd"),
        ([[0, 1.2, 0.02], [4, 0.8, 0.02], [8, 0.4, 0.02]], "does not rise"),
        ([[14, 0.4, 0.02], [18, 0.8, 0.02], [22, 1.2, 0.04]], "no lift at α"),
    ],
)
def test_a_polar_that_makes_no_sense(polar, words):
    with pytest.raises(DesignError) as caught:
        with_polar(polar, {})
    assert caught.value.key == "rotor.polar" and words in str(caught.value)

"""The quick load cases, the ratings and the life, against closed forms and figures worked by hand."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import rainflow

from virya_cad import calculate, load_design
from virya_cad.calc.aero.climate import Climate
from virya_cad.calc.storm.balance import MEAN_WINDS_M_S, settled
from virya_cad.calc.storm.life import lives, unit_states
from virya_cad.calc.storm.ranges import over_a_year
from virya_cad.calc.storm.ratings import reaches_one
from virya_cad.calc.storm.turning import turn
from virya_cad.calc.storm.wind import Turbulence, days_a_year_above
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Endurance, Member, Mode
from virya_cad.calc.structure.states import States
from virya_cad.design.loading import design_of
from virya_cad.simulation.run import Setting, simulate

WOODEN = {
    **{"rotor.diameter_mm": 3000, "rotor.blades": 3, "rotor.tip_speed_ratio": 5, "blade.kind": "wood"},
    **{"blade.root_radius_mm": 200, "tower.height_mm": 9000, "spoke.width_mm": 80, "spoke.thickness_mm": 10},
}


@cache
def built_in(name):
    return calculate(load_design(name))


def wooden(**changes):
    return calculate(design_of(WOODEN | changes, "mill.toml", "mill"))


def test_gusts_of_42_belong_to_a_mean_of_29():
    assert Turbulence(0.18).gust(29.0) == pytest.approx(29 + 3 * 0.18 * (15 + 58) / 3)
    assert Turbulence(0.18).mean_of(42.14) == pytest.approx(29)


def test_the_days_above_a_gust_follow_weibull():
    share = math.exp(-math.pi / 4 * (12 / 5) ** 2)  # Rayleigh, at the mean of 12 m/s that brings gusts of 19.02
    assert days_a_year_above(19.02, Turbulence(0.18), Climate(5, 2)) == pytest.approx(365 * (1 - (1 - share) ** 4))


@pytest.mark.parametrize(("wind", "yaw", "rpm"), [(9.5, 30, 220), (15, 60, 190)])
def test_one_settled_turn_is_what_the_simulation_settles_to(wind, yaw, rpm):
    analysis, angle = built_in("virya-5").analysis, math.radians(yaw)
    run = simulate(analysis, Setting(wind, 25, is_steady=True, hold_yaw_deg=yaw, hold_rpm=rpm))
    given = np.array([[wind * math.cos(angle)], [wind * math.sin(angle)], [rpm * math.pi / 30], [0]])
    found = turn(analysis.machine.rotor, *given, 24)
    assert found.flap.max() == pytest.approx(run.flap_moment_nm[run.settled].max(), rel=0.05)
    assert found.thrust.mean() == pytest.approx(run.thrust_n[run.settled].mean(), rel=0.02)


@pytest.mark.parametrize("name", ["virya-3.4", "virya-7"])
def test_the_balance_is_where_the_simulation_comes_to_rest(name):
    analysis, row = built_in(name).analysis, 5
    yaw, speed = settled(analysis.machine)
    run = simulate(analysis, Setting(MEAN_WINDS_M_S[row], 80, is_steady=True))
    assert math.degrees(yaw[row]) == pytest.approx(run.yaw_deg[-1000:].mean(), abs=3)
    assert speed[row] * 30 / math.pi == pytest.approx(run.speed_rpm[-1000:].mean(), rel=0.04)


def test_a_bar_gives_way_at_its_plastic_moment_and_under_pull_at_its_yield():
    loads = np.array([[0, 780e3, 0], [312e3, 0, 0], [0, 0, 9360e3], [156e3, 585e3, 0]]).T  # 120 × 10, of 260 N/mm²
    mode = Mode("", rules.bar_stress(*loads, 120, 10), 260, ())
    assert mode.stress.mpa / mode.gives_way_mpa == pytest.approx(1)


def test_the_spoke_of_the_virya_5_folds_when_stopped_where_the_drag_of_a_flat_blade_says():
    """120 × 10 folds at 780 Nm. The blade is 0.24 m wide, from 0.2 to 2.5 m, and the hub's edge lies at 0.05."""
    gust = built_in("virya-5").storm.rotor_stopped_m_s
    mean = (gust - 2.7) / 1.36
    wind = mean + 4 * 0.06 * (15 + 2 * mean)  # the stopped rotor meets four standard deviations
    slowed = 1 - 1.5 / 4 * 2 * 0.24 / (2 * math.pi * 1.35)  # by the blades' own drag, at their middle
    assert 1.5 * 0.6 * (slowed * wind) ** 2 * 0.24 * 2.3 * (1.35 - 0.05) == pytest.approx(780, rel=0.07)


def test_a_rating_lies_between_its_winds_by_their_squares():
    assert reaches_one([0.25, 2.25], [10, 30]) == pytest.approx(20)
    assert reaches_one([4, 9], [10, 15]) == pytest.approx(5)
    assert reaches_one([0.1, 0.25], [10, 30]) == pytest.approx(60)


@pytest.mark.parametrize(
    ("endurance", "stress", "cycles"),
    [
        (Endurance(400), 200, 2e6 * 2**5),
        (Endurance(30, slope=8), 15, 2e6 * 2**8),
        (Endurance.of_class(80), 160, 2e6 / 8),
        (Endurance.of_class(80), 0.37 * 80, 5e6 * 2**5),
    ],
)
def test_a_constant_range_lasts_as_its_fatigue_line_says(endurance, stress, cycles):
    states = States.of(unit_states(1000))
    mode = Mode("", rules.moment_over(states.flap, 1000), 1, (), endurance=endurance)
    (life,) = lives([Member("", "", (), (mode,))], states, np.full((3, 7), float(stress)))  # two million cycles a year
    assert life.years == pytest.approx(cycles / 2e6)
    assert life.use(life.years) == pytest.approx(1)


def test_a_year_of_one_cycle_a_second_is_summed_over_the_winds_that_turn_the_rotor():
    winds, turning = np.array([2.0, 30]), math.exp(-math.pi / 4 * (1.75 / 5) ** 2)
    (ranges,) = over_a_year(winds, np.ones((3, 1, 2)), Climate(5, 2)).T
    assert ranges == pytest.approx((turning * 8760 * 3600 / 2e6) ** (1 / np.array([3, 5, 8])))


def test_the_spokes_life_is_near_that_of_the_rainflow_packages_count():
    """It cracks at a hole of 12 mm, 0.23 m from the axis, with the notch factor 1.8. The thrust acts at 1.67 m.

    Its line passes through 400 N/mm² at two million cycles.
    """
    found, damage = built_in("virya-5"), 0
    stress = 1.8 * 1000 * (1 - 0.23 / 1.67) / ((120 - 12) * 10**2 / 6)  # of 1 Nm at the axis
    for wind in (5, 7, 9, 11, 13, 15):
        run = simulate(found.analysis, Setting(wind, 200, seed=wind))
        cycles = rainflow.count_cycles(stress * run.flap_moment_nm[run.settled])
        share = math.exp(-math.pi / 4 * ((wind - 1) / 5) ** 2) - math.exp(-math.pi / 4 * ((wind + 1) / 5) ** 2)
        damage += share * 8760 * 3600 / 180 * sum(count * (size / 400) ** 5 for size, count in cycles) / 2e6
    assert found.storm.shortest_lived == "spoke"
    assert 0.2 < found.storm.life_years * damage < 5


def test_one_per_cent_of_a_size_moves_a_rating_by_little_and_the_same_design_gives_the_same():
    found = [wooden(**{"spoke.width_mm": 80 * 1.01**step}).storm for step in (0, 0, 1, 2)]
    assert found[0] == found[1]
    ratings, years = np.array([(each.rotor_running_m_s, each.life_years) for each in found[1:]]).T
    assert abs(np.diff(np.log(ratings))).max() < 0.02
    assert 0 < np.diff(np.log(years)).min() < np.diff(np.log(years)).max() < 0.1


def test_a_gustier_or_windier_site_shortens_the_life():
    usual = wooden().storm.life_years
    assert wooden(**{"site.turbulence": 0.28}).storm.life_years < usual / 2
    assert wooden(**{"site.mean_wind_m_s": 7}).storm.life_years < usual / 2


@pytest.mark.parametrize(
    "changes",
    [{"head.rated_wind_m_s": 4}, {"arm.front_pipe_mm": 88.9, "arm.rear_pipe_mm": 60.3}],
    ids=["light vane", "fat arm"],
)
def test_the_support_is_sized_for_the_thrust_that_the_head_really_lets_through(changes):
    """Its arm's drag, and not its vane, decides how far such a head furls.

    The vane's thickness follows from the rated wind and not from the loads, so `storm.support` judges it.
    """
    analysis = wooden(**changes).analysis
    states, gust = analysis.frame.states, analysis.gusts.design_gust("gust-running", 42)
    run = simulate(analysis, Setting(analysis.turbulence.mean_of(gust)))
    assert states.thrust[states.rows("gust-running")].max() > 0.85 * run.thrust_n[run.settled].max()
    sized = [each for each in analysis.support_ratings["gust-running"] if each.mode.sizes != ("vane.thickness_mm",)]
    assert min(each.wind_m_s for each in sized) > gust


def test_a_blade_passes_on_at_most_twice_the_moment_at_which_it_folds_but_all_the_thrust():
    gusts = built_in("virya-5").analysis.gusts
    folding = gusts.on_support("gust-running", gusts.folds_at("gust-running"))[0]
    beyond, further = (gusts.on_support("gust-running", wind)[0] for wind in (50, 60))
    assert [beyond.flap, further.flap] == pytest.approx([2 * folding.flap] * 2)
    assert further.thrust > 1.25 * beyond.thrust


def test_a_blade_that_reaches_the_tower_first_sets_the_rating():
    found = built_in("virya-5")
    near = replace(found.clearance, tower_gap_m=tuple(gap / 4 for gap in found.clearance.tower_gap_m))
    storm = replace(found, clearance=near).storm
    assert (storm.rotor_running_by, storm.rotor_stopped_by) == ("clearance", "clearance")
    assert storm.rotor_stopped_m_s == pytest.approx(found.storm.strike_stopped_m_s / 2, rel=0.03)


@pytest.mark.parametrize("name", ["virya-3.4", "virya-7"])
def test_every_automatic_size_of_the_support_carries_its_gusts_and_lasts(name):
    analysis = built_in(name).analysis
    ledger, rows = analysis.draft.ledger, analysis.frame.states.rows("gust-running", "gust-stopped")
    support = [member for member in analysis.judged.members if not member.in_rotor]
    ours = [mode for member in support for mode in member.modes if mode.sizes and ledger.is_free(mode.sizes[0])]
    assert len(ours) > 20
    assert [mode.what for mode in ours if 1.35 * mode.stress.mpa[rows].max() > mode.strength] == []
    assert [
        id for id, life in analysis.lives.items() if life.years < 20 and any(life.mode is mode for mode in ours)
    ] == []

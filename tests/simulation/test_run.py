"""States, mirror images, seeds, and when the rotor gives way."""

from dataclasses import replace

import numpy as np
import pytest
from simulations import OPENFAST, calculated

from virya_cad.cancelling import Cancelled, cancellable
from virya_cad.simulation.folding import first_fold, folding_moment_nm, striking_deflection_m
from virya_cad.simulation.run import Setting, simulate
from virya_cad.simulation.series_file import read_series
from virya_cad.simulation.summary import summarise
from virya_cad.simulation.turbulence import Series


def run_of(setting, *settings):
    return simulate(calculated("virya-5", *settings).analysis, setting)


def test_the_same_seed_gives_the_same_run_and_another_seed_another():
    first, again, other = (run_of(Setting(10, 30, seed)).flap_moment_nm for seed in (1, 1, 2))
    assert np.array_equal(first, again) and abs(first - other).max() > 50


def test_a_mirrored_windmill_in_the_mirrored_wind_does_the_same():
    series, _ = read_series(OPENFAST / "wind-12.csv")
    mirrored = Series(series.time_s, series.wind * (1, -1, 1))
    left, right, other_hand = (
        run_of(Setting(12, 40, series=wind), ("head.side", side), ("rotor.rotation", rotation))
        for wind, side, rotation in ((series, "left", "right"), (mirrored, "right", "left"), (series, "left", "left"))
    )
    assert right.yaw_deg == pytest.approx(left.yaw_deg, abs=0.05)
    assert right.flap_moment_nm == pytest.approx(left.flap_moment_nm, abs=0.01 * left.flap_moment_nm.max())
    assert abs(other_hand.yaw_deg - left.yaw_deg).max() > 1


def test_each_state_does_what_its_name_says():
    running, stopped, free, stuck = (
        run_of(Setting(11, 90, state=state, is_steady=True)) for state in ("running", "stopped", "no-load", "stuck")
    )
    assert 25 < running.yaw_deg[-1] < 60 and running.torque_nm[-1] > 50
    assert stopped.speed_rpm == pytest.approx(1) and stopped.yaw_deg[-1] < running.yaw_deg[-1] - 10
    assert not free.torque_nm.any() and free.speed_rpm[-1] > 1.05 * running.speed_rpm[-1]
    assert not stuck.yaw_deg.any() and stuck.thrust_n[-1] > 1.3 * running.thrust_n[running.settled].mean()


def test_a_rising_wind_starts_as_a_breeze():
    run = run_of(Setting(25, 30, is_steady=True, rise_s=20))
    assert np.interp([0, 10, 20, 30], run.time_s, run.wind_m_s[:, 0]) == pytest.approx([5, 15, 25, 25])


def test_progress_reaches_the_end_and_a_run_can_be_cancelled():
    shares = []
    simulate(calculated("virya-5").analysis, Setting(10, 100), shares.append)
    assert len(shares) > 1 and shares == sorted(shares) and shares[-1] == 1
    with pytest.raises(Cancelled), cancellable(lambda: True):
        run_of(Setting(10, 30))


@pytest.fixture(scope="module")
def calm():
    return run_of(Setting(5, 30, state="stopped", is_steady=True))


def test_the_stopped_spoke_folds_at_its_plastic_moment(calm):
    calculation = calculated("virya-5")
    bar = calculation.layout.rotor.bar
    plastic = bar.material.yield_mpa * bar.width * bar.thickness**2 / 4 / 1000
    assert folding_moment_nm(calculation.analysis, calm, calm.settled) == pytest.approx(plastic, rel=0.04)


@pytest.mark.parametrize("way", [1, -1])
def test_any_blade_folds_either_way_at_the_first_moment_that_is_too_great(calm, way):
    calculation, flaps = calculated("virya-5"), calm.flaps_nm.copy()
    flaps[[1000, 2500, 2600], 1] = way * np.array([700, 800, 900])
    fold = first_fold(calculation, replace(calm, flaps_nm=flaps))
    assert first_fold(calculation, calm) is None
    assert (fold.time_s, fold.member, fold.flap_moment_nm) == (calm.time_s[2500], "spoke", 800)


def test_a_blade_reaches_the_tower_only_downwind(calm):
    calculation, tips = calculated("virya-5"), calm.tips_m.copy()
    gap = calculation.clearance.unloaded_gap_m
    tips[[1000, 2500], 1] = -2 * gap, 1.001 * gap
    fold = first_fold(calculation, replace(calm, tips_m=tips))
    assert 0.5 * gap < striking_deflection_m(calculation) <= 1.001 * gap
    assert (fold.time_s, fold.member) == (calm.time_s[2500], "clearance") and "tower" in fold.event


def test_the_jolt_of_the_start_is_named_but_voids_nothing():
    summary = summarise(calculated("virya-5"), run_of(Setting(30, 30, 1, "stopped", True, hold_yaw_deg=20)))
    assert summary.void_from_s is None and summary.fold_at_start.time_s < 1
    assert "held" in summary.findings[0] and "jolt" in summary.findings[1]


def test_a_rotor_that_gives_way_before_20_s_voids_the_run_from_its_first_time():
    series, _ = read_series(OPENFAST / "wind-29.csv")
    run = run_of(Setting(29, 30, series=series))
    summary = summarise(calculated("virya-5"), run)
    assert summary.void_from_s == pytest.approx(first_fold(calculated("virya-5"), run).time_s)
    assert summary.fold_at_start is None and summary.from_s == 20

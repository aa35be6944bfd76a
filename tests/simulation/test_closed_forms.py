"""What mechanics and statistics say without a simulation."""

import math

import numpy as np
import pytest
import rainflow as reference
from simulations import calculated

from virya_cad.calc.storm.machine import NO_LOAD
from virya_cad.calc.storm.wind import Turbulence
from virya_cad.simulation import model, motion
from virya_cad.simulation.cycles import rainflow
from virya_cad.simulation.turbulence import STEP_S, Series, smoothed, turbulent_wind


def in_a_vacuum(design="virya-5"):
    """Rotor, head and vane without air, damping, friction, tilt or stops, and their state at rest."""
    analysis = calculated(design).analysis
    rotor = model.rotor_of(analysis.machine.rotor, NO_LOAD, True)
    rotor = rotor._replace(normal=0 * rotor.normal, tangential=0 * rotor.tangential, damping=0.0, tilt=0.0)
    head = model.head_of(analysis.machine, 0.0, False)._replace(arm_drag=0.0)
    vane = model.vane_of(analysis.machine)
    state = np.zeros(motion.BLADES + 2 * rotor.count + len(rotor.radii))
    return rotor, head, vane._replace(forces=0 * vane.forces, stop=math.pi), state


def march(rotor, head, vane, state, rows, step, steps_a_row):
    """The state before each row, and the record by its columns' names."""
    record, states = np.zeros((rows, len(motion.RECORD) + 2 * rotor.count)), []
    for row in range(rows):
        states.append(state.copy())
        motion.advance(rotor, head, vane, state, np.zeros((2, 6)), step, steps_a_row, record[row : row + 1])
    return np.array(states).T, dict(zip(motion.RECORD, record.T, strict=False))


def test_head_and_swinging_vane_keep_their_energy_and_momentum():
    rotor, head, vane, state = in_a_vacuum()
    state[motion.SWING], state[motion.YAW_RATE] = 1.0, 0.3  # the blades stand upright, and so add no inertia
    states, _ = march(rotor, head, vane, state, 500, 2e-4, 100)
    omega, swing, rate = states[[motion.YAW_RATE, motion.SWING, motion.SWING_RATE]]
    coupling = vane.mass * (vane.radius + vane.width / 2) * vane.height / 2 * np.cos(swing)
    kinetic = head.inertia * omega**2 / 2 + coupling * omega * rate + vane.mass * vane.height**2 / 6 * rate**2
    energy = kinetic + vane.weight_moment * (1 - np.cos(swing))
    assert swing.min() < -0.9 and np.ptp(omega) > 0.3
    assert energy == pytest.approx(energy[0], rel=0.01)
    assert head.inertia * omega + coupling * rate == pytest.approx(head.inertia * 0.3, rel=0.02)


@pytest.mark.parametrize("speed", [0.0, 25.0])
def test_a_flapping_blade_keeps_its_energy_and_rings_at_its_frequency(speed):
    rotor, head, vane, state = in_a_vacuum()
    state[motion.SPEED], state[motion.BLADES] = speed, 0.1
    states, _ = march(rotor, head._replace(is_held=True), vane, state, 1000, 1e-4, 20)
    bent, rate = states[[motion.BLADES, motion.BLADES + rotor.count]]
    stiffness = rotor.bending + speed**2 * rotor.pull
    assert rotor.mass * rate**2 + stiffness * bent**2 == pytest.approx(stiffness * 0.1**2, rel=0.005)
    assert bent == pytest.approx(0.1 * np.cos(math.sqrt(stiffness / rotor.mass) * 0.002 * np.arange(1000)), abs=5e-4)


@pytest.mark.parametrize("design", ["virya-5", "virya-3.4"])
def test_a_rigid_blade_feels_twice_its_inertia_times_speed_and_yaw_rate(design):
    rotor, head, vane, state = in_a_vacuum(design)
    state[motion.SPEED], state[motion.YAW_RATE] = 20.0, 0.3
    stiff = rotor._replace(bending=1e4 * rotor.bending, damping=100 * math.sqrt(rotor.bending * rotor.mass), edge=0.0)
    _, record = march(stiff, head._replace(inertia=1e9), vane, state, 400, 1e-5, 100)
    peak, turn = 2 * rotor.inertia * 20 * 0.3, slice(-round(math.tau / 20 / 1e-3), None)
    assert abs(record["flap"][turn]) == pytest.approx(peak * abs(np.cos(record["azimuth"][turn])), abs=0.01 * peak)
    assert abs(record["pitching"][turn].mean()) == pytest.approx(rotor.count * peak / 2, rel=0.01)


def test_the_wind_has_its_mean_and_standard_deviations():
    wind = turbulent_wind(12, Turbulence(0.18), 12, 600, 1).wind[:-1]
    assert wind.mean(axis=0) == pytest.approx((12, 0, 0), abs=1e-9)
    assert wind.std(axis=0) == pytest.approx((2.34, 1.872, 1.17))


@pytest.mark.parametrize(("height", "scale"), [(12, 8.4), (50, 21)])
@pytest.mark.parametrize(("column", "sigma", "length"), [(0, 2.34, 8.1), (1, 1.872, 2.7), (2, 1.17, 0.66)])
def test_each_band_of_the_wind_holds_kaimal_s_variance(height, scale, column, sigma, length):
    """The spectrum's integral above f is σ²·(1 + 6·f·L/V)^(−2/3). The record's own range holds all the variance."""
    wind = turbulent_wind(12, Turbulence(0.18), height, 600, 3).wind[:-1, column]
    edges = np.array([0, 6, 60, 600, 6000])  # in waves in ten minutes
    variances = 2 * abs(np.fft.rfft(wind) / len(wind))[1:] ** 2
    above = (1 + 6 * (edges + 0.5) / 600 * length * scale / 12) ** (-2 / 3)
    expected = sigma**2 * -np.diff(above) / (above[0] - above[-1])
    assert np.add.reduceat(variances, edges[:-1]) == pytest.approx(expected, rel=0.02)


def test_smoothing_halves_the_variance_of_a_wave_at_its_corner_frequency():
    time = STEP_S * np.arange(2001)
    wave = Series(time, np.outer(np.sin(math.tau * time / 10), np.ones(3)))
    assert smoothed(wave, 10 / math.tau).wind[:-1].var(axis=0) == pytest.approx([0.25] * 3)


@pytest.mark.parametrize("decimals", [0, 6])
def test_rainflow_counts_as_the_rainflow_package_does(decimals):
    values = np.random.default_rng(4).normal(size=3000).cumsum().round(decimals)  # whole numbers bring ties
    expected = sorted((size, count) for size, _, count, _, _ in reference.extract_cycles(values))
    assert len(expected) > 100 and sorted(zip(*rainflow(values), strict=True)) == expected


def test_a_level_record_has_no_cycles():
    assert [len(each) for each in rainflow(np.ones(5))] == [0, 0]

"""The simulation against OpenFAST 5.0.0. docs/simulation.md says how its runs were set up."""

import pytest
from simulations import OPENFAST, calculated

from virya_cad.simulation.run import Setting, simulate
from virya_cad.simulation.series_file import read_series

THREE_BLADES = OPENFAST / "three-blades.toml"
# The design; wind, yaw and rpm; and OpenFAST's highest flap moment and mean thrust.
STEADY = [
    ("virya-5", 7, 0, 187, 191, 460),
    ("virya-5", 9.5, 30, 220, 285, 633),
    ("virya-5", 15, 60, 190, 328, 488),
    ("virya-5", 30, 20, 1, 551, 811),
    ("virya-3.4", 8, 30, 175, 50, 185),
    ("virya-3.4", 20, 55, 260, 133, 431),
    ("virya-7", 10.5, 30, 174, 546, 1547),
    (THREE_BLADES, 7, 0, 185, 107.8, 323),
    (THREE_BLADES, 10, 30, 230, 175, 490),
    (THREE_BLADES, 18, 55, 260, 255, 645),
    (THREE_BLADES, 30, 20, 1, 321, 851),
]


@pytest.mark.parametrize(("design", "wind", "yaw", "rpm", "moment", "thrust"), STEADY)
def test_a_held_rotor_without_tilt_in_a_steady_wind(design, wind, yaw, rpm, moment, thrust):
    setting = Setting(wind, 20 + max(60 / rpm, 5), is_steady=True, hold_yaw_deg=yaw, hold_rpm=rpm)  # a turn at least
    run = simulate(calculated(design, ("head.tilt_deg", 0)).analysis, setting)
    assert 0.85 <= run.flap_moment_nm[run.settled].max() / moment <= 1.25
    assert 0.85 <= run.thrust_n[run.settled].mean() / thrust <= 1.15


@pytest.mark.parametrize(("file", "moment", "thrust"), [("wind-12.csv", 637, 977), ("wind-29.csv", 1712, 3162)])
def test_the_free_virya_5_in_a_turbulent_wind(file, moment, thrust):
    series, _ = read_series(OPENFAST / file)
    run = simulate(calculated("virya-5").analysis, Setting(series.mean_m_s, 150, series=series))
    assert not run.blew_up
    assert 0.85 <= run.flap_moment_nm[run.settled].max() / moment <= 1.25
    assert 0.85 <= run.thrust_n[run.settled].max() / thrust <= 1.5


def test_three_held_blades_in_a_turbulent_wind():
    """OpenFAST's thrust is the air's alone here, and ours includes the blades' inertia."""
    series, _ = read_series(OPENFAST / "wind-12.csv")
    setting = Setting(series.mean_m_s, 80, series=series, hold_yaw_deg=45, hold_rpm=240)
    run = simulate(calculated(THREE_BLADES, ("head.tilt_deg", 0)).analysis, setting)
    assert 0.85 <= run.flap_moment_nm[run.settled].max() / 385 <= 1.25
    assert 0.85 <= run.thrust_n[run.settled].mean() / 435 <= 1.15
    assert 0.85 <= run.thrust_n[run.settled].max() / 867 <= 1.5

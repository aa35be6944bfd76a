import math

import numpy as np
import pytest
from verdicts import verdict

from virya_cad import DesignError, calculate, load_design

SHEET = {
    "matching.kind": "battery",
    "matching.battery_v": 26,
    "matching.volts_per_rpm": 0.085,
    "matching.resistance_ohm": 2,
}


def matched(name="virya-1.5", **more):
    return calculate(load_design(name, SHEET | {f"matching.{key}": value for key, value in more.items()}))


def of_table(table, **more):
    settings = {"matching.kind": "battery", "matching.table": table} | {f"matching.{k}": v for k, v in more.items()}
    return calculate(load_design("virya-1.5", settings)).matching.load


def test_cut_in_current_and_heat_by_hand():
    calculation = matched()
    found, wired = calculation.matching, calculation.wiring
    cable = sum(2 * 0.021 * each.length_m / each.section_mm2 for each in (wired.tower_cable, wired.ground_cable))
    amperes = (0.085 * found.max_speed_rpm - 27.4) / (2 + cable)
    assert found.load.charging_from_rpm == pytest.approx(27.4 / 0.085)
    assert (found.load.max_current_a, found.max_output_power_w) == pytest.approx((amperes, 26 * amperes), rel=1e-3)
    assert found.load.winding_heat_w == pytest.approx(2 * amperes**2, rel=1e-3)
    assert wired.ground_cable.current_a >= amperes


def test_the_rotor_gives_what_battery_diodes_copper_and_friction_take():
    calculation = matched(inductance_mh=12, poles=12)
    load, rpm, wind = (
        calculation.matching.load,
        calculation.matching.max_speed_rpm,
        calculation.model.yaw_curve.rated_wind,
    )
    ratio = rpm / calculation.model.rpm(wind, 1.0)
    given = (calculation.model.torque_nm(wind, ratio) - calculation.rotor.sticking_torque_nm) * rpm * math.pi / 30
    assert given == pytest.approx(load.max_current_a * (27.4 + load.max_current_a * (2 + load.cable_ohm)), rel=0.01)
    reactance = 2 * math.pi * (6 * rpm / 60) * 0.012
    volts = math.hypot(27.4 + load.max_current_a * (2 + load.cable_ohm), load.max_current_a * reactance)
    assert volts == pytest.approx(0.085 * rpm)


def test_the_short_circuit_is_that_of_three_phases():
    calculation = matched(inductance_mh=12, poles=12)
    rpm, power = calculation.matching.short_circuit.table[30]
    phase_v, ohm = 0.085 * rpm / (3 * math.sqrt(6) / math.pi), (2 + calculation.wiring.tower_cable.loop_ohm) / 2
    assert power == pytest.approx(3 * phase_v**2 * ohm / (ohm**2 + (math.pi * 6 * rpm / 60 * 0.012) ** 2))


def test_a_thin_long_cable_costs_energy():
    thin = calculate(load_design("virya-1.5", SHEET | {"wiring.distance_m": 200, "wiring.ground_cable_mm2": 1.5}))
    assert thin.matching.yearly_energy_kwh < 0.8 * matched().matching.yearly_energy_kwh


def test_a_polycord_turns_the_generator_faster():
    assert matched("virya-3.4").matching.load.charging_from_rpm == pytest.approx(27.4 / 0.085 / 2.5)


@pytest.mark.parametrize(
    ("more", "id", "status"),
    [
        ({"rated_current_a": 4}, "heat", "warn"),
        ({"rated_current_a": 1}, "heat", "fail"),
        ({"battery_v": 6, "volts_per_rpm": 0.05, "resistance_ohm": 2.5}, "heat", "warn"),
        ({"volts_per_rpm": 0.2, "resistance_ohm": 0.3}, "charging-stall", "warn"),
        ({"volts_per_rpm": 0.2, "resistance_ohm": 0.3}, "stall", "warn"),
        ({"resistance_ohm": 30}, "short-circuit", "warn"),
        ({"inductance_mh": 200, "poles": 24}, "short-circuit", "warn"),
        ({"volts_per_rpm": 0.01}, "power", "fail"),
    ],
)
def test_a_generator_that_does_not_suit_is_caught(more, id, status):
    light = {"bracket.generator_mass_kg": 4} if "battery_v" in more else {}
    changed = SHEET | light | {f"matching.{key}": value for key, value in more.items()}
    assert [verdict("virya-1.5", each, f"matching.{id}").status for each in (SHEET, changed)] == ["pass", status]


def test_a_bench_file_on_a_battery_gives_the_generators_figures(tmp_path):
    rows = [(rpm, 26, max((0.085 * rpm - 27.4) / 2, 0)) for rpm in range(200, 801, 100)]
    (tmp_path / "bench.csv").write_text(
        "Drehzahl;Spannung;Strom\n" + "\n".join("{};{};{:.3f}".format(*row).replace(".", ",") for row in rows)
    )
    load = of_table(str(tmp_path / "bench.csv"))
    assert (load.volts_per_rpm, load.resistance_ohm, load.battery_v) == pytest.approx((0.085, 2, 26), rel=1e-3)
    (tmp_path / "a.toml").write_text('extends = "virya-1.5"\n[matching]\nkind = "battery"\n')
    assert load_design(tmp_path / "a.toml", {"matching.table": str(tmp_path / "bench.csv")}).matching.table[-1] == [
        800,
        26,
        20.3,
    ]


def test_a_bent_table_gives_the_reactance():
    def rpm_for(amperes):
        return (27.4 + 2 * amperes) / math.sqrt(0.085**2 - (0.006 * amperes) ** 2)

    load = of_table([[rpm_for(amperes), 26, amperes] for amperes in np.arange(1.0, 10)])
    assert (load.volts_per_rpm, load.resistance_ohm, load.reactance_ohm_per_rpm) == pytest.approx(
        (0.085, 2, 0.006), rel=0.03
    )
    assert load.table_error_percent < 1


def test_a_test_on_a_resistor_needs_a_row_without_load():
    rows = [[rpm, 10 * (0.085 * rpm - 1.4) / 12, (0.085 * rpm - 1.4) / 12] for rpm in (300, 400, 500)]
    with pytest.raises(DesignError, match="without load"):
        of_table(rows, battery_v=26)
    with pytest.raises(DesignError, match="battery_v"):
        of_table([[300, 25.5, 0], *rows])
    assert of_table([[300, 25.5, 0], *rows], battery_v=26).resistance_ohm == pytest.approx(2, rel=1e-3)


@pytest.mark.parametrize(
    ("settings", "key"),
    [
        ({"matching.resistance_ohm": "auto"}, "matching.resistance_ohm"),
        ({"matching.inductance_mh": 3}, "matching.poles"),
        ({"matching.resistance_ohm": "auto", "matching.table": [[300, 26, 5], [400, 40, 9]]}, "does not sink"),
        ({"matching.table": [[300, 26, -5], [400, 26, 9]]}, "negative"),
    ],
)
def test_what_is_lacking_or_impossible_is_named(settings, key):
    with pytest.raises(DesignError, match=key):
        calculate(load_design("virya-1.5", SHEET | settings))

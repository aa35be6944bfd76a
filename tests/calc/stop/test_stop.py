"""The stop, against figures worked by hand and against stops that are plainly useless."""

import math

import numpy as np
import pytest

from virya_cad import calculate, load_design
from virya_cad.assemblies.wiring import is_braked, stopping_words, wiring_supplies
from virya_cad.calc.stop.inductance import phase_inductance_h
from virya_cad.calc.stop.shorted import Shorted, of_table
from virya_cad.checks.stop import stop_checks
from virya_cad.errors import DesignError

BENCH = {"stop.volts_per_rpm": 0.085, "stop.resistance_ohm": 3.0}
BATTERY = {
    "matching.kind": "battery",
    "matching.battery_v": 26,
    "matching.volts_per_rpm": 0.12,
    "matching.resistance_ohm": 2.0,
}


def calculated(name, settings=None):
    return calculate(load_design(name, settings or {}))


def outcome(name, settings=None):
    found = calculated(name, settings)
    return found.stop.is_known, found.stop.stops_rotor, stop_checks(found)[0].status


def rows(*torques):
    return {"matching.short_circuit": [[rpm, nm * rpm * math.pi / 30] for rpm, nm in torques]}


def test_three_shorted_phases_turn_the_shafts_power_into_heat():
    # At 100 rpm a phase has 100 V behind 3 Ω and 4 Ω of reactance: 20 A, and 3 × 20² × 3 = 3600 W.
    star = Shorted(phases=3, volts_per_rpm=3**0.5, resistance_ohm=5, reactance_ohm_per_rpm=0.08, cable_ohm=1)
    assert star.torque(np.array(100.0)) == pytest.approx(343.77, abs=0.01)
    # One phase has 100 V behind 6 Ω and 8 Ω: 10 A, and 600 W.
    single = Shorted(phases=1, volts_per_rpm=1, resistance_ohm=5, reactance_ohm_per_rpm=0.08, cable_ohm=1)
    assert single.torque(np.array(100.0)) == pytest.approx(57.30, abs=0.01)


def test_the_virya_5s_short_circuit_is_that_worked_by_hand():
    found = calculated("virya-5", {"stop.brake_torque_nm": 0})
    # The gap gives 9.39 × (0.402/0.4 + 0.598/8.7) = 10.08, and a slot 17.55/(3 × 6.65) + 1.95/4.95 = 1.273.
    # Six coils of 140 turns and 0.18 m then have 6 × 140² × μ0 × 0.18 × 12.63 H.
    assert phase_inductance_h(found.layout.generator, 140) == pytest.approx(0.336, abs=0.001)
    # The peak is 3·p·ψ²/(2·L), with 17 pairs of poles and ψ = 280 V over 314 rad/s.
    assert found.stop.peak_torque_nm == pytest.approx(60.3, abs=0.1)
    assert found.stop.generator.cable_ohm == pytest.approx(2 * 0.021 * 16 / 1.5)
    assert stop_checks(found)[0].status == "fail"
    assert "TOO WEAK" in stopping_words(found)


@pytest.mark.parametrize("name", ["virya-5", "virya-5-steel"])
def test_a_weak_grooved_generator_gets_a_brake_with_its_parts_and_its_cores(name):
    found = calculated(name)
    brake = found.stop.motor_brake
    assert found.stop.stops_rotor and found.stop.share_without_brake < 0.2 and found.stop.weakest_share >= 1.25
    assert brake.torque_nm > found.model.peak_torque_nm
    assert {"motor-brake", "brake-switch", "brake-battery"} <= {each.id for each in wiring_supplies(found)}
    assert found.wiring.tower_cable.cores == 7
    assert "S3" in stopping_words(found) and not is_braked(found)
    assert [check.status for check in stop_checks(found)] == ["warn", "pass"]
    assert next(size for size in found.sizes if size.key == "stop.brake_torque_nm").source == "assumed"


def test_a_grooved_generator_that_measures_strong_needs_no_brake():
    found = calculated("virya-5", rows((20, 150), (60, 260), (240, 200)))
    assert found.stop.motor_brake is None and is_braked(found)


def test_the_shaft_brake_holds_until_the_standing_rotors_torque_passes_the_cords_allowable_pull():
    stop = calculated("virya-3.4").stop
    # The brake holds more than the cord, for which KD 634 allows 48.4 Nm. With 1 Nm of friction, against
    # Cq = 0.01175 on R = 1.7 m: V² = 49.4/(0.01175 × 0.6 × π × 1.7³).
    assert stop.stops_rotor and stop.holds_to_m_s == pytest.approx(21.31, abs=0.1)


@pytest.mark.parametrize(
    ("name", "settings", "expected"),
    [
        ("virya-0.98", {}, (True, False, "warn")),  # too weak, but small
        ("virya-1.5", {}, (False, False, "warn")),
        ("virya-7", {}, (False, False, "warn")),
        ("virya-7", {"matching.short_circuit": [[10, 10], [300, 300]]}, (True, False, "fail")),
        ("virya-7", rows((10, 900), (25, 900), (60, 400), (200, 120)), (True, False, "fail")),  # only holds
        ("virya-7", rows((30, 10), (100, 900), (200, 900)), (True, False, "fail")),  # never reaches a crawl
        ("virya-7", rows((20, 900), (90, 900), (110, 300), (130, 900), (200, 900)), (True, False, "fail")),  # a dip
        ("virya-7", rows((5, 200), (10, 400)), (False, False, "warn")),  # measured only at a crawl
        ("virya-7", rows((20, 600), (200, 600)), (True, True, "warn")),  # stops, but does not hold
        ("virya-7", rows((20, 900), (200, 900)), (True, True, "pass")),
        ("virya-7", {**rows((20, 900), (200, 900)), "site.survival_wind_m_s": 50}, (True, True, "warn")),
        ("virya-5", {"stop.brake_torque_nm": 20}, (True, False, "fail")),
        ("virya-5", {"stop.brake_torque_nm": 105}, (False, False, "warn")),
        ("virya-3.4", {"transmission.cord_diameter_mm": 10}, (True, False, "fail")),
        ("virya-3.4", {"transmission.cord_diameter_mm": 13}, (False, False, "warn")),
        ("virya-1.5", BENCH, (False, False, "warn")),  # its inductance may be anything
        ("virya-1.5", {**BENCH, "stop.resistance_ohm": 30.0}, (True, False, "fail")),
        ("virya-1.5", {**BENCH, "stop.test_rpm": 500, "stop.test_current_a": 13.5}, (True, True, "warn")),
        ("virya-1.5", {**BENCH, "stop.test_rpm": 500, "stop.test_current_a": 3}, (True, False, "fail")),
        ("virya-1.5", {**BENCH, "stop.test_rpm": 30, "stop.test_current_a": 0.98}, (False, False, "warn")),  # too slow
        ("virya-1.5", {**BENCH, "stop.inductance_mh": 10, "stop.poles": 4}, (True, True, "warn")),
        ("virya-1.5", {**BENCH, "stop.inductance_mh": 200, "stop.poles": 4}, (True, False, "fail")),
        ("virya-1.5", BATTERY, (False, False, "warn")),
        ("virya-1.5", {**BATTERY, "matching.inductance_mh": 0}, (True, True, "warn")),
        ("virya-1.5", {**BATTERY, "matching.resistance_ohm": 20.0}, (True, False, "fail")),
        ("virya-1.5", {"matching.kind": "none"}, (False, False, "warn")),
    ],
)
def test_the_verdict(name, settings, expected):
    assert outcome(name, settings) == expected


def test_two_rows_far_apart_do_not_flatter_a_falling_torque():
    # 3000 W at both speeds is 191 Nm at 150 rpm; a straight torque would give 573 Nm.
    assert of_table([(30, 3000), (300, 3000)]).weakest(np.array(150.0)) == pytest.approx(191, abs=0.1)


def test_a_table_that_is_no_batterys_says_nothing_of_the_short_circuit():
    cubic = [[100, 1, 0], *([rpm, 330 * (rpm / 575) ** 3, 280 * (rpm / 575) ** 3] for rpm in (200, 400, 575, 700))]
    assert calculated("virya-1.5", {"matching.table": cubic}).stop.basis == "none"


def test_the_brake_that_the_check_asks_for_stops_the_rotor():
    weak = {"matching.short_circuit": [[10, 10], [300, 300]]}
    torque = float(stop_checks(calculated("virya-7", weak))[0].message.rpartition("= ")[2].rstrip("."))
    found = calculated("virya-7", {**weak, "stop.brake_torque_nm": torque})
    assert found.stop.stops_rotor and found.wiring.tower_cable.cores == 6
    assert "Leave both closed" in stopping_words(found)
    assert "only while the brake's battery lasts" in stopping_words(found)


def test_a_stop_that_is_stronger_than_the_load_case_warns():
    assert stop_checks(calculated("virya-5", {"stop.brake_torque_nm": 400}))[1].status == "warn"


@pytest.mark.parametrize(
    ("name", "settings", "key"),
    [
        ("virya-1.5", {"stop.volts_per_rpm": 0.1}, "stop.resistance_ohm"),
        ("virya-1.5", {**BENCH, "stop.test_rpm": 500}, "stop.test_current_a"),
        ("virya-1.5", {**BENCH, "stop.inductance_mh": 5}, "stop.poles"),
        ("virya-1.5", {**BENCH, "stop.test_rpm": 500, "stop.test_current_a": 40}, "at most 16.4 A"),
        ("virya-0.98", {"stop.brake_torque_nm": 5}, "no shaft end"),
        ("virya-3.4", {"stop.brake_torque_nm": 50}, "no shaft end"),
    ],
)
def test_figures_that_cannot_be_are_refused(name, settings, key):
    with pytest.raises(DesignError, match=key):
        calculated(name, settings)

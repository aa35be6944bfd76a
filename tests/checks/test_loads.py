"""A load or winding that cannot work fails, a doubtful one warns, and the cure that is named works."""

import pytest
from verdicts import cure_of, verdict


@pytest.mark.parametrize(
    ("name", "settings", "id", "status"),
    [
        ("virya-1.5", {"rotor.sticking_torque_nm": 3}, "matching.start", "fail"),
        ("virya-1.5", {}, "matching.start", "warn"),
        ("virya-3.4", {"rotor.sticking_torque_nm": 9, "matching.kind": "none"}, "matching.start", "fail"),
        ("virya-3.4", {"blade.tip_angle_deg": 0}, "matching.start", "fail"),
        ("virya-3.4", {"blade.tip_angle_deg": 40}, "rotor.power", "fail"),
        ("virya-3.4", {"blade.tip_angle_deg": 40, "rotor.method": "estimate"}, "rotor.power", "fail"),
        ("virya-5", {"blade.tip_angle_deg": 13}, "rotor.power", "warn"),
        ("virya-5", {"matching.voltage_v": 48, "matching.dump_voltage_v": 52}, "matching.voltage", "fail"),
        ("virya-5", {"generator.open_voltage_v": 100}, "matching.voltage", "fail"),
        ("virya-5", {"matching.frequency_hz": 60}, "matching.voltage", "warn"),
        ("virya-5", {}, "matching.motor", "warn"),
        ("virya-5", {"matching.static_head_share": 1, "matching.dump_voltage_v": 1000}, "matching.frequency", "warn"),
        ("virya-5", {"generator.test_voltage_v": 0.5}, "generator.wire", "fail"),
        ("virya-5", {"generator.test_voltage_v": 6}, "generator.wire", "warn"),
        ("virya-5", {"generator.test_voltage_v": 30}, "generator.current", "fail"),
        ("virya-5", {"generator.length_mm": 120}, "generator.current", "warn"),
        ("virya-5", {"generator.poles": 24}, "generator.cogging", "warn"),
        ("virya-7", {"resistors.resistance_ohm": 0.05}, "matching.resistor-start", "fail"),
        ("virya-7", {"resistors.resistance_ohm": 0.05}, "matching.resistor-torque", "fail"),
        ("virya-7", {"resistors.resistance_ohm": 22}, "matching.resistor-start", "warn"),
        ("virya-5", {"vane.stop_angle_deg": 15}, "vane.swing", "fail"),
        ("virya-5", {"vane.stop_angle_deg": 1}, "vane.swing", "warn"),
        ("virya-5", {"vane.thickness_mm": 22}, "vane.swing", "fail"),
        ("virya-3.4", {"vane.material": "galvanised steel", "vane.thickness_mm": 4}, "vane.weight", "fail"),
        ("virya-5", {"vane.thickness_mm": 15}, "vane.weight", "warn"),
        ("virya-5", {"vane.thickness_mm": 5}, "vane.weight", "warn"),
    ],
)
@pytest.mark.sweep
def test_the_named_cure_makes_the_check_pass(name, settings, id, status):
    check = verdict(name, settings, id)
    assert check.status == status
    assert verdict(name, settings | cure_of(check), id).status == "pass"


@pytest.mark.parametrize(
    ("name", "settings", "id", "status"),
    [
        ("virya-1.5", {"matching.table": [[2000, 10, 0], [3000, 500, 300]]}, "matching.power", "fail"),
        ("virya-5", {"generator.test_voltage_v": 900}, "generator.test-voltage", "warn"),
        ("virya-7", {"matching.rated_torque_nm": 100}, "matching.torque", "fail"),
        ("virya-0.98", {"vane.height_mm": 6000}, "vane.swing", "fail"),  # it hangs on the ground
        (
            "virya-5",
            {"resistors.resistance_ohm": 900, "resistors.voltage_v": 900, "resistors.speed_rpm": 176},
            "matching.resistor-voltage",
            "fail",
        ),
    ],
)
def test_what_cannot_work_does_not_pass(name, settings, id, status):
    assert verdict(name, settings, id).status == status


def test_a_wrong_voltage_is_told_the_turns_that_suit():
    check = verdict("virya-5", {"matching.voltage_v": 48, "matching.dump_voltage_v": 52}, "matching.voltage")
    assert "30 turns" in check.message  # KD 614's 140 turns, times 48/230


def test_a_heavy_vane_fails_the_strength_and_thin_air_does_not_save_a_thin_spoke():
    heavy = {"vane.material": "galvanised steel", "vane.thickness_mm": 2}
    assert verdict("virya-3.4", heavy, "strength.stopped").value == pytest.approx(4 * 68, rel=0.03)
    for density in (1.2, 0.93):
        check = verdict("virya-5", {"spoke.thickness_mm": 8, "air.density_kg_m3": density}, "strength.stopped")
        assert (check.status, check.value) == ("fail", pytest.approx(284, abs=1))


def test_the_strength_is_judged_at_the_resistors_speed_too():
    with_them, without = (verdict("virya-7", each, "strength.fatigue") for each in ({}, {"resistors.kind": "none"}))
    assert with_them.value > 1.1 * without.value

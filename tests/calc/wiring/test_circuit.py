import pytest
from published import calculated
from verdicts import verdict

from virya_cad.assemblies.wiring import stopping_words, voltage_warning, wiring_supplies
from virya_cad.calc.wiring.currents import _inverter
from virya_cad.errors import DesignError


@pytest.mark.parametrize(
    ("name", "connection", "wires", "can_kill"),
    [
        ("virya-0.98", None, 2, False),
        ("virya-1.5", "delta", 3, False),
        ("virya-5", "star", 4, True),
        ("virya-7", "star", 3, True),
    ],
)
def test_the_wires_are_those_of_the_reports(name, connection, wires, can_kill):
    wired = calculated(name).wiring
    assert (wired.connection, wired.wires, wired.can_kill) == (connection, wires, can_kill)
    assert wired.tower_cable.cores == wires + can_kill + 2 * (name == "virya-5")  # the earth, and the brake
    assert ("ELECTRICIAN" in voltage_warning(wired)) == can_kill
    assert wired.tower_cable.diameter_mm < wired.pin_bore_mm
    marks = {each.name.split()[0] for each in wiring_supplies(calculated(name))}
    assert marks >= {"W1", "W2", "S1", "V1", "F1", "A1", "R1", "E1"}


def test_a_pump_on_a_shaft_has_no_circuit():
    assert calculated("virya-3.4").wiring is None


def test_the_current_of_the_kd_763_generator_at_its_rated_torque():
    """The maker gives 449.4 Nm, 12.83 A and 450 V at 250 rpm."""
    assert _inverter(450 / 250, 250, 449.4, True).line_current_a == pytest.approx(12.83, rel=0.01)


def test_the_loss_of_a_battery_cable_by_hand():
    wired = calculated("virya-1.5", wiring__distance_m=25, wiring__ground_cable_mm2=4).wiring
    amperes = wired.at_full_power.power_w / 26
    assert wired.ground_cable.loss_percent == pytest.approx(100 * amperes * (50 * 0.021 / 4) / 26, rel=0.01)


def test_a_cable_is_marked_as_assumed_only_where_we_chose_it():
    supplies = wiring_supplies(calculated("virya-1.5", wiring__ground_cable_mm2=4))
    orders = {each.id: each.specification for each in supplies}
    assert "2 × 4 mm²" in orders["ground-cable"] and "* mm²" in orders["tower-cable"]


@pytest.mark.parametrize(("section", "bore"), [(4, 30), (25, 55)])  # cables of Ø12.6 and Ø25.7
def test_the_duct_is_twice_as_wide_as_its_cable(section, bore):
    supplies = wiring_supplies(calculated("virya-1.5", wiring__ground_cable_mm2=section))
    assert f"Ø{bore}* inside" in next(each.specification for each in supplies if each.id == "ground-cable")


def test_a_longer_way_or_a_lower_voltage_takes_a_thicker_cable():
    usual = calculated("virya-1.5").wiring.ground_cable.section_mm2
    assert calculated("virya-1.5", wiring__distance_m=100).wiring.ground_cable.section_mm2 >= 6 * usual
    assert calculated("virya-1.5", matching__battery_v=13).wiring.ground_cable.section_mm2 >= 3 * usual


@pytest.mark.parametrize(
    ("name", "settings", "id", "status"),
    [
        ("virya-1.5", {"arm.pin_bore_mm": 6}, "wiring.pin-bore", "fail"),
        ("virya-7", {"wiring.tower_cable_mm2": 1}, "wiring.tower-cable.current", "fail"),
        ("virya-1.5", {"wiring.ground_cable_mm2": 1}, "wiring.ground-cable.current", "fail"),
        ("virya-1.5", {"wiring.ground_cable_mm2": 2.5, "wiring.distance_m": 80}, "wiring.ground-cable.loss", "warn"),
        ("virya-1.5", {"wiring.ground_cable_mm2": 2.5, "wiring.distance_m": 500}, "wiring.ground-cable.loss", "fail"),
    ],
)
def test_a_bad_cable_is_caught(name, settings, id, status):
    assert (verdict(name, {}, id).status, verdict(name, settings, id).status) == ("pass", status)


def test_a_dynamo_is_not_trusted_to_stop_the_rotor():
    assert "TOO WEAK" in stopping_words(calculated("virya-0.98"))
    assert "NOT PROVEN" in stopping_words(calculated("virya-1.5"))


@pytest.mark.parametrize(
    ("name", "settings", "key"),
    [
        ("virya-1.5", {"wiring__star_point": True}, "wiring.star_point"),
        ("virya-5", {"wiring__connection": "delta"}, "wiring.connection"),
        ("virya-7", {"wiring__phases": 1}, "wiring.phases"),
        ("virya-1.5", {"wiring__tower_cable_mm2": 3}, "wiring.tower_cable_mm2"),
    ],
)
def test_a_circuit_that_cannot_be_is_refused(name, settings, key):
    with pytest.raises(DesignError, match=key):
        calculated(name, **settings)

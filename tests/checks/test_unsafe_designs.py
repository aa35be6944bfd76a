"""Designs that once passed every check, and what the verdict says of itself."""

import re

import pytest
from click.testing import CliRunner
from verdicts import cure_of, verdict, verdicts

from virya_cad import calculate, load_design
from virya_cad.checks.scope import stands
from virya_cad.cli import virya

WEAK_HEAD = {
    **{"arm.pin_mm": 12, "arm.pin_bore_mm": "auto", "bracket.thickness_mm": 2, "bracket.backing_plate": False},
    **{"tower.kind": "pipe", "tower.pipes_mm": [[33.7, 12000]]},
}
WISHFUL = {"spoke.thickness_mm": 7, "loads.thrust_coefficient": 0.3, "loads.yaw_rate_rad_s": 0}
OLD_NEW = """
[rotor]
diameter_mm = 3400
blades = 3
tip_speed_ratio = 4.5
[blade]
kind = "cambered"
width_mm = 208
root_radius_mm = 450
thickness_mm = 3
[spoke]
width_mm = 60
thickness_mm = 8
[assumed]
"sized by virya new" = ["spoke.width_mm", "spoke.thickness_mm"]
"""


def failed(checks):
    return {id for id, check in checks.items() if check.status == "fail"}


@pytest.mark.sweep
def test_a_weak_head_fails_at_pin_plate_and_tower_and_keeps_its_sizes():
    checks = verdicts("virya-5", WEAK_HEAD)
    assert {"structure.head-pin", "structure.bracket", "structure.tower-top-pipe"} <= failed(checks)
    layout = calculate(load_design("virya-5", WEAK_HEAD)).layout
    assert (layout.head.pivot.pin, layout.head.bracket.thickness, layout.tower.pipes) == (12, 2, ((33.7, 12000),))
    assert "storm.support" in failed(checks) and re.search(r"The tower stands \d\b", stands(list(checks.values())))


def test_tiny_hub_bolts_fail_and_name_a_bolt_that_holds():
    check = verdict("virya-5", {"hub.bolt": "M3"}, "structure.hub-bolts")
    assert check.status == "fail" and list(cure_of(check)) == ["hub.bolt"]
    assert verdict("virya-5", cure_of(check), "structure.hub-bolts").status == "pass"


def test_wishful_loads_are_named_and_do_not_save_the_spoke():
    checks = verdicts("virya-5", WISHFUL)
    assert "structure.spoke" in failed(checks) and checks["loads.eased"].status == "warn"
    assert all(key in checks["loads.eased"].message for key in WISHFUL if key.startswith("loads."))


def test_a_file_from_an_earlier_virya_new_is_told_what_to_set_to_auto(tmp_path):
    (path := tmp_path / "old.toml").write_text(OLD_NEW)
    check = verdict(str(path), {}, "fatigue.spoke")
    assert check.status == "warn" and cure_of(check) == {"spoke.thickness_mm": "auto"}
    assert verdict(str(path), cure_of(check), "fatigue.spoke").status == "pass"


@pytest.mark.parametrize("command", [["check"], ["build", "--only", "dxf"]])
@pytest.mark.sweep
def test_the_terminal_says_what_was_not_checked(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run = CliRunner().invoke(virya, [*command, "virya-0.98", "--set", "site.survival_wind_m_s=45"])
    words = " ".join(run.output.split())
    assert run.exit_code == 0
    for expected in ("survival wind is 45", "The tower stands", "Not checked:", "the soil", "IEC 61400-2"):
        assert expected in words


def test_the_first_sheet_states_the_survival_wind(built):
    sheet = min((built("virya-3.4") / "sheets").glob("*.dxf")).read_text("utf-8")
    assert "survival wind is 42" in sheet and "Not checked" in sheet


def test_an_automatic_overlap_does_not_grow_for_an_inner_bolt_that_the_design_places():
    blade = calculate(load_design("virya-5", {"blade.overlap_mm": "auto"})).layout.rotor.blade
    assert 300 < blade.free_from - blade.root < 500

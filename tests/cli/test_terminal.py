"""The tables of `virya calc` and `virya check`."""

import re

import pytest

from virya_cad.calc.calculation import calculate
from virya_cad.checks.check import at_least, at_most, skipped, told
from virya_cad.cli.terminal import print_calculation, print_checks
from virya_cad.design.loading import built_in_names, load_design

MARKUP = "[bold]Mill[/red] :smile:"


@pytest.fixture
def printed(capsys, monkeypatch):
    def output(function, argument, columns=80):
        monkeypatch.delenv("FORCE_COLOR", raising=False)
        monkeypatch.setenv("COLUMNS", str(columns))
        function(argument)
        return capsys.readouterr().out

    return output


@pytest.mark.parametrize("columns", [40, 80, 100, 200])
def test_no_number_is_cut_off_at_any_width(printed, columns):
    calculation = calculate(load_design("virya-7", {"head.rated_wind_m_s": 20}))
    text = printed(print_calculation, calculation, columns)
    assert max(map(len, text.splitlines())) <= min(max(columns, 80), 100)
    words = set(text.split())
    assert {f"{max(wind.power_w):.0f}" for wind in calculation.curves.winds[4:]} <= words
    assert {f"{wind.speed_rpm[-1]:.1f}" for wind in calculation.curves.winds} <= words


@pytest.mark.parametrize("name", built_in_names())
def test_every_windmill_shows_its_stations_and_assumed_sizes(printed, name):
    calculation = calculate(load_design(name))
    text = printed(print_calculation, calculation)
    assert len(re.findall(r"^[A-Z] \d\.\d{3} ", text, re.MULTILINE)) == len(calculation.stations)
    assert [size.key for size in calculation.sizes if size.source == "assumed" and size.key not in text] == []


def test_the_tables_have_the_figures_of_kd_634(printed):
    text = " ".join(printed(print_calculation, calculate(load_design("virya-3.4"))).split())
    for figures in ("B 1.460 3.865 9.7 2.68 2.5 0.85", "Thrust on one blade 65.4 N", "175 rpm", "280.2", "369 mm"):
        assert figures in text


def test_users_text_is_never_markup(printed):
    text = printed(print_calculation, calculate(load_design("virya-1.5", {"name": MARKUP, "description": MARKUP})))
    assert text.count(MARKUP) == 2
    text = printed(print_checks, [skipped(MARKUP, f"{MARKUP}\x1b[2J")])
    assert text.count(MARKUP) == 3
    assert "\x1b" not in text


def test_checks_show_their_figures_and_the_cure_of_a_failure(printed):
    good = at_most("strength.running", 76.48, 230, "N/mm²", "Stress", "Take more steel")
    bad = at_least("clearance.tower", 40, 65.5, "mm", "Gap", "Tilt the shaft")
    text = " ".join(printed(print_checks, [good, bad]).split())
    assert "pass strength.running 76.48 230 153.5 N/mm²" in text
    assert "fail clearance.tower 40 65.5 −25.5 mm" in text
    assert "Gap. Tilt the shaft. Not checked:" in text and "Checks: 1 passed, 1 failed. Not fit for manufacture" in text
    assert "Not fit" not in printed(print_checks, [good])


def test_calc_leads_with_the_storm_and_calls_the_other_members_steady(printed):
    calculation = calculate(load_design("virya-5"))
    text = " ".join(printed(print_calculation, calculation).split())
    running = int(calculation.storm.rotor_running_m_s)
    assert text.index(f"The blades may bend in gusts over {running} m/s") < text.index("Key figures")
    assert f"Rotor, running {running} the spoke" in text
    assert "Members in the steady cases only" in text and "for a survival wind" not in text


def test_checks_lead_with_the_headline_and_never_end_in_a_bare_success(printed):
    weak = at_least("storm.rotor-running", 17, 42, "m/s", "Gust", "Lower it", "warn")
    text = " ".join(printed(print_checks, [told(weak, "The blades may bend.")]).split())
    assert text.startswith("The blades may bend.")
    assert text.endswith("No check failed, but it does not stand this site's storms.")

"""The handbook's rules for a forecast, and its inspections."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from handbook.test_handbook import pack_of, table, text_of
from published import calculated

from virya_cad.handbook import write_handbook
from virya_cad.handbook.storms import Forecasts, forecasts

DAYS = {"hours": 1 / 24, "days": 1, "months": 365 / 12, "years": 365}
RATINGS = {"rotor_running_m_s": 21, "support_running_m_s": 33, "rotor_stopped_m_s": 41, "support_stopped_m_s": 46}
STOP = {"is_known": True, "stops_rotor": True, "holds_to_m_s": 60}


@pytest.mark.parametrize(
    ("ratings", "stop", "expected"),
    [
        ({}, {}, (16, 32)),
        ({"support_running_m_s": 19}, {}, (15, 32)),
        ({"support_stopped_m_s": 36}, {}, (16, 28)),
        ({}, {"holds_to_m_s": 26}, (16, 20)),
        ({}, {"holds_to_m_s": 12}, (None, 16)),
        ({}, {"holds_to_m_s": None}, (None, 16)),
        ({}, {"is_known": False, "stops_rotor": False}, (None, 16)),
        ({}, {"stops_rotor": False}, (None, 16)),
        ({"rotor_stopped_m_s": 18}, {}, (None, 14)),
    ],
)
def test_the_forecasts_are_four_fifths_of_the_least_rating_that_counts(ratings, stop, expected):
    real = calculated("virya-5")
    found = SimpleNamespace(storm=replace(real.storm, **RATINGS | ratings), stop=replace(real.stop, **STOP | stop))
    assert forecasts(found) == Forecasts(*expected)


def test_it_opens_with_what_it_stands_and_says_when_to_act(tmp_path):
    pack = pack_of("virya-5")
    write_handbook(tmp_path / "a.pdf", pack)
    text, rule = text_of(tmp_path / "a.pdf"), forecasts(pack.calculation)
    assert text.index("It does not stand this site's storms. The blades may bend") < text.index(
        "The rotor and the head"
    )
    for action, wind in (("Stop the rotor", rule.stop_m_s), ("Lower the tower", rule.lower_m_s)):
        assert f"{action} before gusts of {wind}* m/s ({wind * 36 // 10} km/h)" in text
    assert [words for words in ("battery lasts", "too often to be practical", "virya new") if words not in text] == []
    assert "run through a storm" not in text
    assert "Leave both closed" in text and "S1 holds it" not in text  # the stop's wind counts on the brake


def test_a_stop_that_is_not_proven_is_not_relied_on(tmp_path):
    write_handbook(tmp_path / "a.pdf", pack_of("virya-1.5"))
    text = text_of(tmp_path / "a.pdf")
    assert "do not rely on it" in text and "Stop the rotor before gusts" not in text


def test_a_part_is_inspected_and_renewed_well_within_its_life():
    pack = pack_of("virya-5")
    lives = {life.member.name: 365 * life.years for life in pack.calculation.analysis.lives.values()}
    rows = table(pack, "The parts that crack first").rows
    assert [row[0] for row in rows] == sorted((name for name in lives if lives[name] < 40 * 365), key=lives.get)
    for name, _, _, *spans in rows:
        _, interval, renewal = (int(count) * DAYS[unit] for count, unit in (span.split() for span in spans))
        assert interval <= min(lives[name] / 10, 365.01) and lives[name] / 3 <= renewal <= lives[name] / 2

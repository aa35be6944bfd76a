"""The chapter "The storm that it stands", read back from the page."""

import math

import pytest
from published import calculated
from report.reading import page_texts

from virya_cad.checks.check import at_least, told
from virya_cad.report import write_report
from virya_cad.report.chapters.storm import member_table, stopped_caveat, storm
from virya_cad.report.chapters.tower import tower
from virya_cad.report.kit import Formula, Graph


def test_the_chapter_follows_the_first_page_and_rounds_no_rating_up(tmp_path):
    found = calculated("virya-5")
    weak = at_least("storm.rotor-running", 15, 42, "m/s", "Gust", "Lower it", "warn")
    write_report(tmp_path / "a.pdf", found, [told(weak, "The blades may bend.")])
    first, second, *_ = page_texts(tmp_path / "a.pdf")
    assert "No check failed, but it does not stand this site's storms. The blades may bend." in first
    ratings = found.storm
    days = f"on about {ratings.rotor_running_days_a_year:.0f} days a year"
    assert f"Rotor, running {math.floor(ratings.rotor_running_m_s)} the spoke {days}" in second
    assert f"Support, stopped {math.floor(ratings.support_stopped_m_s)} " in second
    assert [words for words in ("OpenFAST", "No VIRYA was measured", "survived 26 m/s") if words not in second] == []


def test_what_it_says_of_the_virya_1_5_is_true():
    ratings = calculated("virya-1.5").storm
    assert ratings.rotor_running_m_s < 20 and ratings.rotor_running_by == "spoke"


def test_every_member_is_listed_and_the_weak_ones_stand_out():
    found = calculated("virya-3.4")
    table = member_table(found)
    assert len({row[0] for row in table.rows}) == len(found.storm.members)
    assert {"Spoke", "Cross strip"} <= {table.rows[index][0] for index in table.bold_rows}


def test_the_graph_folds_the_spoke_near_its_plastic_moment():
    """By hand, the VIRYA-5's spoke yields at 520 Nm and folds at 1.5 times that. Its pull takes a little off."""
    moments, _ = (block for block in storm(calculated("virya-5")) if isinstance(block, Graph))
    marks = [curve.y[0] for curve in moments.curves if curve.pen == "points"]
    assert marks == pytest.approx([780, 780], rel=0.15)


def test_a_stop_that_is_not_proven_qualifies_the_stopped_ratings():
    assert "not proven" in stopped_caveat(calculated("virya-1.5"))


def test_the_foundation_is_worked_out_for_the_gusts_too():
    margins = [
        each for each in tower(calculated("virya-5")) if isinstance(each, Formula) and "overturning" in each.what
    ]
    assert ["in the gust on" in each.what for each in margins] == [False, True]

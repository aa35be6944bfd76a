"""The README's table of what the built-ins stand is current."""

import math
from pathlib import Path

import pytest
from published import calculated

from virya_cad.checks.storm_words import duration
from virya_cad.design.loading import built_in_names


@pytest.mark.parametrize("name", built_in_names())
def test_each_row_has_todays_ratings_and_life(name):
    storm, text = calculated(name).storm, (Path(__file__).parents[1] / "README.md").read_text("utf-8")
    ratings = " | ".join(
        str(math.floor(each)) for each in (storm.rotor_running_m_s, storm.rotor_stopped_m_s, storm.support_m_s)
    )
    (row,) = (line for line in text.splitlines() if line.startswith(f"| `{name}` | {ratings} |"))
    assert duration(storm.life_years) in row

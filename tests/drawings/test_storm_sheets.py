"""The storm on sheet 1, and on the sheet for a tower of one's own."""

import numpy as np
import pytest
from drawings.test_assembly_sheet import INFO, MESHES, PAGES, STAND
from published import calculated

from virya_cad.calc.storm.life import LOADS
from virya_cad.checks.check import at_least, told
from virya_cad.drafting.primitives import Text
from virya_cad.drawings.assembly.sheet import assembly_page
from virya_cad.drawings.tower.loads import loads_page, yearly_on_top


def texts(page):
    return [item for item in page.items if isinstance(item, Text)]


def rows_of(page, name):
    """The numbers beside each cell of that name, from the top down."""
    found = texts(page)
    cells = sorted((each for each in found if each.text == name), key=lambda each: -each.at[1])
    beside = ([each for each in found if each.at[1] == cell.at[1] and each.at[0] > cell.at[0]] for cell in cells)
    return [[float(each.text.replace("−", "-")) for each in row] for row in beside]


@pytest.mark.parametrize(("wind", "title"), [(17, "IT DOES NOT STAND THIS SITE'S STORMS"), (50, "WHAT IT STANDS")])
def test_the_first_sheet_has_the_headline_over_its_parts_list(wind, title):
    check = told(at_least("storm.rotor-running", wind, 42, "m/s", "Gust", "Lower it", "warn"), "The blades may bend.")
    heights = {each.text: each.at[1] for each in texts(assembly_page(STAND, MESHES, INFO, PAGES, 1, [check]))}
    assert heights[title] > heights["The blades may bend."] > heights["Parts list"]


def test_the_towers_maker_gets_the_gusts_the_stuck_head_and_the_factor():
    found = calculated("virya-5", tower__kind="own")
    page = loads_page(found, INFO)
    (_, furled), (_, running), (_, stopped) = (
        rows_of(page, name) for name in ("Furled, steady wind", "Gust, running", "Gust, stopped")
    )
    assert stopped[0] == 42 and running[0] == pytest.approx(1.5 * found.storm.rotor_running_m_s, abs=0.06)
    assert min(running[2], stopped[2]) > furled[2] / 2 and running[3] > furled[3]
    together, greatest = rows_of(page, "Stuck head, turning")
    assert greatest[0] == pytest.approx(1.2 * found.storm.stuck_turning_wind_m_s, abs=0.06)
    assert np.hypot(*together[:2]) == pytest.approx(greatest[2], abs=1.5)
    words = " ".join(each.text for each in texts(page))
    assert "at least 1.35*" in words and "2.71 for m = 3" in words and "Life" not in words
    assert rows_of(page, "Welds, threads: m = 3")[0][:4] == np.ceil(yearly_on_top(found.analysis)[0].round(3)).tolist()


def test_the_yearly_ranges_on_the_top_hold_those_of_the_rotor_and_not_its_weight():
    analysis = calculated("virya-5", tower__kind="own").analysis
    down, level, bending, _ = yearly_on_top(analysis).T
    thrust, pitching = (analysis.yearly_ranges[:, LOADS.index(load)] for load in ("thrust", "pitching"))
    assert (level > 0.99 * thrust).all() and (level < 2 * thrust).all() and (bending > 0.99 * pitching).all()
    assert (down < 0.5 * 9.81 * analysis.frame.mass_kg).all()

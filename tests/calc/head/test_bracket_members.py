"""The bracket's formulas, against stresses that CalculiX found in solid models."""

import math
import re
import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from virya_cad import calculate, load_design
from virya_cad.calc.head.bracket_members import bracket_members, on_pillow_blocks
from virya_cad.calc.structure.wrench import Wrench

PLATES = tomllib.loads(Path(__file__).with_name("calculix.toml").read_text(encoding="utf-8"))["plate"]
SINGLE = np.diag([1e3, 1e3, 1e3, 1e5, 1e5, 1e5])


@pytest.fixture(scope="module", params=PLATES, ids=lambda plate: f"{plate['design']}-{PLATES.index(plate)}")
def solved(request):
    """The plate as it was solved, whatever the sizes round it have become since."""
    plate = request.param
    head = calculate(load_design(plate["design"], plate["settings"])).layout.head
    holes = tuple(map(tuple, plate.get("holes", head.bracket.holes)))
    bracket = replace(head.bracket, bounds=tuple(plate["bounds"]), holes=holes)
    if "backing" in plate:
        bracket = replace(bracket, backing=replace(bracket.backing, thickness=plate["backing"]))
    return plate, replace(head, bracket=bracket)


def running(plate, times=1.0):
    load = times * np.array([plate["load"]])
    return Wrench(load[:, :3], 1000 * load[:, 3:])


def greatest(head, carried):
    return np.max([mode.stress.mpa for mode in bracket_members(head, carried)[0].modes], axis=0)


def stresses(head, carried):
    return [mode.stress for member in bracket_members(head, carried) for mode in member.modes]


def test_under_running_loads_the_formula_is_near_calculix(solved):
    plate, head = solved
    assert 0.9 <= greatest(head, running(plate))[0] / plate["running"] <= 1.5


def test_no_single_load_is_missed(solved):
    plate, head = solved
    holes = head.bracket.holes[:2] if head.bracket.kind == "bearings" else head.bracket.holes
    loads = Wrench(SINGLE[:, :3], SINGLE[:, 3:]).about((-np.mean([x for x, _ in holes]), 0, 0))
    ratios = greatest(head, loads) / plate["single"]
    assert ratios.min() > 0.65
    assert ((ratios[3:5] > 0.9) & (ratios[3:5] < 1.65)).all()  # the moments that bend the plate, and size it


def test_stresses_grow_as_the_loads_do(solved):
    plate, head = solved
    once, thrice = ([each.mpa[0] for each in stresses(head, running(plate, times))] for times in (1, -3))
    assert thrice == pytest.approx([3 * each for each in once])


def test_each_printed_formula_gives_its_stress(solved):
    plate, head = solved
    for stress in stresses(head, running(plate)):
        numbers = {symbol: float(np.ravel(value)[0]) for symbol, value in stress.values.items()}
        text = re.sub(r"\[(.+?)\]", lambda found, numbers=numbers: repr(numbers[found[1]]), stress.expression)
        text = text.translate(str.maketrans({"√": "sqrt", "²": "**2", "·": "*", "π": "pi"}))
        assert eval(text, {"sqrt": math.sqrt, "pi": math.pi}) == pytest.approx(stress.mpa[0])


def test_a_weight_ahead_of_the_pillow_blocks_lifts_the_rear_one():
    bracket = calculate(load_design("virya-3.4")).layout.head.bracket
    front, rear = bracket.holes[0][0], bracket.holes[2][0]
    place = (front + (front - rear) / 2, 0, bracket.block.height + bracket.thickness / 2)
    blocks = on_pillow_blocks(bracket, Wrench.at(place, np.array([[0.0, -100.0, 0.0]])))
    assert [block.force[0, 1] for block in blocks] == pytest.approx([-150, 50])

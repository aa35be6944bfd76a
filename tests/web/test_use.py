"""The bars and colours that show how much of its limit each member uses."""

import fnmatch
import re

import pytest

from virya_cad import calculate, load_design
from virya_cad.assemblies.windmill import assemble
from virya_cad.calc.structure.member import Member
from virya_cad.checks.check import at_most
from virya_cad.design.loading import built_in_names
from virya_cad.web.use import BROKEN, HIGH, LOW, bars, part_colours

# Members name these although some designs, or all, have no such part.
ABSENT = re.compile(r"generator(-feet)?|vane-frame|clamping-strip|axle-extension|pillow-block")
CHECKS = [
    at_most("structure.arm", 30, 100, "N/mm²", "Arm, running", ""),
    at_most("structure.pin", 150, 100, "N/mm²", "<i>Pin, stopped", "Thicken it"),
    at_most("structure.weld", 90, 100, "N/mm²", "Weld, running", ""),
    at_most("fatigue.weld", 60, 50, "N/mm²", "Weld, range", "Thicken it", "warn"),
    at_most("structure.droop", 9, 10, "mm", "Droop", ""),
]


@pytest.mark.parametrize("name", built_in_names())
def test_members_name_real_parts(name):
    calculation = calculate(load_design(name))
    real = {part.id for part, _ in assemble(calculation).quantities()}
    named = {part for member in calculation.analysis.judged.members for part in member.parts}
    assert [part for part in named if not fnmatch.filter(real, part) and not ABSENT.fullmatch(part)] == []


def test_a_part_of_several_members_takes_the_worst():
    parts = {"arm": ("pipe", "ri*"), "pin": ("pin",), "weld": ("pipe", "pin")}
    members = [Member(id, id, ids, ()) for id, ids in parts.items()]
    assert part_colours(members, CHECKS, ["pipe", "ring", "pin", "other"]) == {
        "ring": LOW.colour,
        "pipe": HIGH.colour,
        "pin": BROKEN["fail"].colour,
    }


def test_bars_are_sorted_to_the_scale_of_the_limit_and_say_their_verdict():
    head, *rows, _ = bars(CHECKS)
    limit = float(re.search(r"--limit:([\d.]+)%", head)[1])
    widths = [float(re.search(r"width:([\d.]+)%", row)[1]) / limit for row in rows]
    assert widths == pytest.approx([1.5, 0.9, 0.3], rel=2e-3)
    assert "in steady wind" in head and "does not mean that the member stands a storm" in head
    assert "fails" in rows[0] and "<i>" not in rows[0]
    assert "holds" in rows[1] and "warns 120 %" in rows[1]

"""The chapter "From blade to tower", worked through by hand."""

import re
from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from report.reading import page_texts, worked_out
from reportlab.platypus import Paragraph

from virya_cad.calc.calculation import calculate
from virya_cad.calc.structure.states import RANGES
from virya_cad.checks.eased import eased_checks
from virya_cad.checks.resizing import Resizer
from virya_cad.checks.scope import NO_STANDARD, NOT_CHECKED, member_checks, name_of, use_of
from virya_cad.checks.structure import structure_checks
from virya_cad.design.loading import built_in_names, load_design
from virya_cad.drafting import fonts
from virya_cad.report import style, write_report
from virya_cad.report.chapters.structure import structure
from virya_cad.report.chapters.structure.free_body import free_body
from virya_cad.report.chapters.structure.members import formula
from virya_cad.report.graph import dense
from virya_cad.report.kit import Formula, Sketch, Table
from virya_cad.report.sketch import Drawn

VARIANTS = {
    "thin pin": ("virya-5", {"arm.pin_mm": 20, "arm.pin_bore_mm": "auto"}),
    "limp": ("virya-3.4", {"spoke.thickness_mm": 4}),
    "other side": ("virya-3.4", {"head.side": "right"}),
}
DESIGNS = [*built_in_names(), *VARIANTS]


@cache
def calculated(name):
    return calculate(load_design(*VARIANTS.get(name, (name,))))


@cache
def checked(name):
    return [*eased_checks(calculated(name)), *structure_checks(calculated(name), Resizer(calculated(name)))]


@cache
def blocks(name, kind):
    return [block for block in structure(calculated(name)) if isinstance(block, kind)]


def rows(name, caption):
    (table,) = (table for table in blocks(name, Table) if table.caption.startswith(caption))
    return {row[0]: row[1:] for row in table.rows}


@pytest.mark.parametrize("name", DESIGNS)
def test_the_printed_numbers_of_every_mode_give_its_stress_in_every_state(name):
    judged, wrong = calculated(name).analysis.judged, set()
    for member in judged.members:
        worst = judged.worst(member)
        for mode in member.modes:
            for row, stress in enumerate(mode.stress.mpa.tolist()):
                if judged.states.cases[row] in RANGES and not mode.endurance:
                    continue
                printed = formula(replace(worst, mode=mode, row=row, stress=stress))
                if worked_out(printed.numbers) != pytest.approx(stress, rel=1e-3, abs=1e-6):
                    wrong.add((member.id, mode.stress.expression))
    assert wrong == set()


@pytest.mark.parametrize("name", ["virya-1.5", "thin pin", "limp"])
def test_overview_and_formulas_agree_with_the_checks(name):
    overview, formulas = rows(name, "Every member"), {each.lead: each for each in blocks(name, Formula)}
    checks = member_checks(checked(name))
    assert len(overview) == len(formulas) == len(checks) > 15
    for check in checks:
        _, stress, limit, used, said = overview[name_of(check)]
        assert (float(stress), float(limit)) == pytest.approx((check.value, check.limit), rel=5e-3, abs=5e-3)
        assert used == f"{100 * use_of(check):.0f} %"
        assert said == {"pass": "holds", "warn": "warns", "fail": "fails"}[check.status]
        printed = formulas[f"{name_of(check)},"]
        assert printed.result == pytest.approx(check.value, abs=1e-5)
        for sum_, result in re.findall(r"([\d.]+ [/×] [\d.]+) = ([\d.]*\d)", printed.remark):
            assert worked_out(sum_) == pytest.approx(float(result), rel=5e-3)


@pytest.mark.parametrize("name", DESIGNS)
def test_the_loads_in_the_picture_add_up_to_those_on_the_tower(name):
    body = free_body(calculated(name).analysis)
    forces = (*body.weights, body.thrust, body.side_force, body.drag, body.vane_force)
    moment = sum(np.cross((load.at - body.top_force.at) / 1000, load.vector) for load in forces)
    moment += body.torque.vector + body.pitching.vector + body.yawing.vector
    printed = [worked_out(cell) for cell in rows(name, "On the tower's top")["Furled"]]
    assert sum(load.vector for load in forces) == pytest.approx(printed[:3], abs=0.51)
    assert moment == pytest.approx(printed[3:], abs=0.051)


def test_the_running_case_has_the_loads_of_kd_634_and_the_storm_its_pressure():
    loads = rows("virya-3.4", "The greatest loads")
    assert (float(loads["Running"][0]), float(loads["Running"][2])) == pytest.approx((3 * 65.4, 175.1), abs=0.5)
    assert float(loads["Furled"][-1]) == pytest.approx(0.6 * 42**2, abs=0.5)
    assert float(loads["Gust, stopped"][-2]) == 42
    assert loads["Stuck head, stopped"][2] == "–" and float(loads["Stuck head, turning"][2]) > 175
    assert [name for name in loads if "life" in name.lower() or name == "Storm"] == []
    assert "only a floor" in rows("virya-3.4", "The cases")["Furled"][0]


def test_the_fatigue_table_gives_each_life_and_calls_no_short_lived_member_sound():
    spoke = rows("virya-5", "Ranges of stress")["Spoke"]
    assert re.fullmatch(r"\d+ (days|months)", spoke[-1]) and "holds" not in spoke


@pytest.mark.parametrize("name", DESIGNS)
def test_no_label_of_the_picture_touches_a_line_or_another_label(name):
    fonts.register()
    assert len(blocks(name, Sketch)) == 2
    for sketch in blocks(name, Sketch):
        drawn = Drawn(sketch, Paragraph("", style.CAPTION))
        lines = np.vstack([dense(np.array(stroke.points)) for stroke in sketch.strokes])
        assert np.ptp(lines[:, 0]) < style.WIDTH
        places = list(drawn.places())
        assert [label.text for label, at, half, _ in places if (abs(lines - at) < half).all(axis=1).any()] == []
        for (first, at, half, _), (second, other, its_half, _) in combinations(places, 2):
            assert (abs(at - other) > half + its_half).any(), (first.text, second.text)


def test_the_verdict_has_its_scope_and_the_list_of_checks_keeps_what_is_broken(tmp_path):
    write_report(tmp_path / "report.pdf", calculated("thin pin"), checked("thin pin"))
    first, *others = page_texts(tmp_path / "report.pdf")
    said = ("Not fit for manufacture", "structure.head-pin", *NOT_CHECKED, NO_STANDARD)
    assert [words for words in said if words not in first] == []
    text = " ".join(others)
    assert any("from the side" in page and "from above" in page and "from memory" in page for page in others)
    assert "head-pin Head pin," in text
    assert "rear-pipe Rear pipe," not in text

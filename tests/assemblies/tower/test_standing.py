"""Towers that no built-in has go together, and their sheets and lists say what a builder needs."""

import csv
from functools import cache

import pytest
from drawings.completeness import missing_sizes
from rotors import mesh_of, solid_of

from virya_cad import calculate, load_design
from virya_cad.assemblies.windmill import assemble
from virya_cad.checks.interference import interference_checks
from virya_cad.drafting.frame import SheetInfo
from virya_cad.drafting.space import collisions
from virya_cad.drawings.book import Sources, page_numbers, sheets
from virya_cad.drawings.tower.raising import raising_page

INFO = SheetInfo("Test", "0123abcd", "test/part", 2, 9)
TOWERS = {
    "three legs": ("virya-1.5", {"tower.kind": "lattice", "tower.legs": 3, "tower.lattice_height_mm": 6500}),
    "spliced, with a shaft": ("virya-3.4", {"tower.kind": "pipe", "tower.pipes_mm": [[88.9, 2500], [165.1, 6500]]}),
    "crane": ("virya-1.5", {"tower.raising": "crane"}),
    "own": (
        "virya-1.5",
        {"tower.kind": "own", "tower.outline_mm": [[0, 48.3], [1200, 48.3], [1200, 200], [6000, 700]]},
    ),
}


@cache
def windmill(name):
    calculation = calculate(load_design(*TOWERS[name]))
    return calculation, assemble(calculation)


def text_of(name, key):
    calculation, assembly = windmill(name)
    (sheet,) = (each for each in sheets(calculation, assembly) if each.key == key)
    page = sheet.draw(INFO, Sources({}, page_numbers(calculation, assembly), []))
    assert (page.width, collisions(page)) == (420, [])
    return " ".join(text.text for text in page.texts)


@pytest.mark.parametrize("name", ["three legs", "spliced, with a shaft", "own"])
@pytest.mark.sweep
def test_it_goes_together(name):
    _, assembly = windmill(name)
    parts = [part for part, _ in assembly.quantities()]
    checks = interference_checks(assembly, {part.id: mesh_of(part.body) for part in parts})
    assert [check.message for check in checks if check.status == "fail"] == []
    own = [part for part in parts if part.id.startswith(("tower-", "concrete"))]
    assert [solid_of(part.body).Volume() for part in own] == pytest.approx(
        [part.body.volume_mm3 for part in own], rel=0.02
    )


@pytest.mark.parametrize("name", ["three legs", "spliced, with a shaft"])
def test_each_of_its_parts_can_be_made_from_its_sheet(name):
    calculation, assembly = windmill(name)
    listed = {sheet.key: sheet for sheet in sheets(calculation, assembly)}
    drawn = cache(lambda id: listed[f"part:{id}"].draw(INFO, None))
    below = (child for child, _ in assembly.children if child.id in ("tower", "foundation"))
    parts = [part for child in below for part, _ in child.quantities() if part.role != "bought"]
    assert [part.id for part in parts if not part.id.startswith("tower-")] == []
    faults = {part.id: missing_sizes(part, drawn(part.sheet_id)) + collisions(drawn(part.sheet_id)) for part in parts}
    assert {id: found for id, found in faults.items() if found} == {}


def test_equal_braces_are_one_part_and_all_share_one_sheet():
    straight = {"tower.kind": "lattice", "tower.top_width_mm": 400, "tower.foot_width_mm": 400}
    for assembly, most in (
        (assemble(calculate(load_design("virya-1.5", straight))), 4),
        (windmill("three legs")[1], 30),
    ):
        braces = [part for part, _ in assembly.quantities() if part.id.startswith("tower-brace-")]
        assert 1 < len(braces) == len({part.body for part in braces}) <= most
        assert {part.sheet_id for part in braces} == {"tower-braces"}


def test_the_raising_sheet_has_its_gear_its_ground_and_its_wind():
    text = text_of("three legs", "layout:raising")
    assert [
        words for words in ("gin pole", "Winch rope", "winch's anchor", "clear", "under 5 m/s") if words not in text
    ] == []
    text = text_of("crane", "layout:raising")
    assert "CRANE" in text and "gin pole" not in text


def test_the_sheet_for_ones_own_tower_has_the_loads_of_the_json():
    text, (calculation, _) = text_of("own", "layout:tower-loads"), windmill("own")
    assert "WAS NOT CHECKED" in text and "Ø700" in text
    for load in calculation.as_dict()["structure"]["tower_top"]:
        row = " ".join(str(round(each) + 0).replace("-", "−") for each in (*load["force_n"], *load["moment_nm"]))
        assert f" {row} " in text, load["case"]


def test_the_list_gives_concrete_and_reinforcement(built):
    with open(built("virya-0.98") / "bom.csv", encoding="utf-8-sig", newline="") as file:
        rows = {row["id"]: row for row in csv.DictReader(file)}
    assert "C20/25, 0.45 m³: 850* × 850* × 600*" in rows["concrete"]["standard"]
    bars = rows["reinforcing-bar"]
    assert "Ø10* × 730*" in bars["standard"]
    assert float(bars["mass_total_kg"]) == pytest.approx(
        int(bars["quantity"]) * 0.73 * 0.617, rel=0.01
    )  # kg/m, by table


@pytest.mark.parametrize("height", [12_000, 18_000, 30_000])
def test_the_clear_ground_leaves_room_to_read_the_rigging(height):
    page = raising_page(calculate(load_design("virya-7", {"tower.height_mm": height})), INFO)
    (caption,) = (text.text for text in page.texts if text.text.startswith("FROM THE SIDE"))
    assert height / float(caption.split(":")[1].rstrip(")")) >= 75
    assert collisions(page) == []

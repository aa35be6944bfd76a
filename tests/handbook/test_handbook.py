import json
import re

import pypdfium2 as pdfium
import pytest
from published import calculated
from rotors import mesh_of

from virya_cad.assemblies.windmill import assemble
from virya_cad.checks.verdicts import run_checks
from virya_cad.drawings.book import page_numbers
from virya_cad.handbook import Pack, handbook_blocks, write_handbook
from virya_cad.nesting import plan_stock
from virya_cad.report.kit import Drawing, Graph, Table

CHAPTERS = (
    "Safety|Before a storm|Siting|What to buy|Tools and jigs|The order of work|Balancing|Raising|Wiring|First start|"
    "Stopping"
)


def pack_of(design, **settings):
    calculation = calculated(design, **settings)
    whole = assemble(calculation)
    meshes = {part.id: mesh_of(part.body) for part, _ in whole.quantities()}
    checks = run_checks(calculation, whole, None)
    return Pack(calculation, whole, plan_stock(whole), checks, meshes, page_numbers(calculation, whole))


def text_of(path):
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pdfium.PdfDocument(path)).split())


def table(pack, caption):
    return next(each for each in handbook_blocks(pack) if isinstance(each, Table) and each.caption.startswith(caption))


def test_a_build_has_its_handbook_and_its_sheet_numbers_are_right(built):
    folder = built("virya-3.4")
    manifest, text = json.loads((folder / "manifest.json").read_text()), text_of(folder / "handbook.pdf")
    pages = {sheet["id"]: sheet["page"] for sheet in manifest["sheets"]}
    assert "handbook.pdf" in manifest["files"] and 8 <= len(pdfium.PdfDocument(folder / "handbook.pdf")) <= 14
    assert f"Drilling jig ({pages['drilling-jig']})" in text and f"are on sheet {pages['raising']}" in text
    assert manifest["fingerprint"] in text and "NOT FIT" not in text
    assert f"Spoke {pages['spoke']} Stress in the spoke" in text  # among the parts that crack first


def test_it_has_every_chapter_and_the_designs_own_numbers(tmp_path):
    pack = pack_of("virya-1.5")
    write_handbook(tmp_path / "a.pdf", pack)
    titles = [mark.get_title().partition("  ")[2] for mark in pdfium.PdfDocument(tmp_path / "a.pdf").get_toc()]
    assert titles[1:] == [*CHAPTERS.split("|"), "Maintenance", "Cracks", "Fault finding"]
    assert sum(isinstance(block, Drawing | Graph) for block in handbook_blocks(pack)) >= 6
    _, _, watts, volts, amperes = map(float, table(pack, "What to expect").rows[-1])
    assert (watts, volts) == (pytest.approx(160, rel=0.05), 26)  # KD 465
    assert amperes == pytest.approx(watts / volts, abs=0.06)


def test_the_order_of_work_leads_to_every_sheet_of_a_part_or_an_assembly():
    pack, named = pack_of("virya-3.4"), set()
    rows = table(pack, "From the first cut").rows
    for first, last in re.findall(r"(\d+)(?:–(\d+))?", " ".join(cell for row in rows for cell in row[2:5])):
        named |= set(range(int(first), int(last or first) + 1))
    others = {key for key, number in pack.pages.items() if number not in named}
    assert others == {"list:contents", "list:buying", "list:bolts", "check:clearance", "layout:raising"}
    names = [row[1] for row in rows]
    assert names.index("Foundation") < names.index("Vane arm") < names.index("Head") < names.index("Windmill")


def test_a_failed_design_and_a_tower_of_ones_own_are_told(tmp_path):
    settings = {"tower__kind": "own", "arm__pin_bore_mm": 6, "name": "<b>A & ~B~", "matching__kind": "none"}
    write_handbook(tmp_path / "a.pdf", pack_of("virya-1.5", **settings))
    text = text_of(tmp_path / "a.pdf")
    for words in ("Do not build", "wiring.pin-bore", "NOT FIT", "tower is your own", "<b>A & ~B~", "names none"):
        assert words in text

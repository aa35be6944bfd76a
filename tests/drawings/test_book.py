"""The sheets of the real windmills."""

import json

import numpy as np
import pypdfium2 as pdfium
import pytest
from drawings.completeness import missing_sizes
from drawings.sample_parts import SAMPLES
from manifold3d import Manifold

from virya_cad import calculate, load_design
from virya_cad.assemblies.assembly import Assembly, Placed
from virya_cad.assemblies.windmill import assemble
from virya_cad.checks.check import Check
from virya_cad.drawings.book import drawn_pages, write_book
from virya_cad.drawings.layer.frame import STAMP, SheetInfo
from virya_cad.drawings.layer.space import collisions
from virya_cad.drawings.parts.page import part_page
from virya_cad.geometry.body import Mesh

INFO = SheetInfo("Test", "0123abcd", "test/part", 2, 9)
BUILT_IN = ["virya-0.98", "virya-1.5", "virya-3.4", "virya-5", "virya-5-steel", "virya-7"]
DESIGNS = [
    *((name, {}) for name in BUILT_IN),
    ("virya-5", {"rotor.rotation": "left"}),
    ("virya-7", {"rotor.rotation": "left", "head.side": "left"}),
    ("virya-5", {"head.side": "left", "vane.height_mm": 1500}),
    ("virya-3.4", {"rotor.diameter_mm": 3000, "rotor.blades": 4, "blade.width_mm": 180}),
]


@pytest.mark.parametrize(("name", "settings"), DESIGNS)
def test_every_part_can_be_made_from_its_sheet(name, settings):
    quantities = assemble(calculate(load_design(name, settings))).quantities()
    plain = [(part, count) for part, count in quantities if part.id != "armature"]  # see test_generator_sheets.py
    pages = {part: part_page(part, count, INFO) for part, count in plain if part.role != "bought"}
    faults = {part.id: missing_sizes(part, page) + collisions(page) for part, page in pages.items()}
    assert "blade" in faults
    assert {name: found for name, found in faults.items() if found} == {}
    assert {(page.width, page.height) for page in pages.values()} == {(420, 297)}


def test_the_book_has_each_part_on_the_page_that_the_manifest_gives(built):
    folder = built("virya-3.4")
    document = pdfium.PdfDocument(folder / "drawings.pdf")
    titles = [mark.get_title() for mark in document.get_toc()]
    assert len(titles) == len(document)
    for part in json.loads((folder / "manifest.json").read_text())["parts"]:
        text = document[part["page"] - 1].get_textpage().get_text_range()
        assert titles[part["page"] - 1] == f"{part['page']}  {part['name']}"
        assert f"{part['page']} of {len(document)}" in text
        assert STAMP not in text


def test_the_general_arrangement_comes_first_and_claims_no_mass(built):
    document = pdfium.PdfDocument(built("virya-3.4") / "drawings.pdf")
    texts = [page.get_textpage().get_text_range() for page in document]
    assert "Ø3400" in texts[0] and "Rv = " in texts[0]
    assert texts[0].count(" kg") == texts[0].count(" kg without tower pipe") == 1
    weldment = next(text for text in texts if "/vane-arm" in text)
    assert "45°" in weldment and "15°" in weldment and "kg without" not in weldment


@pytest.mark.parametrize(("status", "stamped"), [("warn", False), ("fail", True)])
def test_a_failed_check_stamps_every_sheet(tmp_path, status, stamped):
    cube = Manifold.cube((40, 20, 60)).to_mesh64()
    meshes = {"block": Mesh(np.array(cube.vert_properties), np.array(cube.tri_verts, dtype=np.int64), np.arange(12))}
    assembly = Assembly("stand", "Stand", (Placed(SAMPLES["block"]),))
    check = Check(id="strength.running", status=status, value=2, limit=1, margin=-1, unit="", message="Too weak")
    calculation = calculate(load_design("virya-1.5"))
    write_book(tmp_path / "book.pdf", calculation, drawn_pages(calculation, assembly, meshes, [check]))
    texts = [page.get_textpage().get_text_range() for page in pdfium.PdfDocument(tmp_path / "book.pdf")]
    assert [STAMP in text for text in texts] == [stamped] * 3

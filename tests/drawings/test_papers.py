import json
import re
from collections import Counter

import pypdfium2 as pdfium
import pytest
from published import calculated
from rotors import mesh_of

from virya_cad import build
from virya_cad.assemblies.windmill import assemble
from virya_cad.drafting.frame import OTHER_PAPERS, SheetInfo
from virya_cad.drafting.space import collisions
from virya_cad.drawings.book import Sources, page_numbers, sheets

SIZES = {"a4": (297, 210), "letter": (279.4, 215.9), "tabloid": (431.8, 279.4)}
QUICK = [("virya-5", "letter", False)]
SLOW = [("virya-1.5", "tabloid", True), ("virya-3.4", "a4", True), ("virya-5-steel", "letter", True)]


def dimensions(pages):
    return {each.text: each.value for page in pages for each in page.dimensions}


def lost(usual, pages):
    """A view that is no longer broken off gives its holes from the centre line, in place of from an end."""
    kept = dimensions(pages)
    from_ends = {round(abs(a - b) / 2, 2) for a in kept.values() for b in kept.values()}
    return [text for text, size in dimensions([usual]).items() if text not in kept and round(size, 2) not in from_ends]


@pytest.mark.parametrize(
    ("name", "paper", "is_whole"), [*QUICK, *(pytest.param(*each, marks=pytest.mark.sweep) for each in SLOW)]
)
def test_every_sheet_is_laid_out_anew_and_loses_nothing(name, paper, is_whole):
    calculation = calculated(name)
    whole = assemble(calculation)
    meshes = {part.id: mesh_of(part.body) for part, _ in whole.quantities() if is_whole}
    sources = Sources(meshes, page_numbers(calculation, whole), [])
    for sheet in (each for each in sheets(calculation, whole) if is_whole or not each.meshes_needed):
        usual, first = (
            sheet.draw(SheetInfo("T", "0", "t/p", 2, 9, True, "A", each), sources)
            for each in (None, OTHER_PAPERS[paper])
        )
        pages = (first, *first.more)
        assert {(page.width, page.height) for page in pages} == {SIZES[paper]}
        assert [fault for page in pages for fault in collisions(page)] == [], sheet.key
        assert min(text.size for page in pages for text in page.texts) * 72 / 25.4 >= 7
        assert all(any("NOT FIT" in text.text for text in page.texts) for page in pages)
        assert lost(usual, pages) == [], sheet.key
        before, after = (
            Counter(re.findall(r"[a-z]{5,}", " ".join(t.text for p in each for t in p.texts)))
            for each in ([usual], pages)
        )
        assert set(before) - set(after) <= {"continued", "margin", "check", "template", "Print"}, sheet.key


@pytest.mark.sweep
def test_a_build_on_a4_has_true_scales_and_its_manifest_finds_the_pages(tmp_path):
    folder = build("virya-0.98", tmp_path, only="pdf", drawings_paper="A4").folder
    manifest, document = json.loads((folder / "manifest.json").read_text()), pdfium.PdfDocument(folder / "drawings.pdf")
    assert {tuple(map(round, page.get_size())) for page in document} == {(842, 595)}
    assert len(document) == len(list(folder.glob("sheets/*.dxf"))) > len(manifest["sheets"])
    for part in manifest["parts"]:
        text = document[part["page"] - 1].get_textpage().get_text_range()
        assert part["name"].split()[0] in text and f"{part['sheet']} of {len(manifest['sheets'])}" in text
    page = document[next(part["page"] for part in manifest["parts"] if part["id"] == "blade") - 1]
    (reduction,) = re.findall(r"FLAT BLANK +\(1:([\d.]+)\)", page.get_textpage().get_text_range())
    widths = [(right - left) * 25.4 / 72 for left, _, right, _ in (each.get_bounds() for each in page.get_objects())]
    assert any(abs(width - 312 / float(reduction)) < 0.6 for width in widths)  # the blank's length


@pytest.mark.sweep
def test_a_brace_is_sent_to_the_page_with_its_length_also_after_a_build_of_other_files(tmp_path):
    for only in ("pdf", "dxf"):
        folder = build("virya-5", tmp_path, only=only, drawings_paper="letter").folder
        manifest = json.loads((folder / "manifest.json").read_text())
        texts = [page.get_textpage().get_text_range() for page in pdfium.PdfDocument(folder / "drawings.pdf")]
        braces = [part for part in manifest["parts"] if part["id"].startswith("tower-brace")]
        assert {part["page"] for part in braces} - {sheet["page"] for sheet in manifest["sheets"]}
        assert [part["id"] for part in braces if part["name"] not in texts[part["page"] - 1]] == []

"""The contents, the exploded views and the circuit."""

import re

import pypdfium2 as pdfium
import pytest
from drawings.sample_parts import SAMPLES
from drawings.test_book import INFO
from published import calculated
from rotors import mesh_of

from virya_cad.assemblies.assembly import Assembly, Placed
from virya_cad.assemblies.instances import distinct_assemblies
from virya_cad.assemblies.windmill import assemble
from virya_cad.assemblies.wiring import wiring_supplies
from virya_cad.design.loading import built_in_names
from virya_cad.drafting.space import collisions
from virya_cad.drawings.assembly.exploded import PICTURES_AREA, best_view, exploded
from virya_cad.drawings.assembly.items import listed_items
from virya_cad.drawings.book import drawn_pages
from virya_cad.drawings.circuit import circuit_diagram, circuit_page


def test_the_contents_list_every_sheet(built):
    document = pdfium.PdfDocument(built("virya-3.4") / "drawings.pdf")
    contents = " ".join(document[1].get_textpage().get_text_range().split())
    assert [title for mark in document.get_toc() if (title := " ".join(mark.get_title().split())) not in contents] == []


def test_the_revision_stands_on_every_sheet_and_changes_the_fingerprint():
    calculation, block = calculated("virya-1.5", revision="C2"), SAMPLES["block"]
    pages = drawn_pages(calculation, Assembly("stand", "Stand", (Placed(block),)), {"block": mesh_of(block.body)}, [])
    assert all("Revision|C2" in "|".join(text.text for text in page.texts) for page in pages)
    assert calculation.design.fingerprint != calculated("virya-1.5").design.fingerprint


@pytest.mark.parametrize("name", built_in_names())
@pytest.mark.sweep
def test_every_item_is_seen_in_a_stage_of_its_own_assembly(name):
    whole = assemble(calculated(name))
    meshes = {part.id: mesh_of(part.body) for part, _ in whole.quantities()}
    unseen = {}
    for assembly in distinct_assemblies(whole):
        stages, seen = exploded(assembly, meshes), set()
        for stage in stages:
            seen |= set(best_view(stage, PICTURES_AREA / len(stages))[1].showing) & set(stage.items)
        unseen[assembly.id] = [
            item.subject.id for item in listed_items(assembly) if item.quantity and item.number not in seen
        ]
        unseen[assembly.id] += [stage.title for stage in stages if stage.title == "The rest"]
    assert {id: items for id, items in unseen.items() if items} == {}


@pytest.mark.parametrize("name", ["virya-0.98", "virya-1.5", "virya-5", "virya-7"])
def test_the_diagram_and_its_list_have_the_same_devices(name):
    calculation = calculated(name)
    drawn = {
        item.text
        for item in circuit_diagram(calculation, 1).items
        if re.fullmatch(r"[A-Z]\d", getattr(item, "text", ""))
    }
    listed = {each.name.split()[0] for each in wiring_supplies(calculation)}
    assert drawn - {"G1"} == listed - {"Cable"}
    page = circuit_page(calculation, INFO)
    assert (collisions(page), page.width) == ([], 594 if calculation.stop.motor_brake else 420)

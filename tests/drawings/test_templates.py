"""templates.pdf and the nesting plan, measured in the written files."""

import ctypes
import math
import re
from functools import cache
from itertools import combinations

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw
import pytest
import shapely

from virya_cad import calculate, load_design
from virya_cad.assemblies.assembly import Assembly, Placed
from virya_cad.assemblies.windmill import assemble
from virya_cad.catalogue.materials import MATERIALS
from virya_cad.checks.check import at_most
from virya_cad.drafting.primitives import Box, Line, Text, trace
from virya_cad.drawings.nesting_plan import write_nesting_plan
from virya_cad.drawings.templates import write_templates
from virya_cad.drawings.templates.book import part_templates, template_pages
from virya_cad.errors import DesignError
from virya_cad.geometry.outline import Hole, circle, on_circle, rectangle
from virya_cad.geometry.pipe import Mitre, PinHole, Tube
from virya_cad.geometry.sheet import Sheet
from virya_cad.nesting import plan_stock
from virya_cad.parts.part import Part

MM = 25.4 / 72
FAILED = [at_most("strength.blade", 2, 1, "", "Stress", "Thicken it")]
PAPER_MM = {"A4": (297, 210), "Letter": (279.4, 215.9)}


@cache
def windmill(name):
    calculation = calculate(load_design(name))
    return calculation, assemble(calculation)


def alone(*bodies):
    parts = (Part(f"p{n}", f"Sample {n}", body, MATERIALS["aluminium"]) for n, body in enumerate(bodies))
    return Assembly("kit", "Kit", tuple(map(Placed, parts)))


def printed(path, assembly, paper="A4", checks=()):
    write_templates(path / "t.pdf", windmill("virya-0.98")[0], assembly, checks, paper)
    return pdfium.PdfDocument(path / "t.pdf")


def words(page):
    return " ".join(page.get_textpage().get_text_range().split())


def paths(page):
    """The points of each path, in millimetres on the paper."""
    found = []
    for item in page.get_objects([raw.FPDF_PAGEOBJ_PATH]):
        matrix, points = item.get_matrix(), []
        for index in range(raw.FPDFPath_CountSegments(item)):
            x, y = ctypes.c_float(), ctypes.c_float()
            raw.FPDFPathSegment_GetPoint(raw.FPDFPath_GetPathSegment(item, index), x, y)
            points.append(matrix.on_point(x.value, y.value))
        found.append(np.array(points) * MM)
    return found


def sized(found, width, height, least_points=0):
    """The middles of the paths of this size, from left to right."""
    right = [p for p in found if len(p) >= least_points and np.allclose(np.ptp(p, axis=0), (width, height), atol=0.03)]
    return np.array(sorted(tuple((p.min(0) + p.max(0)) / 2) for p in right))


def shows_whole(box, hole):
    return shapely.Polygon(box.corners).contains(shapely.Point(hole.x, hole.y).buffer(hole.diameter / 2))


def circles(found, diameter):
    return sized(found, diameter, diameter, 12)


@pytest.mark.parametrize("paper", PAPER_MM)
def test_the_print_is_full_size_and_not_mirrored(tmp_path, paper):
    body = Sheet(rectangle(0.0, 0.0, 200.0, 90.0), 2.0, (Hole(30.0, 20.0, 10.0), Hole(170.0, 65.0, 6.0)))
    document = printed(tmp_path, alone(body), paper)
    found = paths(document[1])
    corner = sized(found, 200, 90)[0] - (100, 45)
    assert circles(found, 10)[0] - corner == pytest.approx((30, 20), abs=0.02)
    assert circles(found, 6)[0] - corner == pytest.approx((170, 65), abs=0.02)
    assert b"/PrintScaling /None" in (tmp_path / "t.pdf").read_bytes()


@pytest.mark.parametrize(("name", "paper"), [("virya-0.98", "A4"), ("virya-5", "Letter"), ("virya-5-steel", "A4")])
def test_a_windmill_takes_some_tens_of_pages_with_check_bars_and_margins(tmp_path, name, paper):
    document = printed(tmp_path, windmill(name)[1], paper, FAILED)
    assert 5 < len(document) < 100
    assert len(list(document.get_toc())) == len(document)
    for page in document:
        size, found = np.array(page.get_size()) * MM, paths(page)
        assert size == pytest.approx(PAPER_MM[paper], abs=0.01)
        assert len(sized(found, 100, 2.5)) == len(sized(found, 2.5, 100)) == 1
        assert np.vstack(found).min() > 9.99 and (np.vstack(found) < size - 9.99).all()
        assert "NOT FIT FOR MANUFACTURE" in words(page) and "do not scale" in words(page)
    page = int(re.search(r"Front pipe \S+ 1 (\d+)", words(document[0]))[1])
    assert "wrap for the bevel" in words(document[page - 1])


def test_tiles_joined_at_their_diamonds_give_the_whole_part(tmp_path):
    body = Sheet(rectangle(0.0, 0.0, 420.0, 130.0), 2.0, (Hole(25.0, 30.0, 10.0), Hole(400.0, 100.0, 6.0)))
    _, first, second = printed(tmp_path, alone(body))
    assert "tile 1 of 2" in words(first) and "to 2" in words(first) and "tile 2 of 2" in words(second)
    shifts = sized(paths(first), 8, 8) - sized(paths(second), 8, 8)
    assert len(shifts) == 2 and shifts[0] == pytest.approx(shifts[1], abs=0.01)
    apart = circles(paths(second), 6)[0] + shifts[0] - circles(paths(first), 10)[0]
    assert apart == pytest.approx((375, 70), abs=0.03)


@pytest.mark.parametrize("width", [60.0, 120.0])  # the wider one is printed turned
def test_an_extract_laid_by_its_arrows_on_the_scribed_lines_puts_the_hole_in_its_place(tmp_path, width):
    body = Sheet(rectangle(-1500.0, 0.0, 1500.0, width), 2.0, (Hole(233.0, 47.0, 10.0),))
    document = printed(tmp_path, alone(body))
    assert len(document) <= 4
    (page,) = [page for page in document if len(circles(paths(page), 10))]
    found = paths(page)
    hole = circles(found, 10)[0]
    stated = re.search(r"extract 2 of 3 .*? cross (\d+) from edge A and (\d+) from B", words(page))
    arrows = [p for p in found if len(p) == 3 and np.allclose(sorted(np.ptp(p, axis=0)), (2, 3), atol=0.01)]
    to_a, to_b = arrows[2:4]  # drawn in this order, after those of extract 1
    away = np.array([(arrow[0] + arrow[2]) / 2 - arrow[1] for arrow in (to_a, to_b)]) / 3
    assert np.linalg.det(away) == pytest.approx(1, abs=0.01)  # not mirrored
    # Each arrow lies on the line that is located from the other edge.
    beyond = np.array([(hole - to_b[1]) @ away[0], (hole - to_a[1]) @ away[1]])
    assert beyond + np.array(stated.groups(), float) == pytest.approx((1733, 47), abs=0.03)


@pytest.mark.parametrize("name", ["virya-0.98", "virya-1.5", "virya-3.4", "virya-5", "virya-5-steel", "virya-7"])
def test_every_drilled_hole_is_on_a_template_and_no_text_touches_anything(name):
    calculation, assembly = windmill(name)
    for part, _ in assembly.quantities():
        if part.role != "bought" and isinstance(part.body, Sheet):
            boxes = [each.box for each in part_templates(part, Box(0, 0, 270, 170)) if not each.sketch]
            for hole in (hole for hole in part.body.holes if (hole.x, hole.y) != (0, 0)):  # compasses draw that one
                assert any(box.overlaps(Box.around([(hole.x, hole.y)]).grown(0.1)) for box in boxes), part.id
                assert any(shows_whole(box, hole) for box in boxes), part.id
    for page in template_pages(calculation, assembly, [], "A4"):
        said = [text.text for text in page.texts]
        assert said.count("to A") == said.count("to B") == sum(", extract " in text for text in said), page.title
        ink = shapely.MultiLineString([trace(item) for item in page.items if isinstance(item, Line)])
        texts = [shapely.Polygon(item.corners()) for item in page.items if isinstance(item, Text)]
        assert not shapely.intersects(texts, ink).any(), page.title
        first, second = shapely.STRtree(texts).query(texts, predicate="intersects")
        assert list(first) == list(second), page.title


def test_the_hubs_five_holes_are_on_one_extract_and_on_no_other():
    strip = next(part for part, _ in windmill("virya-5")[1].quantities() if part.id == "spoke")
    holes = [hole for hole in strip.body.holes if abs(hole.x) < 60]
    _, *found = part_templates(strip, Box(0, 0, 270, 175))
    (middle,) = [each.box for each in found if each.box.overlaps(Box(-31, -31, 31, 31))]
    assert len(holes) == 5 and all(shows_whole(middle, hole) for hole in holes)


def test_a_bore_with_a_keyway_has_its_cross_and_its_size(tmp_path):
    wheel = next(part for part, _ in windmill("virya-3.4")[1].quantities() if part.id == "big-wheel")
    page = printed(tmp_path, Assembly("kit", "Kit", (Placed(wheel),)))[2]
    assert re.search(r"Ø30\*? bore", words(page))
    assert sized(paths(page), 34, 0)[0] == pytest.approx(sized(paths(page), 0, 34)[0], abs=0.01)


def test_a_large_wheel_is_located_from_its_centre(tmp_path):
    body = Sheet(circle(900.0), 4.0, on_circle(820.0, range(0, 360, 90), Hole(0.0, 0.0, 9.0)))
    document = printed(tmp_path, alone(body))
    assert len(document) <= 4
    assert sum(len(circles(paths(page), 9)) for page in document) == 4
    assert "from centre line A" in words(document[1])


def test_a_wrap_rolled_round_its_pipe_marks_the_plane_of_the_cut_and_the_drill(tmp_path):
    tube = Tube(60.0, 3.0, 900.0, Mitre(30.0, 40.0), PinHole(55.0, 24.0))
    found = paths(printed(tmp_path, alone(tube))[1])
    curve = max(found, key=lambda p: len(p) * np.ptp(p[:, 0]))
    assert np.ptp(curve[:, 0]) == pytest.approx(math.pi * 60.1, abs=0.01)

    def rolled(points):
        """Print outwards, the pipe's x up the page, and the left seam on +y. Right × up must point out of the pipe."""
        angle = (points[:, 0] - curve[0, 0]) / 30.05
        return np.column_stack([points[:, 1] - curve[:-1, 1].mean(), 30 * np.cos(angle), 30 * np.sin(angle)])

    start, right, up = rolled(curve[0] + np.array([(0, 0), (0.1, 0), (0, 0.1)]))
    assert np.cross(right - start, up - start)[1] > 0
    x, y, z = rolled(curve).T
    towards_long_point = y * math.cos(math.radians(40)) + z * math.sin(math.radians(40))
    assert x == pytest.approx(-towards_long_point * math.tan(math.radians(30)), abs=0.02)
    rims = [rolled(p) for p in found if len(p) > 100 and p is not curve]
    assert sorted(np.sign(rim[0, 2]) for rim in rims) == [-1, 1]
    assert all(np.hypot(rim[:, 0] - 55, rim[:, 1]) == pytest.approx(12, abs=0.02) for rim in rims)


@pytest.mark.parametrize("name", ["virya-0.98", "virya-3.4", "virya-5", "virya-7"])
@pytest.mark.parametrize("rotation", ["right", "left"])
def test_a_blade_shows_its_hand(tmp_path, name, rotation):
    """Seen from upwind with its tip to the right, a clockwise blade moves down; seen from its tip, to the left."""
    (tmp_path / "d.toml").write_text(f'extends = "{name}"\n[rotor]\nrotation = "{rotation}"\n')
    assembly = assemble(calculate(load_design(tmp_path / "d.toml")))
    blade = next(part for part, _ in assembly.quantities() if part.id == "blade")
    *flats, section = part_templates(blade, Box(0, 0, 270, 170))

    def place(template, text):
        return np.mean(next(label.along for label in template.labels if label.text == text), axis=0)

    middle = np.array(section.box.centre)
    wind_above = place(section, "windward side")[1] > middle[1]
    assert ((place(section, "leading edge")[0] < middle[0]) == wind_above) == (rotation == "right")
    flat, centre = flats[-1], Box(*blade.body.pattern().outline.bounds).centre
    if name == "virya-7":
        assert "becomes the outside" in flat.remarks[0]
        return
    assert place(flat, "outer end")[0] > centre[0]
    assert ((place(flat, "leading edge")[1] < centre[1]) == ("windward" in flat.remarks[0])) == (rotation == "right")


def test_a_long_list_of_contents_still_gives_the_right_pages(tmp_path):
    body = Sheet(rectangle(0.0, 0.0, 200.0, 120.0), 2.0, (Hole(30.0, 20.0, 10.0),))
    document = printed(tmp_path, alone(*[body] * 70))
    page = int(re.search(r"Sample 69 1 (\d+)", words(document[1]))[1])
    assert "Sample 69" in words(document[page - 1]) and page == len(document)


def test_an_unknown_paper_is_refused(tmp_path):
    with pytest.raises(DesignError, match="A4 or Letter"):
        printed(tmp_path, alone(), "A7")


def test_both_files_come_out_the_same_each_time_and_unstamped(tmp_path):
    calculation, assembly = windmill("virya-3.4")
    for run in "ab":
        write_templates(tmp_path / f"t{run}.pdf", calculation, assembly, [], "A4")
        write_nesting_plan(tmp_path / f"n{run}.pdf", calculation, plan_stock(assembly), [])
    for kind in "tn":
        assert (tmp_path / f"{kind}a.pdf").read_bytes() == (tmp_path / f"{kind}b.pdf").read_bytes()
        assert "NOT FIT" not in words(pdfium.PdfDocument(tmp_path / f"{kind}a.pdf")[0])


def test_the_nesting_plan_shows_each_sheet_its_cuts_and_the_bars(tmp_path):
    calculation, assembly = windmill("virya-3.4")
    plan = plan_stock(assembly, 40)
    write_nesting_plan(tmp_path / "n.pdf", calculation, plan, FAILED)
    document = pdfium.PdfDocument(tmp_path / "n.pdf")
    text = " ".join(map(words, document))
    assert all("NOT FIT FOR MANUFACTURE" in words(page) for page in document)
    assert all(layout.name in text for layout in plan.layouts)
    # 12 blades of 208 take 2496 of 2500 mm: one cut trims the end, and 11 part them.
    assert "10 × galvanised steel sheet, 3 × 1250 × 2500. Yield 99.8 %" in text
    assert "1 across 2496 1 2 across 208 11" in text
    assert re.search(r"flat bar 10 × 60 6000 \d+ 1[12] × 496\*? spoke", text)
    for page in document:
        boxes = [shapely.box(*item.get_bounds()) for item in page.get_objects([raw.FPDF_PAGEOBJ_TEXT])]
        assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
        assert shapely.box(20, 20, *(np.array(page.get_size()) - 20)).contains(shapely.union_all(boxes))

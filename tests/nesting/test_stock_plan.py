"""The stock plan, held against the reports' counts and against plane geometry."""

import math
import random
import re
from collections import Counter
from functools import cache

import pytest
import shapely

from virya_cad import calculate, load_design
from virya_cad.assemblies.assembly import Assembly, Placed
from virya_cad.assemblies.windmill import assemble
from virya_cad.catalogue.materials import MATERIALS
from virya_cad.errors import DesignError
from virya_cad.geometry.outline import Hole, Mark, circle, polygon, rectangle
from virya_cad.geometry.pipe import Mitre, Tube
from virya_cad.geometry.prism import Prism
from virya_cad.geometry.sheet import Sheet
from virya_cad.nesting import plan_stock
from virya_cad.parts.part import Part, Stock

STEEL = MATERIALS["hot-rolled steel"]
NAMES = ["virya-0.98", "virya-1.5", "virya-3.4", "virya-5", "virya-5-steel", "virya-7"]


@cache
def windmill(name):
    return assemble(calculate(load_design(name)))


def plate(id, length, width, role="made", material=STEEL):
    body = Sheet(rectangle(0.0, 0.0, length, width), 3.0)
    return Part(id, id, body, material, Stock("sheet", (3.0, width, length)), role=role)


def rod(id, length):
    return Part(id, id, Prism(circle(20.0), length), STEEL, Stock("round bar", (20.0, length)))


def kit(*parts, jigs=()):
    return Assembly("kit", "Kit", tuple(map(Placed, parts)), jigs=jigs)


def random_kit(seed):
    chance = random.Random(seed)
    kinds = [plate(f"p{n}", chance.uniform(60, 2900), chance.uniform(60, 900)) for n in range(chance.randint(1, 6))]
    kinds += [rod(f"r{n}", round(chance.uniform(20, 6000))) for n in range(3)]
    return kit(*(part for part in kinds for _ in range(chance.randint(1, 4))))


def records(table):
    header, rows = table
    return [dict(zip(header, row, strict=True)) for row in rows]


def shapes(layout):
    return [shapely.Polygon(pattern.outline.points(0.05)) for pattern in layout.patterns]


def assert_apart_and_on_the_sheet(layout, gap, margin):
    placed = shapes(layout)
    room = shapely.box(0, 0, layout.length_mm, layout.width_mm).buffer(1e-4 - margin, join_style="mitre")
    bought = shapely.box(0, 0, *layout.to_buy).buffer(1e-4 - margin, join_style="mitre")
    assert all(room.contains(shape) and bought.contains(shape) for shape in placed)
    grown = shapely.buffer(placed, gap / 2 - 1e-3)
    first, second = shapely.STRtree(grown).query(grown, predicate="intersects")
    assert list(first) == list(second)


def assert_shear_can_cut(layout):
    """Does the cuts: each must cross one loose piece from edge to edge, at its gauge, and free every part."""
    pieces = [(0, 0, layout.length_mm, layout.width_mm)]
    for cut in layout.cuts:
        axis = 0 if cut.across else 1
        for start, end in cut.lines:
            at = start[axis]
            assert end[axis] == at
            (piece,) = [
                each
                for each in pieces
                if each[axis] + 1e-7 < at < each[axis + 2] - 1e-7
                and abs(each[1 - axis] - start[1 - axis]) + abs(each[3 - axis] - end[1 - axis]) < 1e-5
            ]
            assert at - piece[axis] == pytest.approx(cut.gauge_mm)
            near, far = list(piece), list(piece)
            near[axis + 2] = far[axis] = at
            pieces.remove(piece)
            pieces += [tuple(near), tuple(far)]
    loose = [shapely.box(*piece).buffer(1e-4, join_style="mitre") for piece in pieces]
    parts, holders = shapely.STRtree(loose).query(shapes(layout), predicate="within")
    assert len(parts) == len(set(holders)) == len(layout.patterns)
    for part, holder in zip(parts, holders, strict=True):
        assert loose[holder].area == pytest.approx(math.prod(layout.placed[part][0].size), rel=1e-3)


def assert_sound(assembly, sets, mode):
    plan, made = plan_stock(assembly, sets, mode), Counter()
    for layout in plan.layouts:
        thickness = layout.blanks[0].section[0]
        assert_apart_and_on_the_sheet(layout, *((max(5, thickness), 10) if layout.mode == "laser" else (0, 0)))
        if layout.mode == "shear":
            assert_shear_can_cut(layout)
        assert len({(b.part.material, b.section, b.part.role) for b, _ in layout.placed}) == 1
        for blank, _ in layout.placed:
            made[blank.part.id] += layout.count
    for bar in plan.bars:
        lengths = [blank.size[0] for blank, number in bar.contents for _ in range(number)]
        assert sum(lengths) + 3 * (len(lengths) - 1) <= bar.to_buy[0] + 1e-6 <= bar.length_mm + 1e-6
        made.update({blank.part.id: number * bar.count for blank, number in bar.contents})
    made.update({blank.part.id: blank.quantity for blank in plan.oversize})
    made.update({part.id: quantity for part, quantity in plan.uncut})
    wanted = {p.id: n * (sets if p.role == "made" else 1) for p, n in assembly.quantities() if p.role != "bought"}
    assert made == wanted
    assert {row["id"]: int(row["quantity"]) for row in records(plan.cut_list_rows())} == wanted
    names = [layout.name for layout in plan.layouts]
    assert len(set(names)) == len(names) and all(re.fullmatch("[a-z0-9-]+", name) for name in names)


@pytest.mark.parametrize(
    ("name", "part", "count", "sheet", "sets"),
    [
        ("virya-0.98", "blade", 64, (2500, 1250), 640),  # KD 615
        ("virya-0.98", "spoke", 224, (2500, 1250), 224),
        ("virya-1.5", "blade", 18, (3000, 1500), 18),  # KD 465
        ("virya-3.4", "blade", 12, (2500, 1250), 40),  # KD 634
        ("virya-7", "blade", 3, (3000, 1500), 1),  # KD 763
        ("virya-5", "vane-blade", 2, (2440, 1220), 2),  # KD 614
    ],
)
def test_a_sheet_gives_as_many_as_the_report_says(name, part, count, sheet, sets):
    plan = plan_stock(windmill(name), sets)
    assert dict(plan.per_stock[part])[sheet] == count
    laid = [(each.stock, [blank.part.id for blank, _ in each.placed].count(part)) for each in plan.layouts]
    assert (sheet, count) in laid


@pytest.mark.parametrize(("sets", "mode"), [(1, "shear"), (25, "shear"), (7, "laser")])
@pytest.mark.parametrize("name", NAMES)
def test_every_part_of_a_windmill_is_placed_and_can_be_cut(name, sets, mode):
    assert_sound(windmill(name), sets, mode)


@pytest.mark.parametrize("seed", range(20))
def test_any_rectangles_and_lengths_are_placed_and_can_be_cut(seed):
    assert_sound(random_kit(seed), 1 + seed**2, "laser" if seed % 3 == 2 else "shear")


def test_more_sets_repeat_layouts_and_add_few():
    plan = plan_stock(windmill("virya-3.4"), 1_000_000)
    assert len(plan.layouts) + len(plan.bars) <= 2 * len(plan.blanks)
    assert [each.count for each in plan.layouts if each.contents[0][0].part.id == "blade"] == [3_000_000 / 12]


def test_a_turned_part_is_not_mirrored_and_keeps_its_holes_and_marks():
    outline = polygon([(0.0, 0.0), (300.0, 0.0), (0.0, 1900.0)])
    body = Sheet(outline, 3.0, (Hole(20.0, 50.0, 8.0),), scribed=(Mark("scribe", (0.0, 0.0), (20.0, 50.0)),))
    (layout,) = plan_stock(kit(Part("wedge", "Wedge", body, STEEL))).layouts
    (pattern,) = layout.patterns
    assert [(v.x, v.y) for v in pattern.outline.vertices] == [(1900, 0), (1900, 300), (0, 0)]
    assert (pattern.holes[0].x, pattern.holes[0].y) == pattern.marks[0].end == (1850, 20)
    assert layout.yield_share == pytest.approx(300 * 1900 / 2 / (1000 * 2000))


def test_a_laser_keeps_the_gap_that_is_asked_for():
    (layout,) = plan_stock(kit(plate("a", 200.0, 100.0)), 30, "laser", 22.0).layouts
    first, *others = shapes(layout)
    assert min(first.distance(other) for other in others) == pytest.approx(22)


def test_a_part_as_wide_as_its_sheet_is_cut_edge_to_edge_even_for_a_laser():
    plan = plan_stock(kit(plate("vane", 1530.0, 1530.0, material=MATERIALS["okoume plywood"])), 2, "laser")
    assert [(layout.mode, layout.stock, layout.count) for layout in plan.layouts] == [("shear", (3100, 1530), 1)]


def test_what_fits_no_stock_is_listed():
    plan = plan_stock(kit(plate("wide", 2100.0, 2100.0), rod("long", 6001.0)), 2)
    assert not plan.layouts and not plan.bars
    assert [row["cut_from"] for row in records(plan.cut_list_rows())] == ["larger than any standard stock"] * 2
    sheet, bar, _ = records(plan.stock_totals())
    assert (sheet["count"], sheet["mass_kg"], bar["size_mm"]) == ("2", f"{2 * 2.1 * 2.1 * 3 * 7.8:.2f}", "6001")


@pytest.mark.parametrize(("length", "bars"), [(1998.0, 1), (2000.0, 2), (6000.0, 3)])
def test_the_saw_takes_its_kerf_between_pieces(length, bars):
    assert sum(bar.count for bar in plan_stock(kit(rod("a", length)), 3).bars) == bars


def test_totals_weigh_the_stock_and_keep_the_jigs_apart():
    pipe = Part("pipe", "Pipe", Tube(60.3, 3.6, 2900.0, Mitre(45.0)), STEEL, Stock("pipe", (60.3, 3.6, 2900.0)))
    plan = plan_stock(kit(plate("a", 1000.0, 1000.0), pipe, jigs=((plate("j", 95.0, 48.0, "jig"), 1),)), 2)
    assert plan.blanks[1].size[0] == pytest.approx(2900 + 60.3 / 2, abs=0.06)  # to the long point
    rows = [(r["for"], r["size_mm"], r["supply"], float(r["mass_kg"])) for r in records(plan.stock_totals())]
    assert rows == [
        ("windmill", "1000 × 2000", "standard", 46.8),
        ("windmill", "6000", "standard", pytest.approx(6 * 5.03, rel=0.01)),  # EN 10255 gives 5.03 kg/m
        ("windmill", "", "", pytest.approx(46.8 + 6 * 5.03, rel=0.01)),
        ("jigs", "50 × 100", "cut piece", 0.12),
        ("jigs", "", "", 0.12),
    ]


@pytest.mark.parametrize(
    ("arguments", "key"),
    [
        ((0,), "sets"),
        ((1.5,), "sets"),
        ((1, "plasma"), "mode"),
        ((1, "shear", 3.0), "gap"),
        ((1, "laser", 0.0), "gap"),
        ((1, "laser", math.nan), "gap"),
    ],
)
def test_bad_requests_are_refused(arguments, key):
    with pytest.raises(DesignError) as raised:
        plan_stock(kit(rod("a", 100.0)), *arguments)
    assert raised.value.key == key

"""The built-in windmills' cutting files, measured as a shop's software would."""

import json
from itertools import pairwise

import ezdxf
import ezdxf.path
import pytest
from shapely import LineString, set_precision, union_all

from virya_cad import build
from virya_cad.export.dxf.cutting import cutting_dxf
from virya_cad.geometry.outline import Pattern, rectangle

NAMES = ["virya-0.98", "virya-1.5", "virya-3.4", "virya-5", "virya-5-steel", "virya-7"]
FREECAD_JOINS_WITHIN_MM = 1e-7


def manifest_of(folder):
    return json.loads((folder / "manifest.json").read_bytes())


def paths(file):
    return [
        [(at.x, at.y) for at in ezdxf.path.make_path(each).flattening(0.01)]
        for each in ezdxf.readfile(file).modelspace()
    ]


def lengths(file):
    """Of all that is drawn, and of what is cut."""
    lines = [set_precision(LineString(step), 1e-4) for points in paths(file) for step in pairwise(points)]
    return sum(line.length for line in lines), union_all(lines).length


@pytest.mark.parametrize("options", [{}, {"loose": True}, {"r12": True}])
@pytest.mark.parametrize(
    ("boxes", "length"),
    [
        ([(0, 0, 100, 50), (100, 0, 200, 50)], 550),
        ([(0, 0, 100, 50), (100, 10, 130, 30)], 380),  # against the middle of a side
        ([(100, 10, 130, 30), (0, 0, 100, 50)], 380),
        ([(0, 0, 100, 50), (100, 50, 200, 100)], 600),  # corner to corner
        ([(x, y, x + 10, y + 10) for x in (0, 20, 10) for y in (0, 20, 10)], 240),  # the middle one needs no cut
        ([(0, 0, 100, 50), (100.1, 0, 200.1, 50)], 600),
    ],
)
def test_an_edge_that_parts_share_is_drawn_once(tmp_path, boxes, length, options):
    (tmp_path / "sheet.dxf").write_bytes(cutting_dxf(*(Pattern(rectangle(*box)) for box in boxes), **options))
    assert lengths(tmp_path / "sheet.dxf") == pytest.approx((length, length))


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.sweep
def test_stock_sheets_have_each_cut_once_and_loose_contours_close(name, tmp_path):
    folder = build(name, tmp_path, only="dxf", loose=True, sets=2, pilot_mm=3).folder
    manifest = manifest_of(folder)
    for file in [stock[key] for stock in manifest["nesting"] for key in ("dxf", "adjusted_dxf")]:
        drawn, cut = lengths(folder / file)
        assert drawn == pytest.approx(cut, abs=0.05), file
    for file in [part["dxf"] for part in manifest["parts"] if part["dxf"]]:
        space = ezdxf.readfile(folder / file).modelspace()
        ends = [end for line in space.query("LINE") for end in (line.dxf.start, line.dxf.end)]
        ends += [end for arc in space.query("ARC") for end in (arc.start_point, arc.end_point)]
        assert all(sum(end.distance(other) < FREECAD_JOINS_WITHIN_MM for other in ends) == 2 for end in ends), file


def test_parts_that_lie_edge_to_edge_on_a_laser_get_no_kerf(tmp_path):
    """The VIRYA-7's vane fills the largest plywood, so that grown outlines would cut into each other."""
    folder = build("virya-7", tmp_path, only="dxf", nest="laser", kerf_mm=0.4, pilot_mm=3).folder
    kerfs = {(stock["length_mm"] == 3100, stock["kerf_mm"]) for stock in manifest_of(folder)["nesting"]}
    assert kerfs == {(True, 0), (False, 0.4)}
    for stock in manifest_of(folder)["nesting"]:
        drawn, cut = lengths(folder / stock["adjusted_dxf"])
        assert drawn == pytest.approx(cut, abs=0.05)

"""The cutting checks, on plates whose webs are known."""

import pytest
from published import calculated

from virya_cad.assemblies.assembly import Assembly, Placed
from virya_cad.assemblies.windmill import assemble
from virya_cad.catalogue.materials import MATERIALS
from virya_cad.checks.cutting import cutting_checks, thinnest_web
from virya_cad.design.loading import built_in_names
from virya_cad.geometry.outline import Hole, Pattern, circle, rectangle
from virya_cad.geometry.sheet import Sheet
from virya_cad.parts.part import Part, Stock

PLATE = rectangle(0, 0, 100, 60)


def plate(*holes, id="plate", outline=PLATE, **more):
    return Part(id, id.title(), Sheet(outline, 6, holes), MATERIALS["bright steel"], **more)


def faults(*parts):
    checks = cutting_checks(Assembly("test", "Test", tuple(map(Placed, parts))))
    return {check.id.removeprefix("cutting."): check.status for check in checks if check.status != "pass"}


@pytest.mark.parametrize(
    ("pattern", "web"),
    [
        (Pattern(PLATE, (Hole(50, 12, 10),)), 7),
        (Pattern(PLATE, (Hole(40, 30, 10), Hole(49, 42, 12))), 4),
        (Pattern(PLATE, (Hole(97, 30, 10),)), -2),
        (Pattern(PLATE, (Hole(103, 64, 10),)), -10),
        (Pattern(circle(70), (Hole(-15, 20, 11),)), 4.5),
        (Pattern(circle(100), (Hole(0, -20, 10),), (circle(24),)), 3),
        (Pattern(circle(100), (Hole(0, 2, 10),), (circle(24),)), -15),
        (Pattern(PLATE.rounded(20), (Hole(14, 12, 10),)), 5),
    ],
)
def test_the_thinnest_web(pattern, web):
    assert thinnest_web(pattern) == pytest.approx(web)


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        (plate(Hole(50, 30, 10)), {}),
        (plate(Hole(50, 30, 5)), {"hole.plate": "warn"}),
        (plate(Hole(50, 7, 10)), {"web.plate": "warn"}),
        (plate(Hole(50, 4, 10)), {"contours.plate": "fail", "web.plate": "warn"}),
        (plate(Hole(50, 30, 10), Hole(58, 30, 10)), {"contours.plate": "fail", "web.plate": "warn"}),
        (plate(Hole(50, 4, 10), role="bought"), {}),
        (plate(outline=rectangle(0, 0, 3100, 200)), {"stock.plate": "warn"}),
        (plate(outline=rectangle(0, 0, 1600, 1600)), {"stock.plate": "warn"}),
        (plate(outline=rectangle(0, 0, 3100, 60), stock=Stock("flat bar", (6, 60, 3100))), {}),
        (plate(outline=rectangle(0, 0, 6100, 60), stock=Stock("flat bar", (6, 60, 6100))), {"stock.plate": "warn"}),
    ],
)
def test_each_rule_can_be_broken(part, expected):
    assert faults(part) == expected


def test_every_faulty_part_is_named():
    parts = (plate(Hole(50, 30, size), id=id) for id, size in (("first", 4), ("sound", 10), ("last", 5)))
    assert faults(*parts) == {"hole.first": "warn", "hole.last": "warn"}


@pytest.mark.parametrize("name", built_in_names())
def test_the_built_in_windmills_can_be_cut(name):
    checks = cutting_checks(assemble(calculated(name)))
    assert checks and [check.message for check in checks if check.status == "fail"] == []

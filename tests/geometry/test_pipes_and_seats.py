"""Pipes, set screws and keyseats against sizes worked out by hand."""

import math

import pytest

from virya_cad.catalogue.fasteners import THREADS
from virya_cad.geometry.kernel.solids import solid
from virya_cad.geometry.outline import rectangle
from virya_cad.geometry.pipe import Flattening, Mitre, PinHole, Tube
from virya_cad.geometry.turned import Keyseat, SetScrew, Turned

RING = math.pi * (30**2 - 26**2)


@pytest.mark.parametrize(("roll", "y", "z"), [(0, 1, 0), (90, 0, 1), (180, -1, 0)])
def test_a_bevel_keeps_the_volume_and_has_its_long_point_where_it_is_rolled_to(roll, y, z):
    tube = Tube(60, 4, 500, Mitre(45, roll))
    shape = solid(tube)
    assert (shape.Volume(), tube.volume_mm3) == pytest.approx((500 * RING,) * 2)
    assert (shape.BoundingBox().xmin, tube.cut_length) == pytest.approx((-30, 530), abs=0.01)
    assert shape.isInside((-27, 28 * y, 28 * z))
    assert not shape.isInside((27, -28 * y, -28 * z))


def test_a_pin_hole_goes_through_both_walls():
    tube = Tube(60, 4, 500, hole=PinHole(120, 20))
    shape = solid(tube)
    # The wall is cut a little slantwise: on average by 1 + d²/(32·R·r).
    removed = 2 * math.pi * 10**2 * 4 * (1 + 20**2 / (32 * 30 * 26))
    assert (500 * RING - shape.Volume(), 500 * RING - tube.volume_mm3) == pytest.approx((removed,) * 2, rel=0.005)
    assert [shape.isInside((x, 0, z)) for x in (129, 131) for z in (-28, 28)] == [False, False, True, True]


def test_a_flattened_end_keeps_the_length_of_its_wall():
    tube = Tube(60, 4, 500, flattening=Flattening(100, 90, 12))
    shape = solid(tube)
    end = shape.faces(">X")
    flat = (math.pi * 56 - math.pi * 16) / 2
    assert (end.BoundingBox().ylen, end.BoundingBox().zlen) == pytest.approx((flat + 20, 20), abs=0.01)
    assert end.Area() == pytest.approx(RING)
    assert [shape.isInside((401, 0, z)) for z in (5.9, 6.1, 10.1)] == [False, True, False]
    assert shape.isInside((309, 0, 29.9))
    assert 0 < 500 * RING - shape.Volume() < 0.1 * 90 * RING  # only the ruled transition is a little thinner
    assert tube.volume_mm3 == pytest.approx(shape.Volume(), rel=5e-4)


def test_a_set_screw_goes_through_one_wall():
    body = Turned(rectangle(0, 20, 30, 35), set_screws=(SetScrew(10, THREADS["M8"], 90),))
    shape, whole = solid(body), math.pi * (35**2 - 20**2) * 30
    assert (whole - shape.Volume(), whole - body.volume_mm3) == pytest.approx((math.pi * 16 * 15,) * 2, rel=0.005)
    points = ((0, 21, 10), (0, 34, 13.9), (0, 34, 14.1), (0, -27, 10), (27, 0, 10))
    assert [shape.isInside(point) for point in points] == [False, False, True, True, True]


def test_a_keyseat_has_round_ends_and_a_flat_floor():
    body = Turned(rectangle(0, 0, 100, 15), keyseats=(Keyseat(20, 60, 8, 4, 90),))
    shape, whole = solid(body), math.pi * 15**2 * 100
    section = 4 * math.sqrt(15**2 - 4**2) + 15**2 * math.asin(4 / 15) - 8 * 11
    removed = 32 * section + math.pi * 4**2 * (4 - 4**2 / (8 * 15))
    assert (whole - shape.Volume(), whole - body.volume_mm3) == pytest.approx((removed,) * 2, rel=0.005)
    points = ((0, 11.1, 20.1), (0, 10.9, 40), (3.9, 12, 40), (3.9, 12, 21), (0, 12, 60.1), (0, -12, 40))
    assert [shape.isInside(point) for point in points] == [False, True, False, True, True, True]

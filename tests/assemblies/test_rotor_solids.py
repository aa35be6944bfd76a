"""The built-in rotors, measured on their solids."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
import shapely
from manifold3d import Manifold
from published import calculated
from rotors import cut, failures, in_place, items, manifold, rotor_of

from virya_cad.assemblies.assembly import Placed
from virya_cad.design.loading import built_in_names
from virya_cad.geometry.outline import Contour, Vertex

INSIDE_MM = 0.01  # a cut exactly on an end face finds nothing


def straightedge(section):
    """The ends of a ruler laid on the hollow or flat side, the upwind one first: the convex hull's longest side."""
    ends = max(pairwise(section.convex_hull.simplify(0.002).exterior.coords), key=lambda side: math.dist(*side))
    return np.array(sorted(ends, key=lambda point: -point[1]))


def assert_stands_right(calculation):
    """Every blade, at every station."""
    rotor, blades = calculation.rotor, items(rotor_of(calculation), "blade")
    forwards = -1 if rotor.rotation == "right" else 1  # clockwise from upwind, the blade along +X moves to −Y
    shapes = [manifold(blade) for blade in blades]
    tip, root = 500 * rotor.diameter_m, calculation.design.blade.root_radius_mm
    for number in range(rotor.blades):
        shape = shapes[number % len(shapes)].rotate((0, 0, -360 * number / rotor.blades))
        assert shape.bounding_box()[3] == pytest.approx(tip, abs=0.01)
        for station in calculation.stations:
            section = cut(shape, np.clip(1000 * station.radius_m, root + INSIDE_MM, tip - INSIDE_MM))
            leading, trailing = straightedge(section)
            ahead, upwind = (leading - trailing) * (forwards, 1)
            assert math.degrees(math.atan2(upwind, ahead)) == pytest.approx(station.blade_angle_deg, abs=0.1)
            along = (trailing - leading) / math.dist(leading, trailing)
            to_wind = np.array([-along[1], along[0]]) * np.sign(along[0])
            across, height = np.array([along, to_wind]) @ (shapely.get_coordinates(section) - leading).T
            assert height.max() < 0.01, "the hollow or flat side faces the wind"
            if rotor.blade_kind in ("wood", "hollow"):
                crest = across[height.argmin()] - across.min()
                assert crest / np.ptp(across) == pytest.approx(0.31, abs=0.04), "the nose leads"
            else:
                assert not section.intersects(shapely.Point((leading + trailing) / 2).buffer(0.05 * np.ptp(across)))


@pytest.mark.parametrize("hand", ["right", "left"])
@pytest.mark.parametrize("name", built_in_names())
def test_each_blade_stands_at_its_angle_with_the_leading_edge_upwind_and_ahead(name, hand):
    assert_stands_right(calculated(name, rotor__rotation=hand))


@pytest.mark.parametrize("hand", ["right", "left"])
def test_a_twisted_blade_on_a_cross_strip_stands_right_too(hand):
    assert_stands_right(calculated("virya-3.4", rotor__rotation=hand, blade__root_angle_deg=16))


@pytest.mark.parametrize("hand", ["right", "left"])
@pytest.mark.parametrize("name", built_in_names())
def test_the_rotor_goes_together(name, hand):
    calculation = calculated(name, rotor__rotation=hand)
    assert failures(calculation, rotor_of(calculation), "interference") == {}


@pytest.mark.parametrize("name", built_in_names())
def test_the_solids_have_the_calculated_inertia_and_are_in_balance(name):
    calculation = calculated(name)
    inertia, mass, moment = 0.0, 0.0, np.zeros(2)
    for item in rotor_of(calculation).all_items():
        if not item.part.envelope:
            shape, density = in_place(item), item.part.material.density_kg_m3 * 1e-9
            kg, centre = shape.volume * density, shape.center_mass[:2]
            inertia += (shape.moment_inertia[2, 2] * density + kg * centre @ centre) * 1e-6
            mass, moment = mass + kg, moment + kg * centre
    assert inertia == pytest.approx(calculation.rotor.blades * calculation.rotor.blade_inertia_kg_m2, rel=0.03)
    assert np.hypot(*moment) / mass < 0.1


def test_the_virya_3_4_stands_at_eight_and_a_half_degrees_and_weighs_about_29_kg():
    rotor = rotor_of(calculated("virya-3.4"))
    leading, trailing = straightedge(cut(manifold(items(rotor, "blade")[0]), 1275))
    across, downwind = (trailing - leading) * (1, -1)
    assert math.degrees(math.atan2(downwind, across)) == pytest.approx(8.5, abs=0.02)
    weighed = [item for item in rotor.all_items() if item.part.id != "shaft"]
    mass = sum(in_place(item).volume * item.part.material.density_kg_m3 * 1e-9 for item in weighed)
    assert mass == pytest.approx(29, abs=1)


def test_a_pin_of_the_bolts_size_passes_through_the_virya_3_4s_blade_and_cross_strip():
    rotor = rotor_of(calculated("virya-3.4"))
    plates = [manifold(item) for id in ("blade", "cross-strip") for item in items(rotor, id)]
    bolts = [joint.bolt.at for joint in rotor.all_joints() if "cross-strip" in joint.clamped]
    assert len(bolts) == 9

    def plates_hit(at, diameter):
        pin = Manifold.cylinder(30, diameter / 2, diameter / 2, 64).transform(at.matrix[:3])
        return sum((pin ^ plate).volume() > 1e-3 for plate in plates)

    assert [(plates_hit(at, 9.85), plates_hit(at, 10.3)) for at in bolts] == [(0, 2)] * 9


def test_the_virya_3_4s_jig_strips_span_from_blade_hole_to_blade_hole():
    rotor = rotor_of(calculated("virya-3.4"))
    ((jig, count),) = [(part, count) for part, count in rotor.quantities() if part.id == "jig-strip"]
    first, second = ((hole.x, hole.y) for hole in jig.body.holes)
    assert (count, math.dist(first, second)) == (3, pytest.approx(822.7, abs=0.05))
    middles = [(item.at @ item.part.body.bores()[1].at).origin for item in items(rotor, "cross-strip")]
    assert [math.dist(middles[k - 1], middles[k]) for k in range(3)] == pytest.approx([822.7] * 3, abs=0.05)


def test_the_virya_0_98s_strips_overlap_as_printed():
    """KD 615 gives them square corners 20 mm from the axis. Only the outline differs from the rotor that passes."""
    calculation = calculated("virya-0.98")
    rotor = rotor_of(calculation)
    strip = items(rotor, "spoke")[0].part
    horn = math.sqrt(32**2 - 20**2)
    moon = Vertex(20, -horn, math.tan(math.atan2(horn, 20) / 2))
    printed = Contour((Vertex(20, horn), Vertex(20, 39), Vertex(198, 39), Vertex(198, -39), Vertex(20, -39), moon))
    untrimmed = replace(strip, body=replace(strip.body, outline=printed))
    parts = tuple(Placed(untrimmed, item.at) if item.part.id == "spoke" else item for item in rotor.parts)
    found = failures(calculation, replace(rotor, parts=parts), "interference")
    assert list(found) == ["interference.overlap"]
    assert found["interference.overlap"].startswith("Connecting strip and Connecting strip overlap")

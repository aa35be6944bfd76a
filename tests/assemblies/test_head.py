"""The head, measured on its solids."""

import math

import numpy as np
import pytest
from heads import within
from published import calculated
from rotors import in_place, items, manifold

from virya_cad.assemblies.assembly import Placed
from virya_cad.assemblies.windmill import assemble
from virya_cad.checks.interference import interference_checks
from virya_cad.geometry.placement import turn_x

HEADS = [
    ("virya-0.98", {"rotor__diameter_mm": 600}),
    ("virya-1.5", {"head__side": "left"}),
    ("virya-3.4", {}),
    ("virya-5", {}),
    ("virya-7", {"head__side": "left"}),
]


def shapes(calculation, id):
    return [in_place(item) for item in items(within(calculation, "head")[0], id)]


def axis(shape, which):
    """Of inertia: 0 is the long way of a bar, and 2 the normal of a plate."""
    return np.linalg.eigh(shape.moment_inertia)[1][:, which]


def angle(first, second):
    return math.degrees(math.acos(abs(first @ second) / np.linalg.norm(first) / np.linalg.norm(second)))


def largest_face(shape):
    """The normal and a point of the largest flat face."""
    index = shape.facets_area.argmax()
    return shape.facets_normal[index], shape.facets_origin[index]


@pytest.mark.parametrize(("side", "left"), [("right", -1), ("left", 1)])
def test_the_virya_5s_head_has_the_sizes_of_kd_614(side, left):
    calculation = calculated("virya-5", head__side=side)
    (pipe,), (pin,), (strip,), (plate,) = (
        shapes(calculation, id) for id in ("front-pipe", "head-pin", "vane-strip", "bracket")
    )
    assert pin.center_mass[:2] == pytest.approx((0, 0), abs=0.05)
    assert pin.extents[:2] == pytest.approx((45, 45), abs=0.1)
    (hub,) = map(in_place, items(assemble(calculation), "hub"))
    arm, (shaft, _) = axis(pipe, 0), largest_face(hub)
    edge = strip.facets_normal[(strip.facets_area * (abs(strip.facets_normal[:, 2]) < 0.01)).argmax()]
    hinges = np.cross(edge, (0, 0, 1))
    assert angle(arm, shaft * (1, 1, 0)) == pytest.approx(45, abs=0.1)
    assert angle(arm, hinges) == pytest.approx(15, abs=0.1)
    assert angle(hinges, np.array([1, 0, 0])) == pytest.approx(30, abs=0.1)
    assert math.degrees(math.atan(shaft[2] / -shaft[0])) == pytest.approx(5, abs=0.05)  # nose up
    assert hub.bounds[:, 1].mean() == pytest.approx(left * 440, abs=0.1)
    # The bevel's vertices are those on the plate, and they lie round the pipe's axis.
    normal, _ = largest_face(plate)
    bevel = pipe.vertices[abs(abs((pipe.vertices - plate.center_mass) @ normal) - 3) < 0.01]
    assert np.linalg.norm(bevel.min(axis=0) + bevel.max(axis=0)) / 2 == pytest.approx(427, abs=0.5)
    assert np.ptp(bevel[:, 0]) == pytest.approx(88.9 * 2**0.5, abs=0.3)


@pytest.mark.parametrize(("name", "settings"), [*HEADS, ("virya-0.98", {"arm__pin_mm": 12})])
def test_three_bolts_hold_the_bearing_housing_and_none_reaches_the_pin(name, settings):
    calculation = calculated(name, **settings)
    windmill, layout = assemble(calculation), calculation.layout
    bolts = [joint.bolt for joint in windmill.joints]
    (housing,) = items(windmill, "bearing-housing")
    assert len(bolts) == 3
    tapped = [hole for hole in housing.part.body.set_screws if hole.tapped]
    for bolt, hole in zip(bolts, tapped, strict=True):
        length, diameter = bolt.part.body.profile.bounds[2], hole.thread.diameter
        x, y, z = (housing.at.inverse() @ bolt.at).apply((0, 0, length))
        bore, outside = housing.part.body.walls_at(z)
        assert (math.degrees(math.atan2(y, x)) % 360, z) == pytest.approx((hole.angle_deg, hole.z), abs=1e-6)
        assert layout.head.pivot.pin / 2 + 0.9 < bore <= math.hypot(x, y) + 1e-9 < outside - 0.8 * diameter
    verdicts = {check.id: check.status for check in interference_checks(windmill, None)}
    assert [verdicts[f"interference.tower-to-bearing-housing.{each}"] for each in ("holes", "length")] == ["pass"] * 2
    screws = [item for item in within(calculation, "head")[0].all_items() if item.part.id.startswith("set-screw")]
    assert [math.hypot(*screw.at.origin[:2]) for screw in screws] == pytest.approx([layout.head.pivot.pin / 2] * 2)


def test_the_housing_is_turned_to_the_bore_of_the_top_pipe():
    (housing,) = items(within(calculated("virya-5-steel"), "head")[0], "bearing-housing")
    assert 2 * housing.part.body.walls_at(1)[1] == pytest.approx(88.9 - 2 * 10 - 0.4)  # the design states 10


@pytest.mark.parametrize("side", ["right", "left"])
@pytest.mark.parametrize("name", ["virya-1.5", "virya-5"])
def test_the_wind_on_the_vane_holds_the_rotors_thrust(name, side):
    calculation = calculated(name, head__side=side)
    (vane,), hub = shapes(calculation, "vane-blade"), within(calculation, "rotor")[1].origin
    normal, _ = largest_face(vane)
    normal = normal * np.sign(normal[0])  # the wind pushes it downwind
    along = np.cross(normal, (0, 0, 1))
    along *= np.sign(along[0])
    width, height, radius = np.ptp(vane.vertices @ along), vane.extents[2], calculation.design.rotor.diameter_mm / 2
    pressed = vane.center_mass - (0.5 - 0.37) * width * along
    by_vane = np.cross(pressed, 1.30 * width * height * normal)[2]
    by_rotor = np.cross(hub, (calculation.strength.thrust_coefficient * math.pi * radius**2, 0, 0))[2]
    assert hub[0] < 0 < pressed[0]
    assert by_vane == pytest.approx(-by_rotor, rel=0.03)
    assert all(normal @ (stop.center_mass - vane.center_mass) > 0 for stop in shapes(calculation, "vane-stop"))


@pytest.mark.parametrize(("name", "settings"), HEADS)
def test_the_vane_swings_freely_up_to_its_stops(name, settings):
    calculation = calculated(name, **settings)
    sizes, (head, _) = calculation.layout.head, within(calculation, "head")
    side, pin = sizes.mounting.side, sizes.strip @ sizes.vane.pin(sizes.arm, sizes.mounting.side)
    moving = [item for item in head.parts if item.part.id in ("vane-blade", "vane-frame")]
    moving += [item for joint in head.joints if joint.name == "hinge to vane" for item in joint.hardware]
    fixed = [*items(head, "vane-strip"), *items(head, "rear-pipe")]
    fixed += [item for joint in head.joints if joint.name.endswith("to strip") for item in joint.hardware]

    def joined(parts):
        first, *rest = (manifold(Placed(item.part, pin.inverse() @ item.at)) for item in parts)
        return sum(rest, first)

    vane, arm, stops = joined(moving), joined(fixed), joined(items(head, "vane-stop"))

    def touches(other, swing):
        return (vane.transform(turn_x(side * swing).matrix[:3]) ^ other).volume() > 1e-3

    stopped = next(swing for swing in np.arange(60, 120, 0.5) if touches(stops, swing))
    assert calculation.vane.swing_deg == pytest.approx(stopped - 0.25, abs=0.5)
    assert [swing for swing in (*range(0, 80, 10), stopped) if touches(arm, swing)] == []
    assert 80 <= stopped <= 90  # never past level, where it would flutter

"""The Polycord's brake holds, lets go, is worked from outside the guard, and tilts with its tower."""

import cmath
import math
from functools import cache

import numpy as np
import pytest
import shapely
from rotors import items, manifold, mesh_of
from shapely import affinity

from virya_cad import calculate, load_design
from virya_cad.assemblies.assembly import Placed
from virya_cad.assemblies.windmill import assemble
from virya_cad.calc.drive.members import slip_torque_nm
from virya_cad.checks.interference import interference_checks
from virya_cad.drafting.frame import SheetInfo
from virya_cad.drafting.space import collisions
from virya_cad.drawings.book import Sources, page_numbers, sheets
from virya_cad.geometry.placement import shift, turn_y

CORD = "transmission.cord_diameter_mm"
DESIGNS = {
    "built in": {},
    "pipe, other hand": {"tower.kind": "pipe", "rotor.rotation": "left", "head.side": "right"},
    "three legs, large, inches": {"tower.legs": 3, CORD: 20, "rotor.diameter_mm": 4200, "stock.system": "us"},
    "small, with a flat lowest brace": {CORD: 12, "tower.lattice_height_mm": 5200},
}
each_design = pytest.mark.parametrize("name", DESIGNS)


@cache
def windmill(name):
    calculation = calculate(load_design("virya-3.4", DESIGNS[name]))
    return calculation, assemble(calculation)


def within(assembly, id):
    return next((each, at) for each, at in assembly.walk() if each.id == id)


def test_the_forces_of_a_15_mm_cords_brake_are_those_worked_by_hand():
    """The cord slips at 2 × 315 N × tanh(0.5 × 3.927 / 2) × 0.075 m = 35.6 Nm, and the brake holds 1.15 times that.

    Each shoe's force passes 55 × sin(atan 0.25) = 13.34 from the shaft, so it is 40 960 / 26.68 = 1535 N. The spring
    gives 115 / 190 of that, and 1.2 times as much when lifted. A pin gets 1115 × 88.34 / 101.66 = 969 N.
    """
    mount = windmill("built in")[0].layout.line_shaft.mount
    brake = mount.brake
    assert (brake.drum, brake.rod_offset, brake.arm, brake.crank) == (110, 75, 115, 55)
    assert (brake.torque_nm, brake.preload_n, brake.pin_force_n) == pytest.approx((40.96, 929, 969), rel=2e-3)
    assert mount.hand_force_n == pytest.approx(969 * 55 / 0.85 / mount.handle, rel=2e-3)


@each_design
def test_it_holds_more_than_the_cord_for_a_modest_pull(name):
    calculation, _ = windmill(name)
    gear, mount = calculation.layout.gear, calculation.layout.line_shaft.mount
    brake = mount.brake
    pressing = brake.preload_n * (brake.rod_offset + brake.arm) / brake.arm
    assert 0.25 * pressing * brake.drum / 1000 * gear.drive.ratio > 1.1 * slip_torque_nm(gear)
    assert mount.hand_force_n < 200


@each_design
def test_its_estimated_mass_is_that_of_its_parts(name):
    calculation, assembly = windmill(name)
    parts = *within(assembly, "tower-brake")[0].own_items(), *items(assembly, "tower-brake-drum")
    weighed = sum(each.part.mass_kg for each in parts if each.part.id.endswith(("shelf", "hanger", "lever", "drum")))
    assert calculation.layout.line_shaft.mount.mass_kg == pytest.approx(weighed, rel=0.05)


@each_design
def test_latched_off_both_shoes_can_stand_clear_of_the_drum(name):
    """Each shoe swings on its pin. The stop nut then lies on its shoe, so the noses are 4 further apart."""
    calculation, assembly = windmill(name)
    mount, (own, _) = calculation.layout.line_shaft.mount, within(assembly, "tower-brake")
    brake, shoes = mount.brake, [each for each in own.parts if each.part.id == "tower-brake-shoe"]
    pivot, swing = brake.pivot, (mount.latch_hole(False) - brake.pivot) / (mount.latch_hole(True) - brake.pivot)
    moves = (pivot + (brake.pin(1) - pivot) * swing - brake.pin(1), 0j)

    def swung(index, angle):
        shoe, pin, move = shoes[index], brake.pin(1 - 2 * index), moves[index]
        outline = shapely.Polygon(shoe.at.apply([(x, y, 0) for x, y in shoe.part.body.section.points()])[:, :2])
        outline = affinity.rotate(outline, angle, (pin.real, pin.imag), use_radians=True)
        nose = complex(*shoe.at.apply((-brake.rod_offset, brake.back, 0))[:2])
        gap = affinity.translate(outline, move.real, move.imag).distance(shapely.Point(0, 0)) - brake.drum / 2
        return gap, pin + move + (nose - pin) * cmath.rect(1, angle)

    poses = [[swung(index, angle) for angle in np.linspace(-0.15, 0.15, 301)] for index in (0, 1)]
    apart = 2 * brake.back + 4
    gaps = (min(a, b) for a, one in poses[0] for b, other in poses[1] if abs(one - other) <= apart)
    assert max(gaps) > 0.4


@each_design
def test_handle_and_latch_lie_outside_the_tower(name):
    calculation, assembly = windmill(name)
    tower, mount = calculation.layout.tower, calculation.layout.line_shaft.mount
    edge = tower.lattice.taper.inner_radius(0) if tower.lattice else tower.works.feet.plate_width / 2
    _, at = within(assembly, "tower-brake")
    (lever,), outwards = items(assembly, "tower-brake-lever"), at.matrix[:3, 0]
    assert lever.at.apply((mount.latch, 0, 0)) @ outwards > edge + 50
    assert lever.at.apply((mount.handle, 0, 0)) @ outwards > edge + 190


@pytest.mark.sweep
@pytest.mark.parametrize("name", DESIGNS)
def test_nothing_of_it_strikes_the_ground_or_the_foundation_as_the_tower_is_lowered(name):
    calculation, assembly = windmill(name)
    feet, (own, at), (foundation, _) = (
        calculation.layout.tower.works.feet,
        within(assembly, "tower-brake"),
        within(assembly, "foundation"),
    )
    tilting = [Placed(each.part, at @ each.at) for each in own.own_items()]
    tilting += items(assembly, "tower-brake-drum") + items(assembly, "tower-shaft-lowest")
    fixed = [manifold(each) for each in foundation.all_items() if each.part.id != "concrete"]
    standing, hinge = sum(fixed[1:], fixed[0]), shift(feet.hinge, 0, feet.bolt_height)
    for angle in range(0, 96, 5):
        tilted = [manifold(Placed(each.part, hinge @ turn_y(angle) @ hinge.inverse() @ each.at)) for each in tilting]
        assert min(each.bounding_box()[2] for each in tilted) > 35
        assert math.isclose((sum(tilted[1:], tilted[0]) ^ standing).volume(), 0, abs_tol=1e-6)


@each_design
def test_its_sheet_and_its_exploded_views_are_drawn_without_collisions(name):
    calculation, assembly = windmill(name)
    own, _ = within(assembly, "tower-brake")
    meshes = {each.part.id: mesh_of(each.part.body) for each in (*own.own_items(), *own.context)}
    sources, info = Sources(meshes, page_numbers(calculation, assembly), []), SheetInfo("Test", "0", "test", 2, 9)
    keys = "assembly:tower-brake", "exploded:tower-brake-exploded"
    pages = [each.draw(info, sources) for each in sheets(calculation, assembly) if each.key in keys]
    assert [collisions(page) for page in pages] == [[], []]


@pytest.mark.sweep
@each_design
def test_it_goes_together_with_its_tower(name):
    tower, _ = within(windmill(name)[1], "tower")
    checks = interference_checks(tower, {part.id: mesh_of(part.body) for part, _ in tower.quantities()})
    own = [each for each in checks if any(word in each.id for word in ("overlap", "shoe", "lever", "latch", "brake"))]
    assert len(own) > 10
    assert [each.message for each in own if each.status != "pass"] == []

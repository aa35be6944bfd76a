"""The calculated gaps against the distances between the posed solids."""

import math

import numpy as np
import pytest
from heads import distance, posed, within
from published import calculated
from rotors import in_place, items, manifold

from virya_cad.assemblies.assembly import Placed
from virya_cad.assemblies.windmill import assemble
from virya_cad.calc.clearance.sweep import revolved
from virya_cad.geometry.placement import turn_z

TOWER = ("tower-pipe", "tower-l", "tower-brace", "tower-clamp", "tower-joint", "tower-step", "bearing-housing")
CARRIED = ("front-pipe", "bracket", "generator", "generator-feet", "pillow-block", "distance-piece")
# So wide that the lattice, and not the pipe, is nearest to the blade.
WIDE = {"tower__pipes_mm": ((88.9, 700),), "tower__top_width_mm": 400, "tower__foot_width_mm": 2400}


def mesh_gaps(blade, rotor_at, obstacles, reach):
    """By azimuth, up to `reach`. It owes nothing to the calculation's own search."""
    own = manifold(blade)
    fixed = [manifold(Placed(item.part, rotor_at.inverse() @ item.at)).simplify(0.2) for item in obstacles]
    own = own.simplify(0.5)
    return {turn: min(own.rotate((0, 0, turn)).min_gap(item, reach) for item in fixed) for turn in range(0, 360, 30)}


def posed_windmill(calculation, ids):
    rotor, rotor_at = within(calculation, "rotor")
    return (
        items(rotor, "blade")[0],
        rotor_at,
        [item for item in assemble(calculation).all_items() if item.part.id.startswith(ids)],
    )


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("virya-0.98", {"head__side": "left"}),
        ("virya-1.5", {"head__side": "left", "rotor__rotation": "left", "head__tilt_deg": 12}),
        ("virya-3.4", {"rotor__rotation": "left"}),
        ("virya-3.4", {**WIDE, "tower__legs": 3, "head__side": "right"}),
        ("virya-5", {"head__side": "left"}),
        ("virya-5", {**WIDE, "rotor__rotation": "left"}),
        ("virya-7", {}),
    ],
)
@pytest.mark.sweep
def test_the_least_gap_is_the_kernels_distance_from_blade_to_tower(name, settings):
    calculation = calculated(name, **settings)
    gaps, lattice = calculation.clearance, calculation.layout.tower.lattice
    blade, rotor_at, tower = posed_windmill(calculation, TOWER)
    shape = posed(blade, rotor_at @ turn_z(gaps.least_gap_azimuth_deg))
    # The head can point anywhere, so turn what sticks out furthest there towards the blade's nearest point.
    points = (rotor_at @ turn_z(gaps.least_gap_azimuth_deg)).apply(in_place(blade).vertices)
    outline = calculation.layout.tower.outline(calculation.layout.tower.base + calculation.layout.tower.height)
    x, y, z = points[revolved(outline)(*points.T).argmin()]
    tower = [item for item in tower if np.ptp(np.sign(in_place(item).vertices[:, 2:] - z + (-400, 400)))]
    corners = np.concatenate([in_place(item).vertices for item in tower])
    a, b, _ = corners[np.hypot(np.hypot(*corners.T[:2]) - math.hypot(x, y), corners[:, 2] - z).argmin()]
    yaw = turn_z(math.degrees(math.atan2(y, x) - math.atan2(b, a)))
    found = distance(shape, [posed(item, yaw) for item in tower])
    # A lattice counts as if a brace stuck out at every height of each leg.
    assert found - (lattice.brace.width if lattice else 0) - 2 < 1000 * gaps.least_gap_m < found + 2
    assert min(mesh_gaps(blade, rotor_at, tower, found).values()) > 1000 * gaps.least_gap_m - 2


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("virya-0.98", {}),
        ("virya-1.5", {"head__side": "left"}),
        ("virya-3.4", {}),
        ("virya-5", {}),
        ("virya-7", {"head__side": "left"}),
    ],
)
def test_the_gap_to_the_arm_errs_only_on_the_safe_side(name, settings):
    calculation = calculated(name, **settings)
    blade, rotor_at, carried = posed_windmill(calculation, CARRIED)
    ours = 1000 * min(calculation.clearance.arm_gap_m)
    by_azimuth = mesh_gaps(blade, rotor_at, carried, 1.15 * ours)
    found = distance(posed(blade, rotor_at @ turn_z(min(by_azimuth, key=by_azimuth.get))), list(map(posed, carried)))
    assert 0.5 * found < ours < found + 0.5

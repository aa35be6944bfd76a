"""The flange bracket's gussets, measured on their solids."""

import numpy as np
import pytest
from heads import within
from published import calculated
from rotors import in_place, items, mesh_of

from virya_cad import DesignError
from virya_cad.checks.interference import interference_checks

SMALL = {"bracket__kind": "flange", "generator__kind": "none", "head__eccentricity_mm": 180}
FLANGES = [
    ("virya-7", {}),
    ("virya-7", {"head__side": "left", "head__tilt_deg": 14}),
    ("virya-7", {"head__tilt_deg": 0, "bracket__thickness_mm": 25}),
    ("virya-1.5", SMALL),
]
CRAMPED = {"bracket__reach_mm": 380, "head__eccentricity_mm": 560}


@pytest.mark.parametrize(("design", "settings"), FLANGES)
@pytest.mark.sweep
def test_gussets_lie_on_plate_and_pipe_and_leave_room_for_a_socket(design, settings):
    calculation = calculated(design, **settings)
    sizes, head = calculation.layout.head, within(calculation, "head")[0]
    (plate,), (pipe,) = items(head, "bracket"), items(head, "front-pipe")
    for id, way in (("upper-gusset", 1), ("lower-gusset", -1)):
        (gusset,) = items(head, id)
        corners = in_place(gusset).vertices
        assert (way * corners[:, 2] > 0).all()
        _, y, z = pipe.at.inverse().apply(corners).T
        assert np.sort(np.hypot(y, z))[:2] == pytest.approx(sizes.pivot.front.diameter / 2, abs=0.01)
        _, y, z = plate.at.inverse().apply(corners).T
        assert np.sort(z)[-2:] == pytest.approx(-sizes.bracket.thickness / 2, abs=0.01)
        assert abs(y).max() < sizes.bracket.bounds[3] - 3
    checks = interference_checks(head, {part.id: mesh_of(part.body) for part, _ in head.quantities()})
    verdicts = {check.id.removeprefix("interference."): check.status for check in checks}
    assert "fail" not in verdicts.values()
    assert verdicts["generator-to-bracket.spanner"] == "pass"


def test_the_brackets_volume_counts_its_gussets():
    calculation = calculated("virya-7")
    head = within(calculation, "head")[0]
    solids = [in_place(item) for id in ("bracket", "upper-gusset", "lower-gusset") for item in items(head, id)]
    assert calculation.layout.head.bracket.volume_mm3 == pytest.approx(sum(each.volume for each in solids), rel=0.01)


def test_gussets_are_left_out_when_not_wanted_or_without_room():
    assert not calculated("virya-7", bracket__gussets=False).layout.head.bracket.gussets
    assert not calculated("virya-7", **CRAMPED).layout.head.bracket.gussets
    with pytest.raises(DesignError, match="gussets have no room"):
        calculated("virya-7", bracket__gussets=True, **CRAMPED)

"""Cures that are found by trying sizes."""

from virya_cad import calculate, load_design
from virya_cad.checks.structure import structure_checks


def feet(bolt):
    checks = structure_checks(calculate(load_design("virya-7", {"tower.foot_bolt": bolt})))
    return next(check for check in checks if check.id == "structure.tower-feet")


def test_a_size_that_is_far_too_weak_is_cured_by_auto():
    assert feet("M8").status == "fail" and 'This cures it: tower.foot_bolt = "auto"' in feet("M8").message
    assert feet("auto").status == "pass"

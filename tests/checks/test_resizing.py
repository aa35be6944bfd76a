"""Cures that are found by trying sizes."""

from verdicts import cure_of

from virya_cad import calculate, load_design
from virya_cad.checks.resizing import Resizer
from virya_cad.checks.structure import structure_checks


def feet(bolt):
    calculation = calculate(load_design("virya-7", {"tower.foot_bolt": bolt}))
    checks = structure_checks(calculation, Resizer(calculation))
    return next(check for check in checks if check.id == "structure.tower-feet")


def test_a_size_that_is_far_too_weak_is_cured():
    weak = feet("M8")
    assert weak.status == "fail" and feet(cure_of(weak)["tower.foot_bolt"]).status == "pass"


def test_auto_is_the_cure_where_a_trial_finds_no_size(monkeypatch):
    monkeypatch.setattr(Resizer, "_freed", lambda *_: None)
    assert 'This cures it: tower.foot_bolt = "auto"' in feet("M8").message
    assert feet("auto").status == "pass"

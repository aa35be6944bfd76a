"""Whether the deflected blade stays clear of the tower."""

from __future__ import annotations

from virya_cad.calc.calculation import Calculation
from virya_cad.checks.check import Check, at_least


def clearance_checks(calculation: Calculation) -> list[Check]:
    gaps, checks = calculation.clearance, []
    for case, deflection in (("stopped", gaps.stopped_m), ("running", gaps.running_m)):
        rows = zip(gaps.radius_m, gaps.tower_gap_m, deflection, strict=True)
        radius, gap, moved = min(rows, key=lambda row: row[1] - gaps.factor * row[2])
        what = f"Gap to the tower at r = {1000 * radius:.0f} mm against {gaps.factor:g} × the deflection, rotor {case}"
        cure = "Raise head.overhang_mm or head.tilt_deg, or take a thicker spoke"
        checks.append(at_least(f"clearance.tower-{case}", 1000 * gap, 1000 * gaps.factor * moved, "mm", what, cure))
    return checks

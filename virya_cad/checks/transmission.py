"""Whether the Polycord drive turns freely and carries the rotor's torque."""

from __future__ import annotations

from virya_cad.calc.calculation import Calculation
from virya_cad.checks.check import Check, at_least

LEAST_GAP_MM = 2.0  # assumed: what a welded frame and a wheel that wobbles may take up


def transmission_checks(calculation: Calculation) -> list[Check]:
    found = calculation.transmission
    if found is None:
        return []
    return [
        at_least(
            "transmission.wheels",
            found.wheel_gap_mm,
            LEAST_GAP_MM,
            "mm",
            "Gap from the auxiliary wheel to the other two",
            "Raise transmission.ratio; KD 634 takes 2.5 for this reason",
        ),
        at_least(
            "transmission.arm",
            found.arm_gap_mm,
            LEAST_GAP_MM,
            "mm",
            "Gap from the auxiliary wheel to the vane arm",
            "Raise transmission.ratio or transmission.cord_diameter_mm, or take a thinner arm.front_pipe_mm",
        ),
        at_least(
            "transmission.torque",
            found.allowable_rotor_torque_nm,
            found.peak_rotor_torque_nm,
            "Nm",
            "Torque that the cord may carry, against the rotor's peak at the rated wind",
            "The cord would slip: raise transmission.cord_diameter_mm or transmission.ratio",
        ),
    ]

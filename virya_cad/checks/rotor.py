"""Whether chord and blade angle suit the rotor. The estimated power assumes that they do."""

from __future__ import annotations

from virya_cad.calc.calculation import Calculation
from virya_cad.checks.check import Check, at_most

MOST_LIFT_ERROR_PERCENT = 15.0  # the published rotors are within 2


def lift_checks(calculation: Calculation) -> list[Check]:
    share = calculation.rotor.lift_share
    what = f"Error in the lift at ¾ R, where the blade gives {100 * share:.0f} % of what its tip speed ratio needs"
    width = calculation.design.blade.width_key
    cure = (
        "The rotor will not give the calculated power at the calculated speed. "
        f'Give the blade angles as "auto", and if that is not enough {width} too, or change rotor.tip_speed_ratio'
    )
    return [at_most("rotor.lift", 100 * abs(share - 1), MOST_LIFT_ERROR_PERCENT, "%", what, cure, "warn")]

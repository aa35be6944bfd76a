"""Whether the vane suits the rotor. These only warn: the safety system's curve is an estimate."""

from __future__ import annotations

from virya_cad.calc.balance import KNOWN_CN
from virya_cad.calc.calculation import Calculation
from virya_cad.calc.head.vane import RATED_PER_ROOT_WEIGHT
from virya_cad.checks.check import Check, at_least, at_most

RATED_WIND_TOLERANCE = 0.1
MOST_SHADOW = 0.35


def vane_checks(calculation: Calculation) -> list[Check]:
    vane, (low, high) = calculation.vane, KNOWN_CN
    what = "Normal coefficient that the vane needs to hold the rotor into a light wind"
    if vane.normal_coefficient > (low + high) / 2:
        cure = 'The rotor will turn away too early: take a larger vane (vane.width_mm = "auto") or a longer arm'
        balance = at_most("vane.balance", vane.normal_coefficient, high, "", what, cure, "warn")
    else:
        cure = 'The rotor will turn away too late: take a smaller vane (vane.width_mm = "auto") or a shorter arm'
        balance = at_least("vane.balance", vane.normal_coefficient, low, "", what, cure, "warn")
    rated, found = vane.rated_wind_speed_m_s, vane.rated_wind_from_weight_m_s
    what = f"Rated wind that a vane of {vane.mass_kg_m2:.1f} kg/m² gives, for a design of {rated:g} m/s"
    cure = f"take a vane of {(rated / RATED_PER_ROOT_WEIGHT) ** 2:.1f} kg/m², or change head.rated_wind_m_s"
    if found > rated:
        limit, cure = (1 + RATED_WIND_TOLERANCE) * rated, f"The loads will be higher than calculated: {cure}"
        weight = at_most("vane.weight", found, limit, "m/s", what, cure, "warn")
    else:
        limit, cure = (1 - RATED_WIND_TOLERANCE) * rated, f"The power will be lower than calculated: {cure}"
        weight = at_least("vane.weight", found, limit, "m/s", what, cure, "warn")
    what, cure = "Share of the vane that lies in the rotor's shadow", "Raise arm.rear_length_mm"
    return [
        balance,
        weight,
        at_most("vane.shadow", 100 * vane.shadow_share, 100 * MOST_SHADOW, "%", what, cure, "warn"),
    ]

"""No key talks a check down in silence."""

from __future__ import annotations

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.head.masses import usual_generator_kg
from virya_cad.calc.structure.conditions import LEAST_YAW_RATE_SHARE, usual_survival_wind
from virya_cad.calc.structure.strength import usual_yaw_rate
from virya_cad.checks.check import Check, at_least, at_most

LEAST_SURVIVAL_M_S = 30.0  # ours
MOST_OVER_YIELD = 1.2  # ours: Kragten's allowable stresses reach about this
LEAST_TURBULENCE = 0.12  # ours: only over open water is the wind so smooth at a small windmill's height
LEAST_GYROSCOPIC_FACTOR = 1.1  # KD 465
LEAST_CLEARANCE_FACTOR, LEAST_GENERATOR_SHARE, LEAST_SPEED_SHARE = 1.4, 0.5, 0.9  # ours


def eased_checks(calculation: Calculation) -> list[Check]:
    keys = eased_keys(calculation)
    what = "Number of keys that lower a load or raise a limit beyond our bounds"
    cure = f'These are {"; ".join(keys.values())}. Be sure of each, or give "auto" where the key takes that'
    wind = calculation.analysis.conditions.survival_wind
    storm = "Survival wind, the strongest gust of the site, against which the storm's ratings are held"
    return [
        at_most("loads.eased", len(keys), 0, "", what, cure, "warn"),
        at_least(
            "loads.survival-wind",
            wind,
            LEAST_SURVIVAL_M_S,
            "m/s",
            storm,
            'Every site has stronger gusts: give site.survival_wind_m_s = "auto"',
        ),
    ]


def eased_keys(calculation: Calculation) -> dict[str, str]:
    """Each with words that name it, its value and its bound."""
    design, rotor, sizes = calculation.design, calculation.rotor, calculation.layout.rotor
    least = {
        "loads.thrust_coefficient": sizes.blade.thrust_coefficient,
        "loads.yaw_rate_rad_s": LEAST_YAW_RATE_SHARE * usual_yaw_rate(rotor),
        "loads.gyroscopic_factor": LEAST_GYROSCOPIC_FACTOR,
        "loads.running_tip_speed_ratio": LEAST_SPEED_SHARE * rotor.optimum_tip_speed_ratio,
        "site.survival_wind_m_s": usual_survival_wind(calculation.climate.mean_wind_m_s),
        "site.turbulence": LEAST_TURBULENCE,
        "clearance.factor": LEAST_CLEARANCE_FACTOR,
        "bracket.generator_mass_kg": LEAST_GENERATOR_SHARE * usual_generator_kg(calculation.layout.head),
    }
    most = {
        "loads.allowable_stress_mpa": MOST_OVER_YIELD * sizes.bar.material.yield_mpa,
        "loads.allowable_fatigue_mpa": MOST_OVER_YIELD * sizes.bar.material.allowable_fatigue_mpa,
    }
    given, found = design.values(), {}
    for key, bound in (least | most).items():
        if isinstance(value := given[key], float | int) and (
            value > bound + 1e-9 if key in most else value < bound - 1e-9
        ):
            found[key] = f"{key} = {value:g}, {'above' if key in most else 'below'} {bound:.3g}"
    return found

"""Whether the windmill can be stopped, and stays stopped."""

from __future__ import annotations

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.stop.figures import Stop
from virya_cad.calc.stop.motor_brake import ROTOR_MARGIN
from virya_cad.catalogue.rounding import up
from virya_cad.checks.check import Check, Status, at_least, at_most, told

ID = "storm.stop"
SMALL_ROTOR_M = 1.2  # ours: up to this diameter a rotor may do without a stop, and wait for still air
SHARE = "torque of the stop as a share of the rotor's, at the worst speed in the rated wind"
MEASURE = 'Measure the generator as the handbook\'s chapter "Stopping" says, and give the results under [stop]'


def stop_checks(calculation: Calculation) -> list[Check]:
    stop = calculation.stop
    if not stop.is_known:
        cure = f"It is not known whether the rotor can be stopped. {_to_find_out(calculation)}"
        return [
            told(
                at_least(ID, _percent(stop.weakest_share), 100, "%", f"Proven {SHARE}", cure, "warn"),
                "Its stop is not proven.",
            ),
            *_jolt(calculation),
        ]
    if not stop.stops_rotor:
        broken: Status = "fail" if calculation.rotor.diameter_m > SMALL_ROTOR_M else "warn"
        cure = f"THE ROTOR CANNOT BE STOPPED. {_to_strengthen(calculation)}"
        check = at_least(ID, _percent(stop.strongest_share), 100, "%", f"Greatest possible {SHARE}", cure, broken)
        return [told(check, "It cannot be stopped in a wind.")]
    holds = stop.holds_to_m_s or 0
    said = f"Its stop holds it only up to {int(holds)} m/s." * (holds < calculation.storm.rotor_stopped_m_s)
    return [told(_holding(stop), said), *_jolt(calculation)]


def _percent(share: float) -> float:
    """A share just under one must not be rounded up to a pass."""
    return min(100 * share, 99.999)


def _holding(stop: Stop) -> Check:
    what = "The stop brings the rotor to a crawl in the rated wind. Wind in which it then holds a rotor that faces it"
    cure = "In a stronger gust the rotor starts again. Lower the tower before such a storm"
    if stop.motor_brake:
        what += f", for the {stop.motor_brake.battery_hours:.0f} hours that the brake's battery lasts"
    return at_least(ID, stop.holds_to_m_s or 0, stop.survival_wind_m_s, "m/s", what, cure, "warn")


def _jolt(calculation: Calculation) -> list[Check]:
    if (peak := calculation.stop.peak_torque_nm) is None:
        return []
    what = "Greatest torque of the stop, against that for which hub, head and tower are checked"
    cure = "Stop the rotor only in a lull, when it turns slowly"
    if calculation.stop.motor_brake:
        cure += ", or lower stop.brake_torque_nm"
    elif calculation.matching:
        cure += ". Give matching.short_circuit, and they are checked for its torque"
    return [at_most(f"{ID}-torque", peak, calculation.analysis.conditions.braking_torque, "Nm", what, cure, "warn")]


def _to_find_out(calculation: Calculation) -> str:
    stop = calculation.stop
    if stop.basis == "shaft-brake":
        return "The brake or the cord may slip: try it in a rising wind, or raise transmission.cord_diameter_mm"
    if calculation.layout.gear:
        return 'No brake is drawn for a tower of your own: fit one to the vertical shaft, or give tower.kind = "pipe"'
    if stop.basis == "measured":
        return f"Add rows to matching.short_circuit, from {stop.crawl_rpm:.0f} up to {stop.from_rpm:.0f} rpm"
    estimate = f"A rough estimate is {100 * stop.likely_share:.0f} %. " * (stop.basis != "none")
    return estimate + MEASURE


def _to_strengthen(calculation: Calculation) -> str:
    stop, design = calculation.stop, calculation.design
    if calculation.layout.gear:
        return "The cord cannot carry the torque: raise transmission.cord_diameter_mm or transmission.ratio"
    if design.hub.kind == "dynamo":
        return "A hub dynamo has no place for a brake: wait for still air, and tie the rotor. Or take a smaller rotor"
    if design.generator.kind == "grooved":
        return 'Give stop.brake_torque_nm = "auto", which adds a brake that is strong enough'
    torque = up(ROTOR_MARGIN * (stop.lacking_torque_nm + (stop.motor_brake.torque_nm if stop.motor_brake else 0)))
    return (
        "Take a stronger generator or a smaller rotor. Or, if the generator's shaft has a free rear end, fit a brake "
        f"there: give stop.brake_torque_nm = {torque:g}"
    )

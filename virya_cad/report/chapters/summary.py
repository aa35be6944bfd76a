"""The first page: verdict, key figures, and what the report is not."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from virya_cad.calc.calculation import Calculation
from virya_cad.checks.check import Check
from virya_cad.checks.scope import NO_STANDARD, no_failure, not_checked, stands
from virya_cad.checks.storm_words import duration, named, rating
from virya_cad.report.chapters.coefficients import NAMES
from virya_cad.report.chapters.sizes import assumed_sizes
from virya_cad.report.chapters.verdicts import tally
from virya_cad.report.kit import (
    MPA,
    Block,
    Heading,
    Notice,
    Prose,
    Table,
    Title,
    number,
    quantity,
)

BLADES = {"cambered": "cambered sheet", "folded": "folded sheet", "wood": "wooden Gö 711", "hollow": "hollow Gö 711"}
SENSES = {"right": "right (clockwise seen from upwind)", "left": "left (anticlockwise seen from upwind)"}
MOST_NAMED = 6


def summary(calculation: Calculation, checks: Sequence[Check]) -> Iterator[Block]:
    yield Title(calculation.design.name, calculation.design.description or "Design calculations")
    yield verdict(checks)
    yield Notice(
        "This is no certification.",
        "Most of the VIRYA windmills were never tested by their designer, A. Kragten, and a changed or new design may "
        "never have been built. These are estimates for a few load cases: by his method for the rotor, and by this "
        "project's own for all that carries it. A rotor that breaks can kill: whoever builds from this report answers "
        "for the result, and should have it reviewed by an engineer.",
    )
    yield Heading("Key figures", 0)
    yield key_figures(calculation)
    yield Prose(
        "Sizes that neither the reports nor the design file give are assumed by this project: "
        f"{len(assumed_sizes(calculation))} in this design. Each is marked * among the inputs and listed with its "
        "reason under “Assumed sizes”. The figures above rest on them too."
    )
    yield Prose(
        "KD numbers are A. Kragten's reports. KD 35 holds the rotor theory, and KD 634 the strength calculation as it "
        "is followed here. A formula marked “reconstructed” stands in for a graph or a judgement in those reports, and "
        "is not his. The last chapter lists these, and what is not calculated."
    )


def verdict(checks: Sequence[Check]) -> Notice:
    """It never comes without the storm that the windmill stands, and what was not checked."""
    outcome = _outcome(checks)
    sentences = (stands(checks), outcome.text, not_checked(checks), NO_STANDARD)
    return Notice(outcome.lead, " ".join(filter(None, sentences)))


def _outcome(checks: Sequence[Check]) -> Notice:
    failed = [check.id for check in checks if check.status == "fail"]
    if failed:
        more = f" and {len(failed) - MOST_NAMED} more" if len(failed) > MOST_NAMED else ""
        return Notice("Not fit for manufacture.", f"{tally(checks)} Failed: {', '.join(failed[:MOST_NAMED])}{more}.")
    if not any(check.status in ("pass", "warn") for check in checks):
        return Notice("Not checked.", "No check was run.")
    if all(check.status == "pass" for check in checks):
        return Notice("Every check passed.", tally(checks))
    return Notice(
        f"{no_failure(checks)}.", f"{tally(checks)} Read those that did not pass under “Checks” before you build."
    )


def key_figures(calculation: Calculation) -> Table:
    rotor, loads, gaps = calculation.rotor, calculation.strength, calculation.clearance
    rated, optimum = calculation.curves.rated_wind_speed_m_s, rotor.optimum_tip_speed_ratio
    speed = float(calculation.model.rpm(rated, optimum))
    power = float(calculation.model.torque_nm(rated, optimum)) * speed * math.pi / 30
    angle = quantity(rotor.tip_angle_deg, "°")
    if rotor.root_angle_deg != rotor.tip_angle_deg:
        angle += f" at the tip, {quantity(rotor.root_angle_deg, '°')} at the root"
    starts = rotor.start_wind_speed_m_s, rotor.highest_start_wind_speed_m_s
    start = " to ".join(dict.fromkeys(f"{wind:.1f}" for wind in starts if wind is not None))

    def stress(value: float, limit: float) -> str:
        return f"{value:.0f} {MPA}, of {limit:.0f} allowed"

    rows = [
        *_storm_figures(calculation),
        ("Rotor diameter", quantity(rotor.diameter_m, "m", 5)),
        ("Blades", f"{rotor.blades}, {BLADES.get(rotor.blade_kind, rotor.blade_kind)}"),
        ("Blade length × chord", f"{1000 * rotor.blade_length_m:.0f} × {1000 * rotor.chord_m:.0f} mm"),
        ("Blade angle", angle),
        ("Rotation", SENSES[rotor.rotation]),
        ("Design tip speed ratio", number(rotor.tip_speed_ratio)),
        (
            "Highest power coefficient",
            f"{rotor.cp_max:.2f}, by {NAMES[rotor.method]}",
        ),
        ("Starting wind speed", "does not start by itself" if None in starts else f"{start} m/s"),
        (
            "Rated wind speed",
            f"{number(rated)} m/s, at a yaw angle of {number(calculation.model.yaw_curve.rated_yaw_deg)}°",
        ),
        ("Shaft power at the rated wind", f"{number(power)} W at {speed:.0f} rpm"),
        ("Unloaded speed at the rated wind", f"up to {calculation.fixings.unloaded_speed_rpm:.0f} rpm"),
        (
            "Steady stress at the hub's edge, running",
            stress(max(each.max_stress_mpa for each in calculation.running), loads.allowable_stress_mpa),
        ),
        (
            "Steady stress at the hub's edge, fatigue",
            stress(max(each.fatigue_stress_mpa for each in calculation.running), loads.allowable_fatigue_mpa),
        ),
        (
            "Steady stress at the hub's edge, stopped",
            stress(loads.stopped_stress_mpa, loads.allowable_stopped_mpa),
        ),
        ("Gap from tip to tower, unloaded", f"{1000 * gaps.unloaded_gap_m:.0f} mm"),
        (
            "Steady deflection of the tip",
            f"{1000 * gaps.running_deflection_m:.0f} mm running, {1000 * gaps.stopped_deflection_m:.0f} mm stopped",
        ),
    ]
    return Table("", (), rows, "ww")


def _storm_figures(calculation: Calculation) -> Iterator[tuple[str, str]]:
    storm, support = calculation.storm, "support" if calculation.analysis.tower else "head"
    for name, running, stopped in (
        ("rotor", storm.rotor_running_m_s, storm.rotor_stopped_m_s),
        (support, storm.support_running_m_s, storm.support_stopped_m_s),
    ):
        yield f"Gust at which the {name} gives way (m/s)", f"{rating(running)} running, {rating(stopped)} stopped"
    yield (
        "First crack at this site",
        f"after {duration(storm.life_years)}, in {named(calculation, storm.shortest_lived)}",
    )

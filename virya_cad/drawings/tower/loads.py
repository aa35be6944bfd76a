"""The sheet for the maker of one's own tower: the space that it may take, and the loads on its top."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.drive.members import slip_torque_nm
from virya_cad.calc.settling.analysis import Analysis
from virya_cad.calc.settling.figures import standing_cases, top_row
from virya_cad.calc.storm.demands import WANTED_YEARS
from virya_cad.calc.storm.gusts import BEYOND_ROTOR, RUNNING, STOPPED, STUCK
from virya_cad.calc.storm.life import LOADS, SLOPES
from virya_cad.calc.structure.member import LOAD_FACTOR, PLAIN_SLOPE, WELD_SLOPE, WOOD_SLOPE
from virya_cad.calc.structure.states import Case
from virya_cad.calc.tower.column import turned
from virya_cad.calc.tower.ground import MARGIN
from virya_cad.calc.tower.members import STUCK_MARGIN
from virya_cad.design.size_text import mm
from virya_cad.design.sources import Assumed
from virya_cad.drafting.blocks import Block, column, notes, table
from virya_cad.drafting.compose import Scalable, compose
from virya_cad.drafting.figure import Figure
from virya_cad.drafting.frame import SheetInfo, Subject
from virya_cad.drafting.primitives import Anchor, Page
from virya_cad.drafting.view import scales_within
from virya_cad.geometry.placement import Array

OUTLINE_ROOM, NOTES_WIDTH, TEXT = (110.0, 165.0), 198.0, 3.0  # on paper
ANCHORS: tuple[Anchor, ...] = ("left", "right", "right", "right", "right", "right", "right")
MOST_SIZES = 8  # of the outline; a longer one is in the design file
NAMES: dict[Case, str] = {
    "storm": "Furled, steady wind",
    RUNNING: "Gust, running",
    STOPPED: "Gust, stopped",
    "fatigue": "Range, steady yawing",
}
MATERIALS = {WELD_SLOPE: "Welds, threads", PLAIN_SLOPE: "Plain metal", WOOD_SLOPE: "Wood"}
SECTION_HEADS = ("Down (N)", "Level (N)", "Bending (Nm)", "Torque (Nm)")


def loads_page(calculation: Calculation, info: SheetInfo) -> Page:
    tower, analysis = calculation.layout.tower, calculation.analysis
    size = (2 * float(tower.outline(0)[:, 0].max()), float(tower.height))
    contents: list[Scalable | Block] = [
        Scalable(partial(_outline, calculation), scales_within(size, OUTLINE_ROOM), 4),
        column([_together(analysis), _greatest(analysis), _yearly(analysis)], 6),
    ]
    subject = Subject("Loads on your own tower", quantity="–", tolerance="–")
    return compose(
        contents,
        subject,
        info,
        footer=notes("FOR THE TOWER'S MAKER", tuple(_notes(calculation)), NOTES_WIDTH, size=2.8),
    )


def _outline(calculation: Calculation, scale: float) -> Block:
    tower, figure = calculation.layout.tower, Figure(scale)
    half = [(radius, z) for radius, z in tower.outline(0.0)[1:].tolist()]
    figure.line([*half, *((-radius, z) for radius, z in reversed(half)), half[0]], "medium")
    mark = float if tower.given_outline else Assumed
    figure.running((0, 0), [(radius, mark(z)) for radius, z in half[: MOST_SIZES - 1] + half[-1:]], "right")
    for radius, z in list(dict(half).items())[:MOST_SIZES]:
        figure.leader([(-radius, z)], f"Ø{mm(mark(2 * radius))}", headings_deg=(160, 200, 135))
    figure.arrow((0, 4 / scale), 0, "x, with the wind")
    figure.arrow((0, 4 / scale), 90, "z")
    return figure.block("OUTLINE", "All of the tower must lie within it, with its flanges, steps and guys.")


def _name(case: Case) -> str:
    return NAMES.get(case, case.replace("-", " ").capitalize())


def _whole(value: float) -> str:
    return f"{round(value) + 0:d}".replace("-", "−")


def _stuck_rows(analysis: Analysis) -> dict[str, int]:
    _, stopped, turning = analysis.frame.states.rows(STUCK)
    return {"Stuck head, stopped": stopped, "Stuck head, turning": turning}


def _together(analysis: Analysis) -> Block:
    worst = {_name(case): top_row(analysis, case) for case in standing_cases(analysis)} | _stuck_rows(analysis)
    rows = [(name, *map(_whole, _in_wind_axes(analysis, row))) for name, row in worst.items()]
    header = ("Case", *(f"{symbol}{axis} ({unit})" for symbol, unit in (("F", "N"), ("M", "Nm")) for axis in "xyz"))
    return table("ON THE TOP, WHEN THE FOOT IS BENT MOST", header, rows, ANCHORS, TEXT)


def _in_wind_axes(analysis: Analysis, row: int) -> tuple[float, ...]:
    """The force in N and the moment in Nm on the top, in one state."""
    wrench = analysis.column.on_top.about((0, 0, analysis.column.top))
    back = -analysis.frame.head.mounting.side * float(analysis.frame.states.yaw_rad[row])
    return *turned(wrench.force[row], back), *turned(wrench.moment[row] / 1000, back)


def _on_section(analysis: Analysis) -> Array:
    """The loads of `SECTION_HEADS` on the top, with a row for each state."""
    axial, shear, torsion, bending = analysis.column.on_top.about((0, 0, analysis.column.top)).on_section(2)
    return np.column_stack([axial, shear, bending / 1000, torsion / 1000])


def _greatest(analysis: Analysis) -> Block:
    states, loads = analysis.frame.states, _on_section(analysis)
    winds = np.sqrt(2e6 * states.pressure / analysis.conditions.air_density)
    cases = {_name(case): states.rows(case) for case in standing_cases(analysis)}
    cases |= {name: [row] for name, row in _stuck_rows(analysis).items()}
    rows = [(name, f"{winds[each].max():.1f}", *map(_whole, loads[each].max(axis=0))) for name, each in cases.items()]
    rows.append((_name("fatigue"), "–", *map(_whole, loads[states.rows("fatigue")].max(axis=0))))
    return table("THE GREATEST OF EACH, IN ANY DIRECTION", ("Case", "Wind (m/s)", *SECTION_HEADS), rows, ANCHORS, TEXT)


def yearly_on_top(analysis: Analysis) -> Array:
    """The year's ranges of the loads of `SECTION_HEADS`, with a row for each of `SLOPES`.

    The rotor's loads and the wind's do not peak together, so they are added as squares, as in each member's life.
    """
    units = _on_section(analysis)[analysis.frame.states.rows("life-turning", "life")]
    return np.asarray(np.sqrt(analysis.yearly_ranges**2 @ units**2))


def _yearly(analysis: Analysis) -> Block:
    pressures = analysis.yearly_ranges[:, LOADS.index("pressure")]
    rows = [
        (f"{MATERIALS[slope]}: m = {slope}", *(str(math.ceil(round(each, 3))) for each in (*ranges, pressure)))
        for slope, ranges, pressure in zip(SLOPES, yearly_on_top(analysis), pressures, strict=True)
    ]
    header = ("For", *SECTION_HEADS, "Wind (N/m²)")
    return table("FATIGUE: THE RANGES OF ONE YEAR AT THIS SITE", header, rows, ANCHORS, TEXT)


def _notes(calculation: Calculation) -> Iterator[str]:
    analysis, layout = calculation.analysis, calculation.layout
    (pipe, _), pivot = layout.tower.standing_pipes[0], layout.head.pivot
    yield (
        "THIS TOWER WAS NOT CHECKED, nor its foundation, nor its raising. Only the blades' clearance from the "
        "outline was."
    )
    yield (
        "The loads act on the middle of the top. Add the tower's own weight, and its drag in the wind of each case. "
        "The wind may come from any side; y points to the left, seen from upwind."
    )
    yield (
        f"THE LOADS HAVE NO SAFETY FACTOR. Multiply them by at least {LOAD_FACTOR:g}*, in both gusts too, and hold "
        f"them against yield and buckling. Second opinion, vane gust and stuck head need no factor. Give the "
        f"foundation a margin of {MARGIN:g}* against overturning and sliding, on the loads as listed. Where your own "
        "rules ask for more, follow them."
    )
    yield (
        "The stopped gust is the site's survival wind. The running gust is that, or "
        f"{BEYOND_ROTOR:g}* × the gust at which the rotor folds if that is less. The stuck head's winds are "
        f"{STUCK_MARGIN:g}* × those at which the rotor gives way, so that the blades bend before the tower falls; "
        "turning, it is at most the survival wind. The gusts' loads are estimates: no VIRYA was measured."
    )
    factors = ", ".join(f"{WANTED_YEARS ** (1 / slope):.2f} for m = {slope}" for slope in SLOPES)
    yield (
        "Two million cycles of a fatigue range do the damage of one year, on a fatigue line of slope m. For "
        f"{WANTED_YEARS:g}* years, multiply the range by {factors}. The stress range must then stay under the detail's "
        "strength at two million cycles. The last column is the range of the wind's pressure on the tower itself."
    )
    bands = " or ".join(f"{low:.2f} to {high:.2f} Hz" for low, high in analysis.shaking_bands)
    mass = analysis.frame.mass_kg + analysis.column.housing_kg
    yield f"With the head's {mass:.0f} kg on it, no first frequency of the tower should lie within {bands}."
    yield (
        f"Its top is a pipe of Ø{mm(pipe.diameter)} with a bore of Ø{mm(Assumed(pipe.bore))}, free for "
        f"{mm(Assumed(pivot.tower_top - pivot.bottom))}, and plumb to 2* in 1000. The first sheet gives its holes."
    )
    if gear := layout.gear:
        ratio = float(gear.drive.ratio)
        yield (
            f"A shaft of Ø{mm(Assumed(gear.drive.bearing.bore))} runs down its middle at up to "
            f"{analysis.draft.unloaded_rpm * ratio:.0f} rpm, with up to {slip_torque_nm(gear) / ratio:.0f} Nm. Its "
            "bearings and its brake are yours to design too."
        )

"""The masses, the load cases, and what each case puts on the tower."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.head.frame import SIDE_FORCE
from virya_cad.calc.settling.analysis import STUCK_DRAG, Analysis
from virya_cad.calc.settling.figures import standing_cases, top_row
from virya_cad.calc.storm.gusts import BEYOND_ROTOR, MOST_PASSED_ON, RUNNING, STOPPED, STUCK
from virya_cad.calc.structure.conditions import LEAST_YAW_RATE_SHARE
from virya_cad.calc.structure.member import LOAD_FACTOR
from virya_cad.calc.structure.states import GALE_M_S, RAISING_FACTOR, Case
from virya_cad.calc.tower.members import STUCK_MARGIN
from virya_cad.checks.structure import WHEN
from virya_cad.report.chapters.structure.free_body import group_of, on_top, weighed
from virya_cad.report.kit import Block, Heading, Prose, Table, fixed, number

KRAGTEN_FACTOR = 1.2  # KD 614
NAMES = {"rotor": "blades and spokes"}
UNIT_LOADS: tuple[Case, ...] = ("life", "life-turning")  # these only scale the yearly ranges, and are no load cases
# The case "storm" is a steady wind on a furled head, and its name must not suggest more.
CASE_NAMES: dict[Case, str] = {"storm": "Furled", RUNNING: "Gust, running", STOPPED: "Gust, stopped"}
CASE_CLAUSES: dict[Case, str] = {
    "storm": "furled in a steady wind",
    RUNNING: "in the gust on the running rotor",
    STOPPED: "in the gust on the stopped rotor",
}


def case_name(case: Case) -> str:
    return CASE_NAMES.get(case, case.replace("-", " ").capitalize())


def when(case: Case) -> str:
    """The case as a clause of a sentence."""
    return CASE_CLAUSES.get(case) or WHEN[case]


def masses(analysis: Analysis) -> Iterator[Block]:
    pieces, rows = weighed(analysis), []
    for name, found in groupby(pieces, lambda piece: piece.name):
        same = list(found)
        kilograms, drag = [piece.kg for piece in same], sum(piece.drag for piece in same)
        at = np.average([piece.at for piece in same], axis=0, weights=kilograms)
        cells = number(sum(kilograms)), *(fixed(each, 0) for each in at), number(drag / 1e6 or None)
        rows.append((NAMES.get(name, name).capitalize(), group_of(same[0], analysis), *cells))
    kilograms, drag = [piece.kg for piece in pieces], sum(piece.drag for piece in pieces)
    centre = np.average([piece.at for piece in pieces], axis=0, weights=kilograms)
    rows.append(("All", "", number(sum(kilograms)), *(fixed(each, 0) for each in centre), number(drag / 1e6)))
    yield Heading("Masses", 2)
    yield Prose(
        "Places are measured from where the arm's axis meets the tower's. x is level and points aft along the shaft, "
        "and z is up. The masses are estimated from the main sizes. A piece's drag is C~d~·A times the wind's "
        "pressure q = ½·ρ·V²."
    )
    heads = ("Piece", "Drawn with", "Mass (kg)", "x (mm)", "y (mm)", "z (mm)", "C~d~·A (m²)")
    yield Table("What stands on the tower", heads, rows, "llrrrrr", bold_rows=frozenset({len(rows) - 1}))


def cases(analysis: Analysis) -> Iterator[Block]:
    listed = [case for case in dict.fromkeys(analysis.judged.states.cases) if case not in UNIT_LOADS]
    meanings = _meanings(analysis)
    yield Heading("Load cases", 2)
    yield Prose(
        "Each case is calculated with the head turning either way, and each member takes the state that is worst for "
        "it. With three or more blades the gyroscopic moment on the shaft is steady, at B·J·Ω·Ω~head~. With two it "
        "pulses twice a turn, up to 2·f·J·Ω·Ω~head~."
    )
    yield Table("The cases", ("Case", "What it is"), [(case_name(case), meanings[case]) for case in listed], "lw")
    yield _loads(analysis, listed)
    rows = [
        (case_name(case), *(fixed(each, 0) for each in force), *(fixed(each, 1) for each in moment))
        for case in standing_cases(analysis)
        for force, moment in [on_top(analysis, top_row(analysis, case))]
    ]
    yield Table(
        "On the tower's top, in the axes of the head, for the state that bends the tower's foot most",
        ("Case", *(f"{symbol}~{axis}~" for symbol in "FM" for axis in "xyz")),
        rows,
        "lrrrrrr",
        groups=(("", 1), ("Force (N)", 3), ("Moment (Nm)", 3)),
    )


def gyroscopic_factor(analysis: Analysis) -> Iterator[Block]:
    given, beam = analysis.conditions, analysis.beam
    yield Heading("Gyroscopic factor and flap frequency", 2)
    yield Prose(
        f"A rigid blade has f = 2. KD 614 takes {KRAGTEN_FACTOR:g} for a flexible one, and says that this is a guess. "
        "For the second opinion, spoke and blade are a beam that is clamped at the hub's edge, stiffened by the "
        "centrifugal pull and damped by the air. Its first flap frequency at rest is "
        f"{number(beam.frequency() * RPM_PER_RAD_S / 60)} Hz."
    )
    rows = [
        (
            name,
            fixed(loads.max_speed_rpm, 0),
            fixed(loads.max_speed_rpm / 60, 2),
            fixed(beam.frequency(loads.max_speed_rpm / RPM_PER_RAD_S) * RPM_PER_RAD_S / 60, 2),
            number(loads.yaw_rate_rad_s),
            fixed(loads.gyroscopic_factor, 2),
            number(loads.gyroscopic_moment_nm),
        )
        for name, each in (("As the design has it", given.running), ("Computed", given.second_opinion))
        for loads in each
    ]
    heads = ("Factor", "n (rpm)", "n (Hz)", "Flap (Hz)", "Ω~head~ (rad/s)", "f", "M~g~ (Nm)")
    yield Table("The gyroscopic moment on one blade", heads, rows, "lrrrrrr")


def _loads(analysis: Analysis, listed: list[Case]) -> Table:
    states = analysis.judged.states
    columns = (
        ("Thrust", "N", states.thrust),
        ("Torque", "Nm", states.torque / 1000),
        ("Speed", "rpm", states.speed * RPM_PER_RAD_S),
        ("On a blade", "Nm", states.flap / 1000),
        ("On the shaft", "Nm", states.gyroscopic / 1000),
        ("Wind", "m/s", np.sqrt(2e6 * states.pressure / analysis.conditions.air_density)),
        ("Pressure", "N/m²", states.pressure * 1e6),
    )
    rows = [
        (name, *(number(float(values[its_rows].max()) or None) for _, _, values in columns))
        for case in listed
        for name, its_rows in _named_rows(analysis, case)
    ]
    return Table(
        "The greatest loads, with a blade's moment at the hub's edge and the gyroscopic one on the shaft",
        ("Case", *(unit for _, unit, _ in columns)),
        rows,
        "l" + "r" * len(columns),
        groups=(("", 1), *((name, 1) for name, _, _ in columns)),
    )


def _named_rows(analysis: Analysis, case: Case) -> list[tuple[str, list[int]]]:
    rows = analysis.judged.states.rows(case)
    if case != STUCK:
        return [(case_name(case), rows)]
    _, stopped, turning = rows
    return [("Stuck head, stopped", [stopped]), ("Stuck head, turning", [turning])]


def _meanings(analysis: Analysis) -> dict[Case, str]:
    survival = analysis.conditions.survival_wind
    braking = "The Polycord slips" if analysis.draft.layout.gear else "A short circuit or the brake acts"
    return {
        "running": "Kragten's thrust and gyroscopic moment at the rated wind, with weight, the rotor's peak torque, "
        "centrifugal pull and drag.",
        "stopped": "The same thrust, spread evenly over blades that no centrifugal pull relieves.",
        "unloaded": "The rotor has lost its load, and runs at its highest speed.",
        "short-circuit": f"{braking} at full speed.",
        "vane-gust": "The furled case while the head does not yaw, and a gust that lifts the vane against its stops.",
        "storm": f"A steady wind of {number(survival)} m/s, out of which the head has turned until the rotor feels "
        "only the rated wind. A real storm loads the rotor far more, so this case is only a floor. It has the running "
        f"loads, a side force of {SIDE_FORCE:g} × q × the swept area, and the drag of head and tower. "
        f"Drag can relieve a member, so {GALE_M_S:g} m/s counts too.",
        "raising": f"The tower lies on its hinge and hangs from its lifting lug, at {RAISING_FACTOR:g} × the "
        "weight. The head is lashed with its rotor facing the ground.",
        "second-opinion": "Running and stopped, with the computed gyroscopic factor and the highest wind that the "
        "furling model lets through the rotor. Whatever the design file says, it takes at least the automatic thrust "
        f"coefficient, and {LEAST_YAW_RATE_SHARE:g} × the automatic yaw rate.",
        "fatigue": "The range of the second opinion's loads in one turn of the yawing rotor.",
        "stuck-head": f"The head cannot turn, and the stopped blades face the wind with a drag coefficient of "
        f"{STUCK_DRAG:g}. They yield at {number(analysis.stuck_wind)} m/s; the tower is held against "
        f"{STUCK_MARGIN:g} × that. A rotor that keeps turning gives way in a steady "
        f"{number(analysis.gusts.folds_at(STUCK))} m/s; the tower is held against {STUCK_MARGIN:g} × that too, or the "
        "survival wind if that is less.",
        RUNNING: f"A gust of {number(analysis.gusts.design_gust(RUNNING, survival))} m/s on the running rotor: the "
        f"survival wind, or {BEYOND_ROTOR:g} × the gust at which the rotor folds if that is less. A blade passes on at "
        f"most {MOST_PASSED_ON:g} × the moment at which it gives way. The support's automatic sizes carry this with "
        f"the factor {LOAD_FACTOR:g}. The rotor, and a published or given size, need not.",
        STOPPED: f"A gust of {number(survival)} m/s on the stopped rotor, which may face it. It sizes the support in "
        "the same way.",
    }

"""What is reconstructed rather than printed, and what is not calculated."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from virya_cad.calc.aero.formulas import STALL_DEG
from virya_cad.calc.calculation import Calculation
from virya_cad.checks.check import Check
from virya_cad.checks.scope import NO_STANDARD, unchecked
from virya_cad.report.kit import (
    Block,
    Heading,
    Notice,
    Prose,
    Table,
)

RECONSTRUCTED = (
    (
        "Polars",
        "Measured curves in other reports",
        "Smoothed from the station tables. Agreement with those tables proves nothing",
    ),
    ("Theoretical Cp", "Read from graphs in KD 35", "A formula for the losses by tips, wake and drag"),
    (
        "Effective blade length",
        "Judged from the station table",
        f"From the tip to where the angle of attack passes {STALL_DEG:g}°",
    ),
    ("Lift at standstill", "Read from a graph", "That of a flat plate, sin 2α"),
    (
        "Cp–λ and Cq–λ curves",
        "Drawn through three points",
        "A parabola round the optimum and a smooth S below it, unless the design gives points",
    ),
    ("Radius of the thrust", "Found graphically", "The centroid of the trapezium"),
    ("Cone angle", "Read from a graph", "The spoke and the centrifugal force as two springs side by side"),
    ("Moment of inertia", "Only the result is printed", "Integrated over blade and spoke, with the fittings"),
    ("Blade's own bending", "Left out, or guessed", "A beam with the blade's real section"),
    ("Yaw angle at low wind", "Read from a graph in KD 213", "The line through the two points that KD 614 prints"),
    (
        "Yaw curve and rated wind",
        "Given for each vane",
        "A static balance, with recalled coefficients and one fitted factor",
    ),
    ("Polycord layout", "A figure that is lost", "The one that gives the printed eccentricity and cord length"),
    ("Gap to the tower", "At the tip", "At every radius, over a whole turn"),
    ("Gyroscopic factor", "Guessed", "Also computed from the flapping blade, as a second opinion"),
    (
        "Loads in gusts",
        "Not calculated",
        "Quick cases of our own, fitted to our simulation. No VIRYA was measured",
    ),
    ("Life", "A fatigue limit for the spoke", "Miner's rule over the site's winds, on fatigue lines from memory"),
    ("Hub, head and tower", "Not calculated", "Load cases of our own, with rules and yield stresses from memory"),
)
NOT_CALCULATED = (
    "the life of bearings",
    "resonance of the vane, and of the blades beyond their first mode in flap",
    "peaks of stress at corners and welds, beyond what the fatigue limits allow for",
    "a storm that finds the load cut off, for which there is `virya simulate --state no-load`",
    "what the rotor does once a blade has given way",
    "how fast a crack grows, and what stopping the rotor in strong winds adds to the life",
    "noise",
)


def standing(calculation: Calculation, checks: Sequence[Check]) -> Iterator[Block]:
    yield Heading("What is not calculated, and what is reconstructed")
    left_out = *unchecked(checks), *NOT_CALCULATED
    yield Notice("Not calculated:", f"{'; '.join(left_out)}. {NO_STANDARD}")
    yield Prose(
        "The method is that of A. Kragten's reports KD 465, 614, 615, 634 and 763, which rest on his KD 35. Where they "
        "use a graph, a judgement or a report that is not at hand, this project has put a rule of its own."
    )
    rows = [row for row in RECONSTRUCTED if not (row[0] == "Polars" and calculation.design.rotor.polar)]
    yield Table("Reconstructed rather than printed", ("Quantity", "In the reports", "Here"), rows, "llw")

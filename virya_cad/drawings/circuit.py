"""The circuit sheet: the diagram, its parts, and how to lay the cable."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from virya_cad.assemblies.wiring import stopping_words, voltage_warning, wiring_supplies
from virya_cad.calc.calculation import Calculation
from virya_cad.calc.wiring.circuit import Circuit
from virya_cad.drafting.blocks import Block, column, notes, table
from virya_cad.drafting.compose import Scalable, compose
from virya_cad.drafting.frame import SheetInfo, Subject
from virya_cad.drafting.primitives import Page
from virya_cad.drafting.symbols import CONTACT, FUSE, PLUG, Diagram

TEXT, NOTES_WIDTH, SCALES = 2.8, 198.0, (2.0, 1.75, 1.5, 1.25, 1.0)
# On the diagram, which is 170 wide.
PLUS, MINUS, STAR, LOW, EARTH, TOP, PLUGS = 8.0, -8.0, -15.0, -27.0, -43.0, 19.0, 59.0
NO_LOAD = (
    "The design names no load, so this circuit is for one that we ASSUMED. Check every figure against the generator "
    "that you buy."
)
CABLE_DEPTH_MM = 600  # ours: below a spade


def circuit_page(calculation: Calculation, info: SheetInfo) -> Page:
    wired = calculation.wiring
    assert wired
    rows = [(each.name, each.specification) for each in wiring_supplies(calculation)]
    warnings = [
        voltage_warning(wired),
        stopping_words(calculation),
        *[NO_LOAD] * (not wired.at_full_power.is_load_known),
    ]
    contents: list[Scalable | Block] = [
        Scalable(partial(circuit_diagram, calculation), SCALES),
        table("Parts", ("Name", "What to buy"), rows, ("left", "left"), TEXT, 165),
        column([_cables(wired), notes("Safety", warnings, 140, numbered=False, size=TEXT)], 7),
    ]
    steps = notes("Steps", tuple(wiring_steps(calculation)), NOTES_WIDTH, size=TEXT)
    return compose(contents, Subject("Circuit", quantity="–", tolerance="–"), info, footer=steps, scale="–")


def _cables(wired: Circuit) -> Block:
    rows = [
        (
            name,
            f"{each.length_m:g} m",
            f"{each.current_a:.1f} A",
            f"{each.rated_current_a:.0f}* A",
            f"{each.loss_percent:.1f} %",
        )
        for name, each in (("W1", wired.tower_cable), ("W2", wired.ground_cable))
    ]
    title = f"Cables, at the greatest load of {wired.at_full_power.power_w:.0f} W"
    return table(title, ("Cable", "Length", "Current", "May carry", "Loss"), rows, size=TEXT)


def wiring_steps(calculation: Calculation) -> Iterator[str]:
    wired = calculation.wiring
    assert wired
    winding = "the generator's two wires" if wired.phases == 1 else f"the winding in {wired.connection}"
    star = " Bring its star point down as N." if wired.has_star_point else ""
    three = " Only three wires leave it: it has no star point to bring down." * (
        wired.connection == "star" and not star
    )
    yield f"With the rotor tied, connect {winding} to W1.{star}{three} Seal the joint against rain."
    if wired.pin_bore_mm:
        yield (
            "Clip W1 along the arm, with a drip loop, and lead it down through the head pin. Hang it from the grip, "
            "tied to the arm, and seal round it. Let it hang free in the tower, and bring it out at the foot."
        )
        yield (
            "Connect S1 first, and close it. Hang its box on a hook at the tower's foot, on the windmill's side of X1. "
            f"The head twists W1, which stands {wired.cable_turns} turns. To unwind it, close S1, pull X1, and turn "
            "the box."
        )
    else:
        yield "Connect S1 first, beside the generator, and close it."
    if calculation.stop.motor_brake:
        yield (
            "Two cores of W1 feed the brake Y1. Fix S3, F2 and G3 to the box of S1, so that they turn with it, and "
            "R3 outside it under a guard. Insulate them all for the voltage of the generator, whose cable they share. "
            "Wherever a step says to close S1 on a turning rotor, close S3 too."
        )
    elif wired.brake_cores:
        yield "Two cores of W1 are spare, for a brake. Insulate their ends."
    bonded = " Join the generator's housing, every metal box and the load to it." * wired.has_earth_core
    yield f"Drive E1 in beside the foundation, and bolt its conductor to bare steel of the tower.{bonded}"
    last = {
        "battery": "Fit F1 close to the battery's plus pole. Check plus and minus, and put the fuse in last.",
        "inverter": "Set U1 to the power curve in the handbook. Its side towards the grid is the electrician's.",
        "pump-motor": "If the pump turns backwards, close S1 and change two of its wires over.",
    }[wired.at_full_power.use]
    yield (
        f"Bury W2 in its duct, {CABLE_DEPTH_MM}* deep or as local rules ask. R1 gets hot: fix it to stone or steel, "
        f"clear of all that can burn. {last}"
    )
    if wired.at_full_power.use == "inverter" and calculation.matching and calculation.matching.resistors:
        yield (
            "S2, K1 and R2 make heat instead, and may be left out. S2 joins W2 either to V1 or to K1; start with V1. "
            "K1 "
            "joins the three resistors in star at low speed, and in delta at high speed. R2 gets as hot as R1."
        )
    yield "Never open the circuit between G1 and R1 while S1 is open: the rotor would run free."


def circuit_diagram(calculation: Calculation, scale: float) -> Block:
    wired, diagram = calculation.wiring, Diagram(scale)
    assert wired
    levels = (PLUS, 0.0, MINUS) if wired.phases == 3 else (PLUS, MINUS)
    _generator(diagram, wired, levels)
    _stop_switch(diagram, wired, levels)
    start, use = PLUGS + 3 * PLUG, wired.at_full_power.use
    if use == "battery":
        _battery(diagram, levels, start)
    elif use == "inverter":
        _inverter(diagram, levels, start, bool(calculation.matching and calculation.matching.resistors))
    else:
        _motor(diagram, levels, start)
    foot_ends, load = {"battery": (90, "battery"), "inverter": (67, "inverter"), "pump-motor": (128, "pump")}[use]
    top = "On the head" if wired.pin_bore_mm else "On the ground"
    for left, right, name in (
        (0, 27, top),
        (35, foot_ends, "At the tower's foot"),
        (foot_ends + 10, 170, f"At the {load}"),
    ):
        diagram.box(left, EARTH + 4, right, TOP, style="chain")
        diagram.text(((left + right) / 2, TOP + 3), name)
    _earthing(diagram, wired, (foot_ends + 180) / 2)
    if calculation.stop.motor_brake:
        _brake(diagram)
    return diagram.block()


def _generator(diagram: Diagram, wired: Circuit, levels: Sequence[float]) -> None:
    ends = [(21.0 if y == 0 else 7.0 if wired.phases == 3 else 12.0, y) for y in levels]
    middle = (11.7, 0.0)
    windings = [(middle, end) for end in ends] if wired.connection == "star" else list(pairwise([*ends, ends[0]]))
    for start, end in windings[: wired.phases]:
        diagram.element(start, end, 0.5 * math.dist(start, end))
    for (x, y), name in zip(ends, "UVW" if wired.phases == 3 else "12", strict=True):
        diagram.wire((x, y), (PLUGS, y))
        diagram.dot((x, y))
        diagram.text((24.5, y + 2.4), name)
    if wired.has_star_point:
        diagram.wire(middle, (3, 0), (3, STAR), (37, STAR), (37, LOW - 5), (41, LOW - 5))
        diagram.dot(middle)
        diagram.text((24.5, STAR + 2.4), "N")
    diagram.text((13, 14.5), "G1", bold=True)
    diagram.text((13.5, -23), f"in {wired.connection}" if wired.connection else "one phase")
    diagram.cable(31, STAR if wired.has_star_point else MINUS, PLUS, "W1")


def _stop_switch(diagram: Diagram, wired: Circuit, levels: Sequence[float]) -> None:
    places, bar = [41.0 + 5.5 * index for index in range(len(levels))], LOW - 5
    for x, y in zip(places, levels, strict=True):
        diagram.dot((x, y))
        diagram.wire((x, y), (x, LOW + CONTACT))
        diagram.wire((x, LOW), (x, bar))
        diagram.dot((x, bar))
        diagram.plug(PLUGS, y)
    diagram.contacts([(x, LOW + CONTACT) for x in places], -math.pi / 2)
    diagram.wire((places[0], bar), (places[-1], bar))
    diagram.text((59.5, LOW + 3), "S1", bold=True)
    diagram.text((50, bar - 3.5), "closed: STOP")
    diagram.text((PLUGS + 2, 14), "X1", bold=True)


def _brake(diagram: Diagram) -> None:
    """The brake's own circuit lies under the main one, with its coil on the head's side."""
    top, bottom = EARTH - 19, EARTH - 30
    middle = (top + bottom) / 2
    diagram.element((13, top), (13, bottom), 6)
    diagram.wire((13, top), (38, top))
    diagram.element((38, top), (52, top), 8)
    diagram.contacts([(52, top)], 0)
    diagram.element((52 + CONTACT, top), (76, top), 7, is_fuse=True)
    diagram.battery(76, top, bottom)
    diagram.wire((76, bottom), (13, bottom))
    diagram.cable(31, bottom, top, "W1")
    for at, name in (((6, middle), "Y1"), ((45, top + 6), "R3"), ((56, top + 6), "S3"), ((68, top + 6), "F2")):
        diagram.text(at, name, bold=True)
    diagram.text((85, middle), "G3", bold=True)
    diagram.text((55, middle), "closed: BRAKE")


def _wires(diagram: Diagram, levels: Sequence[float], start: float, end: float) -> None:
    for y in levels:
        diagram.wire((start, y), (end, y))


def _rectifier(diagram: Diagram, left: float) -> float:
    """Returns its right side."""
    diagram.box(left, MINUS - 3, left + 12, PLUS + 3)
    diagram.diode(left + 6, 0)
    for y, text in ((PLUS - 1, "+"), (MINUS + 1, "−")):
        diagram.text((left + 9.5, y), text)
    diagram.text((left + 6, 14.5), "V1", bold=True)
    return left + 12


def _dump_load(diagram: Diagram, x: float) -> None:
    """The controller lies across the direct current, and switches the resistor."""
    diagram.box(x - 5, -4, x + 5, 4, "A1")
    for y in (PLUS, MINUS):
        diagram.wire((x, y), (x, y / 2))
        diagram.dot((x, y))
    diagram.wire((x + 5, 2), (x + 11, 2), (x + 11, LOW + 11))
    diagram.wire((x + 5, -2), (x + 7, -2), (x + 7, LOW - 3), (x + 11, LOW - 3))
    diagram.element((x + 11, LOW + 11), (x + 11, LOW - 3), FUSE)
    diagram.text((x + 16.5, LOW + 4), "R1", bold=True)


def _fused(diagram: Diagram, start: float, fuse: float, end: float) -> None:
    diagram.wire((start, PLUS), (fuse, PLUS))
    diagram.element((fuse, PLUS), (end, PLUS), FUSE, is_fuse=True)
    diagram.wire((start, MINUS), (end, MINUS))
    diagram.text(((fuse + end) / 2, 14), "F1", bold=True)


def _battery(diagram: Diagram, levels: Sequence[float], start: float) -> None:
    _wires(diagram, levels, start, 72)
    _fused(diagram, _rectifier(diagram, 72), 136, 154)
    diagram.cable(95, MINUS, PLUS, "W2")
    _dump_load(diagram, 114)
    diagram.battery(154, PLUS, MINUS)
    diagram.text((163.5, 0), "G2", bold=True)
    diagram.text((157.5, 4.5), "+")


def _inverter(diagram: Diagram, levels: Sequence[float], start: float, heats: bool) -> None:
    diagram.cable(72, MINUS, PLUS, "W2")
    _wires(diagram, levels, start, 80 if heats else 102)
    if heats:
        diagram.box(80, MINUS - 3, 94, PLUS + 3, "S2")
        _wires(diagram, levels, 94, 102)
        for x in (83, 87, 91):
            diagram.wire((x, MINUS - 3), (x, -20))
        diagram.box(80, -34, 94, -20, "K1")
        for y in (-22.5, -27, -31.5):
            diagram.element((94, y), (108, y), 7)
            diagram.wire((108, y), (108, y - 2.2), (94, y - 2.2), style="thin")
        diagram.text((113, -27), "R2", bold=True)
        for at, words in (((98, 14), "grid"), ((98, -16), "heat"), ((87, -31.5), "Y / Δ")):
            diagram.text(at, words)
    _fused(diagram, _rectifier(diagram, 102), 136, 150)
    _dump_load(diagram, 123)
    diagram.box(150, MINUS - 3, 161, PLUS + 3, "U1")
    _wires(diagram, (-3, 0, 3), 161, 168)
    diagram.text((165.6, 6.5), "grid")


def _motor(diagram: Diagram, levels: Sequence[float], start: float) -> None:
    for index, y in enumerate(levels):
        diagram.wire((start, y), (84, y))
        diagram.element((84, y), (106, y), FUSE, is_fuse=True)
        diagram.wire((106 + CONTACT, y), (147, y), (150 if y == 0 else 151.5, y / 2))
        diagram.dot((69 + 4 * index, y))
        diagram.wire((69 + 4 * index, y), (69 + 4 * index, -19))
    diagram.contacts([(106, y) for y in levels], 0)
    diagram.box(66, -31, 80, -19)
    diagram.diode(73, -25)
    diagram.box(90, -31, 102, -19, "A1")
    for y, sign in ((-21.5, "+"), (-28.5, "−")):
        diagram.wire((80, y), (90, y))
        diagram.wire((102, y), (113, y))
        diagram.text((85, y + 2.2), sign)
    diagram.element((113, -21.5), (113, -28.5), 5)
    for at, name in (((95, 14), "F1"), ((110, 15), "K1"), ((73, -35), "V1"), ((119, -25), "R1")):
        diagram.text(at, name, bold=True)
    diagram.cable(133, MINUS, PLUS, "W2")
    diagram.circle((157.5, 0), 7.5, "M1")


def _earthing(diagram: Diagram, wired: Circuit, load: float) -> None:
    diagram.wire((40, EARTH + 4), (40, EARTH))
    diagram.earth(40, EARTH)
    diagram.text((32.5, EARTH - 4.5), "E1", bold=True)
    if not wired.has_earth_core:
        return diagram.text((68, EARTH - 2), "to the tower; no wire is earthed")
    diagram.wire((13, EARTH + 4), (13, EARTH), (load, EARTH), (load, EARTH + 4), style="hidden")
    diagram.dot((40, EARTH))
    diagram.text((92, EARTH - 3.5), "green-yellow core: to the tower and every housing")

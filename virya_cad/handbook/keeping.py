"""Maintenance and fault finding. The intervals are our own."""

from __future__ import annotations

from collections.abc import Iterator

from virya_cad.assemblies.tower.brake import WEAR
from virya_cad.calc.rotor.blades.hollow import HollowSizes
from virya_cad.calc.rotor.blades.wood import WoodSizes
from virya_cad.handbook.cracks import cracks
from virya_cad.handbook.pack import Pack
from virya_cad.report.kit import Block, Heading, Prose, Table

WEEKLY, MONTHLY, FIRST, HALF_YEARLY, YEARLY, STORM, SELDOM = INTERVALS = (
    "Every week",
    "Every month",
    "After the first month",
    "Every six months",
    "Every year",
    "After a storm",
    "Every five years",
)
Row = tuple[str, str, str]


def maintenance(pack: Pack) -> Iterator[Block]:
    yield Heading("Maintenance")
    yield Prose(
        "Stop the rotor first, and lower the tower for all work on rotor and head. Near the sea or in blowing sand, "
        "halve the intervals. Replace a cracked part: never weld it. Write down what you find, with the date. "
        "Some parts may need inspecting far more often than this table says: see “Cracks” below."
    )
    rows = sorted((*_of_every_windmill(pack), *_of_its_kind(pack)), key=lambda row: INTERVALS.index(row[0]))
    shown = [("" if at and rows[at - 1][0] == row[0] else row[0], *row[1:]) for at, row in enumerate(rows)]
    yield Table("What to look for, and when*", ("When", "What", "Look for, and do"), shown, "llw")
    yield from cracks(pack)


def _of_every_windmill(pack: Pack) -> Iterator[Row]:
    bolted = pack.numbers(f"assembly:{each.id}" for each, _ in pack.assembly.walk() if each.joints)
    yield WEEKLY, "From the ground", "New noise or shaking. The head follows the wind, and the vane swings."
    yield FIRST, "All bolts", f"Tighten them again. Their torques are on sheets {bolted}."
    yield YEARLY, "All bolts", "Check their torques. Replace rusty ones, and any locking nut that turns by hand."
    yield YEARLY, "Rotor", "Cracks at the hub's edge, the bolt holes and the twist. Check blade angles and balance."
    grease = " Grease the thrust bearing." * bool(pack.calculation.layout.head.pivot.thrust)
    yield YEARLY, "Head's bearing", f"It must turn with one finger. Renew bushes with over 0.5* mm of play.{grease}"
    yield YEARLY, "Vane", "Worn hinge pins, bent stops, cracks at the hinges. Oil the hinges. Add no weight to it."
    yield YEARLY, "Rotor's bearings", "Rock a blade's tip, and turn it slowly. Renew bearings that knock or rumble."
    yield YEARLY, "Tower and arm", "Rust, and cracks at the welds. Touch up the paint. Clear the drains. Is it plumb?"
    yield STORM, "All of it", "Bent blades or stops, marks on the tower, loose bolts, gaps round the concrete."
    yield SELDOM, "Rotor and head", "Take them apart. Test spokes, shaft and pin for cracks with dye. Paint anew."


def _of_its_kind(pack: Pack) -> Iterator[Row]:
    found = pack.calculation
    if isinstance(found.layout.rotor.blade, WoodSizes):
        yield HALF_YEARLY, "Wooden blades", "Splits at the bolts, and worn paint at the nose. Tighten: wood shrinks."
    if isinstance(found.layout.rotor.blade, HollowSizes):
        yield YEARLY, "Hollow blades", "Water inside, and cracks in the seam at the tail."
    if found.layout.gear:
        yield MONTHLY, "Cord", "Slipping, or dust under the wheels. Keep a spare cord."
        yield HALF_YEARLY, "Drive", "Cracks at the cord's weld, loose set screws. Grease the pillow blocks."
    if found.layout.line_shaft:
        yield MONTHLY, "Brake", f"Stop the rotor with it. {WEAR} Take up wear with the nut behind the lever's shoe."
        yield YEARLY, "Brake's shoes", "Renew shoes that are split, oily or worn 5* mm deeper. Grease the three pivots."
    if wired := found.wiring:
        if wired.pin_bore_mm:
            yield MONTHLY, "Cable W1", f"Twist. Unwind it before it has {wired.cable_turns} turns."
        yield MONTHLY, "Stop switch S1", "Try it in a light wind."
        if found.stop.motor_brake:
            yield MONTHLY, "Brake Y1", "Try it with S3 alone in a light wind. See that the battery G3 is charged."
            yield YEARLY, "Brake Y1", "Rust, wear and the air gap. Set it again with the spring balance."
        yield YEARLY, "Wiring", "Chafed cable at the head, loose or burnt terminals, the earth rod. R1 must get warm."
        if wired.at_full_power.use == "battery":
            yield MONTHLY, "Battery", "Its voltage, clean terminals, and the level of an open battery's acid."


def faults(pack: Pack) -> Iterator[Block]:
    yield Heading("Fault finding")
    yield Table("", ("What you see", "Likely causes, in order", "What to do"), list(_faults(pack)), "www")


def _faults(pack: Pack) -> Iterator[Row]:
    found, is_driven = pack.calculation, pack.calculation.layout.gear is not None
    start = found.rotor.highest_start_wind_speed_m_s
    held = "The brake or lock is on; the pump is stuck" if is_driven else "S1 is closed; a diode or cable is shorted"
    try_it = "Uncouple the pump" if is_driven else "Close S1, pull X1, and test the load's side for a short"
    lost = "The cord slips or is broken; the pump runs dry" if is_driven else "A fuse, wire or the dump load is open"
    yield (
        f"It does not start in {start + 1:.0f} m/s" if start else "It does not start",
        f"{held}; a stiff bearing; blade angles too small.",
        f"{try_it}. Turn the shaft by hand. Check the angles.",
    )
    yield (
        f"It races, towards {pack.free_rpm:.0f} rpm",
        f"{lost}.",
        "Keep away until it can be stopped. Find the break before it runs again.",
    )
    yield (
        "It shakes",
        "A loose bolt; ice or water in a blade; unequal blade angles; out of balance; a crack.",
        "Stop it at once. Tighten, look for cracks, and balance it again.",
    )
    yield (
        "It faces a strong wind",
        "The head's bearing or the hinges stick; the vane is too heavy; something holds the head.",
        "DANGER. Stop it, and keep away until the wind drops. Free them before it runs again.",
    )
    yield "It stands askew in a light wind", "The tower leans; the vane is bent or stuck up.", "Set it plumb. Free it."
    yield (
        "It gives too little",
        "Less wind than you think; an obstacle; a load that stalls it; rough or wrongly set blades.",
        "Compare speed and power with the table under First start.",
    )
    yield "It ticks once a turn", "A loose hub or blade; a tip touches the tower.", "Stop it. Measure the gap."
    if wired := found.wiring:
        if wired.phases == 3:
            yield (
                "It growls under load",
                "One phase or diode is open.",
                "Compare the three currents. Stop it, and mend.",
            )
        if wired.at_full_power.use == "battery":
            yield "The battery boils", "A1 is set too high, or R1 is open.", "Close S1. Set A1, and measure R1."
        if wired.at_full_power.use == "pump-motor":
            yield "K1 clicks on and off", "Normal in a light wind. Else the pump is blocked.", "Clear the pump."
        if wired.at_full_power.use == "inverter":
            yield "R1 is hot all the time", "The inverter is off, or has lost the grid.", "Close S1. Read its display."

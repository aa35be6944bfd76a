"""What the head weighs, and what it offers the wind, piece by piece in the head frame.

The parts come later, so these are estimates; a test holds their sum within 5 % of the parts' own.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from virya_cad.calc.drive.gear import Gear
from virya_cad.calc.drive.members import wheel_masses
from virya_cad.calc.head.bracket import SHOULDER_GAP_MM, BearingSizes, FeetSizes, FrontSizes
from virya_cad.calc.head.sizes import HeadSizes
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.rotor.sizes import RotorSizes
from virya_cad.calc.structure.hub_members import hub_kg
from virya_cad.calc.structure.rules import STEEL, ring_section
from virya_cad.geometry.placement import Placement, Vector

STEEL_KG_MM3 = STEEL.density_kg_m3 * 1e-9
# Ours: drag coefficients. A thick pipe is past its critical Reynolds number in a storm.
THIN_PIPE, THICK_PIPE, THICK_FROM_MM, HOUSING, FLAT = 1.3, 0.7, 100.0, 1.2, 2.0
# Ours: typical masses, which other sizes are scaled from.
FRAME_132_KG, FLANGE_625_BY_240_KG, DYNAMO_KG, PILLOW_BLOCK_30_KG = 65.0, 140.0, 0.7, 1.3
HINGE_BOLTS_SHARE = 2.0  # a hinge with its bolts, over its two leaves


@dataclass(frozen=True)
class Piece:
    """`along` is its place on the arm from the pin: ±∞ for what hangs on either end. `drag` is Cd·A in mm²."""

    name: str
    kg: float
    at: Vector
    along: float
    drag: float = 0.0
    is_carried: bool = False  # by the bracket


def pipe_drag(diameter: float) -> float:
    """Cd·A of each millimetre."""
    return float(diameter) * (THIN_PIPE if diameter < THICK_FROM_MM else THICK_PIPE)


def footed_kg(shaft_height: float) -> float:
    return FRAME_132_KG * (float(shaft_height) / 132) ** 3


def flanged_kg(diameter: float, length: float) -> float:
    return FLANGE_625_BY_240_KG * (float(diameter) / 625) ** 2 * float(length) / 240


def usual_generator_kg(head: HeadSizes) -> float:
    bracket = head.bracket
    if isinstance(bracket, FeetSizes):
        mass = footed_kg(bracket.frame.height)
    elif isinstance(bracket, FrontSizes) and bracket.tapped:
        mass = flanged_kg(2 * bracket.housing_radius, bracket.housing_length)
    else:
        mass = DYNAMO_KG
    return float(f"{mass:.2g}")


def pieces(
    ledger: Ledger, sizes: RotorSizes, head: HeadSizes, gear: Gear | None, blades_kg: float
) -> tuple[Piece, ...]:
    rotor, depth, plate = head.mounting.rotor, float(sizes.hub.depth), head.mounting.rotor @ head.bracket.at
    left, _, right, _ = head.bracket.bounds
    return (
        Piece("rotor", blades_kg, _at(rotor), -math.inf, is_carried=True),
        Piece("hub", hub_kg(sizes), _at(rotor, z=-depth / 2), -math.inf, is_carried=True),
        *(_drive(sizes, head, gear) if gear else _generator(ledger, head, depth)),
        Piece("bracket", head.bracket.volume_mm3 * STEEL_KG_MM3, _at(plate, (left + right) / 2), -math.inf),
        *_arm(head),
        *_vane(head),
    )


def housing_kg(head: HeadSizes, spigot: float, flange: float) -> float:
    """`spigot` and `flange` are its two outer diameters."""
    body = ring_section(spigot, head.pivot.bush_diameter)[0] * float(head.pivot.housing_length)
    return (body + ring_section(flange, spigot)[0] * float(head.pivot.housing_flange)) * STEEL_KG_MM3


def _at(frame: Placement, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Vector:
    x, y, z = (frame.matrix[:3] @ (x, y, z, 1.0)).tolist()
    return x, y, z


def _generator(ledger: Ledger, head: HeadSizes, depth: float) -> Iterator[Piece]:
    bracket, rotor = head.bracket, head.mounting.rotor
    why = "scaled from a typical one of its kind; weigh yours"
    mass = float(ledger.choose("bracket.generator_mass_kg", usual_generator_kg(head), why))
    if isinstance(bracket, FeetSizes):
        length = float(bracket.frame.along + 2 * bracket.frame.to_shoulder)
        middle = depth + length / 2
    else:
        assert isinstance(bracket, FrontSizes)
        length = float(bracket.housing_length) or depth
        middle = depth + SHOULDER_GAP_MM + length / 2 if bracket.tapped else depth / 2
        if bracket.standoff:
            tube = math.pi / 4 * (bracket.collar or 6 * bracket.hole) ** 2 * (0.7 if bracket.tapped else 1)
            at = _at(rotor, z=-(middle + length / 2 + bracket.standoff / 2))
            yield Piece("distance piece", float(tube * bracket.standoff) * STEEL_KG_MM3, at, -math.inf, is_carried=True)
    radius = float(bracket.housing_radius)
    yield Piece(
        "generator",
        mass,
        _at(rotor, z=-middle),
        -math.inf,
        HOUSING * max(2 * radius * length, math.pi * radius**2),
        True,
    )


def _drive(sizes: RotorSizes, head: HeadSizes, gear: Gear) -> Iterator[Piece]:
    bracket, rotor = head.bracket, head.mounting.rotor
    assert isinstance(bracket, BearingSizes)
    (big, upright, frame), wheel = wheel_masses(gear), float(head.mounting.overhang + gear.drive.small / 2)
    shaft = ring_section(sizes.hub.shaft, 0)[0] * wheel * STEEL_KG_MM3
    blocks = 2 * PILLOW_BLOCK_30_KG * (bracket.block.shaft / 30) ** 2
    yield Piece("shaft", shaft, _at(rotor, z=-wheel / 2), -math.inf, is_carried=True)
    yield Piece("pillow blocks", blocks, _at(rotor, z=sum(bracket.places) / 2), -math.inf, is_carried=True)
    yield Piece(
        "big wheel", big, _at(rotor, z=-wheel), -math.inf, HOUSING * math.pi / 4 * float(gear.drive.big) ** 2, True
    )
    yield Piece("drive frame", frame, _at(head.mounting.arm, head.mounting.pin_distance / 2), -math.inf)
    yield Piece("vertical shaft", upright, (0.0, 0.0, 0.0), 0.0)


def _arm(head: HeadSizes) -> Iterator[Piece]:
    pivot, arm, pin_distance = head.pivot, head.arm, float(head.mounting.pin_distance)
    ring, mouth = float(arm.front_length) - pin_distance, float(arm.reach)
    stretches = (
        ("front pipe", pivot.front, (-pin_distance, 0, ring / 2, ring)),
        ("rear pipe", pivot.rear, (ring, (ring + mouth) / 2, mouth)),
    )
    for name, pipe, ends in stretches:
        per_mm = ring_section(pipe.diameter, pipe.bore)[0] * STEEL_KG_MM3
        for start, end in pairwise(ends):
            at, length = _at(head.mounting.arm, pin_distance + (start + end) / 2), end - start
            yield Piece(name, per_mm * length, at, (start + end) / 2, pipe_drag(pipe.diameter) * length)
    volume = ring_section(pivot.front.diameter, pivot.rear.diameter)[0] * float(arm.spigot + arm.cone / 2)
    yield Piece("ring", volume * STEEL_KG_MM3, _at(head.mounting.arm, pin_distance + ring), ring - 1)
    collars = ring_section(pivot.collar_diameter, pivot.pin)[0] * 2 * pivot.collar_height
    volume = float(ring_section(pivot.pin, pivot.bore)[0] * (pivot.top - pivot.bottom) + collars)
    yield Piece("pin", volume * STEEL_KG_MM3, (0.0, 0.0, 0.0), 0.0)


def _vane(head: HeadSizes) -> Iterator[Piece]:
    arm, vane, stops, hinges = head.arm, head.vane, head.vane.stops, head.vane.hinges
    strip, length = (
        float(arm.strip_width * arm.strip_thickness * vane.strip_length),
        vane.strip_length - 2 * arm.inserted,
    )
    drag = FLAT * float(arm.strip_thickness * vane.strip_length)
    yield Piece("vane strip", strip * STEEL_KG_MM3, _at(head.strip, length / 2), math.inf, drag)
    fittings = (
        2 * stops.width * stops.length * stops.thickness + 3 * HINGE_BOLTS_SHARE * hinges.length**2 * hinges.thickness
    )
    yield Piece("stops and hinges", float(fittings) * STEEL_KG_MM3, _at(head.strip, hinges.places[1]), math.inf)
    at = _at(head.strip, vane.leading_edge + vane.width / 2)
    yield Piece("vane", vane.mass_kg_m2 * float(vane.width * vane.height) * 1e-6, at, math.inf)

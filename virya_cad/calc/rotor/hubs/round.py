"""Turned hubs: on a tapered shaft end, or on a keyed one with a centre bolt or a slotted nut."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

from virya_cad.calc.ledger import Ledger
from virya_cad.calc.rotor.blades.blade import Bar
from virya_cad.calc.rotor.hubs.hub import HubSizes, Tapping, clearance_hole, hub_key, shaft_diameter, tapping
from virya_cad.catalogue.bolt_choice import longest_grip
from virya_cad.catalogue.fasteners import EDGE_DISTANCE, FINE_THREADS, Thread
from virya_cad.catalogue.materials import MATERIALS, Material
from virya_cad.catalogue.rounding import down, near, up
from virya_cad.catalogue.stock import Key, nearest
from virya_cad.design.sources import Assumed

NUT_PITCH_MM = 2.0
NUT_HEIGHT = "hub.nut_height_mm"
DRAW_MM = 1.0  # the shaft ends this far inside a keyed hub, so that the hub is clamped and not the shaft
THINNEST_WALL_MM = 1.5
TAB_WASHER_MM = 1.0  # ours: thin enough to bend with a punch
NUT_SLOTS = 4
USUAL_HUB, SHORTEST_HUB = 1.5, 1.3  # ours: in shaft diameters, for a hub with a spacer


@dataclass(frozen=True)
class Taper:
    angle_deg: float
    length: float


@dataclass(frozen=True)
class SlottedNut:
    thread: float
    thread_length: float
    diameter: float
    height: float
    washer: float  # the thickness of the tab washer under it

    @property
    def slot_width(self) -> float:
        return Assumed(near(self.diameter / 10))

    @property
    def slot_depth(self) -> float:
        return Assumed(up((self.diameter - self.thread) / 8, 0.5))

    @property
    def name(self) -> str:
        return f"M{self.thread:g}×{NUT_PITCH_MM:g}"


@dataclass(frozen=True, kw_only=True)
class RoundHubSizes(HubSizes):
    """It has a taper or a key, and a centre bolt or a nut; `disk` may be 0. Without `tapped`, its bolts have nuts."""

    material: Material
    diameter: float
    length: float
    angles_deg: tuple[float, ...]
    tapped: Tapping | None
    draw: float  # from the hub's front face back to the shaft's end, or to the foot of its thread
    taper: Taper | None
    key: Key | None
    centre: Tapping | None
    disk: float
    nut: SlottedNut | None
    spacer_length: float
    spacer_diameter: float


def size_round(ledger: Ledger, bar: Bar, is_strip: bool) -> RoundHubSizes:
    shaft, tapered = shaft_diameter(ledger), ledger.design.hub.kind == "tapered"
    bolt = ledger.bolt("hub.bolt", min(shaft / 3, bar.width / 4, 24), "a third of the shaft, as in KD 614 and KD 634")
    if tapered:
        taper, reach, draw = _taper(ledger, shaft)
        key, end = None, shaft - 2 * taper.length * math.tan(math.radians(taper.angle_deg))
    else:
        taper, key, end, draw = None, hub_key(ledger, shaft), shaft, DRAW_MM
        reach = ledger.choose("hub.shaft_length_mm", near(2.1 * shaft, 5), "2.1 diameters, as on IEC motors") + draw
    centre = nut = None
    if not tapered and ledger.given("hub.retainer") == "nut":
        disk = ledger.choose("hub.nut_disk_mm", 0, "none, as in KD 763")
        nut = _nut(ledger, bar.thickness + disk, shaft)
        middle, centre_hole = nut.diameter, nut.thread
    else:
        disk = ledger.choose(
            "hub.disk_thickness_mm", nearest(ledger.stock.thicknesses, 0.8 * bolt.diameter), "0.8 bolts"
        )
        centre = tapping(_centre_bolt(ledger, shaft, end, tapered), disk + bar.thickness + draw)
        middle, centre_hole = centre.bolt.washer_diameter, clearance_hole(ledger, "hub.centre_hole_mm", centre.bolt)

    each = ledger.pick("hub.bolts_per_blade", 2 if is_strip else 1, "two on a strip (KD 614), one on a spoke (KD 634)")
    count = each * ledger.design.rotor.blades
    angles = tuple(360 / count * (index - (each - 1) / 2) for index in range(count))
    pitch_circle, diameter = _diameters(ledger, shaft, key, bolt, middle, count)
    ledger.require(
        nut is None or pitch_circle >= middle + bolt.washer_diameter,
        "hub.diameter_mm" if ledger.given("hub.pitch_circle_mm") is None else "hub.pitch_circle_mm",
        f"{bolt.name} bolts on a circle of {pitch_circle:g} mm run into the slotted nut ({middle:g} mm)",
        'Set hub.pitch_circle_mm and hub.diameter_mm to "auto", or hub.retainer to "bolt"',
    )
    # With a slotted nut the bolts go right through (KD 763), where a spacer leaves room for their nuts.
    stack = bar.thickness + disk + (nut.washer if nut else 0)
    length, spacer, sleeve = reach, 0.0, down(pitch_circle - bolt.washer_diameter - 4)
    if nut and reach - USUAL_HUB * shaft >= 4 * bolt.diameter and sleeve >= shaft + 6:
        length = _length_with_spacer(ledger, shaft, down(longest_grip(bolt) - stack))
        spacer, sleeve = reach - length, ledger.assume("hub.spacer_diameter_mm", sleeve, "clear of the nuts")
    elif not tapered:
        length = ledger.assume("hub.length_mm", reach, "1 mm longer than the shaft end, so that it is clamped")
    tapped = None if spacer else tapping(bolt, stack)
    if tapped:
        problem = f"a hub {length:g} mm long is too short for {bolt.name} bolts"
        ledger.require(tapped.depth <= length, "hub.bolt", problem, "Take smaller bolts or a longer hub")
    radians = [math.radians(angle) for angle in angles]
    return RoundHubSizes(
        material=MATERIALS[ledger.given("hub.material")],
        edge=diameter / 2,
        flat_radius=diameter / 2,
        depth=bar.thickness / 2 + reach,
        shaft=shaft,
        bolt=bolt,
        hole=clearance_hole(ledger, "hub.hole_mm", bolt),
        holes=tuple((pitch_circle / 2 * math.cos(a), pitch_circle / 2 * math.sin(a)) for a in radians),
        centre_hole=centre_hole,
        pitch_circle=pitch_circle,
        diameter=diameter,
        length=length,
        angles_deg=angles,
        tapped=tapped,
        draw=draw,
        taper=taper,
        key=key,
        centre=centre,
        disk=disk,
        nut=nut,
        spacer_length=spacer,
        spacer_diameter=sleeve,
    )


def _length_with_spacer(ledger: Ledger, shaft: float, for_stock_bolt: float) -> float:
    length, why = near(USUAL_HUB * shaft), f"{USUAL_HUB:g} shaft diameters"
    if SHORTEST_HUB * shaft <= for_stock_bolt < length:
        length, why = for_stock_bolt, "the most that a stock bolt passes through"
    return ledger.assume("hub.length_mm", length, f"{why}; a spacer takes up the rest")


def _taper(ledger: Ledger, shaft: float) -> tuple[Taper, float, float]:
    """The shaft's cone, the hub's length, and what the cone leaves of it."""
    length = ledger.choose("hub.length_mm", near(5 / 3 * shaft), "5/3 of the shaft's diameter, as in KD 634")
    cone = ledger.choose("hub.taper_length_mm", min(near(0.96 * length), length - 1), "96 % of the hub, as in KD 634")
    problem = "the shaft's cone must end inside the hub, or the centre bolt cannot pull the hub tight"
    ledger.require(cone <= length - 0.5, "hub.taper_length_mm", problem, f"Give at most {length - 1:g}")
    angle = ledger.given("hub.taper_deg")
    problem = f"a cone of {angle:g}° over {length:g} mm leaves too little of a shaft of {shaft:g} mm"
    thin = shaft - 2 * length * math.tan(math.radians(angle))
    ledger.require(thin >= 0.4 * shaft, "hub.length_mm", problem, "Take a shorter hub or a thicker shaft")
    return Taper(angle, cone), length, length - cone


def _centre_bolt(ledger: Ledger, shaft: float, end: float, tapered: bool) -> Thread:
    why = "scaled with the shaft, as in KD 634" if tapered else "the usual centre hole of a motor shaft"
    bolt = ledger.bolt("hub.centre_bolt", min(0.53 * shaft, end - 5) if tapered else min(0.32 * shaft, 20), why)
    problem = f"an {bolt.name} thread does not fit a shaft end of {end:.1f} mm"
    ledger.require(
        bolt.diameter + 2 * THINNEST_WALL_MM <= end, "hub.centre_bolt", problem, 'Take a smaller one, or "auto"'
    )
    return bolt


def _nut(ledger: Ledger, clamped: float, shaft: float) -> SlottedNut:
    """`clamped` is the thickness of the spoke and any disk."""
    auto = max((size for size in FINE_THREADS if size <= 0.9 * shaft + 1e-6), default=down(0.9 * shaft))
    thread = ledger.choose("hub.nut_thread_mm", auto, "about 0.9 × the shaft's diameter, as in KD 763")
    problem = f"the hub cannot pass over a thread of {thread:g} mm on a shaft of {shaft:g} mm"
    ledger.require(thread < shaft, "hub.nut_thread_mm", problem, f'Give less than {shaft:g}, or "auto"')
    usual = max(up(0.3 * thread), 8.0)
    tall = ledger.settled(NUT_HEIGHT, usual)
    ledger.require(
        tall <= max(thread, usual),
        NUT_HEIGHT,
        "a nut higher than its thread is wide gains nothing",
        "Take a thicker shaft",
    )
    washer = ledger.assume(
        "hub.tab_washer_mm", nearest(ledger.stock.thicknesses, TAB_WASHER_MM), "thin enough to bend with a punch"
    )
    needed = up(DRAW_MM + clamped + washer + tall)
    length = ledger.choose("hub.nut_thread_length_mm", needed + 1, "the nut and all that it clamps")
    room = down(length - DRAW_MM - clamped)
    ledger.require(
        min(tall, room) >= max(0.2 * thread, 3 * NUT_PITCH_MM),
        "hub.nut_thread_length_mm",
        f"a thread {length:g} mm long leaves too little for the nut beyond the {clamped:g} mm that it clamps",
        f"Give at least {needed:g}, or take a thinner spoke or disk",
    )
    diameter = ledger.assume("hub.nut_diameter_mm", up(max(4 / 3 * thread, thread + 14)), "4/3 of its thread")
    height = ledger.assume(NUT_HEIGHT, min(usual, room - washer), "0.3 × its thread, if it fits", most=room - washer)
    return SlottedNut(thread, length, diameter, height, washer)


def _clear_of_keyway(shaft: float, key: Key, edge: float, count: int) -> float:
    """The least pitch circle with its holes `edge` from the corners of a keyway that lies midway between two."""
    corner = complex(shaft / 2 + key.hub_depth, key.width / 2) * cmath.rect(1, -math.pi / count)
    return 2 * (corner.real + math.sqrt(edge**2 - corner.imag**2)) if abs(corner.imag) < edge else 0.0


def _diameters(
    ledger: Ledger, shaft: float, key: Key | None, bolt: Thread, middle: float, count: int
) -> tuple[float, float]:
    """The bolts' pitch circle, and the hub's outside."""
    side_by_side = (bolt.washer_diameter + 4) / math.sin(math.pi / count)
    edge = EDGE_DISTANCE * bolt.medium_hole
    past_bore = max(shaft + 2 * edge, _clear_of_keyway(shaft, key, edge, count) if key else 0)
    auto = up(max(middle + bolt.washer_diameter + 4, past_bore, side_by_side), 5)
    if (outside := ledger.given("hub.diameter_mm")) is not None:
        auto = min(
            auto,
            max(
                down(outside - 2 * edge),
                min(shaft + 2.2 * bolt.diameter, outside - 2 * bolt.diameter),
                middle + bolt.washer_diameter + 1,
            ),
        )
    pitch_circle = ledger.choose("hub.pitch_circle_mm", auto, "just clear of the bore and of the centre bolt or nut")
    diameter = ledger.choose("hub.diameter_mm", up(pitch_circle + 2 * edge, 5), "room round the bolts")
    room = bolt.medium_hole + 2 * THINNEST_WALL_MM
    ledger.require(
        pitch_circle >= shaft + room and pitch_circle * math.sin(math.pi / count) >= bolt.washer_diameter,
        "hub.diameter_mm" if ledger.given("hub.pitch_circle_mm") is None else "hub.pitch_circle_mm",
        f"{count} {bolt.name} bolts on a circle of {pitch_circle:g} mm run into each other or the {shaft:g} mm bore",
        'Set hub.pitch_circle_mm and hub.diameter_mm to "auto", or take smaller bolts',
    )
    problem = f"{bolt.name} bolts on a circle of {pitch_circle:g} mm break out of a hub of {diameter:g} mm"
    ledger.require(
        diameter >= pitch_circle + room, "hub.diameter_mm", problem, f"Give at least {up(pitch_circle + room):g}"
    )
    return pitch_circle, diameter

"""The shaft down the tower: its lengths, couplings, bearing seats and brake drum."""

from __future__ import annotations

from virya_cad.calc.drive.brake import Brake
from virya_cad.calc.rotor.hubs.hub import assumed_key
from virya_cad.calc.tower.joints import PipeLength
from virya_cad.calc.tower.line_shaft import SHOULDER_MM, LineShaft, guide_length
from virya_cad.calc.tower.radial_bolt import PLAY_MM
from virya_cad.catalogue.fastener_lengths import set_screw_thread
from virya_cad.catalogue.machines import BallBearing
from virya_cad.catalogue.materials import MATERIALS
from virya_cad.catalogue.ranges import StockRange
from virya_cad.design.size_text import mm
from virya_cad.design.sources import Assumed
from virya_cad.geometry.outline import polygon, rectangle
from virya_cad.geometry.turned import Keyway, SetScrew, Surface, Turned
from virya_cad.parts.bearings import housing_lip
from virya_cad.parts.keys import keyseat
from virya_cad.parts.orders import ground
from virya_cad.parts.part import Family, Part, Stock
from virya_cad.parts.round_hubs import bar_for
from virya_cad.parts.tower.plates import STEEL

STAINLESS = MATERIALS["stainless steel"]
STAY_MM, RING_WALL_MM = Assumed(10), 8.0


def shaft_length(shaft: LineShaft, is_lowest: bool) -> Part:
    """Its z = 0 is the lower end."""
    key, brake, length = assumed_key(shaft.diameter), shaft.brake, shaft.length
    seats = [keyseat(key, 0.0, shaft.seat), keyseat(key, length, length - shaft.seat)]
    if is_lowest:
        seats.insert(1, keyseat(key, shaft.drum_from_end, shaft.drum_from_end + brake.drum_length))
    body = Turned(
        rectangle(0.0, 0.0, length, shaft.diameter / 2),
        surfaces=(Surface(2, "h6"),),
        has_pattern=False,
        keyseats=tuple(seats),
    )
    steps = ("Start from ground bar, straight to 0.5* in a metre. Carry it upright or on a plank, and do not bend it.",)
    id, name = ("tower-shaft-lowest", "Lowest line shaft") if is_lowest else ("tower-shaft", "Line shaft")
    return Part(id, name, body, ground(STAINLESS, "h6"), Stock("round bar", (shaft.diameter, length)), steps=steps)


def _keyed(stock: StockRange, shaft: float, wall: float, *places: float) -> tuple[Keyway, tuple[SetScrew, ...]]:
    key = assumed_key(shaft)
    thread = set_screw_thread(stock.assumed_thread(key.width), wall - key.hub_depth)
    return Keyway(key.width, key.hub_depth), tuple(SetScrew(z, thread) for z in places)


def coupling(shaft: LineShaft) -> Part:
    length, bore, outer = 2 * shaft.seat, shaft.diameter / 2, shaft.sleeve / 2
    keyway, screws = _keyed(shaft.stock, shaft.diameter, outer - bore, length / 4, 3 * length / 4)
    body = Turned(rectangle(0.0, bore, length, outer), keyway=keyway, surfaces=(Surface(0, "H7"),), set_screws=screws)
    steps = ("The shaft hangs from the set screws: drill a dimple for each in its key.",)
    return Part("tower-coupling", "Shaft coupling", body, STAINLESS, bar_for(shaft.sleeve, length), steps=steps)


def _seat(bearing: BallBearing, outside: float) -> Turned:
    """The bearing lies on a shoulder above z = 0."""
    seat, shoulder, length = Assumed(bearing.diameter) / 2, Assumed(SHOULDER_MM), guide_length(bearing)
    inside = [(0.0, housing_lip(bearing)), (shoulder, housing_lip(bearing)), (shoulder, seat), (length, seat)]
    return Turned(
        polygon([*inside, (length, outside / 2), (0.0, outside / 2)]), surfaces=(Surface(2, "K7"),), has_pattern=False
    )


def bearing_disc(bearing: BallBearing, pipe: PipeLength) -> Part:
    outside = Assumed(round(pipe.pipe.bore - PLAY_MM, 1))
    steps = (
        f"Measure the pipe's bore, and turn the disc {mm(Assumed(PLAY_MM))} smaller. File a notch in its rim for any "
        "seam, and for water.",
    )
    stock = bar_for(outside, guide_length(bearing))
    return Part(
        f"tower-bearing-disc-{pipe.row}",
        f"Bearing disc for pipe {pipe.row}",
        _seat(bearing, outside),
        MATERIALS["aluminium"],
        stock,
        steps=steps,
    )


def bearing_ring(bearing: BallBearing) -> Part:
    outside = Assumed(bearing.diameter + 2 * RING_WALL_MM)
    return Part(
        "tower-bearing-ring", "Bearing ring", _seat(bearing, outside), STEEL, bar_for(outside, guide_length(bearing))
    )


def stay(number: int, length: float, heights: list[float]) -> Part:
    """Along z."""
    body = Turned(rectangle(0.0, 0.0, length, STAY_MM / 2), has_pattern=False)
    family = Family("tower-stays", "Stays", f"the ring {', '.join(map(mm, heights))} above the legs' feet")
    steps = ("Grind each to fit, so that its ring lies in the middle of the lattice.",)
    return Part(
        f"tower-stay-{number}",
        f"Stay {number}",
        body,
        STEEL,
        Stock("round bar", (STAY_MM, length)),
        steps=steps,
        family=family,
    )


def brake_drum(brake: Brake, stock: StockRange) -> Part:
    """The drum's rim lies above z = 0. Its set screw is in a boss above that, which the shoes leave free."""
    bore, rim, boss, top, length = brake.shaft / 2, brake.drum / 2, brake.shaft + 2, brake.height, brake.drum_length
    outside = [(length, boss), (top, boss), (top, rim), (0.0, rim)]
    keyway, screws = _keyed(stock, brake.shaft, boss - bore, top + brake.screw_from_rim)
    body = Turned(
        polygon([(0.0, bore), (length, bore), *outside]), keyway=keyway, surfaces=(Surface(0, "H7"),), set_screws=screws
    )
    steps = ("Turn the rim smooth, and keep paint and oil off it.",)
    return Part("tower-brake-drum", "Brake drum", body, STEEL, bar_for(brake.drum, length), steps=steps)

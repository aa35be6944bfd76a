"""The shaft down the tower with its bearings and brake drum. Its frame has its origin at the top of the feet."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from virya_cad.assemblies.assembly import Assembly, AssemblyView, Distance, Placed
from virya_cad.assemblies.bolting import screwed
from virya_cad.assemblies.stages import Move, Sling, Stage
from virya_cad.assemblies.transmission import seated_key
from virya_cad.assemblies.vane_arm import UP
from virya_cad.calc.structure.rules import THINNEST_FILLET_MM
from virya_cad.calc.tower.lattice import Lattice
from virya_cad.calc.tower.line_shaft import SHOULDER_MM, LineShaft, guide_length
from virya_cad.catalogue.rounding import down, up
from virya_cad.catalogue.stock import key_for
from virya_cad.design.size_text import mm
from virya_cad.design.sources import Assumed
from virya_cad.geometry.placement import shift, turn_y, turn_z
from virya_cad.geometry.turned import Turned
from virya_cad.parts import weld
from virya_cad.parts.bearings import ball_bearing
from virya_cad.parts.keys import keyseat
from virya_cad.parts.tower import line_shaft as parts
from virya_cad.parts.weld import Weld

FRONT = (0.0, -1.0, 0.0)
RING_STEP = (
    "Stretch a wire down the lattice's middle, and tack each ring to its stays within 1* of it. Weld with a "
    "close-fitting steel plug in the ring. Try its bearing when it is cold, and scrape the bore if it binds."
)
IN_A_LATTICE = (
    "With the tower lying, feed the lower lengths through their rings, and couple them. Couple those that run in the "
    "pipe to the head's shaft, and feed them in from the top, ahead of the head. Close the coupling under the pipe "
    "last."
)
IN_PIPES = "Couple the lengths to the head's shaft. With the tower lying, feed them in from the top, ahead of the head."


def line_shaft(shaft: LineShaft, lattice: Lattice | None) -> Assembly:
    ring, middle = (
        next((each for each in shaft.guides if each.pipe is None), None),
        float(guide_length(shaft.bearing)) / 2,
    )
    welds: tuple[Weld, ...] = ()
    if ring and lattice:
        count = 2 * lattice.legs * sum(each.pipe is None for each in shaft.guides)
        radius = shaft.bearing.diameter / 2 + parts.RING_WALL_MM
        at = turn_z(180 / lattice.legs) @ shift(radius, 0, ring.height + middle) @ turn_y(90)
        seam, throat = weld.ring(at, parts.STAY_MM / 2, 1, 1), Assumed(THINNEST_FILLET_MM)
        note = "each stay, to its ring and its leg"
        welds = (Weld(seam, "fillet", throat, ("tower-stay-1", "tower-bearing-ring"), note, count),)
    heights = ", ".join(mm(each.height - shaft.bottom, 0) for each in reversed(shaft.guides))
    steps = (
        f"The bearing seats lie {heights} from the shaft's lower end. No two may be more than "
        f"{mm(Assumed(up(shaft.longest_span)))} apart, or the shaft will whirl at its {shaft.highest_rpm:.0f} rpm.",
        *([RING_STEP] if ring else []),
        "Fix each disc's bearing to its length of shaft with locking compound, and tape its rim to a push fit in the "
        "pipe. Use locking compound on all set screws.",
        IN_A_LATTICE if ring else IN_PIPES,
        f"Key the brake's drum on with its boss upwards, {mm(shaft.drum_from_end)} from the shaft's lower end. "
        "When the brake's shoes are on, set its rim level with them.",
    )
    return Assembly(
        "tower-line-shaft",
        "Line shaft",
        (*_shafts(shaft), *_guides(shaft, lattice), *drum(shaft)),
        welds=welds,
        steps=steps,
        views=tuple(_views(shaft)),
        stages=tuple(_stages(shaft)),
        slings=(Sling((0, 0, float(shaft.bottom + shaft.length / 2)), "each length by itself, tied along a plank"),),
        after_welding=("ball-bearing", "tower-shaft*", "tower-coupling"),
    )


def _over_key(diameter: float) -> float:
    key = key_for(diameter)
    return diameter / 2 - key.shaft_depth + key.height


def _shafts(shaft: LineShaft) -> Iterator[Placed]:
    coupling = parts.coupling(shaft)
    yield seated_key(
        keyseat(key_for(shaft.diameter), 0.0, shaft.seat), shaft.diameter, shift(z=shaft.top)
    )  # the head's
    for index in range(shaft.count):
        part, at = parts.shaft_length(shaft, index == 0), shift(z=shaft.bottom + index * shaft.length)
        assert isinstance(part.body, Turned)
        yield Placed(part, at)
        yield from (seated_key(seat, shaft.diameter, at) for seat in part.body.keyseats)
        yield from screwed(coupling, at @ shift(z=shaft.length - shaft.seat), _over_key(shaft.diameter))


def _guides(shaft: LineShaft, lattice: Lattice | None) -> Iterator[Placed]:
    bearing, ring = ball_bearing(shaft.bearing), parts.bearing_ring(shaft.bearing)
    middle, outer = float(guide_length(shaft.bearing)) / 2, shaft.bearing.diameter / 2 + parts.RING_WALL_MM
    heights: dict[float, list[float]] = defaultdict(list)
    for guide in shaft.guides:
        yield Placed(parts.bearing_disc(shaft.bearing, guide.pipe) if guide.pipe else ring, shift(z=guide.height))
        yield Placed(bearing, shift(z=guide.height + SHOULDER_MM))
        if lattice and guide.pipe is None:
            heights[_stay_end(lattice, float(guide.height) + middle) - outer].append(guide.height)
    for number, (length, alike) in enumerate(heights.items(), 1):
        assert lattice
        stay = parts.stay(number, Assumed(max(length, 1)), alike)
        for height, leg in ((height, leg) for height in alike for leg in range(lattice.legs)):
            yield Placed(
                stay, turn_z(180 * (2 * leg + 1) / lattice.legs) @ shift(outer, 0, height + middle) @ turn_y(90)
            )


def _stay_end(lattice: Lattice, height: float) -> float:
    """From the axis to where a stay meets both flanges of a leg."""
    taper, leg, radius = lattice.taper, lattice.leg, float(parts.STAY_MM) / 2
    heel = taper.corner_radius(taper.width_at(height + radius))
    return down(heel - taper.stretch * (float(leg.thickness) / math.sin(leg.half_opening) + leg.inside(radius)))


def drum(shaft: LineShaft) -> list[Placed]:
    """The brake's drum comes first, and then its set screw."""
    return screwed(
        parts.brake_drum(shaft.brake, shaft.stock), shift(z=shaft.mount.drum_floor), _over_key(shaft.diameter)
    )


def _stages(shaft: LineShaft) -> Iterator[Stage]:
    brake, key, seen = shaft.brake, Move("key-*", UP, True), (0.6, -0.7, 0.4)
    joint = (0.0, 0.0, float(shaft.bottom + shaft.length)), 1.3 * float(shaft.seat)
    yield Stage(
        "Each coupling",
        ("tower-shaft-lowest", "tower-shaft", key, Move("tower-coupling", (0, -1, 0)), "set-screw-*"),
        joint,
    )
    for guide in {each.pipe and each.pipe.row: each for each in reversed(shaft.guides)}.values():
        radius = 0.6 * float(guide.pipe.pipe.bore) if guide.pipe else 1.6 * shaft.bearing.diameter
        moves = ("tower-bearing-*", Move("tower-stay-*", UP, True), Move("ball-bearing", UP))
        title = f"A bearing in pipe {guide.pipe.row}" if guide.pipe else "A bearing in the lattice"
        yield Stage(title, moves, ((0, 0, float(guide.height)), radius), seen)
    level = float(shaft.mount.drum_floor + brake.height / 2)
    moves_on = (key, Move("tower-brake-drum", (0, 0, -1)), "set-screw-*")
    yield Stage("The brake's drum", moves_on, ((0, 0, level), float(brake.drum)), seen)


def _views(shaft: LineShaft) -> Iterator[AssemblyView]:
    brake, top, bottom = shaft.brake, float(shaft.top), float(shaft.bottom)
    yield AssemblyView(
        "Side, with the top on the right",
        FRONT,
        (-1, 0, 0),
        notes=(Distance((0, 0, bottom), (0, 0, top), assumed=True),),
    )
    yield AssemblyView(
        "Coupling", FRONT, UP, ((0, 0, top - float(shaft.length) * (shaft.count > 1)), 1.4 * float(shaft.seat)), True
    )
    for guide in {each.pipe is None: each for each in reversed(shaft.guides)}.values():
        radius = 0.6 * float(guide.pipe.pipe.bore) if guide.pipe else 1.6 * shaft.bearing.diameter
        yield AssemblyView(
            "Bearing in a pipe" if guide.pipe else "Bearing in the lattice",
            FRONT,
            UP,
            ((0, 0, float(guide.height)), radius),
            True,
        )
    floor, rim = float(shaft.mount.drum_floor), float(brake.drum) / 2
    stub = Distance((rim, 0, bottom), (rim, 0, floor), assumed=True)
    yield AssemblyView("Brake drum", FRONT, UP, ((0, 0, floor), 1.2 * (floor - bottom)), True, (stub,))

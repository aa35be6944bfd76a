"""Designs drawn by lot across the schema, and what may be wrong with what is made of them."""

import json
import math
import random
from functools import cache
from typing import Literal, get_args, get_origin

import shapely

from virya_cad import DesignError, calculate, load_design
from virya_cad.design.loading import built_in_names, design_of
from virya_cad.design.schema import SECTIONS

ACCEPTED = (1, 2, 3, 5, 7, 14)  # seeds whose designs are not refused, and are quick
LOADS = {
    "none": {},
    "table": {"matching.table": [[100, 5, 0], [300, 120, 80], [700, 900, 500]]},
    "pump-motor": {},
    "inverter": {},
    "pump": {},
}


def between(lot, low, high):
    """Evenly over the orders of magnitude, and now and then right on a limit."""
    if lot.random() < 0.1:
        return lot.choice((low, high))
    return float(f"{low * (high / low) ** lot.random() if low > 0 else lot.uniform(low, high):.3g}")


def outline(lot):
    """The kinds, and the few sizes that have no `"auto"`. Most combinations make sense, and some do not."""
    diameter, blades = between(lot, 300, 20_000), lot.choice((2, 2, 2, 3, 3, 3, 4, 5, 6, 8, 12))
    blade, load = lot.choice(("cambered", "folded", "wood", "hollow")), lot.choice(list(LOADS))
    hubs = ["tapered", "keyed", *["clamped"] * (blades == 2), *["dynamo"] * 2 * (diameter < 1700 and blades < 7)]
    settings = {
        "rotor.diameter_mm": diameter,
        "rotor.blades": blades,
        "rotor.tip_speed_ratio": round(lot.uniform(5.5, 11) / math.sqrt(blades), 1),
        "rotor.rotation": lot.choice(("left", "right")),
        "blade.kind": blade,
        "blade.root_radius_mm": round(lot.uniform(0.05, 0.17) * diameter + 60),
        "hub.kind": (hub := lot.choice(hubs)),
        "head.side": lot.choice(("left", "right")),
        "vane.kind": lot.choice(("solid", "solid", "hollow")),
        "tower.kind": lot.choice(("pipe", "lattice", "own")),
        "matching.kind": load,
        **LOADS[load],
    }
    if load == "table" and blades == 3:
        del settings["matching.table"]
        settings |= {"matching.kind": "battery", "matching.battery_v": 26, "matching.resistance_ohm": 0.9}
        settings["matching.volts_per_rpm"] = round(diameter / 20_000, 3)
    if blade == "cambered" and blades == 2 and lot.random() < 0.6:
        settings["spoke.kind"] = "integral"
    if hub == "keyed":
        settings["hub.retainer"] = lot.choice(("bolt", "nut"))
    if load == "inverter" and lot.random() < 0.5:
        settings |= {"resistors.resistance_ohm": between(lot, 1, 1000), "resistors.voltage_v": 400}
        settings["resistors.speed_rpm"] = round(1.5e6 / diameter)
    drive = "dynamo" if hub == "dynamo" else lot.choice(("feet", "flange", "grooved", "polycord"))
    if drive == "polycord":
        cord = min(max(round(lot.uniform(0.8, 1.5) * (4 + diameter / 350)), 5), 25)
        settings |= {"transmission.cord_diameter_mm": cord, "transmission.ratio": round(lot.uniform(2.2, 5), 1)}
    elif drive == "grooved":
        slots = lot.choice((12, 18, 24, 36, 48, 72))
        settings |= {"generator.slots": slots, "generator.poles": slots + lot.choice((-2, 2))}
    elif drive != "dynamo":
        settings["bracket.kind"] = drive
    return settings


def words(annotation):
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [True, False] if annotation is bool else [word for inner in get_args(annotation) for word in words(inner)]


def changed(lot, calculation):
    """One key and a new value: anywhere in its range, or near the present one, where more is accepted."""
    design, sizes = calculation.design, {size.key: size.value for size in calculation.sizes}
    fields = {
        f"{section}.{name}": field
        for section in SECTIONS
        for name, field in type(getattr(design, section)).model_fields.items()
        if name != "kind" or section in ("spoke", "bracket")
    }
    limits = {
        key: [getattr(rule, side) for side in ("ge", "le") for rule in field.metadata if hasattr(rule, side)]
        for key, field in fields.items()
    }
    key = lot.choice([key for key, field in fields.items() if limits[key] or words(field.annotation)])
    if not limits[key]:
        return key, lot.choice(words(fields[key].annotation))
    low, high = limits[key]
    value = sizes[key] * between(lot, 0.5, 2) if sizes.get(key) and lot.random() < 0.6 else between(lot, low, high)
    value = min(max(value, low), high)
    is_count = int in (fields[key].annotation, *get_args(fields[key].annotation))
    return key, round(value) if is_count else round(float(value), 7)


def table(lot, design):
    """One key that holds a list. Its rows are in order, but need not suit the rotor."""

    def rising(low, high):
        return sorted(round(lot.uniform(low, high), 3) for _ in range(count))

    def rows(*columns):
        return [list(row) for row in zip(*columns, strict=True)]

    def hump(top):
        return [round(top * lot.uniform(0.7, 1) * math.sin(math.pi * i / (count - 1)), 3) for i in range(count)]

    count, tip, power = lot.randint(3, 7), design.rotor.diameter_mm / 2, between(lot, 1, 100_000)
    ratios = [0, *rising(0.1, lot.uniform(1, 3) * design.rotor.tip_speed_ratio)[1:]]
    tables = {
        "rotor.stations_mm": rising(design.blade.root_radius_mm, tip)[::-1],
        "rotor.cp_curve": rows(ratios, hump(lot.uniform(0.02, 0.55))),
        "rotor.cq_curve": rows(ratios, hump(lot.uniform(0.1, 0.5) / design.rotor.tip_speed_ratio)),
        "rotor.polar": rows(rising(-10, 30), rising(-0.3, 1.6), rising(0.005, 0.1)),
        "head.yaw_curve": rows(rising(0, 18), rising(-10, 55)),
        "tower.pipes_mm": rows(rising(tip / 40, tip / 5), rising(200, 2 * tip + 2000)),
    }
    speeds, watts = rising(0, between(lot, 20, 3000)), rising(0, power)
    if design.matching.kind != "none":
        tables["matching.short_circuit"] = rows(speeds, watts)
    if design.matching.kind == "table":
        tables["matching.table"] = rows(speeds, watts, [round(lot.uniform(0, 0.9) * each, 3) for each in watts])
    return lot.choice(list(tables.items()))


def tried(like, settings):
    try:
        return calculate(load_design(like, settings) if like else design_of(settings, "mill.toml", "mill"))
    except DesignError as refusal:
        return refusal


@cache
def drawn(seed):
    """The built-in that it starts from, if any; its settings; and their calculation or refusal.

    Most changes that are refused are taken back, so that a design gathers many odd sizes.
    """
    lot = random.Random(seed)
    like = lot.choice(built_in_names()) if lot.random() < 0.25 else None
    settings = {} if like else outline(lot)
    outcome = tried(like, settings)
    for _ in range(lot.choice((1, 3, 6, 12))):
        if isinstance(outcome, DesignError):
            break
        key, value = table(lot, outcome.design) if lot.random() < 0.15 else changed(lot, outcome)
        result = tried(like, settings | {key: value})
        if not isinstance(result, DesignError) or lot.random() < 0.3:
            settings, outcome = settings | {key: value}, result
    return like, settings, outcome


def number_faults(calculation, assembly, checks):
    numbers = [calculation.as_dict(), [vars(check) for check in checks]]
    try:
        json.dumps(numbers, allow_nan=False)
    except ValueError:
        yield "a result is not finite"
    for part, _ in assembly.quantities():
        if not 0 < part.body.volume_mm3 < math.inf:
            yield f"{part.id} has a volume of {part.body.volume_mm3}"


def pattern_faults(assembly):
    """Judged by shapely: each contour is one simple ring, and each hole lies inside, apart from the others."""
    for part, _ in assembly.quantities():
        if part.role == "bought" or not (pattern := part.body.pattern()):
            continue
        outer, *inner = (shapely.Polygon(contour.points()) for contour in (pattern.outline, *pattern.openings))
        inner += [shapely.Point(hole.x, hole.y).buffer(hole.diameter / 2) for hole in pattern.holes]
        if not all(shape.is_valid and shape.area > 0 for shape in (outer, *inner)):
            yield f"a contour of {part.id} crosses itself"
        elif not shapely.Polygon(outer.exterior, [shape.exterior for shape in inner]).is_valid:
            yield f"a hole of {part.id} breaks out"

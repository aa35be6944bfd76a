"""The shaft that carries the hub. Its z = 0 is the shoulder behind the hub, and +z points upwind."""

from __future__ import annotations

import math

from virya_cad.calc.arcs import Point
from virya_cad.calc.hubs.clamped import ClampedHubSizes
from virya_cad.calc.hubs.hub import Tapping
from virya_cad.calc.hubs.round import DRAW_MM, RoundHubSizes
from virya_cad.catalogue.materials import MATERIALS
from virya_cad.catalogue.stock import Key
from virya_cad.design.sources import Assumed
from virya_cad.geometry.outline import polygon
from virya_cad.geometry.turned import Surface, Turned
from virya_cad.parts.part import Part, Stock

ShaftHub = RoundHubSizes | ClampedHubSizes


def rotor_shaft(hub: ShaftHub, behind: float) -> Part:
    """A shaft of the builder's own, reaching `behind` past the hub."""
    body = _shaft(hub, behind)
    left, _, right, _ = body.profile.bounds
    steps = (
        "Start from ground bright bar: the bearings sit on it as it is.",
        *(["Turn the cone with the slide setting that turns the hub's."] if _is_tapered(hub) else []),
        *([_keyway_step(hub.key)] if hub.key else []),
        "Drill and tap the end in the lathe." if hub.centre else "Cut the thread in the lathe.",
    )
    return Part(
        "shaft",
        "Rotor shaft",
        body,
        MATERIALS["bright steel"],
        Stock("round bar", (hub.shaft, right - left)),
        steps=steps,
    )


def generator_shaft(hub: ShaftHub, behind: float) -> Part:
    """The end of the generator's own shaft."""
    end = "tapered" if _is_tapered(hub) else "keyed"
    standard = f"part of the generator: Ø{hub.shaft:g} {end}" + (
        f", tapped {hub.centre.bolt.name}" if hub.centre else ""
    )
    steel = MATERIALS["bright steel"]
    return Part("shaft", "Generator shaft", _shaft(hub, behind), steel, role="bought", standard=standard, envelope=True)


def _keyway_step(key: Key) -> str:
    return (
        f"Mill a keyway {key.width:g} wide and {key.shaft_depth:g} deep along the hub's seat, "
        f"for a {key.width:g} × {key.height:g} key (DIN 6885). It is not drawn."
    )


def _is_tapered(hub: ShaftHub) -> bool:
    return isinstance(hub, RoundHubSizes) and hub.taper is not None


def _shaft(hub: ShaftHub, behind: float) -> Turned:
    radius = hub.shaft / 2
    outside: list[Point] = [(-behind, 0.0), (-behind, radius)]
    surfaces = [Surface(1, "h6")]
    if isinstance(hub, ClampedHubSizes):
        outside.append((hub.block[2] - DRAW_MM, radius))
    elif hub.taper:
        end = radius - hub.taper.length * math.tan(math.radians(hub.taper.angle_deg))
        outside += [(0.0, radius), (hub.taper.length, end)]
    else:
        seat = hub.spacer_length + hub.length - hub.draw
        outside.append((seat, radius))
        if hub.nut:
            outside += [(seat, hub.nut.thread / 2), (seat + hub.nut.thread_length, hub.nut.thread / 2)]
            surfaces.append(Surface(3, thread=hub.nut.name))
    if hub.centre:
        surfaces.append(Surface(len(outside), thread=hub.centre.bolt.name))
    profile = polygon([*outside, *_end(outside[-1][0], hub.centre)])
    return Turned(profile, surfaces=tuple(surfaces), has_pattern=False)


def _end(z: float, centre: Tapping | None) -> list[Point]:
    if centre is None:
        return [(z, 0.0)]
    floor = z - Assumed(centre.depth)
    return [(z, centre.bolt.diameter / 2), (floor, centre.bolt.diameter / 2), (floor, 0.0)]

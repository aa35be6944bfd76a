"""Bolts, washers and nuts. Threads are plain cylinders at their nominal size."""

from __future__ import annotations

from functools import cache

from virya_cad.catalogue.fasteners import Grade, Thread
from virya_cad.catalogue.materials import MATERIALS, Material
from virya_cad.geometry.outline import polygon, rectangle
from virya_cad.geometry.turned import Hexagon, Turned
from virya_cad.parts.part import Part

PAST_CORNERS = 1.02  # the turned blank of a hexagon must not merely touch its corners


def _steel(grade: Grade) -> Material:
    return MATERIALS["galvanised steel" if grade == "8.8" else "stainless steel"]


@cache
def bolt(thread: Thread, length: float, grade: Grade, plain_shank: bool) -> Part:
    """The head lies below z = 0, and the shank above it."""
    head, shank = PAST_CORNERS * thread.across_corners / 2, float(thread.diameter) / 2
    top = -thread.head_height
    profile = polygon([(top, 0), (length, 0), (length, shank), (0, shank), (0, head), (top, head)])
    return Part(
        f"bolt-{thread.name.lower()}x{length:g}{'-shank' if plain_shank else ''}",
        f"Bolt {thread.name}×{length:g}",
        Turned(profile, has_pattern=False, hexagon=Hexagon(thread.across_flats)),
        _steel(grade),
        role="bought",
        standard=f"{'ISO 4014 (plain shank)' if plain_shank else 'ISO 4017'}, {grade}",
    )


@cache
def washer(thread: Thread, grade: Grade) -> Part:
    profile = rectangle(0, thread.washer_bore / 2, thread.washer_thickness, thread.washer_diameter / 2)
    return Part(
        f"washer-{thread.name.lower()}",
        f"Washer {thread.name}",
        Turned(profile, has_pattern=False),
        _steel(grade),
        role="bought",
        standard=f"ISO 7089, {'zinc-plated' if grade == '8.8' else 'A2'}",
    )


@cache
def nut(thread: Thread, grade: Grade) -> Part:
    profile = rectangle(0, float(thread.diameter) / 2, thread.nut_height, PAST_CORNERS * thread.across_corners / 2)
    return Part(
        f"nut-{thread.name.lower()}",
        f"Self-locking nut {thread.name}",
        Turned(profile, has_pattern=False, hexagon=Hexagon(thread.across_flats)),
        _steel(grade),
        role="bought",
        standard=f"ISO 10511, {'zinc-plated' if grade == '8.8' else 'A2'}",
    )

"""Parallel keys and set screws."""

from __future__ import annotations

from virya_cad.catalogue.fasteners import Thread
from virya_cad.catalogue.materials import MATERIALS
from virya_cad.catalogue.stock import Key
from virya_cad.design.sources import Assumed
from virya_cad.geometry.outline import rectangle
from virya_cad.geometry.prism import Prism
from virya_cad.geometry.turned import Keyseat, Turned
from virya_cad.parts.part import Part

KEY_LENGTHS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 125, 140)
SET_SCREW_LENGTHS = (3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30)
KEYWAY_FIT, KEYSEAT_FIT = "JS9", "N9"  # of their widths: the normal fit of DIN 6885
KEY_MARGIN_MM = 2.0  # from each end of the seat that a hub or a wheel covers


def keyseat(key: Key, end: float, far_end: float, angle_deg: float = 0.0) -> Keyseat:
    """For the longest stock key between two places on a shaft. It lies towards the first of them."""
    way, length = 1 if far_end > end else -1, _longest(KEY_LENGTHS, abs(far_end - end) - 2 * KEY_MARGIN_MM)
    first = Assumed(end + way * KEY_MARGIN_MM)
    low, high = sorted((first, first + way * length))
    return Keyseat(low, high, key.width, key.shaft_depth, angle_deg)


def parallel_key(key: Key, length: float) -> Part:
    """Its length lies along x, centred on the origin, and its height along +z."""
    length = round(length)
    outline = rectangle(-length / 2, -key.width / 2, length / 2, key.width / 2).rounded(key.width / 2)
    return Part(
        f"key-{key.width:g}x{key.height:g}x{length}",
        f"Key {key.width:g}×{key.height:g}×{length}",
        Prism(outline, key.height),
        MATERIALS["bright steel"],
        role="bought",
        standard="DIN 6885 A",
    )


def set_screw(thread: Thread, wall: float) -> Part:
    """The longest that stays within the wall. Its point is at z = 0."""
    length = _longest(SET_SCREW_LENGTHS, wall)
    return Part(
        f"set-screw-{thread.name.lower()}x{length:g}",
        f"Set screw {thread.name}×{length:g}",
        Turned(rectangle(0, 0, length, float(thread.diameter) / 2), has_pattern=False),
        MATERIALS["stainless steel"],
        role="bought",
        standard="ISO 4029, A2",
    )


def _longest(lengths: tuple[int, ...], most: float) -> float:
    return float(max((length for length in lengths if length <= most + 1e-6), default=lengths[0]))

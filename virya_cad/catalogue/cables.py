"""Flexible rubber cable, and the usual ratings of fuses, switches and rectifiers.

The cable's figures are from memory of makers' catalogues, which differ by about a tenth.
"""

from __future__ import annotations

from typing import NamedTuple

RUBBER_CABLE, RUBBER_CABLE_V = "H07RN-F", 750.0


class CableSize(NamedTuple):
    section_mm2: float
    diameter_mm: float  # with four cores
    current_a: float  # in free air at 30 °C, with three cores loaded


CABLES = tuple(
    CableSize(*row)
    for row in (
        *((1, 10.0, 10), (1.5, 11.1, 16), (2.5, 13.3, 20), (4, 15.2, 30), (6, 17.1, 38), (10, 22.7, 54)),
        *((16, 26.0, 71), (25, 31.0, 94), (35, 34.4, 117), (50, 39.6, 148), (70, 44.9, 185), (95, 51.7, 222)),
        (120, 56.2, 260),
    )
)
DIAMETER_BY_CORES = {2: 0.83, 3: 0.91, 4: 1.0, 5: 1.1, 6: 1.3, 7: 1.3}  # over that with four
AMPERES = (2, 4, 6, 10, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 400, 630, 1000)
SWITCH_VOLTS = (250, 500, 690, 1000)
RECTIFIER_VOLTS = (200, 400, 600, 800, 1000, 1200, 1600, 2200, 3000)

"""The inductance of the grooved generator. KD 614 gives none, so the whole estimate is ours."""

from __future__ import annotations

import math

from virya_cad.calc.generator.sizes import GeneratorSizes

MU_0_H_M = 4e-7 * math.pi
TIP_SHARE = 0.5  # ours: of a slot's mouth, which the tips of a motor's teeth cover


def gap_permeance(sizes: GeneratorSizes) -> float:
    """From a tooth to the armature, over μ0 and the length. It is the mean over steel poles and grooves.

    A magnet counts as air. The steel poles lie close to the teeth, and so give most of the inductance.
    """
    pitch = math.pi * sizes.stator_bore / sizes.slots
    face = sizes.tooth_width + TIP_SHARE * (pitch - sizes.tooth_width)
    steel = sizes.south_pole_width * sizes.grooves / (math.pi * sizes.diameter)
    return float(face * (steel / sizes.air_gap + (1 - steel) / (sizes.air_gap + sizes.groove_depth)))


def slot_permeance(sizes: GeneratorSizes) -> float:
    """Across one slot, over μ0 and the length: a third of the coil's height counts, and all of the wedge's."""

    def width(radius: float) -> float:
        return math.tau * radius / sizes.slots - float(sizes.tooth_width)

    bore, bottom, floor = float(sizes.stator_bore) / 2, float(sizes.slot.coil_bottom), float(sizes.slot.floor)
    return (floor - bottom) / (3 * width((floor + bottom) / 2)) + (bottom - bore) / width((bottom + bore) / 2)


def phase_inductance_h(sizes: GeneratorSizes, turns: int) -> float:
    """A phase's coils are in series, and each has two slots to itself. The iron is taken as unsaturated."""
    permeance = gap_permeance(sizes) + 2 * slot_permeance(sizes)
    return len(sizes.winding.coils) / 3 * turns**2 * MU_0_H_M * float(sizes.length) / 1000 * permeance

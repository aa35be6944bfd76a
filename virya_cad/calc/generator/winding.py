"""A three-phase winding with one coil on every other tooth, all wound the same way."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cache
from itertools import groupby, pairwise

PHASES = ("U", "V", "W")
# Each 60° of phase angle belongs to one phase, forwards or reversed.
SECTORS = (("U", 1), ("W", -1), ("V", 1), ("U", -1), ("W", 1), ("V", -1))


@dataclass(frozen=True)
class Coil:
    name: str
    phase: str
    angle_deg: float  # round the stator, from the first coil
    phase_angle_deg: float
    sense: int  # −1 where its voltage opposes its phase's


@dataclass(frozen=True)
class Bundle:
    """Neighbouring coils of one phase in series. Its `ends` are at the first and the last of them."""

    phase: str
    coils: tuple[str, ...]
    sense: int
    ends: tuple[str, str]

    @property
    def way(self) -> tuple[str, str]:
        """Where the phase's current enters and leaves."""
        return self.ends if self.sense > 0 else (self.ends[1], self.ends[0])


@dataclass(frozen=True)
class Connection:
    """One phase. `parallel` is empty where its bundles are not in step with each other."""

    phase: str
    line: str
    star_point: str
    series: tuple[tuple[str, str], ...]
    parallel: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Winding:
    coils: tuple[Coil, ...]  # in their order round the stator
    bundles: tuple[Bundle, ...]
    connections: tuple[Connection, ...]
    distribution_factor: float
    pitch_factor: float
    phase_over_bundle: float  # a whole phase's voltage over that of its first bundle


@cache
def winding(poles: int, slots: int) -> Winding | None:
    """None where the three phases would differ, or not lie 120° apart."""
    if poles % 2 or slots % 6:
        return None
    step = math.remainder(-360 * poles / slots, 360)
    sectors = [int(math.copysign((index * abs(step) + 1e-6) // 60, step)) % 6 for index in range(slots // 2)]
    order = sorted(range(len(sectors)), key=lambda index: (SECTORS[sectors[index]][0], -SECTORS[sectors[index]][1]))
    numbers = {index: place % (slots // 6) + 1 for place, index in enumerate(order)}
    coils = tuple(
        Coil(
            f"{SECTORS[sector][0]}{numbers[index]}",
            SECTORS[sector][0],
            720 * index / slots,
            index * step % 360,
            SECTORS[sector][1],
        )
        for index, sector in enumerate(sectors)
    )
    voltages = {coil.name: coil.sense * cmath.rect(1, math.radians(coil.phase_angle_deg)) for coil in coils}
    of_phase = [[coil for coil in coils if coil.phase == phase] for phase in PHASES]
    if any(len(own) != slots // 6 for own in of_phase):
        return None
    sums = [sum(voltages[coil.name] for coil in own) for own in of_phase]
    if any(abs(b - a * cmath.rect(1, math.tau / 3)) > 1e-6 for a, b in pairwise(sums)):
        return None
    runs = [list(run) for _, run in groupby(coils, lambda coil: (coil.phase, coil.sense))]
    bundles, connections = [], []
    for phase in PHASES:
        own_runs = sorted((run for run in runs if run[0].phase == phase), key=lambda run: int(run[0].name[1:]))
        own = [
            Bundle(
                phase, tuple(c.name for c in run), run[0].sense, (_end(phase, 2 * index), _end(phase, 2 * index + 1))
            )
            for index, run in enumerate(own_runs)
        ]
        each = [sum(voltages[name] for name in bundle.coils) for bundle in own]
        in_step = len(own) > 1 and all(abs(voltage - each[0]) < 1e-6 for voltage in each)
        series = tuple((a.way[1], b.way[0]) for a, b in pairwise(own))
        parallel = tuple(zip(*(bundle.way for bundle in own), strict=True)) if in_step else ()
        connections.append(Connection(phase, own[0].way[0], own[-1].way[1], series, parallel))
        bundles += own
    first = abs(sum(voltages[name] for name in bundles[0].coils))
    pitch_factor = abs(math.sin(math.pi * poles / (2 * slots)))
    return Winding(
        coils, tuple(bundles), tuple(connections), abs(sums[0]) / (slots // 6), pitch_factor, abs(sums[0]) / first
    )


def _end(phase: str, index: int) -> str:
    return phase + (chr(ord("A") + index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)

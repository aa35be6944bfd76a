"""A cable's section, from its current and its length."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from virya_cad.calc.generator.wire import WARM_COPPER_OHM_MM2_M
from virya_cad.calc.ledger import Ledger
from virya_cad.catalogue.cables import CABLES, DIAMETER_BY_CORES, CableSize
from virya_cad.catalogue.rounding import up
from virya_cad.design.sources import Assumed

# Ours.
IN_THE_SUN = 0.8  # of the current in free air: the cable lies in a steel pipe
BORE_SHARE = 0.9  # that a cable may take of the pin's bore


@dataclass(frozen=True)
class Cable:
    cores: int
    section_mm2: float
    length_m: float
    diameter_mm: float
    current_a: float
    needed_current_a: float  # with the margin, or its fuse's
    rated_current_a: float
    loss_percent: float

    @property
    def loop_ohm(self) -> float:
        return 2 * WARM_COPPER_OHM_MM2_M * self.length_m / float(self.section_mm2)

    @property
    def least_bore_mm(self) -> float:
        return up(self.diameter_mm / BORE_SHARE)


@dataclass(frozen=True, kw_only=True)
class Run:
    """What a cable has to do. `loaded` of its cores carry the current."""

    key: str
    cores: int
    loaded: int
    length_m: float
    current_a: float
    needed_current_a: float
    power_w: float
    thinnest: float

    def in_size(self, size: CableSize) -> Cable:
        loss = self.loaded * self.current_a**2 * WARM_COPPER_OHM_MM2_M * self.length_m / size.section_mm2
        return Cable(
            cores=self.cores,
            section_mm2=size.section_mm2,
            length_m=self.length_m,
            diameter_mm=round(size.diameter_mm * DIAMETER_BY_CORES[self.cores], 1),
            current_a=self.current_a,
            needed_current_a=self.needed_current_a,
            rated_current_a=IN_THE_SUN * size.current_a,
            loss_percent=100 * loss / self.power_w,
        )


def suitable(ledger: Ledger, run: Run) -> list[Cable]:
    """From the thinnest that stays cool up to the thinnest that also loses little, or only the design's own."""
    if (given := ledger.given(run.key)) is not None:
        size = min(CABLES, key=lambda size: abs(size.section_mm2 - given))
        problem, cure = f"no such cable has cores of {given:g} mm²", f"The nearest is {size.section_mm2:g}"
        ledger.require(size.section_mm2 == given, run.key, problem, cure)
        return [run.in_size(size)]
    found = []
    for size in (size for size in CABLES if size.section_mm2 >= run.thinnest):
        if IN_THE_SUN * size.current_a >= run.needed_current_a or size is CABLES[-1]:
            found.append(run.in_size(size))
            if found[-1].loss_percent <= ledger.design.wiring.cable_loss_percent:
                break
    return found


def chosen(ledger: Ledger, key: str, cables: list[Cable], bore: float = math.inf) -> Cable:
    """The thickest that passes the bore."""
    cable = next((each for each in reversed(cables) if each.least_bore_mm <= bore), cables[0])
    why = "the thinnest that stays cool and loses little" if cable is cables[-1] else "the most that passes the pin"
    ledger.choose(key, cable.section_mm2, why)
    return replace(cable, section_mm2=Assumed(cable.section_mm2)) if ledger.is_assumed(key) else cable

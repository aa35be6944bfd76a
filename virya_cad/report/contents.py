"""The order of the chapters. A chapter that does not apply to a design yields nothing."""

from __future__ import annotations

from collections.abc import Sequence

from virya_cad.calc.calculation import Calculation
from virya_cad.checks.check import Check
from virya_cad.report.chapters.clearance import clearance
from virya_cad.report.chapters.coefficients import coefficients
from virya_cad.report.chapters.fixings import fixings
from virya_cad.report.chapters.generator import generator
from virya_cad.report.chapters.geometry import geometry
from virya_cad.report.chapters.matching import matching
from virya_cad.report.chapters.power import power
from virya_cad.report.chapters.sizes import assumed, inputs
from virya_cad.report.chapters.standing import standing
from virya_cad.report.chapters.stop import stop
from virya_cad.report.chapters.storm import storm
from virya_cad.report.chapters.strength import strength
from virya_cad.report.chapters.structure import structure
from virya_cad.report.chapters.summary import summary
from virya_cad.report.chapters.tower import tower
from virya_cad.report.chapters.transmission import transmission
from virya_cad.report.chapters.vane import vane
from virya_cad.report.chapters.verdicts import verdicts
from virya_cad.report.kit import Block

CALCULATIONS = (
    storm,
    inputs,
    geometry,
    coefficients,
    power,
    strength,
    fixings,
    vane,
    clearance,
    structure,
    tower,
    generator,
    transmission,
    matching,
    stop,
)


def report_blocks(calculation: Calculation, checks: Sequence[Check]) -> list[Block]:
    return [
        *summary(calculation, checks),
        *(block for chapter in CALCULATIONS for block in chapter(calculation)),
        *verdicts(checks),
        *assumed(calculation),
        *standing(calculation, checks),
    ]

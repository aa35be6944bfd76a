"""Every check of a design, in the order that they are shown."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from virya_cad.assemblies.assembly import Assembly
from virya_cad.calc.calculation import Calculation
from virya_cad.catalogue.ranges import supply_of
from virya_cad.checks.buying import buying_checks
from virya_cad.checks.check import Check
from virya_cad.checks.clearance import clearance_checks
from virya_cad.checks.cutting import cutting_checks
from virya_cad.checks.eased import eased_checks
from virya_cad.checks.generator import generator_checks
from virya_cad.checks.interference import interference_checks
from virya_cad.checks.making import making_checks
from virya_cad.checks.matching import matching_checks
from virya_cad.checks.prices import price_checks
from virya_cad.checks.resizing import Resizer
from virya_cad.checks.rotor import rotor_checks
from virya_cad.checks.stop import stop_checks
from virya_cad.checks.storm import storm_checks
from virya_cad.checks.strength import strength_checks
from virya_cad.checks.structure import structure_checks
from virya_cad.checks.tables import table_checks
from virya_cad.checks.text import text_checks
from virya_cad.checks.transmission import transmission_checks
from virya_cad.checks.vane import vane_checks
from virya_cad.checks.wiring import wiring_checks
from virya_cad.geometry.body import Mesh


def run_checks(calculation: Calculation, assembly: Assembly, meshes: Mapping[str, Mesh] | None) -> list[Check]:
    """Without `meshes`, the checks that need solids are skipped."""
    return checks_with(interference_checks(assembly, meshes), calculation, assembly)


def checks_with(interference: Sequence[Check], calculation: Calculation, assembly: Assembly) -> list[Check]:
    """For a caller that had the interference checked where the solids are."""
    return other_checks(calculation, assembly).around(interference)


class OtherChecks(NamedTuple):
    """Those that come before the interference checks, and after them."""

    before: list[Check]
    after: list[Check]

    def around(self, interference: Sequence[Check]) -> list[Check]:
        return [*self.before, *interference, *self.after]


def other_checks(calculation: Calculation, assembly: Assembly) -> OtherChecks:
    resizer = Resizer(calculation)
    before = [
        *rotor_checks(calculation),
        *storm_checks(calculation, resizer),
        *eased_checks(calculation),
        *strength_checks(calculation),
        *structure_checks(calculation, resizer),
        *clearance_checks(calculation),
        *vane_checks(calculation),
        *transmission_checks(calculation),
        *matching_checks(calculation),
        *generator_checks(calculation),
        *wiring_checks(calculation),
        *stop_checks(calculation),
        *buying_checks(calculation),
    ]
    after = [
        *making_checks(assembly),
        *cutting_checks(assembly, supply_of(calculation.design)),
        *table_checks(calculation.design),
        *price_checks(calculation.design.prices, assembly),
        *text_checks(calculation.design),
    ]
    return OtherChecks(before, after)

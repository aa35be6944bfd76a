"""Whether the cables stay cool, lose little, and pass the head pin."""

from __future__ import annotations

from collections.abc import Iterator

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.wiring.circuit import GROUND_CABLE, TOWER_CABLE
from virya_cad.checks.check import Check, at_least, at_most, graded

USELESS_LOSS = 50.0  # percent; ours: such a cable no longer holds the rotor on its load


def wiring_checks(calculation: Calculation) -> Iterator[Check]:
    found, most_loss = calculation.wiring, float(calculation.design.wiring.cable_loss_percent)
    if found is None:
        return
    for name, key, cable in (("tower", TOWER_CABLE, found.tower_cable), ("ground", GROUND_CABLE, found.ground_cable)):
        cure = f"Raise {key} or the voltage"
        yield at_least(
            f"wiring.{name}-cable.current",
            cable.rated_current_a,
            cable.needed_current_a,
            "A",
            f"Current that the {name} cable of {cable.section_mm2:g} mm² may carry, against what it may have to",
            f"It would overheat. {cure}",
        )
        if name == "tower" and found.wanted_bore_mm > (found.pin_bore_mm or found.wanted_bore_mm):
            cure = f"A cable that loses less needs an arm.pin_bore_mm of {found.wanted_bore_mm:g}"
        what = f"Power that the {name} cable loses over its {cable.length_m:g} m"
        yield graded(
            at_most, f"wiring.{name}-cable.loss", cable.loss_percent, (most_loss, USELESS_LOSS), "%", what, cure
        )
    if found.pin_bore_mm:
        cable = found.tower_cable
        yield at_least(
            "wiring.pin-bore",
            found.pin_bore_mm,
            cable.least_bore_mm,
            "mm",
            f"Bore of the head pin, for a cable of {cable.cores} × {cable.section_mm2:g} mm² and "
            f"Ø{cable.diameter_mm:g}",
            'Raise arm.pin_bore_mm and arm.pin_mm, or give "auto" for both',
        )

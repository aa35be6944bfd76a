"""Whether the load suits the rotor, and the generator its magnets. These only warn."""

from __future__ import annotations

from collections.abc import Iterator

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.matching.figures import Matching
from virya_cad.calc.matching.loads import InverterFigures, PumpMotorFigures, TableFigures
from virya_cad.checks.check import Check, at_least, at_most

SPEED_TOLERANCE = 1.05
HIGHEST_OVER_NOMINAL_HZ = 1.3  # KD 614 expects a pump motor to stand 1.25
LEAST_GAP_FLUX_T = 0.9  # KD 614, chapter 9
NARROWEST_SOUTH_POLE = 0.7  # of a magnet's width


def matching_checks(calculation: Calculation) -> list[Check]:
    checks = list(_load_checks(calculation, calculation.matching)) if calculation.matching else []
    if (figures := calculation.generator) and (sizes := calculation.layout.generator):
        what, cure = "Flux density in the air gap, to saturate the stator", "Take thicker or stronger magnets"
        checks.append(at_least("generator.flux", figures.air_gap_flux_t, LEAST_GAP_FLUX_T, "T", what, cure, "warn"))
        what, cure = "Width of a south pole against the magnets'", "Take a narrower generator.magnet_width_mm"
        least = NARROWEST_SOUTH_POLE * sizes.magnet_width
        checks.append(at_least("generator.south-pole", figures.south_pole_width_mm, least, "mm", what, cure, "warn"))
    return checks


def _load_checks(calculation: Calculation, matching: Matching) -> Iterator[Check]:
    load, limit = matching.load, SPEED_TOLERANCE * calculation.strength.max_speed_rpm
    what = "Highest speed with this load, against the speed that the strength is calculated for"
    cure = "Take a heavier load, or raise loads.running_tip_speed_ratio"
    yield at_most("matching.speed", matching.max_speed_rpm, limit, "rpm", what, cure, "warn")
    if heating := matching.resistors:
        what = "Highest speed with the resistors, against the speed that the strength is calculated for"
        cure = "Lower resistors.resistance_ohm, or raise loads.running_tip_speed_ratio"
        unloaded = matching.load_line.speed_rpm[-1]
        fastest = max(heating.power_curve.speed_rpm, default=unloaded)
        yield at_most("matching.resistor-speed", fastest, limit, "rpm", what, cure, "warn")
    least = (
        0.7
        * calculation.strength.max_speed_rpm
        * calculation.rotor.tip_speed_ratio
        / calculation.strength.running_tip_speed_ratio
    )
    what, cure = "Highest speed with this load, against that at which the blades stall", "Take a lighter load"
    yield at_least("matching.stall", matching.max_speed_rpm, least, "rpm", what, cure, "warn")
    if isinstance(load, TableFigures):
        what, cure = "Highest speed against the end of the generator's table", "Add rows to matching.table"
        yield at_most("matching.table", matching.max_speed_rpm, load.table_ends_rpm, "rpm", what, cure, "warn")
    if isinstance(load, PumpMotorFigures):
        what, cure = "Highest frequency at the pump motor", "Take fewer poles or a lighter vane, or fit the dump load"
        limit = HIGHEST_OVER_NOMINAL_HZ * load.frequency_hz
        yield at_most("matching.frequency", load.loaded_max_frequency_hz, limit, "Hz", what, cure, "warn")
    if isinstance(load, InverterFigures) and load.rated_torque_nm:
        what, cure = "Highest torque against the generator's rating", "Take a larger generator or a lighter vane"
        yield at_most("matching.torque", load.max_torque_nm, load.rated_torque_nm, "Nm", what, cure, "warn")
    if short := matching.short_circuit:
        what = "Tip speed ratio at the rated wind with the generator short-circuited"
        cure = "A short circuit does not stop this rotor: fit a brake"
        yield at_most("matching.short-circuit", short.tip_speed_ratio, short.stopped_below, "", what, cure, "warn")

"""The generator's short circuit, from the best data that the design has."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.generator.figures import GeneratorFigures
from virya_cad.calc.generator.sizes import GeneratorSizes
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.matching.battery import BatteryFigures
from virya_cad.calc.matching.charger import Charger
from virya_cad.calc.matching.figures import Matching
from virya_cad.calc.matching.loads import TableFigures
from virya_cad.calc.stop.inductance import phase_inductance_h
from virya_cad.calc.stop.shorted import NOT_KNOWN, WARM_OVER_COLD, Bounds, Shorted, of_generator, of_table
from virya_cad.calc.wiring.circuit import Circuit
from virya_cad.calc.wiring.currents import DC_OVER_LINE, DIODES_V, ROOT_3
from virya_cad.design.load_schema import BatteryLoad, InverterLoad, Resistors

# Ours, all of them. A spread is the factor by which a figure may be too high or too low.
ESTIMATED_SPREAD = 1.7  # of the grooved generator's inductance: its slots, flux and saturation are not known
STATED_SPREAD = 1.3  # of an inductance from a meter, a data sheet or a fit
METER_SPREAD = 1.05  # of a voltage over a current
ROUGH_SPREAD = 2.0  # of a torque that follows from figures taken under load
TABLE_TOLERANCE = 0.15  # of its greatest power, within which a load's table must behave like a battery
TRIED_FITS = 60


def short_circuit(
    ledger: Ledger,
    wired: Circuit,
    matching: Matching | None,
    sizes: GeneratorSizes | None,
    generator: GeneratorFigures | None,
) -> Bounds:
    """A measurement goes before a calculation, and a calculation before an estimate."""
    design, load, bench = ledger.design, matching.load if matching else None, _from_bench(ledger, wired)
    if matching and matching.short_circuit and ledger.given("matching.short_circuit"):
        return of_table(matching.short_circuit.table)
    if bench:
        return bench
    if sizes and generator:
        return _from_winding(ledger, wired, sizes, generator)
    if isinstance(load, BatteryFigures) and isinstance(design.matching, BatteryLoad):
        shorted = _behind_bridge(wired, load.volts_per_rpm, load.resistance_ohm, load.reactance_ohm_per_rpm)
        is_stated = load.reactance_ohm_per_rpm > 0 or design.matching.inductance_mh is not None
        return of_generator("battery", shorted, _spread(shorted, STATED_SPREAD) if is_stated else None)
    if isinstance(load, TableFigures):
        return _from_load_table(wired, load)
    if isinstance(design.matching, InverterLoad) and isinstance(design.resistors, Resistors):
        return _from_rating(wired, design.resistors, design.matching.rated_torque_nm)
    return NOT_KNOWN


def reactance_per_rpm(inductance_h: float, poles: int) -> float:
    return inductance_h * poles / 2 / RPM_PER_RAD_S


def _shorted(wired: Circuit, volts_per_rpm: float, ohms: float, reactance: float) -> Shorted:
    return Shorted(
        phases=wired.phases,
        volts_per_rpm=float(volts_per_rpm),
        resistance_ohm=float(ohms),
        reactance_ohm_per_rpm=float(reactance),
        cable_ohm=wired.tower_cable.loop_ohm,
    )


def _behind_bridge(wired: Circuit, direct_volts_per_rpm: float, ohms: float, reactance: float) -> Shorted:
    return _shorted(wired, direct_volts_per_rpm / DC_OVER_LINE[wired.phases], ohms, reactance)


def _spread(generator: Shorted, factor: float) -> tuple[float, float]:
    return generator.reactance_ohm_per_rpm / factor, generator.reactance_ohm_per_rpm * factor


def _from_winding(ledger: Ledger, wired: Circuit, sizes: GeneratorSizes, generator: GeneratorFigures) -> Bounds:
    """Two phases of the star lie between two wires."""
    estimate = float(f"{1000 * phase_inductance_h(sizes, generator.turns_per_coil):.3g}")
    why = "estimated from the air gap and the slots; the handbook says how to measure it"
    henry = float(ledger.assume("stop.phase_inductance_mh", estimate, why)) / 1000
    volts, ohms = ROOT_3 * generator.volts_per_rpm, 2 * generator.wire.phase_resistance_ohm
    shorted = _shorted(wired, volts, ohms, reactance_per_rpm(2 * henry, sizes.poles))
    return of_generator("winding", shorted, _spread(shorted, ESTIMATED_SPREAD))


def _from_bench(ledger: Ledger, wired: Circuit) -> Bounds | None:
    """None if `[stop]` says nothing of the generator."""
    given = ledger.design.stop
    needs = {
        "volts_per_rpm": ("resistance_ohm",),
        "resistance_ohm": ("volts_per_rpm",),
        "test_rpm": ("test_current_a",),
        "test_current_a": ("test_rpm", "volts_per_rpm"),
        "inductance_mh": ("poles", "volts_per_rpm"),
    }
    for key, others in needs.items():
        for other in others:
            is_complete = getattr(given, key) is None or getattr(given, other) is not None
            ledger.require(is_complete, f"stop.{key}", f"it is of no use without stop.{other}", "Give both")
    if given.volts_per_rpm is None or given.resistance_ohm is None:
        return None
    shorted = _shorted(wired, given.volts_per_rpm, WARM_OVER_COLD * given.resistance_ohm, 0)
    if given.test_rpm and given.test_current_a:
        ohms = (2 / ROOT_3 if wired.phases == 3 else 1) * given.volts_per_rpm * given.test_rpm / given.test_current_a
        most_a = given.test_current_a * ohms / given.resistance_ohm
        problem = f"with this voltage and resistance, at most {most_a:.3g} A can flow at {given.test_rpm:g} rpm"
        cure = "Measure again. Voltage and resistance are between two wires, and the current is that in one wire"
        ledger.require(METER_SPREAD * ohms > given.resistance_ohm, "stop.test_current_a", problem, cure)
        least, likely, most = (
            math.sqrt(max((factor * ohms) ** 2 - given.resistance_ohm**2, 0)) / given.test_rpm
            for factor in (1 / METER_SPREAD, 1, METER_SPREAD)
        )
        return of_generator("bench", replace(shorted, reactance_ohm_per_rpm=likely), (least, most))
    if given.inductance_mh is None or given.poles is None:
        return of_generator("bench", shorted, None)
    shorted = replace(shorted, reactance_ohm_per_rpm=reactance_per_rpm(given.inductance_mh / 1000, given.poles))
    return of_generator("bench", shorted, _spread(shorted, STATED_SPREAD))


def _from_rating(wired: Circuit, rating: Resistors, rated_torque_nm: float | None) -> Bounds:
    """All the loss at the rated torque counts as heat in the winding. The rating says nothing of the reactance."""
    if rated_torque_nm is None or rating.efficiency >= 1:
        return NOT_KNOWN
    volts, shaft_w = rating.voltage_v / rating.efficiency, rated_torque_nm * rating.speed_rpm / RPM_PER_RAD_S
    shorted = _shorted(wired, volts / rating.speed_rpm, 2 * (1 - rating.efficiency) * volts**2 / shaft_w, 0)
    return replace(of_generator("rating", shorted, None), strongest=lambda rpm: ROUGH_SPREAD * shorted.torque(rpm))


def _from_load_table(wired: Circuit, load: TableFigures) -> Bounds:
    """The table is read as that of a battery. It proves no stop, but it can show that one is far too weak."""
    rpm, shaft_w, output_w = np.array([row for row in load.table if row[2] > 0]).T
    battery_v, cut_in = wired.at_full_power.direct_voltage_v, load.charging_from_rpm
    if len(rpm) < 3 or not 0 < cut_in < rpm[0]:
        return NOT_KNOWN
    amps, back = output_w / battery_v, battery_v + DIODES_V
    most_ohm = float(((back * rpm / cut_in - back) / amps).max())

    def fitted(ohms: float) -> Charger:
        square = (back / cut_in) ** 2 - ((back + amps * ohms) / rpm) ** 2  # is x²·I²
        return Charger(
            battery_v=battery_v,
            drop_v=DIODES_V,
            volts_per_rpm=back / cut_in,
            resistance_ohm=ohms,
            reactance_ohm_per_rpm=math.sqrt(max(float(square @ amps**2 / (amps**2 @ amps**2)), 0)),
            friction_nm=0,
        )

    def error(source: Charger) -> float:
        return float(abs(source.current(rpm) - amps).max() / amps.max())

    best = min((fitted(most_ohm * step / TRIED_FITS) for step in range(1, TRIED_FITS + 1)), key=error)
    surplus_w = best.torque(rpm, 0) * rpm / RPM_PER_RAD_S - shaft_w  # the iron's loss can only add to the table's
    if error(best) > TABLE_TOLERANCE or surplus_w.max() > TABLE_TOLERANCE * shaft_w.max():
        return NOT_KNOWN
    shorted = _behind_bridge(wired, best.volts_per_rpm, best.resistance_ohm, best.reactance_ohm_per_rpm)
    return replace(of_generator("load-table", shorted, None), strongest=lambda n: ROUGH_SPREAD * shorted.torque(n))

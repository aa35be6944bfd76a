"""The circuit's devices as things to buy, and what must be said of its voltage and its stop switch."""

from __future__ import annotations

from collections.abc import Iterator

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.matching.pump_motor import PumpMotorFigures
from virya_cad.calc.stop.motor_brake import MotorBrake
from virya_cad.calc.wiring.cables import Cable
from virya_cad.calc.wiring.circuit import DEADLY_AC_V, Circuit
from virya_cad.catalogue.cables import RUBBER_CABLE, RUBBER_CABLE_V
from virya_cad.catalogue.rounding import up
from virya_cad.design.load_schema import PumpMotorLoad
from virya_cad.design.sources import is_assumed
from virya_cad.parts.part import Supply

# Ours.
CHARGE_HOURS = 10  # a lead battery takes its capacity in no less
CELLS_V, CHARGING_V = 12.0, 13.5
DUCT_OVER_CABLE = 2  # in diameter, so that it can be pulled through
FUSE_OVER_COIL, BRAKE_CHARGER_W = 2, 10
EARTH = "1.5* m earth rod with clamp, and 3* m of 16* mm² copper to the tower's foot"


def wiring_supplies(calculation: Calculation) -> Iterator[Supply]:
    """Each name begins with its mark on the circuit sheet."""
    if calculation.wiring is None:
        yield Supply("earth-rod", "Earth electrode", 1, EARTH)
    else:
        wired, brake = calculation.wiring, calculation.stop.motor_brake
        braking = _for_a_brake(brake) if brake else ()
        for id, name, order in (*_at_the_tower(wired), *braking, *_at_the_load(calculation, wired)):
            yield Supply(id, name, 1, order, use="wiring")


def _cable(cable: Cable, wired: Circuit) -> str:
    kind = RUBBER_CABLE if wired.open_voltage_v <= RUBBER_CABLE_V else "for 0.6/1 kV"
    earth = ", one core green-yellow" * wired.has_earth_core
    cores = f"{cable.cores} × {cable.section_mm2:g}{'*' * is_assumed(cable.section_mm2)} mm²"
    return f"{cable.length_m:g} m of flexible rubber cable {kind}, {cores}{earth}"


def _at_the_tower(wired: Circuit) -> Iterator[tuple[str, str, str]]:
    poles, volts, bore = max(wired.phases, 2), wired.switch_voltage_v, wired.pin_bore_mm
    yield (
        "tower-cable",
        "W1 Tower cable",
        _cable(wired.tower_cable, wired) + (f"; under Ø{bore - 0.5:g}" if bore else ""),
    )
    yield "cable-grip", "Cable grip, clips and glands", f"a mesh grip for Ø{wired.tower_cable.diameter_mm:g}*; sunproof"
    switch = (
        f"load-break switch, {poles} poles, {wired.switch_current_a:g}* A, {volts:g}* V AC, in a rainproof "
        "box; lockable when CLOSED; mark closed STOP, and open RUN"
    )
    yield "stop-switch", "S1 Stop switch", switch
    pins, amperes = poles + wired.has_earth_core, max(wired.fuse_a, up(wired.tower_cable.needed_current_a), 16)
    yield (
        "cable-plug",
        "X1 Plug and socket",
        f"rainproof, {pins} pins, {amperes:g}* A, {volts:g}* V; sockets on the windmill's side",
    )
    duct = f"; with a duct to bury it in, at least Ø{up(DUCT_OVER_CABLE * wired.ground_cable.diameter_mm, 5):g}* inside"
    yield "ground-cable", "W2 Ground cable", _cable(wired.ground_cable, wired) + duct
    yield "earth-rod", "E1 Earth electrode", EARTH


def _at_the_load(calculation: Calculation, wired: Circuit) -> Iterator[tuple[str, str, str]]:
    full = wired.at_full_power
    held, bridge = f"{full.direct_voltage_v:.3g} V DC", "three-phase" if wired.phases == 3 else "single-phase"
    rating = f"{wired.rectifier_current_a:g}* A, {wired.rectifier_voltage_v:g}* V"
    yield "rectifier", "V1 Rectifier", f"{bridge} bridge, {rating}, on a heat sink in a rainproof box"
    highest = f"{up(wired.highest_direct_voltage_v):g}* V DC"
    amperes = up(wired.highest_direct_voltage_v / wired.dump_load_ohm)
    at = "the battery maker's charging voltage" if full.use == "battery" else held
    yield (
        "controller",
        "A1 Controller",
        f"diversion (shunt) type, {amperes:g}* A, set to {at}; never a series solar type",
    )
    yield (
        "dump-load",
        "R1 Dump load",
        f"resistor, {wired.dump_load_ohm:g}* Ω, {wired.dump_load_w:g}* W without a fan, guarded",
    )
    if full.use == "battery":
        nominal = CELLS_V * max(round(full.direct_voltage_v / CHARGING_V), 1)
        hours = up(CHARGE_HOURS * full.power_w / full.direct_voltage_v, 5)
        yield "fuse", "F1 Fuse", f"{wired.fuse_a:g}* A, for at least {highest}, with its holder"
        yield "battery", "G2 Battery", f"deep-cycle lead, {nominal:g} V, at least {hours:g}* Ah"
    elif full.use == "inverter":
        yield from _for_an_inverter(calculation, wired, highest)
    else:
        yield from _for_a_motor(calculation, wired)


def _for_an_inverter(calculation: Calculation, wired: Circuit, highest: str) -> Iterator[tuple[str, str, str]]:
    yield "fuse", "F1 Fuse", f"{wired.fuse_a:g}* A, for direct current at {highest}, with an isolator"
    yield (
        "inverter",
        "U1 Inverter",
        f"for wind, with a power curve that can be set; {up(wired.at_full_power.power_w / 1000, 0.1):g} kW, input up "
        f"to at least {highest}; approved by your grid's operator",
    )
    if calculation.matching and (heat := calculation.matching.resistors):
        rating = f"{wired.switch_current_a:g}* A, {wired.switch_voltage_v:g}* V AC"
        yield "change-over", "S2 Change-over switch", f"3 poles, {rating}; work it only with S1 closed"
        speeds = f"to delta at {heat.to_delta_rpm:g} rpm, and back at {heat.to_star_rpm:g} rpm"
        yield (
            "star-delta",
            "K1 Star-delta contactors",
            f"interlocked, {rating}, with a relay for the rotor's speed: {speeds}",
        )
        each = up(max(heat.power_curve.power_w, default=0) / 3, 100)
        yield "heaters", "R2 Heating resistors", f"three of {heat.resistance_ohm:g} Ω, each for at least {each:g} W"


def _for_a_motor(calculation: Calculation, wired: Circuit) -> Iterator[tuple[str, str, str]]:
    load, given = calculation.matching and calculation.matching.load, calculation.design.matching
    assert isinstance(load, PumpMotorFigures) and isinstance(given, PumpMotorLoad)
    yield "fuse", "F1 Fuses", f"three of {wired.fuse_a:g}* A, slow, with an overload relay set to the motor's plate"
    yield (
        "contactor",
        "K1 Contactor and relay",
        f"3 poles, {wired.switch_voltage_v:g}* V AC; on at {given.voltage_v:g} V a phase or at {load.switch_on_hz:g} "
        f"Hz, whichever comes first; off at {load.switch_off_hz:g} Hz",
    )
    yield (
        "pump-motor",
        "M1 Pump with motor",
        f"centrifugal, for your well; three-phase motor of {load.motor_power_w:g} W, {given.voltage_v:g} V a phase, "
        f"{load.frequency_hz:g} Hz, in star",
    )


def _for_a_brake(brake: MotorBrake) -> Iterator[tuple[str, str, str]]:
    volts, amperes = f"{brake.coil_v:g}* V DC", brake.coil_w / brake.coil_v
    heat = f", and take {up(brake.heat_kj, 10):g}* kJ in one stop" if brake.heat_kj else ""
    yield (
        "motor-brake",
        "Y1 Brake",
        f"electromagnetic, ON with current (not spring-applied), {volts}, at most {brake.coil_w:g}* W; it must slip at "
        f"no less than {brake.torque_nm:g}* Nm{heat}; bored and keyed for the rear end of the generator's shaft, with "
        "a rainproof cover and its maker's surge suppressor",
    )
    rating = f"{up(FUSE_OVER_COIL * amperes):g}* A"
    yield "brake-switch", "S3 Brake switch", f"{rating}, {volts}; rainproof"
    yield "brake-fuse", "F2 Brake fuse", f"{rating}, {volts}, in a rainproof holder"
    ohms, watts = up(brake.coil_v / amperes), brake.coil_w
    yield "brake-resistor", "R3 Brake resistor", f"wire-wound, with a sliding clamp, {ohms:g}* Ω, {watts:g}* W"
    battery = f"sealed lead, {brake.coil_v:g}* V, {brake.battery_ah:g}* Ah, with a {BRAKE_CHARGER_W:g}* W solar charger"
    yield "brake-battery", "G3 Brake battery", battery


def is_braked(calculation: Calculation) -> bool:
    """Whether the stop switch alone is proven to stop the rotor."""
    stop = calculation.stop
    return stop.stops_rotor and not stop.motor_brake and not calculation.layout.gear


def stopping_words(calculation: Calculation) -> str:
    stop, tie = calculation.stop, "Before any work, also tie the rotor to the head."
    if calculation.layout.gear:
        return "Stop the rotor with the brake on the vertical shaft. Then close S1, which makes the wires dead."
    if stop.is_known and not stop.stops_rotor:
        weak = "THIS GENERATOR AND ITS BRAKE ARE" if stop.motor_brake else "THIS GENERATOR IS"
        return (
            f"The stop switch S1 at the tower's foot makes the wires dead, but {weak} TOO WEAK TO STOP THE ROTOR. "
            "Wait for still air, and then tie the rotor to the head."
        )
    how = "To stop the rotor, close the stop switch S1 at the tower's foot, which shorts the generator."
    if stop.motor_brake:
        how += " Then close the brake switch S3 at once: S1 ALONE MAY LET THE ROTOR RUN FASTER."
    if not stop.is_known:
        return f"{how} THIS STOP IS NOT PROVEN: measure the generator as the handbook says. {tie}"
    if not stop.holds_to_m_s or (stop.motor_brake and stop.holds_to_m_s < calculation.model.yaw_curve.rated_wind):
        return f"{how} The rotor is held only while S3 is closed, and its battery lasts. {tie}"
    gusts = f"to a crawl in gusts of up to {int(stop.holds_to_m_s)}* m/s"
    if stop.motor_brake:
        return f"{how} Leave both closed: they hold the rotor {gusts}, but only while the brake's battery lasts. {tie}"
    return f"{how} The rotor slows, and S1 holds it {gusts}. {tie}"


def voltage_warning(wired: Circuit) -> str:
    full, free = wired.at_full_power, f"{wired.open_voltage_v:.0f}* V AC"
    if wired.can_kill:
        return (
            f"THIS VOLTAGE CAN KILL: {full.line_voltage_v:.0f} V AC at full power, up to "
            f"{full.direct_voltage_v:.0f} V DC, and up to {free} if the rotor runs free. AN ELECTRICIAN MUST CONNECT "
            "IT, to local rules. The "
            "wires are live whenever the rotor turns and S1 is open."
        )
    shock = ", which can kill a person with wet hands" if wired.open_voltage_v > DEADLY_AC_V else ""
    return (
        f"The battery holds the voltage down. With battery and dump load off, it rises to {free}{shock}. Close S1 "
        "before you touch a wire. A shorted battery can start a fire."
    )

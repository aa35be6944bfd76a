"""The rotor with its load, and the energy that follows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.calculation import Calculation
from virya_cad.calc.matching.battery import BatteryFigures
from virya_cad.calc.matching.energy import PowerCurve
from virya_cad.calc.matching.figures import Matching
from virya_cad.calc.matching.loads import InverterFigures, PumpFigures, TableFigures
from virya_cad.calc.matching.pump_motor import PumpMotorFigures
from virya_cad.calc.matching.resistors import ResistorFigures
from virya_cad.calc.matching.working_points import WorkingPoint
from virya_cad.report.chapters.power import power_graph, torque_graph
from virya_cad.report.kit import Block, Curve, Formula, Graph, Heading, Prose, Table, number, quantity

Row = tuple[str, str]

NAMES = {
    "table": "a generator given by its table",
    "battery": "a battery",
    "pump-motor": "a pump motor",
    "inverter": "an inverter",
    "pump": "a centrifugal pump",
}
PAST_RATED = 1.3  # the power curves are drawn to this many times the rated wind


def matching(calculation: Calculation) -> Iterator[Block]:
    found = calculation.matching
    yield Heading("Matching and energy")
    if found is None:
        yield Prose(
            "The load is still to be chosen: give a [matching] section. The strength calculation assumes that it holds "
            "the rotor at its running tip speed ratio, and that the rotor can be stopped."
        )
        return
    yield Prose(
        f"The load is {NAMES[found.kind]}. The rotor works where the load's line crosses its curve for that wind."
    )
    yield from _load(calculation, found)
    yield matching_table(found)
    yield Prose(stopping(found))
    if found.resistors:
        yield from _resistors(calculation, found.resistors)
    yield from _energy(calculation, found)


def matching_table(found: Matching) -> Table:
    rows = [
        *_load_rows(found),
        ("Cut-in wind", _wind(found.cut_in_wind_speed_m_s)),
        ("Starting wind, by the lowest torque", _wind(found.power_curve.start_wind_speed_m_s)),
        ("Highest speed", quantity(found.max_speed_rpm, "rpm")),
        (f"Highest {_output(found)}", quantity(found.max_output_power_w, "W")),
        (
            f"Energy a year at a mean wind of {number(found.mean_wind_speed_m_s)} m/s",
            quantity(found.yearly_energy_kwh, "kWh"),
        ),
    ]
    return Table(f"Matching with {NAMES[found.kind]}", ("Quantity", "Value"), rows, "lw")


def output_table(calculation: Calculation, found: Matching) -> Table:
    """The power curve at the wind speeds of the other tables."""
    curve = found.power_curve
    rows = [
        (number(wind), f"{rpm:.0f}", number(power))
        for wind, rpm, power in zip(curve.wind_speed_m_s, curve.speed_rpm, curve.power_w, strict=True)
        if wind in (curve.wind_speed_m_s[0], *(each.wind_speed_m_s for each in calculation.curves.winds))
    ]
    return Table(f"Speed and {_output(found)}", ("V (m/s)", "n (rpm)", "P (W)"), rows, "rrr")


def resistor_table(found: ResistorFigures) -> Table:
    lines = (found.star, found.delta)
    rows = [
        ("Torque at 100 rpm", *(quantity(100 * line.torque_per_rpm_nm, "Nm") for line in lines)),
        ("Wind needed to start", *(_wind(line.start_wind_speed_m_s) for line in lines)),
        ("Wind needed to keep running", *(_wind(line.holding_wind_speed_m_s) for line in lines)),
        ("Switch to it at", quantity(found.to_star_rpm, "rpm"), quantity(found.to_delta_rpm, "rpm")),
        ("Torque at the switch to delta", quantity(found.star_torque_nm, "Nm"), quantity(found.delta_torque_nm, "Nm")),
    ]
    return Table(f"Three resistors of {number(found.resistance_ohm, 4)} Ω", ("Quantity", "Star", "Delta"), rows, "lrr")


def points_table(found: ResistorFigures, winds: Sequence[float]) -> Table:
    def cell(points: Sequence[WorkingPoint], wind: float) -> str:
        own = (point for point in points if point.wind_speed_m_s == wind)
        return ", ".join(f"{p.speed_rpm:.0f}" if p.stable else f"({p.speed_rpm:.0f})" for p in own) or "–"

    rows = [
        (number(wind), cell(found.star.working_points, wind), cell(found.delta.working_points, wind)) for wind in winds
    ]
    return Table("Working points in rpm; those in brackets are unstable", ("V (m/s)", "Star", "Delta"), rows, "rrr")


def stopping(found: Matching) -> str:
    if found.kind == "pump":
        return (
            "A pump cannot stop the rotor. The stopped case assumes that it is locked to the head, never to the tower."
        )
    if (short := found.short_circuit) is None:
        return "The generator's short-circuit curve is not given. The check storm.stop judges it from other data."
    verdict = "which counts as standing still" if short.stops_rotor else "so it does NOT stop the rotor: fit a brake"
    speed = f"{number(short.speed_rpm)} rpm (λ = {number(short.tip_speed_ratio, 2)})"
    return f"At the rated wind a short circuit holds the rotor at {speed}, {verdict}. See also the check storm.stop."


def _load(calculation: Calculation, found: Matching) -> Iterator[Block]:
    load, line = found.load, found.load_line
    power = [torque * rpm / RPM_PER_RAD_S for rpm, torque in zip(line.speed_rpm, line.torque_nm, strict=True)]
    curves = [Curve(line.speed_rpm, power, "load", "thick", sets_range=False)]
    if isinstance(load, PumpFigures):
        pump = Curve(line.speed_rpm, line.torque_nm, "pump", "thick", sets_range=False)
        yield torque_graph(calculation, [pump], "The pump on the Q–n curves")
        return
    if isinstance(load, TableFigures):
        speeds, _, output = zip(*load.table, strict=True)
        curves.append(Curve(speeds, output, "electrical power", "chain", sets_range=False))
    if isinstance(load, BatteryFigures):
        yield from _charging(load, found.power_curve)
    if isinstance(load, PumpMotorFigures):
        top = max(calculation.curves.winds[-1].power_w)
        name = "{:g} to {:g} Hz".format(*(round(load.frequency_lines[end][0], 1) for end in (0, -1)))
        curves += [
            Curve((rpm, rpm), (0, top), "" if index else name, "dotted", sets_range=False)
            for index, (_, rpm) in enumerate(load.frequency_lines)
        ]
        values: dict[str, float | str] = {"f": load.frequency_hz, "p": load.poles, "U": load.dump_phase_voltage_v}
        yield Formula("Speed at the motor's frequency", "n", "120·[f]/[p]", values, load.design_speed_rpm, "rpm")
        yield Formula("DC voltage of the dump load", "U~DC~", "3·√(6)/π·[U]", values, load.dump_load_voltage_v, "V")
        yield from _pump_line(load)
    if found.short_circuit:
        speeds, powers = zip(*found.short_circuit.table, strict=True)
        curves.append(
            Curve(speeds, powers, "short circuit", "dotted" if len(speeds) > 30 else "points", sets_range=False)
        )
    yield power_graph(calculation, curves, "The load on the P–n curves")


def _charging(load: BatteryFigures, curve: PowerCurve) -> Iterator[Block]:
    rpm = max(curve.speed_rpm, default=load.charging_from_rpm)
    values: dict[str, float | str] = {
        "U~b~": load.battery_v,
        "U~d~": load.rectifier_drop_v,
        "U": load.battery_v + load.rectifier_drop_v,
        "k": load.volts_per_rpm,
        "n": rpm,
        "R": load.resistance_ohm + load.cable_ohm,
        "R~g~": load.resistance_ohm,
        "X": load.reactance_ohm_per_rpm * rpm,
        "I": load.max_current_a,
    }
    yield Prose(
        "The generator gives k·n behind its rectifier. U is the battery's voltage with the diodes', and R is the "
        f"resistance of the winding with the cables' {number(load.cable_ohm)} Ω. X is the winding's reactance. The "
        "sticking torque counts as friction at every speed."
    )
    yield Formula(
        "Speed at which it begins to charge", "n~0~", "([U~b~] + [U~d~])/[k]", values, load.charging_from_rpm, "rpm"
    )
    if load.max_current_a:
        current = "(√(([U]·[R])² + ([R]² + [X]²)·(([k]·[n])² − [U]²)) − [U]·[R])/([R]² + [X]²)"
        expression = current if load.reactance_ohm_per_rpm else "([k]·[n] − [U])/[R]"
        yield Formula("Current at the highest speed", "I", expression, values, load.max_current_a, "A")
        yield Formula("Heat in the winding", "P", "[I]²·[R~g~]", values, load.winding_heat_w, "W")


def _pump_line(load: PumpMotorFigures) -> Iterator[Block]:
    top = load.design_speed_rpm * load.loaded_max_frequency_hz / load.frequency_hz
    values: dict[str, float | str] = {
        "Q~0~": load.pump_torque_nm,
        "s": load.static_head_share,
        "n": top,
        "n~0~": load.design_speed_rpm,
    }
    yield Prose(
        "The share s of the pump's torque lifts the water, and is the same at any speed; the rest grows with its "
        "square. A deep well has a large s, and the rotor then runs far faster than on the cubic line."
    )
    torque = load.pump_torque_nm * (
        load.static_head_share + (1 - load.static_head_share) * (top / load.design_speed_rpm) ** 2
    )
    what, expression = "The pump's torque at the highest speed", "[Q~0~]·([s] + (1 − [s])·([n]/[n~0~])²)"
    yield Formula(what, "Q", expression, values, torque, "Nm", "KD 614, ch. 11")
    yield Prose(
        f"At the motor's frequency a phase gives {number(load.open_voltage_v)} V without load, behind "
        f"{number(load.source_resistance_ohm)} Ω. Once the motor is connected, the dump load takes whatever holds the "
        f"voltage to {number(load.dump_phase_voltage_v)} V, which bends the load's line upwards. "
        + (
            f"These speeds, and the strength, count on a dump load that can take {number(load.max_dump_load_w)} W."
            if load.max_dump_load_w
            else "Here the voltage never rises so far."
        )
    )


def _load_rows(found: Matching) -> Iterator[Row]:
    load = found.load
    if isinstance(load, TableFigures | BatteryFigures):
        yield "Power from", quantity(load.charging_from_rpm, "rpm")
    if isinstance(load, BatteryFigures):
        yield f"Highest current, at {number(load.battery_v)} V", quantity(load.max_current_a, "A")
        yield "Heat in the winding then", quantity(load.winding_heat_w, "W")
    if isinstance(load, PumpMotorFigures):
        yield f"Design wind, for {number(load.frequency_hz)} Hz", _wind(load.design_wind_speed_m_s)
        yield (
            "Shaft and electrical power there",
            f"{number(load.design_shaft_power_w)} and {number(load.design_electrical_power_w)} W",
        )
        yield f"Taken by a motor of {number(load.motor_power_w)} W", quantity(load.motor_input_w, "W")
        yield (
            "Highest frequency: optimum line, this motor",
            f"{number(load.max_frequency_hz)}, {number(load.loaded_max_frequency_hz)} Hz",
        )
        yield "Motor on", f"{number(load.switch_on_hz)} Hz, {number(load.switch_on_rpm)} rpm"
        yield "Motor off", f"{number(load.switch_off_hz)} Hz, {number(load.switch_off_rpm)} rpm"
        yield f"Dump load, at {number(load.dump_phase_voltage_v)} V a phase", quantity(load.dump_load_voltage_v, "V DC")
        yield (
            "Highest power of the motor and the dump load",
            f"{number(load.max_motor_power_w)}, {number(load.max_dump_load_w)} W",
        )
        yield "Highest speed if the dump load fails", quantity(load.speed_without_dump_load_rpm, "rpm")
        if load.switch_on_with_dump_load_rpm:
            yield "With a dump load, motor on at", quantity(load.switch_on_with_dump_load_rpm, "rpm")
    if isinstance(load, InverterFigures):
        rated = f", of the {number(load.rated_torque_nm)} Nm allowed" if load.rated_torque_nm else ""
        yield "Highest torque", quantity(load.max_torque_nm, "Nm") + rated
    if isinstance(load, PumpFigures):
        yield "Highest torque on the rotor shaft", quantity(load.max_torque_nm, "Nm")
        yield (
            "At the pump, at most",
            f"{number(load.max_pump_speed_rpm)} rpm, {number(load.max_pump_torque_nm)} Nm",
        )


def _resistors(calculation: Calculation, found: ResistorFigures) -> Iterator[Block]:
    yield Heading("Resistors in star and delta", 2)
    yield Prose(
        "The generator's voltage rises with its speed, so a resistor's torque is a straight line, three times as steep "
        "in delta as in star. Where it crosses a curve three times, a starting rotor stays at the lowest point."
    )
    speeds = (0, max(calculation.curves.winds[-1].speed_rpm))
    curves = [
        Curve(
            speeds,
            [line.torque_per_rpm_nm * rpm for rpm in speeds],
            name,
            "thick" if name == "delta" else "chain",
            sets_range=False,
        )
        for name, line in (("star", found.star), ("delta", found.delta))
    ]
    yield torque_graph(calculation, curves, "The resistors on the Q–n curves")
    yield points_table(found, [wind.wind_speed_m_s for wind in calculation.curves.winds])
    yield resistor_table(found)
    if found.speed_in_delta_rpm is not None:
        yield Prose(
            f"The switch to delta comes at {_wind(found.to_delta_wind_speed_m_s)}, and the rotor then slows to "
            f"{number(found.speed_in_delta_rpm)} rpm. "
            f"The resistors give {number(found.power_curve.yearly_energy_kwh)} kWh a year."
        )


def _energy(calculation: Calculation, found: Matching) -> Iterator[Block]:
    yield Heading("Power curve and energy", 2)
    if not found.power_curve.power_w:
        yield Prose("The rotor never reaches the speed at which this load gives power.")
        return

    def drawn(curve: PowerCurve) -> tuple[list[float], list[float]]:
        winds, power = curve.wind_speed_m_s, curve.power_w
        return [0, winds[0], *winds, PAST_RATED * winds[-1]], [0, 0, *power, power[-1]]

    curves = [Curve(*drawn(found.power_curve), found.kind if found.resistors else "", "thick")]
    if found.resistors and found.resistors.power_curve.power_w:
        curves.append(Curve(*drawn(found.resistors.power_curve), "resistors", "dashed"))
    yield Prose(
        f"With a Weibull distribution of mean {number(found.mean_wind_speed_m_s)} m/s and shape "
        f"{number(found.weibull_shape)} the curve below gives {number(found.yearly_energy_kwh)} kWh a year. "
        f"{_starting(found.power_curve)} No loss in {'' if found.kind == 'battery' else 'cables, '}repairs or "
        "turbulence is counted."
    )
    yield Graph(
        f"The {_output(found)} of the turning rotor in a steady wind", "wind speed V (m/s)", "power (W)", curves, 55
    )
    yield output_table(calculation, found)


def _starting(curve: PowerCurve) -> str:
    if curve.start_wind_speed_m_s is None or curve.stop_wind_speed_m_s is None:
        return "The rotor never starts by itself, so no hour counts."
    return (
        f"The rotor starts at {_wind(curve.start_wind_speed_m_s)} and stops at {_wind(curve.stop_wind_speed_m_s)}; "
        f"between those it turns for {100 * curve.running_share:.0f} % of the time."
    )


def _output(found: Matching) -> str:
    return "power on the pump's shaft" if found.kind == "pump" else "electrical power"


def _wind(speed: float | None) -> str:
    return "never reached" if speed is None else quantity(speed, "m/s")

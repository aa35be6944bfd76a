"""The first start, with what to expect, and stopping."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from virya_cad.assemblies.tower.brake import APPLYING
from virya_cad.calc.calculation import Calculation
from virya_cad.calc.matching.loads import PumpFigures
from virya_cad.calc.matching.pump_motor import PumpMotorFigures
from virya_cad.calc.matching.working_points import Matcher
from virya_cad.calc.wiring.circuit import Circuit
from virya_cad.calc.wiring.currents import DC_OVER_LINE
from virya_cad.geometry.placement import Array
from virya_cad.handbook.pack import Pack
from virya_cad.handbook.stopping import SAFE_TEST_V, before_raising, preparing, switch_steps
from virya_cad.report.kit import Block, Curve, Graph, Heading, Prose, Steps, Table, fixed, number

HAND_SPEEDS_RPM = (60, 30, 20, 12, 6, 3)  # ours
COUNTED_S = 10


def first_start(pack: Pack) -> Iterator[Block]:
    found = pack.calculation
    least = math.ceil(found.rotor.highest_start_wind_speed_m_s or 4)
    yield Heading("First start")
    yield Steps(
        [
            "Before the tower goes up, check every bolt's torque. Turn the rotor by hand, and swing the vane up to its "
            "stops. Nothing may rub or stick. The head's own bearing was tried in the workshop.",
            *([_hand_test(found.wiring)] if found.wiring else []),
            *before_raising(found),
            f"Choose a day with a steady wind of {least} to {least + 2} m/s. Send everyone upwind of the tower.",
            _starting(found),
            f"The head must face the wind, and the rotor turn "
            f"{'clockwise' if found.rotor.rotation == 'right' else 'anticlockwise'}, seen from upwind. Stop it at once "
            "if it knocks or shakes. A short tremor of the tower at one speed is normal.",
            "Try stopping it, as the next chapter says, and start it again.",
            f"Compare it with the table. Mark one blade, and count its turns in a slowed video of {COUNTED_S} seconds. "
            "Expect figures within about a fifth: the wind at the rotor is hard to measure.",
            f"Be there for the first wind over {pack.rated_wind:.0f} m/s. The vane must lift, and the rotor turn away. "
            f"It should not pass {pack.top_rpm:.0f} rpm for more than a gust. Near {pack.free_rpm:.0f} rpm it has "
            "lost its load: stop it.",
        ]
    )
    winds, rpm, power = _running(found)
    if not len(winds):
        yield Prose("With this load the rotor gives no power in any wind, so there is nothing to expect.")
        return
    whole = np.array([winds[0], *range(math.floor(winds[0] + 0.25) + 1, math.ceil(winds[-1] - 0.25)), winds[-1]])
    yield _expected(found, whole, np.interp(whole, winds, rpm), np.interp(whole, winds, power))
    if found.matching and isinstance(found.matching.load, PumpMotorFigures):
        yield Prose("In a light wind the rotor speeds up without load until K1 closes. The pump then slows it down.")
    if found.matching and found.matching.resistors:
        yield Prose(
            "This is with the inverter. With the heating resistors it runs at up to "
            f"{found.matching.highest_speeds[-1]:.0f} rpm."
        )
    if found.wiring and found.wiring.at_full_power.use == "inverter":
        yield Prose("Give the inverter the pairs of direct voltage and power from this table as its power curve.")
    curve = Curve([winds[0], *winds, 1.4 * winds[-1]], [0, *power, power[-1]], pen="thick")
    yield Graph("The power, which stays level once the rotor turns away", "Wind, m/s", "Power, W", [curve], 48)


def _hand_test(wired: Circuit) -> str:
    per_rpm = wired.at_full_power.open_volts_per_rpm
    rpm = next((each for each in HAND_SPEEDS_RPM if each * per_rpm <= SAFE_TEST_V), HAND_SPEEDS_RPM[-1])
    pairs = "each pair of U, V and W; all three must be alike" if wired.phases == 3 else "the two wires"
    return (
        f"{'Let the electrician do this test. ' * wired.can_kill}Pull X1, open S1, and turn the shaft by hand, once in "
        f"{60 / rpm:g} s. Expect about {number(rpm * per_rpm, 2)}* V AC between {pairs}. No wire may have contact with "
        "the tower. Close S1: the shaft must now turn more stiffly. Plug X1 in again."
    )


def _starting(found: Calculation) -> str:
    if found.layout.gear:
        return "Fill the pump with water, and open its valves. Then let the brake off."
    assert found.wiring
    ready = {
        "battery": "Put the fuse in, and see that the controller shows the battery's voltage.",
        "inverter": "Switch the inverter on, and see that it finds the grid.",
        "pump-motor": "Fill the pump with water, and open its valves.",
    }[found.wiring.at_full_power.use]
    return (
        f"{ready} See that nothing ties the rotor or the head. Then open {'S3 and ' * bool(found.stop.motor_brake)}S1."
    )


def _running(found: Calculation) -> tuple[Array, Array, Array]:
    """Wind, speed and power. Without a load in the design, they are those on the rotor's best line."""
    if found.matching:
        curve = found.matching.power_curve
        return np.array(curve.wind_speed_m_s), np.array(curve.speed_rpm), np.array(curve.power_w)
    matcher = Matcher(found.model, found.rotor)
    winds = np.linspace(min(3, matcher.rated_wind / 2), matcher.rated_wind, 30)
    rpm, shaft_w = matcher.optimum(winds)
    return winds, rpm, shaft_w * (found.wiring.at_full_power.power_w / shaft_w[-1] if found.wiring else 1)


def _expected(found: Calculation, winds: Array, rpm: Array, power: Array) -> Table:
    columns = {"Wind, m/s": (winds, 1), "Rotor, rpm": (rpm, 0), "Power, W": (power, int(power.max() < 20))}
    load = found.matching.load if found.matching else None
    if isinstance(load, PumpFigures):
        columns["Pump's shaft, rpm"] = load.ratio * rpm, 0
    if found.wiring:
        full = found.wiring.at_full_power
        if full.use == "battery":
            columns["Battery, V"] = np.full_like(rpm, full.direct_voltage_v), 1
            columns["Current, A"] = power / full.direct_voltage_v, 1 + (full.power_w < 20)
        elif isinstance(load, PumpMotorFigures):
            columns["Frequency, Hz"] = load.frequency_hz * rpm / load.design_speed_rpm, 0
            volts = math.sqrt(3) * load.loaded_voltage_v * rpm / load.design_speed_rpm
            columns["Between two wires, V AC*"] = np.minimum(volts, full.line_voltage_v), 0
        else:
            columns["Between two wires, V AC*"] = (volts := full.line_voltage_v * rpm / full.speed_rpm), 0
            columns["At the inverter, V DC*"] = DC_OVER_LINE[3] * volts, 0
    rows = list(zip(*([fixed(value, places) for value in values] for values, places in columns.values()), strict=True))
    caption = "What to expect" + ", with a load that suits the rotor (the design names none)" * (load is None)
    return Table(caption, list(columns), rows, "r" * len(columns))


def stopping(pack: Pack) -> Iterator[Block]:
    found = pack.calculation
    yield Heading("Stopping")
    if shaft := found.layout.line_shaft:
        steps = [
            f"The brake's lever is at the tower's foot, outside the guard ({pack.sheet('assembly:tower-brake')}). "
            f"It needs a pull of up to {shaft.mount.hand_force_n:.0f} N. {APPLYING}",
            "Stop the rotor before a storm, and leave the brake on until it has passed. To start again, pull the lever "
            "to free the latch bolt, lift the bolt, and ease the lever back until the bolt drops into the hole OFF.",
            "Before you open the guard, put the brake on and screw the nut on its latch bolt. For work on the head, "
            f"do the same, lower the tower, and lock the rotor ({pack.sheet('assembly:transmission')}).",
            "If the cord has broken, the brake does nothing: keep everyone away until the air is still. Then lower the "
            "tower.",
        ]
    elif found.layout.gear:
        steps = [
            "Your own tower needs a brake on its vertical shaft. Put it on gently: a sudden stop may break the cord.",
            "Stop the rotor before a storm, and leave the brake on until it has passed.",
            f"For work on the head, lower the tower, and lock the rotor ({pack.sheet('assembly:transmission')}).",
            "If the cord has broken, keep everyone away until the air is still. Then lower the tower.",
        ]
    else:
        steps = list(switch_steps(found))
    ice = "Stop it before work, when ice has formed on the blades, and when it shakes."
    yield Steps([*steps, f"{ice} “Before a storm” says when to stop it for the wind. In a storm, keep away."])
    if not found.layout.gear:
        yield from preparing(found)

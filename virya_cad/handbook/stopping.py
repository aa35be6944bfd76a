"""How a generator's windmill is stopped, how its brake is fitted, and how its short circuit is measured."""

from __future__ import annotations

from collections.abc import Iterator

from virya_cad.assemblies.wiring import stopping_words
from virya_cad.calc.calculation import Calculation
from virya_cad.calc.stop.motor_brake import MotorBrake
from virya_cad.catalogue.rounding import near, up
from virya_cad.report.kit import Block, Prose, Steps, number

# Ours.
SLOWED_WITHIN_S = 10
SAFE_TEST_V = 40.0
TEST_SPEED_SHARE = 1 / 3  # of the loaded speed; a slower test hardly shows the reactance
LEVER_SHARE = 0.4  # of the rotor's radius


def switch_steps(found: Calculation) -> Iterator[str]:
    stop = found.stop
    yield stopping_words(found)
    if brake := stop.motor_brake:
        if brake.stopping_time_s:
            yield (
                f"The rotor must slow at once, and stop within {up(brake.stopping_time_s, 5):g}* seconds. If it does "
                "not slow, open S3 and S1 again, and try in the next lull. Let the brake cool for an hour after a stop "
                "from full speed."
            )
        yield (
            f"With S3 closed too, the rotor is held in gusts of up to {brake.holds_to_m_s:.0f}* m/s. But the battery "
            f"G3 lasts only about {number(brake.battery_hours, 2)}* h, and the brake then lets go without warning."
        )
    elif stop.stops_rotor or not stop.is_known:
        yield (
            f"In a strong wind, close S1 in a lull. If the rotor has not slowed within {SLOWED_WITHIN_S}* seconds, "
            "open S1 again, or the winding will burn. Try once more in the next lull."
        )
    if stop.stops_rotor and (stop.holds_to_m_s or 0) < stop.survival_wind_m_s:
        yield (
            "Do not leave it stopped through a storm: a stopped rotor turns away badly, and a gust can start it with "
            "S1 closed. Lower the tower in good time, or leave the windmill running with its load."
        )
    yield "Put a padlock on S1 before you work. Never stop the rotor by taking its load off."


def before_raising(found: Calculation) -> Iterator[str]:
    """The steps of the first start that point to this chapter."""
    if found.stop.motor_brake:
        yield "Before the tower goes up, fit and set the brake Y1, as the next chapter says."
    if not found.stop.is_known and not found.layout.gear:
        yield "Before the tower goes up, measure the generator's short circuit, as the next chapter says."


def preparing(found: Calculation) -> Iterator[Block]:
    stop = found.stop
    if stop.motor_brake:
        yield Prose("The brake Y1 is bought, and is shown only on the circuit sheet. Fit and set it in the workshop:")
        yield Steps(list(_fitting(found, stop.motor_brake)))
    if stop.basis == "measured":
        if not stop.is_known:
            yield Prose(
                f"The table matching.short_circuit is not enough to prove the stop. Add rows from {stop.crawl_rpm:.0f} "
                f"up to {stop.from_rpm:.0f} rpm: short all wires at the end of the cable W1, turn the generator, and "
                "measure the torque on its housing with a lever and a spring balance. Each row is the rpm, and "
                "0.105 × rpm × Nm."
            )
    elif not stop.is_known or stop.basis == "winding":
        why = "is only estimated" if stop.is_known else "is NOT PROVEN to stop the rotor"
        yield Prose(f"The short circuit {why}. Measure the generator in the workshop, with nothing connected to it:")
        yield Steps(list(_measuring(found)))


def _fitting(found: Calculation, brake: MotorBrake) -> Iterator[str]:
    lever_m = max(near(LEVER_SHARE * found.model.radius_m, 0.1), 0.1)
    mass = float(found.analysis.draft.ledger.value("bracket.generator_mass_kg"))
    yield (
        "Take off the fan and its cowl, if the generator has them. Bolt the brake's magnet to the rear end shield, "
        "and key its disc to the shaft, with the air gap that its maker gives. A motor rewinder can do this. Fit the "
        "cover, and keep oil and grease off the lining."
    )
    yield (
        f"Weigh the generator with its brake. Head and tower are checked for {mass:.0f} kg. If it is heavier, give its "
        "mass as bracket.generator_mass_kg, and build the pack again before you cut their parts."
    )
    yield (
        f"Bolt the generator down, wire the brake through the whole of W1, and clamp a bar to the hub. "
        f"Open S1, close S3, and pull the bar slowly round with a spring balance, {lever_m:g} m from the shaft. "
        "Run the lining in as its maker says. Then set R3 until the "
        f"brake slips at {up(brake.torque_nm / lever_m):g}* to {int(brake.most_torque_nm / lever_m)}* N. Less may not "
        "stop the rotor, and more overloads the hub. Open S3: the shaft must turn freely."
    )


def _measuring(found: Calculation) -> Iterator[str]:
    assert found.wiring
    stop, wired = found.stop, found.wiring
    slow = SAFE_TEST_V / wired.at_full_power.open_volts_per_rpm
    yield "Measure the resistance between two wires while the generator is cold. This is stop.resistance_ohm."
    yield (
        f"Turn the shaft steadily, at no more than {number(min(slow, stop.from_rpm), 2)} rpm. Measure the alternating "
        "voltage between two wires, and divide it by the rpm. This is stop.volts_per_rpm. Many meters read too low "
        "under 40 Hz: see that yours suits the frequency, or use an oscilloscope."
    )
    rpm = up(TEST_SPEED_SHARE * stop.from_rpm, 10)
    torque = max(
        (nm for at, nm in zip(stop.curves.speed_rpm, stop.curves.likely_nm, strict=True) if at <= rpm), default=0
    )
    needs = f" Expect to need about {number(torque, 2)}* Nm." * (torque > 0)
    yield (
        "If the generator has iron in its coils: with the shaft at rest, screw all its wires together. Fix the housing "
        f"firmly, and turn the shaft in a lathe at {rpm:g} rpm or more, for a few seconds.{needs} Read the current in "
        "one wire with a clamp meter. Speed and current are stop.test_rpm and stop.test_current_a. Never part the "
        "wires while it turns."
    )
    if not found.generator:
        yield (
            "If it has no iron in its coils, as most axial-flux generators: measure the inductance between two wires "
            "with an LCR meter at 100 Hz, with the shaft at rest. This is stop.inductance_mh. Also give stop.poles, "
            "from the data sheet, or as 120 × the frequency in Hz over the rpm."
        )
    yield (
        "Write these keys in the design file, under [stop], and run virya check. If storm.stop fails, do not raise the "
        "tower. If it is still not known, repeat the test at a higher speed."
    )

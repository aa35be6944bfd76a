"""The stop's torque against the rotor's."""

from __future__ import annotations

from collections.abc import Iterator

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.stop.figures import Stop
from virya_cad.calc.stop.shorted import Basis, Shorted
from virya_cad.calc.stop.sources import ESTIMATED_SPREAD, ROUGH_SPREAD
from virya_cad.report.kit import Block, Curve, Formula, Graph, Heading, Prose, Table, number, quantity

BASES: dict[Basis, str] = {
    "measured": "The stop is a short circuit of the generator. Its torque is that of the design's table.",
    "bench": "The stop is a short circuit of the generator. Its torque follows from the figures under [stop].",
    "winding": (
        "The stop is a short circuit of the generator. Its torque follows from the winding, with an inductance that "
        f"is our own estimate from the air gap and the slots. That may be {ESTIMATED_SPREAD:g} times too high or too "
        "low, and was not compared with a measured generator. The inductance sets the peak torque: a resistor only "
        "moves that peak to a higher speed."
    ),
    "battery": "The stop is a short circuit of the generator. Its torque follows from the figures under [matching].",
    "load-table": (
        "The stop is a short circuit of the generator. Its torque is estimated from the load's table, read as that of "
        f"a battery. This proves no stop; the true torque is taken to be at most {ROUGH_SPREAD:g} times the estimate."
    ),
    "rating": (
        "The stop is a short circuit of the generator. Its torque is estimated from the rated voltage, torque and "
        "efficiency. The inductance is not known, and can only lower the torque, so this proves no stop."
    ),
    "shaft-brake": (
        "The stop is the brake on the vertical shaft. In the weakest case the cord passes on no more than its "
        "allowable pull, and in the strongest case it slips."
    ),
    "none": "The design says too little of its stop to calculate it. The stopped case assumes that it can be stopped.",
}


def stop(calculation: Calculation) -> Iterator[Block]:
    found = calculation.stop
    yield Heading("Stopping")
    yield Prose(BASES[found.basis])
    if found.basis == "none" and not found.motor_brake:
        return
    if found.generator:
        yield from _formula(found, found.generator)
    yield _graph(found)
    yield _table(found)
    load = calculation.matching.max_shaft_torque_nm if calculation.matching else 0
    if found.basis == "winding" and load > max(found.curves.likely_nm):
        yield Prose(
            f"The load is taken to draw {load:.0f} Nm, which is more than this generator's estimated peak. If the "
            "estimate is right, no motor or rectifier can draw that torque: the rotor then runs faster, and gives less "
            "power, than the matching shows. Measure the generator before you rely on those figures."
        )


def _formula(found: Stop, generator: Shorted) -> Iterator[Block]:
    yield Prose(
        "Between two wires, k is the open voltage for each rpm, R the resistance of the warm winding with the tower's "
        "cable, and x the reactance for each rpm. The factor m is 2 for three phases, and 1 for one."
    )
    values = {
        "m": 2 if generator.phases == 3 else 1,
        "k": generator.volts_per_rpm,
        "n": found.from_rpm,
        "R": generator.resistance_ohm + generator.cable_ohm,
        "x": generator.reactance_ohm_per_rpm,
    }
    expression = "30/π·[m]·[k]²·[n]·[R]/([R]² + ([x]·[n])²)"
    yield Formula("Short-circuit torque at the loaded speed", "Q", expression, values, found.curves.likely_nm[-1], "Nm")


def _graph(found: Stop) -> Graph:
    listed = found.curves
    curves = [Curve(listed.speed_rpm, listed.rotor_nm, "rotor", "thick")]
    if any(listed.likely_nm):
        curves.append(Curve(listed.speed_rpm, listed.likely_nm, "stop, likely"))
    if any(listed.weakest_nm) and listed.weakest_nm != listed.likely_nm:
        curves.append(Curve(listed.speed_rpm, listed.weakest_nm, "stop, weakest", "dashed"))
    if brake := found.motor_brake:
        braked = [torque + brake.torque_nm for torque in listed.weakest_nm]
        curves.append(Curve(listed.speed_rpm, braked, "weakest, with the brake Y1", "chain"))
    return Graph("The torques of rotor and stop in the rated wind", "n (rpm)", "Q (Nm)", curves)


def _table(found: Stop) -> Table:
    verdict = ("yes" if found.stops_rotor else "NO") if found.is_known else "not known"
    held = "not known" if found.holds_to_m_s is None else quantity(found.holds_to_m_s, "m/s")
    rows = [
        ("Speeds that are judged", f"from {found.from_rpm:.0f} rpm down to a crawl of {found.crawl_rpm:.0f} rpm"),
        ("Stop's torque over the rotor's at the worst speed, likely", number(found.likely_share)),
        ("The same in the weakest case", number(found.weakest_share)),
        ("It stops the rotor", verdict),
        ("It holds a rotor that faces the wind up to", held),
        ("Its greatest torque", quantity(found.peak_torque_nm or 0, "Nm")),
    ]
    if brake := found.motor_brake:
        rows += [
            ("Brake Y1, set to", f"{number(brake.torque_nm)} to {number(brake.most_torque_nm)} Nm"),
            ("Likely share without the brake", number(found.share_without_brake)),
            ("Held while the brake has current, up to", quantity(brake.holds_to_m_s, "m/s")),
        ]
    return Table("The stop", ("Quantity", "Value"), rows, "lw")

"""The whole circuit: its wires, its two cables, and the rating of each device."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from virya_cad.calc.head.pin import Pivot
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.matching.figures import Matching
from virya_cad.calc.matching.working_points import Matcher
from virya_cad.calc.tower.sizes import TowerSizes
from virya_cad.calc.wiring.cables import Cable, Run, chosen, suitable
from virya_cad.calc.wiring.currents import DC_OVER_LINE, ROOT_2, Currents, currents
from virya_cad.catalogue.cables import AMPERES, RECTIFIER_VOLTS, SWITCH_VOLTS
from virya_cad.catalogue.rounding import up

TOWER_CABLE, GROUND_CABLE = "wiring.tower_cable_mm2", "wiring.ground_cable_mm2"
DEADLY_AC_V, DEADLY_DC_V = 50.0, 120.0  # the usual bounds of extra-low voltage, from memory
# Ours, from here on.
GUST_MARGIN = 1.25  # on current and power
HIGHEST_OVER_HELD = 1.13  # as a lead battery's 29.4 V is to 26 V
RECTIFIER_MARGIN = 2.0  # on its current
SHORTING_MARGIN = 4.0  # the stop switch closes on a running generator
THINNEST_MAINS_MM2 = 1.5
TURN_MM = 2000.0  # of free cable, for each turn that it stands
SPARE_MM = 3200.0  # along the arm, and at the foot
NEAREST_LOAD_M, DISTANCE_OVER_HEIGHT = 10.0, 1.5


@dataclass(frozen=True, kw_only=True)
class Circuit:
    """`open_voltage_v` is that of the rotor running free, as it does when a wire breaks."""

    at_full_power: Currents = field(metadata={"inline": True})
    phases: int
    connection: str | None
    has_star_point: bool
    has_earth_core: bool
    brake_cores: int  # in the tower's cable
    open_voltage_v: float
    can_kill: bool
    tower_cable: Cable
    ground_cable: Cable
    pin_bore_mm: float | None  # None: the generator stands on the ground
    wanted_bore_mm: float  # by the cable that loses little
    cable_turns: int
    switch_current_a: float
    switch_voltage_v: float
    rectifier_current_a: float
    rectifier_voltage_v: float
    fuse_a: float
    highest_direct_voltage_v: float
    dump_load_w: float
    dump_load_ohm: float

    @property
    def wires(self) -> int:
        """Those that come down to the stop switch, without the earth."""
        return max(self.phases, 2) + self.has_star_point


def circuit(
    ledger: Ledger, matcher: Matcher, matching: Matching | None, pivot: Pivot, tower: TowerSizes, unloaded_rpm: float
) -> Circuit | None:
    """None for a windmill whose vertical shaft drives no generator."""
    if pivot.seat and ledger.design.matching.kind in ("none", "pump"):
        return None
    phases = _phases(ledger)
    has_star_point, full = _has_star_point(ledger, phases, matcher), currents(ledger, matcher, matching, phases)
    wires, open_v = max(phases, 2), full.open_volts_per_rpm * unloaded_rpm
    has_earth = full.line_voltage_v > DEADLY_AC_V or full.direct_voltage_v > DEADLY_DC_V
    height, direct_a = float(tower.height), full.power_w / full.direct_voltage_v
    brake_cores = _brake_cores(ledger)
    down = Run(
        key=TOWER_CABLE,
        cores=wires + has_star_point + has_earth + brake_cores,
        loaded=wires,
        length_m=math.ceil((SPARE_MM + (0 if pivot.seat else height)) / 1000),
        current_a=full.line_current_a,
        needed_current_a=GUST_MARGIN * full.line_current_a,
        power_w=full.power_w,
        thinnest=THINNEST_MAINS_MM2 * has_earth,
    )
    fused = {"battery": direct_a, "pump-motor": full.line_current_a}.get(full.use, _inverter_input_a(full))
    fuse, options = _rating(AMPERES, GUST_MARGIN * fused), suitable(ledger, down)
    away, highest = _ground_run(ledger, full, has_earth, height, fuse), HIGHEST_OVER_HELD * full.direct_voltage_v
    dump_ohm = float(f"{full.direct_voltage_v**2 / (GUST_MARGIN * full.power_w):.2g}")
    bore = None if pivot.seat else float(pivot.bore)
    return Circuit(
        at_full_power=full,
        phases=phases,
        connection=ledger.design.wiring.connection if phases == 3 else None,
        has_star_point=has_star_point,
        has_earth_core=has_earth,
        brake_cores=brake_cores,
        open_voltage_v=open_v,
        can_kill=has_earth or open_v > DEADLY_DC_V,
        tower_cable=chosen(ledger, TOWER_CABLE, options, bore or math.inf),
        ground_cable=chosen(ledger, GROUND_CABLE, suitable(ledger, away)),
        pin_bore_mm=bore,
        wanted_bore_mm=options[-1].least_bore_mm,
        cable_turns=max(math.floor(height / TURN_MM), 1),
        switch_current_a=_rating(AMPERES[3:], SHORTING_MARGIN * full.line_current_a),
        switch_voltage_v=_rating(SWITCH_VOLTS, min(open_v, SWITCH_VOLTS[-1])),
        rectifier_current_a=_rating(AMPERES, RECTIFIER_MARGIN * max(direct_a, fused)),
        rectifier_voltage_v=_rating(RECTIFIER_VOLTS, GUST_MARGIN * ROOT_2 * open_v),
        fuse_a=fuse,
        highest_direct_voltage_v=highest,
        dump_load_w=_two_figures_up(highest**2 / dump_ohm),
        dump_load_ohm=dump_ohm,
    )


def cable_ohm(ledger: Ledger, matcher: Matcher, pivot: Pivot, tower: TowerSizes) -> tuple[float, float]:
    """Of the two cables, there and back, where the load's figures count them."""
    wired = circuit(ledger, matcher, None, pivot, tower, 0) if ledger.design.matching.kind == "battery" else None
    return (wired.tower_cable.loop_ohm, wired.ground_cable.loop_ohm) if wired else (0.0, 0.0)


def _brake_cores(ledger: Ledger) -> int:
    """The cable is chosen before the brake, so it has the brake's two cores wherever one may be fitted."""
    torque = ledger.design.stop.brake_torque_nm
    return 2 * (ledger.design.generator.kind == "grooved" if torque is None else torque > 0)


def _inverter_input_a(full: Currents) -> float:
    return full.power_w / (DC_OVER_LINE[3] * full.line_voltage_v)


def _rating(series: tuple[int, ...], needed: float) -> float:
    return float(next((each for each in series if each >= needed), up(needed, 100)))


def _two_figures_up(value: float) -> float:
    return up(value, 10 ** max(math.floor(math.log10(value)) - 1, 0))


def _phases(ledger: Ledger) -> int:
    design, key = ledger.design, "wiring.phases"
    needs_three = design.matching.kind in ("pump-motor", "inverter") or design.generator.kind != "none"
    phases = int(ledger.pick(key, 1 if design.hub.kind == "dynamo" and not needs_three else 3, "usual for its kind"))
    ledger.require(phases in (1, 3), key, f"no circuit is drawn for {phases} phases", "Give 1 or 3")
    ledger.require(phases == 3 or not needs_three, key, "this generator or load has three phases", 'Give "auto"')
    return phases


def _has_star_point(ledger: Ledger, phases: int, matcher: Matcher) -> bool:
    is_star, key = phases == 3 and ledger.design.wiring.connection == "star", "wiring.star_point"
    problem, cure = "the turns of [generator] are calculated for a winding in star", 'Give "star"'
    ledger.require(is_star or not matcher.generator, "wiring.connection", problem, cure)
    has_it = bool(ledger.derive(key, is_star and matcher.generator is not None, "it brakes best so (KD 614)"))
    ledger.require(is_star or not has_it, key, "only three phases in star have a star point", 'Give "auto"')
    return has_it


def _ground_run(ledger: Ledger, full: Currents, has_earth: bool, height: float, fuse: float) -> Run:
    """A battery's rectifier stands at the tower's foot, so its cable carries direct current."""
    auto = max(up(DISTANCE_OVER_HEIGHT * (height + ledger.design.rotor.diameter_mm / 2) / 1000), NEAREST_LOAD_M)
    length = float(ledger.choose("wiring.distance_m", auto, "beyond where the windmill could fall"))
    wires, current = (2, full.power_w / full.direct_voltage_v) if full.use == "battery" else (3, full.line_current_a)
    return Run(
        key=GROUND_CABLE,
        cores=wires + has_earth,
        loaded=wires,
        length_m=length,
        current_a=current,
        needed_current_a=GUST_MARGIN * current if full.use == "inverter" else fuse,
        thinnest=THINNEST_MAINS_MM2 * has_earth,
        power_w=full.power_w,
    )

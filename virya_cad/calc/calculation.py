"""From a design to all its numbers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cached_property
from typing import Any

from virya_cad.calc.aero.bem import Bem
from virya_cad.calc.aero.climate import Climate, climate
from virya_cad.calc.aero.model import RotorModel
from virya_cad.calc.clearance.gaps import Clearance, clearance
from virya_cad.calc.drive.figures import TransmissionFigures, transmission_figures
from virya_cad.calc.generator.figures import GeneratorFigures
from virya_cad.calc.head.balance import Balance, balance
from virya_cad.calc.head.frame import Frame
from virya_cad.calc.head.furling import Furling, YawCurves
from virya_cad.calc.ledger import Ledger, Size
from virya_cad.calc.matching.figures import Matching
from virya_cad.calc.rotor.blades.angles import Station, station_table
from virya_cad.calc.rotor.curves import Curves, curves
from virya_cad.calc.rotor.figures import RotorFigures
from virya_cad.calc.settling.analysis import Analysis
from virya_cad.calc.settling.draft import Draft, Layout
from virya_cad.calc.settling.figures import Structure, structure
from virya_cad.calc.settling.loop import Settling, resettle, settle
from virya_cad.calc.settling.restating import settle_stated
from virya_cad.calc.settling.storm import Storm, storm
from virya_cad.calc.stop.figures import Stop, shaft_brake, stop_figures
from virya_cad.calc.stop.shorted import NOT_KNOWN
from virya_cad.calc.stop.sources import short_circuit
from virya_cad.calc.structure.fixings import Fixings
from virya_cad.calc.structure.strength import Strength
from virya_cad.calc.tower.figures import TowerFigures, tower_figures
from virya_cad.calc.wiring.circuit import Circuit
from virya_cad.design.schema import Design

JSON_SECTIONS = (
    "rotor",
    "stations",
    "bem",
    "curves",
    "furling",
    "strength",
    "fixings",
    "structure",
    "storm",
    "tower",
    "clearance",
    "vane",
    "generator",
    "transmission",
    "matching",
    "wiring",
    "stop",
    "sizes",
)
JSON_DIGITS = 9  # the last digits differ between machines


@dataclass(frozen=True)
class Calculation:
    """What `calculate` returns. Each section has the same names as in `as_dict`."""

    design: Design
    layout: Layout
    model: RotorModel  # with the yaw curve that counts for the energy
    yaw_curves: YawCurves
    rotor: RotorFigures
    stations: tuple[Station, ...]
    bem: Bem
    curves: Curves
    furling: Furling
    strength: Strength
    running: tuple[Strength, ...]  # that, and the same at each other speed
    fixings: Fixings
    analysis: Analysis = field(repr=False, compare=False)
    blocked: Mapping[str, str]  # each automatic size that could not grow, with the key in its way
    clearance: Clearance
    vane: Balance
    generator: GeneratorFigures | None
    transmission: TransmissionFigures | None
    matching: Matching | None
    wiring: Circuit | None
    stop: Stop
    _ledger: Ledger = field(repr=False, compare=False)
    tries_cures: bool = True  # its checks are far quicker without

    @cached_property
    def sizes(self) -> tuple[Size, ...]:
        """Every size that was used, with its source."""
        return self._ledger.sizes()

    @cached_property
    def structure(self) -> Structure:
        return structure(self.analysis)

    @cached_property
    def storm(self) -> Storm:
        return storm(self.analysis, self.clearance)

    @cached_property
    def tower(self) -> TowerFigures | None:
        """None for a tower of one's own."""
        return tower_figures(self.analysis.tower) if self.analysis.tower else None

    @property
    def climate(self) -> Climate:
        return climate(self._ledger)

    @property
    def frame(self) -> Frame:
        return self.analysis.frame

    def as_dict(self) -> dict[str, Any]:
        """What `virya calc --json` prints."""
        sections = {name: _plain(section) for name in JSON_SECTIONS if (section := getattr(self, name)) is not None}
        return {"design": self.design.stem, "name": self.design.name, **sections}


def calculate(design: Design) -> Calculation:
    """Raises DesignError if the design's sizes do not fit together."""
    return _gathered(settle_stated(design))


def sketch(design: Design) -> Calculation:
    """Quicker, for sifting trials: in one walk and without the tower's details, so its sizes may differ."""
    return _gathered(settle(design, with_details=False))


def estimate(design: Design, like: Calculation) -> Calculation:
    """Quicker still: it keeps the sizes that the loads settled for a like design."""
    return _gathered(resettle(design, like.analysis.draft.ledger.settled_sizes(), like.blocked, passes=0))


def _gathered(settled: Settling) -> Calculation:
    design, found = settled.design, settled.analysis.draft
    ledger, layout, rotor, running = found.ledger, found.layout, found.rotor, found.running
    most_bent = max(running, key=lambda loads: loads.max_stress_mpa)
    working_from = float(layout.rotor.blade.tip) - 1000 * rotor.effective_length_m
    return Calculation(
        design=design,
        layout=layout,
        model=found.model,
        yaw_curves=found.yaw_curves,
        rotor=rotor,
        stations=station_table(ledger, layout.rotor.blade, layout.rotor.angles),
        bem=found.bem,
        curves=curves(found.model, rotor),
        furling=found.furling,
        strength=running[0],
        running=running,
        fixings=found.fixings,
        analysis=settled.analysis,
        blocked=settled.blocked,
        clearance=clearance(layout.rotor, most_bent, working_from, layout.head, layout.tower, design.clearance.factor),
        vane=balance(layout.head, found.model.radius_m, running[0]),
        generator=found.generator,
        transmission=transmission_figures(ledger, layout.gear, found.loaded, rotor) if layout.gear else None,
        matching=found.matching,
        wiring=found.circuit,
        stop=_stop(found),
        _ledger=ledger,
    )


def _stop(found: Draft) -> Stop:
    """A Polycord drive is stopped by the brake on its line shaft, and any other windmill by its generator."""
    ledger, layout, bounds = found.ledger, found.layout, NOT_KNOWN
    if layout.gear and layout.line_shaft:
        drive = transmission_figures(ledger, layout.gear, found.loaded, found.rotor)
        bounds = shaft_brake(layout.gear, drive, brake_nm=layout.line_shaft.brake.torque_nm * drive.ratio)
    elif found.circuit and not layout.gear:
        bounds = short_circuit(ledger, found.circuit, found.matching, layout.generator, found.generator)
    loaded_rpm = max(loads.max_speed_rpm for loads in found.running)
    return stop_figures(ledger, bounds, found.loaded, found.rotor, loaded_rpm, found.unloaded_rpm)


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        entries: dict[str, Any] = {}
        for each in fields(value):
            inner = _plain(getattr(value, each.name))
            entries |= inner if each.metadata.get("inline") else {each.name: inner}
        return entries
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return float(f"{value:.{JSON_DIGITS}g}") + 0.0 if isinstance(value, float) else value

"""From a design to all its numbers."""

from __future__ import annotations

from dataclasses import dataclass, fields, is_dataclass
from typing import Any

from virya_cad.calc.balance import Balance, balance
from virya_cad.calc.blade_angles import Station, station_table
from virya_cad.calc.clearance import Clearance, clearance
from virya_cad.calc.curves import Curves, RotorModel, curves
from virya_cad.calc.head.sizes import HeadSizes, size_head
from virya_cad.calc.ledger import Ledger, Size
from virya_cad.calc.performance import RotorFigures, rotor_figures, yaw_curve
from virya_cad.calc.polycord import Drive, size_drive
from virya_cad.calc.rotor_sizes import RotorSizes, size_rotor
from virya_cad.calc.strength import Strength, blade_inertia, strength
from virya_cad.design.schema import Design

JSON_SECTIONS = ("rotor", "stations", "curves", "strength", "clearance", "vane", "sizes")
JSON_DIGITS = 9  # the last digits differ between machines


@dataclass(frozen=True)
class Layout:
    """The sizes that the parts are made from, in millimetres. Not part of the public interface."""

    rotor: RotorSizes
    head: HeadSizes
    drive: Drive | None


@dataclass(frozen=True)
class Calculation:
    """What `calculate` returns. Each section has the same names as in `as_dict`."""

    design: Design
    layout: Layout
    model: RotorModel
    rotor: RotorFigures
    stations: tuple[Station, ...]
    curves: Curves
    strength: Strength
    clearance: Clearance
    vane: Balance
    sizes: tuple[Size, ...]

    def as_dict(self) -> dict[str, Any]:
        """What `virya calc --json` prints."""
        sections = {name: _plain(section) for name in JSON_SECTIONS if (section := getattr(self, name)) is not None}
        return {"design": self.design.stem, "name": self.design.name, **sections}


def calculate(design: Design) -> Calculation:
    """Raises DesignError if the design's sizes do not fit together."""
    ledger = Ledger(design)
    sizes = size_rotor(ledger)
    stations = station_table(ledger, sizes.blade, sizes.angles)
    rotor, torque_curve = rotor_figures(ledger, sizes, blade_inertia(sizes))
    model = RotorModel(rotor.diameter_m / 2, float(design.air.density_kg_m3), torque_curve, yaw_curve(ledger))
    loads = strength(ledger, sizes, rotor, model.yaw_curve)
    drive = size_drive(ledger)
    head = size_head(ledger, sizes, rotor, loads, drive)
    working_from = float(sizes.blade.tip) - 1000 * rotor.effective_length_m
    return Calculation(
        design=design,
        layout=Layout(sizes, head, drive),
        model=model,
        rotor=rotor,
        stations=stations,
        curves=curves(model, rotor),
        strength=loads,
        clearance=clearance(sizes, loads, working_from, head, design.clearance.factor),
        vane=balance(head, model.radius_m, loads),
        sizes=ledger.sizes(),
    )


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return float(f"{value:.{JSON_DIGITS}g}") + 0.0 if isinstance(value, float) else value

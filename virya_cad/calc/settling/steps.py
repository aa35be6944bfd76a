"""The sizes that the loads may change, and the stock that each is taken from."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from virya_cad.calc.head.bracket_backing import BACKING
from virya_cad.calc.head.pin import BORE, FRONT, HOUSING, PIN, REAR, STOCK_PINS, THRUST
from virya_cad.calc.head.seat import THINNEST_PLATE_MM
from virya_cad.calc.rotor.hubs.round import NUT_HEIGHT
from virya_cad.calc.tower import foundation, joints, lattice_sizes
from virya_cad.calc.tower.angle_joints import SPLICE_BOLTS
from virya_cad.calc.tower.feet import CHAIR_HEIGHT, SOLE_LENGTH, SPACING
from virya_cad.calc.tower.rigging import GIN_POLE, RAISING
from virya_cad.catalogue.fasteners import THREADS
from virya_cad.catalogue.machines import BALL_BEARINGS, FRAMES
from virya_cad.catalogue.ranges import StockRange
from virya_cad.catalogue.stock import HINGE_LENGTHS, SHAFT_DIAMETERS

PLATE = "bracket.thickness_mm"
MOST_GROWTH = 4.0  # in one round, so that a hopeless design is not sized for at once


@dataclass(frozen=True)
class Steps:
    """`sizes` rise. `names` are what a design file calls them, where that is no number."""

    sizes: Sequence[float]
    names: Sequence[Any] = ()

    def size_of(self, value: Any) -> float:
        if isinstance(value, str) and value in THREADS:  # perhaps of the other system
            return float(THREADS[value].diameter)
        return float(self.sizes[self.names.index(value)] if self.names else value)

    def at_least(self, size: float) -> list[Any]:
        first = bisect_left(self.sizes, size - 1e-9)
        return list(self.names[first:] if self.names else map(float, self.sizes[first:]))

    def above(self, value: Any, factor: float) -> list[Any]:
        """The one that should do, the two after it, and then those between, the largest first."""
        now = self.size_of(value)
        larger = self.at_least(now + 1e-6)
        enough = self.at_least(max(now * min(factor, MOST_GROWTH), now + 1e-6)) or larger[-1:]
        return [*enough[:3], *reversed(larger[: len(larger) - len(enough)][-3:])]


def _lengths(step: float, most: float) -> Steps:
    return Steps([step * count for count in range(1, round(most / step) + 1)])


WELDS = Steps((3, 4, 5, 6, 7, 8, 10, 12))


def _within(sizes: Sequence[float], least: float = 0, most: float = math.inf) -> Steps:
    return Steps([size for size in sizes if least <= size <= most])


@cache
def pipe_steps(stock: StockRange) -> Steps:
    return Steps([pipe.diameter for pipe in stock.pipes])


@cache
def _bolts(stock: StockRange) -> Steps:
    return Steps([thread.diameter for thread in stock.threads], [thread.name for thread in stock.threads])


@cache
def all_steps(stock: StockRange) -> dict[str, Steps]:
    bolts, pipes, widths = _bolts(stock), pipe_steps(stock), Steps(stock.bar_widths)
    sheets, bars, angles = stock.thicknesses, stock.bar_thicknesses, Steps(list(stock.angles))
    return {
        "blade.thickness_mm": _within(sheets, most=8),
        "blade.bolt": bolts,
        "blade.overlap_mm": _lengths(10, 2000),
        "blade.end_distance_mm": _lengths(1, 250),
        "blade.cross_strip_thickness_mm": _within(bars, most=40),
        "spoke.thickness_mm": Steps(bars),
        "spoke.width_mm": widths,
        "hub.bolt": bolts,
        "hub.centre_bolt": bolts,
        "hub.nut_disk_mm": Steps((0, stock.plate(7.9))),
        "hub.diameter_mm": _lengths(5, 800),
        "hub.length_mm": _lengths(5, 400),
        "hub.shaft_length_mm": _lengths(5, 500),
        "hub.nut_thread_length_mm": _lengths(5, 200),
        NUT_HEIGHT: _lengths(2, 200),
        "hub.strip_thickness_mm": _within(bars, most=30),
        "hub.shaft_diameter_mm": Steps(SHAFT_DIAMETERS),
        "bracket.frame": Steps(list(FRAMES), list(FRAMES)),
        "bracket.bolt": bolts,
        "bracket.collar_mm": _lengths(10, 1000),
        PLATE: _within(sheets[:-1], THINNEST_PLATE_MM),
        BACKING: _within(sheets[:-1], THINNEST_PLATE_MM),
        FRONT: Steps(pipes.sizes[2:]),
        REAR: Steps(pipes.sizes[:-1]),
        PIN: Steps(STOCK_PINS),
        BORE: _lengths(1, 200),
        HOUSING: _lengths(10, 5000),
        THRUST: Steps((1, 2), ("plain", "ball")),
        "vane.strip_thickness_mm": _within(bars, 3),
        "vane.strip_width_mm": widths,
        "vane.hinge_mm": Steps(HINGE_LENGTHS),
        "vane.hinge_bolt": bolts,
        "vane.stop_bolt": bolts,
        "vane.stop_thickness_mm": _within(sheets, most=20),
        "transmission.vertical_shaft_mm": Steps([bearing.bore for bearing in BALL_BEARINGS]),
        "transmission.gusset_thickness_mm": Steps(sheets[:-1]),
        "transmission.frame_bar_thickness_mm": Steps(bars),
        lattice_sizes.LEG: angles,
        lattice_sizes.BRACE: angles,
        lattice_sizes.TOP_WIDTH: _lengths(5, 3000),
        lattice_sizes.FOOT_WIDTH: _lengths(10, 12_000),
        lattice_sizes.CLAMP_LENGTH: _lengths(100, 3000),
        SPLICE_BOLTS: _lengths(1, 10),
        joints.OVERLAP: _lengths(50, 2000),
        joints.LUG_LENGTH: _lengths(10, 1200),
        SPACING: _lengths(10, 4000),
        foundation.WIDTH: _lengths(50, 20_000),
        foundation.DEPTH: _lengths(50, 5000),
        GIN_POLE: pipes,
        RAISING: Steps((1, 2), ("gin pole", "crane")),
        joints.LUG_DEPTH: _lengths(joints.LUG_STEP_MM, 60_000),
        CHAIR_HEIGHT: _lengths(10, 1500),
        SOLE_LENGTH: _lengths(10, 1000),
    }


def steps_of(stock: StockRange, key: str) -> Steps | None:
    if key.endswith("_weld_mm"):
        return WELDS
    if key in all_steps(stock) or not key.startswith("tower."):
        return all_steps(stock).get(key)
    # The tower has as many pipes and joints as its design asks for, so their keys go by their endings.
    if key.endswith("_thickness_mm"):
        return Steps((*stock.thicknesses, 101.6 if stock.is_us else 100))
    return pipe_steps(stock) if key.endswith("_diameter_mm") else _bolts(stock) if key.endswith("_bolt") else None

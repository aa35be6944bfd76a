"""Blade element momentum: Ning's one equation (2014), with Prandtl's tip and hub loss and Buhl's correction."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from virya_cad.calc.aero.full_polar import FullPolars
from virya_cad.geometry.placement import Array

ANNULI = 30
INFLOW_BRACKET = (1e-6, math.radians(135))
BISECTIONS = 17  # leaves a thousandth of a degree
BUHL_FROM = 2 / 3  # of k, where the axial induction reaches 0.4
STEPS_TO_DESIGN, SEARCH_TO = 20, 3  # the first search runs to this many times the design ratio
FEWEST_STEPS = 16  # up to runaway; a rotor that runs slower is calculated again, more finely
MOST_SEARCHES = 5
LEAST_CQ = 1e-6  # stands in where a blade gives no torque at all, so that it still has a curve


@dataclass(frozen=True)
class BladeShape:
    """In metres and degrees. `angles` are (radius, blade angle) points."""

    count: int
    root: float
    tip: float
    chord: float
    angles: tuple[tuple[float, float], ...]
    polars: FullPolars
    reynolds: float  # of the chord in the wind alone


@dataclass(frozen=True)
class Bem:
    """The lists run from standstill to runaway."""

    cp_max: float
    optimum_tip_speed_ratio: float
    runaway_tip_speed_ratio: float
    cp_at_design_ratio: float  # zero past runaway
    tip_speed_ratio: tuple[float, ...]
    cp: tuple[float, ...]
    cq: tuple[float, ...]
    ct: tuple[float, ...]


@lru_cache(maxsize=64)  # a search for a spoke or a cure calculates one blade many times
def bem(blade: BladeShape, design_ratio: float) -> Bem:
    ratios, cq, ct = _with_peak(*_up_to_runaway(blade, design_ratio))
    cp = ratios * cq
    return Bem(
        cp_max=float(cp.max()),
        optimum_tip_speed_ratio=float(ratios[cp.argmax()]),
        runaway_tip_speed_ratio=float(ratios[-1]),
        cp_at_design_ratio=max(float(np.interp(design_ratio, ratios, cp)), 0.0),
        tip_speed_ratio=tuple(ratios.tolist()),
        cp=tuple(cp.tolist()),
        cq=tuple(cq.tolist()),
        ct=tuple(ct.tolist()),
    )


def coefficients(blade: BladeShape, speed_ratios: Array) -> tuple[Array, Array]:
    """Cq and Ct at each tip speed ratio."""
    elements = _Elements(blade, speed_ratios)
    inflow, slowing, normal, tangential = elements.solved()
    relative_wind = 1 / (slowing * np.sin(inflow))
    share = blade.count * relative_wind**2 * blade.chord * elements.width / (math.pi * blade.tip**2)
    return (share * tangential) @ elements.radius / blade.tip, (share * normal).sum(axis=1)


def axial_induction(blade: BladeShape, speed_ratios: Array, radii: Array) -> Array:
    """The share a by which the rotor slows the wind, by tip speed ratio and radius."""
    elements = _Elements(blade, speed_ratios)
    return np.array([np.interp(radii, elements.radius, row) for row in 1 - 1 / elements.solved()[1]])


class _Elements:
    """A row for each tip speed ratio, and a column for each annulus. They lie closest at root and tip."""

    def __init__(self, blade: BladeShape, speed_ratios: Array) -> None:
        places = blade.root + (blade.tip - blade.root) * (1 - np.cos(np.linspace(0, math.pi, 2 * ANNULI + 1))) / 2
        self.blade, self.radius, self.width = blade, places[1::2], np.diff(places[::2])
        self.speed_ratio = speed_ratios[:, None] * self.radius / blade.tip
        self.angle_deg = np.interp(self.radius, *np.array(blade.angles).T)
        self.solidity = blade.count * blade.chord / (math.tau * self.radius)
        self.polar = blade.polars.places(blade.reynolds * np.sqrt(1 + self.speed_ratio**2))
        self.to_tip = blade.count * (blade.tip - self.radius) / (2 * self.radius)
        self.to_root = blade.count * (self.radius - blade.root) / (2 * blade.root)

    def solved(self) -> tuple[Array, Array, Array, Array]:
        """The inflow angle, 1/(1 − a), cn and ct."""
        low, high = (np.full(self.speed_ratio.shape, end) for end in INFLOW_BRACKET)
        has_root = (self.balance(low)[0] < 0) & (self.balance(high)[0] > 0)
        for _ in range(BISECTIONS):
            middle = (low + high) / 2
            is_below = self.balance(middle)[0] < 0
            low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
        # An element with no balance is taken to leave the wind as it is.
        inflow = np.where(has_root, (low + high) / 2, np.arctan2(1, self.speed_ratio))
        _, slowing, normal, tangential = self.balance(inflow)
        return inflow, np.where(has_root, slowing, 1), normal, tangential

    def balance(self, inflow: Array) -> tuple[Array, Array, Array, Array]:
        """The residual, 1/(1 − a), cn and ct."""
        sin, cos = np.sin(inflow), np.cos(inflow)
        lift, drag = self.blade.polars.lift_and_drag(np.degrees(inflow) - self.angle_deg, self.polar)
        normal, tangential = lift * cos + drag * sin, lift * sin - drag * cos
        loss = (2 / math.pi) ** 2 * np.arccos(np.exp(-self.to_tip / sin)) * np.arccos(np.exp(-self.to_root / sin))
        loading = self.solidity / (4 * loss * sin)
        slowing = _slowing(loading * normal / sin, loss)
        return self.speed_ratio * sin * slowing - cos + loading * tangential, slowing, normal, tangential


def _slowing(k: Array, loss: Array) -> Array:
    """1/(1 − a). Buhl's root is written as a quotient that has no pole, and equals Ning's form."""
    buhl = np.sqrt(np.maximum(2 * loss * k - loss * (4 / 3 - loss), 0)) + 5 / 3 - loss
    return np.where(k <= BUHL_FROM, 1 + k, buhl)


def _up_to_runaway(blade: BladeShape, design_ratio: float) -> tuple[Array, Array, Array]:
    steps = SEARCH_TO * STEPS_TO_DESIGN
    step, counts = design_ratio / STEPS_TO_DESIGN, np.linspace(0, steps, steps + 1)
    for _ in range(MOST_SEARCHES):
        ratios: Array = step * counts
        cq, ct = coefficients(blade, ratios)
        cq[1] = cq[1] if cq[1:].max() > 0 else LEAST_CQ
        peak = int((ratios * cq).argmax())
        end = peak + int(np.append(cq[peak:] <= 0, True).argmax())
        if FEWEST_STEPS <= end < len(ratios):
            break
        step *= 2 if end == len(ratios) else 1 / 3
    end = min(end, len(ratios) - 1)
    share = cq[end - 1] / (cq[end - 1] - min(cq[end], 0))
    ratios, ct = (np.append(each[:end], each[end - 1] + share * (each[end] - each[end - 1])) for each in (ratios, ct))
    return ratios, np.append(cq[:end], 0.0), ct


def _with_peak(ratios: Array, cq: Array, ct: Array) -> tuple[Array, Array, Array]:
    """Adds the top of the parabola through the three highest points."""
    peak = int((ratios * cq).argmax())
    around = slice(peak - 1, peak + 2)
    parabola = np.polyfit(ratios[around], (ratios * cq)[around], 2)
    top = round(-parabola[1] / (2 * parabola[0]), 2)
    if np.abs(ratios - top).min() < 0.01 or not 0 < top < ratios[-1]:
        return ratios, cq, ct
    at = int(ratios.searchsorted(top))
    top_cq, top_ct = np.polyval(parabola, top) / top, np.interp(top, ratios, ct)
    return np.insert(ratios, at, top), np.insert(cq, at, top_cq), np.insert(ct, at, top_ct)

"""How this head furls, and whether its curve or the design file's counts."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import numpy as np

from virya_cad.calc.aero.furling import HIGHEST_WIND_M_S, RATED_YAW_DEG, FurlingHead
from virya_cad.calc.aero.yaw_curve import YawCurve, given_curve, thinness, wanted_rated_wind
from virya_cad.calc.head.sizes import HeadSizes
from virya_cad.calc.ledger import Ledger

AGREEMENT = 0.1  # ours: the balance meets the reports' rated winds within 7 %
WINDS = np.arange(0.5, HIGHEST_WIND_M_S + 0.25, 0.5)
LEAST_RATED_WIND_M_S = 4.0  # as for a design file's

CountsFor = Literal["nothing", "energy", "everything"]


@dataclass(frozen=True)
class Furling:
    """By the balance, in the site's air."""

    rated_wind_m_s: float | None  # None: the head has not turned 30° by the last wind
    stated_rated_wind_m_s: float | None  # the design file's
    counts_for: CountsFor
    highest_axial_wind_m_s: float  # V·cos δ
    needed_swing_deg: float  # in the last wind, if nothing stopped the vane
    wind_speed_m_s: tuple[float, ...]
    yaw_deg: tuple[float, ...]
    swing_deg: tuple[float, ...]


@dataclass(frozen=True)
class YawCurves:
    stated: YawCurve | None
    for_energy: YawCurve
    for_loads: YawCurve


def furling(ledger: Ledger, head: HeadSizes) -> tuple[Furling, YawCurves]:
    balance, design = head.furling, ledger.design
    per_wind = float(design.air.density_kg_m3) / 2 / head.vane.mass_kg_m2  # times V², it is q/m
    yaws, swings, rated = _balanced(balance, per_wind)
    axial = WINDS * np.cos(np.radians(yaws))
    own = _own_curve(yaws, rated, _last_wind(rated, axial), thinness(design))
    stated = _stated_curve(ledger, own)
    counts_for, curves = _counting(own.stretched_to(thinness(design) * own.rated_wind), stated, rated)
    figures = Furling(
        rated_wind_m_s=rated if rated <= HIGHEST_WIND_M_S else None,
        stated_rated_wind_m_s=stated.rated_wind if stated else None,
        counts_for=counts_for,
        highest_axial_wind_m_s=float(axial.max()),
        needed_swing_deg=_needed_swing(balance, float(swings.max()), per_wind * HIGHEST_WIND_M_S**2),
        wind_speed_m_s=tuple(WINDS.tolist()),
        yaw_deg=tuple(yaws.tolist()),
        swing_deg=tuple(swings.tolist()),
    )
    return figures, curves


@lru_cache(maxsize=64)
def _balanced(balance: FurlingHead, per_wind: float) -> tuple[np.ndarray, np.ndarray, float]:
    """δ and θ in each wind, and the rated wind. Most passes over the sizes leave the head as it was."""
    return *balance.position(per_wind * WINDS**2), math.sqrt(balance.rated_pressure / per_wind)


def _last_wind(rated: float, axial: np.ndarray) -> float:
    """The rated wind, unless V·cos δ goes on rising past it, as with a vane that is too small or meets its stops."""
    levels_off = axial.max() <= (1 + AGREEMENT) * rated * math.cos(math.radians(RATED_YAW_DEG))
    last = min(rated, HIGHEST_WIND_M_S) if levels_off else float(WINDS[axial.argmax()])
    return max(last, LEAST_RATED_WIND_M_S)


def _own_curve(yaws: np.ndarray, rated: float, last: float, thin: float) -> YawCurve:
    """In the reports' air and rounded, as a design file would hold it."""
    rising = np.maximum.accumulate(yaws)
    points = [(wind, yaw) for wind, yaw in zip(WINDS.tolist(), rising.tolist(), strict=True) if wind < last - 0.1]
    points.append((last, RATED_YAW_DEG if last == rated else float(np.interp(last, WINDS, rising))))
    return YawCurve(tuple((round(wind / thin, 2), round(yaw, 1) + 0.0) for wind, yaw in points))


def _stated_curve(ledger: Ledger, own: YawCurve) -> YawCurve | None:
    """At the site. What the design file leaves out is the balance's."""
    design, given, rule = ledger.design, given_curve(ledger), "the furling balance of this head and vane"
    if given is None:
        ledger.derive("head.yaw_curve", [list(point) for point in own.points], rule)
        ledger.derive("head.rated_wind_m_s", own.rated_wind, rule)
    if given is None and design.head.rated_wind_m_s is None:
        return None
    return (given or own).stretched_to(thinness(design) * wanted_rated_wind(design))


def _counting(own: YawCurve, stated: YawCurve | None, rated: float) -> tuple[CountsFor, YawCurves]:
    # By V·cos δ too, so that a curve which claims a large angle at its rated wind cannot lower the loads.
    if stated is None or own.rated_axial_wind > (1 + AGREEMENT) * stated.rated_axial_wind:
        return "everything", YawCurves(stated, own, own)
    if abs(rated / stated.rated_wind - 1) <= AGREEMENT:
        return "nothing", YawCurves(stated, stated, stated)
    if own.rated_axial_wind > stated.rated_axial_wind:
        return "everything", YawCurves(stated, own, own)
    return "energy", YawCurves(stated, own, stated)


def _needed_swing(balance: FurlingHead, highest_deg: float, pressure: float) -> float:
    if highest_deg < balance.stop_deg - 0.01:
        return highest_deg
    _, (free,) = replace(balance, stop_deg=90.0).position(np.array([pressure]))
    return max(float(free), highest_deg)

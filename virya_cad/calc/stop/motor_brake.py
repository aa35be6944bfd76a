"""The electromagnetic brake on the rear end of the generator's shaft, which helps a short circuit that is too weak.

The brake grips while it has current. One that springs apply would take its coil's power all year.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.matching.working_points import Torque
from virya_cad.calc.stop.rotor_torque import Driving
from virya_cad.catalogue.rounding import up
from virya_cad.geometry.placement import Array

TORQUE = "stop.brake_torque_nm"
# Ours, all of them.
ROTOR_MARGIN = 1.25  # on the rotor's torque, for a gust and a worn lining
MOST_OVER_LEAST = 1.2  # the range within which a resistor in its circuit sets the torque
COIL_V, BATTERY_AH = 24.0, 7.0
COIL_W_PER_ROOT_NM = 5.0  # a generous bound, from memory of makers' catalogues
USABLE_SHARE = 0.5  # of a lead battery's charge


@dataclass(frozen=True, kw_only=True)
class MotorBrake:
    """Time and heat are those of a stop from the free rotor's speed in the rated wind; None if it does not stop."""

    torque_nm: float  # the least while it slips
    most_torque_nm: float
    stopping_time_s: float | None
    heat_kj: float | None
    coil_v: float
    coil_w: float
    battery_ah: float
    battery_hours: float
    holds_to_m_s: float  # with the short circuit, while the battery lasts


def brake_torque(ledger: Ledger, rotor_nm: Array, shorted_nm: Array, is_needed: bool) -> float:
    """The design's torque, or else that which makes up what the weakest short circuit lacks. Zero means no brake."""
    if ledger.given(TORQUE) is None and not is_needed:
        return 0.0
    lacking = max(float((ROTOR_MARGIN * rotor_nm - shorted_nm).max()), 1)
    why = f"with the weakest short circuit, {ROTOR_MARGIN:g} × the rotor's torque in the rated wind"
    return float(ledger.choose(TORQUE, up(lacking, 10 if lacking > 50 else 1), why))


def motor_brake(torque_nm: float, shorted: Torque, rotor: Driving, rpm: Array, inertia_kg_m2: float) -> MotorBrake:
    """`rpm` runs in even steps from a crawl to the free rotor's speed."""
    slowing = torque_nm + shorted(rpm) - rotor.highest(rotor.model.yaw_curve.rated_axial_wind, rpm)
    time_s = heat_kj = None
    if slowing.min() > 0:
        seconds = inertia_kg_m2 * (rpm[1] - rpm[0]) / RPM_PER_RAD_S / slowing
        time_s, heat_kj = float(seconds.sum()), float(seconds @ rpm) * torque_nm / RPM_PER_RAD_S / 1000
    coil_w = up(COIL_W_PER_ROOT_NM * float(np.sqrt(torque_nm)), 5)
    return MotorBrake(
        torque_nm=torque_nm,
        most_torque_nm=MOST_OVER_LEAST * torque_nm,
        stopping_time_s=time_s,
        heat_kj=heat_kj,
        coil_v=COIL_V,
        coil_w=coil_w,
        battery_ah=BATTERY_AH,
        battery_hours=USABLE_SHARE * BATTERY_AH * COIL_V / coil_w,
        holds_to_m_s=rotor.held_to(lambda speeds: torque_nm + shorted(speeds)),
    )

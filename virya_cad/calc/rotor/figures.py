"""The rotor's key figures, from the torque curve that counts."""

from __future__ import annotations

import math
from dataclasses import dataclass

from virya_cad.calc.aero import formulas as aero
from virya_cad.calc.aero.bem import Bem, BladeShape, bem
from virya_cad.calc.aero.torque_curve import Method, TorqueCurve, TorqueCurves, measured_points
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.rotor.blades.angles import all_round_polars, effective_length, lift_share, mean_drag_lift
from virya_cad.calc.rotor.sizes import RotorSizes
from virya_cad.catalogue.rounding import near

MOST_LIFT_ERROR = 0.15  # ours: up to it the estimate is trusted. The published rotors are within 0.022
STICKING_NM_PER_M2 = 0.085  # times D²; ours, from the generators of the reports
LEAST_CP = 0.02


@dataclass(frozen=True)
class RotorFigures:
    """A starting wind is square to the rotor, and None where the rotor has no torque at standstill."""

    diameter_m: float
    blades: int
    rotation: str
    blade_kind: str
    tip_speed_ratio: float
    chord_m: float
    blade_length_m: float
    effective_length_m: float
    tip_angle_deg: float
    root_angle_deg: float
    drag_lift_ratio: float
    lift_share: float  # as built over needed, at ¾ R
    method: Method
    cp_theoretical: float
    estimated_cp_max: float
    cp_max: float
    optimum_tip_speed_ratio: float
    cq_optimum: float
    unloaded_tip_speed_ratio: float
    highest_unloaded_tip_speed_ratio: float  # of estimate, BEM and measurement
    standstill_lift: float
    cq_start: float
    lowest_cq_start: float  # of those three, on the way up to speed
    sticking_torque_nm: float
    start_wind_speed_m_s: float | None
    highest_start_wind_speed_m_s: float | None
    blade_inertia_kg_m2: float
    curve_is_measured: bool


def blade_elements(ledger: Ledger, sizes: RotorSizes) -> Bem:
    return bem(blade_shape(ledger, sizes), float(ledger.design.rotor.tip_speed_ratio))


def blade_shape(ledger: Ledger, sizes: RotorSizes) -> BladeShape:
    design, blade, angles = ledger.design, sizes.blade, sizes.angles
    return BladeShape(
        count=sizes.count,
        root=float(blade.root) / 1000,
        tip=float(blade.tip) / 1000,
        chord=float(blade.chord) / 1000,
        angles=(
            (float(angles.start) / 1000, float(angles.root_deg)),
            (float(angles.tip) / 1000, float(angles.tip_deg)),
        ),
        polars=all_round_polars(ledger, blade),
        reynolds=float(design.rotor.reynolds_wind_m_s * blade.chord / 1000 / design.air.viscosity_m2_s),
    )


def rotor_figures(
    ledger: Ledger, sizes: RotorSizes, elements: Bem, inertia_kg_m2: float
) -> tuple[RotorFigures, TorqueCurves]:
    design, blade = ledger.design, sizes.blade
    ratio, radius = float(design.rotor.tip_speed_ratio), float(blade.tip) / 1000
    chord, length = float(blade.chord) / 1000, float(blade.length) / 1000
    drag_lift = mean_drag_lift(ledger, blade, sizes.angles)
    cp_theory, working = _theoretical_cp(ledger, drag_lift), _working_length(ledger, sizes)
    lift = aero.standstill_lift(math.radians((sizes.angles.root_deg + sizes.angles.tip_deg) / 2))
    cq_start = max(aero.starting_torque_coefficient(sizes.count, radius, length, round(lift, 12), chord), 0.0)
    share, measured = lift_share(ledger, blade, sizes.angles), measured_points(ledger, cq_start)
    curves = TorqueCurves(
        method="measured" if measured else _method(ledger, share),
        estimate=TorqueCurve(ratio, cp_theory * aero.working_share(radius, working), cq_start),
        bem=TorqueCurve.through(tuple(zip(elements.tip_speed_ratio, elements.cq, strict=True))),
        measured=TorqueCurve.through(measured) if measured else None,
    )
    why, auto = "0.085 Nm × D², as the generators of the reports", near(STICKING_NM_PER_M2 * 4 * radius**2, 0.001)
    sticking, curve = float(ledger.choose("rotor.sticking_torque_nm", auto, why)), curves.counting

    def starting_wind(cq: float) -> float | None:
        return aero.starting_wind(sticking, cq, design.air.density_kg_m3, radius) if cq else None

    figures = RotorFigures(
        diameter_m=2 * radius,
        blades=sizes.count,
        rotation=sizes.rotation,
        blade_kind=design.blade.kind,
        tip_speed_ratio=ratio,
        chord_m=chord,
        blade_length_m=length,
        effective_length_m=working,
        tip_angle_deg=float(sizes.angles.tip_deg),
        root_angle_deg=float(sizes.angles.root_deg),
        drag_lift_ratio=drag_lift,
        lift_share=share,
        method=curves.method,
        cp_theoretical=cp_theory,
        estimated_cp_max=curves.estimate.cp_max,
        cp_max=curve.cp_max,
        optimum_tip_speed_ratio=curve.optimum_ratio,
        cq_optimum=curve.cp_max / curve.optimum_ratio,
        unloaded_tip_speed_ratio=curve.unloaded_ratio,
        highest_unloaded_tip_speed_ratio=max(each.unloaded_ratio for each in curves.every),
        standstill_lift=lift,
        cq_start=curve.cq_start,
        lowest_cq_start=curves.lowest_cq_start,
        sticking_torque_nm=sticking,
        start_wind_speed_m_s=starting_wind(curve.cq_start),
        highest_start_wind_speed_m_s=starting_wind(curves.lowest_cq_start),
        blade_inertia_kg_m2=inertia_kg_m2,
        curve_is_measured=bool(measured),
    )
    return figures, curves


def _method(ledger: Ledger, lift_share: float) -> Method:
    suits = round(abs(lift_share - 1), 8) <= MOST_LIFT_ERROR
    rule = "the blade gives the lift that the estimate assumes" if suits else "the blade does not suit the estimate"
    method: Method = ledger.derive("rotor.method", "estimate" if suits else "bem", rule)
    return method


def _theoretical_cp(ledger: Ledger, drag_lift: float) -> float:
    rotor = ledger.design.rotor
    cp = aero.theoretical_power_coefficient(float(rotor.tip_speed_ratio), rotor.blades, drag_lift)
    problem = f"at λ = {rotor.tip_speed_ratio:g} a drag ratio of {drag_lift:g} uses up all the power"
    if rotor.polar and rotor.drag_lift_ratio is None:
        ledger.require(cp > LEAST_CP, "rotor.polar", *_polar_fault(ledger, problem))
    ledger.require(cp > LEAST_CP, "rotor.tip_speed_ratio", problem, "Lower it, or rotor.drag_lift_ratio")
    return cp


def _working_length(ledger: Ledger, sizes: RotorSizes) -> float:
    """In metres."""
    working, ratio = effective_length(ledger.design, sizes.blade, sizes.angles), ledger.design.rotor.tip_speed_ratio
    problem = f"at {sizes.angles.tip_deg:g}° the blade stalls over its whole length at λ = {ratio:g}"
    ledger.require(
        working > 0.02 * sizes.blade.length, "blade.tip_angle_deg", problem, 'Give a larger angle, or "auto"'
    )
    return working / 1000


def _polar_fault(ledger: Ledger, problem: str) -> tuple[str, str]:
    """The problem and its cure. Angles that were set for another airfoil are the usual cause."""
    fixed = [key for key in ("blade.tip_angle_deg", "blade.root_angle_deg") if ledger.given(key) is not None]
    cure = f'Set {" and ".join(fixed)} to "auto"' if fixed else "Take a better airfoil, or lower rotor.tip_speed_ratio"
    return f"this polar gives too little lift for its drag at the blade's angles: {problem}", cure

"""The stop against the rotor: at every speed in the rated wind, and at a crawl in a storm."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from virya_cad.calc.aero.model import RotorModel
from virya_cad.calc.drive.figures import TransmissionFigures
from virya_cad.calc.drive.gear import Gear
from virya_cad.calc.drive.members import slip_torque_nm
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.matching.figures import STOPPED_SHARE
from virya_cad.calc.rotor.figures import RotorFigures
from virya_cad.calc.stop.motor_brake import TORQUE, MotorBrake, brake_torque, motor_brake
from virya_cad.calc.stop.rotor_torque import Driving
from virya_cad.calc.stop.shorted import Basis, Bounds, Shorted, constant
from virya_cad.calc.structure.conditions import survival_wind
from virya_cad.geometry.placement import Array

JUDGED_POINTS, LISTED_POINTS = 400, 61
MOST_SHARE = 100.0  # stands for a stop without a bound, or a rotor without torque


@dataclass(frozen=True, kw_only=True)
class StopCurves:
    """The torques in the rated wind. Those of the stop are without a motor brake."""

    speed_rpm: tuple[float, ...]
    rotor_nm: tuple[float, ...]
    likely_nm: tuple[float, ...]
    weakest_nm: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Stop:
    """A share is the stop's torque over the rotor's, at the worst speed between `crawl_rpm` and `from_rpm`."""

    basis: Basis
    is_known: bool  # the weakest and the strongest case agree
    stops_rotor: bool  # even in the weakest case
    holds_to_m_s: float | None  # in the weakest case, and without a motor brake, whose battery runs down
    peak_torque_nm: float | None  # the likely one, with a motor brake's most
    survival_wind_m_s: float
    crawl_rpm: float
    from_rpm: float
    weakest_share: float
    likely_share: float
    strongest_share: float
    share_without_brake: float  # the likely one
    lacking_torque_nm: float  # in the weakest case
    generator: Shorted | None
    motor_brake: MotorBrake | None
    curves: StopCurves


def shaft_brake(gear: Gear, drive: TransmissionFigures, brake_nm: float) -> Bounds:
    """`brake_nm` is the least that the brake holds, on the rotor's shaft.

    The cord is certain to carry only its maker's pull, and carries no more than the torque at which it slips.
    """
    most = slip_torque_nm(gear)
    least = min(brake_nm, drive.allowable_rotor_torque_nm, most)
    return Bounds(
        basis="shaft-brake", likely=constant((least + most) / 2), weakest=constant(least), strongest=constant(most)
    )


def stop_figures(
    ledger: Ledger, bounds: Bounds, model: RotorModel, rotor: RotorFigures, loaded_rpm: float, free_rpm: float
) -> Stop:
    """`model` has the yaw curve that the loads are calculated for."""
    design, yaw = ledger.design, model.yaw_curve
    crawl = float(model.rpm(yaw.rated_wind, STOPPED_SHARE * rotor.tip_speed_ratio))
    driving, fastest = Driving(model, float(rotor.sticking_torque_nm), crawl), max(loaded_rpm, crawl)
    rpm, to_free = (np.linspace(crawl, end, JUDGED_POINTS) for end in (fastest, max(free_rpm, fastest)))
    highest, likely = driving.highest(yaw.rated_axial_wind, rpm), driving.likely(yaw.rated_axial_wind, rpm)

    has_shaft_end = design.transmission.kind == "none" and design.hub.kind != "dynamo"
    problem = "a hub dynamo or a Polycord drive has no shaft end for this brake"
    ledger.require(has_shaft_end or not ledger.given(TORQUE), TORQUE, problem, 'Give "auto"')
    is_needed = design.generator.kind == "grooved" and _share(bounds.weakest(rpm), highest) < 1
    added = brake_torque(ledger, driving.highest(yaw.rated_axial_wind, to_free), bounds.weakest(to_free), is_needed)
    inertia = rotor.blades * rotor.blade_inertia_kg_m2
    brake = motor_brake(added, bounds.weakest, driving, to_free, inertia) if added else None

    weakest, strongest = _share(bounds.weakest(rpm) + added, highest), _share(bounds.strongest(rpm) + added, likely)
    listed = fastest * np.linspace(0, 1, LISTED_POINTS)
    peak = float(bounds.likely(np.linspace(0, fastest, JUDGED_POINTS)).max()) + (brake.most_torque_nm if brake else 0)
    return Stop(
        basis=bounds.basis,
        is_known=weakest >= 1 or strongest < 1,
        stops_rotor=weakest >= 1,
        holds_to_m_s=driving.held_to(bounds.weakest) if bounds.weakest(rpm).any() else None,
        peak_torque_nm=peak or None,
        survival_wind_m_s=survival_wind(ledger),
        crawl_rpm=crawl,
        from_rpm=fastest,
        weakest_share=weakest,
        likely_share=_share(bounds.likely(rpm) + added, highest),
        strongest_share=strongest,
        share_without_brake=_share(bounds.likely(rpm), highest),
        lacking_torque_nm=max(float((highest - bounds.weakest(rpm)).max()) - added, 0.0),
        generator=bounds.generator,
        motor_brake=brake,
        curves=StopCurves(
            speed_rpm=tuple(listed.tolist()),
            rotor_nm=tuple(driving.highest(yaw.rated_axial_wind, listed).tolist()),
            likely_nm=tuple(bounds.likely(listed).tolist()),
            weakest_nm=tuple(bounds.weakest(listed).tolist()),
        ),
    )


def _share(stop_nm: Array, rotor_nm: Array) -> float:
    drives = rotor_nm > 0
    return float((stop_nm[drives] / rotor_nm[drives]).min(initial=MOST_SHARE))

"""The winds, torques and second opinion that the load cases are made from."""

from __future__ import annotations

import math
from collections.abc import Sequence

from virya_cad.calc.aero.climate import climate
from virya_cad.calc.aero.model import RotorModel
from virya_cad.calc.aero.yaw_curve import YawCurve
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.rotor.figures import RotorFigures
from virya_cad.calc.rotor.sizes import RotorSizes
from virya_cad.calc.structure.flap import FlapBeam
from virya_cad.calc.structure.states import Conditions
from virya_cad.calc.structure.strength import Assumptions, Strength, assumptions, strength, usual_yaw_rate

SURVIVAL_OVER_MEAN, USUAL_SURVIVAL_M_S = 7.0, 42.0  # ours
LEAST_YAW_RATE_SHARE = 0.7  # of the automatic rate; Kragten's lowest is 0.74
SHORT_CIRCUIT_PEAKS = 2.0  # ours: times the rotor's peak torque


def usual_survival_wind(mean_wind: float) -> float:
    return max(round(SURVIVAL_OVER_MEAN * float(mean_wind), 6), USUAL_SURVIVAL_M_S)


def survival_wind(ledger: Ledger) -> float:
    usual = usual_survival_wind(climate(ledger).mean_wind_m_s)
    return float(ledger.choose("site.survival_wind_m_s", usual, "7 × the mean wind, and at least 42 m/s"))


def conditions(
    ledger: Ledger,
    sizes: RotorSizes,
    rotor: RotorFigures,
    model: RotorModel,
    beam: FlapBeam,
    running: Sequence[Strength],
    highest_axial_wind: float,
    load_torque: float,
    slip_torque: float | None,
) -> Conditions:
    """`load_torque` is the most that any load can ask, and `slip_torque` that at which a cord slips, in Nm."""
    yaw, stated, peak = model.yaw_curve, assumptions(ledger, sizes, rotor), model.peak_torque_nm
    axial = max(highest_axial_wind, yaw.rated_axial_wind)
    higher = YawCurve(((axial / math.cos(math.radians(yaw.rated_yaw_deg)), yaw.rated_yaw_deg),))

    def second_opinion(ratio: float) -> Strength:
        speed = ratio * axial / model.radius_m
        floors = Assumptions(
            thrust_coefficient=max(stated.thrust_coefficient, sizes.blade.thrust_coefficient),
            yaw_rate=max(stated.yaw_rate, LEAST_YAW_RATE_SHARE * usual_yaw_rate(rotor)),
            gyroscopic_factor=beam.gyroscopic_moment(speed) / rotor.blade_inertia_kg_m2,
        )
        return strength(ledger, sizes, rotor, higher, ratio, floors)

    ratios = dict.fromkeys(max(loads.running_tip_speed_ratio, rotor.optimum_tip_speed_ratio) for loads in running)
    return Conditions(
        blades=sizes.count,
        air_density=model.air_density,
        running=tuple(running),
        unloaded=strength(ledger, sizes, rotor, yaw, rotor.highest_unloaded_tip_speed_ratio, stated),
        second_opinion=tuple(map(second_opinion, ratios)),
        peak_torque=peak,
        braking_torque=slip_torque or max(SHORT_CIRCUIT_PEAKS * peak, load_torque),
        survival_wind=survival_wind(ledger),
    )

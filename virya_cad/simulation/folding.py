"""When the rotor of a run gives way. From then on the model is void, since its blades stay elastic."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.calculation import Calculation
from virya_cad.calc.settling.analysis import Analysis
from virya_cad.calc.settling.storm import STRIKE
from virya_cad.calc.storm.gusts import RUNNING, STOPPED
from virya_cad.calc.structure.blade_members import BladeLoads, blade_members
from virya_cad.calc.structure.states import States
from virya_cad.geometry.placement import Array
from virya_cad.simulation.run import CRAWL_RPM, Run

ROWS_AT_ONCE = 20_000  # bounds the memory that a long run's stresses take
MOMENT_RANGE_NM, HALVINGS = (1e-3, 1e7), 18  # of the search for the folding moment, which ends within 0.01 %


@dataclass(frozen=True)
class Fold:
    """`member` is a member's id, or "clearance" where a blade bends as far as the tower or the vane arm."""

    time_s: float
    member: str
    name: str
    flap_moment_nm: float  # on the most loaded blade, either way

    @property
    def event(self) -> str:
        if self.member == STRIKE:
            return "a blade bends far enough to hit the tower or the vane arm"
        return f"the rotor gives way ({self.name.lower()}, under a flap moment of {self.flap_moment_nm:.4g} Nm)"


def first_fold(calculation: Calculation, run: Run, rows: slice = slice(None)) -> Fold | None:
    """Looks at every blade, in these rows of the run."""
    start, end, _ = rows.indices(len(run.time_s))
    room = striking_deflection_m(calculation)
    for first in range(start, end, ROWS_AT_ONCE):
        some = slice(first, min(first + ROWS_AT_ONCE, end))
        flap = abs(run.flaps_nm[some]).max(axis=1)
        uses = _utilisations(calculation.analysis, run, some, flap)
        uses[STRIKE, "Clearance"] = run.tips_m[some].max(axis=1) / room
        is_over = np.max(list(uses.values()), axis=0) >= 1
        if is_over.any():
            row = int(is_over.argmax())
            member, name = max(uses, key=lambda key: uses[key][row])
            return Fold(float(run.time_s[first + row]), member, name, float(flap[row]))
    return None


def folding_moment_nm(analysis: Analysis, run: Run, rows: slice) -> Array:
    """The flap moment at which the first member gives way, beside each of these rows' pull, thrust and torque."""
    low, high = (np.full(len(run.time_s[rows]), end) for end in MOMENT_RANGE_NM)
    for _ in range(HALVINGS):
        middle = np.sqrt(low * high)
        is_over = np.max(list(_utilisations(analysis, run, rows, middle).values()), axis=0) >= 1
        low, high = np.where(is_over, low, middle), np.where(is_over, middle, high)
    return low


def striking_deflection_m(calculation: Calculation) -> float:
    """The tip's deflection at which a blade reaches the tower or the arm, if it is passing there just then."""
    gaps, mode = calculation.clearance, calculation.analysis.beam.mode
    room = np.maximum(np.minimum(gaps.tower_gap_m, gaps.arm_gap_m), 1e-6)
    return 1 / float((np.interp(gaps.radius_m, mode.radii, mode.shape) / room).max())


def _utilisations(analysis: Analysis, run: Run, rows: slice, flap_nm: Array) -> dict[tuple[str, str], Array]:
    """By each member's id and name: its stress over that at which it gives way, as the ratings take it."""
    gusts, nothing = analysis.gusts, np.zeros(len(flap_nm))
    is_turning, blade = run.speed_rpm[rows] > 2 * CRAWL_RPM, gusts.sizes.blade
    states = States(
        cases=(RUNNING if is_turning.any() else STOPPED,) * len(flap_nm),
        thrust=abs(run.thrust_n[rows]),
        flap=1000 * flap_nm,
        flap_radius=np.where(is_turning, float(gusts.thrust_radius_mm), float(blade.root + blade.tip) / 2),
        speed=run.speed_rpm[rows] / RPM_PER_RAD_S,
        torque=1000 * np.minimum(abs(run.torque_nm[rows]), np.where(is_turning, float(gusts.most_torque_nm), np.inf)),
        gyroscopic=nothing,
        pitching=nothing,
        yawing=nothing,
        pressure=nothing,
        yaw_rad=nothing,
    )
    return {
        (member.id, member.name): np.max([mode.stress.mpa / mode.gives_way_mpa for mode in member.modes], axis=0)
        for member in blade_members(BladeLoads(gusts.sizes, states))
    }

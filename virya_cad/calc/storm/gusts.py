"""The gusts at which the rotor gives way, and what it passes on to its support in each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from virya_cad.calc.rotor.sizes import RotorSizes
from virya_cad.calc.storm.machine import Machine
from virya_cad.calc.storm.peaks import Peaks, running_peaks, stopped_peaks, stuck_peaks
from virya_cad.calc.storm.ratings import Rating, rated, weakest
from virya_cad.calc.storm.wind import Turbulence
from virya_cad.calc.structure.blade_members import BladeLoads
from virya_cad.calc.structure.hub_members import rotor_members
from virya_cad.calc.structure.member import Mode
from virya_cad.calc.structure.states import Case, State, States, pressure

RUNNING: Case = "gust-running"
STOPPED: Case = "gust-stopped"
STUCK: Case = "stuck-head"
MOST_PASSED_ON = 2.0  # ours: times the moment at which a blade gives way
BEYOND_ROTOR = 1.5  # ours: at this times its rating the rotor has folded, even if its metal is stronger than listed
# The blades' moment may lie any way: these are shares of its peaks about a level axis and an upright one.
WAYS = ((1.0, 0.0), (0.5, 1.0), (-0.5, 1.0), (-1.0, 0.0), (-0.5, -1.0), (0.5, -1.0))


@dataclass(frozen=True)
class Gusts:
    machine: Machine
    turbulence: Turbulence
    sizes: RotorSizes
    thrust_radius_mm: float  # where the force on a turning blade acts
    most_torque_nm: float  # that a turning rotor's drive takes before it slips

    @cached_property
    def peaks(self) -> dict[Case, Peaks]:
        return {
            RUNNING: running_peaks(self.machine, self.turbulence),
            STOPPED: stopped_peaks(self.machine, self.turbulence),
            STUCK: stuck_peaks(self.machine.rotor, self.machine.load),
        }

    @cached_property
    def ratings(self) -> dict[Case, tuple[Rating, ...]]:
        """Of each of the rotor's members, by its strength alone."""
        listed = [self._state(case, peaks, row) for case, peaks in self.peaks.items() for row in range(len(peaks.wind))]
        states = States.of(listed)
        members = rotor_members(BladeLoads(self.sizes, states))
        return {
            case: tuple(rated(member, states.rows(case), peaks.wind) for member in members)
            for case, peaks in self.peaks.items()
        }

    def rotor_uses(self, gust: float) -> Iterator[tuple[Mode, float]]:
        """Each of the rotor's modes, with the share of what it can bear that this gust takes, running or stopped."""
        states = States.of([self._state(case, self.peaks[case].at(gust), 0) for case in (RUNNING, STOPPED)])
        for member in rotor_members(BladeLoads(self.sizes, states)):
            yield from ((mode, float((mode.stress.mpa / mode.gives_way_mpa).max())) for mode in member.modes)

    def folds_at(self, case: Case) -> float:
        return self._folds_at[case]

    @cached_property
    def _folds_at(self) -> dict[Case, float]:
        return {case: weakest(ratings).wind_m_s for case, ratings in self.ratings.items()}

    def design_gust(self, case: Case, survival_wind: float) -> float:
        """That which the support's automatic sizes carry."""
        return survival_wind if case == STOPPED else min(survival_wind, BEYOND_ROTOR * self.folds_at(case))

    def on_support(self, case: Case, wind: float) -> list[State]:
        peaks = self.peaks[case].at(wind)
        folding = float(self.peaks[case].at(self.folds_at(case)).flap[0])
        share = min(MOST_PASSED_ON * folding / max(float(peaks.flap[0]), 1e-9), 1)
        return [self._state(case, peaks, 0, share, way) for way in (WAYS[:1] if case == STUCK else WAYS)]

    def _state(
        self, case: Case, peaks: Peaks, row: int, share: float = 1.0, way: tuple[float, float] = WAYS[0]
    ) -> State:
        blade, is_turning = self.sizes.blade, case != STOPPED
        pitching, yawing = (1000 * share * float(each[row]) for each in (peaks.pitching, peaks.yawing))
        return State(
            case,
            thrust=float(peaks.thrust[row]),
            flap=1000 * share * float(peaks.flap[row]),
            flap_radius=self.thrust_radius_mm if is_turning else float(blade.root + blade.tip) / 2,
            speed=float(peaks.speed[row]),
            torque=1000 * min(float(peaks.torque[row]), self.most_torque_nm if is_turning else np.inf),
            gyroscopic=max(pitching, yawing),
            pitching=way[0] * pitching,
            yawing=way[1] * yawing,
            pressure=pressure(self.machine.rotor.air_density, float(peaks.wind[row])),
            yaw_rad=max(float(peaks.yaw[row]), 0.0),
        )

"""What a run comes to, in the figures and sentences that terminal, JSON and PDF share."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

import numpy as np

from virya_cad.calc.calculation import Calculation
from virya_cad.simulation.folding import Fold, first_fold
from virya_cad.simulation.run import SETTLING_S, Run


class Channel(NamedTuple):
    key: str  # in `Run`, the JSON and the CSV
    name: str
    unit: str


CHANNELS = (
    Channel("yaw_deg", "Yaw", "°"),
    Channel("yaw_rate_rad_s", "Yaw rate", "rad/s"),
    Channel("speed_rpm", "Rotor speed", "rpm"),
    Channel("thrust_n", "Thrust", "N"),
    Channel("flap_moment_nm", "Flap moment", "Nm"),
    Channel("tip_deflection_m", "Tip deflection", "m"),
)
WIND = Channel("wind_m_s", "Wind at the rotor", "m/s")
STATES = {
    "running": "running with its load",
    "stopped": "stopped",
    "no-load": "running without load",
    "stuck": "running with a stuck head",
}
JOLT_S = 5.0  # ours: a run starts with straight blades in the full wind, and they overshoot for less than this
VOID = "This run is void."
SCOPE = (
    "Flap moment and tip deflection are the first blade's, the moment at the hub's edge. Only blades, spokes and their "
    "joints are judged here; `virya check` judges the rest. No VIRYA was measured to test this model."
)


@dataclass(frozen=True)
class Spread:
    min: float
    mean: float
    max: float


@dataclass(frozen=True, eq=False)
class Summary:
    calculation: Calculation
    run: Run
    series_name: str | None
    rows: slice  # that the figures cover
    spreads: dict[Channel, Spread]
    fold: Fold | None
    fold_at_start: Fold | None  # within JOLT_S, where the sudden start may be its cause

    @property
    def from_s(self) -> float:
        return round(float(self.run.time_s[self.rows][0]), 6)

    @property
    def to_s(self) -> float:
        return round(float(self.run.time_s[-1]), 6)

    @property
    def void_from_s(self) -> float | None:
        if self.fold:
            return round(self.fold.time_s, 6)
        return 0.0 if self.run.blew_up else None

    @property
    def conditions(self) -> str:
        """The state and the wind, as a sentence."""
        setting, turbulence = self.run.setting, self.calculation.analysis.turbulence
        if setting.series:
            wind = f"the wind of {self.series_name}"
        elif setting.is_steady:
            wind = f"a steady wind of {setting.wind_m_s:g} m/s"
        else:
            mean, gust = setting.wind_m_s, turbulence.gust(setting.wind_m_s)
            wind = f"a turbulent wind with a mean of {mean:g} m/s (gusts of about {gust:.0f}), seed {setting.seed}"
        held = [f"the yaw at {setting.hold_yaw_deg:g}°"] if setting.hold_yaw_deg is not None else []
        held += [f"the speed at {setting.hold_rpm:g} rpm"] if setting.hold_rpm is not None else []
        holding = f" The run holds {' and '.join(held)}." if held else ""
        return f"{STATES[setting.state].capitalize()}, for {setting.seconds:g} s in {wind}.{holding}"

    @property
    def findings(self) -> list[str]:
        """Whether the rotor held, in sentences."""
        found = []
        if self.fold:
            found.append(
                f"At {self.fold.time_s:.2f} s {self.fold.event}. The model is void from then on, and so are these "
                "figures."
            )
        if self.run.blew_up:
            cause = "" if self.fold else " No member had given way, so trust none of its figures."
            found.append(f"The simulation blew up, and ends at {self.to_s:.2f} s.{cause}")
        if not found:
            found.append(
                f"The rotor held, and cleared the tower, from {self.from_s:g} to {self.to_s:g} s of this wind."
            )
        if start := self.fold_at_start:
            found.append(
                f"Already at {start.time_s:.2f} s {start.event}. The first {JOLT_S:g} s do not count, since the run "
                "starts with a jolt, but a gust as sudden would do the same."
            )
        return found

    def as_dict(self) -> dict[str, Any]:
        """What `virya simulate --json` prints."""
        design, setting = self.calculation.design, self.run.setting
        is_turbulent = not (setting.series or setting.is_steady)
        settings = {
            "wind_m_s": setting.wind_m_s,
            "series": self.series_name,
            "steady": setting.is_steady,
            "turbulence": float(self.calculation.analysis.turbulence.intensity) if is_turbulent else None,
            "seconds": setting.seconds,
            "seed": setting.seed if is_turbulent else None,
            "state": setting.state,
            "hold_yaw_deg": setting.hold_yaw_deg,
            "hold_rpm": setting.hold_rpm,
        }
        return {
            "design": design.stem,
            "name": design.name,
            "settings": settings,
            "from_s": self.from_s,
            "to_s": self.to_s,
            "void_from_s": self.void_from_s,
            "gave_way": self.fold and asdict(self.fold),
            "gave_way_at_start": self.fold_at_start and asdict(self.fold_at_start),
            "blew_up": self.run.blew_up,
            "findings": self.findings,
            **{channel.key: asdict(spread) for channel, spread in self.spreads.items()},
        }


def summarise(calculation: Calculation, run: Run, series_name: str | None = None) -> Summary:
    """The start is left out, unless the run blew up in it."""
    rows = slice(0, None) if run.blew_up and run.time_s[-1] < SETTLING_S else run.settled
    values = {WIND: np.linalg.norm(run.wind_m_s, axis=1)} | {each: getattr(run, each.key) for each in CHANNELS}
    spreads = {
        channel: Spread(*(float(figure(each[rows])) + 0.0 for figure in (np.min, np.mean, np.max)))
        for channel, each in values.items()
    }
    jolt = min(int(run.time_s.searchsorted(JOLT_S)), rows.start)
    fold, at_start = (first_fold(calculation, run, each) for each in (slice(jolt, None), slice(0, jolt)))
    if fold and at_start and fold.time_s < SETTLING_S:  # so the jolt was not the cause
        fold, at_start = at_start, None
    return Summary(calculation, run, series_name, rows, spreads, fold, at_start)

"""The clip that "Play a gust" shows: the worst seconds of ten simulated minutes."""

from __future__ import annotations

from typing import Any

import numpy as np

from virya_cad.calc.calculation import Calculation
from virya_cad.simulation.flags import LEAST_TURBULENT_M_S
from virya_cad.simulation.folding import first_fold, folding_moment_nm
from virya_cad.simulation.run import RotorState, Run, Setting, simulate
from virya_cad.simulation.summary import JOLT_S, summarise

BEFORE_S, AFTER_S = 12.0, 3.0  # round the highest moment; a clip ends where the rotor gives way
RISE_S = 40.0  # ours


def gust_clip(calculation: Calculation, gust_m_s: float, state: RotorState) -> dict[str, Any]:
    """The run is that of `virya simulate --wind`, with the mean wind that brings such gusts at this site."""
    mean = max(round(calculation.analysis.turbulence.mean_of(gust_m_s), 1), LEAST_TURBULENT_M_S)
    run = simulate(calculation.analysis, Setting(mean, state=state))
    fold = summarise(calculation, run).fold
    if fold and fold.time_s < JOLT_S + BEFORE_S:  # there would be little to see, so the wind builds up first
        rising = simulate(calculation.analysis, Setting(mean, state=state, rise_s=RISE_S))
        if later := summarise(calculation, rising).fold:
            run, fold = rising, later
    flap = abs(run.flaps_nm).max(axis=1)
    if fold:
        rows = _between(run, fold.time_s - BEFORE_S, fold.time_s)
        fold = first_fold(calculation, run, rows) or fold  # the clip may reach back into the run's first jolt
        rows = _between(run, fold.time_s - BEFORE_S, fold.time_s, run.time_s[rows][0])
        ending = f"Here {fold.event}. The simulation is void from now on."
    elif run.blew_up:
        rows, ending = _between(run, run.time_s[-1] - BEFORE_S, run.time_s[-1]), "The simulation blew up here."
    else:
        judged = _between(run, JOLT_S, run.time_s[-1])
        peak = run.time_s[judged][flap[judged].argmax()]
        rows = _between(run, peak - BEFORE_S, peak + AFTER_S, JOLT_S)
        ending = f"The rotor held. These were the worst seconds of ten minutes at a mean of {mean:g} m/s."
    columns = {
        "wind": np.linalg.norm(run.wind_m_s[rows], axis=1),
        "yaw": run.yaw_deg[rows],
        "swing": run.swing_deg[rows],
        "azimuth": np.unwrap(run.azimuth_deg[rows], period=360),
        "rpm": run.speed_rpm[rows],
        "moment": flap[rows],
        "limit": folding_moment_nm(calculation.analysis, run, rows),
        "tips": run.tips_m[rows].T,
    }
    return {
        "mean": mean,
        "seconds": float(np.ptp(run.time_s[rows])),
        "isVoid": bool(fold or run.blew_up),
        "ending": ending,
        **{name: values.round(4).tolist() for name, values in columns.items()},
    }


def _between(run: Run, start_s: float, end_s: float, earliest_s: float = 0.0) -> slice:
    return slice(int(run.time_s.searchsorted(max(start_s, earliest_s))), int(run.time_s.searchsorted(end_s, "right")))

"""A simulated run as a CSV file, with a row for each time."""

from __future__ import annotations

import math
from pathlib import Path

import numpy as np

from virya_cad.simulation.summary import CHANNELS, Summary

MORE = ("swing_deg", "azimuth_deg", "torque_nm")
HEADER = ",".join(("time_s", "u_m_s", "v_m_s", "w_m_s", *(each.key for each in CHANNELS), *MORE, "is_void"))


def write_time_series(path: Path, summary: Summary) -> None:
    """The rows include the start. `is_void` is 1 from the time at which the model no longer holds."""
    run, void_from = summary.run, summary.void_from_s
    is_void = run.time_s.round(6) >= (math.inf if void_from is None else void_from)
    named = [getattr(run, key) for key in (*(each.key for each in CHANNELS), *MORE)]
    table = np.column_stack([run.time_s, run.wind_m_s, *named, is_void]) + 0.0  # the sum turns -0.0 into 0.0
    with path.open("wb") as file:
        np.savetxt(file, table, ["%.3f", *["%.6g"] * (table.shape[1] - 1)], ",", "\r\n", HEADER, comments="")

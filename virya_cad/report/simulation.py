"""The PDF of a simulated run: its summary, a plot of each quantity in time, and the flap moment's cycles."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from virya_cad.geometry.placement import Array
from virya_cad.report.kit import Block, Curve, Graph, Notice, Prose, Table, Title, number
from virya_cad.simulation.cycles import rainflow
from virya_cad.simulation.folding import folding_moment_nm
from virya_cad.simulation.summary import CHANNELS, SCOPE, VOID, WIND, Channel, Summary

KIND = "simulation"
SPANS = 700  # across a plot; each keeps its lowest and its highest value
PLOT_MM = 38
CLOSE_UP_S = 4.0
SPECTRUM_POINTS = 200
DECIMALS = 6  # a steady run's rounding errors must not fill a plot
SWING = Channel("swing_deg", "Swing of the vane", "°")


def simulation_blocks(summary: Summary) -> Iterator[Block]:
    run = summary.run
    yield Title(f"{summary.calculation.design.name}: {KIND}", summary.conditions)
    yield Notice("Result." if summary.void_from_s is None else VOID, " ".join(summary.findings))
    yield Table(
        f"From {summary.from_s:g} to {summary.to_s:g} s",
        ("Quantity", "Unit", "Lowest", "Mean", "Highest"),
        spread_rows(summary),
        "llrrr",
    )
    yield Prose(f"{SCOPE.replace('`', '')} The yaw is positive as the head furls, and loads are positive downwind.")
    yield _in_time(summary, WIND, np.linalg.norm(run.wind_m_s, axis=1))
    for channel in (CHANNELS[0], SWING, *CHANNELS[1:]):
        limits = [_limit(summary, _plotted(summary))] if channel.key == "flap_moment_nm" else []
        yield _in_time(summary, channel, getattr(run, channel.key), limits)
    yield _close_up(summary)
    yield _spectrum(summary)


def spread_rows(summary: Summary) -> list[tuple[str, ...]]:
    return [
        (channel.name, channel.unit, *(number(value) for value in (spread.min, spread.mean, spread.max)))
        for channel, spread in summary.spreads.items()
    ]


def _plotted(summary: Summary) -> slice:
    """The rows of the figures, or all if the run was void before them."""
    is_early = summary.void_from_s is not None and summary.void_from_s < summary.from_s
    return slice(0, None) if is_early else summary.rows


def _in_time(summary: Summary, channel: Channel, values: Array, more: Sequence[Curve] = ()) -> Graph:
    time, values = summary.run.time_s[_plotted(summary)], values[_plotted(summary)].round(DECIMALS)
    kept = peak_rows(values)
    curves = [Curve(time[kept].tolist(), values[kept].tolist()), *more]
    if (void := summary.void_from_s) is not None:
        ends = [min(float(values.min()), 0), max(float(values.max()), 0)]
        curves.append(Curve([void, void], ends, "Void from here on", "thick"))
    return Graph(channel.name, "Time, s", f"{channel.name}, {channel.unit}", curves, PLOT_MM)


def peak_rows(values: Array) -> list[int]:
    """Few enough rows to draw, among which are the lowest and the highest of each span."""
    span = math.ceil(len(values) / SPANS)
    starts = range(0, len(values), span)
    return sorted({at + int(find(values[at : at + span])) for at in starts for find in (np.argmin, np.argmax)})


def _limit(summary: Summary, rows: slice, origin_s: float = 0.0) -> Curve:
    run = summary.run
    rows = slice(rows.start, rows.stop, math.ceil(len(run.time_s[rows]) / SPANS))
    limit = folding_moment_nm(summary.calculation.analysis, run, rows)
    return Curve((run.time_s[rows] - origin_s).tolist(), limit.tolist(), "At which the rotor gives way", "dashed")


def _close_up(summary: Summary) -> Graph:
    time, flap = summary.run.time_s, summary.run.flap_moment_nm
    middle = summary.fold.time_s if summary.fold else float(time[summary.rows][abs(flap[summary.rows]).argmax()])
    near = slice(*time.searchsorted([middle - CLOSE_UP_S / 2, middle + CLOSE_UP_S / 2]).tolist())
    start = float(time[near][0])
    what = "the time at which the rotor gives way" if summary.fold else "its peak"
    caption = f"The first blade's flap moment round {what}, at {middle:.2f} s"
    curve = Curve((time[near] - start).tolist(), flap[near].round(DECIMALS).tolist())
    return Graph(
        caption, f"Time after {start:.2f} s, s", "Flap moment, Nm", [curve, _limit(summary, near, start)], PLOT_MM
    )


def _spectrum(summary: Summary) -> Block:
    ranges, counts = rainflow(summary.run.flap_moment_nm[summary.rows].round(DECIMALS))
    if not len(ranges):
        return Prose("The flap moment does not change, so it has no cycles to count.")
    order = np.argsort(-ranges, kind="stable")
    kept = np.unique(np.geomspace(1, len(order), SPECTRUM_POINTS).round().astype(int)) - 1
    powers = np.log10(np.maximum(counts[order].cumsum(), 1))
    void = "" if summary.void_from_s is None else ", with the void part of the run"
    return Graph(
        f"Rainflow spectrum of the flap moment: {counts.sum():g} cycles in {summary.to_s - summary.from_s:g} s{void}",
        "Cycles of this range or more, as a power of ten (2 is 100 cycles)",
        "Range, Nm",
        [Curve(powers[kept].tolist(), ranges[order][kept].tolist())],
        PLOT_MM,
    )

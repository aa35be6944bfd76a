"""At which forecast to stop the windmill, and at which to lower it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.storm.wind import days_a_year_above
from virya_cad.calc.tower.rigging import HIGHEST_WIND_M_S
from virya_cad.checks.scope import falls_short, stands
from virya_cad.checks.storm_words import how_often
from virya_cad.design.sources import SIZED_BY_NEW
from virya_cad.handbook.pack import Pack
from virya_cad.report.chapters.storm import FROM_THE_FIELD, headline, rating_table
from virya_cad.report.kit import Block, Heading, Notice, Prose, Steps, Table

KM_H_PER_M_S = 3.6
FORECAST_SHARE = 0.8  # ours: a rating has no safety factor, and a forecast can be too low
MOST_STOPS, MOST_LOWERINGS = 24, 6  # ours: an owner will not do these on more days a year


@dataclass(frozen=True)
class Forecasts:
    """The forecast gusts at which the owner must act, in whole m/s."""

    stop_m_s: int | None  # None where stopping gains nothing, so that the windmill must be lowered instead
    lower_m_s: int


def forecasts(found: Calculation) -> Forecasts:
    storm, stop = found.storm, found.stop
    running = min(storm.rotor_running_m_s, storm.support_running_m_s)
    stopped = min(storm.rotor_stopped_m_s, storm.support_stopped_m_s)
    held = (stop.holds_to_m_s or 0.0) if stop.is_known and stop.stops_rotor else 0.0
    stop_at, lower_at = _with_margin(running), _with_margin(min(stopped, held))
    if lower_at > stop_at:
        return Forecasts(stop_at, lower_at)
    return Forecasts(None, _with_margin(min(running, stopped)))


def what_it_stands(pack: Pack) -> Iterator[Block]:
    """The notices that open the handbook."""
    lead = "It does not stand this site's storms." if falls_short(pack.checks) else "What it stands."
    yield Notice(lead, stands(pack.checks) or headline(pack.calculation))
    rules = (
        f"{action} before gusts of {_speed(wind)}: they come {how_often(_days(pack.calculation, wind))} here."
        for action, wind in _actions(pack.calculation)
    )
    yield Notice("Read the forecast every day.", f"{' '.join(rules)} See “Before a storm”.")


def storms(pack: Pack) -> Iterator[Block]:
    found = pack.calculation
    yield Heading("Before a storm")
    yield Prose(
        "Turning out of the wind does not protect the windmill from every storm, because gusts come faster than the "
        "head can turn. Read the forecast every day. Use its figure for the gusts, and not that for the mean wind."
    )
    rows = [(_speed(wind), action, how_often(_days(found, wind))) for action, wind in _actions(found)]
    heads = ("If the forecast gusts reach", "Do this before they come", "At this site")
    yield Table("When to act", heads, rows, "lll", bold_rows=frozenset(range(len(rows))))
    yield Steps(list(_steps(found)), numbered=False)
    if _is_impractical(found):
        yield Notice("This is too often to be practical.", stronger_design(found))
    yield Prose(
        f"The figures above are {100 * FORECAST_SHARE:.0f}* % of the least gust at which something gives way, or the "
        "stop lets go, rounded down. That margin is for errors in the forecast and in our estimate. If gusts at your "
        "rotor are stronger than forecast, as on a hill or a coast, act sooner."
    )
    yield rating_table(found)
    yield Prose(f"These ratings are calculated, and have no safety factor. {FROM_THE_FIELD}")


def stronger_design(found: Calculation) -> str:
    if any(source.note == SIZED_BY_NEW for source in found.design.sources.values()):
        return "Before you build, think about a smaller or slower rotor, which stands more."
    return "Before you build, ask for a stronger design. The command “virya new” sizes one of the same kind."


def _with_margin(wind: float) -> int:
    return math.floor(FORECAST_SHARE * wind)


def _speed(wind: int) -> str:
    return f"{wind}* m/s ({math.floor(KM_H_PER_M_S * wind)} km/h)"


def _days(found: Calculation, wind: float) -> float:
    return days_a_year_above(wind, found.analysis.turbulence, found.climate)


def _actions(found: Calculation) -> Iterator[tuple[str, int]]:
    rule = forecasts(found)
    if rule.stop_m_s is not None:
        yield "Stop the rotor", rule.stop_m_s
    yield "Lower the tower", rule.lower_m_s


def _is_impractical(found: Calculation) -> bool:
    rule = forecasts(found)
    stops_often = rule.stop_m_s is not None and _days(found, rule.stop_m_s) > MOST_STOPS
    return stops_often or _days(found, rule.lower_m_s) > MOST_LOWERINGS


def _steps(found: Calculation) -> Iterator[str]:
    yield _about_the_stop(found)
    yield (
        f"Lower the tower only in a wind under {HIGHEST_WIND_M_S:g}* m/s ({KM_H_PER_M_S * HIGHEST_WIND_M_S:.0f} km/h), "
        "gusts included. So do it well ahead, which may be days before the storm. The tower will then be down on more "
        "days than the table says. Tie the rotor and the vane when it is down."
    )
    if found.analysis.tower is None:
        yield "The tower is your own, and these figures leave it out. If it stands less, act sooner."
    yield (
        "If the wind has already risen, do not lower the tower. Keep everyone far away: a blade may break off and fly, "
        "and the tower may then fall. Inspect the whole windmill before it runs again."
    )
    yield "If nobody can read the forecast and act on it, as during a journey, leave the tower down."


def _about_the_stop(found: Calculation) -> str:
    stop, instead = found.stop, "So you must lower the tower for every wind that the running rotor does not stand."
    if not stop.is_known:
        return f"The stop is not proven, so do not rely on it. {instead} “Stopping” says more."
    if not stop.stops_rotor:
        return f"The stop is too weak to stop the rotor. {instead}"
    if forecasts(found).stop_m_s is None:
        return "Stopping the rotor does not let this windmill stand a stronger gust. So you must lower the tower."
    how = (
        "Stop the rotor while the wind is still light, as “Stopping” says. The stop then holds it in gusts of up to "
        f"{int(stop.holds_to_m_s or 0)}* m/s."
    )
    if brake := stop.motor_brake:
        how += (
            f" That needs the brake, whose battery lasts about {math.floor(brake.battery_hours)}* h. If the wind may "
            "last longer, lower the tower."
        )
    return how

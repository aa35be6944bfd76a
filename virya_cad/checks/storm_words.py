"""The storm's figures in plain words. A rating is rounded down, so that no sentence claims more than was calculated."""

from __future__ import annotations

import math
import shlex

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.settling.storm import STRIKE, Storm
from virya_cad.calc.storm.ratings import HIGHEST_RATING_M_S
from virya_cad.calc.storm.wind import DAYS_A_YEAR, days_a_year_above
from virya_cad.design.sources import SIZED_BY_NEW

MANY_YEARS = 100.0  # a longer life is not told apart from this one
RAREST_YEARS = 50.0  # beyond this, a Weibull fit says little about how often a wind comes


def named(calculation: Calculation, id: str) -> str:
    """A member as it is named within a sentence."""
    if id == STRIKE:
        return "the gap to the tower"
    analysis = calculation.analysis
    members = (
        each.member
        for ratings in (analysis.gusts.ratings, analysis.support_ratings)
        for each in ratings["gust-stopped"]
    )
    name = next(member.name for member in members if member.id == id)
    return f"the {name if name.startswith('Polycord') else name[0].lower() + name[1:]}"


def rating(wind: float) -> str:
    return f"{math.floor(wind + 1e-9)}{' or more' * (wind >= HIGHEST_RATING_M_S)}"


def duration(years: float) -> str:
    """As in "about 3 months"."""
    if years >= MANY_YEARS:
        return f"more than {MANY_YEARS:g} years"
    days = DAYS_A_YEAR * years
    spans = (("year", years), ("month", 12 * years), ("day", days), ("hour", 24 * days))
    unit, count = next(((unit, count) for unit, count in spans if count >= 2), ("", 0))
    return f"about {math.floor(count)} {unit}s" if unit else "an hour or so"


def how_often(days_a_year: float) -> str:
    if days_a_year >= 1.5:
        return f"on about {days_a_year:.0f} days a year"
    if days_a_year >= 2 / 3:
        return "on about one day a year"
    if days_a_year >= 1 / RAREST_YEARS:
        return f"about once in {1 / days_a_year:.0f} years"
    return "only in a rare storm"


def exceeded(calculation: Calculation, wind: float) -> str:
    days = days_a_year_above(wind, calculation.analysis.turbulence, calculation.climate)
    return f"This site has such gusts {how_often(days)}"


def blades_sentence(storm: Storm) -> str:
    running, stopped = storm.rotor_running_m_s, storm.rotor_stopped_m_s
    return (
        f"The blades may bend in gusts over {math.floor(running)} m/s when running, and {rating(stopped)} when stopped."
    )


def support_sentence(calculation: Calculation) -> str:
    wind = rating(calculation.storm.support_m_s)
    if calculation.analysis.tower is None:
        return f"The head stands {wind}; the tower is your own, and was not checked."
    storm = calculation.storm
    first = storm.support_running_by if storm.support_m_s == storm.support_running_m_s else storm.support_stopped_by
    if storm.support_m_s < HIGHEST_RATING_M_S and any(
        member.id == first for member in calculation.analysis.on_top.members
    ):
        return f"The tower stands {wind}, counting {named(calculation, first)} on its head."
    return f"The tower stands {wind}."


def life_sentence(calculation: Calculation) -> str:
    storm = calculation.storm
    return f"The first part to crack is {named(calculation, storm.shortest_lived)}, after {duration(storm.life_years)}."


def site_sentence(calculation: Calculation) -> str:
    storm, survival = calculation.storm, calculation.analysis.conditions.survival_wind
    return (
        f"This site has gusts over {math.floor(storm.rotor_running_m_s)} m/s "
        f"{how_often(storm.rotor_running_days_a_year)}, and its survival wind is {survival:g}."
    )


def strengthened(calculation: Calculation) -> str:
    design = calculation.design
    if any(source.note == SIZED_BY_NEW for source in design.sources.values()):
        return "`virya new` found no stronger rotor in this family; a smaller or slower one stands more"
    stem = "".join(each if each.isprintable() else "?" for each in design.stem)  # a name may be in an old code page
    like = stem if design.is_built_in else shlex.quote(f"{stem}.toml")
    new = "stronger" if design.stem == "mill" else "mill"
    return f"`virya new {new}.toml --like {like}` sizes a strengthened windmill of this kind"


def lost_blade(calculation: Calculation) -> str:
    """As an entry of the list of what is not checked."""
    force, rpm = calculation.storm.lost_blade_force_n, calculation.storm.lost_blade_speed_rpm
    return (
        f"the unbalance after a blade is lost, which at {rpm:.0f} rpm swings {force / 1000:.1f} kN "
        "round the shaft and may bring the tower down"
    )

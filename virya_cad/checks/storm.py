"""Which gusts the windmill stands, and how long it lasts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.settling.analysis import Analysis
from virya_cad.calc.settling.storm import STRIKE
from virya_cad.calc.storm.demands import FAILS_UNDER_YEARS, WANTED_YEARS
from virya_cad.calc.storm.gusts import RUNNING, STOPPED
from virya_cad.calc.storm.ratings import HIGHEST_RATING_M_S, Rating, weakest
from virya_cad.calc.structure.states import Case
from virya_cad.checks import storm_words as words
from virya_cad.checks.check import Check, at_least, graded, told
from virya_cad.checks.cures import NOT_TRIED, OFFER, Settings
from virya_cad.checks.resizing import Resizer

FALLS_FIRST = 1.2  # ours: the support must stand this times the rotor's rating, so that the blades bend first
VANE_THICKNESS = "vane.thickness_mm"
STATES: dict[Case, str] = {RUNNING: "running", STOPPED: "stopped"}


def storm_checks(calculation: Calculation, resizer: Resizer) -> list[Check]:
    """Each carries its sentence of the headline."""
    storm = calculation.storm
    running = _rotor(calculation, RUNNING, storm.rotor_running_m_s, storm.rotor_running_by)
    stopped = _rotor(calculation, STOPPED, storm.rotor_stopped_m_s, storm.rotor_stopped_by)
    return [
        told(running, words.blades_sentence(storm)),
        told(stopped, "", words.lost_blade(calculation)),
        told(_support(calculation, resizer), words.support_sentence(calculation)),
        _life(calculation, resizer),
    ]


def _survival(calculation: Calculation) -> float:
    return calculation.analysis.conditions.survival_wind


def _rotor(calculation: Calculation, case: Case, wind: float, by: str) -> Check:
    what = f"Gust at which the {STATES[case]} rotor gives way, at {words.named(calculation, by)}"
    if by == STRIKE:
        what = f"Gust at which a blade of the {STATES[case]} rotor reaches the tower or the arm"
    what += f". {words.exceeded(calculation, wind)}"
    cure = (
        f"The handbook says at which forecast to stop it, and at which to lower it. {words.strengthened(calculation)}"
    )
    return at_least(f"storm.rotor-{STATES[case]}", wind, _survival(calculation), "m/s", what, cure, "warn")


def _support(calculation: Calculation, resizer: Resizer) -> Check:
    storm, survival, analysis = calculation.storm, _survival(calculation), calculation.analysis
    rotor = {RUNNING: storm.rotor_running_m_s, STOPPED: storm.rotor_stopped_m_s}
    least = {case: min(FALLS_FIRST * wind, survival, HIGHEST_RATING_M_S) for case, wind in rotor.items()}
    found = {case: weakest(ratings) for case, ratings in analysis.support_ratings.items()}
    falls = [case for case in STATES if found[case].wind_m_s < least[case]]
    lowest, case = (min(cases, key=lambda each: found[each].wind_m_s) for cases in (STATES, falls or STATES))
    rating, wind = found[case], storm.support_m_s
    part = words.named(calculation, found[lowest].member.id)
    what = f"Gust at which the support gives way with the rotor {STATES[lowest]}, at {part}. "
    what += words.exceeded(calculation, wind)
    if not falls:
        cure = f"The blades bend first, at {words.rating(rotor[case])} m/s. Keep people away in such a wind"
        return at_least("storm.support", wind, survival, "m/s", what, cure, "warn")

    def lacks(trial: Analysis) -> Sequence[str] | None:
        return next((each.mode.sizes for each in _falling_first(trial, survival) if _is_like(each, rating)), None)

    cure = ""
    if case != lowest:
        part = words.named(calculation, rating.member.id)
        cure = f"With the rotor {STATES[case]}, {part} gives way at {words.rating(rating.wind_m_s)} m/s. "
    others = list(_heavier_vanes(calculation)) if VANE_THICKNESS in rating.mode.sizes else []
    cure += (
        f"That is under {FALLS_FIRST:g} × the rotor's {words.rating(rotor[case])} m/s, so the windmill may fall before "
        f"its blades bend. {resizer.cure(rating.mode.sizes, lacks, others)}"
    )
    return replace(at_least("storm.support", wind, survival, "m/s", what, cure), status="fail")


def _heavier_vanes(calculation: Calculation) -> Iterator[Settings]:
    """An automatic vane's thickness follows from the rated wind, so the loads cannot make it grow."""
    rated = calculation.design.head.rated_wind_m_s or calculation.curves.rated_wind_speed_m_s
    for share in (1.15, 1.3, 1.5, 1.75):
        yield {"head.rated_wind_m_s": round(share * float(rated), 1), VANE_THICKNESS: None}


def _falling_first(analysis: Analysis, survival: float) -> Iterator[Rating]:
    for case, ratings in analysis.support_ratings.items():
        least = min(FALLS_FIRST * analysis.gusts.folds_at(case), survival)
        yield from (each for each in ratings if each.wind_m_s < least)


def _is_like(first: Rating, second: Rating) -> bool:
    return first.member.kind == second.member.kind


def _life(calculation: Calculation, resizer: Resizer) -> Check:
    life, cure, said = calculation.analysis.shortest_life, "", words.life_sentence(calculation)
    site = f"The site's survival wind is {_survival(calculation):g} m/s."
    if calculation.storm.rotor_running_m_s < _survival(calculation):
        site = words.site_sentence(calculation)
    if life.years < WANTED_YEARS and life.member.in_rotor and life.years >= FAILS_UNDER_YEARS:
        cure = words.strengthened(calculation)  # a thicker spoke alone would pass more on to the blade
    elif life.years < WANTED_YEARS:
        wanted = FAILS_UNDER_YEARS if life.member.in_rotor else WANTED_YEARS

        def lacks(trial: Analysis) -> Sequence[str] | None:
            alike = (each for each in trial.lives.values() if each.member.kind == life.member.kind)
            return next((each.sizes for each in alike if each.years < wanted), None)

        cure = resizer.cure(life.sizes, lacks, fails=life.years < FAILS_UNDER_YEARS)
        cure = cure if OFFER.search(cure) or cure.endswith(NOT_TRIED) else f"{cure}. {words.strengthened(calculation)}"
    mode, part = life.mode.what, words.named(calculation, life.member.id)
    what = f"Years until the first crack at this site, in {part}: {mode[0].lower()}{mode[1:]}"
    advice = f"Look for cracks as often as the handbook says. {cure}"
    check = graded(at_least, "storm.life", life.years, (WANTED_YEARS, FAILS_UNDER_YEARS), "years", what, advice)
    return told(check, " ".join(filter(None, (said, cure and f"{cure}.", site))))

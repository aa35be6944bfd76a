"""The chapter "The storm that it stands": the ratings, each member's life, and how they were found."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.storm.demands import WANTED_YEARS
from virya_cad.calc.storm.gusts import BEYOND_ROTOR, MOST_PASSED_ON, RUNNING, STOPPED
from virya_cad.calc.storm.ratings import HIGHEST_RATING_M_S
from virya_cad.calc.storm.wind import GUST_SIGMAS, days_a_year_above
from virya_cad.calc.structure.member import LOAD_FACTOR
from virya_cad.calc.structure.states import Case
from virya_cad.checks import storm_words as words
from virya_cad.report.kit import NOTHING, Block, Curve, Graph, Heading, Notice, Pen, Prose, Table, fixed, number

TITLE = "The storm that it stands"
CURVE_POINTS = 25
FROM_THE_FIELD = (
    "No VIRYA was measured. The one fact from the field is in KD 465: the VIRYA-1.25 ran for ten years, and survived "
    "26 m/s. This model folds the strip of the similar VIRYA-1.5 in gusts of under 20 m/s. So the model is probably "
    "on the safe side, but one windmill does not prove that."
)


def storm(calculation: Calculation) -> Iterator[Block]:
    yield Heading(TITLE, new_page=True)
    yield Notice("In short.", headline(calculation))
    yield Prose(
        "A rating is the gust at which the first member of a group gives way: it folds, buckles or breaks. A rating "
        "has no safety factor. The rotor is the blades, the spokes and their joints. The support is all that holds "
        f"the rotor up, from the hub to {'the soil' if calculation.analysis.tower else 'the top of your own tower'}. "
        f"Ratings are rounded down, and stop at {HIGHEST_RATING_M_S:g} m/s."
    )
    yield rating_table(calculation)
    yield Prose(f"{stopped_caveat(calculation)} The handbook says at which forecast to stop it, and to lower it.")
    for section in (_method, _members, _gap, _loads):
        yield from section(calculation)


def headline(calculation: Calculation) -> str:
    """What the windmill stands, for where no checks were run."""
    sentences = words.support_sentence, words.life_sentence, words.site_sentence
    return " ".join([words.blades_sentence(calculation.storm), *(sentence(calculation) for sentence in sentences)])


def stopped_caveat(calculation: Calculation) -> str:
    stop, lead = calculation.stop, "The stopped ratings count only while the rotor is held"
    if not stop.is_known:
        return f"{lead}, and this windmill's stop is not proven."
    if not stop.stops_rotor:
        return f"{lead}, and this windmill's stop is too weak for that."
    if not stop.holds_to_m_s:
        return f"{lead}, and it is not known in which gusts this windmill's stop holds it."
    battery = ", while the brake's battery lasts" * bool(stop.motor_brake)
    return f"{lead}. The stop holds it in gusts of up to {int(stop.holds_to_m_s)} m/s{battery}."


def rating_table(calculation: Calculation) -> Table:
    found, analysis = calculation.storm, calculation.analysis
    ratings = (
        ("Rotor, running", found.rotor_running_m_s, found.rotor_running_by),
        ("Rotor, stopped", found.rotor_stopped_m_s, found.rotor_stopped_by),
        ("Support, running", found.support_running_m_s, found.support_running_by),
        ("Support, stopped", found.support_stopped_m_s, found.support_stopped_by),
    )
    survival = analysis.conditions.survival_wind
    rows = [
        (
            name,
            words.rating(wind),
            words.named(calculation, by),
            words.how_often(days_a_year_above(wind, analysis.turbulence, calculation.climate)),
        )
        for name, wind, by in ratings
    ]
    return Table(
        f"The ratings. Those in bold lie under the site's survival wind of {survival:g} m/s",
        ("Rating", "Gust (m/s)", "What gives way first", "The site exceeds it"),
        rows,
        "lrll",
        bold_rows=frozenset(index for index, (_, wind, _) in enumerate(ratings) if wind < survival),
    )


def member_table(calculation: Calculation) -> Table:
    analysis = calculation.analysis
    rated = (*analysis.gusts.ratings[RUNNING], *analysis.support_ratings[RUNNING])
    names = {each.member.id: each.member.name for each in rated}
    members = sorted(calculation.storm.members, key=lambda each: min(each.running_m_s, each.stopped_m_s))
    rows = [
        (
            names[each.id],
            each.group,
            words.rating(each.running_m_s),
            words.rating(each.stopped_m_s),
            life_of(calculation.analysis.lives[each.id].years) if each.id in analysis.lives else NOTHING,
        )
        for each in members
    ]
    weak = frozenset(
        index
        for index, each in enumerate(members)
        if min(each.running_m_s, each.stopped_m_s) < analysis.conditions.survival_wind or each.life_years < WANTED_YEARS
    )
    caption = "The gust at which each member gives way (m/s), and its life, the weakest first"
    return Table(caption, ("Member", "Group", "Running", "Stopped", "Life here"), rows, "llrrr", bold_rows=weak)


def life_of(years: float) -> str:
    """As a table's cell."""
    return words.duration(years).removeprefix("about ").replace("more than", "over")


def _method(calculation: Calculation) -> Iterator[Block]:
    site, turbulence = calculation.climate, calculation.analysis.turbulence
    yield Heading("How the ratings were found", 2)
    yield Prose(
        "In a real wind the gusts come faster than the head can turn away. The cross wind on a yawed rotor swings the "
        "load on each blade once a turn, and a stopped rotor may face the storm. So the loads are far higher than "
        "those of the steady wind in Kragten's reports."
    )
    yield Prose(
        "The loads here come from quick load cases. We fitted these to our own simulation of head, vane, rotor and "
        "bending blades in a turbulent wind, and we compared that simulation with the program OpenFAST. They are "
        "estimates: a real load may be higher or lower. The life is the time until the first crack, by Miner's rule, "
        "for a rotor that runs all year. It is much less certain than the ratings, and may be several times shorter "
        "or longer."
    )
    yield Prose(
        f"This site has a mean wind of {number(site.mean_wind_m_s)} m/s and a turbulence of "
        f"{number(turbulence.intensity)}. A gust lies {GUST_SIGMAS:g} standard deviations above the mean of ten "
        "minutes. How often it comes follows from the site's mean wind, which says little about rare storms."
    )
    yield Prose(FROM_THE_FIELD)


def _members(calculation: Calculation) -> Iterator[Block]:
    analysis = calculation.analysis
    survival = analysis.conditions.survival_wind
    yield Heading("Every member's rating and life", 2)
    yield Prose(
        "Each member is rated as if no other had given way before it. But a blade passes on to the support at most "
        f"{MOST_PASSED_ON:g} times the moment at which the blade gives way. The support's automatic sizes are chosen "
        f"to last {WANTED_YEARS:g} years, and to carry two gusts with a factor of {LOAD_FACTOR:g}: {survival:g} m/s "
        f"stopped, and {number(analysis.gusts.design_gust(RUNNING, survival))} m/s running. The second is the "
        f"survival wind, or {BEYOND_ROTOR:g} times the gust at which the rotor folds if that is less. A size that is "
        "published or given is never changed, and may stand less."
    )
    yield Prose(
        f"A member in bold gives way under the survival wind, or lasts less than {WANTED_YEARS:g} years. A dash means "
        "that no life was calculated."
    )
    yield member_table(calculation)


def _gap(calculation: Calculation) -> Iterator[Block]:
    found, peaks = calculation.storm, calculation.analysis.gusts.peaks
    yield Heading("The gap to the tower in these gusts", 2)
    yield Prose(
        f"Without load, a blade's tip passes {1000 * calculation.clearance.unloaded_gap_m:.0f} mm from the tower. The "
        "blade is taken to bend furthest just as it passes, and the gap is judged along its whole length. If a blade "
        "reaches the tower or the arm before it gives way, that gust is the rotor's rating."
    )
    states: tuple[tuple[str, Case, float, float], ...] = (
        ("Running", RUNNING, found.rotor_running_m_s, found.strike_running_m_s),
        ("Stopped", STOPPED, found.rotor_stopped_m_s, found.strike_stopped_m_s),
    )
    rows = [
        (name, words.rating(wind), fixed(1000 * float(peaks[case].at(wind).tip[0]), 0), words.rating(strike))
        for name, case, wind, strike in states
    ]
    heads = ("Rotor", "Its rating (m/s)", "Tip's deflection in that gust (mm)", "A blade strikes at (m/s)")
    yield Table("The blades against the tower and the arm, as if they stayed elastic", heads, rows, "lrrr")


def _loads(calculation: Calculation) -> Iterator[Block]:
    yield Heading("The loads against the gust", 2)
    yield Prose(
        "Each curve gives the highest load in ten minutes of a wind with that gust. Beyond the rotor's rating it is "
        "dotted: the rotor has then given way, and the curve shows what it would have to carry."
    )
    yield Graph("The moment on one blade, at the hub's edge", "Gust (m/s)", "Moment (Nm)", _curves(calculation, "flap"))
    yield Graph("The thrust on the whole rotor", "Gust (m/s)", "Thrust (N)", _curves(calculation, "thrust"))


def _curves(calculation: Calculation, load: str) -> list[Curve]:
    """`load` is a field of `Peaks`."""
    found, analysis = calculation.storm, calculation.analysis
    states: tuple[tuple[str, Case, float, Pen], ...] = (
        ("running", RUNNING, found.rotor_running_m_s, "thick"),
        ("stopped", STOPPED, found.rotor_stopped_m_s, "dashed"),
    )
    last = max(analysis.conditions.survival_wind, found.rotor_running_m_s, found.rotor_stopped_m_s)

    def curve(case: Case, winds: list[float], name: str, pen: Pen) -> Curve:
        peaks = analysis.gusts.peaks[case]
        return Curve(winds, [float(getattr(peaks.at(wind), load)[0]) for wind in winds], name, pen)

    curves = []
    for name, case, rating, pen in states:
        first, is_last = min(float(analysis.gusts.peaks[case].wind[0]), rating), case == STOPPED
        curves += [
            curve(case, np.linspace(first, rating, CURVE_POINTS).tolist(), name, pen),
            curve(case, np.linspace(rating, last, CURVE_POINTS).tolist(), "beyond the rating" * is_last, "dotted"),
            curve(case, [rating], "the rotor's rating" * is_last, "points"),
        ]
    return curves

"""Makes a rotor that passes the reports' method stand the site's storms too, as far as its family can."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from virya_cad.calc.ledger import Ledger
from virya_cad.calc.settling.analysis import Analysis, analysed
from virya_cad.calc.settling.draft import draft as first_pass
from virya_cad.calc.storm.demands import WANTED_YEARS
from virya_cad.calc.storm.life import lives
from virya_cad.calc.storm.ratings import HIGHEST_RATING_M_S
from virya_cad.calc.structure.member import PLAIN_SLOPE
from virya_cad.calc.structure.states import GUSTS
from virya_cad.catalogue.rounding import down, near
from virya_cad.checks.storm import FALLS_FIRST
from virya_cad.design.load_schema import TableLoad
from virya_cad.errors import DesignError
from virya_cad.sizing.blank import with_blank
from virya_cad.sizing.draft import Draft
from virya_cad.sizing.family import Request
from virya_cad.sizing.load import with_kept_generator
from virya_cad.sizing.members import THICKNESS, WIDTH
from virya_cad.sizing.rotor import SHAFT, Stopped, size_rotor_parts, spoke_bars

# Ours: the chord and the tip speed ratio, as shares of the family's. Beyond these it is another, far heavier family.
STRONGER_BLADES = ((1.0, 1.0), (1.15, 1.0), (1.3, 1.0), (1.3, 0.93))
ROOTS = (1.0, 1.3, 1.7)  # likewise; the first that has room for the hub is taken
THINNEST_BLADE, THINNEST_STRIP = 50, 30  # ours: width over thickness. A strip that is its own spoke may be thicker
SHEET = "blade.thickness_mm"
SPARE = 1.04  # on the gust, since head and load are not yet settled and shift the loads a little
WORTH_WHILE = 1.03  # a heavier rotor must score this much better
MOST_CAREFUL_STEP = 1.4  # of a spoke's modulus, where a stiffer one overloads a shaft that cannot grow
MOST_SPOKES = 5  # tried on one blade
WHY = "for the storm and the life"


@dataclass(frozen=True)
class Reach:
    """What a rotor stands, by the members that the other sizes cannot make up for."""

    draft: Draft
    request: Request
    analysis: Analysis
    gusts: dict[str, float]  # by member, the lower of running and stopped
    years: dict[str, float]

    @property
    def aim(self) -> float:
        return min(self.analysis.conditions.survival_wind, HIGHEST_RATING_M_S)

    @property
    def gust(self) -> float:
        return min(self.aim, min(self.gusts.values()) / SPARE)

    @property
    def life(self) -> float:
        return min(WANTED_YEARS, *self.years.values())

    @property
    def bends_first(self) -> bool:
        """Whether the rotor gives way well before a shaft that cannot grow, with a spoke that need not grow either."""
        if "shaft" not in self.gusts:
            return True
        is_settled = all(each.use <= 1 for each in self.analysis.on_top.demands if each.sizes[:1] == (THICKNESS,))
        rotor = min(gust for id, gust in self.gusts.items() if id != "shaft")
        return is_settled and self.gusts["shaft"] >= min(rotor, self.aim / FALLS_FIRST)

    @property
    def score(self) -> float:
        """1 where it reaches both aims. The life counts as the stress that it stands for."""
        return float(self.gust / self.aim * (self.life / WANTED_YEARS) ** (1 / PLAIN_SLOPE))

    def aimed(self) -> Draft:
        """With the aims that its bolts, welds and hub are then sized for."""
        gust = "the survival wind" if self.gust >= self.aim else f"the most that this family reaches, of {self.aim:g}"
        years = "" if self.life >= WANTED_YEARS else f"the most that this family reaches, of {WANTED_YEARS:g}"
        draft = self.draft.kept("loads.rotor_gust_m_s", max(math.floor(10 * self.gust) / 10, 5), gust)
        return draft.kept("loads.rotor_life_years", max(down(self.life, 0.1), 0.1), years)


def stronger_rotors(family: Draft, request: Request) -> list[Reach]:
    """Each stands clearly more than the next, and is heavier."""
    found: list[Reach] = []
    for reach in (reach for blade in _blades(family, request) for reach in _thicker(*blade) if reach.bends_first):
        if not found or (reach.score >= min(WORTH_WHILE * found[-1].score, 1) and reach.gust >= found[0].gust):
            found.append(reach)
        if reach.score >= 1:
            break
    return found[::-1]


def _blades(family: Draft, request: Request) -> Iterator[tuple[Draft, Request]]:
    """With the sizes of the reports' method. A generator that is known suits only the family's own speed."""
    keeps_speed = request.has_ratio or request.has_own_generator or isinstance(request.model.design.matching, TableLoad)
    for wider, slower in (each for each in STRONGER_BLADES if each[1] == 1 or not keeps_speed):
        slowed, draft = request, family
        if slower < 1:
            slowed = replace(request, ratio=near(slower * request.ratio, 0.25))
            draft = family.kept("rotor.tip_speed_ratio", slowed.ratio, "below the family's, for a stronger blade")
        for further in ROOTS:
            try:
                sized, _ = size_rotor_parts(with_blank(draft, slowed, wider, further), slowed)
            except (Stopped, DesignError):
                continue
            yield sized, slowed
            break


def _thicker(draft: Draft, request: Request) -> Iterator[Reach]:
    """This blade as it is, and then with thicker sheets and spokes."""
    if (reach := _reach(draft, request)) is None:
        return
    yield reach
    sizes, now = reach.analysis.draft.layout.rotor, draft.value(SHEET)
    if isinstance(now, int | float):
        is_strip = sizes.spoke_kind == "integral"
        most = float(sizes.blade.chord) / (THINNEST_STRIP if is_strip else THINNEST_BLADE)
        for sheet in (size for size in sizes.stock.thicknesses_of(sizes.blade.material.name) if now < size <= most):
            if reach.gusts["blade"] >= SPARE * reach.aim and reach.years["blade"] >= WANTED_YEARS and not is_strip:
                break
            reach = _reach(reach.draft.sized(SHEET, float(sheet), WHY), request) or reach
            yield reach
    for _ in range(MOST_SPOKES if WIDTH in draft.choices else 0):
        if (reach := _with_stronger_spoke(reach)) is None:
            return
        yield reach


def _with_stronger_spoke(reach: Reach) -> Reach | None:
    """None if the spoke stands as much as the rest, or no stock bar is stronger."""
    analysis, bar = reach.analysis, reach.analysis.draft.layout.rotor.bar
    wanted = min(SPARE * reach.aim, *(gust for id, gust in reach.gusts.items() if id != "spoke"))
    years = min(SPARE * WANTED_YEARS, *(years for id, years in reach.years.items() if id != "spoke"))
    uses = [use for mode, use in analysis.gusts.rotor_uses(wanted) if THICKNESS in mode.sizes]
    use = max(*uses, (years / reach.years["spoke"]) ** (1 / PLAIN_SLOPE))
    if use <= 1 and reach.bends_first:
        return None
    use = min(use, MOST_CAREFUL_STEP) if "shaft" in reach.gusts else use
    now = float(bar.width * bar.thickness**2)
    bars = [(width, thickness) for width, thickness in spoke_bars(reach.draft) if width * thickness**2 > now]
    # Where no bar that is strong enough fits the blade, the strongest that does is taken.
    enough = [each for each in bars if each[0] * each[1] ** 2 >= use * now]
    others = sorted({*bars} - {*enough}, key=lambda each: (-each[0] * each[1] ** 2, each))
    drafts = (
        reach.draft.sized(WIDTH, width, WHY).sized(THICKNESS, thickness, "") for width, thickness in enough + others
    )
    return next(filter(None, (_reach(draft, reach.request) for draft in drafts)), None)


def _reach(draft: Draft, request: Request) -> Reach | None:
    """In one pass, with the first guesses of all that is automatic. None if the sizes do not fit together."""
    loaded = with_kept_generator(draft, request) or draft
    try:
        analysis = analysed(first_pass(Ledger(loaded.design())))
    except DesignError:
        return None
    ratings = [each for case in GUSTS for each in analysis.gusts.ratings[case]]
    # A dynamo's flange cannot grow, and nor can a bought machine's shaft.
    is_dynamo = draft.value("hub.kind") == "dynamo"
    ids = ("blade", "spoke", *["hub"] * is_dynamo)
    gusts = {id: min(each.wind_m_s for each in ratings if each.member.id == id) for id in ids}
    if is_dynamo or loaded.is_given(SHAFT):
        shafts = (each for found in analysis.support_ratings.values() for each in found if each.member.id == "shaft")
        gusts["shaft"] = min(each.wind_m_s for each in shafts) / FALLS_FIRST
    members = [member for member in analysis.on_top.members if member.id in gusts]
    tiring = list(lives(members, analysis.frame.states, analysis.yearly_ranges))
    years = {id: min((each.years for each in tiring if each.member.id == id), default=math.inf) for id in gusts}
    return Reach(draft, request, analysis, gusts, years)

"""Which parts to inspect for cracks, how often, and when to renew them, from each member's life at the site."""

from __future__ import annotations

import fnmatch
from collections.abc import Iterator

from virya_cad.calc.storm.demands import WANTED_YEARS
from virya_cad.calc.storm.life import Life
from virya_cad.drawings.assembly.items import sheet_key
from virya_cad.handbook.pack import Pack
from virya_cad.handbook.storms import stronger_design
from virya_cad.report.chapters.storm import life_of
from virya_cad.report.kit import Block, Heading, Notice, Prose, Table

INSPECTIONS_A_LIFE = 10  # ours: a life may be five times shorter than calculated, and is then still inspected twice
RENEWED_AT_SHARE = 0.5  # ours: of the life
LONGEST_INTERVAL_YEARS = 1.0  # ours: that of the other inspections
LEAST_PRACTICAL_YEARS = 5.0  # ours: a shorter life means lowering the tower more than twice a year
LISTED_UNDER_YEARS = WANTED_YEARS / RENEWED_AT_SHARE


def cracks(pack: Pack) -> Iterator[Block]:
    found = pack.calculation
    lives = sorted(found.analysis.lives.values(), key=lambda life: life.years)
    listed = [life for life in lives if life.years < LISTED_UNDER_YEARS]
    yield Heading("Cracks", 2)
    yield Prose(
        "Gusts tire the parts until they crack. A part's life is our estimate of the time until its first crack, if "
        "the rotor runs all year at this site. The real life may be several times shorter or longer. Inspect a part "
        f"{INSPECTIONS_A_LIFE}* times in its life, and at least once a year. Renew it after "
        f"{100 * RENEWED_AT_SHARE:.0f}* % of its life, even if it looks sound."
    )
    if listed:
        heads = ("Part", "Sheets", "What cracks it, and where", "Life", "Inspect every", "Renew after")
        yield Table("The parts that crack first*", heads, [_row(pack, life) for life in listed], "wlwrrr")
    yield Prose(
        "Clean the part, and look at all of it with a lens, above all at holes, welds and clamped edges. Take it "
        "apart where the place is hidden. A line of rust or of cracked paint may be a crack: test it with dye. Never "
        f"run the windmill with a cracked part. Every {'other ' * bool(listed)}part for which a life was calculated "
        f"lasts {LISTED_UNDER_YEARS:g} years or more. Inspect those every year, and have an engineer judge the whole "
        f"windmill after {WANTED_YEARS:g}* years."
    )
    if listed and listed[0].years < LEAST_PRACTICAL_YEARS:
        yield Notice("This is too often to be practical.", stronger_design(found))


def _row(pack: Pack, life: Life) -> tuple[str, ...]:
    parts = (part for part, _ in pack.assembly.quantities())
    own = (part for part in parts if any(fnmatch.fnmatchcase(part.id, each) for each in life.member.parts))
    sheets = pack.numbers(map(sheet_key, own))
    interval = min(life.years / INSPECTIONS_A_LIFE, LONGEST_INTERVAL_YEARS)
    spans = life.years, interval, RENEWED_AT_SHARE * life.years
    return life.member.name, sheets, _place(life), *map(life_of, spans)


def _place(life: Life) -> str:
    """The mode's own words, without those that explain the symbols of its formula."""
    return life.mode.what.partition(", ")[0].replace("throat a ", "throat ")

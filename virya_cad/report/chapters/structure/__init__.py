"""The chapter "From blade to tower": the loads, and what they do to each member."""

from __future__ import annotations

from collections.abc import Iterator

from virya_cad.calc.calculation import Calculation
from virya_cad.report.chapters.storm import TITLE as STORM
from virya_cad.report.chapters.structure.cases import cases, gyroscopic_factor, masses
from virya_cad.report.chapters.structure.free_body import free_body
from virya_cad.report.chapters.structure.members import fatigue, formulas, other_rules, overview
from virya_cad.report.chapters.structure.views import views
from virya_cad.report.kit import Block, Heading, Prose

TITLE = "From blade to tower"


def structure(calculation: Calculation) -> Iterator[Block]:
    analysis = calculation.analysis
    yield Heading(TITLE, new_page=True)
    yield Prose(
        "The reports calculate the spoke alone. This chapter is the project's own: it follows the load through each "
        f"member down to the {'ground' if analysis.tower else 'top of your own tower'}. Its stresses are those of "
        "steady winds, and are only a floor: a member that holds here may still give way in a gust. What the windmill "
        f"stands is under “{STORM}”. Yield stresses, and the rules of EN 1993 for steel and of "
        "EN 1995 for wood, are from memory: the texts were not at hand, and nothing here shows that the windmill "
        "meets a standard."
    )
    yield from views(analysis.frame, free_body(analysis))
    for section in (masses, cases, gyroscopic_factor, overview, formulas, fatigue, other_rules):
        yield from section(analysis)

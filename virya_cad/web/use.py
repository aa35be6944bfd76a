"""How much of its limit each member uses: as bars, and as colours for the model."""

from __future__ import annotations

import fnmatch
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

from virya_cad.calc.structure.member import Member
from virya_cad.checks.check import Check
from virya_cad.checks.scope import member_checks, name_of, use_of
from virya_cad.report.chapters.storm import TITLE as STORM
from virya_cad.report.kit import number

LONGEST_BAR = 2.0  # times the limit; a longer one is cut off
VERDICTS = {"warn": "▲ warns", "fail": "✖ fails"}
STEADY_ONLY = "Gusts load the members far more. A short bar does not mean that the member stands a storm."


@dataclass(frozen=True)
class Band:
    name: str
    colour: str


LOW, MIDDLE, HIGH = Band("under 50 %", "#6cc5dc"), Band("50 to 80 %", "#2b78c6"), Band("80 to 100 %", "#46288c")
BROKEN = {"warn": Band("over: warns", "#f0a202"), "fail": Band("over: fails", "#d7191c")}
NO_MEMBER = Band("no member", "#b4b4b4")


def band_of(check: Check) -> Band:
    use = use_of(check)
    return BROKEN.get(check.status, LOW if use < 0.5 else MIDDLE if use < 0.8 else HIGH)


def weakest_first(checks: Sequence[Check]) -> list[Check]:
    return sorted(member_checks(checks), key=lambda check: (check.status != "fail", -use_of(check)))


def part_colours(members: Sequence[Member], checks: Sequence[Check], ids: Sequence[str]) -> dict[str, str]:
    """By part id. A part of several members takes the worst."""
    parts = {
        f"structure.{member.id}": [id for each in member.parts for id in fnmatch.filter(ids, each)]
        for member in members
    }
    return {part: band_of(check).colour for check in reversed(weakest_first(checks)) for part in parts[check.id]}


def legend() -> str:
    bands = (LOW, MIDDLE, HIGH, *BROKEN.values(), NO_MEMBER)
    return " ".join(f'<span><b style="background:{band.colour}"></b>{band.name}</span>' for band in bands)


def bars(checks: Sequence[Check]) -> Iterator[str]:
    if not (listed := weakest_first(checks)):
        return
    fatigue = {check.id.partition(".")[2]: check for check in checks if check.id.startswith("fatigue.")}
    longest = min(max(1.1, *map(use_of, listed)), LONGEST_BAR)
    yield (
        '<section id="use"><h2>How much of its limit each member uses in steady wind</h2>'
        f'<p>{STEADY_ONLY}</p><p class="quiet">Each in its worst steady case, '
        f"with stress and limit in N/mm². Bars stop at {100 * LONGEST_BAR:.0f} %. Fatigue is that of steady "
        "yawing, and only warns. The report has the formulas under “From blade to tower”, and each member's gust and "
        f"life under “{STORM}”.</p>"
        f'<div class="wide"><table style="--limit:{100 / longest:.1f}%"><tr>'
        '<th>Member</th><th class="track"><span>100 %</span></th><th class="number">Used</th><th>Verdict</th>'
        '<th class="number">Stress / limit</th><th class="number">Fatigue</th></tr>'
    )
    for check in listed:
        bar = f"width:{100 * min(use_of(check) / longest, 1):.1f}%;background-color:{band_of(check).colour}"
        swing = fatigue.get(check.id.partition(".")[2])
        swings = f"{VERDICTS.get(swing.status, '')} {_percent(swing)}" if swing else ""
        yield (
            f'<tr class="{check.status}" title="{escape(check.message)}"><td>{escape(name_of(check))}</td>'
            f'<td class="track"><div style="{bar}"></div></td><td class="number">{_percent(check)}</td>'
            f'<td>{VERDICTS.get(check.status, "holds")}</td><td class="number">{number(check.value)} / '
            f'{number(check.limit)}</td><td class="number">{swings}</td></tr>'
        )
    yield "</table></div></section>"


def _percent(check: Check) -> str:
    return f"{100 * use_of(check):.0f} %"

"""Each member's stress against its limit: at a glance, in each case, and with the numbers put in."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from virya_cad.calc.settling.analysis import Analysis
from virya_cad.calc.storm.demands import WANTED_YEARS
from virya_cad.calc.structure.member import ENDLESS_SHARE, FAILS_ABOVE, LOAD_FACTOR
from virya_cad.calc.structure.verdict import Finding
from virya_cad.report.chapters.storm import TITLE as STORM
from virya_cad.report.chapters.storm import life_of
from virya_cad.report.chapters.structure.cases import case_name, when
from virya_cad.report.kit import MPA, NOTHING, Block, Formula, Heading, Prose, Table, number


def overview(analysis: Analysis) -> Iterator[Block]:
    judged = analysis.judged
    worst = sorted(map(judged.worst, judged.members), key=lambda found: found.severity, reverse=True)
    yield Heading("The members in the steady cases", 2)
    yield Prose(
        "A member's strength is its yield or buckling stress, or the resistance of a bolt, weld, bearing or wooden "
        f"joint. It fails above that strength divided by {LOAD_FACTOR:g}. Spoke and blade, and every member in the "
        "second opinion and the vane gust, are held against the strength itself: they warn above it, and fail above "
        f"{FAILS_ABOVE:g} times it unless their formula says otherwise. Stresses are nominal, on the net section. "
        f"The gusts and the stuck head are not in these tables: “{STORM}” rates each member in gusts."
    )
    rows = [(each.member.name, case_name(each.case), *_figures(each), _verdict(each)) for each in worst]
    heads = ("Member", "Governing case", "Stress", "Limit", "Used", "Verdict")
    yield Table(
        f"Every member in the steady cases, the weakest first ({MPA})", heads, rows, "llrrrl", bold_rows=_broken(worst)
    )
    found = [list(judged.in_each_case(member)) for member in judged.members]
    yield Table(
        f"Stress / limit in each case, from blade to tower ({MPA}). Another case may strain another place of a member",
        ("Member", *(case_name(each.case) for each in found[0])),
        [(row[0].member.name, *(" / ".join(_figures(each)[:2]) for each in row)) for row in found],
        "w" + "r" * len(found[0]),
    )


def formulas(analysis: Analysis) -> Iterator[Block]:
    yield Heading("The governing stress of each member", 2)
    yield Prose(
        "All numbers are in N and mm. F is a force, N one along the member and V one across it; M is a bending moment "
        "and T a torque. A is a section's area, and W its modulus. The subscripts f and e mean the flat way and on "
        "edge, t tension or twist, v shear, s a thread's section and n net of holes. Of the sizes, b is a width, h or "
        "t a thickness, l a length, d a diameter and a the throat of a weld."
    )
    yield from (formula(analysis.judged.worst(member)) for member in analysis.judged.members)


def formula(found: Finding) -> Formula:
    stress, what = found.mode.stress, found.mode.what
    values = {name: float(np.broadcast_to(each, stress.mpa.shape)[found.row]) for name, each in stress.values.items()}
    return Formula(
        f"{when(found.case)}: {what[0].lower()}{what[1:]}",
        "σ",
        stress.expression,
        values,
        found.stress,
        MPA,
        lead=f"{found.member.name},",
        remark=f"{_origin(found)} Used: {_figures(found)[2]}, so it {_verdict(found)}.",
    )


def fatigue(analysis: Analysis) -> Iterator[Block]:
    found = [each for member in analysis.judged.members if (each := analysis.judged.fatigue(member))]
    rows, weak = [], set()
    for each in found:
        endurance = each.mode.endurance
        assert endurance
        detail = endurance.detail_class
        origin = f"{ENDLESS_SHARE:g} × {detail:g}" if detail else f"2 × {number(endurance.range_mpa / 2)}"
        nominal, (stress, limit, use) = number(each.stress / endurance.notch), _figures(each)
        stress = stress if endurance.notch == 1 else f"{endurance.notch:g} × {nominal} = {stress}"
        life = analysis.lives.get(each.member.id)
        lasts = life_of(life.years) if life else NOTHING
        rows.append((each.member.name, each.mode.what, stress, f"{origin} = {limit}", use, lasts))
        if each.use > 1 or (life and life.years < WANTED_YEARS):
            weak.add(len(rows) - 1)
    if rows:
        yield Heading("Fatigue of the members", 2)
        yield Prose(
            "The range is that of one turn while the head yaws at its fastest. A factor before it is a hole's peak, "
            "or the share that a tightened bolt feels. Plain metal endures twice its fatigue limit, and a weld or "
            f"thread {ENDLESS_SHARE:g} times its detail class. A greater range warns. But gusts add larger ranges, so "
            "a member under its limit may still crack. Go by the last column: it gives the member's life in this "
            f"site's winds, at the place that cracks first. A member in bold warns, or lasts less than "
            f"{WANTED_YEARS:g} years. “{STORM}” has the lives of the other members too."
        )
        heads = ("Member", "Where", "Range", "Limit", "Used", "Life here")
        yield Table(f"Ranges of stress ({MPA})", heads, rows, "wwrrrr", bold_rows=frozenset(weak))


def other_rules(analysis: Analysis) -> Iterator[Block]:
    limits = analysis.all_limits
    rows = [
        (
            limit.what,
            number(limit.value),
            f"{'at least' if limit.is_least else 'at most'} {number(limit.limit)}",
            limit.unit,
            "holds" if limit.use <= 1 else "fails" if limit.fails else "warns",
        )
        for limit in limits
    ]
    frequencies = " and ".join(number(each) for each in analysis.column.frequencies)
    yield Heading("Rules that are no stress", 2)
    if analysis.tower:
        yield Prose(
            f"With the head on it and a rigid foundation, the tower first sways at {frequencies} Hz. That should meet "
            "neither the rotor's speed nor that times the number of blades, from the mean wind upwards."
        )
    broken = frozenset(index for index, limit in enumerate(limits) if limit.use > 1)
    yield Table("Other rules", ("Rule", "Value", "Limit", "Unit", "Verdict"), rows, "wrrll", bold_rows=broken)


def _figures(found: Finding) -> tuple[str, str, str]:
    stress = number(found.stress if found.stress >= 1 else round(found.stress, 2))
    return stress, number(found.limit), f"{100 * found.stress / found.limit:.0f} %"


def _verdict(found: Finding) -> str:
    return "fails" if found.stress > found.failing else "warns" if found.use > 1 else "holds"


def _broken(found: Sequence[Finding]) -> frozenset[int]:
    return frozenset(index for index, each in enumerate(found) if each.use > 1)


def _origin(found: Finding) -> str:
    """Of the limit."""
    strength = number(found.mode.strength, 4)
    if found.limit < found.mode.strength:
        return f"Limit: the strength {strength} / {LOAD_FACTOR:g} = {number(found.limit, 4)}."
    failing = f"{number(found.failing / found.mode.strength)} × {strength} = {number(found.failing, 4)}"
    return f"Limit: the strength itself, {strength}. It warns above that, and fails above {failing}."

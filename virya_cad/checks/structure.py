"""Every member from the blade to the tower, its fatigue, and the rules for head and tower as a whole."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.settling.analysis import Analysis
from virya_cad.calc.storm.life import LONGEST_YEARS
from virya_cad.calc.structure.member import Member
from virya_cad.calc.structure.verdict import Finding, Judged, Limit
from virya_cad.calc.tower.pipes import PIPES_KEY
from virya_cad.catalogue.rounding import up
from virya_cad.checks.check import Check, Status, at_least, at_most, skipped
from virya_cad.checks.cures import Settings
from virya_cad.checks.eased import eased_keys
from virya_cad.checks.generator import lighter_vanes
from virya_cad.checks.resizing import Lacks, Resizer
from virya_cad.checks.scope import OWN_TOWER
from virya_cad.checks.storm_words import duration, strengthened

MPA = "N/mm²"
NOT_OURS = "The tower is your own, and was not checked. Give its maker the sheet with the loads on its top"
WHEN = {
    "running": "running",
    "stopped": "stopped",
    "unloaded": "running without load",
    "short-circuit": "in a short circuit or under the brake",
    "storm": "furled in a steady storm",
    "vane-gust": "when a storm's gust lifts the vane",
    "raising": "while the tower is raised",
    "second-opinion": "by our second opinion of the running and stopped rotor",
}


def structure_checks(calculation: Calculation, resizer: Resizer) -> list[Check]:
    analysis = calculation.analysis
    judged = analysis.judged
    return [
        *(_member(calculation, judged.worst(member), resizer) for member in judged.members),
        *(_limit(calculation, limit, resizer) for limit in analysis.all_limits),
        *([] if analysis.tower else [skipped(OWN_TOWER, f"{NOT_OURS}.")]),
        *(_fatigue(calculation, found, resizer) for member in judged.members if (found := judged.fatigue(member))),
    ]


def _lacks(member: Member, judge: Callable[[Judged, Member], Finding | None]) -> Lacks:
    """A changed tower may have other pipes and joints, so each of the kind must then pass."""

    def lacks(analysis: Analysis) -> Sequence[str] | None:
        same = (each for each in analysis.judged.members if each.kind == member.kind)
        findings = (judge(analysis.judged, each) for each in same)
        return next((found.sizes for found in findings if found and found.use > 1), None)

    return lacks


def _member(calculation: Calculation, found: Finding, resizer: Resizer) -> Check:
    member, cure = found.member, ""
    if found.use > 1:
        cure = resizer.cure(
            found.sizes, _lacks(member, Judged.worst), _lighter(calculation, member), found.stress > found.failing
        )
        if found.case == "second-opinion" and (eased := [key for key in eased_keys(calculation) if "loads." in key]):
            cure = f"That case does not go by the file's low {' and '.join(eased)}. {cure}"
    what = f"{member.name}, {WHEN[found.case]}: {found.mode.what[0].lower()}{found.mode.what[1:]}"
    broken: Status = "warn" if found.stress <= found.failing else "fail"
    return at_most(f"structure.{member.id}", found.stress, found.limit, MPA, what, cure, broken)


def _fatigue(calculation: Calculation, found: Finding, resizer: Resizer) -> Check:
    member, cure = found.member, ""
    if found.use > 1:
        life = calculation.analysis.lives.get(member.id)
        lasting = f"At this site it lasts {duration(life.years if life else LONGEST_YEARS)}: look for cracks"
        # A stiffer spoke alone would pass more on to the parts beside it, so a published rotor is sized anew.
        source = calculation.design.sources.get(next(iter(found.sizes), ""))
        if member.in_rotor and source and source.kind == "published":
            cure = f"{lasting}. {strengthened(calculation)}"
        else:
            cure = (
                f"{lasting}. {resizer.cure(found.sizes, _lacks(member, Judged.fatigue), _lighter(calculation, member))}"
            )
    what = f"{member.name}, range as the turning rotor yaws: {found.mode.what[0].lower()}{found.mode.what[1:]}"
    return at_most(f"fatigue.{member.id}", found.stress, found.limit, MPA, what, cure, "warn")


def _limit(calculation: Calculation, limit: Limit, resizer: Resizer) -> Check:
    def lacks(analysis: Analysis) -> Sequence[str] | None:
        limits = [analysis.resonance] if limit.id == "resonance" else analysis.limits
        return next((each.sizes for each in limits if each.id == limit.id and each.use > 1), None)

    cure = ""
    if limit.use > 1:
        keys = (PIPES_KEY,) if limit.id == "resonance" else limit.sizes
        cure = f"{limit.consequence}. {resizer.cure(keys, lacks, list(_other_towers(calculation, limit)))}"
    judge = at_least if limit.is_least else at_most
    return judge(
        f"structure.{limit.id}",
        limit.value,
        limit.limit,
        limit.unit,
        limit.what,
        cure,
        "fail" if limit.fails else "warn",
    )


def _lighter(calculation: Calculation, member: Member) -> list[Settings]:
    """A lighter vane eases rotor and head. It hardly eases the tower's details, which storm and raising size."""
    tower = calculation.analysis.tower
    return [] if tower and any(member is each for each in tower.details) else list(lighter_vanes(calculation))[1::2]


def _other_towers(calculation: Calculation, limit: Limit) -> Iterator[Settings]:
    """With a longer top pipe, which is both higher and softer."""
    tower = calculation.layout.tower
    (size, length), *lower = ([float(each) for each in row] for row in tower.pipes)
    more = {"tip-height": [limit.limit - limit.value], "resonance": [0.15 * length, 0.5 * length]}.get(limit.id, [])
    for extra in (up(each, 100) for each in more):
        if calculation.design.tower.pipes_mm:
            walls = {"tower.walls_mm": calculation.design.tower.walls_mm}
            yield {PIPES_KEY: [[size, length + extra], *lower], **(walls if calculation.design.tower.walls_mm else {})}
        else:
            yield (
                {"tower.top_length_mm": length + extra}
                if tower.lattice
                else {"tower.height_mm": float(tower.height) + extra}
            )

"""The windmill that gives a builder's own generator the most energy."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby
from pathlib import Path

from virya_cad.calc.calculation import calculate
from virya_cad.catalogue.rounding import up
from virya_cad.checks.check import Check
from virya_cad.checks.scope import use_of
from virya_cad.design.loading import load_design
from virya_cad.errors import NoDesignError
from virya_cad.sizing.draft import Draft
from virya_cad.sizing.family import Request, family_draft, request_for
from virya_cad.sizing.generator_file import STICKING, OwnGenerator, read_generator
from virya_cad.sizing.rotor import Stopped
from virya_cad.sizing.screening import Candidate, candidates, sticking_torque
from virya_cad.sizing.windmill import Sized, first_that_passes, refuse_bad_options, strengthened

# All ours.
MOST_TRIES, MOST_FAILURES_OF_A_RATIO, RUNNERS_UP = 24, 1, 4
SHAFT_POWER = 3.5  # a shaft's stress grows with about this power of the rotor's diameter
OF_STRENGTH = ("strength.", "structure.", "fatigue.")
TOLERATED = ("structure.resonance",)  # the tower's, which a user can change by itself
REASONS = {
    "matching.heat": "the generator would overheat",
    "matching.torque": "the generator would be overloaded",
    "matching.short-circuit": "a short circuit would not stop it",
    "matching.stall": "the generator would stall it",
    "matching.charging-stall": "the generator would stall it",
    "matching.start": "it would seldom start",
    "matching.power": "the generator would hardly load it",
    "matching.table": "it would run beyond the generator's table",
}


@dataclass(frozen=True)
class Chosen:
    sized: Sized
    generator: OwnGenerator
    others: tuple[tuple[Candidate, str], ...]  # each with the reason why it was not taken


def size_for_generator(
    path: Path,
    like: str,
    file: Path,
    diameter_m: float | None = None,
    blades: int | None = None,
    ratio: float | None = None,
    content: str | None = None,
) -> Chosen:
    """A diameter or a ratio that is given is kept. Raises NoDesignError if nothing passes."""
    request = replace(request_for(calculate(load_design(like)), diameter_m, blades, ratio), has_own_generator=True)
    family = family_draft(request, str(path), path.stem)
    refuse_bad_options(family, request)
    generator = read_generator(file, family, content)
    listed = candidates(family, request, generator, diameter_m, ratio)
    refused: dict[Candidate, Stopped] = {}
    usable = (each for each in listed if not each.rank[0] and each.energy_kwh > 0)
    for _, alike in groupby(usable, lambda each: len(each.concerns)):
        if found := _best_of(list(alike), partial(_sized, path, request, generator), refused):
            best, plain = found
            known = len(_added(plain, best))
            strong = strengthened(*_family(path, request, generator, best), partial(_adds_at_most, known, best))
            return Chosen(strong or plain, generator, tuple(_others(best, listed, refused)))
        if any(error.shaft_use for error in refused.values()):  # what is left does not suit the generator
            break
    raise NoDesignError(_why_none(request, generator, listed, refused))


def _best_of(
    waiting: list[Candidate], size: Callable[[Candidate], Sized], refused: dict[Candidate, Stopped]
) -> tuple[Candidate, Sized] | None:
    """The first that adds no warning to those of its estimate, or else the one that adds fewest."""
    failures, spare = Counter[float](), list[tuple[Candidate, Sized]]()
    while waiting and len(refused) < MOST_TRIES:
        best = waiting.pop(0)
        try:
            sized = size(best)
            if not (added := _added(sized, best)):
                return best, sized
            spare.append((best, sized))
            shaft = max((use_of(check) for check in added if check.id.endswith(".shaft")), default=0)
            refused[best] = Stopped(_reason(added[0]), 4, shaft_use=shaft)
            failures[best.ratio] += any(check.id not in REASONS and not check.id.endswith(".shaft") for check in added)
        except Stopped as error:
            refused[best] = error
            failures[best.ratio] += not error.shaft_use
        waiting = [each for each in waiting if _has_hope(each, best, refused[best], failures)]
    return min(spare, key=lambda each: (len(_added(each[1], each[0])), -each[0].energy_kwh), default=None)


def _sized(path: Path, request: Request, generator: OwnGenerator, candidate: Candidate) -> Sized:
    return first_that_passes(*_family(path, request, generator, candidate))


def _adds_at_most(count: int, candidate: Candidate, sized: Sized) -> bool:
    return len(_added(sized, candidate)) <= count


def _family(path: Path, request: Request, generator: OwnGenerator, candidate: Candidate) -> tuple[Draft, Request]:
    request = replace(request, diameter_mm=round(1000 * candidate.diameter_m, 3), ratio=candidate.ratio)
    draft: Draft = generator.put_into(family_draft(request, str(path), path.stem))
    if STICKING not in draft.choices:
        draft = draft.sized(STICKING, sticking_torque(generator), "guessed from the shaft; measure yours")
    if candidate.fastest_ratio > candidate.ratio:
        why = "the generator lets it run so fast in the rated wind"
        draft = draft.sized("loads.running_tip_speed_ratio", up(candidate.fastest_ratio, 0.05), why)
    return draft, request


def _added(sized: Sized, candidate: Candidate) -> list[Check]:
    """Warnings of the load or of strength that its estimate did not have."""
    known = {check.id for check in candidate.concerns}
    warned = (check for check in sized.checks if check.status == "warn" and check.id not in (*known, *TOLERATED))
    return [check for check in warned if check.id in REASONS or check.id.startswith(OF_STRENGTH)]


def _has_hope(other: Candidate, tried: Candidate, error: Stopped, failures: Counter[float]) -> bool:
    if error.shaft_use and other.ratio >= tried.ratio:
        return bool(other.diameter_m < tried.diameter_m * error.shaft_use ** (-1 / SHAFT_POWER))
    if error.shaft_use:  # a slower rotor is heavier, but its gyroscopic moment is smaller
        return bool(other.diameter_m < 1.1 * tried.diameter_m * error.shaft_use ** (-1 / SHAFT_POWER))
    return (
        other.ratio != tried.ratio
        or failures[other.ratio] < MOST_FAILURES_OF_A_RATIO
        or other.diameter_m < 0.85 * tried.diameter_m
    )


def _reason(check: Check) -> str:
    return REASONS.get(check.id, f"{check.id} would warn")


def _others(
    best: Candidate, listed: list[Candidate], refused: dict[Candidate, Stopped]
) -> Iterator[tuple[Candidate, str]]:
    """The next two that would give more, and then the best of those that give less, each of another ratio."""
    larger = sorted(
        (each for each in listed if each.energy_kwh > best.energy_kwh and (each.concerns or each in refused)),
        key=lambda each: (each.ratio != best.ratio, each.energy_kwh),
    )
    for each in larger[:2]:
        error = refused.get(each)
        yield (
            each,
            ("its shaft is too weak" if error.shaft_use else str(error).partition(". ")[0])
            if error
            else _reason(each.concerns[0]),
        )
    smaller = {
        each.ratio: each for each in reversed(listed) if each.rank > best.rank and each.energy_kwh < best.energy_kwh
    }
    for each in sorted(smaller.values(), key=lambda each: each.rank)[:RUNNERS_UP]:
        yield each, "less energy" + "".join(f"; {_reason(check)}" for check in each.concerns[:1])


def _why_none(
    request: Request, generator: OwnGenerator, listed: list[Candidate], refused: dict[Candidate, Stopped]
) -> str:
    start = f"No windmill like {request.model.design.stem} suits this generator."
    if weak := [each for each, error in refused.items() if error.shaft_use]:
        tried = min(weak, key=lambda each: each.diameter_m)
        least = min(each.diameter_m for each in listed if each.rank[:2] == tried.rank[:2])
        return (
            f"{start} Its shaft of {generator.shaft:g} mm is too weak for any rotor that could drive it. The smallest "
            f"such rotor has {least:g} m, and one of {tried.diameter_m:g} m takes {refused[tried].shaft_use:.1f} times "
            "the shaft's limit. Take a generator with a thicker shaft, or drive this one from the ground, as virya-3.4 "
            "drives its pump."
        )
    if refused:
        return f"{start} The limit: {max(refused.values(), key=lambda error: error.progress)}. Try another family."
    reason = (
        _reason(max(listed[0].concerns, key=lambda check: check.status == "fail"))
        if listed and listed[0].concerns
        else "it gives no power"
    )
    return f"{start} With the best rotor, {reason}. Check its figures, or try a family of faster or slower rotors."


def runners_up(chosen: Chosen) -> Iterator[str]:
    found = chosen.sized.calculation.matching
    assert found
    rotor = chosen.sized.calculation.rotor
    yield "Runners-up, by a quicker estimate:"
    rows = [(rotor.diameter_m, rotor.tip_speed_ratio, found.yearly_energy_kwh, found.max_output_power_w, "chosen")]
    rows += [(each.diameter_m, each.ratio, each.energy_kwh, each.power_w, why) for each, why in chosen.others]
    yield f"  {'Diameter':>8}  {'λ':>5}  {'kWh a year':>10}  {'Most W':>7}"
    yield from (
        f"  {size:>6.2f} m  {ratio:>5g}  {kwh:>10.0f}  {watts:>7.0f}  {why}" for size, ratio, kwh, watts, why in rows
    )

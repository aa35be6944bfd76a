"""Takes each size that is ours to choose to the lightest stock size that clears every verdict."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any

from virya_cad.calc.head.arm import thinnest_rear_pipe
from virya_cad.calc.head.pin import BORE, FRONT, HOUSING, PIN, REAR
from virya_cad.calc.ledger import Ledger, Settled
from virya_cad.calc.settling.analysis import Analysis, analysed
from virya_cad.calc.settling.draft import draft, with_new_tower
from virya_cad.calc.settling.steps import PLATE, all_steps, pipe_steps, steps_of
from virya_cad.calc.settling.storm_demands import rotor_demands, storm_demands
from virya_cad.calc.structure.blade_members import spoke_keys
from virya_cad.calc.structure.verdict import Demand, Judged, Limit
from virya_cad.calc.tower.ground import ground_limits
from virya_cad.calc.tower.lattice_sizes import CLAMP_LENGTH, FOOT_WIDTH, LEG
from virya_cad.calc.tower.members import tip_height
from virya_cad.calc.tower.pipes import pipe_key
from virya_cad.catalogue.rounding import down, up
from virya_cad.design.schema import Design
from virya_cad.errors import DesignError

LIGHTENED = (FRONT, REAR, PIN, PLATE)  # the other first guesses are least sizes for making, and only grow
MOST_ROUNDS, MOST_TRIAL_PASSES = 24, 12  # the rounds are for each kind of demand
MOST_FREED_PASSES = 60
TOWER_PASS = 0.25  # about what a pass over the tower alone costs
SHORT_OF_IT = 0.96  # each step aims a little low, so that none passes the lightest size that would do
LATTICE_STEP, DETAIL_HASTE = 1.3, 0.002
WIDEST_FOOT, ROOMY_FOOT_MM = 1.3, 2000  # times its usual width, where that is large: longer braces only add weight
SECOND_BEST_STEP = 1.15  # of a size whose effect is not known
LONGEST_HOUSING = 20  # in pins
LONGEST_OVERLAP = 1 / 8  # of the rotor's diameter
STIFFER_TOWERS = 3  # so many larger sets of pipes are tried against resonance
OTHER_FEET = (0.85, 0.7, 1.3, 1.85, 0.55)  # then these shares of a lattice's foot
SOFTER_TOWERS = (1.15, 1.3, 1.5, 1.8)  # and then these multiples of the top pipe's length
TOP_LENGTH = "tower.top_length_mm"
MAIN_TOWER_KEYS = (LEG, FOOT_WIDTH, CLAMP_LENGTH)  # they shape the lattice
WHY = "the lightest stock size that clears its loads"


@dataclass
class Settling:
    """`blocked` has each size that could not grow, with the key that stood in its way."""

    design: Design
    sizes: dict[str, Settled]
    analysis: Analysis
    blocked: dict[str, str] = field(default_factory=dict)
    passes_left: float = math.inf
    rounds: Counter[object] = field(default_factory=Counter)
    first: Ledger | None = None  # of the first guesses

    def take(self, values: Mapping[str, Any], why: str = WHY) -> DesignError | None:
        """Unless they are refused."""
        sizes = self.sizes | {key: Settled(value, why) for key, value in values.items()}
        self.passes_left -= 1
        try:
            lower = None
            if all(key.startswith("tower.") and key != pipe_key(1) for key in values):  # the head stays as it is
                lower = with_new_tower(self.analysis.draft, self.analysis.draft.ledger.resettled(sizes, "tower."))
            self.analysis = (
                replace(self.analysis, draft=lower) if lower else analysed(draft(Ledger(self.design, sizes)))
            )
            self.passes_left += (1 - TOWER_PASS) * bool(lower)
        except DesignError as refusal:
            return refusal
        self.sizes = sizes
        return None

    def take_first(self, options: Mapping[str, Sequence[Any]]) -> None:
        """Of each key's values, the first that fits."""
        if not options or not self.take({key: values[0] for key, values in options.items()}):
            return
        for key, values in options.items():
            for value in values:
                if not (refusal := self.take({key: value})):
                    break
            else:
                self.blocked[key] = refusal.key if refusal else key


def settle(
    design: Design, start: Mapping[str, Any] | None = None, passes: float = math.inf, with_details: bool = True
) -> Settling:
    """`start` gives least values for keys that are `"auto"`. Raises DesignError if the first guesses do not fit.

    A trial that asks only about rotor and head may leave the tower's details at their first guesses.
    """
    sizes = {key: Settled(value, WHY) for key, value in (start or {}).items()}
    try:
        found = Settling(design, sizes, analysed(draft(Ledger(design, sizes))), {}, passes)
    except DesignError as refusal:
        if passes < math.inf or not (beside := _beside_settled_sizes(design, refusal.key, start, with_details)):
            raise
        return beside
    found.first = found.analysis.draft.ledger
    found.take_first({key: values for key, values in _lighter(found.analysis) if key not in sizes})
    found.blocked.clear()
    _strengthen(found, with_details=False)
    _detune(found, with_details=False)
    if not with_details:
        return found
    is_calm = found.analysis.tower and found.analysis.resonance.use <= 1
    _strengthen(found)
    if is_calm:  # the details' mass may have undone that
        _detune(found)
    _trim(found, start or {})
    return found


def _beside_settled_sizes(
    design: Design, key: str, start: Mapping[str, Any] | None, with_details: bool
) -> Settling | None:
    """A stated size that does not fit the first guesses may fit what the loads make of them."""
    if design.values().get(key) is None:
        return None
    try:
        free = settle(design.changed({key: None}), start, MOST_FREED_PASSES, with_details)
        return resettle(design, free.sizes, free.blocked, math.inf, with_details)
    except (DesignError, ValueError):
        return None


def resettle(
    design: Design,
    sizes: Mapping[str, Settled],
    blocked: Mapping[str, str],
    passes: float = MOST_TRIAL_PASSES,
    with_details: bool = True,
) -> Settling:
    """For a trial, which must be quick: it goes on from the sizes of a like design, and only raises them."""
    found = Settling(design, dict(sizes), analysed(draft(Ledger(design, sizes))), dict(blocked), passes)
    _strengthen(found, with_details)
    return found


def is_stepped(ledger: Ledger, key: str) -> bool:
    """Whether the walk itself may change it."""
    return key == TOP_LENGTH or steps_of(ledger.stock, key) is not None


def demands(analysis: Analysis, with_details: bool = True) -> Iterator[Demand]:
    yield from _main_demands(analysis)
    yield from _lattice_demands(analysis)
    yield from _detail_demands(analysis) if with_details else ()


def _of_limits(limits: Sequence[Limit]) -> Iterator[Demand]:
    for limit in limits:  # a longer overlap alone does not move the inner bolt
        yield Demand(limit.sizes[:1] if limit.id == "wood-end" else limit.sizes, limit.use, limit.power)


def _rigging_demands(analysis: Analysis) -> Iterator[Demand]:
    """These are no verdicts: they only choose the lift that asks least of the tower."""
    yield from analysis.tower.rigging_demands() if analysis.tower else ()


def _lattice_demands(analysis: Analysis) -> Iterator[Demand]:
    """Its bars need room for each other and add to their own loads, so they grow in small steps."""
    if (tower := analysis.tower) and tower.bars:
        asked = (
            *Judged(tower.bars, analysis.frame.states).demands,
            *storm_demands(analysis, tower.bars),
            *tower.stuck_demands(tower.bars),
            *_of_limits(tower.main_limits),
        )
        yield from (each._replace(use=min(each.use, LATTICE_STEP**each.power)) for each in asked)


def _detail_demands(analysis: Analysis) -> Iterator[Demand]:
    if tower := analysis.tower:
        yield from Judged(tower.details, analysis.frame.states).demands
        yield from tower.stuck_demands(tower.standing_details)
        yield from storm_demands(analysis, tower.details)
        yield from _of_limits((*tower.detail_limits, *ground_limits(tower.ground_in_gusts)))


def _main_demands(analysis: Analysis) -> Iterator[Demand]:
    """With those of the checks that follow the reports, of a vane that would jam under its stops, and of the cable."""
    tower = analysis.tower
    yield from analysis.on_top.demands
    yield from Judged((analysis.housing, *(tower.pipes if tower else ())), analysis.frame.states).demands
    yield from storm_demands(analysis, (*analysis.on_top.members, analysis.housing, *(tower.pipes if tower else ())))
    yield from rotor_demands(analysis)
    yield from _of_limits((*analysis.head_limits, tip_height(analysis.column)))
    yield from tower.stuck_demands(tower.pipes) if tower else ()
    ledger, head = analysis.draft.ledger, analysis.draft.layout.head
    if all(map(ledger.is_free, (REAR, "vane.strip_thickness_mm"))) and head.vane.thickness > head.arm.strip_thickness:
        yield Demand(
            (REAR,), thinnest_rear_pipe(ledger.stock, head.vane.thickness) / float(head.pivot.rear.diameter), 1
        )
    if (wired := analysis.draft.circuit) and wired.pin_bore_mm and ledger.is_free(BORE):
        yield Demand((BORE,), wired.wanted_bore_mm / wired.pin_bore_mm, 1)
    spoke, fixings = spoke_keys(analysis.draft.layout.rotor), analysis.draft.fixings
    for loads in analysis.draft.running:
        yield from (Demand(spoke, use, 2) for use in loads.spoke_uses)
        yield Demand(("blade.thickness_mm",), loads.blade_stress_mpa / loads.allowable_blade_mpa, 1)
    yield Demand(("hub.shaft_diameter_mm",), fixings.shaft_stress_mpa / fixings.allowable_shaft_mpa, 3)
    if fixings.bolt_shear_mpa and fixings.allowable_bolt_mpa:
        yield Demand(("blade.bolt",), fixings.bolt_shear_mpa / fixings.allowable_bolt_mpa, 2)


def _lighter(analysis: Analysis) -> Iterator[tuple[str, list[Any]]]:
    ledger, head, asked = analysis.draft.ledger, analysis.draft.layout.head, list(_main_demands(analysis))
    for key in filter(ledger.is_free, LIGHTENED):
        now, share = ledger.value(key), max(each.use ** (1 / each.power) for each in asked if each.sizes[:1] == (key,))
        least = max(
            SHORT_OF_IT * share * now, thinnest_rear_pipe(ledger.stock, head.vane.thickness) if key == REAR else 0
        )
        if lighter := [value for value in all_steps(ledger.stock)[key].at_least(least) if value < now]:
            yield key, lighter


def _trim(found: Settling, kept: Mapping[str, Any]) -> None:
    """A detail that grew beside a neighbour which was still too weak may have grown too far."""
    analysis, details = found.analysis, list(_detail_demands(found.analysis))
    asked = [*demands(analysis, with_details=False), *details]
    ledger, lighter = analysis.draft.ledger, dict[str, Any]()
    for key in {each.sizes[0] for each in details if each.sizes} - {*MAIN_TOWER_KEYS, *kept}:
        steps, is_own = steps_of(ledger.stock, key), key.startswith("tower.") and not key.startswith("tower.pipe_")
        if steps and is_own and key in found.sizes and ledger.is_free(key):
            now = steps.size_of(ledger.value(key))
            share = max(each.use ** (1 / each.power) for each in asked if each.sizes[:1] == (key,))
            value = steps.at_least(min(max(share * now, steps.size_of(ledger.first_guesses[key])), now))[:1]
            lighter |= {key: value[0]} if value and steps.size_of(value[0]) < now else {}
    trial = replace(found, blocked=dict(found.blocked), rounds=found.rounds - Counter({_detail_demands: MOST_ROUNDS}))
    if lighter and not trial.take(dict(sorted(lighter.items()))):
        _strengthen(trial)
        if unmet(trial.analysis) <= sum(each.use > 1 + 1e-9 for each in asked) and (
            trial.analysis.resonance.use <= 1 or analysis.resonance.use > 1
        ):
            found.analysis, found.sizes, found.blocked = trial.analysis, trial.sizes, trial.blocked


def _strengthen(found: Settling, with_details: bool = True) -> None:
    """Each kind waits for those before it: a pipe that is still too limp leans, and asks too much of what is below."""
    kinds = [_rigging_demands, _main_demands, _lattice_demands, *[_detail_demands] * with_details]
    while found.passes_left > 0:
        asking = ((kind, _growth(found, kind(found.analysis))) for kind in kinds if found.rounds[kind] < MOST_ROUNDS)
        kind, factors = next((each for each in asking if each[1]), (None, {}))
        if kind is None:
            return
        ledger = found.analysis.draft.ledger
        found.rounds = found.rounds + Counter([kind])
        if kind is _detail_demands:  # what overshoots is trimmed later, so these take bolder steps
            least = 1 + DETAIL_HASTE * found.rounds[kind] ** 2
            factors = {key: max(factor / SHORT_OF_IT, least) for key, factor in factors.items()}
        found.take_first({key: _larger(ledger, key, factor) for key, factor in factors.items()})


def _growth(found: Settling, asked: Iterator[Demand]) -> dict[str, float]:
    factors: dict[str, float] = {}
    can_grow = cache(partial(_can_grow, found))
    for demand in (each for each in asked if each.use > 1 + 1e-9):
        if key := next(filter(can_grow, demand.sizes), None):
            factor = demand.use ** (1 / demand.power) if key == demand.sizes[0] else SECOND_BEST_STEP
            factors[key] = max(factors.get(key, 0), SHORT_OF_IT * factor)
    return factors


def _can_grow(found: Settling, key: str) -> bool:
    ledger = found.analysis.draft.ledger
    return key not in found.blocked and ledger.is_free(key) and bool(_larger(ledger, key, 1))


def _larger(ledger: Ledger, key: str, factor: float) -> list[Any]:
    steps, now = steps_of(ledger.stock, key), ledger.value(key)
    limits = {
        HOUSING: LONGEST_HOUSING * ledger.value(PIN),
        "blade.overlap_mm": down(LONGEST_OVERLAP * ledger.design.rotor.diameter_mm, 10),
        FOOT_WIDTH: up(max(WIDEST_FOOT * ledger.first_guesses.get(FOOT_WIDTH, 0), ROOMY_FOOT_MM), 10),
    }
    if steps and (longest := limits.get(key)):
        return [min(value, longest) for value in steps.above(now, factor)] if now < longest else []
    return steps.above(now, factor) if steps else []


def _detune(found: Settling, with_details: bool = True) -> None:
    """Keeps the lightest tower unless another is free of resonance, and as sound."""
    first = found.analysis
    if first.tower is None or first.resonance.use <= 1:
        return
    broken = unmet(first, with_details)
    for values in _other_towers(first):
        trial = replace(found, blocked=dict(found.blocked))
        if trial.take(values, "the nearest size with which the rotor does not shake the tower"):
            continue
        if trial.analysis.resonance.use <= 1:
            _strengthen(trial, with_details)
        if trial.analysis.resonance.use <= 1 and unmet(trial.analysis, with_details) <= broken:
            found.analysis, found.sizes, found.blocked = trial.analysis, trial.sizes, trial.blocked
            return


def unmet(analysis: Analysis, with_details: bool = True) -> int:
    return sum(each.use > 1 + 1e-9 for each in demands(analysis, with_details))


def _other_towers(analysis: Analysis) -> Iterator[dict[str, float]]:
    """Stiffer ones with larger pipes, then a narrower or wider lattice, and then softer ones with a longer top pipe."""
    ledger, pipes = analysis.draft.ledger, analysis.draft.layout.tower.pipes
    keys = [pipe_key(row) for row in range(1, len(pipes) + 1)]
    if ledger.is_free(keys[0]):
        larger = [pipe_steps(ledger.stock).at_least(ledger.value(key) + 1)[:STIFFER_TOWERS] for key in keys]
        yield from (dict(zip(keys, values, strict=True)) for values in zip(*larger, strict=False))
    if ledger.is_free(FOOT_WIDTH):
        yield from ({FOOT_WIDTH: up(share * ledger.value(FOOT_WIDTH), 10)} for share in OTHER_FEET)
    if ledger.is_free(TOP_LENGTH):
        yield from ({TOP_LENGTH: up(longer * float(pipes[0][1]), 100)} for longer in SOFTER_TOWERS)

"""Finds the sizes with which a member would pass, by letting the loads choose those that the design states."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.ledger import Settled
from virya_cad.calc.settling.analysis import Analysis
from virya_cad.calc.settling.loop import WHY, Settling, resettle, settle
from virya_cad.calc.settling.restating import settle_stated
from virya_cad.calc.settling.steps import steps_of
from virya_cad.calc.storm.demands import FAILS_UNDER_YEARS
from virya_cad.calc.storm.life import lives
from virya_cad.calc.structure.blade_members import spoke_keys
from virya_cad.calc.tower.lattice_sizes import FOOT_WIDTH, LEG, TOP_WIDTH
from virya_cad.calc.tower.line_shaft import SPAN
from virya_cad.calc.tower.pipes import PIPES_KEY
from virya_cad.checks.cures import NOT_TRIED, Settings, written
from virya_cad.design.sources import SIZED_BY_NEW
from virya_cad.errors import DesignError

MOST_TOWER_PASSES = 24
SHAPING = (PIPES_KEY, "tower.height_mm", "tower.top_length_mm", LEG, TOP_WIDTH, FOOT_WIDTH)
MOST_STEPS = 4
MOST_IN_THE_WAY = 4  # further stated sizes that may have to give way

# None where the check passes, and else the keys that would ease it.
Lacks = Callable[[Analysis], Sequence[str] | None]


def _is_below(settings: Settings) -> bool:
    """Whether they are a cure for the tower, or for the shaft in it."""
    return any(key.startswith("tower.") or key == SPAN for key in settings)


def _cracks_soon(analysis: Analysis) -> bool:
    found = lives(analysis.on_top.members, analysis.frame.states, analysis.yearly_ranges)
    return any(life.years < FAILS_UNDER_YEARS for life in found)


class Resizer:
    """It keeps each trial, since several checks often ask for the same one."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation, self._given = calculation, calculation.design.values()
        self._trials: dict[str, Settling | DesignError | None] = {}

    def cure(self, keys: Sequence[str], lacks: Lacks, others: Sequence[Settings] = (), fails: bool = False) -> str:
        """Whose the sizes are, and the first change after which nothing `lacks`: of `keys`, and then of `others`."""
        stated = list(dict.fromkeys(self._stated(keys)))
        if not self._calculation.tries_cures:
            return ". ".join([*self._whose(stated[:1]), NOT_TRIED])
        freed = (self._freed(key, lacks) for key in stated)
        hopeful = (
            each
            for each in others
            if isinstance(trial := self._trial(each, {}), Settling) and lacks(trial.analysis) is None
        )
        # A size that is far too weak can outlast a trial's passes.
        own = {size.key for size in self._calculation.sizes if size.source == "user"}
        automatic = (self._auto(key) for key in stated[:1] if key in own)
        tries = filter(None, chain(islice(freed, 1), self._stepped(stated[:fails]), freed, hopeful, automatic))
        settings = self._first_sound(each for each in tries if self._cures(each, lacks))
        cure = f"This cures it: {written(settings)}" if settings else "No stock size was found that cures it"
        return ". ".join([*self._whose(stated[:1]), cure])

    def _cures(self, settings: Settings, lacks: Lacks) -> bool:
        """Calculated from the start, as it will be for the user."""
        name = repr(settings)
        if name not in self._trials:
            try:
                self._trials[name] = settle_stated(
                    self._calculation.design.changed(settings), with_details=_is_below(settings)
                )
            except (DesignError, ValueError):
                self._trials[name] = None
        return isinstance(trial := self._trials[name], Settling) and lacks(trial.analysis) is None

    def _first_sound(self, cures: Iterator[Settings]) -> Settings | None:
        """A stiffer spoke passes more on to the parts beside it, which may then crack within a week.

        Such a cure is the last resort, and only for a design whose life fails already.
        """
        cracking = []
        for settings in cures:
            trial = self._trials[repr(settings)]
            if isinstance(trial, Settling) and not _cracks_soon(trial.analysis):
                return settings
            cracking.append(settings)
        return cracking[0] if cracking and _cracks_soon(self._calculation.analysis) else None

    def _stepped(self, keys: Sequence[str]) -> Iterator[Settings]:
        """A spoke that clears every verdict may be too stiff, so thinner ones are tried too, the thickest first."""
        ledger = self._calculation.analysis.draft.ledger
        for key in (key for key in keys if key in spoke_keys(self._calculation.layout.rotor)):
            steps = steps_of(ledger.stock, key)
            larger = steps.at_least(ledger.value(key) + 1e-6) if steps else []
            yield from ({key: size} for size in reversed(larger[:MOST_STEPS]))

    def _stated(self, keys: Sequence[str]) -> Iterator[str]:
        """In place of an automatic size, the stated one that kept it from growing."""
        ledger = self._calculation.analysis.draft.ledger
        for key in (self._calculation.blocked.get(key, key) for key in keys):
            if key in self._given and ledger.value(key) is not None and not ledger.is_free(key):
                yield key

    def _whose(self, keys: Sequence[str]) -> Iterator[str]:
        for size in (size for size in self._calculation.sizes if size.key in keys):
            if size.source == "published":
                yield f"The size {size.key} is Kragten's ({size.note})"
            elif size.note == SIZED_BY_NEW:
                yield f"`virya new` chose {size.key}, and the loads now ask for more"

    def _freed(self, key: str, lacks: Lacks) -> Settings | None:
        ledger = self._calculation.analysis.draft.ledger
        steps = steps_of(ledger.stock, key)
        start = {key: larger[0]} if steps and (larger := steps.above(ledger.value(key), 1)) else {}
        freed, sized = [key], [key]
        for _ in range(MOST_IN_THE_WAY + 1):
            trial = self._trial({name: value for each in freed for name, value in self._auto(each).items()}, start)
            blockers = [trial.key] if isinstance(trial, DesignError) else []
            if isinstance(trial, Settling):
                if (lacking := lacks(trial.analysis)) is None:
                    return {
                        name: value for each in freed for name, value in self._found(each, each in sized, trial).items()
                    }
                blockers = [*(trial.blocked.get(each, "") for each in (*freed, *lacking)), *lacking[:1]]
                sized += lacking[:1]
            blockers = [each for each in blockers if self._given.get(each) is not None and each not in freed]
            if not blockers:
                break
            freed.append(blockers[0])
        return None

    def _auto(self, key: str) -> dict[str, Any]:
        """A tower keeps its height."""
        if key != PIPES_KEY:
            return {key: None}
        tower = self._calculation.layout.tower
        kept = (
            {"tower.top_length_mm": float(tower.pipes[0][1])}
            if tower.lattice
            else {"tower.height_mm": float(tower.height)}
        )
        return {key: None, "tower.walls_mm": None, **kept}

    def _found(self, key: str, is_sized: bool, trial: Settling) -> dict[str, Any]:
        source = self._calculation.design.sources.get(key)
        is_auto = key != PIPES_KEY and (not is_sized or (source is not None and source.note == SIZED_BY_NEW))
        walls = {"tower.walls_mm": None} if key == PIPES_KEY and self._given["tower.walls_mm"] else {}
        return {key: None if is_auto else trial.analysis.draft.ledger.value(key), **walls}

    def _trial(self, settings: Settings, start: Settings) -> Settling | DesignError | None:
        name = repr((settings, start))
        if name not in self._trials:
            try:
                self._trials[name] = self._settled(settings, start)
            except DesignError as refusal:
                self._trials[name] = refusal
            except ValueError:
                self._trials[name] = None
        return self._trials[name]

    def _settled(self, settings: Settings, start: Settings) -> Settling:
        """A tower's frequency depends on every size, so a change of its shape is settled anew."""
        design, blocked = self._calculation.design.changed(settings), self._calculation.blocked
        if any(key in SHAPING for key in settings):
            return settle(design, start, MOST_TOWER_PASSES)
        sizes = self._calculation.analysis.draft.ledger.settled_sizes()
        sizes |= {key: Settled(value, WHY) for key, value in start.items()}
        return resettle(
            design,
            sizes,
            {key: by for key, by in blocked.items() if by not in settings},
            with_details=_is_below(settings),
        )

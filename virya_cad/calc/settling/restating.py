"""Lets a size be stated at the value that `"auto"` chose, and nothing else move.

Settling is a walk, and a size that is held from its first step sends it another way. So the user's own sizes are
left free at first, and only those that then come out otherwise are held.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from virya_cad.calc.ledger import Ledger
from virya_cad.calc.settling.analysis import analysed
from virya_cad.calc.settling.draft import draft
from virya_cad.calc.settling.loop import Settling, is_stepped, settle
from virya_cad.design.schema import Design
from virya_cad.errors import DesignError

# How the keys begin that can steer the walk, in the order in which the loads pass through their parts.
LOAD_PATH = (
    *("blade.", "spoke.", "hub.", "generator.", "transmission.", "bracket.", "vane.", "arm.", "head.", "tower."),
    *("matching.battery_v", "matching.loaded_volts_per_rpm", "wiring."),  # the cable must pass the head pin
)
WISHES = ("head.rated_wind_m_s", "head.yaw_curve")  # left out they are results, but stated they choose the vane
MOST_HELD_SINGLY = 6  # each costs two walks
SAME = 1e-6  # a share, which allows for the digits that are printed

Held = frozenset[str]


def settle_stated(design: Design, with_details: bool = True) -> Settling:
    """Raises DesignError if the design's sizes do not fit together."""
    walks = Walks(design, with_details)
    held = walks.fewest_held()
    if held != walks.all and (found := walks.walk(held)):
        try:
            return _as_stated(design, found)
        except DesignError:
            pass
    return walks.walk(walks.all) or settle(design, with_details=with_details)


@dataclass(frozen=True)
class _Alike:
    """A design, which equals any other that settles to the same sizes."""

    key: tuple[object, ...]
    design: Design = field(compare=False)

    @classmethod
    def of(cls, design: Design) -> _Alike:
        return cls((design.fingerprint, *design.sources.items(), *design.printed.items()), design)


@lru_cache(maxsize=24)  # the trials of one search for a cure begin with the same walk
def _walked(alike: _Alike, with_details: bool) -> Settling | None:
    try:
        return settle(alike.design, with_details=with_details)
    except DesignError:
        return None


class Walks:
    """Of one design, each with only some of the user's sizes held."""

    def __init__(self, design: Design, with_details: bool) -> None:
        self._design, self._with_details = design, with_details
        self._stated = dict(_own_sizes(design))
        self.all = frozenset(self._stated)
        self._done: dict[Held, Settling | None] = {}

    def walk(self, held: Held) -> Settling | None:
        """None if it is refused."""
        if held not in self._done:
            design = self._freed(held)
            # The walk with all held is handed on as it is, so it must be that of this very design.
            walk = _walked.__wrapped__ if held == self.all else _walked
            self._done[held] = walk(_Alike.of(design), self._with_details)
        return self._done[held]

    def fewest_held(self) -> Held:
        """With these held, the user's other sizes come out as they are stated."""
        held, singly = Held(), list[str]()
        while held != self.all and (keys := self._differing(held)):
            if unmoved := self._unmoved(held, keys):
                held |= unmoved
            elif len(singly) < MOST_HELD_SINGLY and (key := keys[0] if self.walk(held) else self._easing(held)):
                singly.append(key)
                held |= {key}
            else:
                return self.all
        # One may have differed only because another was not yet held.
        for key in (key for key in self._stated if key in held and key not in singly[-1:]):
            if (key in singly or self._follows(held, key)) and not self._differing(held - {key}):
                held -= {key}
        return held

    def _follows(self, held: Held, key: str) -> bool:
        """Whether its rule gives it, beside the sizes as they settled. That is far quicker than a walk."""
        try:
            found = self.walk(held) if len(held) > 1 else None
            ledger = found and draft(Ledger(self._freed(held - {key}), found.sizes)).ledger
        except DesignError:
            return False
        return bool(ledger and _same(ledger.value(key), self._stated[key]))

    def _freed(self, held: Held) -> Design:
        return self._design.changed(dict.fromkeys(self.all - held)) if held != self.all else self._design

    def _differing(self, held: Held) -> list[str]:
        free = [key for key in self._stated if key not in held]
        if not (found := self.walk(held)):
            return free
        return [key for key in free if not _same(found.analysis.draft.ledger.value(key), self._stated[key])]

    def _unmoved(self, held: Held, keys: Collection[str]) -> set[str]:
        """Those that the walk left at a rule's first guess. To hold them does not steer it."""
        if not (found := self.walk(held)) or not (first := found.first):
            return set()
        last = found.analysis.draft.ledger
        return {key for key in keys if not is_stepped(last, key) and first.value(key) == last.value(key)}

    def _easing(self, held: Held) -> str | None:
        """A size that, once held, takes away the refusal of the first guesses."""
        before = self._refusal(held)
        return next((key for key in self._differing(held) if self._refusal(held | {key}) not in (before, key)), None)

    def _refusal(self, held: Held) -> str | None:
        try:
            draft(Ledger(self._freed(held)))
        except DesignError as refusal:
            return refusal.key
        return None


def _own_sizes(design: Design) -> Iterator[tuple[str, Any]]:
    """Those that could be `"auto"`. What is published, or listed as assumed, is no echo of an automatic size."""
    stated = {key: value for key, value in design.values().items() if value not in (None, "auto")}
    own = [key for key in stated if key not in design.sources or design.sources[key].kind == "user"]
    for key in (key for start in LOAD_PATH for key in own if key.startswith(start) and key not in WISHES):
        section, _, name = key.partition(".")
        if type(getattr(design, section)).model_fields[name].default in (None, "auto"):
            yield key, stated[key]


def _same(found: Any, stated: Any) -> bool:
    if isinstance(found, list | tuple) and isinstance(stated, list):
        return len(found) == len(stated) and all(map(_same, found, stated))
    if isinstance(found, float) and isinstance(stated, int | float):
        return math.isclose(found, stated, rel_tol=SAME)
    return bool(found == stated)


def _as_stated(design: Design, found: Settling) -> Settling:
    """One more pass, in which the sizes that were left free are the user's again."""
    return Settling(design, dict(found.sizes), analysed(draft(Ledger(design, found.sizes))), dict(found.blocked))

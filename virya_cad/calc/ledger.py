"""The record of every size and its source. It fills in what a design leaves to `"auto"`."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

from virya_cad.catalogue.fasteners import THREADS, Thread, assumed
from virya_cad.catalogue.ranges import range_of
from virya_cad.design.schema import SECTIONS, Design
from virya_cad.design.sources import Assumed, Source, SourceKind, is_assumed
from virya_cad.errors import DesignError


@dataclass(frozen=True)
class Size:
    """`key` is a design-file key where `settable`, and otherwise only a name in the same manner."""

    key: str
    value: Any
    source: SourceKind
    note: str
    settable: bool = True


class Settled(NamedTuple):
    value: Any
    why: str


class Ledger:
    def __init__(self, design: Design, settled: Mapping[str, Settled] | None = None) -> None:
        """`settled` are the sizes that the loads ask for, in place of a rule's first guess."""
        self.design, self._settled = design, settled or {}
        self.stock = range_of(design)
        self._given: dict[str, Any] = design.values()
        self._found: dict[str, tuple[Any, Source]] = {}
        self._chosen: set[str] = set()
        self.first_guesses: dict[str, Any] = {}

    def resettled(self, settled: Mapping[str, Settled], section: str) -> Ledger:
        """With these sizes, and all its records but those of one section, which is then to be sized again."""
        ledger = copy(self)
        ledger._settled, ledger._chosen, ledger.first_guesses = settled, set(self._chosen), dict(self.first_guesses)
        ledger._found = {key: found for key, found in self._found.items() if not key.startswith(section)}
        return ledger

    def without(self, keys: Iterable[str]) -> Ledger:
        """A copy for a trial, in which these keys are `"auto"`."""
        ledger = Ledger(self.design.changed(dict.fromkeys(keys)), self._settled)
        ledger._found, ledger._chosen = dict(self._found), set(self._chosen)
        return ledger

    def given(self, key: str) -> Any:
        """The design's own value; None for `"auto"`."""
        return self._given[key]

    def is_free(self, key: str) -> bool:
        """Whether it is ours to change: the design does not give it, and it follows from no other."""
        return key in self._found and key in self._chosen

    def value(self, key: str) -> Any:
        """As it was used."""
        return self._found[key][0] if key in self._found else self._given.get(key)

    def settled_sizes(self) -> dict[str, Settled]:
        return dict(self._settled)

    def settled(self, key: str, otherwise: Any) -> Any:
        return self._settled[key].value if key in self._settled else otherwise

    def choose(self, key: str, auto: float, why: str, least: float = 0.0) -> float:
        """The design's value, or else this project's choice. `least` is what the neighbouring parts need."""
        given = self._given.get(key)
        return self.assume(key, auto, why, least) if given is None else given

    def derive(self, key: str, auto: Any, rule: str) -> Any:
        """The design's value, or else the one that follows from other sizes or from the reports' method."""
        if self._given.get(key) not in (None, "auto"):
            return self._given[key]
        if is_assumed(auto):
            return self.assume(key, auto, f"{rule}; it follows from an assumed size")
        self._record(key, auto, Source("derived", rule))
        return auto

    def pick(self, key: str, auto: Any, why: str) -> Any:
        """Like `choose`, for a count, a word or a list of rows."""
        if self._given.get(key) not in (None, "auto"):
            return self._given[key]
        self.first_guesses[key] = auto
        auto, why = self._settled.get(key, (auto, why))
        self._record(key, auto, Source("assumed", why))
        return [[Assumed(size) for size in row] for row in auto] if isinstance(auto, list) else auto

    def settle(self, key: str, value: Any, rule: str) -> None:
        """Records a value that other choices force, whatever the design says."""
        if self._given[key] != value:
            self._record(key, value, Source("derived", rule))

    def assume(self, name: str, value: float, why: str, least: float = 0.0, most: float = math.inf) -> float:
        """This project's choice, unless it is the very size that the design's report prints."""
        self.first_guesses[name] = value
        value, why = self._settled.get(name, (value, why))
        if value < least:
            value, why = least, "the least that has room for the parts beside it"
        if value > most:
            value, why = most, "the most that the parts beside it allow"
        self._record(name, float(value), Source("assumed", why))
        return Assumed(value) if self.is_assumed(name) else float(value)

    def confirm(self, name: str, value: float) -> float:
        """Takes the mark off a size that the report prints, and records it. Any other is left as it is."""
        if citation := self._citation(name, value):
            self._found[name] = float(value), Source("published", citation)
            return float(value)
        return value

    def _record(self, name: str, value: Any, source: Source) -> None:
        citation = self._citation(name, value)
        self._found[name] = value, Source("published", citation) if citation else source
        (self._chosen.add if source.kind == "assumed" else self._chosen.discard)(name)

    def _citation(self, name: str, value: Any) -> str | None:
        printed = self.design.printed.get(name)
        return printed.citation if printed and printed.matches(value) else None

    def bolt(self, key: str, diameter: float, why: str) -> Thread:
        """The design's bolt, or else the size nearest `diameter`."""
        thread = THREADS[self.pick(key, self.stock.thread_near(diameter).name, why)]
        return assumed(thread) if self.is_assumed(key) else thread

    def is_assumed(self, key: str) -> bool:
        source = self._found[key][1] if key in self._found else self.design.sources.get(key)
        return source is not None and source.kind == "assumed"

    def require(self, holds: bool, key: str, problem: str, cure: str) -> None:
        if not holds:
            raise self.design.refuse(key, problem, cure)

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Forgets what was recorded within it if that ends in a refusal."""
        before = dict(self._found)
        try:
            yield
        except DesignError:
            self._found = before
            raise

    def sizes(self) -> tuple[Size, ...]:
        """Section by section, in the order of the design file."""
        given = self._given
        entries = {key: (given[key], source) for key, source in self.design.sources.items()} | self._found
        sections: dict[str, list[Size]] = defaultdict(list, {name: [] for name in SECTIONS})
        for key, (value, (kind, note)) in entries.items():
            sections[key.partition(".")[0]].append(Size(key, value, kind, note, key in given))
        return tuple(chain.from_iterable(sections.values()))

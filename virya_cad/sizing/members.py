"""Raises the sizes that the reports' method chose, where the whole structure's loads ask for more."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple, cast

from virya_cad.calc.settling.loop import WHY, demands, settle
from virya_cad.calc.settling.steps import steps_of
from virya_cad.catalogue.ranges import METRIC
from virya_cad.errors import DesignError
from virya_cad.sizing.draft import Draft
from virya_cad.sizing.rotor import spoke_bars, width_for_hub

WIDTH, THICKNESS = "spoke.width_mm", "spoke.thickness_mm"
HUB_BOLTS = ("hub.bolt", "hub.diameter_mm")
MOST_BARS = 10
TRUSTED_USE = 1.4  # a weaker spoke makes its bolts and hub grow, so that its figures mislead


class Tried(NamedTuple):
    draft: Draft
    use: float  # of the spoke's limit
    least_width: float  # for the hub's bolts

    @property
    def shortfall(self) -> float:
        return max(self.use, self.least_width / self._size(WIDTH)) if WIDTH in self.draft.choices else self.use

    def leaves_hope_for(self, width: float, thickness: float) -> bool:
        """Holes and bending on edge make a wider bar gain more than its width."""
        wider, thicker = width / self._size(WIDTH), thickness / self._size(THICKNESS)
        gain = float(max(wider, wider**1.5) * thicker**2)
        return gain >= TRUSTED_USE if self.use > TRUSTED_USE else gain >= max(self.use, 1) and width >= self.least_width

    def _size(self, key: str) -> float:
        return cast(float, self.draft.choices[key].value)


def with_members(draft: Draft) -> Draft:
    """With the lightest spoke that clears every verdict, or else the one that comes nearest."""
    tried: list[Tried] = []
    for candidate in islice(_spokes(draft, tried), MOST_BARS):
        with suppress(DesignError):
            tried.append(_raised(candidate))
            if tried[-1].shortfall <= 1:
                break
    return min(tried, key=lambda each: each.shortfall).draft if tried else draft


def _raised(draft: Draft) -> Tried:
    """With its other sizes raised."""
    least = {
        key: choice.value
        for key, choice in draft.choices.items()
        if choice.is_sized and steps_of(METRIC, key) and key not in (WIDTH, THICKNESS)
    }
    analysis = settle(draft.design().changed(dict.fromkeys(least)), least, with_details=False).analysis
    for key, value in least.items():
        if (found := analysis.draft.ledger.value(key)) != value:
            draft = draft.sized(key, found, WHY)
    # The spoke's width is chosen for these, so they must not come out otherwise later.
    for key in (key for key in HUB_BOLTS if key in analysis.draft.ledger.settled_sizes()):
        draft = draft.sized(key, analysis.draft.ledger.value(key), WHY)
    use = max((each.use for each in demands(analysis, with_details=False) if THICKNESS in each.sizes), default=0.0)
    return Tried(draft, use, width_for_hub(analysis.draft.layout.rotor))


def _spokes(draft: Draft, tried: list[Tried]) -> Iterator[Draft]:
    """Heavier and heavier, without those that the ones `tried` show to be too weak."""
    yield draft
    for width, thickness in spoke_bars(draft) if WIDTH in draft.choices else ():
        if all(each.leaves_hope_for(width, thickness) for each in tried):
            yield draft.sized(WIDTH, width, "the lightest stock bar that passes").sized(THICKNESS, thickness, "")

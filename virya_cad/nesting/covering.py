"""Meets a demand with few different layouts: fill one piece of stock, and repeat it while the demand lasts.

The work grows with the number of different layouts, not with the number of parts.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

Size = tuple[float, ...]
Counts = tuple[int, ...]
SLACK = 1e-6  # mm: a part as large as its stock must fit
OFFCUT_SHARE = 0.5  # stock of which less is needed is ordered as a cut piece
PIECE_STEP_MM = 10


@dataclass(frozen=True)
class Run:
    """`count` pieces of stock of one size, each giving `taken` of each blank."""

    stock: Size
    taken: Counts
    count: int
    wanted: Counts  # the demand from which it was filled


def cover(
    demand: Counts, blanks: Sequence[Size], stocks: Sequence[Size], fill: Callable[[Size, Counts], Counts]
) -> list[Run]:
    """The plan that buys least. `stocks` come smallest first, and every blank fits at least one of them."""
    filled, amounts = cache(fill), [math.prod(size) for size in blanks]

    def share(run: Run) -> float:
        used = sum(number * amount for number, amount in zip(run.taken, amounts, strict=True))
        return round(used / math.prod(run.stock), 9)

    def plan(favourite: Size | None) -> list[Run]:
        runs, left = [], demand
        while any(left):
            options = []
            for stock in stocks:
                if any(taken := filled(stock, left)):
                    count = min(wanted // number for wanted, number in zip(left, taken, strict=True) if number)
                    options.append(Run(stock, taken, count, left))
            finishing = [run for run in options if run.taken == left]
            run = (finishing or [run for run in options if run.stock == favourite] or [max(options, key=share)])[0]
            runs.append(run)
            left = tuple(wanted - number * run.count for wanted, number in zip(left, run.taken, strict=True))
        return runs

    plans = (plan(favourite) for favourite in (None, *stocks))
    return min(plans, key=lambda runs: (sum(math.prod(run.stock) * run.count for run in runs), len(runs)))


def piece_to_buy(stock: Size, needed: Size) -> Size:
    """The whole sheet or bar, or a cut piece where little of it is needed."""
    rounded = (PIECE_STEP_MM * math.ceil(size / PIECE_STEP_MM - SLACK) for size in needed)
    piece = tuple(map(min, stock, rounded))
    return piece if math.prod(piece) < OFFCUT_SHARE * math.prod(stock) else stock

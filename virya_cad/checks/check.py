"""One verdict."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from typing import Any, Literal

Status = Literal["pass", "warn", "fail", "skipped"]
WORDS = {"pass": "passed", "warn": "warned", "fail": "failed", "skipped": "skipped"}


@dataclass(frozen=True)
class Check:
    """`margin` is in `unit`, and negative where the limit is broken. A skipped check has no numbers."""

    id: str
    status: Status
    value: float | None
    limit: float | None
    margin: float | None
    unit: str
    message: str


@dataclass(frozen=True)
class Told(Check):
    """A check that also speaks where the verdict is summed up."""

    headline: str = ""  # whole sentences
    unchecked: str = ""  # an entry for the list of what is not checked


def told(check: Check, headline: str, unchecked: str = "") -> Told:
    return Told(**as_json(check), headline=headline, unchecked=unchecked)


def as_json(check: Check) -> dict[str, Any]:
    return {each.name: getattr(check, each.name) for each in fields(Check)}


def any_failed(checks: Iterable[Check]) -> bool:
    return any(check.status == "fail" for check in checks)


def counted(checks: Iterable[Check]) -> str:
    """As in "54 passed, 1 warned"."""
    counts: Counter[str] = Counter(check.status for check in checks)
    return ", ".join(f"{counts[status]} {word}" for status, word in WORDS.items() if counts[status]) or "none"


def at_most(id: str, value: float, limit: float, unit: str, what: str, cure: str, broken: Status = "fail") -> Check:
    return _judged(id, value, limit, limit - value, unit, what, cure, broken)


def at_least(id: str, value: float, limit: float, unit: str, what: str, cure: str, broken: Status = "fail") -> Check:
    return _judged(id, value, limit, value - limit, unit, what, cure, broken)


def graded(
    judge: Callable[..., Check], id: str, value: float, limits: tuple[float, float], unit: str, what: str, cure: str
) -> Check:
    """With `at_most` or `at_least`: past the first limit it warns, and past the second it fails and shows that one."""
    failing: Check = judge(id, value, limits[1], unit, what, cure)
    return failing if failing.status == "fail" else judge(id, value, limits[0], unit, what, cure, "warn")


def skipped(id: str, why: str) -> Check:
    return Check(id, "skipped", None, None, None, "", why)


def _judged(
    id: str, value: float, limit: float, margin: float, unit: str, what: str, cure: str, broken: Status
) -> Check:
    # Rounded first, so that a size exactly at its limit passes. NaN never passes.
    value, limit, margin = (round(float(number), 6) + 0.0 for number in (value, limit, margin))
    if margin >= 0:
        return Check(id, "pass", value, limit, margin, unit, f"{what}.")
    return Check(id, broken, value, limit, margin, unit, f"{what}. {cure}.")

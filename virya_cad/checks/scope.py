"""What goes with every verdict: the storm that the windmill stands, and what was not checked."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from virya_cad.checks.check import Check, Told

NOT_CHECKED = (
    "the generator's own housing and bearings, and a Polycord's wheels",
    "flutter, and denting of a pipe's wall at its joints",
    "the sway of tower and arm in gusts, since the storm's loads take both as rigid",
    "poor welds, wear, rust, ice and lightning",
)
OWN_TOWER = "structure.tower"  # the id of the check that is skipped for a tower of one's own
OF_OWN_TOWER = "THE TOWER, which is your own, with its foundation, its raising and any shaft in it"
OF_OUR_TOWER = "the soil itself, and how far it lets the tower rock"
NO_STANDARD = (
    "It does not meet IEC 61400-2: that standard's simplified loads assume far faster yawing, and a "
    "windmill of this kind would fail them many times over."
)
RATINGS = ("storm.rotor-running", "storm.rotor-stopped", "storm.support")


def member_checks(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.id.startswith("structure.") and check.unit == "N/mm²"]


def use_of(check: Check) -> float:
    """The share of its limit."""
    return (check.value or 0.0) / (check.limit or 1.0)


def name_of(check: Check) -> str:
    """Of a member's check."""
    return check.message.partition(",")[0]


def falls_short(checks: Iterable[Check]) -> bool:
    """Whether a rating lies under the site's survival wind."""
    return any(check.id in RATINGS and check.status != "pass" for check in checks)


def no_failure(checks: Sequence[Check], so_far: bool = False) -> str:
    """The lead of a verdict without a failure."""
    lead = "No check has failed so far" if so_far else "No check failed"
    return f"{lead}, but it does not stand this site's storms" if falls_short(checks) else lead


def stands(checks: Sequence[Check]) -> str:
    """What the windmill stands, in a few sentences. Empty where that was not checked."""
    return " ".join(check.headline for check in checks if isinstance(check, Told) and check.headline)


def scope(checks: Sequence[Check]) -> list[str]:
    """The sentences that go with a verdict."""
    return [*filter(None, [stands(checks)]), not_checked(checks), NO_STANDARD]


def unchecked(checks: Sequence[Check]) -> tuple[str, ...]:
    has_own_tower = any(check.id == OWN_TOWER for check in checks)
    own = (check.unchecked for check in checks if isinstance(check, Told) and check.unchecked)
    return OF_OWN_TOWER if has_own_tower else OF_OUR_TOWER, *own, *NOT_CHECKED


def not_checked(checks: Sequence[Check]) -> str:
    return f"Not checked: {'; '.join(unchecked(checks))}."

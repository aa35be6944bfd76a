"""Wording for a refusal that several keys may have caused."""

from __future__ import annotations

from virya_cad.calc.ledger import Ledger


def require_together(ledger: Ledger, holds: bool, problem: str, *keys: str) -> None:
    """For sizes that always fit when all are `"auto"`: blames only those that are not."""
    if not holds:
        given = [key for key in keys if ledger.given(key) is not None] or [keys[0]]
        ledger.require(False, given[0], problem, f'Change {" or ".join(given)}, or give "auto"')

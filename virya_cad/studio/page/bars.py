"""The members' bars in the steady cases, narrow enough for the side of the page."""

from __future__ import annotations

from html import escape

from virya_cad.checks.scope import member_checks, name_of, use_of
from virya_cad.studio.verdict import Verdict
from virya_cad.web.use import band_of, weakest_first

LONGEST_BAR = 1.25  # times the limit


def bars(verdict: Verdict, saved: Verdict | None) -> str:
    """A faint bar under each shows the design as last saved. A click leads to the member's size."""
    is_changed = saved is not None and saved.document != verdict.document
    before = {check.id: use_of(check) for check in member_checks(saved.quick)} if saved and is_changed else {}
    rows = []
    for check in weakest_first(verdict.quick):
        key = "".join(f' data-reveal="{escape(key)}"' for key in verdict.keys_for(check)[:1])
        faint = f'<u style="width:{_width(before[check.id])}"></u>' if check.id in before else ""
        rows.append(
            f'<div class="bar {check.status}" title="{escape(check.message)}"{key}>'
            f"<span>{escape(name_of(check))}</span>"
            f'<div style="--limit:{_width(1)}"><i style="width:{_width(use_of(check))};'
            f'background:{band_of(check).colour}"></i>{faint}</div><b>{100 * use_of(check):.0f} %</b></div>'
        )
    return "".join(rows)


def _width(use: float) -> str:
    return f"{100 * min(use / LONGEST_BAR, 1):.1f}%"

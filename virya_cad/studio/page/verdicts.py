"""The verdict, each check that did not pass with its cure, and the members' bars."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial

from nicegui import ui

from virya_cad.checks.check import Check, any_failed, counted
from virya_cad.checks.cures import NOT_TRIED, OFFER, Settings
from virya_cad.checks.scope import NO_STANDARD, no_failure, not_checked, stands
from virya_cad.errors import DesignError, ViryaError
from virya_cad.report.chapters.verdicts import figures
from virya_cad.studio.fields import as_typed
from virya_cad.studio.page.bars import bars
from virya_cad.studio.page.form import Form
from virya_cad.studio.page.widgets import box, button, flagged, reported, text, words_of
from virya_cad.studio.session import Session
from virya_cad.studio.verdict import Verdict
from virya_cad.web.use import STEADY_ONLY

HEADINGS = {"fail": "Failed", "warn": "Warnings", "skipped": "Not run"}


class Verdicts:
    def __init__(self, session: Session, form: Form) -> None:
        self._session, self._form = session, form
        self._shown: Verdict | None = None
        self._barred: object = None
        self._refusal: ViryaError | None = None
        self._on_solids: Sequence[Check] = ()  # the last known, shown faintly until the new ones come
        with box("verdicts", "section", aria_label="The verdicts") as self._panel:
            with box("banner", role="status") as self._banner:
                self._lead, self._stands, self._detail = text("Calculating…", "lead"), text(classes="stands"), text()
                self._mend = box("actions")
            self._checks = box("scrolls checks")
            with box("scrolls members") as self._members:
                text("Use of each member's limit in steady wind", "heading")
                text(STEADY_ONLY, "scope")
                self._bars = ui.html("", sanitize=False).classes("bars")
                self._scope = text(classes="scope")
        ui.on("reveal", lambda event: form.reveal(str(event.args)))

    def show(self) -> None:
        verdict, refusal = self._session.results.verdict, self._session.refusal
        is_current = verdict is not None and verdict.document == self._session.document
        for part in (self._checks, self._members):
            flagged(part, stale=not is_current)
        if refusal is not self._refusal:
            self._refusal = refusal
            self._offer_mending(refusal)
        tone, self._lead.text, self._detail.text = self._headline(verdict if is_current else None, refusal)
        self._stands.text = stands(verdict.checks) if verdict and is_current and not refusal else ""
        flagged(self._banner, **{each: each == tone for each in ("pass", "warn", "fail", "refused")})
        state = "out-of-date" if not (verdict and is_current) else "final" if _is_final(verdict) else "quick"
        if self._panel.props.get("data-state") != state:
            self._panel.props(f"data-state={state}")
        if verdict and self._barred != (barred := (verdict.document, self._session.results.saved)):
            self._barred, self._bars.content = barred, bars(verdict, barred[1])
        if verdict and verdict is not self._shown:
            self._shown = verdict
            self._on_solids = self._on_solids if verdict.on_solids is None else verdict.on_solids
            self._scope.text = f"{not_checked(verdict.checks)} {NO_STANDARD} Have an engineer review the design."
            self._list(verdict)

    def _headline(self, verdict: Verdict | None, refusal: ViryaError | None) -> tuple[str, str, str]:
        if refusal:
            return "refused", "This design cannot be calculated", words_of(refusal)
        if verdict is None:
            return "", "Calculating…", "What is shown is from before the last change."
        checks, waits = verdict.checks, verdict.on_solids is None
        detail = f"{counted(checks).capitalize()}{'; those on the solids are still to come' * waits}."
        if any_failed(checks):
            return "fail", "Not fit for manufacture", detail
        if waits:
            return "", no_failure(checks, so_far=True), detail
        if all(check.status == "pass" for check in checks):
            return "pass", "Every check passed", detail
        return "warn", no_failure(checks), detail

    def _offer_mending(self, refusal: ViryaError | None) -> None:
        self._mend.clear()
        if isinstance(refusal, DesignError):
            own = self._session.document.own
            with self._mend:
                if self._form.knows(key := self._session.refused_key):
                    button("Show the field", partial(self._form.reveal, key), "dense outline")
                    if named := re.search(r'(?:(\w+\.\w+) = |or )"auto"', refusal.cure):
                        key = named[1] or key
                        button(f"Set {key} to auto", partial(self._apply, {key: "auto"}), "dense outline")
                elif refusal.key in own or any(key.startswith(f"{refusal.key}.") for key in own):
                    button(f"Remove {refusal.key}", partial(self._apply, {refusal.key: None}), "dense outline")
                if self._session.history.past:
                    button("Undo", self._session.undo, "dense outline")

    def _list(self, verdict: Verdict) -> None:
        checks = [*verdict.quick, *self._on_solids]
        with self._checks.clear():
            for status in HEADINGS:
                listed = [check for check in checks if check.status == status]
                if listed:
                    text(f"{HEADINGS[status]} ({len(listed)})", "heading")
                for check in listed:
                    self._card(verdict, check, verdict.on_solids is None and check in self._on_solids)

    def _card(self, verdict: Verdict, check: Check, is_stale: bool) -> None:
        message = check.message.replace(f" {NOT_TRIED}.", "")
        with box(f"check {check.status}{' stale' * is_stale}", data_check=check.id):
            with box("title"):
                text(check.id)
                if check.value is not None:
                    text("{} against {} ".format(*figures(check)) + check.unit, "figures")
            text(OFFER.split(message)[0] if (verdict.cures or {}).get(check.id) else message)
            with box("actions"):
                for cure in (verdict.cures or {}).get(check.id, ()):
                    button(_named(cure), partial(self._cure, verdict, cure), "dense unelevated", "build").classes(
                        "cure"
                    )
                if verdict.cures is None and check.status == "fail":
                    text("Looking for a cure…", "quiet")
                for key in verdict.keys_for(check)[:2]:
                    button(f"Show {key}", partial(self._form.reveal, key), "dense flat")

    def _cure(self, verdict: Verdict, settings: Settings) -> None:
        if verdict.document == self._session.document:  # it was tried on no other
            self._apply(settings)

    def _apply(self, settings: Settings) -> None:
        with reported():
            self._session.edit(settings)


def _is_final(verdict: Verdict) -> bool:
    return verdict.cures is not None and verdict.on_solids is not None


def _named(cure: Settings) -> str:
    steps = (f"take {key} out" if value is None else f"set {key} to {as_typed(value)}" for key, value in cure.items())
    return f"Cure: {', and '.join(steps)}"

"""Puts the panels on the page, and has them follow the session."""

from __future__ import annotations

import asyncio
from collections.abc import Callable

from nicegui import ui

from virya_cad.studio.page.form import Form
from virya_cad.studio.page.stage import Stage
from virya_cad.studio.page.start import Start
from virya_cad.studio.page.toolbar import Toolbar
from virya_cad.studio.page.verdicts import Verdicts
from virya_cad.studio.page.widgets import Uploads, box
from virya_cad.studio.session import Session

__all__ = ["Uploads", "show_page"]

HEAD = (
    '<link rel="stylesheet" href="assets/studio.css">'
    '<script src="assets/viewer.js"></script><script src="assets/gust.js"></script>'
    '<script src="assets/studio.js"></script>'
)


def show_page(session: Session, uploads: Uploads) -> None:
    client, loop, is_due = ui.context.client, asyncio.get_running_loop(), False

    def on_page(action: Callable[[], None]) -> None:
        def run() -> None:
            if not client.is_deleted:
                with client:
                    action()

        loop.call_soon_threadsafe(run)

    def show() -> None:
        nonlocal is_due
        is_due = False
        for panel in panels:
            panel.show()

    def changed() -> None:
        nonlocal is_due
        if not is_due:
            is_due = True
            on_page(show)

    ui.add_head_html(HEAD)
    ui.colors(primary="#0b57a4", negative="#b3261e")
    start = Start(session, uploads, on_page)
    with box("studio"):
        toolbar, form = Toolbar(session, start.open), Form(session, uploads)
        panels: tuple[Toolbar, Form, Stage, Verdicts] = toolbar, form, Stage(session), Verdicts(session, form)
    for event, action in (("undo", session.undo), ("redo", session.redo), ("save", toolbar.save)):
        ui.on(event, action)
    session.listeners.add(changed)
    client.on_delete(lambda: session.listeners.discard(changed))
    show()
    if not session.is_chosen:
        start.open()

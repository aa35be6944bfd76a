"""The middle of the page: the model with its controls, and the plots."""

from __future__ import annotations

import json

from nicegui import ui

from virya_cad.studio.page.part_card import PartCard
from virya_cad.studio.page.plots import plots
from virya_cad.studio.page.widgets import box, flagged, text
from virya_cad.studio.session import Session
from virya_cad.web.use import NO_MEMBER, legend, part_colours

WEAKEST_GUST_M_S, FIRST_GUST_M_S, STRONGEST_GUST_M_S = 6, 15, 70
# studio.js and gust.js run these, so that a slider waits for no server.
VIEWER = f"""
<canvas role="img" aria-label="The windmill in 3D"></canvas>
<div class="over top">
  <select id="view" aria-label="Show"></select>
  <select id="part" aria-label="Pick a part"></select>
  <label><input type="checkbox" id="use"> Colour by load</label>
</div>
<p id="legend" hidden>{legend()}</p>
<svg id="wind-arrow" viewBox="-40 -40 80 80" aria-hidden="true"><path/><text x="-15" y="36">wind</text></svg>
<p id="ending" role="status"></p>
<div class="over bottom">
  <button id="play" type="button" disabled>Play a gust</button>
  <label class="wide">Gusts <input type="range" id="gust" min="{WEAKEST_GUST_M_S}" max="{STRONGEST_GUST_M_S}"
    value="{FIRST_GUST_M_S}"><span id="gust-value"></span></label>
  <select id="state" aria-label="The rotor in the gust">
    <option value="running">Running</option><option value="stopped">Stopped</option>
  </select>
  <div class="line">
    <label class="wide">Time <input type="range" id="time" min="0" max="1" step="any" value="0" disabled></label>
    <label><input type="checkbox" id="slow"> Slow</label>
    <label class="wide">Explode <input type="range" id="explode" min="0" max="1" step="0.02" value="0"></label>
  </div>
  <div class="line">
    <span id="readings"></span>
    <meter id="moment" low="0.67" high="0.999" optimum="0" aria-label="Share of the folding moment" hidden></meter>
  </div>
</div>
"""


class Stage:
    def __init__(self, session: Session) -> None:
        self._session, self._sent = session, 0
        self._plotted: object = None
        with box("stage", "section", aria_label="The model and the plots"):
            with box("viewer") as self._viewer:
                ui.html(VIEWER, sanitize=False).classes("inside")
                self._note = text(classes="note")
            self._plots = ui.html("", sanitize=False).classes("plots")
        self._card = PartCard(session)

    def show(self) -> None:
        document, results = self._session.document, self._session.results
        verdict, saved, model = results.verdict, results.saved, results.model
        is_current = model is not None and model.document == document
        flagged(self._viewer, stale=not is_current)
        self._note.text = "" if is_current else self._why_stale(model is not None)
        flagged(self._plots, stale=not verdict or verdict.document != document)
        if verdict and self._plotted != (key := (verdict.document, saved and saved.document)):
            self._plotted = key
            before = saved.calculation if saved and saved.document != verdict.document else None
            self._plots.content = plots(verdict.calculation, before)
        if verdict and model and model.number != self._sent and verdict.document == model.document:
            self._sent, parts = model.number, [part for part, _ in verdict.assembly.quantities()]
            shown = {
                **model.scene,
                "number": model.number,
                "parts": {part.id: part.name for part in parts if part.role != "bought"},
                "colours": part_colours(
                    verdict.calculation.analysis.judged.members, verdict.quick, [p.id for p in parts]
                ),
                "others": NO_MEMBER.colour,
            }
            ui.run_javascript(f"studio.show({json.dumps(shown)})")
        self._card.show()

    def _why_stale(self, has_model: bool) -> str:
        if self._session.refusal:
            return "Out of date: the design cannot be calculated" if has_model else "No model yet"
        if fault := self._session.results.model_fault:
            return f"{'Out of date. ' * has_model}{fault} Your edits are kept."
        return "Out of date: making the new model…" if has_model else "Starting the CAD kernel…"

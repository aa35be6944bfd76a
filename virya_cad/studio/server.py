"""The web server: the page, and the routes for its model, gusts, files and uploads."""

from __future__ import annotations

import os
import socket
from collections.abc import Callable
from importlib.resources import files
from typing import Annotated, Literal
from urllib.parse import quote

import uvicorn
from fastapi import FastAPI, HTTPException, Query, Request, Response
from fastapi.responses import JSONResponse
from nicegui import app, ui

from virya_cad.cancelling import Cancelled, cancellable
from virya_cad.design.limits import MOST_LOG_BYTES
from virya_cad.errors import ViryaError
from virya_cad.studio.downloads import PICTURE, files_of, part_file
from virya_cad.studio.gate import Gate
from virya_cad.studio.page.layout import Uploads, show_page
from virya_cad.studio.page.stage import STRONGEST_GUST_M_S, WEAKEST_GUST_M_S
from virya_cad.studio.results import plain_errors
from virya_cad.studio.session import Session

ASSETS = {
    "viewer.js": ("virya_cad.web", "text/javascript"),
    "gust.js": ("virya_cad.studio.page", "text/javascript"),
    "studio.js": ("virya_cad.studio.page", "text/javascript"),
    "studio.css": ("virya_cad.studio.page", "text/css"),
}
ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path d="M16 15V2M16 15 5 22M16 15l11 7" '
    'stroke="#0b57a4" stroke-width="5" stroke-linecap="round"/></svg>'
)
FRESH = {"Cache-Control": "no-store"}
RECONNECT_S = 30.0
CHANGED = "The design has changed. Play the gust again when its model is ready."
Gust = Annotated[float, Query(ge=WEAKEST_GUST_M_S, le=STRONGEST_GUST_M_S)]


def serve(session: Session, listener: socket.socket, secret: str, greet: Callable[[], None]) -> None:
    uploads: Uploads = {}
    _add_routes(session, uploads)
    ui.page("/")(lambda: show_page(session, uploads))
    # Just before this NiceGUI holds all of gc.get_objects(), which breaks a tuple that another thread is making.
    app.on_startup(session.resume)
    app.on_startup(greet)
    outer = FastAPI(openapi_url=None)
    ui.run_with(
        outer,
        mount_path=f"/{secret}",
        title="virya studio",
        favicon=ICON,
        language="en-US",
        tailwind=False,
        reconnect_timeout=RECONNECT_S,
        message_history_length=0,  # a page that has missed a message loads again, and the session has it all
        binding_refresh_interval=None,
        gzip_middleware_factory=None,
        show_welcome_message=False,
    )
    gate = Gate(outer, secret, listener.getsockname()[1])
    level = "debug" if os.environ.get("VIRYA_DEBUG") else "critical"
    config = uvicorn.Config(gate, log_level=level, proxy_headers=False, timeout_graceful_shutdown=1)
    app.on_shutdown(session.close)
    uvicorn.Server(config).run([listener])


def _add_routes(session: Session, uploads: Uploads) -> None:
    @app.get("/assets/{name}")
    def asset(name: str) -> Response:
        if name not in ASSETS:
            raise HTTPException(404)
        return Response(files(ASSETS[name][0]).joinpath(name).read_bytes(), media_type=ASSETS[name][1])

    @app.get("/model/{number}.glb")
    def model(number: int) -> Response:
        if not (found := session.results.model) or found.number != number:
            raise HTTPException(410, "There is a newer model.")
        return Response(found.glb, headers=FRESH, media_type="model/gltf-binary")

    @app.get("/gust/{number}")
    def clip(number: int, gust: Gust, state: Literal["running", "stopped"]) -> Response:
        """An edit ends the simulation."""
        verdict, model = session.results.verdict, session.results.model
        if not (verdict and model and model.number == number) or not (
            verdict.document == model.document == session.document
        ):
            raise HTTPException(409, CHANGED)
        try:
            with plain_errors(), cancellable(lambda: session.document != verdict.document):
                from virya_cad.studio.gust import gust_clip  # numba takes time and memory to load

                return JSONResponse(gust_clip(verdict.calculation, gust, state), headers=FRESH)
        except Cancelled:
            raise HTTPException(409, CHANGED) from None
        except ViryaError as error:
            raise HTTPException(500, str(error)) from None

    @app.get("/pack.zip")
    def pack() -> Response:
        if not (found := session.packer.pack) or not found.content:
            raise HTTPException(404, "No pack is ready.")
        return _attachment(found.content, found.name)

    @app.get("/parts/{number}/{id}/{ending}")
    def part(number: int, id: str, ending: str) -> Response:
        """Only once every check has run, since a failed one stamps the file."""
        verdict, model = session.results.verdict, session.results.model
        if not (verdict and model and model.number == number and verdict.on_solids is not None) or not (
            verdict.document == model.document == session.document
        ):
            raise HTTPException(409, "The design has changed, or is still being checked.")
        found = next((each for each, _ in verdict.assembly.quantities() if each.id == id), None)
        if found is None or not files_of(found) or ending not in (*files_of(found), PICTURE):
            raise HTTPException(404)
        try:
            with plain_errors():
                content = part_file(found, ending, verdict, model, session.kernel)
        except ViryaError as error:
            raise HTTPException(500, str(error)) from None
        if ending == PICTURE:
            return Response(content, headers=FRESH, media_type="image/svg+xml")
        return _attachment(content, id + ending)

    @app.post("/upload/{name}")
    async def upload(name: str, request: Request) -> None:
        """It waits in memory for the page's event, which says what it is for."""
        content = bytearray()
        async for chunk in request.stream():
            content += chunk
            if len(content) > MOST_LOG_BYTES:
                raise HTTPException(413, f"{name} is larger than {MOST_LOG_BYTES // 10**6} MB.")
        uploads.clear()
        uploads[name] = bytes(content)


def _attachment(content: bytes, name: str) -> Response:
    headers = FRESH | {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name, errors='replace')}"}
    return Response(content, headers=headers, media_type="application/octet-stream")

"""Starts the studio. The kernel comes first, since it takes longest to load."""

from __future__ import annotations

import os
import secrets
import socket
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from virya_cad.design.files import BUILT_IN, built_in_names, locate
from virya_cad.errors import DesignError
from virya_cad.studio.document import Document
from virya_cad.studio.folder import Folder
from virya_cad.studio.kernel import WarmKernel

HOST = "127.0.0.1"


def launch(design: str | None, port: int, opens_browser: bool, say: Callable[[str], None]) -> None:
    """Until Ctrl-C."""
    folder, file = _place_of(design)
    secret = secrets.token_hex(16)
    with _listener(port) as listener, closing(WarmKernel()) as kernel:
        from virya_cad.studio.server import serve
        from virya_cad.studio.session import Session
        from virya_cad.studio.starting import from_built_in

        with closing(Session(folder, kernel, is_paused=True)) as session:
            if file is None:
                session.begin(session.document, is_chosen=False)
            elif file.parent == BUILT_IN:
                session.begin(from_built_in(folder, file.stem))
            else:
                session.open(file.name)
            address = f"http://{HOST}:{listener.getsockname()[1]}/{secret}/"

            def greet() -> None:
                say(f"The studio is at {address}")
                say(f"It reads and writes in {folder.root}. Ctrl-C ends it.")
                if opens_browser:
                    import webbrowser
                    from threading import Thread

                    Thread(target=webbrowser.open, args=(address,), daemon=True).start()

            serve(session, listener, secret, greet)


def _place_of(design: str | None) -> tuple[Folder, Path | None]:
    if design is None or (os.path.isdir(design) and design.strip().lower() not in built_in_names()):
        return Folder(Path(design or ".")), None
    file = locate(design)
    if file.parent == BUILT_IN:
        return Folder(Path()), file
    file = file.resolve()
    folder = Folder(file.parent)
    Document.of_bytes(folder.read(file.name), file)  # a form can mend a value, but not the file's syntax
    return folder, file


def _listener(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno else error
        raise DesignError("--port", "", f"{port} cannot be used ({reason})", "Give another, or none") from None

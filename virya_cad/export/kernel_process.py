"""The CAD kernel in a process of its own.

The kernel takes seconds to load, can crash, and ignores Ctrl-C. Kept apart, it loads while the caller does
other work, its crash becomes a message, and it can be ended at once. Entering a `KernelProcess` starts
it; after `submit`, read `meshes` and then, if they were asked for, `step_files`.
"""

from __future__ import annotations

import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, TYPE_CHECKING, Any, Self

from virya_cad.errors import BuildError

if TYPE_CHECKING:
    from virya_cad.assemblies.assembly import Assembly
    from virya_cad.geometry.body import Mesh
    from virya_cad.parts.part import Part

WORKER = "virya_cad.export.kernel_worker"
POLL_S = 0.2  # on Windows, Ctrl-C does not end a wait without a time limit

# The system libraries that the kernel's wheels do not carry, with their Debian and Fedora packages.
SYSTEM_PACKAGES = {
    "libGL": ("libgl1", "mesa-libGL"),
    "libX11": ("libx11-6", "libX11"),
    "libexpat": ("libexpat1", "expat"),
}


@dataclass(frozen=True)
class Job:
    """`parts` are made and meshed. Then each of `step_files` is written, in order."""

    parts: tuple[Part, ...]
    step_files: tuple[tuple[str, Part | Assembly], ...] = ()


@dataclass(frozen=True)
class Failure:
    """The worker's last message, when something went wrong."""

    message: str


class KernelProcess:
    def __enter__(self) -> Self:
        self._log = tempfile.TemporaryFile()
        # A fresh interpreter: a fork can hang on the kernel's threads, and multiprocessing would run the
        # caller's script again. It imports from where this process does, and not from the working folder.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", WORKER],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        )
        self._replies: SimpleQueue[Any] = SimpleQueue()
        self._carrier: Thread | None = None
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()
        if self._carrier:
            self._carrier.join()
        for stream in (self._process.stdin, self._process.stdout, self._log):
            with suppress(OSError):  # what it had not read yet has nowhere to go
                if stream:
                    stream.close()

    def submit(self, job: Job) -> None:
        self._job = job
        pipes = self._process.stdin, self._process.stdout
        self._carrier = Thread(target=self._carry, args=(pickle.dumps(job), *pipes), daemon=True)
        self._carrier.start()

    def meshes(self) -> Iterator[tuple[str, Mesh]]:
        """Each part's id and mesh, as soon as it is made."""
        for part in self._job.parts:
            yield part.id, self._reply(f"making {part.id}")

    def step_files(self) -> Iterator[tuple[str, bytes]]:
        for path, _ in self._job.step_files:
            yield path, self._reply(f"writing {path}")

    def _carry(self, job: bytes, requests: IO[bytes], replies: IO[bytes]) -> None:
        """Keeps both pipes moving, so that neither process waits for the other."""
        try:
            with suppress(OSError):  # it has ended already, and may have said why
                requests.write(job)
                requests.flush()
            with suppress(EOFError, pickle.UnpicklingError):
                while True:
                    self._replies.put(pickle.load(replies))
        finally:
            self._replies.put(None)

    def _reply(self, task: str) -> Any:
        while True:
            try:
                reply = self._replies.get(timeout=POLL_S)
            except Empty:
                continue
            if reply is None:
                raise BuildError(f"The CAD kernel stopped ({self._cause_of_death()}) before {task} was done.")
            if isinstance(reply, Failure):
                raise BuildError(reply.message)
            return reply

    def _cause_of_death(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(POLL_S * 10)
        status = self._process.returncode
        if status is not None and status < 0:
            return signal.strsignal(-status) or f"signal {-status}"
        self._log.seek(0)
        last_words = self._log.read().decode(errors="replace").strip().splitlines()
        return last_words[-1] if last_words else f"exit status {status}"


def load_failure(error: BaseException) -> Failure:
    """Why the kernel did not load, and what to install."""
    missing = re.search(r"(lib[\w+-]+)\.so[.\d]*", str(error))
    if missing and missing[1] in SYSTEM_PACKAGES:
        debian, fedora = SYSTEM_PACKAGES[missing[1]]
        return Failure(
            f"The CAD kernel needs {missing[0]}: run `sudo apt-get install {debian}` (Debian, Ubuntu) "
            f"or `sudo dnf install {fedora}` (Fedora)."
        )
    return Failure(f"The CAD kernel did not load ({error}): run `pip install --force-reinstall cadquery`.")

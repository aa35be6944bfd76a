"""Keeps the verdict and the model following the document, on threads of their own."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from threading import Lock
from typing import Any

from virya_cad.cancelling import checkpoint
from virya_cad.checks.interference import interference_checks
from virya_cad.errors import BuildError, ViryaError
from virya_cad.export.meshes import assembly_glb
from virya_cad.geometry.body import Mesh
from virya_cad.pipeline.kernel_process import Job
from virya_cad.studio.bendable import bendable
from virya_cad.studio.document import Document
from virya_cad.studio.kernel import WarmKernel
from virya_cad.studio.scene import scene
from virya_cad.studio.verdict import Verdict, judged, with_cures
from virya_cad.studio.worker import Worker

MODEL_FIRST_S = 1.0  # for so long the search for cures leaves the processor to the model


@dataclass(frozen=True, eq=False)
class Model:
    number: int
    document: Document
    meshes: Mapping[str, Mesh]
    glb: bytes
    scene: Mapping[str, Any]


class Results:
    """`verdict` and `model` are the last that could be made. Each names its document, which may be an earlier one."""

    def __init__(self, kernel: WarmKernel, tell: Callable[[], None]) -> None:
        self.verdict: Verdict | None = None
        self.saved: Verdict | None = None
        self.model: Model | None = None
        self.refusal: tuple[Document, ViryaError] | None = None
        self.model_fault = ""
        self._kernel, self._tell, self._lock, self._numbers = kernel, tell, Lock(), count(1)
        self._workers = self._quick, self._modeller, self._curer, self._solids = [
            Worker(name) for name in ("verdict", "model", "cures", "solids")
        ]

    def follow(self, document: Document, saved: Document | None) -> None:
        with self._lock:
            self.cancel()
            self._quick.start(partial(self._judge, document, saved))

    def cancel(self) -> None:
        for worker in self._workers:
            worker.start(None)

    def wait(self) -> None:
        for worker in self._workers:
            worker.wait()

    def close(self) -> None:
        for worker in self._workers:
            worker.close()

    def _judge(self, document: Document, saved: Document | None) -> None:
        try:
            with plain_errors():
                verdict = judged(document)
        except ViryaError as error:
            with self._publishing():
                self.refusal = document, error.with_traceback(None)
        else:
            with self._publishing():
                self.verdict, self.refusal, self.model_fault = verdict, None, ""
                self.saved = verdict if document == saved else self.saved
                self._modeller.start(partial(self._make_model, verdict))
                self._curer.start(partial(self._find_cures, verdict))
        if (self.saved and self.saved.document) != saved:
            before = None
            with suppress(ViryaError), plain_errors():
                before = judged(saved) if saved else None
            with self._publishing():
                self.saved = before

    def _make_model(self, verdict: Verdict) -> None:
        job, meshes = Job(verdict.assembly, is_checked=False), None
        try:
            with plain_errors():
                meshes = self._kernel.use(lambda kernel: dict(kernel.submit(job)))
                moving = scene(verdict.calculation, verdict.assembly)
                glb = assembly_glb(verdict.assembly, bendable(verdict.assembly, meshes, 1000 * moving["tip"]))
            with self._publishing():
                self.model = Model(next(self._numbers), verdict.document, meshes, glb, moving)
        except ViryaError as error:
            with self._publishing():
                self.model_fault = str(error)
        with self._publishing():
            self._solids.start(partial(self._check_solids, verdict, meshes))

    def _check_solids(self, verdict: Verdict, meshes: Mapping[str, Mesh] | None) -> None:
        if any(check.status == "fail" for check in verdict.quick):  # its cure is what the user waits for
            while not self._curer.wait(0.1):
                checkpoint()
        try:
            with plain_errors():
                self._add(on_solids=tuple(interference_checks(verdict.assembly, meshes)))
        except ViryaError as error:
            with self._publishing():
                self.model_fault = str(error)

    def _find_cures(self, verdict: Verdict) -> None:
        self._modeller.wait(MODEL_FIRST_S)
        try:
            with plain_errors():
                quick, cures = with_cures(verdict)
        except ViryaError:
            quick, cures = verdict.quick, {}
        self._add(quick=quick, cures=cures)

    def _add(self, **known: Any) -> None:
        with self._publishing():
            assert self.verdict
            self.verdict = replace(self.verdict, **known)

    @contextmanager
    def _publishing(self) -> Iterator[None]:
        """Unless the document has changed meanwhile."""
        with self._lock:
            checkpoint()
            yield
        self._tell()


@contextmanager
def plain_errors() -> Iterator[None]:
    """A fault of ours must not end a thread, or leave the page waiting."""
    try:
        yield
    except ViryaError:
        raise
    except Exception as error:
        logging.getLogger(__name__).debug("unexpected", exc_info=True)
        raise BuildError(f"Something went wrong in virya_cad itself ({type(error).__name__}: {error}).") from error

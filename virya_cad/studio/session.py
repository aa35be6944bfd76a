"""The one design that a studio has open. It lives here and not in the page, so a reload loses nothing."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path

from virya_cad.errors import DesignError, ViryaError
from virya_cad.studio.changes import changed, of_the_old_kind, restored, with_table
from virya_cad.studio.document import Document
from virya_cad.studio.downloads import Packer
from virya_cad.studio.fields import key_of
from virya_cad.studio.folder import Folder
from virya_cad.studio.history import History
from virya_cad.studio.kernel import WarmKernel
from virya_cad.studio.results import Results
from virya_cad.studio.starting import from_built_in
from virya_cad.studio.worker import Worker

FIRST_BUILT_IN = "virya-3.4"


class Session:
    """Change it from one thread. `listeners` are called from any. While it is paused, nothing is calculated."""

    def __init__(self, folder: Folder, kernel: WarmKernel, is_paused: bool = False) -> None:
        self.folder, self.kernel, self._is_paused = folder, kernel, is_paused
        self.listeners: set[Callable[[], None]] = set()
        self.results, self.packer = Results(kernel, self._tell), Packer(folder, kernel, self._tell)
        self.sizer = Worker("sizing")  # for `virya new`
        self.history = History(from_built_in(folder, FIRST_BUILT_IN))
        self.is_chosen = False  # whether the user has said what to begin with
        self._on_disk: dict[Path, bytes] = {}
        self._references: dict[Path, Document] = {}  # as last saved, or as begun
        self._put_aside: dict[tuple[Path, type], tuple[Document, list[str]]] = {}  # the keys of a kind that was left

    @property
    def document(self) -> Document:
        return self.history.now

    @property
    def refusal(self) -> ViryaError | None:
        refusal = self.results.refusal
        return refusal[1] if refusal and refusal[0] == self.document else None

    @property
    def refused_key(self) -> str:
        return key_of(refusal, self.document) if isinstance(refusal := self.refusal, DesignError) else ""

    @property
    def has_unsaved_edits(self) -> bool:
        return self._references.get(self.document.path, self.document) != self.document

    @property
    def is_saved(self) -> bool:
        return self.document.path in self._on_disk and not self.has_unsaved_edits and self.document.path.exists()

    def begin(self, document: Document, is_chosen: bool = True) -> None:
        self.history.add(document)
        if not self.is_chosen:
            self.history.past.clear()
        self.is_chosen, self._references[document.path] = is_chosen, document
        self._follow()

    def open(self, name: str) -> None:
        content = self.folder.read(name)
        document = Document.of_bytes(content, self.folder.path_of(name))
        self._on_disk[document.path] = content
        self.begin(document)

    def edit(self, settings: Mapping[str, object], typing_in: str | None = None) -> None:
        """Each keystroke counts from before the typing began. A kind that is chosen again gets its keys back."""
        before = self.history.before(typing_in)
        document = changed(before, settings)
        for key, kind in ((key, kind) for key, kind in settings.items() if key.endswith(".kind")):
            section = key.partition(".")[0]
            if dropped := of_the_old_kind(before, key, kind):
                self._put_aside[before.path, before.merged.model(section)] = before, dropped
            if aside := self._put_aside.pop((document.path, document.merged.model(section)), None):
                document = restored(document, *aside)
        self._go_to(document, typing_in)

    def take_table(self, key: str, name: str, content: bytes) -> None:
        """One that cannot be read changes nothing."""
        before = set(self.folder.root.iterdir())
        kept = self.folder.keep_table(name, content)
        document = with_table(self.document, key, kept)
        try:
            document.design()
        except DesignError as error:
            if key_of(error, document) == key:
                if (path := self.folder.root / kept) not in before:
                    path.unlink()
                raise
        self._go_to(document)

    def undo(self) -> None:
        self.history.undo()
        self._follow()

    def redo(self) -> None:
        self.history.redo()
        self._follow()

    def save(self, name: str) -> None:
        """In UTF-8, with the line ends that the file had."""
        name = name.strip()
        is_same = name == self.document.path.name
        path = self.folder.path_of(name if is_same or name.lower().endswith(".toml") else f"{name}.toml")
        self.folder.path_of(path.name.removesuffix(".toml"))  # the build's folder is called so
        before = self._on_disk.get(path) if path == self.document.path else None
        content = self.document.text.replace("\n", "\r\n" if b"\r\n" in (before or b"") else "\n").encode()
        self.folder.write(path.name, content, before)
        self.history.saved_as(path)
        self._on_disk[path], self._references[path] = content, self.document
        self._follow()

    def resume(self) -> None:
        self._is_paused = False
        self._follow()

    def close(self) -> None:
        self.listeners.clear()
        self.results.cancel()
        self.packer.cancel()
        self.kernel.close()
        for each in (self.packer, self.results, self.sizer):
            each.close()

    def _go_to(self, document: Document, typing_in: str | None = None) -> None:
        if document != self.document:
            self.history.add(document, typing_in)
            self.is_chosen = True
            self._follow()

    def _follow(self) -> None:
        if not self._is_paused:
            self.results.follow(self.document, self._references.get(self.document.path))
        self._tell()

    def _tell(self) -> None:
        for listener in tuple(self.listeners):
            listener()

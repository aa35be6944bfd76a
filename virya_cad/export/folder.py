"""A build folder that is assembled aside and then moved into place, whole or not at all."""

from __future__ import annotations

import filecmp
import os
import shutil
import tempfile
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Self

from virya_cad.errors import BuildError


class StagedFolder:
    """Paths are relative to the folder, with forward slashes. Nothing in it changes before `commit`."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder.resolve()
        self.written: list[str] = []

    def __enter__(self) -> Self:
        if self._folder.exists() and not self._folder.is_dir():
            raise BuildError(f"{self._folder} is a file, not a folder. Move it away, or build elsewhere.")
        self._folder.parent.mkdir(parents=True, exist_ok=True)
        # Beside the folder, and so on its file system, where a move needs no space and cannot half succeed.
        self._aside = Path(tempfile.mkdtemp(prefix=".virya-", dir=self._folder.parent))
        self._new, self._old = self._aside / "new", self._aside / "old"
        self._old_is_needed = False
        return self

    def __exit__(self, *_: object) -> None:
        if not self._old_is_needed:
            shutil.rmtree(self._aside, ignore_errors=True)

    def place_for(self, path: str) -> Path:
        """Where to write this file."""
        if path in self.written:
            raise BuildError(f"Two different things would both be written to {path}.")
        self.written.append(path)
        (self._new / path).parent.mkdir(parents=True, exist_ok=True)
        return self._new / path

    def write(self, path: str, content: bytes) -> None:
        self.place_for(path).write_bytes(content)

    def read(self, path: str) -> bytes:
        """What was written, or else what the folder holds."""
        return ((self._new if path in self.written else self._folder) / path).read_bytes()

    def present(self, paths: Iterable[str]) -> list[str]:
        """Those that name a file within the folder. A manifest can have been edited to name anything."""
        return [path for path in paths if (self._folder / path).is_file() and self._is_inside(path)]

    def commit(self, replacing: Collection[str]) -> None:
        """Takes out `replacing`, which an earlier build wrote, and puts in what was written. Touches nothing else."""
        leaving = dict.fromkeys(self.present(replacing))
        for path in self.written:
            target = self._folder / path
            if path not in leaving and os.path.lexists(target):
                if not (target.is_file() and filecmp.cmp(target, self._new / path, shallow=False)):
                    raise BuildError(f"{target} is in the way, and no build wrote it. Move it, or build elsewhere.")
                leaving[path] = None
        # File by file, since the user's own files stay, and a shell or a viewer may be in the folder.
        moves = [(self._folder / path, self._old / path) for path in leaving]
        moves += [(self._new / path, self._folder / path) for path in self.written]
        self._move_all_or_none(moves)
        for emptied in {(self._folder / path).parent for path in leaving} - {self._folder}:
            with suppress(OSError):  # it is not empty
                emptied.rmdir()

    def _is_inside(self, path: str) -> bool:
        place = self._folder / path
        is_plain = not Path(path).anchor and ".." not in Path(path).parts
        return is_plain and place.parent.resolve().is_relative_to(self._folder)

    def _move_all_or_none(self, moves: list[tuple[Path, Path]]) -> None:
        begun: list[tuple[Path, Path]] = []
        self._old_is_needed = True  # should the way back fail as well, the last good files are kept aside
        try:
            for source, target in moves:
                target.parent.mkdir(parents=True, exist_ok=True)
                begun.append((source, target))
                os.replace(source, target)
        except BaseException:
            for source, target in reversed(begun):
                if not os.path.lexists(source):
                    os.replace(target, source)
            self._old_is_needed = False
            raise
        self._old_is_needed = False

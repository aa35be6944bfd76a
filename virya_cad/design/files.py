"""Finding and reading design files, and following `extends`."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from virya_cad.design.tables import with_tables
from virya_cad.errors import DesignError

BUILT_IN = Path(__file__).parent / "builtin"
MAX_EXTENDS = 20
MAX_FILE_BYTES = 1_000_000


@dataclass(frozen=True)
class Layer:
    """One file's content, or the overrides. `label` names it in messages."""

    label: str
    table: dict[str, Any]


def built_in_names() -> list[str]:
    """From the smallest rotor to the largest."""
    return sorted((path.stem for path in BUILT_IN.glob("*.toml")), key=lambda name: (float(name.split("-")[1]), name))


def locate(design: str, beside: Path | None = None, asked_by: str = "") -> Path:
    """The file of a built-in name, or of a path, which in `extends` is relative to the file that has it."""
    if design.lower() in built_in_names():
        return BUILT_IN / f"{design.lower()}.toml"
    path = (beside or Path()) / Path(design).expanduser()
    try:
        if path.is_file():
            return path
    except (OSError, ValueError):
        pass  # a name that no file can have
    cure = f"Give the path of a design file, or one of {', '.join(built_in_names())}"
    if asked_by:
        raise DesignError(asked_by, "extends", f'"{design}" is no file and no built-in windmill', cure)
    raise DesignError(design, "", "this is no file and no built-in windmill", cure)


def label_of(path: Path) -> str:
    return path.stem if path.parent == BUILT_IN else str(path)


def read_layers(path: Path) -> list[Layer]:
    """The file and all that it extends, the most basic first."""
    layers: list[Layer] = []
    seen = [path.resolve()]
    while True:
        layer = Layer(label_of(path), with_tables(_read(path), path.parent, label_of(path)))
        layers.insert(0, layer)
        parent = layer.table.get("extends")
        if parent is None:
            return layers
        if not isinstance(parent, str):
            raise DesignError(layer.label, "extends", "this must be text", 'Write it like extends = "virya-3.4"')
        path = locate(parent, path.parent, layer.label)
        if path.resolve() in seen:
            loop = " → ".join(file.name for file in [*seen, path])
            raise DesignError(layer.label, "extends", f"the files form a loop ({loop})", "Let one extend a built-in")
        if len(seen) > MAX_EXTENDS:
            raise DesignError(layer.label, "extends", f"more than {MAX_EXTENDS} files extend each other", "Merge some")
        seen.append(path.resolve())


def _read(path: Path) -> dict[str, Any]:
    label = label_of(path)
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise DesignError(label, "", f"it cannot be read ({error.strerror})", "Check its permissions") from None
    if len(content) > MAX_FILE_BYTES:
        raise DesignError(label, "", "it is larger than 1 MB", "Check that this is the design file")
    try:
        table = tomllib.loads(content.decode("utf-8-sig"))
    except UnicodeDecodeError:
        raise DesignError(label, "", "it is not UTF-8 text", "Save it as UTF-8") from None
    except (ValueError, RecursionError) as error:
        cure = "Write key = value, with text in quotes and a point in decimals"
        raise DesignError(label, "", f"it is not valid TOML: {error}", cure) from None
    if not table:
        raise DesignError(label, "", "it is empty", 'Start with extends = "virya-3.4" and add what differs')
    return table

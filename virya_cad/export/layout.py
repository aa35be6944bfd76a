"""The names of the files in a build folder, and the kinds that `--only` chooses from."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import PurePosixPath
from typing import TYPE_CHECKING

from virya_cad.errors import DesignError

if TYPE_CHECKING:
    from virya_cad.assemblies.assembly import Assembly
    from virya_cad.parts.part import Part

MANIFEST = "manifest.json"
BOM = "bom.csv"
CALCULATIONS = "calculations.json"
DRAWINGS = "drawings.pdf"
REPORT = "calculations.pdf"

KIND_OF_SUFFIX = {".dxf": "dxf", ".step": "step", ".stl": "mesh", ".glb": "mesh", ".pdf": "pdf"}
KINDS = tuple(dict.fromkeys(KIND_OF_SUFFIX.values()))


def part_file(part: Part, ending: str) -> str:
    return f"parts/{part.id}{ending}"


def assembly_file(assembly: Assembly, ending: str) -> str:
    return f"assemblies/{assembly.id}{ending}"


def parts_with_files(assembly: Assembly) -> list[Part]:
    return [part for part, _ in assembly.quantities() if part.role != "bought"]


def kind_of(path: str) -> str | None:
    """None for a file that every build writes."""
    return KIND_OF_SUFFIX.get(PurePosixPath(path).suffix)


def chosen_kinds(only: str | Iterable[str] | None) -> frozenset[str]:
    """From a list, or from text such as "dxf,pdf". None stands for all."""
    if only is None:
        return frozenset(KINDS)
    words = (word.strip().lower() for text in ([only] if isinstance(only, str) else only) for word in text.split(","))
    kinds = frozenset(filter(None, words))
    unknown = sorted(kinds.difference(KINDS))
    if unknown or not kinds:
        problem = f"{unknown[0]!r} is no kind of file" if unknown else "no kind of file is named"
        raise DesignError("--only", "", problem, f"Choose from {', '.join(KINDS)}")
    return kinds

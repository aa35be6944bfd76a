"""An assembly's sheets as functions that can be pickled, so that another process can draw them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from virya_cad.assemblies.assembly import Assembly
from virya_cad.cancelling import checkpoint
from virya_cad.checks.check import Check
from virya_cad.drafting.frame import SheetInfo
from virya_cad.drafting.primitives import Page
from virya_cad.drawings.assembly.exploded import exploded_page
from virya_cad.drawings.assembly.sheet import assembly_page
from virya_cad.geometry.body import Mesh


@dataclass(frozen=True)
class Sources:
    """What a sheet may need that is not known when the sheets are listed."""

    meshes: Mapping[str, Mesh]
    pages: Mapping[str, int]
    checks: Sequence[Check]


def drawn(
    draw: Callable[[SheetInfo, Sources], Page],
    info: SheetInfo,
    pages: Mapping[str, int],
    checks: Sequence[Check],
    meshes: Mapping[str, Mesh],
) -> Page:
    checkpoint()
    return draw(info, Sources(meshes, pages, checks))


def assembled(assembly: Assembly, quantity: int, is_top: bool, info: SheetInfo, sources: Sources) -> Page:
    checks = sources.checks if is_top else None
    return assembly_page(assembly, sources.meshes, info, sources.pages, quantity, checks)


def exploded(assembly: Assembly, key: str, info: SheetInfo, sources: Sources) -> Page:
    return exploded_page(assembly, sources.meshes, info, sources.pages[key])

"""manifest.json: what a build holds, for programs and for the next build."""

from __future__ import annotations

import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING

from virya_cad.assemblies.assembly import Assembly
from virya_cad.checks.check import Check
from virya_cad.export import layout
from virya_cad.export.instances import distinct_assemblies
from virya_cad.export.json_text import json_text
from virya_cad.geometry.sheet import Sheet
from virya_cad.parts.part import Part

if TYPE_CHECKING:
    from virya_cad.design.schema import Design

FORMAT = 1
PROGRAM = "virya-cad"
MASS_DECIMALS = 4


@dataclass(frozen=True)
class EarlierBuild:
    """What the manifest in a folder says of the build that wrote it."""

    files: tuple[str, ...] = ()
    fingerprint: str = ""
    generator: str = ""

    def is_of(self, design: Design) -> bool:
        """Another version of the program may shape the same design differently."""
        return (self.fingerprint, self.generator) == (design.fingerprint, _generator())


def earlier_build(folder: Path) -> EarlierBuild:
    """Without a manifest of this program's, no file in the folder is ours."""
    try:
        manifest = json.loads((folder / layout.MANIFEST).read_bytes())
    except (FileNotFoundError, NotADirectoryError, IsADirectoryError, ValueError):
        return EarlierBuild()
    match manifest:
        case {"files": list(files), "fingerprint": str(fingerprint), "generator": str(generator)}:
            if generator.startswith(PROGRAM):
                return EarlierBuild(tuple(path for path in files if isinstance(path, str)), fingerprint, generator)
    return EarlierBuild()


def manifest_json(
    design: Design, assembly: Assembly, checks: Sequence[Check], pages: Mapping[str, int], files: Collection[str]
) -> str:
    """`files` are all that the folder will hold besides the manifest; a file that is not among them is null."""

    def if_there(path: str) -> str | None:
        return path if path in files else None

    def made(part: Part, quantity: int) -> dict[str, object]:
        return {
            **_item(part, quantity),
            "role": part.role,
            "material": part.material.name,
            "density_kg_m3": part.material.density_kg_m3,
            "thickness_mm": part.body.thickness if isinstance(part.body, Sheet) else None,
            "page": pages.get(f"part:{part.id}"),
            **{suffix: if_there(layout.part_file(part, f".{suffix}")) for suffix in ("step", "stl", "dxf")},
            "marked_dxf": if_there(layout.part_file(part, "-marked.dxf")),
        }

    def assembled(inner: Assembly) -> dict[str, object]:
        return {
            "id": inner.id,
            "name": inner.name,
            "mass_kg": round(inner.mass_kg, MASS_DECIMALS),
            "page": pages.get(f"assembly:{inner.id}"),
            **{suffix: if_there(layout.assembly_file(inner, f".{suffix}")) for suffix in ("step", "glb")},
        }

    quantities = assembly.quantities()
    return json_text(
        {
            "format": FORMAT,
            "generator": _generator(),
            "design": design.stem,
            "name": design.name,
            "fingerprint": design.fingerprint,
            "passed": not any(check.status == "fail" for check in checks),
            "parts": [made(part, quantity) for part, quantity in quantities if part.role != "bought"],
            "bought": [
                {**_item(part, quantity), "standard": part.standard}
                for part, quantity in quantities
                if part.role == "bought"
            ],
            "assemblies": [assembled(inner) for inner in distinct_assemblies(assembly)],
            "checks": [asdict(check) for check in checks],
            "files": sorted({*files, layout.MANIFEST}),
        }
    )


def _item(part: Part, quantity: int) -> dict[str, object]:
    mass = None if part.envelope else round(part.mass_kg, MASS_DECIMALS)
    return {"id": part.id, "name": part.name, "quantity": quantity, "mass_kg": mass}


def _generator() -> str:
    try:
        return f"{PROGRAM} {metadata.version(PROGRAM)}"
    except metadata.PackageNotFoundError:  # run from a checkout that was never installed
        return PROGRAM

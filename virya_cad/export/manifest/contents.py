"""manifest.json: what a build holds, for programs and for the next build."""

from __future__ import annotations

import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING, Any

from virya_cad.assemblies.assembly import Assembly
from virya_cad.assemblies.instances import distinct_assemblies
from virya_cad.checks.check import Check, any_failed, as_json
from virya_cad.export.manifest import layout
from virya_cad.export.manifest.options import Options
from virya_cad.geometry.sheet import Sheet
from virya_cad.parts.part import Part
from virya_cad.parts.signature import main_sizes, shape_of

if TYPE_CHECKING:
    from virya_cad.design.schema import Design
    from virya_cad.nesting import Layout

FORMAT = 1
PROGRAM = "virya-cad"
MASS_DECIMALS = 6


@dataclass(frozen=True)
class EarlierBuild:
    """What the manifest in a folder says of the build that wrote it."""

    files: tuple[str, ...] = ()
    fingerprint: str = ""
    generator: str = ""
    options: Mapping[str, object] = field(default_factory=dict)
    pages: Mapping[str, int] = field(default_factory=dict)
    failed: tuple[Check, ...] = ()
    part_pages: Mapping[str, int] = field(default_factory=dict)

    def is_of(self, design: Design) -> bool:
        """Another version of the program may shape the same design differently."""
        return (self.fingerprint, self.generator) == (design.fingerprint, _generator())

    def would_be_the_same(self, path: str, options: Options) -> bool:
        """Whether no option that went into this file has changed."""
        now = asdict(options)
        return all(self.options.get(name) == now[name] for name in layout.options_of(path))


def earlier_build(folder: Path) -> EarlierBuild:
    """Without a manifest of this program's, no file in the folder is ours."""
    try:
        manifest = json.loads((folder / layout.MANIFEST).read_bytes())
    except (FileNotFoundError, NotADirectoryError, IsADirectoryError, ValueError):
        return EarlierBuild()
    match manifest:
        case {"files": list(files), "fingerprint": str(fingerprint), "generator": str(generator)}:
            if generator.startswith(PROGRAM):
                paths = tuple(path for path in files if isinstance(path, str))
                try:
                    pages = {f"{sheet['kind']}:{sheet['id']}": int(sheet["page"]) for sheet in manifest["sheets"]}
                    failed = tuple(Check(**check) for check in manifest["checks"] if check["status"] == "fail")
                    parts = {part["id"]: int(part["page"]) for part in manifest["parts"] if part["page"]}
                    return EarlierBuild(paths, fingerprint, generator, dict(manifest["options"]), pages, failed, parts)
                except (KeyError, TypeError, ValueError):  # its files are ours to replace, but not to keep
                    return EarlierBuild(paths)
    return EarlierBuild()


def manifest_of(
    design: Design,
    assembly: Assembly,
    checks: Sequence[Check],
    pages: Mapping[str, int],
    files: Collection[str],
    options: Options,
    layouts: Sequence[Layout],
    part_pages: Mapping[str, int],
) -> dict[str, Any]:
    """`files` are all that the folder will hold besides manifest and index; a file that is not among them is null."""
    part_ending = layout.adjusted_ending(options.kerf_mm, options.pilot_mm)

    sheet_numbers = {key: number for number, key in enumerate(pages, 1)}

    def if_there(path: str) -> str | None:
        return path if path in files else None

    def sheet(key: str) -> dict[str, object]:
        number = sheet_numbers.get(key)
        return {
            "page": pages.get(key),
            "sheet": number,
            "sheet_dxf": number and if_there(layout.sheet_file(key, number)),
        }

    def made(part: Part, quantity: int) -> dict[str, object]:
        return {
            **_item(part, quantity),
            "role": part.role,
            "number": numbers[part.id],
            "shape": shape_of(part),
            "sizes": main_sizes(part),
            "material": part.material.name,
            "density_kg_m3": part.material.density_kg_m3,
            "thickness_mm": part.body.thickness if isinstance(part.body, Sheet) else None,
            **sheet(f"part:{part.sheet_id}"),
            **({"page": part_pages[part.id]} if part.id in part_pages else {}),
            **{suffix: if_there(layout.part_file(part, f".{suffix}")) for suffix in ("step", "stl", "dxf")},
            "marked_dxf": if_there(layout.part_file(part, "-marked.dxf")),
            "adjusted_dxf": part_ending and if_there(layout.part_file(part, part_ending)),
        }

    def assembled(inner: Assembly) -> dict[str, object]:
        return {
            "id": inner.id,
            "name": inner.name,
            "mass_kg": round(inner.mass_kg, MASS_DECIMALS),
            **sheet(f"assembly:{inner.id}"),
            **{suffix: if_there(layout.assembly_file(inner, f".{suffix}")) for suffix in ("step", "glb")},
        }

    def nested(stock: Layout) -> dict[str, object]:
        nested_ending = layout.adjusted_ending(options.kerf_for(stock), options.pilot_mm)
        return {
            "name": stock.name,
            "count": stock.count,
            "length_mm": stock.length_mm,
            "width_mm": stock.width_mm,
            "parts": {blank.part.id: number for blank, number in stock.contents},
            "dxf": if_there(layout.nesting_file(stock.name, ".dxf")),
            "numbered_dxf": if_there(layout.nesting_file(stock.name, layout.NUMBERED)),
            "kerf_mm": options.kerf_for(stock),
            "adjusted_dxf": nested_ending and if_there(layout.nesting_file(stock.name, nested_ending)),
        }

    quantities, numbers = assembly.quantities(), assembly.part_numbers()
    return {
        "format": FORMAT,
        "generator": _generator(),
        "design": design.stem,
        "name": design.name,
        "fingerprint": design.fingerprint,
        "options": asdict(options),
        "passed": not any_failed(checks),
        "parts": [made(part, quantity) for part, quantity in quantities if part.role != "bought"],
        "bought": [
            {**_item(part, quantity), "standard": part.standard, "comes_with": part.comes_with or None}
            for part, quantity in quantities
            if part.role == "bought"
        ],
        "supplies": [asdict(supply) for supply in assembly.all_supplies()],
        "assemblies": [assembled(inner) for inner in distinct_assemblies(assembly)],
        "sheets": [{"kind": kind, "id": id, **sheet(key)} for key in pages for kind, _, id in [key.partition(":")]],
        "nesting": [nested(stock) for stock in layouts],
        "checks": [as_json(check) for check in checks],
        "files": sorted({*files, layout.MANIFEST, layout.INDEX}),
    }


def _item(part: Part, quantity: int) -> dict[str, object]:
    mass = None if part.envelope else round(part.mass_kg, MASS_DECIMALS)
    return {"id": part.id, "name": part.name, "quantity": quantity, "mass_kg": mass}


def _generator() -> str:
    try:
        return f"{PROGRAM} {metadata.version(PROGRAM)}"
    except metadata.PackageNotFoundError:  # run from a checkout that was never installed
        return PROGRAM

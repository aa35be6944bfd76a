"""The set of sheets in drawings.pdf: which there are, in what order, and under which numbers."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from virya_cad.assemblies.assembly import Assembly
from virya_cad.assemblies.instances import distinct_assemblies, making_order
from virya_cad.calc.calculation import Calculation
from virya_cad.checks.check import Check, any_failed
from virya_cad.design.load_schema import GroovedGenerator
from virya_cad.drafting.frame import OTHER_PAPERS, SheetInfo
from virya_cad.drafting.pdf import write_pdf
from virya_cad.drafting.primitives import Page
from virya_cad.drawings.assembly.items import exploded_key, name_of, raised_kg, sheet_key
from virya_cad.drawings.assembly.tasks import Sources, assembled, drawn, exploded
from virya_cad.drawings.circuit import circuit_page
from virya_cad.drawings.clearance import clearance_page
from virya_cad.drawings.generator.armature import armature_page
from virya_cad.drawings.generator.magnets import magnets_page
from virya_cad.drawings.generator.winding import winding_page
from virya_cad.drawings.lists import bolts_page, buying_page, contents_page
from virya_cad.drawings.parts.family import family_page
from virya_cad.drawings.parts.gauges import gauges_page
from virya_cad.drawings.parts.page import part_page
from virya_cad.drawings.tower.loads import loads_page
from virya_cad.drawings.tower.raising import raising_page
from virya_cad.drawings.transmission import layout_page
from virya_cad.geometry.body import Mesh
from virya_cad.parts.gauges import ANGLE_GAUGES
from virya_cad.parts.part import Part

# Offers sheets to another process, by their numbers. What it has drawn appears in the mapping that comes back.
Share = Callable[[Mapping[int, Callable[[Mapping[str, Mesh]], Page]]], Mapping[int, Page]]


@dataclass(frozen=True)
class Sheet:
    key: str  # "<kind>:<id>"; the id also ends the drawing number
    title: str
    kind: str  # for the contents
    draw: Callable[[SheetInfo, Sources], Page]
    meshes_needed: int = 0  # how many must be there, when they come in the order of the parts


def sheets(calculation: Calculation, assembly: Assembly) -> list[Sheet]:
    """Every sheet, in order, without drawing any. A new kind of sheet is one more entry here."""
    special = [*_generator_sheets(calculation)]
    if calculation.transmission:
        special.append(
            Sheet("layout:polycord", "Polycord layout", "layout", lambda info, _: layout_page(calculation, info))
        )
    plain = (sheet for sheet in _part_sheets(assembly) if all(sheet.key != other.key for other in special))
    first, *others = _assembly_sheets(assembly)
    listed = [
        first,
        Sheet(
            "list:contents",
            "Contents",
            "list",
            lambda info, _: contents_page([(s.title, s.kind) for s in listed], info),
        ),
        Sheet("list:buying", "What to buy", "list", lambda info, _: buying_page(assembly, info)),
        Sheet("list:bolts", "Bolts to buy", "list", lambda info, _: bolts_page(assembly, info)),
        *others,
        *_site_sheets(calculation, assembly),
        *plain,
        *special,
    ]
    return listed


def page_numbers(calculation: Calculation, assembly: Assembly) -> dict[str, int]:
    """The number of each sheet, from 1, by keys such as "assembly:rotor" and "part:blade"."""
    return {sheet.key: number for number, sheet in enumerate(sheets(calculation, assembly), 1)}


def page_listing(part: Part, sheet: Page) -> int:
    """Which page of a shared sheet, from 0, has the part's row."""
    pages = enumerate((sheet, *sheet.more)) if sheet.more else ()
    return next((index for index, page in pages if any(text.text == part.name for text in page.texts)), 0)


def write_book(path: Path, calculation: Calculation, pages: Sequence[Page]) -> None:
    write_pdf(pages, path, f"{calculation.design.name}: drawings")


def drawn_pages(
    calculation: Calculation,
    assembly: Assembly,
    meshes: Mapping[str, Mesh],
    checks: Sequence[Check],
    paper: str = "a3",
    only: str | None = None,
    share: Share = lambda _: {},
) -> list[Page]:
    """The first page of each sheet, or of the one with the key `only`. A failed check stamps every page."""
    design, listed = calculation.design, sheets(calculation, assembly)
    numbers = {sheet.key: number for number, sheet in enumerate(listed, 1)}
    wanted = [(number, sheet) for number, sheet in enumerate(listed, 1) if only in (None, sheet.key)]
    # Meshes may still be on their way from the kernel, so the sheets that need the fewest come first.
    wanted.sort(key=lambda entry: (entry[1].meshes_needed, -entry[0]))
    drawing = {}
    for number, sheet in wanted:
        info = SheetInfo(
            design.name,
            design.fingerprint,
            f"{design.stem}/{sheet.key.partition(':')[2]}",
            number,
            len(listed),
            any_failed(checks),
            design.revision,
            OTHER_PAPERS.get(paper),
        )
        drawing[number] = partial(drawn, sheet.draw, info, numbers, checks)
    shared = share({number: drawing[number] for number, sheet in reversed(wanted) if sheet.meshes_needed})
    pages = {number: shared.get(number) or draw(meshes) for number, draw in drawing.items()}
    share({})
    return [pages[number] for number in sorted(pages)]


def _assembly_sheets(top: Assembly) -> Iterator[Sheet]:
    def pair(assembly: Assembly, key: str, kind: str) -> tuple[Sheet, Sheet]:
        draw = partial(assembled, assembly, quantities[assembly.id] or 1, assembly is top)
        items = (item for inner, _ in assembly.walk() for item in inner.own_items())
        needed = max(places[item.part.id] for item in (*items, *assembly.context))
        explode = partial(exploded, assembly, key)
        apart = Sheet(exploded_key(assembly), f"{assembly.name}, exploded", kind, explode, needed)
        return Sheet(key, assembly.name, kind, draw, needed), apart

    places = {part.id: place for place, part in enumerate(making_order(top), 1)}
    quantities = Counter(assembly.id for assembly, _ in top.walk())
    for assembly in distinct_assemblies(top):
        yield from pair(assembly, sheet_key(assembly), "weldment" if assembly.welds else "assembly")
    for tool in (tool for assembly in distinct_assemblies(top) for tool in assembly.tools):
        yield from pair(tool, f"tool:{tool.id}", "jig")


def _generator_sheets(calculation: Calculation) -> Iterator[Sheet]:
    """They take the keys of their parts, so that the parts list points to them."""
    sizes, figures, given = calculation.layout.generator, calculation.generator, calculation.design.generator
    if sizes and figures and isinstance(given, GroovedGenerator):
        yield Sheet("part:armature", "Armature", "part", lambda info, _: armature_page(sizes, info))
        yield Sheet("part:magnet", "Placing the magnets", "layout", lambda info, _: magnets_page(sizes, info))
        yield Sheet("part:coil", "Winding diagram", "layout", lambda info, _: winding_page(sizes, figures, given, info))


def _part_sheets(top: Assembly) -> Iterator[Sheet]:
    def sheet(key: str, counted: list[tuple[Part, int]]) -> Sheet:
        def draw(info: SheetInfo, _: Sources) -> Page:
            if part.sheet_id == ANGLE_GAUGES:
                return gauges_page([gauge for gauge, _ in counted], info)
            return family_page(counted, info) if part.family else part_page(part, quantity, info)

        part, quantity = counted[0]
        return Sheet(key, name_of(part), "jig" if part.role == "jig" else "part", draw)

    by_key = defaultdict(list)
    for part, quantity in top.quantities():
        if part.role != "bought":
            by_key[sheet_key(part)].append((part, quantity))
    return (sheet(*each) for each in by_key.items())


def _site_sheets(calculation: Calculation, whole: Assembly) -> Iterator[Sheet]:
    yield Sheet(
        "check:clearance", "Clearance", "check", lambda info, given: clearance_page(calculation, given.checks, info)
    )
    if calculation.analysis.tower:
        yield Sheet(
            "layout:raising", "Raising", "layout", lambda info, _: raising_page(calculation, info, raised_kg(whole))
        )
    else:
        yield Sheet(
            "layout:tower-loads", "Loads on your own tower", "layout", lambda info, _: loads_page(calculation, info)
        )
    if calculation.wiring:
        yield Sheet("layout:circuit", "Circuit", "layout", lambda info, _: circuit_page(calculation, info))

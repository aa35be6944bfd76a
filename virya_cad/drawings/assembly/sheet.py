"""The sheet of an assembly or a weldment."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from virya_cad.assemblies.assembly import Assembly
from virya_cad.checks.check import Check
from virya_cad.checks.scope import NO_STANDARD, falls_short, not_checked, stands
from virya_cad.drafting.blocks import Block, column, notes
from virya_cad.drafting.compose import compose
from virya_cad.drafting.frame import SheetInfo, Subject
from virya_cad.drafting.primitives import Page
from virya_cad.drawings.assembly.items import (
    bolt_table,
    exploded_key,
    full_mass,
    jig_list,
    lifting_step,
    listed_items,
    mass_remark,
    parts_list,
    placed_solids,
    sheet_key,
    supply_list,
)
from virya_cad.drawings.assembly.views import Views
from virya_cad.drawings.assembly.welds import weld_table
from virya_cad.geometry.body import Mesh

STEPS_WIDTH, STEPS_TEXT = 198.0, 2.8
HEADLINE_TEXT = 3.5
TABLE_GAP = 5.0
WELDED_TOLERANCE = "ISO 13920-BF"


def assembly_page(
    assembly: Assembly,
    meshes: Mapping[str, Mesh],
    info: SheetInfo,
    pages: Mapping[str, int],
    quantity: int = 1,
    checks: Sequence[Check] | None = None,
) -> Page:
    """`meshes` are by part id. `pages` gives the parts list its sheet numbers, by `sheet_key`.

    `checks` are given for the sheet of the whole windmill, which then leads with the storm that it stands.
    """
    items = listed_items(assembly)
    views = Views(assembly, placed_solids(assembly, items, meshes))
    unseen = ", ".join(str(item.number) for item in items if item.number not in views.ballooned and item.quantity)
    exploded = pages.get(exploded_key(assembly), "–")
    remark = f"Exploded views{f', which also show item {unseen}' * bool(unseen)}: sheet {exploded}."
    tables = [parts_list(items, pages, f"{remark} {mass_remark(assembly)}")]
    if assembly.jigs:
        tables.append(jig_list(assembly, pages))
    if any(each.use == "windmill" for each in assembly.supplies):
        tables.append(supply_list(assembly))
    if assembly.joints:
        tables.append(bolt_table(assembly, items))
    if assembly.welds:
        numbers = {sheet_key(item.subject): item.number for item in items}
        placed = (*assembly.parts, *assembly.context)
        tables.append(weld_table(assembly, {each.part.id: numbers[sheet_key(each.part)] for each in placed}))
    if checks is not None:
        width, limits = tables[0].box.width, (not_checked(checks), NO_STANDARD)
        tables = [*_headline(checks, width), *tables]
        tables.append(notes("The checks have limits", limits, width, numbered=False, size=STEPS_TEXT))
    words = (*assembly.steps, *filter(None, [lifting_step(assembly)]))
    steps = notes("Steps", words, STEPS_WIDTH, size=STEPS_TEXT) if words else None
    subject = Subject(assembly.name, "see parts list", quantity=str(quantity), mass_kg=full_mass(assembly))
    if assembly.welds:
        subject = replace(subject, tolerance=WELDED_TOLERANCE)
    main, *others = views.figures()
    return compose([main, column(tables, TABLE_GAP), *others], subject, info, footer=steps)


def _headline(checks: Sequence[Check], width: float) -> list[Block]:
    if not (headline := stands(checks)):
        return []
    title = "IT DOES NOT STAND THIS SITE'S STORMS" if falls_short(checks) else "WHAT IT STANDS"
    sentences = headline, "The handbook says at which forecast to stop it or lower it, and when to look for cracks."
    return [notes(title, sentences, width, numbered=False, size=HEADLINE_TEXT)]

"""The page itself. It links only what the manifest lists, so it is true after `--only` too."""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from importlib.resources import files
from typing import Any
from urllib.parse import quote

from virya_cad.assemblies.assembly import Assembly
from virya_cad.calc.calculation import Calculation
from virya_cad.checks.check import Check
from virya_cad.checks.scope import stands
from virya_cad.export.manifest import layout
from virya_cad.export.manifest.options import LARGEST_DRILL_MM, Options
from virya_cad.nesting import StockPlan
from virya_cad.plain_text import one_line
from virya_cad.report.chapters.summary import key_figures, verdict
from virya_cad.report.chapters.verdicts import figures
from virya_cad.web.nodes import views
from virya_cad.web.prices import cost_section
from virya_cad.web.table import table
from virya_cad.web.thumbnails import thumbnail
from virya_cad.web.use import NO_MEMBER, bars, legend, part_colours

Entry = dict[str, Any]  # an object of the manifest

GZIP = 31  # zlib's name for that format; unlike the gzip module's, its header has no date
# The page loads nothing, and the browser is told to hold it to that.
POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
DOCUMENTS = {
    layout.HANDBOOK: "Read this first: from buying to first start and maintenance",
    layout.DRAWINGS: "Every sheet: assemblies, parts and jigs",
    layout.REPORT: "The calculations, with every assumed size",
    layout.TEMPLATES: "Full-size paper templates; print at 100%",
    layout.BOM: "Parts, fasteners, stock and masses",
    layout.CUT_LIST: "What to cut from which stock",
    layout.NESTING_PLAN: "The stock sheets and bars, drawn with their parts",
    layout.CALCULATIONS: "The figures, for programs",
    layout.MANIFEST: "The files, options and checks, for programs",
}


def index_html(
    calculation: Calculation,
    assembly: Assembly,
    checks: Sequence[Check],
    manifest: Entry,
    model: bytes | None,
    plan: StockPlan,
) -> bytes:
    """`model` is the GLB of `assembly`, if the folder has one."""
    design, options = calculation.design, Options(**manifest["options"])
    name, description = (escape(one_line(text)) for text in (design.name, design.description))
    key_rows = (map(escape, row) for row in key_figures(calculation).rows)
    documents = ((_link(path, path), what) for path, what in DOCUMENTS.items() if path in manifest["files"])
    colours = part_colours(calculation.analysis.judged.members, checks, [part.id for part, _ in assembly.quantities()])
    lines = [
        '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{name}</title><style>{_resource('style.css')}</style></head><body>",
        f"<h1>{name}</h1><p>{description}</p>",
        *_notices(checks, options, manifest["files"]),
        f'<div class="top"><section><h2>Model</h2>{_viewer(assembly, model, colours)}</section>',
        f"<section><h2>Key figures</h2>{table((), key_rows)}</section></div>",
        *bars(checks),
        f"<h2>Documents</h2>{table((), documents)}",
        *_checks(checks),
        *_parts(assembly, manifest, options),
        *_nesting(manifest, options),
        *cost_section(calculation, assembly, plan),
        '<p class="quiet">Rotor theory and the VIRYA designs: A. Kragten. Most were never tested, and this is no '
        "certification: have the design reviewed by an engineer. * marks a size that this project assumed. "
        f"Design {escape(design.fingerprint)}, built by {escape(manifest['generator'])}.</p>",
    ]
    if model:
        packed = base64.b64encode(zlib.compress(model, 1, GZIP)).decode()
        lines.append(f'<script id="model" type="text/plain">{packed}</script>')
        lines.append(f"<script>{_resource('viewer.js')}{_resource('page.js')}</script>")
    return "\n".join([*lines, "</body></html>\n"]).encode()


def _notices(checks: Sequence[Check], options: Options, paths: Sequence[str]) -> Iterator[str]:
    notice, statuses = verdict(checks), {check.status for check in checks}
    tone = next((status for status in ("fail", "warn", "skipped") if status in statuses), "pass")
    headline = stands(checks)
    first = f'<span class="stands">{escape(headline)}</span>' * bool(headline)
    rest = escape(notice.text.removeprefix(headline))
    yield f'<p class="notice {tone}"><b>{escape(notice.lead)}</b> {first}{rest}</p>'
    present = set(map(layout.kind_of, paths))
    if missing := [kind for kind in layout.KINDS if kind not in present]:
        yield (
            f'<p class="notice"><b>A partial build.</b> It has no files of kind {", ".join(missing)}. '
            "Build without <code>--only</code> to get them.</p>"
        )
    if (label := _adjustment(options.kerf_mm, options.pilot_mm)) and "dxf" in present:
        kerf = " Cut them with the machine's own kerf compensation off." if options.kerf_mm else ""
        pilot = f" Drill holes of up to Ø{LARGEST_DRILL_MM:g} out to the size on the sheet." if options.pilot_mm else ""
        yield f'<p class="notice warn"><b>Files marked “{label}” are not the part’s true shape.</b>{kerf}{pilot}</p>'


def _adjustment(kerf_mm: float, pilot_mm: float | None) -> str:
    words = [f"kerf {kerf_mm:g} mm"] * bool(kerf_mm) + ([f"pilot holes Ø{pilot_mm:g}"] if pilot_mm else [])
    return ", ".join(words)


def _viewer(assembly: Assembly, model: bytes | None, colours: Mapping[str, str]) -> str:
    """`colours` show the use of each part's limit."""
    if not model:
        return '<p class="quiet">This build has no meshes. <code>--only mesh</code> adds them, and the 3D view.</p>'
    buttons = "".join(
        f'<button data-nodes="{escape(" ".join(nodes))}">{escape(name)}</button>'
        for name, nodes in views(assembly).items()
    )
    return (
        f'<div id="viewer"><canvas role="img" aria-label="The windmill in 3D"></canvas>'
        '<div>Colour: <button data-colours="{}">Materials</button>'
        f'<button data-colours="{escape(json.dumps(colours))}" data-others="{NO_MEMBER.colour}">'
        f'Use of the limit in steady wind</button><p id="legend" hidden>{legend()}</p></div>{buttons}'
        '<p class="quiet">Drag to turn, scroll to zoom, and drag with Shift to move.</p></div>'
    )


def _checks(checks: Sequence[Check]) -> Iterator[str]:
    def listing(*statuses: str) -> str:
        listed = [check for status in statuses for check in check_of[status]]
        rows = [
            (c.status, f"{escape(c.message)} <small>{escape(c.id)}</small>", *map(escape, (*figures(c), c.unit)))
            for c in listed
        ]
        return table(("Verdict", "Check", "Value", "Limit", "Margin", "Unit"), rows, [c.status for c in listed])

    check_of = {status: [c for c in checks if c.status == status] for status in ("fail", "warn", "skipped", "pass")}
    yield "<h2>Checks</h2>"
    if check_of["fail"] or check_of["warn"]:
        yield listing("fail", "warn")
    for status, word in (("skipped", "skipped"), ("pass", "passed")):
        if check_of[status]:
            yield f"<details><summary>{len(check_of[status])} {word}</summary>{listing(status)}</details>"


def _parts(assembly: Assembly, manifest: Entry, options: Options) -> Iterator[str]:
    parts = {part.id: part for part, _ in assembly.quantities()}

    def made(entry: Entry) -> Iterable[str]:
        part = parts[entry["id"]]
        stock = f"{escape(part.material.name)}<br><small>{escape(str(part.stock or ''))}</small>"
        name = f"{escape(part.name)}<br><small>no. {entry['number']}, {escape(part.id)}</small>"
        return thumbnail(part), name, str(entry["quantity"]), stock, _mass(entry), _sheet(entry), _files(entry, options)

    def assembled(entry: Entry) -> Iterable[str]:
        return escape(entry["name"]), _mass(entry), _sheet(entry), _files(entry, options)

    yield f"<h2>Assemblies</h2>{table(('Assembly', 'kg', 'Drawing', 'Files'), map(assembled, manifest['assemblies']))}"
    listed = {entry["sheet"] for entry in manifest["parts"] + manifest["assemblies"]}
    if others := [sheet for sheet in manifest["sheets"] if sheet["sheet"] not in listed]:
        rows = ((escape(sheet["id"].replace("-", " ").capitalize()), _sheet(sheet)) for sheet in others)
        yield f"<h2>Other sheets</h2>{table((), rows)}"
    for role, heading in (("made", "Parts to make, for one windmill"), ("jig", "Jigs and gauges")):
        if entries := [entry for entry in manifest["parts"] if entry["role"] == role]:
            rows_html = table(("", "Part", "Quantity", "Material", "kg each", "Drawing", "Files"), map(made, entries))
            yield f'<section id="{role}"><h2>{heading}</h2>{rows_html}</section>'
    bought = (
        (escape(e["name"]), str(e["quantity"]), escape(e["standard"]), _mass(e))
        for e in manifest["bought"]
        if not e["comes_with"]
    )
    yield f"<h2>Parts to buy, for one windmill</h2>{table(('Part', 'Quantity', 'Standard', 'kg each'), bought)}"


def _nesting(manifest: Entry, options: Options) -> Iterator[str]:
    def row(entry: Entry) -> Iterable[str]:
        label = _adjustment(entry["kerf_mm"], options.pilot_mm)
        links = (
            _link(entry["dxf"], "DXF")
            + _link(entry["adjusted_dxf"], f"DXF, {label}")
            + _link(entry["numbered_dxf"], "DXF with numbers")
        )
        return escape(entry["name"]), f"{entry['length_mm']:g} × {entry['width_mm']:g}", str(entry["count"]), links

    if manifest["nesting"]:
        yield f"<h2>Stock sheets for {options.sets} windmill{'s' * (options.sets > 1)}, cut by {options.nest}</h2>"
        yield table(("Layout", "Size, mm", "Sheets", "Files"), map(row, manifest["nesting"]))


def _files(entry: Entry, options: Options) -> str:
    labels = {
        "dxf": "DXF to cut",
        "adjusted_dxf": f"DXF, {_adjustment(options.kerf_mm, options.pilot_mm)}",
        "marked_dxf": "DXF to mark",
        **{suffix: suffix.upper() for suffix in ("step", "stl", "glb")},
    }
    if entry.get("adjusted_dxf"):
        labels["dxf"] = "DXF, true size"
    return " ".join(_link(entry[key], label) for key, label in labels.items() if entry.get(key))


def _sheet(entry: Entry) -> str:
    if not entry["page"]:
        return ""
    page = f'<a href="{layout.DRAWINGS}#page={entry["page"]}">Sheet {entry["sheet"]}</a>'
    return f"{page} {_link(entry['sheet_dxf'], 'for CAD')}"


def _mass(entry: Entry) -> str:
    mass = entry["mass_kg"]
    return "" if mass is None else f"{mass:.3f}" if mass < 1 else f"{mass:.1f}"


def _link(path: str | None, label: str) -> str:
    return f'<a href="{quote(path)}">{escape(label)}</a>' if path else ""


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")

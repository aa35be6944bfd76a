"""Writes the design-file reference from the schema: `python -m virya_cad.design.reference > docs/design-file.md`."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Iterator

from pydantic.fields import FieldInfo

from virya_cad.design import limits
from virya_cad.design.columns import TABLES
from virya_cad.design.fields import Section
from virya_cad.design.files import built_in_names
from virya_cad.design.kinds import kinds_of, shared_keys
from virya_cad.design.messages import accepted, shown
from virya_cad.design.schema import FORMAT, OPTIONAL, SECTIONS
from virya_cad.design.shapes import shape_in

INTRODUCTION = """\
# Design file

<!-- Written by `make docs` from virya_cad/design. Change the schema or reference.py, not this page. -->

A design file is TOML and holds choices, never results. A key's name ends in its unit. An unknown key, a wrong
type or an impossible size exits with status 2, naming the file, the line, the key and the cure.
[`examples/`](../examples) has two designs with their tables, and a generator's file.

```toml
name = "Hilltop 3.0"
extends = "virya-3.4"

[rotor]
diameter_mm = 3000
blades = 4

[blade]
width_mm = 180
tip_angle_deg = "auto"
```

Sections: {sections}.

## Top-level keys

| Key | Meaning | Default |
| --- | --- | --- |
| `name` | The title on every sheet. Not inherited | the file's stem |
| `description` | One line about the windmill. Not inherited | none |
| `revision` | Up to 12 characters, in every title block. Change it with the sheets. Not inherited | `"A"` |
| `extends` | A built-in name, or a path from this file's folder | none |
| `format` | The version of this file format. Any other than {format} is refused | {format} |

## Extending a design

A file overrides the one that it `extends` key by key; a list is replaced whole. The built-in windmills are
{built_in}, in any letter case.

- An inherited `rotor.stations_mm` is stretched to the new diameter and root radius. No other inherited size
  scales: give it a value, or `"auto"`.
- `rotor.cp_curve` and `rotor.cq_curve` each remove an inherited other.
- A new `rotor.polar` removes an inherited `rotor.drag_lift_ratio`.
- `transmission.kind = "none"` removes an inherited pump.
- A new `site.wind_log` removes the inherited mean, shape, mast, unit and column. Prices are merged name by name.
- A new `head.yaw_curve` removes an inherited `head.rated_wind_m_s`.
- New `tower.pipes_mm` remove the inherited walls, overlap, outline, height and top length. A new height, top length or
  outline removes inherited pipes, unless it is the height or length that they have.

## `--set`

`--set KEY=VALUE` overrides one key, after all files, and can be repeated. VALUE is TOML, and a bare word is text.
A built-in that it changes is no longer Kragten's windmill: it loses its description, and its name ends in “changed”.

```sh
virya calc virya-3.4 --set rotor.rotation=left --set 'rotor.stations_mm=[1700, 1100, 500]'
```

In Python, that is `load_design("virya-3.4", {{"rotor.rotation": "left"}})`.

## `"auto"`

A key that accepts `"auto"` is then sized by the rule in its table, and raised where
[its loads ask for more](structure.md#sizes-from-loads). Write `"auto"` to undo an inherited value.
The `sizes` list of `virya calc --json` gives every value used, with its source.

## Kinds

A section's `kind` decides which keys it has. A change of kind keeps the inherited keys that mean the same in both
kinds and drops the rest; each such section lists what is kept. Blade, spoke and hub kinds are independent, and a
combination that makes no mechanical sense is refused with the reason.

## `[published]` and `[assumed]`

Every size has a source: published, derived, the user's own, or assumed. A value in a file is the user's own unless
the same file lists it in one of these tables. The sheets mark an assumed size, and any that follows from it, with `*`.

```toml
[published]
"KD 634, chapter 2" = ["rotor.diameter_mm", "rotor.blades"]

[assumed]
"blade.width_mm" = "the widest that our press takes"
"to be tried in the field" = ["blade.tip_angle_deg"]
```

`[assumed]` takes a key with its reason, or a reason with a list of keys. `virya new` writes the second form; take a
key off that list once the size is your own.

A size that a rule finds is published only while it equals what the report prints. List it with that figure, as in
`"KD 465, chapter 2" = ["hub.bolts = 7"]`, by its name in the `sizes` of `virya calc --json`. The figure sets nothing.

A default is assumed, unless its table below names a report. The KD reports are A. Kragten's.

## Encoding and spelling

None of these changes a design or its fingerprint:

| What | Accepted |
| --- | --- |
| Encoding, of CSV too | UTF-8 and UTF-16, with or without a byte-order mark; UTF-32 with one; else Windows-1252 |
| Line ends | LF, CRLF or CR |
| Letter case | Any, in sections, keys, choices, bolts, `"auto"` and `--set`. One key in two spellings is refused |
| Numbers | Bare or in quotes, also in lists; `3.0` for a count of 3 |
| Lengths | [With a unit](stock.md), such as `"3/8 in"` |

A file does not say which code page it is in. Text that reads as nonsense in Windows-1252, as Greek and Cyrillic do,
is refused, but a single letter such as the Czech ř can come out wrong. Save such a file as UTF-8.

Decimals have a point: `3,4` is refused, in quotes and in `--set` too, and so are `nan` and `inf`. Inside a list TOML
reads `3,4` as two numbers. That is refused where it makes a row too long or a station absurd, or where the other
commas between the same brackets have a space after them.

## Tables

These keys take their rows in brackets, or the path of a CSV or `.xlsx` file from the design file's folder. In `--set`
the path is from the current folder. In brackets, the columns are these and the first must rise.

| Key | Columns |
| --- | --- |
{tables}

A battery's `matching.table` has rpm, volts and amps.
[Tables](tables.md) says how the columns are found, which units are converted, and what is refused.

## A measured polar

`rotor.polar` replaces the built-in polars at every Reynolds number, so measure it near that of the outer blade. Cl and
Cd run straight between its points. It gives:

- α, Cl and Cd/Cl in the station table;
- the blade angles that are `"auto"`. An inherited angle stays until you set it to `"auto"`;
- an automatic `rotor.drag_lift_ratio`: the mean Cd/Cl at the angles as built, over the outer half of the radius and
  weighted with the radius.

It does not change the blade's shape, the automatic chord, the 13° that bound the effective length, or the lift at
standstill. A polar that no airfoil can have is refused, such as one in radians or with Cl and Cd swapped. A polar is
inherited whatever the blade's kind: set it to `"auto"` when the airfoil changes.

## Editors

`virya schema > virya.schema.json` writes a JSON Schema. With `#:schema virya.schema.json` as the design file's first
line, an editor that uses Taplo completes and checks the keys. The schema asks for the spelling of this page.

## Limits

Input past a limit is refused within a second. So is a folder, a device, a pipe or a binary file.

| What | At most |
| --- | --- |
{limits}
"""


def reference() -> str:
    """The whole page, as Markdown."""
    introduction = INTRODUCTION.format(
        sections=", ".join(f"[{name}](#{name})" for name in SECTIONS),
        built_in=_listed(built_in_names()),
        format=FORMAT,
        tables="\n".join(f"| `{key}` | {TABLES[key].names} |" for key in TABLES),
        limits="\n".join(f"| {what} | {most} |" for what, most in _limits().items()),
    )
    blocks = [block for name, models in SECTIONS.items() for block in _section(name, models)]
    return "\n\n".join([introduction.rstrip(), *filter(None, blocks)]) + "\n"


def _limits() -> dict[str, object]:
    def most(section: str, key: str) -> str:
        shape = shape_in(section, key)
        assert shape and shape.bounds
        return f"{shape.bounds[1]:g}"

    return {
        "A design file and all that it extends": f"{limits.MOST_DESIGN_BYTES // 1000} kB",
        "Files that a design extends, one through another": limits.MOST_EXTENDS,
        "In one file": f"{limits.MOST_KEYS} keys, {limits.MOST_VALUES} values in lists",
        "Nesting of brackets, and parts of a dotted key": limits.MOST_NESTING,
        "Characters in `name` or `description`": limits.MOST_TEXT,
        "Diameter": f"{most('rotor', 'diameter_mm')} mm",
        "Blades": most("rotor", "blades"),
        "Stations": most("rotor", "stations_mm"),
        "Poles": most("generator", "poles"),
        "Rows of a table": limits.MOST_ROWS,
        "A table's file": f"{limits.MOST_TABLE_BYTES // 1000} kB, {limits.MOST_COLUMNS} columns, "
        f"{limits.MOST_TITLE_ROWS} title rows",
        "A workbook, besides": f"{limits.MOST_UNPACKED_BYTES // 1000} kB unpacked, {limits.MOST_SHEETS} sheets",
        "A wind log": f"{limits.MOST_LOG_BYTES // 10**6} MB",
        "`--sets`": 10_000,
    }


def _section(name: str, models: tuple[type[Section], ...]) -> Iterator[str]:
    yield f"## `[{name}]`"
    if len(models) == 1:
        yield from (_summary(models[0]), _table(name, models[0]))
    else:
        default = f'Without a `kind` it is `"{models[0].model_fields["kind"].default}"`.'
        yield f'{default} Left out altogether, it is `"none"`.' if name in OPTIONAL else default
        yield "\n".join(_kept(models))
        for model in models:
            yield f"### {name}: {', '.join(kinds_of(model))}"
            yield from (_summary(model), _table(name, model))


def _kept(models: tuple[type[Section], ...]) -> Iterator[str]:
    """What survives each change of kind."""

    def shared(first: type[Section], second: type[Section]) -> list[str]:
        return [key for key in first.model_fields if key in shared_keys(first, second) and key != "kind"]

    pairs = [(first, second) for index, first in enumerate(models) for second in models[index + 1 :]]
    always = [key for key in models[0].model_fields if all(key in shared(*pair) for pair in pairs)]
    if always:
        yield f"- Every change of kind keeps {_listed(always)}."
    for first, second in pairs:
        if more := [key for key in shared(first, second) if key not in always]:
            yield f"- A change between {kinds_of(first)[0]} and {kinds_of(second)[0]} keeps {_listed(more)}."


def _summary(model: type[Section]) -> str:
    return inspect.cleandoc(model.__doc__ or "")


def _table(name: str, model: type[Section]) -> str:
    rows = [
        (f"`{key}`", field.description or "", accepted(field, f"{name}.{key}"), _default(field))
        for key, field in model.model_fields.items()
        if key != "kind" or len(kinds_of(model)) > 1
    ]
    lines = [("Key", "Meaning", "Accepts", "Default"), ("---",) * 4, *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines if rows)


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    value = shown("auto" if field.default is None else field.default)
    notes = field.json_schema_extra if isinstance(field.json_schema_extra, dict) else {}
    note = notes.get("published") or notes.get("why")
    return f"`{value}` ({note})" if note else f"`{value}`"


def _listed(words: list[str]) -> str:
    return ", ".join(f"`{word}`" for word in words)


if __name__ == "__main__":
    sys.stdout.buffer.write(reference().encode())  # UTF-8, whatever the console's encoding

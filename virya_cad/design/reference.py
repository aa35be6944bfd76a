"""Writes the design-file reference from the schema: `python -m virya_cad.design.reference > docs/design-file.md`."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Iterator

from pydantic.fields import FieldInfo

from virya_cad.design.fields import Section
from virya_cad.design.files import built_in_names
from virya_cad.design.kinds import kinds_of, shared_keys
from virya_cad.design.messages import accepted, shown
from virya_cad.design.schema import FORMAT, OPTIONAL, SECTIONS

INTRODUCTION = """\
# Design file

<!-- Written by `make docs` from virya_cad/design. Change the schema or reference.py, not this page. -->

A design file is TOML and holds choices, never results. A key's name ends in its unit. An unknown key, a wrong
type or an impossible size exits with status 2, naming the file, the key and the cure.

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
| `extends` | A built-in name, or a path from this file's folder | none |
| `format` | The version of this file format. Any other than {format} is refused | {format} |

## Extending a design

A file overrides the one that it `extends` key by key; a list is replaced whole. The built-in windmills are
{built_in}, in any letter case.

- An inherited `rotor.stations_mm` is stretched to the new diameter and root radius. No other inherited size
  scales: give it a value, or `"auto"`.
- `rotor.cp_curve` and `rotor.cq_curve` each remove an inherited other.
- A new `head.yaw_curve` removes an inherited `head.rated_wind_m_s`.

## `--set`

`--set KEY=VALUE` overrides one key, after all files, and can be repeated. VALUE is TOML, and a bare word is text.

```sh
virya calc virya-3.4 --set rotor.rotation=left --set 'rotor.stations_mm=[1700, 1100, 500]'
```

In Python, that is `load_design("virya-3.4", {{"rotor.rotation": "left"}})`.

## `"auto"`

A key that accepts `"auto"` is then sized by the rule in its table. Write `"auto"` to undo an inherited value.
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
```

A default is assumed, unless its table below names a report. The KD reports are A. Kragten's.
"""


def reference() -> str:
    """The whole page, as Markdown."""
    introduction = INTRODUCTION.format(
        sections=", ".join(f"[{name}](#{name})" for name in SECTIONS),
        built_in=_listed(built_in_names()),
        format=FORMAT,
    )
    blocks = [block for name, models in SECTIONS.items() for block in _section(name, models)]
    return "\n\n".join([introduction.rstrip(), *filter(None, blocks)]) + "\n"


def _section(name: str, models: tuple[type[Section], ...]) -> Iterator[str]:
    yield f"## `[{name}]`"
    if len(models) == 1:
        yield from (_summary(models[0]), _table(models[0]))
    else:
        default = f'Without a `kind` it is `"{models[0].model_fields["kind"].default}"`.'
        yield f'{default} Left out altogether, it is `"none"`.' if name in OPTIONAL else default
        yield "\n".join(_kept(models))
        for model in models:
            yield f"### {name}: {', '.join(kinds_of(model))}"
            yield from (_summary(model), _table(model))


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


def _table(model: type[Section]) -> str:
    rows = [
        (f"`{key}`", field.description or "", accepted(field), _default(field))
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

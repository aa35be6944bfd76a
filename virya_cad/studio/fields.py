"""The form's fields, read from the schema."""

from __future__ import annotations

import dataclasses
import json
import re
from dataclasses import dataclass
from functools import cache
from pathlib import PurePath
from typing import Any

from virya_cad.design.columns import TABLES
from virya_cad.design.fields import Section
from virya_cad.design.kinds import models_by_kind
from virya_cad.design.loading import parse_setting
from virya_cad.design.schema import FIRST_REVISION, SECTIONS
from virya_cad.design.shapes import Shape, shape_of
from virya_cad.design.site import LOG
from virya_cad.errors import DesignError, ViryaError
from virya_cad.studio.document import Document

# Those that the design's kinds have come first in the form.
MAIN_KEYS = (
    *("rotor.diameter_mm", "rotor.blades", "rotor.tip_speed_ratio", "blade.width_mm", "blade.chord_mm"),
    *("blade.thickness_mm", "spoke.thickness_mm", "vane.thickness_mm", "tower.height_mm", "tower.lattice_height_mm"),
    *("matching.battery_v", "site.mean_wind_m_s", "site.turbulence", "site.survival_wind_m_s"),
)
# By a key's ending; the longer ones come first.
UNITS = {
    **{"kg_m3": "kg/m³", "rad_s": "rad/s", "m2_s": "m²/s", "m_s": "m/s", "percent": "%", "mm2": "mm²", "mm": "mm"},
    **{"deg": "°", "mpa": "N/mm²", "kpa": "kPa", "ohm": "Ω", "rpm": "rpm", "kg": "kg", "nm": "Nm", "hz": "Hz"},
    **{"mh": "mH", "m": "m", "v": "V", "a": "A", "w": "W", "t": "T"},
}
PLAIN = ("rotor.blades", "rotor.tip_speed_ratio", "tower.lattice_height_mm")  # their labels need no section
SECTION_NAMES = {"matching": "What it drives", "arm": "Vane arm", "loads": "Load factors", "": "Title"}


@dataclass(frozen=True)
class Field:
    key: str
    meaning: str
    shape: Shape
    default: Any = dataclasses.field(default=None, compare=False)  # None: it is required

    @property
    def unit(self) -> str:
        return UNITS.get(self._ending, "V/rpm" if self.key.endswith("volts_per_rpm") else "")

    @property
    def label(self) -> str:
        return self.key.rpartition(".")[2].removesuffix(f"_{self._ending}").replace("_", " ").capitalize()

    @property
    def long_label(self) -> str:
        section = self.key.rpartition(".")[0]
        return (
            self.label
            if section in ("", "matching", "site") or self.key in PLAIN
            else f"{section.capitalize()} {self.label.lower()}"
        )

    @property
    def takes_auto(self) -> bool:
        return self.shape.is_auto or "auto" in self.shape.choices

    @property
    def takes_file(self) -> bool:
        return self.key in (*TABLES, LOG)

    @property
    def choices(self) -> list[str]:
        words = ("true", "false") if self.shape.base is bool else self.shape.choices
        return list(dict.fromkeys(["auto"] * self.takes_auto + [*words])) if words else []

    @property
    def _ending(self) -> str:
        return next((end for end in UNITS if self.key.endswith(f"_{end}") and "per_" not in self.key), "")

    def value_in(self, document: Document) -> Any:
        """As the file, its parents or the schema state it."""
        section, _, key = self.key.partition(".")
        if not key:
            return document.own.get(self.key, self.default)
        if key == "kind" and self.key not in document.own and document.merged.value(section, key) is None:
            return document.merged.model(section).model_fields[key].default
        stated = document.own.get(self.key, document.merged.value(section, key))
        return self.default if stated is None else stated

    def read(self, typed: str) -> object:
        """As `--set` would. What is no TOML stays text, for the design to refuse with its cause."""
        if self.shape.base is str:
            return typed
        try:
            value = parse_setting(f"{self.key}={typed}")[1]
            json.dumps(value)  # a date is no value of a design
        except (ViryaError, TypeError):
            return typed
        return value


TITLE_FIELDS = (
    Field("name", "The title on every sheet. Without one it is the file's name", Shape(str), ""),
    Field("description", "One line about the windmill", Shape(str), ""),
    Field("revision", "In every title block. Change it with the sheets", Shape(str), FIRST_REVISION),
)


def sections_of(document: Document) -> dict[str, tuple[Field, ...]]:
    return {name: fields_of(name, document.merged.model(name)) for name in SECTIONS} | {"": TITLE_FIELDS}


def title_of(section: str) -> str:
    return SECTION_NAMES.get(section, section.capitalize())


def summary_of(document: Document, section: str) -> str:
    return _plain(document.merged.model(section).__doc__) if section else ""


def _plain(markdown: str | None) -> str:
    return " ".join(re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", markdown or "").replace("`", "").split())


@cache
def fields_of(section: str, model: type[Section]) -> tuple[Field, ...]:
    kinds = tuple(models_by_kind(section))
    kind = [Field(f"{section}.kind", "It decides which other keys there are", Shape(str, choices=kinds))]
    others = (
        Field(
            f"{section}.{key}",
            _plain(field.description),
            shape_of(field),
            None if field.is_required() else "auto" if field.default is None else field.default,
        )
        for key, field in model.model_fields.items()
        if key != "kind"
    )
    return (*(kind if len(kinds) > 1 else []), *others)


def key_of(refusal: DesignError, document: Document) -> str:
    """A fault within a table's file belongs to the key that names the file."""
    name = PurePath(refusal.file).name
    naming = (key for key in (*TABLES, LOG) if PurePath(str(document.own.get(key))).name == name)
    return next(naming, refusal.key)


def keys_in(message: str) -> list[str]:
    return list(dict.fromkeys(re.findall(rf"\b(?:{'|'.join(SECTIONS)})\.[a-z_0-9]+", message)))


def as_typed(value: Any, digits: int = 12) -> str:
    """The way back from `Field.read`."""

    def inner(each: Any) -> str:
        return json.dumps(each, ensure_ascii=False) if isinstance(each, str) else as_typed(each, digits)

    if isinstance(value, list | tuple):
        return f"[{', '.join(map(inner, value))}]"
    if isinstance(value, dict):
        return (
            "{ " + ", ".join(f"{inner(name)} = {inner(each)}" for name, each in value.items()) + " }" if value else ""
        )
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else f"{value:.{digits}g}" if isinstance(value, float) else str(value)

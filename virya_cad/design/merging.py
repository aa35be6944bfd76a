"""Lays files and overrides over each other key by key, remembering where each value came from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any, NamedTuple

from virya_cad.design.fields import Section
from virya_cad.design.kinds import models_by_kind, shared_keys
from virya_cad.design.limits import MOST_REVISION, MOST_TEXT
from virya_cad.design.messages import did_you_mean, shown, unknown_top_key
from virya_cad.design.places import Layer
from virya_cad.design.schema import FORMAT, OPTIONAL, SECTIONS
from virya_cad.design.sources import Printed, Source
from virya_cad.errors import DesignError

TEXT_KEYS = ("name", "description")
TOP_KEYS = (*TEXT_KEYS, "revision", "extends", "format", "published", "assumed")


class Entry(NamedTuple):
    value: Any
    layer: Layer
    source: Source


@dataclass
class Merged:
    sections: dict[str, dict[str, Entry]] = field(default_factory=lambda: {name: {} for name in SECTIONS})
    # The diameter and root radius that the list of stations was written for.
    stations_basis: tuple[Any, Any] = (None, None)
    printed: dict[str, Printed] = field(default_factory=dict)

    def copy(self) -> Merged:
        sections = {name: dict(entries) for name, entries in self.sections.items()}
        return Merged(sections, self.stations_basis, dict(self.printed))

    def value(self, section: str, key: str) -> Any:
        entry = self.sections[section].get(key)
        return entry.value if entry else None

    def model(self, section: str) -> type[Section]:
        kind = self.value(section, "kind")
        if kind is None and section in OPTIONAL and not self.sections[section]:
            kind = "none"
        return SECTIONS[section][0] if kind is None else models_by_kind(section).get(kind, SECTIONS[section][0])

    def _outgrows_pipes(self, tower: Mapping[str, Any]) -> bool:
        """Whether it asks for a height or a top length other than that of the pipes which it inherits."""
        try:
            lengths = [length for _, length in self.value("tower", "pipes_mm")]
            have = {"height_mm": sum(lengths), "top_length_mm": lengths[0]}
        except (TypeError, ValueError, IndexError):  # there are none, or they are refused later
            have = {}
        return any(key in tower and tower[key] != have.get(key) for key in ("height_mm", "top_length_mm"))

    def add(self, layer: Layer) -> None:
        _check_top_level(layer)
        sources = _declared_sources(layer)
        own = Source("user", PurePath(layer.label).name)  # the same output from any folder
        for name in filter(layer.table.__contains__, SECTIONS):
            table = layer.table[name]
            self._change_kind(name, table, layer)
            for key, value in table.items():
                if isinstance(value, dict) and isinstance(known := self.value(name, key), dict):
                    value = known | value  # one price leaves the others
                self.sections[name][key] = Entry(value, layer, sources.get(f"{name}.{key}", own))
        self.printed |= _printed(layer)
        if "stations_mm" in layer.table.get("rotor", {}):
            self.stations_basis = self.value("rotor", "diameter_mm"), self.value("blade", "root_radius_mm")
        head = layer.table.get("head", {})
        if "yaw_curve" in head and head["yaw_curve"] != "auto" and "rated_wind_m_s" not in head:
            self.sections["head"].pop("rated_wind_m_s", None)
        tower = layer.table.get("tower", {})
        if "pipes_mm" in tower and "walls_mm" not in tower:
            self.sections["tower"].pop("walls_mm", None)
        if tower.get("pipes_mm", "auto") != "auto":
            for key in {"height_mm", "top_length_mm", "overlap_mm", "outline_mm"} - tower.keys():
                self.sections["tower"].pop(key, None)
        elif "pipes_mm" not in tower and self._outgrows_pipes(tower):
            for key in {"pipes_mm", "walls_mm", "overlap_mm", "outline_mm"} - tower.keys():
                self.sections["tower"].pop(key, None)
        if tower.get("outline_mm", "auto") != "auto":
            for key in {"pipes_mm", "walls_mm", "height_mm", "top_length_mm"} - tower.keys():
                self.sections["tower"].pop(key, None)
        site = layer.table.get("site", {})
        if site.get("wind_log", "auto") != "auto":
            for key in {
                "mean_wind_m_s",
                "weibull_shape",
                "mast_height_m",
                "wind_log_unit",
                "wind_log_column",
            } - site.keys():
                self.sections["site"].pop(key, None)
        loses_drive = layer.table.get("transmission", {}).get("kind") == "none"
        if loses_drive and self.value("matching", "kind") == "pump" and "matching" not in layer.table:
            self.sections["matching"] = {}
        rotor = layer.table.get("rotor", {})
        if rotor.get("polar", "auto") != "auto" and "drag_lift_ratio" not in rotor:
            self.sections["rotor"].pop("drag_lift_ratio", None)
        for given, other in (("cp_curve", "cq_curve"), ("cq_curve", "cp_curve")):
            if given in layer.table.get("rotor", {}) and other not in layer.table["rotor"]:
                self.sections["rotor"].pop(other, None)

    def _change_kind(self, section: str, table: dict[str, Any], layer: Layer) -> None:
        models = models_by_kind(section)
        if "kind" not in table or not models:
            return
        kind = table["kind"]
        if not isinstance(kind, str) or kind not in models:
            cure = did_you_mean(kind, models) + "Give " + ", ".join(f'"{known}"' for known in models)
            raise layer.refuse(f"{section}.kind", f"{shown(kind)} is no kind of {section}", cure)
        kept = shared_keys(self.model(section), models[kind])
        if self.model(section) is not models[kind]:  # a report's figure for a wooden blade is none for a hollow one
            for key in [key for key in self.printed if key.startswith(f"{section}.")]:
                if key.partition(".")[2] not in kept:
                    del self.printed[key]
        self.sections[section] = {key: entry for key, entry in self.sections[section].items() if key in kept}


def _check_top_level(layer: Layer) -> None:
    for key, value in layer.table.items():
        if key not in TOP_KEYS and key not in SECTIONS:
            cure = unknown_top_key(key, value, TOP_KEYS)
            raise layer.refuse(key, "there is no such key or section", cure)
        if key in (*SECTIONS, "published", "assumed") and not isinstance(value, dict):
            raise layer.refuse(key, "this is a section", f"Write [{key}] with its keys below it")
        if key in TEXT_KEYS and not (isinstance(value, str) and value.strip() and len(value) <= MOST_TEXT):
            raise layer.refuse(key, f"{shown(value)} is not accepted", f"Give 1 to {MOST_TEXT} characters in quotes")
        if key == "revision" and not (type(value) in (str, int) and 0 < len(str(value).strip()) <= MOST_REVISION):
            cure = f'Give 1 to {MOST_REVISION} characters in quotes, such as "B"'
            raise layer.refuse(key, f"{shown(value)} is not accepted", cure)
    if layer.table.get("format", FORMAT) != FORMAT:
        problem = f"this version reads format {FORMAT}, not {shown(layer.table['format'])}"
        raise layer.refuse("format", problem, "Upgrade virya_cad")


def _printed(layer: Layer) -> dict[str, Printed]:
    """The entries of `[published]` that are written as `key = value`."""
    printed = {}
    for citation, entries in layer.table.get("published", {}).items():
        for entry in (entry for entry in entries if "=" in entry):
            key, _, text = (piece.strip() for piece in entry.lower().partition("="))
            section, _, name = key.partition(".")
            if section not in SECTIONS or not name or not text:
                problem = f"{shown(entry)} is not a size with its printed value"
                raise layer.refuse(f"published.{citation}", problem, 'Write it like "hub.bolts = 7"')
            if len(citation) > MOST_TEXT:
                problem = f"the note on {key} has {len(citation)} characters"
                raise layer.refuse("published", problem, f"Give at most {MOST_TEXT}")
            printed[key] = Printed(_number_or_word(text), citation)
    return printed


def _number_or_word(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def _declared_sources(layer: Layer) -> dict[str, Source]:
    sources: dict[str, Source] = {}
    for citation, keys in layer.table.get("published", {}).items():
        if not isinstance(keys, list) or not all(isinstance(key, str) for key in keys):
            cure = 'Write it like "KD 634, chapter 2" = ["rotor.blades"]'
            raise layer.refuse(f"published.{citation}", "this must be a list of keys", cure)
        sources |= dict.fromkeys((key.lower() for key in keys if "=" not in key), Source("published", citation))
    for key, reason in layer.table.get("assumed", {}).items():
        if isinstance(reason, list) and all(isinstance(item, str) for item in reason):
            sources |= dict.fromkeys(map(str.lower, reason), Source("assumed", key))  # one reason for several keys
            continue
        if not isinstance(reason, str):
            cure = 'Write it like "head.overhang_mm" = "the reason", or "the reason" = ["head.overhang_mm"]'
            raise layer.refuse(f"assumed.{key}", "this must be a reason in quotes", cure)
        sources[key.lower()] = Source("assumed", reason)
    for key, source in sources.items():
        if len(source.note) > MOST_TEXT:
            problem = f"the note on {key} has {len(source.note)} characters"
            raise layer.refuse(source.kind, problem, f"Give at most {MOST_TEXT}")
        section, _, name = key.partition(".")
        if section not in SECTIONS or name not in layer.table.get(section, {}):
            given = [f"{section}.{name}" for section in SECTIONS for name in layer.table.get(section, {})]
            problem, cure = f"it lists {key}, which this file does not set", did_you_mean(key, given) + "Remove it"
            entry = key if isinstance(layer.table[source.kind].get(key), str) else source.note
            raise DesignError(layer.label, source.kind, problem, cure, layer.line_of(f"{source.kind}.{entry}"))
    return sources

"""The file that describes a builder's own generator, and perhaps the site."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from virya_cad.design.files import read_layers
from virya_cad.design.loading import design_over
from virya_cad.design.places import Layer
from virya_cad.design.rotor_schema import ClampedHub
from virya_cad.design.schema import Design
from virya_cad.errors import DesignError
from virya_cad.sizing.draft import Draft

SECTIONS = ("matching", "hub", "bracket", "wiring", "stop", "buying", "site", "air", "stock", "prices")
TOP_KEYS, STICKING, SHAFT = ("name", "description", "format"), "rotor.sticking_torque_nm", "hub.shaft_diameter_mm"
FLANGE_KEYS = ("collar_mm", "bolt_circle_mm", "bolts", "bolt", "housing_length_mm")
# The new file holds what these gave, and needs no other file.
RESOLVED = ("site.wind_log", "site.wind_log_unit", "site.wind_log_column", "site.altitude_m")
FROM_THE_SITE = (
    "site.mean_wind_m_s",
    "site.weibull_shape",
    "site.mast_height_m",
    "air.density_kg_m3",
    "air.viscosity_m2_s",
)


@dataclass(frozen=True)
class OwnGenerator:
    """`design` is the family's with the file over it, so that a refusal names the file's line."""

    design: Design
    settings: Mapping[str, object]

    @property
    def shaft(self) -> float:
        return float(self.design.values()[SHAFT])  # type: ignore[arg-type]

    def put_into(self, draft: Draft) -> Draft:
        for key, value in self.settings.items():
            source = self.design.sources.get(key)
            draft = draft.kept(key, value, " ".join(source.note.split()) if source and source.kind == "derived" else "")
        return draft


def read_generator(path: Path, family: Draft, content: str | None = None) -> OwnGenerator:
    """`content` stands in for what the file holds."""
    if content is None and not path.is_file():
        raise DesignError(str(path), "", "this is no file", "Copy examples/generator.toml, and put your figures in")
    layer = read_layers(path, content)[-1]
    _refuse_others(layer)
    given = {f"{name}.{key}" for name in (*SECTIONS, "rotor") for key in layer.table.get(name, {})}
    for key, what in (("matching.kind", '"battery"'), (SHAFT, "the diameter of its shaft")):
        if key not in given or layer.table[key.partition(".")[0]][key.partition(".")[2]] in ("auto", "none", "pump"):
            raise layer.refuse(key, "a generator's file needs this key", f"Give {what}; see examples/generator.toml")
    is_clamped = (
        family.value("spoke.kind") == "integral" and layer.table["hub"].keys() <= ClampedHub.model_fields.keys()
    )
    kinds = {"hub.kind": "clamped" if is_clamped else "keyed"}
    kinds |= {"bracket.kind": "flange" if any(f"bracket.{key}" in given for key in FLANGE_KEYS) else "feet"}
    if any(f"hub.{key}" in given for key in ("taper_deg", "taper_length_mm")):
        kinds["hub.kind"] = "tapered"
    design = design_over({**family.settings, "blade.root_radius_mm": 100, **kinds}, layer, family.stem)
    values, keys = (
        design.values(),
        {*kinds, *given} - {*RESOLVED, "matching.efficiency" * (design.matching.kind == "table")},
    )
    keys |= {key for key in FROM_THE_SITE if design.origins.get(key) and design.origins[key].label == layer.label}
    return OwnGenerator(design, {key: value for key, value in values.items() if key in keys and value is not None})


def _refuse_others(layer: Layer) -> None:
    cure = f"Give only {', '.join(f'[{name}]' for name in SECTIONS)} and {STICKING}"
    for name, value in layer.table.items():
        if name in (*SECTIONS, "rotor") and not isinstance(value, dict):
            raise layer.refuse(name, "this is a section", f"Write [{name}] with its keys below it")
        keys = [f"rotor.{key}" for key in value] if name == "rotor" else [name]
        for key in (key for key in keys if key not in (*SECTIONS, *TOP_KEYS, STICKING)):
            raise layer.refuse(key, "this has no place in a generator's file", cure)

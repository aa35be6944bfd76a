"""Which class of the schema a section's `kind` selects, and what a change of kind keeps."""

from functools import cache
from typing import get_args

from virya_cad.design.fields import Section
from virya_cad.design.schema import SECTIONS


def kinds_of(model: type[Section]) -> tuple[str, ...]:
    field = model.model_fields.get("kind")
    return get_args(field.annotation) if field else ()


@cache
def models_by_kind(section: str) -> dict[str, type[Section]]:
    return {kind: model for model in SECTIONS[section] for kind in kinds_of(model)}


def shared_keys(old: type[Section], new: type[Section]) -> set[str]:
    """The keys that mean the same in both kinds: those of the nearest class that both derive from."""
    common = next(base for base in old.__mro__ if issubclass(new, base))
    assert issubclass(common, Section)
    return set(common.model_fields)

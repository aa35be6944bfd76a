"""Turns a schema violation into a problem and a cure."""

from __future__ import annotations

import difflib
import json
from collections.abc import Iterable
from typing import Literal, get_args, get_origin

from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from virya_cad.design.fields import Section
from virya_cad.design.kinds import kinds_of
from virya_cad.design.schema import SECTIONS


def shown(value: object) -> str:
    """A value as the design file would have it."""
    text = f"{value:g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= 60 else text[:57] + "..."


def suggestion(word: str, known: Iterable[str]) -> str:
    known = list(known)
    close = difflib.get_close_matches(word.lower(), known, 1)
    return f"Did you mean {close[0]}? Otherwise remove it" if close else f"Use one of {', '.join(known)}"


def limits(field: FieldInfo) -> tuple[float, float] | None:
    found = {name: getattr(rule, name) for rule in field.metadata for name in ("ge", "le") if hasattr(rule, name)}
    return (found["ge"], found["le"]) if found else None


def accepted(field: FieldInfo) -> str:
    """What a key takes, in words."""
    options = [option for option in get_args(field.annotation) or () if option is not type(None)]
    is_auto = type(None) in get_args(field.annotation)
    annotation = options[0] if is_auto else field.annotation
    if get_origin(annotation) is Literal:
        text = ", ".join(f'"{choice}"' for choice in get_args(annotation))
    elif bounds := limits(field):
        text = f"{'a whole number from ' if annotation is int else 'a number from '}{bounds[0]:g} to {bounds[1]:g}"
    elif annotation is bool:
        text = "true or false"
    elif annotation is str:
        text = "text"
    else:
        text = "a list of pairs of numbers" if str(annotation).count("list[") > 1 else "a list of numbers"
    return text + (', or "auto"' if is_auto else "")


def explain(section: str, model: type[Section], error: ErrorDetails, value: object) -> tuple[str, str]:
    name = str(error["loc"][0])
    if error["type"] == "extra_forbidden":
        owners = [kind for other in SECTIONS[section] if name in other.model_fields for kind in kinds_of(other)]
        if owners:
            kinds = " or ".join(f'"{kind}"' for kind in owners)
            return f'a {section} of kind "{kinds_of(model)[0]}" has no such key', (
                f"Remove it, or set {section}.kind to {kinds}"
            )
        return "there is no such key", suggestion(name, model.model_fields)
    field = model.model_fields[name]
    if error["type"] == "missing":
        return "this key is missing", f"Give {accepted(field)}, or extend a built-in windmill"
    if error["type"] in ("too_short", "too_long") and len(error["loc"]) == 1:
        bound = next(number for rule, number in error["ctx"].items() if rule in ("min_length", "max_length"))
        side = "least" if error["type"] == "too_short" else "most"
        return f"this list has {error['ctx']['actual_length']} entries", f"Give at {side} {bound}"
    bounds = limits(field)
    if error["type"] in ("greater_than_equal", "less_than_equal") and bounds and isinstance(value, int | float):
        in_metres = name.endswith("_mm") and bounds[0] <= value * 1000 <= bounds[1] and bounds[0] >= 10
        hint = f"; sizes are in millimetres, so did you mean {value * 1000:g}" if in_metres else ""
        return f"{shown(value)} is out of range", f"Give {accepted(field)}{hint}"
    return f"{shown(value)} is not accepted here", f"Give {accepted(field)}"

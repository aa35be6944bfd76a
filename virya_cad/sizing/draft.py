"""A design file in the making."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from virya_cad.catalogue.ranges import StockRange, supply_for
from virya_cad.design.loading import design_of
from virya_cad.design.schema import FORMAT, SECTIONS, Design
from virya_cad.design.sources import SIZED_BY_NEW, Source
from virya_cad.design.workshop_schema import StockChoice


@dataclass(frozen=True)
class Choice:
    """`is_sized` marks what this project chose, as against what was asked for or belongs to the family."""

    value: object
    why: str = ""
    is_sized: bool = False


@dataclass(frozen=True)
class Draft:
    label: str
    stem: str
    choices: Mapping[str, Choice] = field(default_factory=dict)

    def kept(self, key: str, value: object, why: str = "") -> Draft:
        return replace(self, choices={**self.choices, key: Choice(_plain(value), why)})

    def sized(self, key: str, value: object, why: str) -> Draft:
        return replace(self, choices={**self.choices, key: Choice(_plain(value), why, True)})

    def value(self, key: str) -> object:
        return self.choices[key].value if key in self.choices else None

    def is_given(self, key: str) -> bool:
        return key in self.choices and not self.choices[key].is_sized

    @property
    def settings(self) -> dict[str, object]:
        return {key: choice.value for key, choice in self.choices.items()}

    @property
    def stock(self) -> StockRange:
        own = {key.partition(".")[2]: value for key, value in self.settings.items() if key.startswith("stock.")}
        return supply_for(StockChoice.model_validate(own))

    def design(self) -> Design:
        """With the sources that its file will have, since they bear on how the other sizes settle."""
        design = design_of(self.settings, self.label, self.stem)
        sized = {key: Source("assumed", SIZED_BY_NEW) for key, choice in self.choices.items() if choice.is_sized}
        return replace(design, sources={key: sized.get(key, source) for key, source in design.sources.items()})

    def text(self, heading: str) -> str:
        """As TOML, with each reason as a comment."""
        lines = [*(f"# {line}" for line in heading.splitlines()), f"format = {FORMAT}"]
        lines += [f"{key} = {_toml(choice.value)}" for key, choice in self.choices.items() if "." not in key]
        for section in SECTIONS:
            own = {key.partition(".")[2]: c for key, c in self.choices.items() if key.startswith(f"{section}.")}
            lines += ["", f"[{section}]"] if own else []
            for key, choice in own.items():
                setting = f"{key} = {_toml(choice.value)}"
                lines.append(f"{setting:<32} # {choice.why}" if choice.why else setting)
        sized = [_toml(key) for key, choice in self.choices.items() if choice.is_sized]
        rows = [f"    {', '.join(sized[start : start + 4])}," for start in range(0, len(sized), 4)]
        lines += ["", "# The sheets mark these with *. Take a key off the list once the size is your own.", "[assumed]"]
        return "\n".join([*lines, f'"{SIZED_BY_NEW}" = [', *rows, "]", ""])


def _plain(value: object) -> object:
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return (
            int(value)
            if value.is_integer()
            else float(f"{value:.12g}")
            if abs(value) < 1e-3
            else round(float(value), 9)
        )
    return value


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_toml(name)} = {_toml(each)}" for name, each in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")

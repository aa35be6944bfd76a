"""A whole design, checked and with the source of every value."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from virya_cad.design.fields import Section, key
from virya_cad.design.head_schema import (
    Absent,
    Arm,
    Bracket,
    Clearance,
    Head,
    HollowVane,
    LatticeTower,
    OwnTower,
    PipeTower,
    Polycord,
    SolidVane,
)
from virya_cad.design.load_schema import (
    BatteryLoad,
    GroovedGenerator,
    InverterLoad,
    PumpLoad,
    PumpMotorLoad,
    Resistors,
    Site,
    TableLoad,
)
from virya_cad.design.places import Doubt, Layer
from virya_cad.design.rotor_schema import (
    BarSpoke,
    CamberedBlade,
    ClampedHub,
    DynamoHub,
    FoldedBlade,
    HollowBlade,
    IntegralSpoke,
    Jigs,
    KeyedHub,
    Loads,
    Rotor,
    TaperedHub,
    WoodBlade,
)
from virya_cad.design.sources import Printed, Source
from virya_cad.design.workshop_schema import Buying, Prices, StockChoice, Stopping, Wiring
from virya_cad.errors import DesignError

FORMAT = 1
FIRST_REVISION = "A"


class Air(Section):
    """The air at the site. `site.altitude_m` gives what is left out here."""

    density_kg_m3: float = key("Density", 1.2, within=(0.5, 1.6), published="all five reports")
    viscosity_m2_s: float = key(
        "Kinematic viscosity", 15e-6, within=(8e-6, 40e-6), published="formula 5 of all five reports"
    )


# Each section's classes; the first is the one taken where no kind is given.
SECTIONS: dict[str, tuple[type[Section], ...]] = {
    "rotor": (Rotor,),
    "blade": (CamberedBlade, FoldedBlade, WoodBlade, HollowBlade),
    "spoke": (BarSpoke, IntegralSpoke),
    "hub": (TaperedHub, KeyedHub, ClampedHub, DynamoHub),
    "loads": (Loads,),
    "head": (Head,),
    "arm": (Arm,),
    "bracket": (Bracket,),
    "vane": (SolidVane, HollowVane),
    "tower": (PipeTower, LatticeTower, OwnTower),
    "clearance": (Clearance,),
    "transmission": (Polycord, Absent),
    "generator": (GroovedGenerator, Absent),
    "matching": (TableLoad, BatteryLoad, PumpMotorLoad, InverterLoad, PumpLoad, Absent),
    "resistors": (Resistors, Absent),
    "wiring": (Wiring,),
    "stop": (Stopping,),
    "buying": (Buying,),
    "stock": (StockChoice,),
    "prices": (Prices,),
    "site": (Site,),
    "jigs": (Jigs,),
    "air": (Air,),
}
# Left out of a file, these are of kind "none".
OPTIONAL = ("transmission", "generator", "matching", "resistors")


def _auto_word(section: Section, key: str, value: object) -> object:
    """A key that holds a word keeps `"auto"` as one."""
    return "auto" if value is None and type(section).model_fields[key].default == "auto" else value


@dataclass(frozen=True)
class Design:
    """What `load_design` returns. An `"auto"` value is None here, and `calculate` fills it in."""

    name: str
    description: str
    stem: str
    file: str
    sources: Mapping[str, Source]
    rotor: Rotor
    blade: CamberedBlade | FoldedBlade | WoodBlade | HollowBlade
    spoke: BarSpoke | IntegralSpoke
    hub: TaperedHub | KeyedHub | ClampedHub | DynamoHub
    loads: Loads
    head: Head
    arm: Arm
    bracket: Bracket
    vane: SolidVane | HollowVane
    tower: PipeTower | LatticeTower | OwnTower
    clearance: Clearance
    transmission: Polycord | Absent
    generator: GroovedGenerator | Absent
    matching: TableLoad | BatteryLoad | PumpMotorLoad | InverterLoad | PumpLoad | Absent
    resistors: Resistors | Absent
    site: Site
    jigs: Jigs
    air: Air
    # The file that set each dotted key, for messages.
    origins: Mapping[str, Layer] = field(default_factory=dict, compare=False, repr=False)
    printed: Mapping[str, Printed] = field(default_factory=dict, repr=False)
    wiring: Wiring = field(default_factory=Wiring)
    buying: Buying = field(default_factory=Buying)
    revision: str = FIRST_REVISION
    stock: StockChoice = field(default_factory=StockChoice)
    prices: Prices = field(default_factory=Prices)
    doubts: Mapping[str, tuple[Doubt, ...]] = field(default_factory=dict, compare=False, repr=False)  # by dotted key
    stop: Stopping = field(default_factory=Stopping)

    def values(self) -> dict[str, object]:
        """Every key with its value, by dotted name."""
        return {f"{name}.{key}": value for name in SECTIONS for key, value in vars(getattr(self, name)).items()}

    @property
    def is_built_in(self) -> bool:
        return any(layer.is_built_in and layer.label == self.file for layer in self.origins.values())

    @cached_property
    def fingerprint(self) -> str:
        """Ties a sheet to the design that it was made from. No sheet shows a price."""
        values = {key: value for key, value in self.values().items() if not key.startswith("prices.")}
        text = json.dumps([self.name, self.revision, values], sort_keys=True)
        return hashlib.sha256(text.encode()).hexdigest()[:10]

    def changed(self, settings: Mapping[str, object]) -> Design:
        """With these dotted keys set, and None for `"auto"`. Raises ValueError for what a file could not hold."""
        design = self
        for dotted, value in settings.items():
            name, _, key = dotted.partition(".")
            section = getattr(design, name)
            checked = getattr(
                type(section).model_validate({**vars(section), key: _auto_word(section, key, value)}), key
            )
            design = replace(design, **{name: section.model_copy(update={key: checked})})
        return replace(design, sources={key: each for key, each in self.sources.items() if key not in settings})

    def refuse(self, key: str, problem: str, cure: str) -> DesignError:
        """Names the file and line that set the key. A built-in parent cannot be edited, so there it is the user's."""
        origin = self.origins.get(key)
        if origin and not (origin.is_built_in and origin.label != self.file):
            return origin.refuse(key, problem, cure)
        notes = [f"this key comes from {origin.label}, line {origin.line_of(key)}"] if origin else []
        file, line = self.file, None
        for other in re.findall(r"\b[a-z]+\.[a-z_0-9]+", f"{problem} {cure}"):
            layer = self.origins.get(other)
            if layer and layer.text and not layer.is_built_in:
                file, line = layer.label, layer.line_of(other)
                notes.append(f"line {line} sets {other}")
                break
        return DesignError(file, key, f"{problem} ({'; '.join(notes)})" if notes else problem, cure, line)

"""The design file's sections for what is bought, priced and wired."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from virya_cad.design.fields import AUTO, Auto, AutoCount, AutoText, Section, key

Side = Annotated[float, Field(ge=100, le=20_000)]
Sheets = Annotated[
    Annotated[list[Annotated[list[Side], Field(min_length=2, max_length=2)]], Field(min_length=1, max_length=8)] | None,
    AUTO,
]
FASTENERS = "fasteners"
PriceList = dict[str, Annotated[float, Field(ge=0, le=1e12)]]


class StockChoice(Section):
    """What your supplier keeps. [The stock's page](stock.md) lists the sizes."""

    system: Literal["metric", "us"] = key("The sizes that automatic choices are made from", "metric")
    sheets_mm: Sheets = key("`[width, length]` of each metal sheet that you can get. Auto: the standard ones", None)
    plywood_mm: Sheets = key("The same for plywood", None)
    bar_length_mm: Auto = key("Of bars and pipes, for the cut list. Auto: 6000, or 20 ft", None, within=(500, 20_000))


class Prices(Section):
    """Your own prices; none are shipped. [The stock's page](stock.md#prices) says how they are added up."""

    currency: Annotated[str, Field(max_length=8)] = key("Its name or sign", "")
    per_kg: PriceList = key('By material, as in `{ "galvanised steel" = 1.8 }`; also `fasteners` and `concrete`', {})
    each: PriceList = key(
        "By the `id` of a line in `bom.csv`, as in `{ generator = 250 }`. `*` stands for any letters", {}
    )


class Buying(Section):
    """Words for the lists that belong to one windmill. They change no size."""

    generator: AutoText = key("The machine to order, as its seller names it. Auto: only its sizes are given", None)
    generator_work: AutoText = key("What must be done to it before it will serve. Auto: what its kind needs", None)
    generator_shaft_mm: Auto = key(
        "The shaft of that machine. If the hub is for another, both texts are left out. Auto: any",
        None,
        within=(5, 400),
    )
    wood: AutoText = key("The species of a wooden blade. Auto: ash or iroko", None)


class Wiring(Section):
    """The circuit from the generator to its load. [The wiring's page](wiring.md) gives the rules."""

    phases: AutoCount = key("Of the generator: 1 or 3. Auto: 1 for a hub dynamo", None, within=(1, 3))
    connection: Literal["star", "delta"] = key("Of three phases", "star")
    star_point: Annotated[bool | None, AUTO] = key(
        "Whether a fourth wire brings the star point down to the stop switch. Auto: for a `[generator]` of your own "
        "winding",
        None,
    )
    distance_m: Auto = key(
        "From the tower's foot to the battery, pump or inverter. Auto: 1.5 × the windmill's height, and at least 10",
        None,
        within=(1, 2000),
    )
    cable_loss_percent: float = key(
        "Of the full power, in each of the two cables", 5.0, within=(0.5, 30), why="the wind is seldom at full power"
    )
    tower_cable_mm2: Auto = key("Of each core. Auto: from current, length and loss", None, within=(0.5, 120))
    ground_cable_mm2: Auto = key("Likewise, from the tower's foot onwards", None, within=(0.5, 120))


class Stopping(Section):
    """What you measured of the generator, and its brake. [The wiring's page](wiring.md#stopping) says how."""

    volts_per_rpm: Auto = key(
        "Alternating voltage between two wires, with no load. Auto: from `[generator]` or `[matching]`",
        None,
        within=(0.001, 100),
    )
    resistance_ohm: Auto = key("Between two wires, cold. Auto: likewise", None, within=(0.001, 10_000))
    test_rpm: Auto = key("At which the shorted generator was turned. Auto: not measured", None, within=(1, 5000))
    test_current_a: Auto = key("In one wire, at that speed. Auto: not measured", None, within=(0.001, 5000))
    inductance_mh: Auto = key("Between two wires, if there is no such test. Auto: not known", None, within=(0, 10_000))
    poles: AutoCount = key("Needed with the inductance. Auto: not known", None, within=(2, 200))
    brake_torque_nm: Auto = key(
        "Of an electromagnetic brake on the rear end of the generator's shaft; 0 for none. Auto: what the short "
        "circuit of a `[generator]` lacks, and none on any other",
        None,
        within=(0, 100_000),
    )

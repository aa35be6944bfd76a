"""All that is built for one design."""

from __future__ import annotations

from virya_cad.assemblies.assembly import Assembly
from virya_cad.assemblies.rotor import rotor
from virya_cad.calc.calculation import Calculation
from virya_cad.calc.hubs.clamped import ClampedHubSizes
from virya_cad.calc.hubs.dynamo import DynamoSizes
from virya_cad.calc.hubs.round import RoundHubSizes
from virya_cad.parts.shafts import generator_shaft, rotor_shaft
from virya_cad.parts.small_hubs import dynamo


def assemble(calculation: Calculation) -> Assembly:
    sizes = calculation.layout.rotor
    hub = sizes.hub
    if isinstance(hub, DynamoSizes):
        return rotor(calculation, dynamo(hub, sizes.bar, 20))
    assert isinstance(hub, RoundHubSizes | ClampedHubSizes)
    if calculation.design.transmission.kind == "polycord":
        return rotor(calculation, rotor_shaft(hub, calculation.layout.mounting.overhang - hub.depth + 100))
    return rotor(calculation, generator_shaft(hub, hub.shaft / 2))

"""From the hub's bolts to the shaft."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from virya_cad.calc.rotor.hubs.clamped import ClampedHubSizes
from virya_cad.calc.rotor.hubs.dynamo import DynamoSizes
from virya_cad.calc.rotor.hubs.hub import ENGAGEMENT
from virya_cad.calc.rotor.hubs.round import DRAW_MM, NUT_HEIGHT, NUT_PITCH_MM, RoundHubSizes
from virya_cad.calc.rotor.sizes import RotorSizes
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.blade_members import BladeLoads, blade_members, spoke_part, width_at
from virya_cad.calc.structure.cone import SHAFT, cone
from virya_cad.calc.structure.fixings import SHAFT_LIMIT_MPA
from virya_cad.calc.structure.member import Endurance, Member, Mode, Stress, Values
from virya_cad.calc.structure.states import GRAVITY, States
from virya_cad.catalogue.materials import MATERIALS, MOTOR_SHAFT_MPA
from virya_cad.catalogue.stock import Key
from virya_cad.geometry.placement import Array

BOLT, DIAMETER, CENTRE_BOLT = "hub.bolt", "hub.shaft_diameter_mm", "hub.centre_bolt"
BLOCK, FLANGE = MATERIALS["stainless steel"], MATERIALS["aluminium"]  # of a clamped hub, and of a dynamo
CORE_PITCHES = 1.23  # a metric thread's core is so many pitches thinner than its outside
TO_OWN_BEARING = 0.75  # ours: from a generator's shoulder to its front bearing, in shaft diameters


def hub_kg(sizes: RotorSizes) -> float:
    """With its disk, nut, strips and bolts; of a dynamo, only the bolts."""
    hub, bolts = sizes.hub, len(sizes.hub.holes) * 8 * float(sizes.hub.bolt.diameter) ** 3 * 0.785 * 7800e-9
    if isinstance(hub, RoundHubSizes):
        rings = [(hub.diameter, hub.shaft, hub.length), (hub.diameter, hub.centre_hole, hub.disk)]
        rings += [(hub.spacer_diameter, hub.shaft, hub.spacer_length)]
        rings += [(hub.nut.diameter, hub.nut.thread, hub.nut.height)] if hub.nut else []
        volume = sum(math.pi / 4 * float((outside**2 - inside**2) * length) for outside, inside, length in rings)
        return bolts + volume * hub.material.density_kg_m3 * 1e-9
    if isinstance(hub, ClampedHubSizes):
        block = math.prod(hub.block) - math.pi / 4 * hub.shaft**2 * hub.block[2]
        return bolts + float(block + 2 * hub.strip_width * hub.strip_thickness * sizes.bar.width) * 7800e-9
    return bolts


def rotor_members(loads: BladeLoads) -> tuple[Member, ...]:
    """The blades and spokes, with the joints between them and the bolts that hold them to the hub."""
    bolts = Member("hub-bolts", "Hub bolts", ("hub", spoke_part(loads.sizes)), tuple(_bolts(loads)), turns=True)
    return tuple(replace(member, in_rotor=True) for member in (*blade_members(loads), bolts, *_flange(loads)))


def _flange(loads: BladeLoads) -> Iterator[Member]:
    """Where a dynamo's flange bends, one blade folds back, as it would on a bent spoke."""
    if isinstance(hub := loads.sizes.hub, DynamoSizes):
        modulus = width_at(loads.sizes, hub.edge) * hub.flange_thickness**2 / 6
        stress, endurance = rules.moment_over(loads.states.flap, modulus, rules.BAR_SHAPE), rules.plain(FLANGE)
        flange = Mode("Bending of the dynamo's flange under one strip", stress, FLANGE.yield_mpa, (), 2, endurance)
        yield Member("hub", "Dynamo's flange", ("hub",), (flange,), turns=True)


def _weight(loads: BladeLoads) -> float:
    return GRAVITY * (loads.sizes.count * loads.outboard(0)[0] + hub_kg(loads.sizes))


def hub_members(loads: BladeLoads, to_bearing: float | None) -> Iterator[Member]:
    """`to_bearing` is from the shaft's shoulder to a bearing of our own choice."""
    sizes, hub, states = loads.sizes, loads.sizes.hub, loads.states
    weight = _weight(loads)

    def bending(lever: float) -> Array:
        return states.reversing * states.gyroscopic + weight * float(lever) * states.turning

    if isinstance(hub, DynamoSizes):
        return
    assert isinstance(hub, RoundHubSizes | ClampedHubSizes)
    if isinstance(hub, RoundHubSizes) and hub.taper:
        yield from _on_cone(sizes, hub, states, bending(hub.depth))
    else:
        yield from _on_key(sizes, hub, states, bending(hub.depth / 2))
    lever = hub.depth + (TO_OWN_BEARING * hub.shaft if to_bearing is None else to_bearing)
    stress = rules.round_stress(states.thrust, states.torque, bending(lever), hub.shaft)
    strength, notched = MOTOR_SHAFT_MPA if to_bearing is None else SHAFT.yield_mpa, Endurance(2 * SHAFT_LIMIT_MPA)
    shaft = Mode("Stress in the shaft at its front bearing", stress, strength, (DIAMETER,), 3, notched)
    yield Member("shaft", "Shaft", ("shaft",), (shaft,), turns=True)


def _levers(sizes: RotorSizes) -> tuple[list[float], float]:
    """The spoke tips over the hub's edge. From there to each of its bolts, and to a slotted nut."""
    hub = sizes.hub
    bolts = [float(hub.edge - x) for x, _ in sizes.spoke_hub_holes if x > 1e-6]
    nut = hub.nut if isinstance(hub, RoundHubSizes) else None
    return bolts, float(hub.edge - nut.diameter / 2) if nut else 0.0


def _bolts(loads: BladeLoads) -> Iterator[Mode]:
    sizes, hub, states, weight = loads.sizes, loads.sizes.hub, loads.states, _weight(loads)
    if isinstance(hub, ClampedHubSizes):
        # Both blades prise all the bolts, and only three of these lead on into the hub.
        tension = np.maximum(2 * states.flap / (len(hub.holes) + 1), states.gyroscopic * states.reversing / 3) / float(
            hub.edge
        )
        shear = states.torque / float(2 * hub.pitch) + weight * states.turning / 3
    else:
        levers, nut = _levers(sizes)
        tension = states.flap * max(levers) / (sum(lever**2 for lever in levers) + nut**2)
        shear = (states.torque / math.hypot(*hub.holes[0]) + weight * states.turning) / len(hub.holes)
    if sizes.spoke_kind == "bolted":
        pull, _, edge = loads.at(hub.edge)
        shear = pull / len(sizes.spoke_hub_holes) + edge / (2 * float(sizes.hub_holes_reach))
    what = "a hub bolt, as the spoke tips over the hub's edge"
    yield rules.bolt_mode(what, tension, shear, hub.bolt, sizes.grade, (BOLT, "hub.diameter_mm"))
    bar, to_end = sizes.bar, 3 * hub.hole
    yield rules.bearing_mode("a hub bolt in the spoke", shear, hub.bolt, bar.thickness, bar.material, to_end, (BOLT,))
    if isinstance(hub, RoundHubSizes | ClampedHubSizes) and hub.tapped:
        material, engaged = hub.material if isinstance(hub, RoundHubSizes) else BLOCK, ENGAGEMENT * hub.bolt.diameter
        yield rules.stripping_mode("the hub's thread", tension, hub.bolt.diameter, engaged, material, (BOLT,))


def _on_cone(sizes: RotorSizes, hub: RoundHubSizes, states: States, bending: Array) -> Iterator[Member]:
    assert hub.taper and hub.centre
    found, length = cone(hub, sizes.grade), float(hub.taper.length)
    pull, keys = found.pull * states.steady, (DIAMETER, "hub.diameter_mm", "hub.length_mm")
    values: Values = {"k": found.hoop_factor, "p": pull * found.wedging}
    hoop = Stress(found.hoop_factor * found.wedging * pull, "[k]·[p]", values)
    what = "Hoop stress in the hub, which is k times the pressure p of the tightened cone"
    modes = Mode(what, hoop, hub.material.yield_mpa, keys), _bore(hub, bending, found.mean_diameter, length)
    yield Member("hub", "Hub", ("hub",), modes, turns=True)
    values = {"T": states.torque, "d": found.mean_diameter, "A": found.area}
    slip = Stress(2 * states.torque / (found.mean_diameter * found.area), "2·[T]/([d]·[A])", values)
    holds = Mode("Shear on the cone, against what its friction holds", slip, found.grip * found.pull, keys, 3)
    yield Member("cone", "Cone", ("hub", "shaft"), (holds,), turns=True)
    end = Stress(pull / found.end_area, "[F]/[A]", {"F": pull, "A": found.end_area})
    wall = Mode("Pull of the centre bolt on the wall of the shaft's end", end, SHAFT.yield_mpa, keys)
    yield Member("centre-bolt", "Centre bolt", ("shaft",), (wall, _centre_bolt(sizes, hub, states)), turns=True)


def _on_key(
    sizes: RotorSizes, hub: RoundHubSizes | ClampedHubSizes, states: States, bending: Array
) -> Iterator[Member]:
    assert hub.key
    length = float(hub.length if isinstance(hub, RoundHubSizes) else hub.block[2]) - DRAW_MM
    modes = [_bore(hub, bending, hub.shaft, length)]
    if isinstance(hub, ClampedHubSizes):
        net = max(float(sizes.bar.width - (len(hub.holes) + 1) * hub.hole), 1)
        modulus = net * (2 * hub.strip_thickness**2 + sizes.bar.thickness**2) / 6
        stress = rules.moment_over(states.flap, modulus, rules.BAR_SHAPE)
        what = "Bending of the two clamping strips and the spoke between them, along their bolts"
        modes.append(Mode(what, stress, BLOCK.yield_mpa, ("hub.strip_thickness_mm",), 2, rules.plain(BLOCK)))
    yield Member("hub", "Hub", ("hub", "clamping-strip"), tuple(modes), turns=True)
    yield Member("key", "Key", ("hub", "shaft"), (_key(hub, hub.key, states.torque, length),), turns=True)
    if isinstance(hub, RoundHubSizes) and hub.nut:
        levers, lever = _levers(sizes)
        prising = sizes.count * states.flap * lever / (sum(each**2 for each in levers) + lever**2)
        keys = (NUT_HEIGHT, "hub.nut_thread_length_mm", DIAMETER)
        mode = rules.stripping_mode(
            "the nut's thread", prising + states.thrust, hub.nut.thread, hub.nut.height, hub.material, keys
        )
        core = math.pi / 4 * float(hub.nut.thread - CORE_PITCHES * NUT_PITCH_MM) ** 2
        pulled = Stress((prising + states.thrust) / core, "[F]/[A]", {"F": prising + states.thrust, "A": core})
        stub = Mode("Pull on the core of the shaft's thread", pulled, SHAFT.yield_mpa, (DIAMETER,))
        yield Member("shaft-nut", "Slotted nut", ("shaft-nut",), (mode, stub), turns=True)
    else:
        yield Member("centre-bolt", "Centre bolt", ("shaft",), (_centre_bolt(sizes, hub, states),), turns=True)


def _bore(hub: RoundHubSizes | ClampedHubSizes, bending: Array, diameter: float, length: float) -> Mode:
    values: Values = {"M": bending, "d": float(diameter), "l": length}
    stress = Stress(6 * bending / (float(diameter) * length**2), "6·[M]/([d]·[l]²)", values)
    keys = ("hub.length_mm" if isinstance(hub, RoundHubSizes) and hub.taper else "hub.shaft_length_mm", DIAMETER)
    return Mode("Pressure at the ends of the hub's bore", stress, _softest(hub), keys)


def _key(hub: RoundHubSizes | ClampedHubSizes, key: Key, torque: Array, length: float) -> Mode:
    flank, straight = ("h", key.height - key.shaft_depth), ("l", max(length - key.width, 1))
    stress = rules.force_over(2 * torque / float(hub.shaft), flank, straight)
    return Mode("Pressure on the key's flank in the hub", stress, _softest(hub), (DIAMETER, "hub.shaft_length_mm"), 3)


def _softest(hub: RoundHubSizes | ClampedHubSizes) -> float:
    return min((hub.material if isinstance(hub, RoundHubSizes) else BLOCK).yield_mpa, SHAFT.yield_mpa)


def _centre_bolt(sizes: RotorSizes, hub: RoundHubSizes | ClampedHubSizes, states: States) -> Mode:
    assert hub.centre
    what = "the centre bolt, with the thrust taken to come from behind"
    keys = (CENTRE_BOLT if isinstance(hub, RoundHubSizes) else BOLT, DIAMETER)
    return rules.bolt_mode(what, states.thrust, np.zeros_like(states.thrust), hub.centre.bolt, sizes.grade, keys)

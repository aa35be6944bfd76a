"""Blade, spoke, and the joint between them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from virya_cad.calc.rotor.blades.cambered import CamberedSizes, CrossStrip
from virya_cad.calc.rotor.blades.hollow import HollowSizes
from virya_cad.calc.rotor.blades.wood import WoodSizes
from virya_cad.calc.rotor.hubs.clamped import ClampedHubSizes
from virya_cad.calc.rotor.hubs.round import RoundHubSizes
from virya_cad.calc.rotor.sizes import RotorSizes
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Endurance, Member, Mode, Stress, Values
from virya_cad.calc.structure.states import GRAVITY, States
from virya_cad.calc.structure.timber import timber_modes
from virya_cad.calc.structure.wrench import Wrench
from virya_cad.geometry.arcs import Point
from virya_cad.geometry.placement import Array

BOLT, SHEET = "blade.bolt", "blade.thickness_mm"
STRIP, WELD = "blade.cross_strip_thickness_mm", "blade.cross_strip_weld_mm"
# Ours. A shallow open section flattens as it bends, and its moment peaks at 9/16·√20·E·I·t/c² (Brazier's effect).
FLATTENS = 9 / 16 * math.sqrt(20)
ARCH_BUCKLES = 0.16  # ours, times E·t/c: a third of the classical 0.6·E·t/R, for a radius of 1.25 chords
SHEET_SHAPE = 1.15  # ours, and low: a thin section distorts before it is plastic throughout
TWISTED_BESIDE_WELD = Endurance(math.sqrt(3) * 46)  # class 100 in shear endures 46, here as a von Mises stress


@dataclass(frozen=True)
class BladeLoads:
    """Along one blade with its spoke. Each load's peak in a turn is taken to come at the same moment."""

    sizes: RotorSizes
    states: States
    with_spoke: bool = True  # the blade and its bolts do not carry the spoke's end

    def outboard(self, radius: float) -> tuple[float, float]:
        """The mass beyond this radius, and its first moment about the shaft in kg·mm."""
        blade, bar = self.sizes.blade, self.sizes.bar
        joint = (blade.root, blade.free_from, blade.fittings_kg / max(blade.free_from - blade.root, 1))
        stretches = (
            (
                0,
                blade.spoke_end if self.with_spoke else 0,
                bar.width * bar.thickness * bar.material.density_kg_m3 * 1e-9,
            ),
            (blade.root, blade.tip, blade.section.area_mm2 * blade.material.density_kg_m3 * 1e-9),
            joint,
        )
        beyond = [(max(float(a), radius), max(float(b), radius), float(per_mm)) for a, b, per_mm in stretches]
        return sum(m * (b - a) for a, b, m in beyond), sum(m * (b * b - a * a) / 2 for a, b, m in beyond)

    def at(self, radius: float) -> tuple[Array, Array, Array]:
        """The pull, and the moments in flap and in the rotor's plane."""
        states, radius, edge = self.states, float(radius), float(self.sizes.hub.edge)
        (mass, first), tip = self.outboard(radius), float(self.sizes.blade.tip)
        pull = first * states.speed**2 / 1000 + mass * GRAVITY * states.turning
        flap = states.flap * np.maximum(states.flap_radius - radius, 0) / (states.flap_radius - edge)
        weight = (first - mass * radius) * GRAVITY * states.turning
        return pull, flap, weight + states.torque / self.sizes.count * (1 - radius / tip)


def spoke_keys(sizes: RotorSizes) -> tuple[str, ...]:
    return (SHEET,) if sizes.spoke_kind == "integral" else ("spoke.thickness_mm", "spoke.width_mm")


def spoke_part(sizes: RotorSizes) -> str:
    return "blade" if sizes.spoke_kind == "integral" else "spoke"


def blade_members(loads: BladeLoads) -> Iterator[Member]:
    sizes, blade = loads.sizes, loads.sizes.blade
    holes, alone = _blade_holes(sizes), replace(loads, with_spoke=False)
    yield Member("blade", "Blade", ("blade",), (_blade(alone, holes), *_buckling(alone)), turns=True)
    if blade.bolt:
        yield from _joint(alone, holes)
    if isinstance(blade, CamberedSizes) and blade.cross_strip:
        yield Member("cross-strip", "Cross strip", ("cross-strip",), _cross_strip(loads, blade.cross_strip), turns=True)
    yield Member("spoke", "Spoke", (spoke_part(sizes),), tuple(_spoke(loads)), turns=True)
    if sizes.spoke_kind == "welded":
        yield Member("spoke-welds", "Welds between the spokes", ("spoke",), (_seams(loads),), turns=True)


def is_clamped(sizes: RotorSizes) -> bool:
    """Whether a disk or strip takes the bending off the spoke's holes."""
    return isinstance(sizes.hub, ClampedHubSizes) or (isinstance(sizes.hub, RoundHubSizes) and sizes.hub.disk > 0)


def _blade_holes(sizes: RotorSizes) -> list[Point]:
    blade = sizes.blade
    if isinstance(blade, CamberedSizes) and (strip := blade.cross_strip):
        return [(float(blade.root + strip.width / 2), side * float(blade.pitch)) for side in (-1, 0, 1)]
    return [(float(radius), float(y)) for radius, y in blade.spoke_holes]


def _widest_row(holes: Sequence[Point]) -> tuple[float, int]:
    """The radius with the most holes side by side, the innermost first, and their number."""
    return max(Counter(round(float(x), 1) for x, _ in sorted(holes)).items(), key=lambda row: row[1])


def _blade(loads: BladeLoads, holes: Sequence[Point]) -> Mode:
    blade, section = loads.sizes.blade, loads.sizes.blade.section
    pull, flap, edge = loads.at(max((radius for radius, _ in holes), default=blade.root))
    left = 1 - float(_widest_row(holes)[1] * blade.hole / blade.chord) if holes else 1.0
    on_edge = section.area_mm2 * section.spread_mm2 / float(abs(section.outline[:, 0]).max())
    values: Values = {
        **{"N": pull, "M~f~": flap, "M~e~": edge, "k": left},
        **{"A": section.area_mm2, "W~f~": section.modulus_mm3, "W~e~": on_edge},
    }
    mpa = (pull / section.area_mm2 + flap / section.modulus_mm3 + edge / on_edge) / left
    stress = Stress(mpa, "([N]/[A] + [M~f~]/[W~f~] + [M~e~]/[W~e~])/[k]", values)
    notch = rules.HOLE_NOTCH if holes and blade.material.is_metal else 1.0
    keys = ("blade.chord_mm",) if isinstance(blade, WoodSizes) else (SHEET,)
    what = "Stress at the blade's root or outer bolt, where the holes leave the share k of its section"
    # What swings is the blade's own inertia and weight, which a thicker sheet raises as much as its strength.
    wider = ("blade.width_mm" if isinstance(blade, CamberedSizes) else "blade.chord_mm",)
    endurance = rules.plain(blade.material, notch)
    material = blade.material
    reserve = SHEET_SHAPE if material.is_metal else material.ultimate_mpa / material.yield_mpa
    return Mode(what, stress, material.yield_mpa, keys, 1.5, endurance, "yield", fatigue_sizes=wider, reserve=reserve)


def _buckling(loads: BladeLoads) -> Iterator[Mode]:
    blade, section = loads.sizes.blade, loads.sizes.blade.section
    stiffness = blade.material.modulus_mpa * float(blade.thickness / blade.chord)
    if isinstance(blade, WoodSizes):
        return
    if isinstance(blade, HollowSizes):
        what, critical = (
            "Bending at the blade's root, against that which buckles its arched wall",
            ARCH_BUCKLES * stiffness,
        )
    else:
        what = "Bending at the blade's root, against that which flattens its section"
        critical = FLATTENS * stiffness * section.flapwise_mm4 / section.modulus_mm3 / float(blade.chord)
    stress = rules.moment_over(loads.at(blade.root)[1], section.modulus_mm3)
    yield Mode(what, stress, critical, (SHEET,), 2, rule="yield")


def _joint(loads: BladeLoads, holes: Sequence[Point]) -> Iterator[Member]:
    sizes, blade, bolt = loads.sizes, loads.sizes.blade, loads.sizes.blade.bolt
    assert bolt
    pull, flap, edge = loads.at(blade.root)
    levers, nothing = [radius - float(blade.root) for radius, _ in holes], np.zeros_like(pull)
    tension = flap * max(levers) / sum(lever**2 for lever in levers)
    in_plane = Wrench(np.array([pull, nothing, nothing]).T, np.array([nothing, nothing, edge]).T)
    _, shear = rules.bolt_group(in_plane, [(lever, y) for lever, (_, y) in zip(levers, holes, strict=True)])
    strip = blade.cross_strip if isinstance(blade, CamberedSizes) else None
    carrier, to_end = strip or sizes.bar, float(blade.spoke_end) - max(radius for radius, _ in holes)
    modes = [
        rules.bolt_mode("a blade bolt, without friction", tension, shear, bolt, sizes.grade, (BOLT,)),
        rules.bearing_mode(
            f"a blade bolt in the {'cross strip' if strip else 'spoke'}",
            *(shear, bolt, carrier.thickness, sizes.bar.material, strip.width / 2 if strip else to_end, (BOLT,)),
        ),
    ]
    if isinstance(blade, WoodSizes):
        yield Member("blade-wood", "Wood round the bolts", ("blade",), timber_modes(sizes, blade, tension, shear), True)
    else:
        where = (
            "a blade bolt in the blade's flat wall" if isinstance(blade, HollowSizes) else "a blade bolt in the blade"
        )
        modes.append(
            rules.bearing_mode(where, shear, bolt, blade.thickness, blade.material, min(levers), (BOLT, SHEET))
        )
    yield Member("blade-bolts", "Blade bolts", ("blade", spoke_part(sizes)), tuple(modes), turns=True)


def _cross_strip(loads: BladeLoads, strip: CrossStrip) -> tuple[Mode, ...]:
    sizes, bar = loads.sizes, loads.sizes.bar
    pull, flap, edge = loads.at(sizes.blade.root)
    overhang = max(float(strip.pitch - strip.lap_width / 2), 0)
    thrust = loads.states.thrust / sizes.count
    stress = rules.twisted_bar_stress(
        thrust / 3 * overhang, pull / 3 * overhang, flap / 3, strip.width, strip.thickness
    )
    what = "Stress in the cross strip beside the spoke, under an outer bolt's third of the load"
    keys: tuple[str, ...] = (STRIP,)
    twisted = Mode(what, stress, bar.material.yield_mpa, keys, 2, TWISTED_BESIDE_WELD)
    b, length, a = float(strip.lap_width), float(strip.width), float(strip.weld)
    mpa = (flap / (b * length + length**2 / 3) + edge / (2 * b * length) + pull / (2 * (b + length))) / a
    values: Values = {"N": pull, "M~f~": flap, "M~e~": edge, "b": b, "l": length, "a": a}
    expression = "([M~f~]/([b]·[l] + [l]²/3) + [M~e~]/(2·[b]·[l]) + [N]/(2·([b] + [l])))/[a]"
    what, keys = "Stress on the throat a of the weld round the lap, b wide and l long", (WELD,)
    if strip.weld >= strip.thickest_weld:  # only thicker parts take more
        keys = (STRIP,) if strip.thickness <= bar.thickness else spoke_keys(sizes)
    weld = rules.fillet_mode(what, Stress(mpa, expression, values), keys, material=bar.material)
    return twisted, weld


def _spoke(loads: BladeLoads) -> Iterator[Mode]:
    sizes, bar, blade, keys = loads.sizes, loads.sizes.bar, loads.sizes.blade, spoke_keys(loads.sizes)

    def mode(
        where: str,
        radius: float,
        holes: float,
        endurance: Endurance,
        sizes_: tuple[str, ...] = keys,
        width: float = 0.0,
    ) -> Mode:
        stress = rules.bar_stress(*loads.at(radius), width or width_at(sizes, radius), bar.thickness, holes)
        return Mode(f"Stress in the spoke {where}", stress, bar.material.yield_mpa, sizes_, 2, endurance, "yield")

    notched = rules.plain(bar.material, rules.HOLE_NOTCH)
    yield mode("at the hub's edge", sizes.hub.edge, 0, rules.plain(bar.material))
    if not is_clamped(sizes):
        radius, count = _widest_row([(x, y) for x, y in sizes.spoke_hub_holes if x > 0])
        disk = ("hub.nut_disk_mm",) if isinstance(sizes.hub, RoundHubSizes) else ()
        yield mode(
            "through the hub's bolt holes, which no disk clamps", radius, count * sizes.hub.hole, notched, disk + keys
        )
    if isinstance(blade, CamberedSizes):
        if blade.cross_strip:
            yield mode(
                "beside the weld of the cross strip", blade.root, 0, rules.WELD_TOE, width=blade.cross_strip.lap_width
            )
    else:
        radius, count = _widest_row(blade.spoke_holes)
        yield mode("through the blade's inner bolt holes", radius, count * blade.hole, notched)


def width_at(sizes: RotorSizes, radius: float) -> float:
    """Less than the bar's where neighbouring spokes meet."""
    is_whole = sizes.is_one_piece or sizes.count == 2
    return float(sizes.bar.width if is_whole else min(sizes.bar.width, 2 * radius * math.tan(math.pi / sizes.count)))


def _seams(loads: BladeLoads) -> Mode:
    """Hub and bolts hold the moment, and the seams the pull."""
    sizes, bar = loads.sizes, loads.sizes.bar
    pull, _, _ = loads.at(0)
    across = max(float(bar.width - sizes.hub.centre_hole * math.sin(math.pi / sizes.count)), 1.0)
    stress = rules.force_over(pull, ("b", across), ("h", bar.thickness))
    what = "Pull on a spoke's two seams, which are b wide together, seen along the spoke"
    keys = tuple(reversed(spoke_keys(sizes)))
    return Mode(what, stress, bar.material.yield_mpa, keys, 1, rules.GROUND_BUTT)

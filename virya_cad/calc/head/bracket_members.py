"""The bracket's plate, its gussets or backing plate, and their welds to the front pipe.

The formulas are those of beams and plates. The widths that carry and the plain factors are ours, fitted to CalculiX's
stress half a thickness from welds and washers; `tests/calc/head/test_bracket_members.py` holds those results.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from virya_cad.calc.head.bracket import BearingSizes, BracketSizes, FrontSizes
from virya_cad.calc.head.bracket_backing import BACKING, Backing
from virya_cad.calc.head.mounting import SIN_ARM
from virya_cad.calc.head.pin import FRONT
from virya_cad.calc.head.sizes import HeadSizes
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Endurance, Member, Mode, Stress, Values
from virya_cad.calc.structure.wrench import Wrench
from virya_cad.geometry.arcs import Point
from virya_cad.geometry.placement import Array

THICKNESS, WELD = "bracket.thickness_mm", "arm.bracket_weld_mm"

WASHER_OVER_HOLE = 1.8  # about that of ISO 7089
BENT_SHARE = 0.58  # of an overhanging plate's width: neither pipe nor bolts grip all of it
MOST_BENT_OVER_PIPE = 1.6
TWISTED_SHARE = {"flange": 0.85, "axle": 0.8, "feet": 0.85, "bearings": 0.62}  # the same, in torsion
SPREAD = 0.25  # the strip from a washer to the pipe widens by this much of its length
IN_PLANE = 1.6  # beside the pipe, over the force on its diameter
OPEN_BORE = 1.55  # a backing plate has no steel across the pipe's bore to share the load
FITTED_BACKING, THICKER_BACKING = 2.0, 0.55  # over this times the bracket, its stress falls less steeply by this power
FLANGE_TWISTS, FLANGE_BENDS, FLANGE_PULLS, FLANGE_TURNS = 1.35, 1.65, 0.5, 4.5  # a stiff flange between two gussets
GUSSET_LEANS = 6.0  # the weight bends a gusset's tip the flat way
# A plate that bends loads the weld round the pipe unevenly, and most so where it hangs from the oval's tip alone.
UNEVEN_WITH_GUSSETS, UNEVEN_BOTH_SIDES, UNEVEN_FROM_TIP = 1.2, 1.7, 4.0

_QUARTER = np.linspace(0, math.pi / 2, 31)


def bracket_members(head: HeadSizes, carried: Wrench) -> list[Member]:
    """`carried` is all that the plate holds, in the plate's own frame."""
    bracket, pipe, throat = head.bracket, float(head.pivot.front.diameter), float(head.welds.bracket)
    parts = ("bracket", *(f"{gusset.name}-gusset" for gusset in bracket.gussets))
    if bracket.backing:
        parts += ("backing-plate",)
        bracket, carried = _backing_alone(bracket, bracket.backing, carried)
    welds = [_pipe_weld(bracket, pipe, throat, carried)]
    if isinstance(bracket, FrontSizes) and bracket.gussets:
        force = _on_gusset(bracket, carried)
        plate = [_between_gussets(bracket, carried), _gusset(bracket, force, abs(carried.force[:, 1]))]
        welds.append(_gusset_weld(bracket, throat, force))
    elif isinstance(bracket, BearingSizes):
        front, rear = on_pillow_blocks(bracket, carried)
        plate = [_overhang(bracket, pipe, bracket.holes[2:], rear), _strip(bracket, pipe, bracket.holes[:2], front)]
    elif isinstance(bracket, FrontSizes):
        plate = [_overhang(bracket, pipe, bracket.holes, carried)]
    elif _is_held_ahead(bracket):
        plate = [_round_pipe(bracket, pipe, carried), _overhang(bracket, pipe, bracket.holes, carried)]
    else:
        plate = [_round_pipe(bracket, pipe, carried), _strip(bracket, pipe, bracket.holes, carried)]
    if head.bracket.backing:
        thicker = max(float(head.bracket.backing.thickness / head.bracket.thickness) / FITTED_BACKING, 1)
        plate[0] = _times(
            OPEN_BORE * thicker**THICKER_BACKING, replace(plate[0], what=f"{plate[0].what}, with k for the open bore")
        )
        plate, welds = [_of_backing(mode) for mode in plate], [_of_backing(mode) for mode in welds]
    return [
        Member("bracket", "Bracket", parts, tuple(plate)),
        Member("bracket-weld", "Bracket's weld", (*parts, "front-pipe"), tuple(welds)),
    ]


def on_pillow_blocks(bracket: BearingSizes, carried: Wrench) -> tuple[Wrench, Wrench]:
    """The front and the rear one. They align themselves; the rear one, far from the pipe, is given all the thrust."""
    front, rear = float(bracket.holes[0][0]), float(bracket.holes[2][0])
    height = float(bracket.block.height + bracket.thickness / 2)
    about = carried.about((front, 0, height))
    (thrust, _, _), (torque, my, mz), span = about.force.T, about.moment.T, front - rear
    pressed = Wrench.at((rear, 0, height), np.column_stack([thrust, -mz / span, my / span]))
    behind = Wrench(pressed.force, pressed.moment + np.outer(torque, (1, 0, 0)))
    return Wrench(carried.force - behind.force, carried.moment - behind.moment), behind


def _backing_alone(bracket: BracketSizes, backing: Backing, carried: Wrench) -> tuple[BracketSizes, Wrench]:
    """As a bare plate, with its load in its own frame. The bracket, which has no weld to the pipe, is ignored."""
    x, y = backing.centre
    holes = tuple((u - x, v - y) for u, v in bracket.holes)
    alone = replace(bracket, thickness=backing.thickness, holes=holes, backing=None)
    return alone, carried.about((x, y, float(bracket.rear_face + backing.thickness / 2)))


def _of_backing(mode: Mode) -> Mode:
    sizes = (BACKING, *mode.sizes) if THICKNESS in mode.sizes else mode.sizes
    return replace(mode, what=mode.what.replace(" plate ", " backing plate ", 1), sizes=sizes)


def _times(factor: float, mode: Mode) -> Mode:
    """For a stress whose expression is one term."""
    plain = mode.stress
    times = replace(
        plain, mpa=factor * plain.mpa, expression=f"[k]·{plain.expression}", values={"k": factor, **plain.values}
    )
    return replace(mode, stress=times)


def _is_held_ahead(bracket: BracketSizes) -> bool:
    """Whether all its bolts lie on one side of the pipe."""
    return min(x for x, _ in bracket.holes) > 0


def _plate_mode(what: str, stress: Stress, power: float = 2, endurance: Endurance = rules.WELD_TOE) -> Mode:
    return Mode(
        what, replace(stress, shape_factor=rules.BAR_SHAPE), rules.STEEL.yield_mpa, (THICKNESS,), power, endurance
    )


def _overhang(bracket: BracketSizes, pipe: float, holes: tuple[Point, ...], held: Wrench) -> Mode:
    """A cantilever from the tip of the pipe's oval end to the nearest bolts."""
    t, width = float(bracket.thickness), float(bracket.bounds[3] - bracket.bounds[1])
    bolts = min((float(x) for x, _ in holes), key=abs)
    tip = math.copysign(min(pipe / 2 / SIN_ARM, abs(bolts)), bolts)
    torsion, flat, edge = np.maximum(*(abs(held.about((x, 0, 0)).moment) for x in (tip, bolts))).T
    bent, twisted = min(BENT_SHARE * width, MOST_BENT_OVER_PIPE * pipe), TWISTED_SHARE[bracket.kind] * width
    force = np.hypot(held.force[:, 0], held.force[:, 1])
    in_plane = 6 * edge / (t * width**2) + force / (bent * t)
    mpa = np.sqrt((6 * flat / (bent * t**2) + in_plane) ** 2 + 3 * (3 * torsion / (twisted * t**2)) ** 2)
    expression = "√((6·[M~f~]/([b~f~]·[t]²) + 6·[M~e~]/([t]·[b]²) + [V]/([b~f~]·[t]))² + 3·(3·[T]/([b~t~]·[t]²))²)"
    loads: Values = {"M~f~": flat, "M~e~": edge, "V": force, "T": torsion}
    stress = Stress(mpa, expression, {**loads, "b": width, "b~f~": bent, "b~t~": twisted, "t": t})
    return _plate_mode("Bending and twist of the plate between pipe and bolts, on the widths that carry", stress)


def _strip(bracket: BracketSizes, pipe: float, holes: tuple[Point, ...], held: Wrench) -> Mode:
    """From a washer to the pipe. Both ends are clamped, so each takes half of the moment."""
    t, washer = float(bracket.thickness), WASHER_OVER_HOLE * float(bracket.hole)
    oval = pipe / 2 * (np.cos(_QUARTER) / SIN_ARM + 1j * np.sin(_QUARTER))
    to_pipe = max(float(abs(oval - complex(abs(x), abs(y))).min()) for x, y in holes)
    gap = max(to_pipe - washer / 2, 0)
    length, width = max(gap - t, washer), washer + SPREAD * gap  # half a thickness off each end
    pull, shear = rules.bolt_group(held, holes)
    mpa = 3 * pull * length / (width * t**2) + shear / (width * t)
    values: Values = {"F": pull, "V": shear, "l": length, "b": width, "t": t}
    stress = Stress(mpa, "3·[F]·[l]/([b]·[t]²) + [V]/([b]·[t])", values)
    what = "Bending of the plate at the bolt that pulls hardest, as a strip of length l from its washer to the pipe"
    return _plate_mode(what, stress, endurance=rules.plain(rules.STEEL))


def _round_pipe(bracket: BracketSizes, pipe: float, carried: Wrench) -> Mode:
    """The pipe as a stiff boss in the plate."""
    t, (axial, shear, torsion, bending) = float(bracket.thickness), carried.on_section(2)
    mpa = np.hypot((bending / pipe + axial) / t**2, IN_PLANE * (torsion / pipe + shear) / (pipe * t))
    expression = f"√((([M]/[d] + [N])/[t]²)² + ({IN_PLANE:g}·([T]/[d] + [V])/([d]·[t]))²)"
    values: Values = {"M": bending, "N": axial, "T": torsion, "V": shear, "d": pipe, "t": t}
    return _plate_mode("Bending and shear of the plate round the pipe of diameter d", Stress(mpa, expression, values))


def _between_gussets(bracket: FrontSizes, carried: Wrench) -> Mode:
    t, circle = float(bracket.thickness), float(bracket.bolt_circle)
    about = carried.about((bracket.reach, 0, 0))
    (axial, shear, torsion, _), (mx, my, _) = about.on_section(2), abs(about.moment.T)
    bending = (np.hypot(FLANGE_TWISTS * mx, FLANGE_BENDS * my) / circle + FLANGE_PULLS * axial) / t**2
    mpa = np.hypot(bending, FLANGE_TURNS * (torsion / circle + shear) / (circle * t))
    expression = (
        f"√(((√(({FLANGE_TWISTS:g}·[M~x~])² + ({FLANGE_BENDS:g}·[M~y~])²)/[d] + {FLANGE_PULLS:g}·[N])/[t]²)²"
        f" + ({FLANGE_TURNS:g}·([T]/[d] + [V])/([d]·[t]))²)"
    )
    values: Values = {"M~x~": mx, "M~y~": my, "N": axial, "T": torsion, "V": shear, "d": circle, "t": t}
    what = "Bending and shear of the plate between the gussets and the bolt circle of diameter d"
    return _plate_mode(what, Stress(mpa, expression, values))


def _on_gusset(bracket: FrontSizes, carried: Wrench) -> Array:
    """Square to the plate, abreast of the shaft: half of what bends the plate, and a couple for its twist."""
    mx, my, _ = abs(carried.moment.T)
    return np.asarray(mx / (2 * abs(float(bracket.gussets[0].tip[1]))) + my / (2 * float(bracket.reach)))


def _gusset(bracket: FrontSizes, force: Array, weight: Array) -> Mode:
    t, lever = float(bracket.thickness), float(bracket.reach) * SIN_ARM
    depth = min(gusset.depth for gusset in bracket.gussets)
    values: Values = {"F": force, "V": weight, "e": lever, "h": depth, "t": t}
    mpa = (6 * force * lever / depth + GUSSET_LEANS * weight) / (t * depth)
    stress = Stress(mpa, f"(6·[F]·[e]/[h] + {GUSSET_LEANS:g}·[V])/([t]·[h])", values)
    return _plate_mode("Bending of a gusset of depth h, by F in its own plane and the weight V across it", stress, 1)


def _gusset_weld(bracket: FrontSizes, throat: float, force: Array) -> Mode:
    """The gusset works as a strut along its free edge, and a flat strut pushes much harder than it is pushed."""
    length = min(float(min(each.along_pipe, each.along_plate) - each.snip) for each in bracket.gussets)
    slope = min(each.depth / float(each.along_plate) for each in bracket.gussets)
    values: Values = {"F": force, "s": slope, "l": length, "a": throat}
    stress = Stress(force / (slope * length * throat), "[F]/([s]·[l]·[a])", values)
    what = "Stress on the throat a of a gusset's shorter weld, with s the sine of its free edge's angle to the plate"
    return rules.fillet_mode(what, stress, (WELD,))


def _pipe_weld(bracket: BracketSizes, pipe: float, throat: float, carried: Wrench) -> Mode:
    """As a circle, though the oval is a fifth longer: the factor was measured against the circle."""
    bare = UNEVEN_FROM_TIP if _is_held_ahead(bracket) else UNEVEN_BOTH_SIDES
    uneven = UNEVEN_WITH_GUSSETS if bracket.gussets else bare
    what = "the weld from plate to pipe, with k for its uneven load"
    return _times(uneven, rules.ring_weld_mode(what, carried, 2, pipe, throat, (WELD, FRONT)))

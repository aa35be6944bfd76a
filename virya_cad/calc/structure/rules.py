"""Nominal stresses in sections, bolts and welds, and what they may bear. Sizes are in mm, and forces in N.

The resistances follow the usual rules of EN 1993-1-8, and the detail classes those of EN 1993-1-9. Both are from
memory: neither text is at hand.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from virya_cad.calc.structure.member import PLAIN_SLOPE, WOOD_SLOPE, Endurance, Mode, Stress, Values
from virya_cad.calc.structure.wrench import Wrench
from virya_cad.catalogue.fasteners import ULTIMATE_MPA, Grade, Thread
from virya_cad.catalogue.materials import MATERIALS, Material
from virya_cad.geometry.arcs import Point
from virya_cad.geometry.placement import Array

STEEL = MATERIALS["hot-rolled steel"]
JOINT_FACTOR = 1.25  # γM2
BOLT_IN_TENSION, BOLT_IN_SHEAR = 0.9, 0.6  # of the ultimate stress, on the thread's section
WELD_CORRELATION = 0.8  # βw, for S235; stainless steel and aluminium get 1
THINNEST_FILLET_MM = 3.0  # ours: the least throat that a hand welder lays well
PRELOADED_SHARE = 0.2  # ours: of a changing pull on a tightened joint, the bolt feels this much
EULER_SLENDERNESS = math.pi * math.sqrt(STEEL.modulus_mpa / STEEL.yield_mpa)  # where it buckles as it yields
BAR_SHAPE = 1.5  # the plastic moment of a flat bar, over that at which it starts to yield
HOLE_NOTCH = 1.8  # ours: the peak at a hole in a bent bar over the net section's stress

GROUND_BUTT = Endurance.of_class(112)
WELD_TOE = Endurance.of_class(80)  # the metal beside a weld that runs across it
BACKED_BUTT = Endurance.of_class(71)
WELD_ROOT = Endurance.of_class(36)  # on a fillet's throat
THREAD = Endurance.of_class(50, PRELOADED_SHARE)


def plain(material: Material, notch: float = 1.0) -> Endurance:
    """Its fatigue limit is an amplitude."""
    return Endurance(2 * material.allowable_fatigue_mpa, notch, slope=PLAIN_SLOPE if material.is_metal else WOOD_SLOPE)


def ring_section(outside: float, inside: float) -> tuple[float, float, float]:
    """Area, second moment and section modulus."""
    outside, inside = float(outside), float(inside)
    second = math.pi / 64 * (outside**4 - inside**4)
    return math.pi / 4 * (outside**2 - inside**2), second, 2 * second / outside


def round_stress(axial: Array, torsion: Array, bending: Array, outside: float, inside: float = 0.0) -> Stress:
    """By von Mises, in a pipe or a round bar."""
    area, _, modulus = ring_section(outside, inside)
    mpa = np.sqrt((axial / area + bending / modulus) ** 2 + 3 * (torsion / (2 * modulus)) ** 2)
    values: Values = {"N": axial, "M": bending, "T": torsion, "A": area, "W": modulus}
    plastic = float(outside**3 - inside**3) / 6
    return Stress(mpa, "√(([N]/[A] + [M]/[W])² + 3·([T]/(2·[W]))²)", values, plastic / modulus)


def pipe_stress(wrench: Wrench, axis: int, outside: float, inside: float) -> Stress:
    axial, _, torsion, bending = wrench.on_section(axis)
    return round_stress(axial, torsion, bending, outside, inside)


def bar_stress(axial: Array, flat: Array, edge: Array, width: float, thickness: float, holes: float = 0.0) -> Stress:
    """At a corner of a flat bar, bent the `flat` way and on `edge`. `holes` is what they take of the width."""
    width, h = float(width), float(thickness)
    net = max(width - float(holes), width / 20)
    pulled, bent, on_edge = axial / (net * h), 6 * flat / (net * h**2), 6 * edge / (net * width * h)
    mpa, more, less = pulled + bent + on_edge, np.maximum(bent, on_edge), np.minimum(bent, on_edge)
    # The section is plastic once the greater moment's share of its own limit, and the squares of the others', add to 1.
    plastic = (more + np.sqrt(more**2 + 4 * (less**2 + (BAR_SHAPE * pulled) ** 2))) / (2 * BAR_SHAPE)
    values: Values = {"N": axial, "M~f~": flat, "M~e~": edge, "b": width, "b~n~": net, "h": h}
    shape = np.maximum(mpa / np.maximum(plastic, 1e-12), 1)
    return Stress(mpa, "[N]/([b~n~]·[h]) + 6·[M~f~]/([b~n~]·[h]²) + 6·[M~e~]/([b~n~]·[b]·[h])", values, shape)


def twisted_bar_stress(flat: Array, edge: Array, torsion: Array, width: float, thickness: float) -> Stress:
    """By von Mises. Saint-Venant's modulus is Roark's approximation."""
    b, h = float(width), float(thickness)
    twist = max(b, h) ** 2 * min(b, h) ** 2 / (3 * max(b, h) + 1.8 * min(b, h))
    mpa = np.sqrt((6 * flat / (b * h**2) + 6 * edge / (h * b**2)) ** 2 + 3 * (torsion / twist) ** 2)
    values: Values = {"M~f~": flat, "M~e~": edge, "T": torsion, "b": b, "h": h, "W~t~": twist}
    return Stress(mpa, "√((6·[M~f~]/([b]·[h]²) + 6·[M~e~]/([h]·[b]²))² + 3·([T]/[W~t~])²)", values, BAR_SHAPE)


def force_over(force: Array, first: tuple[str, float], second: tuple[str, float]) -> Stress:
    """On a rectangle, whose sides come with their symbols."""
    (a, length), (b, width) = first, second
    values: Values = {"F": force, a: float(length), b: float(width)}
    return Stress(force / float(length * width), f"[F]/([{a}]·[{b}])", values)


def moment_over(moment: Array, modulus: float, shape_factor: float = 1.0) -> Stress:
    return Stress(moment / float(modulus), "[M]/[W]", {"M": moment, "W": float(modulus)}, shape_factor)


def bolt_mode(what: str, tension: Array, shear: Array, thread: Thread, grade: Grade, sizes: tuple[str, ...]) -> Mode:
    """Tension and shear together, as the tension that uses as much of the bolt."""
    area, ratio = float(thread.stress_area_mm2), BOLT_IN_TENSION / BOLT_IN_SHEAR
    mpa = np.maximum(tension, tension / 1.4 + ratio * shear) / area
    expression = f"max([F~t~], [F~t~]/1.4 + {ratio:g}·[F~v~])/[A~s~]"
    stress = Stress(mpa, expression, {"F~t~": tension, "F~v~": shear, "A~s~": area})
    strength = BOLT_IN_TENSION * ULTIMATE_MPA[grade] / JOINT_FACTOR
    return Mode(f"Tension and shear in {what}", stress, strength, sizes, endurance=THREAD, reserve=JOINT_FACTOR)


def bearing_mode(
    what: str, force: Array, thread: Thread, thickness: float, material: Material, to_end: float, sizes: tuple[str, ...]
) -> Mode:
    """`to_end` is from the hole's centre to the end that the bolt presses towards."""
    share = min(float(to_end) / (3 * float(thread.medium_hole)), 1)
    strength = 2.5 * share * material.ultimate_mpa / JOINT_FACTOR if material.is_metal else material.yield_mpa
    stress = force_over(force, ("d", thread.diameter), ("t", thickness))
    return Mode(f"Bearing of {what}", stress, strength, sizes, 1, reserve=JOINT_FACTOR if material.is_metal else 1.0)


def stripping_mode(
    what: str, force: Array, diameter: float, engaged: float, material: Material, sizes: tuple[str, ...]
) -> Mode:
    """A thread shears off on half of its cylinder."""
    stress = force_over(force, ("u", math.pi * float(diameter) / 2), ("l", engaged))
    return Mode(f"Shear in {what}, on half its circumference u", stress, material.yield_mpa / math.sqrt(3), sizes)


def bolt_group(wrench: Wrench, holes: Sequence[Point]) -> tuple[Array, Array]:
    """The greatest tension and shear in one bolt. The holes lie in the wrench's xy plane; a push counts as a pull."""
    places = np.array(holes, dtype=float)
    centre = places.mean(axis=0)
    (x, y), count = (places - centre).T, len(places)
    about = wrench.about((*centre, 0))
    (fx, fy, fz), (mx, my, mz) = about.force.T[:, :, None], about.moment.T[:, :, None]
    tension = abs(fz / count + mx * y / max(y @ y, 1e-9) - my * x / max(x @ x, 1e-9))
    turning = mz / max(x @ x + y @ y, 1e-9)
    return tension.max(axis=1), np.hypot(fx / count - turning * y, fy / count + turning * x).max(axis=1)


def buckling_share(slenderness: Array) -> Array:
    """Of its yield load that a strut bears: curve b of EN 1993-1-1. `slenderness` is relative to EULER_SLENDERNESS."""
    phi = (1 + 0.34 * (slenderness - 0.2) + slenderness**2) / 2
    return np.asarray(np.minimum(1 / (phi + np.sqrt(phi**2 - slenderness**2)), 1))


def at_worst(stress: Stress) -> Stress:
    """Of stresses with a column for each place, that of the worst place in each state."""
    worst = np.arange(len(stress.mpa)), stress.mpa.argmax(axis=1)
    values = {
        name: np.broadcast_to(each, stress.mpa.shape)[worst] if isinstance(each, np.ndarray) else each
        for name, each in stress.values.items()
    }
    shape = np.broadcast_to(stress.shape_factor, stress.mpa.shape)[worst]
    return Stress(stress.mpa[worst], stress.expression, values, shape)


def weld_strength(material: Material = STEEL) -> float:
    """On a fillet's throat, in any direction."""
    correlation = WELD_CORRELATION if "steel" in material.name and "stainless" not in material.name else 1.0
    return material.ultimate_mpa / (math.sqrt(3) * correlation * JOINT_FACTOR)


def ring_weld_mode(
    what: str, wrench: Wrench, axis: int, diameter: float, throat: float, sizes: tuple[str, ...]
) -> Mode:
    """A fillet all round a pipe."""
    (axial, shear, torsion, bending), d, a = wrench.on_section(axis), float(diameter), float(throat)
    mpa = np.hypot(axial + 4 * bending / d, shear + 2 * torsion / d) / (math.pi * d * a)
    values: Values = {"N": axial, "V": shear, "T": torsion, "M": bending, "d": d, "a": a}
    stress = Stress(mpa, "√(([N] + 4·[M]/[d])² + ([V] + 2·[T]/[d])²)/(π·[d]·[a])", values)
    return fillet_mode(f"Stress on the throat a of {what}", stress, sizes)


def fillet_mode(
    what: str, stress: Stress, sizes: tuple[str, ...], power: float = 1, material: Material = STEEL
) -> Mode:
    return Mode(what, stress, weld_strength(material), sizes, power, WELD_ROOT, reserve=JOINT_FACTOR)

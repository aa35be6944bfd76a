"""Every bar and joint of a lattice. The rules for angles follow EN 1993-3-1, from memory."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Member, Mode, Stress, Values
from virya_cad.calc.structure.verdict import Limit
from virya_cad.calc.structure.wrench import Wrench
from virya_cad.calc.tower.angle_joints import COVER, SPLICE_BOLTS, edge_distance, end_distance
from virya_cad.calc.tower.column import Column
from virya_cad.calc.tower.joints import GRADE
from virya_cad.calc.tower.lattice import Lattice
from virya_cad.calc.tower.lattice_sizes import BRACE, BRACE_BOLT, CLAMP_PLATE, LEG, TOP_WIDTH, needed_top_width
from virya_cad.calc.tower.truss import BarForces, Truss
from virya_cad.geometry.placement import Array

YIELD = rules.STEEL.yield_mpa
STAGGERED = 1.2  # on a leg's length between two levels, which hold it in one face each
ONE_BOLT = 0.8  # of a brace's buckling load, since it is held by one flange
MOST_SLENDER_BRACE = 200.0  # ours: a thinner one sags, and hums in the wind
CLIMBER_N, CLIMBER_REACH_MM = 1000.0, 100.0  # on one step, this far from the leg


@dataclass(frozen=True)
class LoadedLattice:
    column: Column
    truss: Truss

    @property
    def lattice(self) -> Lattice:
        return self.truss.lattice

    @cached_property
    def _cuts(self) -> Wrench:
        heights = np.append(self.truss.middles, float(self.lattice.height))
        return self.column.cuts(self.column.foot + heights)

    @cached_property
    def bays(self) -> Wrench:
        return self.truss.in_bays(Wrench(self._cuts.force[:-1], self._cuts.moment[:-1]), self._cuts.at_cut(-1))

    @cached_property
    def forces(self) -> tuple[BarForces, BarForces]:
        """In the legs and in the braces."""
        legs, braces = self.truss.forces(self.bays)
        added = np.zeros_like(braces.push)
        added[:, -1] = self.truss.from_bent_legs(self.bays.at_cut(-1).on_section(2)[3])
        return legs, BarForces(braces.push + added, braces.pull + added)

    @cached_property
    def leg_slenderness(self) -> Array:
        """About its weakest axis between two levels, or out of one face over two bays."""
        leg, rises = self.lattice.leg, self.truss.lengths[:, 0]
        beside = np.maximum(np.append(rises[1:], 0), np.append(0, rises[:-1]))
        return np.asarray(np.maximum(STAGGERED * rises / leg.least_radius, (rises + beside) / leg.flange_radius))

    @cached_property
    def brace_slenderness(self) -> Array:
        """The last is the tie's."""
        return self.lattice.spans / self.lattice.brace.least_radius

    @cached_property
    def in_braces(self) -> Array:
        """With a last column for the tie, which may have to pass on all the shear, as when the tower lies."""
        _, shear, torsion, _ = self.bays.at_cut(-1).on_section(2)
        return np.column_stack(
            [self.forces[1].either, shear / 2 + torsion / (self.lattice.legs * self.lattice.foot_radius)]
        )

    @cached_property
    def leg_stress(self) -> Stress:
        """For each bay. The braces' bolts lie beside the centroid, and the clamps' plates above the bolts."""
        lattice, leg, (legs, braces) = self.lattice, self.lattice.leg, self.forces
        aside = abs(float(lattice.gauge) - leg.centroid * math.cos(leg.half_opening))
        bending = braces.either * self.truss.lengths[:, 0] / self.truss.lengths[:, -1] * aside
        share = rules.buckling_share(self.leg_slenderness / rules.EULER_SLENDERNESS)
        values: Values = {"N": legs.push, "χ": share, "A": leg.area, "M": bending, "W": leg.modulus}
        return Stress(legs.push / (share * leg.area) + bending / leg.modulus, "[N]/([χ]·[A]) + [M]/[W]", values)

    @cached_property
    def brace_stress(self) -> Stress:
        slender, area = self.brace_slenderness / rules.EULER_SLENDERNESS, self.lattice.brace.area
        share = ONE_BOLT * rules.buckling_share(np.maximum(slender, 0.58 + 0.7 * slender))
        return Stress(self.in_braces / (share * area), "[N]/([χ]·[A])", {"N": self.in_braces, "χ": share, "A": area})


def bar_members(loaded: LoadedLattice) -> Iterator[Member]:
    lattice, (legs, _) = loaded.lattice, loaded.forces
    leg, brace, thread = lattice.leg, lattice.brace, lattice.thread
    holes = 2 * max(thread.medium_hole, lattice.splice.thread.medium_hole)
    net = _over_area(legs.either.max(axis=1), max(leg.area - holes * leg.thickness, leg.area / 10))
    what = "Buckling of the worst leg, where χ is the share of its yield load that it bears"
    modes = (
        Mode(what, rules.at_worst(loaded.leg_stress), YIELD, (LEG,), 3),
        Mode("Stress in a leg at its holes", net, YIELD, (LEG,), 2, rules.WELD_TOE),
    )
    yield Member("tower-legs", "Lattice's legs", ("tower-leg-*",), modes)

    force, beside = loaded.in_braces.max(axis=1), float(brace.width - lattice.brace_gauge - thread.medium_hole / 2)
    torn = rules.force_over(force, ("b", 2 * beside), ("t", brace.thickness))
    what = "Buckling of the worst brace, where χ is the share of its yield load that it bears"
    tearing = "Tearing of a brace at its hole, on twice the metal beside it"
    modes = (
        Mode(what, rules.at_worst(loaded.brace_stress), YIELD, (BRACE,), 3),
        Mode(tearing, torn, rules.STEEL.ultimate_mpa / rules.JOINT_FACTOR, (BRACE,), 2, rules.WELD_TOE),
    )
    yield Member("tower-braces", "Lattice's braces", ("tower-brace-*",), modes)

    # Two braces share a bolt, one on either side of the leg, and both push it the same way along the leg.
    along = loaded.forces[1].either * loaded.truss.lengths[:, 0] / loaded.truss.lengths[:, -1]
    on_leg = np.maximum((along[:, :-1] + along[:, 1:]).max(axis=1), force)
    to_end = float(lattice.length - lattice.levels[0])
    bearings = (
        rules.bearing_mode(
            "a bolt in its brace",
            force,
            thread,
            brace.thickness,
            rules.STEEL,
            end_distance(thread),
            (BRACE_BOLT, BRACE),
        ),
        rules.bearing_mode(
            "a brace's bolt in the leg", on_leg, thread, leg.thickness, rules.STEEL, to_end, (BRACE_BOLT, LEG)
        ),
    )
    sheared = rules.bolt_mode("a brace's bolt", 0 * force, force, thread, GRADE, (BRACE_BOLT,))
    # A thicker bolt brings thicker angles with it.
    yield Member(
        "tower-brace-bolts",
        "Bolts of the lattice's braces",
        (),
        (sheared, *(replace(each, power=2) for each in bearings)),
    )


def bar_limits(loaded: LoadedLattice) -> Iterator[Limit]:
    lattice, pipe = loaded.lattice, loaded.column.tower.standing_pipes[-1][0]
    what, value = "Slenderness of the lattice's longest brace", float(loaded.brace_slenderness.max())
    yield Limit("brace-slenderness", what, value, MOST_SLENDER_BRACE, "", False, (BRACE,), 1, "It will sag and hum")
    collide = "The parts would run into each other"
    what, needed = (
        "Width of the legs, against what the braces' ends need",
        lattice.needed_gauge + edge_distance(lattice.thread),
    )
    yield Limit("leg-room", what, float(lattice.leg.width), needed, "mm", True, (LEG,), 1, collide, fails=True)
    what = "Width of the lattice's top, against what pipe and braces need"
    needed = needed_top_width(lattice.legs, pipe, lattice.leg, lattice.brace)
    yield Limit(
        "top-room", what, float(lattice.taper.top_width), needed, "mm", True, (TOP_WIDTH,), 1, collide, fails=True
    )


def fitting_members(loaded: LoadedLattice) -> Iterator[Member]:
    lattice = loaded.lattice
    yield Member("tower-clamps", "Clamps of the tower's pipe", ("tower-clamp-*",), tuple(_clamps(loaded)))
    if lattice.splices:
        yield Member("tower-splices", "Splices of the lattice's legs", ("tower-cover",), tuple(_splices(loaded)))
    if lattice.steps:
        climbed = np.array([CLIMBER_N * (case == "stopped") for case in loaded.column.frame.states.cases])
        moment = climbed * CLIMBER_REACH_MM
        couple = moment / float(lattice.step_iron.width) + climbed
        modes = (
            Mode("Bending of a step under a climber", rules.moment_over(moment, lattice.step_iron.modulus), YIELD, ()),
            Mode(
                "Bending of the leg by a climber's step",
                rules.moment_over(moment / 2, lattice.leg.modulus),
                YIELD,
                (LEG,),
                3,
            ),
            Mode(
                "Stress on the throat a of a step's weld",
                rules.force_over(couple, ("l", lattice.gauge), ("a", rules.THINNEST_FILLET_MM)),
                rules.weld_strength(),
                (LEG,),
                1,
            ),
        )
        yield Member("tower-steps", "Steps of the lattice", ("tower-step",), modes)


def _clamps(loaded: LoadedLattice) -> Iterator[Mode]:
    lattice, clamp, (pipe, _) = loaded.lattice, loaded.lattice.clamp, loaded.column.tower.standing_pipes[-1]
    axial, shear, _, _ = loaded.bays.at_cut(clamp.level).on_section(2)
    force, plate = loaded.bays.at_cut(0).on_section(2)[1] + shear, (CLAMP_PLATE,)
    pressed = rules.force_over(force / 2, ("l", clamp.collar_length), ("t", pipe.wall))
    yield Mode("Hoop stress in the pipe at a collar", pressed, YIELD, ("tower.clamp_length_mm",), 1)
    web = max(lattice.taper.inner_radius(lattice.height) - float(lattice.leg.thickness + clamp.bore / 2), 1)
    yield Mode(
        "Stress in a plate beside the pipe",
        rules.force_over(force, ("b", 2 * web), ("t", clamp.plate)),
        YIELD,
        plate,
        1,
    )
    lever = float(lattice.centroids(np.array([lattice.levels[clamp.level]]))[0] - clamp.collar_diameter / 2)
    width = min(2 * max(lever, 0) + float(lattice.leg.width), math.pi * float(clamp.collar_diameter) / 2)
    bent = rules.moment_over(axial / lattice.legs * max(lever, 0), width * float(clamp.plate) ** 2 / 6)
    yield Mode("Bending of the lower plate under the pipe", bent, YIELD, plate)
    welded = rules.force_over(force / 2 + axial / lattice.legs, ("l", 1.5 * lattice.leg.width), ("a", clamp.weld))
    yield rules.fillet_mode("Stress on the throat a of a plate's welds to one leg", welded, (LEG,), 2)
    bent = rules.moment_over(force / lattice.legs * clamp.offset, lattice.leg.modulus)
    yield Mode("Bending of a leg between a plate and the bolts under it", bent, YIELD, (LEG,), 3, rules.WELD_TOE)


def _splices(loaded: LoadedLattice) -> Iterator[Mode]:
    """The bolts carry all: the legs' ends are not taken to touch."""
    lattice, splice = loaded.lattice, loaded.lattice.splice
    bays = [sum(level > butt for level in lattice.levels) - 1 for butt in lattice.splices]
    force, width = loaded.forces[0].either[:, bays].max(axis=1) / 2, float(lattice.leg.width)
    each, more = force / splice.count, (SPLICE_BOLTS, LEG)
    yield replace(rules.bolt_mode("a splice's bolt", 0 * each, each, splice.thread, GRADE, more), power=1)
    yield rules.bearing_mode(
        "a splice's bolt in the leg", each, splice.thread, lattice.leg.thickness, rules.STEEL, splice.end, more
    )
    aside = force * abs(float(splice.gauge) - width / 2)
    stress = rules.bar_stress(force, 0 * force, aside, width, splice.cover, splice.thread.medium_hole)
    yield Mode("Stress in a cover at its holes", stress, YIELD, (COVER,), 1, rules.WELD_TOE)


def _over_area(force: Array, area: float) -> Stress:
    return Stress(force / float(area), "[N]/[A~n~]", {"N": force, "A~n~": float(area)})

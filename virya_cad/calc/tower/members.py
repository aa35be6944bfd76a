"""The tower's pipes, the bearing housing in its top, and the rules for the tower as a whole."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

import numpy as np

from virya_cad.calc.head.arm_members import PIPE_POWER, SLIDING, bush_force
from virya_cad.calc.head.pin import HOUSING
from virya_cad.calc.structure import rules
from virya_cad.calc.structure.member import Member, Mode, Stress
from virya_cad.calc.structure.verdict import Limit
from virya_cad.calc.tower.column import Column
from virya_cad.calc.tower.housing import housing_bolt, spigot_radius
from virya_cad.calc.tower.pipes import PIPES_KEY, pipe_key
from virya_cad.catalogue.fasteners import Grade
from virya_cad.catalogue.pipes import Pipe

SLENDEREST_WALL = 90.0  # diameter over wall: a thinner one buckles before it yields (EN 1993-1-1, from memory)
STUCK_MARGIN = 1.2  # ours: on the wind, so that the blades bend before the tower falls
SPEED_BAND = (0.9, 1.1)  # ours: of the speed in the mean wind, and of the highest
PLACES = 9  # along each pipe
LEAST_TIP_HEIGHT_MM = 2500.0  # ours: out of reach


def pipe_id(row: int) -> str:
    return "tower-top-pipe" if row == 1 else f"tower-pipe-{row}"


def pipe_members(column: Column) -> Iterator[Member]:
    assert column.tower.works
    rows, states, lug = column.tower.standing_pipes, column.frame.states, column.tower.works.lug
    depths = [0.0, *accumulate(float(length) for _, length in rows)]
    # From the foot up, so that of equal stresses the foot's is shown. The last two lie either side of the lug.
    places = [
        [*np.linspace(foot, top, PLACES), *(min(max(lug.depth + side, top), foot) for side in (-1, 1))]
        for top, foot in pairwise(depths)
    ]
    sections = [
        each.reshape(len(each), len(rows), -1) for each in column.cuts(column.top - np.ravel(places)).on_section(2)
    ]
    for row, (pipe, _) in enumerate(rows, 1):
        axial, _, torsion, bending = (each[:, row - 1] for each in sections)
        stress = rules.at_worst(rules.round_stress(axial, torsion, bending, pipe.diameter, pipe.bore))
        strength = rules.STEEL.yield_mpa * min(SLENDEREST_WALL * float(pipe.wall / pipe.diameter), 1)
        keys, what = (
            (pipe_key(row), PIPES_KEY),
            "Greatest stress along the pipe, with what the tower's own bending adds",
        )
        modes = [Mode(what, stress, strength, keys, PIPE_POWER, rules.WELD_TOE)]
        if row == _limpest(column):
            area, load = rules.ring_section(pipe.diameter, pipe.bore)[0], column.weight * (states.steady - states.lying)
            pressed = Stress(load / area, "[N]/[A]", {"N": load, "A": area})
            what = "Compression, against that at which the whole tower buckles"
            modes.append(Mode(what, pressed, column.buckling_load / area, keys, 3.3))
        if row == len(rows) and column.tower.lattice is None:
            above = column.cuts([column.foot + min(float(pipe.diameter), rows[-1][1] / 2)]).at_cut(0)
            nominal, factor = rules.pipe_stress(above, 2, pipe.diameter, pipe.bore), crowding(pipe)
            crowded = Stress(factor * nominal.mpa, f"[k]·{nominal.expression}", {"k": factor, **nominal.values})
            what = "Stress above a gusset of its foot, where it crowds by the factor k"
            modes.append(Mode(what, crowded, rules.STEEL.yield_mpa, keys, PIPE_POWER, rules.WELD_TOE))
        name = "Tower's top pipe" if row == 1 else f"Tower's pipe {row}"
        is_spliced = sum(each.row == row for each in column.tower.works.lengths) > 1
        yield Member(pipe_id(row), name, (f"tower-pipe-{row}" + "-*" * is_spliced,), tuple(modes))


def crowding(pipe: Pipe) -> float:
    """Of the stress in its wall just above a foot's gusset. Fitted to CalculiX: the thinner the wall, the more."""
    return max(0.86 + float(pipe.diameter / pipe.wall) / 115, 1)


def _limpest(column: Column) -> int:
    """The row of the pipe that gives way most under a side force on the head."""
    depth, shares = 0.0, []
    for pipe, length in column.tower.standing_pipes:
        shares.append(((depth + length) ** 3 - depth**3) / rules.ring_section(pipe.diameter, pipe.bore)[1])
        depth += float(length)
    return shares.index(max(shares)) + 1


def housing_member(column: Column, grade: Grade) -> Member:
    pivot, (pipe, _) = column.frame.head.pivot, column.tower.standing_pipes[0]
    force, outside, keys = (
        bush_force(column.frame),
        2 * float(spigot_radius(column.tower)),
        (HOUSING, pipe_key(1), PIPES_KEY),
    )
    bolt, friction = housing_bolt(pivot, column.tower), SLIDING * force * float(pivot.pin)
    modes = (
        Mode(
            "Bearing of the housing in the pipe",
            rules.force_over(force, ("d", outside), ("t", pipe.wall)),
            rules.STEEL.yield_mpa,
            keys,
            1,
        ),
        rules.bolt_mode(
            "a bolt that keeps the housing from turning",
            0 * force,
            friction / (1.5 * outside),
            bolt.thread,
            grade,
            keys,
        ),
    )
    return Member("bearing-housing", "Bearing housing", ("bearing-housing",), modes)


def stuck_uses(column: Column, members: Sequence[Member], is_turning: bool) -> Iterator[tuple[Mode, float, float]]:
    """Each mode with the share of its strength that the weight uses, and that a stuck head does in its wind.

    The stopped rotor's wind is that at which it yields, and the turning one's that at which it gives way.
    """
    still, *blown = column.frame.states.rows("stuck-head")
    for mode in (mode for member in members for mode in member.modes):
        uses = mode.stress.mpa / (mode.gives_way_mpa if is_turning else mode.strength)
        yield mode, float(uses[still]), float(uses[blown[is_turning]])


def stuck_head(column: Column, members: Sequence[Member], wind: float, is_turning: bool) -> Limit:
    """The stress grows with the wind's square from that of the weight alone. `wind` is the one that it must stand."""
    winds = (
        (wind * math.sqrt(max(1 - still, 0) / max(blown - still, 1e-9)), mode)
        for mode, still, blown in stuck_uses(column, members, is_turning)
    )
    reached, mode = min(winds, key=lambda each: each[0])
    rotor = "turning rotor does, or the survival wind if that is less" if is_turning else "stopped rotor does"
    what = f"Wind at which the tower gives way under a stuck head, against {STUCK_MARGIN:g} × that at which the {rotor}"
    consequence = "It may fall before the blades bend away"
    return Limit("stuck-head", what, reached, wind, "m/s", True, mode.sizes, mode.power / 2, consequence)


def shaking_bands(blades: int, mean_rpm: float, highest_rpm: float) -> list[tuple[float, float]]:
    """In Hz: of the rotor's speed, and of its blades passing."""
    low, high = SPEED_BAND[0] * min(mean_rpm, highest_rpm) / 60, SPEED_BAND[1] * highest_rpm / 60
    return [(low, high), (blades * low, blades * high)] if blades * low > high else [(low, blades * high)]


def resonance(column: Column, bands: Sequence[tuple[float, float]]) -> Limit:
    """Of the frequency that comes nearest to a band, or lies deepest in one."""

    def limit(frequency: float, band: tuple[float, float]) -> Limit:
        what = (
            f"Tower's frequency, against the band of {band[0]:.2f} to {band[1]:.2f} Hz in which the rotor or its "
            "blades shake it"
        )
        is_above = frequency > math.sqrt(band[0] * band[1])
        consequence = "It will shake at some speed: watch it, and look for cracks and loose bolts"
        return Limit("resonance", what, frequency, band[is_above], "Hz", is_above, (), 1, consequence)

    return max((limit(each, band) for each in column.frequencies for band in bands), key=lambda each: each.use)


def tip_height(column: Column) -> Limit:
    lowest = column.frame.head.mounting.rotor.apply((-column.frame.radius, 0, 0))[2]
    height = float(column.tower.base) - column.foot + float(np.asarray(lowest))
    what, consequence = (
        "Height of the blade's tip above the ground",
        "A person can walk into the rotor: take a higher tower",
    )
    return Limit("tip-height", what, height, LEAST_TIP_HEIGHT_MM, "mm", True, (), 1, consequence)

"""Against a separate calculation of three designs, and against what must hold for any design."""

import random
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from random_designs import ACCEPTED, drawn

from virya_cad import calculate, load_design
from virya_cad.calc.head.frame import Frame
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.settling.analysis import analysed
from virya_cad.calc.settling.draft import draft
from virya_cad.calc.settling.loop import settle
from virya_cad.calc.structure.rules import pipe_stress
from virya_cad.calc.tower.column import Column

WITHIN = 0.15
# The sizes that the separate calculation took, where ours now differ or are automatic.
SIZES = {
    "virya-3.4": {
        "arm.front_pipe_mm": 76.1,
        "arm.rear_pipe_mm": 48.3,
        "arm.pin_mm": 40,
        "arm.housing_length_mm": 240,
        "bracket.thickness_mm": 8,
        "vane.strip_width_mm": 50,
        "vane.strip_thickness_mm": 12,
        "tower.pipes_mm": [[88.9, 3000]],
    },
    "virya-5": {
        "arm.housing_length_mm": 270,
        "arm.thrust_bearing": "plain",
        "bracket.thickness_mm": 6,
        "bracket.generator_mass_kg": 65,
        "tower.pipes_mm": [[88.9, 2000]],
        "tower.top_length_mm": 2000,
        "tower.lattice_height_mm": 10_000,
    },
    "virya-7": {
        "arm.pin_mm": 70,
        "arm.housing_length_mm": 420,
        "arm.thrust_bearing": "plain",
        "bracket.thickness_mm": 15,
        "bracket.gussets": False,
        "bracket.generator_mass_kg": 140,
        "tower.pipes_mm": [[139.7, 5500], [219.1, 5500], [323.9, 6000]],
    },
}


@cache
def as_then(name):
    return calculate(load_design(name, SIZES[name]))


class RigidHead(Frame):
    def springs(self):
        return iter(())


def running(calculation, member):
    return next(
        each.stress_mpa for each in calculation.structure.members if (each.id, each.case) == (member, "running")
    )


def top_pipe(calculation, case):
    """Of the first order, and without the rotor's side force."""
    column = Column(replace(calculation.frame, radius=0.0), calculation.layout.tower)
    pipe, length = column.tower.standing_pipes[0]
    stress = pipe_stress(column.at_height(column.top - float(length)), 2, pipe.diameter, pipe.bore)
    return stress.mpa[column.frame.states.rows(case)].max()


def tower_frequency(calculation):
    """With a rigid head, and a rigid lattice."""
    frame = calculation.frame
    head = RigidHead(frame.head, frame.pieces, frame.states, frame.radius, frame.hand)
    return Column(head, replace(calculation.layout.tower, lattice=None, works=None, shaft_kg_mm=0)).frequencies[0]


def vane_moment(calculation):
    return 2 * next(limit.limit for limit in calculation.analysis.limits if limit.id == "yaw-friction")


def rotor_yields_at(calculation):
    """The VIRYA-3.4's 10 mm spoke then ended in a butt weld of 6 mm, which yielded first."""
    wind = calculation.structure.stuck_head_wind_m_s
    (spoke,) = (member for member in calculation.analysis.judged.members if member.id == "spoke")
    for mode in (mode for mode in spoke.modes if "cross strip" in mode.what):
        still, blown = mode.stress.mpa[calculation.frame.states.rows("stuck-head")[:2]]  # the stopped rotor's
        return 1.2 * wind * ((235 - still * 10 / 6) / ((blown - still) * (10 / 6) ** 2)) ** 0.5
    return wind


# Ours, and the separate calculation's figure for each of SIZES. Stresses are in N/mm².
TABLE = {
    "head with rotor, kg": (lambda found: found.structure.head_mass_kg, (72, 151, 407)),
    "front pipe at the pin": (lambda found: running(found, "front-pipe"), (23, 45, 54)),
    "rear pipe at the ring": (lambda found: running(found, "rear-pipe"), (27, 50, 69)),
    "head pin": (lambda found: running(found, "head-pin"), (26, 72, 70)),
    "top pipe, running": (lambda found: top_pipe(found, "running"), (39, 85, 146)),
    "top pipe, storm": (lambda found: top_pipe(found, "storm"), (89, 102, 176)),
    "gyroscopic factor": (lambda found: found.structure.gyroscopic_factor, (1.85, 1.69, 1.63)),
    "flap frequency, Hz": (lambda found: found.structure.flap_frequency_hz, (3.3, 3.0, 2.0)),
    "tower frequency, Hz": (tower_frequency, (2.3, 2.2, 0.50)),
    "yaw friction, Nm": (lambda found: found.structure.yaw_friction_nm, (4, 16, 64)),
    "vane moment, Nm": (vane_moment, (11, 33, 81)),
    "stuck head, m/s": (rotor_yields_at, (24, 28, 27)),
}


# Nose and tail nearly balance on this pin: under 2 kg at the vane makes the difference. PyNite confirms ours.
OURS_IS_HIGHER = pytest.mark.xfail(strict=True, reason="31 N/mm² against 26, for a cause that is not known")
CELLS = [
    pytest.param(row, name, marks=[OURS_IS_HIGHER] if (row, name) == ("head pin", "virya-3.4") else [])
    for row in TABLE
    for name in SIZES
]


@pytest.mark.parametrize(("row", "name"), CELLS)
def test_agrees_with_a_separate_calculation(row, name):
    ours, theirs = TABLE[row]
    assert ours(as_then(name)) == pytest.approx(theirs[list(SIZES).index(name)], rel=WITHIN)


@cache
def random_design(seed):
    """A built-in in other winds, or from 100 on a design drawn across the schema."""
    if seed >= 100:
        return settle(drawn(seed - 100)[2].design)
    draw = random.Random(seed)
    name = ("virya-0.98", "virya-1.5", "virya-3.4", "virya-5", "virya-5-steel", "virya-7")[seed % 6]
    settings = {"site.survival_wind_m_s": draw.uniform(30, 55), "loads.yaw_rate_rad_s": draw.uniform(0.05, 0.4)}
    if name != "virya-3.4":
        settings |= {"head.side": draw.choice(["left", "right"]), "head.tilt_deg": draw.uniform(3, 8)}
    return settle(load_design(name, settings))


SEEDS = [*range(6), *(100 + seed for seed in ACCEPTED)]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.sweep
def test_a_harder_storm_never_uses_less_of_a_member(seed):
    held, uses = random_design(seed), []
    for wind in (30, 36, 42, 50, 60, 70):
        judged = analysed(draft(Ledger(held.design.changed({"site.survival_wind_m_s": wind}), held.sizes))).judged
        uses.append({member.id: judged.worst(member).use for member in judged.members})
    for milder, harder in pairwise(uses):
        assert not {id: (use, harder[id]) for id, use in milder.items() if harder[id] < use - 1e-9}
    risen = {id for id, use in uses[0].items() if uses[-1][id] > use}
    assert "tower-top-pipe" in risen if seed < 100 else risen


@pytest.mark.parametrize("seed", SEEDS)
def test_the_towers_foot_balances_the_loads(seed):
    """Each load is summed on its own, in every state in which it stands."""
    analysis = random_design(seed).analysis
    frame, column, states = analysis.frame, analysis.column, analysis.frame.states
    head, foot = frame.head, np.array([0, 0, column.top - float(column.tower.height)])
    (upright, level, upwind), hub = head.mounting.rotor.matrix[:3, :3].T, head.mounting.rotor.origin
    heights, _, _, masses, drags = column.slices
    lumps = [(piece.at, piece.kg, piece.drag) for piece in frame.pieces] + [((0, 0, 0), column.housing_kg, 0)]
    lumps += [((0, 0, z), kg, drag) for z, kg, drag in zip(heights, masses, drags, strict=True)]
    vane = head.strip.apply((float(head.vane.leading_edge + 0.37 * head.vane.width), 0, 0))
    ours, of_ranges = column.at_height(foot[2]), ("fatigue", "life", "life-turning")
    assert {"gust-running", "gust-stopped", *of_ranges} <= set(states.cases)
    for row, case in ((row, case) for row, case in enumerate(states.cases) if case != "raising"):
        yaw, gravity = head.mounting.side * states.yaw_rad[row], np.array([0, 0, -9.81]) * (case not in of_ranges)
        wind = states.pressure[row] * np.array([np.cos(yaw), np.sin(yaw), 0])
        is_furled = case in ("storm", "vane-gust") or (case == "gust-running" and yaw != 0)
        side = 0.01 * np.pi * frame.radius**2 * wind * is_furled
        loads = [(at, kg * gravity + drag * wind) for at, kg, drag in lumps]
        loads += [(hub, side - states.thrust[row] * upwind), (vane, frame.vane_force[row] * head.strip.matrix[:3, 1])]
        # A flat plate at 8° has Cn = 0.2593.
        lift = 0.259323 * float(head.vane.width * head.vane.height) * states.pressure[row] * (case == "vane-gust")
        loads.append((vane, np.array([0, 0, lift])))
        places, forces = (np.array(each, dtype=float) for each in zip(*loads, strict=True))
        couple = states.yawing[row] * upright + states.pitching[row] * level - frame.hand * states.torque[row] * upwind
        moment = couple + np.cross(places - foot, forces).sum(axis=0)
        assert ours.force[row] == pytest.approx(forces.sum(axis=0), abs=1e-6 + 1e-4 * lift)
        assert ours.moment[row] == pytest.approx(moment, abs=1e-3 + lift)
        assert case == "stuck-head" or abs(moment[2]) < 1e-3

"""All the tower's members and rules. Its main ones decide its own weight and drag; its details follow from those."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from virya_cad.calc.drive.gear import Gear
from virya_cad.calc.structure.member import LOAD_FACTOR, Member
from virya_cad.calc.structure.states import GUSTS
from virya_cad.calc.structure.verdict import Demand, Limit
from virya_cad.calc.structure.wrench import Wrench
from virya_cad.calc.tower import members as whole
from virya_cad.calc.tower.brake_mount import least_foot_width
from virya_cad.calc.tower.column import Column
from virya_cad.calc.tower.foot_members import foot_members, raising_members
from virya_cad.calc.tower.ground import Ground, concrete_member, ground, ground_limits, tipping_member
from virya_cad.calc.tower.joint_members import joint_members
from virya_cad.calc.tower.joints import LUG_DEPTH, LUG_STEP_MM
from virya_cad.calc.tower.lattice_members import LoadedLattice, bar_limits, bar_members, fitting_members
from virya_cad.calc.tower.lattice_sizes import FOOT_WIDTH
from virya_cad.calc.tower.lift import Lift, lift
from virya_cad.calc.tower.line_shaft import LineShaft, line_shaft_members, whirling
from virya_cad.calc.tower.rigging import RAISING, STRONGEST_WINCH_N
from virya_cad.calc.tower.sizes import Works


@dataclass(frozen=True)
class LoadedTower:
    column: Column
    works: Works
    gear: Gear | None
    shaft: LineShaft | None

    @cached_property
    def lattice(self) -> LoadedLattice | None:
        return LoadedLattice(self.column, self.column.truss) if self.column.truss else None

    @cached_property
    def at_foot(self) -> Wrench:
        return self.column.cuts([self.column.foot]).at_cut(0)

    @cached_property
    def ground(self) -> Ground:
        return ground(self.column, self.works, self.at_foot)

    @cached_property
    def lift(self) -> Lift:
        return lift(self.column, self.works)

    @cached_property
    def pipes(self) -> tuple[Member, ...]:
        return tuple(whole.pipe_members(self.column))

    @cached_property
    def bars(self) -> tuple[Member, ...]:
        return tuple(bar_members(self.lattice)) if self.lattice else ()

    @property
    def main_members(self) -> tuple[Member, ...]:
        return self.pipes + self.bars

    def rigging_demands(self) -> Iterator[Demand]:
        """A crane for a heavy lift; a lower lug where the lying top pipe sags more than the head bends it."""
        column, lug, (row,) = self.column, self.works.lug, self.column.frame.states.rows("raising")
        yield Demand((RAISING,), abs(column.pulls.winch) / STRONGEST_WINCH_N, 1)
        modes = (member.modes[0] for member in self.pipes)
        if all(LOAD_FACTOR * mode.stress.mpa[row] <= mode.strength for mode in modes):
            return
        foot = lug.on.depth + lug.on.free if len(column.tower.pipes) > 1 else column.tower.pipes[0][1]
        above, below = (column.at_height(column.top - depth) for depth in (lug.depth - 1, foot))
        lower = float((below.moment[row, 1] + above.moment[row, 1]) / (column.pulls.stay.imag - above.force[row, 0]))
        if min(lower, foot - lug.depth - lug.length) > LUG_STEP_MM:
            yield Demand((LUG_DEPTH,), min(lug.depth + lower, foot) / float(lug.depth), 1)

    @cached_property
    def main_limits(self) -> tuple[Limit, ...]:
        return tuple(bar_limits(self.lattice)) if self.lattice else ()

    @cached_property
    def details(self) -> tuple[Member, ...]:
        column, states = self.column, self.column.frame.states
        return (
            *joint_members(column),
            *(fitting_members(self.lattice) if self.lattice else ()),
            *foot_members(column, self.works, self.at_foot),
            concrete_member(self.ground),
            *raising_members(column, self.works),
            *(line_shaft_members(self.shaft, self.gear, states) if self.shaft and self.gear else ()),
        )

    @cached_property
    def detail_limits(self) -> tuple[Limit, ...]:
        return (*self._foot_room(), *ground_limits(self.ground), *([whirling(self.shaft)] if self.shaft else []))

    @property
    def standing_details(self) -> tuple[Member, ...]:
        """All by which it may give way under a stuck head, besides its main members."""
        return *self.details, tipping_member(self.ground)

    def stuck_demands(self, members: tuple[Member, ...]) -> Iterator[Demand]:
        for is_turning in (False, True):
            for mode, _, blown in whole.stuck_uses(self.column, members, is_turning):
                yield Demand(mode.sizes, blown, mode.power)

    @cached_property
    def ground_in_gusts(self) -> Ground:
        return replace(self.ground, judged=self.column.frame.states.rows(*GUSTS))

    def _foot_room(self) -> Iterator[Limit]:
        if self.lattice:
            feet, lattice = self.works.feet, self.lattice.lattice
            needed = abs(complex(feet.shoe.width, feet.shoe.length)) + float(lattice.taper.foot_width - feet.spacing)
            if self.shaft:
                needed = max(needed, least_foot_width(self.shaft.mount, lattice))
            what = "Width of the lattice's foot, against what its shoes and a brake need"
            width, consequence = float(lattice.taper.foot_width), "The parts would run into each other"
            yield Limit("foot-room", what, width, needed, "mm", True, (FOOT_WIDTH,), 1, consequence, fails=True)

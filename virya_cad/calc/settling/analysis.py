"""Follows the load from the blade down to the tower, through every member."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from virya_cad.calc.aero.climate import climate
from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.drive.figures import pretension
from virya_cad.calc.drive.members import drive_members, slip_torque_nm
from virya_cad.calc.head.arm_members import arm_members, droop, yaw_friction
from virya_cad.calc.head.bracket import BearingSizes
from virya_cad.calc.head.bracket_members import bracket_members
from virya_cad.calc.head.frame import Frame
from virya_cad.calc.head.masses import Piece, pieces
from virya_cad.calc.head.mount_members import mount_members
from virya_cad.calc.head.vane_members import vane_members
from virya_cad.calc.rotor.figures import blade_shape
from virya_cad.calc.rotor.sizes import RotorSizes
from virya_cad.calc.settling.draft import Draft
from virya_cad.calc.stop.figures import JUDGED_POINTS
from virya_cad.calc.stop.sources import short_circuit
from virya_cad.calc.storm.demands import JudgedAtSite
from virya_cad.calc.storm.gusts import RUNNING, STUCK, Gusts
from virya_cad.calc.storm.life import Life, lives, unit_states
from virya_cad.calc.storm.machine import Machine, load_of, machine
from virya_cad.calc.storm.ranges import yearly_ranges
from virya_cad.calc.storm.ratings import Rating, rated
from virya_cad.calc.storm.rotor import BendingRotor
from virya_cad.calc.storm.wind import Turbulence
from virya_cad.calc.structure.blade_members import BladeLoads, blade_members
from virya_cad.calc.structure.conditions import conditions
from virya_cad.calc.structure.flap import FlapBeam, flap_beam
from virya_cad.calc.structure.hub_members import hub_members, rotor_members
from virya_cad.calc.structure.member import Member
from virya_cad.calc.structure.states import GUSTS, Case, Conditions, State, States, load_states, pressure
from virya_cad.calc.structure.timber import spacing_limits
from virya_cad.calc.structure.verdict import Demand, Judged, Limit
from virya_cad.calc.tower import members as whole
from virya_cad.calc.tower.column import Column
from virya_cad.calc.tower.ground import soil_member
from virya_cad.calc.tower.loaded import LoadedTower
from virya_cad.calc.tower.rigging import lying_state
from virya_cad.geometry.placement import Array

STUCK_DRAG = 1.5  # ours: of a stopped blade that faces the wind


@dataclass(frozen=True)
class Analysis:
    draft: Draft
    conditions: Conditions
    gusts: Gusts
    frame: Frame
    on_top: JudgedAtSite  # the members from the blade to the head pin
    stuck_wind: float  # at which the stopped rotor yields, if the head cannot turn

    @property
    def machine(self) -> Machine:
        return self.gusts.machine

    @property
    def beam(self) -> FlapBeam:
        return self.machine.rotor.beam

    @property
    def turbulence(self) -> Turbulence:
        return self.gusts.turbulence

    @cached_property
    def column(self) -> Column:
        return Column(self.frame, self.draft.layout.tower)

    @cached_property
    def tower(self) -> LoadedTower | None:
        """None for a tower of one's own."""
        layout = self.draft.layout
        works = layout.tower.works
        return LoadedTower(self.column, works, layout.gear, layout.line_shaft) if works else None

    @cached_property
    def housing(self) -> Member:
        return whole.housing_member(self.column, self.draft.layout.rotor.grade)

    @cached_property
    def judged(self) -> Judged:
        below = (*self.tower.main_members, *self.tower.details) if self.tower else ()
        return Judged((*self.on_top.members, self.housing, *below), self.frame.states)

    @cached_property
    def head_limits(self) -> tuple[Limit, ...]:
        blade, density = self.draft.layout.rotor.blade, self.conditions.air_density
        return *spacing_limits(blade), droop(self.frame), yaw_friction(self.frame, density)

    @cached_property
    def limits(self) -> tuple[Limit, ...]:
        """The rules that are no stress, but for resonance."""
        if (tower := self.tower) is None:
            return *self.head_limits, whole.tip_height(self.column)
        standing = (*tower.main_members, *tower.standing_details)
        winds = whole.STUCK_MARGIN * self.stuck_wind, _stuck_turning_wind(self.gusts, self.conditions)
        both = (whole.stuck_head(self.column, standing, wind, bool(turns)) for turns, wind in enumerate(winds))
        stuck = max(both, key=lambda each: each.use)
        return *self.head_limits, stuck, whole.tip_height(self.column), *tower.main_limits, *tower.detail_limits

    @property
    def all_limits(self) -> tuple[Limit, ...]:
        return (*self.limits, self.resonance) if self.tower else self.limits

    @cached_property
    def shaking_bands(self) -> list[tuple[float, float]]:
        draft = self.draft
        highest = max(loads.max_speed_rpm for loads in draft.running)
        return whole.shaking_bands(draft.rotor.blades, _speed_in_mean_wind(draft), highest)

    @cached_property
    def resonance(self) -> Limit:
        return whole.resonance(self.column, self.shaking_bands)

    @property
    def yearly_ranges(self) -> Array:
        return self.on_top.yearly_ranges

    def demands_of(self, members: tuple[Member, ...]) -> list[Demand]:
        return replace(self.on_top, members=members).demands

    @cached_property
    def lives(self) -> dict[str, Life]:
        """By its id, of each member that tires: in the mode that cracks first."""
        found = lives(self.judged.members, self.frame.states, self.yearly_ranges)
        return {each.member.id: each for each in sorted(found, key=lambda each: -each.years)}

    @property
    def shortest_life(self) -> Life:
        return min(self.lives.values(), key=lambda each: each.years)

    @cached_property
    def support_ratings(self) -> dict[Case, tuple[Rating, ...]]:
        """Of each member from the hub to the soil. This takes a pass of its own, through every gust."""
        winds, gusts = self.gusts.peaks[RUNNING].wind, self.gusts
        rising = [state for case in GUSTS for wind in winds.tolist() for state in gusts.on_support(case, wind)]
        states = States.of([*rising, *_lying(self.draft)])
        frame, carried = _carrying(self.draft, self.frame.pieces, states)
        blown = replace(self, frame=frame, on_top=replace(self.on_top, members=carried, states=states))
        members = [member for member in blown.judged.members if not member.in_rotor]
        members += [soil_member(blown.tower.ground)] if blown.tower else []
        return {case: tuple(rated(member, states.rows(case), winds) for member in members) for case in GUSTS}


def analysed(draft: Draft) -> Analysis:
    ledger, layout, sizes, gear = draft.ledger, draft.layout, draft.layout.rotor, draft.layout.gear
    beam = flap_beam(sizes, draft.model.air_density)
    given = conditions(
        ledger,
        sizes,
        draft.rotor,
        draft.loaded,
        beam,
        running=draft.running,
        highest_axial_wind=draft.furling.highest_axial_wind_m_s,
        load_torque=_highest_load_torque(draft),
        slip_torque=slip_torque_nm(gear) if gear else None,
    )
    thrust_radius = 1000 * draft.running[0].thrust_radius_m
    turbulence = Turbulence(float(ledger.design.site.turbulence))
    blades_kg = sizes.count * BladeLoads(sizes, States.of([State("stopped")])).outboard(0)[0]
    weighed, slipping = pieces(ledger, sizes, layout.head, gear, blades_kg), slip_torque_nm(gear) if gear else math.inf
    gusts = Gusts(_machine(draft, beam, weighed), turbulence, sizes, thrust_radius, slipping)
    stuck_wind = _rotor_yields_at(sizes, given.air_density)
    stuck = (_stuck(sizes, given.air_density, wind) for wind in (0, whole.STUCK_MARGIN * stuck_wind))
    spinning = gusts.on_support(STUCK, _stuck_turning_wind(gusts, given))
    blown = (state for case in GUSTS for state in gusts.on_support(case, gusts.design_gust(case, given.survival_wind)))
    states = [*load_states(given), *_lying(draft), *stuck, *spinning, *blown, *unit_states(thrust_radius)]
    frame, members = _carrying(draft, weighed, States.of(states))
    yearly = yearly_ranges(gusts.machine, turbulence, climate(ledger))
    on_top = JudgedAtSite(members, frame.states, yearly, float(ledger.design.loads.rotor_life_years or 0))
    return Analysis(draft, given, gusts, frame, on_top, stuck_wind)


def _lying(draft: Draft) -> list[State]:
    return [lying_state(draft.model.air_density)] if draft.layout.tower.works else []


def _stuck_turning_wind(gusts: Gusts, given: Conditions) -> float:
    """That which the tower must stand under a stuck head with a turning rotor."""
    return min(whole.STUCK_MARGIN * gusts.folds_at(STUCK), given.survival_wind)


def _carrying(draft: Draft, weighed: tuple[Piece, ...], states: States) -> tuple[Frame, tuple[Member, ...]]:
    """The head under these loads, with the members from the blade to the head pin."""
    layout, sizes, gear = draft.layout, draft.layout.rotor, draft.layout.gear
    blade, bracket = BladeLoads(sizes, states), layout.head.bracket
    frame = Frame(
        layout.head, weighed, states, float(sizes.blade.tip), sizes.hand, pretension(gear.drive) if gear else 0.0
    )
    to_bearing = float(-bracket.places[0] - sizes.hub.depth) if isinstance(bracket, BearingSizes) else None
    members = (
        *rotor_members(blade),
        *hub_members(blade, to_bearing),
        *mount_members(frame, sizes.grade),
        *(drive_members(gear, states) if gear else ()),
        *bracket_members(layout.head, frame.on_bracket),
        *vane_members(frame, sizes.grade),
        *arm_members(frame),
    )
    return frame, members


def _machine(draft: Draft, beam: FlapBeam, weighed: tuple[Piece, ...]) -> Machine:
    layout, air, ratio = draft.layout, draft.model.air_density, draft.rotor.tip_speed_ratio
    tilt = math.radians(layout.head.mounting.tilt_deg)
    rotor = BendingRotor(blade_shape(draft.ledger, layout.rotor), beam, ratio, air, layout.rotor.hand, tilt)
    return machine(
        rotor, layout.head, weighed, layout.drive, load_of(draft.matching, draft.rotor, air, draft.unloaded_rpm)
    )


def _highest_load_torque(draft: Draft) -> float:
    """In Nm. No resistor takes more than a short circuit, so only that can add to the usual figure."""
    short, layout = draft.matching and draft.matching.short_circuit, draft.layout
    listed = [RPM_PER_RAD_S * power / rpm for rpm, power in short.table if rpm] if short else []
    if draft.circuit and not layout.gear and draft.matching and draft.matching.kind != "table":
        bounds = short_circuit(draft.ledger, draft.circuit, draft.matching, layout.generator, draft.generator)
        fastest = max(loads.max_speed_rpm for loads in draft.running)
        listed.append(float(bounds.likely(np.linspace(0, fastest, JUDGED_POINTS)).max()))
    return max(listed, default=0.0)


def _speed_in_mean_wind(draft: Draft) -> float:
    mean = climate(draft.ledger).mean_wind_m_s
    curve = draft.matching and draft.matching.power_curve
    speeds = (
        [rpm for wind, rpm in zip(curve.wind_speed_m_s, curve.speed_rpm, strict=True) if wind <= mean] if curve else []
    )
    return speeds[-1] if speeds else float(draft.model.rpm(mean, draft.rotor.optimum_tip_speed_ratio))


def _stuck(sizes: RotorSizes, air_density: float, wind: float) -> State:
    blade, edge = sizes.blade, float(sizes.hub.edge)
    root, tip, push = float(blade.root), float(blade.tip), pressure(air_density, wind)
    on_blade, on_spoke = float(blade.chord) * (tip - root), float(sizes.bar.width) * (root - edge)
    radius = (on_blade * (root + tip) + on_spoke * (edge + root)) / (2 * (on_blade + on_spoke))
    force = STUCK_DRAG * push * (on_blade + on_spoke)
    return State(
        "stuck-head", thrust=sizes.count * force, flap=force * (radius - edge), flap_radius=radius, pressure=push
    )


def _rotor_yields_at(sizes: RotorSizes, air_density: float) -> float:
    """The stress grows with the wind's square from that of the weight alone."""
    states = States.of([_stuck(sizes, air_density, wind) for wind in (0, 1)])

    def winds() -> Iterator[float]:
        for member in blade_members(BladeLoads(sizes, states)):
            # Without buckling: our figure for that is on the low side, which would ease the tower.
            for mode in (mode for mode in member.modes if mode.endurance and member.id in ("blade", "spoke")):
                still, blown = mode.stress.mpa.tolist()
                yield math.sqrt(max(mode.strength - still, 1.0) / max(blown - still, 1e-12))

    return min(winds())

"""Head and tower as one space frame in PyNite, from the sizes and the outer loads alone. In N and mm.

The pipes carry their own weight and drag. All else is a point mass on a stiff link. The pin stands in two bushes.
"""

import math
from itertools import pairwise, product

import numpy as np
from Pynite import FEModel3D

from virya_cad.calc.tower.lattice import STEP_REACH_MM

GRAVITY, STEEL_KG_MM3, MODULUS, POISSON = 9.81, 7850e-9, 210_000, 0.3
ASIDE = 0.5  # of the tower from the pin: PyNite would join members that overlap
FITTINGS = 1.06  # a lattice with its bolts, covers and steps, over its bars
STIFF = 100  # a link's section, over the front pipe's
FORCES, MOMENTS = ("FX", "FY", "FZ"), ("MX", "MY", "MZ")
PIPES_OF_THE_ARM = ("front pipe", "rear pipe")


def tube(outside, inside):
    """Area and second moment."""
    return math.pi / 4 * float(outside**2 - inside**2), math.pi / 64 * float(outside**4 - inside**4)


def drag_width(diameter):
    return float(diameter) * (1.3 if diameter < 100 else 0.7)


class SpaceFrame:
    """Its load case "weight" is also its mass. A head that `yaws` is free to turn in its bushes."""

    def __init__(self, calculation, yaws=False):
        self.calculation, self.head, self.model = calculation, calculation.layout.head, FEModel3D()
        self.places, self.member_drags, self.node_drags, self.pipe_feet = {}, {}, [], []
        self.joint_weights = {}  # under the foot of each pipe
        shear_modulus = MODULUS / (2 + 2 * POISSON)
        self.model.add_material("steel", MODULUS, shear_modulus, POISSON, GRAVITY * STEEL_KG_MM3)
        self.model.add_material("lattice", MODULUS, shear_modulus, POISSON, FITTINGS * GRAVITY * STEEL_KG_MM3)
        self.model.add_material("weightless", MODULUS, shear_modulus, POISSON, 0)
        self._arm()
        self._pin_and_tower(yaws)
        self._point_masses()
        self.model.add_member_self_weight("FZ", -1, "weight")

    def load(self, case, row):
        """With the air's loads in that state. The case "vane" is a level force of 1 N on the vane."""
        states, side, tilt = self.calculation.frame.states, self.head.mounting.side, self.head.mounting.tilt_deg
        yaw, tilt = side * states.yaw_rad[row], math.radians(tilt)
        wind = states.pressure[row] * np.array([math.cos(yaw), math.sin(yaw), 0])
        downwind = np.array([math.cos(tilt), 0, -math.sin(tilt)])
        upright = np.array([math.sin(tilt), 0, math.cos(tilt)])
        clockwise = 1 if self.calculation.design.rotor.rotation == "right" else -1  # seen from upwind
        swept = math.pi / 4 * self.calculation.design.rotor.diameter_mm**2
        force = states.thrust[row] * downwind + 0.01 * swept * wind * (states.cases[row] == "storm")
        moment = clockwise * states.torque[row] * downwind + states.yawing[row] * upright
        self._push("rotor", FORCES, force, case)
        self._push("rotor", MOMENTS, moment + states.pitching[row] * np.array([0, 1, 0]), case)
        for node, drag in self.node_drags:
            self._push(node, FORCES, drag * wind, case)
        for member, width in self.member_drags.items():
            for direction, each in zip(FORCES[:2], width * wind[:2], strict=True):
                if each:
                    self.model.add_member_dist_load(member, direction, each, each, case=case)

    def load_vane(self):
        hinges = math.radians(-self.head.mounting.side * 30)  # KD 614: 15° from an arm at 45°
        self._push("vane's centre", FORCES, (-math.sin(hinges), math.cos(hinges), 0), "vane")

    def section(self, member, end, combo):
        """Axial force, torsion and bending at a member's start (0) or end (1)."""
        (part,) = self.model.members[member].sub_members.values()
        axial, _, _, torsion, *bending = part.f(combo).ravel()[6 * end : 6 * end + 6]
        return abs(axial), abs(torsion), math.hypot(*bending)

    def motion(self, node, combo, at=None):
        """Of the node, or of a point that is fixed to it."""
        found = self.model.nodes[node]
        moved, turned = (np.array([getattr(found, kind + axis)[combo] for axis in "XYZ"]) for kind in "DR")
        return moved if at is None else moved + np.cross(turned, at - self.places[node])

    def _push(self, node, directions, vector, case):
        for direction, each in zip(directions, vector, strict=True):
            self.model.add_node_load(node, direction, float(each), case)

    def _node(self, name, place):
        self.places[name] = np.array(place, dtype=float)
        return self.model.add_node(name, *self.places[name].tolist())

    def _member(self, name, ends, section, material="steel", drag=0.0, twists=True):
        area, second = section
        self.model.add_section(name, area, second, second, 2 * second if twists else second / 50)
        self.model.add_member(name, *ends, material, name)
        self.member_drags[name] = drag

    def _link(self, node, place, to):
        front = self.head.pivot.front
        self._node(node, place)
        self._member(node, (to, node), STIFF * np.array(tube(front.diameter, front.bore)), "weightless")

    def _arm(self):
        arm, pivot, ahead = self.head.arm, self.head.pivot, float(self.head.mounting.pin_distance)
        along = np.array([1, -self.head.mounting.side, 0]) / math.sqrt(2)
        ring = float(arm.front_length) - ahead
        stations = {"bevel": -ahead, "pin": 0, "ring": ring, "mouth": ring + float(arm.rear_length - arm.spigot)}
        nodes = [self._node(name, distance * along) for name, distance in stations.items()]
        pipes = {"ahead": pivot.front, "behind": pivot.front, "rear": pivot.rear}
        for (name, pipe), ends in zip(pipes.items(), pairwise(nodes), strict=True):
            self._member(name, ends, tube(pipe.diameter, pipe.bore), drag=drag_width(pipe.diameter))

    def _pin_and_tower(self, yaws):
        pivot, tower, model = self.head.pivot, self.calculation.layout.tower, self.model
        heights = {
            "upper": float(pivot.housing_top - pivot.bush_length / 2),
            "lower": float(pivot.housing_bottom + pivot.bush_length / 2),
        }
        for bush, z in heights.items():
            ends = self._node(f"pin, {bush}", (0, 0, z)), self._node(f"housing, {bush}", (ASIDE, 0, z))
            self._member(f"{bush} bush", ends, (100, 1e4), "weightless")
            is_lower = bush == "lower"
            # A bush's own y is the vertical.
            model.def_releases(f"{bush} bush", Rxi=True, Ryi=True, Rzi=is_lower or yaws, Dzi=is_lower)
        if yaws:
            model.def_support_spring("pin, upper", "RZ", 1000)
        # The pin is welded to both walls of the pipe.
        self._link("pin's weld", (0, 0, -float(pivot.front.diameter) / 2), "pin")
        for name, ends in (("neck", ("pin's weld", "pin, upper")), ("journal", ("pin, upper", "pin, lower"))):
            self._member(name, ends, tube(pivot.pin, pivot.bore), "weightless")

        size, wall = tower.pipes[0][0], tower.standing_pipes[0][0].wall
        housing = tube(size - 2 * wall, pivot.bush_diameter)[0] * float(pivot.housing_length) * STEEL_KG_MM3
        model.add_node_load("housing, upper", "FZ", -GRAVITY * housing, "weight")
        self._member("top", ("housing, upper", "housing, lower"), tube(size, size - 2 * wall), drag=drag_width(size))
        node, z, aside = "housing, lower", float(pivot.tower_top), ASIDE
        holding = None  # an upper pipe's two rings, which rest on this one
        for row, (pipe, length) in enumerate(tower.standing_pipes, 1):
            section, joint = tube(pipe.diameter, pipe.bore), tower.works.lengths[row - 1].joint
            top, z = self.places[node][2], z - float(length)
            levels = np.linspace(top, z, 3)[1:].tolist()
            for step, level in enumerate([holding[1], *levels] if holding else levels):
                ends = node, (node := self._node(f"pipe {row}.{step}", (aside, 0, level)))
                self._member(node, ends, section, drag=drag_width(pipe.diameter))
                if holding and not step:
                    self._bearing(holding[0], node, carries=False)
                model.add_member_dist_load(node, "FZ", *[-GRAVITY * tower.shaft_kg_mm] * 2, case="weight")
            self.pipe_feet.append(node)
            hanging = section[0] * STEEL_KG_MM3 * tower.works.lengths[row - 1].tail + (joint.mass_kg if joint else 0)
            self.joint_weights[node] = GRAVITY * float(hanging)
            holding = None
            model.add_node_load(node, "FZ", -GRAVITY * (joint.mass_kg if joint else 0), "weight")
            if tail := float(tower.works.lengths[row - 1].tail):
                end = self._node(f"tail {row}", (aside, 0, z - tail))
                self._member(end, (node, end), section)
                if joint:
                    aside += ASIDE
                    self._bearing(node, node := self._node(f"mouth {row}", (aside, 0, z)), carries=True)
                    holding = end, z - tail
        self.foot = self._lattice(node, end, tower.lattice) if tower.lattice else node
        model.def_support(self.foot, *[True] * 6)

    def _bearing(self, inner, outer, carries):
        """It passes level forces, and where it `carries` also the weight and the torque."""
        name = f"{inner} in {outer}"
        self._member(name, (inner, outer), (100, 1e4), "weightless")
        self.model.def_releases(name, Rxi=True, Ryi=True, Rzi=not carries, Dzi=not carries)

    def _lattice(self, upper, lower, lattice):
        """Every bar, with whole legs and pinned braces. A clamp plate is a star of stiff links to the legs."""
        model, legs, taper = self.model, lattice.legs, lattice.taper
        foot = self.places[upper][2] - float(lattice.height)
        radii = [float(width) / (2 * math.sin(math.pi / legs)) for width in (taper.foot_width, taper.top_width)]
        slant = math.hypot(radii[0] - radii[1], lattice.height)
        # An angle's centroid lies about 0.285 widths from each face.
        inwards = 0.285 * float(lattice.leg.width) * (math.sqrt(2) if legs == 4 else 1.8)
        for level, along in enumerate(map(float, lattice.levels)):
            radius = np.interp(along, (0, slant), radii) - inwards
            for leg in range(legs):
                x, y = (radius * turn(math.pi * (2 * leg + 1) / legs) for turn in (math.cos, math.sin))
                self._node(f"node {level}.{leg}", (ASIDE + x, y, foot + along / slant * float(lattice.height)))

        def angle(iron):
            area = float((2 * iron.width - iron.thickness) * iron.thickness)
            return area, area * (0.3 * float(iron.width)) ** 2

        for bay, leg in product(range(lattice.bays + 1), range(legs)):
            below = min(bay + 1, lattice.bays)
            if bay < lattice.bays:
                ends = f"node {bay}.{leg}", f"node {below}.{leg}"
                self._member(
                    f"leg {bay}.{leg}",
                    ends,
                    angle(lattice.leg),
                    "lattice",
                    2.0 * float(lattice.leg.width),
                    twists=False,
                )
            ends = f"node {bay}.{(leg + bay % 2) % legs}", f"node {below}.{(leg + (bay + 1) % 2) % legs}"
            self._member(
                f"brace {bay}.{leg}",
                ends,
                angle(lattice.brace),
                "lattice",
                1.5 * float(lattice.brace.width),
                twists=False,
            )
            model.def_releases(f"brace {bay}.{leg}", Ryi=True, Rzi=True, Ryj=True, Rzj=True)
        on_steps = 1.5 * len(lattice.steps) * float((STEP_REACH_MM + lattice.gauge) * lattice.step_iron.width)
        nodes = [f"node {level}.{leg}" for level, leg in product(range(lattice.bays + 1), range(legs))]
        self.node_drags += [(node, on_steps / len(nodes)) for node in nodes]
        for pipe, level in ((upper, 0), (lower, lattice.clamp.level)):
            plate = self._node(f"plate {level}", (2 * ASIDE, 0, self.places[pipe][2]))
            self._bearing(pipe, plate, carries=pipe == lower)
            clamp, radius = lattice.clamp, np.interp(self.places[pipe][2] - foot, (0, lattice.height), radii)
            inner = radius * math.cos(math.pi / legs) - float(lattice.leg.thickness)
            area = legs * inner**2 * math.tan(math.pi / legs) - tube(clamp.bore, 0)[0]
            volume = area * clamp.plate + tube(clamp.collar_diameter, clamp.bore)[0] * clamp.collar_length
            for leg in range(legs):
                self._member(f"clamp {level}.{leg}", (plate, f"node {level}.{leg}"), (1e4, 1e7), "weightless")
                model.def_releases(f"clamp {level}.{leg}", Rxj=True, Ryj=True, Rzj=True)
                model.add_node_load(f"node {level}.{leg}", "FZ", -GRAVITY * STEEL_KG_MM3 * volume / legs, "weight")
        for leg in range(legs):
            model.def_support(f"node {lattice.bays}.{leg}", True, True, True)
        return self._node("ground", (ASIDE, 0, foot))

    def _point_masses(self):
        for piece in self.calculation.frame.pieces:
            if piece.name in PIPES_OF_THE_ARM:
                continue
            node = piece.name
            if math.isinf(piece.along):
                # Each at a height of its own, so that no link runs through another's node.
                raised = np.add(piece.at, (0, 0, 0.01 * len(self.places)))
                self._link(node, raised, "mouth" if piece.along > 0 else "bevel")
            else:
                node = "ring" if piece.name == "ring" else "pin"
            self.model.add_node_load(node, "FZ", -GRAVITY * piece.kg, "weight")
            self.node_drags.append((node, piece.drag))
        vane = self.head.vane
        centre = self.head.strip.apply((float(vane.leading_edge + 0.37 * vane.width), 0, 0))
        self._link("vane's centre", centre, "mouth")

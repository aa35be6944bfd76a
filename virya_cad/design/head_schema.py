"""The design file's sections for all that carries the rotor."""

from typing import Annotated, Literal

from pydantic import Field

from virya_cad.design.fields import AUTO, Auto, AutoBolt, AutoCount, AutoCurve, Pair, Section, key

Pipes = Annotated[Annotated[list[Pair], Field(min_length=1, max_length=12)] | None, AUTO]

Walls = Annotated[Annotated[list[float], Field(min_length=1, max_length=12)] | None, AUTO]

Outline = Annotated[Annotated[list[Pair], Field(min_length=2, max_length=40)] | None, AUTO]

VaneMaterial = Literal["meranti plywood", "okoume plywood", "aluminium", "stainless steel", "galvanised steel"]


class Head(Section):
    """Where the head holds the rotor, and how it turns out of the wind."""

    tilt_deg: Auto = key("Tilt of the shaft, nose up. Auto: 5°, or level with a Polycord drive", None, within=(0, 15))
    side: Literal["right", "left"] = key("The side of the tower that the rotor is on, seen from upwind", "right")
    eccentricity_mm: Auto = key(
        "From the tower axis to the shaft. Auto: 8.5 % of the diameter, or the Polycord's", None, within=(10, 4000)
    )
    overhang_mm: Auto = key(
        "Along the shaft, from abreast of the tower axis to the spokes' mid-plane. Auto: what the bracket gives",
        None,
        within=(20, 5000),
    )
    rated_wind_m_s: Auto = key(
        "Wind speed above which the thrust stays constant, at 1.2 kg/m³. It counts while the vane bears it out within "
        "10 %. Auto: the last point of `yaw_curve`, or else what the vane gives",
        None,
        within=(4, 20),
    )
    yaw_curve: AutoCurve = key(
        "`[V, δ]` points in m/s and degrees, stretched to end at the rated wind. Auto: the furling balance's",
        None,
    )


class Arm(Section):
    """The vane arm: two pipes at 45° to the rotor shaft, turning on a pin. Pipes go by their outside diameter."""

    front_pipe_mm: Auto = key("The pipe that carries the rotor. Auto: from the loads", None, within=(30, 510))
    front_length_mm: Auto = key(
        "From the middle of its bevel. Auto: 5/8 of an arm that ends at the rotor's shadow", None, within=(100, 12_000)
    )
    rear_pipe_mm: Auto = key("The pipe that carries the vane. Auto: from the loads", None, within=(20, 410))
    rear_length_mm: Auto = key("Auto: the rest of that arm", None, within=(100, 12_000))
    pin_mm: Auto = key("Diameter of the head pin. Auto: from the loads", None, within=(12, 300))
    pin_bore_mm: Auto = key(
        "For the cable or the vertical shaft. Auto: 3/8 of the pin, or what the cable needs", None, within=(4, 200)
    )
    housing_length_mm: Auto = key(
        "Of the housing with the pin's two bushes. Auto: six pins, or more until the head turns freely",
        None,
        within=(40, 5000),
    )
    thrust_bearing: Literal["auto", "plain", "ball"] = key(
        "What carries the head's weight. Auto: a ball bearing where a plain one would stick", "auto"
    )


class Bracket(Section):
    """The plate on the arm's front end, and the generator's housing as far as that plate needs it."""

    kind: Literal["auto", "feet", "flange", "axle", "bearings"] = key(
        "`feet`: a motor housing on a plate along the shaft. `flange`: a housing bolted to a plate across the shaft. "
        "`axle`: a hub dynamo. `bearings`: two pillow blocks for a Polycord drive. Auto: whichever suits hub and drive",
        "auto",
    )
    thickness_mm: Auto = key("Of the plate. Auto: from the loads", None, within=(2, 60))
    generator_mass_kg: Auto = key("Weigh yours. Auto: estimated from its housing", None, within=(0.1, 20_000))
    frame: AutoCount = key("Feet: the IEC frame size. Auto: the smallest with the hub's shaft", None, within=(56, 315))
    shaft_height_mm: Auto = key(
        "Feet: from their underside to the shaft's axis. Auto: the frame's", None, within=(30, 500)
    )
    feet_across_mm: Auto = key("Feet: between their holes, across the shaft. Auto: the frame's", None, within=(40, 900))
    feet_along_mm: Auto = key("Feet: between their holes, along the shaft. Auto: the frame's", None, within=(30, 900))
    feet_to_shoulder_mm: Auto = key(
        "Feet: from the front holes to the shaft's shoulder. Auto: the frame's", None, within=(10, 500)
    )
    foot_hole_mm: Auto = key("Feet: diameter of their holes. Auto: the frame's", None, within=(4.5, 40))
    housing_diameter_mm: Auto = key(
        "Of the generator. Auto: by its feet, or 7.8 shaft diameters with a flange", None, within=(60, 3000)
    )
    housing_length_mm: Auto = key("Flange: over both collars. Auto: 3 shaft diameters", None, within=(40, 1500))
    collar_mm: Auto = key("Flange: diameter of the collar with the holes. Auto: 2.5 shafts", None, within=(40, 1000))
    bolt_circle_mm: Auto = key("Flange: of those holes. Auto: 2.5 bolts inside the collar", None, within=(25, 950))
    bolts: AutoCount = key("Flange: their number. Auto: as many as fit, up to eight", None, within=(3, 24))
    bolt: AutoBolt = key("Flange: their thread. Auto: scaled with the collar", None)
    reach_mm: Auto = key(
        "Flange and axle: sideways from the pipe's end to the shaft. Auto: just clear of the pipe",
        None,
        within=(15, 2000),
    )
    gussets: Annotated[bool | None, AUTO] = key(
        "Flange: two gussets from the plate to the pipe, which carry its twist. Auto: wherever they fit", None
    )
    backing_plate: Annotated[bool | None, AUTO] = key(
        "Feet: a plate about twice as thick behind the bracket, round the pipe, if it has room. It carries the "
        "generator and leaves the pin where it is. Auto: none",
        None,
    )


class Vane(Section):
    material: Annotated[VaneMaterial | None, AUTO] = key("Auto: aluminium for a small vane, else okoume plywood", None)
    thickness_mm: Auto = key(
        "Of the sheet. Auto: the weight that gives the rated wind, or 9 m/s", None, within=(0.4, 60)
    )
    width_mm: Auto = key(
        "Along the hinges. Auto: a square that balances the rotor at Cn = 1.30", None, within=(120, 8000)
    )
    height_mm: Auto = key("Auto: the width, or less on a very small rotor", None, within=(80, 8000))
    strip_width_mm: Auto = key("Of the bar that the vane hangs from. Auto: the rear pipe's", None, within=(15, 300))
    strip_thickness_mm: Auto = key("Auto: a quarter of the rear pipe, or as thick as the vane", None, within=(3, 80))
    strip_length_mm: Auto = key("With the end inside the pipe. Auto: the vane's width", None, within=(120, 8000))
    hinge_mm: Auto = key("Length of each of the three hinges. Auto: 1/12 of the vane", None, within=(30, 400))
    stop_width_mm: Auto = key(
        "Of each of the two stops, along the strip. Auto: 1/5 of the vane", None, within=(20, 1600)
    )
    stop_length_mm: Auto = key(
        "Across the strip. Auto: 2/7 of the vane's height, or more to reach it", None, within=(40, 2400)
    )
    stop_thickness_mm: Auto = key("Auto: 1/300 of the vane's width", None, within=(0.8, 20))
    stop_angle_deg: float = key(
        "How far the stops point below level", 3.0, within=(1, 15), published="KD 614, chapter 10"
    )


class SolidVane(Vane):
    """One sheet of plywood or metal, hanging from three hinges. Its weight sets the rated wind."""

    kind: Literal["solid"] = "solid"


class HollowVane(Vane):
    """Two plywood sheets on battens: stiff, yet light."""

    kind: Literal["hollow"] = "hollow"
    spacing_mm: float = key("Between the two sheets", 10.0, within=(4, 80), published="KD 763, chapter 8")


class Tower(Section):
    pipes_mm: Pipes = key(
        "`[outside diameter, free length]` of each pipe, from the top down. Auto: from the loads", None
    )
    walls_mm: Walls = key("Of each of the given pipes. Auto: those of the nearest standard pipes", None)
    top_length_mm: Auto = key(
        'Free length of the top pipe, where the pipes are `"auto"`. Auto: 0.7 rotor diameters',
        None,
        within=(300, 30_000),
    )


class BuiltTower(Tower):
    flange_bolt: AutoBolt = key("Of the flanges between its pipes. Auto: from the loads, joint by joint", None)
    flange_thickness_mm: Auto = key("Of those flanges. Auto: from the loads", None, within=(3, 100))
    foot_bolt: AutoBolt = key("Through each foot; two of them are the hinge. Auto: from the loads", None)
    anchor_bolt: AutoBolt = key("The threaded rods in the concrete. Auto: from the loads", None)
    foundation_width_mm: Auto = key("Of the square concrete block. Auto: from the loads", None, within=(300, 20_000))
    foundation_depth_mm: Auto = key(
        "Of that block; it must reach below the frost. Auto: from the loads, and at least 600", None, within=(300, 5000)
    )
    raising: Literal["auto", "gin pole", "crane"] = key(
        "What lifts it. Auto: a gin pole, unless its winch would have to pull more than 60 kN", "auto"
    )
    gin_pole_mm: Auto = key("Diameter of the gin pole's pipe. Auto: from the loads", None, within=(20, 510))


class PipeTower(BuiltTower):
    """Stepped pipes on a hinged foot. A pipe that is longer than 6 m is spliced."""

    kind: Literal["pipe"] = "pipe"
    height_mm: Auto = key(
        'Above its feet, where the pipes are `"auto"`. Auto: 1.7 rotor diameters, or more for a small rotor',
        None,
        within=(1000, 60_000),
    )
    overlap_mm: Auto = key(
        "How far each pipe stands in the next, on two rings. Auto: flanges, as also where rings have no room",
        None,
        within=(100, 2000),
    )


class LatticeTower(BuiltTower):
    """A tapered lattice of bolted angle iron, with a pipe on top."""

    kind: Literal["lattice"] = "lattice"
    lattice_height_mm: Auto = key(
        "Of the lattice alone, above its feet. Auto: 2.2 rotor diameters", None, within=(1000, 60_000)
    )
    legs: int = key("Number of legs. Three are closed to 60°", 4, within=(3, 4))
    top_width_mm: Auto = key(
        "Over the legs at the top. Auto: 2.3 top pipes, or what the braces need", None, within=(50, 6000)
    )
    foot_width_mm: Auto = key("Over the legs at the ground. Auto: a tenth of the height", None, within=(100, 12_000))
    leg_width_mm: Auto = key("Flange width of a leg. Auto: from the loads", None, within=(15, 250))
    brace_width_mm: Auto = key("Flange width of a brace. Auto: from the loads", None, within=(15, 250))
    brace_bolt: AutoBolt = key("At each end of a brace. Auto: from the loads, and at least M8", None)


class OwnTower(Tower):
    """A tower that you have. It is not checked: a sheet gives its maker the loads on its top."""

    kind: Literal["own"] = "own"
    height_mm: Auto = key("Where no outline or pipes are given. Auto: as for a pipe tower", None, within=(1000, 60_000))
    outline_mm: Outline = key(
        "`[depth below the top, width]`, from depth 0 to the ground. The width is that of the circle round all that "
        "sticks out. It begins with the pipe that takes the head's bearing housing. Auto: the pipes",
        None,
    )


class Clearance(Section):
    """The clearance check."""

    factor: float = key(
        "The gap must hold this many times the deflection",
        1.5,
        within=(1, 5),
        why="covers gusts and build errors; the reports give no factor",
    )


class Polycord(Section):
    """A round belt from the rotor shaft to a vertical shaft in the tower."""

    kind: Literal["polycord"] = "polycord"
    cord_diameter_mm: float = key("The small wheels' pitch diameter is ten times this", within=(5, 25))
    ratio: float = key("Speed of the vertical shaft over that of the rotor", within=(1, 6))
    bearing_span_mm: Auto = key(
        "The most between the bearings of the shaft down the tower. Auto: short enough against whirling",
        None,
        within=(300, 20_000),
    )


class Absent(Section):
    """Removes an inherited one."""

    kind: Literal["none"] = "none"

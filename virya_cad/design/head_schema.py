"""The design file's sections for all that carries the rotor."""

from typing import Annotated, Literal

from pydantic import Field

from virya_cad.design.fields import AUTO, Auto, AutoCurve, Pair, Section, key

Pipes = Annotated[Annotated[list[Pair], Field(min_length=1, max_length=12)] | None, AUTO]


class Head(Section):
    """Where the head holds the rotor, and how it turns out of the wind."""

    tilt_deg: Auto = key("Tilt of the shaft, nose up. Auto: 5°, or level with a Polycord drive", None, within=(0, 15))
    side: Literal["right", "left"] = key("The side of the tower that the rotor is on, seen from upwind", "right")
    eccentricity_mm: Auto = key(
        "From the tower axis to the shaft. Auto: 8.5 % of the diameter, or the Polycord's", None, within=(10, 4000)
    )
    overhang_mm: Auto = key(
        "Along the shaft, from abreast of the tower axis to the spokes' mid-plane. Auto: scaled with the rotor",
        None,
        within=(20, 5000),
    )
    rated_wind_m_s: Auto = key(
        "Wind speed above which the thrust stays constant. Auto: the last point of `yaw_curve`", None, within=(4, 20)
    )
    yaw_curve: AutoCurve = key(
        "`[V, δ]` points in m/s and degrees, stretched to end at the rated wind. Auto: 0° to 30° over the last 3/8",
        None,
    )


class Tower(Section):
    pipes_mm: Pipes = key(
        "`[outside diameter, free length]` of each pipe, from the top down. Auto: scaled with the rotor", None
    )


class PipeTower(Tower):
    """A stepped pipe. Its strength is not calculated."""

    kind: Literal["pipe"] = "pipe"


class LatticeTower(Tower):
    """A tapered lattice of angle iron with a pipe on top. Its strength is not calculated."""

    kind: Literal["lattice"] = "lattice"
    lattice_height_mm: Auto = key("Height of the lattice alone. Auto: 2.2 rotor diameters", None, within=(1000, 60_000))
    legs: int = key("Number of legs", 4, within=(3, 4))
    top_width_mm: Auto = key("Over the legs at the top. Auto: 1.5 top pipes", None, within=(50, 3000))
    foot_width_mm: Auto = key("Over the legs at the ground. Auto: a tenth of the height", None, within=(100, 12_000))
    leg_width_mm: Auto = key("Flange width of a leg. Auto: 1/100 of the rotor's diameter", None, within=(15, 250))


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
    cord_diameter_mm: float = key("The small wheels' pitch diameter is ten times this", within=(4, 25))
    ratio: float = key("Speed of the vertical shaft over that of the rotor", within=(1, 6))


class Absent(Section):
    """Removes an inherited one."""

    kind: Literal["none"] = "none"

"""The design file's sections for the rotor.

When a file changes a section's `kind`, an inherited key survives only if both kinds have it from the same class.
"""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from virya_cad.design.fields import AUTO, Auto, AutoBolt, AutoCount, AutoCurve, MaterialName, Section, Triple, key
from virya_cad.design.limits import MOST_ROWS

Stations = Annotated[Annotated[list[float], Field(min_length=2, max_length=200)] | None, AUTO]
AutoPolar = Annotated[Annotated[list[Triple], Field(min_length=3, max_length=MOST_ROWS)] | None, AUTO]


class Rotor(Section):
    """The rotor as a whole."""

    diameter_mm: float = key("Diameter over the blade tips", within=(300, 20_000))
    blades: int = key("Number of blades", within=(2, 12))
    tip_speed_ratio: float = key("Design tip speed ratio λd", within=(1, 12))
    rotation: Literal["right", "left"] = key("Right is clockwise seen from upwind", "right")
    stations_mm: Stations = key(
        "Radii for the station table, tip to root; they do not change the blade. Auto: six, equally spaced", None
    )
    reynolds_wind_m_s: float = key(
        "Wind speed for the Reynolds numbers", 5.0, within=(1, 30), why="a common working wind"
    )
    method: Literal["auto", "estimate", "bem"] = key(
        "Which curve counts where none is measured: Kragten's estimate, or blade element momentum. "
        "Auto: the estimate while the check `rotor.lift` passes",
        "auto",
    )
    polar: AutoPolar = key("Measured `[α, Cl, Cd]` points, with α rising, in degrees. Auto: the built-in polars", None)
    drag_lift_ratio: Auto = key(
        "Mean Cd/Cl of the outer blade. Auto: from `polar`, or else 0.04 cambered, 0.07 folded, 0.02 Gö 711",
        None,
        within=(0, 0.2),
    )
    sticking_torque_nm: Auto = key(
        "Torque needed to start the shaft turning. Auto: scaled from the rotor's size", None, within=(0, 5000)
    )
    cp_curve: AutoCurve = key("Measured `[λ, Cp]` points with rising λ. Auto: see `method`", None)
    cq_curve: AutoCurve = key("Measured `[λ, Cq]` points, in place of `cp_curve`", None)


class Blade(Section):
    width_key: ClassVar[str] = "blade.width_mm"
    root_radius_mm: float = key(
        "Radius at which the blade begins; on an integral strip, where it is fully cambered", within=(30, 8000)
    )
    tip_angle_deg: Auto = key("Blade angle at the tip. Auto: fitted to the theoretical angles", None, within=(0, 45))


class SheetBlade(Blade):
    width_mm: Auto = key(
        "Width of the blank. Auto: for a lift coefficient of 0.8 at ¾ R, and at least 40 mm, or 50 mm if folded",
        None,
        within=(30, 4000),
    )
    thickness_mm: Auto = key("Sheet thickness. Auto: the stock sheet nearest 1/75 of the width", None, within=(0.5, 25))
    material: MaterialName = key("Sheet material", "galvanised steel")
    root_angle_deg: Auto = key(
        "Blade angle where the blade's own twist begins. Auto: see `twisted`", None, within=(0, 60)
    )
    twisted: bool = key("Whether an automatic root angle is fitted, or equals the tip angle", False)


class CamberedBlade(SheetBlade):
    """Sheet with 7.14 % circular camber. It is bolted to a cross strip on the spoke, unless the spoke is integral."""

    kind: Literal["cambered"] = "cambered"
    cross_strip_width_mm: Auto = key(
        "Width of the cross strip, and so the overlap. Auto: 5 bolts", None, within=(10, 300)
    )
    cross_strip_thickness_mm: Auto = key("Thickness of the cross strip. Auto: 0.6 × the spoke's", None, within=(1, 80))
    hole_pitch_mm: Auto = key(
        "Pitch of the three holes on the blade's blank. Auto: 2.5 bolts from each edge", None, within=(5, 750)
    )
    bolt: AutoBolt = key("Blade bolts. Auto: scaled with the chord and the rotor", None)


class FoldedBlade(SheetBlade):
    """Flat sheet with both long sides folded towards the wind, bolted to the spoke's windward face."""

    kind: Literal["folded"] = "folded"
    flange_mm: Auto = key("From each edge to its fold line. Auto: a quarter of the width", None, within=(5, 600))
    fold_angle_deg: float = key("Angle of each fold", 15.0, within=(5, 30), published="KD 615, chapter 2")
    bend_radius_mm: Auto = key("Inside radius of the folds. Auto: twice the thickness", None, within=(0.5, 100))
    corner_radius_mm: float = key("Radius of the four corners", 5.0, within=(0, 100), published="KD 615, chapter 2")
    overlap_mm: Auto = key("Overlap with the spoke. Auto: 5 bolts", None, within=(8, 1000))
    bolt: AutoBolt = key("Blade bolts. Auto: scaled with the chord and the rotor", None)


class AirfoilBlade(Blade):
    width_key: ClassVar[str] = "blade.chord_mm"
    chord_mm: Auto = key(
        "Chord of the Gö 711. Auto: for a lift coefficient of 0.8 at ¾ R, and at least 50 mm, or 60 mm if hollow",
        None,
        within=(50, 1200),
    )
    root_angle_deg: Auto = key("These blades are straight, so this equals the tip angle", None, within=(0, 45))
    overlap_mm: Auto = key(
        "Overlap with the spoke. Auto: a tenth of the rotor's radius, or what the bolts need", None, within=(40, 2000)
    )
    bolt: AutoBolt = key("The three bolts of each blade. Auto: scaled with the chord and the rotor", None)
    bolt_length_mm: Auto = key("Auto: the shortest stock length that fills the nut", None, within=(10, 400))


class WoodBlade(AirfoilBlade):
    """Solid Gö 711 from a plank, with the spoke on its flat side and a curved pressure strip on the other."""

    kind: Literal["wood"] = "wood"
    thickness_mm: Auto = key("Thickness of the plank. Auto: the airfoil's, rounded up", None, within=(5, 250))
    end_distance_mm: Auto = key(
        "From the root end to the inner bolt. Auto: 7 bolt diameters and at least 80 mm, or what the overlap allows",
        None,
        within=(5, 1000),
    )
    pressure_strip_thickness_mm: Auto = key("Auto: a quarter of the bolt's diameter", None, within=(0.5, 10))


class HollowBlade(AirfoilBlade):
    """Gö 711 skin, folded round the nose and welded at the tail, with the spoke and fillers inside."""

    kind: Literal["hollow"] = "hollow"
    thickness_mm: Auto = key("Sheet thickness. Auto: the stock sheet nearest 1/140 of the chord", None, within=(0.4, 8))
    material: MaterialName = key("Sheet material", "stainless steel")
    fillers: Literal["one", "each bolt"] = key("One filler along the whole overlap, or one at each bolt", "one")


class BarSpoke(Section):
    """Twisted flat bar between hub and blade."""

    kind: Literal["auto", "welded", "strip", "bolted"] = key(
        "`welded`: spokes welded together at the centre. `strip`: one connecting strip for two blades. "
        "`bolted`: a separate strip for each blade, on a dynamo's flange. Auto: whichever suits the hub and the blades",
        "auto",
    )
    width_mm: Auto = key(
        "Width of the bar. Auto: the stock bar nearest half the chord that fits blade and hub", None, within=(10, 600)
    )
    thickness_mm: Auto = key(
        "Thickness of the bar. Auto: the stopped rotor takes 60 % of the allowable stress, if that fits the blade",
        None,
        within=(1, 80),
    )
    material: MaterialName = key("Bar material, which sets the allowable stresses", "hot-rolled steel")


class IntegralSpoke(Section):
    """No separate spoke: two cambered blades are the ends of one strip."""

    kind: Literal["integral"] = "integral"
    transition_mm: Auto = key(
        "Length over which the strip goes from flat to cambered. Auto: 0.3 × its width", None, within=(10, 600)
    )


class ShaftHub(Section):
    shaft_diameter_mm: Auto = key("Auto: scaled with the rotor", None, within=(8, 200))


class RoundHub(ShaftHub):
    diameter_mm: Auto = key("Outside diameter. Auto: room for the bolts round the shaft", None, within=(20, 800))
    bolt: AutoBolt = key("Bolts that hold the spokes to the hub. Auto: scaled with the shaft", None)
    bolts_per_blade: AutoCount = key("Auto: two on a strip, one on each spoke", None, within=(1, 3))
    pitch_circle_mm: Auto = key("Of those bolts. Auto: just clear of the centre bolt or nut", None, within=(10, 750))
    centre_bolt: AutoBolt = key("Holds the hub on the shaft. Auto: scaled with the shaft", None)
    disk_thickness_mm: Auto = key("Of the clamping disk. Auto: 0.8 × the bolts' diameter", None, within=(2, 60))
    material: MaterialName = key("Material of hub and disk", "stainless steel")


class TaperedHub(RoundHub):
    """Pulled on to a tapered shaft end by a centre bolt. A disk clamps the spokes."""

    kind: Literal["tapered"] = "tapered"
    length_mm: Auto = key("Auto: 5/3 of the shaft's diameter", None, within=(10, 400))
    taper_deg: float = key("Half cone angle", 5.0, within=(1, 10), published="KD 634, chapter 3")
    taper_length_mm: Auto = key("Length of the shaft's cone. Auto: 96 % of the hub's", None, within=(8, 400))


class KeyedHub(RoundHub):
    """On a cylindrical shaft with a key."""

    kind: Literal["keyed"] = "keyed"
    shaft_length_mm: Auto = key("Length of the shaft's cylindrical end. Auto: 2.1 diameters", None, within=(15, 500))
    retainer: Literal["bolt", "nut"] = key(
        "A centre bolt with a clamping disk, or a slotted nut on a threaded shaft end", "bolt"
    )
    nut_thread_mm: Auto = key(
        "Diameter of that thread (2 mm pitch). Auto: about 0.9 × the shaft's", None, within=(10, 190)
    )
    nut_thread_length_mm: Auto = key("Length of that thread. Auto: the spoke and the nut", None, within=(10, 200))
    nut_disk_mm: Auto = key(
        "Thickness of a clamping disk under the slotted nut; 0 for none. Auto: none", None, within=(0, 60)
    )


class ClampedHub(ShaftHub):
    """A slit block that clamps on a keyed shaft. Two clamping strips hold a two-bladed rotor across it."""

    kind: Literal["clamped"] = "clamped"
    shaft_length_mm: Auto = key("Length of the shaft end. Auto: 2.1 diameters", None, within=(15, 500))
    strip_width_mm: Auto = key("Width of the clamping strips. Auto: 5 bolts", None, within=(10, 200))
    strip_thickness_mm: Auto = key("Their thickness. Auto: 0.6 bolts", None, within=(1, 30))
    bolt: AutoBolt = key("Bolts through the clamping strips. Auto: scaled with the shaft", None)
    bolts: AutoCount = key("Their number, which is odd. Auto: as many as fit, up to seven", None, within=(3, 15))


class DynamoHub(Section):
    """The front flange of a bicycle hub dynamo. The defaults are the Shimano Nexus DH-2R40."""

    kind: Literal["dynamo"] = "dynamo"
    pitch_circle_mm: float = key("Of the spoke holes", 80.0, within=(40, 300), published="KD 615, chapter 2")
    flange_holes: int = key("Number of spoke holes", 18, within=(6, 36), published="KD 615, chapter 2")
    flange_hole_mm: float = key("Their diameter as bought", 2.6, within=(1, 6), published="KD 615, chapter 2")
    collar_mm: float = key("Diameter of the centring collar", 64.0, within=(20, 280), published="KD 615, chapter 2")
    flange_diameter_mm: Auto = key("Measure yours. Auto: 11 mm more than the pitch circle", None, within=(44, 340))
    spoke_start_mm: float = key(
        "From the axis to the inner end of a bolted strip", 20.0, within=(0, 140), published="KD 615, chapter 2"
    )
    flat_radius_mm: Auto = key(
        "Radius out to which the strips stay flat. Auto: 10 mm past the holes", None, within=(25, 300)
    )
    bolt: AutoBolt = key("Bolts through the flange. Auto: M4", None)


class Jigs(Section):
    """The tools that are drawn with the rotor."""

    springback_percent: Auto = key(
        "How much further than the blade's camber the press ribs bend. Auto: estimated from the material",
        None,
        within=(0, 200),
    )


class Loads(Section):
    """The load cases for strength and clearance."""

    thrust_coefficient: Auto = key("Ct. Auto: 0.75 for sheet blades, 0.7 for the Gö 711", None, within=(0.3, 1.2))
    running_tip_speed_ratio: Auto = key(
        "λ at the rated wind; a load that runs faster counts too. Auto: the optimum", None, within=(0.5, 20)
    )
    yaw_rate_rad_s: Auto = key("Fastest turning of the head. Auto: 0.5/√D, D in metres", None, within=(0, 3))
    gyroscopic_factor: float = key(
        "Peak gyroscopic moment over I·Ω·Ωhead; 2 for a rigid blade", 1.2, within=(1, 2), published="KD 634, formula 24"
    )
    allowable_stress_mpa: Auto = key(
        "Bending stress that the spoke may carry. Auto: by material", None, within=(1, 1500)
    )
    allowable_fatigue_mpa: Auto = key("The same for a stress that changes sign", None, within=(1, 1000))
    rotor_gust_m_s: Auto = key(
        "The gust that the rotor's automatic sizes are to stand, running and stopped. Auto: they follow the reports' "
        "method, and stand what they stand",
        None,
        within=(5, 70),
    )
    rotor_life_years: Auto = key("The life that they are to have. Auto: just over a week", None, within=(0.1, 100))

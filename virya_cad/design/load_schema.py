"""The design file's sections for what the rotor drives, and for the site."""

from typing import Annotated, Literal

from pydantic import Field

from virya_cad.design.fields import AUTO, Auto, AutoCount, AutoCurve, AutoText, Section, Triple, key
from virya_cad.design.limits import MOST_ROWS

USUAL_EFFICIENCY = 0.7  # our own guess for a small generator with its rectifier
MEAN_WINDS_M_S = (1, 15)


class GroovedGenerator(Section):
    """A motor's stator with a coil on every other tooth, round a steel armature with magnets in grooves (KD 614)."""

    kind: Literal["grooved"] = "grooved"
    poles: int = key("Of the armature: an even number, best two more or fewer than the slots", within=(4, 200))
    slots: int = key("Of the stator: a multiple of six", within=(6, 216))
    stator_bore_mm: Auto = key("Auto: scaled with the frame", None, within=(30, 600))
    stator_diameter_mm: Auto = key("Outside diameter. Auto: scaled with the frame", None, within=(50, 800))
    length_mm: Auto = key("Of stator and armature. Auto: scaled with the frame", None, within=(20, 800))
    tooth_width_mm: Auto = key("At a tooth's narrowest. Auto: 0.6 × the slots' pitch", None, within=(1, 60))
    air_gap_mm: float = key("Between a south pole and the stator", 0.4, within=(0.2, 3), published="KD 614, chapter 7")
    bore_mm: Auto = key("Of the armature, for a press fit on the shaft. Auto: 4/3 of its end", None, within=(10, 300))
    magnet_length_mm: float = key("Along the groove", 30.0, within=(5, 100), published="KD 614, chapter 7")
    magnet_width_mm: Auto = key("Auto: 0.4 × the pitch of the grooves", None, within=(2, 60))
    magnet_thickness_mm: Auto = key("In the direction of its field. Auto: 0.8 × its width", None, within=(1, 40))
    remanence_t: float = key("Of the magnets", 1.275, within=(0.2, 1.5), published="KD 614, chapter 9")
    groove_depth_mm: Auto = key("Auto: just keeps the magnet's corners inside the armature", None, within=(1, 45))
    side_groove_width_mm: Auto = key("Auto: leaves a south pole as wide as a magnet", None, within=(0.5, 40))
    side_groove_depth_mm: Auto = key("Auto: leaves 3/8 of the magnet held", None, within=(0.5, 40))
    open_voltage_v: float = key(
        "Wanted phase voltage without load at 50 Hz", 280.0, within=(1, 1000), published="KD 614, chapter 9"
    )
    test_turns: int = key("Turns a coil of the test winding", 100, within=(1, 5000), published="KD 614, chapter 9")
    test_voltage_v: Auto = key(
        "Measured at 50 Hz over a test winding of one bundle of coils. Auto: KD 614's example, scaled with the flux",
        None,
        within=(0.1, 1000),
    )


class Load(Section):
    short_circuit: AutoCurve = key("`[rpm, shaft W]` of the short-circuited generator. Auto: not known", None)


class TableLoad(Load):
    """A generator of known characteristics, such as one that charges a battery."""

    kind: Literal["table"] = "table"
    table: Annotated[list[Triple], Field(min_length=2, max_length=MOST_ROWS)] = key(
        "`[rpm, shaft W, electrical W]` with rising speed"
    )
    efficiency: Auto = key(
        f"Of the generator, if the file of `table` has no shaft power, torque or efficiency. Auto: {USUAL_EFFICIENCY}",
        None,
        within=(0.2, 1),
    )
    battery_v: Auto = key(
        "While charging, as the table was measured. Auto: 13, 26, 52 or more, by the power", None, within=(3, 1000)
    )


class BatteryLoad(Load):
    """A permanent-magnet generator that charges a battery. [Its page](battery.md) says how to measure one."""

    kind: Literal["battery"] = "battery"
    battery_v: Auto = key("While charging: about 26 for a 24 V battery. Auto: from `table`", None, within=(3, 1000))
    volts_per_rpm: Auto = key(
        "Direct voltage behind the rectifier, with no load. Auto: from `table`", None, within=(0.001, 100)
    )
    resistance_ohm: Auto = key("Between two of the generator's wires. Auto: from `table`", None, within=(0.001, 10_000))
    table: Annotated[Annotated[list[Triple], Field(min_length=2, max_length=MOST_ROWS)] | None, AUTO] = key(
        "`[rpm, V, A]`, measured behind the rectifier. Auto: none", None
    )
    inductance_mh: Auto = key("Between two wires. Auto: what `table` shows, or none", None, within=(0, 10_000))
    poles: AutoCount = key("Needed with the inductance. Auto: not known", None, within=(2, 200))
    rated_current_a: Auto = key(
        "Direct current that it can give for hours. Auto: its heat is judged by its mass", None, within=(0.01, 5000)
    )
    rectifier_drop_v: float = key("Over the two diodes that conduct", 1.4, within=(0, 5), why="usual for silicon")


class PumpMotorLoad(Load):
    """The asynchronous motor of a centrifugal pump, fed straight from the generator."""

    kind: Literal["pump-motor"] = "pump-motor"
    poles: AutoCount = key("Of the generator. Auto: those of `[generator]`", None, within=(2, 200))
    frequency_hz: float = key("The motor's own", 50.0, within=(10, 400), published="KD 614, chapter 5")
    efficiency: float = key("Of the generator", 0.8, within=(0.2, 1), published="KD 614, chapter 5")
    motor_power_w: Auto = key(
        "On the motor's plate. Auto: on the rotor's optimum cubic line", None, within=(5, 200_000)
    )
    motor_use: float = key("Share of that which the pump takes", 0.8, within=(0.1, 1.2), published="KD 614, chapter 5")
    motor_efficiency: float = key("Of the motor", 0.75, within=(0.2, 1), published="KD 614, chapter 5")
    static_head_share: float = key(
        "Share of the pump's torque that lifts the water, and so does not change with the speed: 0 gives a cubic "
        "line, and 1 the constant torque of a deep-well pump",
        0.0,
        within=(0, 1),
        published="KD 614, chapter 5",
    )
    switch_on_hz: Auto = key("The motor is connected here. Auto: 1.06 × its frequency", None, within=(5, 500))
    switch_off_hz: Auto = key("And disconnected here. Auto: 0.7 × its frequency", None, within=(2, 500))
    voltage_v: float = key("The motor's phase voltage", 230.0, within=(5, 1000), published="KD 614, chapter 5")
    dump_voltage_v: float = key(
        "Phase voltage that a dump load holds the generator to. Without a dump load, give 1000",
        240.0,
        within=(5, 1000),
        published="KD 614, chapter 11",
    )


class InverterLoad(Load):
    """An inverter that holds the rotor on its optimum cubic line."""

    kind: Literal["inverter"] = "inverter"
    efficiency: float = key("Of generator and inverter together", 0.8, within=(0.2, 1), published="KD 763, chapter 6")
    cut_in_m_s: float = key("Below this the voltage is too low", 3.0, within=(0.5, 10), published="KD 763, chapter 6")
    rated_torque_nm: Auto = key("That the generator can take. Auto: not known", None, within=(0.1, 100_000))
    loaded_volts_per_rpm: Auto = key(
        "Between two of the generator's wires. Auto: from `[generator]` or `[resistors]`, or usual for the power",
        None,
        within=(0.001, 100),
    )


class PumpLoad(Load):
    """A centrifugal pump that holds the rotor on its optimum parabola, through the Polycord drive if there is one."""

    kind: Literal["pump"] = "pump"
    efficiency: float = key("Of the drive", 0.95, within=(0.2, 1), why="KD 634 gives none; usual for a round belt")


class Resistors(Section):
    """A second use of the generator: three heating resistors, switched between star and delta (KD 763)."""

    kind: Literal["star-delta"] = "star-delta"
    resistance_ohm: float = key("Of each resistor", within=(0.01, 10_000))
    voltage_v: float = key("Of the loaded generator, between two lines", within=(1, 2000))
    speed_rpm: float = key("At which it gives that voltage", within=(10, 5000))
    efficiency: float = key("Of the generator", 0.85, within=(0.2, 1), published="KD 763, chapter 6")
    to_delta_rpm: Auto = key(
        "Auto: at 1.1 × the least wind in which the rotor keeps running in delta", None, within=(1, 5000)
    )
    to_star_rpm: Auto = key("Auto: just before the rotor stalls in delta", None, within=(1, 5000))


class Site(Section):
    """The wind as a Weibull distribution, and the ground. [The site's page](site.md) says what a log may look like."""

    mean_wind_m_s: float = key(
        "Over the year, at the rotor's height or the mast's",
        5.0,
        within=MEAN_WINDS_M_S,
        why="a moderate site; give your own",
    )
    weibull_shape: float = key("The shape factor k", 2.0, within=(1, 5), why="usual inland")
    altitude_m: Auto = key(
        "Above the sea. It gives the air's density, unless `[air]` does. Auto: the reports' air",
        None,
        within=(-450, 6000),
    )
    wind_log: AutoText = key("The path of a logger's CSV file, which gives the mean and the shape. Auto: none", None)
    wind_log_unit: Literal["auto", "m/s", "km/h", "mph", "knots", "ft/s"] = key(
        "Of its speeds. Auto: the one that it names, or else m/s", "auto"
    )
    wind_log_column: AutoText = key("The heading or number of its column. Auto: found by its heading", None)
    mast_height_m: Auto = key(
        "At which the mean was measured; it is scaled from there to the hub. Auto: from the log's heading, or not "
        "scaled",
        None,
        within=(1, 300),
    )
    shear_exponent: Auto = key(
        "The wind grows with this power of the height: 0.1 over water, 0.25 among trees. Auto: 1/7, for open land",
        None,
        within=(0, 0.5),
    )
    turbulence: float = key(
        "The wind's standard deviation over its mean, in a mean of 15 m/s: about 0.12 by the sea, 0.25 among trees",
        0.18,
        within=(0.05, 0.5),
        why="usual for a small windmill on open land",
    )
    survival_wind_m_s: Auto = key(
        "The site's strongest gust. The windmill may stand less: see its ratings. Auto: 7 × the mean wind, and at "
        "least 42",
        None,
        within=(10, 110),
    )
    soil: Literal["waterlogged", "soft", "firm", "hard"] = key(
        "Under the foundation; [the tower's page](tower.md#foundation) describes each",
        "soft",
        why="cautious; dig a pit, and give your own",
    )
    soil_bearing_kpa: Auto = key("The pressure that it may bear. Auto: that of its kind", None, within=(10, 1000))

"""What the windmill is, its dangers, and where it should stand."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

import numpy as np

from virya_cad.assemblies.wiring import voltage_warning
from virya_cad.calc.aero.climate import Climate
from virya_cad.calc.aero.model import RPM_PER_RAD_S
from virya_cad.calc.matching.energy import Starting, power_curve
from virya_cad.calc.matching.figures import Matching
from virya_cad.checks.check import Check, counted
from virya_cad.checks.scope import NO_STANDARD, not_checked
from virya_cad.design.size_text import mm
from virya_cad.design.sources import Assumed
from virya_cad.handbook.pack import Pack
from virya_cad.handbook.pictures import WAKE_HEIGHT, WAKE_LENGTH, head_picture, siting_picture
from virya_cad.handbook.storms import KM_H_PER_M_S, what_it_stands
from virya_cad.report.kit import Block, Drawing, Heading, Notice, Prose, Steps, Table, Title, number, quantity


def opening(pack: Pack) -> Iterator[Block]:
    found, design = pack.calculation, pack.calculation.design
    yield Title(f"{design.name}: handbook", design.description)
    if failed := [check.id for check in pack.checks if check.status == "fail"]:
        yield Notice("Do not build this windmill.", f"It fails these checks: {', '.join(failed)}.")
    yield from what_it_stands(pack)
    if needs := pack.generator_work:
        yield Notice("Before you order the generator.", f"{needs.rstrip('.')}.")
    yield Drawing("The rotor and the head", head_picture(pack))
    yield Prose(
        "The rotor stands to one side of the tower, so the wind tries to push it round. The vane holds it in the wind. "
        "In a strong wind the vane swings up on its hinges and lets the rotor turn away. That is its only protection, "
        "and it is not enough in every storm."
    )
    sense = "clockwise" if found.rotor.rotation == "right" else "anticlockwise"
    on_top = sum(child.lifted_kg for child in pack.on_the_tower)
    start = found.rotor.highest_start_wind_speed_m_s
    rows = [
        ("Rotor", f"{number(found.rotor.diameter_m)} m, with {found.rotor.blades} blades; {sense}, seen from upwind"),
        ("Height to the highest tip", f"{pack.height_m:.1f} m"),
        ("Rotor and head weigh", f"{on_top:.0f} kg"),
        ("It starts in a wind of", f"{quantity(start, 'm/s', 2)} or less" if start else "not known"),
        ("Full power from", f"{quantity(pack.rated_wind, 'm/s', 2)}, at up to {pack.top_rpm:.0f} rpm"),
    ]
    if found.matching:
        where = "on the pump's shaft" if found.matching.kind == "pump" else "electrical"
        rows.append(("Full power", f"{quantity(found.matching.max_output_power_w, 'W', 2)}, {where}"))
    yield Table("", (), [*rows, ("Checks", counted(pack.checks))], "lw")
    yield Prose(
        f"Keep this handbook with the windmill. Its sheet numbers are those of drawings.pdf, whose contents are on "
        f"{pack.sheet('list:contents')}. Both must show the same design number and revision. A figure with * is this "
        "project's choice, and not A. Kragten's. The advice here is ours, and no standard."
    )


def safety(pack: Pack) -> Iterator[Block]:
    found = pack.calculation
    tips = KM_H_PER_M_S * pack.free_rpm / RPM_PER_RAD_S * found.model.radius_m
    yield Heading("Safety", new_page=True)
    rules = [
        f"The blades can kill. Without a load their tips reach {round(tips, -1):.0f} km/h. Never stand in the plane "
        "of the turning rotor: a broken blade or a piece of ice flies far along it.",
        "Stop the rotor and secure it before you go near it. Even in a light breeze it can start, and the head can "
        "swing round.",
        "The head must always be free to turn, and the vane to swing. Never tie either to the tower while it stands.",
        "Never let it run without its load, and never when it shakes.",
        "Work on the ground where you can. Climb only in still air, with a harness, and with a helper below. Wear a "
        "helmet. Keep away in a thunderstorm.",
        "Keep children and animals away with a fence.",
        "Change no size or material. Ask for a new set of drawings, so that the change is checked.",
        "Let a trained welder make the welds. Grind zinc off before welding: its fumes are poisonous.",
    ]
    if found.layout.generator:
        rules.append("The magnets crush fingers, and can splinter. Keep anyone with a pacemaker away from them.")
    if found.layout.gear:
        rules.append("The shaft in the tower catches hair and clothes. Guard all that turns within reach.")
    yield Steps(rules)
    if found.wiring:
        yield Notice("Electricity.", voltage_warning(found.wiring))
    yield Notice("The checks have limits.", f"{not_checked(pack.checks)} {NO_STANDARD}")
    if warned := [(check.id, _finding(check)) for check in pack.checks if check.status == "warn"]:
        yield Prose(
            "A warning does not forbid building, but its margin is less than we would choose. A member with a warning "
            "is the first place to look for damage. The file calculations.pdf gives "
            "each warning's figures and its cure. Ask for a set with that cure if people will be near the windmill."
        )
        yield Table("Warnings", ("Check", "What"), warned, "lw")


def _finding(check: Check) -> str:
    """Without the keys, which are the designer's."""
    first, *others = check.message.rstrip(".").split(". ")
    return ". ".join([first, *(each for each in others[:1] if not re.search(r"[a-z]\.[a-z]", each))]) + "."


def siting(pack: Pack) -> Iterator[Block]:
    found = pack.calculation
    tower, obstacle = found.analysis.tower, pack.lowest_tip_m / WAKE_HEIGHT
    yield Heading("Siting")
    yield Prose(
        f"Choose open, high ground. A tree or house spoils the wind to about {WAKE_HEIGHT}* times its height, and for "
        f"{WAKE_LENGTH}* heights behind it. So anything over {obstacle:.1f} m high should be {WAKE_LENGTH}* times its "
        "height away, above all on the side of the usual wind. Gusty air gives less energy, and cracks parts sooner. "
        "Never put the windmill on a roof."
    )
    yield Drawing("The rotor must stand above the spoiled air (not to scale)", siting_picture(pack))
    clear = math.ceil(max(tower.lift.clear_radius / 1000 if tower else 0, pack.height_m))
    rules = [
        f"Keep houses, roads and power lines more than {clear} m from the tower: it could fall so far. For noise and "
        "shadow, keep much further from neighbours. Ask whether you need a permit.",
        "Ask the weather service for the strongest gust in fifty years. If it is above "
        f"{found.analysis.conditions.survival_wind:g} m/s, this design's survival wind, do not build it there. A "
        "weaker gust may already break the windmill: see “Before a storm”.",
        f"The lives of the parts, and how often you must stop or lower it, are for a mean wind of "
        f"{number(found.climate.mean_wind_m_s)} m/s. If your site is windier or more gusty, ask for a new set of "
        "drawings.",
    ]
    if tower:
        soil = tower.works.foundation.soil
        rules.append(
            f"Dig a trial pit. The foundation is for soil that bears {mm(Assumed(soil.bearing_kpa))} kPa, as "
            f"{pack.sheet('assembly:foundation')} describes. The tower needs level ground on one side, to lie on."
        )
    if found.wiring:
        rules.append(f"The ground cable is sized for a load {found.wiring.ground_cable.length_m:g} m from the tower.")
    yield Steps(rules, numbered=False)
    if found.matching:
        yield _energies(found.matching, found.climate)


def _energies(matching: Matching, site: Climate) -> Table:
    curve, own = matching.power_curve, float(site.mean_wind_m_s)
    starting = Starting(curve.start_axial_wind_m_s, curve.start_wind_speed_m_s, curve.stop_wind_speed_m_s)
    winds, rpm, power = map(np.array, (curve.wind_speed_m_s, curve.speed_rpm, curve.power_w))
    means = [mean for mean in (own - 2, own - 1, own, own + 1) if mean >= 1]
    sites = (site._replace(mean_wind_m_s=mean) for mean in means)
    energies = (power_curve(winds, rpm, power, starting, each).yearly_energy_kwh for each in sites)
    heads = "Mean wind at the rotor", *(quantity(mean, "m/s") + " (this design)" * (mean == own) for mean in means)
    row = "Energy in a year", *(quantity(float(f"{each:.2g}"), "kWh") for each in energies)
    return Table("What a better or worse site would give", heads, [row], "l" + "r" * len(means))

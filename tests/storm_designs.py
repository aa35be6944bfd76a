"""Windmills that someone might build, drawn by lot, on which the quick load cases are held against the simulation."""

import math
import random
from functools import cache

import numpy as np
from random_designs import tried

from virya_cad import DesignError
from virya_cad.calc.storm.life import SLOPES, lives
from virya_cad.calc.storm.ranges import over_a_year
from virya_cad.simulation.cycles import rainflow
from virya_cad.simulation.run import Setting, simulate

FITTED_SEEDS = range(100, 140)  # the quick cases' constants were fitted to these
FRESH_SEEDS = range(24)  # and are reported on these
TIRING_WINDS = np.array([3.5, 5.5, 7.5, 10, 13.5, 19])


def settings(lot):
    diameter, blades = round(1000 * 7 ** lot.random(), -1), lot.choice((2, 2, 2, 3, 3, 3, 4))
    found = {
        "rotor.diameter_mm": diameter,
        "rotor.blades": blades,
        "rotor.tip_speed_ratio": round(lot.uniform(6.5, 10.2) / math.sqrt(blades), 1),
        "rotor.rotation": lot.choice(("left", "right")),
        "blade.kind": lot.choice(("wood", "wood", "cambered", "folded", "hollow")),
        "blade.root_radius_mm": round(lot.uniform(0.04, 0.09) * diameter + 60),
        "head.side": lot.choice(("left", "right")),
        "head.rated_wind_m_s": round(lot.uniform(7, 11.5), 1),
        "tower.height_mm": round(diameter + lot.uniform(4000, 12_000), -2),
        "matching.kind": lot.choice(("none", "inverter", "inverter", "pump")),
        "site.turbulence": round(lot.uniform(0.12, 0.25), 2),
        "site.mean_wind_m_s": round(lot.uniform(4, 6.5), 1),
    }
    if found["matching.kind"] == "pump":
        found |= {"transmission.cord_diameter_mm": round(5 + diameter / 350), "transmission.ratio": 2.5}
    return found


@cache
def varied(seed):
    """A calculation. Half of the designs have a spoke that is thicker than it need be."""
    lot = random.Random(seed)
    while True:
        chosen, stiffer = settings(lot), lot.choice((1, 1, 1.4, 2))
        if isinstance(found := tried(None, chosen), DesignError):
            continue
        if stiffer > 1:
            chosen["spoke.thickness_mm"] = round(stiffer * float(found.layout.rotor.bar.thickness))
            found = tried(None, chosen)
        if not isinstance(found, DesignError):
            return found


def peak_ratios(calculation, state):
    """Quick over simulated, in the wind at which the blades fold and in a lower one; the median of three seeds."""
    analysis, storm = calculation.analysis, calculation.storm
    folding = analysis.turbulence.mean_of(getattr(storm, f"rotor_{state}_m_s"))
    ratios = {}
    for wind in (max(0.6 * folding, 4), folding):
        runs = [simulate(analysis, Setting(wind, seed=seed, state=state)) for seed in (1, 2, 3)]
        quick = analysis.gusts.peaks[f"gust-{state}"].at(analysis.turbulence.gust(wind))
        for name, found in (("flap_moment_nm", quick.flap), ("thrust_n", quick.thrust)):
            ratios[name, wind] = found[0] / np.median([abs(getattr(run, name)[run.settled]).max() for run in runs])
    return ratios


def life_ratio(calculation):
    """The shortest life by the quick cases, over that by counting the simulation's cycles."""
    analysis = calculation.analysis
    rates = [_counted(analysis, simulate(analysis, Setting(wind, seed=seed))) for seed, wind in enumerate(TIRING_WINDS)]
    yearly = over_a_year(TIRING_WINDS, np.stack(rates, axis=-1), calculation.climate)
    counted = min(each.years for each in lives(analysis.judged.members, analysis.frame.states, yearly))
    return calculation.storm.life_years / counted


def _counted(analysis, run):
    """The sum of each range to the power of each slope, in one second."""
    pressure = analysis.machine.rotor.air_density / 2 * run.wind_m_s[:, 0] ** 2
    moments = run.flap_moment_nm, run.shaft_moment_nm, run.pitching_moment_nm, run.yawing_moment_nm
    cycles = [rainflow(load[run.settled]) for load in (*moments, run.thrust_n, pressure)]
    seconds, turns = np.ptp(run.time_s[run.settled]), run.speed_rpm[run.settled].mean() / 60
    return np.array([[turns, *(counts @ ranges**slope / seconds for ranges, counts in cycles)] for slope in SLOPES])

"""The section `tower` of the JSON."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from virya_cad.calc.structure.member import LOAD_FACTOR
from virya_cad.calc.structure.rules import STEEL
from virya_cad.calc.structure.states import Case
from virya_cad.calc.structure.verdict import NOT_JUDGED, UNFACTORED
from virya_cad.calc.tower.lattice_members import LoadedLattice
from virya_cad.calc.tower.loaded import LoadedTower
from virya_cad.calc.tower.rigging import HIGHEST_WIND_M_S


@dataclass(frozen=True)
class Bar:
    """The legs or the braces of one bay, in the state that uses most of their buckling limit. Bay 1 is at the top."""

    kind: str
    bay: int
    case: Case
    length_mm: float
    slenderness: float
    force_n: float
    buckling_share: float
    stress_mpa: float
    limit_mpa: float


@dataclass(frozen=True)
class TowerFigures:
    mass_kg: float  # estimated, with any brake and without its feet
    feet_height_mm: float
    foot_moment_nm: float  # the greatest, on the concrete
    foundation_width_mm: float
    foundation_depth_mm: float
    concrete_m3: float
    soil_bearing_kpa: float
    raised_by: str
    highest_raising_wind_m_s: float
    stay_force_n: float  # or a crane's; with the raising's factor, as are the next two
    winch_force_n: float
    gin_pole_force_n: float
    bars: tuple[Bar, ...]


def tower_figures(tower: LoadedTower) -> TowerFigures:
    block, pulls = tower.works.foundation, tower.column.pulls
    return TowerFigures(
        mass_kg=tower.column.mass_kg + (tower.shaft.mount.mass_kg if tower.shaft else 0.0),
        feet_height_mm=float(tower.works.feet.height),
        foot_moment_nm=float(tower.ground.moment[tower.ground.judged + tower.ground_in_gusts.judged].max()) / 1000,
        foundation_width_mm=float(block.width),
        foundation_depth_mm=float(block.depth),
        concrete_m3=block.volume_m3,
        soil_bearing_kpa=float(block.soil.bearing_kpa),
        raised_by="gin pole" if tower.works.rigging.pole else "crane",
        highest_raising_wind_m_s=HIGHEST_WIND_M_S,
        stay_force_n=abs(pulls.stay),
        winch_force_n=abs(pulls.winch),
        gin_pole_force_n=abs(pulls.pole),
        bars=tuple(_bars(tower.lattice)) if tower.lattice else (),
    )


def _bars(loaded: LoadedLattice) -> Iterator[Bar]:
    cases = loaded.column.frame.states.cases
    limits = np.array([STEEL.yield_mpa / (1 if case in UNFACTORED else LOAD_FACTOR) for case in cases])
    judged = np.array([case not in NOT_JUDGED for case in cases])
    for kind, stress, lengths, slenderness in (
        ("leg", loaded.leg_stress, loaded.truss.lengths[:, 0], loaded.leg_slenderness),
        ("brace", loaded.brace_stress, loaded.lattice.spans, loaded.brace_slenderness),
    ):
        forces, shares = np.asarray(stress.values["N"]), np.asarray(stress.values["χ"])
        for bay, row in enumerate((stress.mpa * (judged / limits)[:, None]).argmax(axis=0).tolist()):
            yield Bar(
                kind="tie" if bay == loaded.lattice.bays else kind,
                bay=min(bay + 1, loaded.lattice.bays),
                case=cases[row],
                length_mm=float(lengths[bay]),
                slenderness=float(slenderness[bay]),
                force_n=float(forces[row, bay]),
                buckling_share=float(shares[bay]),
                stress_mpa=float(stress.mpa[row, bay]),
                limit_mpa=float(limits[row]),
            )

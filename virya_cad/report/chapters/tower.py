"""The chapter "Lattice, foundation and raising": what the members' formulas leave out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from virya_cad.calc.calculation import Calculation
from virya_cad.calc.structure.rules import EULER_SLENDERNESS
from virya_cad.calc.structure.states import RAISING_FACTOR, Case
from virya_cad.calc.tower.figures import TowerFigures
from virya_cad.calc.tower.ground import MARGIN, Ground, side_resistance
from virya_cad.calc.tower.lattice import Lattice
from virya_cad.calc.tower.lattice_members import ONE_BOLT, STAGGERED
from virya_cad.calc.tower.loaded import LoadedTower
from virya_cad.calc.tower.rigging import HIGHEST_WIND_M_S
from virya_cad.report.chapters.storm import TITLE as STORM
from virya_cad.report.chapters.structure.cases import case_name, when
from virya_cad.report.kit import MPA, Block, Formula, Heading, Prose, Table, fixed, number


def tower(calculation: Calculation) -> Iterator[Block]:
    loaded, figures = calculation.analysis.tower, calculation.tower
    if loaded is None or figures is None:
        return
    yield Heading("The tower and its foundation")
    yield Prose(
        "No report at hand draws a tower, so all but its printed heights and pipes is this project's design. Above "
        f"its feet it weighs about {figures.mass_kg:.0f} kg. Its automatic sizes carry both the steady cases and "
        f"the two gusts of the chapter before. “{STORM}” gives the gust at which each member gives way."
    )
    if loaded.lattice:
        yield from _bars(loaded.lattice.lattice, figures)
    yield from _foundation(loaded)
    yield from _raising(loaded)


def _bars(lattice: Lattice, figures: TowerFigures) -> Iterator[Block]:
    leg, brace = (
        f"{number(each.width)} × {number(each.thickness)} (A = {number(each.area)} mm²)"
        for each in (lattice.leg, lattice.brace)
    )
    yield Heading("Every bar of the lattice", 2)
    yield Prose(
        f"The legs are angles of {leg}, and the braces of {brace}. The forces follow from a level cut through each "
        f"bay, with the wind from the worst side. A leg's slenderness λ is that of {STAGGERED:g} bays about its "
        f"weakest axis, or of two bays out of a face. χ is buckling curve b at λ/{EULER_SLENDERNESS:.1f}; a brace on "
        f"one bolt counts as 0.58 + 0.7 times that if it is more, and keeps {ONE_BOLT:g} of its χ. The stress is "
        "N/(χ·A), and in a leg also the bending by the braces' bolts, which lie beside its centroid."
    )
    rows = [
        (
            *(
                f"{bar.kind.capitalize()}, bay {bar.bay}",
                case_name(bar.case),
                fixed(bar.length_mm, 0),
                fixed(bar.slenderness, 0),
            ),
            *(
                fixed(bar.buckling_share, 3),
                fixed(bar.force_n, 0),
                number(bar.stress_mpa),
                f"{100 * bar.stress_mpa / bar.limit_mpa:.0f} %",
            ),
        )
        for bar in figures.bars
    ]
    heads = ("Bar", "Governing case", "Length (mm)", "λ", "χ", "N (N)", f"Stress ({MPA})", "Used")
    broken = frozenset(index for index, bar in enumerate(figures.bars) if bar.stress_mpa > bar.limit_mpa)
    yield Table("Buckling in the steady cases, from the top down", heads, rows, "llrrrrrr", bold_rows=broken)


def _foundation(loaded: LoadedTower) -> Iterator[Block]:
    found, cases = loaded.ground, loaded.column.frame.states.cases
    block, soil = found.block, found.block.soil
    yield Heading("Foundation", 2)
    yield Prose(
        f"The block is {number(block.width / 1000)} m square and {number(block.depth / 1000)} m deep, and counts with "
        f"G = {number(found.own_weight / 1000)} kN. It stands in {soil.description}. That is taken to bear "
        f"{number(soil.bearing_kpa)} kPa, and to resist {number(soil.side_kpa_m)} kPa on the block's side for each "
        "metre of depth. The side counts only against sliding. N, H and M are what the tower puts on the block's "
        "top. All is in kN and m."
    )
    yield Prose("The block must keep these margins in the steady cases, or a check fails.")
    yield from _margins(found, cases)
    yield Prose(
        "A block of automatic size keeps them in the two gusts too. A block whose size is given may not: its rating "
        f"under “{STORM}” then says what it stands."
    )
    yield from _margins(loaded.ground_in_gusts, cases)


def _margins(found: Ground, cases: Sequence[Case]) -> Iterator[Block]:
    for id, what, symbol, expression, unit in (
        (
            "overturning",
            f"margin against overturning, at least {MARGIN:g}",
            "s",
            "([G] + [N])·[b]/2/([M] + [H]·[h])",
            "",
        ),
        ("sliding", f"margin against sliding, at least {MARGIN:g}", "s", "([μ]·([G] + [N]) + [E])/[H]", ""),
        (
            "soil-pressure",
            "pressure on the area under the load, less that of the soil that was dug out",
            "p",
            "([G] + [N])/[A] − [p~0~]",
            "kPa",
        ),
    ):
        row = found.worst_row(id)
        values = {name: value for name, value in _values(found, row).items() if f"[{name}]" in expression}
        yield Formula(
            f"{what.capitalize()}, {when(cases[row])}", symbol, expression, values, float(found.ratios[id][row]), unit
        )


def _values(found: Ground, row: int) -> dict[str, float]:
    block = found.block
    return {
        "G": found.own_weight / 1000,
        "N": float(found.down[row]) / 1000,
        "H": float(found.level[row]) / 1000,
        "M": float(found.moment[row]) / 1e6,
        "b": float(block.width) / 1000,
        "h": float(block.depth) / 1000,
        "μ": block.soil.friction,
        "E": side_resistance(block, block.width, block.depth) / 1000,
        "p~0~": found.dug_out_kpa,
        "A": float(found.bearing_area[row]) / 1e6,
    }


def _raising(loaded: LoadedTower) -> Iterator[Block]:
    lift, pulls = loaded.lift, loaded.column.pulls
    means = "The stay from the gin pole" if lift.rigging.pole else "A crane"
    yield Heading("Raising", 2)
    yield Prose(
        f"The tower lies level on its hinge, with head and rotor on it, at {RAISING_FACTOR:g} × their weight of "
        f"{lift.mass_kg:.0f} kg and in a cross wind of {HIGHEST_WIND_M_S:g} m/s. That is the worst moment of the "
        f"lift. {means} holds the weight's moment M on a lever r about the hinge. The raising sheet has the gear and "
        "the order of work."
    )
    values = {"M": lift.moment / 1e6, "r": lift.moment / abs(pulls.stay) / 1000}
    yield Formula("Force on the lifting lug", "F", "[M]/[r]", values, abs(pulls.stay) / 1000, "kN")

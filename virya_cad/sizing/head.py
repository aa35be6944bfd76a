"""The vane's weight, and the tilt and overhang. The rest of the head follows from its `"auto"` rules."""

from __future__ import annotations

from virya_cad.calc.aero.yaw_curve import thinness, wanted_rated_wind
from virya_cad.calc.calculation import Calculation, calculate, sketch
from virya_cad.catalogue.rounding import up
from virya_cad.checks.clearance import least_margin_mm
from virya_cad.checks.vane import SWING_DEG, swing_check
from virya_cad.errors import DesignError
from virya_cad.sizing.draft import Draft
from virya_cad.sizing.family import Request
from virya_cad.sizing.members import with_members
from virya_cad.sizing.rotor import Stopped

USUAL_TILT_DEG, MOST_TILT_DEG = 5, 8
SPARE = 0.01  # of the rotor's radius, beyond what the check demands
NEAR_ENOUGH = 0.07  # on the rated wind
WIDEST_METAL_VANE_M, NARROWEST_HOLLOW_VANE_M = 0.7, 1.2


def with_head(draft: Draft, request: Request) -> tuple[Draft, Calculation]:
    draft = with_members(_with_vane(draft, request))
    spare, level = (
        SPARE * request.diameter_mm / 2,
        request.model.layout.drive is not None and not request.has_own_generator,
    )
    for tilt in (0,) if level else range(USUAL_TILT_DEG, MOST_TILT_DEG + 1):
        draft = draft.sized(
            "head.tilt_deg", tilt, "a Polycord needs a level shaft" if level else "enough to clear the tower"
        )
        calculation = calculate(draft.design())
        if least_margin_mm(calculation.clearance) >= spare:
            return draft, calculation
    for _ in range(6):
        lacking = spare - least_margin_mm(calculation.clearance)
        overhang = up(calculation.layout.head.mounting.overhang + max(lacking, 25), 10)
        draft = draft.sized("head.overhang_mm", overhang, "enough to clear the tower")
        calculation = calculate(draft.design())
        if least_margin_mm(calculation.clearance) >= spare:
            return draft, calculation
    raise Stopped("the blades bend too far to clear the tower", 3)


def _with_vane(draft: Draft, request: Request) -> Draft:
    """The family's material if a stock sheet of it gives the rated wind, and else whichever comes nearest."""
    model, first = request.model.layout.head.vane, sketch(draft.design())
    width, woods = first.vane.width_m, ("okoume plywood", "meranti plywood")
    allowed = (*woods, "aluminium", "galvanised steel", "stainless steel") if width <= WIDEST_METAL_VANE_M else woods
    kinds = [(model.material.name, bool(model.spacing) and width >= NARROWEST_HOLLOW_VANE_M)]
    found = []
    for material, hollow in dict.fromkeys(
        [*(kind for kind in kinds if kind[0] in allowed), *((m, False) for m in allowed)]
    ):
        trial = (draft.kept("vane.kind", "hollow") if hollow else draft).kept("vane.material", material)
        try:
            calculation = sketch(trial.design())
        except DesignError:
            continue
        vane, rated = calculation.vane, calculation.furling.rated_wind_m_s
        if rated is None or vane.swing_deg < SWING_DEG[0] or swing_check(calculation).status == "fail":
            continue
        wanted = thinness(calculation.design) * wanted_rated_wind(calculation.design)
        why = f"{vane.mass_kg_m2:.1f} kg/m² furls at {rated:.1f} m/s, for a rated wind of {wanted:.3g}"
        miss = abs(rated / wanted - 1)
        found.append((miss, trial.sized("vane.thickness_mm", calculation.layout.head.vane.sheet, why)))
        if miss <= NEAR_ENOUGH:
            break
    return min(found, key=lambda entry: entry[0], default=(0, draft))[1]

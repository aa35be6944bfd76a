"""What a new windmill takes over from the one that it is like: its kinds, its materials and its winds."""

from __future__ import annotations

import math
from dataclasses import dataclass

from virya_cad.calc.calculation import Calculation
from virya_cad.catalogue.rounding import near
from virya_cad.design.schema import SECTIONS
from virya_cad.errors import DesignError
from virya_cad.sizing.draft import Draft

# Taken over where the model's file sets them. Every size is left to `"auto"` or sized anew.
FAMILY_KEYS = (
    *("rotor.rotation", "rotor.method", "rotor.reynolds_wind_m_s", "rotor.drag_lift_ratio", "rotor.polar"),
    *("blade.kind", "blade.material", "blade.twisted", "blade.fillers", "blade.fold_angle_deg"),
    *("spoke.material", "hub.kind", "hub.material", "hub.retainer"),
    *("loads.gyroscopic_factor", "loads.allowable_stress_mpa", "loads.allowable_fatigue_mpa"),
    *("head.side", "head.rated_wind_m_s", "head.yaw_curve", "bracket.kind", "tower.kind", "tower.legs"),
    *("site.soil", "site.soil_bearing_kpa", "tower.raising"),
    *("site.mean_wind_m_s", "site.weibull_shape", "site.survival_wind_m_s", "site.turbulence"),
    *("site.mast_height_m", "site.shear_exponent", "prices.currency", "prices.per_kg", "prices.each"),
    *("stock.system", "stock.sheets_mm", "stock.plywood_mm", "stock.bar_length_mm"),
    *("clearance.factor", "air.density_kg_m3", "air.viscosity_m2_s"),
)
DYNAMO_KEYS = ("pitch_circle_mm", "flange_holes", "flange_hole_mm", "collar_mm", "flange_diameter_mm")


@dataclass(frozen=True)
class Request:
    model: Calculation
    diameter_mm: float
    blades: int
    ratio: float
    has_own_generator: bool = False  # its file then gives hub, bracket and load
    has_ratio: bool = False  # the user has fixed it

    @property
    def scale(self) -> float:
        return self.diameter_mm / self.model.design.rotor.diameter_mm

    @property
    def torque_scale(self) -> float:
        return self.scale**3 * self.model.rotor.tip_speed_ratio / self.ratio

    @property
    def speed_scale(self) -> float:
        return self.ratio / self.model.rotor.tip_speed_ratio / self.scale


def request_for(model: Calculation, diameter_m: float | None, blades: int | None, ratio: float | None) -> Request:
    rotor = model.design.rotor
    blades = rotor.blades if blades is None else blades
    if model.layout.rotor.spoke_kind == "integral" and blades != 2:
        problem = f"both blades of {model.design.stem} are the ends of one strip, so it cannot have {blades}"
        raise DesignError("--blades", "", problem, "Give 2, or take --like virya-3.4 for cambered blades on spokes")
    has_ratio = ratio is not None
    if ratio is None:
        # The chord goes with 1/(B·λ²), so this keeps the blade's proportions.
        ratio = rotor.tip_speed_ratio
        ratio = ratio if blades == rotor.blades else near(ratio * math.sqrt(rotor.blades / max(blades, 1)), 0.25)
    diameter = rotor.diameter_mm if diameter_m is None else round(1000 * diameter_m, 3)
    return Request(model, diameter, blades, ratio, has_ratio=has_ratio)


def family_draft(request: Request, label: str, stem: str) -> Draft:
    model = request.model.design
    description = f"{request.diameter_mm / 1000:g} m, {request.blades} blades, in the family of {model.name}"[:1000]
    draft = Draft(label, stem).kept("name", stem).kept("description", description)
    draft = draft.kept("rotor.diameter_mm", float(request.diameter_mm)).kept("rotor.blades", request.blades)
    draft = draft.kept("rotor.tip_speed_ratio", float(request.ratio))
    values, is_dynamo = model.values(), model.hub.kind == "dynamo" and not request.has_own_generator
    if request.has_own_generator:
        values = {key: value for key, value in values.items() if not key.startswith(("hub.", "bracket."))}
    for key in (*FAMILY_KEYS, *(f"hub.{key}" for key in DYNAMO_KEYS if is_dynamo)):
        section, _, name = key.partition(".")
        defaults = type(getattr(model, section)).model_fields
        is_other_kind = name == "kind" and not isinstance(getattr(model, section), SECTIONS[section][0])
        if values.get(key) is not None and (
            is_other_kind or key == "blade.kind" or values[key] != defaults[name].default
        ):
            draft = draft.kept(key, values[key])
    if request.model.layout.rotor.spoke_kind == "integral":
        draft = draft.kept("spoke.kind", "integral")
    if request.has_own_generator:
        return draft
    if model.hub.kind == "clamped" and request.blades != 2:
        draft = draft.kept("hub.kind", "keyed", "a clamped hub carries only two blades")
    overspeed = (model.loads.running_tip_speed_ratio or model.rotor.tip_speed_ratio) / model.rotor.tip_speed_ratio
    if overspeed != 1:
        why = f"its load lets the {model.stem} run {overspeed:.2f} × its design ratio"
        if is_dynamo and request.scale > 1:
            overspeed, why = 1.6, "a hub dynamo hardly loads a rotor of this size"
        draft = draft.sized("loads.running_tip_speed_ratio", near(overspeed * request.ratio, 0.05), why)
    return draft

"""The drive and the load, scaled with the rotor where that can be done."""

from __future__ import annotations

from virya_cad.calc.calculation import calculate
from virya_cad.calc.drive.figures import TransmissionFigures, transmission_figures
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.matching.pump_motor import PumpMotorFigures
from virya_cad.calc.settling.draft import draft as first_pass
from virya_cad.checks.check import any_failed
from virya_cad.checks.matching import matching_checks
from virya_cad.design.load_schema import GroovedGenerator, TableLoad
from virya_cad.errors import DesignError
from virya_cad.sizing.draft import Draft
from virya_cad.sizing.family import Request
from virya_cad.sizing.rotor import SHAFT, Stopped

CORDS_MM = (6, 8, 10, 12, 15, 18, 20, 25)
HIGHER_RATIOS = (3.0, 3.5, 4.0)
GENERATOR_KEYS = (
    *("matching.battery_v", "wiring.phases", "wiring.connection"),
    *("buying.generator", "buying.generator_work", "buying.generator_shaft_mm"),
)
TO_BE_CHOSEN = "The generator is still to be chosen. Then give its sizes in [hub] and [bracket], and {}."
NO_LOAD = TO_BE_CHOSEN.format("add [matching]")
ASSUMED_LOAD = TO_BE_CHOSEN.format("its figures in [matching]: the load above rests on that section's defaults")


def with_load(draft: Draft, request: Request) -> tuple[Draft, str]:
    """And what is left for the user to do."""
    if request.has_own_generator:
        return draft, "Hold the hub's and the bracket's sheets against your generator before you cut."
    draft, left_to_do = _with_matching(draft, request)
    design = request.model.design
    if design.resistors.kind != "none":
        left_to_do += f" The [resistors] of {design.stem} are left out: they suit only its own generator and rotor."
    return draft, left_to_do


def _with_matching(draft: Draft, request: Request) -> tuple[Draft, str]:
    model = request.model
    design, load = model.design, model.design.matching
    if model.layout.drive:
        draft = _with_drive(draft, request)
    if isinstance(design.generator, GroovedGenerator):
        draft = _with_generator(draft, request, design.generator.poles)
    if isinstance(load, TableLoad):
        return _with_own_generator(draft, request)
    if load.kind == "none":
        return draft, NO_LOAD
    draft = draft.kept("matching.kind", load.kind)
    if load.kind == "pump":
        return draft, "The pump is still to be chosen: `virya calc` gives its speed and torque."
    if model.matching and isinstance(model.matching.load, PumpMotorFigures) and model.generator:
        return draft, "Check the stator's sizes against a real motor: they are scaled, and not from a catalogue."
    return draft, ASSUMED_LOAD


def with_kept_generator(draft: Draft, request: Request) -> Draft | None:
    """With the bought generator of the model and its shaft. None unless that has a table which holds for this rotor."""
    model, is_same = request.model, (request.scale, request.speed_scale) == (1, 1)
    load, values, why = model.design.matching, model.design.values(), f"the generator of {model.design.stem}"
    if (
        request.has_own_generator
        or not isinstance(load, TableLoad)
        or not (is_same or model.design.hub.kind == "dynamo")
    ):
        return None
    kept = draft.kept("rotor.sticking_torque_nm", model.rotor.sticking_torque_nm, why)
    kept = kept.kept("matching.kind", "table").sized("matching.table", load.table, "")
    for key in GENERATOR_KEYS:
        kept = kept if values[key] in (None, "star") else kept.kept(key, values[key], why)
    return kept.kept(SHAFT, values["buying.generator_shaft_mm"], why) if values["buying.generator_shaft_mm"] else kept


def _with_own_generator(draft: Draft, request: Request) -> tuple[Draft, str]:
    stem, kept = request.model.design.stem, with_kept_generator(draft, request)
    if kept is None:
        return draft, NO_LOAD
    if not any_failed(matching_checks(calculate(kept.design()))):
        return kept, f"It keeps the generator of {stem}."
    most = calculate(draft.design()).rotor.sticking_torque_nm
    return (
        draft,
        f"The generator of {stem} does not suit this rotor, which needs one that turns with {most:g} Nm. {NO_LOAD}",
    )


def _with_drive(draft: Draft, request: Request) -> Draft:
    old = request.model.transmission
    assert old
    reason = "no Polycord carries this rotor's torque"
    for ratio in (old.ratio, *(ratio for ratio in HIGHER_RATIOS if ratio > old.ratio)):
        for cord in CORDS_MM:
            # The allowable torque grows with the cord's cube; only cords that come near it are calculated.
            allowed = old.allowable_rotor_torque_nm * (cord / old.cord_diameter_mm) ** 3 * ratio / old.ratio
            if allowed < 0.7 * old.peak_rotor_torque_nm * request.torque_scale:
                continue
            trial = draft.sized(
                "transmission.cord_diameter_mm", float(cord), "the thinnest that carries the peak torque"
            )
            trial = trial.kept("transmission.ratio", ratio)
            try:
                found = _transmission(trial)
            except DesignError as error:
                reason = f"{error.key}: {error.problem}"
                continue
            if found and found.allowable_rotor_torque_nm >= found.peak_rotor_torque_nm:
                return trial
    raise Stopped(reason, 2)


def _transmission(draft: Draft) -> TransmissionFigures | None:
    found = first_pass(Ledger(draft.design()))
    gear = found.layout.gear
    return transmission_figures(found.ledger, gear, found.loaded, found.rotor) if gear else None


def _with_generator(draft: Draft, request: Request, old_poles: int) -> Draft:
    """Keeps the wind speed at which the generator gives its frequency."""
    wanted, reason = old_poles / request.speed_scale, ""
    pairs = [(slots + step, slots) for slots in range(12, 217, 12) for step in (-2, 2)]
    # Too many poles would overspeed the motor, so fewer are preferred.
    for poles, slots in sorted(pairs, key=lambda pair: max(wanted - pair[0], 4 * (pair[0] - wanted)))[:10]:
        trial = draft.sized("generator.poles", poles, "keeps the design wind of the family").sized(
            "generator.slots", slots, ""
        )
        try:
            first_pass(Ledger(trial.design()))
        except DesignError as error:
            reason = reason or f"{error.key}: {error.problem}"
        else:
            return trial
    raise Stopped(reason, 2)

"""From a diameter to a whole design that passes, and its file."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from virya_cad.assemblies.windmill import assemble
from virya_cad.calc.calculation import Calculation, calculate
from virya_cad.calc.rotor.sizes import RotorSizes
from virya_cad.calc.settling.loop import unmet
from virya_cad.checks.check import Check, any_failed
from virya_cad.checks.scope import use_of
from virya_cad.checks.verdicts import run_checks
from virya_cad.design.loading import load_design
from virya_cad.errors import BuildError, DesignError, NoDesignError
from virya_cad.sizing.blank import with_blank
from virya_cad.sizing.draft import Draft
from virya_cad.sizing.family import Request, family_draft, request_for
from virya_cad.sizing.head import with_head
from virya_cad.sizing.load import with_load
from virya_cad.sizing.rotor import Stopped, size_rotor_parts
from virya_cad.sizing.strengthening import stronger_rotors

# Chord and root radius, as multiples of the family's, in the order in which they are tried.
BLANKS = ((1, 1), (1, 1.3), (1.15, 1), (1, 1.7), (1.3, 1.3), (1, 2.3), (1.45, 1.7), (1.3, 2.8))
MOST_STRENGTHENED = 3  # so many of the strongest rotors are designed through, until one passes
STILL_STRONG_M_S, STILL_STRONG_YEARS = 25.0, 10.0  # ours
COME_WITH_WEIGHT = ("structure.resonance", "structure.yaw-friction")  # any strong rotor's head may have these
HEADING = """Sized by `virya new` in the family of {like}. It has not been built or tested.
What is not set here is "auto": `virya calc` lists those sizes, and `virya check` judges the whole."""
OPTIONS = {"rotor.diameter_mm": "--diameter", "rotor.blades": "--blades", "rotor.tip_speed_ratio": "--tip-speed-ratio"}


class Designed(NamedTuple):
    draft: Draft
    calculation: Calculation
    left_to_do: str


@dataclass(frozen=True)
class Sized:
    draft: Draft
    calculation: Calculation
    checks: list[Check]
    left_to_do: str


def size_windmill(
    path: Path, like: str, diameter_m: float | None = None, blades: int | None = None, ratio: float | None = None
) -> Sized:
    """Raises DesignError for a request that the family cannot take, and NoDesignError if nothing passes."""
    request = request_for(calculate(load_design(like)), diameter_m, blades, ratio)
    family = family_draft(request, str(path), path.stem)
    refuse_bad_options(family, request)
    try:
        return strengthened(family, request) or first_that_passes(family, request)
    except Stopped as limit:
        asked = f"{request.diameter_mm / 1000:g} m with {request.blades} blades at λ = {request.ratio:g}"
        cure = "Try a size, a number of blades or a tip speed ratio nearer to its own, or another family"
        raise NoDesignError(
            f"No windmill like {request.model.design.stem} passes at {asked}. The limit: {limit}. {cure}."
        ) from None


def first_that_passes(family: Draft, request: Request) -> Sized:
    """Raises the Stopped that came nearest."""
    stopped: list[Stopped] = []
    for draft, calculation, left_to_do in _best_first(family, request, stopped):
        checks = _checks(calculation, request)
        if not (failed := next((check for check in checks if check.status == "fail"), None)):
            return Sized(draft, calculation, checks, left_to_do)
        is_shaft = failed.id == "structure.shaft" and request.has_own_generator
        stopped.append(Stopped(f"{failed.id}: {failed.message.rstrip('.')}", 4, shaft_use=use_of(failed) * is_shaft))
        if is_shaft:
            raise stopped[-1]
    raise max(stopped, key=lambda error: error.progress)


def strengthened(family: Draft, request: Request, is_fit: Callable[[Sized], bool] = lambda _: True) -> Sized | None:
    """The one that stands most, of those that pass and are fit. None if there is none.

    One with a warning of its structure gives way to a weaker one without, if that is still strong.
    """
    warned: list[Sized] = []
    for reach in stronger_rotors(family, request)[:MOST_STRENGTHENED]:
        if warned and (reach.gust < STILL_STRONG_M_S or reach.life < STILL_STRONG_YEARS):
            break
        try:
            draft, calculation, left_to_do = _completed(reach.aimed(), reach.analysis.draft.layout.rotor, reach.request)
            sized = Sized(draft, calculation, _checks(calculation, request), left_to_do)
        except (Stopped, DesignError):
            continue
        if not any_failed(sized.checks) and is_fit(sized):
            if not any(map(_is_avoidable, sized.checks)):
                return sized
            warned.append(sized)
    return next(iter(warned), None)


def _is_avoidable(check: Check) -> bool:
    is_of_structure = check.id.startswith(("structure.", "fatigue.")) or check.id.endswith(".edge")
    return check.status == "warn" and is_of_structure and check.id not in COME_WITH_WEIGHT


def _checks(calculation: Calculation, request: Request) -> list[Check]:
    return run_checks(replace(calculation, tries_cures=not request.has_own_generator), assemble(calculation), None)


def refuse_existing(path: Path) -> None:
    if path.is_symlink() or path.exists():
        raise DesignError(str(path), "", "this file exists, and is never overwritten", "Give another name, or move it")


def file_text(sized: Sized, like: str) -> str:
    return sized.draft.text(HEADING.format(like=ascii(Path(like).name).strip("'")))


def write_new(path: Path, sized: Sized, like: str) -> None:
    content = file_text(sized, like).encode(errors="replace")
    try:
        file = path.open("xb")
    except OSError as error:
        refuse_existing(path)
        raise DesignError(str(path), "", f"it cannot be made ({error.strerror})", "Check the folder") from None
    try:
        with file:
            file.write(content)
    except OSError as error:
        path.unlink(missing_ok=True)
        raise BuildError(f"Could not write {path}: {error.strerror}.") from None


def refuse_bad_options(family: Draft, request: Request) -> None:
    if not 300 <= request.diameter_mm <= 20_000:
        metres = request.diameter_mm / 1000
        hint = f"It is in metres, so did you mean {metres / 1000:g}? " if 300 <= metres <= 20_000 else ""
        raise DesignError("--diameter", "", f"{metres:g} is out of range", f"{hint}Give 0.3 to 20")
    try:
        family.kept("blade.root_radius_mm", 100).design()
    except DesignError as error:
        raise DesignError(OPTIONS.get(error.key, error.key), "", error.problem, error.cure) from None
    holes = getattr(request.model.design.hub, "flange_holes", None)
    if holes and not request.has_own_generator and (holes % request.blades or holes < 3 * request.blades):
        suited = " or ".join(str(count) for count in range(2, holes // 3 + 1) if holes % count == 0)
        problem = f"the dynamo's {holes} holes cannot be shared among {request.blades} blades"
        raise DesignError("--blades", "", problem, f"Give {suited}")


def _best_first(family: Draft, request: Request, stopped: list[Stopped]) -> Iterator[Designed]:
    """Those that clear every verdict on the structure, and then those that come nearest. Refusals go to `stopped`."""
    others: list[Designed] = []
    widest = 0.0
    for wider, further in BLANKS:
        if wider <= widest:  # only a wider blade can clear what the other sizes could not
            continue
        try:
            designed = _designed(with_blank(family, request, wider, further), request)
        except Stopped as error:
            if error.shaft_use:  # another blank is no lighter
                raise
            stopped.append(error)
        except DesignError as error:
            stopped.append(Stopped(f"{error.key}: {error.problem}", 0.02))
        else:
            if unmet(designed.calculation.analysis) and not request.has_own_generator:
                others.append(designed)
                widest = wider
            else:
                yield designed
    yield from sorted(others, key=lambda each: unmet(each.calculation.analysis))


def _designed(draft: Draft, request: Request) -> Designed:
    draft, trial = size_rotor_parts(draft, request)
    return _completed(draft, trial.sizes, request)


def _completed(draft: Draft, sizes: RotorSizes, request: Request) -> Designed:
    """From the rotor on."""
    angles, why = sizes.angles, "the best fit to the theoretical angles"
    draft = draft.sized("blade.tip_angle_deg", angles.tip_deg, why)
    if getattr(request.model.design.blade, "twisted", False):
        draft = draft.sized("blade.root_angle_deg", angles.root_deg, "")
    draft, left_to_do = with_load(draft, request)
    return Designed(*with_head(draft, request), left_to_do)

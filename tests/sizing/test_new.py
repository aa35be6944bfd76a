import math
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from click.testing import CliRunner
from published import calculated

from virya_cad import calculate, load_design
from virya_cad.assemblies.windmill import assemble
from virya_cad.checks.verdicts import run_checks
from virya_cad.cli import virya
from virya_cad.design.loading import built_in_names
from virya_cad.sizing.blank import with_blank
from virya_cad.sizing.family import family_draft, request_for
from virya_cad.sizing.rotor import size_rotor_parts
from virya_cad.sizing.windmill import size_windmill

BLADES = {"virya-0.98": (2, 3, 6), "virya-1.5": (2,)}
# No stock size clears every warning of these: two hollow blades, six on one slotted nut, and two wooden ones of 7 m.
AT_THEIR_LIMIT = {*(("virya-7", scale, blades) for scale in (0.6, 1.4) for blades in (2, 6)), ("virya-5", 1.4, 2)}


def new(*arguments):
    return CliRunner().invoke(virya, ["new", *map(str, arguments)])


def failed(calculation):
    return [check.id for check in run_checks(calculation, assemble(calculation), None) if check.status == "fail"]


def test_the_file_holds_what_was_asked_for_and_passes(tmp_path):
    path = tmp_path / "mill.toml"
    run = new(path, "--like", "virya-3.4", "--diameter", 2.6, "--blades", 4, "--tip-speed-ratio", 3.5)
    assert run.exit_code == 0 and "The blades may bend in gusts over" in run.output
    table = tomllib.loads(path.read_text("utf-8"))
    assert table["rotor"] == {"diameter_mm": 2600, "blades": 4, "tip_speed_ratio": 3.5}
    calculation = calculate(load_design(path))
    assert failed(calculation) == []
    inflow = 2 / 3 * math.atan(1 / (0.75 * 3.5))
    lift = 8 * math.pi * 0.975 * (1 - math.cos(inflow)) / (4 * calculation.rotor.chord_m)
    assert 0.7 / 1.3 < lift < 1.05  # the chord may be 30 % wider, for the storm
    assert calculation.vane.normal_coefficient == pytest.approx(1.3, abs=0.03)
    sources = {size.key: size.source for size in calculation.sizes}
    assert (sources["rotor.diameter_mm"], sources["spoke.width_mm"]) == ("user", "assumed")


@pytest.mark.sweep
@pytest.mark.parametrize("name", built_in_names())
@pytest.mark.parametrize("scale", [0.6, 1.4])
def test_each_family_works_over_its_range(name, scale):
    # A bicycle dynamo's axle carries no rotor that is much larger than the family's own.
    scale = min(scale, 1.05) if calculated(name).design.hub.kind == "dynamo" else scale
    diameter = round(scale * calculated(name).rotor.diameter_m, 2)
    for blades in BLADES.get(name, (2, 3, 4, 5, 6)):
        sized = size_windmill(Path("mill.toml"), name, diameter, blades)
        assert (sized.calculation.rotor.diameter_m, sized.calculation.rotor.blades) == (diameter, blades)
        assert not [c.id for c in sized.checks if c.status != "pass" and c.id.startswith(("strength", "clear", "vane"))]
        doubts = (c.id for c in sized.checks if c.status != "pass")
        warned = {id for id in doubts if id.startswith(("structure", "fatigue")) or id.endswith(".edge")}
        # A strong rotor's head may be so heavy that it sticks in a light wind.
        assert warned <= {"structure.resonance", "structure.yaw-friction"} or (name, scale, blades) in AT_THEIR_LIMIT


@pytest.mark.parametrize(
    "name", ["virya-5", *(pytest.param(name, marks=pytest.mark.sweep) for name in ("virya-3.4", "virya-7"))]
)
def test_the_large_families_are_strengthened_to_25_m_s_and_ten_years_and_say_what_they_miss(name):
    sized = size_windmill(Path("mill.toml"), name)
    storm, checks = sized.calculation.storm, {check.id: check for check in sized.checks}
    assert 25 <= storm.rotor_running_m_s < 42 and storm.life_years >= 10 and storm.support_m_s >= 42
    assert "`virya new` found no stronger rotor" in checks["storm.rotor-running"].message
    assert "the most that this family reaches, of 42" in sized.draft.text("")
    assert sized.calculation.matching.yearly_energy_kwh > 0.9 * calculated(name).matching.yearly_energy_kwh


def test_it_stops_at_the_survival_wind_of_a_sheltered_site_and_keeps_a_ratio_that_was_given(tmp_path):
    (tmp_path / "like.toml").write_text('extends = "virya-5"\nsite.survival_wind_m_s = 30')
    found = size_windmill(Path("mill.toml"), str(tmp_path / "like.toml"), 3, ratio=7).calculation
    assert 30 <= found.storm.rotor_running_m_s < 38 and found.storm.life_years >= 20
    assert (found.rotor.tip_speed_ratio, found.design.loads.rotor_gust_m_s) == (7, 30)


def test_a_generator_that_is_kept_keeps_its_shaft():
    sized = size_windmill(Path("mill.toml"), "virya-1.5")
    assert "keeps the generator" in sized.left_to_do and sized.calculation.layout.rotor.hub.shaft == 14


def by_the_reports_method(name):
    request = request_for(calculated(name), None, None, None)
    return size_rotor_parts(with_blank(family_draft(request, "mill.toml", "mill"), request, 1, 1), request)[1].sizes


@pytest.mark.parametrize(
    ("name", "chord", "angle", "modulus"),
    [
        ("virya-0.98", 0.154, 12, 78 * 2**2),
        ("virya-1.5", 0.1643, 9, 166.6 * 2**2),
        ("virya-3.4", 0.205, 8.5, 60 * 10**2),
        ("virya-5", 0.24, 6, 120 * 10**2),
        ("virya-7", 0.24, 6.5, 120 * 15**2),
    ],
)
def test_before_it_is_strengthened_a_built_ins_rotor_lands_near_its_report(name, chord, angle, modulus):
    found = by_the_reports_method(name)
    assert found.blade.chord / 1000 == pytest.approx(chord, rel=0.01)
    assert found.angles.tip_deg == pytest.approx(angle, abs=0.5)
    assert 0.6 < found.bar.width * found.bar.thickness**2 / modulus < 1.3


def test_a_hollow_vane_that_would_jam_under_its_stops_gives_way_to_a_solid_one():
    calculation = size_windmill(Path("mill.toml"), "virya-7", 4.8).calculation
    assert calculation.design.vane.kind == "solid" and 80 <= calculation.vane.swing_deg <= 90


@pytest.mark.sweep
def test_the_output_tells_what_the_file_keeps_of_the_load(tmp_path):
    run = new(tmp_path / "mill.toml", "--like", "virya-7")
    table = tomllib.loads((tmp_path / "mill.toml").read_text("utf-8"))
    assert table["matching"] == {"kind": "inverter"} and "add [matching]" not in run.output
    assert "resistors" not in table and "[resistors] of virya-7 are left out" in run.output


def test_a_file_is_never_overwritten(tmp_path):
    path = tmp_path / "mill.toml"
    path.write_text("mine")
    run = new(path, "--like", "virya-5")
    assert (run.exit_code, path.read_text()) == (2, "mine") and "never overwritten" in run.output


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (("virya-1.5", "--blades", 3), 2, "one strip"),
        (("virya-0.98", "--blades", 4), 2, "2 or 3 or 6"),
        (("virya-5", "--diameter", 2600), 2, "did you mean 2.6? Give"),
        (("virya-5", "--diameter", "4,5"), 2, "--diameter: 4,5 has a decimal comma. Write 4.5"),
        (("virya-5", "--tip-speed-ratio", "6,5"), 2, "decimal comma"),
        (("virya-5", "--diameter", "nan"), 2, "--diameter"),
        (("virya-5", "--blades", 0), 2, "--blades"),
        (("virya-5", "--tip-speed-ratio", 0), 2, "--tip-speed-ratio"),
        (("virya-5", "--blades", 6, "--tip-speed-ratio", 9), 1, "The limit: "),
    ],
)
def test_what_cannot_be_sized_is_explained_and_leaves_no_file(tmp_path, arguments, status, words):
    run = new(tmp_path / "mill.toml", "--like", *arguments)
    assert (run.exit_code, list(tmp_path.iterdir())) == (status, []) and words in run.output


def test_it_loads_no_kernel_and_keeps_any_file_name(tmp_path):
    path = tmp_path / "Μύλος #1 'x'.toml"
    script = (
        "import sys; from virya_cad.cli import virya; virya(sys.argv[1:], standalone_mode=False); "
        "assert not {'cadquery', 'OCP'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, "new", path, "--like", "VIRYA-0.98"], check=True, capture_output=True)
    assert load_design(path).name == "Μύλος #1 'x'"


def test_the_design_that_was_judged_has_the_sizes_and_sources_of_its_file(tmp_path):
    path = tmp_path / "mill.toml"
    sized = size_windmill(path, "virya-7", 6)
    path.write_text(sized.draft.text(""), "utf-8")
    both = sized.calculation, calculate(load_design(path))
    judged, read = ({size.key: size.value for size in each.sizes} for each in both)
    assert judged == read
    judged, read = ({key: source.kind for key, source in each.design.sources.items()} for each in both)
    assert judged == read and judged["spoke.width_mm"] == "assumed"

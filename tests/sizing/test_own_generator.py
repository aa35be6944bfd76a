import json
import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from virya_cad import calculate, load_design
from virya_cad.assemblies.windmill import assemble
from virya_cad.checks.verdicts import run_checks
from virya_cad.cli import virya

ROOT = Path(__file__).parents[2]
EXAMPLE = (ROOT / "examples/generator.toml").read_text("utf-8")
BARE = '[matching]\nkind = "battery"\nbattery_v = 52\nvolts_per_rpm = 0.24\nresistance_ohm = 1.5\n'
BARE += "[hub]\nshaft_diameter_mm = {}\n"


@pytest.fixture
def new(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(generator, *more, like="virya-5", file="mill.toml"):
        Path("generator.toml").write_text(generator, "utf-8")
        return CliRunner().invoke(virya, ["new", file, "--like", like, "--generator", "generator.toml", *more])

    return run


def doubts(file):
    calculation = calculate(load_design(file))
    checks = run_checks(calculation, assemble(calculation), None)
    groups = ("matching", "strength", "fatigue", "structure")
    return calculation, [c.id for c in checks if c.status == "fail" or (c.status == "warn" and c.id.startswith(groups))]


def test_the_guides_example_runs_from_a_generator_to_cutting_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("generator.toml").write_text(EXAMPLE, "utf-8")
    section = (ROOT / "docs/guide.md").read_text("utf-8").partition("## From a generator that you own")[2]
    results = [
        CliRunner().invoke(virya, shlex.split(line)) for line in re.findall(r"^virya (.*)$", section, re.MULTILINE)
    ]
    assert [result.exit_code for result in results] == [0, 0, 0]
    chosen = next(line for line in results[0].stdout.splitlines() if line.endswith("chosen"))
    assert chosen in section and results[0].stdout.count("less energy") >= 2
    parts = {part["id"]: part for part in json.loads(Path("out/mill/manifest.json").read_text())["parts"]}
    assert Path("out/mill", parts["bracket"]["dxf"]).is_file() and "24" in parts["hub"]["sizes"]["diameters"].split(
        ", "
    )
    calculation, warned = doubts("mill.toml")
    xs, ys = zip(*calculation.layout.head.bracket.holes, strict=True)
    assert (max(xs) - min(xs), max(ys) - min(ys), warned) == (pytest.approx(100), 140, [])


@pytest.mark.sweep
def test_no_neighbour_that_passes_gives_more(new):
    assert new(EXAMPLE).exit_code == 0
    best = doubts("mill.toml")[0]
    for at, (wider, faster) in enumerate(((1.12, 1), (0.9, 1), (1, 0.85))):
        size = [
            "--diameter",
            f"{wider * best.rotor.diameter_m:.2f}",
            "--tip-speed-ratio",
            f"{faster * best.rotor.tip_speed_ratio:.2f}",
        ]
        if new(EXAMPLE, *size, file=f"{at}.toml").exit_code == 0:
            other, warned = doubts(f"{at}.toml")
            assert warned or other.matching.yearly_energy_kwh < 1.02 * best.matching.yearly_energy_kwh


@pytest.mark.sweep
def test_a_flange_a_bench_file_and_a_log_go_into_a_file_that_needs_no_other(new):
    Path("bench.csv").write_text("rpm,V,A\n" + "\n".join(f"{n},52,{(0.24 * n - 53.4) / 1.5}" for n in (250, 300, 350)))
    Path("mast.csv").write_text("time,speed\n2025-01-01 00:00,3\n2025-01-01 01:00,5\n")
    text = (
        '[matching]\nkind = "battery"\ntable = "bench.csv"\n[hub]\nshaft_diameter_mm = "1-1/4 in"\n[bracket]\n'
        'housing_diameter_mm = 260\ncollar_mm = 120\nbolt_circle_mm = 95\nbolts = 6\nbolt = "M10"\n'
        '[site]\nwind_log = "mast.csv"\naltitude_m = 2000\n'
    )
    result = new(text, like="virya-1.5")
    assert result.exit_code == 0 and "too short" in result.stderr
    Path("bench.csv").unlink(), Path("mast.csv").unlink()
    found = doubts("mill.toml")[0]
    assert (found.layout.head.bracket.kind, len(found.layout.head.bracket.holes), found.layout.rotor.hub.shaft) == (
        "flange",
        6,
        31.75,
    )
    assert (found.matching.mean_wind_speed_m_s, found.model.air_density) == (4, pytest.approx(1.007, abs=1e-3))


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        (BARE.format(8), 1, "shaft of 8 mm is too weak for any rotor"),
        (BARE.format(28).replace("0.24", "0.002"), 1, "hardly load"),
        (BARE.format(28).replace("resistance_ohm = 1.5\n", ""), 2, "generator.toml: matching.resistance_ohm"),
        (BARE.format('"thick"'), 2, "generator.toml, line 7: hub.shaft_diameter_mm"),
        (BARE.partition("[hub]")[0], 2, "hub.shaft_diameter_mm"),
        (BARE.format(28) + "[rotor]\ndiameter_mm = 3000", 2, "line 9: rotor.diameter_mm"),
    ],
    ids=range(6),
)
def test_a_generator_that_will_not_do_is_told_why(new, text, status, words):
    result = new(text)
    assert (result.exit_code, words in result.stderr, Path("mill.toml").exists()) == (status, True, False), (
        result.stderr
    )

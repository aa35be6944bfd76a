"""`virya simulate` as a user meets it."""

import json
import shutil

import numpy as np
import pypdfium2
import pytest
from click.testing import CliRunner
from simulations import OPENFAST

from virya_cad.cli import virya
from virya_cad.report.simulation import peak_rows
from virya_cad.simulation import motion

KEYS = ("yaw_deg", "yaw_rate_rad_s", "speed_rpm", "thrust_n", "flap_moment_nm", "tip_deflection_m")
TABLE, PLOTS = "virya-0.98-simulation.csv", "virya-0.98-simulation.pdf"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(OPENFAST / "wind-12.csv", "wind.csv")
    (tmp_path / "short.csv").write_text("t,u\n0,5\n20,5\n")
    (tmp_path / "long.csv").write_text("t,u\n0,5\n90000,5\n")


def simulate(flags):
    return CliRunner().invoke(virya, ["simulate", "virya-0.98", *flags.split()])


def text_of(path):
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)).split())


def test_the_json_sums_up_the_csv_after_20_s_and_the_same_seed_gives_the_same_bytes(tmp_path):
    found = json.loads(simulate("--wind 6 --seconds 30 --seed 4 --json -o a").stdout)
    table = np.genfromtxt(f"a/{TABLE}", delimiter=",", names=True)
    for key in KEYS:
        values = table[key][table["time_s"] >= 20]
        assert found[key] == pytest.approx({"min": values.min(), "mean": values.mean(), "max": values.max()}, 1e-4)
    assert table["time_s"][[0, -1]].tolist() == [0, 30] and not table["is_void"].any()
    assert found["settings"]["seed"] == 4 and found["gave_way"] is None and not found["blew_up"]
    assert "Rainflow spectrum" in text_of(f"a/{PLOTS}") and "void" not in text_of(f"a/{PLOTS}")
    before = {path.name: path.read_bytes() for path in (tmp_path / "a").iterdir()}
    assert "The rotor held" in simulate("--wind 6 --seconds 30 --seed 4 -o a").stdout
    assert {path.name: path.read_bytes() for path in (tmp_path / "a").iterdir()} == before and len(before) == 2


def test_the_defaults_are_stated():
    said = simulate("").stdout
    assert "for 600 s" in said and "seed 1" in said and "rated wind" in said
    assert json.loads(simulate("--series wind.csv --json").stdout)["to_s"] == 150


def test_held_values_and_a_setting_reach_the_run():
    flags = "--steady --wind 8 --seconds 21 --hold-yaw -10 --hold-rpm 500 --json --set air.density_kg_m3="
    thick, thin = (json.loads(simulate(f"{flags}{density}").stdout) for density in (1.2, 0.9))
    assert list(thick["yaw_deg"].values()) == pytest.approx([-10] * 3)
    assert list(thick["speed_rpm"].values()) == pytest.approx([500] * 3)
    assert thin["thrust_n"]["mean"] / thick["thrust_n"]["mean"] == pytest.approx(0.75, rel=0.05)


def test_a_run_that_blows_up_says_so_everywhere_and_gives_only_numbers():
    flags = "--wind 70 --state no-load --seconds 60"
    found, said = json.loads(simulate(f"{flags} --json").stdout), simulate(f"{flags} -o .")
    table = np.loadtxt(TABLE, delimiter=",", skiprows=1)
    assert (
        found["blew_up"] and found["gave_way"]["time_s"] == pytest.approx(found["void_from_s"]) and found["to_s"] < 60
    )
    assert all(np.isfinite(list(found[key].values())).all() for key in KEYS) and np.isfinite(table).all()
    assert table[table[:, -1] == 1, 0].min() == found["void_from_s"]
    for text in (said.stdout, text_of(PLOTS)):
        assert "This run is void" in text and "gives way" in text and "blew up" in text
    assert said.exit_code == 0


def test_a_calm_is_plotted_too():
    assert simulate("--steady --wind 0 --seconds 20.001 -o .").exit_code == 0
    assert "no cycles to count" in text_of(PLOTS)


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--wind -3", "--wind: -3 is out of range"),
        ("--wind 0", "from 1 to 70"),
        ("--wind nan", "is not a number"),
        ("--wind 9,5", "9.5"),
        ("--seconds 20", "more than 20"),
        ("--seconds inf", "at most 3600"),
        ("--seed 1.5", "whole number"),
        ("--hold-yaw 120", "--hold-yaw"),
        ("--hold-rpm -1", "--hold-rpm"),
        ("--state stopped --hold-rpm 200", "Leave out --hold-rpm or --state stopped"),
        ("--state no-load --hold-rpm 200", "Leave out --hold-rpm or --state no-load"),
        ("--series wind.csv --wind 9", "Leave out --wind or --series"),
        ("--series wind.csv --steady", "Leave out --steady or --series"),
        ("--series wind.csv --seconds 151", "wind.csv: --seconds: 151 s is longer than the series. Give at most 150"),
        ("--series short.csv", "short.csv: time_s: the series lasts 20 s"),
        ("--series long.csv", "Check that its times are in seconds"),
        ("--series none.csv", "none.csv: --series: there is no such file"),
        ("-o wind.csv/inner", "wind.csv: -o: this is not a folder"),
    ],
)
def test_bad_flags_are_refused_with_their_cure(flags, said):
    result = simulate(flags)
    assert result.exit_code == 2 and said in result.stderr and result.stdout == ""


@pytest.mark.parametrize("name", [TABLE, PLOTS])
def test_a_file_of_the_user_s_is_not_overwritten(tmp_path, name):
    (tmp_path / name).write_text("mine")
    result = simulate("--seconds 21 -o .")
    assert result.exit_code == 2 and "is in the way" in result.stderr and (tmp_path / name).read_text() == "mine"
    assert [path.name for path in tmp_path.glob("*simulation*")] == [name]


def test_a_plot_keeps_the_peaks_of_a_long_record():
    values = np.random.default_rng(1).normal(size=60_001)
    rows = peak_rows(values)
    assert len(rows) <= 1400 and {values.argmin(), values.argmax()} <= set(rows)


def test_code_that_numba_can_keep_nowhere_is_compiled_all_the_same():
    homeless = eval("lambda x: 2 * x")  # it has no file, beside which a cache could lie
    assert motion.compiled(homeless)(21) == 42

import io
import time
import zipfile

import numpy as np
import pytest

from virya_cad import DesignError
from virya_cad.checks.check import any_failed
from virya_cad.checks.cures import offered
from virya_cad.export.manifest.options import Options
from virya_cad.studio import starting
from virya_cad.studio.downloads import files_of, part_file
from virya_cad.studio.folder import Folder
from virya_cad.studio.kernel import WarmKernel
from virya_cad.studio.page.plots import energy, plots
from virya_cad.studio.session import Session

MILL = b'# mine\r\nextends = "virya-0.98"\r\n'
TABLE = b"rpm,shaft power,electrical power\n0,0,0\n300,10,5\n900,30,9\n"


@pytest.fixture(scope="module")
def kernel():
    yield (warm := WarmKernel())
    warm.close()


@pytest.fixture
def session(tmp_path, kernel):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/mill.toml").write_bytes(MILL)
    found = Session(Folder(tmp_path / "in"), kernel)
    found.open("mill.toml")
    yield found
    found.results.cancel()


def verdict_of(session):
    session.results.wait()
    assert session.refusal is None and session.results.verdict.document == session.document
    return session.results.verdict


def test_saving_keeps_comments_and_line_ends_and_never_overwrites_a_changed_file(session):
    path = session.document.path
    session.edit({"blade.thickness_mm": 2})
    assert not session.is_saved and path.read_bytes() == MILL
    session.save("mill.toml")
    assert session.is_saved and path.read_bytes() == MILL + b"\r\n[blade]\r\nthickness_mm = 2\r\n"
    path.write_bytes(b"# another's")
    session.edit({"blade.thickness_mm": 3})
    with pytest.raises(DesignError, match="changed it meanwhile"):
        session.save("mill.toml")
    session.save("second")
    with pytest.raises(DesignError, match="another file has this name"):
        session.save("mill")
    assert path.read_bytes() == b"# another's" and "= 3" in path.with_name("second.toml").read_text()
    assert sorted(each.name for each in path.parent.iterdir()) == ["mill.toml", "second.toml"]


@pytest.mark.parametrize("name", ["../out.toml", "..\\out.toml", "", "..", "a/b", "link.toml", "x" * 300, "nul.toml"])
def test_it_saves_nowhere_but_in_its_folder(session, tmp_path, name):
    (tmp_path / "in/link.toml").symlink_to(tmp_path / "out.toml")
    with pytest.raises(DesignError):
        session.save(name)
    assert [each.name for each in tmp_path.iterdir()] == ["in"]


@pytest.mark.parametrize("key", ["extends", "matching.table", "site.wind_log"])
@pytest.mark.parametrize("path", ["../outer", "..\\outer", "{}/outer", "link", "../absent"])
def test_an_uploaded_design_reads_nothing_outside_the_folder(session, tmp_path, key, path):
    (tmp_path / "outer").write_bytes(MILL if key == "extends" else TABLE)
    (tmp_path / "in/link").symlink_to(tmp_path / "outer")
    text = "extends = 'virya-0.98'\n" * (key != "extends") + f"{key} = '{path.format(tmp_path)}'"
    session.begin(starting.from_upload(session.folder, "theirs.toml", text.encode()))
    session.results.wait()
    assert (session.refusal.key, "outside the studio's folder" in session.refusal.problem) == (key, True)


def test_an_uploaded_table_overwrites_nothing(session, tmp_path):
    (tmp_path / "in/bench.csv").write_bytes(b"theirs")
    for _ in range(2):
        session.take_table("matching.table", "bench.csv", TABLE)
    assert (
        session.document.own["matching.table"] == "bench-2.csv"
        and (tmp_path / "in/bench.csv").read_bytes() == b"theirs"
    )
    assert session.document.design().matching.table[-1] == [900, 30, 9]


def test_a_bad_value_is_kept_and_undo_goes_back_a_field_at_a_time(session):
    first = verdict_of(session)
    for typed in (9, 99, "99x"):
        session.edit({"rotor.diameter_mm": typed}, typing_in="rotor.diameter_mm")
    session.results.wait()
    assert session.refusal.key == "rotor.diameter_mm" and '"99x"' in session.document.text
    assert session.results.verdict is first and session.results.model.document != session.document
    session.undo()
    assert session.document == first.document and session.is_saved
    session.redo()
    assert '"99x"' in session.document.text


def test_what_is_typed_and_taken_back_or_put_aside_by_a_kind_stays_assumed(session):
    text = 'extends = "virya-1.5"\ntower.height_mm = 5000\n[assumed]\n"a guess" = ["tower.height_mm"]\n'
    session.begin(first := starting.from_upload(session.folder, "guess.toml", text.encode()))
    for settings in ({"tower.height_mm": 500}, {}, {"tower.height_mm": 50}, {"tower.height_mm": 5000}):
        session.edit(settings, typing_in="tower.height_mm")
    assert session.document == first and len(session.history.past) == 1
    session.edit({"tower.kind": "lattice"})
    assert "tower.height_mm" not in session.document.own
    session.edit({"tower.kind": "pipe"})
    design = session.document.design()
    assert (design.tower.height_mm, design.sources["tower.height_mm"]) == (5000, ("assumed", "a guess"))


def test_a_table_that_cannot_be_read_changes_nothing(session):
    session.edit({"site.mean_wind_m_s": 7})
    before = session.document
    with pytest.raises(DesignError, match=r"bad\.csv"):
        session.take_table("site.wind_log", "bad.csv", b"hello\nworld")
    assert session.document == before and [each.name for each in session.folder.root.iterdir()] == ["mill.toml"]


def test_each_failed_check_has_a_field_and_a_cure_that_works(session):
    session.edit({"spoke.thickness_mm": 1})
    verdict = verdict_of(session)
    failed = [check for check in verdict.checks if check.status == "fail"]
    assert len(failed) > 2 and all(verdict.keys_for(check) and verdict.cures[check.id] for check in failed)
    assert 'polyline class="saved"' in plots(verdict.calculation, session.results.saved.calculation)
    session.edit(verdict.cures[failed[0].id][0])
    assert not any_failed(check for check in verdict_of(session).checks if check.id == failed[0].id)


def test_cures_are_read_from_a_message():
    assert offered('Low. This cures it: a.b = [[1, 2.5]] with c.d = "auto".') == [{"a.b": [[1, 2.5]], "c.d": "auto"}]
    assert offered("Either of these cures it: a.b = 500 (50 more); c.d = 6 (1 more).") == [{"a.b": 500}, {"c.d": 6}]
    assert offered("This cures it: a.b = 15.") == [{"a.b": 15}] and offered("Set a.b = 3.") == []


@pytest.mark.sweep
def test_a_crash_of_the_kernel_loses_no_edit(session, kernel):
    verdict_of(session)
    kernel.use(lambda process: process._process.kill())
    session.edit({"blade.corner_radius_mm": 9})
    assert verdict_of(session).on_solids and session.results.model.document == session.document


def test_the_scene_swings_the_vane_as_the_calculation_does(session):
    calculation, scene = verdict_of(session).calculation, session.results.model.scene

    def corner(swing):
        x, y, z = calculation.layout.head.vane_blade(swing).apply((100, 100, 0)) / 1000
        return np.array([x, z + calculation.layout.head_height / 1000, -y]) - scene["hinge"]["at"]

    axis, start, turn = np.array(scene["hinge"]["axis"]), corner(0), np.radians(40)
    turned = start * np.cos(turn) + np.cross(axis, start) * np.sin(turn) + axis * (axis @ start) * (1 - np.cos(turn))
    assert turned == pytest.approx(corner(40), abs=1e-9)
    assert scene["axis"][0] > 0.9  # downwind
    assert scene["shape"][0] == 0 and scene["shape"][-1] == pytest.approx(1) and scene["shape"][16] < 0.5
    assert energy(calculation).dot[1] == pytest.approx(calculation.matching.yearly_energy_kwh)


@pytest.mark.sweep
def test_the_pack_and_a_parts_files_are_those_of_a_build_after_edits_and_a_cancel(session, built, kernel):
    session.edit({"rotor.diameter_mm": 1000})
    verdict_of(session)
    session.packer.start(session.document, Options())
    while not session.packer.pack.share:
        time.sleep(0.02)
    session.packer.cancel()
    session.begin(starting.from_built_in(session.folder, "virya-0.98"))
    verdict, folder = verdict_of(session), built("virya-0.98")
    blade = next(part for part, _ in verdict.assembly.quantities() if part.id == "blade")
    for ending in files_of(blade).keys() - {"-sheet.pdf"}:
        content = part_file(blade, ending, verdict, session.results.model, kernel)
        assert content == (folder / f"parts/blade{ending}").read_bytes()
    session.packer.start(session.document, Options())
    session.packer.wait()
    packed = zipfile.ZipFile(io.BytesIO(session.packer.pack.content))
    files = {path.relative_to(folder.parent).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    assert set(packed.namelist()) == set(files)
    assert [name for name, path in files.items() if packed.read(name) != path.read_bytes()] == []
    assert [each.name for each in session.folder.root.iterdir()] == ["mill.toml"]


def test_three_numbers_give_the_file_of_virya_new(session, tmp_path):
    from click.testing import CliRunner

    from virya_cad.cli import virya

    sized = starting.from_numbers(session.folder, "virya-0.98", "3 ft", "", "")
    CliRunner().invoke(virya, ["new", str(tmp_path / "mill-2.toml"), "--like", "virya-0.98", "--diameter", "0.9144"])
    assert sized.document.text == (tmp_path / "mill-2.toml").read_text()
    with pytest.raises(DesignError, match="Blades"):
        starting.from_numbers(session.folder, "virya-0.98", "1", "2.5", "")

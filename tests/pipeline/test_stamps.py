"""Every file of a failed build says so, and no file of a good one."""

import csv
import json
import struct

import cadquery
import ezdxf
import pytest
import trimesh

from virya_cad import build, calculate, load_design
from virya_cad.export.manifest.options import Options
from virya_cad.pipeline.kernel_process import KernelProcess
from virya_cad.pipeline.outputs import write_outputs
from virya_cad.pipeline.progress import Progress

STAMP = "NOT FIT FOR MANUFACTURE"
THIN_SPOKE = {"spoke.thickness_mm": 4}


def cutting_files(folder):
    return [*folder.glob("parts/*.dxf"), *folder.glob("nesting/*.dxf")]


def texts(file):
    return [text.dxf.text for text in ezdxf.readfile(file).modelspace().query("TEXT MTEXT")]


def rows(file):
    with open(file, encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream))


@pytest.mark.parametrize("options", [{"kerf_mm": 0.2, "nest": "laser"}, {"r12": True}, {"loose": True}])
@pytest.mark.sweep
def test_cutting_files_and_lists_of_a_failed_build_are_stamped(tmp_path, options):
    result = build(load_design("virya-3.4", THIN_SPOKE), tmp_path, only="dxf", **options)
    assert not result.passed and len(cutting_files(result.folder)) > 30
    for file in cutting_files(result.folder):
        document = ezdxf.readfile(file)
        (text,) = document.modelspace().query("TEXT")
        size = max(high - low for low, high in zip(document.header["$EXTMIN"], document.header["$EXTMAX"], strict=True))
        assert text.dxf.text == STAMP and text.dxf.layer != "CUT" and text.dxf.height > size / 30, file.name
        assert not document.audit().has_errors
    for file in ("bom.csv", "nesting/cut-list.csv"):
        header, first, *_ = rows(result.folder / file)
        assert "quantity" in header and first[0] == STAMP and len(first) == len(header)


def test_mending_the_design_takes_every_stamp_away(tmp_path):
    build(load_design("virya-3.4", THIN_SPOKE), tmp_path, only="dxf")
    folder = build("virya-3.4", tmp_path, only="dxf").folder
    assert [file for file in cutting_files(folder) if texts(file)] == []
    assert [file for file in folder.rglob("*.*") if b"FIT FOR" in file.read_bytes()] == []


def test_a_good_builds_solids_are_not_stamped(built):
    files = [file for ending in ("step", "stl", "glb") for file in built("virya-3.4").rglob(f"*.{ending}")]
    assert files and [file for file in files if STAMP.encode() in file.read_bytes()] == []


def test_a_fault_that_only_the_solids_show_stamps_every_kind_and_outlasts_a_build_without_them(frame, tmp_path):
    calculation, folder = calculate(load_design("virya-0.98")), tmp_path / "frame"
    with KernelProcess() as kernel:
        write_outputs(folder, calculation, frame, frozenset({"dxf", "step", "mesh"}), Options(), kernel, Progress())
    step, stl, glb = (folder / path for path in ("parts/plate.step", "parts/plate.stl", "assemblies/frame.glb"))
    assert all(STAMP in file.read_text().partition("ENDSEC")[0] for file in folder.rglob("*.step"))
    assert all(STAMP.encode() in file.read_bytes()[:80] for file in folder.rglob("*.stl"))
    assert cadquery.importers.importStep(str(step)).val().Volume() == pytest.approx(8000)
    assert trimesh.load_mesh(stl).volume == pytest.approx(8000)
    (length,) = struct.unpack_from("<I", glb.read_bytes(), 12)
    assert json.loads(glb.read_bytes()[20 : 20 + length])["scenes"][0]["extras"]["warning"] == STAMP
    assert texts(folder / "parts/plate.dxf") == [STAMP] and rows(folder / "bom.csv")[1][0] == STAMP

    write_outputs(folder, calculation, frame, frozenset({"dxf"}), Options(), None, Progress())
    assert texts(folder / "parts/plate.dxf") == [STAMP] and step.exists()
    assert not json.loads((folder / "manifest.json").read_bytes())["passed"]

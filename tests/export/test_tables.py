import csv
import io
import json
import math
from dataclasses import replace

import pytest

from virya_cad import load_design
from virya_cad.assemblies.assembly import Placed
from virya_cad.checks.check import at_most
from virya_cad.export.bom import bom_csv
from virya_cad.export.json_text import json_text
from virya_cad.export.manifest import earlier_build, manifest_json


def rows(assembly):
    return {row["id"]: row for row in csv.DictReader(io.StringIO(bom_csv(assembly).decode("utf-8-sig")))}


def with_post(frame, **changes):
    return replace(frame, parts=(Placed(replace(frame.parts[0].part, **changes)),))


def test_bom_counts_and_weighs_through_sub_assemblies(frame):
    found = rows(frame)
    assert [(id, row["role"], row["quantity"]) for id, row in found.items()] == [
        ("plate", "made", "2"),
        ("post", "bought", "1"),
        ("gauge", "jig", "3"),
    ]
    assert found["plate"]["stock"] == "flat bar 20 × 4 × 100"
    assert (found["plate"]["mass_each_kg"], found["plate"]["mass_total_kg"]) == ("0.0624", "0.1248")


def test_bom_gives_no_mass_for_an_envelope(frame):
    assert rows(with_post(frame, envelope=True))["post"]["mass_total_kg"] == ""


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1+1", "\r\n=1+1"])
def test_bom_text_is_never_a_formula(frame, name):
    assert rows(with_post(frame, name=name))["post"]["name"] == "'" + name.strip()


def test_json_has_null_for_what_is_not_a_number():
    assert json.loads(json_text({"a": [math.nan, (math.inf, 1.5)]})) == {"a": [None, [None, 1.5]]}


def test_manifest_lists_made_parts_and_jigs_apart_from_bought_ones(frame):
    checks = [at_most("strength.arm", 3, 2, "MPa", "Stress", "Thicken it")]
    files = {"parts/plate.dxf", "assemblies/arm.step"}
    manifest = json.loads(manifest_json(load_design("virya-3.4"), frame, checks, {"part:plate": 2}, files))
    plate, gauge = manifest["parts"]
    expected = {"quantity": 2, "mass_kg": 0.0624, "thickness_mm": 4, "page": 2, "dxf": "parts/plate.dxf", "step": None}
    assert plate.items() >= expected.items()
    assert (gauge["role"], gauge["quantity"]) == ("jig", 3)
    assert [part["id"] for part in manifest["bought"]] == ["post"]
    assert [(one["id"], one["step"]) for one in manifest["assemblies"]] == [
        ("frame", None),
        ("arm", "assemblies/arm.step"),
    ]
    assert (manifest["passed"], manifest["checks"][0]["margin"]) == (False, -1)
    assert manifest["files"] == ["assemblies/arm.step", "manifest.json", "parts/plate.dxf"]


def test_manifest_gives_a_thickness_only_for_sheet(frame):
    manifest = json.loads(manifest_json(load_design("virya-3.4"), with_post(frame, role="made"), [], {}, ()))
    assert {part["id"]: part["thickness_mm"] for part in manifest["parts"]} == {"post": None, "plate": 4, "gauge": 1}


@pytest.mark.parametrize(
    "text", ["", "[]", '{"files": ["a"]}', '{"files": ["a"], "fingerprint": "", "generator": "x"}']
)
def test_foreign_manifest_owns_no_file(tmp_path, text):
    (tmp_path / "manifest.json").write_text(text)
    assert earlier_build(tmp_path).files == ()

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
from virya_cad.export.manifest.contents import earlier_build, manifest_of
from virya_cad.export.manifest.options import Options
from virya_cad.nesting import plan_stock


def rows(assembly, sets=1):
    header, *lines = csv.reader(io.StringIO(bom_csv(assembly, plan_stock(assembly, sets)).decode("utf-8-sig")))
    return {line[0]: dict(zip(header, line, strict=True)) for line in lines}


def manifest_for(assembly, checks=(), pages=(), files=()):
    return manifest_of(load_design("virya-3.4"), assembly, checks, dict(pages), files, Options(), (), {})


def with_post(frame, **changes):
    return replace(frame, parts=(Placed(replace(frame.parts[0].part, **changes)),))


def test_bom_counts_and_weighs_through_sub_assemblies(frame):
    found = rows(frame)
    assert [(id, row["role"], row["quantity"]) for id, row in found.items()][:3] == [
        ("plate", "made", "2"),
        ("post", "bought", "1"),
        ("gauge", "jig", "3"),
    ]
    assert found["plate"]["stock"] == "flat bar 20 × 4 × 100"
    assert (found["plate"]["mass_each_kg"], found["plate"]["mass_total_kg"]) == ("0.0624", "0.1248")


def test_bom_totals_keep_the_jigs_apart_and_order_them_once(frame):
    found = rows(frame, sets=100)
    plates, post, gauges = 2 * 8 * 7.8e-3, 50 * 0.65e-3, 3 * 0.1 * 7.8e-3  # cm³ × kg/cm³
    for id, quantity, mass, sets in (("windmill", 3, plates + post, 100), ("jigs", 3, gauges, 1)):
        row = found[f"total-{id}"]
        assert (row["role"], int(row["quantity"]), int(row["order_quantity"])) == ("total", quantity, quantity * sets)
        assert float(row["mass_total_kg"]) == pytest.approx(mass, abs=1e-4)
        assert float(row["order_mass_kg"]) == pytest.approx(mass * sets, abs=1e-4)
    # 200 plates of 100 mm, with the saw cuts, take four bars of 6 m; only the last may be shorter.
    assert found["total-stock"]["order_quantity"] == "4"
    assert 100 * plates < float(found["total-stock"]["order_mass_kg"]) <= 4 * 480 * 7.8e-3 + 0.01


def test_bom_gives_no_mass_for_an_envelope(frame):
    found = rows(with_post(frame, envelope=True))
    assert found["post"]["mass_total_kg"] == ""
    assert "leaves out 1 " in found["total-windmill"]["name"]


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1+1", "\r\n=1+1"])
def test_bom_text_is_never_a_formula(frame, name):
    assert rows(with_post(frame, name=name))["post"]["name"] == "'" + name.strip()


def test_json_has_null_for_what_is_not_a_number():
    assert json.loads(json_text({"a": [math.nan, (math.inf, 1.5)]})) == {"a": [None, [None, 1.5]]}


def test_manifest_lists_made_parts_and_jigs_apart_from_bought_ones(frame):
    checks = [at_most("strength.arm", 3, 2, "MPa", "Stress", "Thicken it")]
    files = {"parts/plate.dxf", "assemblies/arm.step"}
    manifest = manifest_for(frame, checks, {"part:plate": 2}, files)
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
    assert manifest["files"] == ["assemblies/arm.step", "index.html", "manifest.json", "parts/plate.dxf"]


def test_manifest_gives_a_thickness_only_for_sheet(frame):
    manifest = manifest_for(with_post(frame, role="made"))
    assert {part["id"]: part["thickness_mm"] for part in manifest["parts"]} == {"post": None, "plate": 4, "gauge": 1}


@pytest.mark.parametrize(
    "text", ["", "[]", '{"files": ["a"]}', '{"files": ["a"], "fingerprint": "", "generator": "x"}']
)
def test_foreign_manifest_owns_no_file(tmp_path, text):
    (tmp_path / "manifest.json").write_text(text)
    assert earlier_build(tmp_path).files == ()

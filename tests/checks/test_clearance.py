"""A rotor that would strike its tower fails, and the cures that it is given work."""

import re

import pypdfium2 as pdfium
import pytest
from click.testing import CliRunner

from virya_cad import calculate, load_design
from virya_cad.checks.clearance import clearance_checks
from virya_cad.cli import virya

LIMP = [
    ("virya-5", {"head.tilt_deg": 0, "spoke.thickness_mm": 6}, {"head.tilt_deg", "head.overhang_mm"}),
    ("virya-3.4", {"spoke.thickness_mm": 4}, {"head.overhang_mm", "spoke.thickness_mm"}),
    ("virya-1.5", {"head.tilt_deg": 0, "blade.thickness_mm": 0.8}, {"blade.thickness_mm"}),
    (
        "virya-0.98",
        {"head.tilt_deg": 0, "head.rated_wind_m_s": 20, "tower.pipes_mm": [[42.4, 1500], [76.1, 2500]]},
        {"head.tilt_deg", "head.overhang_mm"},
    ),
]


def failed(name, settings):
    return [check for check in clearance_checks(calculate(load_design(name, settings))) if check.status != "pass"]


@pytest.mark.parametrize(("name", "settings", "expected"), LIMP)
@pytest.mark.sweep
def test_each_cure_passes_on_its_own(name, settings, expected):
    failures = failed(name, settings)
    assert {check.status for check in failures} == {"fail"}
    cures = re.findall(r"(\w+\.\w+) = ([\d.]+) \(([\d.]+) more\)", failures[0].message)
    assert {key for key, _, _ in cures} >= expected
    for key, value, more in cures:
        assert failed(name, settings | {key: float(value)}) == [], key
        if key in settings:
            assert float(more) == pytest.approx(float(value) - settings[key])
        if key == "head.tilt_deg":
            assert failed(name, settings | {key: float(value) - 0.5})


@pytest.mark.sweep
def test_a_limp_untilted_rotor_exits_1_with_every_sheet_stamped(tmp_path):
    limp = ("--set", "head.tilt_deg=0", "--set", "head.rated_wind_m_s=20")
    result = CliRunner().invoke(virya, ["build", "virya-0.98", *limp, "--only", "pdf", "-o", str(tmp_path)])
    assert result.exit_code == 1
    assert "clearance.tower-stopped" in result.output
    for file in ("drawings.pdf", "calculations.pdf"):
        pages = [page.get_textpage().get_text_range() for page in pdfium.PdfDocument(tmp_path / "virya-0.98" / file)]
        assert len(pages) > 5
        assert all("NOT FIT FOR MANUFACTURE" in page for page in pages)

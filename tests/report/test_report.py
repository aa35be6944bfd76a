"""The calculation report, read back from its PDF."""

import math
import re
import subprocess
import sys
from functools import cache

import numpy as np
import pypdfium2 as pdfium
import pytest
from report.reading import page_texts, worked_out

from virya_cad.calc.calculation import calculate
from virya_cad.checks.check import at_most, skipped
from virya_cad.checks.clearance import clearance_checks
from virya_cad.checks.strength import strength_checks
from virya_cad.design.loading import built_in_names, load_design
from virya_cad.report import write_report
from virya_cad.report.chapters.power import WINDS_A_TABLE, power_graph, wind_tables
from virya_cad.report.chapters.sizes import label
from virya_cad.report.chapters.strength import stress_table
from virya_cad.report.contents import report_blocks
from virya_cad.report.graph import ticks
from virya_cad.report.kit import Formula, number

MARKUP = "<b>Mill</b> & <img src='x'/> ~a~ [c] 風"
VARIANTS = {
    "limp": ("virya-3.4", {"spoke.thickness_mm": 4}),
    "measured": ("virya-3.4", {"rotor.cp_curve": [[1, 0.02], [3, 0.26], [4, 0.36], [5.5, 0.3], [7, 0.05]]}),
    "storm": ("virya-7", {"head.rated_wind_m_s": 20, "vane.thickness_mm": 20}),
    "steep": ("virya-3.4", {"blade.tip_angle_deg": 40}),
    "deep well": ("virya-5", {"matching.static_head_share": 1, "vane.thickness_mm": 5}),
    "slow": ("virya-3.4", {"loads.running_tip_speed_ratio": 0.5}),
    "helped": ("virya-3.4", {"head.side": "right"}),
    "small vane": ("virya-5", {"vane.width_mm": 900}),
    "markup": ("virya-0.98", {"name": MARKUP, "description": MARKUP}),
}
UNFIT = "NOT FIT FOR MANUFACTURE"


@cache
def calculated(name):
    calculation = calculate(load_design(*VARIANTS.get(name, (name,))))
    return calculation, [*strength_checks(calculation), *clearance_checks(calculation)]


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    @cache
    def written(name):
        path = tmp_path_factory.mktemp("report") / "calculations.pdf"
        write_report(path, *calculated(name))
        return path

    return written


@pytest.mark.parametrize("name", [*built_in_names(), *VARIANTS])
def test_the_numbers_of_every_formula_give_its_result(name):
    formulas = [block for block in report_blocks(*calculated(name)) if isinstance(block, Formula)]
    assert len(formulas) > 25
    for formula in formulas:
        value = worked_out(formula.numbers)
        if formula.unit == "°" and not formula.numbers.startswith("180/π"):
            value = math.degrees(value)
        printed = worked_out(formula.answer.removesuffix(formula.unit).replace("·", "×"))
        assert value == pytest.approx(printed, rel=1e-3), formula.what


@pytest.mark.parametrize(
    ("start", "unit", "published"),
    [("0.75 × ½ × 1.2", "N", 65.4), ("30 × 4.5", "rpm", 175.1), ("√(1/", "m/s", 3.0)],
)
def test_formulas_as_read_from_the_page_give_the_results_of_kd_634(report, start, unit, published):
    found = re.search(rf"= ({re.escape(start)}[^=]+) = ([\d.]+) {unit}", " ".join(page_texts(report("virya-3.4"))))
    assert worked_out(found[1]) == pytest.approx(float(found[2]), rel=1e-3)
    assert float(found[2]) == pytest.approx(published, abs=0.05)


def test_the_balance_as_read_from_the_page_is_that_of_kd_614(report):
    text = " ".join(page_texts(report("virya-5")))
    assert "π × 2.5² × 0.7 × 0.44" in text
    assert float(re.search(r"/\(1\.22 × 1\.22 × [^=]+= ([\d.]+)", text)[1]) == pytest.approx(1.30, abs=0.015)
    assert "Swinging vane to rotor" in text


def test_the_tables_have_the_rows_of_kd_634(report):
    text = " ".join(page_texts(report("virya-3.4")))
    assert "B 1.460 3.865 9.7 2.68 2.5 0.85" in text
    assert re.search(r"7\.2 0\.000 0\.000 240\.3 0\.0 0\.0 267\.7 0\.0 0\.0 280\.2", text)


@pytest.mark.parametrize("name", ["virya-1.5", "storm"])
def test_no_row_of_the_wind_tables_is_broken(report, name):
    text = " ".join(page_texts(report(name)))
    rows = [" ".join(row) for table in wind_tables(calculated(name)[0], WINDS_A_TABLE) for row in table.rows]
    assert len(rows) > 40
    assert [row for row in rows if row not in text] == []


def test_the_first_page_gives_the_verdict_and_the_warning(report):
    first = page_texts(report("virya-3.4"))[0]
    for words in ("VIRYA-3.4", "Every check passed", "never tested by their designer", "no certification", "3.4 m"):
        assert words in first


def test_every_page_is_numbered_and_only_a_failed_design_is_stamped(report):
    for name, stamped in (("virya-3.4", False), ("limp", True)):
        pages = page_texts(report(name))
        for index, text in enumerate(pages, 1):
            assert f"Page {index} of {len(pages)}" in text
            assert calculated(name)[0].design.fingerprint in text
            assert (UNFIT in text) == stamped
    assert "strength.stopped" in page_texts(report("limp"))[0]


def test_each_bookmark_leads_to_its_heading(report):
    path = report("virya-3.4")
    pages, document = page_texts(path), pdfium.PdfDocument(path)
    marks = [(" ".join(mark.get_title().split()), mark.get_dest().get_index()) for mark in document.get_toc()]
    assert marks[0] == ("Summary", 0)
    assert len(marks) > 10
    assert [title for title, page in marks[1:] if title not in pages[page]] == []


def test_every_check_and_assumed_size_is_listed(tmp_path):
    calculation, _ = calculated("virya-1.5")
    checks = [at_most("odd.one", 12.5, 10, "mm", MARKUP, "Cure it", "warn"), skipped("odd.two", "Long" * 60)]
    write_report(tmp_path / "report.pdf", calculation, checks)
    text = " ".join(page_texts(tmp_path / "report.pdf"))
    assert "12.5 10 −2.5 mm warn" in text
    assert "<b>Mill</b> & <img" in text
    assert "1 warned, 1 skipped" in text
    assert "Every check passed" not in text
    assert UNFIT not in text
    assert "clearance.factor 1.5 * covers gusts" in text
    assert [size.key for size in calculation.sizes if size.source == "assumed" and size.key not in text] == []


def test_a_users_size_names_its_file_but_not_the_folder(tmp_path):
    (tmp_path / "hilltop.toml").write_text('extends = "virya-3.4"\n[spoke]\nwidth_mm = 70\n')
    write_report(tmp_path / "report.pdf", calculate(load_design(tmp_path / "hilltop.toml")), [])
    pages = page_texts(tmp_path / "report.pdf")
    assert "Width 70 mm Given: hilltop.toml" in " ".join(pages)
    assert "Not checked" in pages[0]


def test_users_text_is_printed_as_written(report):
    assert page_texts(report("markup"))[0].count(MARKUP.replace("風", "[U+98A8]")) >= 2


@pytest.mark.parametrize("name", ["limp", "storm", "markup", "measured"])
@pytest.mark.sweep
def test_no_letter_lies_on_another_or_in_the_margin(report, name):
    for page in pdfium.PdfDocument(report(name)):
        assert page.get_size() == pytest.approx((595.3, 841.9), abs=0.1)
        text = page.get_textpage()
        letters = [i for i in range(text.count_chars()) if chr(pdfium.raw.FPDFText_GetUnicode(text, i)).isalnum()]
        boxes = np.array([text.get_charbox(index) for index in letters], dtype=np.float32)
        left, bottom, right, top = boxes.T
        assert left.min() > 55 and right.max() < 555 and bottom.min() > 28 and top.max() < 814
        wide = np.minimum.outer(right, right) - np.maximum.outer(left, left)
        high = np.minimum.outer(top, top) - np.maximum.outer(bottom, bottom)
        assert not np.triu((wide > 1) & (high > 1), 3).any()


def test_another_process_writes_the_same_bytes_without_matplotlib(report, tmp_path):
    script = """
import sys
from virya_cad import calculate, load_design
from virya_cad.checks.clearance import clearance_checks
from virya_cad.checks.strength import strength_checks
from virya_cad.report import write_report
calculation = calculate(load_design("virya-3.4"))
write_report(sys.argv[1], calculation, [*strength_checks(calculation), *clearance_checks(calculation)])
assert "matplotlib" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script, tmp_path / "again.pdf"], check=True)
    assert (tmp_path / "again.pdf").read_bytes() == report("virya-3.4").read_bytes()


@pytest.mark.parametrize("name", ["virya-3.4", "virya-1.5", "limp"])
def test_the_stress_table_agrees_with_the_checks(name):
    calculation, _ = calculated(name)
    shown = [(float(row[1]), float(row[2]), row[4] == "holds") for row in stress_table(calculation).rows]
    checks = [check for check in strength_checks(calculation) if check.id not in ("strength.shaft", "strength.bolts")]
    assert shown == [(round(c.value, 1), c.limit, c.status == "pass") for c in checks]


@pytest.mark.parametrize("name", ["virya-3.4", "measured"])
def test_the_optimum_line_is_a_cubic_through_the_top_of_each_curve(name):
    *winds, cubic = power_graph(calculated(name)[0]).curves
    factor = cubic.y[-1] / cubic.x[-1] ** 3
    assert cubic.y == pytest.approx([factor * speed**3 for speed in cubic.x])
    for curve in winds:
        assert np.interp(np.cbrt(max(curve.y) / factor), curve.x, curve.y) == pytest.approx(max(curve.y), rel=0.03)


def test_numbers_labels_and_ticks():
    values = (2816.4, 0.004732, -0.5, 100.0, 9.996, 1.5e-5, -1e-15, None)
    assert [number(value) for value in values] == ["2816", "0.00473", "−0.5", "100", "10", "1.5·10⁻⁵", "0", "–"]
    assert label("blade.cross_strip_width_mm") == "Cross strip width"
    assert ticks([-3, 38], 5) == [-10, 0, 10, 20, 30, 40]
    assert len(ticks([0, 0], 5)) == 2


@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        ("virya-5", ["Remanence 1.275 T", r"= −1\.\d+°", "Blade to arm and generator"], ["Remanence t"]),
        (
            "virya-3.4",
            ["at the tip, and nowhere less", "pump, on the optimum parabola"],
            ["Blade to arm and generator"],
        ),
        ("virya-7", ["load, on the optimum cubic"], ["delta, on the"]),
    ],
)
def test_units_and_names_suit_the_windmill(report, name, said, unsaid):
    text = " ".join(page_texts(report(name)))
    assert [words for words in said + unsaid if re.search(words, text)] == said

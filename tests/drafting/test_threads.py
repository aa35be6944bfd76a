"""The studio writes a part's files while it makes the pack."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from virya_cad import load_design
from virya_cad.drafting.dxf_file import blank
from virya_cad.drafting.pdf import write_pdf
from virya_cad.drafting.primitives import Page, Text
from virya_cad.report import pdf as report
from virya_cad.report.kit import Prose

WORDS = "Drill Ø8.5 through both, then twist the spoke by 15° at λ = 4.5"


@pytest.fixture
def threads():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    with ThreadPoolExecutor(4) as pool:
        yield pool
    sys.setswitchinterval(usual)


def test_sheets_and_reports_written_at_once_are_those_written_alone(threads, tmp_path):
    design = load_design("virya-0.98")

    def written(number):
        path = tmp_path / f"{number}.pdf"
        if number % 2:
            write_pdf([Page("Spoke", 297, 210, (Text((20, 20), WORDS),))], path, "Spoke")
        else:
            report.write_pdf(path, [Prose(WORDS)], design, False)
        return path.read_bytes()

    alone = [written(0), written(1)]
    assert [number for number, each in enumerate(threads.map(written, range(40))) if each != alone[number % 2]] == []


def test_dxf_headers_made_at_once_hold_no_date_or_random_identifier(threads):
    def made(_):
        return blank("R2000", lambda document: None).text  # a new function, so none comes from the cache

    alone = made(0)
    assert [each == alone for each in threads.map(made, range(16))] == [True] * 16

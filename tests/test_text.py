"""Whatever users write in a design file, or call it, stays plain text in every output."""

import json
import os
import re
import sys
from html.parser import HTMLParser

import ezdxf
import pypdfium2
import pytest
from click.testing import CliRunner
from ezdxf.lldxf.encoding import decode_dxf_unicode
from reportlab.pdfbase.ttfonts import TTFontFile

from virya_cad import DesignError, build, load_design
from virya_cad.catalogue.font import BOLD, REGULAR, font_file, lacking, printable
from virya_cad.checks.text import text_checks
from virya_cad.cli import virya
from virya_cad.design.loading import built_in_names

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no such file names")

LIKE = "virya-0.98"
SIGNS = "=Ветряк Μύλος <b>&lt; \"q' \\U+0041 %%d ^J ~a~ [/b]"
NAME = f"{SIGNS}\n风\x1b\u202e😀{' and so on' * 90}"
PRINTED = f"{SIGNS} [U+98CE] [U+1F600] and so on"
STEM = "-Мельница <i>%s'\"\\\n" + "long " * 35 + "name"
PDFS = ("drawings.pdf", "calculations.pdf", "templates.pdf", "nesting/plan.pdf")
STEEP = ("--set", "blade.tip_angle_deg=17")  # which makes the angle of attack negative


def write_design(folder):
    name, description, citation, reason = (json.dumps(sign + NAME, ensure_ascii=False) for sign in ("", *"@+-"))
    path = folder / f"{STEM}.toml"
    path.write_text(
        f'name = {name}\ndescription = {description}\nextends = "{LIKE}"\n'
        "spoke = {width_mm = 78, thickness_mm = 2}\nrotor.blades = 3\n"
        f'published = {{{citation} = ["rotor.blades"]}}\nassumed = {{"spoke.width_mm" = {reason}}}\n',
        "utf-8",
    )
    return path


def run(*arguments, charset="utf-8"):
    """With `color`, click lets escape codes through, as it does to a terminal."""
    return CliRunner(charset).invoke(virya, [*map(str, arguments)], catch_exceptions=False, color=True)


def words(text):
    return " ".join(text.split())


def page_text(page):
    return words(page.get_textpage().get_text_range())


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    out = tmp_path_factory.mktemp("text")
    return run("build", write_design(out), "-o", out, "--only", "dxf,pdf", "--r12"), out / STEM


@pytest.fixture
def folder(result):
    return result[1]


def test_a_character_that_the_font_lacks_warns_and_does_not_fail(result):
    command, _ = result
    (warning,) = (line for line in command.stdout.splitlines() if "text.font" in line)
    assert command.exit_code == 0
    assert "warn" in warning and "风 😀 (in the name, the description, [published], [assumed])" in warning
    assert "-Мельница <i>%s'\"\\ long" in command.stdout.splitlines()[0]


def test_greek_cyrillic_and_the_built_ins_give_no_warning():
    designs = [*map(load_design, built_in_names()), load_design(LIKE, {"name": "Ветряк Ανεμόμυλος Žľ Việt"})]
    assert [check for design in designs for check in text_checks(design)] == []


@pytest.mark.parametrize(
    ("text", "printed", "missed"),
    [
        ("и\u0306", "й", ""),  # as macOS spells it in a file's name
        ("Ｍｉｌｌ\u3000３", "Mill 3", ""),
        ("❤\U000e0100 a\u00adb", "❤ ab", ""),
        ("אב", "[U+05D0][U+05D1]", "אב"),  # the font has these, but they would read back to front
        ("a\0b\udcff", "a b?", ""),
    ],
)
def test_stand_ins(text, printed, missed):
    assert (printable(text), "".join(lacking(text))) == (printed, missed)


def test_nothing_is_left_for_a_black_box():
    printed = {*printable("".join(map(chr, range(0x3100))))}
    assert printed > {*"ЖΩØ≤"}
    for face in (REGULAR, BOLD):
        glyphs = TTFontFile(str(font_file(face))).charToGlyph
        assert [character for character in printed if not glyphs.get(ord(character))] == []


@pytest.mark.parametrize("path", PDFS)
def test_every_page_has_the_name_as_typed_and_within_its_margins(folder, path):
    document = pypdfium2.PdfDocument(folder / path)
    assert document.get_metadata_value("Title").startswith(f"{SIGNS} 风 😀 and so on")
    for page in document:
        assert "=Ветряк Μύλος <b>&lt;" in page_text(page)
        text = page.get_textpage()
        assert max(text.get_rect(index)[2] for index in range(text.count_rects())) < page.get_width() - 20


def test_the_title_block_holds_a_long_name_and_still_tells_the_sheets_apart(folder):
    (blade,) = (part for part in json.loads((folder / "manifest.json").read_text())["parts"] if part["id"] == "blade")
    page = pypdfium2.PdfDocument(folder / "drawings.pdf")[blade["page"] - 1]
    # ISO 5457 and 7200: the block is 180 mm wide, 10 mm from the corner. The name has 85 mm of its lowest row.
    left, mm = page.get_width() - 190 * 72 / 25.4, 72 / 25.4
    cell = words(page.get_textpage().get_text_bounded(left, 10 * mm, left + 84 * mm, 20 * mm))
    assert cell.startswith(f"Design {PRINTED}") and cell.endswith("…")
    assert re.search(r"-Мельница <i>%s'\"\\ long [a-z ]*…/blade", page_text(page))


def test_the_report_has_the_description_the_notes_and_the_files_name(folder):
    text = " ".join(map(page_text, pypdfium2.PdfDocument(folder / "calculations.pdf")))
    for expected in (f"@{PRINTED}", f"+{PRINTED}", f"Assumed: -{PRINTED}", f"Given: {words(STEM)}.toml"):
        assert expected in text


def test_a_sheet_as_dxf_shows_control_codes_as_typed(folder):
    sheet = ezdxf.readfile(next(folder.glob("sheets/*-blade.dxf")))
    assert not sheet.audit().has_errors
    (stored,) = (text.dxf.text for text in sheet.modelspace().query("TEXT") if "Ветряк" in text.dxf.text)
    assert decode_dxf_unicode(stored).startswith(SIGNS.replace("%", "%%%").replace("^", "^ "))


def test_the_page_shows_markup_as_text(folder):
    pieces, parser = [], HTMLParser()
    parser.handle_data = pieces.append
    parser.feed((folder / "index.html").read_text("utf-8"))
    shown = f"{SIGNS} 风 😀{' and so on' * 90}"
    assert [piece for piece in pieces if "Ветряк" in piece] == [shown, shown, f"@{shown}"]


def test_json_keeps_the_text_exactly(folder):
    for path in ("manifest.json", "calculations.json"):
        content = json.loads((folder / path).read_text("ascii"))
        assert (content["design"], content["name"]) == (STEM, NAME)


def test_no_text_of_the_users_reaches_a_table_a_cutting_file_or_a_files_name(folder):
    paths = json.loads((folder / "manifest.json").read_text())["files"]
    assert [path for path in paths if not re.fullmatch(r"([a-z]+/)?[a-zA-Z0-9][\w.-]*", path, re.ASCII)] == []
    files = [path for path in paths if path.endswith((".csv", ".dxf")) and not path.startswith("sheets/")]
    assert {"bom.csv", "parts/blade.dxf"} < {*files}
    assert [path for path in files if re.search(b"and so on|long long", (folder / path).read_bytes())] == []


@pytest.mark.parametrize(
    ("charset", "start"),
    [("utf-8", f"{SIGNS} 风 😀"), ("cp1251", "=Ветряк [U+039C]"), ("ascii", "=[U+0412][U+0435]")],
)
def test_any_terminal_shows_the_text_and_every_minus_sign(tmp_path, charset, start):
    stdout = run("calc", write_design(tmp_path), charset=charset).stdout
    assert stdout.startswith(start)
    assert not {*"?\x1b\u202e"} & {*stdout}
    assert re.search(r"^A 0\.490 .* [−-]\d", run("calc", LIKE, *STEEP, charset=charset).stdout, re.MULTILINE)


def test_an_error_names_an_odd_table_file_on_one_harmless_line(tmp_path):
    table = "=Ж [b]\n\x1b[2J.csv"
    (tmp_path / table).write_text("rpm,shaft_w,output_w\n1,2,x\n")
    (tmp_path / "mill.toml").write_text(f'extends = "{LIKE}"\nmatching.table = {json.dumps(table)}')
    command = run("calc", tmp_path / "mill.toml")
    (line,) = command.stderr.splitlines()
    assert command.exit_code == 2 and "=Ж [b]  [2J.csv" in line


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have only Unicode file names")
def test_a_file_name_in_an_old_code_page_names_the_folder_and_the_design(tmp_path):
    path = tmp_path / os.fsdecode(b"m\xf8lle.toml")
    path.write_text(f'extends = "{LIKE}"')
    folder = build(path, tmp_path, only="dxf").folder
    assert os.fsencode(folder.name) == b"m\xf8lle"
    assert "<h1>m?lle</h1>" in (folder / "index.html").read_text("utf-8")


def test_an_endless_note_is_refused():
    with pytest.raises(DesignError, match=r"the note on rotor\.blades has 1001 characters"):
        load_design(LIKE, {"rotor.blades": 3, "assumed": {"rotor.blades": "x" * 1001}})

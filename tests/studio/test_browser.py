"""The studio as a user meets it."""

import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect
from studios import BROWSER, PATIENCE_MS, browsing, field, running, settled

pytestmark = [pytest.mark.sweep, pytest.mark.skipif(not BROWSER, reason="needs chromium on PATH")]
expect.set_options(timeout=PATIENCE_MS)
MARKUP = '<img src=x onerror="window.hit=1"> {{1+1}} `${2}` </script>'


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def picture(page):
    return page.locator("canvas").evaluate("async (c) => (await new Promise(requestAnimationFrame), c.toDataURL())")


def test_play_a_gust_pause_it_and_edit_while_it_plays(tmp_path):
    with running(tmp_path, "virya-5") as (_, address), browsing(address) as page:
        settled(page)
        play, ending, at_rest = page.locator("#play"), page.locator("#ending"), picture(page)
        page.fill("#gust", "10")
        play.dblclick()
        expect(play).to_have_text("Pause")
        play.click()
        paused = picture(page)
        page.wait_for_timeout(300)
        assert picture(page) == paused != at_rest
        expect(page.locator("#readings")).to_contain_text("it folds at")
        page.fill("#time", "1")
        expect(ending).to_contain_text("The rotor held")
        assert picture(page) not in (paused, at_rest)

        press(page, "Play again")
        field(page, "rotor.diameter_mm").fill("nonsense")
        expect(play).to_be_disabled()
        assert play.inner_text() == "Play a gust" and picture(page) == at_rest
        press(page, "Undo")
        settled(page)
        play.click()
        page.select_option("#state", "stopped")  # drops the answer that is on its way
        page.fill("#gust", "70")
        play.click()
        expect(play).to_have_text("Pause")
        page.fill("#time", "1")
        expect(ending).to_contain_text("void from now on")
        expect(page.locator("#readings")).to_contain_text(" 1 rpm")

        press(page, "Play again")
        field(page, "spoke.thickness_mm").fill("12")
        expect(play).to_have_text("Play a gust")
        settled(page)
        expect(play).to_be_enabled()
        assert ending.inner_text() == "" and page.faults == []


def test_weaken_the_spoke_cure_it_and_download_what_virya_build_writes(tmp_path):
    (tmp_path / "mill.toml").write_text('extends = "virya-3.4"  # for the hill\n')
    with running(tmp_path, "mill.toml") as (_, address), browsing(address) as page:
        settled(page, ".warn")
        expect(page.locator(".banner .lead")).to_have_text("No check failed, but it does not stand this site's storms")
        expect(page.locator(".banner .stands")).to_contain_text("The blades may bend in gusts over")
        expect(field(page, "site.turbulence")).to_be_attached()
        spoke = field(page, "spoke.thickness_mm")
        expect(spoke).to_have_value("10")
        spoke.fill("4")
        expect(page.locator(".banner")).to_contain_text("Not fit for manufacture")
        expect(page.locator(".bar.fail").first).to_contain_text("Spoke")
        spoke.blur()
        card = page.locator('[data-check="structure.spoke"]')
        settled(page, ".fail")
        card.get_by_text("Show spoke.thickness_mm").click()
        expect(spoke).to_be_focused()
        card.locator(".cure").click()
        settled(page, ".warn")
        assert float(spoke.input_value()) >= 6 and page.locator("polyline.saved").count() == 4
        press(page, "Download")
        press(page, "Cancel")
        press(page, "Save")
        expect(page.locator(".saved").first).to_have_text("Saved")
        with page.expect_download() as download:
            press(page, "Download")
            expect(page.locator(".packing")).to_be_visible()
        download.value.save_as(tmp_path / "pack.zip")
        assert page.faults == []
    assert (tmp_path / "mill.toml").read_text().startswith('extends = "virya-3.4"  # for the hill\n')
    subprocess.run(
        [sys.executable, "-m", "virya_cad", "build", "mill.toml"], cwd=tmp_path, check=True, capture_output=True
    )
    packed, out = zipfile.ZipFile(tmp_path / "pack.zip"), tmp_path / "out"
    built = {path.relative_to(out).as_posix(): path.read_bytes() for path in out.rglob("*") if path.is_file()}
    assert set(packed.namelist()) == set(built) and len(built) > 300
    assert [name for name, content in built.items() if packed.read(name) != content] == []


def test_start_mistype_undo_upload_and_look_at_the_model(tmp_path):
    with running(tmp_path) as (_, address), browsing(address) as page:
        page.get_by_role("tab", name="File").click()
        design = f"extends = 'virya-1.5'\nname = '{MARKUP}'\nrotor.blade = 2\n".encode()
        page.get_by_label("Upload a design file").set_input_files(
            {"name": "a b#.toml", "mimeType": "", "buffer": design}
        )
        press(page, "Remove rotor.blade")
        settled(page)

        diameter = field(page, "rotor.diameter_mm")
        diameter.fill(MARKUP)
        expect(page.locator('[data-key="rotor.diameter_mm"] .error')).to_contain_text("<img src=x")
        assert page.locator(".viewer.stale, .plots.stale, .members.stale").count() == 3
        page.reload()
        expect(diameter).to_have_value(MARKUP)
        press(page, "Undo")
        expect(diameter).to_have_value("1500")

        page.get_by_label("Find a key").fill("site wind")
        log = "time,wind speed (m/s)\n" + "".join(f"2025-01-{day:02} 00:00,{6 + day % 2}\n" for day in range(1, 21))
        page.get_by_label("Upload a log").set_input_files({"name": "mast.csv", "mimeType": "", "buffer": log.encode()})
        expect(page.locator('[data-key="site.mean_wind_m_s"] .source')).to_contain_text("6.5 m/s. Derived: mast.csv")
        settled(page)

        canvas, pictures = page.locator("canvas"), []
        for value in ("0", "1", "0"):
            page.locator("#explode").fill(value)
            pictures.append(picture(page))
        assert pictures[0] == pictures[2] != pictures[1]
        page.select_option("#view", "Rotor")
        box = canvas.bounding_box()
        canvas.click(position={"x": box["width"] / 2, "y": box["height"] / 4})
        expect(page.locator(".part .lead")).to_have_text("1 × Blade strip")
        sheet = page.request.get(address + page.locator("img.sheet").get_attribute("src")).text()
        assert "FLAT BLANK" in sheet and "&lt;img src=x" in sheet and "<img" not in sheet
        with page.expect_download() as download:
            page.get_by_text("DXF to cut").click()
        assert download.value.suggested_filename == "blade.dxf"
        press(page, "Close")

        press(page, "Start")
        page.get_by_role("tab", name="Generator").click()
        page.get_by_label("Or upload a generator's file").set_input_files(
            Path(__file__).parents[2] / "examples/generator.toml"
        )
        expect(page.locator(".answer")).to_contain_text("Runners-up")
        press(page, "Open this windmill")
        expect(page.locator(".start")).to_be_hidden()
        page.get_by_label("Find a key").fill("")
        expect(field(page, "matching.battery_v")).to_have_value("26")
        assert page.faults == [] and page.evaluate("window.hit") is None
    assert [each.name for each in tmp_path.iterdir()] == ["mast.csv"]

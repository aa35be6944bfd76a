"""index.html, parsed and opened in a browser."""

import json
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from urllib.parse import unquote

import numpy as np
import pytest
import trimesh
from PIL import Image

from virya_cad import build, load_design

BROWSER = shutil.which("chromium")
OFFLINE = (
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync"),
)


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def files(self):
        return {unquote(found["href"]).partition("#")[0] for _, found in self.tags if "href" in found}


def source(folder):
    return (folder / "index.html").read_text("utf-8")


def opened(text, folder):
    """The page as the browser leaves it, and the path of its screenshot."""
    page, shot = folder / "index.html", folder / "shot.png"
    page.write_text(text, "utf-8")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    wanted = ("--virtual-time-budget=20000", "--window-size=900,700", f"--screenshot={shot}", "--dump-dom")
    command = [BROWSER, *OFFLINE, *as_root, f"--user-data-dir={folder / 'profile'}", *wanted, page.as_uri()]
    return Page(subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()), shot


def test_the_verdict_comes_with_what_was_not_checked(built):
    notice = Page(re.search(r'<p class="notice.*?</p>', source(built("virya-3.4")))[0]).text
    said = ("its survival wind is 42", "The first part to crack", "Not checked: ", "IEC 61400-2")
    assert " ".join(notice.split()).startswith("No check failed, but it does not stand this site's storms. The blades")
    assert [words for words in said if words not in notice] == []


def test_page_links_the_files_of_every_part_and_loads_nothing(built):
    folder = built("virya-3.4")
    page, manifest = Page(source(folder)), json.loads((folder / "manifest.json").read_text())
    assert page.files() == {*manifest["files"]} - {"index.html"}
    assert [tag for tag, found in page.tags if "src" in found or tag == "link"] == []
    assert sum(tag == "svg" for tag, _ in page.tags) == len(manifest["parts"])
    assert len(source(folder)) < 3e6


def test_jigs_have_a_table_of_their_own(built):
    folder = built("virya-3.4")
    sections = dict(re.findall(r'<section id="(\w+)">(.*?)</section>', source(folder), re.DOTALL))
    for part in json.loads((folder / "manifest.json").read_text())["parts"]:
        assert [role for role, text in sections.items() if f'"{part["step"]}"' in text] == [part["role"]]
        assert f'drawings.pdf#page={part["page"]}"' in sections[part["role"]]


@pytest.mark.sweep
def test_partial_build_of_a_weak_design_says_both_and_shows_its_name_as_text(tmp_path):
    name = "Tom & <i>Jo's</i> mill"
    design = load_design("virya-3.4", {"name": name, "description": "<u>ours</u>", "spoke.thickness_mm": 5})
    folder = build(design, tmp_path, only="dxf").folder
    page = Page(source(folder))
    assert [words for words in (name, "<u>ours", "Not fit for manufacture", "partial") if words not in page.text] == []
    assert not {tag for tag, _ in page.tags} & {"i", "u", "canvas", "script"}
    assert "parts/blade.dxf" in page.files() and all((folder / path).is_file() for path in page.files())


@pytest.mark.skipif(not BROWSER, reason="needs chromium on PATH")
def test_browser_draws_the_windmill_from_the_page_alone(built, tmp_path):
    folder = built("virya-3.4")
    # Once the first view is drawn, asks for the whole windmill, and leaves only the canvas on white.
    probe = """<style>canvas { position: fixed; inset: 0; background: #fff }</style><script>
        new MutationObserver((_, observer) => {
          observer.disconnect();
          document.querySelector('[data-nodes="windmill"]').click();
        }).observe(canvas, { attributeFilter: ["data-shown"] });</script>"""
    shown, shot = opened(source(folder) + probe, tmp_path)
    (canvas,) = (found for tag, found in shown.tags if tag == "canvas")
    assert int(canvas["data-shown"]) == len(trimesh.load_scene(folder / "assemblies/windmill.glb").graph.nodes_geometry)
    left, top, right, bottom = Image.open(shot).convert("L").crop((0, 0, 860, 480)).point(lambda v: v < 220).getbbox()
    assert bottom - top > 350 and 50 < right - left < bottom - top  # it stands upright, and fills the view


@pytest.mark.skipif(not BROWSER, reason="needs chromium on PATH")
def test_browser_paints_the_members_by_their_use(built, tmp_path):
    probe = """<style>canvas { position: fixed; inset: 0; background: #fff }</style><script>
        new MutationObserver(() => document.querySelector("[data-others]").click())
          .observe(canvas, { attributeFilter: ["data-shown"] });</script>"""
    shown, shot = opened(source(built("virya-3.4")) + probe, tmp_path)
    assert [found for _, found in shown.tags if found.get("id") == "legend"] == [{"id": "legend"}]
    red, _, blue = np.asarray(Image.open(shot).convert("RGB").crop((0, 0, 860, 480)), dtype=int).T
    assert (blue - red > 50).sum() > 0.7 * (red < 220).sum() > 1000  # no material is this blue

"""Takes the README's picture of the studio: `screenshot.py FILE [WIDTH HEIGHT]`. It needs chromium on PATH."""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

FINAL = ".verdicts[data-state=final]", ".viewer:not(.stale) .inside:not(.loading) canvas[data-model]"
EDITS = {"rotor.diameter_mm": "3200", "vane.thickness_mm": "12"}


def take(file: Path, address: str, width: int = 1500, height: int = 860) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": width, "height": height})
        page.set_default_timeout(120_000)
        page.goto(address)
        for key, value in EDITS.items():
            page.locator(f'[data-key="{key}"] input').fill(value)
        page.wait_for_selector('[data-key="vane.thickness_mm"].own')
        for selector in FINAL:
            page.wait_for_selector(selector)
        page.locator("#gust").fill("10")
        page.locator("#play").click()
        page.locator("#time").fill("0.8")  # at the highest moment
        page.locator("#time").blur()
        page.wait_for_timeout(1000)  # for the fading
        page.screenshot(path=file)


if __name__ == "__main__":
    command = [sys.executable, "-m", "virya_cad", "studio", "virya-3.4", "--no-browser"]
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as studio,
    ):
        try:
            assert studio.stdout
            take(Path(sys.argv[1]), studio.stdout.readline().split()[-1], *map(int, sys.argv[2:]))
        finally:
            studio.terminate()

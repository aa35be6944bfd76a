"""A studio in a process of its own, and a browser on it."""

import os
import re
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager

import psutil

BROWSER = shutil.which("chromium")
OFFLINE = ("--disable-background-networking", "--disable-component-update", "--enable-unsafe-swiftshader")
PATIENCE_MS = 120_000


@contextmanager
def running(folder, *arguments, program=("-m", "virya_cad")):
    """The process, with the address from its first line."""
    command = [sys.executable, *program, "studio", *arguments, "--no-browser"]
    process = psutil.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    try:
        yield process, re.search(r"http://\S+", process.stdout.readline())[0]
    finally:
        if process.poll() is None:
            process.send_signal(signal.SIGINT if os.name == "posix" else signal.SIGTERM)
        process.communicate(timeout=30)


@contextmanager
def browsing(address, width=1366, height=768):
    """Its `faults` are the page's errors, and its requests to any other address, which are not let out."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER, args=OFFLINE)
        page = browser.new_page(viewport={"width": width, "height": height})
        page.faults = []
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: page.faults.append(error))
        page.route(
            lambda url: not url.startswith(address),
            lambda route: (page.faults.append(route.request.url), route.abort()),
        )
        page.goto(address)
        try:
            yield page
        except Exception as error:
            error.add_note(f"The page says {page.locator('.banner, .note').all_inner_texts()}; faults: {page.faults}")
            raise
        browser.close()


def field(page, key):
    return page.locator(f'.field[data-key="{key}"] input:not([type=file])').first


def settled(page, tone=""):
    """Until every check has run, and the model is the design's."""
    page.wait_for_selector(f".verdicts[data-state=final] .banner{tone}")
    page.wait_for_selector(".viewer:not(.stale) .inside:not(.loading) canvas[data-model]")

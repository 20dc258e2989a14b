import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from support import absent

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    program = os.environ.get("DUOS_BROWSER") or shutil.which("chromium") or shutil.which("google-chrome")
    if program is None:
        absent("Chromium is not on the path; install it, or name a Chrome or Edge in DUOS_BROWSER")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def page(browser):
    """A laptop's screen. A fault in a script, or a script that the page's policy blocks, fails the test."""
    context, faults = browser.new_context(viewport={"width": 1366, "height": 768}), []
    context.set_default_timeout(120_000)
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    yield page
    context.close()
    assert faults == []

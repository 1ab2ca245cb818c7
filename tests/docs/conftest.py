"""The site, built once a run, and Chromium to read it from file://."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlencode

import pytest
from playwright.sync_api import sync_playwright

REPOSITORY = Path(__file__).resolve().parents[2]
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The folder of the built site.

    To test a site that is already built, name its folder in the environment variable SITE.
    """
    if built := os.environ.get("SITE"):
        return Path(built).resolve()
    folder = tmp_path_factory.mktemp("site")
    command = [sys.executable, "-m", "sphinx", "-q", "-W", "-c", "conf", "docs", str(folder)]
    done = subprocess.run(command, cwd=REPOSITORY, capture_output=True)
    if done.returncode:
        output = (done.stdout + done.stderr).decode(errors="replace")
        pytest.fail(f"the site did not build:\n{output}", pytrace=False)
    return folder


@pytest.fixture(scope="session")
def chromium():
    if named := os.environ.get("CHROMIUM"):
        return shutil.which(named) or pytest.fail(f"CHROMIUM names {named}, which is no program")
    if found := next(filter(None, map(shutil.which, BROWSERS)), None):
        return found
    reason = "no Chromium on PATH; install it, or name it in the environment variable CHROMIUM"
    if os.environ.get("CI", "").lower() == "true":
        pytest.fail(f"{reason} (CI may not skip the browser tests)", pytrace=False)
    pytest.skip(reason)


# Not for the whole session: Playwright keeps an event loop running until it is stopped.
@pytest.fixture(scope="package")
def browser(chromium):
    with sync_playwright() as playwright:
        options = ["--disable-background-networking", "--disable-gpu"]
        with playwright.chromium.launch(executable_path=chromium, args=options) as launched:
            yield launched


@pytest.fixture
def faults():
    """What the browser has complained of, or has asked the network for."""
    return []


@pytest.fixture
def page(browser, faults):
    """An offline tab. A test fails if it leaves any fault."""

    def on_console(message):
        if message.type == "error":
            faults.append(f"console: {message.text} {message.location['url']}")

    def on_request(request):
        if not request.url.startswith(("file:", "data:")):
            faults.append(f"remote request: {request.url}")

    tab = browser.new_page(
        offline=True, viewport={"width": 1280, "height": 800}, reduced_motion="reduce"
    )
    tab.set_default_timeout(60_000)  # a loaded machine is slow, and only a failure waits this long
    tab.on("console", on_console)
    tab.on("request", on_request)
    tab.on("pageerror", lambda error: faults.append(f"script: {error}"))
    yield tab
    tab.close()
    assert faults == []


@pytest.fixture
def visit(chromium, site, page):
    """Open the calculator, with these inputs in its address."""

    def go(**query):
        page.goto(f"{(site / 'calculator.html').as_uri()}?{urlencode(query)}")
        return page

    return go

import os
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from wptreg.website.publishing import publish

ROOT = Path(__file__).parents[2]
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="session")
def served(tmp_path_factory):
    """The web server's root. Every site lies under a sub-path of it."""
    return tmp_path_factory.mktemp("served")


@pytest.fixture(scope="session")
def mkdocs_build(served, private_cache):
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", served / "some" / "path"]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


@pytest.fixture(scope="session")
def site(served, mkdocs_build):
    """The folder of the bundled rules' site."""
    assert (served / "some" / "path" / "index.html").exists(), mkdocs_build.stderr
    return served / "some" / "path"


@pytest.fixture(scope="session")
def bell_rules():
    return Path(__file__).parent / "bells"


@pytest.fixture(scope="session")
def bell_site(served, bell_rules, private_cache):
    """The folder of a small, unrelated rulebook's site."""
    publish(served / "bells", str(bell_rules))
    return served / "bells"


class _Silent(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="session")
def address(served):
    """Gives the address of a folder that is served."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Silent, directory=served)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield lambda folder: f"http://127.0.0.1:{server.server_port}/{folder.relative_to(served).as_posix()}/"
        server.shutdown()


# Not for the session: while Playwright runs, no other test can start an event loop.
@pytest.fixture(scope="module")
def tab():
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        named = os.environ.get("WPTREG_CHROMIUM")
        paths = map(shutil.which, [named] if named else [*BROWSERS, playwright.chromium.executable_path])
        path = next(filter(None, paths), None)
        if not path:
            give_up = pytest.fail if os.environ.get("CI") else pytest.skip
            give_up("no Chromium was found: install one, or name it in WPTREG_CHROMIUM")
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser.new_page()
        browser.close()


@pytest.fixture
def visit(tab, address):
    """Opens a page of a site. The test fails on any console error, and on any request that leaves the site."""
    faults, bases = [], ["data:"]
    listeners = {
        "console": lambda message: message.type in ("error", "warning") and faults.append(message.text),
        "pageerror": lambda error: faults.append(error.stack),
        "request": lambda sent: sent.url.startswith(tuple(bases)) or faults.append(f"requested {sent.url}"),
    }

    def open_page(folder, path, *, from_disk=False, width=1280, scheme="light"):
        bases.append(f"{folder.as_uri()}/" if from_disk else address(folder))
        tab.set_viewport_size({"width": width, "height": 800})
        tab.emulate_media(color_scheme=scheme)
        tab.goto(bases[-1] + path)
        return tab

    for event, listener in listeners.items():
        tab.on(event, listener)
    yield open_page
    tab.wait_for_load_state()
    tab.evaluate("localStorage.clear()")
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert faults == []

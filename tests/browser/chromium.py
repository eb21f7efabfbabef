"""Starts the Chromium of this machine, which can then reach loopback alone."""

import contextlib
import shutil

import pytest
from playwright.sync_api import sync_playwright

# A browser trusts 127.0.0.1 as if it were HTTPS. Under this other name, it does not.
PLAIN_HOST = "cours.test"
RULES = f"MAP {PLAIN_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"


@contextlib.contextmanager
def launched():
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    if (executable := next(found, None)) is None:
        pytest.skip("No Chromium on PATH: apt install chromium")
    options = ["--disable-gpu", f"--host-resolver-rules={RULES}"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=options)

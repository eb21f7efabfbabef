"""A real Chromium, whose pages may neither fail nor reach outside."""

import pytest
from chromium import launched

LOCAL = ("file:", "data:", "blob:", "http://127.0.0.1:")


@pytest.fixture(scope="module")
def browser():
    with launched() as browser:
        yield browser


@pytest.fixture(scope="module")
def watched_tab(browser):
    """One tab for a whole module, since opening one takes longer than loading a page."""
    page, faults = browser.new_page(locale="fr-FR"), []

    def on_request(request):
        if not request.url.startswith(LOCAL):
            faults.append(f"outside request: {request.url}")

    def on_console(message):
        if message.type == "error":
            faults.append(f"{message.text} at {message.location['url']}")

    page.on("request", on_request)
    page.on("pageerror", lambda error: faults.append(f"script error: {error.stack}"))
    page.on("console", on_console)
    return page, faults


@pytest.fixture
def page(watched_tab):
    page, faults = watched_tab
    faults.clear()
    page.set_viewport_size({"width": 1300, "height": 1000})
    page.emulate_media(color_scheme="light")
    yield page
    if page.url.startswith(LOCAL):
        page.evaluate("localStorage.clear()")
    assert faults == []


@pytest.fixture
def visit(page, site):
    return lambda path: page.goto((site / path).with_suffix(".html").as_uri())

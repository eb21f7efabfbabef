"""A real Chromium, whose pages may neither fail nor reach outside."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

LOCAL = ("file:", "data:", "blob:", "http://127.0.0.1:")


@pytest.fixture(scope="module")
def browser():
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    if (executable := next(found, None)) is None:
        pytest.skip("Chromium is not on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1300, "height": 1000}, locale="fr-FR")
    page, faults = context.new_page(), []

    def refuse(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    def on_console(message):
        if message.type == "error":
            faults.append(f"{message.text} at {message.location['url']}")

    context.route(lambda url: not url.startswith(LOCAL), refuse)
    page.on("pageerror", lambda error: faults.append(f"script error: {error.stack}"))
    page.on("console", on_console)
    yield page
    seen = list(faults)
    context.close()
    assert seen == []


@pytest.fixture
def visit(page, site):
    return lambda path: page.goto((site / path).with_suffix(".html").as_uri())

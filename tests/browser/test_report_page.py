"""A report reads whole on a laptop, on a phone and on A4."""

import io

import pytest
from axe_playwright_python.sync_playwright import Axe
from pypdf import PdfReader

from demolib import compare_areas
from demolib.data import load

# A4 less its margins, in CSS pixels.
PAPER_WIDTH = 673
CUT_OFF = """[...document.querySelectorAll("main *:not(thead, thead *)")].filter((element) =>
  element.getBoundingClientRect().right > innerWidth + 1 ||
  element.scrollWidth > element.clientWidth + 1 && element.clientWidth > 0
).map((element) => element.outerHTML.slice(0, 80))"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    rows = load("france-nuts")
    young = rows[["nuts"]].assign(age="0-64", deaths=range(1500, 2510, 10), population=1_000_003)
    old = young.assign(age="65+", deaths=120_000, population=2_500_001)
    table = young.merge(old, how="outer")
    return compare_areas(table).save(tmp_path_factory.mktemp("report") / "a.html")


@pytest.mark.parametrize(
    ("width", "media"), [(1280, "screen"), (720, "screen"), (375, "screen"), (PAPER_WIDTH, "print")]
)
def test_nothing_is_cut_off(page, report, width, media):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(media=media)
    page.goto(report.as_uri())
    assert page.locator("img").count() == 2
    assert page.evaluate(CUT_OFF) == []
    page.emulate_media(media="screen")


def test_the_printed_pages_hold_every_area_and_the_page_is_accessible(page, report):
    page.goto(report.as_uri())
    sheets = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    text = "".join(sheet.extract_text() for sheet in sheets)
    assert round(sheets[0].mediabox.width) == 595
    assert [code for code in load("france-nuts").nuts if code not in text] == []
    assert [fault["id"] for fault in Axe().run(page).response["violations"]] == []

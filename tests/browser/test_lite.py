"""One student's term in the browser edition, in order: each test goes on from the one before."""

import csv
import io
import os
import re
import shutil
import time

import openpyxl
import pytest
from lite_student import SLOW, Student, sources_of
from playwright.sync_api import expect
from support import DATA, ROOT, plain, serving
from wasm_support import build_edition

from demolib.course._cli import main
from demolib.course._edition import Edition

NAME = "2-petits-nombres/3-intervalle-exact"
LESSON, SHEET = f"notebooks/{NAME}.ipynb", f"exercises/{NAME}-exercices.ipynb"
ANSWER = 'tail = binom.cdf(38, 1452, 0.0345)\nsheet.check("queue-a-examiner", tail)'
FORMULA = 'sheet.check("borne-sans-evenement", 1 - (alpha / 2) ** (1 / n))'


def worst_headers(path):
    """A host that lets a browser keep nothing of Python, and everything else for a day."""
    return {"Cache-Control": "no-store" if "/python/" in path else "max-age=86400"}


@pytest.fixture(scope="module")
def host(edition, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    shutil.copytree(edition, folder / "m1/démo/navigateur")
    unknown = dict.fromkeys((".mjs", ".wasm"), "application/octet-stream")
    with serving(folder, worst_headers, unknown) as (address, requests):
        yield f"{address}/m1/d%C3%A9mo", requests, folder / "m1/démo/navigateur"


@pytest.fixture(scope="module")
def same_student(browser, host):
    student = Student(browser, host[0])
    yield student
    student.context.close()


@pytest.fixture
def student(same_student, host):
    same_student.faults.clear()
    yield same_student
    assert same_student.faults == []
    assert [path for path in host[1] if not path.startswith("/m1/d%C3%A9mo/navigateur/")] == []


def test_a_lesson_runs_and_its_explorer_takes_any_value(student):
    student.open(LESSON)
    student.sees(student.bar, "Python se charge")
    student.wait_for_python()
    student.sees(student.bar, "dans ce navigateur seulement")
    student.run_all()
    explorer = student.notebook.locator(".demo-explorer")
    student.sees(explorer.get_by_role("status"), "443 habitants")
    expect(student.notebook.locator(".jp-InputPrompt", has_text="*")).to_have_count(0, timeout=SLOW)
    assert (
        student.notebook.locator('[data-mime-type="application/vnd.jupyter.stderr"]').count() == 0
    )
    explorer.get_by_role("textbox").first.fill("1234")
    explorer.get_by_role("textbox").first.press("Enter")
    student.sees(explorer.get_by_role("status"), re.compile(r"1\s234 habitants"))


def test_its_worksheet_opens_beside_it_and_checks_answers(student, host):
    assert not [path for path in host[1] if re.search("sympy|calamine|xlsx", path)]
    student.notebook.get_by_role("link", name="les exercices de la leçon").click()
    student.sees(student.notebook.locator("h1"), "Exercices 2.3")
    student.sees(student.bar, "Python se charge")
    student.wait_for_python()
    student.run_all()
    student.sees(student.execute("queue-a-examiner", ANSWER), "C’est juste")
    student.sees(student.execute("borne-sans-evenement", FORMULA), "C’est juste")

    # The lesson's kernel is still its own.
    student.page.get_by_role("tab", name="3-intervalle-exact.ipynb").click()
    explorer = student.notebook.locator(".demo-explorer")
    explorer.get_by_role("button", name="Réinitialiser").click()
    student.sees(explorer.get_by_role("status"), "443 habitants")
    student.page.get_by_role("tab", name="exercices.ipynb").click()
    expect(student.page).to_have_url(re.compile(f"path={SHEET}$"))


def test_a_reload_keeps_the_answers_and_downloads_no_wheel(student, host):
    student.wait_for_saving()
    host[1].clear()
    student.page.reload()
    student.sees(student.cell("queue-a-examiner"), "binom.cdf(38, 1452, 0.0345)")
    student.wait_for_python()
    student.sees(student.execute("sheet.summary()", "import sympy\nprint(6 * 7)"), "42")
    assert [path for path in host[1] if re.search(r"\.(whl|wasm|zip|mjs)", path)] == []


# Byte code compiled by this kernel has today's date; what it was given has an arbitrary one.
COMPILED = """from pathlib import Path
import numpy, pandas, pyodide.ffi, time
dates = [Path(m.__cached__).stat().st_mtime for m in (numpy, pandas, pyodide.ffi)]
print("compilés ici :", sum(0 <= time.time() - date < 3600 for date in dates), 6 * 7)"""


def test_that_kernel_took_its_byte_code_from_an_earlier_one(student):
    student.sees(student.execute("print(6 * 7)", COMPILED), "compilés ici : 0 42")
    student.retype("compilés ici", "print(6 * 7)")


def test_python_reads_uploaded_files_and_writes_their_report(student, tmp_path):
    files = ROOT / "demolib/data/examples/communes.csv", DATA / "files/notes-first.xlsx"
    student.choose("Charger des fichiers", *files)
    student.sees(student.page.locator(".jp-DirListing-content"), "notes-first.xlsx")
    student.sees(student.page.locator(".jp-DirListing-content"), "communes.csv")
    code = (
        "from demolib import compare_areas, read_table\n"
        "report = compare_areas('communes.csv', area='Commune', years=5)\n"
        "report.save('rapport.html'), report.save('taux.xlsx')\n"
        "print(read_table('notes-first.xlsx').Commune[0], 'lue')"
    )
    student.sees(student.execute("print(6 * 7)", code), "L'Île d'Été lue")
    work = student.download(tmp_path / "travail.zip")
    folder = SHEET.rpartition("/")[0]
    made = ("communes.csv", "notes-first.xlsx", "rapport.html", "taux.xlsx")
    assert work.keys() == {"demolib-travail.json", SHEET, *(f"{folder}/{name}" for name in made)}
    assert work[f"{folder}/communes.csv"] == files[0].read_bytes()
    assert "Aubécombe" in work[f"{folder}/rapport.html"].decode()
    book = openpyxl.load_workbook(io.BytesIO(work[f"{folder}/taux.xlsx"]))
    assert "Aubécombe" in [row[0] for row in book.worksheets[0].values]


def test_an_endless_loop_is_explained_and_stopped(student):
    student.execute("compare_areas", "while True: pass")
    student.sees(student.bar, "boucle sans fin")
    student.page.get_by_role("button", name="Redémarrer Python").click()
    student.sees(student.bar, "Python se charge")
    student.wait_for_python()
    student.sees(student.execute("while True", "print(6 * 7)"), "42")


def test_a_new_edition_updates_the_untouched_and_keeps_the_changed(student, host, tmp_path):
    root = tmp_path / "course"
    for name in ("book", "notebooks", "exercises", "solutions"):
        shutil.copytree(ROOT / name, root / name)
    for path in root.glob(f"*/{NAME}.ipynb"):
        path.write_text(path.read_text("utf-8").replace("2.3 ", "2.3 Revue : ", 1), "utf-8")
    student.wait_for_saving()
    shutil.rmtree(host[2])
    build_edition(host[2], root, Edition(parts=frozenset({2}), solutions=frozenset()))
    # This server dates files to the second.
    for path in host[2].rglob("*"):
        os.utime(path, (time.time() + 2,) * 2)

    student.open(LESSON)
    student.dismiss("Votre travail est conservé", "exercices-nouvelle-version.ipynb")
    student.sees(student.notebook.locator("h1"), "Revue")
    student.open(SHEET)
    student.sees(student.cell("queue-a-examiner"), "binom.cdf(38, 1452, 0.0345)")
    work = student.download(tmp_path / "travail.zip")
    assert student.dialog.count() == 0
    notebooks = {name: sources_of(work[name]) for name in work if name.endswith(".ipynb")}
    assert {name: "Revue" in text for name, text in notebooks.items()} == {SHEET: False}
    student.sees(student.page.locator(".jp-DirListing-content"), "nouvelle-version")


def test_the_download_is_marked_and_comes_back_on_another_computer(
    student, browser, host, tmp_path
):
    archive = tmp_path / "rendus/Nguyễn/mon-travail.zip"
    work = student.download(archive)
    assert main(["grade", str(tmp_path / "rendus"), "--out", str(tmp_path / "notes.csv")]) == 0
    _, *rows = csv.reader(
        (tmp_path / "notes.csv").read_text("utf-8-sig").splitlines(), delimiter=";"
    )
    assert [row[:2] for row in rows] == [["Nguyễn", "2"]]

    other = Student(browser, host[0])
    other.open(SHEET)
    other.choose("Reprendre un travail", archive)
    other.sees(other.dialog, "remis à leur place")
    assert f"{len(work) - 1} fichiers" in plain(other.dialog.inner_text())
    other.dismiss("exercices-nouvelle-version.ipynb")
    other.sees(other.cell("queue-a-examiner"), "binom.cdf(38, 1452, 0.0345)")
    again = other.download(tmp_path / "again.zip")
    assert again.keys() == work.keys()
    for name, content in work.items():
        read = sources_of if name.endswith(".ipynb") else bytes
        assert read(again[name]) == read(content)
    assert other.faults == []
    other.context.close()

"""Two tabs, a slow machine, a full disk, a crash: every answer survives, and no dialog opens."""

import contextlib
import json
import random
import re

import pytest
from lite_host import NO_PYTHON, hosting, revised_edition
from lite_student import SLOW, Student, sources_of
from playwright.sync_api import Error, expect
from support import DATA

SHEET = "exercises/1-taux-et-structure/3-taux-types-exercices.ipynb"
BESIDE = SHEET.replace(".ipynb", "-autre-onglet.ipynb")
FIRST, SECOND = "deces-attendus", "lire-un-icm"


@pytest.fixture
def host(edition):
    with hosting(edition) as host:
        host.fail(*NO_PYTHON)
        yield host


@pytest.fixture
def student(browser, host):
    student = Student(browser, host.address)
    yield student
    student.context.close()
    assert student.faults == []


def notebooks_in(work):
    return {name: sources_of(work[name]) for name in work if name.endswith(".ipynb")}


def two_tabs(student):
    other = student.other_tab()
    for tab in (student, other):
        tab.open(SHEET)
    return student, other


def crash(tab):
    # Until the process is gone, a new page would be sent to the service worker that it holds.
    with tab.page.expect_event("crash"), contextlib.suppress(Error):
        tab.page.goto("chrome://crash")
    tab.page.close()


def test_answers_from_two_tabs_end_in_one_worksheet(student, tmp_path):
    one, other = two_tabs(student)
    one.append(FIRST, "premier = 1")
    other.sees(other.cell(FIRST), "premier = 1")
    other.append(SECOND, "second = 0.2 * 18 + 0.55 * 8")
    one.sees(one.cell(SECOND), "second = 0.2 * 18 + 0.55 * 8")
    # A cell that one tab adds, and one that it removes.
    one.page.keyboard.press("Escape")
    one.page.keyboard.type("b\ntroisieme = 3")
    other.sees(other.notebook, "troisieme = 3")
    one.page.keyboard.press("Escape")
    one.page.keyboard.type("dd")
    expect(other.notebook).not_to_contain_text("troisieme = 3", timeout=SLOW)
    work = notebooks_in(other.download(tmp_path / "a.zip"))
    assert list(work) == [SHEET]
    assert "premier = 1" in work[SHEET]
    assert "second = 0.2 * 18 + 0.55 * 8" in work[SHEET]
    assert one.dialog.count() == other.dialog.count() == 0


def test_two_versions_of_one_answer_are_both_kept_and_the_student_is_told(student, tmp_path):
    one, other = two_tabs(student)
    one.hold_storage()
    one.append(FIRST, "ici = 1")
    other.append(FIRST, "ailleurs = 2")
    for tab in (one, other):
        tab.sees(tab.bar, "Enregistrement…")
    one.release_storage()
    for tab in (one, other):
        tab.wait_for_saving()
    assert "exercices-autre-onglet.ipynb" in one.bar.inner_text() + other.bar.inner_text()
    work = notebooks_in(one.download(tmp_path / "a.zip"))
    assert work.keys() == {SHEET, BESIDE}
    held = sorted(("ici = 1" in text, "ailleurs = 2" in text) for text in work.values())
    assert held == [(False, True), (True, False)]
    assert one.dialog.count() == other.dialog.count() == 0


def test_a_slow_machine_does_not_conflict_with_itself(student, tmp_path):
    student.open(SHEET)
    student.cell(FIRST).click()
    student.slow_down(8)
    for rank in range(3):
        student.append(FIRST, f"essai_{rank} = 1 + 1")
        student.page.keyboard.press("Control+s")
    student.wait_for_saving()
    assert student.dialog.count() == 0
    work = notebooks_in(student.download(tmp_path / "a.zip"))
    assert list(work) == [SHEET]
    assert len(re.findall(r"essai_\d = 1 \+ 1", work[SHEET])) == 3


def test_saving_goes_on_behind_an_open_dialog(student):
    one, other = two_tabs(student)
    one.hold_storage()
    one.append(FIRST, "derriere = 1")
    one.page.keyboard.press("Control+Shift+s")
    expect(one.dialog).to_be_visible()
    one.release_storage()
    other.sees(other.cell(FIRST), "derriere = 1")
    expect(one.dialog).to_be_visible()


@pytest.mark.parametrize("ending", [crash, lambda tab: tab.page.close()], ids=["crash", "close"])
def test_what_the_store_never_got_survives_its_tab(student, ending, tmp_path):
    student.open(SHEET)
    student.hold_storage()
    student.append(FIRST, "in_extremis = 1")
    student.sees(student.bar, "Enregistrement…")
    ending(student)
    later = student.other_tab()
    later.open(SHEET)
    later.sees(later.cell(FIRST), "in_extremis = 1")
    assert list(notebooks_in(later.download(tmp_path / "a.zip"))) == [SHEET]


def test_a_draft_in_format_1_is_recovered_beside_later_work(student, tmp_path):
    student.open(SHEET)
    student.append(FIRST, "plus_tard = 1")
    student.wait_for_saving()
    draft = (DATA / "browser-draft-format-1.json").read_text("utf-8")
    key = "demolib /cours/navigateur/ draft 1-2"
    student.page.evaluate("([key, text]) => localStorage.setItem(key, text)", [key, draft])
    student.open(SHEET)
    student.sees(student.bar, "exercices-autre-onglet.ipynb")
    work = notebooks_in(student.download(tmp_path / "a.zip"))
    assert work[BESIDE] == sources_of(json.dumps(json.loads(draft)["file"]["content"]))
    assert "plus_tard = 1" in work[SHEET]


def test_a_full_disk_is_told_and_loses_nothing(student, host, tmp_path):
    def allow(**quota):
        origin = host.address.removesuffix("/cours")
        session.send("Storage.overrideQuotaForOrigin", {"origin": origin, **quota})

    session = student.context.new_cdp_session(student.page)
    allow(quotaSize=1000)
    student.open(SHEET)
    student.append(FIRST, "sans_place = 1 + 1")
    student.sees(student.bar, re.compile("plein.*Télécharger mon travail.*Non enregistré"))
    student.page.keyboard.press("Control+s")
    student.append(FIRST, "toujours = 2 + 2")
    student.page.wait_for_timeout(3000)
    assert student.dialog.count() == 0
    assert "toujours = 2 + 2" in notebooks_in(student.download(tmp_path / "a.zip"))[SHEET]

    student.open(SHEET)
    student.sees(student.bar, "plein")
    student.sees(student.cell(FIRST), "toujours = 2 + 2")
    assert "toujours = 2 + 2" in notebooks_in(student.download(tmp_path / "b.zip"))[SHEET]
    allow()
    student.wait_for_saving()
    student.page.evaluate("localStorage.clear()")
    # JupyterLite cannot store its own settings either.
    student.faults[:] = [fault for fault in student.faults if "QuotaExceeded" not in fault]
    student.open(SHEET)
    student.sees(student.cell(FIRST), "toujours = 2 + 2")


def test_neither_a_new_name_nor_a_new_notebook_replaces_a_file(student, tmp_path):
    student.open(SHEET)
    student.append(FIRST, "precieux = 1")
    student.wait_for_saving()
    for name in ("1-proportion-taux-quotient-exercices.ipynb", "Untitled.ipynb"):
        student.menu("Fichier", "Renommer")
        student.dialog.get_by_role("textbox").fill(name)
        student.page.keyboard.press("Enter")
        if name != "Untitled.ipynb":
            student.dismiss("existe déjà")
    student.sees(student.page.locator(".jp-DirListing-content"), "Untitled.ipynb")
    student.page.locator(".jp-DirListing-content").click(
        button="right", position={"x": 50, "y": 400}
    )
    student.page.get_by_role("menuitem", name="Nouveau notebook").click()
    student.sees(student.page.locator(".jp-DirListing-content"), "Untitled1.ipynb")
    student.open("book/glossaire.md")
    work = notebooks_in(student.download(tmp_path / "a.zip"))
    assert "precieux = 1" in work["exercises/1-taux-et-structure/Untitled.ipynb"]


def test_erasing_reaches_the_other_tabs(student):
    one, other = two_tabs(student)
    other.append(FIRST, "secret = 1")
    one.sees(one.cell(FIRST), "secret = 1")
    one.menu("Fichier", "Effacer mon travail")
    one.dialog.get_by_role("button", name="Effacer").click()
    for tab in (one, other):
        tab.sees(tab.notebook, "Bienvenue")
    other.page.get_by_role("button", name="Télécharger mon travail").click()
    other.dismiss("Rien à télécharger")


@pytest.fixture(scope="module")
def editions(pyodide, tmp_path_factory):
    return [revised_edition(tmp_path_factory.mktemp("edition"), word) for word in ("Un", "Deux")]


class Term:
    """A student to whom anything may happen. Each method is one event."""

    EVENTS = "answer " * 8 + "new_tab new_tab close reload crash update throttle stall stall wait"

    def __init__(self, student, host, editions, seed):
        self.host, self.editions, self.random = host, editions, random.Random(seed)
        self.first, self.tabs, self.answers = student, [], []
        self.new_tab(None)

    def _open(self, tab):
        for other in self.tabs:
            other.release_storage()
        tab.open(SHEET)
        # Until then, the news of a new edition may still come.
        expect(tab.page).to_have_url(re.compile("path="), timeout=SLOW)
        if tab.dialog.count():
            tab.dismiss("Votre travail est conservé")

    def answer(self, tab):
        answer = f"reponse_{len(self.answers)} = {self.random.randint(1, 99)} + 1"
        tab.append(self.random.choice([FIRST, SECOND]), answer)
        self.answers.append(answer)
        assert tab.dialog.count() == 0

    def new_tab(self, _):
        if len(self.tabs) < 3:
            self.tabs.append(self.first.other_tab())
            self._open(self.tabs[-1])

    def close(self, tab):
        self.tabs.remove(tab)
        tab.page.close()

    def reload(self, tab):
        self._open(tab)

    def crash(self, tab):
        crash(tab)
        # The others may have shared its process.
        for one in list(self.tabs):
            self.close(one)

    def update(self, tab):
        self.host.folder = self.editions[self.host.folder == self.editions[0]]
        self._open(tab)

    def throttle(self, tab):
        tab.slow_down(self.random.choice([1, 4]))

    def stall(self, tab):
        tab.hold_storage()

    def wait(self, tab):
        for one in self.tabs:
            one.release_storage()
        tab.page.wait_for_timeout(2000)


@pytest.mark.parametrize("seed", [1, 2])
def test_every_answer_reaches_the_zip_whatever_happens(student, host, editions, seed, tmp_path):
    host.folder = editions[0]
    term = Term(student, host, editions, seed)
    events = Term.EVENTS.split() * 2
    term.random.shuffle(events)
    for event in events:
        getattr(term, event)(term.random.choice(term.tabs))
        if not term.tabs:
            term.new_tab(None)
    term.wait(term.tabs[0])
    work = "\n".join(notebooks_in(term.tabs[0].download(tmp_path / "a.zip")).values())
    assert [answer for answer in term.answers if answer not in work] == []

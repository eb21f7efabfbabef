"""A student's day in Debian's Firefox: the site's questions, then the browser edition."""

import shutil

import pytest
from firefox import CONTROL, ENTER, eventually, launched
from lite_host import hosting
from lite_student import files_of, sources_of

NAME = "2-petits-nombres/3-intervalle-exact"
LESSON, SHEET = f"notebooks/{NAME}.ipynb", f"exercises/{NAME}-exercices.ipynb"
FORMULA = 'sheet.check("borne-sans-evenement", 1 - (alpha / 2) ** (1 / n))'
READY = ".demo-bar[data-state=ready]"


@pytest.fixture
def firefox(tmp_path):
    if not (program := shutil.which("firefox-esr") or shutil.which("firefox")):
        pytest.skip("No Firefox on PATH: apt install firefox-esr")
    with launched(program, tmp_path) as browser:
        yield browser
        assert browser.faults == []


def run_all(firefox):
    firefox.find(READY)
    firefox.click(".lm-MenuBar-item", "Exécution")
    firefox.click(".lm-Menu-item", "Exécuter toutes les cellules")


def test_the_sites_questions_diagnose_accept_and_remember(firefox, site):
    form = "#question-taille-necessaire"
    firefox.goto((site / "exercises/2-petits-nombres/1-hypothese-de-keyfitz.html").as_uri())
    for typed, verdict in (("2 500", "carré"), ("100 / 0,004", "C’est juste")):
        firefox.click(f"{form} input")
        firefox.press(CONTROL, "a")
        firefox.type(typed + ENTER)
        firefox.find(f"{form} .demo-verdict", verdict)
    firefox.reload()
    firefox.find(f"{form} .demo-verdict[data-state=right]")

    firefox.goto((site / f"exercises/{NAME}.html").as_uri())
    form = "#question-borne-sans-evenement"
    firefox.click(f"{form} input")
    firefox.type(f"1 - (alpha/2)^(1/n){ENTER}")
    firefox.find(f"{form} .demo-preview mjx-container")
    firefox.find(f"{form} .demo-verdict", "C’est juste")


def test_a_lesson_a_worksheet_a_reload_and_a_download(firefox, edition, tmp_path):
    with hosting(edition) as host:
        firefox.goto(f"{host.address}/navigateur/lab/index.html?path={LESSON}")
        run_all(firefox)
        firefox.find(".demo-explorer [role=status]", "443 habitants")
        firefox.click(".jp-NotebookPanel a", "les exercices de la leçon")
        firefox.find(".jp-NotebookPanel h1", "Exercices 2.3")
        firefox.find(".demo-bar[data-state=loading]")
        run_all(firefox)
        firefox.click(".jp-CodeCell .cm-content", "borne-sans-evenement")
        firefox.press(CONTROL, "a")
        firefox.type(FORMULA)
        firefox.press(CONTROL, ENTER)
        firefox.find(".jp-mod-active .jp-OutputArea", "C’est juste")

        # With no network, which also shows that Firefox keeps the edition.
        firefox.find(".demo-bar[data-kept]")
        host.fail("", "down")
        firefox.reload()
        firefox.find(".jp-CodeCell", FORMULA)
        firefox.find(READY)
        firefox.click(".demo-bar button", "Télécharger mon travail")
        archive = eventually(lambda: [p for p in tmp_path.glob("*.zip") if p.stat().st_size])[0]
    assert FORMULA in sources_of(files_of(archive)[SHEET])

"""Whatever happens in the browser edition, the student's work is not lost. No cell is run."""

import json
import shutil
import zipfile

import pytest
from axe_playwright_python.sync_playwright import Axe
from lite_student import Student, files_of, sources_of
from playwright.sync_api import expect
from support import DATA, serving
from wasm_support import build_edition

from demolib.course._edition import Edition

FROZEN = DATA / "browser-work-format-1.zip"
SHEET = "exercises/1-taux-et-structure/3-taux-types-exercices.ipynb"
# A page with no kernel.
GLOSSARY = "book/glossaire.md"
# Where and how format 1 stores a file. Every later edition must find it there.
STORE = """([path, content]) => new Promise((done) => {
    const opening = indexedDB.open("demolib /atelier/navigateur/");
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    opening.onsuccess = () => {
        const writing = opening.result.transaction("files", "readwrite");
        const [name, date] = [path.split("/").pop(), "2026-12-01T10:00:00.000Z"];
        const about = { name, path, created: date, last_modified: date, writable: true };
        const model = { ...about, type: "notebook", format: "json", content };
        writing.objectStore("files").put(model, path);
        writing.oncomplete = () => done(opening.result.close());
    };
})"""


@pytest.fixture(scope="module")
def host(edition, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    shutil.copytree(edition, folder / "cours/navigateur")
    build_edition(folder / "atelier/navigateur", edition=Edition(parts=frozenset({6})))
    with serving(folder) as (address, _):
        yield address


@pytest.fixture
def student(browser, host):
    student = Student(browser, f"{host}/cours")
    yield student
    student.context.close()
    assert student.faults == []


def zipped(path, files, prefix=""):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(prefix + name, content)
    return path


def test_format_1_comes_back_beside_other_work_and_never_twice(student, tmp_path):
    student.open(SHEET)
    student.retype("deces-attendus", "mon_essai = 1")
    student.choose("Reprendre", FROZEN)
    student.dismiss("avait déjà une autre version", "exercices-repris.ipynb")
    # As a Mac unpacks it, and its owner packs it again.
    repacked = files_of(FROZEN) | {".DS_Store": b"", "../evasion.txt": b"x"}
    student.choose("Reprendre", zipped(tmp_path / "b.zip", repacked, "mon travail/"))
    student.dismiss("0 fichier remis", "2 étaient déjà là")
    work, frozen = student.download(tmp_path / "a.zip"), files_of(FROZEN)
    beside = SHEET.replace(".ipynb", "-repris.ipynb")
    assert work.keys() == {*frozen, beside}
    assert "mon_essai = 1" in sources_of(work[SHEET])
    assert sources_of(work[beside]) == sources_of(frozen[SHEET])


def test_a_wrong_file_is_refused_and_changes_nothing(student, tmp_path):
    student.open(GLOSSARY)
    whole, later = FROZEN.read_bytes(), {"demolib-travail.json": '{"format": 2}', "a.txt": "a"}
    (tmp_path / "cut.zip").write_bytes(whole[:-40])
    (tmp_path / "bit.zip").write_bytes(whole.replace(b"101.7\n", b"101.8\n"))
    for path, words in {
        tmp_path / "cut.zip": "abîmé",
        tmp_path / "bit.zip": "abîmé",
        zipped(tmp_path / "<b>photos.zip", {"a.png": "a"}): "« <b>photos.zip » est abîmé, ou ne",
        zipped(tmp_path / "later.zip", later): "plus récente",
    }.items():
        student.choose("Reprendre", path)
        student.dismiss(words)
    student.page.get_by_role("button", name="Télécharger mon travail").click()
    student.dismiss("Rien à télécharger")


def test_stored_work_of_a_withdrawn_part_stays_within_reach(student, host):
    notebook = json.loads(files_of(FROZEN)[SHEET])
    student.page.goto(f"{host}/atelier/navigateur/edition.json")
    student.page.evaluate(STORE, [SHEET, notebook])
    # Another course of the same host does not see it.
    student.open(GLOSSARY)
    student.page.get_by_role("button", name="Télécharger mon travail").click()
    student.dismiss("Rien à télécharger")
    student.address = f"{host}/atelier"
    student.open(SHEET)
    student.sees(student.cell("deces-attendus"), "attendus.txt")
    student.sees(student.page.locator(".jp-DirListing-content"), "3-taux-types-exercices")
    student.open("notebooks/absent.ipynb")
    student.dismiss("Fichier introuvable")
    student.sees(student.notebook, "Dans le navigateur")


def test_erasing_hands_the_work_over_first(student):
    student.open(GLOSSARY)
    student.choose("Reprendre", FROZEN)
    student.dismiss("2 fichiers remis")
    with student.page.expect_download() as download:
        student.menu("Fichier", "Effacer mon travail")
    assert files_of(download.value.path()).keys() >= files_of(FROZEN).keys()
    student.dialog.get_by_role("button", name="Effacer").click()
    student.sees(student.notebook, "Bienvenue")
    student.page.get_by_role("button", name="Télécharger mon travail").click()
    student.dismiss("Rien à télécharger")


def test_a_browser_that_refuses_storage_says_so_and_still_downloads(student, tmp_path):
    student.context.add_init_script("Object.defineProperty(window, 'indexedDB', { value: null })")
    student.open(SHEET)
    student.sees(student.bar, "refuse d’enregistrer")
    student.retype("deces-attendus", "mon_essai = 1")
    assert "mon_essai = 1" in sources_of(student.download(tmp_path / "a.zip")[SHEET])


def test_a_forced_reload_still_lets_python_see_the_files(student):
    student.open(GLOSSARY)
    with student.page.expect_navigation():
        student.context.new_cdp_session(student.page).send("Page.reload", {"ignoreCache": True})
    expect(student.bar).to_have_attribute("data-state", "ready", timeout=60_000)
    assert student.page.evaluate("Boolean(navigator.serviceWorker.controller)")


def test_the_bar_is_accessible_and_fits_a_phone(student):
    student.page.set_viewport_size({"width": 375, "height": 700})
    student.open(GLOSSARY)
    student.sees(student.bar, "Votre travail")
    assert Axe().run(student.page, ".demo-bar").violations_count == 0
    assert student.bar.evaluate("bar => bar.scrollWidth <= 375 && bar.offsetHeight < 110")


def test_a_text_file_is_saved_with_its_own_line_endings(student, tmp_path):
    (tmp_path / "notes.txt").write_bytes(b"un\r\ndeux\r\n")
    student.open(GLOSSARY)
    student.choose("Charger des fichiers", tmp_path / "notes.txt")
    student.page.locator(".jp-DirListing-item", has_text="notes.txt").dblclick()
    editor = student.page.locator(".jp-FileEditor .cm-content")
    student.sees(editor, "deux")
    editor.click()
    student.page.keyboard.press("Control+End")
    student.page.keyboard.type("été")
    student.wait_for_saving()
    assert student.download(tmp_path / "a.zip")["book/notes.txt"] == "un\r\ndeux\r\nété".encode()


def test_a_slow_save_does_not_put_off_the_next_one(student):
    student.open(SHEET)
    student.retype("deces-attendus", "premier = 1")
    student.wait_for_saving()
    student.hold_storage()
    student.retype("premier", "deuxieme = 2")
    student.page.wait_for_timeout(10_000)
    student.release_storage()
    student.wait_for_saving()
    student.retype("deuxieme", "troisieme = 3")
    # Ten times the held save would be a minute and a half.
    expect(student.page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0, timeout=40_000)
    student.page.reload()
    expect(student.notebook).to_contain_text("troisieme = 3", timeout=30_000)


def test_what_is_typed_during_a_slow_save_is_saved_too(student):
    student.open(SHEET)
    student.retype("deces-attendus", "premier = 1")
    student.wait_for_saving()
    student.hold_storage()
    student.retype("premier", "deuxieme = 2")
    student.page.keyboard.press("Control+s")
    student.retype("deuxieme", "troisieme = 3")
    student.release_storage()
    student.wait_for_saving()
    student.page.reload()
    expect(student.notebook).to_contain_text("troisieme = 3", timeout=30_000)

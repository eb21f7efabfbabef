"""A school's network: downloads that break, then no network at all."""

import json
import re
import shutil
import tarfile
import time

import pytest
from lite_host import NO_PYTHON, hosting
from lite_student import SLOW, Student, sources_of
from playwright.sync_api import expect
from support import DATA

NAME = "2-petits-nombres/3-intervalle-exact"
LESSON, SHEET = f"notebooks/{NAME}.ipynb", f"exercises/{NAME}-exercices.ipynb"
GLOSSARY = "book/glossaire.md"
FORMULA = 'sheet.check("borne-sans-evenement", 1 - (alpha / 2) ** (1 / n))'


@pytest.fixture
def host(edition):
    with hosting(edition) as host:
        yield host


@pytest.fixture
def student(browser, host):
    student = Student(browser, host.address)
    yield student
    student.context.close()


def wait_until_kept(student):
    expect(student.bar).to_have_attribute("data-kept", "", timeout=SLOW)


def forget_http_cache(student):
    student.context.new_cdp_session(student.page).send("Network.clearBrowserCache")


def test_a_cut_download_of_python_resumes_and_the_course_then_runs_offline(student, host, tmp_path):
    host.fail("scipy", "cut")
    host.fail("pandas", "portal", times=1)
    student.open(LESSON)
    student.sees(student.bar, "téléchargement de Python est interrompu")
    host.faults.clear()
    student.sees(student.bar, re.compile(r"étape \d sur \d"))
    student.wait_for_python()
    student.append("namur = load", "mon_essai = 1")
    wait_until_kept(student)

    # No cell has been run, so nothing has drawn an explorer yet.
    host.fail("", "down")
    forget_http_cache(student)
    student.open(LESSON)
    student.wait_for_python()
    student.run_all()
    student.sees(student.notebook.locator(".demo-explorer").get_by_role("status"), "443 habitants")
    assert "mon_essai = 1" in sources_of(student.download(tmp_path / "a.zip")[LESSON])
    student.notebook.get_by_role("link", name="les exercices de la leçon").click()
    student.dismiss("n’est pas encore dans ce navigateur")
    keep = student.page.get_by_role("button", name="Garder hors connexion")
    keep.click()
    student.sees(student.bar, "n’a pas pu être téléchargé en entier")

    host.faults.clear()
    keep.click()
    student.sees(student.bar, "s’ouvre maintenant sans connexion")
    # A network that is there, and never answers.
    host.fail("", "silent")
    forget_http_cache(student)
    student.open(SHEET)
    student.wait_for_python()
    student.run_all()
    student.sees(student.execute("borne-sans-evenement", FORMULA), "C’est juste")
    assert student.faults == []


def test_the_wait_counts_what_has_really_come(student, host, edition):
    (lock,) = (json.loads(path.read_bytes()) for path in edition.glob("python/*/*.json"))
    sizes = [lock["packages"][name]["size"] for name in lock["start"]["packages"]]
    total = sum(sizes) + lock["start"]["runtime"]["size"] + lock["start"]["library"]["size"]
    come = total - lock["packages"]["scipy"]["size"]
    host.fail("scipy", "silent")
    student.open(LESSON)
    student.sees(student.bar, f"{come // 10**6} Mo sur {total // 10**6 + 1}")


@pytest.mark.parametrize(
    "part", ["jlab_core", "saver.js", "entry.js", "myst/static/remote", "/jupyter-lite.json"]
)
def test_a_cut_part_of_the_page_is_fetched_again(student, host, part):
    host.fail(part, "cut", times=1)
    student.open(GLOSSARY)
    expect(student.bar).to_have_attribute("data-state", "ready", timeout=SLOW)
    student.sees(student.page.locator(".jp-Document h1"), "Glossaire")
    assert host.faults[0][2] == 0


def test_a_page_that_cannot_be_whole_says_so_and_lets_nothing_be_typed(student, host):
    host.fail("saver.js", "cut")
    student.page.goto(f"{host.address}/navigateur/lab/index.html?path={GLOSSARY}")
    alert = student.page.locator("html > [role=alert]")
    student.sees(alert, "n’a pas pu être téléchargé en entier")
    assert alert.bounding_box() == {"x": 0, "y": 0, **student.page.viewport_size}
    host.faults.clear()
    student.page.reload()
    student.sees(student.page.locator(".jp-Document h1"), "Glossaire")


def test_a_kernel_whose_own_scripts_are_lacking_is_not_called_ready(student, host):
    host.fail("python/boot.js", "missing")
    student.open(LESSON)
    student.sees(student.bar, "Python n’a pas pu démarrer")


def as_released(edition, folder):
    """The edition with the extension and the service worker of release 0.2.0."""
    shutil.copytree(edition, folder, ignore=shutil.ignore_patterns("*.whl", "demolib"))
    with tarfile.open(DATA / "released-extension.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    (folder / "extension").rename(folder / "extensions/demolib")
    worker, settings = folder / "service-worker.js", folder / "jupyter-lite.json"
    worker.write_text(f"const KEPT_FOR_GOOD = [];\n{worker.read_text('utf-8')}", "utf-8")
    settings.write_text(re.sub(r"\w+/entry.js", "entry.js", settings.read_text("utf-8")), "utf-8")
    page = folder / "lab/index.html"
    bare = re.sub(r"(?s)<script>// The first script.*?</script>", "", page.read_text("utf-8"))
    page.write_text(bare, "utf-8")
    return folder


def test_a_browser_of_the_last_release_keeps_its_work_and_gets_the_new_worker(
    student, host, edition, tmp_path
):
    host.folder = as_released(edition, tmp_path / "released")
    host.fail(*NO_PYTHON)
    student.open(SHEET)
    student.append("queue-a-examiner", "ancien = 1")
    student.page.keyboard.press("Control+s")
    expect(student.page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0, timeout=SLOW)
    assert student.page.get_by_role("button", name="Garder hors connexion").count() == 0
    assert student.page.evaluate("Boolean(navigator.serviceWorker.controller)")

    host.folder = edition
    student.open(SHEET)
    student.sees(student.cell("queue-a-examiner"), "ancien = 1")
    former = f"demolib {host.address}/navigateur/"
    deadline = time.monotonic() + SLOW / 1000
    while student.page.evaluate("(name) => caches.has(name)", former):
        assert time.monotonic() < deadline, "The former worker's cache is still there"
        student.page.wait_for_timeout(200)
    wait_until_kept(student)
    # Only the new worker can open the page with no network.
    host.fail("", "down")
    forget_http_cache(student)
    student.open(SHEET)
    assert "ancien = 1" in sources_of(student.download(tmp_path / "a.zip")[SHEET])


def test_only_the_last_three_notebooks_keep_their_python(student, host):
    host.fail(*NO_PYTHON)
    tabs = [student, *(student.other_tab() for _ in range(3))]
    for tab in tabs:
        tab.open(LESSON)
        tab.sees(tab.bar, "est interrompu")

    def wait_for_kernels(*counts):
        for _ in range(600):
            if [len(tab.page.workers) for tab in tabs] == list(counts):
                return
            student.page.wait_for_timeout(100)
        pytest.fail(f"Kernels: {[len(tab.page.workers) for tab in tabs]}, not {counts}")

    wait_for_kernels(0, 1, 1, 1)
    student.sees(student.bar, "Python est arrêté ici")
    host.faults.clear()
    student.cell("namur = load").click()
    student.sees(student.bar, "a oublié ses variables")
    wait_for_kernels(1, 0, 1, 1)
    for tab in tabs[1:]:
        tab.page.close()
    student.wait_for_python()
    student.sees(student.execute("namur = load", "print(6 * 7)"), "42")

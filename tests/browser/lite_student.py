"""A student's browser on the browser edition, for the tests that drive it."""

import copy
import json
import zipfile

from playwright.sync_api import expect

SLOW = 180_000
# With no graphics card, JupyterLab's spinners would take much of a core in each tab.
STILL = """addEventListener("DOMContentLoaded", () => {
    const textContent = "*, ::before, ::after { animation-play-state: paused !important }";
    document.head?.append(Object.assign(document.createElement("style"), { textContent }));
})"""
# An open transaction makes every other reading or writing of the files wait.
HOLD_STORAGE = """() => new Promise((held) => {
    window.released = false;
    const opening = indexedDB.open("demolib /cours/navigateur/");
    opening.onsuccess = () => {
        const files = opening.result.transaction("files", "readwrite").objectStore("files");
        const go = () => window.released || (files.count().onsuccess = go);
        held(void go());
    };
})"""


class Student:
    def __init__(self, browser, address, **options):
        self.address, self.faults = address, []
        options = {"locale": "fr-FR", "viewport": {"width": 1300, "height": 1000}} | options
        self.context = browser.new_context(**options)
        self.context.add_init_script(STILL)
        self.context.on("request", self._watch)
        self._add_page()

    def other_tab(self):
        tab = copy.copy(self)
        tab._add_page()
        return tab

    def _add_page(self):
        self.page = self.context.new_page()
        self.page.on("dialog", lambda question: question.accept())
        self.page.set_default_timeout(SLOW)
        self.page.on("pageerror", self._note_error)
        self.notebook = self.page.locator(".jp-NotebookPanel:visible")
        self.bar, self.dialog = self.page.locator(".demo-bar"), self.page.locator(".jp-Dialog")

    def _note_error(self, error):
        # JupyterLite throws this when a kernel is stopped before it is ready.
        if not error.message.endswith("was disposed"):
            self.faults.append(f"script error: {error.message} {error.stack}")

    def _watch(self, request):
        origin = "/".join(self.address.split("/")[:3])
        if not request.url.startswith(("data:", "blob:", f"{origin}/")):
            self.faults.append(f"outside request: {request.url}")

    def open(self, path=None):
        self.page.goto(f"{self.address}/navigateur/lab/index.html{f'?path={path}' * bool(path)}")
        self.page.locator(".jp-Document h1").first.wait_for()

    def sees(self, where, text):
        expect(where).to_contain_text(text, timeout=SLOW)

    def wait_for_python(self):
        self.sees(self.page.locator("#jp-main-statusbar"), "Inactif")
        expect(self.bar).to_have_attribute("data-state", "ready", timeout=SLOW)

    def menu(self, name, item):
        self.page.get_by_role("menuitem", name=name).click()
        self.page.get_by_role("menuitem", name=item).first.click()

    def run_all(self):
        self.menu("Exécution", "Exécuter toutes les cellules")

    def cell(self, text):
        return self.notebook.locator(".jp-CodeCell", has_text=text).first

    def retype(self, text, code):
        self.cell(text).locator(".cm-content").click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.insert_text(code)

    def append(self, text, code):
        """Type key by key on a new last line, since a space presses a dialog's button."""
        self.cell(text).locator(".cm-content").click()
        self.page.keyboard.press("Control+End")
        self.page.keyboard.type(f"\n{code}")

    def hold_storage(self):
        self.page.evaluate(HOLD_STORAGE)

    def release_storage(self):
        self.page.evaluate("window.released = true")

    def slow_down(self, times):
        session = self.context.new_cdp_session(self.page)
        session.send("Emulation.setCPUThrottlingRate", {"rate": times})

    def execute(self, text, code):
        self.retype(text, code)
        self.page.keyboard.press("Control+Enter")
        return self.notebook.locator(".jp-Cell.jp-mod-active .jp-OutputArea")

    def wait_for_saving(self):
        expect(self.bar).to_have_attribute("data-saving", "saved", timeout=SLOW)
        expect(self.page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0, timeout=SLOW)

    def dismiss(self, *words):
        for word in words:
            self.sees(self.dialog, word)
        self.dialog.get_by_role("button", name="Fermer").click()

    def download(self, path):
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name="Télécharger mon travail").click()
        download.value.save_as(path)
        return files_of(path)

    def choose(self, button, *paths):
        with self.page.expect_file_chooser() as chooser:
            self.page.get_by_role("button", name=button).click()
        chooser.value.set_files(list(paths))


def files_of(archive):
    with zipfile.ZipFile(archive) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def sources_of(content):
    return "\n".join("".join(cell["source"]) for cell in json.loads(content)["cells"])

"""Mesure, dans Chromium, le démarrage de l'édition pour le navigateur.

Il est comparé à celui d'un JupyterLite nu, qui importe les mêmes bibliothèques sans demolib.
"""

import argparse
import json
import re
import shutil
import statistics
import tempfile
import threading
import time
from collections.abc import Callable
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
import psutil
from playwright.sync_api import Page, Playwright, sync_playwright

from demolib.course._book._cache import Cache
from demolib.course._book._lite import Downloads, gather, write_browser_edition
from demolib.course._book._lite._application import KERNEL_PLUGIN, build_jupyterlite
from demolib.course._book._lite._python import FOLDER, distribution_files, write_python
from demolib.course._edition import WHOLE_COURSE

ROOT = Path(__file__).resolve().parent.parent
LESSON = "notebooks/1-taux-et-structure/1-proportion-taux-quotient.ipynb"
FURTHER_LESSON = "notebooks/1-taux-et-structure/3-taux-types.ipynb"
# What lesson 1.1 has loaded by its first result, and no more.
BARE_CELLS = ("import numpy, scipy.special, pandas, matplotlib.figure", 'print("11,2")')
VISITS = ("first visit", "further notebook", "second visit")
PACKET_BYTES = 2**16
SENT: list[tuple[str, int]] = []


class Visit(NamedTuple):
    readable_seconds: float
    result_seconds: float
    downloaded_mb: float
    wheels: int
    memory_mb: float


class Counting(SimpleHTTPRequestHandler):
    """Un serveur dont toutes les réponses se partagent une même ligne."""

    bits_per_second: float | None = None
    line = threading.Lock()
    free_at = 0.0

    def copyfile(self, source: Any, outputfile: Any) -> None:
        if self.bits_per_second is None:
            return super().copyfile(source, outputfile)
        while packet := source.read(PACKET_BYTES):
            with self.line:
                Counting.free_at = max(self.free_at, time.perf_counter())
                Counting.free_at += 8 * len(packet) / self.bits_per_second
                arrival = self.free_at
            time.sleep(max(0, arrival - time.perf_counter()))
            outputfile.write(packet)
        return None

    def send_header(self, keyword: str, value: str) -> None:
        if keyword == "Content-Length":
            SENT.append((self.path, int(value)))
        super().send_header(keyword, value)

    def log_message(self, *_: Any) -> None:
        pass


def bare_jupyterlite(downloads: Downloads, scratch: Path) -> Path:
    """Rend un JupyterLite aux réglages d'origine, sans extension mais avec les mêmes roues."""
    cells = [nbformat.v4.new_code_cell(source) for source in BARE_CELLS]
    kernel = {"display_name": "Python", "language": "python", "name": "python"}
    notebook = json.dumps(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}))
    local = {"pyodideUrl": f"./{FOLDER}/pyodide.mjs", "disablePyPIFallback": True}
    settings = {"litePluginSettings": {KERNEL_PLUGIN: local}}
    files = dict.fromkeys((LESSON, FURTHER_LESSON), notebook.encode())
    site = build_jupyterlite(downloads, files, settings, scratch)
    config = json.loads((site / "jupyter-lite.json").read_bytes())
    extensions = config["jupyter-config-data"]["federated_extensions"]
    extensions[:] = [extension for extension in extensions if "pyodide" in extension["name"]]
    (site / "jupyter-lite.json").write_text(json.dumps(config), "utf-8")
    write_python(distribution_files(downloads, WHOLE_COURSE), site)
    return site


def visit(page: Page, opening: Callable[[], object], lesson: str) -> Visit:
    """Ouvre une leçon, et exécute ses deux premières cellules dès que le noyau le permet."""
    SENT.clear()
    start = time.perf_counter()
    opening()
    page.locator("#jp-main-dock-panel .jp-mod-current", has_text=Path(lesson).name).wait_for()
    notebook = page.locator(".jp-NotebookPanel:visible")
    cells = notebook.locator(".jp-CodeCell")
    cells.first.wait_for()
    readable = time.perf_counter() - start
    # The indicator also says idle before a kernel has been asked for.
    page.locator("#jp-main-statusbar", has_text=re.compile("Idle|Inactif")).wait_for()
    notebook.locator('.jp-Notebook-ExecutionIndicator[data-status="idle"]').wait_for()
    # The lesson comes with its outputs, so the result is known by a line that is new.
    cells.nth(1).locator(".cm-content").click()
    page.keyboard.press("Control+End")
    page.keyboard.insert_text(f'\nprint("fini", {int(start)} + 1)')
    for rank in (0, 1):
        cells.nth(rank).locator(".jp-InputPrompt:visible, .jp-Placeholder-prompt").first.click()
        page.keyboard.press("Control+Enter")
    cells.nth(1).locator(".jp-OutputArea", has_text=f"fini {int(start) + 1}").wait_for()
    seconds = time.perf_counter() - start
    tabs = [
        p for p in psutil.Process().children(True) if "--type=renderer" in " ".join(p.cmdline())
    ]
    memory = max(tab.memory_info().rss for tab in tabs) / 1e6
    wheels = sum(".whl" in path for path, _ in SENT)
    return Visit(readable, seconds, sum(size for _, size in SENT) / 1e6, wheels, memory)


def visits_of(playwright: Playwright, address: str) -> list[Visit]:
    """Une première visite, un autre notebook dans son onglet, puis un navigateur relancé."""
    visits = []
    with tempfile.TemporaryDirectory() as profile:
        for is_first in (True, False):
            context = playwright.chromium.launch_persistent_context(
                profile,
                executable_path=shutil.which("chromium"),
                args=["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
            )
            page = context.new_page()
            page.set_default_timeout(300_000)
            opening = partial(page.goto, f"{address}/lab/index.html?path={LESSON}")
            visits.append(visit(page, opening, LESSON))
            if is_first:
                listed = page.locator(".jp-DirListing-item", has_text=Path(FURTHER_LESSON).name)
                visits.append(visit(page, listed.dblclick, FURTHER_LESSON))
            context.close()
    return visits


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pyodide", nargs="?", type=Path, help="comme demolib build --pyodide")
    parser.add_argument("--mbits", type=float, help="le débit de la ligne, en Mbit/s")
    parser.add_argument("--rounds", type=int, default=3, help="le nombre de mesures")
    options = parser.parse_args()
    Counting.bits_per_second = options.mbits and options.mbits * 1e6
    files = gather(Cache(None).folder, options.pyodide)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
        course = write_browser_edition(ROOT, WHOLE_COURSE, files, Path(folder, "course"))
        bare_jupyterlite(files, Path(folder, "bare"))
        weight = sum(path.stat().st_size for path in course.rglob("*") if path.is_file())
        server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Counting, directory=folder))
        threading.Thread(target=server.serve_forever, daemon=True).start()
        runs: dict[str, list[list[Visit]]] = {"course": [], "bare": []}
        for name in [*runs] * options.rounds:
            runs[name].append(
                visits_of(driver, f"http://127.0.0.1:{server.server_port}/{name}/site")
            )
    medians = {}
    for name, rounds in runs.items():
        for kind, visits in zip(VISITS, zip(*rounds, strict=True), strict=True):
            columns = zip(*visits, strict=True)
            medians[name, kind] = Visit(*(round(statistics.median(c), 1) for c in columns))
            print(name, kind, medians[name, kind])
    for kind in VISITS:
        ratio = medians["course", kind].result_seconds / medians["bare", kind].result_seconds
        print(f"First result, {kind}: {ratio:.2f} of bare JupyterLite.")
    print(f"Edition: {weight / 1e6:.0f} MB.")

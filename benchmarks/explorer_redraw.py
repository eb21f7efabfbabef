"""Mesure, dans un vrai JupyterLab, le délai entre une touche et la nouvelle figure."""

import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat
from playwright.sync_api import Locator, Page, sync_playwright

from demolib.explorers._catalogue import EXPLORERS

MOVES = 20

# The same figure and the same slider, displayed the usual way.
UNDER_INTERACT = """%matplotlib inline
from ipywidgets import SelectionSlider, interact
from demolib.explorers._catalogue import EXPLORERS
control = EXPLORERS["{name}"].controls[0]
@interact(value=SelectionSlider(options=control.positions, value=control.default))
def draw(value):
    explorer = EXPLORERS["{name}"]
    display(explorer.view(**{{explorer.controls[0].name: value}}).figure)"""

# Resolves in the first frame that holds a new, fully decoded figure.
WATCH = """(output) => {
    const picture = () => {
        const image = output.querySelector("img");
        return image?.complete ? image.src : output.querySelector(".demo-drawing svg");
    };
    const before = picture();
    window.delay = new Promise((resolve) => {
        const watch = (start) => picture() && picture() !== before
            ? resolve(performance.now() - start)
            : requestAnimationFrame(() => watch(start));
        addEventListener("keydown", () => watch(performance.now()), { once: true, capture: true });
    });
}"""


def median_delay(page: Page, output: Locator) -> float:
    """Déplace le premier curseur d'une sortie, dans un sens puis dans l'autre."""
    delays = []
    for move in range(MOVES):
        output.evaluate(WATCH)
        output.get_by_role("slider").first.press("ArrowLeft" if move % 2 else "ArrowRight")
        delays.append(float(page.evaluate("window.delay")))
        page.wait_for_timeout(250)
    return statistics.median(delays)


def compare(page: Page, url: str) -> None:
    """Exécute le notebook de mesure et affiche une ligne par explorateur."""
    page.set_default_timeout(120_000)
    page.goto(url.replace("bienvenue", "redraw"))
    page.get_by_text("| Inactif").wait_for()
    page.get_by_role("menuitem", name="Exécution").click()
    page.get_by_role("menuitem", name="Exécuter toutes les cellules", exact=True).click()
    outputs = page.locator(".jp-Cell-outputArea")
    outputs.nth(2 * len(EXPLORERS) - 1).locator("img").wait_for(state="attached")
    print("| Explorer | ms | interact, ms | Ratio |")
    for rank, name in enumerate(EXPLORERS):
        ours, theirs = (median_delay(page, outputs.nth(2 * rank + side)) for side in (0, 1))
        print(f"| {name} | {ours:.0f} | {theirs:.0f} | {ours / theirs:.2f} |", flush=True)


def main() -> None:
    """Lance JupyterLab sur un dossier temporaire, puis Chromium."""
    notebook = nbformat.v4.new_notebook()
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    for name in EXPLORERS:
        ours = f'from demolib.explorers import explore\nexplore("{name}")'
        notebook.cells += map(nbformat.v4.new_code_cell, (ours, UNDER_INTERACT.format(name=name)))
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        nbformat.write(notebook, Path(folder, "redraw.ipynb"))
        command = [sys.executable, "-m", "demolib", "lab", folder, "--no-browser"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                url = next(line.strip() for line in server.stdout or () if "http://" in line)
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                compare(browser.new_page(viewport={"width": 1300, "height": 1000}), url)
            finally:
                server.terminate()


if __name__ == "__main__":
    main()

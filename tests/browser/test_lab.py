"""A real JupyterLab, started by `demolib lab`."""

import os
import re
import subprocess
import sys
import urllib.error
import urllib.request

import psutil
import pytest
from playwright.sync_api import expect

SLOW = 90_000


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    home = tmp_path_factory.mktemp("lab")
    # Even a user's own insecure settings must not open the server up.
    (home / "jupyter_server_config.py").write_text('c.IdentityProvider.token = ""\n')
    names = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
    environment = os.environ | dict.fromkeys(names, str(home)) | {"PYTHONUTF8": "1"}
    command = [sys.executable, "-m", "demolib", "lab", "--no-browser"]
    options = {"cwd": home, "env": environment, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(command, **options) as server:
        try:
            url = next(line.strip() for line in server.stdout if "http://" in line)
            yield url, psutil.Process(server.pid), home / "mon-cours"
        finally:
            server.terminate()


def test_the_server_wants_its_token_and_listens_on_loopback(lab):
    url, process, folder = lab
    origin, token = re.match(r"(http://[^/]+)/.*token=(\w+)", url).groups()
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(f"{origin}/api/contents")
    assert b"bienvenue.ipynb" in direct.open(f"{origin}/api/contents?token={token}").read()
    assert (folder / "bienvenue.ipynb").exists()
    sockets = [s for p in (process, *process.children()) for s in p.net_connections()]
    assert {s.laddr.ip for s in sockets if s.status == "LISTEN"} == {"127.0.0.1"}


def test_a_lesson_runs_and_its_slider_redraws(lab, page):
    page.goto(lab[0])
    page.get_by_role("link", name=re.compile(r"^2\.3")).click(timeout=SLOW)
    notebook = page.locator(".jp-NotebookPanel:visible")
    expect(notebook).to_contain_text("Wierde est un quartier", timeout=SLOW)
    # Cells sent before the kernel has started are dropped.
    expect(page.locator("#jp-main-statusbar")).to_contain_text(
        re.compile(r"Inactif.*3-intervalle-exact"), timeout=SLOW
    )
    page.get_by_role("menuitem", name="Exécution").click()
    page.get_by_role("menuitem", name="Exécuter toutes les cellules", exact=True).click()

    explorer = notebook.locator(".demo-explorer")
    drawing, sentence = explorer.locator(".demo-drawing"), explorer.get_by_role("status")
    expect(sentence).to_contain_text("443 habitants", timeout=SLOW)
    expect(notebook.locator(".jp-InputPrompt", has_text="*")).to_have_count(0, timeout=SLOW)
    assert notebook.locator('[data-mime-type="application/vnd.jupyter.stderr"]').count() == 0

    before = drawing.screenshot()
    explorer.evaluate(
        """(box) => {
            window.heights = new Set();
            const watch = () => {
                heights.add(box.querySelector(".demo-drawing svg")?.clientHeight ?? 0);
                requestAnimationFrame(watch);
            };
            watch();
        }"""
    )
    explorer.get_by_role("slider").first.press("ArrowRight")
    expect(sentence).to_contain_text("500 habitants", timeout=SLOW)
    assert drawing.screenshot() != before
    entry = explorer.get_by_role("textbox").first
    entry.fill("1234")
    entry.press("Enter")
    explorer.get_by_role("slider").nth(1).press("ArrowLeft")
    expect(sentence).to_contain_text(re.compile(r"1\s234 habitants.*94\s%"), timeout=SLOW)
    explorer.get_by_role("button", name="Réinitialiser").click()
    expect(sentence).to_contain_text("443 habitants", timeout=SLOW)
    # No flicker: in no frame was the figure missing, or of another size.
    (height,) = page.evaluate("[...heights]")
    assert height > 300

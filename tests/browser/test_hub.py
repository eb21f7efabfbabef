"""A real JupyterHub on loopback, with the shipped configuration and two students."""

import re
import shutil
import socket
import subprocess
import sys
import time

import psutil
import pytest
from playwright.sync_api import expect
from support import ROOT

pytestmark = pytest.mark.skipif(
    not shutil.which("configurable-http-proxy"), reason="The hub's proxy, from npm, is not on PATH"
)
SLOW = 120_000
SAME_SITE = {"Sec-Fetch-Mode": "navigate", "Sec-Fetch-Site": "same-origin"}
# Creating Linux accounts takes root, so only the log-in and the accounts are replaced.
CONFIG = """
load_subconfig({shipped!r})
c.JupyterHub.authenticator_class = "dummy"
c.Authenticator.allowed_users = {{"un", "deux"}}
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {home!r} + "/{{username}}"
c.JupyterHub.bind_url = "http://127.0.0.1:{0}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{1}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{2}"
"""


@pytest.fixture(scope="module")
def hub(tmp_path_factory):
    home = tmp_path_factory.mktemp("hub")
    sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(3)]
    ports = [own.getsockname()[1] for own in sockets]
    for own in sockets:
        own.close()
    shipped = str(ROOT / "deploy" / "jupyterhub_config.py")
    (home / "test_config.py").write_text(CONFIG.format(*ports, shipped=shipped, home=str(home)))
    command, log = [sys.executable, "-m", "jupyterhub", "-f", "test_config.py"], home / "log"
    with (
        log.open("w") as file,
        subprocess.Popen(command, cwd=home, stdout=file, stderr=file) as server,
    ):
        try:
            while "JupyterHub is now running" not in log.read_text():
                assert server.poll() is None, log.read_text()
                time.sleep(0.2)
            yield f"http://127.0.0.1:{ports[0]}", psutil.Process(server.pid), home
        finally:
            for process in [*psutil.Process(server.pid).children(recursive=True), server]:
                process.kill()


def log_in(browser, url, name):
    page = browser.new_context().new_page()
    page.goto(url)
    page.fill("#username_input", name)
    page.click("#login_submit")
    expect(page.locator(".jp-NotebookPanel")).to_contain_text("Bienvenue", timeout=SLOW)
    return page


def test_each_student_works_in_their_own_copy(hub, browser):
    url, process, home = hub
    first, second = (log_in(browser, url, name) for name in ("un", "deux"))
    first.get_by_role("link", name=re.compile(r"^2\.7")).click()
    expect(first.locator("#jp-main-statusbar")).to_contain_text(
        re.compile(r"Inactif.*7-esperance"), timeout=SLOW
    )
    first.get_by_role("menuitem", name="Exécution").click()
    first.get_by_role("menuitem", name="Exécuter toutes les cellules", exact=True).click()
    expect(first.locator(".demo-explorer").get_by_role("slider").first).to_be_attached(timeout=SLOW)
    expect(first.locator(".jp-InputPrompt", has_text="*")).to_have_count(0, timeout=SLOW)

    (home / "un/mon-cours/notes.txt").write_text("à moi")
    assert first.request.get(f"{url}/user/un/files/notes.txt", headers=SAME_SITE).text() == "à moi"
    assert second.request.get(f"{url}/user/deux/files/notes.txt", headers=SAME_SITE).status == 404
    assert second.request.get(f"{url}/user/un/files/notes.txt", headers=SAME_SITE).status == 403

    megabytes = {"hub": process.memory_info().rss / 1e6}
    for child in process.children(recursive=True):
        kind = re.search("ipykernel|singleuser|proxy", " ".join(child.cmdline()))[0]
        megabytes[kind] = max(megabytes.get(kind, 0), child.memory_info().rss / 1e6)
    print("Resident MB:", {kind: round(size) for kind, size in megabytes.items()})
    # The guide's sizing: a server and three open lessons in a gigabyte.
    assert megabytes["singleuser"] + 3 * megabytes["ipykernel"] < 1000

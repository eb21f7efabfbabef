"""The edition under Debian's nginx as it is installed: plain HTTP, so no service worker."""

import re
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest
from chromium import PLAIN_HOST
from lite_student import SLOW, Student, sources_of
from playwright.sync_api import expect

STOCK = Path("/etc/nginx/nginx.conf")
SHEET = "exercises/2-petits-nombres/3-intervalle-exact-exercices.ipynb"
FORMULA = 'sheet.check("borne-sans-evenement", 1 - (alpha / 2) ** (1 / n))'


def stock_settings(folder, port):
    """Debian's own, but for where it listens, what it serves and where it writes."""
    temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
    ours = "".join(f"{name}_temp_path {folder}/{name};" for name in temporary)
    ours += f"server {{ listen 127.0.0.1:{port}; root {folder}/www; }}"
    text = STOCK.read_text().replace("include /etc/nginx/sites-enabled/*;", ours)
    text = text.replace("include /etc/nginx/conf.d/*.conf;", "")
    assert ours in text
    return re.sub(r"/run/|/var/log/nginx/", f"{folder}/", text)


@pytest.fixture
def nginx(edition):
    program = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if not program or not STOCK.exists():
        pytest.skip("No nginx: apt install nginx")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shutil.copytree(edition, folder / "www/cours/navigateur")
        # Its workers run as another user.
        subprocess.check_call(["chmod", "-R", "a+rX", folder])
        (folder / "nginx.conf").write_text(stock_settings(folder, port))
        options = ["-c", folder / "nginx.conf", "-e", folder / "error.log", "-g", "daemon off;"]
        with subprocess.Popen([program, *options]) as server:
            while not (folder / "nginx.pid").exists():
                assert server.poll() is None, (folder / "error.log").read_text()
                time.sleep(0.05)
            yield f"http://{PLAIN_HOST}:{port}/cours", folder / "access.log"
            server.terminate()


def test_a_worksheet_runs_and_is_kept(browser, nginx, tmp_path):
    address, log = nginx
    student = Student(browser, address)
    student.open(SHEET)
    assert student.page.evaluate("isSecureContext") is False
    expect(student.bar).to_have_attribute("data-state", "unshared", timeout=SLOW)
    student.sees(student.bar, "n’est pas en HTTPS")
    student.run_all()
    student.sees(student.execute("borne-sans-evenement", FORMULA), "C’est juste")
    student.page.get_by_role("button", name="Garder hors connexion").click()
    student.sees(student.bar, "ne peut pas être gardé")
    student.open(SHEET)
    assert FORMULA in sources_of(student.download(tmp_path / "a.zip")[SHEET])
    assert student.faults == []
    assert [line for line in log.read_text().splitlines() if '" 404 ' in line] == []

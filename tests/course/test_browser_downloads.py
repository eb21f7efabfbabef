"""How `build --lite` gets its files: the real code, against a server on loopback."""

import gzip
import json
import shutil
import ssl
import subprocess
import tarfile
from hashlib import sha256

import certifi
import pytest
from support import serving

from demolib.course._book import _how_to_serve
from demolib.course._book._lite import _downloads, gather
from demolib.course._book._lite._downloads import _PINS, VERSION
from demolib.course._sources import CourseError

WHEEL = next(name for name in _PINS["pyodide"] if name.startswith("six-"))
INDEXED = next(name for name in _PINS["packages"] if name.startswith("comm-"))


@pytest.fixture
def mirror(pyodide, tmp_path, monkeypatch):
    """Both Pyodide's distribution and pip's index, in one served folder."""
    folder = shutil.copytree(pyodide, tmp_path / "mirror")
    with serving(folder) as (address, requests):
        monkeypatch.setattr(_downloads, "DISTRIBUTION", address)
        for name, value in {"NO_INDEX": "1", "FIND_LINKS": address, "NO_CACHE_DIR": "1"}.items():
            monkeypatch.setenv(f"PIP_{name}", value)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield folder, requests


def test_each_file_is_downloaded_once_and_a_spoiled_cache_is_mended(mirror, tmp_path):
    _, requests = mirror
    found = gather(tmp_path / "cache", None)
    for group in ("pyodide", "packages", "tools"):
        digests = {p.name: sha256(p.read_bytes()).hexdigest() for p in getattr(found, group)}
        assert digests == _PINS[group]
    assert [requests.count(f"/{name}") for name in (WHEEL, INDEXED)] == [1, 1]
    requests.clear()
    gather(tmp_path / "cache", None)
    assert requests == []
    (found.pyodide[0].parent / WHEEL).write_bytes(b"half")
    gather(tmp_path / "cache", None)
    assert requests == [f"/{WHEEL}"]


@pytest.mark.parametrize(
    ("name", "spoil", "words"),
    [
        (WHEEL, "remove", f"{WHEEL} .erreur 404.*--pyodide"),
        (WHEEL, "alter", f"{WHEEL} est arrivé incomplet ou altéré"),
        (INDEXED, "remove", "(?s)pip n'a pas pu.*comm"),
        (INDEXED, "alter", f"{INDEXED} est arrivé altéré"),
    ],
)
def test_a_missing_or_altered_download_is_named_and_not_kept(mirror, tmp_path, name, spoil, words):
    folder, _ = mirror
    cache = shutil.copytree(folder, tmp_path / f"cache/pyodide-{VERSION}")
    (cache / name).unlink()
    if spoil == "remove":
        (folder / name).unlink()
    else:
        (folder / name).write_bytes((folder / name).read_bytes() + b"\0")
    with pytest.raises(CourseError, match=words):
        gather(tmp_path / "cache", None)
    assert not (cache / name).exists()


def test_a_reply_compressed_unasked_is_not_called_altered(pyodide, tmp_path, monkeypatch):
    cache = shutil.copytree(pyodide, tmp_path / f"cache/pyodide-{VERSION}")
    packed = gzip.compress((cache / WHEEL).read_bytes())
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    (cache / WHEEL).unlink()
    with serving(tmp_path, lambda _: {"Content-Encoding": "gzip"}) as (address, _):
        monkeypatch.setattr(_downloads, "DISTRIBUTION", address)
        (tmp_path / WHEEL).write_bytes(packed[:-200])
        with pytest.raises(CourseError, match="Vérifiez la connexion"):
            gather(tmp_path / "cache", None)
        (tmp_path / WHEEL).write_bytes(packed)
        gather(tmp_path / "cache", None)
    assert (cache / WHEEL).read_bytes() == (pyodide / WHEEL).read_bytes()


@pytest.mark.parametrize("authority", ["certifi", "system"])
def test_a_certificate_is_known_from_certifi_or_from_the_system(
    pyodide, tmp_path, monkeypatch, authority
):
    if not shutil.which("openssl"):
        pytest.skip("No openssl on PATH: apt install openssl")
    request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test"
    names = ["-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.check_call(["openssl", *request.split(), *names], cwd=tmp_path)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "cert.pem", tmp_path / "key.pem")
    cache = shutil.copytree(pyodide, tmp_path / f"cache/pyodide-{VERSION}")
    (cache / WHEEL).unlink()
    # As python.org's Python on macOS, which finds no authority of its own.
    for name in ("SSL_CERT_FILE", "SSL_CERT_DIR"):
        monkeypatch.setenv(name, str(tmp_path / "absent"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving(pyodide, tls=tls) as (address, _):
        monkeypatch.setattr(_downloads, "DISTRIBUTION", address)
        with pytest.raises(CourseError, match=r"certificat n'est pas reconnu.*SSL_CERT_FILE"):
            gather(tmp_path / "cache", None)
        if authority == "certifi":
            monkeypatch.setattr(certifi, "where", lambda: str(tmp_path / "cert.pem"))
        else:
            monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "cert.pem"))
        gather(tmp_path / "cache", None)
    assert (cache / WHEEL).exists()


def test_the_last_words_suit_the_system_and_the_sites_weight(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.platform", "win32")
    with (tmp_path / "large").open("wb") as file:
        file.truncate(99 * 10**6)
        assert "    py -m http.server" in _how_to_serve(tmp_path)
        assert "GitLab" not in _how_to_serve(tmp_path)
        file.truncate(120 * 10**6)
        assert "120 Mo. Le GitLab" in _how_to_serve(tmp_path)
    monkeypatch.setattr("sys.platform", "darwin")
    assert "    python3 -m http.server" in _how_to_serve(tmp_path)


def test_without_a_network_the_error_offers_the_folder(tmp_path, monkeypatch):
    with serving(tmp_path) as (address, _):
        monkeypatch.setattr(_downloads, "DISTRIBUTION", address)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with pytest.raises(CourseError, match=r"Vérifiez la connexion.*--pyodide"):
        gather(tmp_path, None)


def test_a_given_folder_spares_the_network_and_is_checked_even_with_a_full_cache(mirror, tmp_path):
    folder, requests = mirror
    gather(tmp_path / "cache", folder)
    assert requests == []
    (folder / WHEEL).write_bytes(b"other")
    (folder / "pyodide.mjs").unlink()
    with pytest.raises(CourseError, match=f"(?s)pyodide.mjs : absent.*{WHEEL} : altéré"):
        gather(tmp_path / "cache", folder)


def test_the_pinned_hashes_are_the_official_ones(pyodide, tmp_path):
    if not (npm := shutil.which("npm")):
        pytest.skip("No npm on PATH: apt install npm")
    subprocess.check_call([npm, "pack", "--silent", f"pyodide@{VERSION}"], cwd=tmp_path)
    with tarfile.open(tmp_path / f"pyodide-{VERSION}.tgz") as package:
        files = {m.name.partition("/")[2]: package.extractfile(m).read() for m in package}
    lock = json.loads(files["pyodide-lock.json"])
    official = {name: sha256(content).hexdigest() for name, content in files.items()}
    official |= {entry["file_name"]: entry["sha256"] for entry in lock["packages"].values()}
    assert {name: official[name] for name in _PINS["pyodide"]} == _PINS["pyodide"]
    assert lock["info"]["abi_version"] == _downloads.ABI

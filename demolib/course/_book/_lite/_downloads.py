"""Les fichiers que l'édition pour le navigateur prend ailleurs : obtenus une fois, et vérifiés."""

import gzip
import hashlib
import http.client
import ssl
import subprocess
import sys
import tempfile
import tomllib
import urllib.error
import urllib.request
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import certifi

from demolib.course._progress import for_each
from demolib.course._sources import CourseError, write_atomically

_PINS = tomllib.loads(Path(__file__).with_name("pins.toml").read_text(encoding="utf-8"))
VERSION: str = _PINS["version"]
ABI, PYTHON = "2026_0", "3.14"
DISTRIBUTION = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full"

_LARGEST_BYTES, _SILENCE_SECONDS = 50 * 10**6, 60


@dataclass(frozen=True)
class Downloads:
    """Pyodide, les roues qui s'y ajoutent, et celles qui assemblent JupyterLite."""

    pyodide: list[Path]
    packages: list[Path]
    tools: list[Path]

    def tool(self, name: str) -> Path:
        """Rend la roue d'un outil."""
        return next(path for path in self.tools if path.name.startswith(f"{name}-"))


def gather(cache: Path, given: Path | None) -> Downloads:
    """Complète le cache, depuis le dossier ``given`` ou par le réseau."""
    folder = cache / f"pyodide-{VERSION}"
    official, indexed = _PINS["pyodide"], _PINS["packages"] | _PINS["tools"]
    if given is not None:
        _check_given(given, official)
        # A copy of another machine's cache holds the other wheels too.
        for name, digest in (official | indexed).items():
            if not _matches(folder / name, digest) and _matches(given / name, digest):
                write_atomically(folder / name, (given / name).read_bytes())
    if missing := _missing(folder, official):
        print(f"Téléchargement de Pyodide {VERSION}, une fois pour toutes…", flush=True)
        for_each(missing, lambda name: _download(name, official[name], folder))
    if missing := _missing(folder, indexed):
        print("Téléchargement de JupyterLite et de ses bibliothèques…", flush=True)
        _download_with_pip({name: indexed[name] for name in missing}, folder)
    groups = (_PINS[group] for group in ("pyodide", "packages", "tools"))
    return Downloads(*([folder / name for name in group] for group in groups))


def _matches(path: Path, digest: str) -> bool:
    return path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == digest


def _missing(folder: Path, pins: Mapping[str, str]) -> list[str]:
    return [name for name, digest in pins.items() if not _matches(folder / name, digest)]


def _check_given(given: Path, pins: Mapping[str, str]) -> None:
    if not given.is_dir():
        raise CourseError(
            f"--pyodide : « {given} » n'est pas un dossier. Décompressez la distribution de "
            f"Pyodide {VERSION}, et donnez le dossier qui contient pyodide.mjs."
        )
    faults = [
        f"- {name} : {'altéré, ou d’une autre version' if (given / name).exists() else 'absent'}"
        for name in _missing(given, pins)
    ]
    if faults:
        advice = f"Il faut la distribution complète de Pyodide {VERSION}, sans sous-dossier."
        raise CourseError("\n".join([f"--pyodide : « {given} » ne convient pas.", *faults, advice]))


def _fetch(address: str) -> bytes:
    # The system's authorities include a campus proxy's. python.org's Python for macOS has none.
    trusted = ssl.create_default_context()
    trusted.load_verify_locations(certifi.where())
    with urllib.request.urlopen(address, timeout=_SILENCE_SECONDS, context=trusted) as response:
        # Some servers and proxies compress unasked.
        is_compressed = "gzip" in response.headers.get("Content-Encoding", "").lower()
        body = gzip.GzipFile(fileobj=response) if is_compressed else response
        return body.read(_LARGEST_BYTES)


def _download(name: str, digest: str, folder: Path) -> str:
    address = f"{DISTRIBUTION}/{name}"
    remedy = f"Relancez, ou donnez à --pyodide un dossier qui contient Pyodide {VERSION}."
    try:
        content = _fetch(address)
    except urllib.error.HTTPError as error:
        raise CourseError(
            f"le serveur n'a pas fourni {address} (erreur {error.code}). {remedy}"
        ) from None
    except (OSError, EOFError, zlib.error, http.client.HTTPException) as error:
        reason = getattr(error, "reason", error)
        advice = "Vérifiez la connexion ou le proxy."
        if isinstance(reason, ssl.SSLCertVerificationError):
            advice = (
                "Son certificat n'est pas reconnu : si votre réseau filtre le HTTPS, donnez le "
                "fichier de son certificat dans la variable SSL_CERT_FILE."
            )
        raise CourseError(
            f"impossible de télécharger {address} ({reason}). {advice} {remedy}"
        ) from None
    if hashlib.sha256(content).hexdigest() != digest:
        raise CourseError(
            f"{address} est arrivé incomplet ou altéré : son empreinte n'est pas la bonne. {remedy}"
        )
    write_atomically(folder / name, content)
    return name


def _download_with_pip(pins: Mapping[str, str], folder: Path) -> None:
    requirements = ["==".join(name.split("-")[:2]) for name in pins]
    target = ["--platform", f"pyemscripten_{ABI}_wasm32", "--python-version", PYTHON]
    options = ["--no-deps", "--only-binary", ":all:", "--no-input", "--disable-pip-version-check"]
    with tempfile.TemporaryDirectory() as scratch:
        command = [sys.executable, "-X", "utf8", "-m", "pip", "download", "-q", "-d", scratch]
        result = subprocess.run([*command, *target, *options, *requirements], capture_output=True)
        if result.returncode:
            detail = result.stderr.decode(errors="replace").strip().splitlines()[-2:]
            problem = "pip n'a pas pu les télécharger. Vérifiez la connexion ou le proxy."
            raise CourseError("\n".join([problem, *detail]))
        for name, digest in pins.items():
            if not _matches(Path(scratch, name), digest):
                raise CourseError(
                    f"{name} est arrivé altéré : son empreinte n'est pas la bonne. Vérifiez le "
                    "miroir que pip utilise."
                )
            write_atomically(folder / name, Path(scratch, name).read_bytes())

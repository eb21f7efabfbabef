#!/usr/bin/env python3
"""Installe le cours au besoin, puis l'ouvre. « python3 run.py --help » donne les commandes."""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
STAMP = VENV / "demolib-installed"
NO_VENV = "Le dossier est-il protégé ? Sous Debian ou Ubuntu : sudo apt install python3-venv"
NO_DOWNLOAD = "Vérifiez la connexion à Internet (ou le proxy) et l'espace libre (2 Go)."


def step(title: str, remedy: str, *attempts: "list[str]") -> None:
    print(title, flush=True)
    if not any(subprocess.call(command, cwd=ROOT) == 0 for command in attempts):
        sys.exit(f"\nÉchec de l'étape « {title} » (détail ci-dessus).\n{remedy}\nPuis relancez.")


def set_up() -> None:
    pins = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    wanted = hashlib.sha256(pins + os.fsencode(ROOT)).hexdigest()
    stamp = STAMP.read_text() if STAMP.exists() else None
    if stamp == wanted and Path(PYTHON).exists():
        return
    # An interruption may leave half a package: start clean, from what was already downloaded.
    broken = stamp == "unfinished" or (stamp and not Path(PYTHON).exists())
    venv = [sys.executable, "-m", "venv", str(VENV), *(["--clear"] if broken else [])]
    pip = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check"]
    uv = [PYTHON, "-m", "uv", "pip", "install", "--python", PYTHON, "--compile-bytecode"]
    course = ["-c", "constraints.txt", "-e", ".[course,hub,dev]"]
    step("[1/3] Création de l'environnement Python", NO_VENV, venv)
    STAMP.write_text("unfinished")
    step("[2/3] Téléchargement de l'installateur", NO_DOWNLOAD, [*pip, "uv==0.13.15"])
    # pip is slower, but honours a university's pip.conf where uv does not.
    step("[3/3] Installation du cours", NO_DOWNLOAD, uv + course, pip + course)
    STAMP.write_text(wanted)
    print("Installation terminée.", flush=True)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"Il faut Python 3.11 ou plus récent ; celui-ci est le {sys.version.split()[0]}.")
    try:
        set_up()
    except KeyboardInterrupt:
        sys.exit("\nInstallation interrompue. Relancez la même commande pour la reprendre.")
    # From here on Ctrl+C is for the child, which knows how to stop cleanly.
    signal.signal(signal.SIGINT, lambda *_: None)
    if arguments[:1] == ["test"]:
        return subprocess.call([PYTHON, "-m", "pytest", "-n", "2", *arguments[1:]], cwd=ROOT)
    if not arguments or arguments[0].startswith(("--no-", "--port", "--parts", "--sol")):
        arguments = ["lab", str(ROOT / "mon-cours"), *arguments]
    return subprocess.call([PYTHON, "-m", "demolib", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

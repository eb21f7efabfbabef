"""JupyterLite lui-même : en français, avec nos réglages et notre extension."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any

from demolib.course._book._lite._downloads import Downloads
from demolib.course._book._lite._python import FOLDER, KERNEL_PACKAGES
from demolib.course._sources import LAB_SETTINGS, CourseError, write_atomically

_HERE = Path(__file__).parent
_BUILDERS = ("jupyterlite_core", "doit")
_EXTENSIONS = ("jupyterlite_pyodide_kernel", "jupyterlab_widgets", "jupyterlab_myst")
KERNEL_PLUGIN = "@jupyterlite/pyodide-kernel-extension:kernel"
# The language pack has nothing for JupyterLite's own commands.
_FRENCH = {
    "About %1": "À propos",
    "Click to open kernel logs": "Voir le journal du noyau",
    "Copy Shareable Link": "Copier le lien",
    "Dismiss": "Fermer",
    "Download": "Télécharger",
    "Download the file to your computer": "Télécharger le fichier sur votre ordinateur",
    "File Operations": "Opérations sur les fichiers",
    "Help": "Aide",
}


def build_jupyterlite(
    downloads: Downloads, files: Mapping[str, bytes], settings: Mapping[str, Any], scratch: Path
) -> Path:
    """Assemble dans ``scratch`` un JupyterLite qui propose ces fichiers, et rend son dossier."""
    tools, source, site = scratch / "tools", scratch / "source", scratch / "site"
    for name in _BUILDERS:
        with zipfile.ZipFile(downloads.tool(name)) as wheel:
            wheel.extractall(tools)
    extensions = [
        _extension_in(downloads.tool(name), scratch / str(rank))
        for rank, name in enumerate(_EXTENSIONS)
    ]
    for path, content in files.items():
        write_atomically(source / "files" / path, content)
    config = {"jupyter-lite-schema-version": 0, "jupyter-config-data": settings}
    write_atomically(source / "jupyter-lite.json", json.dumps(config).encode())
    options = {
        "LiteBuildConfig": {
            "apps": ["lab"],
            "no_sourcemaps": True,
            "output_dir": str(site),
            "federated_extensions": list(map(str, extensions)),
            # Extensions installed on this machine have no place in the site.
            "ignore_sys_prefix": ["federated_extensions"],
        }
    }
    write_atomically(source / "jupyter_lite_config.json", json.dumps(options).encode())
    result = subprocess.run(
        [sys.executable, "-X", "utf8", "-m", "jupyterlite_core", "build"],
        cwd=source,
        env=os.environ | {"PYTHONPATH": str(tools)},
        capture_output=True,
    )
    if result.returncode:
        detail = result.stderr.decode(errors="replace")[-2000:]
        raise CourseError(f"l'assemblage de JupyterLite a échoué.\n{detail}")
    return site


def _extension_in(wheel: Path, folder: Path) -> Path:
    # Unpacked as they are, their paths would be too long for Windows.
    with zipfile.ZipFile(wheel) as archive:
        for name in archive.namelist():
            if found := re.search(r"/labextensions/(?:@[^/]+/)?[^/]+/(.*[^/])$", name):
                write_atomically(folder / found[1], archive.read(name))
    return folder


def _extension_version() -> str:
    """Rend le nom de son dossier, qui change avec elle : aucun cache n'en mêle deux versions."""
    paths = sorted(filter(Path.is_file, (_HERE / "extension").rglob("*")))
    return hashlib.sha256(b"".join(map(Path.read_bytes, paths))).hexdigest()[:8]


def course_settings(title: str) -> dict[str, Any]:
    """Rend les réglages du JupyterLab local, adaptés au navigateur."""
    overrides, page = (
        json.loads((LAB_SETTINGS / name).read_bytes())
        for name in ("overrides.json", "page_config.json")
    )
    # The extension saves instead.
    overrides["@jupyterlab/docmanager-extension:plugin"]["autosave"] = False
    # A kernel holds hundreds of megabytes.
    overrides["@jupyterlab/notebook-extension:tracker"]["kernelShutdown"] = True
    kernel = {
        "pyodideUrl": f"./extensions/demolib/{_extension_version()}/python/start.js",
        "disablePyPIFallback": True,
        "loadPyodideOptions": {
            "packages": KERNEL_PACKAGES,
            # JupyterLite makes a whole address of each option whose name ends in URL.
            "courseURL": "./",
            "packagesURL": f"./{FOLDER}/",
        },
    }
    return {
        "appName": title,
        "settingsOverrides": overrides,
        "litePluginSettings": {KERNEL_PLUGIN: kernel},
        "disabledExtensions": [
            *page["disabledExtensions"],
            # Ours downloads the work before it erases it.
            "@jupyterlite/application-extension:clear-browser-data",
        ],
        "federated_extensions": [
            {"name": "demolib", "load": f"{_extension_version()}/entry.js", "extension": "./plugin"}
        ],
        # Reopening yesterday's tabs would start a kernel for each.
        "enableMemoryStorage": True,
        "workspacesStorageDrivers": ["memoryStorageDriver"],
        "contentsStorageDrivers": ["asyncStorage", "memoryStorageDriver"],
    }


def add_course_parts(site: Path, title: str) -> None:
    """Ajoute notre extension et notre cache, et traduit ce que le pack de langue oublie."""
    shutil.copytree(_HERE / "extension", site / "extensions/demolib" / _extension_version())
    worker = site / "service-worker.js"
    worker.rename(site / "jupyterlite-worker.js")
    shutil.copyfile(_HERE / "service-worker.js", worker)

    pack = site / "api/translations/fr_FR.json"
    translations = json.loads(pack.read_bytes())
    header = translations["data"]["jupyterlab"][""] | {"domain": "jupyterlite"}
    labels = {"": header} | {english: [french] for english, french in _FRENCH.items()}
    used = {name: translations["data"][name] for name in ("jupyterlab", "jupyterlab_widgets")}
    translations["data"] = used | {"jupyterlite": labels}
    write_atomically(pack, json.dumps(translations, ensure_ascii=False).encode())

    page = site / "lab/index.html"
    opening = (_HERE / "opening.js").read_text(encoding="utf-8")
    text = page.read_text(encoding="utf-8")
    for english, french in {
        "<html>": '<html lang="fr">',
        "Loading JupyterLite...": "Ouverture du cours…",
        "JupyterLite requires JavaScript to be enabled in your browser.": "Il faut JavaScript.",
        '<link rel="manifest" href="../manifest.webmanifest">': "",
        '<meta charset="utf-8">': f'<meta charset="utf-8"><script>{opening}</script>',
        "<title>JupyterLite": f'<link rel="icon" href="favicon.ico"><title>{escape(title)}',
    }.items():
        text = text.replace(english, french)
    write_atomically(page, text.encode())

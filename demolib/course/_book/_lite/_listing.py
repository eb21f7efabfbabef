"""Ce que l'édition publie : sans ce dont aucune page ne se sert, et avec la liste du reste."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from demolib.course._book._output import remove_files
from demolib.course._sources import write_atomically

LISTING = "edition.json"

_UNUSED = (
    # What JupyterLite needs to be built, and pages of applications that the edition has not.
    "rspack.config*.js",
    "jupyterlite.schema.*.json",
    "package.json",
    "lab/package.json",
    "doc/**/*",
    "manifest.webmanifest",
    "icon-*.png",
    "build/service-worker.js",
    "build/schemas/@*/**/*",
    "build/themes/*/*/index.js",
    "extensions/**/package.json*",
    "extensions/**/static/style.js",
    "extensions/**/static/schema/*",
    # The kernel's wheels are with the others.
    "extensions/**/pypi/*.whl",
    # Icon fonts in the formats of browsers that cannot run WebAssembly.
    "build/fa-*.eot",
    "build/fa-*.svg",
    "build/fa-*.ttf",
    "build/fa-*.woff",
)
# The browser keeps these itself.
_UNLISTED = ("service-worker.js", "jupyterlite-worker.js")


def finish_edition(site: Path, notebooks: Mapping[str, str]) -> None:
    """Retire l'inutile, puis écrit l'empreinte de chaque fichier et de chaque notebook."""
    remove_files(site, _UNUSED)
    files = {}
    for path in sorted(filter(Path.is_file, site.rglob("*"))):
        name, content = path.relative_to(site).as_posix(), path.read_bytes()
        if name not in _UNLISTED and "license" not in name.lower():
            digest = hashlib.sha256(content).hexdigest()
            files[name] = {"digest": digest, "size": len(content)}
    listing = {"notebooks": notebooks, "files": files}
    write_atomically(site / LISTING, json.dumps(listing, separators=(",", ":")).encode())

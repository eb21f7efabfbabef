"""Garde les résultats des calculs d'une construction à l'autre."""

import hashlib
import importlib.metadata
import json
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from demolib.course._sources import write_atomically

_LIBRARY = Path(__file__).resolve().parents[2]
_PACKAGES = ("numpy", "scipy", "pandas", "matplotlib", "sympy", "ipython", "python-calamine")
_KEPT_DAYS = 30


class Cache:
    """Un résultat vaut tant que ni son code, ni demolib, ni ses données n'ont changé."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder or user_cache_path("demolib", appauthor=False)
        self._library = library_digest(_LIBRARY)

    def get(self, key: object, compute: Callable[[], Any]) -> tuple[Any, bool]:
        """Rend le résultat, et dit s'il a fallu le calculer."""
        name = hashlib.sha256(json.dumps([self._library, key]).encode()).hexdigest()
        path = self.folder / f"demolib-{name}.json"
        try:
            stored = json.loads(path.read_bytes())
        except (FileNotFoundError, ValueError):
            content = json.dumps(compute(), ensure_ascii=False).encode()
            write_atomically(path, content)
            return json.loads(content), True
        path.touch()
        return stored, False

    def prune(self) -> None:
        """Efface les résultats qui n'ont pas servi depuis longtemps, et rien d'autre."""
        for path in self.folder.glob("demolib-*.json"):
            own = re.fullmatch(r"demolib-[0-9a-f]{64}\.json", path.name)
            if own and time.time() - path.stat().st_mtime > _KEPT_DAYS * 86_400:
                path.unlink(missing_ok=True)


def library_digest(library: Path) -> str:
    """Résume les fichiers de la bibliothèque, et les versions de ce qui calcule et dessine."""
    versions = [sys.version_info[:2], *map(importlib.metadata.version, _PACKAGES)]
    digest = hashlib.sha256(repr(versions).encode())
    for path in sorted(library.rglob("*")):
        name = path.relative_to(library)
        # An installed package carries the lessons, which have their own keys.
        if path.is_file() and not {"content", "__pycache__"} & set(name.parts):
            digest.update(name.as_posix().encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()

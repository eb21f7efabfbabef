"""Télécharger une bibliothèque à l'instant où on l'importe.

Le noyau ne lit que les ``import`` écrits dans une cellule. Il ne voit donc pas qu'une feuille
d'exercices demande SymPy, ni un classeur calamine.
"""

import hashlib
import importlib
import sys
from collections.abc import Callable, Mapping
from importlib.machinery import ModuleSpec, PathFinder
from typing import Any

_ATTEMPTS = 3


class OnDemand:
    """Le dernier recours d'un ``import`` : les roues que liste le site."""

    def __init__(
        self,
        packages: Mapping[str, Any],
        loaded: Any,
        fetch: Callable[[str], bytes],
        unpack: Callable[[bytes], None],
    ) -> None:
        self._packages, self._loaded, self._fetch, self._unpack = packages, loaded, fetch, unpack
        self._providers = {
            module: name for name, package in packages.items() for module in package["imports"]
        }

    def find_spec(self, module: str, path: object, target: object = None) -> ModuleSpec | None:
        """Installe la roue qui fournit ce module, s'il y en a une."""
        if module not in self._providers:
            return None
        self._install(self._providers[module])
        importlib.invalidate_caches()
        return PathFinder.find_spec(module)

    def _install(self, name: str) -> None:
        if hasattr(self._loaded, name):
            return
        package = self._packages[name]
        for dependency in package["depends"]:
            self._install(dependency)
        self._unpack(self._whole_wheel(name))
        setattr(self._loaded, name, "default channel")

    def _whole_wheel(self, name: str) -> bytes:
        package = self._packages[name]
        for _ in range(_ATTEMPTS):
            content = self._fetch(package["file_name"])
            if hashlib.sha256(content).hexdigest() == package["sha256"]:
                return content
        raise ImportError(
            f"{name} n'a pas pu être téléchargé depuis le site du cours. Vérifiez votre "
            "connexion, puis exécutez de nouveau la cellule."
        )


def load_on_demand() -> None:
    """Branche ce recours sur le Pyodide en cours."""
    import demolib_host
    import js
    import pyodide_js
    from pyodide.ffi import JsException, to_js

    def fetch(file_name: str) -> bytes:
        # An import cannot wait for a promise; a worker is allowed to block.
        request = js.XMLHttpRequest.new()
        request.open("GET", pyodide_js.lockfileBaseUrl + file_name, False)
        request.responseType = "arraybuffer"
        try:
            request.send()
        except JsException:
            return b""
        return bytes(request.response.to_bytes()) if request.response else b""

    def unpack(wheel: bytes) -> None:
        demolib_host.install(to_js(memoryview(wheel)).buffer)

    packages = pyodide_js.lockfile.packages.to_py()
    sys.meta_path.append(OnDemand(packages, pyodide_js.loadedPackages, fetch, unpack))

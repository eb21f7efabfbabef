"""Tout ce que le livre fait calculer : ses notebooks et ses explorateurs, à travers le cache."""

import contextlib
import os
import signal
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import Any

from nbformat import NotebookNode, from_dict

from demolib._display import EXPLORER_SLOT, TARGET_VARIABLE
from demolib.course._book._cache import Cache
from demolib.course._execution import read_notebook
from demolib.course._progress import for_each
from demolib.course._shell import PROCESSES, Output, start_shell
from demolib.course._sources import CourseError


def executed(root: Path, paths: Sequence[Path], cache: Cache) -> dict[Path, NotebookNode]:
    """Rend chaque notebook avec ses sorties pour le site. Seul un code nouveau est exécuté."""
    notebooks = {path: read_notebook(root / path) for path in paths}

    def fill(path: Path) -> str:
        cells = [cell for cell in notebooks[path].cells if cell.cell_type == "code"]
        sources = [cell.source for cell in cells]
        outputs, fresh = cache.get(sources, lambda: apart(path, _run_cells, sources))
        for cell, own in zip(cells, outputs, strict=True):
            cell.outputs = [from_dict(output) for output in own]
        return f"{path.as_posix()} : {'exécuté' if fresh else 'inchangé'}"

    for_each(paths, fill)
    return notebooks


def explorers_in(notebook: NotebookNode) -> dict[str, NotebookNode]:
    """Rend, par le nom de chaque explorateur d'un notebook exécuté, la sortie qui le montre."""
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    slots = ((EXPLORER_SLOT.match(o.get("data", {}).get("text/html", "")), o) for o in outputs)
    return {slot[1]: output for slot, output in slots if slot}


def drawn_explorers(names: Sequence[str], cache: Cache) -> dict[str, str]:
    """Rend le HTML de ces explorateurs. Modifier une leçon ne les redessine pas."""
    pages = {}

    def draw(name: str) -> str:
        pages[name], fresh = cache.get(f"explorer {name}", lambda: apart(name, _draw, name))
        return f"{name} : {'dessiné' if fresh else 'inchangé'}"

    for_each(names, draw)
    return pages


def apart(name: object, work: Callable[..., Any], *arguments: object) -> Any:
    """Fait un calcul dans un processus neuf, qui ne sert qu'à lui."""
    # Ctrl+C then ends the worker at once, and without a traceback.
    quiet = signal.signal, (signal.SIGINT, signal.SIG_DFL)
    try:
        with ProcessPoolExecutor(1, PROCESSES, *quiet) as pool:
            return pool.submit(work, *arguments).result()
    except (CourseError, BrokenProcessPool) as error:
        cause = error if isinstance(error, CourseError) else "Python s'est arrêté brutalement."
        raise CourseError(f"l'exécution de « {name} » a échoué.\n{cause}") from None


def _run_cells(sources: list[str]) -> list[list[Output]]:
    os.environ[TARGET_VARIABLE] = "site"
    outputs: list[list[Output]] = []

    def emit(output: Output) -> None:
        cell = outputs[-1]
        if cell and "name" in output and cell[-1].get("name") == output["name"]:
            cell[-1]["text"] += output["text"]
        else:
            cell.append(output)

    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shell = start_shell(folder, emit)
        for source in sources:
            outputs.append([])
            error = shell.run(source)
            warnings = [output["text"] for output in outputs[-1] if output.get("name") == "stderr"]
            if error or warnings:
                cause = f"{type(error).__name__}: {error}" if error else warnings[0]
                raise CourseError(f"{source}\n\n{cause}")
    return outputs


def _draw(name: str) -> str:
    from demolib.explorers._catalogue import EXPLORERS
    from demolib.explorers._static import page_html

    return page_html(EXPLORERS[name])

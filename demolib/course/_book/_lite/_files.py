"""Les notebooks et les pages du cours, tels que le navigateur les reçoit."""

import hashlib
import json
import posixpath
import re
from pathlib import Path
from typing import Any

from demolib.course._edition import Edition
from demolib.course._sources import WELCOME, browser_name

# Of the stamp in a notebook's metadata; extension/files.js reads it.
FORMAT = 1

_LINK = re.compile(r"(?<=\]\()[^()#\s:]+\.ipynb")
_WHERE_WORK_LIVES = """\
## Dans le navigateur

- **Votre travail est enregistré dans ce navigateur, sur cet appareil**, et nulle part ailleurs. \
Il disparaît si vous effacez les données du navigateur, ou en quittant la navigation privée.
- À la fin de chaque séance, cliquez sur **Télécharger mon travail**, en haut. Ce fichier est \
votre sauvegarde, et c’est lui que vous rendez. **Reprendre un travail** le rouvre sur un autre \
ordinateur.
- Chaque notebook démarre son propre Python : commencez à lire sans l’attendre.
- **Garder hors connexion** télécharge le reste du cours, pour travailler sans réseau."""


def browser_files(root: Path, edition: Edition) -> dict[str, bytes]:
    """Rend le contenu de chaque fichier, par son chemin dans le navigateur."""
    files = {}
    for name, origin in edition.student_files(root).items():
        content, path = edition.content(root / origin, name), browser_name(name).as_posix()
        if name.suffix == ".ipynb":
            notebook = json.loads(content)
            if origin == WELCOME:
                _explain_storage(notebook["cells"])
            files[path] = _notebook(notebook, name)
        else:
            files[path] = _relinked(content.decode(), name).encode()
    return files


def fingerprints(files: dict[str, bytes]) -> dict[str, str]:
    """Rend l'empreinte sous laquelle chaque notebook est livré."""
    notebooks = {path: json.loads(files[path]) for path in files if path.endswith(".ipynb")}
    return {path: _fingerprint(notebook["cells"]) for path, notebook in notebooks.items()}


def _explain_storage(cells: list[dict[str, Any]]) -> None:
    cell = {"cell_type": "markdown", "id": "navigateur", "metadata": {}}
    last = cells[-1]
    habits, heading, contents = "".join(last["source"]).partition("## Le cours")
    last["source"] = habits.rstrip()
    cells.append(cell | {"source": f"{_WHERE_WORK_LIVES}\n\n{heading}{contents}".rstrip()})


def _notebook(notebook: dict[str, Any], name: Path) -> bytes:
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            cell["source"] = _relinked(cell["source"], name)
        for output in cell.get("outputs", []):
            # JupyterLite would join a list of lines with commas.
            for holder in (output, output.get("data", {})):
                for key in holder.keys() - {"traceback"}:
                    if isinstance(holder[key], list) and not key.endswith("json"):
                        holder[key] = "".join(holder[key])
    stamp = {"path": browser_name(name).as_posix(), "delivered": _fingerprint(notebook["cells"])}
    notebook["metadata"]["demolib"] = {"format": FORMAT, **stamp}
    return json.dumps(notebook, ensure_ascii=False).encode()


def _relinked(markdown: str, page: Path) -> str:
    def link(match: re.Match[str]) -> str:
        target = Path(posixpath.normpath((page.parent / match[0]).as_posix()))
        return posixpath.join(posixpath.dirname(match[0]), browser_name(target).name)

    return _LINK.sub(link, markdown)


def _fingerprint(cells: list[dict[str, Any]]) -> str:
    # Running the last cell adds an empty one, which is not a change.
    written = (f"{cell['cell_type']}\0{cell['source']}\0" for cell in cells if cell["source"])
    return hashlib.sha256("".join(written).encode()).hexdigest()

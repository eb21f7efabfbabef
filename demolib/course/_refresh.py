"""``demolib refresh`` : remet les notebooks du dépôt en accord avec leur code."""

import base64
import copy
import io
from collections.abc import Sequence
from pathlib import Path

from nbformat import NotebookNode, from_dict
from PIL import Image

from demolib.course._execution import (
    execute,
    notebook_bytes,
    read_notebook,
    tags_of,
)
from demolib.course._progress import for_each
from demolib.course._sources import (
    EXERCISES,
    LESSONS,
    SOLUTIONS,
    WELCOME,
    CourseError,
    counterpart,
    notebooks_in,
    write_atomically,
)
from demolib.course._worksheets import with_instructions, worksheet_from
from demolib.explorers._catalogue import WIDGET_VIEW
from demolib.french._typography import typeset_markdown

# The same on every machine, whatever its version of Python.
_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "file_extension": ".py", "pygments_lexer": "ipython3"},
}


def refresh(root: Path, chosen: Sequence[Path] = ()) -> None:
    """Réexécute les notebooks choisis, ou tous ; un corrigé régénère sa feuille d'exercices."""
    sources = {(root / p).resolve(): p for p in [WELCOME, *notebooks_in(root, LESSONS, SOLUTIONS)]}
    for path in chosen:
        if path.resolve() not in sources:
            raise CourseError(
                f"« {path} » n'est ni une leçon ni un corrigé du cours. Une feuille d'exercices "
                "se régénère à partir de son corrigé, dans solutions/."
            )
    paths = [sources[path.resolve()] for path in chosen] or list(sources.values())
    for_each(paths, lambda path: _refresh_one(root, path))


def _refresh_one(root: Path, path: Path) -> str:
    notebook = read_notebook(root / path)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = typeset_markdown(cell.source)
    versions = {path: notebook}
    if path.parts[0] == SOLUTIONS:
        try:
            solution = versions[path] = with_instructions(notebook)
        except CourseError as error:
            raise CourseError(f"dans « {path} », {error}") from None
        versions[counterpart(path, EXERCISES)] = worksheet_from(solution)
    changed = [_store(version, root, name) for name, version in versions.items()]
    return f"{path} : {'mis à jour' if any(changed) else 'inchangé'}"


def _store(notebook: NotebookNode, root: Path, name: Path) -> bool:
    stored = copy.deepcopy(notebook)
    execute(notebook, name)
    notebook.metadata = from_dict(_METADATA)
    for cell, before in zip(notebook.cells, stored.cells, strict=True):
        cell.metadata = from_dict({"tags": tags} if (tags := tags_of(cell)) else {})
        for output in cell.get("outputs", []):
            # A widget's identifier is random, and dies with its kernel.
            output.get("data", {}).pop(WIDGET_VIEW, None)
        for output, old in zip(cell.get("outputs", []), before.get("outputs", []), strict=False):
            _keep_identical_image(output.get("data", {}), old.get("data", {}))
    content, path = notebook_bytes(notebook), root / name
    if path.exists() and path.read_bytes() == content:
        return False
    write_atomically(path, content)
    return True


def _keep_identical_image(new: dict[str, str], old: dict[str, str]) -> None:
    # Two machines may compress the same pixels differently.
    if "image/png" in new and "image/png" in old:
        images = [Image.open(io.BytesIO(base64.b64decode(d["image/png"]))) for d in (new, old)]
        if len({(image.size, image.convert("RGBA").tobytes()) for image in images}) == 1:
            new["image/png"] = old["image/png"]

"""Où sont les fichiers du cours, et comment en écrire un sans risque."""

import os
import threading
from pathlib import Path

LESSONS, SOLUTIONS, EXERCISES = "notebooks", "solutions", "exercises"
WELCOME = Path("book/bienvenue.ipynb")
GLOSSARY = Path("book/glossaire.md")
# The pages of the site that a student's folder holds too.
HANDBOOK = (GLOSSARY, Path("book/methodes.md"))

_PACKAGED = Path(__file__).resolve().parent / "content"


class CourseError(Exception):
    """Un échec prévu, dont le message suffit à l'utilisateur."""


def course_root() -> Path:
    """Rend le dossier du cours : celui que porte le paquet installé, ou le dépôt."""
    return _PACKAGED if _PACKAGED.is_dir() else _PACKAGED.parents[2]


def notebooks_in(root: Path, *folders: str) -> list[Path]:
    """Liste les notebooks de ces dossiers, relativement à ``root``."""
    found = (path.relative_to(root) for name in folders for path in (root / name).rglob("*.ipynb"))
    return sorted(path for path in found if not any(part.startswith(".") for part in path.parts))


def counterpart(path: Path, folder: str) -> Path:
    """Rend le notebook de même nom dans un autre des trois dossiers."""
    return Path(folder, *path.parts[1:])


def write_atomically(path: Path, content: bytes) -> None:
    """Écrit un fichier en entier ou pas du tout."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}-{threading.get_ident()}.tmp")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)

"""``demolib build --lite`` : le cours entier dans le navigateur, servi par le site seul."""

from pathlib import Path
from urllib.parse import quote

from demolib.course._book._lite._application import (
    add_course_parts,
    build_jupyterlite,
    course_settings,
)
from demolib.course._book._lite._downloads import Downloads, gather
from demolib.course._book._lite._files import browser_files, fingerprints
from demolib.course._book._lite._listing import finish_edition
from demolib.course._book._lite._python import python_files, write_python
from demolib.course._edition import Edition
from demolib.course._sources import browser_name

__all__ = ["SITE_FOLDER", "Downloads", "address_of", "file_of", "gather", "write_browser_edition"]

# Browsers file a student's work under this address: renaming it would hide that work.
SITE_FOLDER = "navigateur"


def address_of(path: Path) -> str:
    """Rend l'adresse qui ouvre un notebook dans le navigateur, depuis la racine du site."""
    return f"{SITE_FOLDER}/lab/index.html?path={quote(browser_name(path).as_posix())}"


def file_of(path: Path) -> Path:
    """Rend le fichier de ce notebook dans l'édition, depuis la racine du site."""
    return SITE_FOLDER / Path("files") / browser_name(path)


def write_browser_edition(
    root: Path, edition: Edition, downloads: Downloads, scratch: Path
) -> Path:
    """Construit l'édition dans ``scratch``, et rend son dossier."""
    files, python = browser_files(root, edition), python_files(downloads, edition)
    site = build_jupyterlite(downloads, files, course_settings(edition.title), scratch)
    write_python(python, site)
    add_course_parts(site, edition.title)
    finish_edition(site, fingerprints(files))
    return site

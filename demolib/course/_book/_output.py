"""Le dossier du site : on n'y remplace que ce qu'une construction précédente y a mis."""

import json
from collections.abc import Iterable
from pathlib import Path

from demolib.course._sources import CourseError, write_atomically

FILE_LIST = ".demolib-site.json"


def previous_files(out: Path) -> set[str]:
    """Liste ce qu'a écrit la dernière construction, ou refuse un dossier étranger."""
    if out.exists() and not out.is_dir():
        raise CourseError(f"« {out} » est un fichier : donnez à --out le nom d'un dossier.")
    if not out.exists() or not any(out.iterdir()):
        return set()
    try:
        return set(json.loads((out / FILE_LIST).read_bytes()))
    except (FileNotFoundError, ValueError, TypeError):
        raise CourseError(
            f"« {out} » n'est pas vide et n'a pas été créé par demolib build : "
            "choisissez un autre dossier avec --out."
        ) from None


def remove_files(folder: Path, patterns: Iterable[str]) -> None:
    """Retire d'un site en construction les fichiers que désignent ces motifs."""
    for pattern in patterns:
        for path in list(filter(Path.is_file, folder.glob(pattern))):
            path.unlink()


def install(html: Path, out: Path, previous: set[str]) -> None:
    """Remplace les fichiers de la construction précédente, et ceux-là seulement."""

    def files_in(folder: Path) -> set[str]:
        return {p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file()}

    current = files_in(html)
    # Listed before they are copied, so that an interrupted copy is still recognised.
    write_atomically(out / FILE_LIST, json.dumps(sorted(previous | current)).encode())
    # A page's files before the page, for whoever is reading the site at that moment.
    for name in sorted(current, key=lambda name: name.endswith((".html", ".json"))):
        write_atomically(out / name, (html / name).read_bytes())
    for name in (previous - current) & files_in(out):
        (out / name).unlink()
        for folder in Path(name).parents[:-1]:
            if not any((out / folder).iterdir()):
                (out / folder).rmdir()
    write_atomically(out / FILE_LIST, json.dumps(sorted(current)).encode())

"""``demolib build`` : construit le livre à l'écart, puis le met en place s'il est sans faute."""

import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from demolib.course._book._cache import Cache
from demolib.course._book._computing import drawn_explorers, executed, explorers_in, lesson_material
from demolib.course._book._contents import Book
from demolib.course._book._lite import SITE_FOLDER, gather, write_browser_edition
from demolib.course._book._output import install, previous_files
from demolib.course._book._pdf import check_tex, write_pdf
from demolib.course._book._site import PDF, write_site
from demolib.course._edition import Edition
from demolib.course._sources import CourseError, check_writable

# What a GitLab that an institution runs accepts, unless its administrator raises it.
_GITLAB_BYTES = 100 * 2**20


def build_book(
    root: Path,
    out: Path,
    edition: Edition,
    *,
    pdf: bool = False,
    cache: Path | None = None,
    lite: bool = False,
    pyodide: Path | None = None,
) -> None:
    """Construit le site dans ``out``. Tout avertissement de Sphinx est une erreur."""
    previous, paths, store = previous_files(out), edition.notebooks(root), Cache(cache)
    if store.folder.resolve().is_relative_to(out.resolve()):
        raise CourseError("le cache garde les corrigés : placez-le hors du dossier du site.")
    if pdf:
        check_tex()
        if (out / PDF).exists():
            check_writable(out / PDF)
    downloads = gather(store.folder, pyodide) if lite else None
    print("Tirage des exercices…", flush=True)
    material = lesson_material(root, paths, store)
    print("Exécution des notebooks…", flush=True)
    book = Book(root, edition, executed(root, paths, store), store, lite, material)
    print("Dessin des explorateurs…", flush=True)
    names = (name for notebook in book.notebooks.values() for name in explorers_in(notebook))
    explorers = drawn_explorers(list(dict.fromkeys(names)), store)
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        ThreadPoolExecutor() as pool,
    ):
        print(f"Mise en pages du site{' et du PDF, en quelques minutes' * pdf}…", flush=True)
        printed = pool.submit(write_pdf, book, Path(folder, "print")) if pdf else None
        application = downloads and pool.submit(
            write_browser_edition, root, edition, downloads, Path(folder, "lite")
        )
        html = write_site(book, Path(folder, "site"), explorers, with_pdf=pdf)
        if printed:
            printed.result().rename(html / PDF)
        if application:
            application.result().rename(html / SITE_FOLDER)
        install(html, out, previous)
    store.prune()
    print(f"Le site est prêt : ouvrez {(out / 'index.html').resolve()}")
    if lite:
        print(_how_to_serve(out))
    if pdf:
        print(f"Le PDF est prêt : {(out / PDF).resolve()}")


def _how_to_serve(out: Path) -> str:
    python = "py" if sys.platform == "win32" else "python3"
    lines = [
        "Pour « Ouvrir dans le navigateur », il faut un serveur. Pour essayer, tapez",
        f'    {python} -m http.server --bind 127.0.0.1 --directory "{out}"',
        "puis ouvrez http://127.0.0.1:8000",
    ]
    weight = sum(path.stat().st_size for path in out.rglob("*") if path.is_file())
    if weight > _GITLAB_BYTES:
        lines.append(
            f"Le site pèse {weight / 1e6:.0f} Mo. Le GitLab d'un établissement en accepte 100 par "
            "défaut : faites relever cette limite, ou publiez moins de parties avec --parts."
        )
    return "\n".join(lines)

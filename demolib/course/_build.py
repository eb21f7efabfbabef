"""``demolib build`` : construit le site à l'écart, puis le met en place s'il est sans faute."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

from demolib.course._execution import for_each, notebook_bytes
from demolib.course._pages import DOWNLOADS, page_from
from demolib.course._sources import (
    EXERCISES,
    LESSONS,
    SOLUTIONS,
    CourseError,
    notebooks_in,
    write_atomically,
)
from demolib.french._typography import typeset_markdown

FILE_LIST = ".demolib-site.json"


def build_site(root: Path, out: Path) -> None:
    """Construit le site dans ``out``. Tout avertissement de Sphinx est une erreur."""
    previous = _previous_files(out)
    notebooks = notebooks_in(root, LESSONS, EXERCISES, SOLUTIONS)
    with tempfile.TemporaryDirectory(prefix="demolib-") as folder:
        stage = Path(folder)
        _stage_book(root, stage)

        def stage_notebook(path: Path) -> str:
            write_atomically(stage / path, notebook_bytes(page_from(root, path)))
            return str(path)

        print("Exécution des notebooks et dessin des explorateurs…", flush=True)
        for_each(notebooks, stage_notebook)
        print("Mise en pages…", flush=True)
        html = _run_jupyter_book(stage)
        for path in notebooks:
            write_atomically(html / DOWNLOADS / path, (root / path).read_bytes())
        _install(html, out, previous)
    print(f"Le site est prêt : ouvrez {(out / 'index.html').resolve()}")


def _stage_book(root: Path, stage: Path) -> None:
    ignored = shutil.ignore_patterns("__pycache__", "*.ipynb", ".*")
    shutil.copytree(root / "book", stage / "book", ignore=ignored)
    shutil.copyfile(root / "_config.yml", stage / "_config.yml")
    for page in (stage / "book").rglob("*.md"):
        write_atomically(page, typeset_markdown(page.read_text(encoding="utf-8")).encode())
    # At the top, the welcome page becomes index.html itself rather than a redirection.
    toc = yaml.safe_load((root / "_toc.yml").read_text(encoding="utf-8"))
    (stage / f"{toc['root']}.md").rename(stage / "index.md")
    write_atomically(stage / "_toc.yml", yaml.safe_dump(toc | {"root": "index"}).encode())


def _run_jupyter_book(stage: Path) -> Path:
    program = "from jupyter_book.cli.main import main; main()"
    result = subprocess.run(
        [
            sys.executable,
            "-X",
            "utf8",
            "-c",
            program,
            "build",
            ".",
            "-W",
            "-n",
            "--keep-going",
            "-q",
        ],
        cwd=stage,
        capture_output=True,
        encoding="utf-8",
    )
    if result.returncode:
        detail = result.stderr.partition("Traceback")[0].strip() or result.stderr
        raise CourseError(f"la mise en pages a échoué.\n{detail.replace(f'{stage}/', '')}")
    return stage / "_build" / "html"


def _previous_files(out: Path) -> set[str]:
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


def _install(html: Path, out: Path, previous: set[str]) -> None:
    """Remplace les fichiers de la construction précédente, et ceux-là seulement."""

    def files_in(folder: Path) -> set[str]:
        return {p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file()}

    current = files_in(html)
    # Listed before they are copied, so that an interrupted copy is still recognised.
    write_atomically(out / FILE_LIST, json.dumps(sorted(previous | current)).encode())
    shutil.copytree(html, out, dirs_exist_ok=True)
    for name in (previous - current) & files_in(out):
        (out / name).unlink()
    write_atomically(out / FILE_LIST, json.dumps(sorted(current)).encode())

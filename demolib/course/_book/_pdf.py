"""Le livre sous forme de PDF, composé par XeLaTeX."""

import re
import shutil
import subprocess
from pathlib import Path

from sphinx.util import texescape

from demolib.course._book._contents import Book, files_of
from demolib.course._book._print_pages import printed_page
from demolib.course._book._sphinx import configure, run_jupyter_book, stage_own_pages
from demolib.course._sources import CourseError, write_atomically

_PROGRAMS = ("xelatex", "latexmk", "kpsewhich")
_FILES = ("french.ldf", "tabulary.sty", "titlesec.sty", "pzdr.tfm")
_TO_INSTALL = (
    "Sous Debian ou Ubuntu : sudo apt install --no-install-recommends texlive-xetex "
    "texlive-latex-extra texlive-fonts-recommended texlive-lang-french fonts-freefont-otf latexmk\n"
    "Sous macOS, installez MacTeX ; sous Windows, TeX Live."
)


def check_tex() -> None:
    """Dit quoi installer, avant tout calcul, s'il manque une pièce de TeX."""
    missing = [name for name in _PROGRAMS if not shutil.which(name)] or [
        name
        for name in _FILES
        if subprocess.run(["kpsewhich", name], capture_output=True).returncode
    ]
    if missing:
        raise CourseError(f"--pdf demande TeX, et il manque {', '.join(missing)}.\n{_TO_INSTALL}")


def write_pdf(book: Book, stage: Path) -> Path:
    """Prépare les pages dans ``stage``, et rend le fichier composé."""
    pages = stage_own_pages(book, stage)
    for path, notebook in book.notebooks.items():
        page = book.edition.adapt(printed_page(notebook, path, stage), path)
        pages[path.with_suffix(".md")] = page
    # The cards repeat the table of contents; and Sphinx would print the rest outside any chapter.
    welcome = re.sub(r"(?ms)^## \d+\. .*?(?=^## )", "", pages[Path("index.md")])
    title, _, welcome = welcome.partition("\n")
    pages |= {Path("index.md"): title, Path("preface.md"): f"# Présentation\n{welcome}"}
    parts = []
    for rank, part in enumerate(book.toc["parts"]):
        pages[Path(f"part-{rank}.md")] = f"# {part['caption']}"
        names = ["preface"] * (rank == 0) + files_of(part)
        parts.append({"file": f"part-{rank}", "sections": [{"file": name} for name in names]})
    for name, text in pages.items():
        write_atomically(stage / name, re.sub(r"\.ipynb(#[^)\s]*)?\)", ".md)", text).encode())
    toc = {"format": "jb-book", "chapters": parts}
    configure(book, stage, toc, {"latex_elements": _elements(book)})
    folder = run_jupyter_book(stage, "latex")
    command = ["latexmk", "-norc", "-xelatex", "-interaction=nonstopmode", "-halt-on-error"]
    result = subprocess.run([*command, "cours.tex"], cwd=folder, capture_output=True)
    if result.returncode:
        log = result.stdout.decode(errors="replace")
        detail = log[log.find("\n!") :][:800] if "\n!" in log else log[-800:]
        raise CourseError(f"XeLaTeX a échoué.{detail}\n\nS'il manque un fichier : {_TO_INSTALL}")
    _warn((folder / "cours.log").read_text("utf-8", "replace"))
    return folder / "cours.pdf"


def _elements(book: Book) -> dict[str, str]:
    texescape.init()
    names = {"coursetitle": book.edition.title, "coursecredit": book.edition.credit}
    commands = (
        f"\\newcommand{{\\{name}}}{{{texescape.escape(text, 'xelatex')}}}\n"
        for name, text in names.items()
    )
    return {
        "preamble": "".join(commands) + (book.root / "book/_print/preamble.tex").read_text("utf-8")
    }


def _warn(log: str) -> None:
    if signs := sorted(set(re.findall(r"Missing character: There is no (\S+)", log))):
        print(f"Attention : la police du PDF n'a pas ces signes : {' '.join(signs)}")
    overflows = re.findall(r"Overfull \\[hv]box \(([\d.]+)pt too", log)
    # A few points into the margin cannot be seen.
    if count := sum(float(points) > 12 for points in overflows):
        print(f"Attention : du texte dépasse dans la marge du PDF, en {count} endroit(s).")

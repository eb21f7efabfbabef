"""D'un notebook à sa page du site."""

import copy
import posixpath
import re
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from demolib.checking.internal import NEEDS_PYTHON, written_form_html
from demolib.course._book._contents import Book, in_the_book
from demolib.course._book._glossary import labels_in, linked
from demolib.course._book._lite import address_of, file_of
from demolib.course._notebooks import checked_question, tags_of
from demolib.course._sources import (
    DRILLS,
    EXERCISES,
    GLOSSARY,
    LESSONS,
    PRACTICE,
    SOLUTIONS,
    counterpart,
    number_of,
)
from demolib.french.internal import as_html, typeset

DOWNLOADS = "telechargements"
# Sphinx loads MathJax only on a page that has a formula.
LOAD_MATHJAX = ":::{div} demo-unseen\n$x$\n:::"

_TABS = {LESSONS: "Leçon", EXERCISES: "Exercices", SOLUTIONS: "Corrigé", DRILLS: "Entraînement"}
_SYMBOLS = re.compile(r"([\w, ]+ = sympy\.symbols?\(.*\)\n?)+", re.IGNORECASE)


def page_from(book: Book, path: Path) -> NotebookNode:
    """Retire d'un notebook ce qui ne sert que dans JupyterLab, et lui ajoute ses onglets."""
    page = copy.deepcopy(book.notebooks[path])
    # A notebook that was never refreshed may not say its language.
    page.metadata.setdefault("language_info", {"name": "python"})
    prose = [cell for cell in page.cells if cell.cell_type == "markdown"]
    texts = [book.edition.adapt(cell.source, path) for cell in prose]
    if path.parts[0] == LESSONS and GLOSSARY in book.own_pages:
        texts = linked(texts, labels_in((book.root / GLOSSARY).read_text(encoding="utf-8")))
    for cell, text in zip(prose, texts, strict=True):
        cell.source = text
    if path.parts[0] == EXERCISES:
        _keep_forms_only(page, path, book)
        if "demo-preview" in str(page.cells):
            page.cells.append(new_markdown_cell(LOAD_MATHJAX, id="mathjax"))
    page.cells = list(filter(in_the_book, page.cells))
    _join_folded_cells(page)
    for cell in page.cells:
        for output in cell.get("outputs", []):
            if output.output_type == "stream":
                output.text = typeset(output.text)
    title, _, opening = page.cells[0].source.partition("\n")
    page.cells[0].source = opening
    heading = new_markdown_cell(f"{title}\n\n{tabs_html(path, book)}", id="heading")
    page.cells.insert(0, heading)
    return page


def _keep_forms_only(page: NotebookNode, path: Path, book: Book) -> None:
    """Là où un formulaire reçoit la réponse, il remplace la consigne et le code à compléter."""
    for above, cell in zip(page.cells, page.cells[1:], strict=False):
        if "own-answer" in tags_of(cell):
            cell.source = written_form_html(number_of(path), cell.id.removeprefix("answer-"))
            cell.metadata.tags = []
        elif cell.cell_type == "code" and _SYMBOLS.fullmatch(cell.source):
            cell.metadata.tags = ["notebook-only"]
        elif checked_question(cell):
            shown, sentence = cell.outputs[-1].data, as_html(NEEDS_PYTHON)
            if sentence not in shown["text/html"]:
                above.metadata.tags, cell.metadata.tags = ["notebook-only"], ["remove-input"]
            elif book.in_browser:
                link = _browser_link(path, path, "ouvrez la feuille dans le navigateur")
                invitation = f"{sentence.partition(':')[0]}: {link}."
                shown["text/html"] = shown["text/html"].replace(sentence, invitation)


def _browser_link(notebook: Path, page: Path, label: str, attribute: str = "") -> str:
    address = "../" * len(page.parent.parts) + address_of(notebook)
    return f'<a href="{address}"{attribute}>{label}</a>'


def _join_folded_cells(page: NotebookNode) -> None:
    """Évite deux liens « Voir le code » de suite, sans rien entre eux."""
    kept: list[NotebookNode] = []
    for cell in page.cells:
        if (
            kept
            and all("hide-input" in tags_of(c) for c in (kept[-1], cell))
            and not kept[-1].outputs
        ):
            cell.source = f"{kept.pop().source}\n\n{cell.source}"
        kept.append(cell)
    page.cells = kept


def tabs_html(path: Path, book: Book) -> str:
    """Rend les liens vers les autres pages de la même leçon, et vers son notebook."""

    def link(target: Path, label: str, attribute: str) -> str:
        address = posixpath.relpath(target.as_posix(), path.parent.as_posix())
        return f'<a href="{address}" {attribute}>{label}</a>'

    tabs = [
        link(
            counterpart(path, folder).with_suffix(".html"),
            label,
            'aria-current="page"' * (folder == path.parts[0]),
        )
        for folder, label in _TABS.items()
        if book.edition.holds(counterpart(path, folder))
        and (folder != DRILLS or counterpart(path, LESSONS) in book.practised)
    ]
    notebook = Path(PRACTICE.name) if path.parts[0] == DRILLS else path
    if book.in_browser:
        tabs.append(
            _browser_link(notebook, path, "Ouvrir dans le navigateur", ' class="demo-open"')
        )
    download = file_of(notebook) if book.in_browser else DOWNLOADS / notebook
    tabs.append(link(download, "Télécharger<span> le notebook</span>", "download"))
    return f'<nav class="demo-tabs" aria-label="Pages de cette leçon">{"".join(tabs)}</nav>'

"""Le livre sous forme de site."""

from collections.abc import Mapping
from html import escape
from pathlib import Path

from demolib._display import EXPLORER_SLOT
from demolib.course._book._contents import Book
from demolib.course._book._pages import DOWNLOADS, page_from
from demolib.course._book._sphinx import run_jupyter_book, stage_own_pages
from demolib.course._execution import notebook_bytes
from demolib.course._sources import write_atomically

PDF = "cours.pdf"

_ACTIONS = "<!-- boutons -->"


def write_site(book: Book, stage: Path, explorers: Mapping[str, str], *, with_pdf: bool) -> Path:
    """Prépare les pages dans ``stage``, et rend le dossier du site."""
    for name, text in stage_own_pages(book, stage).items():
        write_atomically(stage / name, text.replace(_ACTIONS, _actions(book, with_pdf)).encode())
    for path in book.notebooks:
        write_atomically(stage / path, notebook_bytes(page_from(book, path)))
    title = book.edition.title
    settings = {
        "html_title": escape(title),
        "html_theme_options": {"logo": {"text": escape(title)}},
        "html_context": {"course_credit": escape(f"{title}. {book.edition.credit}")},
    }
    html = run_jupyter_book(book, stage, "html", book.toc, settings)
    for path in book.notebooks:
        page = (html / path).with_suffix(".html")
        # Added last: Sphinx would spend seconds on their megabytes.
        text = EXPLORER_SLOT.sub(lambda s: s[0] + explorers[s[1]], page.read_text("utf-8"))
        page.write_text(text, "utf-8")
        write_atomically(html / DOWNLOADS / path, book.edition.content(book.root / path, path))
    # GitHub Pages would otherwise hide the folders that start with an underscore.
    (html / ".nojekyll").touch()
    return html


def _actions(book: Book, with_pdf: bool) -> str:
    first = [path.with_suffix(".html").as_posix() for path in book.lessons][:1]
    links = dict.fromkeys(first, "Commencer à lire") | {"book/demarrer.html": "Installer le cours"}
    links |= {PDF: "Télécharger le PDF"} if with_pdf else {}
    buttons = "".join(f'<a href="{address}">{label}</a>' for address, label in links.items())
    return f'<p class="demo-actions">{buttons}</p>'

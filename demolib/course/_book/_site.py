"""Le livre sous forme de site."""

import hashlib
import json
import re
import shutil
from collections.abc import Mapping
from html import escape
from pathlib import Path

from demolib._display import EXPLORER_SLOT
from demolib.course._book._computing import explorers_in
from demolib.course._book._contents import Book
from demolib.course._book._lite import address_of
from demolib.course._book._pages import DOWNLOADS, page_from
from demolib.course._book._practice import draw_files, practice_files, with_practice
from demolib.course._book._sphinx import configure, run_jupyter_book, stage_own_pages
from demolib.course._book._static_files import remove_unused_files
from demolib.course._notebooks import notebook_bytes
from demolib.course._sources import PRACTICE, WELCOME, number_of, write_atomically
from demolib.french.internal import typeset_markdown

PDF = "cours.pdf"

_ACTIONS, _SHOWCASE = "<!-- boutons -->", "<!-- explorateur -->"
# It needs no notion of the course; an edition without it shows its own first explorer.
_HOME_EXPLORER = "villages-identiques"


def write_site(book: Book, stage: Path, explorers: Mapping[str, str], *, with_pdf: bool) -> Path:
    """Prépare les pages dans ``stage``, et rend le dossier du site."""
    for name, text in stage_own_pages(book, stage).items():
        text = text.replace(_ACTIONS, _actions(book, with_pdf)).replace(_SHOWCASE, _showcase(book))
        write_atomically(stage / name, text.encode())
    for path in book.notebooks:
        write_atomically(stage / path, notebook_bytes(page_from(book, path)))
    for name, text in practice_files(book).items():
        write_atomically(stage / name, text.encode())
    title = book.edition.title
    settings = {
        "html_title": title,
        "html_theme_options": {"logo": {"text": escape(title)}},
        "html_context": {"course_credit": escape(f"{title}. {book.edition.credit}")},
    }
    configure(book, stage, with_practice(book), settings)
    with book.cache.workspace(stage, _shared_by_all_pages(stage)) as workspace:
        html = Path(shutil.copytree(run_jupyter_book(workspace, "html"), stage / "html"))
    for path in (Path("index"), *book.notebooks):
        page = (html / path).with_suffix(".html")
        # Added last: Sphinx would spend seconds on their megabytes.
        text = EXPLORER_SLOT.sub(lambda s: s[0] + explorers[s[1]], page.read_text("utf-8"))
        page.write_text(text, "utf-8")
    for name, text in draw_files(book).items():
        write_atomically(html / name, text.encode())
    # Otherwise the pages offer the browser edition's own notebooks.
    if not book.in_browser:
        _write_downloads(book, html / DOWNLOADS)
    remove_unused_files(html, in_browser=book.in_browser)
    # GitHub Pages would otherwise hide the folders that start with an underscore.
    (html / ".nojekyll").touch()
    return html


def _write_downloads(book: Book, folder: Path) -> None:
    for path in book.notebooks:
        write_atomically(folder / path, book.edition.content(book.root / path, path))
    write_atomically(folder / PRACTICE.name, (book.root / PRACTICE).read_bytes())


def _shared_by_all_pages(stage: Path) -> dict[str, object]:
    """Ce dont un changement oblige à tout refaire : les pages, leurs titres, les styles."""
    shared: dict[str, object] = {}
    for path in sorted(filter(Path.is_file, stage.rglob("*"))):
        name, content = path.relative_to(stage).as_posix(), path.read_bytes()
        if path.suffix == ".ipynb":
            shared[name] = json.loads(content)["cells"][0]["source"][0]
        elif path.suffix == ".md":
            shared[name] = re.findall(r"(?m)^# .*", content.decode())[:1]
        elif path.parent.name != "figures":
            shared[name] = hashlib.sha256(content).hexdigest()
    return shared


def _actions(book: Book, with_pdf: bool) -> str:
    first = [path.with_suffix(".html").as_posix() for path in book.lessons][:1]
    links = dict.fromkeys(first, "Commencer à lire")
    if book.in_browser:
        links[address_of(Path(WELCOME.name))] = "Ouvrir dans le navigateur"
    links["book/demarrer.html"] = "Installer le cours"
    links["book/enseignant.html"] = "Enseigner"
    links |= {PDF: "Télécharger le PDF"} if with_pdf else {}
    buttons = "".join(f'<a href="{address}">{label}</a>' for address, label in links.items())
    return f'<p class="demo-actions">{buttons}</p>'


def _showcase(book: Book) -> str:
    lessons = {name: path for path in book.lessons for name in explorers_in(book.notebooks[path])}
    if not lessons:
        return ""
    name = _HOME_EXPLORER if _HOME_EXPLORER in lessons else next(iter(lessons))
    link = f"[leçon {number_of(lessons[name])}]({lessons[name].as_posix()})"
    invitation = f"**Essayez : déplacez un curseur.** La {link} explique ce que vous voyez."
    return f'{typeset_markdown(invitation)}\n\n<div id="explorateur-{name}"></div>'

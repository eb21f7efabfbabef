"""Les pages en Markdown du livre. Un repère « <!-- demolib: nom --> » y reçoit un texte calculé."""

import re
from collections.abc import Callable
from pathlib import Path

from demolib.course._book._contents import Book
from demolib.course._book._markdown import literal
from demolib.french._typography import typeset_markdown


def _title(book: Book, stage: Path) -> str:
    return f"# {literal(book.edition.title)}\n\n{literal(book.edition.credit)}"


_WRITERS: dict[str, Callable[[Book, Path], str]] = {
    "titre": _title,
}


def own_page(book: Book, source: Path, name: Path, stage: Path) -> str:
    """Rend la page ``source``, qui s'appellera ``name`` ; ses images vont dans ``stage``."""
    parts = re.split(r"<!-- demolib: (\w+) -->", (book.root / source).read_text(encoding="utf-8"))
    parts[::2] = [typeset_markdown(part) for part in parts[::2]]
    parts[1::2] = [_WRITERS[part](book, stage) for part in parts[1::2]]
    return book.edition.adapt("".join(parts), name)

"""La typographie française, dans un texte simple ou en Markdown."""

import html
import re

from demolib.french._numbers import NO_BREAK_SPACE, THIN_SPACE

_VERBATIM = re.compile(
    r"(^```.*?^```|`[^`\n]*`|\$\$.*?\$\$|\$[^$\n]*\$|^:+[^\n{]*$|^\|[-:| ]+\|$)",
    re.DOTALL | re.MULTILINE,
)
_ELISION = re.compile(r"((?<![\w'])(?:[cdjlmnst]|\w*qu)|aujourd)'", re.IGNORECASE)
_THOUSANDS = re.compile(r"(?<![\d,.])\d{1,3}(?: \d{3})+(?!\d)")


def typeset(text: str) -> str:
    """Courbe les apostrophes et rend insécables les espaces qui doivent l'être, sans en ajouter."""
    text = _ELISION.sub(r"\1’", text)
    text = re.sub(r" (?=[:;?!%‰»])|(?<=[«§]) ", NO_BREAK_SPACE, text)
    return _THOUSANDS.sub(lambda match: match[0].replace(" ", THIN_SPACE), text)


def typeset_markdown(text: str) -> str:
    """Comme ``typeset``, sans toucher au code, aux formules ni à la syntaxe."""
    parts = _VERBATIM.split(text)
    parts[::2] = [typeset(part) for part in parts[::2]]
    return "".join(parts)


def as_html(text: str) -> str:
    """Prépare une phrase du cours pour une page : seul le `code` y est mis en forme."""
    escaped = html.escape(typeset_markdown(text), quote=False)
    return re.sub(r"`([^`\n]+)`", r"<code>\1</code>", escaped)

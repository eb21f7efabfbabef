"""Extension Sphinx du cours : corrige ce que Jupyter Book met de trop, ou en anglais."""

from html import escape
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

# Tooltips and accessible names for which the theme has no French.
_UNTRANSLATED = {
    "Toggle primary sidebar": "Afficher ou masquer le sommaire",
    "Toggle secondary sidebar": "Afficher ou masquer le plan de la page",
    "Toggle hidden content": "Afficher ou masquer le contenu",
    "Main": "Sommaire",
}
# The theme gives these arrows no name at all.
_SIDEBAR_ARROW = '<summary{}><span class="toctree-toggle"'
_ARROW_NAME = ' aria-label="Pages de cette leçon"'


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    # Thebe is unused, and its scripts throw on every page by declaring a constant twice.
    for kind in ("script_files", "css_files"):
        context[kind][:] = [
            asset
            for asset in context[kind]
            if "thebe" not in f"{asset.filename} {asset.attributes.get('body')}".lower()
        ]


def _escape_titles(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    # The theme writes these as HTML, and an instructor's title must stay text.
    names = {"root_title", "pagetitle", *["docstitle"] * (page == "search")}
    for name in names & set(context):
        context[name] = escape(context[name])


def _translate_labels(app: Sphinx, failure: Exception | None) -> None:
    out = Path(app.outdir)
    for path in [*out.rglob("*.html"), *out.glob("_static/togglebutton.js")]:
        page = path.read_text(encoding="utf-8")
        for english, french in _UNTRANSLATED.items():
            page = page.replace(f'="{english}"', f'="{french}"')
        page = page.replace(_SIDEBAR_ARROW.format(""), _SIDEBAR_ARROW.format(_ARROW_NAME))
        path.write_text(page, encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    """Branche l'extension."""
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("html-page-context", _escape_titles, priority=900)
    app.connect("build-finished", _translate_labels)
    return {"parallel_read_safe": True, "parallel_write_safe": True}

"""Extension Sphinx du cours : retire des pages ce que Jupyter Book y met de trop."""

from typing import Any

from sphinx.application import Sphinx


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    # Thebe is unused, and its scripts throw on every page by declaring a constant twice.
    for kind in ("script_files", "css_files"):
        context[kind][:] = [
            asset
            for asset in context[kind]
            if "thebe" not in f"{asset.filename} {asset.attributes.get('body')}".lower()
        ]


def setup(app: Sphinx) -> dict[str, bool]:
    """Branche l'extension."""
    app.connect("html-page-context", _drop_thebe, priority=900)
    return {"parallel_read_safe": True, "parallel_write_safe": True}

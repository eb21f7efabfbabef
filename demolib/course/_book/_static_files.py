"""Ce que Sphinx, son thème et MathJax copient dans un site, et dont aucune page ne se sert."""

from pathlib import Path

from demolib.course._book._lite import SITE_FOLDER
from demolib.course._book._output import remove_files

_UNUSED = (
    ".buildinfo",
    "objects.inv",
    "_static/**/*.map",
    "_static/locales/**/*",
    "_static/images/*",
    "_static/*webpack-macros.html",
    "_static/sphinx-thebe.*",
    "_static/*-stemmer.js",
    "_static/copybutton_funcs.js",
    "_static/*-solid.svg",
    "_static/copy-button.svg",
    "_static/minus.png",
    "_static/plus.png",
)
_MATHJAX_SCRIPT, _MATHJAX_FONTS = "tex-chtml.js", "output/chtml/fonts/woff-v2"
# Of MathJax's many variants, pages load one. It fetches its fonts and rarer commands as it goes.
_MATHJAX_USED = (_MATHJAX_SCRIPT, f"{_MATHJAX_FONTS}/*", "input/tex/extensions/*")


def remove_unused_files(html: Path, *, in_browser: bool) -> None:
    """Allège un site en construction."""
    remove_files(html, _UNUSED)
    mathjax = html / "_static/mathjax"
    used = {path for pattern in _MATHJAX_USED for path in mathjax.glob(pattern)}
    for path in set(filter(Path.is_file, mathjax.rglob("*"))) - used:
        path.unlink()
    if in_browser:
        _use_fonts_of_browser_edition(mathjax)


def _use_fonts_of_browser_edition(mathjax: Path) -> None:
    # JupyterLab has the same, and needs them within its own folder to work offline.
    script, theirs = mathjax / _MATHJAX_SCRIPT, f"[mathjax]/../../{SITE_FOLDER}/build"
    script.write_bytes(script.read_bytes().replace(_MATHJAX_FONTS.encode(), theirs.encode()))
    remove_files(mathjax, [f"{_MATHJAX_FONTS}/*"])

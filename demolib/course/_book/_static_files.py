"""Ce que Sphinx, son thème et MathJax copient dans un site, et dont aucune page ne se sert."""

from pathlib import Path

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
    "_static/minus.png",
    "_static/plus.png",
)
# Of MathJax's many variants, pages load one. It fetches its fonts and rarer commands as it goes.
_MATHJAX_USED = ("tex-chtml.js", "output/chtml/fonts/woff-v2/*", "input/tex/extensions/*")


def remove_unused_files(html: Path) -> None:
    """Allège un site en construction."""
    remove_files(html, _UNUSED)
    mathjax = html / "_static/mathjax"
    used = {path for pattern in _MATHJAX_USED for path in mathjax.glob(pattern)}
    for path in set(filter(Path.is_file, mathjax.rglob("*"))) - used:
        path.unlink()

"""Ce que ce paquet prête au reste de demolib. Rien ici n'est public, ni promis."""

from demolib.french._download import as_text
from demolib.french._numbers import (
    NO_BREAK_SPACE,
    TYPED_NUMBER,
    TYPED_UNITS,
    UNIT_SCALES,
    counted,
    in_unit,
    read_number,
    significant,
)
from demolib.french._tables import NO_MATH, TextTable
from demolib.french._typography import as_html, typeset, typeset_markdown
from demolib.french._workbook import workbook

__all__ = [
    "NO_BREAK_SPACE",
    "NO_MATH",
    "TYPED_NUMBER",
    "TYPED_UNITS",
    "UNIT_SCALES",
    "TextTable",
    "as_html",
    "as_text",
    "counted",
    "in_unit",
    "read_number",
    "significant",
    "typeset",
    "typeset_markdown",
    "workbook",
]

"""Ce que contient une case : un nombre, un signe de valeur manquante, ou du texte."""

import math
import re
from enum import IntEnum
from typing import NamedTuple

# A workbook's numbers are floats; everything else is text, and "" when empty.
Cell = str | float

_MISSING = re.compile(
    r"[.…]+|:(?: ?[a-z@]{1,3})?|[-–—]+|[*/?]+|\( ?\)|\(?[sxfcz]\)?|n[./ ]{0,2}[adsc]\.?|s\.? ?o\.?"
    r"|nan|null|none|secret( statistique)?|confidenti[ae]l|non (disponible|diffuse|diffusé)"
    r"|masqu[ée]e?|suppressed|missing|not (available|applicable)"
    r"|\[[cxz]\]|n/a - .*|#[\w/]+[!?]?|< ?\d{1,2}",
    re.IGNORECASE,
)
# Eurostat's letters follow a space. "2A" and "12e" are labels, so few flags may touch the number.
_FLAGGED = re.compile(
    r"(.*?\d)(?: ([bcdefimnprsuzEPR]{1,3})|([prE])| ?[(\[]([a-zA-Z*]{1,3}|\d)[)\]]"
    r"| ?([*%‰†¹²³⁴ᵖʳᵉᴱ]+))"
)
# The commonest form after integers; with three decimals, the point might separate thousands.
_PLAIN_DECIMAL = re.compile(r"\d{1,15}\.(?:\d\d?|\d{4,20})", re.ASCII)
# The commonest in Eurostat's files.
_FLAGGED_INTEGER = re.compile(r"(\d{1,15}) ([bep]{1,3})", re.ASCII)
_GROUPING = {",": " '’.", ".": " '’,"}
_NUMBERS = {
    mark: re.compile(
        rf"[-+]?(?:(?:[1-9]\d{{0,2}}([{others}])\d{{3}}(?:\1\d{{3}})*|\d+)(?:[{mark}]\d+)?"
        rf"|[{mark}]\d+)(?:[eE][-+]?\d{{1,2}})?",
        re.ASCII,
    )
    for mark, others in _GROUPING.items()
}
_PLAIN = {mark: str.maketrans(mark, ".", others) for mark, others in _GROUPING.items()}


class Kind(IntEnum):
    """Les sortes de cases."""

    EMPTY = 0
    MISSING = 1
    NUMBER = 2
    TEXT = 3


class Reading(NamedTuple):
    """Une case, lue avec une virgule décimale puis avec un point ; NaN si c'est impossible."""

    kind: Kind
    comma: float = math.nan
    point: float = math.nan
    flag: str = ""


def read_cell(cell: Cell) -> Reading:
    """Lit une case, sans choisir entre les deux façons d'écrire les décimales."""
    if not isinstance(cell, str) or (cell.isascii() and cell.isdigit() and len(cell) < 40):
        return Reading(Kind.NUMBER, float(cell), float(cell))
    if not cell:
        return Reading(Kind.EMPTY)
    if _PLAIN_DECIMAL.fullmatch(cell):
        return Reading(Kind.NUMBER, point=float(cell))
    if flagged := _FLAGGED_INTEGER.fullmatch(cell):
        return Reading(Kind.NUMBER, float(flagged[1]), float(flagged[1]), flagged[2])
    if _MISSING.fullmatch(cell[:200]):
        return Reading(Kind.MISSING)
    if len(cell) >= 40 or not any(map(str.isdigit, cell)):
        return Reading(Kind.TEXT)
    text, flag = cell.replace("−", "-"), ""
    if flagged := _FLAGGED.fullmatch(text):
        text, flag = flagged[1], flagged[flagged.lastindex or 0]
    comma, point = (
        float(text.translate(_PLAIN[mark])) if form.fullmatch(text) else math.nan
        for mark, form in _NUMBERS.items()
    )
    if math.isnan(comma) and math.isnan(point):
        return Reading(Kind.TEXT)
    return Reading(Kind.NUMBER, comma, point, flag)

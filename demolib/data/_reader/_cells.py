"""Ce que contient une case : un nombre, un signe de valeur manquante, ou du texte."""

import math
import re
from enum import IntEnum
from typing import NamedTuple

from demolib.data._reader._grid import Cell

_MISSING = re.compile(
    r"[.…]+|:(?: ?[a-z@]{1,3})?|[-–—]+|[*/?]+|\( ?\)|\(?[sxfc]\)?|n[./ ]{0,2}[adsc]\.?|s\.? ?o\.?"
    r"|nan|null|none|secret( statistique)?|confidentiel|non disponible"
    r"|n/a - .*|#[\w/]+[!?]?|< ?\d{1,2}",
    re.IGNORECASE,
)
# Eurostat's letters follow a space. "2A" and "12e" are labels, so few flags may touch the number.
_FLAGGED = re.compile(
    r"(.*?\d)(?: ([bcdefimnprsuzEPR]{1,3})|([prE])| ?[(\[]([a-zA-Z*]{1,3}|\d)[)\]]"
    r"| ?([*%‰†¹²³⁴ᵖʳᵉᴱ]+))"
)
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
    if not isinstance(cell, str) or (cell.isascii() and cell.isdigit()):
        return Reading(Kind.NUMBER, float(cell), float(cell))
    if not cell:
        return Reading(Kind.EMPTY)
    if _MISSING.fullmatch(cell):
        return Reading(Kind.MISSING)
    text, flag = cell.replace("−", "-"), ""
    if len(text) < 40 and (flagged := _FLAGGED.fullmatch(text)):
        text, flag = flagged[1], flagged[flagged.lastindex or 0]
    comma, point = (
        float(text.translate(_PLAIN[mark])) if form.fullmatch(text) else math.nan
        for mark, form in _NUMBERS.items()
    )
    if math.isnan(comma) and math.isnan(point):
        return Reading(Kind.TEXT)
    return Reading(Kind.NUMBER, comma, point, flag)

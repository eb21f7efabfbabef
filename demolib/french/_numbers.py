"""Écriture et lecture des nombres : virgule décimale, espaces insécables, % et ‰."""

import math
import re

import numpy as np

NO_BREAK_SPACE = "\u00a0"
THIN_SPACE = "\u202f"
UNIT_SCALES = {"": 1, "%": 100, "‰": 1000}

# Shared with the web page, so it keeps to the syntax common to Python and JavaScript.
TYPED_NUMBER = (
    r"^([+\-−–]?)\s*([0-9]{1,3}(?:\s[0-9]{3})+|[0-9]*)(?:[.,]([0-9]*(?:\s[0-9]+)*))?"
    r"(?:[eE]([+\-]?[0-9]{1,2}))?\s*(%|‰|%o|pour cent|(?:points? )?pour mille|points?)?"
    r"(?:\s*(?:ans?|années?|décès|naissances|communes|tests|enfants?(?: par femme)?"
    r"|personnes(?:-années)?|habitants|villages|grappes|journées|comtés))?(?:\s*par an)?$"
)
TYPED_UNITS = {
    "%": "%",
    "pour cent": "%",
    "point": "%",
    "points": "%",
    "‰": "‰",
    "%o": "‰",
    "pour mille": "‰",
    "point pour mille": "‰",
    "points pour mille": "‰",
}


def number(value: float, decimals: int | None = None) -> str:
    """Écrit un nombre à la française.

    Sans ``decimals``, il garde douze chiffres significatifs au plus, sans zéro inutile.

    >>> number(0.05), number(2 / 3, 2)
    ('0,05', '0,67')
    """
    value = float(value)
    if math.isnan(value):
        return f"n.{NO_BREAK_SPACE}d."
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if decimals is None:
        digits = np.format_float_positional(value, precision=12, fractional=False, trim="-")
        decimals = len(digits.partition(".")[2])
    return f"{value:z,.{decimals}f}".replace(",", THIN_SPACE).replace(".", ",").replace("-", "−")


def in_unit(value: float, unit: str, decimals: int | None = None) -> str:
    """Écrit une valeur par personne dans l'unité voulue : aucune, % ou ‰."""
    text = number(value * UNIT_SCALES[unit], decimals)
    return f"{text}{NO_BREAK_SPACE}{unit}" if unit and not math.isnan(value) else text


def percent(value: float, decimals: int | None = 1) -> str:
    """Écrit une proportion en pour cent.

    >>> percent(24 / 443).split()
    ['5,4', '%']
    """
    return in_unit(value, "%", decimals)


def per_mille(value: float, decimals: int | None = 1) -> str:
    """Écrit une proportion ou un taux en pour mille.

    >>> per_mille(0.015, 0).split()
    ['15', '‰']
    """
    return in_unit(value, "‰", decimals)


def significant(value: float) -> str:
    """Écrit un nombre à trois chiffres significatifs, avec une puissance de dix s'il est infime."""
    if 0 < abs(value) < 1e-6:
        digits, exponent = f"{value:.2e}".split("e")
        power = str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return f"{number(float(digits))}{NO_BREAK_SPACE}×{NO_BREAK_SPACE}10{power}"
    return number(float(f"{value:.3g}"))


def counted(
    count: float, singular: str, plural: str | None = None, *, decimals: int | None = None
) -> str:
    """Écrit un nombre suivi de son nom, au pluriel à partir de deux."""
    noun = singular if abs(count) < 2 else f"{singular}s" if plural is None else plural
    return f"{number(count, decimals)}{NO_BREAK_SPACE}{noun}"


def read_number(text: str) -> tuple[float, str] | None:
    """Lit « 0,05 », « 5 % » ou « 1 234 » : rend le nombre et son unité, ou None."""
    match = re.match(TYPED_NUMBER, text.strip())
    if match is None:
        return None
    sign, whole, fraction, exponent, unit = (group or "" for group in match.groups())
    if not whole and not fraction:
        return None
    value = float("".join(f"{whole or 0}.{fraction or 0}e{exponent or 0}".split()))
    return (value if sign in ("", "+") else -value), TYPED_UNITS.get(unit, "")

"""Contrôle des arguments, avec des erreurs qui nomment la cause et le remède."""

import contextlib
import inspect
import warnings
from collections.abc import Collection, Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from demolib.french import number
from demolib.french.internal import counted

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

ALTERNATIVES = ("two-sided", "less", "greater")
# Up to here the tails at the limits are checked against their defining equation.
MAX_COUNT = 10**12


def check_option(name: str, value: object, allowed: Collection[str]) -> None:
    """Refuse une option qui n'est pas dans la liste."""
    if not isinstance(value, str) or value not in allowed:
        choices = ", ".join(map(repr, allowed))
        raise ValueError(f"{name} = {value!r} n'existe pas : choisissez parmi {choices}.")


def check_level(level: object, name: str = "confidence_level", usual: float = 95) -> float:
    """Rend un niveau ou un seuil, s'il est strictement entre 0 et 1 ; ``usual`` est en %."""
    value = float(level) if isinstance(level, Real) else np.nan
    if not 0 < value < 1:
        meant = value if 1 < value < 100 else usual
        fault = (
            f"{level!r} n'est pas un nombre" if np.isnan(value) else f"{number(value)} n'est pas"
        )
        raise ValueError(
            f"{name} = {fault} strictement entre 0 et 1 : "
            f"écrivez {meant / 100:.12g} pour {number(meant)} %."
        )
    return value


def as_floats(name: str, values: ArrayLike) -> Floats:
    """Convertit en flottants, qui ne débordent pas ; une valeur manquante devient NaN."""
    try:
        raw: Any = np.ma.asarray(values)
    except ValueError:
        raise ValueError(
            f"{name} a des lignes de longueurs différentes : donnez un tableau régulier."
        ) from None
    if raw.dtype.kind not in "iuf":
        items = [_as_float(name, item) for item in np.asarray(values, dtype=object).flat]
        return np.array(items, dtype=float).reshape(raw.shape)
    return np.asarray(raw.astype(float).filled(np.nan))


def _as_float(name: str, item: Any) -> float:
    # pandas.NA is recognised by name, since pandas is not imported here.
    if item is None or type(item).__name__ == "NAType":
        return np.nan
    if not isinstance(item, str | bytes | bool | np.bool_ | complex):
        # A SymPy letter has __float__ too, and raises.
        with contextlib.suppress(TypeError):
            return float(item)
    raise ValueError(
        f"{name} contient {item!r}, qui n'est pas un nombre : "
        "donnez un nombre ou une liste de nombres, sans guillemets."
    )


def refuse(name: str, values: Floats, faulty: Flags, problem: str, index: Any = None) -> None:
    """Lève une erreur sur la première valeur fautive, s'il y en a une."""
    if np.any(faulty):
        first = int(np.flatnonzero(faulty)[0])
        place = ""
        if values.ndim:
            place = f" (position {first})" if index is None else f" (ligne « {index[first]} »)"
        raise ValueError(f"{name} = {number(values.flat[first])}{place} {problem}.")


def check_counts(name: str, values: Floats, remedy: str, index: Any = None) -> None:
    """Refuse ce qui n'est pas un nombre entier, positif ou nul, de taille raisonnable."""
    refuse(name, values, values < 0, "est négatif : un décompte vaut 0 ou plus", index)
    too_large = f"dépasse la limite de {number(MAX_COUNT)} : vérifiez son unité"
    refuse(name, values, values > MAX_COUNT, too_large, index)
    # 0.07 * 100 is 7.000000000000001, and means 7.
    fractional = np.abs(values - np.round(values)) > 1e-9 + 1e-15 * values
    refuse(name, values, fractional, f"n'est pas un nombre entier : {remedy}", index)


def check_risks(name: str, values: ArrayLike) -> Floats:
    """Rend des probabilités, si elles sont entre 0 et 1 ; NaN est admis."""
    risks = as_floats(name, values)
    refuse(name, risks, (risks < 0) | (risks > 1), "n'est pas entre 0 et 1 : écrivez 0.05 pour 5 %")
    return risks


def note_if(rows: Flags | np.bool_ | bool, note: str) -> tuple[str, ...]:
    """Rend la note si elle concerne au moins une ligne, en disant combien."""
    if not np.any(rows):
        return ()
    return (f"{note} ({counted(int(np.sum(rows)), 'ligne')})." if np.ndim(rows) else f"{note}.",)


def notes_for(cautions: Mapping[str, Any]) -> tuple[str, ...]:
    """Comme ``note_if``, pour plusieurs notes, chacune avec sa condition."""
    return tuple(text for note, rows in cautions.items() for text in note_if(rows, note))


def warn(notes: Iterable[str]) -> None:
    """Fait de chaque note un avertissement, attribué à la ligne qui a appelé demolib."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("demolib."):
        level, frame = level + 1, frame.f_back
    for note in notes:
        warnings.warn(note, stacklevel=level)


def divide(numerator: Floats, denominator: Floats) -> Floats:
    """Divise sans avertissement : x/0 vaut l'infini, et 0/0 NaN."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(np.divide(numerator, denominator))

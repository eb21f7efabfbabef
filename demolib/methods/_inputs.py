"""Contrôle des arguments, avec des erreurs qui nomment la cause et le remède."""

from collections.abc import Collection
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from demolib.french._numbers import counted, number

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

ALTERNATIVES = ("two-sided", "less", "greater")
# Up to here the tails at the limits are checked against their defining equation.
MAX_COUNT = 10**12


@dataclass(frozen=True)
class Counts:
    """Des événements et leurs dénominateurs, de même forme ; NaN sur les lignes inutilisables."""

    events: Floats
    sizes: Floats
    index: Any
    notes: tuple[str, ...]


def check_option(name: str, value: object, allowed: Collection[str]) -> None:
    """Refuse une option qui n'est pas dans la liste."""
    if not isinstance(value, str) or value not in allowed:
        choices = ", ".join(map(repr, allowed))
        raise ValueError(f"{name} = {value!r} n'existe pas : choisissez parmi {choices}.")


def check_level(level: object) -> float:
    """Rend le niveau de confiance, s'il est strictement entre 0 et 1."""
    if not isinstance(level, Real):
        raise ValueError(
            f"confidence_level = {level!r} n'est pas un nombre : écrivez 0.95 pour 95 %."
        )
    value = float(level)
    if not 0 < value < 1:
        meant = value if 1 < value < 100 else 95
        raise ValueError(
            f"confidence_level = {number(value)} doit être strictement entre 0 et 1 : "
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
    if isinstance(item, str | bytes | bool | np.bool_ | complex) or not hasattr(item, "__float__"):
        raise ValueError(
            f"{name} contient {item!r}, qui n'est pas un nombre : "
            "donnez un nombre ou une liste de nombres, sans guillemets."
        )
    return float(item)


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


def read_trials(events: ArrayLike, n: ArrayLike) -> Counts:
    """Lit des événements parmi ``n`` personnes."""
    x, sizes, index = _paired(events, n, "n")
    remedy = "pour une population moyenne ou des personnes-années, utilisez rate_interval"
    check_counts("n", sizes, remedy, index)
    sizes = np.round(sizes)
    if np.any(above := x > sizes):
        size = number(sizes.flat[np.flatnonzero(above)[0]])
        problem = f"dépasse n = {size} : donnez d'abord les événements, puis l'effectif"
        refuse("events", x, above, problem, index)
    return _without_unusable_rows(x, sizes, "n", index)


def read_exposures(events: ArrayLike, person_years: ArrayLike) -> Counts:
    """Lit des événements survenus pendant ``person_years`` personnes-années."""
    x, sizes, index = _paired(events, person_years, "person_years")
    problem = "est impossible : une durée vécue est un nombre positif et fini"
    refuse("person_years", sizes, (sizes < 0) | np.isinf(sizes), problem, index)
    return _without_unusable_rows(x, sizes, "person_years", index)


def index_of(values: object) -> Any:
    """Rend l'index d'une Series, ou None."""
    return getattr(values, "index", None) if getattr(values, "ndim", None) == 1 else None


def _paired(events: ArrayLike, sizes: Any, size_name: str) -> tuple[Floats, Floats, Any]:
    index, size_index = index_of(events), index_of(sizes)
    if index is None:
        index = size_index
    elif size_index is not None and not index.equals(size_index):
        if len(lone := index.symmetric_difference(size_index, sort=False)):
            raise ValueError(
                f"events et {size_name} n'ont pas les mêmes lignes : « {lone[0]} » manque à l'un "
                "des deux. Donnez deux Series de même index."
            )
        if not (index.is_unique and size_index.is_unique):
            raise ValueError(
                f"events et {size_name} ont des étiquettes répétées, rangées différemment : "
                "donnez deux Series de même index."
            )
        sizes = sizes.reindex(index)
    x, denominators = _same_shape(
        as_floats("events", events), as_floats(size_name, sizes), size_name
    )
    if x.ndim != 1:
        index = None
    check_counts("events", x, "donnez un nombre d'événements, pas une proportion", index)
    return np.round(x), denominators, index


def _same_shape(x: Floats, sizes: Floats, size_name: str) -> tuple[Floats, ...]:
    # NumPy would stretch a list of one value; between two lists that hides a mistake.
    if not (x.ndim == sizes.ndim == 1 and x.size != sizes.size):
        try:
            return tuple(np.broadcast_arrays(x, sizes))
        except ValueError:
            pass
    first, second = (" × ".join(map(str, array.shape)) for array in (x, sizes))
    raise ValueError(
        f"events et {size_name} n'ont pas la même longueur ({first} et {second}) : "
        "donnez autant de valeurs pour l'un que pour l'autre, ou un seul nombre."
    )


def _without_unusable_rows(x: Floats, sizes: Floats, size_name: str, index: Any) -> Counts:
    missing = np.isnan(x) | np.isnan(sizes)
    empty = (sizes == 0) & ~missing
    if x.ndim == 0:
        if missing:
            name = "events" if np.isnan(x) else size_name
            raise ValueError(f"{name} est une valeur manquante (NaN ou None) : donnez un nombre.")
        refuse(size_name, sizes, empty, "ne permet aucun calcul : il faut une population non vide")
    notes = tuple(
        f"{reason} : pas de résultat (NaN) pour {counted(int(rows.sum()), 'ligne')}."
        for reason, rows in (("Valeur manquante", missing), ("Population vide", empty))
        if rows.any()
    )
    unusable = missing | empty
    return Counts(np.where(unusable, np.nan, x), np.where(unusable, np.nan, sizes), index, notes)


def note_if(rows: Flags, note: str) -> tuple[str, ...]:
    """Rend la note si elle concerne au moins une ligne, en disant combien."""
    if not np.any(rows):
        return ()
    return (f"{note} ({counted(int(np.sum(rows)), 'ligne')})." if np.ndim(rows) else f"{note}.",)

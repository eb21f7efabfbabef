"""Lecture des décomptes : appariement des colonnes, contrôles, lignes inutilisables."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from demolib.french import number
from demolib.french.internal import counted
from demolib.methods.inputs._checks import Floats, as_floats, check_counts, refuse
from demolib.methods.inputs._totals import hints_at_a_total, set_aside, total_rows


@dataclass(frozen=True)
class Counts:
    """Des événements et leurs dénominateurs, de même forme ; NaN sur les lignes inutilisables."""

    events: Floats
    sizes: Floats
    index: Any
    notes: tuple[str, ...]


def read_trials(events: ArrayLike, n: ArrayLike) -> Counts:
    """Lit des événements parmi ``n`` personnes."""
    columns, index = aligned({"events": events, "n": n})
    return _trials(columns, "events", "n", index)


def read_two_groups(
    events1: ArrayLike, n1: ArrayLike, events2: ArrayLike, n2: ArrayLike
) -> tuple[Counts, Counts]:
    """Lit deux groupes à comparer, ligne à ligne."""
    columns, index = aligned({"events1": events1, "n1": n1, "events2": events2, "n2": n2})
    return _trials(columns, "events1", "n1", index), _trials(columns, "events2", "n2", index)


def read_exposures(
    events: ArrayLike, person_years: ArrayLike, names: tuple[str, str] = ("events", "person_years")
) -> Counts:
    """Lit des événements survenus pendant ``person_years`` personnes-années."""
    x, sizes, index = checked_exposures(events, person_years, names)
    return _without_unusable_rows(x, sizes, names, index)


def read_two_exposures(
    events1: ArrayLike, person_years1: ArrayLike, events2: ArrayLike, person_years2: ArrayLike
) -> tuple[Counts, Counts]:
    """Lit les événements et le temps vécu de deux groupes à comparer, ligne à ligne."""
    names = ("events1", "person_years1"), ("events2", "person_years2")
    given = events1, person_years1, events2, person_years2
    columns, index = aligned(dict(zip(names[0] + names[1], given, strict=True)))
    first, second = (
        _without_unusable_rows(*_exposures({k: columns[k] for k in pair}, index), pair, index)
        for pair in names
    )
    return first, second


def read_areas(events: ArrayLike, n: ArrayLike, *, whole: bool, size_name: str = "n") -> Counts:
    """Lit des lieux à comparer entre eux, sans leur total ; ``whole`` exige des ``n`` entiers."""
    columns, index, notes = without_totals({"events": events, size_name: n})
    if whole:
        found = _trials(columns, "events", size_name, index)
    else:
        found = _without_unusable_rows(*_exposures(columns, index), ("events", size_name), index)
    return replace(found, notes=notes + found.notes)


def read_clusters(events: ArrayLike, sizes: ArrayLike) -> Counts:
    """Lit les grappes d'une enquête, sans leur total ni celles dont un nombre manque."""
    columns, index, notes = without_totals({"events": events, "sizes": sizes})
    x, m = _exposures(columns, index)
    problem = "dépasse sizes : donnez d'abord les événements, puis l'effectif"
    refuse("events", x, x > m, problem, index)
    missing = np.isnan(x + m)
    if x.ndim != 1 or np.sum(m[~missing] > 0) < 2:
        raise ValueError(
            "events et sizes doivent décrire au moins deux grappes non vides : c'est en les "
            "comparant que l'on mesure l'incertitude."
        )
    if missing.any():
        left_out = counted(int(missing.sum()), "grappe écartée", "grappes écartées")
        notes += (f"{left_out} : une valeur y manque.",)
    if empty := int(np.sum(m[~missing] == 0)):
        notes += (f"{counted(empty, 'grappe vide', 'grappes vides')}, hors des degrés de liberté.",)
    return Counts(x[~missing], m[~missing], None, notes)


def without_totals(given: Mapping[str, Any]) -> tuple[dict[str, Floats], Any, tuple[str, ...]]:
    """Comme ``aligned``, pour des lignes qui comptent ensemble ; rend aussi une note par total."""
    labelled = [data for data in given.values() if getattr(data, "ndim", 0) == 1]
    labelled = [data for data in labelled if hasattr(data, "axes")]
    # A total that only some of the arguments have cannot be paired.
    lone = [
        label
        for data in labelled
        for label in filter(hints_at_a_total, data.index)
        if any(label not in other.index for other in labelled)
    ]
    if lone:
        given = {
            k: v.drop(lone, errors="ignore") if hasattr(v, "axes") else v for k, v in given.items()
        }
    columns, index = aligned(given)
    if index is None:
        return columns, index, ()
    totals, notes = total_rows(index, np.column_stack(list(columns.values())))
    kept = {name: values[~totals] for name, values in columns.items()}
    return kept, index[~totals], set_aside(lone) + notes


def checked_exposures(
    events: ArrayLike, person_years: ArrayLike, names: tuple[str, str], *, means: bool = False
) -> tuple[Floats, Floats, Any]:
    """Apparie et contrôle les deux colonnes ; ``means`` admet des événements non entiers."""
    columns, index = aligned(dict(zip(names, (events, person_years), strict=True)))
    return *_exposures(columns, index, means=means), index


def _exposures(
    columns: Mapping[str, Floats], index: Any, *, means: bool = False
) -> tuple[Floats, Floats]:
    names = list(columns)
    x, sizes = _events(columns, names[0], index, means=means), columns[names[1]]
    problem = "est impossible : une durée vécue est un nombre positif et fini"
    refuse(names[1], sizes, (sizes < 0) | np.isinf(sizes), problem, index)
    return x, sizes


def aligned(given: Mapping[str, Any]) -> tuple[dict[str, Floats], Any]:
    """Met des arguments à la même forme, en appariant les objets pandas par leurs étiquettes."""
    labelled = [name for name, values in given.items() if hasattr(values, "axes")]
    matched = {name: _matched(given, name, labelled[0]) for name in labelled[1:]}
    arrays = {name: as_floats(name, values) for name, values in {**given, **matched}.items()}
    shapes = {name: array.shape for name, array in arrays.items() if array.ndim}
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        shape = None
    # NumPy would stretch a list of one value; between two lists that hides a mistake.
    if shape is None or (len(shape) == 1 and len(set(shapes.values())) > 1):
        lengths = " et ".join(" × ".join(map(str, found)) for found in shapes.values())
        raise ValueError(
            f"{' et '.join(shapes)} n'ont pas la même longueur ({lengths}) : "
            "donnez autant de valeurs pour chacun, ou un seul nombre."
        )
    index = given[labelled[0]].index if labelled and len(shape) == 1 else None
    return {name: np.broadcast_to(array, shape) for name, array in arrays.items()}, index


def like_input(values: Floats, given: Mapping[str, Any]) -> Any:
    """Rend un nombre, un tableau, ou un objet pandas étiqueté comme le premier argument."""
    for data in given.values():
        if hasattr(data, "axes") and data.shape == values.shape:
            return type(data)(values, *data.axes)
    return values if values.ndim else float(values)


def _matched(given: Mapping[str, Any], name: str, model: str) -> Any:
    values = given[name]
    # As in pandas, a Series beside a DataFrame is matched with its columns.
    pairs = zip(values.axes[::-1], given[model].axes[::-1], strict=False)
    for rank, (own, wanted) in enumerate(pairs, 1):
        if own.equals(wanted):
            continue
        if len(lone := wanted.symmetric_difference(own, sort=False)):
            raise ValueError(
                f"{model} et {name} n'ont pas les mêmes étiquettes : « {lone[0]} » manque à l'un "
                "des deux. Donnez-leur le même index."
            )
        if not (own.is_unique and wanted.is_unique):
            raise ValueError(
                f"{model} et {name} ont des étiquettes répétées, rangées différemment : "
                "donnez-leur le même index."
            )
        axis = "columns" if values.ndim - rank == 1 else "index"
        values = values.reindex(**{axis: wanted})
    return values


def _events(columns: Mapping[str, Floats], name: str, index: Any, *, means: bool = False) -> Floats:
    values, whole = columns[name], np.round(columns[name])
    # Values that all lie under 1 are rates or shares, given in place of the events.
    if means and np.any(values >= 1):
        check_counts(name, np.floor(values), "", index)
        return np.where(np.abs(values - whole) < 1e-9, whole, values)
    remedy = "donnez un nombre d'événements, pas une proportion ; pour une moyenne, leur total"
    check_counts(name, values, remedy, index)
    return whole


def _trials(columns: Mapping[str, Floats], events: str, n: str, index: Any) -> Counts:
    x = _events(columns, events, index)
    remedy = "pour une population moyenne ou des personnes-années, utilisez rate_interval"
    check_counts(n, columns[n], remedy, index)
    sizes = np.round(columns[n])
    if np.any(above := x > sizes):
        size = number(sizes.flat[np.flatnonzero(above)[0]])
        problem = f"dépasse {n} = {size} : donnez d'abord les événements, puis l'effectif"
        refuse(events, x, above, problem, index)
    return _without_unusable_rows(x, sizes, (events, n), index)


def _without_unusable_rows(x: Floats, sizes: Floats, names: tuple[str, str], index: Any) -> Counts:
    missing = np.isnan(x) | np.isnan(sizes)
    empty = (sizes == 0) & ~missing
    if x.ndim == 0:
        if missing:
            name = names[0] if np.isnan(x) else names[1]
            raise ValueError(f"{name} est une valeur manquante (NaN ou None) : donnez un nombre.")
        refuse(names[1], sizes, empty, "ne permet aucun calcul : il faut une population non vide")
    notes = tuple(
        f"{reason} : pas de résultat (NaN) pour {counted(int(rows.sum()), 'ligne')}."
        for reason, rows in (("Valeur manquante", missing), ("Population vide", empty))
        if rows.any()
    )
    unusable = missing | empty
    return Counts(np.where(unusable, np.nan, x), np.where(unusable, np.nan, sizes), index, notes)

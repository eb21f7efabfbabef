"""Lecture d'un fichier d'enquête, à une ligne par personne."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from demolib.french.internal import counted
from demolib.methods.inputs._checks import Floats, as_floats, refuse
from demolib.methods.inputs._contrast import yes_or_no
from demolib.methods.inputs._counts import aligned
from demolib.methods.inputs._totals import names_a_total, set_aside

Ranks = NDArray[np.intp]

_SHOWN = 5


@dataclass(frozen=True)
class People:
    """Les personnes, de poids nul si leur réponse manque, et les grappes, numérotées dès 0."""

    outcome: Floats
    weights: Floats
    cluster: Ranks
    stratum_of_cluster: Ranks
    notes: tuple[str, ...]


def read_people(
    outcome: ArrayLike,
    weights: ArrayLike | None,
    strata: ArrayLike | None,
    clusters: ArrayLike | None,
    nest: bool | None,
) -> People:
    """Lit les réponses et le plan de sondage ; une grappe est numérotée dans sa strate."""
    given = {"outcome": outcome, "weights": weights, "strata": strata, "clusters": clusters}
    columns, totals = _without_totals({k: v for k, v in given.items() if v is not None})
    names: dict[str, Any] = {}
    for name in ("strata", "clusters"):
        if name in columns:
            columns[name], names[name] = _numbered(name, columns[name])
    columns["outcome"] = _answers(columns["outcome"])
    arrays, index = aligned(columns)
    y, w = arrays["outcome"], arrays.get("weights", np.ones(arrays["outcome"].shape))
    _check_answers(y, index)
    missing = np.isnan(y)
    impossible = (w < 0) | np.isinf(w) | (np.isnan(w) & ~missing)
    refuse("weights", w, impossible, "est impossible : un poids est positif ou nul, et fini", index)
    stratum = arrays.get("strata", np.zeros(y.shape)).astype(np.intp)
    crossing: tuple[str, ...] = ()
    if "clusters" in arrays:
        width = len(names["clusters"])
        cluster, pairs = _ranks(stratum.astype(np.int64) * width + arrays["clusters"].astype("i8"))
        owners = (pairs // width).astype(np.intp)
        if len(pairs) > width and not nest:
            crossing = (_shared_cluster(names["clusters"], pairs % width, refused=nest is False),)
    else:
        cluster, owners = np.arange(y.size), stratum
    w = np.where(missing, 0, w)
    if not w.any():
        raise ValueError("outcome ne contient aucune réponse de poids positif : rien à estimer.")
    unit = "grappe" if "clusters" in arrays else "personne"
    _check_strata(owners, np.bincount(cluster, w), names.get("strata"), unit)
    notes = set_aside(totals)
    if missing.any():
        absent = counted(int(missing.sum()), "personne sans réponse", "personnes sans réponse")
        notes += (f"{absent}, ou hors du sous-groupe : le résultat porte sur les autres.",)
    return People(np.where(missing, 0, y), w, cluster, owners, notes + crossing)


def _without_totals(columns: dict[str, Any]) -> tuple[dict[str, Any], list[Any]]:
    totals: list[Any] = []
    seen: list[Any] = []
    for name, column in columns.items():
        if np.ndim(column) != 1:
            raise ValueError(
                f"{name} doit être une colonne, avec une valeur par personne : donnez par exemple "
                'enquete["poids"], et non son nom ou le tableau entier.'
            )
        if hasattr(column, "axes") and column.index.dtype.kind not in "iuf":
            if not any(column.index.equals(other) for other in seen):
                seen.append(column.index)
                totals += [k for k in column.index if names_a_total(k) and k not in totals]
            columns[name] = column.drop(totals, errors="ignore") if totals else column
    return columns, totals


def _relabelled(values: Any, column: Any) -> Any:
    if not hasattr(column, "axes"):
        return values
    return type(column)(values, column.index, copy=False)


def _ranks(values: NDArray[Any]) -> tuple[Ranks, NDArray[Any]]:
    """Rend le rang de chaque valeur parmi les valeurs distinctes, et celles-ci."""
    if values.dtype.kind == "i" and values.size and 0 <= values.min() <= values.max() < values.size:
        # Counting is linear, where sorting is not.
        present = np.bincount(values.astype(np.intp, copy=False)) > 0
        return (np.cumsum(present) - 1)[values], np.flatnonzero(present)
    distinct, ranks = np.unique(values, return_inverse=True)
    return ranks, distinct


def _distinct(column: Any) -> tuple[Ranks, Any]:
    """Comme ``_ranks``, pour des valeurs de tout type ; une valeur manquante a le rang −1."""
    if isinstance(column, np.ndarray) and column.dtype.kind in "iu":
        return _ranks(column)
    import pandas as pd

    ranks, values = pd.Series(column).factorize()
    return ranks, values


def _numbered(name: str, column: Any) -> tuple[Any, Any]:
    ranks, labels = _distinct(column)
    if absent := int(np.sum(ranks < 0)):
        raise ValueError(
            f"{name} manque pour {counted(absent, 'personne')} : sans cela, on ne sait pas où les "
            "placer dans le plan de sondage. Complétez ou retirez ces lignes."
        )
    if labels.dtype.kind not in "iuf" and (total := next(filter(names_a_total, labels), None)):
        raise ValueError(
            f"{name} contient « {total} », qui est un total : gardez une ligne par personne."
        )
    return _relabelled(ranks, column), labels


def _answers(column: Any) -> Any:
    """Rend 1 pour ``True`` ou « oui », 0 pour ``False`` ou « non », et laisse les nombres."""
    values = np.asanyarray(column if hasattr(column, "dtype") else np.array(column, object))
    if values.dtype.kind in "iufb":
        return _relabelled(values.astype(float), column)
    ranks, labels = _distinct(column)
    meanings = [k if (yes := yes_or_no(k)) is None else float(yes) for k in labels]
    if text := [label for label in meanings if isinstance(label, str)]:
        raise ValueError(
            f"outcome contient « {text[0]} », qui ne veut dire ni oui ni non : "
            f"{_recoding(repr('A'), repr('B'))}."
        )
    return _relabelled(as_floats("outcome", [*meanings, np.nan])[ranks], column)


def _recoding(yes: str, no: str) -> str:
    # Unlike a comparison, this does not turn a missing answer into a no.
    return f"recodez comme reponse.map({{{yes}: 1, {no}: 0}}), qui laisse le reste manquant"


def _check_answers(y: Floats, index: Any) -> None:
    faulty = (y != 0) & (y != 1) & ~np.isnan(y)
    if faulty.any():
        # With 0, 1 and 9, the no is 0; questionnaires without a 0 write it 2.
        advice = _recoding("1", "0" if np.any(y == 0) else "2")
        problem = f"n'est ni 0 ni 1 : donnez une ligne par personne. Si 1 veut dire oui, {advice}"
        refuse("outcome", y, faulty, problem, index)


def _shared_cluster(names: Any, ranks: NDArray[Any], *, refused: bool) -> str:
    """Rend la note sur un numéro de grappe présent dans plusieurs strates, ou le refuse."""
    fact = f"La grappe « {names[np.bincount(ranks.astype(np.intp)).argmax()]} » figure dans"
    remedy = "ces strates ne sont pas celles du tirage : retirez strata"
    if refused:
        raise ValueError(f"{fact} plusieurs strates. Si c'est la même, {remedy}.")
    return (
        f"{fact} plusieurs strates, et compte pour une grappe distincte dans chacune. Si chaque "
        "strate numérote ses grappes, précisez nest=True. Sinon, l'intervalle est trop étroit, et "
        f"{remedy}."
    )


def _check_strata(owners: Ranks, weights: NDArray[Any], names: Any, unit: str) -> None:
    # A stratum without any answer adds nothing to the variance, however few its clusters.
    lonely = np.flatnonzero((np.bincount(owners) == 1) & (np.bincount(owners, weights) > 0))
    if not lonely.size:
        return
    reason = f"qu'une {unit} : il en faut deux pour mesurer une variance"
    if names is None:
        raise ValueError(f"L'enquête n'a {reason}.")
    cited = ", ".join(f"« {names[rank]} »" for rank in lonely[:_SHOWN])
    cited += f" et {counted(lonely.size - _SHOWN, 'autre')}" * (lonely.size > _SHOWN)
    subject = f"La strate {cited} n'a" if lonely.size == 1 else f"Les strates {cited} n'ont"
    raise ValueError(
        f"{subject} {reason}. Pour étudier un sous-groupe, gardez toutes les lignes, et rendez "
        "outcome manquant hors de ce groupe. Sinon, réunissez des strates voisines, en gardant "
        "distincts les numéros de leurs grappes."
    )

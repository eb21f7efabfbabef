"""Des tableaux à une ligne par région, et parfois une colonne par indicateur."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from demolib.methods.inputs._checks import Floats, as_floats, refuse
from demolib.methods.inputs._totals import names_a_total, set_aside, total_rows


@dataclass(frozen=True)
class Regions:
    """Des tableaux à une ligne par région, rangés de même ; ``names`` nomme les indicateurs."""

    values: dict[str, Floats]
    index: Any
    names: list[Any] | None
    notes: tuple[str, ...]


def read_regions(given: Mapping[str, Any], *, indicators: tuple[str, ...] = ()) -> Regions:
    """Apparie les régions par leur nom ; les arguments ``indicators`` ont une colonne chacun."""
    given, notes = _without_totals(given)
    index: Any = next((data.index for data in given.values() if hasattr(data, "axes")), None)
    names = next((list(given[k].columns) for k in indicators if hasattr(given[k], "columns")), None)
    own = [getattr(given[k], "name", None) for k in indicators if np.ndim(given[k]) == 1]
    # Columns named after their year differ rightly; "births" and "cigarettes" do not.
    if len({re.sub(r"\d", "", name) for name in own if isinstance(name, str)}) > 1:
        raise ValueError(
            f"{' et '.join(indicators)} ne portent pas sur la même grandeur "
            f"({' et '.join(map(str, own))}) : "
            "vérifiez l'ordre des arguments, ou donnez-leur le même nom avec rename."
        )
    values = {}
    for name, data in given.items():
        if hasattr(data, "axes") and not data.index.equals(index):
            data = data.loc[_same_labels(name, list(data.index), list(index), "la région")]
        if name in indicators and hasattr(data, "columns") and names is not None:
            data = data[_same_labels(name, list(data.columns), names, "l'indicateur")]
        array = as_floats(name, data)
        if array.ndim not in ((1, 2) if name in indicators else (1,)) or not array.size:
            extra = ", ou un tableau à une colonne par indicateur" * (name in indicators)
            raise ValueError(f"{name} doit donner un nombre par région{extra}.")
        problem = "est inutilisable : il faut un nombre strictement positif pour chaque région"
        for column in array.reshape(len(array), -1).T:
            labels = index if index is not None and len(index) == len(column) else None
            refuse(name, column, ~((column > 0) & np.isfinite(column)), problem, labels)
        values[name] = array.reshape(len(array), -1) if name in indicators else array
    if len({len(a) for a in values.values()}) > 1 or len({values[k].shape for k in indicators}) > 1:
        shapes = ", ".join(" × ".join(map(str, array.shape)) for array in values.values())
        raise ValueError(
            f"{', '.join(values)} n'ont pas la même forme ({shapes}) : donnez partout les mêmes "
            "régions et les mêmes indicateurs."
        )
    return Regions(values, index, names, notes)


def _without_totals(given: Mapping[str, Any]) -> tuple[dict[str, Any], tuple[str, ...]]:
    """Ôte partout les lignes de total, et les colonnes qui additionnent des indicateurs."""
    labelled = {name: data for name, data in given.items() if hasattr(data, "axes") and len(data)}
    found = {
        name: data.index[total_rows(data.index, as_floats(name, data))[0]]
        for name, data in labelled.items()
    }
    # A sum in one argument alone is a coincidence, as when a capital has half of the cars.
    totals = [
        label
        for label in dict.fromkeys(label for own in found.values() for label in own)
        if all(label in found[name] or label not in data.index for name, data in labelled.items())
    ]
    kept, model = dict(given), next(iter(labelled.values()), None)
    for name, data in given.items():
        if name in labelled:
            kept[name] = data[~data.index.isin(totals)]
            if hasattr(data, "columns"):
                kept[name] = kept[name].drop(columns=[*filter(names_a_total, data.columns)])
        elif totals and model is not None and np.ndim(data) and len(data) == len(model):
            kept[name] = np.asarray(data)[~model.index.isin(totals)]
    return kept, set_aside(totals)


def _same_labels(name: str, own: list[Any], wanted: list[Any], noun: str) -> list[Any]:
    if lone := [
        label for label in (*wanted, *own) if not own.count(label) == wanted.count(label) == 1
    ]:
        also = f", comme « {lone[-1]} »" if lone[-1] != lone[0] else ""
        raise ValueError(
            f"{name} ne s'apparie pas aux autres arguments : {noun} « {lone[0]} » doit figurer une "
            f"fois, et une seule, dans chacun{also}."
        )
    return wanted

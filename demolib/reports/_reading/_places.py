"""Les lieux d'un tableau : un même lieu sous deux graphies, son code et son nom."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from demolib.data.reader import Column, listed, loose, written
from demolib.reports._ledger import Ledger
from demolib.reports._reading._long import Long, Role
from demolib.reports._reading._offices import level_key

_KEYBOARD = str.maketrans("’ʼ‘`´‐‑–", "'''''---")
_DRESSED = re.compile(r"(\d+|\d{1,3}(?:\s\d{3})+)(?:[.,]0)?")
_CODE = re.compile(r"([0-9A-Z_]+)(?:$|[ :])")


def joint_labels(columns: Sequence[Column]) -> Column:
    """Rend le libellé de chaque ligne, fait d'une colonne ou de plusieurs."""
    codes, labels = columns[0].codes, _as_codes([*map(written, columns[0].values)])
    for column in columns[1:]:
        width = len(column.values)
        codes, pairs = pd.factorize(codes.astype(np.int64) * width + column.codes)
        labels = [
            f"{labels[k // width]} {written(column.values[k % width])}".strip() for k in pairs
        ]
    return _merged(labels, labels, codes)


def merged(places: Column, others: Any, ledger: Ledger) -> Column:
    """Réunit les graphies d'un même lieu ; ``others`` distingue les lignes d'un même lieu."""
    labels = [*map(written, places.values)]
    if all(map(str.isdigit, labels)):
        return places
    # "EVRY" and "Évry" are one place if they share its ages out, and two if each has them all.
    keys = [same_place(label) for label in labels]
    if len(set(keys)) == len(keys):
        return places
    ranks = pd.factorize(np.array(keys, object))[0][places.codes]
    if pd.DataFrame({0: ranks, 1: others}).duplicated().any():
        keys = [label.translate(_KEYBOARD) for label in labels]
    found = _merged(labels, keys, places.codes)
    if respelled := sorted(set(labels) - set(found.values)):
        ledger.note(f"Lieux écrits de deux façons, et réunis : {listed(respelled, 5)}.")
    return found


def _as_codes(labels: list[str]) -> list[str]:
    """Rend leurs seuls chiffres à des codes qu'un logiciel a mis en forme comme des nombres."""
    if all(map(str.isdigit, labels)):
        return labels
    plain = [_DRESSED.fullmatch(label) for label in labels]
    if any(label[:1].isdigit() and not code for label, code in zip(labels, plain, strict=True)):
        return labels
    return [
        "".join(code[1].split()) if code else label
        for label, code in zip(labels, plain, strict=True)
    ]


def _merged(labels: list[str], keys: list[str], codes: Any) -> Column:
    ranks, _ = pd.factorize(np.array(keys, object))
    kept = [labels[first] for first in np.unique(ranks, return_index=True)[1]]
    return Column(list(kept), ranks[codes])


def same_place(label: str) -> str:
    """Écrit un nom ou un code sans ce qui varie d'un fichier à l'autre."""
    # A spreadsheet drops the zero of 01001.
    return (
        label.lstrip("0")
        if label.isdigit()
        else loose(label.translate(_KEYBOARD).replace("-", " "))
    )


def codes_and_names(long: Long, places: Column) -> tuple[list[str], list[str]]:
    """Rend le code et le nom de chaque lieu, ou un texte vide là où le fichier ne les dit pas."""
    labels = [*map(written, places.values)]
    if (own := _one_for_each(long, Role.CODE, places, strictly=True)) is not None:
        codes = _as_codes([code.partition(":")[0] for code in own])
    else:
        codes = [found[1] if (found := _CODE.match(label)) else "" for label in labels]
    if (names := _one_for_each(long, Role.NAME, places, strictly=False)) is not None:
        return codes, names
    known = long.layout.source.labels.get(long.heading(Role.AREA))
    if not known:
        return codes, [""] * len(labels)
    level = long.column(Role.LEVEL).values[0] if long.has(Role.LEVEL) else ""
    return codes, [known.get(level_key(level, label)) or known.get(label, "") for label in labels]


def _one_for_each(long: Long, role: Role, places: Column, *, strictly: bool) -> list[str] | None:
    """Rend la valeur de chaque lieu ; avec ``strictly``, None si l'un d'eux en a plusieurs."""
    if not long.has(role):
        return None
    column, own = long.column(role), np.zeros(len(places.values), np.intp)
    own[places.codes] = column.codes
    if strictly and np.any(own[places.codes] != column.codes):
        return None
    return [written(column.values[rank]) for rank in own.tolist()]

"""Ôter d'un tableau 2 × 2 sa ligne ou sa colonne de totaux."""

import re
from collections.abc import Sequence
from itertools import permutations
from typing import Any

import numpy as np

from demolib.methods.inputs._checks import Floats
from demolib.methods.inputs._contrast import NO_AND_YES
from demolib.methods.inputs._table_labels import COLUMNS, SIDES, Labelled, rank_of
from demolib.methods.inputs._totals import folded, hints_at_a_total, names_a_total

# "count", "size" and "len" are what pandas calls the size of a group.
_SIZE = r"n|effectifs?|population|pop|(nombre de )?personnes|count|size|len"
_DENOMINATOR = re.compile(rf"{_SIZE}|({_SIZE}|nombre|nb)[ _]totale?s?|total[ _]({_SIZE})")
_HINTS_AT_A_SIZE = re.compile(
    r"(n|nb|nombre|total)[ _]?(obs|de cas|personnes|sujets|patients)?|.*(effectif|population).*"
    r"|at.risk|a.risque|sample.size|inscrits|sujets|participants|habitants"
)
# Beside its opposite, a word for a total is an answer.
_OPPOSITES = (
    *NO_AND_YES,
    ("n", "p"),
    ("total", "partiel"),
    ("tous", "aucun"),
    *(("ensemble", apart) for apart in ("separes", "separement", "seul", "seuls")),
)


def without_margin(name: str, table: Labelled, side: int, totals: Sequence[Any] | None) -> Labelled:
    """``totals`` nomme les totaux ; None les cherche."""
    labels = table.labels[side]
    if len(labels) not in (2, 3):
        return table
    if totals is not None:
        ranks = (rank_of(label, labels) for label in totals)
        rank = next((rank for rank in ranks if rank is not None), None)
        return table if rank is None else _without(name, table, side, rank)
    if len(labels) == 3:
        return _among_three(name, table, side)
    return _among_two(name, table, side)


def _named_totals(labels: tuple[str, ...], side: int) -> list[int]:
    if {"n", "N"} <= set(labels):
        return [labels.index("N")]
    words = [folded(label) for label in labels]
    answers = {word for pair in permutations(words, 2) if pair in _OPPOSITES for word in pair}
    return [
        rank
        for rank, word in enumerate(words)
        if word not in answers
        and (
            names_a_total(word, of_places=False)
            or (side == COLUMNS and _DENOMINATOR.fullmatch(word))
        )
    ]


def _remainder(table: Labelled, side: int, rank: int) -> Floats:
    """Ce qu'une ligne a de plus que les autres réunies ; 0 si elle est leur somme."""
    lines = np.moveaxis(table.values, side, 0)
    remainder = 2 * lines[rank] - lines.sum(axis=0)
    return np.where(np.abs(remainder) <= 1e-9 * np.abs(lines[rank]), 0, remainder)


def _among_three(name: str, table: Labelled, side: int) -> Labelled:
    labels = table.labels[side]
    named = _named_totals(labels, side)
    hinted = [rank for rank, label in enumerate(labels) if hints_at_a_total(label)]
    proved = [rank for rank in named + hinted if not _remainder(table, side, rank).any()]
    if not proved and not named:
        return table
    rank = (proved + named)[0]
    note = f"La {SIDES[side]} « {labels[rank]} » est un total : elle est écartée."
    return _without(name, table, side, rank)._replace(facts=(*table.facts, note))


def _among_two(name: str, table: Labelled, side: int) -> Labelled:
    """Aucune somme ne prouve ici un total : seul son nom le dit, et la note offre l'autre choix."""
    labels = table.labels[side]
    named = _named_totals(labels, side)
    for rank, label in enumerate(labels):
        where = f"La {SIDES[side]} « {label} »"
        is_larger = not np.any(_remainder(table, side, rank) < 0)
        if is_larger and named == [rank]:
            return _without(name, table, side, rank).noted(
                f"{where} est prise pour un total, et remplacée par ce qu'elle a de plus que "
                "l'autre. Si c'est une catégorie, précisez totals=[]."
            )
        if is_larger and _is_hinted(labels, rank, side):
            table = table.noted(
                f"{where} est prise pour une catégorie. Si c'est un total, précisez "
                f'totals="{label}".'
            )
        elif named == [rank]:
            table = table.noted(
                f"{where}, plus petite que l'autre, n'est pas un total : vérifiez ses nombres. Si "
                "c'est une catégorie, précisez totals=[]."
            )
    return table


def _is_hinted(labels: tuple[str, ...], rank: int, side: int) -> bool:
    word, other = folded(labels[rank]), folded(labels[1 - rank])
    is_a_size = side == COLUMNS and bool(_HINTS_AT_A_SIZE.fullmatch(word))
    return hints_at_a_total(word) or (is_a_size and (word, other) not in _OPPOSITES)


def _without(name: str, table: Labelled, side: int, rank: int) -> Labelled:
    labels, remainder = table.labels[side], _remainder(table, side, rank)
    rest = (*labels[:rank], *labels[rank + 1 :])
    if np.any(remainder < 0) or (len(rest) == 2 and np.any(remainder > 0)):
        raise ValueError(
            f"Dans {name}, la {SIDES[side]} « {labels[rank]} » n'est pas la somme des autres : "
            "donnez les quatre cases, sans les totaux."
        )
    values = np.delete(table.values, rank, side)
    if len(rest) == 2:
        return table.replaced(side, values, rest)
    values = np.concatenate([values, np.expand_dims(remainder, side)], side)
    return table.replaced(side, values, (*rest, "Autres"))

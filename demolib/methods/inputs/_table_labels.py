"""Un tableau 2 × 2 et ses étiquettes, et la mise dans le même ordre de plusieurs tableaux."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from demolib.methods.inputs._checks import Floats, as_floats
from demolib.methods.inputs._totals import folded

Labels = tuple[tuple[str, ...], ...]

ROWS, COLUMNS = 0, 1
SIDES = ("ligne", "colonne")
_SAME_VALUE = {"true": "1", "1.0": "1", "false": "0", "0.0": "0"}


class Labelled(NamedTuple):
    """Un tableau, et ses étiquettes ; celles d'un côté qui n'en a pas sont vides.

    ``notes`` dit ce qu'il a fallu supposer pour le lire, et ``facts`` ce qui a changé sur preuve.
    """

    values: Floats
    labels: Labels
    notes: tuple[str, ...] = ()
    facts: tuple[str, ...] = ()

    def replaced(self, side: int, values: Floats, labels: tuple[str, ...]) -> "Labelled":
        """Change les valeurs, et les étiquettes d'un côté."""
        both = (labels, self.labels[COLUMNS]) if side == ROWS else (self.labels[ROWS], labels)
        return self._replace(values=values, labels=both)

    def flipped(self, side: int) -> "Labelled":
        """Échange les lignes ou les colonnes."""
        return self.replaced(side, np.flip(self.values, side), self.labels[side][::-1])

    def noted(self, note: str) -> "Labelled":
        """Ajoute une note."""
        return self._replace(notes=(*self.notes, note))


def has_labels(table: Any) -> bool:
    """Reconnaît un ``TwoByTwo``, ou un tableau de pandas ou de polars."""
    return hasattr(table, "columns")


def is_arranged(table: Any) -> bool:
    """Reconnaît un ``TwoByTwo``, dont l'ordre est le choix de son auteur."""
    return hasattr(table, "row_totals")


def labelled(name: str, table: Any, numbered: Sequence[bool] = (False, False)) -> Labelled:
    """Lit un tableau tel qu'il vient ; ``numbered`` dit de quel côté 0 et 1 sont des étiquettes."""
    values = as_floats(name, table)
    if is_arranged(table):
        return Labelled(values, (table.rows, table.columns))
    if not has_labels(table):
        return Labelled(values, ((), ()))
    if not hasattr(table, "axes"):
        return Labelled(values, ((), tuple(map(str, table.columns))))
    return Labelled(values, tuple(map(_names, table.axes, numbered)))


def without_constant_levels(axis: Any) -> Any:
    """Un morceau d'un tableau à plusieurs entrées répète son propre nom sur chaque ligne."""
    if axis.nlevels == 1:
        return axis
    constant = [k for k in range(axis.nlevels) if axis.get_level_values(k).nunique() == 1]
    return axis.droplevel(constant[: axis.nlevels - 1]) if constant else axis


def _names(axis: Any, keeps_numbers: bool) -> tuple[str, ...]:
    axis = without_constant_levels(axis)
    numbered = axis.name is None and axis.dtype.kind == "i" and list(axis) == list(range(len(axis)))
    return () if numbered and not keeps_numbers else tuple(map(str, axis))


def rank_of(wanted: object, labels: tuple[str, ...]) -> int | None:
    """Trouve une étiquette, à la casse et aux accents près ; ``True`` vaut 1."""
    if str(wanted) in labels:
        return labels.index(str(wanted))
    plain = [_SAME_VALUE.get(folded(label), folded(label)) for label in (wanted, *labels)]
    return plain.index(plain[0], 1) - 1 if plain.count(plain[0]) == 2 else None


def arranged_alike(tables: list[Labelled]) -> list[Labelled]:
    """Range chaque tableau comme le premier ; une ligne ou une colonne absente vaut zéro."""
    for side in (ROWS, COLUMNS):
        model = next((one.labels[side] for one in tables if len({*one.labels[side]}) == 2), ())
        tables = [_like(one, model, side) for one in tables]
    return tables


def _like(table: Labelled, model: tuple[str, ...], side: int) -> Labelled:
    own = table.labels[side]
    if len(own) == 1 and own[0] in model:
        values = np.concatenate([table.values, np.zeros_like(table.values)], side)
        own = (*own, *(label for label in model if label not in own))
        table = table.replaced(side, values, own)
    if own and own[::-1] == model:
        note = f"Des tableaux avaient leurs {SIDES[side]}s dans l'autre ordre : il a été rétabli."
        return table.flipped(side)._replace(facts=(*table.facts, note))
    return table

"""Un seul argument donné par âge : ses valeurs, sans total, du plus jeune au plus âgé."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from demolib.methods.inputs._ages import (
    AgeGroup,
    check_sequence,
    is_unknown_age,
    parts_of,
    read_age,
    read_ages,
)
from demolib.methods.inputs._checks import Floats, as_floats
from demolib.methods.inputs._totals import folded, hints_at_a_total, rounding_slack, set_aside

# "age", "groupe_age" or "AGEMERE", and not "village", "agence" or "age_group_id".
_AGE_HEADING = re.compile(r"(?<![a-z])age(?!n|.*id$)")
_HOLDS_A_RANGE = re.compile(r"\d ?(-|_|a|to) ?\d")
USUAL_WIDTH = 5


@dataclass(frozen=True)
class AgeAxis:
    """``values`` a un groupe par colonne ; ``ranks`` dit où chacun se trouvait parmi ``size``.

    Attributs
    ---------
    groups : les limites des groupes, si les étiquettes sont des âges, chacun une fois.
    numbered : les étiquettes sont des entiers dont rien ne dit qu'ils soient des âges.
    row_numbers : c'est de plus pandas qui semble les avoir écrits.
    """

    values: Floats
    ranks: list[int]
    size: int
    labels: list[Any] | None = None
    groups: list[AgeGroup] | None = None
    numbered: bool = False
    row_numbers: bool = False
    notes: tuple[str, ...] = ()

    def taken(self, ranks: Sequence[int]) -> "AgeAxis":
        """Ne garde que ces groupes, dans cet ordre."""
        return replace(
            self,
            values=self.values[..., list(ranks)],
            ranks=[self.ranks[rank] for rank in ranks],
            labels=self.labels and [self.labels[rank] for rank in ranks],
            groups=self.groups and [self.groups[rank] for rank in ranks],
        )

    def noted(self, *notes: str) -> "AgeAxis":
        """Ajoute des notes."""
        return replace(self, notes=self.notes + notes)

    def as_ages(self, name: str) -> "AgeAxis":
        """Prend pour des âges des étiquettes qui ne sont que des entiers."""
        return _in_age_order(name, replace(self, numbered=False, row_numbers=False))


def ages_in_columns(data: Any) -> Any:
    """Tourne un DataFrame qui a ses âges en lignes, et ses lieux en colonnes."""

    def spelled(labels: Any) -> bool:
        return any(isinstance(read_age(label), AgeGroup) for label in labels[:3])

    turned = hasattr(data, "columns") and spelled(data.index) and not spelled(data.columns)
    return data.T if turned else data


def labels_of(data: Any) -> list[Any] | None:
    """Rend les clés d'un dictionnaire, l'index d'une Series ou les colonnes d'un DataFrame."""
    if isinstance(data, Mapping):
        return list(data)
    return list(data.axes[-1]) if hasattr(data, "axes") else None


def values_of(name: str, data: Any) -> Floats:
    """Rend les nombres, avec un groupe par colonne."""
    values = as_floats(name, list(data.values()) if isinstance(data, Mapping) else data)
    if values.ndim not in (1, 2) or not values.shape[-1]:
        raise ValueError(
            f"{name} doit donner une valeur par groupe d'âges : une Series indexée par l'âge, "
            "une liste, ou un tableau avec une ligne par population."
        )
    return values


def are_ages(labels: Sequence[Any]) -> bool:
    """Dit si la plupart des étiquettes, hors les totaux, se lisent comme des âges."""
    others = [label for label in labels if not hints_at_a_total(label)]
    return 2 * sum(read_age(label) is not None for label in others) > len(others)


def is_numbered(index: Any) -> bool:
    """Dit si un index n'a que des entiers, sans que son nom en fasse des âges."""
    labels = [label for label in index if not hints_at_a_total(label)]
    whole = all(isinstance(label, int | np.integer) for label in labels)
    return bool(labels) and whole and not _AGE_HEADING.search(folded(index.name))


def read_age_axis(
    name: str, data: Any, labels: Sequence[Any] | None = None, totals: Collection[Any] = ()
) -> AgeAxis:
    """Lit une liste, un dictionnaire, une Series ou un DataFrame ; ``labels`` le réétiquette.

    Parmi des âges, un total se reconnaît à son nom ; parmi d'autres strates, ``totals`` le dit.
    """
    values = values_of(name, data)
    size = values.shape[-1]
    if labels is not None and len(labels) != size:
        raise ValueError(f"ages compte {len(labels)} âges pour {size} groupes : un âge par groupe.")
    own = labels_of(data) if labels is None else list(labels)
    axis = AgeAxis(values, list(range(size)), size, own)
    if own is None:
        return axis
    axis = _without_extras(name, axis, totals)
    if labels is None and hasattr(data, "axes") and is_numbered(data.axes[-1]):
        return replace(axis, numbered=True, row_numbers=_has_row_numbers(data))
    return _in_age_order(name, axis)


def _has_row_numbers(data: Any) -> bool:
    """Reconnaît l'index par défaut, et ce qu'un filtre en laisse à la colonne d'un tableau."""
    index = data.axes[-1]
    if type(index).__name__ != "RangeIndex" or index.name is not None:
        return False
    is_column = data.ndim == 1 and data.name is not None
    # Written by hand, range(0, 90, 5) is the same object as one row in five.
    is_usual = index.start % USUAL_WIDTH == 0 and index.step % USUAL_WIDTH == 0
    return index.step == 1 or (is_column and not is_usual)


def _without_extras(name: str, axis: AgeAxis, known_totals: Collection[Any]) -> AgeAxis:
    labels = axis.labels or []
    among_ages = are_ages(labels)
    totals = [
        label
        for label in labels
        if label in known_totals or (among_ages and hints_at_a_total(label))
    ]
    unknown = [label for label in labels if among_ages and is_unknown_age(label)]
    kept = [rank for rank, label in enumerate(labels) if label not in totals + unknown]
    if not kept:
        raise ValueError(f"{name} n'a qu'un total : donnez une valeur par groupe d'âges.")
    notes = [f"La ligne « {label} » n'a pas d'âge : elle est écartée." for label in unknown]
    return axis.taken(kept).noted(*set_aside(totals), *notes)


def _in_age_order(name: str, axis: AgeAxis) -> AgeAxis:
    labels = axis.labels or []
    read, notes = read_ages(labels)
    groups = [group for group in read if group is not None]
    if len(groups) < len(labels):
        return _with_unread_labels(name, axis, [k for k, group in enumerate(read) if group is None])
    # Each age once for each sex: such rows can only be paired as they are.
    if len(set(labels)) < len(labels):
        return axis
    axis = _without_overlaps(replace(axis, groups=groups).noted(*notes))
    own = axis.groups or []
    axis = axis.taken(sorted(range(len(own)), key=own.__getitem__))
    check_sequence(name, axis.groups or [], axis.labels or [], gaps=True)
    return axis


def _with_unread_labels(name: str, axis: AgeAxis, unread: list[int]) -> AgeAxis:
    """Parmi des âges, une autre étiquette est leur somme, ou empêche de les ranger."""
    labels = axis.labels or []
    has_ages = any(isinstance(read_age(label), AgeGroup) for label in labels)
    # As in "Femmes 0-4 ans". Other classes are written so too, and so nothing is sorted.
    has_ranges = 2 * sum(bool(_HOLDS_A_RANGE.search(folded(x))) for x in labels) > len(labels)
    if not has_ages and not has_ranges:
        return axis
    label, values = labels[unread[0]], axis.values
    is_sum = np.allclose(2 * values[..., unread[0]], values.sum(axis=-1))
    if len(unread) == 1 and len(labels) > 2 and is_sum:
        rest = axis.taken([rank for rank in range(len(labels)) if rank not in unread])
        return _in_age_order(name, rest.noted(*set_aside([label])))
    return axis.noted(
        f"L'étiquette « {label} » ne se lit pas comme un âge : les lignes sont donc prises dans "
        "l'ordre où elles viennent, sans leurs limites, et le résultat peut être faux. "
        "Récrivez-la avec rename, comme « 0-4 » ou « 85 ans et plus »."
    )


def _without_overlaps(axis: AgeAxis) -> AgeAxis:
    """Entre un groupe et ceux qui le détaillent, garde ceux-ci, s'ils sont renseignés."""
    for whole in sorted(axis.groups or [], key=lambda group: (group.end, -group.start)):
        groups, labels = axis.groups or [], axis.labels or []
        parts = [groups.index(part) for part in parts_of(whole, groups)]
        if not parts or whole not in groups:
            continue
        rank = groups.index(whole)
        stated, detail = axis.values[..., rank], axis.values[..., parts]
        summed = np.nansum(detail, axis=-1)
        short = stated > summed + rounding_slack(stated, len(parts), 1)
        if np.any(short & ((summed == 0) | np.isnan(detail).any(axis=-1))):
            values = axis.values.copy()
            values[..., rank] = np.fmax(stated, detail.sum(axis=-1))
            note = f"Le détail de « {labels[rank]} » est vide : seul ce groupe est gardé."
            axis, dropped = replace(axis, values=values).noted(note), parts
        else:
            axis, dropped = axis.noted(*set_aside([labels[rank]])), [rank]
            if np.any(short):
                axis = axis.noted(
                    f"« {labels[rank]} » dépasse la somme des groupes qui le détaillent : pour le "
                    "garder à leur place, retirez-les."
                )
        axis = axis.taken([k for k in range(len(groups)) if k not in dropped])
    return axis


def unlabelled(name: str) -> ValueError:
    """Le refus d'un argument sans âges, que l'on ne peut apparier aux autres."""
    return ValueError(
        f"{name} n'a pas d'étiquettes d'âge, alors que les autres arguments en ont de "
        'différentes : donnez-lui les siennes, par exemple avec set_index("age").'
    )


def same_labels(axis: AgeAxis, model: AgeAxis) -> bool:
    """Dit si deux arguments ont les mêmes groupes, dans un ordre quelconque."""
    own, wanted = axis.labels or [], model.labels or []
    if axis.groups and model.groups:
        return axis.groups == model.groups
    return own == wanted or (len(own) == len(wanted) == len({*own}) and {*own} == {*wanted})

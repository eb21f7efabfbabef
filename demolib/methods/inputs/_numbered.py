"""Un index de simples entiers : des numéros de lignes, sauf s'il faut des âges, ce que l'on dit."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from demolib.methods.inputs._age_axis import USUAL_WIDTH, AgeAxis, same_labels, unlabelled
from demolib.methods.inputs._ages import read_age

# Those aged 1 to 4 are about four times those aged 0; two groups of five years never differ so.
_INFANTS_RATIO = 3


def supposed_ages(labels: Sequence[Any], remedy: str) -> str:
    """Rend la note qui dit qu'un index de simples entiers a été lu comme des âges."""
    return f"L'index, de {min(labels)} à {max(labels)}, est pris pour des âges. Sinon, {remedy}."


def with_supposed_ages(axes: dict[str, AgeAxis]) -> dict[str, AgeAxis]:
    """Ne lit des entiers comme des âges que si rien d'autre n'apparie ou ne range les lignes."""
    labelled = [axis for axis in axes.values() if axis.labels is not None]
    paired = all(same_labels(axis, labelled[0]) for axis in labelled)
    has_list = len(labelled) < len(axes)
    contradicted = _starts_with_infants(labelled)
    found = dict(axes)
    for name, axis in axes.items():
        if not axis.numbered:
            continue
        found[name] = axis = replace(axis, row_numbers=axis.row_numbers or contradicted)
        if not paired or (has_list and _are_shuffled_ages(axis)):
            if _cannot_be_ages(axis):
                raise unlabelled(name)
            note = supposed_ages(axis.labels or [], 'indexez par l\'âge, avec set_index("age")')
            found[name] = axis.as_ages(name).noted(note)
    return found


def _starts_with_infants(axes: Sequence[AgeAxis]) -> bool:
    """Sous l'index 0, 5, 10…, reconnaît une population qui commence par « 0 an », « 1-4 ans »."""
    numbered = [axis for axis in axes if axis.numbered and (axis.labels or [])[:3] == [0, 5, 10]]
    if len(numbered) < 2:
        return False
    people = max(numbered, key=lambda axis: np.nansum(axis.values)).values
    return bool(np.all(_INFANTS_RATIO * people[..., 0] < people[..., 1]))


def _are_shuffled_ages(axis: AgeAxis) -> bool:
    labels = axis.labels or []
    usual = all(
        read_age(age) is not None and (age == 1 or age % USUAL_WIDTH == 0) for age in labels
    )
    return usual and len(labels) > 2 and labels != sorted(labels) and not axis.row_numbers


def _cannot_be_ages(axis: AgeAxis) -> bool:
    """Des numéros de lignes passeraient pour des âges simples, ou pour des groupes de cinq ans."""
    labels = sorted(axis.labels or [])
    is_filtered = axis.row_numbers and labels[-1] - labels[0] >= len(labels)
    return is_filtered or labels == list(range(len(labels)))

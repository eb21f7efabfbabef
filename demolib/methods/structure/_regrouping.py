"""Réunir des groupes d'âges."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from demolib.methods.inputs import (
    AgeGroup,
    age_groups,
    as_floats,
    is_numbered,
    read_age_axis,
    supposed_ages,
    warn,
)

if TYPE_CHECKING:
    import pandas as pd


def _refuse_rates(counts: Any) -> None:
    values = as_floats("counts", counts).reshape(len(counts), -1)
    sums = np.nansum(values, axis=0)
    # Shares are below 1 too, but add up to it.
    if np.any(~np.any(values >= 1, axis=0) & (sums > 0) & (np.abs(sums - 1) > 0.01)):
        raise ValueError(
            "counts semble contenir des taux, qui ne s'additionnent pas : regroupez les événements "
            "et la population, puis divisez."
        )


def regroup_ages(counts: Any, starts: Sequence[int]) -> "pd.Series | pd.DataFrame":
    """Additionne des effectifs dans les groupes d'âges qui commencent aux âges ``starts``.

    ``counts`` est une Series ou un DataFrame dont l'index donne l'âge, sous toute forme usuelle :
    « 0 à 4 ans », « 1-4 », « 85 ans ou plus », « 110+ », ou le premier âge de chaque groupe,
    dans un index nommé ``age``. Une ligne de total est écartée, et ``attrs["notes"]`` le dit. On
    ne regroupe jamais des taux.

    >>> import pandas as pd
    >>> deaths = pd.Series({"Moins de 1 an": 3, "1 à 14 ans": 1, "15 ans et plus": 96})
    >>> regroup_ages(deaths, [0, 15]).to_dict()
    {'0-14': 4, '15+': 96}
    """
    if not hasattr(counts, "groupby") or not len(counts):
        raise ValueError("counts doit être une Series ou un DataFrame, indexé par l'âge.")
    rows = read_age_axis("counts", as_floats("counts", counts).T, list(counts.index))
    own, kept = age_groups("counts", rows.labels or []), counts.iloc[rows.ranks]
    _refuse_rates(kept)
    limits = sorted(set(as_floats("starts", starts).ravel().tolist()) | {min(own).start})
    if stray := [age for age in limits if age not in {group.start for group in own}]:
        raise ValueError(
            f"starts contient {stray[0]:g}, qui n'est le début d'aucun groupe de counts : on ne "
            "peut pas couper un groupe en deux."
        )
    wanted = [AgeGroup(*pair) for pair in pairwise([*limits, max(own).end])]
    ranks = np.searchsorted(limits, [group.start for group in own], side="right") - 1
    # A missing count must not become a zero.
    result = kept.groupby(ranks).agg(lambda part: part.sum(skipna=False))
    result = result.set_axis([*map(str, wanted)]).rename_axis(counts.index.name)
    if is_numbered(counts.index):
        warn([supposed_ages(rows.labels or [], 'donnez les siens à counts, avec set_index("age")')])
    if rows.notes:
        result.attrs["notes"] = (*counts.attrs.get("notes", ()), *rows.notes)
    return result

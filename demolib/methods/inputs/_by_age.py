"""La porte d'entrée des données par âge : rangées, appariées, et réunies si elles s'emboîtent."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise, product
from typing import Any

import numpy as np

from demolib.methods.inputs._age_axis import (
    AgeAxis,
    ages_in_columns,
    are_ages,
    labels_of,
    read_age_axis,
    same_labels,
    unlabelled,
    values_of,
)
from demolib.methods.inputs._ages import AgeGroup, age_groups, read_age
from demolib.methods.inputs._checks import Floats, refuse
from demolib.methods.inputs._counts import Counts, checked_exposures
from demolib.methods.inputs._numbered import with_supposed_ages
from demolib.methods.inputs._table_labels import without_constant_levels
from demolib.methods.inputs._totals import hints_at_a_total, names_a_total, total_rows


@dataclass(frozen=True)
class ByAge:
    """Des tableaux dont le dernier axe suit les mêmes groupes, du plus jeune au plus âgé.

    Attributs
    ---------
    ages : les étiquettes des groupes, ou leurs rangs.
    groups : leurs limites, si les étiquettes sont des âges.
    numbered, row_numbers : voir ``AgeAxis``.
    index : le nom de chaque population, quand il y en a plusieurs.
    merged : les arguments dont des groupes ont été additionnés.
    """

    values: dict[str, Floats]
    ages: list[Any]
    groups: list[AgeGroup] | None
    labelled: bool
    numbered: bool
    row_numbers: bool
    index: Any
    notes: tuple[str, ...]
    merged: frozenset[str]

    @property
    def spelled(self) -> bool:
        """Dit si une étiquette écrit tout un groupe : ce ne sont donc pas de simples codes."""
        return any(isinstance(read_age(label), AgeGroup) for label in self.ages)

    def counts(self, events: str, person_years: str) -> Counts:
        """Contrôle deux des arguments ; un groupe vide reste à zéro, et une lacune à NaN.

        Les événements peuvent ne pas être entiers : une note dit ce qu'en devient un intervalle.
        """
        given = self.values[events], self.values[person_years]
        x, sizes, _ = checked_exposures(*given, (events, person_years), means=True)
        problem = "survient dans un groupe sans personnes-années : réunissez-le à un groupe voisin"
        labels = self.ages if self.labelled and x.ndim == 1 else None
        refuse(events, x, (x > 0) & (sizes == 0), problem, labels)
        # Beyond one event per person and per year over all ages, the arguments were swapped.
        totals = np.sum(x, axis=-1)
        problem = "donnez d'abord les événements, puis le temps vécu"
        swapped = totals > np.sum(sizes, axis=-1)
        refuse(events, totals, swapped, f"au total dépasse {person_years} : {problem}")
        if not np.any(x % 1 > 0):
            return Counts(x, sizes, self.index, self.notes)
        note = (
            f"{events} a des nombres non entiers. S'ils sont des moyennes annuelles, l'estimation "
            "est juste, mais l'intervalle trop large : donnez alors les totaux de la période."
        )
        return Counts(x, sizes, self.index, (*self.notes, note))


def read_by_age(
    given: Mapping[str, Any],
    *,
    references: Collection[str] = (),
    labels: Sequence[Any] | None = None,
) -> ByAge:
    """Apparie des Series ou des dictionnaires par âge, des DataFrames par ligne et par colonne.

    Une liste n'a pas d'étiquettes, et suit donc les lignes du premier argument qui en a. Celles de
    ``references`` viennent d'ailleurs, comme une population-type, et suivent l'ordre des âges.
    ``labels`` donne les âges du premier argument, ligne par ligne.
    """
    given = {name: ages_in_columns(_simplified(data)) for name, data in given.items()}
    index = next((data.index for data in given.values() if hasattr(data, "columns")), None)
    given = {name: _in_row_order(name, data, index) for name, data in given.items()}
    totals, doubts = _totals_among_strata(given, references)
    axes = {name: read_age_axis(name, data, totals=totals) for name, data in given.items()}
    axes, merged = _matched(with_supposed_ages(axes), references)
    lengths = {axis.values.shape[-1] for axis in axes.values()}
    if len(lengths) > 1 or len({len(a.values) for a in axes.values() if a.values.ndim == 2}) > 1:
        shapes = ", ".join(" × ".join(map(str, axis.values.shape)) for axis in axes.values())
        raise ValueError(
            f"{', '.join(axes)} n'ont pas la même longueur ({shapes}) : donnez les mêmes groupes "
            "d'âges, ou des Series indexées par l'âge, qui seront appariées."
        )
    notes = [*doubts, *(note for axis in axes.values() for note in axis.notes)]
    if labels is not None:
        first = next(iter(axes.values()))
        own = [labels[rank] for rank in first.ranks] if len(labels) == first.size else labels
        axes = {name: read_age_axis("ages", axis.values, own) for name, axis in axes.items()}
        notes += next(iter(axes.values())).notes
    model = next((axis for axis in axes.values() if axis.labels), next(iter(axes.values())))
    return ByAge(
        values={name: axis.values for name, axis in axes.items()},
        ages=model.labels or list(range(model.values.shape[-1])),
        groups=model.groups,
        labelled=model.labels is not None,
        numbered=model.numbered,
        row_numbers=model.row_numbers,
        index=index,
        notes=tuple(dict.fromkeys(notes)),
        merged=frozenset(merged),
    )


def _simplified(data: Any) -> Any:
    """Rend son seul âge à un index (sexe, âge) dont on n'a gardé qu'un sexe."""
    if not hasattr(data, "axes") or data.axes[-1].nlevels == 1:
        return data
    return data.set_axis(without_constant_levels(data.axes[-1]), axis=data.ndim - 1)


def _in_row_order(name: str, frame: Any, index: Any) -> Any:
    if not hasattr(frame, "columns") or frame.index.equals(index):
        return frame
    if not (frame.index.is_unique and len(frame) == len(index) and {*frame.index} == {*index}):
        raise ValueError(f"{name} n'a pas les mêmes lignes que les autres tableaux : une par lieu.")
    return frame.reindex(index)


def _totals_among_strata(
    given: Mapping[str, Any], references: Collection[str]
) -> tuple[set[Any], list[str]]:
    """Rend les totaux de strates qui ne sont pas des âges, et les notes sur ceux dont on doute."""
    labelled = {name: own for name, data in given.items() if (own := labels_of(data))}
    strata = {name: own for name, own in labelled.items() if not are_ages(own)}
    verdicts: dict[Any, list[bool]] = {}
    notes: list[str] = []
    for name, own in strata.items():
        if name not in references:
            found, remarks = total_rows(own, values_of(name, given[name]).T, of_places=False)
            notes += remarks[min(int(found.sum()), len(remarks), 3) :]
            for label, is_total in zip(own, found, strict=True):
                verdicts.setdefault(label, []).append(bool(is_total))
    totals = set()
    for label in {label for own in strata.values() for label in own if hints_at_a_total(label)}:
        votes = verdicts.get(label, [])
        is_unpaired = any(label not in own for own in labelled.values())
        if is_unpaired or (any(votes) if names_a_total(label, of_places=False) else all(votes)):
            totals.add(label)
    return totals, notes


def _matched(
    axes: dict[str, AgeAxis], references: Collection[str]
) -> tuple[dict[str, AgeAxis], set[str]]:
    labelled = {name: axis for name, axis in axes.items() if axis.labels is not None}
    if not labelled:
        return axes, set()
    model = next(iter(labelled.values()))
    if all(same_labels(axis, model) for axis in labelled.values()):
        same_rows = all(axis.ranks == model.ranks for axis in labelled.values())
        return {
            name: _like(axis, model)
            if name in labelled
            else _beside(name, axis, model, by_age=name in references, same_rows=same_rows)
            for name, axis in axes.items()
        }, set()
    for name, axis in axes.items():
        if axis.labels is None:
            raise unlabelled(name)
    return _in_common_groups(axes)


def _like(axis: AgeAxis, model: AgeAxis) -> AgeAxis:
    own, wanted = axis.labels or [], model.labels or []
    if own == wanted or (axis.groups and model.groups):
        return axis
    return axis.taken([own.index(label) for label in wanted])


def _beside(name: str, axis: AgeAxis, model: AgeAxis, *, by_age: bool, same_rows: bool) -> AgeAxis:
    """Range une liste sans étiquettes comme ``model``, et dit ce qu'il a fallu supposer."""
    if axis.size not in (model.size, len(model.ranks)):
        return axis
    # From the oldest to the youngest is a deliberate order, which a reference then shares.
    descending = model.ranks == sorted(model.ranks, reverse=True)
    by_age = by_age and not descending and axis.size == len(model.ranks) and bool(model.groups)
    if not (same_rows or by_age):
        raise unlabelled(name)
    ranks = model.ranks
    if axis.size < model.size:
        ranks = np.argsort(np.argsort(ranks)).tolist()
    if ranks == sorted(ranks):
        return axis.taken(ranks)
    order = "du plus jeune au plus âgé" if by_age else "dans le même ordre que leurs lignes"
    note = f"Les âges ont été triés. Faute d'étiquettes, {name} est supposé rangé {order}."
    note += " Sinon, donnez-le en Series, indexée par l'âge."
    return replace(axis if by_age else axis.taken(ranks), notes=(note,))


def _in_common_groups(axes: Mapping[str, AgeAxis]) -> tuple[dict[str, AgeAxis], set[str]]:
    groups = {name: age_groups(name, axis.labels or []) for name, axis in axes.items()}
    common = _common_groups(groups)
    made = [str(group) for group in common if any(group not in own for own in groups.values())]
    listed = ", ".join(made if len(made) <= 5 else [*made[:3], "…", made[-1]])
    notes = (f"Les groupes d'âges diffèrent : certains ont été réunis ({listed}).",) * bool(made)
    summed = {
        name: AgeAxis(
            summed_into(axis.values, groups[name], common),
            list(range(len(common))),
            len(common),
            labels=[*map(str, common)],
            groups=common,
            notes=axis.notes + notes * (name == list(axes)[-1]),
        )
        for name, axis in axes.items()
    }
    return summed, {name for name in groups if len(groups[name]) > len(common)}


def _common_groups(groups: Mapping[str, Sequence[AgeGroup]]) -> list[AgeGroup]:
    for (name, own), (other, theirs) in combinations(groups.items(), 2):
        spans = [AgeGroup(min(one).start, max(one).end) for one in (own, theirs)]
        if spans[0] != spans[1]:
            raise ValueError(
                f"{name} couvre les âges {spans[0]}, et {other} les âges {spans[1]} : gardez les "
                "mêmes de part et d'autre, en choisissant les lignes avec loc."
            )
        for first, second in product(own, theirs):
            overlap = max(first.start, second.start) < min(first.end, second.end)
            if overlap and not (first.holds(second) or second.holds(first)):
                raise ValueError(
                    f"Le groupe {first} de {name} et le groupe {second} de {other} ne s'emboîtent "
                    "pas : ramenez-les à des limites communes avec regroup_ages."
                )
    return shared_groups(list(groups.values()))


def shared_groups(lists: Sequence[Sequence[AgeGroup]]) -> list[AgeGroup]:
    """Rend les groupes que dessinent les limites communes à plusieurs découpages."""
    limits = set.intersection(*({age for group in own for age in group} for own in lists))
    return [AgeGroup(*pair) for pair in pairwise(sorted(limits))]


def summed_into(values: Floats, own: Sequence[AgeGroup], wanted: Sequence[AgeGroup]) -> Floats:
    """Additionne le dernier axe dans des groupes plus larges ; une lacune reste une lacune."""
    sums = [values[..., [group.holds(part) for part in own]].sum(axis=-1) for group in wanted]
    return np.stack(sums, axis=-1)

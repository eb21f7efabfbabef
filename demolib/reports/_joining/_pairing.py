"""Donner sa population à chaque lieu des événements, dans des groupes d'âges communs."""

from dataclasses import replace

import numpy as np
import pandas as pd

from demolib.data.internal import departements
from demolib.data.reader import listed
from demolib.methods.inputs import AgeGroup, Flags, Floats, shared_groups, summed_into
from demolib.reports._counts import WITHOUT_RESULT, Counts, partial_span
from demolib.reports._ledger import EVENTS, POPULATION, Ledger, option
from demolib.reports._reading import same_place


def paired(events: Counts, people: Counts, ledger: Ledger) -> tuple[Counts, Flags]:
    """Rend les lieux des événements, et marque ceux qui n'ont pas de population.

    Ceux-là restent pour l'instant : un total sans population sert encore de contrôle.
    """
    first, second = _keys(events, people)
    ranks = second.get_indexer(first)
    if np.sum(ranks >= 0) < 2:
        raise ValueError(
            "Les deux tableaux n'ont pas deux lieux en commun. Celui des événements a "
            f"{listed(list(events.areas), 3)}, et celui de la population "
            f"{listed(list(people.areas), 3)} : nommez la colonne qu'ils partagent, par l'option "
            "area pour le premier et par l'option population_area pour le second."
        )
    unused = ~second.isin(first)
    people.without(unused, "Absents du fichier des événements, et écartés", ledger)
    absent, theirs = ranks < 0, people.taken(ranks)

    def own_or_theirs(own: np.ndarray, other: np.ndarray) -> np.ndarray:
        return np.where((own == "") & ~absent, other, own)

    lived = np.where(absent[:, None], np.nan, theirs.lived)
    counts = replace(
        events,
        codes=own_or_theirs(events.codes, theirs.codes),
        names=own_or_theirs(
            events.names, np.where(theirs.names == "", _worded(theirs), theirs.names)
        ),
        values={EVENTS: events.events, POPULATION: lived},
        wholes=events.wholes | {POPULATION: np.where(absent, np.nan, theirs.wholes[POPULATION])},
        steps=events.steps | people.steps,
    )
    counts = replace(counts, names=np.where(counts.names == counts.areas, "", counts.names))
    return _in_common_ages(counts, people.ages, ledger), absent


def _worded(counts: Counts) -> np.ndarray:
    """Le libellé de chaque lieu, quand c'est un nom à côté d'un code."""
    labels = counts.areas.to_numpy(object)
    return np.where((counts.codes != "") & (counts.codes != labels), labels, "")


def _keys(events: Counts, people: Counts) -> tuple[pd.Index, pd.Index]:
    """Apparie par ce que les deux tableaux ont le plus en commun : codes, libellés ou noms."""
    pairs = [(first, second) for first in _choices(events) for second in _choices(people)]
    return max(pairs, key=lambda pair: pair[0].isin(pair[1]).sum())


def _choices(counts: Counts) -> list[pd.Index]:
    by_nuts = {one.nuts: one for one in departements().values()}
    columns = [list(counts.codes), list(counts.areas), list(counts.names)]
    if any(code in by_nuts for code in counts.codes):
        columns.append([by_nuts[c].code if c in by_nuts else c for c in counts.codes])
        columns.append([by_nuts[c].name if c in by_nuts else c for c in counts.codes])
    choices, seen = [], []
    for column in columns:
        if column not in seen and any(column):
            seen.append(column)
            # An area without a name keeps its label, which matches nothing by accident.
            keys = [same_place(own or area) for own, area in zip(column, counts.areas, strict=True)]
            choices.append(pd.Index(keys))
    return [keys for keys in choices if keys.is_unique] or [counts.areas]


def _in_common_ages(counts: Counts, of_people: list[AgeGroup], ledger: Ledger) -> Counts:
    own = {EVENTS: counts.ages, POPULATION: of_people}
    if not all(own.values()):
        _check_one_sided(counts.ages, of_people, ledger)
        # With a number missing at one age, the area's own total still stands.
        values = {measure: wholes[:, None] for measure, wholes in counts.wholes.items()}
        return replace(counts.with_values(values, "Âges réunis", ledger), ages=[])
    common = _common_ages(counts.ages, of_people, ledger)
    span = AgeGroup(common[0].start, common[-1].end)
    inside: dict[str, Floats] = {
        measure: np.where([span.holds(group) for group in own[measure]], values, 0)
        for measure, values in counts.values.items()
    }
    counts = counts.with_values(inside, "Âges absents de l'autre fichier", ledger)
    values = {m: summed_into(values, own[m], common) for m, values in inside.items()}
    return replace(counts.with_values(values, WITHOUT_RESULT, ledger), ages=common)


def _check_one_sided(of_events: list[AgeGroup], of_people: list[AgeGroup], ledger: Ledger) -> None:
    if of_events or of_people:
        ledger.note("Un seul des deux fichiers donne les âges : ils sont tous réunis.")
    if span := partial_span(of_events):
        raise ValueError(
            f"Les événements ne couvrent que les âges {span}, et la population n'est pas "
            "donnée par âge : il la faut pour ces mêmes âges."
        )
    # Right for births over women aged 15 to 49, so not refused.
    if span := partial_span(of_people):
        ledger.warn(
            f"la population ne couvre que les âges {span}, et les événements sont sans âge : "
            "s'ils comptent aussi d'autres âges, tous les taux sont trop élevés."
        )


def _common_ages(own: list[AgeGroup], other: list[AgeGroup], ledger: Ledger) -> list[AgeGroup]:
    common = shared_groups([own, other])
    if not common:
        remedy = f"Pour des taux bruts, précisez {option('crude', True)}."
        if partial_span(own) or partial_span(other):
            remedy = "Il faut la population des mêmes âges."
        raise ValueError(
            f"Les âges des événements ({listed(own, 4)}) et de la population ({listed(other, 4)}) "
            f"n'ont pas de limites communes. {remedy}"
        )
    span = AgeGroup(common[0].start, common[-1].end)
    if not all(map(span.holds, (*own, *other))):
        ledger.note(
            f"Seuls les âges {span} sont communs aux deux fichiers : les autres sont écartés."
        )
    if merged := [group for group in common if group not in own or group not in other]:
        ledger.note(
            f"Les groupes d'âges des deux fichiers diffèrent. Sont réunis : {listed(merged, 5)}."
        )
    return common

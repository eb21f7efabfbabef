"""L'enchaînement des étapes, des fichiers aux décomptes à comparer."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from demolib.data.reader import listed
from demolib.methods.inputs import AgeGroup
from demolib.reports._counts import Counts, partial_span
from demolib.reports._joining import join
from demolib.reports._ledger import EVENTS, POPULATION, Ledger, option
from demolib.reports._reading import (
    FEMALE,
    MALE,
    PROGRESS,
    Long,
    Role,
    Wording,
    holds,
    read_long,
    sex_of,
    wording_of,
)
from demolib.reports._request import Request, spelled
from demolib.reports._selecting import (
    Selection,
    age_span,
    dates_in,
    filtered,
    headings_of,
    levels_of,
    only_sex,
    own_conditions,
    record_filters,
    select,
    shared_conditions,
    timing_of,
    years_of,
)


class Prepared(NamedTuple):
    """Les lieux à comparer, ce que l'on a retenu de chaque fichier, et les mots du sujet.

    ``ages`` donne les âges comparés, si ce ne sont pas tous.
    """

    counts: Counts
    selections: list[Selection]
    wording: Wording
    ages: AgeGroup | None


def prepare(request: Request, event_name: str | None, ledger: Ledger) -> Prepared:
    """Lit les fichiers, y choisit les lignes, et les rapproche."""
    longs = _read(request, ledger)
    PROGRESS.info("Rapprochement des lieux et des âges…")
    prepared = _joined(longs, request, event_name, ledger)
    if not _can_compare(prepared.counts):
        raise ValueError(_why_not(longs, prepared.counts, request))
    return prepared


def _ledgers(request: Request, ledger: Ledger) -> list[Ledger]:
    if not request.two_files:
        return [ledger]
    return [
        ledger.of_file("Fichier des événements. ", ""),
        ledger.of_file("Fichier de la population. ", "population_"),
    ]


def _read(request: Request, ledger: Ledger) -> list[Long]:
    longs: list[Long] = []
    period = request.period
    for file, own in zip(request.files, _ledgers(request, ledger), strict=True):
        with own.naming_the_file():
            longs.append(read_long(file, request, period, own))
            if request.two_files and len(longs) == 1 and not period:
                period = _period_of_events(longs[0], request)
    names = [name for long in longs for name in headings_of(long)]
    for name in (*request.where, *request.sum_over, *(request.repeated or ())):
        if not holds(names, name):
            fault = "d'aucun des deux tableaux" if request.two_files else "du tableau"
            article = "n'est une colonne" if request.two_files else "n'est pas une colonne"
            raise ValueError(f"« {name} » {article} {fault} : choisissez parmi {listed(names)}.")
    if request.period and not any(map(dates_in, longs)):
        raise ValueError(
            "period ne sert à rien : on ne trouve de dates ni dans une colonne, ni dans les "
            "intitulés. Nommez leur colonne par l'option time ; ou retirez period, et donnez la "
            "durée par l'option years."
        )
    return longs


def _period_of_events(long: Long, request: Request) -> Sequence[int]:
    """Dit quelles feuilles lire dans le classeur de la population."""
    dated = {k: v for k, v in shared_conditions(long, request.where).items() if k is Role.DATE}
    long = filtered(long, dated, Ledger())
    return timing_of(long, request, Ledger(), chosen=bool(dated)).period


def _joined(
    longs: list[Long], request: Request, event_name: str | None, ledger: Ledger
) -> Prepared:
    ledgers = _ledgers(request, ledger)
    conditions = _conditions(longs, request, ledgers)
    _choose_a_level(longs, conditions, ledger)
    # A crude rate over some ages needs them until the two files have met.
    keeps_ages = request.crude and any(map(age_span, longs, conditions))
    request = replace(request, crude=False) if keeps_ages else request
    selections: list[Selection] = []
    for long, own, own_ledger in zip(longs, conditions, ledgers, strict=True):
        with own_ledger.naming_the_file():
            if selections:
                own = {**_same_sex(selections[0], long), **own}
            timing = selections[0].timing if selections else None
            selections.append(select(long, own, timing, request, own_ledger))
    one_sided = _one_sided(longs, conditions) if request.two_files else []
    for selection, own in zip(selections, conditions, strict=True):
        record_filters(selection.long, list(own), one_sided, ledger)
    wording = wording_of([selection.long for selection in selections])
    wording = wording._replace(events=event_name or wording.events)
    counts = join(selections, request, wording.events or "événements", ledger)
    span = partial_span(counts.ages)
    return Prepared(
        counts.without_ages(ledger) if keeps_ages else counts, selections, wording, span
    )


def _conditions(longs: list[Long], request: Request, ledgers: list[Ledger]) -> list[dict[Any, Any]]:
    """Rend, pour chaque fichier, les valeurs voulues dans chacune de ses colonnes."""
    conditions = [shared_conditions(long, request.where) for long in longs]
    if request.two_files:
        # The population's mean needs the following year too.
        if Role.DATE in conditions[0]:
            conditions[1].pop(Role.DATE, None)
        with ledgers[1].naming_the_file():
            conditions[1] |= own_conditions(longs[1], request.files[1].where, "population_where")
    return conditions


def _one_sided(longs: list[Long], conditions: list[dict[Any, Any]]) -> list[Any]:
    """Rend les catégories où l'on choisit une part des événements d'un lieu, et pas de ses gens."""
    events, areas = longs[0], len(longs[0].column(Role.AREA).values)
    chosen = [[key for key in own if not isinstance(key, Role)] for own in conditions]
    if chosen[1]:
        return []
    return [key for key in chosen[0] if len(set(events.groups([Role.AREA, key]))) > areas]


def _choose_a_level(longs: list[Long], conditions: list[dict[Any, Any]], ledger: Ledger) -> None:
    """Parmi les niveaux que donne une colonne, prend le plus détaillé de ceux en commun."""
    chosen = [own[Role.LEVEL] for own in conditions if Role.LEVEL in own]
    sizes = [levels_of(long) for long in longs if long.has(Role.LEVEL)]
    if not chosen and any(len(own) > 1 for own in sizes):
        common = [level for level in sizes[0] if all(level in own for own in sizes)] or [*sizes[0]]
        chosen = [max(common, key=sizes[0].__getitem__)]
        heading = next(long.heading(Role.LEVEL) for long in longs if long.has(Role.LEVEL))
        ledger.settled["where"] = {heading: chosen[0]}
        ledger.note(
            f"Parmi les niveaux {listed(list(sizes[0]))}, « {chosen[0]} » est gardé. Pour un "
            "autre, "
            f"donnez sa valeur à « {heading} » par l'option where."
        )
    for long, own in zip(longs, conditions, strict=True):
        if chosen and long.has(Role.LEVEL):
            own.setdefault(Role.LEVEL, chosen[0])


def _same_sex(events: Selection, people: Long) -> Mapping[Any, Any]:
    """Les événements d'un seul sexe se rapportent à la population de ce sexe."""
    if events.sex not in (FEMALE, MALE) or not people.has(Role.SEX) or only_sex(people):
        return {}
    if events.sex not in map(sex_of, people.column(Role.SEX).values):
        return {}
    return {Role.SEX: events.sex}


def _can_compare(counts: Counts) -> bool:
    return bool(counts.known.sum() >= 2 and counts.events[counts.known].any())


def _why_not(longs: list[Long], counts: Counts, request: Request) -> str:
    """Essaie ce qui pourrait réussir, pour ne conseiller que cela."""

    def works(**changes: Any) -> bool:
        try:
            return _can_compare(_joined(longs, replace(request, **changes), None, Ledger()).counts)
        except ValueError:
            return False

    remedies = []
    if years := [y for y in sorted(years_of(dates_in(longs[0]))) if works(period=[y], years=None)]:
        remedies.append(
            f"Ces nombres sont publiés pour {spelled(years)} : prenez par exemple "
            f"{option('period', years[-1])}."
        )
    if counts.ages and works(crude=True):
        cause = (
            "Le détail par âge manque pour presque tous les lieux, dont seul le total est publié."
        )
        remedies.append(f"Pour des taux bruts, sans les âges, précisez {option('crude', True)}.")
        return " ".join([cause, *remedies])
    lacking = [
        words
        for measure, words in ((EVENTS, "les événements"), (POPULATION, "la population"))
        if (counts.values[measure].sum(axis=1) >= 0).sum() < min(2, len(counts.areas))
    ]
    cause = f" Or il manque {' et '.join(lacking)}." if lacking else ""
    opening = (
        "Il faut au moins deux lieux dont on connaisse tous les nombres, et au moins un événement "
        f"parmi eux.{cause}"
    )
    return " ".join([opening, *(remedies or ["Pour un seul lieu, utilisez rate_interval."])])

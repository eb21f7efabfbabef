"""Deuxième étape : du tableau long aux décomptes, où chacun ne compte qu'une fois."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from demolib.data.reader import listed, written
from demolib.french.internal import counted
from demolib.methods.inputs import names_a_total
from demolib.reports._counts import Counts
from demolib.reports._ledger import EVENTS, POPULATION, Ledger
from demolib.reports._reading import Date, Long, Role, check_numbers, in_units, read_date
from demolib.reports._request import Request, spelled
from demolib.reports._selecting._categories import with_sexes_together, without_its_total
from demolib.reports._selecting._checks import with_whole_events
from demolib.reports._selecting._duration import Timing, dates_in, timing_of, years_of
from demolib.reports._selecting._exposure import population_weights
from demolib.reports._selecting._filters import (
    age_span,
    filtered,
    headings_of,
    levels_of,
    matching,
    only_sex,
    own_conditions,
    record_filters,
    shared_conditions,
    within,
)
from demolib.reports._selecting._tally import other_keys, tally
from demolib.reports._selecting._total_rows import stated_events, totals_of_places, without_totals

__all__ = [
    "Selection",
    "age_span",
    "dates_in",
    "filtered",
    "headings_of",
    "levels_of",
    "only_sex",
    "own_conditions",
    "record_filters",
    "select",
    "shared_conditions",
    "timing_of",
    "years_of",
]


@dataclass(frozen=True)
class Selection:
    """Ce que l'on retient d'un fichier.

    Attributs
    ---------
    long : les lignes retenues.
    stated : ce que les lignes de total du fichier peuvent annoncer d'événements.
    current : les lieux qui ont encore un nombre la dernière année du fichier, si on le sait.
    sex : le seul sexe que portent les lignes, si une colonne le dit.
    """

    long: Long
    counts: Counts
    timing: Timing
    stated: tuple[float, ...]
    current: frozenset[str] | None
    sex: str


def select(
    long: Long,
    conditions: Mapping[Any, Any],
    timing: Timing | None,
    request: Request,
    ledger: Ledger,
) -> Selection:
    """``timing`` est celui des événements, ou None si c'est leur fichier que l'on lit."""
    level = {key: values for key, values in conditions.items() if key is Role.LEVEL}
    others = {key: values for key, values in conditions.items() if key is not Role.LEVEL}
    long = within(filtered(long, others, ledger), request.within, ledger)
    sex, current = only_sex(long), _current_areas(long)
    timing = timing or timing_of(long, request, ledger, chosen=Role.DATE in conditions)
    weights = population_weights(long, timing, request, ledger) if POPULATION in long.values else {}
    long = _at_dates(long, timing.dates if EVENTS in long.values else (), weights, ledger)
    summed = _summed_keys(long, request)
    totals = totals_of_places(long) | _whole_country(long, level)
    stated = stated_events(long.taken(totals), other_keys(long, summed, Role.AREA))
    long = filtered(without_totals(long, Role.AREA, totals, ledger), level, ledger)
    check_numbers(long)
    long = in_units(long, request.population_unit, ledger)
    long = with_whole_events(long, ledger, rounded=request.round_events)
    long = with_sexes_together(long, other_keys(long, summed, Role.SEX), ledger)
    for key in summed:
        long = without_its_total(long, key, other_keys(long, summed, key), ledger)
    counts = tally(long, summed, timing, weights, request, ledger)
    return Selection(long, counts, timing, stated, current, sex)


def _summed_keys(long: Long, request: Request) -> list[Any]:
    asked = shared_conditions(long, dict.fromkeys(request.sum_over))
    sexes = [Role.SEX] if long.has(Role.SEX) else []
    categories = [key for key in asked if not isinstance(key, Role) or key is Role.LEVEL]
    return list(dict.fromkeys([*sexes, *categories, *long.layout.seasons, *long.layout.periods]))


def _whole_country(long: Long, level: Mapping[Any, Any]) -> Any:
    """Chez Melodi, le niveau « FRANCE » donne les totaux du pays."""
    if not level:
        return False
    is_country = long.column(Role.LEVEL).each(lambda cell: cell == "FRANCE")
    return is_country & ~matching(long, Role.LEVEL, level[Role.LEVEL])


def _current_areas(long: Long) -> frozenset[str] | None:
    if EVENTS not in long.values or not (dates := dates_in(long)):
        return None
    last = max(dates)
    is_last = long.column(Role.DATE).each(lambda cell: read_date(cell) == last)
    latest = long.taken(is_last & ~np.isnan(long.values[EVENTS]))
    return frozenset(map(written, latest.column(Role.AREA).values))


def _at_dates(
    long: Long, of_events: Collection[Date], weights: Mapping[Date, float], ledger: Ledger
) -> Long:
    """Garde les dates des événements, et celles dont la population a besoin."""
    needed = {*of_events, *weights}
    if not needed:
        return long
    column = long.column(Role.DATE)
    unread: Sequence[str] = [
        written(cell) for cell in column.values if not read_date(cell) and not names_a_total(cell)
    ]
    if unread:
        ledger.warn(
            f"des dates ne se lisent pas, et leurs lignes sont écartées : {listed(unread, 4)}."
        )
    if of_events:
        dates = f", en {counted(len(of_events), 'date')}" if min(of_events).length < 1 else ""
        ledger.note(f"Période : {spelled(years_of(of_events))}{dates}.")
    long = long.without(column.each(lambda c: read_date(c) not in needed), "Autres dates", ledger)
    if of_events and len(needed) > len(of_events):
        counts = long.column(Role.DATE).each(lambda cell: read_date(cell) in of_events)
        events = np.where(counts, long.values[EVENTS], 0)
        long = long.with_values(EVENTS, events, "Autres dates", ledger)
    return long

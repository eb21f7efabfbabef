"""Des lignes retenues aux décomptes par lieu et par âge."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from demolib.data.reader import Column, listed
from demolib.french.internal import counted
from demolib.methods.inputs import Flags, Floats, rounding_step
from demolib.reports._counts import WITHOUT_RESULT, Counts
from demolib.reports._ledger import EVENTS, POPULATION, Ledger, option
from demolib.reports._reading import Date, Long, Role, codes_and_names, merged, read_date
from demolib.reports._request import Request
from demolib.reports._selecting._ages import AgeTable, age_columns
from demolib.reports._selecting._categories import repeats_the_population
from demolib.reports._selecting._checks import check_against_population, refuse_repeats
from demolib.reports._selecting._duration import Timing
from demolib.reports._selecting._filters import shared_conditions

_UNNAMED = "ne nomme aucun lieu : complétez cette case, ou donnez une autre colonne à l'option"


def tally(
    long: Long,
    summed: Sequence[Any],
    timing: Timing,
    weights: Mapping[Date, float],
    request: Request,
    ledger: Ledger,
) -> Counts:
    """Additionne les événements, et change la population en personnes-années."""
    ranks, kinds = age_columns(long, ledger)
    dated = [Role.DATE] if long.has(Role.DATE) else []
    others = long.groups([*dated, *summed]).astype(np.int64) * len(kinds) + ranks
    places = merged(long.column(Role.AREA), others, ledger)
    unnamed = places.each(lambda name: name == "")
    long.refuse(Role.AREA, unnamed, f"{_UNNAMED} {ledger.prefix}area")
    refuse_repeats(long, others * len(places.values) + places.codes, ledger)
    if len(long.values) == 2:
        check_against_population(long, places, timing.each, ledger)
    steps = {measure: rounding_step(values) for measure, values in long.values.items()}
    if EVENTS in steps and request.round_events:
        steps[EVENTS] = max(steps[EVENTS], 1)
    if POPULATION in steps:
        # Even when they look exact, estimates of population were rounded one by one.
        steps[POPULATION] = max(steps[POPULATION], 1) * timing.duration
        long = _counted_once(long, summed, request, ledger)
        long = _as_person_years(long, timing, weights, request, ledger)
    shape = len(places.values), len(kinds)
    cells = places.codes.astype(np.intp) * shape[1] + ranks

    def summed_up(amounts: Floats | None) -> Floats:
        return np.bincount(cells, amounts, shape[0] * shape[1]).reshape(shape).astype(float)

    values = {measure: summed_up(amounts) for measure, amounts in long.values.items()}
    lacking = _lacking_a_date(long, places, request, ledger)
    for measure, own in values.items():
        own[lacking] = np.nan
        ledger.remove(measure, np.nansum(long.values[measure]) - np.nansum(own), WITHOUT_RESULT)
    codes, names = (np.array(own, object) for own in codes_and_names(long, places))
    areas = pd.Index(places.values, name="area")
    counts = Counts(areas, codes, names, [], values, {}, steps, timing.duration)
    table = AgeTable(counts, kinds, summed_up(None), ledger)
    return table.settled(long.heading(Role.AGE), crude=request.crude)


def other_keys(long: Long, summed: Sequence[Any], *excluded: Any) -> list[Any]:
    """Les colonnes qui, ensemble, distinguent une ligne des autres ; moins ``excluded``."""
    roles = [role for role in (Role.AREA, Role.DATE, Role.AGE) if long.has(role)]
    return [key for key in (*roles, *summed) if key not in excluded]


def _counted_once(long: Long, summed: Sequence[Any], request: Request, ledger: Ledger) -> Long:
    """Partage chaque population entre les lignes qui la répètent."""
    in_time = [*long.layout.seasons, *long.layout.periods]
    averaged = in_time if request.two_files else list(long.layout.seasons)
    repeating = [] if long.layout.has_person_years else list(averaged)
    if request.repeated is not None:
        repeating += shared_conditions(long, dict.fromkeys(request.repeated))
    else:
        repeating += [
            key
            for key in summed
            if key not in in_time
            and len(long.column(key).values) > 1
            and repeats_the_population(long, key, other_keys(long, summed, key), ledger)
        ]
    repeating = [key for key in repeating if len(long.column(key).values) > 1]
    if not repeating:
        return long
    headings = [long.heading(key) for key in dict.fromkeys(repeating)]
    ledger.note(
        f"La population, répétée pour chaque valeur de {listed(headings)}, compte une fois. Pour "
        f"l'additionner entre des catégories, précisez {option('repeated', [])}."
    )
    groups = long.groups(other_keys(long, summed, *repeating))
    people = pd.Series(long.values[POPULATION]).groupby(groups)
    shares = np.asarray(people.transform("mean") / people.transform("size"))
    return long.with_values(POPULATION, shares, "Population répétée, comptée une fois", ledger)


def _as_person_years(
    long: Long, timing: Timing, weights: Mapping[Date, float], request: Request, ledger: Ledger
) -> Long:
    if long.layout.has_person_years and not (request.two_files and weights):
        if request.years is None:
            return long
        if request.years != 1:
            ledger.warn(
                "des personnes-années sont multipliées par la durée : retirez l'option years."
            )
    if weights:
        column = long.column(Role.DATE)
        dates = filter(None, map(read_date, column.values))
        years = np.array([weights[date] for date in dates])[column.codes]
    else:
        years = np.array(timing.duration if request.two_files else timing.each)
    reason = f"Passage aux personnes-années, sur {counted(round(timing.duration, 2), 'an')}"
    return long.with_values(POPULATION, long.values[POPULATION] * years, reason, ledger)


def _lacking_a_date(long: Long, places: Column, request: Request, ledger: Ledger) -> Flags:
    """Marque les lieux qui n'ont aucune ligne à l'une des dates : ils n'ont pas de résultat."""
    lacking = np.zeros(len(places.values), bool)
    if not long.has(Role.DATE) or len(long.column(Role.DATE).values) == 1:
        return lacking
    column = long.column(Role.DATE)
    dates = [read_date(cell) for cell in column.values]
    # A week without any event may have no row, whereas a population is there at every date.
    keys: list[Any] = dates if POPULATION in long.values else [date and date.year for date in dates]
    ranks = np.array([keys.index(key) for key in keys])[column.codes]
    for rank in np.unique(ranks):
        lacking |= np.bincount(places.codes[ranks == rank], minlength=len(lacking)) == 0
    if request.two_files or request.period or not lacking.any():
        return lacking
    # Side by side, the events and the population of the dates that remain still make a rate.
    ledger.note("Des lieux n'ont pas toutes les dates : leur taux porte sur celles qu'ils ont.")
    return np.zeros_like(lacking)

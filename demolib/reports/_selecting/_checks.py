"""Les lignes que l'on ne peut pas additionner telles quelles, et le remède à chacune."""

from typing import Any

import numpy as np
import pandas as pd

from demolib.data.reader import Column, listed, loose, written
from demolib.french.internal import counted
from demolib.methods.inputs import AgeGroup, read_age
from demolib.reports._counts import BEYOND_A_FLUKE
from demolib.reports._ledger import EVENTS, POPULATION, Ledger, option
from demolib.reports._reading import Long, Role, read_date
from demolib.reports._selecting._total_rows import is_whole


def with_whole_events(long: Long, ledger: Ledger, *, rounded: bool) -> Long:
    """Les intervalles exacts demandent des nombres entiers d'événements."""
    events = long.values.get(EVENTS)
    if events is None or not np.any(events % 1 > 0):
        return long
    fractional = np.abs(events - np.round(events)) > 1e-9
    if not rounded:
        remedy = f"donnez des nombres d'événements, ou précisez {option('round_events', True)}"
        long.refuse_values(EVENTS, fractional, f"n'est pas un nombre entier : {remedy}")
    if fractional.any():
        ledger.note(f"Événements arrondis : {counted(int(fractional.sum()), 'ligne')}.")
    return long.with_values(EVENTS, np.round(events), "Arrondis", ledger)


def check_against_population(long: Long, places: Column, years: float, ledger: Ledger) -> None:
    """Refuse une ligne qui a bien plus d'événements que de personnes."""
    events, people = long.values[EVENTS], long.values[POPULATION]
    # Offices file the deaths of non-residents under a place where nobody lives.
    inhabited = np.bincount(places.codes, np.nan_to_num(people))[places.codes] > 0
    excessive = (events > people * max(years, 1)) & inhabited
    long.refuse_values(
        EVENTS,
        excessive & (events >= BEYOND_A_FLUKE),
        f"dépasse la colonne « {long.layout.blocks[0].headings[POPULATION]} » : les deux "
        "sont-elles "
        "interverties ? Sinon, précisez la durée par l'option years, ou, pour une population en "
        f"milliers, {option('population_unit', 1000)}",
    )
    if excessive.any():
        where = long.place_of_value(EVENTS, int(np.argmax(excessive)))
        ledger.note(f"{where} dépasse la population ({counted(excessive.sum(), 'ligne')} en tout).")


def refuse_repeats(long: Long, keys: Any, ledger: Ledger) -> None:
    """Refuse deux lignes que rien de connu ne distingue."""
    repeated = pd.Series(keys).duplicated().to_numpy()
    if not repeated.any():
        return
    second = int(np.argmax(repeated))
    twins = long.taken(keys == keys[second])
    where = long.place(Role.AREA, second)
    raise ValueError(f"{where} figure déjà en ligne {twins.line(0)} : {_remedy(twins, ledger)}.")


def _remedy(twins: Long, ledger: Ledger) -> str:
    source = twins.layout.source
    differing = [name for name in twins.layout.categories if len(twins.column(name).values) > 1]
    # Other counts differ from row to row too, and explain nothing.
    differing.sort(key=lambda name: source.frame[name].dtype.kind in "iuf")
    if not differing:
        if twins.has(Role.AGE) and len(forms := twins.column(Role.AGE).values) > 1:
            return f"un même âge est écrit de deux façons, {listed([*map(written, forms)])}"
        for role in (Role.CODE, Role.NAME):
            if twins.has(role) and len(twins.column(role).values) > 1:
                both = [twins.heading(role), twins.heading(Role.AREA)]
                return f"distinguez ces lieux par {ledger.option('area', both)}"
        return "retirez l'une des deux"
    for name in differing:
        cells = twins.column(name).values
        ages = [read_age(cell) for cell in cells]
        is_spelled = any(isinstance(age, AgeGroup) for age in ages)
        is_named = "age" in loose(name).split() and None not in ages
        if not twins.has(Role.AGE) and (is_spelled or is_named):
            return f"elles diffèrent par l'âge. Précisez {ledger.option('age', name)}"
        if not twins.has(Role.DATE) and all(map(read_date, cells)):
            return f"elles diffèrent par la date. Précisez {ledger.option('time', name)}"
    name, cells = differing[0], twins.column(differing[0]).values
    chosen = written(next(filter(is_whole, cells), cells[0]))
    labels = [source.label(name, cell) for cell in cells]
    both = [twins.heading(Role.AREA), name]
    return (
        f"elles diffèrent par {listed(differing, 4)} ({listed(labels, 6)}). Choisissez une valeur, "
        f"par exemple {ledger.option('where', {str(name): chosen})} ; ou additionnez-les, par "
        f"{option('sum_over', name)} ; ou, si ce sont d'autres lieux, précisez "
        f"{ledger.option('area', both)}"
    )

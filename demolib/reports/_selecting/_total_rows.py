"""Les lignes nommées « Total » à la place d'un lieu : écartées, elles servent de contrôle."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from demolib.data.reader import Cell
from demolib.french.internal import counted
from demolib.methods.inputs import Flags, hints_at_a_total, names_a_total
from demolib.reports._ledger import EVENTS, Ledger
from demolib.reports._reading import Long, Role

TOTAL = "Total écarté, pour ne compter personne deux fois"


def is_whole(cell: Cell) -> bool:
    """Reconnaît le total d'un sexe, d'un âge ou d'une catégorie ; Eurostat écrit « T »."""
    return cell == "T" or names_a_total(cell)


def without_totals(long: Long, key: Any, totals: Flags, ledger: Ledger) -> Long:
    """Écarte des lignes de total, et cite la première."""
    if totals.all():
        raise ValueError("Le tableau n'a que des lignes de total : il n'y a rien à comparer.")
    if totals.any():
        where, count = long.place(key, int(np.argmax(totals))), int(totals.sum())
        ledger.note(f"{TOTAL} ({counted(count, 'ligne')}). {where}.")
    return long.without(totals, f"Totaux de la colonne « {long.heading(key)} »", ledger)


def totals_of_places(long: Long) -> Flags:
    """Marque les lignes « Total » ; sans code, il suffit qu'une autre de leurs cases en parle."""
    areas = long.column(Role.AREA)
    found = areas.each(lambda cell: not str(cell).isdigit() and names_a_total(cell))
    if long.has(Role.NAME):
        found |= long.column(Role.NAME).each(names_a_total)
    unnamed = areas.each(lambda cell: cell == "")
    if unnamed.any():
        rows = long.taken(unnamed)
        texts = long.layout.source.frame.select_dtypes(exclude="number")
        hinted = [rows.column(name).each(hints_at_a_total) for name in texts]
        found[unnamed] = np.any(hinted, axis=0) if hinted else False
    return found


def stated_events(totals: Long, keys: Sequence[Any]) -> tuple[float, ...]:
    """Rend les événements de la plus grande ligne de total, et ceux de toutes ces lignes.

    La première est le total général s'il y en a un ; sinon, les autres en sont les parts.
    """
    if EVENTS not in totals.values or not totals.rows.size:
        return ()
    for key in keys:
        wholes = totals.column(key).each(is_whole)
        totals = totals.taken(wholes) if wholes.any() else totals
    events = pd.Series(totals.values[EVENTS])
    if events.isna().any():
        return ()
    return float(events.groupby(totals.groups(keys)).max().sum()), float(events.sum())

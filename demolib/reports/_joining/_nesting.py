"""Les codes qui s'emboîtent, comme FR, FR1 et FR101 : chacun prolonge celui de son parent."""

import re
from collections.abc import Collection, Sequence

import numpy as np
from numpy.typing import NDArray

from demolib.methods.inputs import Flags, Floats
from demolib.reports._counts import Counts
from demolib.reports._ledger import EVENTS, POPULATION

NO_PARENT = -1
# Estimates for different levels are not always made together.
LEVELS_AGREE = 0.01
_NUTS = re.compile(r"[A-Z]{2}[0-9A-Z]{0,3}")

Ranks = NDArray[np.intp]


def parents_of(counts: Counts) -> Ranks:
    """Rend le rang du parent de chaque lieu, si les codes s'emboîtent vraiment."""
    parents = _by_prefix(counts.codes)
    return parents if _are_levels(counts, parents) else np.full_like(parents, NO_PARENT)


def _by_prefix(codes: Sequence[str]) -> Ranks:
    parents = np.full(len(codes), NO_PARENT, np.intp)
    lengths = sorted({len(code) for code in codes} - {0}, reverse=True)
    if len(lengths) > 1:
        ranks = {code: rank for rank, code in enumerate(codes)}
        for rank, code in enumerate(codes):
            prefixes = (code[:length] for length in lengths if length < len(code))
            parents[rank] = next((ranks[one] for one in prefixes if one in ranks), NO_PARENT)
    return parents


def sums_of_children(parents: Ranks, values: Floats) -> Floats:
    """Rend, pour chaque lieu, la somme de ceux du niveau suivant."""
    has_parent = parents != NO_PARENT
    return np.bincount(parents[has_parent], values[has_parent], len(parents)).astype(float)


def is_parent(parents: Ranks) -> Flags:
    """Marque les lieux qui en contiennent d'autres."""
    return sums_of_children(parents, np.ones(len(parents))) > 0


def _are_levels(counts: Counts, parents: Ranks) -> bool:
    """Des lignes numérotées de 1 à 50 ne sont pas des niveaux, bien que 1 ouvre 10."""
    people, events = counts.wholes[POPULATION], counts.wholes[EVENTS]
    has_people = ~np.isnan(people + sums_of_children(parents, people))
    stated = np.where(has_people, people, events)
    summed = np.where(has_people, *(sums_of_children(parents, own) for own in (people, events)))
    testable = is_parent(parents) & (stated > 0) & ~np.isnan(summed)
    agreeing = np.sum(testable & (np.abs(stated - summed) <= LEVELS_AGREE * stated))
    if agreeing and 2 * agreeing >= testable.sum():
        return True
    # Eurostat documents the nesting of its codes, even where a download lacks some of them.
    nested = counts.codes[parents != NO_PARENT]
    has_country = any(len(code) == 2 for code in counts.codes[is_parent(parents)])
    return has_country and all(_NUTS.fullmatch(code) for code in nested)


def replaced_codes(counts: Counts, parents: Ranks, current: Collection[str] | None) -> Flags:
    """Marque les codes abandonnés sans lesquels leurs voisins redonnent exactement leur total."""
    if current is None or np.all(parents == NO_PARENT):
        return np.zeros(len(parents), bool)
    events, gone = counts.wholes[EVENTS], ~counts.areas.isin(current)
    with_old = sums_of_children(parents, np.nan_to_num(events))
    without_old = sums_of_children(parents, np.where(gone, 0, events))
    is_proved = (with_old > events) & (without_old == events)
    old = gone & (parents != NO_PARENT) & is_proved[parents]
    for rank in from_the_top(counts):
        old[rank] |= parents[rank] != NO_PARENT and old[parents[rank]]
    return np.asarray(old)


def from_the_top(counts: Counts) -> list[int]:
    """Rend les rangs des lieux, chaque parent avant ses enfants."""
    return sorted(range(len(counts.codes)), key=lambda rank: len(counts.codes[rank]))

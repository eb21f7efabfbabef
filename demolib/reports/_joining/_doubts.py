"""Les lieux qui ressemblent à un total : ils restent, et un message nomme l'option qui les ôte."""

import numpy as np

from demolib.methods.inputs import FEWEST_PARTS, Flags, Floats, hints_at_a_total, rounding_slack
from demolib.reports._counts import Counts
from demolib.reports._joining._sums import UNPLACED
from demolib.reports._ledger import EVENTS, POPULATION, Ledger, option

# Rounded counts and missing areas keep a real total from being an exact sum.
NEARLY_ALL = 0.04
# With k nested levels, the whole country is one k-th of the column's sum.
_MOST_LEVELS, _NEARLY_WHOLE = 5, 0.002
# In a longer table, or among smaller areas, chance alone would give sums.
_SHORT_TABLE, _LARGEST = 500, 10
# Figures made up in whole thousands add up all the time.
_MADE_UP = 1000
# The sums within 5 % of an area tell how many chance would put within its rounding.
_WIDE, _RARE = 0.05, 0.02


def question_the_rest(counts: Counts, ledger: Ledger) -> None:
    """Un fort indice ouvre le rapport ; un faible va dans les notes."""
    people = np.nan_to_num(counts.wholes[POPULATION])
    if np.count_nonzero(people) < FEWEST_PARTS:
        return

    def advice(rows: Flags) -> str:
        return (
            "Si le tableau mêle plusieurs niveaux, n'en gardez qu'un par l'option where, ou citez "
            f"tous les totaux, comme dans {option('totals', list(counts.areas[rows][:_LARGEST]))}."
        )

    largest = people == people.max()
    levels = people.sum() / people.max()
    size = f"{counts.cited(largest)} a la taille d'un total. {advice(largest)}"
    if largest.sum() == 1 and len(people) > FEWEST_PARTS and _is_a_whole(levels, largest):
        ledger.warn(size)
    elif largest.sum() == 1 and levels < 2 + NEARLY_ALL:
        ledger.note(size)
    sums = _like_a_sum(counts, people)
    if sums.any() and counts.steps[POPULATION] < _MADE_UP * counts.duration:
        ledger.warn(f"des lieux égalent la somme d'autres : {counts.cited(sums)}. {advice(sums)}")
        sums = np.zeros_like(sums)
    worded = [not area.isdigit() and hints_at_a_total(area) for area in counts.areas]
    could_hold_two = people >= np.sort(people)[:2].sum()
    if (suspect := (could_hold_two & worded) | sums).any():
        ledger.note(f"Gardés, malgré un air de total : {counts.cited(suspect)}. {advice(suspect)}")


def _is_a_whole(levels: float, largest: Flags) -> bool:
    """``levels`` est la somme de la colonne, divisée par son plus grand nombre."""
    is_at_an_end = largest[0] or largest[-1]
    is_nested = levels < _MOST_LEVELS + 1 and abs(levels - round(levels)) < _NEARLY_WHOLE
    return bool(abs(levels - 2) < NEARLY_ALL or (is_at_an_end and is_nested))


def _like_a_sum(counts: Counts, people: Floats) -> Flags:
    """Marque, parmi les plus grands lieux, ceux qui égalent deux autres, ou des lignes voisines."""
    found = np.zeros(len(people), bool)
    rows = np.column_stack([people, np.nan_to_num(counts.wholes[EVENTS])])
    if len(rows) > _SHORT_TABLE:
        return found
    first, last = np.triu_indices(len(rows), 1)
    running = np.vstack([[0, 0], np.cumsum(rows, axis=0)])
    sums = np.vstack([rows[first] + rows[last], running[last + 1] - running[first]])
    parts = np.concatenate([np.full(len(first), 2), last - first + 1])
    for row in np.argsort(people)[-_LARGEST:]:
        is_outside = np.concatenate([(first != row) & (last != row), (row < first) | (last < row)])
        gaps = np.abs(sums - rows[row])
        agree = gaps[:, 0] <= rounding_slack(people[row], np.sqrt(parts), counts.steps[POPULATION])
        agree &= is_outside & (gaps[:, 1] <= UNPLACED * rows[row, 1])
        # So many sums are tried that a close one must be rare, or it would mean nothing.
        nearby = np.sum(is_outside & (gaps[:, 0] <= _WIDE * people[row]))
        by_chance = nearby * counts.steps[POPULATION] / max(_WIDE * people[row], 1e-9)
        is_exact = np.any(agree & (gaps.sum(axis=1) == 0))
        found[row] = people[row] > 0 and (is_exact or (agree.any() and by_chance < _RARE))
    return found

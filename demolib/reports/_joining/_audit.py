"""Les derniers contrôles : ce qui est comparé redonne-t-il les totaux, et des taux possibles ?"""

from collections.abc import Sequence

import numpy as np

from demolib.french import number, per_mille, percent
from demolib.french.internal import counted
from demolib.methods.inputs import Floats, rounding_slack
from demolib.reports._counts import BEYOND_A_FLUKE, Counts
from demolib.reports._joining._nesting import (
    LEVELS_AGREE,
    NO_PARENT,
    from_the_top,
    is_parent,
)
from demolib.reports._joining._totals import Levels
from demolib.reports._ledger import EVENTS, POPULATION, Ledger, option

# Outside a catastrophe no country loses a tenth of its people in a year, nor do women of
# childbearing age have a child every other year.
HIGHEST_RATE, HIGHEST_BIRTH_RATE = 0.1, 0.5
# Past this age, such rates are ordinary.
_OLD_AGE = 60


def check_stated_totals(
    levels: Levels, counts: Counts, stated: Sequence[float], noun: str, ledger: Ledger
) -> None:
    """Compare les lieux qui ont un résultat au total général, puis à celui de chaque parent."""
    compared, nested = counts.taken(counts.known), levels.nested
    kept = float(compared.events.sum())
    if compared.ages and (compared.ages[0].start > 0 or compared.ages[-1].end < np.inf):
        # The totals may count other ages, which were set aside with a note.
        kept = float(compared.wholes[EVENTS].sum())
    totals = [*stated, *levels.stated]
    has_levels = np.any(levels.parents != NO_PARENT)
    if has_levels:
        roots = nested.wholes[EVENTS][levels.parents == NO_PARENT]
        covered = _covered(levels, compared, EVENTS)[levels.parents == NO_PARENT]
        totals = totals or [float(np.sum(np.where(np.isnan(roots), covered, roots)))]
    slack = [rounding_slack(one, len(compared.areas), counts.steps[EVENTS]) for one in totals]
    has_gap = bool(totals) and bool(np.all(np.abs(kept - np.array(totals)) > slack))
    if has_gap:
        ledger.warn(_gap(kept, totals[0], noun, _cause(levels.counts, compared, kept - totals[0])))
    if has_levels:
        _check_parents(levels, compared, ledger, is_said=has_gap)


def _gap(kept: float, total: float, noun: str, cause: str) -> str:
    gap = abs(kept - total)
    return (
        f"les lieux comparés réunissent {number(kept)} {noun}, quand le total du fichier est de "
        f"{number(total)}, soit {number(gap)} de {'plus' if kept > total else 'moins'} "
        f"({percent(gap / max(total, 1))}). {cause}"
    )


def _cause(every: Counts, compared: Counts, excess: float) -> str:
    if excess > 0:
        return (
            "Des lieux se recouvrent, comme d'anciens codes et ceux qui les remplacent : ne "
            "publiez rien avant de les avoir écartés, par l'option totals."
        )
    left_out = ~every.areas.isin(compared.areas) & (every.wholes[EVENTS] > 0)
    if every.wholes[EVENTS][left_out].sum() == -excess:
        return f"La différence vient de lieux sans taux calculable : {every.cited(left_out)}."
    return "Le reste est dans les lieux ou les lignes que citent les notes, ou n'est pas détaillé."


def _covered(levels: Levels, compared: Counts, measure: str) -> Floats:
    """Rend, pour chaque lieu, la somme de ceux qu'il contient et qui sont comparés."""
    nested, parents = levels.nested, levels.parents
    is_compared = nested.areas.isin(compared.areas)
    covered = np.where(is_compared, nested.wholes[measure], 0)
    for rank in reversed(from_the_top(nested)):
        if parents[rank] != NO_PARENT:
            covered[parents[rank]] += covered[rank]
    return covered


def _check_parents(levels: Levels, compared: Counts, ledger: Ledger, *, is_said: bool) -> None:
    nested = levels.nested
    for measure, words in ((EVENTS, "Les événements"), (POPULATION, "Les populations")):
        stated, covered = nested.wholes[measure], _covered(levels, compared, measure)
        slack = rounding_slack(stated, len(compared.areas), nested.steps[measure])
        slack = np.maximum(slack, LEVELS_AGREE * stated) if measure == POPULATION else slack
        # A parent without any area compared is part of the general gap.
        differs = is_parent(levels.parents) & (covered > 0) & (np.abs(stated - covered) > slack)
        if differs.any():
            text = f"des lieux comparés ne redonnent pas le total de {nested.cited(differs)}."
            if is_said:
                ledger.note(f"{words} {text}")
            else:
                ledger.warn(f"{words.lower()} {text}")
            return


def refuse_swapped_files(counts: Counts) -> None:
    """Refuse des lieux qui ont bien plus d'événements que de personnes."""
    lived = counts.lived * max(1, 1 / counts.duration)
    is_excessive = (counts.events > lived) & (counts.events >= BEYOND_A_FLUKE)
    excessive = is_excessive.any(axis=1) & (lived.sum(axis=1) > 0)
    if excessive.any():
        raise ValueError(
            f"Les événements dépassent la population pour {counts.cited(excessive)} : les deux "
            "fichiers sont-ils intervertis ? Si la population est en milliers, précisez "
            f"{option('population_unit', 1000)}."
        )


def question_the_rate(counts: Counts, noun: str, ledger: Ledger) -> None:
    """Signale un taux d'ensemble qu'aucune population ne connaît."""
    known = counts.known
    rate = counts.events[known].sum() / counts.lived[known].sum()
    is_old = bool(counts.ages) and counts.ages[0].start >= _OLD_AGE
    highest = HIGHEST_BIRTH_RATE if noun == "naissances" else HIGHEST_RATE
    if rate > highest and not is_old:
        ledger.warn(
            f"un taux de {per_mille(rate, 0)} par an est à peine croyable pour toute une "
            "population. Si les nombres couvrent plus de "
            f"{counted(round(counts.duration, 2), 'an')}, "
            "précisez l'option years ; si la population est en milliers, "
            f"{option('population_unit', 1000)}."
        )

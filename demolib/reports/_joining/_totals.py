"""Ne garder qu'un niveau de lieux. Un total se reconnaît de quatre façons, dans cet ordre.

1. Il est nommé : par l'option ``totals``, ou par le code d'un groupe de pays d'Eurostat.
2. Son code ouvre ceux d'autres lieux, ou a été remplacé par d'autres.
3. C'est une ville, somme de ses arrondissements : elle est alors gardée, et eux écartés.
4. Il est la somme d'autres lieux.
"""

import re
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np

from demolib.data.reader import listed, loose
from demolib.french import number
from demolib.methods.inputs import Flags
from demolib.reports._counts import Counts
from demolib.reports._joining._doubts import question_the_rest
from demolib.reports._joining._nesting import (
    LEVELS_AGREE,
    NO_PARENT,
    Ranks,
    is_parent,
    parents_of,
    replaced_codes,
)
from demolib.reports._joining._sums import districts_of_cities, sums_of_others
from demolib.reports._ledger import EVENTS, POPULATION, Ledger, option
from demolib.reports._request import Request

_EUROSTAT_GROUPS = re.compile(r"(EU|EA|EEA)\d+(_\d+)?|EFTA|DE_TOT")


class Levels(NamedTuple):
    """Les lieux à comparer, et les totaux qui les contrôlent.

    Attributs
    ---------
    nested, parents : tous les lieux, et le parent de chacun d'après leurs codes.
    stated : les événements d'un lieu écarté qui réunissait tous les autres.
    """

    counts: Counts
    nested: Counts
    parents: Ranks
    stated: tuple[float, ...]


def one_level(
    counts: Counts, request: Request, current: Collection[str] | None, ledger: Ledger
) -> Levels:
    """``totals=[]`` n'écarte rien ; une autre valeur remplace la quatrième façon."""
    totals = request.totals
    if totals is not None and not totals and not request.code_length:
        return Levels(counts, counts, np.full(len(counts.areas), NO_PARENT), ())
    whole = counts
    counts = counts.without(_named(counts, totals or ()), "Totaux écartés", ledger)
    groups = [code[:1] in "ED" and bool(_EUROSTAT_GROUPS.fullmatch(code)) for code in counts.codes]
    nested = counts.without(np.array(groups, bool), "Groupes de pays écartés", ledger)
    parents = parents_of(nested)
    counts = _by_codes(nested, parents, request.code_length, current, ledger)
    reason = "Arrondissements écartés, car leur ville les réunit"
    counts = counts.without(districts_of_cities(counts), reason, ledger)
    if totals is None:
        reason = "Lieux écartés, car ils sont la somme d'autres"
        advice = f"Pour les garder, précisez {option('totals', [])}."
        counts = counts.without(sums_of_others(counts), reason, ledger, advice)
    question_the_rest(counts, ledger)
    return Levels(counts, nested, parents, _of_all_the_others(whole, counts))


def _named(counts: Counts, totals: Sequence[Any]) -> Flags:
    found = np.zeros(len(counts.areas), bool)
    if not totals:
        return found
    spellings = np.array([[*map(loose, own)] for own in (counts.areas, counts.codes, counts.names)])
    for name in totals:
        # A name may be shared, as by a province and its capital; a label or a code is not.
        matches = next((own for own in spellings == loose(name) if own.any()), None)
        if matches is None:
            raise ValueError(f"totals cite « {name} », qui n'est pas un lieu du tableau.")
        found |= matches
    return found


def _by_codes(
    counts: Counts,
    parents: Ranks,
    length: int | None,
    current: Collection[str] | None,
    ledger: Ledger,
) -> Counts:
    if length is None:
        aside, reason = is_parent(parents), "Niveaux supérieurs écartés, au profit du plus fin"
    else:
        lengths = np.array([len(code) for code in counts.codes])
        if not np.any(lengths == length):
            raise ValueError(
                f"code_length = {length!r} : les codes ont "
                f"{listed(sorted(set(lengths.tolist())))} caractères."
            )
        aside, reason = lengths != length, "Autres niveaux écartés"
    old = replaced_codes(counts, parents, current)[~aside]
    total = np.nansum(counts.wholes[EVENTS][parents == NO_PARENT])
    counts = counts.without(aside, reason, ledger, "Pour un autre, précisez l'option code_length.")
    if old.any():
        ledger.warn(
            f"le fichier mêle d'anciens codes à ceux qui les remplacent. Ses {number(len(old))} "
            f"lieux font une somme de {number(np.nansum(counts.wholes[EVENTS]))}, quand son "
            f"total est de {number(total)}. Les codes abandonnés depuis sont donc écartés : "
            f"{counts.cited(old)}."
        )
    return counts.without(old, "Anciens codes, remplacés depuis", ledger)


def _of_all_the_others(whole: Counts, kept: Counts) -> tuple[float, ...]:
    people, events = whole.wholes[POPULATION], whole.wholes[EVENTS]
    is_whole = np.isclose(people, np.nansum(kept.wholes[POPULATION]), rtol=LEVELS_AGREE)
    rows = np.flatnonzero(is_whole & ~np.isnan(events))
    return tuple(events[row] for row in rows if whole.areas[row] not in kept.areas)

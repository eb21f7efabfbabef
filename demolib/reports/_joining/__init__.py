"""Troisième étape : rapprocher événements et population, à un seul niveau, et les contrôler."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from demolib.reports._counts import Counts
from demolib.reports._joining._audit import (
    check_stated_totals,
    question_the_rate,
    refuse_swapped_files,
)
from demolib.reports._joining._pairing import paired
from demolib.reports._joining._totals import one_level
from demolib.reports._ledger import POPULATION, Ledger
from demolib.reports._reading import FEMALE, MALE
from demolib.reports._request import Request
from demolib.reports._selecting import Selection

__all__ = ["join"]

_NOWHERE = "lieu non précisé"


def join(selections: Sequence[Selection], request: Request, noun: str, ledger: Ledger) -> Counts:
    """Rend les lieux à comparer ; ``noun`` nomme les événements dans les messages."""
    first, last = selections[0], selections[-1]
    counts, absent = first.counts, np.zeros(len(first.counts.areas), bool)
    if request.two_files:
        counts, absent = paired(counts, last.counts, ledger)
        refuse_swapped_files(counts)
        _question_the_sexes(first.sex, last.sex, ledger)
    lone = counts.areas[absent]
    # Eurostat files under XXX what it cannot place, and under ZZZ what lies outside any region.
    nowhere = [len(code) == 5 and code[2:] in ("XXX", "ZZZ") for code in counts.codes]
    names = np.where(nowhere & (counts.names == ""), _NOWHERE, counts.names)
    counts = replace(counts, names=names)
    levels = one_level(counts, request, first.current, ledger)
    counts = levels.counts
    if request.two_files:
        reason = "Absents du fichier de population, et écartés"
        counts = counts.without(counts.areas.isin(lone), reason, ledger)
        counts = counts.without(
            counts.wholes[POPULATION] == 0, "Sans population, et écartés", ledger
        )
    if counts.known.any():
        check_stated_totals(levels, counts, first.stated, noun, ledger)
        question_the_rate(counts, noun, ledger)
    return counts


def _question_the_sexes(of_events: str, of_people: str, ledger: Ledger) -> None:
    """Ce n'est pas un refus : des naissances des deux sexes se rapportent bien aux femmes."""
    are_comparable = {of_events, of_people} <= {FEMALE, MALE} or "" in (of_events, of_people)
    if are_comparable and of_events != of_people:
        first, second = (
            f"se limite aux {sex}" if sex else "ne se limite pas à un sexe"
            for sex in (of_events, of_people)
        )
        ledger.warn(
            "les deux fichiers ne semblent pas compter les mêmes personnes. Le premier "
            f"{first}, et le second {second}. Les options where et population_where choisissent "
            "les lignes de chacun."
        )

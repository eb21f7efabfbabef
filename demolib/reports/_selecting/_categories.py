"""Additionner des sexes ou des catégories, sans leur total ni une population qu'ils répètent."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from demolib.data.reader import listed, loose, written
from demolib.french import number
from demolib.methods.inputs import Flags, hints_at_a_total, rounding_slack, rounding_step
from demolib.reports._ledger import EVENTS, POPULATION, Ledger, option
from demolib.reports._reading import Long, Role
from demolib.reports._selecting._total_rows import is_whole, without_totals

_OF_THE_EVENT = re.compile(r".*\b(causes?|cim ?\d*|icd ?\d*|maladies?|pathologies?|rang)\b.*")
_LEADING_CODE = re.compile(r"(\d+(?:\.\d+)*|[A-Z]\d*(?:\.\d+)?)(?:-([A-Z]\d+))?(?:\.?(?:[ :]|$))")
# A population moves by a few per cent at most within a year or two.
_NEARLY_EQUAL = 0.05


def with_sexes_together(long: Long, others: Sequence[Any], ledger: Ledger) -> Long:
    """Garde la ligne des deux sexes là où il y en a une, et ailleurs celles de chacun."""
    if not long.has(Role.SEX) or len(long.column(Role.SEX).values) < 2:
        return long
    together, groups = long.column(Role.SEX).each(is_whole), long.groups(others)
    repeated = ~together & (np.bincount(groups, together) > 0)[groups]
    how = "somme des lignes"
    if np.all(together | repeated):
        how = f"lignes « {written(long.taken(together).column(Role.SEX).values[0])} »"
    ledger.note(
        f"Les sexes sont réunis (colonne « {long.heading(Role.SEX)} », {how}). Pour un seul, "
        "précisez l'option where."
    )
    return long.without(repeated, "Détail par sexe, déjà dans le total des deux", ledger)


def without_its_total(long: Long, key: Any, others: Sequence[Any], ledger: Ledger) -> Long:
    """Écarte le total d'une colonne que l'on additionne, après y avoir comparé ses parts."""
    column, groups = long.column(key), long.groups(others)
    totals = column.each(is_whole)
    if totals.all() or len(column.values) == 1:
        return long
    if totals.any():
        if key is not Role.SEX:
            _check_parts(long, key, totals, groups, ledger)
        # Where a total stands alone, it is all that is known.
        totals &= (np.bincount(groups, ~totals) > 0)[groups]
    else:
        totals = _unnamed_total(long, key, groups)
    long = without_totals(long, key, totals, ledger)
    if key is not Role.SEX:
        _question_overlaps(long, key, ledger)
    return long


def _check_parts(long: Long, key: Any, totals: Flags, groups: Any, ledger: Ledger) -> None:
    measure, values = next(iter(long.values.items()))
    stated, summed = (np.bincount(groups, np.where(own, values, 0)) for own in (totals, ~totals))
    parts = np.bincount(groups, ~totals)
    step = max(rounding_step(values), 1 if measure == POPULATION else 0)
    faulty = (np.bincount(groups, totals) > 0) & (parts > 0)
    faulty &= np.abs(stated - summed) > rounding_slack(stated, parts, step)
    if faulty.any():
        group = int(np.argmax(faulty))
        row = int(np.argmax(totals & (groups == group)))
        label = written(long.taken(totals).column(key).values[0])
        advice = ledger.option("where", {str(long.heading(key)): label})
        ledger.warn(
            f"les lignes additionnées ne redonnent pas leur total. {long.place(key, row)} annonce "
            f"{number(stated[group])}, et ses parts font {number(summed[group])}. Pour prendre le "
            f"total à leur place, précisez {advice}."
        )


def _unnamed_total(long: Long, key: Any, groups: Any) -> Flags:
    """Marque une catégorie qui est partout la somme d'au moins deux autres, comme « H+F »."""
    column = long.column(key)
    for values in map(np.nan_to_num, reversed(long.values.values())):
        sums = np.bincount(column.codes, values)
        largest = column.codes == np.argmax(sums)
        own, rest = (np.bincount(groups, values * rows) for rows in (largest, ~largest))
        slack = rounding_slack(own, len(sums), rounding_step(values))
        if np.count_nonzero(sums) > 2 and np.all(np.abs(own - rest) <= slack):
            # Were its population a share like the others', its events would add up by chance.
            return np.asarray(largest)
        if POPULATION not in long.values or not _spreads(long, groups)[0].all():
            break
    return np.zeros(len(groups), bool)


def _question_overlaps(long: Long, key: Any, ledger: Ledger) -> None:
    labels = [written(cell) for cell in long.column(key).values]
    codes = {label: found for label in labels if (found := _LEADING_CODE.match(label))}
    inner = [
        label
        for label in labels
        if loose(label).lstrip("-– ").startswith(("dont ", "of which"))
        or (label in codes and any(_holds(other, codes[label]) for other in codes.values()))
    ]
    suspect = inner or [label for label in labels if hints_at_a_total(label)]
    if suspect and len(suspect) < len(labels):
        kept = {str(long.heading(key)): [label for label in labels if label not in suspect]}
        fault = (
            "est peut-être déjà compté dans une autre ligne" if inner else "est peut-être un total"
        )
        ledger.warn(
            f"toutes les valeurs de « {long.heading(key)} » sont additionnées, alors que "
            f"{listed(suspect[:1])} {fault}. Si c'est le cas, précisez "
            f"{ledger.option('where', kept)}."
        )


def _holds(outer: re.Match[str], inner: re.Match[str]) -> bool:
    """« 2 » contient « 2.1 », « C » contient « C34 », et « C00-C97 » contient « C33-C34 »."""
    first, last, own_first, own_last = outer[1], outer[2], inner[1], inner[2] or inner[1]
    if outer.groups() == inner.groups():
        return False
    if last:
        return first <= own_first and own_last[: len(last)] <= last
    is_letter = first.isalpha() and own_first.startswith(first) and own_last.startswith(first)
    return is_letter or own_first.startswith(f"{first}.")


def _spreads(long: Long, groups: Any) -> tuple[Flags, Flags]:
    """Dit, pour chaque groupe de plusieurs lignes, si leur population est égale, ou presque."""
    ranges = pd.Series(long.values[POPULATION]).groupby(groups).agg(["min", "max", "size"])
    several = ranges[(ranges["size"] > 1) & (ranges["max"] > 0)]
    gaps = ((several["max"] - several["min"]) / several["max"]).to_numpy()
    return gaps == 0, gaps <= _NEARLY_EQUAL


def repeats_the_population(long: Long, key: Any, others: Sequence[Any], ledger: Ledger) -> bool:
    """Dit si la population est la même d'une valeur à l'autre, comme pour chaque cause."""
    heading = long.heading(key)
    equal, close = _spreads(long, long.groups(others))
    advice = option("repeated", [heading])
    if key is Role.SEX:
        if equal.size and equal.all():
            ledger.note(
                "Les deux sexes ont partout la même population, qui est additionnée. Si elle n'est "
                f"que répétée, précisez {advice}."
            )
        return False
    is_a_cause = bool(_OF_THE_EVENT.fullmatch(loose(heading)))
    if EVENTS in long.values:
        if equal.all() and (equal.size or is_a_cause):
            return True
        if is_a_cause or (equal.size and equal.mean() > 0.5):
            raise ValueError(
                f"D'une valeur de « {heading} » à l'autre, la population d'un lieu est tantôt la "
                f"même, tantôt différente : on ne sait s'il faut l'additionner. Pour en prendre "
                f"la moyenne, précisez {advice} ; pour l'additionner, {option('repeated', [])}."
            )
    if close.size and close.all():
        ledger.warn(
            f"la population est additionnée d'une valeur de « {heading} » à l'autre, alors qu'elle "
            f"y change à peine. Si ce sont les mêmes personnes, précisez {advice}."
        )
    return False

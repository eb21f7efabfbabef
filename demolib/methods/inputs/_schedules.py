"""Les données par âge dont il faut aussi les limites : mortalité et fécondité."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from demolib.french import number
from demolib.methods.inputs._age_axis import USUAL_WIDTH
from demolib.methods.inputs._ages import NEARLY_OPEN, AgeGroup, age_groups, read_age, read_ages
from demolib.methods.inputs._by_age import ByAge, read_by_age
from demolib.methods.inputs._checks import Floats, as_floats, note_if, refuse
from demolib.methods.inputs._counts import Counts
from demolib.methods.inputs._numbered import supposed_ages

# The ages of mothers run at least this far, and hold at most so many groups of five years.
_LAST_BIRTHS, _MOST_GROUPS = 45, 11
# Bare numbers outside these are row numbers or codes, not the ages of mothers.
_MOTHERS, _MOST_BIRTHS = range(10, 61), AgeGroup(20, 40)


def read_mortality(deaths: Any, person_years: Any, ages: Any) -> tuple[Counts, Floats]:
    """Rend les décomptes, et l'âge où commence chaque groupe ; le dernier est ouvert."""
    given = {"deaths": deaths, "person_years": _for_each_group(person_years, deaths)}
    data = read_by_age(given)
    if ages is not None:
        data = _with_ages(given, data, ages)
    elif not data.labelled or data.row_numbers:
        raise ValueError("ages manque : donnez l'âge où commence chaque groupe, comme [0, 1, 5].")
    elif data.numbered:
        note = supposed_ages(data.ages, "précisez ages")
        data = _noted(read_by_age(given, labels=data.ages), note)
    starts = _starts(data)
    last = read_age(data.ages[-1])
    if isinstance(last, AgeGroup) and last.end < NEARLY_OPEN:
        raise ValueError(
            f"Le dernier groupe, « {data.ages[-1]} », est fermé : il manque les âges suivants, "
            f"sans lesquels l'espérance de vie n'a pas de sens. S'il réunit tous les plus âgés, "
            f"écrivez « {last.start:.0f}+ »."
        )
    if isinstance(last, AgeGroup) and math.isfinite(last.end):
        data = _noted(data, f"Le dernier groupe, « {data.ages[-1]} », est pris pour ouvert.")
    return data.counts("deaths", "person_years"), starts


def _for_each_group(person_years: Any, events: Any) -> Any:
    if isinstance(person_years, int | float | np.number) and not isinstance(events, Mapping):
        return np.full(as_floats("events", events).shape, person_years)
    return person_years


def _noted(data: ByAge, *notes: str) -> ByAge:
    return replace(data, notes=data.notes + notes)


def _with_ages(given: Mapping[str, Any], data: ByAge, ages: Any) -> ByAge:
    deaths = given["deaths"]
    if np.ndim(ages) != 1 and not hasattr(ages, "__iter__"):
        raise ValueError("ages doit être une liste : l'âge où commence chaque groupe.")
    if hasattr(ages, "axes") and hasattr(deaths, "axes") and ages.index.is_unique:
        own = deaths.axes[-1]
        ages = ages.reindex(own) if {*own} == {*ages.index} else ages
    labels = list(ages)
    stated = {group.start for group in read_ages(labels)[0] if group is not None}
    if data.numbered and set(data.ages) == stated and not hasattr(ages, "axes"):
        return read_by_age(given, labels=data.ages)
    if data.groups:
        if {group.start for group in data.groups} == stated:
            return data
        if data.spelled:
            raise ValueError(
                f"ages ne donne pas les âges des étiquettes, qui vont de « {data.ages[0]} » à "
                f"« {data.ages[-1]} » : retirez ages, elles suffisent."
            )
    return read_by_age(given, labels=labels)


def _starts(data: ByAge) -> Floats:
    if data.groups or any(not isinstance(age, int | float | np.number) for age in data.ages):
        return np.array([group.start for group in age_groups("ages", data.ages)], dtype=float)
    # Ages with decimals, which no label spells.
    starts = as_floats("ages", data.ages)
    if not (starts[0] >= 0 and np.all(np.diff(starts) > 0) and np.isfinite(starts[-1])):
        listed = " ; ".join(map(number, starts))
        raise ValueError(
            f"ages = [{listed}] doit croître à partir de 0 ou plus : triez les groupes."
        )
    return starts


def read_fertility(births: Any, person_years: Any, width: Any) -> tuple[Counts, Floats]:
    """Rend les décomptes, et la largeur de chaque groupe : ``width``, ou celle de son étiquette."""
    given = {"births": births, "person_years": _for_each_group(person_years, births)}
    data = read_by_age(given)
    if data.numbered and width is None and _are_mothers_ages(data):
        data = _with_numbers_settled(given, data)
    groups = data.groups if data.spelled or _are_mothers_ages(data) else None
    if data.spelled and not groups and width is None:
        data = _noted(data, f"Chaque ligne compte pour {USUAL_WIDTH} ans. Sinon, précisez width.")
    if groups:
        covered = sum(max(0, min(g.end, 40) - max(g.start, 20)) for g in groups)
        partial = "Il manque des âges entre 20 et 40 ans : cette somme n'est pas un ICF complet"
        data = _noted(data, *note_if(covered < _MOST_BIRTHS.end - _MOST_BIRTHS.start, partial))
    if width is None:
        widths, notes = _widths_of(data, groups) if groups else (np.array(USUAL_WIDTH, float), ())
        return _noted(data, *notes).counts("births", "person_years"), widths
    widths, count = as_floats("width", width), len(data.ages)
    if widths.ndim:
        if widths.shape != (count,):
            raise ValueError(
                f"width compte {widths.size} largeurs pour {count} groupes : une par groupe."
            )
        both = read_by_age(given | {"width": width}, references=["width"])
        widths, data = both.values["width"], _noted(data, *set(both.notes) - set(data.notes))
    refuse("width", widths, ~((widths > 0) & (widths < np.inf)), "n'est pas une durée positive")
    _check_widths(data, np.broadcast_to(widths, count))
    return data.counts("births", "person_years"), widths


def _check_widths(data: ByAge, widths: Floats) -> None:
    for label, group, stated in zip(data.ages, read_ages(data.ages)[0], widths, strict=True):
        if group and _is_closed(read_age(label)) and group.end - group.start != stated:
            raise ValueError(
                f"width = {number(stated)} contredit l'étiquette « {label} » : retirez width, les "
                "étiquettes suffisent."
            )


def _are_mothers_ages(data: ByAge) -> bool:
    return data.labelled and all(read_age(label) in _MOTHERS for label in data.ages)


def _with_numbers_settled(given: Mapping[str, Any], data: ByAge) -> ByAge:
    """De simples entiers ne sont pris pour des âges que s'ils couvrent toute la vie féconde."""
    ages = sorted(data.ages)
    steps = np.diff(ages)
    if np.all(steps == USUAL_WIDTH):
        return read_by_age(given, labels=data.ages)
    is_whole_span = ages[0] <= _MOST_BIRTHS.start and ages[-1] + steps[-1] >= _LAST_BIRTHS
    if is_whole_span or len(ages) > _MOST_GROUPS:
        note = supposed_ages(ages, "précisez width")
        return _noted(read_by_age(given, labels=data.ages), note)
    return _noted(
        data,
        f"L'index, de {ages[0]} à {ages[-1]}, est pris pour des numéros de lignes, et chaque ligne "
        f"compte pour {USUAL_WIDTH} ans. Sinon, précisez width.",
    )


def _is_closed(age: AgeGroup | float | None) -> bool:
    return isinstance(age, AgeGroup) and age.start > 0 and math.isfinite(age.end)


def _widths_of(data: ByAge, groups: list[AgeGroup]) -> tuple[Floats, tuple[str, ...]]:
    """« Moins de 20 ans » ou « 45 ans et plus » prend la largeur du groupe voisin."""
    closed = [rank for rank, group in enumerate(groups) if _is_closed(group)]
    widths, notes = np.array([group.end - group.start for group in groups], dtype=float), []
    for rank in sorted(set(range(len(groups))) - set(closed)):
        nearest = min(closed, key=lambda other: abs(other - rank), default=None)
        widths[rank] = USUAL_WIDTH if nearest is None else widths[nearest]
        if isinstance(read_age(data.ages[rank]), AgeGroup):
            notes.append(
                f"Le groupe ouvert « {data.ages[rank]} » compte pour {number(widths[rank])} ans, "
                "comme son voisin. Sinon, précisez width."
            )
    return widths, tuple(notes)

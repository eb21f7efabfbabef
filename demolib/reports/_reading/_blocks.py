"""Trouver les colonnes de nombres : une seule, ou une par année, par âge ou par sexe."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from demolib.data.reader import loose
from demolib.methods.inputs import AgeGroup, hints_at_a_total, is_unknown_age, read_age
from demolib.reports._ledger import EVENTS, POPULATION
from demolib.reports._reading._dates import read_date
from demolib.reports._reading._headings import optional, required, usual
from demolib.reports._reading._long import Block, Role

_BEFORE_A_DATE = {
    EVENTS: re.compile(r"(?:deces|naissances|deaths|births)\b\D*(?:1\D+)?(\d{4})"),
    POPULATION: re.compile(r"pop[a-z]*\b\D*(?:1\D+)?(\d{4})"),
}
_BY_SEX = re.compile(r"(ensemble|total|hommes|femmes|men|women|males?|females?)(?: (.+))?")


def blocks_of(measures: Mapping[str, Any], names: Sequence[Any], *, dated: bool) -> list[Block]:
    """``measures`` donne la colonne demandée, ou None ; ``dated`` dit si l'on a une période."""
    unsettled = [m for m, wanted in measures.items() if wanted is None and not usual(m, names)]
    if len(measures) == 1 and unsettled:
        (measure,) = measures
        if (value := optional("value", names)) is not None:
            return [Block({measure: value}, {})]
        if blocks := _by_date(measures, names) or _by_sex_and_age(measure, names):
            return blocks
    if dated and len(unsettled) == 2 and (blocks := _by_date(measures, names)):
        return blocks
    headings = {m: required(m, wanted, names, m) for m, wanted in measures.items()}
    if len({*headings.values()}) < len(headings):
        raise ValueError("events et population désignent la même colonne : il en faut deux.")
    return [Block(headings, {})]


def _by_date(measures: Mapping[str, Any], names: Sequence[Any]) -> list[Block]:
    """Des colonnes « 2019 » ou « Décès 2019 » ; chaque mesure en a une par date au plus."""
    blocks: dict[str, dict[str, Any]] = {}
    for measure in measures:
        for name in names:
            found = _BEFORE_A_DATE[measure].fullmatch(loose(name))
            date = found[1] if found else str(name) if len(measures) == 1 else ""
            # The reader calls "2019 (2)" the unnamed column of flags that follows "2019".
            is_flags = str(name).removesuffix(" (2)") in set(names) - {name}
            if is_flags or read_date(date) is None:
                continue
            if measure in blocks.setdefault(date, {}):
                return []
            blocks[date][measure] = name
    complete = {date: own for date, own in blocks.items() if len(own) == len(measures)}
    return [Block(own, {Role.DATE: date}) for date, own in complete.items()]


def _by_sex_and_age(measure: str, names: Sequence[Any]) -> list[Block]:
    """Des colonnes « 0-4 », « Femmes 0 à 19 ans », ou seulement « Hommes » et « Femmes »."""
    forms: dict[tuple[Role, ...], list[Block]] = {}
    for name in names:
        parts = _BY_SEX.fullmatch(loose(name))
        readings = [{Role.AGE: str(name)}]
        if parts:
            sex = {Role.SEX: parts[1].capitalize()}
            readings = [sex | {Role.AGE: parts[2]}] if parts[2] else [*readings, sex]
        for keys in readings:
            if Role.AGE not in keys or _is_an_age(keys[Role.AGE]):
                forms.setdefault(tuple(keys), []).append(Block({measure: name}, keys))
    for form in ((Role.SEX, Role.AGE), (Role.AGE,)):
        blocks = forms.get(form, [])
        if len(blocks) > 1 and any(
            isinstance(read_age(b.keys[Role.AGE]), AgeGroup) for b in blocks
        ):
            return blocks
    sexes = forms.get((Role.SEX,), [])
    return sexes if len(sexes) > 1 else []


def _is_an_age(label: str) -> bool:
    is_open = loose(label) == "y open"
    return (
        read_age(label) is not None or hints_at_a_total(label) or is_unknown_age(label) or is_open
    )

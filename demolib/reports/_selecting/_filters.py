"""Garder les lignes demandées : un niveau de lieux, des valeurs, des débuts de codes."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from demolib.data.reader import Column, find_column, listed, loose, written
from demolib.methods.inputs import AgeGroup, Flags, names_a_total, read_ages
from demolib.reports._counts import partial_span
from demolib.reports._ledger import EVENTS, Ledger
from demolib.reports._reading import BOTH, Long, Role, holds, sex_of
from demolib.reports._request import as_list

# Dimensions that say how a value is expressed, and not who is counted.
_TECHNICAL = re.compile(r"freq|unit.*|uom.*|scalar.*|decimals|status|.* measure|(time )?frequency")


def key_of(long: Long, wanted: Any, option: str) -> Any:
    """Rend le rôle ou la catégorie que désigne un intitulé."""
    heading = find_column(headings_of(long), wanted, option)
    # A column may be both the area's label and its code, and the label may join several columns.
    roles = [role for role, own in long.layout.headings.items() if own == heading]
    return next((role for role in roles if role not in (Role.AREA, Role.CODE)), heading)


def headings_of(long: Long) -> list[Any]:
    """Les intitulés que l'on peut citer, y compris ceux des rôles lus dans les en-têtes."""
    return list(dict.fromkeys([*long.layout.source.frame.columns, *long.layout.headings.values()]))


def own_conditions(long: Long, where: Mapping[str, Any], option: str) -> dict[Any, Any]:
    """Rend les valeurs voulues, par rôle ou par catégorie."""
    return {key_of(long, name, option): values for name, values in where.items()}


def shared_conditions(long: Long, where: Mapping[str, Any]) -> dict[Any, Any]:
    """Comme ``own_conditions``, pour celles dont ce fichier a la colonne."""
    names = headings_of(long)
    return own_conditions(long, {k: v for k, v in where.items() if holds(names, k)}, "where")


def matching(long: Long, key: Any, values: Any) -> Flags:
    """Marque les lignes qui portent l'une de ces valeurs, écrite par son code ou en clair."""
    column, heading = long.column(key), long.heading(key)
    spellings = [_spellings(long, key, cell) for cell in column.values]
    found = np.zeros(len(spellings), bool)
    for value in Column.of(np.array(as_list(values), object)).values:
        wanted = {loose(written(value))}
        if key is Role.SEX and not any(wanted & own for own in spellings):
            wanted = {str(sex_of(value))}
        matches = np.array([bool(wanted & own) for own in spellings])
        if not matches.any():
            raise ValueError(
                f"where : aucune ligne n'a « {written(value)} » dans la colonne « {heading} », qui "
                f"contient {listed([written(cell) for cell in column.values], 10)}."
            )
        found |= matches
    return np.asarray(found[column.codes])


def _spellings(long: Long, key: Any, cell: Any) -> set[str]:
    code, label = written(cell), long.layout.source.label(long.heading(key), cell)
    forms = {code} if label == code else {code, label, f"{code}:{label}", f"{code}: {label}"}
    meaning = sex_of(cell) if key is Role.SEX else None
    return {*map(loose, forms), *filter(None, [meaning])}


def filtered(long: Long, conditions: Mapping[Any, Any], ledger: Ledger) -> Long:
    """Garde les lignes qui remplissent toutes les conditions."""
    for key, values in conditions.items():
        reason = f"Autres valeurs de « {long.heading(key)} »"
        long = long.without(~matching(long, key, values), reason, ledger)
    return long


def record_filters(
    long: Long, chosen: Sequence[Any], one_sided: Sequence[Any], ledger: Ledger
) -> None:
    """Inscrit, pour le sujet, les valeurs choisies, et celle d'une dimension qui n'en a qu'une.

    ``one_sided`` nomme les choix qui ne portent pas sur la population.
    """
    source = long.layout.source
    first_row = source.frame.iloc[long.rows[0]]
    constant = [
        name
        for name in long.layout.categories
        if isinstance(first_row[name], str)
        and not _TECHNICAL.fullmatch(loose(name))
        and not names_a_total(first_row[name])
        and len(long.column(name).values) == 1
    ]
    for key in dict.fromkeys([*chosen, *constant]):
        heading, cells = long.heading(key), long.column(key).values
        # The subject has its own words for these.
        is_a_sex = all(sex_of(cell) for cell in cells) and (
            key is Role.SEX or len(str(cells[0])) > 1
        )
        if key not in (Role.DATE, Role.LEVEL, Role.AGE) and not (is_a_sex and long.has(Role.SEX)):
            values = ", ".join(source.label(heading, cell) for cell in cells)
            remark = ", rapportés à toute la population" if key in one_sided else ""
            ledger.filters.append(f"{source.titles.get(heading, heading)} : {values}{remark}")


def age_span(long: Long, conditions: Mapping[Any, Any]) -> AgeGroup | None:
    """Rend les âges que couvrent les lignes voulues, si ce ne sont pas tous les âges."""
    if not long.has(Role.AGE):
        return None
    if Role.AGE in conditions:
        long = long.taken(matching(long, Role.AGE, conditions[Role.AGE]))
    groups = [group for group in read_ages(long.column(Role.AGE).values)[0] if group]
    return partial_span(groups)


def only_sex(long: Long) -> str:
    """Rend le sexe de toutes les lignes, ou un texte vide si elles n'en ont pas un seul."""
    cells = long.column(Role.SEX).values if long.has(Role.SEX) else []
    if len(cells) != 1 or sex_of(cells[0]) == BOTH:
        return ""
    return sex_of(cells[0]) or written(cells[0])


def levels_of(long: Long) -> dict[str, int]:
    """Compte les lieux de chaque niveau, si une colonne le donne."""
    if not long.has(Role.LEVEL):
        return {}
    levels = long.column(Role.LEVEL)
    _, firsts = np.unique(long.groups([Role.LEVEL, Role.AREA]), return_index=True)
    sizes = np.bincount(levels.codes[firsts]).tolist()
    return dict(zip(map(written, levels.values), sizes, strict=True))


def within(long: Long, prefixes: tuple[str, ...], ledger: Ledger) -> Long:
    """Garde les lieux dont le code commence ainsi."""
    if not prefixes:
        return long
    key = Role.CODE if long.has(Role.CODE) else Role.AREA
    codes, starts = long.column(key), tuple(prefix.upper() for prefix in prefixes)
    if EVENTS not in long.values:
        # The population may use other codes, as Insee's beside Eurostat's: the join then chooses.
        inside = codes.each(lambda code: written(code).startswith(starts))
        return long.without(~inside, "Autres lieux", ledger) if inside.any() else long
    for prefix in starts:
        if not any(written(code).upper().startswith(prefix) for code in codes.values):
            present = sorted({written(code)[: len(prefix)] for code in codes.values} - {""})
            raise ValueError(
                f"within : aucun code de la colonne « {long.heading(key)} » ne commence par "
                f"« {prefix} ». Ils commencent par {listed(present, 40)}."
            )
    inside = codes.each(lambda code: written(code).upper().startswith(starts))
    return long.without(~inside, "Autres lieux", ledger)

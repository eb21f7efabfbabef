"""Donner son type à chaque colonne : du texte, ou des nombres et des valeurs manquantes."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from math import isnan
from typing import Any

import numpy as np
import pandas as pd

from demolib.data.reader._cells import Kind, Reading
from demolib.data.reader._grid import Column, Rows, place, written
from demolib.french.internal import counted
from demolib.methods.inputs import Floats, folded, hints_at_a_total, read_age

_CODE_HEADING = re.compile(
    r"(code|cod(geo|com|dep|reg)|cd (?!age|year)|n°|no |numero).*|(.* )?(code|id|refnis|fips)"
    r"|coord(inate|onnee)"
    r"|(n[°o]? ?)?(insee|nis|ins|ofs|bfs)( ?(com|nr))?|com|dep|depcom|dpt|reg|cp|geo|iris|epci|arr"
    r"|commune|departement|region|canton|arrondissement|province|district|zone|municipalite"
)
_AGE_HEADING = re.compile(r"(groupe|classe|tranche)s? d.ages?|ages?( revolu| group)?")


class _Flags(dict[str, dict[int, str]]):
    """pandas recopie ``attrs`` à chaque opération ; ce dictionnaire, parfois grand, y échappe."""

    def __deepcopy__(self, memo: object) -> "_Flags":
        return self


@dataclass
class Typed:
    """Les colonnes converties, et ce que la conversion a remarqué."""

    columns: dict[str, Any] = field(default_factory=dict)
    flags: _Flags = field(default_factory=_Flags)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def typed_columns(
    columns: Mapping[str, Column],
    lines: Rows,
    *,
    decimal: str | None,
    text: Collection[str],
    comma_separated: bool,
) -> Typed:
    """Convertit les colonnes de nombres ; les autres restent du texte, sans valeur manquante."""
    typed, numeric, markers = Typed(), {}, dict[str, int]()
    for rank, (name, column) in enumerate(columns.items()):
        readings = column.readings
        if name in text or _is_label(name, column, readings, first=rank == 0):
            continue
        if any(reading.kind == Kind.TEXT for reading in readings):
            typed.doubts += _stray_text(name, column, readings, lines)
        else:
            numeric[name] = readings
    shared = _evident_mark([reading for readings in numeric.values() for reading in readings])
    for name, column in columns.items():
        if name not in numeric:
            typed.columns[name] = pd.array(column.each(lambda c: written(c) or None, object), "str")
            continue
        readings = numeric[name]
        values = numbers(name, column, readings, lines, decimal, shared, comma_separated)
        whole = np.all((values == np.round(values)) & (np.abs(values) < 2**53))
        typed.columns[name] = values.astype(np.int64) if whole else values
        counts = np.bincount(column.codes, minlength=len(readings))
        for value, reading, count in zip(column.values, readings, counts, strict=True):
            if reading.kind == Kind.MISSING:
                markers[written(value)] = markers.get(written(value), 0) + int(count)
        if any(reading.flag for reading in readings):
            flags = np.array([reading.flag for reading in readings])[column.codes]
            typed.flags[name] = {int(row): str(flags[row]) for row in np.flatnonzero(flags)}
    typed.notes = _conversion_notes(markers, typed.flags)
    return typed


def _is_label(name: str, column: Column, readings: list[Reading], *, first: bool) -> bool:
    cells = [cell for cell in column.values if isinstance(cell, str) and cell]
    if not any(reading.kind == Kind.NUMBER for reading in readings):
        # "NA" is Namibia, and "F" a sex, unless numbers stand beside them.
        return bool(cells) and (first or all(cell.isalpha() and cell.isupper() for cell in cells))
    heading = folded(name).replace("_", " ")
    if _AGE_HEADING.fullmatch(heading):
        return any(cell.startswith("<") for cell in cells)
    padded = any(cell[0] == "0" and cell.isdigit() and len(cell) > 1 for cell in cells)
    return padded or _CODE_HEADING.fullmatch(heading) is not None


def _stray_text(name: str, column: Column, readings: list[Reading], lines: Rows) -> list[str]:
    """Signale le texte égaré dans une colonne de nombres ; un âge ou un total n'en est pas."""
    kinds = np.array([reading.kind for reading in readings])[column.codes]
    if np.sum(kinds == Kind.NUMBER) < max(1, np.sum(kinds == Kind.TEXT)):
        return []
    for cell, reading in zip(map(written, column.values), readings, strict=True):
        label = re.fullmatch(r"\d+ (ou|et) \w+|2[AB]\d*", cell) or hints_at_a_total(cell)
        if reading.kind == Kind.TEXT and not label and read_age(cell) is None:
            where = place(lines[column.first_row(cell)], name, cell)
            return [f"{where} n'est pas un nombre : toute la colonne reste du texte."]
    return []


def _evident_mark(readings: list[Reading]) -> str | None:
    """Rend le signe décimal, si les nombres qui ne se lisent que d'une façon sont unanimes."""
    marks = {
        "." if isnan(reading.comma) else ","
        for reading in readings
        if isnan(reading.comma) != isnan(reading.point)
    }
    return marks.pop() if len(marks) == 1 else None


def numbers(
    name: str,
    column: Column,
    readings: list[Reading],
    lines: Any,
    decimal: str | None,
    shared: str | None = None,
    comma_separated: bool = False,
) -> Floats:
    """Rend les nombres d'une colonne ; à défaut d'indice dans celle-ci, ``shared`` tranche."""
    comma, point = np.array([(r.comma, r.point) for r in readings]).reshape(-1, 2).T
    mark = decimal or _evident_mark(readings) or shared
    if decimal:
        values = comma if mark == "," else point
        faulty = np.isnan(values) & np.array([r.kind == Kind.NUMBER for r in readings], bool)
        problem = f"ne se lit pas avec decimal={decimal!r}"
    else:
        values = np.where(np.isnan(point) | ((mark == ",") & ~np.isnan(comma)), comma, point)
        faulty = (np.abs(comma - point) > 0) & (mark is None)
        if comma_separated:
            # Between commas, a point is a decimal point.
            faulty &= np.array(["," in written(cell) for cell in column.values], bool)
        problem = (
            "peut être un millier ou un nombre décimal : précisez le signe des décimales par "
            "l'option decimal, ',' ou '.'"
        )
    if faulty.any():
        cell = column.values[int(np.argmax(faulty))]
        raise ValueError(f"{place(lines[column.first_row(cell)], name, cell)} {problem}.")
    return np.asarray(values[column.codes])


def _conversion_notes(markers: Mapping[str, int], flags: _Flags) -> list[str]:
    notes = []
    if markers:
        signs = ", ".join(f"« {sign} »" for sign in markers)
        notes.append(
            f"Valeurs manquantes, notées {signs} : {counted(sum(markers.values()), 'case')}."
        )
    if found := [flag for column in flags.values() for flag in column.values()]:
        signs = ", ".join(sorted(set(found)))
        notes.append(
            f"Nombres suivis d'un signe ({signs}), lus sans lui : {counted(len(found), 'case')}."
        )
    return notes

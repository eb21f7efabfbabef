"""Première étape : d'un fichier au tableau long. Les suivantes ne lisent plus un intitulé."""

from collections.abc import Collection
from typing import Any

import numpy as np

from demolib.data.reader import Column, Kind, numbers
from demolib.methods.inputs import MAX_COUNT, Floats
from demolib.reports._ledger import EVENTS, POPULATION, Ledger
from demolib.reports._reading._blocks import blocks_of
from demolib.reports._reading._dates import DAY, Date, read_date
from demolib.reports._reading._headings import holds, likely_name_column, usual
from demolib.reports._reading._long import BOTH, FEMALE, MALE, Layout, Long, Role, sex_of
from demolib.reports._reading._offices import interpreted
from demolib.reports._reading._places import codes_and_names, joint_labels, merged, same_place
from demolib.reports._reading._roles import Roles
from demolib.reports._reading._source import PROGRESS, Source, open_source
from demolib.reports._reading._units import in_units
from demolib.reports._reading._words import Wording, is_dated_january, stated_span, wording_of
from demolib.reports._request import FileRequest, Request

__all__ = [
    "BOTH",
    "DAY",
    "FEMALE",
    "MALE",
    "PROGRESS",
    "Date",
    "Long",
    "Role",
    "Wording",
    "check_numbers",
    "codes_and_names",
    "holds",
    "in_units",
    "is_dated_january",
    "likely_name_column",
    "merged",
    "read_date",
    "read_long",
    "same_place",
    "sex_of",
    "stated_span",
    "wording_of",
]

_STACKED = {Role.DATE: "Année", Role.SEX: "Sexe", Role.AGE: "Âge"}
# A text among numbers is an error only if its row is used, so it waits under this value.
_TEXT = -np.finfo(float).tiny


def read_long(file: FileRequest, request: Request, period: Collection[int], ledger: Ledger) -> Long:
    """``period`` dit quelles feuilles lire, si le classeur en a une par année."""
    source = open_source(
        file.data,
        file.reading,
        ledger,
        within=request.within,
        period=period,
        neighbours=list(file.measures) != [EVENTS],
    )
    layout = _layout(interpreted(source), file, request, ledger)
    decimal = file.reading.get("decimal")
    values = {
        measure: np.concatenate(
            [_amounts(layout.source, block.headings[measure], decimal) for block in layout.blocks]
        )
        for measure in file.measures
    }
    for measure, own in values.items():
        ledger.accounts[measure].opening = float(np.nansum(own))
    height, width = len(layout.source.frame), len(layout.blocks)
    rows = np.tile(np.arange(height, dtype=np.int32), width)
    blocks = np.repeat(np.arange(width, dtype=np.int16), height)
    return Long(layout, rows, blocks, values)


def _layout(source: Source, file: FileRequest, request: Request, ledger: Ledger) -> Layout:
    names = list(source.frame.columns)
    blocks = blocks_of(file.measures, names, dated=bool(request.period))
    stacked = list(blocks[0].keys)
    measured = {name for block in blocks for name in block.headings.values()}
    names = [name for name in names if name not in measured]
    roles = Roles(source, names, stacked, file, request, ledger)
    seasons, periods = roles.undated_time()
    roles.record({} if stacked else blocks[0].headings)
    columns = {role: source.column(name) for role, name in roles.found.items()}
    columns[Role.AREA] = joint_labels([source.column(name) for name in roles.area])
    headings = roles.found | {Role.AREA: roles.area[0]} | {role: _STACKED[role] for role in stacked}
    if stacked:
        words = " et ".join(_STACKED[role].lower() for role in stacked)
        ledger.note(f"Le tableau a une colonne par {words}.")
    if source.years is not None and Role.DATE not in headings:
        columns[Role.DATE], headings[Role.DATE] = Column.of(source.years), _STACKED[Role.DATE]
    is_lived = bool(usual("person_years", [blocks[0].headings.get(POPULATION, "")]))
    return Layout(source, columns, headings, blocks, roles.free, seasons, periods, is_lived)


def _amounts(source: Source, heading: Any, decimal: str | None) -> Floats:
    cells = source.frame[heading]
    if cells.dtype.kind in "iuf":
        return np.asarray(cells.to_numpy(float, na_value=np.nan))
    column = source.column(heading)
    values = numbers(heading, column, column.readings, source.lines, decimal)
    is_text = np.array([reading.kind == Kind.TEXT for reading in column.readings])
    return np.where(is_text[column.codes], _TEXT, values)


def check_numbers(long: Long) -> None:
    """Refuse, parmi les lignes retenues, ce qui n'est pas un décompte."""
    for measure, values in long.values.items():
        problems = {
            "n'est pas un nombre : corrigez cette case, ou videz-la": values == _TEXT,
            "est négatif : un décompte vaut 0 ou plus": values < 0,
            "est trop grand pour un décompte": values > MAX_COUNT,
        }
        for problem, faulty in problems.items():
            long.refuse_values(measure, faulty, problem)

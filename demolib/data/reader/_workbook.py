"""Les feuilles d'un classeur xlsx, xls ou ods, lues par calamine."""

import io
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from demolib.data.reader._cells import Kind, read_cell
from demolib.data.reader._grid import MAX_DISTINCT_CELLS, Column, Grid, check_size
from demolib.data.reader._inspection import Merge, inspected
from demolib.data.reader._names import listed
from demolib.data.reader._unpacking import DAMAGE, DAMAGED
from demolib.french.internal import counted
from demolib.methods.inputs import folded

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NOTES = re.compile(
    r"savoir|note|sommaire|summary|lisez|read ?me|m.tad|document|contents|info|^structure$"
)


def sheet_grids(content: bytes, sheet: str | int | None) -> Iterator[tuple[str, Grid]]:
    """Rend la feuille demandée ; sinon toutes, en gardant pour la fin celles de notes."""
    # A browser downloads it now, and so never for a CSV.
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        seen = inspected(content)
        with CalamineWorkbook.from_filelike(io.BytesIO(content)) as book:
            names = book.sheet_names
            hidden = {s.name for s in book.sheets_metadata if s.visible != SheetVisibleEnum.Visible}
            order = sorted(names, key=lambda n: n in hidden or bool(_NOTES.search(folded(n))))
            for name in order if sheet is None else [_chosen(names, sheet)]:
                note = (
                    f"Le classeur a {len(names)} feuilles ; « {name} » a été lue. L'option sheet "
                    "permet d'en choisir une autre."
                )
                notes = (note,) * (sheet is None and len(names) > 1) + seen.notes
                grid = _grid(book.get_sheet_by_name(name), seen.merges.get(name, []), notes)
                yield name, replace(grid, sheets=tuple(names))
    except BaseException as error:
        # A panic of calamine's Rust code is no Exception, and has no class to import.
        if isinstance(error, (CalamineError, *DAMAGE)) or type(error).__name__ == "PanicException":
            raise ValueError(DAMAGED) from None
        raise


def _chosen(names: list[str], sheet: str | int) -> str:
    for matches in (lambda name: name == str(sheet), lambda name: folded(name) == folded(sheet)):
        if found := [name for name in names if matches(name)]:
            return found[0]
    if isinstance(sheet, int) and 0 <= sheet < len(names):
        return names[sheet]
    raise ValueError(
        f"sheet = {sheet!r} n'existe pas : le classeur a les feuilles {listed(names)}."
    )


def _grid(sheet: Any, merges: list[Merge], notes: tuple[str, ...]) -> Grid:
    rows = sheet.to_python(skip_empty_area=False)
    cells = np.array(rows, dtype=object) if rows else np.empty((0, 0), object)
    height, width = cells.shape
    merges = [*merges, *(sheet.merged_cell_ranges or ())]
    amounts = 0
    for (top, left), (bottom, _) in merges:
        if top < min(bottom, height) and left < width:
            # A name or a code merged over several rows belongs to each; a count must not double.
            if _is_a_label(cells, top, left):
                cells[top : bottom + 1, left] = cells[top, left]
            else:
                amounts += 1
    note = (
        "Un nombre fusionné sur plusieurs lignes reste sur la première : "
        f"{counted(amounts, 'case')}."
    )
    columns = [Column.of(column) for column in cells.T]
    check_size("Cette feuille", sum(len(column.values) for column in columns), MAX_DISTINCT_CELLS)
    return Grid(columns, np.arange(1, height + 1), notes + (note,) * bool(amounts))


def _is_a_label(cells: Any, row: int, column: int) -> bool:
    """Les étiquettes d'une ligne l'ouvrent, ou précèdent un autre texte."""
    line = cells[row].tolist()
    texts = (isinstance(cell, str) and read_cell(cell).kind == Kind.TEXT for cell in line[column:])
    return isinstance(line[column], str) or not any(line[:column]) or any(texts)

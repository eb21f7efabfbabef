"""Lire un tableau tel que les instituts de statistique et les tableurs l'enregistrent."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from demolib.data.reader._cells import Cell, Kind, read_cell
from demolib.data.reader._columns import numbers, typed_columns
from demolib.data.reader._decoding import decode
from demolib.data.reader._delimited import text_grid, too_many_fields
from demolib.data.reader._eurostat import eurostat_grid, with_keys_split
from demolib.data.reader._grid import Column, Grid, Rows, place, written
from demolib.data.reader._header import column_names
from demolib.data.reader._layout import Layout, Survey, find_layout
from demolib.data.reader._names import find_column, listed, loose
from demolib.data.reader._unpacking import Unpacked, unpacked
from demolib.data.reader._workbook import SIGNATURES, sheet_grids
from demolib.methods.inputs import check_option

__all__ = [
    "Cell",
    "Column",
    "Kind",
    "Options",
    "Unpacked",
    "find_column",
    "listed",
    "loose",
    "numbers",
    "place",
    "read_cell",
    "read_content",
    "read_file",
    "read_table",
    "unpacked_bytes",
    "written",
]


def read_table(
    path: str | PathLike[str],
    sheet: str | int | None = None,
    *,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    header: int | None = None,
    text: str | Sequence[str] = (),
) -> pd.DataFrame:
    """Lit un fichier CSV, TSV, de texte aligné, xlsx, xls ou ods, même dans un zip ou un gzip.

    Paramètres
    ----------
    sheet : le nom de la feuille, ou son rang à partir de 0. Par défaut, la première qui contient un
        tableau de nombres. Dans une archive, le nom du fichier ; par défaut, le plus gros.
    decimal : ``","`` ou ``"."``, quand rien dans le fichier ne dit si « 1,234 » est un millier.
    separator, encoding : à ne donner que si ceux qui sont devinés ne conviennent pas.
    header : le numéro de la ligne de l'en-tête, à partir de 1 ; 0 s'il n'y en a pas.
    text : des colonnes à garder en texte, en plus des codes reconnus (01001, 2A004).

    Les signes de secret (s, nd, .., :) deviennent NaN, et jamais zéro. Les lignes de total sont
    gardées. ``attrs`` contient les lignes au-dessus et au-dessous du tableau (``"titles"``,
    ``"footnotes"``), les lettres qui suivaient des nombres (``"flags"``), la feuille lue
    (``"sheet"``) et ce que la lecture a remarqué (``"notes"``). La limite est de 200 Mo,
    une fois le fichier décompressé.

    >>> from demolib.data import example_file
    >>> read_table(example_file("communes"))["Code"][0]
    '00101'
    """
    table = read_file(path, Options(sheet, decimal, separator, encoding, header, text))
    for doubt in table.doubts:
        warnings.warn(doubt, stacklevel=2)
    return table.frame


class Options(NamedTuple):
    """Les options de ``read_table`` ; avec ``within``, on peut sauter les autres lieux."""

    sheet: str | int | None = None
    decimal: str | None = None
    separator: str | None = None
    encoding: str | None = None
    header: int | None = None
    text: str | Sequence[str] = ()
    within: tuple[str, ...] = ()


class Table(NamedTuple):
    """Un tableau, le numéro de ses lignes, ses cases suspectes, son dictionnaire, ses feuilles."""

    frame: pd.DataFrame
    lines: Rows
    doubts: list[str]
    dictionary: bytes
    sheets: tuple[str, ...]


def read_file(path: str | PathLike[str], options: Options) -> Table:
    """Comme ``read_table``, avec ce qu'il faut pour citer une ligne."""
    if options.decimal is not None:
        check_option("decimal", options.decimal, (",", "."))
    file = unpacked(_existing(path), options.sheet)
    return read_content(file, options)


def unpacked_bytes(path: str | PathLike[str]) -> bytes:
    """Rend le contenu d'un fichier, même compressé, dans la limite de taille."""
    return unpacked(_existing(path), None).content


def read_content(file: Unpacked, options: Options) -> Table:
    """Lit un tableau déjà décompressé."""
    grids, header = _grids(file, options)
    name, survey = _best(grids)
    grid, layout = survey.grid, find_layout(survey, header)
    if not layout.data.size:
        raise ValueError("Ce tableau n'a aucune ligne de données sous son en-tête.")
    _check_widths(survey, layout)
    kept = np.flatnonzero(
        survey.kinds[:, [*layout.header]].any(1) | survey.kinds[:, layout.data].any(1)
    )
    names, unused = column_names(grid, layout.header, kept.tolist())
    columns = with_keys_split(
        {name: grid.columns[rank].take(layout.data) for name, rank in zip(names, kept, strict=True)}
    )
    lines = grid.lines[layout.data]
    wanted = [options.text] if isinstance(options.text, str) else options.text
    typed = typed_columns(
        columns,
        lines,
        decimal=options.decimal,
        text=[find_column(list(columns), one, "text") for one in wanted],
        comma_separated=grid.separator == ",",
    )
    frame = pd.DataFrame(typed.columns, copy=False)
    frame.attrs.update(
        titles=tuple(map(grid.text, sorted([*layout.titles, *unused]))),
        footnotes=tuple(map(grid.text, layout.footnotes)),
        flags=typed.flags,
        sheet=name,
        notes=(*file.notes, *grid.notes, *layout.notes, *typed.notes, *typed.doubts),
    )
    return Table(frame, lines, typed.doubts, file.dictionary, grid.sheets)


def _existing(path: str | PathLike[str]) -> Path:
    if not isinstance(path, str | PathLike):
        raise ValueError("path doit être le nom d'un fichier, entre guillemets.")
    file = Path(path).expanduser()
    if not file.is_file():
        raise FileNotFoundError(
            f"« {path} » n'est pas un fichier. Vérifiez son nom, et qu'il est bien dans le dossier "
            f"de travail, « {Path.cwd().name} »."
        )
    return file


def _grids(
    file: Unpacked, options: Options
) -> tuple[Iterable[tuple[str | None, Grid]], int | None]:
    """Rend les grilles à essayer, et la ligne de l'en-tête si on la connaît."""
    if file.content[:4] in SIGNATURES:
        return sheet_grids(file.content, file.sheet), options.header
    if file.sheet is not None:
        raise ValueError(
            f"sheet = {file.sheet!r} ne désigne rien : ce fichier n'est pas un classeur, ni une "
            "archive qui en contienne un de ce nom."
        )
    content, notes = decode(file.content, options.encoding)
    if not content.strip():
        return [], None
    guessed = options.separator is None and options.header is None
    if guessed and (grid := eurostat_grid(content, options.within)):
        return [(None, replace(grid, notes=notes))], 1
    return [(None, replace(text_grid(content, options.separator), notes=notes))], options.header


def _best(grids: Iterable[tuple[str | None, Grid]]) -> tuple[str | None, Survey]:
    others = []
    for name, grid in grids:
        survey = Survey(grid)
        if survey.used.size and survey.numeric.sum() > 1:
            return name, survey
        others += [(name, survey)] * bool(survey.used.size)
    if not others:
        raise ValueError("Ce fichier est vide : il n'y a pas de tableau à lire.")
    return max(others, key=lambda other: (other[1].numeric.sum(), other[1].filled.sum()))


def _check_widths(survey: Survey, layout: Layout) -> None:
    widths = survey.grid.widths
    if named := [widths[row] for row in layout.header if row < len(widths)]:
        beyond = survey.kinds[max(named) :, layout.data].any(axis=0)
        if beyond.any():
            raise too_many_fields(survey.grid.lines[layout.data[beyond][0]])

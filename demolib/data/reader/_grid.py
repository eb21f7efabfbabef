"""Un fichier vu comme une grille de cases, avant de savoir où sont l'en-tête et les données."""

import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from demolib.data.reader._cells import Cell, Reading, read_cell
from demolib.french import number

# The worst file within these limits is read in under 4 GB: benchmarks/largest_files.py.
MAX_BYTES = 200 * 10**6
MAX_CELLS = 30 * 10**6
MAX_DISTINCT_CELLS = 5 * 10**6
MAX_SHEET_CELLS = 10 * 10**6
MAX_COLUMNS = 16_384

Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Column:
    """Les valeurs distinctes d'une colonne, et le rang de celle de chaque ligne.

    Chaque valeur n'est ainsi examinée qu'une fois, même dans un très grand fichier.
    """

    values: list[Cell]
    codes: NDArray[Any]

    @classmethod
    def of(cls, cells: Any) -> "Column":
        """Construit la colonne, en ôtant à chaque texte ses espaces superflues."""
        return cls.coded(*pd.factorize(cells, use_na_sentinel=False))

    @classmethod
    def coded(cls, codes: NDArray[Any], values: Any) -> "Column":
        """Comme ``of``, à partir de ce que rend ``pandas.factorize``."""
        return cls([_tidy(value) for value in values.tolist()], codes.astype(np.int32))

    @cached_property
    def readings(self) -> list[Reading]:
        """La lecture de chaque valeur."""
        return [read_cell(value) for value in self.values]

    def each(self, function: Callable[[Cell], Any], dtype: Any = bool) -> NDArray[Any]:
        """Applique une fonction à chaque ligne."""
        return np.array([function(value) for value in self.values], dtype).take(self.codes)

    def take(self, rows: Rows) -> "Column":
        """Ne garde que ces lignes, et leurs valeurs."""
        codes, kept = pd.factorize(self.codes[rows])
        taken = Column([self.values[code] for code in kept.tolist()], codes.astype(np.int32))
        if "readings" in vars(self):
            vars(taken)["readings"] = [self.readings[code] for code in kept.tolist()]
        return taken

    def first_row(self, value: Cell) -> int:
        """Rend la première ligne qui porte cette valeur."""
        return int(np.argmax(self.each(lambda own: own == value)))


@dataclass(frozen=True)
class Grid:
    """Des colonnes de même longueur ; ``lines`` numérote leurs lignes comme le fait un éditeur."""

    columns: list[Column]
    lines: Rows
    notes: tuple[str, ...] = ()
    # For delimited text: the separator, and how many fields each of the first rows has.
    separator: str | None = None
    widths: Sequence[int] = ()
    # For a workbook: the names of all its sheets.
    sheets: tuple[str, ...] = ()

    def row(self, rank: int) -> list[Cell]:
        """Rend les cases d'une ligne."""
        return [column.values[column.codes[rank]] for column in self.columns]

    def text(self, rank: int) -> str:
        """Rend une ligne de titre ou de note, d'un seul tenant."""
        glue = f"{self.separator} " if self.separator in (",", ";") else " "
        return glue.join(written(cell) for cell in self.row(rank) if cell != "")


def _tidy(value: Any) -> Cell:
    if isinstance(value, str) and value.isascii() and value.replace(".", "").isalnum():
        return value
    if isinstance(value, int | float | np.number) and not isinstance(value, bool):
        return "" if np.isnan(value) else float(value)
    if value is None or value is pd.NA:
        return ""
    text = str(value)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\ufeff", "").replace("\u200b", "")
    # ="01001" is how an export makes Excel keep a leading zero.
    return " ".join((text[2:-1] if text.startswith('="') and text.endswith('"') else text).split())


def written(cell: Cell) -> str:
    """Écrit une case comme un texte : le code 971 d'un classeur ne devient pas « 971.0 »."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def place(line: object, column: str, cell: Cell) -> str:
    """Désigne une case dans un message."""
    shown = cell[:60] if isinstance(cell, str) else written(cell).replace(".", ",")
    return f"Ligne {line}, colonne « {column} » : « {shown} »"


def check_size(what: str, size: int, limit: int = MAX_BYTES, *, at_least: bool = False) -> None:
    """Refuse ce qui dépasse une limite, avant de le charger."""
    if size > limit:
        cells = "millions de cases différentes" if limit < MAX_CELLS else "millions de cases"
        scale = "Mo" if limit == MAX_BYTES else cells
        amount = ("plus de " if at_least else "") + number(size / 1e6, 0)
        raise ValueError(
            f"{what} fait {amount} {scale}, et la limite est de "
            f"{number(limit / 1e6, 0)} {scale} : n'exportez que les lignes et les colonnes "
            "utiles."
        )

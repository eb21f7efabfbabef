"""Ouvrir un fichier ou un DataFrame ; d'un classeur à une feuille par année, celles qui servent."""

import logging
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from demolib.data.reader import Column, Options, read_file, written
from demolib.reports._ledger import Ledger, option
from demolib.reports._request import YEARS, spelled

PROGRESS = logging.getLogger("demolib.progress")


@dataclass(frozen=True)
class Source:
    """Un tableau, et ce qui l'entoure.

    Attributs
    ---------
    lines : le numéro sous lequel citer chaque ligne.
    context : les titres et les notes du fichier.
    years : l'année de chaque ligne, quand c'est le nom de sa feuille.
    titles, labels : le nom en clair d'une colonne, et ceux de ses codes.
    ignored : les colonnes qui ne font que commenter les autres.
    """

    frame: pd.DataFrame
    lines: Any
    path: Path | None = None
    context: tuple[str, ...] = ()
    dictionary: bytes = b""
    years: Any = None
    titles: Mapping[Any, str] = field(default_factory=dict)
    labels: Mapping[Any, Mapping[str, str]] = field(default_factory=dict)
    ignored: Collection[Any] = ()
    _columns: dict[Any, Column] = field(default_factory=dict, init=False)

    def column(self, heading: Any) -> Column:
        """Rend les valeurs distinctes d'une colonne."""
        if heading not in self._columns:
            self._columns[heading] = Column.of(self.frame[heading])
        return self._columns[heading]

    def label(self, heading: Any, cell: Any) -> str:
        """Rend le nom en clair d'un code, ou le code lui-même."""
        return self.labels.get(heading, {}).get(written(cell), written(cell))

    def kept(self, rows: Any) -> "Source":
        """Ne garde que ces lignes."""
        return replace(self, frame=self.frame[rows], lines=self.lines[rows])


def open_source(
    data: Any,
    reading: Mapping[str, Any],
    ledger: Ledger,
    *,
    within: tuple[str, ...] = (),
    period: Collection[int] = (),
    neighbours: bool = False,
) -> Source:
    """``neighbours`` demande aussi la feuille de l'année qui suit chacune de ``period``."""
    name = f"{ledger.prefix}file" if ledger.prefix else "data"
    if isinstance(data, pd.DataFrame):
        return _from_frame(name, data, reading)
    if not isinstance(data, str | PathLike):
        raise ValueError(f"{name} doit être un DataFrame, ou le nom d'un fichier entre guillemets.")
    path = Path(data).expanduser()
    PROGRESS.info("Lecture de « %s »…", path.name)
    options = Options(**reading, within=within)
    first = read_file(data, options)
    sheets = {int(own): own for own in first.sheets if own.strip().isdigit() and int(own) in YEARS}
    tables = {first.frame.attrs["sheet"]: first}
    by_year = len(sheets) > 1 and first.frame.attrs["sheet"] in sheets.values()
    is_chosen_here = by_year and bool(period) and options.sheet is None
    if is_chosen_here:
        tables = {
            own: tables.get(own) or read_file(data, options._replace(sheet=own))
            for own in _sheets_for(period, sheets, ledger, neighbours=neighbours)
        }
        ledger.note(f"Le classeur a une feuille par année. Feuilles lues : {', '.join(tables)}.")
    # A doubtful cell is an error if its column is used, and of no interest otherwise.
    for note in first.frame.attrs["notes"]:
        if note not in first.doubts and not (is_chosen_here and "option sheet" in note):
            ledger.note(note.replace("option ", f"option {_prefix_for(note, ledger)}"))
    return _stacked(tables, path, by_year=by_year)


def _prefix_for(note: str, ledger: Ledger) -> str:
    """Le second fichier a ses propres options pour la feuille et pour l'en-tête."""
    return ledger.prefix if "option sheet" in note or "option header" in note else ""


def _from_frame(name: str, data: pd.DataFrame, reading: Mapping[str, Any]) -> Source:
    if reading:
        raise ValueError(f"L'option {next(iter(reading))} ne sert qu'à lire un fichier.")
    if data.empty or not data.columns.is_unique:
        raise ValueError(f"{name} doit avoir des lignes, et un nom distinct pour chaque colonne.")
    is_named = any(data.index.names) and not {*data.index.names} & {*data.columns}
    context = (*data.attrs.get("titles", ()), *data.attrs.get("footnotes", ()))
    return Source(data.reset_index() if is_named else data, data.index, context=context)


def _sheets_for(
    period: Collection[int], sheets: Mapping[int, str], ledger: Ledger, *, neighbours: bool
) -> list[str]:
    if absent := set(period) - set(sheets):
        nearest = min(sheets, key=lambda year: abs(year - min(absent)))
        advice = (
            ledger.option("sheet", sheets[nearest]) if neighbours else option("period", nearest)
        )
        raise ValueError(
            f"Le classeur n'a pas de feuille pour {spelled(absent)}, mais pour {spelled(sheets)} : "
            f"choisissez-en une, par exemple {advice}."
        )
    needed = {*period, *(year + 1 for year in period if neighbours)}
    return [sheets[year] for year in sorted(needed & set(sheets))]


def _stacked(tables: Mapping[Any, Any], path: Path, *, by_year: bool) -> Source:
    frames = [table.frame for table in tables.values()]
    first = next(iter(tables.values()))
    context = (*first.frame.attrs["titles"], *first.frame.attrs["footnotes"])
    years = np.repeat(list(tables), [len(frame) for frame in frames]) if by_year else None
    if len(tables) == 1:
        return Source(first.frame, first.lines, path, context, first.dictionary, years)
    lines = [f"{line} de la feuille {own}" for own, table in tables.items() for line in table.lines]
    return Source(pd.concat(frames, ignore_index=True), np.array(lines), path, context, b"", years)

"""Le tableau long : une ligne par nombre, quelle qu'ait été la disposition du fichier."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any, NamedTuple, NoReturn

import numpy as np
import pandas as pd

from demolib.data.reader import Column, loose, place, written
from demolib.methods.inputs import Flags, Floats, names_a_total
from demolib.reports._ledger import Ledger
from demolib.reports._reading._dates import Season
from demolib.reports._reading._source import Source

_MOST_LINES = 6
FEMALE, MALE, BOTH = "femmes", "hommes", "les deux sexes"
_SEXES = {
    FEMALE: ("f", "femme", "femmes", "feminin", "filles", "female", "females", "women", "w", "2"),
    MALE: ("h", "m", "homme", "hommes", "masculin", "garcons", "male", "males", "men", "1"),
    BOTH: ("t",),
}


class Role(Enum):
    """Ce qu'une colonne dit d'un nombre. Les autres colonnes sont des catégories."""

    AREA = "area"
    CODE = "code"
    NAME = "area_name"
    LEVEL = "level"
    DATE = "time"
    SEX = "sex"
    AGE = "age"


class Block(NamedTuple):
    """Les colonnes de nombres que l'on empile ensemble, et ce que disait leur intitulé."""

    headings: dict[str, Any]
    keys: dict[Role, str]


@dataclass(frozen=True)
class Layout:
    """Où se trouve chaque rôle dans le fichier.

    Attributs
    ---------
    columns : les rôles que porte chaque ligne ; ceux des intitulés sont dans ``blocks``.
    headings : le nom sous lequel citer chaque rôle.
    categories : les autres colonnes.
    seasons, periods : celles qui découpent le temps sans le dater, dans l'année ou au-delà.
    has_person_years : la population est déjà donnée en personnes-années.
    """

    source: Source
    columns: dict[Role, Column]
    headings: dict[Role, Any]
    blocks: list[Block]
    categories: list[Any]
    seasons: dict[Any, Season]
    periods: list[Any]
    has_person_years: bool


@dataclass(frozen=True)
class Long:
    """Chaque nombre, avec sa ligne dans le fichier (``rows``) et le rang de son bloc."""

    layout: Layout
    rows: Any
    blocks: Any
    values: dict[str, Floats]
    _columns: dict[Any, Column] = field(default_factory=dict)

    def has(self, role: Role) -> bool:
        """Dit si le fichier donne ce rôle."""
        return role in self.layout.columns or role in self.layout.blocks[0].keys

    def column(self, key: Any) -> Column:
        """Rend les valeurs distinctes d'un rôle ou d'une catégorie, et celle de chaque ligne."""
        if key not in self._columns:
            if key in self.layout.blocks[0].keys:
                own = np.array([block.keys[key] for block in self.layout.blocks], object)
                self._columns[key] = Column.of(own).take(self.blocks)
            else:
                whole = self.layout.columns.get(key) or self.layout.source.column(key)
                is_whole = len(self.layout.blocks) == 1 and len(self.rows) == len(whole.codes)
                self._columns[key] = whole if is_whole else whole.take(self.rows)
        return self._columns[key]

    def heading(self, key: Any) -> Any:
        """Le nom sous lequel citer un rôle ou une catégorie."""
        return self.layout.headings.get(key, key)

    def groups(self, keys: Sequence[Any]) -> Any:
        """Donne un même numéro, à partir de 0, aux lignes égales dans toutes ces colonnes."""
        joint = np.zeros(len(self.rows), np.int64)
        for column in map(self.column, keys):
            joint = joint * len(column.values) + column.codes
            if joint.max(initial=0) > 4 * len(joint):
                joint = pd.factorize(joint)[0].astype(np.int64)
        return joint.astype(np.intp)

    def taken(self, kept: Flags) -> "Long":
        """Ne garde que ces lignes, sans rien inscrire."""
        values = {measure: own[kept] for measure, own in self.values.items()}
        return Long(self.layout, self.rows[kept], self.blocks[kept], values)

    def without(self, aside: Flags, reason: str, ledger: Ledger) -> "Long":
        """Écarte des lignes, et inscrit ce qu'elles comptaient."""
        if not aside.any():
            return self
        for measure, values in self.values.items():
            ledger.remove(measure, np.nansum(values[aside]), reason)
        return self.taken(~aside)

    def with_values(self, measure: str, values: Floats, reason: str, ledger: Ledger) -> "Long":
        """Remplace les nombres d'une mesure, et inscrit ce que leur somme y perd."""
        ledger.remove(measure, np.nansum(self.values[measure]) - np.nansum(values), reason)
        return replace(self, values=self.values | {measure: values})

    def line(self, row: int) -> Any:
        """Le numéro d'une ligne dans le fichier."""
        return self.layout.source.lines[self.rows[row]]

    def place(self, key: Any, row: int) -> str:
        """Désigne la case d'un rôle ou d'une catégorie."""
        column = self.column(key)
        return place(self.line(row), self.heading(key), column.values[column.codes[row]])

    def place_of_value(self, measure: str, row: int) -> str:
        """Désigne la case d'un nombre."""
        heading = self.layout.blocks[self.blocks[row]].headings[measure]
        (cell,) = Column.of(self.layout.source.frame[heading].iloc[[self.rows[row]]]).values
        return place(self.line(row), heading, cell)

    def fail(self, where: str, faulty: Flags, problem: str) -> NoReturn:
        """Lève l'erreur qui cite la première case fautive, et les lignes des suivantes."""
        _, *others = np.flatnonzero(faulty)[:_MOST_LINES]
        also = ", ".join(str(self.line(row)) for row in others)
        also += "…" if faulty.sum() > _MOST_LINES else ""
        raise ValueError(f"{where} {problem}." + (f" De même en ligne {also}." if others else ""))

    def refuse(self, key: Any, faulty: Flags, problem: str) -> None:
        """Cite les cases fautives d'un rôle, s'il y en a."""
        if faulty.any():
            self.fail(self.place(key, int(np.argmax(faulty))), faulty, problem)

    def refuse_values(self, measure: str, faulty: Flags, problem: str) -> None:
        """Cite les nombres fautifs, s'il y en a."""
        if faulty.any():
            self.fail(self.place_of_value(measure, int(np.argmax(faulty))), faulty, problem)


def sex_of(cell: Any) -> str | None:
    """Rend ``FEMALE``, ``MALE`` ou ``BOTH``, selon ce que veut dire une case."""
    if names_a_total(cell):
        return BOTH
    text = loose(written(cell))
    return next((sex for sex, words in _SEXES.items() if text in words), None)

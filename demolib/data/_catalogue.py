"""Lecture des fichiers livrés avec le cours et de leur notice."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from demolib.french._typography import as_html, typeset
from demolib.methods._inputs import check_option

_FILES = Path(__file__).parent / "files"


@dataclass(frozen=True, repr=False)
class Source:
    """La notice d'un jeu de données."""

    title: str
    origin: str
    licence: str
    caveat: str

    def __repr__(self) -> str:
        credit = f"Source : {self.origin}. Licence : {self.licence}."
        return typeset(f"{self.title}. {credit} {self.caveat}")

    def _repr_html_(self) -> str:
        return f'<p class="demo-source"><small>{as_html(repr(self))}</small></p>'


def source(name: str) -> Source:
    """Rend la notice d'un jeu de données : origine, licence et limites.

    >>> source("north-carolina-sids").licence
    'CC0'
    """
    notices = tomllib.loads((_FILES / "sources.toml").read_text(encoding="utf-8"))
    check_option("name", name, notices)
    return Source(**notices[name])


def load(name: str) -> pd.DataFrame:
    """Charge un jeu de données, indexé par sa première colonne ; ``attrs`` contient sa notice.

    >>> int(load("namur").deaths["Wierde"])
    24
    """
    notice = source(name)
    frame = pd.read_csv(_FILES / f"{name}.csv", index_col=0, dtype={"fips": str})
    frame.attrs.update(vars(notice))
    return frame

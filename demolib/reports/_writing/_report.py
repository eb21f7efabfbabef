"""Le rapport : ses résultats, sa lecture, sa figure et ses fichiers."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from demolib.french.internal import NO_MATH, typeset
from demolib.reports._writing._content import Content
from demolib.reports._writing._spreadsheets import as_csv, as_workbook

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _as_page(content: Content) -> bytes:
    # Only the page needs matplotlib, which is slow to import.
    from demolib.reports._writing._page import page

    return page(content)


WRITERS = {".html": _as_page, ".xlsx": as_workbook, ".csv": as_csv}


@dataclass(frozen=True, repr=False, eq=False)
class AreaReport:
    """Ce que rend ``compare_areas``."""

    _content: Content

    @property
    def title(self) -> str:
        """Le titre du rapport."""
        return self._content.subject.title

    @property
    def subject(self) -> str:
        """Ce qui est comparé : quels événements, de qui, où et quand."""
        return typeset(self._content.subject.text)

    @property
    def reading(self) -> tuple[str, ...]:
        """La lecture des résultats, paragraphe par paragraphe ; les doutes viennent d'abord."""
        return tuple(map(typeset, self._content.reading()))

    @property
    def notes(self) -> tuple[str, ...]:
        """Les colonnes employées, les lignes écartées, et les autres décisions."""
        return tuple(map(typeset, self._content.notes()))

    @property
    def command(self) -> str:
        """La commande qui refait ce rapport, où figure aussi ce qui a été deviné."""
        return self._content.command

    @property
    def dispersion(self) -> float:
        """La variance entre les lieux, divisée par celle que donnerait la loi de Poisson."""
        return self._content.found.dispersion.factor

    def ledger(self) -> pd.DataFrame:
        """Rend le registre, avec les colonnes ``measure``, ``step`` et ``amount``.

        Pour ``"events"`` puis ``"population"``, la première ligne est la somme des nombres lus,
        chaque suivante ce qu'une décision y change, et la dernière ce qui est comparé.
        """
        measures = self._content.ledger.accounts
        rows = [(one, *entry) for one in measures for entry in self._content.balance(one)]
        return pd.DataFrame(rows, columns=["measure", "step", "amount"])

    def to_frame(self) -> pd.DataFrame:
        """Rend une ligne par lieu ; les taux sont par personne et par an.

        Colonnes : ``events``, ``person_years``, ``rate``, ``expected``, ``ratio`` (l'ICM, s'il y a
        des âges), ``pvalue``, ``adjusted_pvalue`` (Holm) et ``position``, qui vaut ``"above"``,
        ``"below"`` ou ``"within"`` selon l'entonnoir de Poisson à 99,8 %, ou ``"unknown"``.
        ``wide_position`` suit l'entonnoir du texte, élargi si la dispersion le demande. Avec des
        âges s'ajoute ``standardized_rate``. ``smoothed_ratio`` est le rapport lissé, qui demande
        trois lieux. Les bornes finissent par ``_low`` et ``_high``. ``name`` nomme un code.
        """
        return self._content.found.frame.copy()

    def figure(self) -> "Figure":
        """Trace l'entonnoir des ICM, ou celui des taux bruts s'il n'y a pas d'âges."""
        from demolib.reports._writing._funnel import funnel_of

        return funnel_of(self._content.found)

    def map(self) -> "Figure":
        """Trace la carte des départements, ou celle dont ``geojson`` a donné les contours."""
        from demolib.reports._writing._map import map_of

        if not self._content.geography.shapes:
            raise ValueError("Ces lieux n'ont pas de contours : donnez-les par l'option geojson.")
        return map_of(self._content.found, self._content.geography)

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
        """Écrit le rapport (``.html``) ou le tableau des résultats (``.xlsx``, ``.csv``).

        Un fichier existant n'est remplacé qu'avec ``overwrite=True``, et jamais celui des données.
        Excel ôte aux codes d'un CSV leurs zéros initiaux : le format xlsx les garde.
        """
        file = check_destination(path, self._content.subject.sources, overwrite=overwrite)
        # Made first, so that a failure leaves an older file whole.
        document = WRITERS[file.suffix.lower()](self._content)
        with _if_closed(path):
            file.write_bytes(document)
        return file

    def _paragraphs(self) -> list[str]:
        return [self.subject, *self.reading, *(f"Note\u00a0: {note}" for note in self.notes)]

    def __repr__(self) -> str:
        return "\n".join(self._paragraphs())

    def _repr_html_(self) -> str:
        blocks = "".join(f"<p>{escape(text)}</p>" for text in self._paragraphs())
        return f'<div class="demo-result {NO_MATH}">{blocks}</div>'


def check_destination(
    path: str | os.PathLike[str], sources: Sequence[Path], *, overwrite: bool
) -> Path:
    """Refuse un format inconnu, un dossier absent, ou un fichier à ne pas remplacer."""
    file = Path(path).expanduser()
    if file.suffix.lower() not in WRITERS:
        raise ValueError(f"« {path} » doit finir par {', '.join(WRITERS)}.")
    if not file.parent.is_dir():
        raise ValueError(f"Le dossier de « {path} » n'existe pas : créez-le d'abord.")
    if file.exists():
        if any(source.exists() and file.samefile(source) for source in sources):
            raise ValueError(f"« {path} » est le fichier des données : choisissez un autre nom.")
        if not overwrite:
            raise ValueError(
                f"« {path} » existe déjà : changez de nom, ou ajoutez l'option overwrite."
            )
        with _if_closed(path):
            file.open("r+b").close()
    return file


@contextmanager
def _if_closed(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except PermissionError as error:
        cause = "Ce fichier est protégé, ou ouvert dans un autre programme : fermez-le"
        raise PermissionError(error.errno, cause, str(path)) from None

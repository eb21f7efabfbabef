"""Le tableau 2 × 2 étiqueté, et les transformations de Yule."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from demolib.french import number
from demolib.french.internal import TextTable
from demolib.methods.inputs import (
    UNNAMED,
    Cells,
    Contrast,
    Floats,
    as_floats,
    fitted_cells,
    read_one_table,
    refuse,
)

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, init=False, repr=False)
class TwoByTwo:
    """Un tableau ``[[a, b], [c, d]]`` : les groupes en lignes, l'événement en première colonne.

    Il s'affiche avec ses marges, et toute fonction qui attend un ``table`` l'accepte. Il est
    immuable : ses méthodes rendent un nouveau tableau. Deux tableaux aux mêmes étiquettes
    s'additionnent. Un DataFrame fournit ses propres étiquettes, parmi lesquelles ``event``,
    ``exposed`` et ``totals`` désignent des lignes et des colonnes. Un côté dont on ne dit rien
    garde son ordre.

    >>> twins = TwoByTwo([[10, 3], [2, 15]], rows=("Vrais", "Faux"), columns=("Oui", "Non"))
    >>> twins.cells, twins.row_totals, twins.column_totals, twins.total
    ((10, 3, 2, 15), (13, 17), (12, 18), 30)
    >>> twins.expected().cells
    (5.2, 7.8, 6.8, 10.2)
    """

    cells: tuple[float, float, float, float]
    rows: tuple[str, str]
    columns: tuple[str, str]
    title: str

    def __init__(
        self,
        table: ArrayLike,
        *,
        rows: Sequence[str] | None = None,
        columns: Sequence[str] | None = None,
        title: str | None = None,
        event: Any = None,
        exposed: Any = None,
        totals: Any = None,
    ) -> None:
        contrast = Contrast(event, exposed, totals)
        # Shown as it was given: the methods then say if it looks backwards.
        if rows is None and columns is None:
            cells = read_one_table(table, contrast, whole=False, turn=False).warned()
        else:
            cells = _relabelled(table, rows, columns, contrast)
        values, own = map(float, cells.each), cells.labels or UNNAMED
        if title is None and isinstance(table, TwoByTwo):
            title = table.title
        # Python integers keep products exact, and suit comb and SymPy.
        vars(self).update(
            cells=tuple(int(x) if x.is_integer() else x for x in values),
            rows=own[0],
            columns=own[1],
            title=str(title or ""),
        )

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        return np.array(self.cells, dtype=dtype or float).reshape(2, 2)

    @property
    def total(self) -> float:
        """L'effectif N."""
        return sum(self.cells)

    @property
    def row_totals(self) -> tuple[float, float]:
        """a + b et c + d."""
        a, b, c, d = self.cells
        return a + b, c + d

    @property
    def column_totals(self) -> tuple[float, float]:
        """a + c et b + d."""
        a, b, c, d = self.cells
        return a + c, b + d

    def swap_rows(self) -> "TwoByTwo":
        """Échange les deux groupes."""
        flipped = np.asarray(self)[::-1]
        return TwoByTwo(flipped, rows=self.rows[::-1], columns=self.columns, title=self.title)

    def swap_columns(self) -> "TwoByTwo":
        """Échange l'événement et son contraire."""
        return self.transpose().swap_rows().transpose()

    def transpose(self) -> "TwoByTwo":
        """Met les lignes en colonnes."""
        return TwoByTwo(np.asarray(self).T, rows=self.columns, columns=self.rows, title=self.title)

    def expected(self) -> "TwoByTwo":
        """Rend le tableau de mêmes marges où les deux caractères seraient indépendants."""
        # As floats, since a browser's integers would overflow from 46,341 people up.
        rows = np.array(self.row_totals, dtype=float)
        return self._holding(np.outer(rows, self.column_totals) / (self.total or 1))

    def scaled(self, *, rows: ArrayLike = (1, 1), columns: ArrayLike = (1, 1)) -> "TwoByTwo":
        """Multiplie chaque ligne et chaque colonne par son facteur, ce qui conserve ad/bc."""
        factors = np.outer(_factors("rows", rows, (2,)), _factors("columns", columns, (2,)))
        return self._holding(np.asarray(self) * factors)

    def with_total(self, total: float) -> "TwoByTwo":
        """Ramène le tableau à un effectif de ``total``, sans changer ses proportions."""
        if not self.total:
            raise ValueError("Le tableau est vide : on ne peut pas changer son effectif.")
        return self._holding(np.asarray(self) * _factors("total", total, ()) / self.total)

    def with_margins_of(self, reference: ArrayLike) -> "TwoByTwo":
        """Rend le tableau qui a les marges de ``reference``, et le même rapport ad/bc qu'ici.

        C'est la réduction de Yule (Faisant et al., § 2.2.5). Avec une case vide, aucun facteur n'y
        mène : on rend la limite dont les facteurs approchent.
        """
        own = _with_full_margins(self, "Ce tableau")
        margins = _with_full_margins(reference, "reference")
        fitted = fitted_cells(margins, float(own.a * own.d), float(own.b * own.c))
        return self._holding(np.reshape(fitted.each, (2, 2)))

    def symmetric(self) -> "TwoByTwo":
        """Rend le tableau de même effectif et de même rapport ad/bc, aux quatre marges égales."""
        return self.with_margins_of(np.full((2, 2), self.total / 4))

    def to_frame(self) -> "pd.DataFrame":
        """Rend les quatre cases dans un DataFrame, sans les marges."""
        import pandas as pd

        return pd.DataFrame([self.cells[:2], self.cells[2:]], list(self.rows), list(self.columns))

    def __add__(self, other: object) -> "TwoByTwo":
        if not isinstance(other, TwoByTwo):
            return NotImplemented
        if (self.rows, self.columns) != (other.rows, other.columns):
            raise ValueError(
                "On n'additionne que des tableaux aux mêmes étiquettes, dans le même ordre : "
                f"{self.rows + self.columns} n'est pas {other.rows + other.columns}."
            )
        return TwoByTwo(np.add(self, other), rows=self.rows, columns=self.columns)

    def __radd__(self, other: object) -> "TwoByTwo":
        # sum() starts from 0.
        return self if isinstance(other, int) and other == 0 else NotImplemented

    def _holding(self, values: ArrayLike) -> "TwoByTwo":
        return TwoByTwo(values, rows=self.rows, columns=self.columns, title=self.title)

    def _text(self) -> TextTable:
        whole = all(isinstance(cell, int) for cell in self.cells)
        decimals = 0 if whole else 1 if self.total >= 1000 else 2 if self.total >= 10 else 4
        lines = (self.cells[:2], self.cells[2:], self.column_totals)
        return TextTable(
            (self.title or "Groupe", *self.columns, "Total"),
            tuple(
                (name, *(number(value, decimals) for value in (*line, sum(line))))
                for name, line in zip((*self.rows, "Total"), lines, strict=True)
            ),
        )

    def __repr__(self) -> str:
        return repr(self._text())

    def _repr_html_(self) -> str:
        return self._text()._repr_html_()


def _relabelled(table: ArrayLike, rows: Any, columns: Any, contrast: Contrast) -> Cells:
    """Pose les nouvelles étiquettes avant d'y chercher celles que cite ``contrast``."""
    cells = read_one_table(table, whole=False, turn=False).warned()
    own = cells.labels or UNNAMED
    labels = (
        _labels("rows", own[0] if rows is None else rows),
        _labels("columns", own[1] if columns is None else columns),
    )
    if all(option is None for option in contrast):
        return replace(cells, labels=labels)
    named = TwoByTwo(np.reshape(cells.each, (2, 2)), rows=labels[0], columns=labels[1])
    return read_one_table(named, contrast, whole=False)


def _labels(name: str, labels: Any) -> tuple[str, ...]:
    if isinstance(labels, str) or not hasattr(labels, "__len__") or len(labels) != 2:
        raise ValueError(f'{name} = {labels!r} : donnez deux étiquettes, comme ("Oui", "Non").')
    return tuple(map(str, labels))


def _factors(name: str, given: ArrayLike, shape: tuple[int, ...]) -> Floats:
    factors = as_floats(name, given)
    if factors.shape != shape:
        wanted = "deux facteurs, comme (1, 3)" if shape else "un seul nombre"
        raise ValueError(f"{name} = {given!r} : donnez {wanted}.")
    usable = (factors > 0) & np.isfinite(factors)
    refuse(name, factors, ~usable, "est impossible : donnez un nombre strictement positif")
    return factors


def _with_full_margins(table: ArrayLike, subject: str) -> Cells:
    cells = read_one_table(table, whole=False, name="reference").warned()
    if cells.has_empty_margin:
        raise ValueError(
            f"{subject} a une ligne ou une colonne vide : la réduction est impossible."
        )
    return cells

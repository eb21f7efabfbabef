"""La corrélation tétrachorique de Pearson, par l'intégrale de la loi normale à deux dimensions."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from demolib.methods._results import Interval
from demolib.methods.inputs import Cells, Contrast, as_floats, check_level, read_one_table, refuse
from demolib.methods.odds_ratio._two_by_two import TwoByTwo


def _threshold(above: float, below: float) -> float:
    # From the smaller share, which has kept all its digits.
    return float(special.ndtri(min(above, below) / (above + below))) * (-1 if above < below else 1)


def _density(angle: float, h: float, k: float) -> float:
    """La dérivée de P(X > h, Y > k) par rapport à l'angle, où r = −cos(angle)."""
    exponent = ((h + k) / math.sin(angle / 2)) ** 2 + ((h - k) / math.cos(angle / 2)) ** 2
    return math.exp(-exponent / 8) / (2 * math.pi)


def _smaller_diagonal_cell(angle: float, h: float, k: float) -> float:
    """Rend min(a, d)/N, qui est nul pour r = −1 : aucune soustraction ne lui ôte de chiffres."""
    from scipy.integrate import quad

    if angle == 0:
        return 0
    # Near 0 the density can rise within a sliver, which the logarithm spreads out.
    area = quad(
        lambda t: math.exp(t) * _density(math.exp(t), h, k),
        math.log(angle) - 40,
        math.log(angle),
        points=math.log(angle) - np.array([8, 2, 0.3]),
        epsabs=1e-30,
        epsrel=1e-10,
        limit=200,
    )
    return float(area[0])


def binormal_table(correlation: float, row_share: float, column_share: float) -> TwoByTwo:
    """Rend les probabilités des quatre cases quand on coupe en deux des variables binormales.

    ``row_share`` et ``column_share`` sont les parts de la première ligne et de la première colonne.

    >>> round(binormal_table(0.5, 0.5, 0.5).cells[0], 6)
    0.333333
    """
    rho = as_floats("correlation", correlation).reshape(())
    refuse("correlation", rho, ~(np.abs(rho) <= 1), "n'est pas entre −1 et 1")
    p, q = check_level(row_share, "row_share", 50), check_level(column_share, "column_share", 50)
    if rho > 0:
        mirrored = binormal_table(-float(rho), p, 1 - q)
        return TwoByTwo(np.asarray(mirrored)[:, ::-1])
    small = _smaller_diagonal_cell(math.acos(-rho), _threshold(p, 1 - p), _threshold(q, 1 - q))
    a, d = small + max(p + q - 1, 0), small + max(1 - p - q, 0)
    return TwoByTwo([[a, max(p - a, 0)], [max(q - a, 0), d]])


def tetrachoric(
    table: ArrayLike,
    *,
    confidence_level: float = 0.95,
    event: Any = None,
    exposed: Any = None,
    totals: Any = None,
) -> Interval:
    """La corrélation de deux variables binormales qui, coupées en deux, donneraient ce tableau.

    C'est la racine exacte de l'équation de Pearson (Faisant et al., § 3) ; pour la série tronquée,
    voir ``everitt_series``. L'intervalle est celui de la méthode delta, calculé sur artanh(r), et
    tient compte de l'incertitude des seuils. Il suppose le modèle binormal, que le tableau ne
    permet pas de vérifier. Une case vide donne ±1 et une marge vide NaN, avec l'intervalle (−1, 1).

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(tetrachoric([[1668, 131], [137, 64]]).estimate, 4)
    0.501
    """
    cells = read_one_table(table, Contrast(event, exposed, totals))
    return tetrachoric_of(cells, check_level(confidence_level))


def tetrachoric_of(cells: Cells, level: float = 0.95) -> Interval:
    """Comme ``tetrachoric``, pour des cases déjà lues, qui peuvent ne pas être entières."""
    estimate, low, high, notes = float(np.sign(cells.determinant)), -1.0, 1.0, list[str]()
    if cells.has_empty_margin:
        estimate = math.nan
        notes.append("Une ligne ou une colonne est vide : la corrélation n'est pas définie.")
    elif cells.has_empty_cell:
        notes.append("Une case est vide : l'estimation vaut ±1, et cette méthode ne borne rien.")
    else:
        sign, angle, error = _solved(cells)
        # artanh(−cos u) = ln tan(u/2), whose derivative is 1/sin u.
        margin = -special.ndtri((1 - level) / 2) * error / math.sin(angle)
        centre = sign * math.log(math.tan(angle / 2))
        estimate, low, high = (math.tanh(centre + side * margin) for side in (0, -1, 1))
        if min(cells.each) < 5:
            notes.append("Une case compte moins de 5 personnes : l'intervalle est approximatif.")
    return Interval(
        estimate=estimate,
        low=low,
        high=high,
        confidence_level=level,
        method="delta",
        notes=(*cells.remarks, *notes),
        _quantity=f"Corrélation tétrachorique{cells.comparison}",
        _method_label="méthode delta",
        _unit="",
    )


def _solved(cells: Cells) -> tuple[int, float, float]:
    """Rend le signe, puis l'angle et son erreur type, tels que r = −signe × cos(angle)."""
    from scipy.optimize import brentq

    a, b, c, d = (float(cell / cells.total) for cell in cells.each)
    sign = -1 if cells.determinant > 0 else 1
    if sign < 0:
        a, b, c, d = b, a, d, c
    if a > d:
        a, b, c, d = d, c, b, a
    h, k = _threshold(a + b, c + d), _threshold(a + c, b + d)
    angle = brentq(lambda u: _smaller_diagonal_cell(u, h, k) - a, 0, 2, xtol=1e-300, rtol=1e-12)
    # How much one more person in each cell moves the equation a = P(X > h, Y > k).
    by_row = special.ndtr((-h * math.cos(angle) - k) / math.sin(angle))
    by_column = special.ndtr((-k * math.cos(angle) - h) / math.sin(angle))
    effects, shares = np.array([1 - by_row - by_column, -by_row, -by_column, 0]), [a, b, c, d]
    variance = np.dot(shares, (effects - np.dot(shares, effects)) ** 2) / cells.total
    return sign, angle, math.sqrt(variance) / _density(angle, h, k)

"""Les indices d'association de Yule (Faisant et al., § 2.2 et annexe).

Tous acceptent des cases non entières, et rendent NaN là où ils ne sont pas définis.
"""

from typing import Any, NamedTuple

import numpy as np

from demolib.methods.inputs import Cells, Contrast, Floats, Tables, divide, read_tables

# A number for one table, an array for a pile of them, a dict for tables by name.
Index = Any


class YuleProportions(NamedTuple):
    """Les proportions d'un tableau : p1 et p2 dans les colonnes, p3 et p4 dans les lignes."""

    p1: Index
    p2: Index
    p3: Index
    p4: Index


def _shaped(values: Floats, cells: Cells) -> Index:
    if cells.index is not None:
        return dict(zip(cells.index, values.tolist(), strict=True))
    return values if np.ndim(values) else float(values)


def yule_proportions(
    table: Tables, *, event: Any = None, exposed: Any = None, totals: Any = None
) -> YuleProportions:
    """Rend p1 = a/(a + c), p2 = b/(b + d), p3 = a/(a + b) et p4 = c/(c + d).

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> yule_proportions([[30, 10], [20, 40]])
    YuleProportions(p1=0.6, p2=0.2, p3=0.75, p4=0.3333333333333333)
    """
    cells = read_tables(table, Contrast(event, exposed, totals), whole=False).warned()
    a, b, c, d = cells.each
    pairs = (a, c), (b, d), (a, b), (c, d)
    return YuleProportions(*(_shaped(divide(x, x + y), cells) for x, y in pairs))


def yule_delta(
    table: Tables, *, event: Any = None, exposed: Any = None, totals: Any = None
) -> Index:
    """Rend δ = (ad − bc)/N : ce que la case a compte de plus que sous l'indépendance.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> yule_delta([[3, 1], [1, 3]])
    1.0
    """
    cells = read_tables(table, Contrast(event, exposed, totals), whole=False).warned()
    return _shaped(divide(cells.determinant, cells.total), cells)


def yule_delta_bounds(
    table: Tables, *, event: Any = None, exposed: Any = None, totals: Any = None
) -> tuple[Index, Index]:
    """Rend la plus petite et la plus grande valeur de δ que permettent les marges du tableau.

    δ s'arrête dès qu'une case se vide : −min(a₀, d₀) ≤ δ ≤ min(b₀, c₀), où a₀, b₀, c₀ et d₀ sont
    les effectifs attendus sous l'indépendance.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> [round(bound, 1) for bound in yule_delta_bounds([[3951, 200], [278, 274]])]
    [-55.6, 418.4]
    """
    cells = read_tables(table, Contrast(event, exposed, totals), whole=False).warned()
    a, b, c, d = cells.each
    low = -np.minimum((a + b) * (a + c), (c + d) * (b + d))
    high = np.minimum((a + b) * (b + d), (c + d) * (a + c))
    return _shaped(divide(low, cells.total), cells), _shaped(divide(high, cells.total), cells)


def cross_ratio(
    table: Tables, *, event: Any = None, exposed: Any = None, totals: Any = None
) -> Index:
    """Rend ad/bc, l'odds ratio sans son intervalle : le tableau peut être fait de pourcentages.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> cross_ratio([[90, 10], [45, 55]])
    11.0
    """
    cells = read_tables(table, Contrast(event, exposed, totals), whole=False).warned()
    return _shaped(divide(cells.a * cells.d, cells.b * cells.c), cells)


def yule_kappa(
    table: Tables, *, event: Any = None, exposed: Any = None, totals: Any = None
) -> Index:
    """Rend κ = bc/ad, l'inverse de l'odds ratio.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> yule_kappa([[10, 3], [2, 15]])
    0.04
    """
    cells = read_tables(table, Contrast(event, exposed, totals), whole=False).warned()
    return _shaped(divide(cells.b * cells.c, cells.a * cells.d), cells)


def yule_q(table: Tables, *, event: Any = None, exposed: Any = None, totals: Any = None) -> Index:
    """Rend le coefficient d'association Q = (ad − bc)/(ad + bc), entre −1 et 1.

    ``table`` est ``[[a, b], [c, d]]`` ; une pile de tableaux donne un tableau NumPy, et un
    dictionnaire de tableaux, un dictionnaire. Une marge vide donne NaN.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(yule_q([[3951, 200], [278, 274]]), 3)
    0.902
    """
    cells = read_tables(table, Contrast(event, exposed, totals), whole=False).warned()
    return _shaped(divide(cells.determinant, cells.a * cells.d + cells.b * cells.c), cells)


def yule_y(table: Tables, *, event: Any = None, exposed: Any = None, totals: Any = None) -> Index:
    """Rend le coefficient de colligation ω, ou Y : (√(ad) − √(bc))/(√(ad) + √(bc)).

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(yule_y([[1668, 131], [137, 64]]), 3)
    0.418
    """
    cells = read_tables(table, Contrast(event, exposed, totals), whole=False).warned()
    ad, bc = np.sqrt(cells.a * cells.d), np.sqrt(cells.b * cells.c)
    return _shaped(divide(ad - bc, ad + bc), cells)


def phi(table: Tables, *, event: Any = None, exposed: Any = None, totals: Any = None) -> Index:
    """Rend φ, la corrélation des deux caractères codés 0 ou 1 : (ad − bc)/√(produit des marges).

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(phi([[1668, 131], [137, 64]]), 4)
    0.2489
    """
    cells = read_tables(table, Contrast(event, exposed, totals), whole=False).warned()
    return _shaped(divide(cells.determinant, np.sqrt(cells.margin_product)), cells)

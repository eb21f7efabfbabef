"""Intervalles de confiance de l'odds ratio et du risque relatif."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import special

from demolib.methods._results import Interval
from demolib.methods.inputs import (
    ALTERNATIVES,
    Cells,
    Contrast,
    Flags,
    Floats,
    Tables,
    check_level,
    check_option,
    divide,
    note_if,
    read_tables,
)
from demolib.methods.odds_ratio._conditional import check_size, exact_limits
from demolib.methods.odds_ratio._independence import chi_squared
from demolib.methods.odds_ratio._logistic import fit_logistic


def _log_ratio(cells: Cells) -> Floats:
    # log1p keeps the digits of a ratio near 1, and would lose those of a ratio near 0.
    smaller = np.minimum(cells.a * cells.d, cells.b * cells.c)
    return np.asarray(np.sign(cells.determinant) * np.log1p(np.abs(cells.determinant) / smaller))


def _woolf(cells: Cells) -> tuple[Floats, Floats]:
    return _log_ratio(cells), np.sqrt(np.sum(1 / np.array(cells.each), axis=0))


def _miettinen(cells: Cells) -> tuple[Floats, Floats]:
    centre = _log_ratio(cells)
    # At a ratio of 1 the formula is 0/0; its limit is Woolf's error.
    error = divide(np.abs(centre), np.sqrt(chi_squared(cells)))
    return centre, np.where(centre == 0, _woolf(cells)[1], error)


# Each gives the logarithm of the ratio and its standard error, for tables with no empty cell.
_APPROXIMATE: dict[str, Callable[[Cells], tuple[Floats, Floats]]] = {
    "woolf": _woolf,
    "miettinen": _miettinen,
    "logistic": fit_logistic,
}
_LABELS = {
    "woolf": "méthode de Woolf",
    "miettinen": "méthode de Miettinen",
    "logistic": "régression logistique",
    "exact": "méthode exacte",
}
_EMPTY_MARGIN = "Une ligne ou une colonne est vide : le rapport n'est pas défini"


def log_limits(centre: Floats, error: Floats, tail: float, blind: Flags) -> tuple[Floats, Floats]:
    """Rend exp(centre ± z × error), ou (0, ∞) là où la formule ne s'applique pas."""
    margin = -special.ndtri(tail) * np.where(blind, 0, error)
    low, high = np.exp(centre - margin), np.exp(centre + margin)
    return np.where(blind, 0, low), np.where(blind, np.inf, high)


def odds_ratio(
    table: Tables,
    *,
    method: str = "woolf",
    confidence_level: float = 0.95,
    alternative: str = "two-sided",
    event: Any = None,
    exposed: Any = None,
    totals: Any = None,
) -> Interval:
    """L'odds ratio ad/bc, et son intervalle de confiance (Faisant et al., § 4 et § 5.4).

    Paramètres
    ----------
    table : ``[[a, b], [c, d]]``, les groupes en lignes et l'événement en première colonne. Une pile
        ou un dictionnaire de tableaux donne une ligne par tableau.
    method : l'estimation reste ad/bc ; seul l'intervalle change.
        - ``"woolf"`` : exp(ln OR ± z √(1/a + 1/b + 1/c + 1/d)) ;
        - ``"miettinen"`` : OR à la puissance 1 ± z/√χ², trop étroit quand OR est loin de 1 ;
        - ``"logistic"`` ajuste une régression logistique, et retrouve l'intervalle de Woolf ;
        - ``"exact"`` garde les rapports que deux tests de Fisher unilatéraux ne rejettent pas. Il
          couvre au moins à 1 − α, et admet cent milliards de personnes.
    confidence_level : niveau de confiance 1 − α, strictement entre 0 et 1.
    alternative : ``"greater"`` ne donne que la borne inférieure, ``"less"`` que la supérieure.
    event, exposed : l'étiquette de la colonne de l'événement, et celle de la ligne du groupe
        exposé. Par défaut ce sont les premières ; mais un DataFrame qui commence par « non »,
        ``False`` ou 0, comme ceux de ``pandas.crosstab``, peut être retourné, avec une note.
    totals : les étiquettes qui sont des totaux, ou ``[]`` s'il n'y en a pas. À côté d'une seule
        ligne ou colonne, un total est remplacé par ce qu'il a de plus qu'elle.

    Une case vide n'est jamais remplacée par 0,5 : seule la méthode exacte donne alors une borne.

    >>> tobacco = odds_ratio([[688, 650], [21, 59]])
    >>> round(tobacco.estimate, 2), round(tobacco.low, 2), round(tobacco.high, 2)
    (2.97, 1.79, 4.95)
    >>> import pandas as pd
    >>> cohort = pd.DataFrame({"Vivant": [180, 70], "Décédé": [20, 30]}, ["Jamais", "Fumeur"])
    >>> round(odds_ratio(cohort, event="Décédé", exposed="Fumeur").estimate, 2)
    3.86
    """
    check_option("method", method, _LABELS)
    check_option("alternative", alternative, ALTERNATIVES)
    level = check_level(confidence_level)
    cells = read_tables(table, Contrast(event, exposed, totals))
    tail = (1 - level) / (2 if alternative == "two-sided" else 1)
    missing, notes = np.isnan(cells.a), cells.notes + note_if(cells.has_empty_margin, _EMPTY_MARGIN)
    if method == "exact":
        low, high = _exact(cells, tail)
    else:
        blind = cells.has_empty_cell
        usable = Cells(*(np.where(blind | missing, 1, cell) for cell in cells.each))
        low, high = log_limits(*_APPROXIMATE[method](usable), tail, blind)
        advice = "utilisez method='exact'"
        empty = blind & ~cells.has_empty_margin
        notes += note_if(empty, f"Une case est vide, et cette méthode ne borne rien : {advice}")
        few = (np.min(cells.each, axis=0) < 5) & ~blind
        notes += note_if(few, f"Une case compte moins de 5 personnes : pour une garantie, {advice}")
    return Interval(
        estimate=divide(cells.a * cells.d, cells.b * cells.c),
        low=np.where(missing, np.nan, 0 if alternative == "less" else low),
        high=np.where(missing, np.nan, np.inf if alternative == "greater" else high),
        confidence_level=level,
        method=method,
        alternative=alternative,
        notes=notes,
        _index=cells.index,
        _quantity=f"Odds ratio{cells.comparison}",
        _method_label=_LABELS[method],
        _unit="",
        _min_decimals=2,
    )


def _exact(cells: Cells, tail: float) -> tuple[Floats, Floats]:
    check_size(cells, "utilisez method='woolf'")
    low, high = np.full((2, *cells.a.shape, 1), np.nan)
    for row in np.ndindex(cells.a.shape):
        if not np.isnan(cells.a[row]):
            low[row], high[row] = exact_limits(Cells(*(x[row] for x in cells.each)), tail)
    return low[..., 0], high[..., 0]


def risk_ratio(
    table: Tables,
    *,
    confidence_level: float = 0.95,
    event: Any = None,
    exposed: Any = None,
    totals: Any = None,
) -> Interval:
    """Le risque relatif (a/(a + b))/(c/(c + d)), avec un intervalle calculé sur son logarithme.

    L'erreur type de ln RR est √(1/a − 1/(a + b) + 1/c − 1/(c + d)). Le tableau doit venir d'une
    cohorte ou d'une population entière : dans une étude cas-témoins, ce rapport n'a pas de sens.
    Sans événement dans un groupe, l'intervalle est (0, ∞).

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(risk_ratio([[274, 278], [200, 3951]]).estimate, 2)
    10.3
    """
    level = check_level(confidence_level)
    cells = read_tables(table, Contrast(event, exposed, totals))
    a, b, c, d = cells.each
    estimate = divide(divide(a, a + b), divide(c, c + d))
    blind = (a * c == 0) | (b + d == 0)
    error = np.sqrt(divide(b, a * (a + b)) + divide(d, c * (c + d)))
    low, high = log_limits(np.log(np.where(blind, 1, estimate)), error, (1 - level) / 2, blind)
    few = (np.min(cells.each, axis=0) < 5) & ~blind
    fragile = (
        "Une case compte moins de 5 personnes : l'intervalle peut être bien trop étroit. Préférez "
        "difference_interval, ou odds_ratio avec method='exact'"
    )
    controls = any("témoin" in label.casefold() for axis in cells.labels[1:] for label in axis)
    design = "Une étude cas-témoins ne donne pas de risque relatif : utilisez odds_ratio"
    note = (
        "Un groupe n'a aucun événement, ou tout le monde en a un : cette méthode ne borne rien. "
        "Utilisez difference_interval"
    )
    return Interval(
        estimate=estimate,
        low=low,
        high=high,
        confidence_level=level,
        method="log",
        notes=cells.notes
        + note_if(blind, note)
        + note_if(few, fragile)
        + note_if(controls, design),
        _index=cells.index,
        _quantity=f"Risque relatif{cells.comparison}",
        _method_label="méthode du logarithme",
        _unit="",
        _min_decimals=2,
    )

"""Plusieurs strates : leur odds ratio commun, son test, et celui de leur homogénéité."""

from typing import Any

import numpy as np
from scipy import special

from demolib.french.internal import counted, significant
from demolib.methods._results import HypothesisTest, Interval
from demolib.methods.inputs import (
    Cells,
    Contrast,
    Tables,
    check_level,
    divide,
    fitted_cells,
    note_if,
    notes_for,
    read_strata,
)
from demolib.methods.odds_ratio._independence import FEW_EXPECTED, underflow_note
from demolib.methods.odds_ratio._ratios import log_limits

# Below this mean size of a stratum, the Breslow–Day statistic is not a χ².
_LARGE_STRATUM = 20


def mantel_haenszel(
    tables: Tables,
    *,
    confidence_level: float = 0.95,
    event: Any = None,
    exposed: Any = None,
    totals: Any = None,
) -> Interval:
    """L'odds ratio commun à plusieurs strates : Σ(ad/N) / Σ(bc/N).

    ``tables`` est une liste ou un dictionnaire de tableaux, un par strate. S'ils ont des
    étiquettes, ils sont tous rangés comme le premier ; sinon, orientez-les de même.
    L'intervalle est celui de Robins, Breslow et Greenland, valable aussi pour de nombreuses petites
    strates. Une case vide ne gêne pas ; une strate à marge vide n'apporte rien, et une note le dit.
    Si les odds ratios des strates diffèrent, le résultat n'en est qu'une moyenne pondérée : une
    note le signale, quand le test de Breslow et Day rejette leur égalité à 5 %.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(mantel_haenszel([[[647, 622], [2, 27]], [[41, 28], [19, 32]]]).estimate, 2)
    4.52
    """
    level = check_level(confidence_level)
    cells = _informative(tables, Contrast(event, exposed, totals))
    notes = cells.remarks
    a, b, c, d = (cell / cells.total for cell in cells.each)
    r, s = a * d * cells.total, b * c * cells.total
    estimate, blind = divide(r.sum(), s.sum()), np.asarray(r.sum() * s.sum() == 0)
    weights = divide(r, r.sum()) + divide(s, s.sum())
    variance = np.sum(weights * (divide(a + d, r.sum()) + divide(b + c, s.sum()))) / 2
    centre = np.log(np.where(blind, 1, estimate))
    low, high = log_limits(centre, np.sqrt(variance), (1 - level) / 2, blind)
    notes += note_if(blind, "Tous les produits ad, ou tous les bc, sont nuls : rien n'est borné")
    if not blind and a.size > 1 and cells.total.mean() >= _LARGE_STRATUM:
        pvalue = _homogeneity(cells).pvalue
        notes += note_if(
            pvalue < 0.05,
            "Les odds ratios des strates diffèrent (test de Breslow et Day, p-valeur de "
            f"{significant(pvalue)}) : donnez-les aussi un par un",
        )
    return Interval(
        estimate=estimate,
        low=low,
        high=high,
        confidence_level=level,
        method="robins-breslow-greenland",
        notes=notes,
        _quantity=f"Odds ratio de Mantel-Haenszel{cells.comparison}",
        _method_label="méthode de Robins, Breslow et Greenland",
        _unit="",
        _min_decimals=2,
    )


def mantel_haenszel_test(
    tables: Tables, *, event: Any = None, exposed: Any = None, totals: Any = None
) -> HypothesisTest:
    """Teste l'absence d'association dans toutes les strates, sans correction de continuité.

    χ² = (Σa − ΣE)²/ΣV, à un degré de liberté. Dans chaque strate, E = (a + b)(a + c)/N est la case
    attendue, et V = (produit des quatre marges)/(N²(N − 1)) sa variance. ``tables`` se donne comme
    pour ``mantel_haenszel``. Le test vaut aussi pour de nombreuses petites strates, mais il ne voit
    pas des associations de sens opposés, qui se compensent : voir ``breslow_day_test``.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(mantel_haenszel_test([[[647, 622], [2, 27]], [[41, 28], [19, 32]]]).statistic, 1)
    24.9
    """
    cells = _informative(tables, Contrast(event, exposed, totals))
    gap = np.sum(cells.determinant / cells.total)
    variance = np.sum(cells.margin_product / (cells.total**2 * (cells.total - 1)))
    statistic = float(gap**2 / variance) if variance else 0.0
    pvalue = float(special.chdtrc(1, statistic))
    # How far the sum of the a's could fall, and rise, from what is expected.
    room = (
        np.sum(np.minimum(cells.a, cells.d)) - gap,
        np.sum(np.minimum(cells.b, cells.c)) + gap,
    )
    cautions = {
        "Aucune strate ne permet de comparaison": not variance,
        "Même réunies, les strates ont trop peu d'effectifs : la p-valeur n'est qu'approchée": (
            0 < min(room) < FEW_EXPECTED
        ),
    }
    return HypothesisTest(
        statistic=statistic,
        pvalue=pvalue,
        method="mantel-haenszel",
        alternative="two-sided",
        notes=cells.remarks + notes_for(cautions) + underflow_note(pvalue),
        _description=f"Test de Mantel et Haenszel{cells.comparison}, à 1 degré de liberté",
    )


def breslow_day_test(
    tables: Tables, *, event: Any = None, exposed: Any = None, totals: Any = None
) -> HypothesisTest:
    """Teste l'égalité des odds ratios des strates, sans la correction de Tarone.

    χ² = Σ(a − A)²(1/A + 1/B + 1/C + 1/D), où A, B, C et D sont les cases qu'aurait la strate, avec
    ses marges et l'odds ratio de ``mantel_haenszel``. Il a un degré de liberté de moins que de
    strates utilisables, et demande de grandes strates. Ce test est peu puissant : une grande
    p-valeur ne prouve pas que les odds ratios soient égaux.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(breslow_day_test([[[647, 622], [2, 27]], [[41, 28], [19, 32]]]).pvalue, 3)
    0.022
    """
    cells = _informative(tables, Contrast(event, exposed, totals))
    if cells.a.size < 2:
        raise ValueError(
            "tables doit contenir au moins deux strates sans valeur manquante ni marge vide : "
            "le test compare leurs odds ratios."
        )
    return _homogeneity(cells)


def _informative(tables: Tables, contrast: Contrast) -> Cells:
    """Lit les strates, et écarte avec une note celles qui ne disent rien d'un odds ratio."""
    cells = read_strata(tables, contrast)
    reasons = {
        "une valeur y manque": np.isnan(cells.a),
        "une ligne ou une colonne y est vide": cells.has_empty_margin,
    }
    notes = tuple(
        f"{counted(int(left.sum()), 'strate écartée', 'strates écartées')} : {reason}."
        for reason, left in reasons.items()
        if left.any()
    )
    return cells.kept(~np.logical_or(*reasons.values()), notes)


def _homogeneity(strata: Cells) -> HypothesisTest:
    a, b, c, d = strata.each
    ad, bc = float(np.sum(a * d / strata.total)), float(np.sum(b * c / strata.total))
    statistic, degrees, sparse = 0.0, a.size - 1, False
    if ad and bc:
        fitted = np.array(fitted_cells(strata, ad, bc).each)
        statistic = float(np.sum((a - fitted[0]) ** 2 * np.sum(1 / fitted, axis=0)))
        sparse = bool(np.mean(fitted < FEW_EXPECTED) > 0.2)
    pvalue = float(special.chdtrc(degrees, statistic))
    cautions = {
        "Tous les odds ratios sont nuls, ou tous infinis : rien ne les distingue": not (ad and bc),
        f"Plus d'une case sur cinq a un effectif attendu inférieur à {FEW_EXPECTED} : la p-valeur "
        "n'est qu'approchée": sparse,
    }
    return HypothesisTest(
        statistic=statistic,
        pvalue=pvalue,
        method="breslow-day",
        alternative="two-sided",
        notes=strata.remarks + notes_for(cautions) + underflow_note(pvalue),
        _description=f"Test de Breslow et Day{strata.comparison}, à "
        + counted(degrees, "degré de liberté", "degrés de liberté"),
    )

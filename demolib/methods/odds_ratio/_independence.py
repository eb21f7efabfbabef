"""Les tests d'indépendance d'un tableau 2 × 2, et la fonction R(ψ) de Fisher."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from demolib.french import number
from demolib.methods._results import HypothesisTest, Values
from demolib.methods.inputs import (
    ALTERNATIVES,
    Cells,
    Contrast,
    Floats,
    as_floats,
    check_option,
    divide,
    read_one_table,
    refuse,
)
from demolib.methods.odds_ratio._conditional import check_size, conditional_law, log_sum

_SIDES = {
    "two-sided": "bilatéral",
    "greater": "unilatéral, pour un excès dans le groupe 1",
    "less": "unilatéral, pour un déficit dans le groupe 1",
}
FEW_EXPECTED = 5


def chi_squared(cells: Cells) -> Floats:
    """Rend N(ad − bc)²/(produit des marges)."""
    return divide(cells.total * cells.determinant**2, cells.margin_product)


def _notes(cells: Cells, pvalue: float) -> tuple[str, ...]:
    if cells.has_empty_margin:
        return ("Une ligne ou une colonne est vide : il n'y a rien à comparer.",)
    return underflow_note(pvalue)


def underflow_note(pvalue: float) -> tuple[str, ...]:
    """Explique une p-valeur que la machine arrondit à zéro."""
    note = "La p-valeur n'est pas nulle, mais trop petite pour être écrite : sous 10⁻³⁰⁰."
    return (note,) * (pvalue == 0)


def chi2_test(
    table: ArrayLike, *, event: Any = None, exposed: Any = None, totals: Any = None
) -> HypothesisTest:
    """Test du χ² d'indépendance, sans correction de continuité (Faisant et al., § 5.4.1).

    χ² = N(ad − bc)²/((a + b)(c + d)(a + c)(b + d)), à un degré de liberté. Une note signale un
    effectif attendu inférieur à 5. Une marge vide donne une p-valeur de 1.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(chi2_test([[41, 28], [19, 32]]).statistic, 2)
    5.76
    """
    cells = read_one_table(table, Contrast(event, exposed, totals))
    statistic = 0.0 if cells.has_empty_margin else float(chi_squared(cells))
    pvalue = float(2 * special.ndtr(-np.sqrt(statistic)))
    a, b, c, d = cells.each
    smallest = float(divide(min(a + b, c + d) * min(a + c, b + d), cells.total))
    notes = cells.remarks + _notes(cells, pvalue)
    if 0 < smallest < FEW_EXPECTED:
        notes += (
            f"Un effectif attendu ne vaut que {number(float(f'{smallest:.3g}'))}, moins de "
            f"{FEW_EXPECTED} : préférez fisher_test.",
        )
    return HypothesisTest(
        statistic=statistic,
        pvalue=pvalue,
        method="chi2",
        alternative="two-sided",
        notes=notes,
        _description=f"Test du χ²{cells.comparison}, sans correction de continuité",
    )


def fisher_test(
    table: ArrayLike,
    *,
    alternative: str = "two-sided",
    event: Any = None,
    exposed: Any = None,
    totals: Any = None,
) -> HypothesisTest:
    """Test exact de Fisher, à marges fixées (Faisant et al., § 4) ; ``statistic`` est ad/bc.

    ``"greater"`` cherche un odds ratio supérieur à 1, et ``"less"`` l'inverse. Comme dans SciPy et
    R, le test bilatéral additionne les tableaux qui ne sont pas plus probables que l'observé : ce
    n'est pas le double d'un côté, et il peut donc contredire de peu l'intervalle exact. Une marge
    vide donne une p-valeur de 1. Le tableau peut compter cent milliards de personnes.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(fisher_test([[10, 3], [2, 15]], alternative="greater").pvalue * 6_653_325)
    3095
    """
    check_option("alternative", alternative, ALTERNATIVES)
    cells = read_one_table(table, Contrast(event, exposed, totals))
    check_size(cells, "utilisez chi2_test")
    pvalue = 1.0 if cells.has_empty_margin else _tail(cells, 1, alternative)
    return HypothesisTest(
        statistic=float(divide(cells.a * cells.d, cells.b * cells.c)),
        pvalue=pvalue,
        method="fisher",
        alternative=alternative,
        notes=cells.notes + _notes(cells, pvalue),
        _description=f"Test exact de Fisher sur l'odds ratio{cells.comparison}, "
        f"{_SIDES[alternative]}",
    )


def fisher_tail(
    table: ArrayLike, psi: ArrayLike, *, event: Any = None, exposed: Any = None, totals: Any = None
) -> Values:
    """La fonction R(ψ) de Fisher : la probabilité, à marges fixées, d'une case c aussi petite.

    Chez Fisher, ψ = p′q/(pq′) est la cote du *second* groupe sur celle du premier : c'est
    l'inverse de l'odds ratio. R(1) est la p-valeur de ``fisher_test(alternative="greater")``.
    ``psi`` peut être un tableau. Pour la formule exacte, voir ``demolib.symbolic``.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(fisher_tail([[10, 3], [2, 15]], 0.28496), 5)
    0.05
    """
    cells = read_one_table(table, Contrast(event, exposed, totals)).warned()
    ratios = as_floats("psi", psi)
    check_size(cells, "utilisez odds_ratio")
    refuse("psi", ratios, ratios < 0, "est négatif : un rapport de cotes vaut 0 ou plus")

    def at(ratio: float) -> float:
        if np.isnan(ratio):
            return np.nan
        if ratio == 0 or cells.a * cells.d == 0:
            return 1
        return 0 if np.isinf(ratio) else _tail(cells, ratio, "greater")

    tails = np.array([at(ratio) for ratio in ratios.flat], dtype=float).reshape(ratios.shape)
    return tails if tails.ndim else float(tails)


def _tail(cells: Cells, psi: float, alternative: str) -> float:
    shifts, law = conditional_law(cells, psi)
    if alternative != "two-sided":
        counted = shifts >= 0 if alternative == "greater" else shifts <= 0
    elif (observed := law[shifts == 0]).size:
        # Tables that are equally likely must tie, whatever the rounding.
        counted = law <= observed + 1e-11 * (1 - observed)
    else:
        return 0
    return 1 if counted.all() else min(float(np.exp(log_sum(law[counted]))), 1)

"""Les fonctions tétrachoriques, la table d'Everitt et sa méthode (Faisant et al., annexe)."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from numbers import Integral
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike
from scipy import special

from demolib.french import number
from demolib.french.internal import counted
from demolib.methods._results import Result
from demolib.methods.inputs import Contrast, Floats, as_floats, check_option, read_one_table, refuse
from demolib.methods.odds_ratio._tetrachoric import tetrachoric_of

if TYPE_CHECKING:
    import pandas as pd

MAX_ORDER = 100_000
# The printed table: one row per thousandth up to a half, with five decimals.
_ROWS, _DECIMALS = np.arange(1, 501) / 1000, 5
_READINGS = {
    "interpolated": "avec interpolation",
    "nearest": "sans interpolation",
    "computed": "fonctions calculées sans table",
}
_TOLERATED_GAP = 0.005


def tetrachoric_functions(share: ArrayLike, *, order: int = 6) -> Floats:
    """Rend τ(1), …, τ(n) pour la part ``share`` située au-dessus du seuil h ; n = ``order``.

    τ(1) est la densité normale en h, puis
    τ(n) = h τ(n − 1)/√n − (n − 2) τ(n − 2)/√(n(n − 1)). C'est la
    récurrence d'Everitt, où la division par √(n!) est faite à mesure : rien ne déborde. Pour
    plusieurs parts, l'ordre est le dernier axe.

    >>> tetrachoric_functions(0.098, order=3).round(5).tolist()
    [0.17292, 0.15811, 0.04744]
    """
    _check_order("order", order)
    shares = as_floats("share", share)
    problem = "n'est pas strictement entre 0 et 1 : écrivez 0.1 pour 10 %"
    refuse("share", shares, (shares <= 0) | (shares >= 1), problem)
    h = -special.ndtri(shares)
    taus = [np.zeros_like(h), np.exp(-(h**2) / 2) / math.sqrt(2 * math.pi)]
    for n in range(2, order + 1):
        taus.append(h * taus[-1] / math.sqrt(n) - (n - 2) * taus[-2] / math.sqrt(n * (n - 1)))
    return np.stack(taus[1:], axis=-1)


def _check_order(name: str, order: object) -> None:
    if (
        isinstance(order, bool)
        or not isinstance(order, Integral)
        or not 1 <= int(order) <= MAX_ORDER
    ):
        raise ValueError(f"{name} = {order!r} : donnez un entier de 1 à {number(MAX_ORDER)}.")


def everitt_table(*, order: int = 6) -> "pd.DataFrame":
    """Recalcule la table d'Everitt : τ₁ à τ₆ et h, à cinq décimales, de 0,001 à 0,500.

    >>> everitt_table().loc[0.101, ["tau6", "h"]].tolist()
    [0.01153, 1.27587]
    """
    import pandas as pd

    values = np.column_stack([tetrachoric_functions(_ROWS, order=order), -special.ndtri(_ROWS)])
    names = [*(f"tau{n}" for n in range(1, order + 1)), "h"]
    # Adding zero turns −0 into 0.
    return pd.DataFrame(values.round(_DECIMALS) + 0.0, pd.Index(_ROWS, name="share"), names)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class EverittSeries(Result):
    """La corrélation tétrachorique selon Everitt.

    Attributs
    ---------
    estimate : la racine de la série tronquée ; NaN si la méthode n'en trouve pas entre −1 et 1.
    coefficients, target : les coefficients de la série en r, et la part d/N qu'elle doit atteindre.
    steps : les valeurs successives de la méthode de Newton, à partir de 0.
    method, notes : comme pour un ``Interval``.
    """

    estimate: float
    coefficients: tuple[float, ...]
    target: float
    steps: tuple[float, ...]
    method: str
    _comparison: str

    _columns: ClassVar[Mapping[str, str]] = {"estimate": "Corrélation"}

    def _title(self) -> str:
        terms = counted(len(self.coefficients) - 1, "terme")
        return f"Série d'Everitt{self._comparison} à {terms} ({_READINGS[self.method]})"

    def _writers(self) -> Mapping[str, Callable[[float], str]]:
        return {"estimate": partial(number, decimals=4)}

    def _sentence(self) -> str:
        found = "pas de racine" if math.isnan(self.estimate) else f"r = {number(self.estimate, 4)}"
        return f"{self._title()} : {found}."


def everitt_series(
    table: ArrayLike,
    *,
    terms: int = 6,
    method: str = "interpolated",
    event: Any = None,
    exposed: Any = None,
    totals: Any = None,
) -> EverittSeries:
    """Résout d/N = (b + d)(c + d)/N² + Σ τ(n) τ′(n) rⁿ, sur ``terms`` termes, par Newton-Raphson.

    ``method`` dit d'où viennent les τ : ``"interpolated"`` interpole entre deux lignes de la table,
    ``"nearest"`` arrondit chaque marge à la ligne la plus proche, ``"computed"`` se passe de table.
    Une note signale un écart de plus de 0,005 à la valeur exacte, que donne ``tetrachoric``.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> round(everitt_series([[1668, 131], [137, 64]], method="nearest").estimate, 3)
    0.498
    """
    check_option("method", method, _READINGS)
    _check_order("terms", terms)
    cells = read_one_table(table, Contrast(event, exposed, totals), whole=False)
    if cells.has_empty_margin:
        raise ValueError(
            "table a une ligne ou une colonne vide : il n'y a pas de seuil à chercher."
        )
    _, b, c, d = (float(cell / cells.total) for cell in cells.each)
    first, second = (_looked_up(share, terms, method) for share in (b + d, c + d))
    coefficients = first * second
    # Everitt turns the table until both margins are at most a half, then rounds them. Turned
    # back, d is its margin minus a cell that was not rounded.
    target = d + sum(
        own[0] - share for own, share, other in ((first, b + d, c + d), (second, c + d, b + d))
        if other > 0.5
    )  # fmt: skip
    estimate, steps = newton(Polynomial(coefficients) - target)
    exact = tetrachoric_of(cells).estimate
    notes = cells.remarks
    if not abs(estimate - exact) <= _TOLERATED_GAP:
        notes += (f"Cette approximation ne suffit pas : la valeur exacte est {number(exact, 4)}.",)
    return EverittSeries(
        estimate=estimate,
        coefficients=tuple(coefficients.tolist()),
        target=float(target),
        steps=steps,
        method=method,
        notes=notes,
        _comparison=cells.comparison,
    )


def _looked_up(share: float, terms: int, method: str) -> Floats:
    """Rend la part retenue, suivie de ses fonctions tétrachoriques."""
    if method == "computed":
        return np.append(share, tetrachoric_functions(share, order=terms))
    if share > 0.5:
        mirrored = _looked_up(1 - share, terms, method)
        return np.append(1 - mirrored[0], mirrored[1:] * (-1.0) ** np.arange(terms))
    # Rounded first, so that 0,0975 is halfway between two rows, and goes up as in Everitt.
    position = round(1000 * share, 9)
    if position < 1:
        raise ValueError(
            f"table a une marge de {number(float(f'{share:.2g}'))}, et la table d'Everitt commence "
            "à 0,001 : utilisez method='computed'."
        )
    if method == "nearest":
        position = math.floor(position + 0.5)
    neighbours = _ROWS[[math.floor(position) - 1, math.ceil(position) - 1]]
    lower, upper = tetrachoric_functions(neighbours, order=terms).round(_DECIMALS)
    return np.append(position / 1000, lower + position % 1 * (upper - lower))


def newton(equation: Polynomial) -> tuple[float, tuple[float, ...]]:
    slope, steps = equation.deriv(), [0.0]
    for _ in range(100):
        if (rate := slope(steps[-1])) <= 0:
            break
        # A step past ±1 is cut short: the series diverges there.
        steps.append(float(np.clip(steps[-1] - equation(steps[-1]) / rate, -1, 1)))
        if abs(steps[-1] - steps[-2]) < 1e-12:
            if abs(equation(steps[-1])) < 1e-11 * rate:
                return steps[-1], tuple(steps[:-1])
            break
    return math.nan, tuple(steps)

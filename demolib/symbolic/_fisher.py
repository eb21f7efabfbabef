"""La fonction R(ψ) de Fisher, tirée des deux lois binomiales (Faisant et al., § 4)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, ClassVar

import sympy
from numpy.typing import ArrayLike

from demolib.french import number
from demolib.french.internal import counted
from demolib.methods.inputs import Contrast, read_one_table

MAX_TERMS = 2000
# A short polynomial can still have binomial coefficients too long to compute.
MAX_COUNTED = 20_000
_LONGEST_SHOWN = 10**15

_p, _q, _p2, _q2, _psi = sympy.symbols("p q p' q' psi", positive=True)


@dataclass(frozen=True, repr=False, eq=False)
class FisherDerivation:
    """Les étapes du calcul de R(ψ) = A(ψ)/B(ψ).

    Attributs
    ---------
    joint : pour chaque valeur possible de la case c, la probabilité du tableau, en p, q, p′, q′.
    common_factor : ce que toutes ces probabilités ont en commun, une fois p′ remplacé par ψpq′/q.
    numerator, denominator : A et B, ce qu'il reste de leurs sommes après division par ce facteur.
    coefficients : ceux de B, du degré 0 au plus haut.
    psi : le symbole ψ.
    """

    joint: Mapping[int, Any]
    common_factor: Any
    numerator: Any
    denominator: Any
    coefficients: tuple[int, ...]

    psi: ClassVar[Any] = _psi

    @property
    def expression(self) -> Any:
        """R(ψ), comme expression SymPy."""
        return self.numerator / self.denominator

    def at(self, psi: Any) -> Any:
        """Rend R(ψ) : une fraction exacte si ψ est un entier ou une fraction de SymPy."""
        return self.expression.subs(_psi, psi)

    def __repr__(self) -> str:
        kept = len(sympy.Add.make_args(self.numerator))
        if len(self.coefficients) > 20 or max(self.coefficients) >= _LONGEST_SHOWN:
            return (
                f"R(ψ) = A(ψ)/B(ψ), où B compte {counted(len(self.coefficients), 'terme')}, "
                f"dont {number(kept)} pour A : voir coefficients."
            )
        terms = [_term(value, degree) for degree, value in enumerate(self.coefficients)]
        return f"R(ψ) = A(ψ)/B(ψ)\nA(ψ) = {' + '.join(terms[:kept])}\nB(ψ) = {' + '.join(terms)}"

    def _repr_html_(self) -> str:
        lines = "".join(f"<p>{line}</p>" for line in repr(self).splitlines())
        return f'<div class="demo-result">{lines}</div>'


def _term(coefficient: int, degree: int) -> str:
    power = str(degree).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")) if degree > 1 else ""
    factor = "" if coefficient == 1 and degree else number(coefficient)
    return f"{factor}{'ψ' * (degree > 0)}{power}"


def derive_fisher_tail(
    table: ArrayLike, *, event: Any = None, exposed: Any = None, totals: Any = None
) -> FisherDerivation:
    """Établit R(ψ), la probabilité d'une case c aussi petite quand les marges sont fixées.

    Les deux lignes suivent des lois binomiales de risques p et p′, avec q = 1 − p et q′ = 1 − p′.
    En posant ψ = p′q/(pq′), les risques disparaissent du rapport. Les marges peuvent permettre
    2 000 tableaux ; au-delà, ``demolib.fisher_tail`` calcule la même fonction numériquement.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> twins = derive_fisher_tail([[10, 3], [2, 15]])
    >>> twins.numerator, twins.at(1) == sympy.Rational(3095, 6_653_325)
    (2992*psi**2 + 102*psi + 1, True)
    """
    cells = read_one_table(table, Contrast(event, exposed, totals)).warned()
    a, b, c, d = map(int, cells.each)
    shifts = range(-min(b, c), min(a, d) + 1)
    # len() stops at two billion in a browser.
    if (terms := shifts.stop - shifts.start) > MAX_TERMS:
        raise ValueError(
            f"table donnerait un polynôme de {number(terms)} termes, et le calcul formel en "
            f"admet {number(MAX_TERMS)} : utilisez demolib.fisher_tail."
        )
    if min(a, b) + min(c, d) > MAX_COUNTED:
        raise ValueError(
            "table donnerait des coefficients de dizaines de milliers de chiffres : "
            "utilisez demolib.fisher_tail."
        )
    joint = {
        c + j: _binomial(a - j, b + j, _p, _q) * _binomial(c + j, d - j, _p2, _q2) for j in shifts
    }
    in_psi = [term.subs(_p2, _psi * _p * _q2 / _q) for term in joint.values()]
    splits = [term.as_coeff_Mul() for term in in_psi]
    divisor = math.gcd(*(int(integer) for integer, _ in splits))
    common_factor = divisor * splits[0][1]
    # Nothing is assumed to cancel: a p left in a quotient would show in the result.
    reduced = [term / common_factor for term in in_psi]
    return FisherDerivation(
        joint=MappingProxyType(joint),
        common_factor=common_factor,
        numerator=sympy.Add(*reduced[: min(b, c) + 1]),
        denominator=sympy.Add(*reduced),
        coefficients=tuple(int(term.subs(_psi, 1)) for term in reduced),
    )


def _binomial(events: int, others: int, p: Any, q: Any) -> Any:
    return math.comb(events + others, events) * p**events * q**others

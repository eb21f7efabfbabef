"""Probabilité des résultats au moins aussi extrêmes qu'une observation, pour deux binomiales.

Le score croît avec x1 et décroît avec x2. Les résultats extrêmes sont donc, pour chaque x1, les
x2 qui ne dépassent pas une frontière, et leur probabilité est une somme simple :

    Σ P(X1 = x1) × P(X2 ≤ frontière[x1]).

Aucun tableau n1 × n2 n'est construit, et chaque loi n'est calculée que là où elle pèse.
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy import special

from demolib.methods._inputs import Floats
from demolib.methods._score import score

Frontier = NDArray[np.int64]

# Equal scores can differ by a rounding error, and a tie counts as extreme.
_TIE = 1e-8
_VALUES_AT_ONCE = 200_000
_PEAKS_REFINED = 8
# Two points per standard deviation see at least 97 % of a peak's height.
_GRID_SHORTFALL = 0.95


class _Binomial:
    """Une loi binomiale d'effectif fixé, calculée autour de sa moyenne pour plusieurs risques."""

    def __init__(self, n: int, deviations: float) -> None:
        self.n, self._deviations = n, deviations
        log_factorial = special.gammaln(np.arange(1, n + 2))
        self._log_choices = log_factorial[-1] - log_factorial - log_factorial[::-1]

    def width(self, variance: float) -> int:
        # By Bernstein's inequality, what lies beyond weighs under exp(−deviations²/2).
        reach = self._deviations * math.sqrt(self.n * variance) + self._deviations**2 / 3
        return min(2 * math.ceil(reach) + 1, self.n + 1)

    def law(self, theta: Floats) -> tuple[NDArray[np.int64], Floats]:
        """Rend des décomptes consécutifs et leurs probabilités, une ligne par risque."""
        theta = theta[:, None]
        width = self.width(float(np.max(theta * (1 - theta))))
        first = np.clip(np.round(self.n * theta).astype(int) - width // 2, 0, self.n + 1 - width)
        counts = first + np.arange(width)
        # A finite stand-in for log 0 keeps 0 × log 0 at zero.
        with np.errstate(divide="ignore"):
            log_dead, log_alive = np.maximum([np.log(theta), np.log1p(-theta)], -1e4)
        exponent = self._log_choices[counts] + counts * log_dead + (self.n - counts) * log_alive
        return counts, np.exp(exponent)


class ExtremeTables:
    """Les résultats dont le score atteint celui de x1/n1 contre x2/n2."""

    def __init__(self, x1: int, n1: int, x2: int, n2: int, deviations: float) -> None:
        """``deviations`` : combien d'écarts types de chaque loi il faut garder."""
        self._observed = x1, n1, x2, n2
        self._first, self._second = _Binomial(n1, deviations), _Binomial(n2, deviations)

    def frontier(self, delta: float = 0) -> Frontier:
        """Pour chaque x1, le plus grand x2 dont le score atteint l'observé , ou −1."""
        _, n1, _, n2 = self._observed
        observed = float(score(*self._observed, delta))
        threshold = observed - _TIE * max(1, abs(observed))
        x1 = np.arange(n1 + 1)
        inside, outside = np.full(n1 + 1, -1), np.full(n1 + 1, n2 + 1)
        for _ in range((n2 + 1).bit_length()):
            middle = (inside + outside + 1) // 2
            extreme = (middle < outside) & (
                score(x1, n1, middle.clip(0, n2), n2, delta) >= threshold
            )
            inside, outside = np.where(extreme, middle, inside), np.where(extreme, outside, middle)
        return inside

    def probability(self, frontier: Frontier, theta2: Floats, delta: float = 0) -> Floats:
        """Probabilité d'un résultat extrême, pour chaque θ2, avec θ1 = θ2 + delta."""
        widest = self._first.width(0.25) + self._second.width(0.25)
        batches = np.array_split(
            theta2, min(theta2.size, 1 + theta2.size * widest // _VALUES_AT_ONCE)
        )
        return np.concatenate([self._probability(frontier, batch, delta) for batch in batches])

    def _probability(self, frontier: Frontier, theta2: Floats, delta: float) -> Floats:
        x1, law1 = self._first.law(np.clip(theta2 + delta, 0, 1))
        x2, law2 = self._second.law(theta2)
        position = frontier[x1] - x2[:, :1]
        at_most = np.take_along_axis(law2.cumsum(axis=1), position.clip(0, x2.shape[1] - 1), axis=1)
        return np.asarray(np.sum(law1 * at_most, axis=1, where=position >= 0))

    def supremum(
        self,
        frontier: Frontier,
        bounds: tuple[float, float],
        delta: float = 0,
        compared_with: float | None = None,
    ) -> float:
        """Le maximum de ``probability`` pour θ2 entre ``bounds``.

        Avec ``compared_with``, on n'affine que si la comparaison à cette valeur en dépend.
        """
        low, high = bounds

        def at(angles: Floats) -> Floats:
            theta2 = low + (high - low) * np.sin(angles.ravel()) ** 2
            return self.probability(frontier, theta2, delta).reshape(angles.shape)

        # On the arcsine scale a count's standard deviation is the same everywhere, so a peak near
        # 0 or 1 is as wide as any other.
        size = (self._first.n + self._second.n) * (math.asin(high**0.5) - math.asin(low**0.5)) ** 2
        angles, step = np.linspace(0, np.pi / 2, 33 + int(4 * math.sqrt(2 * size)), retstep=True)
        heights = at(angles)
        best = float(heights.max())
        if (
            compared_with is not None
            and not _GRID_SHORTFALL * compared_with < best <= compared_with
        ):
            return best
        padded = np.pad(heights, 1)
        is_peak = (heights >= np.maximum(padded[:-2], padded[2:])) & (
            heights >= _GRID_SHORTFALL * best
        )
        peaks = angles[is_peak][np.argsort(heights[is_peak])[-_PEAKS_REFINED:]]
        for _ in range(5):
            step /= 4
            around = np.clip(peaks[:, None] + step * np.arange(-3, 4), 0, np.pi / 2)
            heights = at(around)
            peaks = around[np.arange(peaks.size), heights.argmax(axis=1)]
        return min(float(heights.max()), 1)

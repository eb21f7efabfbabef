"""Les chiffres d'Ars, Dal et Poulain."""

from typing import Any

from scipy import optimize

from demolib import difference_interval, proportion_interval, unconditional_test
from demolib._published._row import Row

_METHODS = {
    "Clopper-Pearson": "exact",
    "continuity-corrected": "wald-cc",
    "Wald": "wald",
    "Poisson": "poisson",
    "arcsine": "arcsine",
}


def recompute(row: Row) -> Any:
    name, given = row.name, row.given
    if "x1" in given:
        counts = int(given["x1"]), int(given["n1"]), int(given["x2"]), int(given["n2"])
        if "p-value" in name:
            return unconditional_test(*counts, alternative="less").pvalue
        gap = difference_interval(*counts, method="hauck-anderson")
        return gap.low if "lower" in name else gap.high
    n = given["n"]
    if "is negative" in name:
        # The Wald limit is p - k√(p(1 - p)); the library gives k, and the root follows.
        k = 1 - 2 * proportion_interval(n / 2, n, method="wald").low
        return optimize.brentq(lambda p: p - k * (p * (1 - p)) ** 0.5, 1e-6, 0.9)
    if "mean population" in name:
        return proportion_interval(given["x"], n).estimate
    method = next(method for words, method in _METHODS.items() if words in name)
    interval = proportion_interval(given["x"], n, method=method)
    limit = interval.low if "lower" in name else interval.high
    return limit * n if "in deaths" in name else limit

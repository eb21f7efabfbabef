"""The right answer to every question, worked out without demolib.

A student's worksheet cites these identifiers, so an entry is never removed and never changes
meaning. Numbers are per person.
"""

from math import comb, exp, factorial, sqrt

import sympy
from scipy.stats import binomtest, chi2
from statsmodels.stats.proportion import proportion_confint

n, z, alpha = sympy.symbols("n z alpha")


def binomial(counts, size, theta):
    return sum(comb(size, k) * theta**k * (1 - theta) ** (size - k) for k in counts)


def wilson_upper(x, size, quantile):
    a, b = 1 + quantile**2 / size, 2 * x / size + quantile**2 / size
    return (b + sqrt(b**2 - 4 * a * (x / size) ** 2)) / (2 * a)


def wald_covers(x, size, theta):
    low, high = proportion_confint(x, size)
    return low <= theta <= high


swain = binomtest(3, 675)

KEY = {
    "2.1/un-deces-de-plus": 4 / 675,
    "2.1/erreur-type": sqrt(0.012 * 0.988 / 2000),
    "2.1/fonction-erreur-relative": lambda size, p: sqrt(p * (1 - p) / size) / p,
    "2.1/taille-necessaire": 24_900,
    "2.1/classement-precision": ["quartier", "hameau", "ville"],
    "2.1/marge-ou-pas": "c",
    "2.1/palmares": "b",
    "2.2/aucun-deces": 0.998**248,
    "2.2/queue": 1 - binomial(range(4), 870, 0.002),
    "2.2/poisson-additive": sum(exp(-9) * 9**k / factorial(k) for k in range(6)),
    "2.2/ecart-type-avec-chocs": sqrt(2000 * 0.0099 + 2000 * 1999 * 0.001 * 0.0099),
    "2.2/loi-du-sondage": "c",
    "2.2/normale-ou-poisson": "a",
    "2.2/strates": "b",
    "2.3/queue-a-examiner": binomial(range(39), 1452, 0.0345),
    "2.3/intervalle-a-90": tuple(binomtest(38, 1452).proportion_ci(0.9)),
    "2.3/borne-sans-evenement": 1 - sympy.exp(sympy.log(alpha / 2) / n),
    "2.3/taux-annuel": tuple(chi2.ppf([0.025, 0.975], [76, 78]) / (2 * 8712)),
    "2.3/ecart-manque": binomial(range(6, 20), 200, 0.1),
    "2.3/sens-du-niveau": "d",
    "2.3/non-significatif": "b",
    "2.4/wald-a-90": proportion_confint(7, 1494, 0.1),
    "2.4/fonction-wilson": wilson_upper,
    "2.4/erreur-relative": swain.proportion_ci(method="wilson").low / swain.proportion_ci().low - 1,
    "2.4/seuil-negatif": 1 / (1 / n + 1 / z**2),
    "2.4/couverture-wald": binomial([x for x in range(31) if wald_covers(x, 30, 0.1)], 30, 0.1),
    "2.4/borne-ramenee-a-zero": "c",
    "2.4/methode-garantie": "a",
}

"""Les calculs du cours « Mesurer l'incertitude en démographie ».

Les méthodes statistiques s'importent d'ici. Le reste se charge à la demande :
``demolib.data`` (données), ``demolib.french`` (écriture des nombres), ``demolib.figures``,
``demolib.explorers``, ``demolib.symbolic`` (calcul formel) et ``demolib.checking`` (correction
des exercices).
"""

from demolib.methods._accuracy import IntervalGap, approximation_error, coverage
from demolib.methods._areas import (
    FunnelLimits,
    PairwiseComparisons,
    funnel_limits,
    holm,
    pairwise_comparisons,
)
from demolib.methods._association import (
    YuleProportions,
    cross_ratio,
    phi,
    yule_delta,
    yule_delta_bounds,
    yule_kappa,
    yule_proportions,
    yule_q,
    yule_y,
)
from demolib.methods._differences import difference_interval
from demolib.methods._everitt import (
    EverittSeries,
    everitt_series,
    everitt_table,
    tetrachoric_functions,
)
from demolib.methods._fertility import total_fertility_rate
from demolib.methods._independence import chi2_test, fisher_tail, fisher_test
from demolib.methods._life_table import LifeTable, life_expectancy, life_table
from demolib.methods._proportions import proportion_interval
from demolib.methods._rates import rate_interval
from demolib.methods._ratios import mantel_haenszel, odds_ratio, risk_ratio
from demolib.methods._results import HypothesisTest, Interval
from demolib.methods._tetrachoric import binormal_table, tetrachoric
from demolib.methods._two_by_two import TwoByTwo
from demolib.methods._unconditional import unconditional_profile, unconditional_test

__all__ = [
    "EverittSeries",
    "FunnelLimits",
    "HypothesisTest",
    "Interval",
    "IntervalGap",
    "LifeTable",
    "PairwiseComparisons",
    "TwoByTwo",
    "YuleProportions",
    "approximation_error",
    "binormal_table",
    "chi2_test",
    "coverage",
    "cross_ratio",
    "difference_interval",
    "everitt_series",
    "everitt_table",
    "fisher_tail",
    "fisher_test",
    "funnel_limits",
    "holm",
    "life_expectancy",
    "life_table",
    "mantel_haenszel",
    "odds_ratio",
    "pairwise_comparisons",
    "phi",
    "proportion_interval",
    "rate_interval",
    "risk_ratio",
    "tetrachoric",
    "tetrachoric_functions",
    "total_fertility_rate",
    "unconditional_profile",
    "unconditional_test",
    "yule_delta",
    "yule_delta_bounds",
    "yule_kappa",
    "yule_proportions",
    "yule_q",
    "yule_y",
]

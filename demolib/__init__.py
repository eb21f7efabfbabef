"""Les calculs du cours « Mesurer l'incertitude en démographie ».

Les méthodes statistiques s'importent d'ici. Le reste se charge à la demande :
``demolib.data`` (données), ``demolib.french`` (écriture des nombres), ``demolib.figures``,
``demolib.explorers`` et ``demolib.checking`` (correction des exercices).
"""

from demolib.methods._accuracy import IntervalGap, approximation_error, coverage
from demolib.methods._areas import (
    FunnelLimits,
    PairwiseComparisons,
    funnel_limits,
    holm,
    pairwise_comparisons,
)
from demolib.methods._differences import difference_interval
from demolib.methods._fertility import total_fertility_rate
from demolib.methods._life_table import LifeTable, life_expectancy, life_table
from demolib.methods._proportions import proportion_interval
from demolib.methods._rates import rate_interval
from demolib.methods._results import HypothesisTest, Interval
from demolib.methods._unconditional import unconditional_profile, unconditional_test

__all__ = [
    "FunnelLimits",
    "HypothesisTest",
    "Interval",
    "IntervalGap",
    "LifeTable",
    "PairwiseComparisons",
    "approximation_error",
    "coverage",
    "difference_interval",
    "funnel_limits",
    "holm",
    "life_expectancy",
    "life_table",
    "pairwise_comparisons",
    "proportion_interval",
    "rate_interval",
    "total_fertility_rate",
    "unconditional_profile",
    "unconditional_test",
]

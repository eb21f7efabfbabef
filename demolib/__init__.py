"""Les calculs du cours « Mesurer l'incertitude en démographie ».

Les méthodes statistiques s'importent d'ici. Le reste se charge à la demande :
``demolib.data`` (données), ``demolib.french`` (écriture des nombres), ``demolib.figures``,
``demolib.explorers`` et ``demolib.checking`` (correction des exercices).
"""

from demolib.methods._accuracy import IntervalGap, approximation_error, coverage
from demolib.methods._proportions import proportion_interval
from demolib.methods._rates import rate_interval
from demolib.methods._results import Interval

__all__ = [
    "Interval",
    "IntervalGap",
    "approximation_error",
    "coverage",
    "proportion_interval",
    "rate_interval",
]

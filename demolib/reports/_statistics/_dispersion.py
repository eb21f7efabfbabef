"""De combien les lieux diffèrent entre eux au-delà du hasard, et l'entonnoir qui en tient compte.

C'est le modèle additif de Spiegelhalter (2005), d'après le paquet R FunnelPlotR.
"""

from typing import NamedTuple

import numpy as np
from scipy import special

from demolib.methods.inputs import Floats

# The funnel, as a two-sided p-value.
OUTER = 0.002
FEWEST_AREAS = 10
_WINSORISED, _WELL_ABOVE, _BEYOND_DOUBT = 0.1, 1.5, 0.001


class Dispersion(NamedTuple):
    """``factor`` rapporte la variance à celle de Poisson ; ``spread`` est l'écart type τ ajouté.

    Il est nul quand la dispersion ne tient qu'à quelques lieux, ou ne dépasse pas nettement 1.
    """

    factor: float
    spread: float

    def limits(self, expected: Floats) -> tuple[Floats, Floats]:
        """Les rapports entre lesquels tiennent 99,8 % des lieux ordinaires."""
        margin = -special.ndtri(OUTER / 2) * np.sqrt(1 / expected + self.spread**2)
        return 1 - margin, 1 + margin


def dispersion_of(events: Floats, expected: Floats) -> Dispersion:
    """Mesure la dispersion de lieux dont les attendus sont tous positifs."""
    count, scores = len(events), (events - expected) / np.sqrt(expected)
    factor = float(np.sum(scores**2) / max(count - 1, 1))
    # Pulled in, the areas that we are looking for cannot widen the funnel enough to hide in it.
    tamed = float(
        np.sum(np.clip(scores, *np.quantile(scores, [_WINSORISED, 1 - _WINSORISED])) ** 2)
    )
    doubtful = special.chdtrc(count - 1, tamed) > _BEYOND_DOUBT
    if count < FEWEST_AREAS or tamed < _WELL_ABOVE * count or doubtful:
        return Dispersion(factor, 0)
    scale = expected.sum() - np.sum(expected**2) / expected.sum()
    return Dispersion(factor, float(np.sqrt((tamed - (count - 1)) / scale)))

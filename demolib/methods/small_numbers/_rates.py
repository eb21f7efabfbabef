"""Intervalle de confiance d'un taux : des événements rapportés à des personnes-années."""

import numpy as np
from numpy.typing import ArrayLike

from demolib.methods._results import Interval
from demolib.methods.inputs import Floats, check_level, check_option, note_if, read_exposures
from demolib.methods.small_numbers._quantiles import cube_root_quantile, gamma_quantile

_BYAR_MIN_EVENTS = 10
# A few events can outnumber the person-years of a very old or very small group.
_BEYOND_A_FLUKE = 10


def poisson_limits(x: Floats, tail: float) -> tuple[Floats, Floats]:
    """Bornes exactes de l'espérance d'une loi de Poisson, chaque queue valant ``tail``."""
    low = np.where(x == 0, 0.0, gamma_quantile(x, tail))
    return low, gamma_quantile(x + 1, tail, upper=True)


def _byar_limits(x: Floats, tail: float) -> tuple[Floats, Floats]:
    low = np.where(x == 0, 0.0, cube_root_quantile(np.maximum(x, 1), tail))
    return low, cube_root_quantile(x + 1, tail, upper=True)


_METHODS = {
    "exact": (poisson_limits, "méthode exacte de Poisson"),
    "byar": (_byar_limits, "approximation de Byar"),
}


def rate_interval(
    events: ArrayLike,
    person_years: ArrayLike,
    *,
    method: str = "exact",
    confidence_level: float = 0.95,
) -> Interval:
    """Intervalle de confiance d'un taux, le nombre d'événements suivant une loi de Poisson.

    Paramètres
    ----------
    events : nombre entier d'événements (10¹² au plus), ou liste, tableau ou Series de nombres.
    person_years : temps vécu par la population, par exemple son effectif moyen multiplié par
        le nombre d'années. Il peut être inférieur à ``events``.
    method : ``"exact"`` divise par ``person_years`` les bornes χ²(2x ; α/2)/2 et
        χ²(2x + 2 ; 1 − α/2)/2 ; ``"byar"`` approche ces quantiles par le cube d'une loi normale,
        ce qui suffit à partir d'une dizaine d'événements.
    confidence_level : niveau de confiance 1 − α, strictement entre 0 et 1.

    Le résultat est par personne et par an ; il s'affiche en ‰. Dans un tableau, une valeur
    manquante ou une population vide donne NaN pour sa ligne, avec une note.

    Source : Ars, Dal et Poulain, § 3.2.2 ; pour Byar, Breslow et Day (1987), d'après la
    documentation du paquet R PHEindicatormethods.

    >>> wierde = rate_interval(24, 443 * 6)
    >>> round(1000 * wierde.low, 1), round(1000 * wierde.high, 1)
    (5.8, 13.4)
    """
    check_option("method", method, _METHODS)
    level = check_level(confidence_level)
    counts = read_exposures(events, person_years)
    limits, label = _METHODS[method]
    low, high = limits(counts.events, (1 - level) / 2)
    too_few = (counts.events < _BYAR_MIN_EVENTS) & (method == "byar")
    advice = f"Moins de {_BYAR_MIN_EVENTS} événements : préférez method='exact'"
    too_high = (counts.events > counts.sizes) & (counts.events >= _BEYOND_A_FLUKE)
    doubt = (
        "Plus d'un événement par personne et par an : vérifiez que person_years n'est ni en "
        "milliers, ni interverti avec events"
    )
    return Interval(
        estimate=counts.events / counts.sizes,
        low=low / counts.sizes,
        high=high / counts.sizes,
        confidence_level=level,
        method=method,
        notes=counts.notes + note_if(too_few, advice) + note_if(too_high, doubt),
        _index=counts.index,
        _quantity="Taux annuel",
        _method_label=label,
        _unit="‰",
    )

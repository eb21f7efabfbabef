"""Une proportion dans une enquête à strates, grappes et poids, à une ligne par personne."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from demolib.french import number
from demolib.french.internal import counted, significant
from demolib.methods._results import Interval
from demolib.methods.inputs import (
    People,
    check_level,
    check_option,
    divide,
    notes_for,
    read_people,
)
from demolib.methods.small_numbers import beta_quantile

_METHODS = {"logit": "méthode du logit", "beta": "méthode de Korn et Graubard"}
_FEW_DEGREES = 8
_FEW_EVENTS = 10


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class SurveyProportion(Interval):
    """Un ``Interval`` qui tient compte du plan de sondage.

    Attributs
    ---------
    standard_error : l'erreur type, avec les strates, les grappes et les poids.
    degrees_of_freedom : le nombre de grappes, moins celui des strates.
    design_effect : la variance, divisée par p(1 − p)/n, celle d'un tirage simple des n répondants.
    """

    standard_error: float
    design_effect: float
    degrees_of_freedom: int

    _columns: ClassVar[Mapping[str, str]] = {
        **Interval._columns,
        "standard_error": "Erreur type",
        "design_effect": "Effet de plan",
    }

    def _writers(self) -> Mapping[str, Callable[[float], str]]:
        return {**super()._writers(), "design_effect": significant}

    def _sentence(self) -> str:
        degrees = counted(self.degrees_of_freedom, "degré de liberté", "degrés de liberté")
        return f"{super()._sentence()} Effet de plan : {number(self.design_effect, 2)} ; {degrees}."


def survey_proportion(
    outcome: ArrayLike,
    *,
    weights: ArrayLike | None = None,
    strata: ArrayLike | None = None,
    clusters: ArrayLike | None = None,
    nest: bool | None = None,
    method: str = "logit",
    confidence_level: float = 0.95,
) -> SurveyProportion:
    """La proportion pondérée p = Σwy/Σw d'une enquête, avec la précision que lui donne son plan.

    Paramètres
    ----------
    outcome : pour chaque personne, 1 ou 0, ``True`` ou ``False``, « oui » ou « non ».
    weights : le nombre de personnes que chacune représente ; par défaut, le même pour toutes.
    strata, clusters : sa strate et sa grappe. Par défaut, il n'y a qu'une strate, et les
        personnes sont tirées une à une.
    nest : ``True`` si chaque strate numérote ses propres grappes ; ``False`` si un numéro désigne
        partout la même. Par défaut, un numéro commun à deux strates vaut deux grappes et une note.
    method : ``"logit"`` construit l'intervalle sur le logarithme de la cote, comme la méthode
        ``xlogit`` de R ; ``"beta"``, plus prudent pour un événement rare, est l'intervalle exact
        d'un effectif équivalent.
    confidence_level : niveau de confiance 1 − α, strictement entre 0 et 1.

    On additionne w(y − p)/Σw dans chaque grappe. Une strate de k grappes apporte à la variance
    k/(k − 1) fois la somme des carrés des écarts de ces totaux à leur moyenne ; celle qui n'en a
    qu'une est refusée, si elle a des réponses. Comme ``svyciprop``, du paquet R survey, le calcul
    suppose les grappes tirées avec remise, et ignore un calage des poids.

    Une réponse manquante sort de la proportion, mais sa grappe reste dans le plan. Pour un
    sous-groupe, ne retirez donc pas de lignes : écrivez ``outcome.where(condition)``.

    >>> survey = survey_proportion(
    ...     [1, 0, 0, 0, 1, 1, 1, 0],
    ...     weights=[3, 3, 3, 3, 1, 1, 1, 1],
    ...     strata=["ville"] * 4 + ["campagne"] * 4,
    ... )
    >>> survey.estimate, round(survey.standard_error, 3), survey.degrees_of_freedom
    (0.375, 0.198, 6)
    """
    check_option("method", method, _METHODS)
    level = check_level(confidence_level)
    people = read_people(outcome, weights, strata, clusters, nest)
    shares = people.weights / people.weights.sum()
    respondents = int(np.count_nonzero(shares))
    events = int(np.count_nonzero(shares * people.outcome))
    p = 1.0 if events == respondents else float(np.dot(shares, people.outcome))
    variance, degrees = _variance(people, shares * (people.outcome - p)), _degrees(people)
    effect = float(divide(np.asarray(variance * respondents), np.asarray(p * (1 - p))))
    uniform, flat = events in (0, respondents), not effect > 1e-20
    low, high = 0.0, 1.0
    if degrees and not flat:
        low, high = _limits(method, p, variance, degrees, respondents, (1 - level) / 2)
    cautions = {
        "Toutes les réponses sont les mêmes : l'effet du plan ne se mesure pas, et cette méthode "
        "ne borne rien. proportion_interval donne une borne qui l'ignore": uniform,
        "Les grappes de chaque strate donnent le même résultat : cette méthode ne borne rien": (
            flat and not uniform
        ),
        "Aucune strate n'a de réponses dans deux grappes : rien n'est borné": not degrees,
        f"Moins de {_FEW_DEGREES} degrés de liberté : l'erreur type est elle-même très "
        "incertaine": 0 < degrees < _FEW_DEGREES,
        f"Moins de {_FEW_EVENTS} réponses d'un côté : préférez method='beta'": (
            method == "logit" and 0 < min(events, respondents - events) < _FEW_EVENTS
        ),
    }
    return SurveyProportion(
        estimate=p,
        low=low,
        high=high,
        standard_error=variance**0.5,
        design_effect=effect,
        degrees_of_freedom=degrees,
        confidence_level=level,
        method=method,
        notes=people.notes + notes_for(cautions),
        _quantity="Proportion" + " pondérée" * (weights is not None),
        _method_label=_METHODS[method],
        _unit="%",
    )


def _variance(people: People, residuals: ArrayLike) -> float:
    stratum = people.stratum_of_cluster
    totals, count = np.bincount(people.cluster, residuals), np.bincount(stratum)
    gaps = totals - (np.bincount(stratum, totals) / count)[stratum]
    return float(np.dot(count / np.maximum(count - 1, 1), np.bincount(stratum, gaps**2)))


def _degrees(people: People) -> int:
    answering = people.stratum_of_cluster[np.bincount(people.cluster, people.weights) > 0]
    return int(answering.size - np.count_nonzero(np.bincount(answering)))


def _limits(
    method: str, p: float, variance: float, degrees: int, respondents: int, tail: float
) -> tuple[float, float]:
    t = -special.stdtrit(degrees, tail)
    if method == "logit":
        margin = t * variance**0.5 / (p * (1 - p))
        return special.expit(special.logit(p) - margin), special.expit(special.logit(p) + margin)
    size = p * (1 - p) / variance * (special.stdtrit(respondents - 1, tail) / t) ** 2
    yes, no = np.asarray(size * p), np.asarray(size * (1 - p))
    low, high = beta_quantile(yes, no + 1, tail), beta_quantile(yes + 1, no, tail, upper=True)
    return float(low), float(high)

"""La correction des effets de structure : population-type et taux-types."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from demolib.french import number, percent
from demolib.french.internal import counted
from demolib.methods._results import Interval, Values
from demolib.methods.inputs import (
    ByAge,
    Floats,
    ages_in_columns,
    as_floats,
    check_counts,
    check_level,
    check_option,
    divide,
    like_input,
    note_if,
    read_by_age,
    read_exposures,
    refuse,
)
from demolib.methods.small_numbers import dobson_limits, gamma_limits, moments, poisson_limits

MIN_EVENTS = 10
_HIGHEST_RATE = 5
_PLAUSIBLE = 10

_METHODS = {
    "gamma": (gamma_limits, "méthode gamma de Fay et Feuer"),
    "dobson": (dobson_limits, "méthode de Dobson"),
}


def _check_amounts(name: str, values: Floats) -> None:
    problem = "est impossible : il faut un nombre positif et fini"
    refuse(name, values, (values < 0) | np.isinf(values), problem)


def direct_standardization(
    events: Any,
    population: Any,
    standard: Any,
    *,
    method: str = "gamma",
    confidence_level: float = 0.95,
) -> Interval:
    """Le taux comparatif : la moyenne des taux par âge, pondérée par une population-type.

    Paramètres
    ----------
    events, population : les événements et les personnes-années, par groupe d'âges ; ou deux
        DataFrames, avec une ligne par lieu et une colonne par groupe.
    standard : les effectifs ou les parts de la population-type, comme ceux de
        ``demolib.data.standard_population``.
    method : ``"gamma"`` (Fay et Feuer) reste prudente quand un groupe très petit pèse lourd ;
        ``"dobson"`` met à l'échelle l'intervalle exact du total des événements, et est plus
        étroite.
    confidence_level : niveau de confiance 1 − α, strictement entre 0 et 1.

    Des Series sont appariées par leurs étiquettes d'âge, jamais par leur rang ; une liste
    donnée pour ``standard`` va du plus jeune au plus âgé. Des groupes emboîtés sont réunis,
    avec une note ; les autres sont refusés. Une note signale moins de dix événements.
    Un groupe d'âges vide donne NaN. Source : notes de cours « Les taux & la correction des effets
    de structure » ; pour les intervalles, les paquets R epitools et PHEindicatormethods.

    >>> round(direct_standardization([2, 30], [1000, 1000], [3, 1]).estimate, 4)
    0.009
    """
    check_option("method", method, _METHODS)
    level = check_level(confidence_level)
    if isinstance(standard, str):
        raise ValueError(
            f"standard = {standard!r} est un texte : donnez les effectifs de la population-type, "
            'par exemple demolib.data.standard_population("europe").'
        )
    matched = read_by_age(
        {"events": events, "population": population, "standard": standard}, references=["standard"]
    )
    counts, shares = matched.counts("events", "population"), matched.values["standard"]
    _check_amounts("standard", shares)
    total = shares.sum(axis=-1, keepdims=True)
    if not np.all(total > 0):
        raise ValueError("standard est vide, ou a une valeur manquante : donnez un poids par âge.")
    # A group that the standard ignores may be empty.
    sizes = np.where(shares == 0, 1, np.where(counts.sizes > 0, counts.sizes, np.nan))
    weights, x = shares / total / sizes, np.where(shares == 0, 0, counts.events)
    limits, label = _METHODS[method]
    estimate, (low, high) = moments(x, weights)[0], limits(x, weights, (1 - level) / 2)
    unknown = np.isnan(estimate)
    empty = "Groupe d'âges vide ou manquant : pas de résultat (NaN). Regroupez des âges"
    few = (
        f"Moins de {MIN_EVENTS} événements : ce taux comparatif est très instable. Regroupez des "
        "années, ou calculez un ICM"
    )
    return Interval(
        estimate=estimate,
        low=low,
        high=high,
        confidence_level=level,
        method=method,
        notes=counts.notes
        + note_if(unknown, empty)
        + note_if((x.sum(axis=-1) < MIN_EVENTS) & ~unknown, few),
        _index=matched.index,
        _quantity="Taux comparatif",
        _method_label=label,
        _unit="‰",
        _max_decimals=12 if np.any(estimate < 0.001) else 2,
    )


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class StandardizedRatio(Interval):
    """Un indice comparatif (ICM) : un ``Interval``, avec en plus ``observed`` et ``expected``."""

    observed: Values
    expected: Values

    _columns: ClassVar[Mapping[str, str]] = {
        "observed": "Observés",
        "expected": "Attendus",
        **Interval._columns,
        "estimate": "ICM",
    }

    def _writers(self) -> Mapping[str, Any]:
        return {**super()._writers(), "observed": number, "expected": lambda x: number(x, 1)}

    def _sentence(self) -> str:
        gap = percent(abs(self.estimate - 1), 0)
        if self.estimate >= 2:
            reading = f"{number(self.estimate, 1)} fois le nombre attendu"
        elif abs(self.estimate - 1) < 0.005:
            reading = "pratiquement autant"
        else:
            reading = f"{gap} de {'plus' if self.estimate > 1 else 'moins'}"
        doubt = " Cet écart peut venir du hasard." * (self.low <= 1 <= self.high)
        return (
            f"{super()._sentence()} On observe {counted(self.observed, 'événement')} là où les "
            f"taux de référence en feraient attendre {number(self.expected, 1)}, soit "
            f"{reading}.{doubt}"
        )


def standardized_ratio(
    observed: ArrayLike, expected: ArrayLike, *, confidence_level: float = 0.95
) -> StandardizedRatio:
    """L'indice comparatif, observés sur attendus, quand les attendus sont déjà calculés.

    L'intervalle est celui, exact, de la loi de Poisson ; les attendus sont tenus pour certains.

    >>> round(standardized_ratio(35, 50).estimate, 2)
    0.7
    """
    level = check_level(confidence_level)
    counts = read_exposures(observed, expected, ("observed", "expected"))
    low, high = poisson_limits(counts.events, (1 - level) / 2)
    absurd = (low > _PLAUSIBLE * counts.sizes) | (high < counts.sizes / _PLAUSIBLE)
    doubt = "Indice peu vraisemblable : vérifiez les effectifs, et que les taux sont par personne"
    return StandardizedRatio(
        observed=counts.events,
        expected=counts.sizes,
        estimate=counts.events / counts.sizes,
        low=low / counts.sizes,
        high=high / counts.sizes,
        confidence_level=level,
        method="exact",
        notes=counts.notes + note_if(absurd, doubt),
        _index=counts.index,
        _quantity="ICM",
        _method_label="méthode exacte de Poisson",
        _unit="",
        _min_decimals=2,
        _max_decimals=3,
    )


def indirect_standardization(
    events: Any,
    population: Any,
    reference_rates: Any,
    *,
    confidence_level: float = 0.95,
    reference_population: Any = None,
) -> StandardizedRatio:
    """L'indice comparatif (ICM, ou SMR) : les événements observés, sur ceux qu'on attendrait.

    Les attendus sont la somme, sur les âges, de ``population`` multipliée par ``reference_rates``.

    Paramètres
    ----------
    events : le total des événements, ou leur détail par âge. Pour plusieurs lieux, un total par
        lieu, ou un tableau comme ``population``.
    population : les personnes-années par groupe d'âges, ou un DataFrame à une ligne par lieu.
    reference_rates : les taux de référence, par personne et par an (``0.015`` pour 15 ‰).
    confidence_level : niveau de confiance 1 − α, strictement entre 0 et 1.
    reference_population : ne sert que si les taux sont plus détaillés que ``population``, pour en
        faire des moyennes pondérées.

    Les âges s'apparient comme dans ``direct_standardization``. Chaque ICM compare un lieu à la
    référence ; deux ICM, pondérés différemment, ne se comparent pas toujours entre eux.

    >>> round(indirect_standardization(14, [1000, 500], [0.005, 0.03]).estimate, 2)
    0.7
    """
    events, population = ages_in_columns(events), ages_in_columns(population)
    given = {"population": population, "reference_rates": reference_rates}
    by_age = np.ndim(as_floats("events", _values(events))) == np.ndim(_values(population))
    matched = read_by_age(
        given | ({"events": events} if by_age else {}), references=["reference_rates"]
    )
    rates, sizes = matched.values["reference_rates"], matched.values["population"]
    if "reference_rates" in matched.merged:
        rates = _averaged_rates(reference_rates, reference_population, matched)
    _check_amounts("population", sizes)
    _check_amounts("reference_rates", rates)
    problem = "n'est pas un taux par personne : écrivez 0.015 pour 15 ‰"
    refuse("reference_rates", rates, rates > _HIGHEST_RATE, problem)
    expected: Any = np.sum(sizes * rates, axis=-1)
    if by_age:
        _check_amounts("events", matched.values["events"])
        # The interval rests on the total alone, so deaths may have been shared out between ages.
        events = matched.values["events"].sum(axis=-1)
        remedy = "donnez des nombres d'événements ; pour des moyennes, les totaux de la période"
        check_counts("events", np.asarray(events), remedy)
    if hasattr(population, "columns"):
        # As a Series, so that totals given by place are matched with it by name.
        expected = like_input(expected, {"population": population.iloc[:, 0]})
    result = standardized_ratio(events, expected, confidence_level=confidence_level)
    return replace(result, notes=matched.notes + result.notes)


def _values(data: Any) -> Any:
    return list(data.values()) if isinstance(data, Mapping) else data


def _averaged_rates(rates: Any, weights: Any, matched: ByAge) -> Floats:
    if weights is None:
        raise ValueError(
            "reference_rates a des groupes d'âges plus fins que population, et des taux ne "
            "s'additionnent pas : donnez aussi reference_population, pour les pondérer."
        )
    fine = read_by_age({"reference_rates": rates, "reference_population": weights})
    if "reference_rates" in fine.merged:
        raise ValueError("reference_population doit avoir les groupes d'âges de reference_rates.")
    sizes = fine.values["reference_population"]
    _check_amounts("reference_population", sizes)
    columns = {"events": fine.values["reference_rates"] * sizes, "reference_population": sizes}
    coarse = read_by_age(
        {name: dict(zip(fine.ages, column, strict=True)) for name, column in columns.items()}
        | {"population": dict.fromkeys(matched.ages, 0)}
    ).values
    return divide(coarse["events"], coarse["reference_population"])

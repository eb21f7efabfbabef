"""La table de mortalité abrégée, et l'intervalle de Chiang pour l'espérance de vie."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from demolib.french import number, per_mille, percent
from demolib.methods._results import Interval, Result, Values
from demolib.methods.inputs import (
    Counts,
    Floats,
    check_level,
    check_option,
    note_if,
    read_mortality,
)

MIN_PERSON_YEARS = 5000
MIN_OPEN_DEATHS = 5
_USUAL_OPEN_AGE, _WIDEST_GROUP = 80, 15
# Between adult ages, neither chance nor any known mortality divides a rate on so many deaths.
_ADULT, _MANY_DEATHS, _STEEP_FALL = 20, 30, 5

_METHODS = {
    "chiang-silcocks": "méthode de Chiang, complétée par Silcocks",
    "chiang": "méthode de Chiang",
}


class _Columns(NamedTuple):
    rate: Floats
    probability: Floats
    expectancy: Floats
    margin: Floats
    notes: tuple[str, ...]


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class LifeTable(Result):
    """Une table de mortalité, à une ligne par groupe d'âges : voir ``life_table``.

    Attributs
    ---------
    rate : le taux de mortalité du groupe, par personne et par an.
    probability : son quotient, la probabilité d'y mourir quand on y entre.
    survivors : la part de la génération fictive qui y entre, 1 pour le premier groupe.
    expectancy, low, high : l'espérance de vie à l'entrée du groupe, et son intervalle.
    confidence_level, method, notes : comme pour un ``Interval``.
    """

    rate: Values
    probability: Values
    survivors: Values
    expectancy: Values
    low: Values
    high: Values
    confidence_level: float
    method: str

    _row_heading: ClassVar[str] = "Âge"
    _columns: ClassVar[Mapping[str, str]] = {
        "rate": "Taux",
        "probability": "Quotient",
        "survivors": "Survivants",
        "expectancy": "Espérance",
        "low": "De",
        "high": "À",
    }

    def _row_label(self, label: Any) -> str:
        return number(label)

    def _writers(self) -> Mapping[str, Callable[[float], str]]:
        years = dict.fromkeys(("expectancy", "low", "high"), lambda value: number(value, 2))
        return {"rate": per_mille, "probability": per_mille, "survivors": percent, **years}

    def _title(self) -> str:
        level = percent(self.confidence_level, None)
        return f"Table de mortalité ; intervalles à {level} ({_METHODS[self.method]})"


def life_table(
    deaths: ArrayLike,
    person_years: ArrayLike,
    ages: ArrayLike | None = None,
    *,
    method: str = "chiang-silcocks",
    confidence_level: float = 0.95,
) -> LifeTable:
    """Table de mortalité abrégée d'une population, avec l'espérance de vie à chaque âge.

    Dans un groupe de largeur h et de taux t, le quotient est q = ht/(1 + (1 − a)ht), où a est la
    part du groupe que vivent ceux qui y meurent : 0,1 pour celui qui commence à 0 an, 0,5 ailleurs.
    Le dernier groupe est ouvert, et l'espérance y vaut 1/t.

    Paramètres
    ----------
    deaths, person_years : les décès et le temps vécu de chaque groupe. Les décès peuvent ne pas
        être entiers, comme ceux de la HMD.
    ages : l'âge où commence chaque groupe. Inutile si ``deaths`` est indexé par l'âge, dans
        n'importe quel ordre et sous toute forme usuelle : « 1 à 4 ans », « 85+ », ``pandas.cut``.
    method : ``"chiang"`` additionne les effets des variances q²(1 − q)/décès des quotients ;
        ``"chiang-silcocks"`` y ajoute celle du groupe ouvert, 1/(t² × décès).
    confidence_level : niveau de confiance de l'intervalle, qui repose sur la loi normale.

    Un groupe sans décès a un quotient nul. Si c'est le dernier, il est réuni aux précédents
    jusqu'à contenir un décès. Une note signale ces cas, et les populations trop petites.

    Source : Chiang (1968) et Silcocks et al. (2001), d'après le paquet R PHEindicatormethods.

    >>> table = life_table([10, 50], [1000, 500], [60, 70])
    >>> table.probability.round(4).tolist(), table.expectancy.round(2).tolist()
    ([0.0952, 1.0], [18.57, 10.0])
    """
    import pandas as pd

    level, counts, starts = _read(deaths, person_years, ages, method, confidence_level)
    if counts.events.ndim != 1:
        raise ValueError("deaths décrit plusieurs populations : utilisez life_expectancy.")
    rate, probability, expectancy, margin, notes = _compute(counts, starts, method, level)
    return LifeTable(
        rate=rate,
        probability=probability,
        survivors=np.cumprod([1, *(1 - probability[:-1])]),
        expectancy=expectancy,
        low=expectancy - margin,
        high=expectancy + margin,
        confidence_level=level,
        method=method,
        notes=notes,
        _index=pd.Index(starts, name="age"),
    )


def life_expectancy(
    deaths: ArrayLike,
    person_years: ArrayLike,
    ages: ArrayLike | None = None,
    *,
    method: str = "chiang-silcocks",
    confidence_level: float = 0.95,
) -> Interval:
    """Espérance de vie au premier âge de la table, en années, avec son intervalle.

    Les arguments sont ceux de ``life_table``. ``deaths`` peut aussi être un tableau à une ligne
    par population et une colonne par groupe d'âges ; on obtient alors un intervalle par ligne.

    >>> round(life_expectancy([10, 50], [1000, 500], [60, 70]).estimate, 2)
    18.57
    """
    level, counts, starts = _read(deaths, person_years, ages, method, confidence_level)
    columns = _compute(counts, starts, method, level)
    estimate, margin = columns.expectancy[..., 0], columns.margin[..., 0]
    return Interval(
        estimate=estimate,
        low=estimate - margin,
        high=estimate + margin,
        confidence_level=level,
        method=method,
        notes=columns.notes,
        _index=counts.index,
        _quantity="Espérance de vie à "
        + (f"{number(starts[0])} ans" if starts[0] else "la naissance"),
        _method_label=_METHODS[method],
        _unit="",
        _unit_words={"": ("an", "ans")},
        _max_decimals=2,
    )


def _read(
    deaths: Any, person_years: ArrayLike, ages: ArrayLike | None, method: str, level: float
) -> tuple[float, Counts, Floats]:
    check_option("method", method, _METHODS)
    return check_level(level), *read_mortality(deaths, person_years, ages)


def _falls_steeply(rate: Floats, exposure: Floats, starts: Floats) -> Any:
    """Repère des lignes triées comme du texte, puis privées de leurs étiquettes."""
    many = rate[..., :-1] * np.minimum(exposure[..., :-1], exposure[..., 1:]) >= _MANY_DEATHS
    falls = _STEEP_FALL * rate[..., 1:] < rate[..., :-1]
    return np.any(many & falls & (starts[:-1] >= _ADULT), axis=-1)


def _compute(counts: Counts, starts: Floats, method: str, level: float) -> _Columns:
    deaths, groups = counts.events, np.arange(starts.size)
    # The open group starts at the last age with a death, and takes in all the older people.
    last = np.max(np.where(deaths > 0, groups, 0), axis=-1, keepdims=True)
    is_open = groups == last
    older = np.sum(counts.sizes, axis=-1, where=groups >= last, keepdims=True)
    exposure = np.where(is_open, older, counts.sizes)
    incomplete = np.any(
        np.isnan(deaths + counts.sizes) | ((exposure == 0) & (groups < last)), axis=-1
    )
    no_death = np.sum(deaths, axis=-1) == 0
    usable = ~(incomplete | no_death)
    exposure = np.where((groups <= last) & usable[..., None], exposure, np.nan)
    rate = deaths / exposure
    probability, expectancy, variance = _work_backwards(rate, exposure, starts, is_open, method)
    notes = (
        counts.notes
        + note_if(incomplete, "Groupe d'âges vide ou manquant : pas de résultat (NaN)")
        + note_if(no_death, "Aucun décès : pas de résultat (NaN)")
        + note_if(
            _falls_steeply(rate, exposure, starts),
            "La mortalité s'effondre d'un âge adulte au suivant : le résultat est sans doute faux. "
            "Les lignes sont-elles dans l'ordre des âges ? Gardez leurs étiquettes, qui les "
            "rangent",
        )
        + note_if(
            usable & (np.sum(counts.sizes, axis=-1) < MIN_PERSON_YEARS),
            f"Moins de {number(MIN_PERSON_YEARS)} personnes-années : la population est trop petite "
            "pour cet intervalle ; regroupez des années ou des lieux",
        )
        + note_if(
            usable & (last[..., 0] < groups[-1]),
            "Le dernier groupe, sans décès, a été réuni aux précédents : le résultat peut être "
            "beaucoup trop élevé",
        )
        + note_if(
            usable & (np.sum(deaths, axis=-1, where=is_open) < MIN_OPEN_DEATHS),
            f"Moins de {MIN_OPEN_DEATHS} décès dans le groupe ouvert : le résultat est fragile",
        )
        + note_if(
            np.any((probability == 1) & (groups < last), axis=-1),
            "Un groupe a tant de décès que son quotient a été ramené à 1 : vérifiez ses données",
        )
        + note_if(
            usable & np.any((deaths == 0) & (groups < last), axis=-1),
            "Des groupes sans décès comptent pour un risque nul et certain, ce qui resserre "
            "l'intervalle",
        )
        + note_if(
            starts[-1] < _USUAL_OPEN_AGE,
            f"Le groupe ouvert commence dès {number(starts[-1])} ans : le résultat peut être faux "
            "de plusieurs années. Il faut le détail des âges jusqu'à 85 ans",
        )
        + note_if(
            np.any(np.diff(starts) > _WIDEST_GROUP),
            f"Un groupe couvre plus de {_WIDEST_GROUP} ans : le résultat est grossier",
        )
    )
    margin = -special.ndtri((1 - level) / 2) * np.sqrt(variance)
    return _Columns(rate, probability, expectancy, margin, notes)


def _work_backwards(
    rate: Floats, exposure: Floats, starts: Floats, is_open: Any, method: str
) -> tuple[Floats, Floats, Floats]:
    """Remonte du groupe ouvert au premier : rend quotients, espérances et variances."""
    probability, expectancy, variance = (np.full(rate.shape, np.nan) for _ in range(3))
    later = later_variance = np.full(rate.shape[:-1], np.nan)
    for group in reversed(range(starts.size)):
        m, lived, is_last = rate[..., group], exposure[..., group], is_open[..., group]
        width = starts[group + 1] - starts[group] if group + 1 < starts.size else np.nan
        lost = width * (0.9 if starts[group] == 0 else 0.5)
        q = np.minimum(width * m / (1 + lost * m), 1)
        # q²(1 − q)/deaths, written so that a group with no death gives 0 rather than 0/0.
        q_variance = q * (1 - q) * width / (lived * (1 + lost * m))
        open_span = 1 / np.where(is_last, m, np.nan)
        open_variance = open_span**3 / lived * (method == "chiang-silcocks")
        closed_variance = (lost + later) ** 2 * q_variance + (1 - q) ** 2 * later_variance
        later = np.where(is_last, open_span, width - q * lost + (1 - q) * later)
        later_variance = np.where(is_last, open_variance, closed_variance)
        probability[..., group] = np.where(is_last & ~np.isnan(m), 1, q)
        expectancy[..., group], variance[..., group] = later, later_variance
    return probability, expectancy, variance

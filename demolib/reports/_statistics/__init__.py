"""Quatrième étape : les taux de chaque lieu, et ce que le hasard peut expliquer de son écart."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from demolib import (
    Interval,
    direct_standardization,
    holm,
    rate_interval,
    smoothed_ratio,
    standardized_ratio,
)
from demolib.data import standard_population
from demolib.french import number
from demolib.methods.inputs import AgeGroup, Floats, age_groups, divide
from demolib.methods.small_numbers import FEWEST_TO_SMOOTH
from demolib.methods.structure import MIN_EVENTS
from demolib.reports._counts import WITHOUT_RESULT, Counts
from demolib.reports._ledger import Ledger
from demolib.reports._statistics._dispersion import FEWEST_AREAS, OUTER, Dispersion, dispersion_of

__all__ = ["FEWEST_AREAS", "OUTER", "SMOOTHED", "STANDARDS", "Findings", "findings"]

STANDARDS = {
    "europe": "la population-type européenne de 2013",
    "who": "la population-type de l'OMS",
    "segi": "la population-type de Segi",
    "pooled": "la structure de l'ensemble des lieux",
}
SMOOTHED = ("smoothed_ratio", "smoothed_ratio_low", "smoothed_ratio_high")
_NAMED = 5
# Among more areas than this, a reader needs the code to find one.
_KNOWN_BY_NAME = 500


@dataclass(frozen=True)
class Findings:
    """Le tableau des résultats, le taux d'ensemble, et la population-type employée."""

    frame: pd.DataFrame
    overall_rate: float
    standard: str | None
    dispersion: Dispersion

    @cached_property
    def compared(self) -> pd.DataFrame:
        """Les lieux qui ont un résultat."""
        return self.frame[self.frame.position != "unknown"]

    def standing_out(self, position: str) -> pd.DataFrame:
        """Rend les lieux à nommer de ce côté de l'entonnoir, le plus grand écart d'abord."""
        rows = self.frame[self.frame.wide_position == position]
        # Among ratios of zero, the largest place is the most surprising.
        order = rows.sort_values(["ratio", "expected"], ascending=[position == "below", False])
        return order.head(_NAMED)

    @property
    def extremes(self) -> pd.DataFrame:
        """Quand tous tiennent dans l'entonnoir élargi, les deux écarts réels les plus grands."""
        real = self.compared[self.compared.position != "within"]
        if real.empty or (real.wide_position != "within").any():
            return real.head(0)
        return real.loc[list(dict.fromkeys([real.ratio.idxmax(), real.ratio.idxmin()]))]

    def label(self, area: str) -> str:
        """Désigne un lieu par son nom, suivi de son code s'il en faut un pour le reconnaître."""
        name = self.frame["name"][area] if "name" in self.frame else ""
        if not name:
            return area
        is_enough = len(self.frame) <= _KNOWN_BY_NAME and sum(self.frame["name"] == name) == 1
        return name if is_enough else f"{name} {area}"


def findings(counts: Counts, standard: str, level: float, ledger: Ledger) -> Findings:
    """Compare chaque lieu à l'ensemble de ceux dont on connaît tous les nombres."""
    x, lived, known = counts.events, counts.lived, counts.known
    missing = np.isnan(x + lived).any(axis=1)
    for reason, entry, rows in (
        ("Valeur secrète ou manquante", WITHOUT_RESULT, missing),
        ("Sans population", "Lieux sans population", ~known & ~missing),
    ):
        if rows.any():
            ledger.note(
                f"{reason}, donc sans résultat et hors de l'ensemble : {counts.cited(rows)}."
            )
            for measure, values in counts.values.items():
                ledger.remove(measure, np.nansum(values[rows]), entry)
    notes = ledger.notes
    events, time = (np.where(known, values.sum(axis=1), np.nan) for values in (x, lived))
    reference = np.nan_to_num(divide(x[known].sum(axis=0), lived[known].sum(axis=0)), posinf=0)
    expected = np.where(known, lived @ reference, np.nan)
    columns: dict[str, Any] = {"events": x.sum(axis=1), "person_years": lived.sum(axis=1)}
    columns |= _limits("rate", rate_interval(events, time, confidence_level=level))
    used = None
    if counts.ages:
        direct, used = _standardized(counts, lived, known, standard, level, notes)
        columns |= _limits("standardized_rate", direct)
    columns["expected"] = expected
    columns |= _limits("ratio", standardized_ratio(events, expected, confidence_level=level))
    pvalues = _pvalues(events, expected)
    sides = np.where(pvalues < OUTER, np.where(events > expected, "above", "below"), "within")
    columns |= {"pvalue": pvalues, "adjusted_pvalue": holm(pvalues)}
    columns["position"] = np.where(np.isnan(pvalues), "unknown", sides)
    usable = expected > 0
    dispersion = dispersion_of(events[usable], expected[usable])
    columns["wide_position"] = columns["position"].copy()
    if dispersion.spread:
        low, high = dispersion.limits(np.where(usable, expected, np.nan))
        columns["wide_position"][(low <= columns["ratio"]) & (columns["ratio"] <= high)] = "within"
    columns |= _smoothed(events, expected, level, notes)
    overall = float(np.nansum(events) / np.nansum(time))
    if any(counts.names):
        columns["name"] = counts.names.tolist()
    return Findings(pd.DataFrame(columns, counts.areas), overall, used, dispersion)


def _limits(name: str, interval: Interval) -> dict[str, Floats]:
    return {name: interval.estimate, f"{name}_low": interval.low, f"{name}_high": interval.high}


def _smoothed(events: Floats, expected: Floats, level: float, notes: list[str]) -> dict[str, Any]:
    if np.sum(expected > 0) < FEWEST_TO_SMOOTH:
        return dict.fromkeys(SMOOTHED, np.nan)
    smoothed = smoothed_ratio(events, expected, confidence_level=level)
    if np.isinf(smoothed.shape):
        notes.append(
            "Les lieux ne diffèrent pas plus que ne le veut le hasard : le lissage leur donne à "
            "tous le même rapport, sans intervalle."
        )
    else:
        purpose = (
            "Le lissage rapproche chaque lieu de la moyenne des lieux, qui "
            f"vaut {number(smoothed.prior_mean, 2)}."
        )
        notes.append(" ".join([purpose, *(note for note in smoothed.notes if "NaN" not in note)]))
    return _limits(SMOOTHED[0], smoothed)


def _pvalues(events: Floats, expected: Floats) -> Floats:
    """Le double de la plus petite queue de Poisson : sous α, le lieu sort de l'entonnoir."""
    upper = np.where(events == 0, 1, special.pdtrc(np.maximum(events - 1, 0), expected))
    return np.asarray(np.minimum(2 * np.minimum(upper, special.pdtr(events, expected)), 1))


def _standardized(
    counts: Counts, lived: Floats, known: Any, standard: str, level: float, notes: list[str]
) -> tuple[Interval, str]:
    nested = None if standard == "pooled" else _nested(counts.ages, standard)
    if nested is None and standard != "pooled":
        notes.append(
            f"Ces groupes d'âges ne s'emboîtent pas dans {STANDARDS[standard]} : "
            f"{STANDARDS['pooled']} en tient lieu."
        )
    starts, weights = nested or (np.arange(len(counts.ages)), lived[known].sum(axis=0))
    x, time = (np.add.reduceat(values, starts, axis=1) for values in (counts.events, lived))
    hollow = known & np.any((time == 0) & ((weights > 0) | (x > 0)), axis=1)
    usable = (known & ~hollow & (x.sum(axis=1) <= time.sum(axis=1)))[:, None]
    x, time = np.where(usable, x, np.nan), np.where(usable, time, np.nan)
    few = x.sum(axis=1) < MIN_EVENTS
    for reason, rows in (
        ("Un groupe d'âges est vide, donc pas de taux comparatif", hollow),
        (f"Moins de {MIN_EVENTS} événements, donc un taux comparatif très instable", few),
    ):
        if rows.any():
            notes.append(f"{reason} (lisez plutôt l'ICM) : {counts.cited(rows)}.")
    direct = direct_standardization(x, time, weights, confidence_level=level)
    return direct, standard if nested else "pooled"


def _nested(ages: list[AgeGroup], standard: str) -> tuple[Any, Floats] | None:
    """Rend le premier rang et le poids des groupes communs, sur les seuls âges du tableau."""
    shares = standard_population(standard)
    theirs = age_groups("standard", list(shares.index))
    own, other = ({age for group in groups for age in group} for groups in (ages, theirs))
    limits = sorted(own & other)
    crossing = any(
        a.start < b.start < a.end < b.end or b.start < a.start < b.end < a.end
        for a in ages
        for b in theirs
    )
    if crossing or not limits or (limits[0], limits[-1]) != (min(own), max(own)):
        return None
    below = np.array([shares[[group.start < age for group in theirs]].sum() for age in limits])
    return np.searchsorted([group.start for group in ages], limits[:-1]), np.diff(below)

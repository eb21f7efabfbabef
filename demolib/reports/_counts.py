"""Des décomptes par lieu et par âge : ce que rend la sélection, et ce que lit le calcul."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from demolib.data.reader import listed
from demolib.french import number
from demolib.methods.inputs import NEARLY_OPEN, AgeGroup, Flags, Floats
from demolib.reports._ledger import EVENTS, POPULATION, Ledger

# In a hamlet, the year's deaths can really outnumber the last count of its inhabitants.
BEYOND_A_FLUKE = 10
WITHOUT_RESULT = "Lieux sans résultat : un nombre y est secret ou manque"
_MOST_CITED = 8


@dataclass(frozen=True)
class Counts:
    """Une ligne par lieu, et une colonne par groupe d'âges (une seule s'il n'y a pas d'âge).

    Attributs
    ---------
    codes, names : le code et le nom de chaque lieu, ou un texte vide.
    values : les événements et les personnes-années, ou l'un des deux.
    wholes : les mêmes, tous âges réunis, d'après le total du lieu si le fichier le donne.
    steps : le pas auquel ces nombres ont pu être arrondis.
    duration : le temps que couvrent les événements, en années.
    """

    areas: pd.Index
    codes: Any
    names: Any
    ages: list[AgeGroup]
    values: dict[str, Floats]
    wholes: dict[str, Floats]
    steps: dict[str, float]
    duration: float

    @property
    def events(self) -> Floats:
        """Les événements."""
        return self.values[EVENTS]

    @property
    def lived(self) -> Floats:
        """Les personnes-années."""
        return self.values[POPULATION]

    @property
    def known(self) -> Flags:
        """Les lieux habités dont on connaît tous les nombres."""
        is_complete = ~np.isnan(self.events + self.lived).any(axis=1)
        return np.asarray(is_complete & (self.lived.sum(axis=1) > 0))

    def taken(self, rows: Any) -> "Counts":
        """Ne garde que ces lieux, sans rien inscrire."""
        return replace(
            self,
            areas=self.areas[rows],
            codes=self.codes[rows],
            names=self.names[rows],
            values={measure: values[rows] for measure, values in self.values.items()},
            wholes={measure: wholes[rows] for measure, wholes in self.wholes.items()},
        )

    def without(self, rows: Any, reason: str, ledger: Ledger, advice: str = "") -> "Counts":
        """Écarte des lieux, en disant pourquoi."""
        if not rows.any():
            return self
        for measure, values in self.values.items():
            ledger.remove(measure, np.nansum(values[rows]), reason)
        ledger.note(f"{reason} : {self.cited(rows)}. {advice}".rstrip())
        return self.taken(~rows)

    def with_values(self, values: dict[str, Floats], reason: str, ledger: Ledger) -> "Counts":
        """Remplace les nombres, et inscrit ce que leur somme y perd."""
        for measure, own in values.items():
            ledger.remove(measure, np.nansum(self.values[measure]) - np.nansum(own), reason)
        return replace(self, values=values)

    def without_ages(self, ledger: Ledger) -> "Counts":
        """Réunit tous les groupes d'âges."""
        values = {measure: own.sum(axis=1, keepdims=True) for measure, own in self.values.items()}
        return replace(self.with_values(values, WITHOUT_RESULT, ledger), ages=[])

    def cited(self, rows: Any) -> str:
        """Cite les premiers de ces lieux, et dit combien il y en a."""
        ranks = np.flatnonzero(rows)
        labels = [str(self.areas[rank]) for rank in ranks[: _MOST_CITED + 1]]
        names = [
            f"{self.names[rank]} ({label})" if self.names[rank] not in label else label
            for rank, label in zip(ranks, labels, strict=False)
        ]
        count = f" ({number(ranks.size)} lieux)" if ranks.size > _MOST_CITED else ""
        return listed(names, _MOST_CITED) + count


def partial_span(ages: Sequence[AgeGroup]) -> AgeGroup | None:
    """Rend les âges que couvrent ces groupes, si ce ne sont pas tous les âges."""
    if not ages:
        return None
    span = AgeGroup(min(group.start for group in ages), max(group.end for group in ages))
    return span if span.start > 0 or span.end < NEARLY_OPEN else None

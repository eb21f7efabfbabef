"""Ce que contient un rapport, quel que soit son format."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from demolib.french.internal import typeset
from demolib.reports._ledger import EVENTS, Ledger
from demolib.reports._statistics import Findings
from demolib.reports._writing._command import SHELL, as_flags
from demolib.reports._writing._geography import Geography
from demolib.reports._writing._sentences import (
    caveats,
    criterion,
    in_one_paragraph,
    overview,
    standing_out,
)
from demolib.reports._writing._subject import Subject

POSITIONS = {
    "above": "au-dessus",
    "within": "compatible",
    "below": "au-dessous",
    "unknown": "inconnue",
}


@dataclass(frozen=True)
class Content:
    """Le sujet, les résultats, et le registre de ce qui y a mené."""

    subject: Subject
    found: Findings
    level: float
    geography: Geography
    ledger: Ledger
    command: str

    def warnings(self) -> list[str]:
        """Ce qu'il faut lire avant les résultats."""
        return [*dict.fromkeys(self.ledger.warnings)]

    def notes(self) -> list[str]:
        """Les décisions prises."""
        return [*dict.fromkeys(self.ledger.notes)]

    def reading(self) -> list[str]:
        """Un paragraphe par idée : les doutes, l'ensemble, les lieux qui s'en écartent."""
        found, events = self.found, self.subject.events
        named = [in_one_paragraph(found, one, self.level) for one in standing_out(found)]
        opening = [*self.warnings(), overview(found, events), criterion(found)]
        return [*opening, *named, *caveats(found, events)]

    def for_a_file(self, text: str) -> str:
        """Écrit les options d'un message comme le fait la commande du rapport."""
        return typeset(as_flags(text) if self.command.startswith(SHELL) else text)

    def ranked(self) -> pd.DataFrame:
        """Les lieux qui se détachent par le haut, puis les autres jusqu'au plus bas."""
        frame = self.found.frame
        ranks = frame.wide_position.map({name: rank for rank, name in enumerate(POSITIONS)})
        return frame.iloc[np.lexsort((-frame.ratio, ranks))]

    def balance(self, measure: str) -> list[tuple[str, float]]:
        """La somme du fichier, ce que chaque décision y change, et ce qui est comparé."""
        account, compared = self.ledger.accounts[measure], self.found.compared
        closing = ("Comparés", compared.events.sum())
        if measure != EVENTS:
            closing = ("Personnes-années comparées", compared.person_years.sum())
        changes = [(reason, -amount) for reason, amount in account.removed.items()]
        return [("Somme des nombres lus", account.opening), *changes, closing]

"""Le registre que tiennent toutes les étapes : ce qui est écarté, décidé, ou douteux."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

EVENTS, POPULATION = "events", "population"


@dataclass
class Account:
    """La somme des nombres d'un fichier, et ce que chaque décision en a ôté."""

    opening: float = 0
    removed: dict[str, float] = field(default_factory=dict)

    @property
    def kept(self) -> float:
        """Ce qui reste."""
        return self.opening - sum(self.removed.values())


@dataclass(frozen=True)
class Ledger:
    """Le registre d'une comparaison. ``of_file`` en donne une vue, qui écrit au même endroit.

    Attributs
    ---------
    warnings : ce qui peut rendre les résultats faux, et se dit donc avant eux.
    notes : les décisions prises.
    settled : les options qui disent ce qui a été deviné.
    filters : pour chaque colonne où l'on a choisi, les valeurs gardées.
    """

    accounts: dict[str, Account] = field(
        default_factory=lambda: {EVENTS: Account(), POPULATION: Account()}
    )
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    settled: dict[str, Any] = field(default_factory=dict)
    filters: list[str] = field(default_factory=list)
    subject: str = ""
    prefix: str = ""

    def of_file(self, subject: str, prefix: str) -> "Ledger":
        """``subject`` ouvre chaque message, et ``prefix`` le nom de chaque option du fichier."""
        return replace(self, subject=subject, prefix=prefix)

    def note(self, text: str) -> None:
        """Inscrit une décision."""
        self.notes.append(f"{self.subject}{text}")

    def warn(self, text: str) -> None:
        """Inscrit un doute."""
        where = f" ({self.subject.lower().rstrip('. ')})" if self.subject else ""
        self.warnings.append(f"Attention{where} : {text}")

    def remove(self, measure: str, amount: float, reason: str) -> None:
        """Inscrit ce qu'une décision ôte aux événements ou à la population."""
        account = self.accounts[measure]
        if abs(amount) > 1e-11 * account.opening:
            account.removed[reason] = account.removed.get(reason, 0) + float(amount)

    def settle(self, name: str, value: Any) -> None:
        """Retient la valeur qu'a prise une option de ce fichier."""
        self.settled[self.prefix + name] = value

    def option(self, name: str, value: Any) -> str:
        """Écrit une option de ce fichier, telle qu'on la tape."""
        return option(self.prefix + name, value)

    @contextmanager
    def naming_the_file(self) -> Iterator[None]:
        """Quand il y a deux fichiers, une erreur dit duquel elle parle."""
        try:
            yield
        except ValueError as error:
            if not self.subject:
                raise
            raise ValueError(f"{self.subject}{error}") from None


def option(name: str, value: Any) -> str:
    """Écrit une option telle qu'on la tape ; la commande la traduit pour un terminal."""
    written = "True" if value is True else json.dumps(value, ensure_ascii=False, default=str)
    return f"{name}={written}"

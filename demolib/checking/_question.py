"""Ce que toutes les questions ont en commun."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

State = Literal["blank", "wrong", "right"]

HEADINGS: dict[State, str] = {
    "blank": "○ Pas encore de réponse.",
    "wrong": "✗ Ce n’est pas encore cela.",
    "right": "✓ C’est juste.",
}
NO_DIAGNOSIS = "Reprenez le raisonnement pas à pas."


class Verdict(NamedTuple):
    """Le jugement d'une réponse : ``"blank"``, ``"wrong"`` ou ``"right"``, et son explication."""

    state: State
    message: str


class Mistake(NamedTuple):
    """Une réponse fausse prévisible, et ce qu'il faut en dire sans donner la bonne."""

    answer: Any
    diagnosis: str


@dataclass(frozen=True)
class Question:
    """Une question. Son identifiant ne change jamais de sens : des copies d'étudiants le citent."""

    identifier: str
    hints: tuple[str, ...]

    def judge(self, answer: object) -> Verdict:
        """Juge une réponse, quelle qu'elle soit, sans lever d'erreur."""
        return Verdict("blank", "") if is_blank(answer) else self._judge(answer)

    def _judge(self, answer: Any) -> Verdict:
        raise NotImplementedError

    def instructions(self) -> str:
        """Dit, en Markdown, sous quelle forme répondre dans un notebook."""
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Computed(Question):
    """Une question dont la réponse se calcule, et dont on connaît les erreurs typiques."""

    answer: Any
    mistakes: tuple[Mistake, ...]
    comment: str

    def _diagnose(self, given: Any, otherwise: str = NO_DIAGNOSIS) -> Verdict:
        if self._same(given, self.answer):
            return Verdict("right", self.comment)
        known = (diagnosis for wrong, diagnosis in self.mistakes if self._same(given, wrong))
        return Verdict("wrong", next(known, otherwise))

    def _same(self, given: Any, target: Any) -> bool:
        raise NotImplementedError


def is_blank(answer: object) -> bool:
    """Dit si la réponse est restée celle de la feuille vierge."""
    if isinstance(answer, str):
        return answer.strip() in ("", "...", "…")
    if isinstance(answer, list | tuple):
        return all(map(is_blank, answer))
    return answer is None or answer is ...


def is_sequence(answer: object) -> bool:
    """Dit si la réponse est une suite de valeurs : liste, tuple, tableau ou Series."""
    return isinstance(answer, list | tuple) or getattr(answer, "ndim", 0) == 1

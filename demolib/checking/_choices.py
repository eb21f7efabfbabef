"""Questions à choix et classements."""

import re
import unicodedata
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Any, NamedTuple

from demolib.checking._question import Computed, Question, Verdict, is_sequence
from demolib.french._typography import as_html


class Option(NamedTuple):
    """Une proposition, et pourquoi elle est juste ou fausse."""

    text: str
    explanation: str
    right: bool = False

    @property
    def verdict(self) -> Verdict:
        """Le jugement de qui la choisit."""
        return Verdict("right" if self.right else "wrong", self.explanation)


@dataclass(frozen=True, kw_only=True)
class Choice(Question):
    """Une seule proposition est juste. Leur ordre ne change plus : on répond par une lettre."""

    options: tuple[Option, ...]

    @property
    def lettered(self) -> dict[str, Option]:
        """Les propositions, par leur lettre."""
        return dict(zip(ascii_lowercase, self.options, strict=False))

    def instructions(self) -> str:
        lines = (f"- **{letter})** {option.text}" for letter, option in self.lettered.items())
        return "\n".join(lines) + '\n\n*Répondez par une lettre entre guillemets, comme* `"x"`.'

    def page_key(self) -> dict[str, Any]:
        """Rend tout ce qu'il faut à la page pour juger comme le notebook."""
        verdicts = (option.verdict for option in self.options)
        return {"options": [[state, as_html(message)] for state, message in verdicts]}

    def chosen(self, answer: object) -> Option | None:
        """Rend la proposition que désigne une réponse, s'il y en a une."""
        return self.lettered.get(answer.strip(" ().").lower()) if isinstance(answer, str) else None

    def _judge(self, answer: Any) -> Verdict:
        if option := self.chosen(answer):
            return option.verdict
        letters = ", ".join(f'`"{letter}"`' for letter in self.lettered)
        return Verdict("wrong", f"Il faut une seule lettre, entre guillemets : {letters}.")


@dataclass(frozen=True, kw_only=True)
class Ranking(Computed):
    """La réponse est une liste de noms, dans l'ordre ; ni la casse ni les accents ne comptent."""

    def instructions(self) -> str:
        names = ", ".join(f'"{name}"' for name in sorted(self.answer))
        return f"*Réponse attendue : la liste* `[{names}]`*, remise dans l'ordre demandé.*"

    def _judge(self, answer: Any) -> Verdict:
        if isinstance(answer, str):
            answer = re.split(r"[,;<>]", answer)
        if not is_sequence(answer) or sorted(_folded(answer)) != sorted(_folded(self.answer)):
            return Verdict("wrong", "Il faut une liste où chacun des noms figure une seule fois.")
        return self._diagnose(answer)

    def _same(self, given: Any, target: Any) -> bool:
        return _folded(given) == _folded(target)


def _folded(names: Any) -> list[str]:
    plain = (unicodedata.normalize("NFKD", str(name)).casefold() for name in names)
    return ["".join(filter(str.isalnum, name)) for name in plain]

"""La correction automatique : feuilles d'exercices et quiz."""

from demolib.checking._question import Verdict
from demolib.checking._quiz import quiz
from demolib.checking._worksheet import AnswerError, Worksheet

__all__ = ["AnswerError", "Verdict", "Worksheet", "quiz"]

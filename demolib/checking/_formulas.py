"""Questions dont la réponse est une fonction Python ou une expression SymPy."""

import inspect
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from demolib.checking._question import Computed, Verdict, is_blank
from demolib.french._numbers import number

_RELATIVE_TOLERANCE = 1e-4


@dataclass(frozen=True, kw_only=True)
class Function(Computed):
    """La réponse est une petite fonction, essayée sur chaque jeu d'arguments de ``trials``."""

    trials: tuple[tuple[float, ...], ...]

    def instructions(self) -> str:
        return (
            "*Réponse attendue : une fonction, qui rend son résultat sans l'arrondir. "
            "Elle sera essayée sur plusieurs valeurs.*"
        )

    def _judge(self, answer: Any) -> Verdict:
        if not callable(answer):
            return Verdict("wrong", "Il faut la fonction elle-même : son nom, sans parenthèses.")
        results = []
        for trial in self.trials:
            try:
                results.append(answer(*trial))
            except Exception as error:  # A student's slip must not end in a traceback.
                return Verdict("wrong", f"{self._call(trial)}, {_explained(error)}.")
        if all(result is None for result in results):
            return Verdict("wrong", "Votre fonction ne rend rien : il lui manque un `return`.")
        if is_blank(results):
            return Verdict("blank", "")
        if isinstance(results[0], str):
            return Verdict("wrong", "Votre fonction rend un texte : rendez le nombre lui-même.")
        pairs = zip(self.trials, results, strict=True)
        failed = next((t for t, result in pairs if not _close(result, self.answer(*t))), None)
        where = self._call(failed) if failed else ""
        return self._diagnose(results, f"{where}, le résultat n'est pas le bon.")

    def _same(self, given: list[Any], target: Any) -> bool:
        return all(map(_close, given, (target(*trial) for trial in self.trials)))

    def _call(self, trial: tuple[float, ...]) -> str:
        names = inspect.signature(self.answer).parameters
        pairs = (f"{name} = {number(value)}" for name, value in zip(names, trial, strict=True))
        return f"Pour {' et '.join(pairs)}"


@dataclass(frozen=True, kw_only=True)
class Expression(Computed):
    """La réponse est une expression SymPy ; toute forme équivalente est acceptée.

    L'équivalence se juge aux points de ``points``, pris dans le domaine de la question : une
    simplification symbolique refuserait des formes justes, faute d'hypothèses sur les symboles.
    """

    points: tuple[Mapping[str, float], ...]
    # Set where the work asked for is the reduction itself.
    to_reduce: bool = False

    def instructions(self) -> str:
        form = "aussi réduite que possible" if self.to_reduce else "sous la forme de votre choix"
        return f"*Réponse attendue : une formule en* {self._names}*, {form}.*"

    @property
    def _names(self) -> str:
        return ", ".join(f"`{name}`" for name in self.points[0])

    def _judge(self, answer: Any) -> Verdict:
        import sympy

        # sympy.solve returns a list, even for a single root.
        if isinstance(answer, list | tuple | set) and len(answer) == 1:
            (answer,) = answer
        if isinstance(answer, sympy.Equality):
            answer = answer.rhs
        if isinstance(answer, Real | sympy.Expr) and not getattr(answer, "free_symbols", None):
            return Verdict(
                "wrong",
                f"C'est un nombre, et il faut une formule en {self._names}. Si vous avez donné une "
                "valeur à ces lettres, exécutez de nouveau la cellule qui les déclare.",
            )
        if not isinstance(answer, sympy.Expr):
            return Verdict("wrong", f"Il faut une formule en {self._names}, sans guillemets.")
        if not set(map(_name, answer.free_symbols)) <= set(self.points[0]):
            return Verdict("wrong", f"La formule ne doit dépendre que de {self._names}.")
        verdict = self._diagnose(answer)
        longer = sympy.count_ops(answer) > sympy.count_ops(self.answer) + 1
        if verdict.state == "right" and self.to_reduce and longer:
            return Verdict(
                "right",
                "Votre formule peut encore s'écrire plus simplement : si c'est SymPy qui a fait la "
                "réduction, terminez le calcul sur papier.",
            )
        return verdict

    def _same(self, given: Any, target: Any) -> bool:
        return all(_close(_value(given, at), _value(target, at), 1e-9) for at in self.points)


def _explained(error: Exception) -> str:
    if isinstance(error, NameError):
        return f"Python ne connaît pas le nom `{error.name}` (la racine carrée s'écrit `np.sqrt`)"
    if "for ^" in str(error) or "bitwise_xor" in str(error):
        return "Python refuse le signe `^` : une puissance s'écrit `**`"
    if "is not callable" in str(error):
        return "il manque un signe `*` devant une parenthèse"
    problem = f"{type(error).__name__}: {error}".replace("`", "'").replace("\n", " ")
    return f"Python s'arrête sur `{problem}`"


def _name(symbol: Any) -> str:
    # A lesson writes p′ where Python needs p2.
    return str(symbol).replace("'", "2")


def _value(expression: Any, point: Mapping[str, float]) -> Any:
    return expression.subs({s: point[_name(s)] for s in expression.free_symbols}).doit().evalf()


def _close(given: Any, target: Any, tolerance: float = _RELATIVE_TOLERANCE) -> bool:
    try:
        values, targets = np.asarray(given, dtype=float), np.asarray(target, dtype=float)
    except (TypeError, ValueError, OverflowError):
        return False
    return values.shape == targets.shape and np.allclose(values, targets, tolerance, 1e-12)

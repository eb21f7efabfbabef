"""La taille de grappe optimale, tirée du modèle de coût (Clairin, formules 4 à 10)."""

from typing import Any, NamedTuple

import sympy


class ClusterSizeDerivation(NamedTuple):
    """Les étapes du calcul, comme expressions SymPy en m, delta, T1, T2 et P0.

    Attributs
    ---------
    cost : le coût d'une enquête aussi précise qu'un tirage individuel de P0 personnes.
    slope : sa dérivée par rapport à la taille m des grappes.
    optimum : la taille qui l'annule.
    """

    cost: Any
    slope: Any
    optimum: Any


def derive_optimal_cluster_size() -> ClusterSizeDerivation:
    """Écrit le coût à précision fixée, le dérive, et résout.

    >>> optimum = derive_optimal_cluster_size().optimum
    >>> values = {"delta": 0.003, "T1": 5, "T2": 0.02}
    >>> round(optimum.subs({s: values[s.name] for s in optimum.free_symbols}))
    288
    """
    m, delta, fixed, each, simple = sympy.symbols("m delta T1 T2 P0", positive=True)
    people = simple * (1 + (m - 1) * delta)
    cost = fixed * people / m + each * people
    slope = sympy.factor(sympy.diff(cost, m))
    (square,) = sympy.solve(slope, m**2)
    return ClusterSizeDerivation(cost, slope, sympy.sqrt(sympy.factor(square)))

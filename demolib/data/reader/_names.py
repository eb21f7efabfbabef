"""Retrouver une colonne par son nom, comme on le tape."""

from collections.abc import Sequence
from typing import Any

from demolib.methods.inputs import folded


def find_column(names: Sequence[Any], wanted: object, option: str) -> Any:
    """Rend la colonne qui porte ce nom, à la casse et aux accents près."""
    found = [name for name in names if name == wanted] or [
        name for name in names if loose(name) == loose(wanted)
    ]
    if len(found) != 1:
        fault = "désigne plusieurs colonnes" if found else "n'est pas une colonne du tableau"
        raise ValueError(
            f"{option} = {wanted!r} {fault} : choisissez parmi {listed(found or names)}."
        )
    return found[0]


def loose(name: object) -> str:
    """Écrit un nom sans ce qui varie d'un clavier à l'autre."""
    return folded(str(name).replace("_", " ").replace("’", "'"))


def listed(names: Sequence[Any], limit: int = 20) -> str:
    """Cite les premiers noms d'une liste."""
    cited = ", ".join(f"« {name} »" for name in names[:limit])
    return f"{cited}…" if len(names) > limit else cited

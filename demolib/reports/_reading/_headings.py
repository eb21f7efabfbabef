"""Reconnaître à son nom le rôle d'une colonne."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from demolib.data.reader import find_column, listed, loose

_CODES = "code( [a-z ]+)?|codgeo|geo|nuts( ?id)?|(cd )?refnis|depcom|insee|fips|com|dep"
# Role -> the headings that it takes by default, the likeliest first.
_USUAL = {
    "area": (
        "zone|lieu( de residence)?|territoire|area|place",
        "communes?|municipalites?|quartiers?|villes?|county|comtes?",
        "departements?|cantons?|arrondissements?|provinces?|districts?",
        "regions?|pays|country|geo(graphie|graphy)?|nom|name|libgeo|libelle|state",
        "code|codgeo",
        _CODES,
    ),
    "code": ("code|codgeo|geo", _CODES),
    "events": (
        "(nombre de )?(deces|morts|naissances|cas|evenements)|deaths|births|events",
        r"decesd\d\d",
    ),
    "population": (
        "population( moyenne)?|pop|habitants|effectifs?|personnes.annees",
        r"pmun|pop(ulation)? .*(janvier|january)",
    ),
    "person_years": ("personnes?.annees?|person.years",),
    "value": ("obs.value|valeur|value|nombre|nb|effectifs?",),
    "age": ("((groupe|classe|tranche)s? d.)?ages?( revolu| group)?",),
    "sex": ("sexe?|genre|gender|cd sex",),
    "time": (
        "annees?|an|year|time( period)?|periode( de reference)?|ref date|cd year",
        "(.* )?(periodes?|period|dates?)",
    ),
    "area_name": (r"(lib|nom|name|label|intitule|tx descr).*|.* (name|labels?|\(labels\))",),
}
_MEANINGS = {"area": "lieux", "events": "événements", "population": "effectifs", "age": "âges"}


def usual(role: str, names: Sequence[Any]) -> list[Any]:
    """Rend les colonnes dont le nom convient le mieux à ce rôle."""
    for pattern in _USUAL[role]:
        if found := [name for name in names if re.fullmatch(pattern, loose(name))]:
            return found
    # INSEE gives several censuses side by side, as P13_POP and P18_POP.
    censuses = [name for name in names if re.fullmatch(r"p\d\d pop", loose(name))]
    return sorted(censuses)[-1:] if role == "population" else []


def optional(role: str, names: Sequence[Any]) -> Any:
    """Rend la seule colonne qui convienne, ou None."""
    found = usual(role, names)
    return found[0] if len(found) == 1 else None


def required(role: str, wanted: object, names: Sequence[Any], option: str) -> Any:
    """Rend la colonne demandée par ``option`` ; à défaut, la seule qui porte un nom usuel."""
    if wanted is not None:
        return find_column(names, wanted, option)
    if not names:
        raise ValueError(f"Il ne reste aucune colonne pour donner les {_MEANINGS[role]}.")
    if (found := optional(role, names)) is None:
        raise ValueError(
            f"Quelle colonne donne les {_MEANINGS[role]} ? Précisez l'option {option}, parmi "
            f"{listed(usual(role, names) or names)}."
        )
    return found


def likely_name_column(columns: Mapping[Any, Sequence[str]], *, sure: bool = False) -> Any:
    """Rend la colonne de noms d'un tableau de lieux ; ``sure`` exige que son intitulé le dise."""

    def variety(name: Any) -> int:
        return len({cell for cell in columns[name] if re.search(r"[^\W\d_]{3}", cell)})

    named = usual("area_name", list(columns)) or ([] if sure else list(columns))
    best = max(named, key=variety, default=None)
    return best if best is not None and variety(best) else None


def holds(names: Sequence[Any], wanted: object) -> bool:
    """Dit si une colonne porte ce nom, à la casse et aux accents près."""
    return loose(wanted) in map(loose, names)

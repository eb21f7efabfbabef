"""Ce que disent les titres d'un fichier : de quoi nommer le sujet, et des indices à vérifier."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from demolib.data.reader import loose, written
from demolib.reports._ledger import EVENTS, POPULATION
from demolib.reports._reading._long import Long, Role

_EVENTS = {
    "décès": re.compile(r"deces|death|\bmorts?\b|mortalit|\bdth\b|demo (r )?m(agec|wk)"),
    "naissances": re.compile(r"naiss|birth|\blvb\b|demo (r )?fagec"),
    "cas": re.compile(r"^(nombre de )?cas\b"),
}
_AREAS = {
    "département": re.compile(r"\bdep(t|artements?)?\b|\bdpt\b"),
    "commune": re.compile(r"\bcom(munes?)?\b|depcom"),
    "arrondissement": re.compile(r"\barr(ondissements?)?\b"),
    "région": re.compile(r"\breg(ions?)?\b"),
    "comté": re.compile(r"\bcomtes?\b|\bcounty\b"),
    "province": re.compile(r"\bprovinces?\b"),
    "canton": re.compile(r"\bcantons?\b"),
    "quartier": re.compile(r"\bquartiers?\b"),
}
_JANUARY = re.compile(r"1(er|st)? ?jan|january 1|pjan")
_MEAN = re.compile(r"moyen|average|mean|mid.?year|milieu|juillet|july|30 ju|personnes.annees")
_YEAR = r"(?<!\d)((?:19|20)\d\d)(?!\d)"


class Wording(NamedTuple):
    """Les mots du sujet ; un texte vide là où le fichier ne dit rien.

    Attributs
    ---------
    events, area : « décès », « commune ».
    years : pour chaque mesure, l'année que cite l'intitulé de sa colonne.
    """

    events: str
    area: str
    years: dict[str, str]


def _title_of(long: Long, measure: str) -> str:
    heading = long.layout.blocks[0].headings[measure]
    return str(long.layout.source.titles.get(heading, heading))


def _only_match(words: dict[str, re.Pattern[str]], texts: list[str]) -> str:
    """Rend le mot que désigne le premier texte à n'en désigner qu'un."""
    for text in map(loose, texts):
        if len(found := [word for word, form in words.items() if form.search(text)]) == 1:
            return found[0]
    return ""


def wording_of(longs: Sequence[Long]) -> Wording:
    """Lit les intitulés, puis les colonnes à valeur unique, les titres, et le nom du fichier."""
    long = longs[0]
    source = long.layout.source
    described = [*long.layout.categories, *source.ignored]
    first_row = source.frame.iloc[long.rows[0]]
    constants = [
        source.label(name, first_row[name])
        for name in described
        if isinstance(first_row[name], str) and len(long.column(name).values) == 1
    ]
    file_name = source.path.name if source.path else ""
    events = _only_match(_EVENTS, [_title_of(long, EVENTS), *constants, *source.context, file_name])
    levels = [written(one.column(Role.LEVEL).values[0]) for one in longs if one.has(Role.LEVEL)]
    headings = [_area_title(one, role) for one in longs for role in (Role.AREA, Role.NAME)]
    years = {
        measure: found[0]
        for one in longs
        for measure in one.values
        if not one.has(Role.DATE) and len(found := re.findall(_YEAR, _title_of(one, measure))) == 1
    }
    return Wording(events, _only_match(_AREAS, [*levels, *headings]), years)


def _area_title(long: Long, role: Role) -> str:
    return str(long.heading(role)) if long.has(role) else ""


def stated_span(long: Long) -> range:
    """Rend les années « de 2018 à 2022 » que cite l'intitulé des événements, ou un titre."""
    for text in (_title_of(long, EVENTS), *long.layout.source.context):
        if found := re.search(rf"{_YEAR} ?(?:[-–]|a|to) ?{_YEAR}", loose(text)):
            return range(int(found[1]), int(found[2]) + 1)
    return range(0)


def is_dated_january(long: Long) -> bool:
    """Une population publiée à part est presque toujours datée du 1er janvier, sauf mention."""
    source = long.layout.source
    texts = (source.path.name if source.path else "", *source.context, *source.frame.columns)
    context = loose(" ".join(map(str, texts)))
    is_apart = list(long.values) == [POPULATION]
    return not _MEAN.search(context) and (is_apart or bool(_JANUARY.search(context)))

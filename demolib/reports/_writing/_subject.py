"""Le sujet d'un rapport, en toutes lettres : quels événements, de qui, où et quand."""

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from demolib.data.reader import listed
from demolib.french import number
from demolib.french.internal import counted
from demolib.methods.inputs import AgeGroup
from demolib.reports._counts import Counts, partial_span
from demolib.reports._ledger import EVENTS, POPULATION, Ledger
from demolib.reports._pipeline import Prepared
from demolib.reports._request import Request, spelled
from demolib.reports._selecting import Selection
from demolib.reports._writing._geography import Geography

# By Eurostat's codes.
_COUNTRIES = {
    "AL": "Albanie", "AT": "Autriche", "BE": "Belgique", "BG": "Bulgarie", "CH": "Suisse",
    "CY": "Chypre", "CZ": "Tchéquie", "DE": "Allemagne", "DK": "Danemark", "EE": "Estonie",
    "EL": "Grèce", "ES": "Espagne", "FI": "Finlande", "FR": "France", "HR": "Croatie",
    "HU": "Hongrie", "IE": "Irlande", "IS": "Islande", "IT": "Italie", "LI": "Liechtenstein",
    "LT": "Lituanie", "LU": "Luxembourg", "LV": "Lettonie", "ME": "Monténégro",
    "MK": "Macédoine du Nord", "MT": "Malte", "NL": "Pays-Bas", "NO": "Norvège",
    "PL": "Pologne", "PT": "Portugal", "RO": "Roumanie", "RS": "Serbie", "SE": "Suède",
    "SI": "Slovénie", "SK": "Slovaquie", "TR": "Turquie", "UK": "Royaume-Uni",
}  # fmt: skip


class Subject(NamedTuple):
    """Ce dont parle un rapport.

    Attributs
    ---------
    events : le nom de ce que l'on compte, au pluriel.
    sources, context : les fichiers lus, puis leurs titres et leurs notes.
    """

    title: str
    text: str
    events: str
    sources: tuple[Path, ...]
    context: tuple[str, ...]


def subject_of(
    prepared: Prepared,
    geography: Geography,
    request: Request,
    title: str | None,
    ledger: Ledger,
) -> Subject:
    """``title`` remplace le titre, mais jamais la phrase qui dit le sujet."""
    counts, selections, wording, ages = prepared
    events = wording.events or "événements"
    area = "département" if geography.departements else wording.area or _level(counts)
    areas = counted(len(counts.areas), area, "lieux" if area == "lieu" else None)
    territory = _territory(counts, geography, request.within)
    years = spelled(selections[0].timing.period) or wording.years.get(EVENTS, "")
    years = " et ".join(years.rsplit(", ", 1))
    people = _people(ages, selections, ledger)
    sentences = [
        f"Ce rapport compare les {events} dans {areas}{f' ({territory})' if territory else ''}, "
        f"{_when(years, counts.duration)}{', à âge égal' if len(counts.ages) > 1 else ''}."
    ]
    if people:
        sentences.append(f"Champ : {' ; '.join(people)}.")
    if (of_people := wording.years.get(POPULATION)) and of_people != years:
        sentences.append(f"La population est celle de {of_people}.")
    if not wording.events:
        ledger.note("Le fichier ne dit pas ce qu'il compte : l'option event_name le fera écrire.")
    sex = f" ({selections[0].sex})" if selections[0].sex else ""
    heading = ", ".join(filter(None, [f"{capitalised(events)}{sex} par {area}", territory, years]))
    sources = [selection.long.layout.source for selection in selections]
    return Subject(
        title=str(title) if title else heading,
        text=" ".join(sentences),
        events=events,
        sources=tuple(source.path for source in sources if source.path),
        context=tuple(dict.fromkeys(line for source in sources for line in source.context)),
    )


def capitalised(text: str) -> str:
    """Met une majuscule, sans ôter celles d'un sigle."""
    return text[:1].upper() + text[1:]


def _level(counts: Counts) -> str:
    """Le nom du niveau des lieux, quand leurs codes le disent."""
    if _are_french_communes(counts):
        return "commune"
    is_belgian = all(re.fullmatch(r"BE\d[0-9A-Z]{2}", code) for code in counts.codes)
    return "arrondissement" if is_belgian else "lieu"


def _are_french_communes(counts: Counts) -> bool:
    """Seul le code de l'Insee écrit 2A004 parmi des codes de cinq chiffres."""
    has_corsica = any(code[:2] in ("2A", "2B") for code in counts.codes)
    return has_corsica and all(len(code) == 5 for code in counts.codes)


def _territory(counts: Counts, geography: Geography, within: Sequence[str]) -> str:
    if within:
        countries = [_COUNTRIES.get(prefix.upper(), "") for prefix in within]
        return ", ".join(countries) if all(countries) else f"codes en {listed(within)}"
    prefixes = {code[:2] for code in counts.codes}
    if len(prefixes) == 1 and (country := _COUNTRIES.get(prefixes.pop())):
        return country
    return "France" if geography.departements or _are_french_communes(counts) else ""


def _when(years: str, duration: float) -> str:
    length = counted(round(duration, 2), "an")
    if not years:
        return "sur un an" if duration == 1 else f"sur {length}"
    when = f"de {years}" if " à " in years else f"en {years}"
    return when if duration == 1 else f"{when} ({length} en tout)"


def _people(ages: AgeGroup | None, selections: Sequence[Selection], ledger: Ledger) -> list[str]:
    of_events, of_people = selections[0].sex, selections[-1].sex
    parts = [of_events] if of_events else []
    if of_people and of_people != of_events:
        parts.append(f"population des {of_people}")
    if ages:
        parts.append(_ages(ages))
    elif span := partial_span(selections[-1].counts.ages):
        parts.append(f"population de {_ages(span)}")
    return [*parts, *dict.fromkeys(ledger.filters)]


def _ages(span: AgeGroup) -> str:
    if math.isinf(span.end):
        return f"{number(span.start)} ans et plus"
    return f"{number(span.start)} à {number(span.end - 1)} ans"

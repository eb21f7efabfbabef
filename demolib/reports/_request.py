"""Ce que demande un appel à ``compare_areas``, une fois ses options contrôlées."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

import pandas as pd

from demolib.methods.inputs import check_option
from demolib.reports._ledger import EVENTS, POPULATION

ROLES = ("area", "area_name", "time", "sex", "age")
READING = ("sheet", "decimal", "separator", "encoding", "header")
# With "population_" in front, these speak of the second file alone.
OF_THE_SECOND_FILE = tuple(f"population_{name}" for name in (*ROLES, *READING, "where"))
OPTIONS = (
    *ROLES,
    *READING,
    *OF_THE_SECOND_FILE,
    *(EVENTS, POPULATION, "population_file", "population_date", "population_unit"),
    *("period", "years", "within", "where", "sum_over", "repeated", "totals", "code_length"),
    *("crude", "standard", "confidence_level", "round_events", "overwrite"),
    *("title", "event_name", "names", "geojson", "geojson_key"),
)
POPULATION_DATES = ("january", "mean")
# Four digits outside this range are a code.
YEARS = range(1750, 2151)


@dataclass(frozen=True)
class FileRequest:
    """Les options d'un fichier. Voir ``compare_areas``.

    Attributs
    ---------
    measures : la colonne demandée, ou None, pour les événements, la population ou les deux.
    roles : les colonnes demandées pour ``area``, ``area_name``, ``time``, ``sex`` et ``age``.
    borrowed : celles du premier fichier, qui valent pour le second s'il les a aussi.
    reading : les options de ``read_table``.
    """

    data: Any
    measures: Mapping[str, Any]
    roles: Mapping[str, Any]
    borrowed: Mapping[str, Any]
    where: Mapping[str, Any]
    reading: Mapping[str, Any]


@dataclass(frozen=True)
class Request:
    """Les options qui valent pour les deux fichiers. Voir ``compare_areas``."""

    files: Sequence[FileRequest]
    period: Sequence[int]
    years: float | None
    within: tuple[str, ...]
    where: Mapping[str, Any]
    sum_over: Sequence[Any]
    repeated: Sequence[Any] | None
    totals: Sequence[Any] | None
    code_length: int | None
    population_date: str | None
    population_unit: float | None
    round_events: bool
    crude: bool

    @property
    def two_files(self) -> bool:
        """Dit si la population est donnée à part."""
        return len(self.files) == 2


def read_request(given: Mapping[str, Any], others: Collection[str]) -> Request:
    """``given`` contient tous les arguments, dont ``others``, que la signature ne nomme pas."""
    if unknown := [name for name in others if name not in (*READING, *OF_THE_SECOND_FILE)]:
        raise ValueError(f"L'option {unknown[0]} n'existe pas : voyez help(compare_areas).")
    if given["population_date"] is not None:
        check_option("population_date", given["population_date"], POPULATION_DATES)
    return Request(
        files=_files({name: value for name, value in given.items() if value is not None}),
        period=read_period(given["period"]),
        years=read_years(given["years"]),
        within=read_prefixes(given["within"]),
        where=read_where("where", given["where"]),
        sum_over=as_list(given["sum_over"]),
        repeated=None if given["repeated"] is None else as_list(given["repeated"]),
        totals=None if given["totals"] is None else as_list(given["totals"]),
        code_length=given["code_length"],
        population_date=given["population_date"],
        population_unit=read_unit(given["population_unit"]),
        round_events=given["round_events"],
        crude=given["crude"],
    )


def _files(given: Mapping[str, Any]) -> list[FileRequest]:
    def among(names: Sequence[str], prefix: str = "") -> dict[str, Any]:
        return {name: given[prefix + name] for name in names if prefix + name in given}

    events, people = {EVENTS: given.get(EVENTS)}, {POPULATION: given.get(POPULATION)}
    data, second = given.get("data"), given.get("population_file")
    if second is None:
        # population_sheet was accepted, and ignored, before the others existed.
        if idle := [n for n in among(OF_THE_SECOND_FILE) if n != "population_sheet"]:
            raise ValueError(f"L'option {idle[0]} ne sert qu'avec l'option population_file.")
        return [FileRequest(data, events | people, among(ROLES), {}, {}, among(READING))]
    shared = {} if isinstance(second, pd.DataFrame) else among(("decimal", "encoding"))
    where = read_where("population_where", given.get("population_where"))
    reading, roles = shared | among(READING, "population_"), among(ROLES, "population_")
    return [
        FileRequest(data, events, among(ROLES), {}, {}, among(READING)),
        FileRequest(second, people, roles, among(ROLES), where, reading),
    ]


def as_list(given: Any) -> Sequence[Any]:
    """Accepte une seule valeur là où l'on peut en donner plusieurs."""
    if given is None:
        return []
    return list(given) if pd.api.types.is_list_like(given) else [given]


def read_where(name: str, where: object) -> Mapping[str, Any]:
    """Contrôle un choix de lignes."""
    if where and not isinstance(where, Mapping):
        raise ValueError(f'{name} doit être un dictionnaire, comme {{"Sexe": "Femmes"}}.')
    return where if isinstance(where, Mapping) else {}


def read_unit(unit: object) -> float | None:
    """Contrôle le nombre de personnes que vaut une unité du fichier."""
    if unit is None:
        return None
    if isinstance(unit, bool) or not isinstance(unit, Real) or not 0 < float(unit) <= 1e9:
        raise ValueError(
            f"population_unit = {unit!r} n'est pas un nombre de personnes : donnez 1000 pour des "
            "milliers."
        )
    return float(unit)


def read_years(years: object) -> float | None:
    """Contrôle une durée."""
    if years is None:
        return None
    if isinstance(years, bool) or not isinstance(years, Real) or not 0 < float(years) <= 200:
        raise ValueError(
            f"years = {years!r} n'est pas une durée : donnez un nombre d'années, comme 5."
        )
    return float(years)


def read_period(period: Any) -> list[int]:
    """Lit une année, une liste d'années, ou un texte comme « 2015-2019 » ou « 2018,2020 »."""
    years: set[int] = set()
    for part in (p for one in as_list(period) for p in re.split(r" ?[,;] ?", str(one).strip())):
        found = re.fullmatch(r"(\d{4})(?: ?[-–:] ?(\d{4}))?", part)
        span = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
        if not span or span[0] not in YEARS or span[-1] not in YEARS:
            raise ValueError(
                f"period = {period!r} n'est pas une période : écrivez 2019, ou '2015-2019'."
            )
        years.update(span)
    return sorted(years)


def spelled(years: Collection[int]) -> str:
    """Écrit des années : « 2019 », « 2015 à 2019 » ou « 2015, 2019 »."""
    ordered = sorted(years)
    if len(ordered) > 2 and ordered[-1] - ordered[0] == len(ordered) - 1:
        return f"{ordered[0]} à {ordered[-1]}"
    return ", ".join(map(str, ordered))


def read_prefixes(within: Any) -> tuple[str, ...]:
    """Lit un ou plusieurs débuts de codes."""
    prefixes = tuple(part.strip() for one in as_list(within) for part in str(one).split(","))
    if "" in prefixes:
        raise ValueError("within est vide : donnez le début des codes à garder, comme 'FR'.")
    return prefixes

"""La fonction qui mène d'un fichier à son rapport."""

from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, TypeAlias

import pandas as pd

from demolib.french.internal import counted
from demolib.methods.inputs import check_level, check_option
from demolib.reports._ledger import Ledger
from demolib.reports._pipeline import prepare
from demolib.reports._reading import PROGRESS
from demolib.reports._request import read_request
from demolib.reports._statistics import STANDARDS, findings
from demolib.reports._writing import AreaReport, Content, command_of, located, subject_of

Table: TypeAlias = str | PathLike[str] | pd.DataFrame


def compare_areas(
    data: Table,
    *,
    population_file: Table | None = None,
    period: int | str | Sequence[int] | None = None,
    years: float | None = None,
    within: str | Sequence[str] | None = None,
    where: Mapping[str, Any] | None = None,
    sum_over: str | Sequence[str] = (),
    repeated: str | Sequence[str] | None = None,
    totals: str | Sequence[str] | None = None,
    code_length: int | None = None,
    events: str | None = None,
    population: str | None = None,
    area: str | Sequence[str] | None = None,
    area_name: str | None = None,
    time: str | None = None,
    sex: str | None = None,
    age: str | None = None,
    population_date: str | None = None,
    population_unit: float | None = None,
    population_sheet: str | int | None = None,
    crude: bool = False,
    standard: str = "europe",
    confidence_level: float = 0.95,
    round_events: bool = False,
    title: str | None = None,
    event_name: str | None = None,
    names: Table | Mapping[Any, str] | None = None,
    geojson: str | PathLike[str] | Mapping[str, Any] | None = None,
    geojson_key: str | None = None,
    **options: Any,
) -> AreaReport:
    """Calcule les taux de chaque lieu, et dit lesquels s'écartent vraiment de l'ensemble.

    Paramètres
    ----------
    data : un fichier ou un DataFrame, à une ligne par lieu, ou par lieu et par groupe d'âges.
    population_file : la population, si elle est publiée à part. Les années peuvent être dans une
        colonne, dans les intitulés ou dans le nom des feuilles ; les âges sont rapprochés.
    period : l'année, ou les années, comme ``2019`` ou ``"2015-2019"``.
    years : la durée pendant laquelle les événements sont comptés, si leurs dates ne la donnent
        pas ; par défaut, un an. Elle multiplie ``population``, qui est un effectif moyen.
    within : le début des codes à garder, comme ``"FR"`` ou ``["59", "62"]``.
    where : les lignes à garder, comme ``{"Sexe": "Femmes", "Année": [2020, 2021]}``. Par
        défaut, les deux sexes sont réunis.
    sum_over : les colonnes dont on additionne les événements. La population s'additionne entre
        des catégories, et se moyenne entre des dates.
    repeated : celles de ces colonnes où la population ne fait que se répéter, comme pour chaque
        cause. Par défaut, celles où elle est partout la même.
    totals : les lieux qui en réunissent d'autres. Par défaut, on écarte ceux qui sont la somme
        d'autres. Les lignes nommées « Total » ou « Ensemble » le sont toujours.
    code_length : parmi des niveaux emboîtés, la longueur des codes à garder ; par défaut, le
        niveau le plus fin. Chez Eurostat, 4 donne les régions NUTS 2.
    events, population, area, area_name, time, sex, age : les colonnes, sans souci de la casse ni
        des accents. Les noms usuels sont reconnus d'office, et ``""`` dit qu'il n'y en a pas.
        ``area`` peut en réunir plusieurs.
    population_date : ``"january"`` fait la moyenne de deux 1ers janvier successifs ; ``"mean"``
        prend la population telle quelle. Le premier est le défaut pour ``population_file``.
    population_unit : 1000, si la population est en milliers.
    population_sheet : la feuille de ``population_file``, ou son nom dans une archive.
    crude : compare les taux bruts, sans les âges.
    standard : la population-type : ``"europe"``, ``"who"``, ``"segi"``, ou ``"pooled"`` pour la
        structure de l'ensemble des lieux.
    confidence_level : le niveau des intervalles ; l'entonnoir reste à 99,8 %.
    round_events : accepte des événements non entiers, comme ceux de la HMD, et les arrondit.
    title, event_name : le titre du rapport, et le nom de ce que l'on compte, au pluriel.
    names : le nom de chaque code, dans un tableau à deux colonnes ou un dictionnaire.
        ``"departements"`` dit que les codes sont ceux des départements français.
    geojson, geojson_key : les contours des lieux, pour la carte, et leur propriété qui porte le
        code ou le nom. Ceux des départements sont fournis.
    options : ``sheet``, ``decimal``, ``separator``, ``encoding``, ``header`` ; voir ``read_table``.
        Précédées de ``population_``, ces options, ``where`` et les colonnes de ``area`` à ``age``
        ne valent que pour le second fichier.

    Chaque décision prise figure dans ``notes``. Un lieu dont un nombre est secret n'a pas de
    résultat. Une ligne fautive lève une erreur qui cite son numéro, sa colonne et sa valeur.

    >>> data = pd.DataFrame({"Commune": ["A", "B"], "Décès": [10, 90], "Population": [1000, 1000]})
    >>> compare_areas(data).to_frame()["position"].tolist()
    ['below', 'above']
    """
    # Taken first, while the arguments are the only local names.
    given = {name: value for name, value in locals().items() if name != "options"} | options
    check_option("standard", standard, STANDARDS)
    level, request, ledger = check_level(confidence_level), read_request(given, options), Ledger()
    prepared = prepare(request, event_name, ledger)
    counts, geography = located(
        prepared.counts, prepared.wording, names, geojson, geojson_key, ledger
    )
    PROGRESS.info("Calcul des taux de %s…", counted(len(counts.areas), "lieu", "lieux"))
    found = findings(counts, standard, level, ledger)
    subject = subject_of(prepared, geography, request, title, ledger)
    defaults = compare_areas.__kwdefaults__ or {}
    command = command_of(given, defaults, ledger)
    return AreaReport(Content(subject, found, level, geography, ledger, command))

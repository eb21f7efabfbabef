"""La commande ``demolib rates`` : d'un fichier à son rapport."""

import argparse
import logging
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from demolib.course._cli._options import whole_number
from demolib.course._sources import CourseError
from demolib.french.internal import read_number

_COLUMNS = {
    "events": "la colonne des décès, ou des naissances",
    "population": "la colonne de la population moyenne",
}
_ROLES = {
    "area_name": "la colonne des noms, à côté des codes",
    "time": "la colonne des années, ou des dates",
    "sex": "la colonne des sexes",
    "age": "la colonne des groupes d'âges",
}
_READING = {
    "sheet": ("FEUILLE", "l'onglet du classeur, ou le fichier de l'archive"),
    "decimal": ("SIGNE", "le signe des décimales, « , » ou « . », si le fichier laisse un doute"),
    "separator": ("SIGNE", "le séparateur des colonnes, s'il est mal deviné"),
    "encoding": ("NOM", "l'encodage, s'il est mal deviné"),
}


def _number(text: str) -> float:
    if (typed := read_number(text)) is None:
        raise argparse.ArgumentTypeError(f"« {text} » n'est pas un nombre")
    return typed[0] / (100 if typed[1] == "%" else 1)


def _duration(text: str) -> float:
    if span := re.fullmatch(r"(\d{4})-(\d{4})", text):
        years = int(span[2]) - int(span[1]) + 1
        raise argparse.ArgumentTypeError(
            f"donnez une durée, comme --years {years}, ou choisissez des années par --period {text}"
        )
    return _number(text)


def _condition(text: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not sign:
        raise argparse.ArgumentTypeError(f"« {text} » doit s'écrire COLONNE=VALEUR")
    return name, value


def add_rates_options(parser: argparse.ArgumentParser) -> None:
    """Déclare les options, qui sont celles de ``compare_areas``."""
    parser.add_argument(
        "file",
        type=Path,
        metavar="FICHIER",
        help="un tableau CSV, texte, xlsx, xls ou ods, même zippé",
    )
    _add_choices(parser.add_argument_group("ce qui est comparé").add_argument)
    _add_file(parser.add_argument_group("lecture de FICHIER, s'il est mal deviné").add_argument, "")
    second = parser.add_argument_group("la population, si elle est publiée à part").add_argument
    second("--population-file", type=Path, metavar="FICHIER", help="son fichier")
    _add_file(second, "population-")
    _add_report(parser.add_argument_group("le rapport").add_argument)


def _add_choices(add: Callable[..., object]) -> None:
    add("--period", metavar="ANNÉES", help="l'année ou les années, comme 2019 ou 2015-2019")
    add(
        "--years",
        type=_duration,
        metavar="DURÉE",
        help="la durée en années, si les dates ne la donnent pas (par défaut : 1)",
    )
    add("--within", metavar="DÉBUT", help="ne garde que les codes qui commencent ainsi, comme FR")
    for name, purpose in _COLUMNS.items():
        add(f"--{name}", metavar="COLONNE", help=purpose)
    add(
        "--sum-over",
        action="append",
        metavar="COLONNE",
        help="additionne les lignes qui diffèrent par cette colonne (répétable)",
    )
    add(
        "--repeated",
        nargs="*",
        metavar="COLONNE",
        help="celles où la population ne fait que se répéter",
    )
    add("--totals", nargs="*", metavar="LIEU", help="les lieux qui en réunissent d'autres")
    add(
        "--code-length",
        type=whole_number(1, 30),
        metavar="LONGUEUR",
        help="le niveau dont les codes ont cette longueur (par défaut : le plus fin)",
    )
    add(
        "--population-date",
        metavar="DATE",
        help="january, pour une population au 1er janvier, ou mean, pour une population moyenne",
    )
    add("--population-unit", type=_number, metavar="NOMBRE", help="1000, pour des milliers")
    add("--crude", action="store_true", help="compare les taux bruts, sans les âges")
    add(
        "--standard",
        metavar="NOM",
        help="la population-type : europe (par défaut), who, segi ou pooled",
    )
    add("--confidence-level", type=_number, metavar="NIVEAU", help="par défaut : 0,95")
    add("--round-events", action="store_true", help="arrondit les événements non entiers")


def _add_file(add: Callable[..., object], prefix: str) -> None:
    add(
        f"--{prefix}where",
        type=_condition,
        action="append",
        metavar="COLONNE=VALEUR",
        help="ne garde que ces lignes (répétable)",
    )
    add(
        f"--{prefix}area",
        action="append",
        metavar="COLONNE",
        help="la colonne des lieux (répétable)",
    )
    for name, purpose in _ROLES.items():
        add(f"--{prefix}{name.replace('_', '-')}", metavar="COLONNE", help=purpose)
    for name, (placeholder, purpose) in _READING.items():
        add(f"--{prefix}{name}", metavar=placeholder, help=purpose)
    add(
        f"--{prefix}header",
        type=whole_number(0, 10**6),
        metavar="LIGNE",
        help="la ligne de l'en-tête",
    )


def _add_report(add: Callable[..., object]) -> None:
    add("--title", metavar="TITRE", help="par défaut, il est tiré du sujet")
    add("--event-name", metavar="NOM", help="ce que l'on compte, au pluriel, comme « décès »")
    add("--names", metavar="FICHIER", help="un tableau des codes et des noms, ou « departements »")
    add("--geojson", type=Path, metavar="FICHIER", help="les contours des lieux, pour la carte")
    add("--geojson-key", metavar="PROPRIÉTÉ", help="celle qui porte le code de chaque lieu")
    add(
        "--out",
        type=Path,
        action="append",
        metavar="SORTIE",
        help="un fichier .html, .xlsx ou .csv à écrire (répétable ; par défaut, FICHIER-taux.html "
        "et FICHIER-taux.xlsx, dans le dossier courant)",
    )
    add("--overwrite", action="store_true", help="remplace les sorties qui existent déjà")


def run_rates(parsed: argparse.Namespace) -> None:
    """Affiche la lecture des résultats, et écrit les fichiers."""
    from demolib.reports import as_flags, check_destination, compare_areas

    options = {name: value for name, value in vars(parsed).items() if value is not None}
    del options["command"]
    file, overwrite = options.pop("file"), options.pop("overwrite")
    stem = Path(file.name.removesuffix(".gz")).stem
    inputs = (options.get(name) for name in ("population_file", "names", "geojson"))
    sources = [file, *map(Path, filter(None, inputs))]
    outputs = options.pop("out", [Path(f"{stem}-taux.{kind}") for kind in ("html", "xlsx")])
    for name in {"where", "population_where"} & options.keys():
        pairs = options[name]
        options[name] = {column: [v for own, v in pairs if own == column] for column, _ in pairs}
    try:
        for output in outputs:
            check_destination(output, sources, overwrite=overwrite)
        with _progress_shown():
            report = compare_areas(file, **options)
        print("Écriture du rapport…", file=sys.stderr, flush=True)
        # Written first: a closed pipe or a poor terminal must not cost the files.
        written = [report.save(output, overwrite=overwrite) for output in dict.fromkeys(outputs)]
        print(
            as_flags(repr(report)),
            "",
            *(f"Écrit : {file}" for file in written),
            sep="\n",
        )
    except (ValueError, FileNotFoundError) as error:
        raise CourseError(as_flags(str(error))) from None


@contextmanager
def _progress_shown() -> Iterator[None]:
    logger, handler = logging.getLogger("demolib.progress"), logging.StreamHandler(sys.stderr)
    logger.addHandler(handler)
    logger.setLevel(logging.INFO)
    try:
        yield
    finally:
        logger.removeHandler(handler)

"""Déduire du chemin des fichiers rendus à qui ils appartiennent."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from demolib.course._assessment._people import printable, words_of
from demolib.course._assessment.moodle import moodle_name
from demolib.course._sources import (
    EXERCISES,
    HANDBOOK,
    LESSONS,
    SOLUTIONS,
    TOP_NOTEBOOKS,
    browser_name,
    course_root,
    notebooks_in,
)

# What `demolib lab`, the browser edition and Jupyter add to the name of a second version.
_VERSION = re.compile(r"(-(nouvelle-version|repris|autre-onglet)(-\d+)?|-Copy\d+| \(copy\))+$")
# A name made of these words alone is a version's, not a person's.
_NOT_A_NAME = re.compile(
    r"(brouillon|essai|test|final|finale|definitif|definitive|version|v|ancien|ancienne|nouveau"
    r"|nouvelle|copie|copy|sauvegarde|backup|bis|un|deux|trois|mon|ma|mes|le|la|de|du|travail|rendu"
    r"|rendre|devoir|sujet|exercice|exo|feuille|reponse|corrige|correction|td|tp|untitled|ok|old)?"
    r"s?\d*"
)


class Sender(NamedTuple):
    """Un rendu : dans quel lot il se trouve, sous quel nom, et ce qu'en dit Moodle."""

    batch: tuple[str, ...]
    name: str
    number: str = ""
    from_moodle: bool = False


class Placed(NamedTuple):
    """L'auteur d'un fichier, et sa place dans son rendu ; ``loose``, s'il n'a pas de dossier."""

    sender: Sender
    place: Path
    loose: bool = False


@cache
def _course_files() -> set[tuple[str, ...]]:
    paths = notebooks_in(course_root(), LESSONS, EXERCISES, SOLUTIONS)
    names = {name.with_suffix("").parts for path in paths for name in (path, browser_name(path))}
    return names | {page.with_suffix("").parts for page in HANDBOOK}


def is_shipped(file: Path) -> bool:
    """Reconnaît, dans un dossier de travail rendu entier, l'accueil, les leçons et les corrigés."""
    name = (*file.parts[-3:-1], _VERSION.sub("", file.stem))
    at_the_top = name[-1] in (path.stem for path in TOP_NOTEBOOKS)
    in_course = name[-2:] in _course_files() or (name in _course_files() and name[0] != EXERCISES)
    return at_the_top or in_course


def _is_own(name: str) -> bool:
    """Dit si un nom de dossier ou de fichier a été choisi par quelqu'un, et non par le cours."""
    return name != "mon-cours" and not any(name in path for path in _course_files())


def placed_by_moodle(file: Path) -> Placed | None:
    """Lit le nom que Moodle a donné au fichier ou à l'un de ses dossiers."""
    for depth, part in enumerate(file.parts):
        if found := moodle_name(part):
            place = Path(found.rest, *file.parts[depth + 1 :])
            return Placed(Sender(file.parts[:depth], found.name, found.number, True), place)
    return None


def _own_parts(file: Path) -> list[tuple[int, str]]:
    stem = re.sub(r"(?i)\.ipynb$", "", file.stem)
    names = [printable(_VERSION.sub("", name)) for name in (*file.parts[:-1], stem)]
    return [(depth, name) for depth, name in enumerate(names) if _is_own(name)] or [
        (len(names) - 1, names[-1])
    ]


def placed(files: Iterable[Path], copies: Mapping[Path, Collection[str]]) -> dict[Path, Placed]:
    """Place des fichiers ordinaires, d'après les ``copies`` et leurs feuilles.

    L'auteur est le premier dossier, à moins qu'il ne réunisse toute une classe ; sinon, le fichier.
    """
    paths = {file: tuple(name for _, name in _own_parts(file)) for file in copies}
    classes = _classes((path, sheet) for file, path in paths.items() for sheet in copies[file])
    # An unpacked archive wraps the whole class in one more folder.
    levels = zip(*(path[:-1] for path in paths.values()), strict=False)
    wrapper = tuple(level[0] for level in takewhile(lambda level: len(set(level)) == 1, levels))
    below = {path[: len(wrapper) + 1] for path in paths.values()}
    if len(below) > 1 and any(map(_names_someone, below)):
        classes.add(wrapper)
    classes = {folder[:depth] for folder in classes for depth in range(len(folder) + 1)}
    result = {}
    for file in files:
        depths, names = zip(*_own_parts(file), strict=True)
        rank = max((k for k in range(len(names)) if names[:k] in classes), default=0)
        loose = depths[rank] == len(file.parts) - 1
        place = Path(*file.parts[depths[rank] + (not loose) :])
        result[file] = Placed(Sender(file.parts[: depths[rank]], names[rank]), place, loose)
    return result


def _names_someone(path: tuple[str, ...]) -> bool:
    """Dit si la fin de ce chemin peut désigner quelqu'un d'autre que son dossier."""
    words = words_of(path[-1])
    # "Zoé/Zoé bis" is still Zoé's.
    repeats = len(path) > 1 and set(words_of(path[-2])) <= set(words)
    return not (repeats or all(map(_NOT_A_NAME.fullmatch, words)))


def _classes(copies: Iterable[tuple[tuple[str, ...], str]]) -> set[tuple[str, ...]]:
    """Une classe est un dossier où deux noms rendent la même feuille, ou qui en reprend un."""
    inside: dict[tuple[tuple[str, ...], str], set[str]] = defaultdict(set)
    for path, sheet in copies:
        for depth in range(1, len(path)):
            if _names_someone(path[: depth + 1]):
                inside[path[:depth], sheet].add(path[depth].casefold())
    classes = {folder for (folder, _), names in inside.items() if len(names) > 1}
    known = set().union(*(names for (folder, _), names in inside.items() if folder in classes))
    return classes | {folder for (folder, _), names in inside.items() if names & known}


def people(sheets: Mapping[Sender, Collection[str]]) -> dict[Sender, str]:
    """Nomme une personne par rendu ; deux rendus de la même personne reçoivent le même nom."""
    namesakes: dict[str, list[Sender]] = defaultdict(list)
    for sender in sheets:
        namesakes[" ".join(sender.name.casefold().split())].append(sender)
    names: dict[Sender, str] = {}
    for senders in namesakes.values():
        if _are_one(senders, sheets):
            names |= dict.fromkeys(senders, senders[0].name)
            continue
        for sender in senders:
            place = printable("/".join([*sender.batch, sender.name]))
            names[sender] = f"{sender.name} ({sender.number})" if sender.number else place
    return names


def _are_one(senders: list[Sender], sheets: Mapping[Sender, Collection[str]]) -> bool:
    """Un numéro de Moodle change d'un devoir à l'autre, mais deux homonymes font le même devoir."""
    own: dict[object, set[str]] = defaultdict(set)
    batches: dict[tuple[str, ...], set[object]] = defaultdict(set)
    for sender in senders:
        own[identity := sender.number or sender.batch] |= set(sheets[sender])
        batches[sender.batch].add(identity)
    if len(own) == 1:
        return True
    anonymous = senders[0].name == "Participant"
    same_sheet = max(Counter(s for one in own.values() for s in one).values(), default=0) > 1
    unknown = any(
        len(group) > 1 and not all(own[one] for one in group) for group in batches.values()
    )
    return not (anonymous or same_sheet or unknown)

"""Lecture des libellés d'âge : « 0 à 4 ans », « 1-4 », « 85 ans ou plus », « [0, 15) »."""

import math
import re
from collections.abc import Collection, Sequence
from itertools import pairwise
from numbers import Real
from typing import Any, NamedTuple

from demolib.methods.inputs._totals import folded

_FILLERS = re.compile(
    r"(?<![a-z])(ans?|annees?|ages?|revolus?|years?|yrs?|old|aged|of|from|entre|de|d|y"
    r"|jaar|jahren?|van|von)(?![a-z])"
)
_AND_MORE = r"\+|plus|davantage|au.dela|au.dessus|over|more|older|above|up|ouder|meer|alter|mehr"
_FORMS = {
    "single": r"(\d+)(?:[.,]0)?",
    "closed": r"(\d+) ?(?:-|a|to?|tot|bis|et|--) ?(\d+)|\[ ?(\d+) ?[,;-] ?(\d+) ?\]",
    "half_open": r"\[ ?(\d+) ?[,;-] ?(\d+) ?[\[)]"
    r"|(\d+) ?(?:a moins|to under|to less than|bis unter|(?:-|a|to) ?<) ?(\d+)",
    "over": rf"(\d+) ?(?:-|p|-? ?(?:\+|plus)|(?:et|ou|and|or|&|en|und) (?:{_AND_MORE}))"
    r"|(?:>=|≥|ge|a partir|au moins|at least) ?(\d+)|\[ ?(\d+) ?[,;] ?\+? ?(?:inf|∞)? ?[\[)]",
    "above": r"(?:>|\+|plus|gt|over|above|au.dela|more than|older than) ?(\d+)",
    "under": r"(?:<|-|moins|under|unter|less than|younger than|lt) ?(\d+)",
    "up_to": r"(?:<=|≤|le|jusqu a|up to) ?(\d+)|(\d+) (?:et|ou|and|or) (?:moins|under|less)",
}
# Eurostat's last group, which starts wherever the others end.
_OPEN = re.compile(r"y_open(:.*)?|open.ended age class|classe d.age ouverte")
# As pandas.cut writes its intervals, and as a CSV then holds them.
_INTERVAL = re.compile(r"([\[(])(-?(?:[\d.]+|inf)), ?([\d.]+|inf)([\])])")
_UNKNOWN = re.compile(
    r"(age )?(inconnu|non (declare|precise|renseigne)|indetermine|unk(nown)?|not stated)|unk:.*"
    r"|_u|age_?unk|age (unknown|not stated)|unknown age"
)
_OLDEST = 130
# So few live beyond this age that a last group that ends there is as good as open.
NEARLY_OPEN = 100


class AgeGroup(NamedTuple):
    """Les âges de ``start`` à ``end`` exclu ; ``end`` est infini pour un groupe ouvert."""

    start: float
    end: float

    def __str__(self) -> str:
        if math.isinf(self.end):
            return f"{self.start:.0f}+"
        return f"{self.start:.0f}" + f"-{self.end - 1:.0f}" * (self.end - self.start > 1)

    def holds(self, other: "AgeGroup") -> bool:
        """Dit si l'autre groupe est tout entier dans celui-ci."""
        return self.start <= other.start and other.end <= self.end


def is_unknown_age(label: object) -> bool:
    """Reconnaît le libellé de ceux dont on ignore l'âge."""
    return isinstance(label, str) and _UNKNOWN.fullmatch(folded(label)) is not None


def _includes_its_end(label: object) -> bool:
    """Reconnaît un intervalle comme (15, 20], que ``pandas.cut`` fait par défaut."""
    found = _INTERVAL.fullmatch(str(label))
    return found is not None and found[1] + found[4] == "(]"


def read_age(label: Any) -> AgeGroup | float | None:
    """Rend le groupe d'un libellé, un simple âge s'il n'en dit pas la fin, ou None."""
    if isinstance(label, Real):
        age = float(label)
        return age if age.is_integer() and 0 <= age <= _OLDEST else None
    interval = _INTERVAL.fullmatch(str(label))
    found = _between(*interval.groups()) if interval else _in_words(folded(label))
    if isinstance(found, AgeGroup):
        # "85-999" and bins that end at 120 or 200 mean an open group.
        group = found._replace(end=math.inf) if found.end >= 120 else found
        return group if group.start < min(group.end, _OLDEST) else None
    return found


def _between(opening: str, left: str, right: str, closing: str) -> AgeGroup | None:
    """Les âges révolus que contient un intervalle."""
    try:
        low, high = max(float(left), -1), min(float(right), 999)
    except ValueError:
        return None
    start = math.ceil(low) if opening == "[" else math.floor(low) + 1
    end = math.floor(high) + 1 if closing == "]" else math.ceil(high)
    return AgeGroup(float(max(start, 0)), float(end))


def _stripped(label: str) -> str:
    # Eurostat may follow its code with a label; Statistique Canada puts the variable's name first.
    text = re.sub(r"[–—−_]", "-", re.sub(r"^y_|^age_(?=\d)|^age[a-z' ]*, |:.*", "", label[:80]))
    text = re.sub(r"['’]", " ", text.replace("'un an", " 1").replace("’un an", " 1"))
    return " ".join(_FILLERS.sub(" ", text).split())


def _in_words(label: str) -> AgeGroup | float | None:
    text = _stripped(label)
    for form, pattern in _FORMS.items():
        if match := re.fullmatch(pattern, text):
            first, *others = (float(age) for age in match.groups() if age)
            if form == "single":
                return read_age(first)
            if form in ("under", "up_to"):
                return AgeGroup(0, first + (form == "up_to"))
            if not others:
                return AgeGroup(first + (form == "above"), math.inf)
            return AgeGroup(first, others[0] + (form == "closed"))
    return None


def read_ages(labels: Sequence[Any]) -> tuple[list[AgeGroup | None], tuple[str, ...]]:
    """Lit des libellés ensemble, car les voisins d'un groupe en fixent parfois les limites.

    Rend le groupe de chacun, ou None, et les notes. Un âge seul ouvre un groupe qui va jusqu'au
    suivant ; le dernier est ouvert.
    """
    ages = [read_age(label) for label in labels]
    opened = [bool(_OPEN.fullmatch(folded(label))) for label in labels]
    shortened = _with_shared_limits({age for age in ages if isinstance(age, AgeGroup)})
    ages = [shortened.get(age, age) for age in ages]
    ages = [_closing_a_gap(label, age, ages) for label, age in zip(labels, ages, strict=True)]
    last = _last_group(ages) if any(opened) else None
    ages = [last if is_open else age for age, is_open in zip(ages, opened, strict=True)]
    starts = sorted({_start(age) for age in ages if age is not None})
    following = dict(pairwise([*starts, math.inf]))
    groups = [
        age if age is None or isinstance(age, AgeGroup) else AgeGroup(age, following[age])
        for age in ages
    ]
    return groups, _reading_notes(labels, groups)


def _start(age: AgeGroup | float) -> float:
    return age.start if isinstance(age, AgeGroup) else age


def _with_shared_limits(groups: set[AgeGroup]) -> dict[Any, AgeGroup]:
    """Dans « 15-20 », « 20-25 », le premier groupe s'arrête où commence le second."""
    closed = sorted(group for group in groups if 1 < group.end - group.start < math.inf)
    sharing = [
        group
        for group in closed
        if any(other.start == group.end - 1 and other.end > group.end for other in groups)
    ]
    # The last group has no neighbour to tell, and is written like the others.
    if len(sharing) > 1 and sharing == closed[:-1]:
        is_followed = any(other.start == closed[-1].end for other in groups if other.end < math.inf)
        sharing = sharing if is_followed else closed
    return {group: group._replace(end=group.end - 1) for group in sharing}


def _closing_a_gap(label: Any, age: Any, ages: Sequence[Any]) -> Any:
    """Après « 80-84 », « plus de 85 ans » contient ceux qui ont 85 ans."""
    if not isinstance(age, AgeGroup) or not re.fullmatch(_FORMS["above"], _stripped(folded(label))):
        return age
    ends = {other.end for other in ages if isinstance(other, AgeGroup)}
    is_held = age.start in ends or age.start - 1 in ages
    return age._replace(start=age.start - 1) if age.start - 1 in ends and not is_held else age


def _last_group(ages: Sequence[AgeGroup | float | None]) -> AgeGroup | None:
    ends = [age.end if isinstance(age, AgeGroup) else age + 1 for age in ages if age is not None]
    finite = [end for end in ends if end < math.inf]
    return AgeGroup(max(finite), math.inf) if finite else None


def _reading_notes(labels: Sequence[Any], groups: Sequence[AgeGroup | None]) -> tuple[str, ...]:
    for label, group in zip(labels[::-1], groups[::-1], strict=True):
        if _includes_its_end(label):
            return (
                f"« {label} » est lu en âges révolus, comme {group}. Avec pandas.cut, right=False "
                "donne les groupes usuels.",
            )
    for label, group in zip(labels, groups, strict=True):
        if group is not None and not isinstance(alone := read_age(label), float) and alone != group:
            return (f"D'après ses voisins, « {label} » est lu comme {group}, en âges révolus.",)
    return ()


def parts_of(whole: AgeGroup, groups: Collection[AgeGroup]) -> list[AgeGroup]:
    """Rend les groupes plus fins qui couvrent exactement ``whole``, s'il y en a."""
    parts: list[AgeGroup] = []
    for group in sorted(group for group in groups if group != whole and whole.holds(group)):
        if group.start == (parts[-1].end if parts else whole.start):
            parts.append(group)
    return parts if parts and parts[-1].end == whole.end else []


def age_groups(name: str, labels: Sequence[Any]) -> list[AgeGroup]:
    """Rend le groupe de chaque libellé ; ensemble, ils doivent se suivre sans trou."""
    read, _ = read_ages(labels)
    if None in read:
        raise ValueError(
            f"{name} a l'étiquette « {labels[read.index(None)]} », qui n'est pas un âge : écrivez "
            "par exemple « 0-4 », « 5 à 9 ans » ou « 85 ans et plus ». Si c'est le nom d'une "
            "colonne, choisissez-en une seule."
        )
    groups = [group for group in read if group is not None]
    check_sequence(name, groups, labels)
    return groups


def check_sequence(
    name: str, groups: Sequence[AgeGroup], labels: Sequence[Any], *, gaps: bool = False
) -> None:
    """Refuse une répétition, un chevauchement et, sauf avec ``gaps``, un trou."""
    ordered = sorted(zip(groups, map(str, labels), strict=True))
    for (first, own), (second, other) in pairwise(ordered):
        if own == other:
            raise ValueError(
                f"Dans {name}, l'âge « {own} » figure plusieurs fois : ne gardez qu'un lieu, "
                "une année et un sexe."
            )
        if first.end > second.start or (first.end < second.start and not gaps):
            fault = "se chevauchent" if first.end > second.start else "laissent un trou entre eux"
            raise ValueError(
                f"Dans {name}, les âges « {own} » et « {other} » {fault} : chaque âge doit figurer "
                "une fois et une seule."
            )

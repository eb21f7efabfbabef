"""Le sens où lire un tableau 2 × 2 : quel est le groupe exposé, et quel est l'événement."""

import re
from typing import Any

from demolib.methods.inputs._table_labels import COLUMNS, ROWS, SIDES, Labelled, rank_of
from demolib.methods.inputs._totals import folded

# What pandas.crosstab sorts first, each with its opposite.
NO_AND_YES = (
    ("0", "1"),
    ("0.0", "1.0"),
    ("false", "true"),
    ("faux", "vrai"),
    ("non", "oui"),
    ("no", "yes"),
    ("n", "o"),
    ("n", "y"),
)
_SOUNDS_NEGATIVE = re.compile(
    r"(non?|not|pas|sans|without|never|jamais|aucune?)\b.*|non.?(expos|fum|smok|vaccin).*"
    r"|un(exposed|vaccinated|treated)|alive|living|(sur)?viv\w+|survie|en vie|healthy|sain(e?s?)"
    r"|gueri(e?s?)|temoins?|controls?|absent(e?s?)|negati(f|ve)s?"
)
_OPTIONS = ("exposed", "event")
_ROLES = ("le groupe exposé", "l'événement")


def yes_or_no(label: object) -> bool | None:
    """Rend ce que veut dire « oui », « non », ``True`` ou ``"0"``, et None pour tout le reste."""
    text = folded(label)
    return next((text == yes for no, yes in NO_AND_YES if text in (no, yes)), None)


def _starts_with_no(labels: tuple[str, ...]) -> bool:
    return tuple(map(folded, labels)) in NO_AND_YES


def _seems_backwards(labels: tuple[str, ...]) -> bool:
    """Reconnaît « Vivant » avant « Décédé » : un simple indice, qui ne retourne rien."""
    negative = [bool(_SOUNDS_NEGATIVE.fullmatch(folded(label))) for label in labels]
    # As in "deces_0" before "deces_1", or "0 - Non" before "1 - Oui".
    words = [set(re.split(r"[\W_]+", folded(label))) for label in labels]
    is_coded = len(words) == 2 and any(
        no in words[0] - words[1] and yes in words[1] - words[0] for no, yes in NO_AND_YES
    )
    return (negative == [True, False] or is_coded) and not _starts_with_no(labels)


def as_asked(table: Labelled, exposed: Any, event: Any) -> Labelled:
    """Met en premier la ligne ``exposed`` et la colonne ``event``, si elles sont données."""
    for side, wanted in ((ROWS, exposed), (COLUMNS, event)):
        if wanted is None:
            continue
        rank = rank_of(wanted, table.labels[side])
        if rank is None:
            raise ValueError(_not_found(table, side, wanted))
        if rank:
            table = table.flipped(side)
    return table


def _not_found(table: Labelled, side: int, wanted: object) -> str:
    opening = f"{_OPTIONS[side]} = {wanted!r} ne désigne aucune {SIDES[side]}"
    if rank_of(wanted, table.labels[1 - side]) is not None:
        return (
            f"{opening}, mais une {SIDES[1 - side]} : les groupes vont en lignes, et l'événement "
            "en colonnes. Transposez le tableau."
        )
    if not table.labels[side]:
        return f"{opening}, car elles n'ont pas d'étiquettes : nommez-les, avec TwoByTwo."
    choices = " ou ".join(f"« {label} »" for label in table.labels[side])
    return f"{opening} : choisissez {choices}."


def with_yes_first(table: Labelled, exposed: Any, event: Any) -> Labelled:
    """Retourne, en le disant, un côté laissé libre où « non » précède « oui »."""
    free = [side for side, wanted in ((ROWS, exposed), (COLUMNS, event)) if wanted is None]
    doubtful = [side for side in free if _seems_backwards(table.labels[side])]
    backwards = [side for side in free if _starts_with_no(table.labels[side])]
    # Two sides that are both backwards keep their odds ratio; turning only one would invert it.
    if not doubtful:
        for side in backwards:
            table = table.flipped(side)
    # One side's choice makes the ratio what it is only together with the other's.
    for side in (side for side in free if (doubtful or backwards) and len(table.labels[side]) == 2):
        table = table.noted(_supposed(table.labels[side], side))
    return table


def order_remarks(table: Labelled, exposed: Any, event: Any) -> tuple[str, ...]:
    """Signale un ``TwoByTwo`` qui commence par « non » : son ordre est respecté."""
    return tuple(
        f"La première {SIDES[side]} est « {table.labels[side][0]} » : si ce n'est pas "
        f'{_ROLES[side]}, précisez {_OPTIONS[side]}="{table.labels[side][1]}".'
        for side, wanted in ((ROWS, exposed), (COLUMNS, event))
        if wanted is None and _starts_with_no(table.labels[side])
    )


def _supposed(labels: tuple[str, ...], side: int) -> str:
    return (
        f"La {SIDES[side]} « {labels[0]} » est prise pour {_ROLES[side]}. Sinon, précisez "
        f'{_OPTIONS[side]}="{labels[1]}".'
    )

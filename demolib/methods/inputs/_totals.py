"""Reconnaître, parmi des lignes étiquetées, un total qui ferait compter chacun deux fois."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np

from demolib.methods.inputs._checks import Flags, Floats

# Alone, these are also answers: « Partiel » or « Total », « Séparés » or « Ensemble ».
_BARE_WORD = re.compile(r"total|totaux|ensemble|tous|toutes|all")
_DIMENSIONS = (
    r"ages?|sexes|causes|regions|departements|communes|provinces|lieux|zones|pays|annees|groupes"
    r"|categories|strates|personnes|persons|areas|countries|states|counties|years|groups"
)
_NAME = re.compile(
    rf"_t|tota(l|ux) (general|des|du|de|population|{_DIMENSIONS})\b.*"
    r"|(sous|sub).?tota.*|grand total|ensemble (des|du|de) .*"
    rf"|(.*, )?(tous|toutes|all)( les)? ({_DIMENSIONS})\b.*"
    # Eurostat's code for all causes of death.
    r"|a-r_v-y"
    r"|(les )?deux sexes|both sexes|sexes reunis|hommes et femmes"
)
# No place is called so; but « Total abstinence » is an answer.
_TOTAL_OF_PLACES = re.compile(r"tota(l|ux) .*")
_HINT = re.compile(r"(.*, )?(total|totaux|ensemble|tous|toutes|all)\b.*|.* (total|entiere?)")
# Two rows add up to a third too often by chance.
FEWEST_PARTS = 3
_CELLS = 4
_ROUNDING_STEPS = (1000, 100, 10, 5)
# Round figures made up for an exercise would otherwise excuse almost any gap.
_WIDEST_ROUNDING = 0.005


def folded(text: object) -> str:
    """Écrit un libellé en minuscules, sans accents ni espaces superflues."""
    plain = unicodedata.normalize("NFKD", str(text)).casefold()
    if not plain.isascii():
        plain = "".join(char for char in plain if not unicodedata.combining(char))
    return " ".join(plain.split())


def names_a_total(label: object, *, of_places: bool = True) -> bool:
    """Dit si le libellé tout entier désigne un total : « Ensemble », « Toutes causes ».

    Sans ``of_places``, le libellé peut être une réponse, et « Total Nord » ne suffit plus.
    """
    if isinstance(label, tuple):
        return any(names_a_total(part, of_places=of_places) for part in label)
    if not isinstance(label, str):
        return False
    forms = (_BARE_WORD, _NAME, _TOTAL_OF_PLACES) if of_places else (_BARE_WORD, _NAME)
    text = folded(label)
    return any(form.fullmatch(text) for form in forms)


def hints_at_a_total(label: object) -> bool:
    """Accepte aussi « Tous les jours » ou « Arrêt total », qui peuvent être des catégories."""
    if isinstance(label, tuple):
        return any(map(hints_at_a_total, label))
    return names_a_total(label) or (isinstance(label, str) and bool(_HINT.fullmatch(folded(label))))


def rounding_step(values: Floats) -> float:
    """Rend le pas auquel ces nombres ont pu être arrondis ; 0 pour des décomptes exacts."""
    known = values[np.isfinite(values)]
    if np.any(known != np.round(known)):
        return 1
    # The first few rule out most steps, without a pass over a million rows.
    possible = (step for step in _ROUNDING_STEPS if not np.any(known[:50] % step))
    return next((step for step in possible if not np.any(known % step)), 0)


def rounding_slack(whole: Any, parts: Any, step: Any) -> Any:
    """L'écart que des arrondis peuvent laisser entre un total et la somme de ``parts`` nombres."""
    return np.minimum(step * (parts + 1) / 2, _WIDEST_ROUNDING * whole) + 1e-9 * whole


def total_rows(
    labels: Any, counts: Floats, *, of_places: bool = True
) -> tuple[Flags, tuple[str, ...]]:
    """Marque les totaux parmi des lieux, des grappes ou des strates, et rend les notes à en faire.

    ``counts`` a une ligne par étiquette. Un total porte ce nom, ou est dans chaque colonne la
    somme des autres lignes, comme « France » parmi ses régions.
    """
    found = np.zeros(len(counts), bool)
    if labels is None or not any(isinstance(label, str | tuple) for label in labels):
        return found, ()
    labels, table = list(labels), np.nan_to_num(counts.reshape(len(counts), -1))
    hinted = [row for row, label in enumerate(labels) if hints_at_a_total(label)]
    for row in hinted:
        is_named = names_a_total(labels[row], of_places=of_places)
        found[row] = is_named and not _is_an_answer(row, labels, table)
    for row in hinted:
        found[row] = found[row] or _sums_its_neighbours(row, table, found)
    rest = table[~found & table.any(axis=1)]
    # Two different tables do not add up to a third by chance in all four cells.
    are_three_tables = len(np.unique(rest, axis=0)) == FEWEST_PARTS and table.shape[1] >= _CELLS
    if len(rest) > FEWEST_PARTS or are_three_tables:
        found |= np.isclose(2 * table, table[~found].sum(axis=0), rtol=1e-9, atol=0).all(axis=1)
    doubts = tuple(
        f"La ligne « {labels[row]} » est gardée, car elle n'est pas la somme de ses voisines. Si "
        "c'est un total, retirez-la."
        for row in hinted
        if not found[row] and (names_a_total(labels[row]) or _could_hold_two(row, table))
    )
    return found, set_aside([labels[row] for row in np.flatnonzero(found)]) + doubts[:3]


def _could_hold_two(row: int, table: Floats) -> bool:
    smallest = np.sort(np.delete(table, row, axis=0), axis=0)[:2]
    return bool(np.all(table[row] >= smallest.sum(axis=0)))


def _is_an_answer(row: int, labels: list[Any], table: Floats) -> bool:
    """Un unique « Total », plus petit qu'une autre ligne, ne peut pas être leur total."""
    label, sizes = labels[row], table.sum(axis=1)
    is_bare = isinstance(label, str) and bool(_BARE_WORD.fullmatch(folded(label)))
    return is_bare and labels.count(label) == 1 and bool(0 < sizes[row] < sizes.max())


def _sums_its_neighbours(row: int, table: Floats, totals: Flags) -> bool:
    """Essaie toutes les autres lignes, puis celles qui précèdent, puis celles qui suivent."""
    before, after = table[:row][~totals[:row]][::-1], table[row + 1 :][~totals[row + 1 :]]
    steps = np.array([rounding_step(column) for column in table.T])
    for run in (np.concatenate([before, after]), before, after):
        parts = np.arange(1, len(run) + 1)[:, None]
        gaps = np.abs(np.cumsum(run, axis=0) - table[row])
        agree = np.all(gaps <= rounding_slack(table[row], parts, steps), axis=1)
        # Equal to a single row, it would only be its twin.
        if table[row].any() and agree[1:].any():
            return True
    return False


def set_aside(totals: Sequence[Any]) -> tuple[str, ...]:
    """Rend la note qui cite des totaux écartés, s'il y en a."""
    return tuple(f"La ligne « {label} » est un total : elle est écartée." for label in totals[:3])

"""Ce que les résultats permettent de dire, en quelques phrases."""

import pandas as pd

from demolib.french._numbers import counted, number, per_mille, percent
from demolib.reports._statistics import INNER, OUTER, Findings

_NAMED = 5
# Five times what chance gives.
_WIDESPREAD = 0.25


def reading(found: Findings) -> tuple[str, ...]:
    """Rend un paragraphe par idée : l'ensemble, les lieux qui s'en écartent, les réserves."""
    frame = found.frame[found.frame.position != "unknown"]
    aged, count = found.standard is not None, len(frame)
    inner, outer = int(sum(frame.pvalue < INNER)), int(sum(frame.pvalue < OUTER))
    paragraphs = [
        f"Les {number(count)} lieux comparés réunissent "
        f"{counted(frame.events.sum(), 'événement')}, soit {_rate(found.overall_rate)} par an. "
        f"Leurs taux bruts vont de {_rate(frame.rate.min())} à {_rate(frame.rate.max())}.",
        f"{'À âge égal, h' if aged else 'H'}ors de l'entonnoir à 95 % : "
        f"{counted(inner, 'lieu', 'lieux')}, quand le hasard seul en donnerait au plus "
        f"{number(INNER * count, 1)} en moyenne. Hors de l'entonnoir à 99,8 % : {number(outer)}, "
        f"pour au plus {number(OUTER * count, 2)}.",
    ]
    for position, words in (("above", "au-dessus"), ("below", "au-dessous")):
        if len(rows := frame[frame.position == position]):
            paragraphs.append(f"Nettement {words} de l'ensemble : {_named(rows)}.")
    sure = int(sum(frame.adjusted_pvalue < INNER))
    if sure:
        paragraphs.append(
            f"En tenant compte du nombre de comparaisons (méthode de Holm, au seuil de "
            f"{percent(INNER, 0)}), l'écart est établi pour {counted(sure, 'lieu', 'lieux')}."
        )
    else:
        paragraphs.append(
            "En tenant compte du nombre de comparaisons, aucun écart n'est établi. Cela ne prouve "
            "pas que ces lieux soient égaux : regardez la largeur des intervalles."
        )
    if outer >= _NAMED and inner > _WIDESPREAD * count:
        paragraphs.append(
            "Les écarts sont ici la règle plutôt que l'exception : leur ampleur compte davantage "
            "que leur signification statistique."
        )
    paragraphs.append(
        "Un écart ne dit pas sa cause."
        + " Faute d'âges, il peut n'être qu'un effet de structure." * (not aged)
    )
    return tuple(paragraphs)


def _rate(value: float) -> str:
    return per_mille(value, 1 if value == 0 or value >= 0.001 else 3)


def _named(rows: pd.DataFrame) -> str:
    # Far in the tail all p-values are 0, so the standardised gap ranks instead.
    gaps = ((rows.events - rows.expected) ** 2 / rows.expected).nlargest(_NAMED)
    names = [
        f"{area} ({number(rows.events[area])} pour {number(rows.expected[area], 0)} attendus)"
        for area in gaps.index
    ]
    rest = len(rows) - len(names)
    return " ; ".join(names) + f" ; et {counted(rest, 'autre')}" * bool(rest)

"""Ce que les résultats permettent de dire, en quelques phrases."""

from typing import NamedTuple

import pandas as pd

from demolib.french import number, per_mille, percent
from demolib.french.internal import counted, typeset
from demolib.reports._statistics import FEWEST_AREAS, OUTER, STANDARDS, Findings

_SIDES = {"above": "au-dessus", "below": "au-dessous"}
_NOTICEABLE, _MISFIT, _FEWEST_MISFITS = 2, 10, 20
# Below this many expected events, a ratio is mostly chance, and its count may identify someone.
_SMALL = 5


class Finding(NamedTuple):
    """Une phrase, qui peut annoncer une liste de lieux ; ``more`` compte ceux qu'elle tait."""

    opening: str
    rows: pd.DataFrame | None = None
    more: int = 0


def overview(found: Findings, events: str) -> str:
    """Dit le total, le taux d'ensemble et l'étendue des taux bruts."""
    frame = found.compared
    return (
        f"Les {number(len(frame))} lieux comparés réunissent {number(frame.events.sum())} "
        f"{events}, "
        f"soit {_rate(found.overall_rate)} par an. Leurs taux bruts vont de "
        f"{_rate(frame.rate.min())} à {_rate(frame.rate.max())}."
    )


def standing_out(found: Findings) -> list[Finding]:
    """Dit quels lieux se détachent, ou qu'aucun ne le fait."""
    positions, results = found.compared.wide_position, []
    for position, words in _SIDES.items():
        if len(rows := found.standing_out(position)):
            more = int(sum(positions == position)) - len(rows)
            results.append(Finding(f"Nettement {words} de l'ensemble", rows, more))
    if len(ends := found.extremes):
        opening = (
            "Aucun lieu ne se détache des autres, mais ils ne sont pas égaux. Aux deux bouts de "
            "l'éventail"
        )
        results.append(Finding(opening, ends))
    nothing = Finding(
        "Aucun lieu ne se détache. Cela ne prouve pas qu'ils soient égaux : regardez la largeur "
        "des intervalles"
    )
    return results or [nothing]


def in_one_paragraph(found: Findings, finding: Finding, level: float) -> str:
    """Écrit un constat et ses lieux d'un seul tenant."""
    if finding.rows is None:
        return f"{finding.opening}."
    measure = "ICM de" if found.standard else "rapport de"
    items: list[str] = []
    for area, row in finding.rows.iterrows():
        interval = "" if items else f"intervalle à {percent(level, None)} : "
        items.append(
            f"{found.label(area)} ({measure} {number(row.ratio, 2)}, {interval}{bounds(row)} ; "
            f"{number(row.events)} pour {expected(row)} attendus)"
        )
    if finding.more:
        items.append(f"et {counted(finding.more, 'autre')}")
    return f"{finding.opening} : {' ; '.join(items)}."


def in_words(found: Findings, row: pd.Series, events: str) -> str:
    """Écrit l'écart d'un lieu pour un lecteur qui ne sait pas ce qu'est un ICM."""
    if row.ratio >= 2:
        gap = f"{number(row.ratio, 1)} fois autant"
    else:
        gap = f"{percent(abs(row.ratio - 1), 0)} de {'plus' if row.ratio > 1 else 'moins'}"
    measure = "ICM" if found.standard else "rapport"
    return (
        f"{number(row.events)} {events}, quand on en attendait {expected(row)}, soit {gap} "
        f"({measure} de {number(row.ratio, 2)} ; intervalle {bounds(row)})"
    )


def bounds(row: pd.Series) -> str:
    """Écrit l'intervalle d'un rapport."""
    return f"de {number(row.ratio_low, 2)} à {number(row.ratio_high, 2)}"


def expected(row: pd.Series) -> str:
    """Écrit les attendus, avec une décimale s'ils sont peu nombreux."""
    return number(row.expected, 0 if row.expected >= 10 else 1)


def caveats(found: Findings, events: str) -> list[str]:
    """Dit ce que les chiffres ne montrent pas."""
    frame, paragraphs = found.compared, []
    if (small := int(sum(frame.expected < _SMALL))) > len(frame) / 10:
        paragraphs.append(
            f"Dans {counted(small, 'lieu', 'lieux')}, on attend moins de {_SMALL} {events}. "
            "Un tel taux est très instable, et de si petits nombres peuvent désigner des "
            "personnes : réunissez des années ou des lieux avant de les publier."
        )
    sentences = ["Un écart ne dit pas sa cause."]
    if found.standard is None:
        example = (
            "une population jeune suffit à élever un taux brut de natalité"
            if events == "naissances"
            else "une population âgée, ou une maison de retraite, suffit à élever un taux brut de "
            "mortalité"
        )
        sentences.append(f"Faute d'âges, il peut n'être qu'un effet de structure : {example}.")
    sentences.append(
        "Ces taux supposent des événements comptés au domicile : comptés là où ils surviennent, "
        "ils font ressortir les lieux qui ont un hôpital."
    )
    return [*paragraphs, " ".join(sentences)]


def criterion(found: Findings) -> str:
    """Dit la dispersion, l'entonnoir qu'elle appelle, et combien de lieux en sortent."""
    frame, (factor, spread) = found.compared, found.dispersion
    outside, count = int(sum(frame.wide_position != "within")), len(frame)
    by_chance = number(OUTER * count, 2 if count < 500 else 0)
    opening = (
        f"{'À âge égal, l' if found.standard else 'L'}a variance entre les lieux vaut "
        f"{number(factor, 1 if factor < 10 else 0)} fois celle que donnerait le hasard (loi de "
        "Poisson)"
    )
    if spread:
        leaving = counted(outside, "lieu en sort", "lieux en sortent")
        misfit = ""
        if outside > max(_MISFIT * OUTER * count, _FEWEST_MISFITS):
            misfit = (
                " C'est bien plus que les deux sur mille prévus : une cause commune à beaucoup "
                "d'entre eux manque à la comparaison."
            )
        return (
            f"{opening} : il est ordinaire ici de s'écarter de l'ensemble d'environ "
            f"{percent(spread, 0 if spread > 0.02 else 1)}. L'entonnoir à 99,8 % est donc élargi "
            f"d'autant, et {leaving if outside else 'tous les lieux y tiennent'}.{misfit} Celui du "
            f"seul hasard en désignerait {number(sum(frame.pvalue < OUTER))} : des écarts réels, "
            "mais ici courants."
        )
    if factor >= _NOTICEABLE and count < FEWEST_AREAS:
        opening += ", mais il y a trop peu de lieux pour élargir l'entonnoir"
    elif factor >= _NOTICEABLE:
        opening += ", mais cela tient à une minorité d'entre eux"
    return (
        f"{opening}. Hors de l'entonnoir à 99,8 % : {counted(outside, 'lieu', 'lieux')}, quand le "
        f"hasard seul en ferait sortir au plus {by_chance} en moyenne."
    )


def _rate(value: float) -> str:
    return per_mille(value, 1 if value == 0 or value >= 0.001 else 3)


def method(found: Findings, level: float) -> list[str]:
    """Dit comment les résultats sont calculés."""
    sentences = [
        f"Les intervalles sont à {percent(level, None)}. Celui du taux brut est exact, pour des "
        "événements indépendants (loi de Poisson).",
        "Les attendus sont les événements qu'aurait le lieu avec le taux de l'ensemble, âge par "
        "âge si l'on connaît les âges. Chaque lieu fait partie de cet ensemble, ce qui atténue "
        "l'écart d'un lieu très peuplé.",
        "La position se lit dans l'entonnoir de Poisson à 99,8 %. « Compatible » ne veut pas dire "
        "égal : un petit lieu peut différer sans que cela se voie. Ce seuil est sévère : un lieu "
        "compatible peut donc avoir un intervalle qui exclut 1.",
    ]
    if found.dispersion.spread:
        sentences.append(
            "L'entonnoir élargi, que suit le texte, ajoute à la variance de Poisson celle qui "
            "sépare d'ordinaire les lieux (modèle additif de Spiegelhalter). Pour l'estimer, les "
            "10 % d'écarts les plus forts de chaque côté sont ramenés au niveau des suivants."
        )
    if found.frame.smoothed_ratio.notna().any():
        sentences.append(
            "Le lissage (modèle de Poisson-gamma) rapproche chaque rapport de la moyenne des "
            "lieux, d'autant plus que le lieu est petit ; ses bornes sont celles de la loi a "
            "posteriori. Il convient à une carte, mais sous-estime un petit lieu réellement "
            "extrême : les positions n'en dépendent pas."
        )
    if found.standard:
        sentences.append(
            f"Le taux comparatif est le taux qu'aurait le lieu avec {STANDARDS[found.standard]}, "
            "sur les âges du tableau ; son intervalle est celui de la méthode gamma."
        )
    return [*map(typeset, sentences)]

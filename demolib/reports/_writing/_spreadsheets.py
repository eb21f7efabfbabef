"""Les résultats d'un rapport pour un tableur. Un nom y reste toujours du texte."""

from typing import Any

from demolib.french import download_link
from demolib.french.internal import typeset, workbook
from demolib.reports._ledger import EVENTS, POPULATION
from demolib.reports._statistics import SMOOTHED
from demolib.reports._writing._content import POSITIONS, Content
from demolib.reports._writing._sentences import method

# Column -> heading, scale and decimals shown.
_COLUMNS = {
    "events": ("Événements", 1, 0),
    "person_years": ("Personnes-années", 1, 0),
    "rate": ("Taux brut", 1000, 2),
    "standardized_rate": ("Taux comparatif", 1000, 2),
    "expected": ("Attendus", 1, 1),
    "ratio": ("ICM", 1, 2),
    "pvalue": ("P-valeur", 1, 4),
    "adjusted_pvalue": ("P-valeur de Holm", 1, 4),
    "smoothed_ratio": ("ICM lissé", 1, 2),
}
_WITHOUT_AGES = {"ICM": "Rapport à l'ensemble", "ICM lissé": "Rapport lissé"}
_LIMITS = {"low": ", borne inférieure", "high": ", borne supérieure"}
_RATES = 1000
_HOLM = "La p-valeur de Holm corrige la p-valeur du nombre de lieux examinés."


def _results(content: Content) -> tuple[dict[str, Any], dict[str, int]]:
    """Rend les colonnes sous leur titre français, et les décimales de celles de nombres."""
    found, frame = content.found, content.ranked()
    columns = {"Lieu": list(frame.index)}
    if "name" in frame:
        columns["Nom"] = frame["name"].tolist()
    if found.dispersion.spread:
        columns["Position, entonnoir élargi"] = frame.wide_position.map(POSITIONS).tolist()
    columns["Position"] = frame.position.map(POSITIONS).tolist()
    decimals = {}
    unsmoothed = [name for name in SMOOTHED if frame[name].isna().all()]
    for name in frame.drop(columns=unsmoothed).select_dtypes("number"):
        stem, _, side = name.rpartition("_")
        heading, scale, shown = _COLUMNS[stem if side in _LIMITS else name]
        if not found.standard:
            heading = _WITHOUT_AGES.get(heading, heading)
        heading += _LIMITS.get(side, "")
        if scale == _RATES:
            heading += " (‰)"
            shown += 2 if found.overall_rate < 1 / _RATES else 0
        columns[heading], decimals[heading] = (scale * frame[name]).tolist(), shown
    return columns, decimals


def as_csv(content: Content) -> bytes:
    """Le tableau des résultats, pour un tableur français."""
    columns, decimals = _results(content)
    for heading in decimals:
        columns[heading] = [round(value, 9) for value in columns[heading]]
    return download_link(columns, "").content


def as_workbook(content: Content) -> bytes:
    """Une feuille pour les résultats, une pour le texte, et une pour le registre."""
    columns, decimals = _results(content)
    subject = content.subject
    messages = map(content.for_a_file, [*content.reading(), *content.notes()])
    texts = [typeset(subject.text), *subject.context, *messages]
    texts += [*method(content.found, content.level), _HOLM, content.command]
    entries = [
        (name, *entry)
        for measure, name in ((EVENTS, "Événements"), (POPULATION, "Population"))
        for entry in content.balance(measure)
    ]
    ledger = dict(zip(("Mesure", "Étape", "Nombre"), zip(*entries, strict=True), strict=True))
    sheets = {"Résultats": columns, "Notes": {subject.title: texts}, "Registre": ledger}
    return workbook(sheets, decimals)

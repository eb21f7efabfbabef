"""Ce que disent d'un fichier les conventions de son institut : Eurostat, SDMX-CSV, Melodi."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from demolib.data.internal import departements
from demolib.data.reader import Options, Unpacked, read_content, written
from demolib.reports._reading._source import Source

LEVEL_HEADINGS = ("GEO_OBJECT", "NIVGEO")
_SDMX_OPENING = re.compile(r"DATAFLOW|STRUCTURE(\[.\])?")
_SDMX_IDENTIFIER = re.compile(r"[a-z0-9_]+|[A-Z0-9_]+")
# The columns of SDMX that describe the message or one value, and are no dimension.
_ATTRIBUTES = re.compile(
    r"DATAFLOW|STRUCTURE.*|LAST UPDATE|ACTION|VALID_(FROM|TO)|(SERIES|OBS)_KEY|DECIMALS"
    r"|OBS_(FLAG|STATUS\w*|CONF)|CONF_STATUS"
)
_ABOVE_THE_TABLE = {
    "sex": re.compile(r"Sexe?( \[SEX\])? ?:? (?P<value>.+?)( \[\w+\])?"),
    "age": re.compile(r"(Age class|Classe d.âge)( \[AGE\])? ?:? (?P<value>.+?)( \[[\w-]+\])?"),
}
_DATA_BROWSER = re.compile(r"GEO \((Codes|Labels|Libellés)\)")


def interpreted(source: Source) -> Source:
    """Rend le tableau avec ses libellés, s'il suit l'une de ces conventions."""
    headings = list(source.frame.columns)
    if _SDMX_OPENING.fullmatch(str(headings[0])):
        source = _with_labels_apart(_with_labels_split(source))
    if "OBS_VALUE" in source.frame:
        attributes = [name for name in source.frame if _ATTRIBUTES.fullmatch(str(name))]
        source = replace(source, ignored=[*source.ignored, *attributes])
    if b"LIB_MOD" in source.dictionary[:500]:
        source = _with_dictionary(source)
    if _DATA_BROWSER.fullmatch(str(source.frame.iloc[0, 0])):
        source = _from_data_browser(source)
    return source


def _with_labels_split(source: Source) -> Source:
    """Avec « labels=both », une case ou un intitulé s'écrit « F: Femmes »."""
    frame, titles, labels = {}, {}, {}
    for heading, cells in source.frame.items():
        name, _, title = (part.strip() for part in str(heading).partition(":"))
        titles[name], frame[name] = title or name, cells
        if cells.dtype.kind in "iuf" or _ATTRIBUTES.fullmatch(name):
            continue
        parts = {cell: str(cell).partition(":") for cell in cells.dropna().unique()}
        if parts and all(code and colon and " " not in code for code, colon, _ in parts.values()):
            codes = {cell: own[0] for cell, own in parts.items()}
            # Areas stay as the file writes them, since results are looked up under that label.
            if name.lower() != "geo":
                frame[name] = cells.map(codes)
            keys = {cell: cell for cell in parts} if name.lower() == "geo" else codes
            labels[name] = {keys[cell]: own[2].strip() for cell, own in parts.items()}
    return replace(source, frame=pd.DataFrame(frame), titles=titles, labels=labels)


def _with_labels_apart(source: Source) -> Source:
    """Avec « labels=name », la colonne des libellés suit celle des codes."""
    titles, labels, ignored = dict(source.titles), dict(source.labels), []
    headings = list(source.frame.columns)
    for code, label in pairwise(headings):
        is_label = not _SDMX_IDENTIFIER.fullmatch(label) and not _ATTRIBUTES.fullmatch(label)
        if is_label and _SDMX_IDENTIFIER.fullmatch(code):
            pairs = source.frame[[code, label]].dropna().drop_duplicates(code)
            titles[code] = label
            labels[code] = {written(own): str(name) for own, name in pairs.itertuples(index=False)}
            ignored.append(label)
    named = source.frame.get("STRUCTURE_NAME", pd.Series()).dropna().head(1)
    context = (*source.context, *map(str, named))
    return replace(source, titles=titles, labels=labels, ignored=ignored, context=context)


def _from_data_browser(source: Source) -> Source:
    """Dans les classeurs d'Eurostat, la ligne « GEO (Labels) » nomme les premières colonnes."""
    first = source.frame.iloc[0]
    named = {
        heading: "GEO" if "Codes" in cell or rank == 0 else cell
        for rank, (heading, cell) in enumerate(first.items())
        if isinstance(cell, str) and _DATA_BROWSER.fullmatch(cell)
    }
    frame = source.frame.rename(columns=named)
    # Each sheet holds one sex and one age, which the lines above the table give.
    for line in source.context:
        for heading, form in _ABOVE_THE_TABLE.items():
            if (found := form.fullmatch(line)) and heading not in frame:
                frame[heading] = found["value"]
    return replace(source, frame=frame).kept(slice(1, None))


def _with_dictionary(source: Source) -> Source:
    """L'Insee joint à ses données un tableau des variables et de leurs modalités."""
    try:
        options = Options(header=1, text=["COD_VAR", "COD_MOD", "LIB_MOD"])
        table = read_content(Unpacked(source.dictionary, None), options).frame
    except ValueError:
        return source
    titles, labels = {}, {}
    for heading, entries in table[table["COD_VAR"].isin(source.frame.columns)].groupby("COD_VAR"):
        titles[heading] = str(entries["LIB_VAR"].iloc[0]) if "LIB_VAR" in entries else heading
        entries = entries.dropna(subset=["COD_MOD", "LIB_MOD"])
        plain = entries.drop_duplicates(["COD_MOD", "LIB_MOD"])
        plain = plain[~plain["COD_MOD"].duplicated(keep=False)]
        labels[heading] = dict(zip(plain["COD_MOD"], plain["LIB_MOD"], strict=True))
        if heading == "GEO" and "GEO_OBJECT" in source.frame:
            labels[heading] |= _names_by_level(entries, source.frame, labels[heading])
    return replace(source, titles=titles, labels=labels)


def level_key(level: Any, code: Any) -> str:
    """La clé du nom d'un code que plusieurs niveaux emploient : 11 est l'Aude, ou une région."""
    return f"{level}-{code}"


def _names_by_level(
    entries: pd.DataFrame, frame: pd.DataFrame, sure: dict[str, str]
) -> dict[str, str]:
    shared = entries[~entries["COD_MOD"].isin(sure)]
    if "GEO_OBJECT" in entries:
        own = shared[["GEO_OBJECT", "COD_MOD", "LIB_MOD"]].itertuples(index=False)
        return {level_key(level, code): name for level, code, name in own}
    used = frame[["GEO", "GEO_OBJECT"]].astype(str).drop_duplicates()
    ambiguous = used["GEO"].isin(shared["COD_MOD"])
    # The dictionary lists one level after another: an entry lies among those of its level.
    landmarks = {
        level: entries.index[entries["COD_MOD"].isin(codes)].to_numpy()
        for level, codes in used[~ambiguous].groupby("GEO_OBJECT")["GEO"]
    }
    candidates: dict[str, dict[int, str]] = {}
    for row, code, name in shared[["COD_MOD", "LIB_MOD"]].itertuples():
        candidates.setdefault(code, {})[row] = name
    names = {}
    # Départements come first, since their names are known.
    pairs = used[ambiguous].itertuples(index=False)
    for code, level in sorted(pairs, key=lambda pair: (pair[1] != "DEP", pair[1] not in landmarks)):
        row = _entry_for(code, level, candidates[code], landmarks.get(level, ()))
        if row is not None:
            names[level_key(level, code)] = candidates[code].pop(row)
    return names


def _entry_for(code: str, level: str, candidates: dict[int, str], landmarks: Any) -> int | None:
    known = departements().get(code) if level == "DEP" else None
    for row, name in candidates.items():
        if len(candidates) == 1 or (known and name == known.name):
            return row
    if not len(landmarks):
        return None
    return min(candidates, key=lambda row: np.abs(landmarks - row).min(), default=None)

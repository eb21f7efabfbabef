"""Les noms et les contours des lieux : ceux des départements, ou ceux que donne l'utilisateur."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from os import PathLike
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from demolib.data.internal import departements, outlines, overseas_outlines
from demolib.data.reader import Column, Options, listed, read_file, written
from demolib.french.internal import counted
from demolib.methods.inputs import Floats
from demolib.reports._counts import Counts
from demolib.reports._ledger import Ledger, option
from demolib.reports._reading import Wording, likely_name_column, same_place
from demolib.reports._writing._geojson import read_features

DEPARTEMENTS = "departements"
# A list of départements may also hold « étranger », or an overseas territory.
_NEARLY_ALL = 0.9


class Geography(NamedTuple):
    """``shapes`` donne les contours de chaque lieu, et ``departements`` leur code de l'Insee."""

    shapes: Mapping[str, list[Floats]]
    departements: Mapping[str, str]
    is_supplied: bool = False


def located(
    counts: Counts, wording: Wording, names: Any, geojson: Any, key: str | None, ledger: Ledger
) -> tuple[Counts, Geography]:
    """Rend les lieux avec leurs noms, et de quoi les cartographier."""
    is_told = isinstance(names, str) and same_place(names) == DEPARTEMENTS
    codes = _as_departements(counts, is_told=is_told or wording.area == "département")
    if is_told and not codes:
        raise ValueError(
            f"names dit que les lieux sont des départements, mais {listed(list(counts.areas), 3)} "
            "n'en sont ni les codes, ni les noms."
        )
    if names is not None and not is_told:
        counts = _with_names(counts, _names_from_table(counts, names, ledger), replacing=True)
    official = [departements()[codes[area]].name if area in codes else "" for area in counts.areas]
    counts = _with_names(counts, official, replacing=False)
    if geojson is not None:
        shapes, own = _from_geojson(counts, geojson, key, ledger)
        return _with_names(counts, own, replacing=False), Geography(shapes, codes, is_supplied=True)
    if not any(counts.names) and all(counts.codes == counts.areas.to_numpy(object)):
        _offer_names(counts, ledger)
    known = outlines() | overseas_outlines() if codes else {}
    return counts, Geography({area: known[code] for area, code in codes.items()}, codes)


def _with_names(counts: Counts, names: Sequence[str], *, replacing: bool) -> Counts:
    if not any(names):
        return counts
    # A label that already spells the name needs no other.
    new = np.array(
        [
            "" if same_place(n) in same_place(a) else n
            for n, a in zip(names, counts.areas, strict=True)
        ],
        object,
    )
    first, second = (new, counts.names) if replacing else (counts.names, new)
    return replace(counts, names=np.where(first == "", second, first))


def _offer_names(counts: Counts, ledger: Ledger) -> None:
    if _as_departements(counts, is_told=True):
        ledger.note(
            "Si ces codes sont ceux des départements français, précisez "
            f"{option('names', DEPARTEMENTS)} pour avoir leurs noms et leur carte."
        )
    elif any(char.isdigit() for char in counts.areas[0]):
        ledger.note(
            "Les lieux n'ont ici que leur code. L'option names reçoit un tableau de leurs noms, et "
            "l'option geojson leurs contours."
        )


def _as_departements(counts: Counts, *, is_told: bool) -> dict[str, str]:
    """Rend le code de l'Insee de chaque lieu, s'il est sûr que ce sont des départements."""
    known = departements().values()
    if len(counts.areas) * _NEARLY_ALL > len(known):
        return {}

    def found_by(table: Mapping[str, str], labels: Sequence[str]) -> dict[str, str]:
        pairs = zip(counts.areas, map(same_place, labels), strict=True)
        found = {area: table[label] for area, label in pairs if label in table}
        is_enough = len(set(found.values())) == len(found) >= _NEARLY_ALL * len(counts.areas)
        return found if is_enough else {}

    names = [name or area for name, area in zip(counts.names, counts.areas, strict=True)]
    by_nuts = found_by({same_place(one.nuts): one.code for one in known}, counts.codes)
    by_name = found_by({same_place(one.name): one.code for one in known}, names)
    by_code = found_by({same_place(one.code): one.code for one in known}, counts.codes)
    # 01, 02 and 03 could number anything, and « Nord » or « Jura » lie elsewhere too.
    has_own_codes = any(not code.isdigit() or len(code) == 3 for code in by_code.values())
    if by_nuts or (by_name and (is_told or by_code or len(by_name) > 5)):
        return by_nuts or by_name
    is_named_otherwise = any(counts.names) or any(counts.codes != counts.areas.to_numpy(object))
    return by_code if has_own_codes or (is_told and not is_named_otherwise) else {}


def _best_match(counts: Counts, columns: Mapping[Any, Sequence[str]]) -> tuple[Any, Any]:
    """Rend la colonne qui désigne le plus de lieux, et pour chaque lieu son rang là, ou −1."""
    own = [pd.Index(map(same_place, keys)) for keys in (counts.codes, counts.areas, counts.names)]
    best, ranks = None, np.full(len(counts.areas), -1)
    for heading, cells in columns.items():
        keys = pd.Series(range(len(cells)), pd.Index(map(same_place, cells)))
        # Two rows under one key could be two places: neither is chosen.
        keys = keys[~keys.index.duplicated(keep=False) & (keys.index != "")]
        for labels in own:
            found = keys.reindex(labels, fill_value=-1).to_numpy()
            if np.sum(found >= 0) > np.sum(ranks >= 0):
                best, ranks = heading, found
    return best, ranks


def _texts(cells: Any) -> list[str]:
    return list(Column.of(np.array(list(cells), object)).each(written, object))


def _names_from_table(counts: Counts, names: Any, ledger: Ledger) -> list[str]:
    if isinstance(names, str | PathLike):
        table = read_file(names, Options()).frame
    elif isinstance(names, pd.DataFrame):
        table = names.reset_index() if any(names.index.names) else names
    elif isinstance(names, Mapping | pd.Series):
        table = pd.DataFrame(list(names.items()), columns=["code", "nom"])
    else:
        raise ValueError("names doit être un fichier, un DataFrame ou un dictionnaire.")
    columns = {heading: _texts(cells) for heading, cells in table.drop_duplicates().items()}
    key, ranks = _best_match(counts, columns)
    heading = likely_name_column({k: cells for k, cells in columns.items() if k != key})
    if key is None or heading is None:
        raise ValueError(
            f"names doit avoir une colonne de codes, comme {listed(list(counts.areas), 3)}, et une "
            f"colonne de noms. Ses colonnes sont {listed(list(columns))}."
        )
    ledger.note(f"Les noms viennent de la colonne « {heading} » de names.")
    if np.any(ranks < 0):
        ledger.note(f"Sans nom dans names : {counts.cited(ranks < 0)}.")
    return [columns[heading][rank] if rank >= 0 else "" for rank in ranks]


def _from_geojson(
    counts: Counts, geojson: Any, key: str | None, ledger: Ledger
) -> tuple[dict[str, list[Floats]], list[str]]:
    properties, shapes = read_features(geojson)
    columns = {heading: _texts(cells) for heading, cells in properties.items()}
    if key is not None and key not in columns:
        raise ValueError(
            f"geojson_key = {key!r} n'existe pas : choisissez parmi {listed([*columns])}."
        )
    chosen, ranks = _best_match(counts, columns if key is None else {key: columns[key]})
    if chosen is None:
        raise ValueError(
            f"Aucune propriété de geojson ({listed([*columns])}) ne désigne un à un des lieux "
            "comme "
            f"{listed(list(counts.areas), 3)} : donnez des contours du même découpage."
        )
    ledger.settled["geojson_key"] = chosen
    found = counted(int(np.sum(ranks >= 0)), "lieu", "lieux")
    ledger.note(
        f"La carte trouve {found} par la propriété « {chosen} » (sinon, option geojson_key)."
    )
    if np.any(ranks < 0):
        ledger.note(f"Sans contour, donc hors de la carte : {counts.cited(ranks < 0)}.")
    heading = likely_name_column(
        {k: cells for k, cells in columns.items() if k != chosen}, sure=True
    )
    wants_names = heading is not None and any(char.isdigit() for char in counts.areas[0])
    names = [columns[heading][rank] if wants_names and rank >= 0 else "" for rank in ranks]
    return {area: shapes[k] for area, k in zip(counts.areas, ranks, strict=True) if k >= 0}, names

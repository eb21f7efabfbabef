"""Lire les contours d'un fichier GeoJSON."""

import json
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from demolib.data.reader import unpacked_bytes
from demolib.methods.inputs import Floats

_FAULT = (
    "geojson doit être un fichier GeoJSON : une « FeatureCollection » de polygones. Un TopoJSON ou "
    "un shapefile se convertit d'abord, par exemple avec QGIS."
)


def read_features(geojson: Any) -> tuple[dict[str, list[Any]], list[list[Floats]]]:
    """Rend la valeur de chaque propriété pour chaque polygone, et les lignes qui le bordent."""
    is_a_file = isinstance(geojson, str | PathLike)
    content = unpacked_bytes(Path(geojson)) if is_a_file else b""
    try:
        document = (
            json.loads(content) if is_a_file else getattr(geojson, "__geo_interface__", geojson)
        )
        found = [(one, _rings(one.get("geometry") or {})) for one in document["features"]]
        found = [(one, rings) for one, rings in found if rings]
        rows = [{"id": one.get("id"), **(one.get("properties") or {})} for one, _ in found]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise ValueError(_FAULT) from None
    if not found:
        raise ValueError(_FAULT)
    headings = dict.fromkeys(heading for row in rows for heading in row)
    properties = {heading: [_plain(row.get(heading)) for row in rows] for heading in headings}
    filled = {
        name: cells for name, cells in properties.items() if any(c is not None for c in cells)
    }
    return filled, [rings for _, rings in found]


def _plain(value: Any) -> Any:
    """Certains portails mettent chaque valeur dans une liste."""
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    return value if isinstance(value, str | int | float) else None


def _rings(geometry: Mapping[str, Any]) -> list[Floats]:
    kind = geometry.get("type")
    if kind == "GeometryCollection":
        return [ring for part in geometry["geometries"] for ring in _rings(part)]
    if kind not in ("Polygon", "MultiPolygon"):
        return []
    polygons = [geometry["coordinates"]] if kind == "Polygon" else geometry["coordinates"]
    return [_wound(ring, is_hole=rank > 0) for own in polygons for rank, ring in enumerate(own)]


def _wound(points: Any, *, is_hole: bool) -> Floats:
    """Un trou ne reste vide, au dessin, que s'il tourne dans l'autre sens que son bord."""
    ring = np.array(points, float)[:, :2]
    if not np.isfinite(ring).all():
        raise ValueError
    area = np.sum(ring[:-1, 0] * ring[1:, 1] - ring[1:, 0] * ring[:-1, 1])
    return ring[::-1] if (area > 0) == is_hole else ring

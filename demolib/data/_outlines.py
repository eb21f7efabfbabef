"""Les 101 départements : leurs codes, leurs noms, leurs contours en longitude et latitude."""

import csv
import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from demolib.methods.inputs import Floats

_FILES = Path(__file__).parent / "files"


class Departement(NamedTuple):
    """Le code de l'Insee, celui d'Eurostat depuis 2016, et le nom."""

    code: str
    nuts: str
    name: str


@cache
def departements() -> dict[str, Departement]:
    """Rend chaque département, par son code de l'Insee."""
    _, *rows = csv.reader((_FILES / "france-nuts.csv").read_text(encoding="utf-8").splitlines())
    return {row[0]: Departement(*row) for row in rows}


def outlines() -> dict[str, list[Floats]]:
    """Rend, par code, les lignes fermées qui bordent un département de métropole."""
    return _rings("france-departements.geojson")


def overseas_outlines() -> dict[str, list[Floats]]:
    """Comme ``outlines``, pour les cinq départements d'outre-mer."""
    return _rings("france-overseas.geojson")


@cache
def _rings(name: str) -> dict[str, list[Floats]]:
    features = json.loads((_FILES / name).read_text(encoding="utf-8"))["features"]
    return {
        feature["properties"]["code"]: [
            np.array(ring) for polygon in feature["geometry"]["coordinates"] for ring in polygon
        ]
        for feature in features
    }

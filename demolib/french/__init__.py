"""Écrire les nombres et les tableaux à la française."""

from demolib.french._download import download_link
from demolib.french._numbers import number, per_mille, percent
from demolib.french._tables import table

__all__ = ["download_link", "number", "per_mille", "percent", "table"]

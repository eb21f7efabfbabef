"""Écrire les nombres et les tableaux à la française."""

from demolib.french._numbers import number, per_mille, percent
from demolib.french._tables import table

__all__ = ["number", "per_mille", "percent", "table"]

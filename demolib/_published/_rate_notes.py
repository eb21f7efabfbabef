"""Les deux chiffres des notes sur les taux."""

from typing import Any

from demolib import standardized_ratio, years_between
from demolib._published._row import Row


def recompute(row: Row) -> Any:
    if "reciprocal" in row.name:
        return 1 / standardized_ratio(7, 10).estimate
    return years_between("2000-01-01", "2010-01-01")

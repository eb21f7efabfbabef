"""Les chiffres de Swanson."""

import re
from typing import Any

import numpy as np
from scipy import stats

from demolib import RatioCorrelation, compare_with_census, standard_error_of_estimate
from demolib._published._row import Row
from demolib.data import load

_COUNTIES = load("washington-1970")
_MARGINS = _COUNTIES.estimate - _COUNTIES.low
_DEGREES, _PRINTED_T = len(_COUNTIES) - 2, 1.69


def recompute(row: Row) -> Any:
    county, name, given = row.subject, row.name, row.given
    if "table 2" in row.section:
        return _table_2(row)
    if name == "upper limit by symmetry":
        return _COUNTIES.estimate[county] + _MARGINS[county]
    if name == "half-width, %":
        return 100 * _MARGINS[county] / _COUNTIES.estimate[county]
    if name == "estimated standard error of estimate":
        return standard_error_of_estimate(len(_COUNTIES), given["Sy"], given["R2"], indicators=1)
    if name == "estimated R2":
        return np.dot(*np.array(re.findall(r"0\.\d+", row.inputs), float).reshape(2, -1))
    if "Z" in given:
        return 2 * stats.norm.cdf(given["Z"])
    check, widths = compare_with_census(_COUNTIES, _COUNTIES.census), _COUNTIES.half_width_percent
    return {
        "Student 95% point": _student(0.9),
        "state total against the census column": _COUNTIES.census.sum(),
        "state total against the estimate column": _COUNTIES.estimate.sum(),
        "counties outside their 90% interval": len(_COUNTIES) - check.covered,
        "census minus upper limit": check.to_frame().excess.get(county),
        "mean half-width, %": widths.mean(),
        "smallest half-width, % (Island)": widths.min(),
        "largest half-width, % (Lincoln)": widths.max(),
        "mean absolute percentage error": 100 * check.mean_absolute_error,
    }[name]


def _table_2(row: Row) -> Any:
    if counts := re.fullmatch(r"(\d+)/(\d+)", row.inputs):
        return 100 * int(counts[1]) / int(counts[2])
    percent = re.findall(r"[\d.]+", row.subject)[0]
    level = 2 / 3 if percent == "66.67" else float(percent) / 100
    factor = 1 if percent == "90" else _student(level) / _PRINTED_T
    if "half-width" in row.name:
        return factor * _COUNTIES.half_width_percent.mean()
    low, high = (_COUNTIES.estimate + sign * factor * _MARGINS for sign in (-1, 1))
    return compare_with_census(_COUNTIES.assign(low=low, high=high), _COUNTIES.census).covered


def _student(level: float) -> Any:
    """Lit le quantile sur l'intervalle d'une région dont l'erreur type est d'un habitant."""
    model = RatioCorrelation(
        intercept=1, slopes=[0], standard_error=0.01, degrees_of_freedom=_DEGREES
    )
    return model.estimate([1], [1], [1], 100, confidence_level=level).high[0] - 100

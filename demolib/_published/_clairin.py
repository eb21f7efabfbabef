"""Les chiffres de Clairin."""

import re
from collections.abc import Callable
from typing import Any

from demolib import (
    icc_from_design_effect,
    optimal_cluster_size,
    sample_size,
    sampling_variance,
    survey_cost,
)
from demolib._published._row import Row

_PEOPLE_A_DAY = 50
_COSTS = {"cluster_cost": 5, "person_cost": 1 / _PEOPLE_A_DAY}


def recompute(row: Row) -> Any:
    name, given = re.sub(r",.*| without.*| \(.*|^target ", "", row.name), row.given
    if "t" in given:
        return _of_a_rate(name, given)
    formulas: dict[str, Callable[[], Any]] = {
        "interviewer-days": lambda: survey_cost(given["n"], given["P"] / given["n"], **_COSTS),
        "optimal cluster size": lambda: optimal_cluster_size(given["delta"], **_COSTS),
        "number of clusters": lambda: given["P"] / given["m"],
        "days per person T2": lambda: _COSTS["person_cost"],
        "mean cluster size": lambda: given["P"] / given["n"],
        "mean cluster size minus one": lambda: given["P"] / given["n"] - 1,
    }
    return formulas[name]()


def _of_a_rate(name: str, given: dict[str, float]) -> Any:
    t, z = given["t"], given.get("multiplier", 2)
    size, icc = given.get("m", 1), given.get("delta", 0)
    people = given.get("P") or sample_size(
        t, given["precision"], multiplier=z, cluster_size=size, icc=icc
    )
    variance = sampling_variance(t, people, sampling_fraction=given.get("f", 0))
    relative = 100 * variance**0.5 / t
    if "half-width" in given:
        ratio = given["half-width"] / (z * relative)
        return {
            "ratio of half-widths": ratio,
            "design effect": ratio**2,
            "intra-cluster correlation": icc_from_design_effect(ratio**2, people / given["n"]),
        }[name]
    return {
        "variance": variance,
        "standard error": variance**0.5,
        "relative standard error": relative,
        "two relative standard errors": z * relative,
        "95% relative half-width": z * relative,
        "sample size": people,
    }[name]

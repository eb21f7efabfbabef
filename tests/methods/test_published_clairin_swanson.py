"""Every recomputable figure of Clairin, of Swanson and of the notes on rates."""

import re

import numpy as np
import pytest
from scipy import stats
from support import published_values

import demolib as dl
from demolib.data import load

COUNTIES = load("washington-1970")
CHECK = dl.compare_with_census(COUNTIES, COUNTIES.census)
MARGINS = COUNTIES.estimate - COUNTIES.low


def inputs(row):
    pairs = re.findall(r"([\w-]+)=([\d.]+)(?:/(\d+))?", row["inputs"])
    return {name: float(value) / float(divisor or 1) for name, value, divisor in pairs}


def clairin(row):
    name, given = row["quantity"].rpartition(": ")[2], inputs(row)
    t, people, z = given.get("t"), given.get("P"), given.get("multiplier", 2)
    costs = {"cluster_cost": 5, "person_cost": 0.02}
    if "precision" in given:
        plan = {"cluster_size": given.get("m", 1), "icc": given.get("delta", 0)}
        people = dl.sample_size(t, given["precision"], multiplier=z, **plan)
    if t:
        variance = dl.sampling_variance(t, people, sampling_fraction=given.get("f", 0))
        relative = 100 * np.sqrt(variance) / t
        ratio = given.get("half-width", np.nan) / (z * relative)
    return {
        "variance": lambda: variance,
        "target variance": lambda: variance,
        "standard error": lambda: np.sqrt(variance),
        "target standard error": lambda: np.sqrt(variance),
        "relative standard error": lambda: relative,
        "two relative standard errors": lambda: z * relative,
        "95% relative half-width": lambda: z * relative,
        "ratio of half-widths": lambda: ratio,
        "design effect": lambda: ratio**2,
        "intra-cluster correlation": lambda: dl.icc_from_design_effect(ratio**2, people / 235),
        "sample size": lambda: people,
        "interviewer-days": lambda: dl.survey_cost(given["n"], people / given["n"], **costs),
        "optimal cluster size": lambda: dl.optimal_cluster_size(given["delta"], **costs),
        # Plain divisions, for which demolib has no function.
        "number of clusters": lambda: people / given["m"],
        "days per person T2": lambda: 1 / 50,
        "mean cluster size": lambda: people / given["n"],
        "mean cluster size minus one": lambda: people / given["n"] - 1,
    }[re.sub(r",.*| without.*| \(.*", "", name)]()


def swanson_table_2(row):
    if counts := re.fullmatch(r"(\d+)/39", row["inputs"]):
        return 100 * dl.proportion_interval(int(counts[1]), 39).estimate
    level = float(re.search(r"[\d.]+", row["quantity"])[0].replace("66.67", "66.666667")) / 100
    factor = 1 if level == 0.9 else stats.t.isf((1 - level) / 2, 37) / 1.69
    if "half-width" in row["quantity"]:
        return factor * COUNTIES.half_width_percent.mean()
    low, high = (COUNTIES.estimate + sign * factor * MARGINS for sign in (-1, 1))
    return dl.compare_with_census(COUNTIES.assign(low=low, high=high), COUNTIES.census).covered


def swanson_quantile():
    """Read t off the interval of a region whose margin is t."""
    model = dl.RatioCorrelation(intercept=1, slopes=[0], standard_error=0.01, degrees_of_freedom=37)
    return model.estimate([1], [1], [1], 100, confidence_level=0.9).high[0] - 100


def swanson(row):
    county, _, name = row["quantity"].rpartition(": ")
    if "table 2" in row["section"]:
        return swanson_table_2(row)
    if name == "upper limit by symmetry":
        return COUNTIES.estimate[county] + MARGINS[county]
    if name == "half-width, %":
        return 100 * MARGINS[county] / COUNTIES.estimate[county]
    if name == "estimated standard error of estimate":
        return dl.standard_error_of_estimate(39, 0.2145, inputs(row)["R2"], indicators=1)
    return {
        "estimated R2": np.dot([0.07533, 0.47085, 0.49481], [0.75290, 0.92146, 0.88082]),
        "Student 95% point": swanson_quantile(),
        "two-sided normal p-value of the Wilcoxon Z": 2 * stats.norm.cdf(-3.2096),
        "state total against the census column": COUNTIES.census.sum(),
        "state total against the estimate column": COUNTIES.estimate.sum(),
        "counties outside their 90% interval": 39 - CHECK.covered,
        "census minus upper limit": CHECK.to_frame().excess["Kittitas"],
        "mean half-width, %": COUNTIES.half_width_percent.mean(),
        "smallest half-width, % (Island)": COUNTIES.half_width_percent.min(),
        "largest half-width, % (Lincoln)": COUNTIES.half_width_percent.max(),
        "mean absolute percentage error": 100 * CHECK.mean_absolute_error,
    }[name]


def notes_on_rates(row):
    if "reciprocal" in row["quantity"]:
        return 1 / dl.standardized_ratio(7, 10).estimate
    return dl.years_between("2000-01-01", "2010-01-01")


PAPERS = {"cla": clairin, "swa": swanson, "std": notes_on_rates}


@pytest.mark.parametrize(
    "row", [row for paper in PAPERS for row in published_values(paper)], ids=lambda row: row["id"]
)
def test_published_value(row):
    assert PAPERS[row["id"][:3]](row) == pytest.approx(float(row["recomputed"]), rel=1e-7, abs=0)

"""Funnel limits, Holm's correction and pairwise comparisons."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import binomtest
from statsmodels.stats.multitest import multipletests
from support import plain

from demolib import (
    difference_interval,
    funnel_limits,
    holm,
    pairwise_comparisons,
    proportion_interval,
    rate_interval,
)
from demolib.data import load

DISTRICTS = load("namur").iloc[:3]


@pytest.mark.parametrize(
    ("method", "interval"), [("binomial", proportion_interval), ("poisson", rate_interval)]
)
@pytest.mark.parametrize("level", [0.95, 0.998])
def test_leaving_the_funnel_is_excluding_the_reference(method, interval, level):
    rng = np.random.default_rng(5)
    n = rng.integers(1, 3000, 2000)
    x = rng.binomial(n, rng.uniform(0, 0.05, n.size))
    limits = funnel_limits(n, 0.02, method=method, confidence_level=level)
    exact = interval(x, n, confidence_level=level)
    np.testing.assert_array_equal(x / n > limits.high, exact.low > 0.02)
    np.testing.assert_array_equal(x / n < limits.low, exact.high < 0.02)


@pytest.mark.parametrize("method", ["binomial", "poisson"])
def test_funnel_edges(method):
    limits = funnel_limits([100, 0], 0, method=method)
    np.testing.assert_equal([limits.low, limits.high], [[0, np.nan], [0, np.nan]])


@pytest.mark.parametrize("seed", range(5))
def test_holm_against_statsmodels(seed):
    pvalues = np.random.default_rng(seed).beta(0.2, 2, 12).round(3)
    np.testing.assert_allclose(holm(pvalues), multipletests(pvalues, method="holm")[1])


def test_holm_does_not_count_missing_tests():
    np.testing.assert_allclose(holm([0.04, np.nan, 0.01]), [0.04, np.nan, 0.02])


def test_rates_are_compared_by_the_conditional_binomial_test():
    x, years = DISTRICTS.deaths, 6 * DISTRICTS.mean_population
    frame = pairwise_comparisons(x, years, method="poisson").to_frame()
    assert len(frame) == 3
    for (a, b), row in frame.iterrows():
        share = years[a] / (years[a] + years[b])
        tails = [binomtest(x[a], x[a] + x[b], share, side).pvalue for side in ("less", "greater")]
        assert row.pvalue == pytest.approx(2 * min(tails), rel=1e-9, abs=0)
        assert row.difference == pytest.approx(x[a] / years[a] - x[b] / years[b])
    np.testing.assert_allclose(frame.adjusted_pvalue, multipletests(frame.pvalue, method="holm")[1])


def test_the_districts_keep_the_papers_conclusions():
    result = pairwise_comparisons(DISTRICTS.deaths, DISTRICTS.mean_population)
    assert result.significant.tolist() == [False, True, True]
    assert "2 différences établies (*) sur 3" in plain(repr(result))
    assert "Wierde – Loyers" in result._repr_html_()


def test_each_district_against_the_rest_of_the_city():
    x, n = DISTRICTS.deaths, DISTRICTS.mean_population
    result = difference_interval(x, n, 6430 - x, 104_502 - n, method="hauck-anderson")
    # Erratum ARS-25.
    assert result.low == pytest.approx([-0.0297, 0.0059, -0.0445], abs=5e-5)
    assert result.high == pytest.approx([0.0149, 0.0198, -0.0272], abs=5e-5)


def test_holm_holds_the_chance_of_any_false_alarm():
    rng, years = np.random.default_rng(6), np.linspace(2000, 9000, 8)
    results = [
        pairwise_comparisons(rng.poisson(0.01 * years), years, method="poisson") for _ in range(300)
    ]
    assert np.mean([result.significant.any() for result in results]) <= 0.05
    assert np.mean([(result.pvalue <= 0.05).any() for result in results]) > 0.3


@pytest.mark.parametrize("method", ["binomial", "poisson"])
def test_a_missing_area_spoils_only_its_own_pairs(method):
    result = pairwise_comparisons(pd.Series({"a": 0, "b": None, "c": 0}), 50, method=method)
    np.testing.assert_equal(result.adjusted_pvalue, [np.nan, 1, np.nan])
    assert not result.significant.any()
    assert "Valeur manquante" in repr(result)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: funnel_limits(100, 2), "reference = 2"),
        (lambda: funnel_limits(100, [0.1, 0.2]), "un seul nombre"),
        (lambda: funnel_limits(-5, 0.1), "n = −5"),
        (lambda: funnel_limits(5, 0.1, method="exact"), "'binomial'"),
        (lambda: holm([0.1, 5]), "pvalues = 5"),
        (lambda: pairwise_comparisons([1], [10]), "de 2 à 50 lieux"),
        (lambda: pairwise_comparisons([1] * 51, 10), "funnel_limits"),
        (lambda: pairwise_comparisons([1, 2], 10**7), "method='poisson'"),
        (lambda: pairwise_comparisons([1, 2], 10, alpha=5), "écrivez 0.05 pour 5"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()

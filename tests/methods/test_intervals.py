"""Defining equations, symmetries and edges of the one-sample intervals."""

import mpmath
import numpy as np
import pytest
from scipy.stats import binom, norm, poisson

from demolib import proportion_interval, rate_interval

METHODS = ["exact", "poisson", "wald", "wald-cc", "wilson", "arcsine", "jeffreys", "mid-p"]
PROPER = [method for method in METHODS if not method.startswith("wald")]


@pytest.fixture
def sample():
    rng = np.random.default_rng(7)
    n = np.round(10 ** rng.uniform(0.4, 6, 200)).astype(int)
    return np.clip(np.round(n ** rng.random(200)).astype(int), 1, n - 1), n


@pytest.mark.parametrize(("method", "share"), [("exact", 1), ("mid-p", 0.5)])
@pytest.mark.parametrize("level", [0.5, 0.95, 0.999])
def test_limits_solve_their_tail_equations(sample, method, share, level):
    x, n = sample
    result = proportion_interval(x, n, method=method, confidence_level=level)
    above = binom.sf(x, n, result.low) + share * binom.pmf(x, n, result.low)
    below = binom.cdf(x - 1, n, result.high) + share * binom.pmf(x, n, result.high)
    np.testing.assert_allclose([above, below], (1 - level) / 2, rtol=1e-6)


def test_wilson_limits_are_z_standard_errors_away(sample):
    x, n = sample
    result = proportion_interval(x, n, method="wilson")
    for theta, sign in ((result.low, 1), (result.high, -1)):
        score = (x / n - theta) / np.sqrt(theta * (1 - theta) / n)
        np.testing.assert_allclose(score, sign * norm.ppf(0.975), rtol=1e-8)


@pytest.mark.parametrize("method", [method for method in METHODS if method != "poisson"])
def test_counting_survivors_mirrors_the_interval(sample, method):
    x, n = sample
    dead, alive = (proportion_interval(k, n, method=method) for k in (x, n - x))
    np.testing.assert_allclose(dead.low, 1 - alive.high, atol=1e-9)


@pytest.mark.parametrize("method", METHODS)
def test_a_higher_level_widens_the_interval(sample, method):
    narrow, wide = (
        proportion_interval(*sample, method=method, confidence_level=level) for level in (0.9, 0.99)
    )
    assert np.all((wide.low <= narrow.low) & (narrow.high <= wide.high))
    assert np.all((narrow.low < narrow.estimate) & (narrow.estimate < narrow.high))


@pytest.mark.parametrize("method", METHODS)
def test_one_side_spends_all_of_alpha(method):
    both = proportion_interval(7, 60, method=method, confidence_level=0.9)
    less = proportion_interval(7, 60, method=method, alternative="less")
    greater = proportion_interval(7, 60, method=method, alternative="greater")
    assert (less.low, less.high) == pytest.approx((0, both.high))
    assert (greater.low, greater.high) == pytest.approx((both.low, 1))


@pytest.mark.parametrize("method", PROPER)
@pytest.mark.parametrize("n", [1, 2, 50, 10**9])
@pytest.mark.parametrize("level", [0.5, 0.95, 1 - 1e-9])
def test_no_event_and_all_events(method, n, level):
    none = proportion_interval(0, n, method=method, confidence_level=level)
    every = proportion_interval(n, n, method=method, confidence_level=level)
    assert none.low == 0 < none.high <= 1
    assert 0 <= every.low < every.high == 1


@pytest.mark.parametrize(("method", "tails"), [("exact", 1), ("mid-p", 2)])
@pytest.mark.parametrize("n", [1, 20, 10**9])
@pytest.mark.parametrize("level", [0.95, 1 - 1e-9])
def test_no_event_has_a_closed_form(method, tails, n, level):
    high = proportion_interval(0, n, method=method, confidence_level=level).high
    assert high == pytest.approx(-np.expm1(np.log(tails * (1 - level) / 2) / n), rel=1e-7)


@pytest.mark.parametrize("x", [1, 999, 1000, 1001])
@pytest.mark.parametrize("n", [68_000_000, 10**9, 10**12])
def test_a_thousand_events_in_a_country(x, n):
    # SciPy 1.17's beta quantile alone puts the lower limit for 1000 in 10⁹ at 1903 events.
    def at_most(k, theta):
        with mpmath.workdps(40):
            p = mpmath.mpf(theta)
            term = total = (1 - p) ** n
            for i in range(k):
                term *= p / (1 - p) * (n - i) / (i + 1)
                total += term
            return float(total)

    result = proportion_interval(x, n)
    assert at_most(x - 1, result.low) == pytest.approx(0.975, abs=1e-7)
    assert at_most(x, result.high) == pytest.approx(0.025, abs=1e-7)


@pytest.mark.parametrize("method", METHODS)
def test_int32_counts_in_the_billions(method):
    x, n = np.array([10**8], dtype=np.int32), np.array([2 * 10**9], dtype=np.int32)
    result = proportion_interval(x, n, method=method)
    variance = 0.05 * (1 if method == "poisson" else 0.95) / 2e9
    assert result.high - result.low == pytest.approx(2 * 1.959964 * variance**0.5, rel=1e-3)


def test_wald_is_not_clipped_and_says_so():
    result = proportion_interval(1, 10, method="wald")
    assert result.low == pytest.approx(0.1 - 1.959964 * 0.009**0.5)
    assert "sort de [0 ; 1]" in result.notes[0]
    assert proportion_interval(50, 100, method="wald").notes == ()
    assert "nulle" in proportion_interval(0, 20, method="wald").notes[0]


def test_poisson_says_when_it_is_out_of_place():
    assert proportion_interval(2, 100, method="poisson").notes == ()
    common, clipped = proportion_interval(14, 14, method="poisson").notes
    assert "plus rare" in common
    assert "ramenée" in clipped


@pytest.mark.parametrize("x", [1, 38, 1000, 10**5, 10**7])
@pytest.mark.parametrize("level", [0.95, 1 - 1e-9])
def test_rate_limits_solve_their_tail_equations(x, level):
    result = rate_interval(x, 4, confidence_level=level)
    reach = np.arange(int(12 * x**0.5) + 60)
    above = poisson.pmf(x + reach, 4 * result.low).sum()
    below = poisson.pmf(x - reach, 4 * result.high).sum()
    assert (above, below) == pytest.approx([(1 - level) / 2] * 2, rel=1e-5, abs=0)


def test_a_rate_may_exceed_one():
    assert rate_interval(1, 0.5).estimate == 2


@pytest.mark.parametrize("x", [0, 1])
def test_byar_with_few_events_stays_positive_and_warns(x):
    result = rate_interval(x, 100, method="byar", confidence_level=1 - 1e-9)
    assert result.low == 0 < result.high
    assert "Moins de 10" in result.notes[0]

"""The tetrachoric correlation, Everitt's functions and his series."""

from math import factorial, pi, sin, sqrt

import numpy as np
import pytest
import sympy
from scipy import integrate, optimize, special, stats

from demolib import (
    binormal_table,
    cross_ratio,
    everitt_series,
    everitt_table,
    tetrachoric,
    tetrachoric_functions,
    yule_y,
)
from demolib.data import load

EVERITT = np.array([[1668, 131], [137, 64]])


def corner(rho, p, q):
    """P(both above), by conditioning on the first variable: not the library's integral."""
    h, k = stats.norm.isf([p, q])

    def density(x):
        return np.exp(-(x**2) / 2) / sqrt(2 * pi) * special.ndtr((rho * x - k) / sqrt(1 - rho**2))

    return integrate.quad(density, h, 12, epsabs=0, epsrel=1e-11, limit=200)[0]


def test_a_cut_binormal_law_and_back():
    for rho, p, q in np.random.default_rng(8).uniform([-0.9, 0.03, 0.03], 0.97, (40, 3)):
        table = binormal_table(rho, p, q)
        assert table.cells[0] == pytest.approx(corner(rho, p, q), abs=1e-11)
        assert table.row_totals + table.column_totals == pytest.approx((p, 1 - p, q, 1 - q))
        if min(table.cells) > 1e-5:
            counts = np.round(np.asarray(table) * 1e12)
            assert tetrachoric(counts).estimate == pytest.approx(rho, abs=1e-7)


def test_halves_follow_sheppards_sine_even_near_one():
    for a, b in ((30, 10), (5, 5), (1, 9), (10**6, 1), (10**12, 1)):
        table = [[a, b], [b, a]]
        assert tetrachoric(table).estimate == pytest.approx(sin(pi / 2 * yule_y(table)), abs=1e-12)


def test_any_table_has_an_ordered_interval_and_the_right_sign():
    for table in np.round(10 ** np.random.default_rng(9).uniform(0, 12, (60, 2, 2))):
        found = tetrachoric(table)
        assert -1 <= found.low <= found.estimate <= found.high <= 1
        assert np.sign(found.estimate) == np.sign(cross_ratio(table) - 1)
        assert tetrachoric(table.T[::-1]).low == pytest.approx(-found.high, abs=1e-7)


def test_one_person_in_billions_is_matched_to_many_digits():
    table = np.array([[1, 3_000_000], [50_000, 4_000_000_000]])
    n = table.sum()
    rho = tetrachoric(table).estimate
    assert corner(rho, table[0].sum() / n, table[:, 0].sum() / n) * n == pytest.approx(1, rel=1e-7)


def test_the_standard_error_is_the_delta_methods():
    def artanh_root(shares):
        a, b, c, _ = shares / shares.sum()
        return np.arctanh(optimize.brentq(lambda r: corner(r, a + b, a + c) - a, -0.9, 0.9))

    for table in (EVERITT, np.array([[8, 44], [55, 133]])):
        shares = table.ravel() / table.sum()
        steps = 1e-5 * np.eye(4)
        slopes = [(artanh_root(shares + h) - artanh_root(shares - h)) / 2e-5 for h in steps]
        error = sqrt(np.dot(shares, np.square(slopes)) / table.sum())
        found = tetrachoric(table)
        width = np.arctanh(found.high) - np.arctanh(found.low)
        assert width == pytest.approx(2 * 1.959964 * error, rel=1e-4)


def test_the_interval_covers_in_simulation():
    a = corner(0.6, 0.2, 0.4)
    tables = np.random.default_rng(10).multinomial(300, [a, 0.2 - a, 0.4 - a, 0.4 + a], 600)
    found = [tetrachoric(table.reshape(2, 2)) for table in tables]
    # Three standard errors of a share of 95 % among 600.
    assert np.mean([one.low <= 0.6 <= one.high for one in found]) == pytest.approx(0.95, abs=0.027)


def test_empty_cells_and_margins():
    for table, estimate in (
        ([[7, 0], [2, 5]], 1),
        ([[0, 3], [2, 5]], -1),
        ([[0, 0], [2, 5]], np.nan),
    ):
        found = tetrachoric(table)
        np.testing.assert_equal((found.estimate, found.low, found.high), (estimate, -1, 1))
        assert "vide" in found.notes[0]


def test_galton_cut_at_68_inches():
    heights = load("galton-heights").reset_index()
    table = heights.pivot_table("count", heights.parent > 68, heights.child > 68, "sum")
    assert tetrachoric(table).estimate == pytest.approx(0.427, abs=5e-4)


@pytest.mark.parametrize("n", [1, 2, 7, 40, 400])
def test_the_functions_are_scaled_hermite_polynomials(n):
    for share in (0.001, 0.3, 0.5, 0.9):
        h = sympy.Rational(stats.norm.isf(share))
        scale = sympy.exp(-(h**2) / 2) / sympy.sqrt(2 * sympy.pi * sympy.factorial(n))
        expected = float((sympy.hermite_prob(n - 1, h) * scale).n(30))
        assert tetrachoric_functions(share, order=n)[-1] == pytest.approx(expected, abs=1e-14)


def test_the_whole_table():
    table, shares = everitt_table(), np.arange(1, 501) / 1000
    h = stats.norm.isf(shares)
    taus = [
        stats.norm.pdf(h) * special.eval_hermitenorm(n - 1, h) / sqrt(factorial(n))
        for n in range(1, 7)
    ]
    np.testing.assert_allclose(table, np.column_stack([*taus, h]), atol=5.0001e-6, rtol=0)
    assert table.index.tolist() == shares.tolist()
    # The two rows printed in the annex.
    printed = [0.17292, 0.15811, 0.04744, -0.06061, -0.06687, 0.00897, 1.29303]
    assert table.loc[0.098].tolist() == printed


def test_the_series_tends_to_the_exact_root_and_says_when_it_is_far():
    table = binormal_table(0.93, 0.1, 0.1)
    six, many = (everitt_series(table, terms=n, method="computed") for n in (6, 400))
    assert (many.estimate, many.notes) == (pytest.approx(0.93, abs=1e-9), ())
    assert "0,9300" in six.notes[0]
    rootless = everitt_series([[495, 5], [5, 495]])
    assert np.isnan(rootless.estimate)
    assert "pas de racine" in repr(rootless)


@pytest.mark.parametrize("method", ["nearest", "interpolated", "computed"])
def test_turning_the_table_only_changes_the_sign(method):
    own = everitt_series(EVERITT, method=method).estimate
    turned = (EVERITT[::-1], EVERITT[:, ::-1], EVERITT[::-1, ::-1], EVERITT.T)
    found = [everitt_series(table, method=method).estimate for table in turned]
    assert found == pytest.approx([-own, -own, own, own], abs=1e-10)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tetrachoric_functions(10), "0.1 pour 10"),
        (lambda: tetrachoric_functions(0.1, order=2.5), "un entier"),
        (lambda: everitt_series(EVERITT, terms=0), "terms = 0"),
        (lambda: everitt_series([[9000, 3], [500, 2]]), "method='computed'"),
        (lambda: everitt_series([[0, 0], [5, 2]]), "vide"),
        (lambda: binormal_table(1.5, 0.5, 0.5), "entre −1 et 1"),
        (lambda: binormal_table(0.5, 30, 0.5), "écrivez 0.3"),
    ],
)
def test_bad_input_is_refused(call, words):
    with pytest.raises(ValueError, match=words):
        call()

"""The numbers behind the figures, which nbval does not compare."""

import xml.etree.ElementTree as ET

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from scipy.stats import binom, chi2
from statsmodels.stats.proportion import proportion_confint
from support import ROOT, plain

from demolib import figures, proportion_interval
from demolib.data import load
from demolib.figures import Axis
from demolib.figures._output import png_bundle, to_svg
from demolib.figures._style import PALETTE

X, Y = Axis("x"), Axis("y", "%")


def lines(axes):
    return {plain(line.get_label()): line for line in axes.lines}


def bar_heights(patch):
    return patch.get_xy()[1:-1:4, 1]


def test_annex_3_errors():
    n = np.arange(100, 2001, 100)
    x = n // 100
    exact = np.array(proportion_confint(x, n, method="beta"))
    others = {
        "Wilson": np.array(proportion_confint(x, n, method="wilson")),
        "Poisson": chi2.ppf([[0.025], [0.975]], [2 * x, 2 * x + 2]) / (2 * n),
    }
    above, below = figures.plot_approximation_errors(0.01, n).axes
    assert len(above.lines) == len(below.lines) == 5
    for name, limits in others.items():
        line = lines(above)[name]
        np.testing.assert_allclose(line.get_ydata(), abs(limits / exact - 1).max(axis=0), 1e-6)
        twin = below.lines[list(above.lines).index(line)]
        np.testing.assert_allclose(twin.get_ydata(), abs(limits - exact).max(axis=0), 1e-6)


def test_annex_3_limits():
    (axes,) = figures.plot_limits(10, range(1, 6)).axes
    p = np.arange(1, 6) / 10
    margin = 1.959964 * np.sqrt(p * (1 - p) / 10)
    expected = [*(p - margin), np.nan, *(p + margin)]
    np.testing.assert_allclose(lines(axes)["Wald"].get_ydata(), expected, atol=1e-6)
    band = axes.collections[0].get_paths()[0].vertices[:, 1]
    exact = proportion_confint(10 * p, 10, method="beta")
    assert (band.min(), band.max()) == pytest.approx((np.min(exact), np.max(exact)))


def test_coverage_curve():
    (axes,) = figures.plot_coverage(100, ["wald"]).axes
    # At 2 %, Wald covers for 1 to 7 events: 0 gives a point, and 8 starts at 2.7 %.
    drawn = np.interp(0.02, *lines(axes)["Wald"].get_data())
    assert drawn == pytest.approx(binom.pmf(range(1, 8), 100, 0.02).sum())


def test_both_shaded_tails_weigh_half_of_alpha():
    for axes in figures.plot_tails(24, 443, X).axes:
        law, tail = map(bar_heights, axes.patches)
        assert (law.sum(), tail.sum()) == pytest.approx((1, 0.025), abs=2e-4)


def test_laws_and_their_tail():
    laws = {"a": [0.5, 0.3, 0.2], "b": [0.4, 0.4, 0.2]}
    (axes,) = figures.plot_laws(range(3), laws, X, tail_from=1).axes
    assert [bar_heights(patch).tolist() for patch in axes.patches] == [laws["a"], [0.3, 0.2]]
    assert lines(axes)["b"].get_ydata().tolist() == laws["b"]


def test_general_charts_draw_their_data():
    (axes,) = figures.plot_curves([1, 2], {"a": [3, 4]}, X, Y, reference=("r", 5)).axes
    assert [list(line.get_ydata()) for line in axes.lines] == [[3, 4], [5, 5]]
    (axes,) = figures.plot_points([1, 2], [3, 4], X, Y, named={"a": (1, 3)}).axes
    assert axes.lines[0].get_xydata().tolist() == [[1, 3], [2, 4]]
    (axes,) = figures.plot_slopes({"a": [[1, 2], [3, 4]]}, ("avant", "après"), Y).axes
    np.testing.assert_equal(axes.lines[0].get_ydata(), [1, 2, np.nan, 3, 4, np.nan])
    (axes,) = figures.plot_intervals(proportion_interval([24], [443]), Y).axes
    assert axes.collections[0].get_segments()[0][:, 0] == pytest.approx([0.035016, 0.07954], 1e-4)


def test_a_funnel_flags_the_areas_whose_exact_interval_excludes_the_reference():
    counties = load("north-carolina-sids")
    x, n = counties.deaths_1974_78, counties.births_1974_78
    state = x.sum() / n.sum()
    (axes,) = figures.plot_funnel(x, n, X, Y, named=["Anson"]).axes
    low, high = proportion_confint(x, n, 0.002, "beta")
    assert (
        lines(axes)["Hors limites"].get_xdata().tolist()
        == n[(low > state) | (high < state)].tolist()
    )
    sizes, limit = lines(axes)["99,8 %"].get_data()
    np.testing.assert_allclose(limit * sizes, binom.ppf(0.999, sizes, state))
    assert axes.texts[0].xy == (1570, 15 / 1570)
    with pytest.raises(ValueError, match="« Paris »"):
        figures.plot_funnel(x, n, X, Y, named=["Paris"])


def test_a_ranked_plot_sorts_and_skips_missing_areas():
    intervals = proportion_interval([30, None, 1, 10], 100)
    (axes,) = figures.plot_ranked(intervals, Y, reference=("r", 0.1)).axes
    assert axes.lines[-1].get_ydata().tolist() == [0.01, 0.1, 0.3]
    assert set(lines(axes)["Distinct"].get_xdata()) == {1, 3}


def test_svg_is_repeatable_french_and_themed_and_keeps_text_as_text():
    name = r"<b>$\frac$ & #17629b 1.23456"

    def draw():
        intervals = proportion_interval(pd.Series({name: 240}), 44_300)
        return to_svg(figures.plot_intervals(intervals, Y), "scope")

    svg = draw()
    assert svg == draw()
    texts = [plain(node.text) for node in ET.fromstring(svg).findall(".//{*}text")]
    assert name in texts
    assert "0,5 %" in texts
    assert "var(--figure-blue" in svg
    assert "<style" not in svg


def test_the_dark_theme_redefines_every_colour():
    css = (ROOT / "book/_static/course.css").read_text("utf-8")
    assert [name for name in PALETTE if f"--figure-{name}:" not in css] == []


def test_drawing_leaves_the_users_settings_alone():
    before = dict(mpl.rcParams)
    png_bundle(figures.plot_limits(10, [1, 2]), "")
    assert dict(mpl.rcParams) == before

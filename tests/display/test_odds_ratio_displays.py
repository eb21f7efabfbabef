"""The numbers that part 3's mosaics, explorers and download draw or state."""

import base64
import io
import re

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.stats.contingency_tables import Table2x2
from support import plain

from demolib import TwoByTwo
from demolib.explorers._catalogue import EXPLORERS
from demolib.figures import plot_mosaic
from demolib.figures._output import to_svg
from demolib.french import download_link


def view(name, **values):
    figure, sentence = EXPLORERS[name].view(**values)
    return figure.axes[0], plain(sentence)


def test_a_mosaic_gives_each_cell_its_area_and_leaves_names_alone():
    table = TwoByTwo([[30, 10], [0, 60]], rows=("$a$", "<b>"))
    figure = plot_mosaic({"$x^2$": table})
    areas = [patch.get_width() * patch.get_height() for patch in figure.axes[0].patches]
    assert areas == pytest.approx([0.3, 0.1, 0, 0.6])
    assert all(text in to_svg(figure, "") for text in ("$x^2$", "$a$", "&lt;b&gt;"))
    for tables, words in (({}, "de 1 à 3"), (np.zeros((2, 2)), "vide")):
        with pytest.raises(ValueError, match=words):
            plot_mosaic(tables)


def test_a_download_is_a_french_csv_whose_text_stays_text():
    link = download_link({"=Lieu": ["=1+1", 'a;"é"'], "x": [-12345.678, np.nan]}, "<t>.csv")
    html = link._repr_html_()
    content = base64.b64decode(re.search(r'base64,([^"]+)', html)[1])
    frame = pd.read_csv(io.BytesIO(content), sep=";", decimal=",", encoding="utf-8-sig")
    assert frame["'=Lieu"].tolist() == ["'=1+1", 'a;"é"']
    np.testing.assert_array_equal(frame["x"], [-12345.678, np.nan])
    assert content.startswith(b"\xef\xbb\xbf")
    assert "<t>" not in html


def test_each_line_keeps_one_index_of_1960():
    axes, sentence = view("ecarts-et-rapports", managers=0.7)
    (x1, y1), (x2, y2), (x3, y3) = (line.get_xydata()[1:].T for line in axes.lines[:3])
    np.testing.assert_allclose(y1 - x1, 0.4)
    np.testing.assert_allclose(y2 / x2, 9)
    np.testing.assert_allclose((1 - x3) / (1 - y3), 95 / 55)
    assert re.findall("augmente|diminue", sentence) == ["diminue", "diminue", "augmente"]
    assert "augmente" not in view("ecarts-et-rapports", managers=0.65)[1]


@pytest.mark.parametrize(("factor", "ranks"), [(1, [1, 1, 2]), (0.2, [1, 3, 3]), (2, [1, 1, 1])])
def test_sheffields_ranks_are_those_of_lesson_3_2(factor, ranks):
    assert view("trois-classements", factor=factor)[0].lines[0].get_ydata().tolist() == ranks


def test_the_demon_reaches_the_symmetric_table():
    figure, sentence = EXPLORERS["demon-de-yule"].view(unvaccinated=3.2, deaths=4.5)
    heights = [bar.get_height() for bar in figure.axes[1].patches]
    assert heights == pytest.approx([0.630, 0.630, 0.902], abs=0.002)
    assert "50 % de non-vaccinés et 50 % de décès" in plain(sentence)


def test_at_the_medians_omega_follows_sheppard_and_extremes_part_q_from_phi():
    def marks(**values):
        return [line.get_ydata()[0] for line in view("seuils", **values)[0].lines[1:6:2]]

    q, omega, phi = marks()
    assert [omega, phi] == pytest.approx([2 / np.pi * np.arcsin(0.45)] * 2)
    rare = marks(parents=0.03, children=0.03)
    assert rare[0] > q
    assert rare[2] < phi


def test_the_series_nears_the_exact_curve():
    def gap(terms):
        exact, series = view("serie-d-everitt", terms=terms, share=0.5)[0].lines[:2]
        r = exact.get_xdata()
        np.testing.assert_allclose(exact.get_ydata(), 0.5 + np.arcsin(r) / np.pi, atol=1e-9)
        return np.abs(exact.get_ydata() - series.get_ydata())[r < 0.9].max()

    assert gap(1) > gap(3) > gap(6) > gap(50)
    assert "pas de racine" in view("serie-d-everitt", terms=6, rho=0.95)[1]


@pytest.mark.parametrize(("alpha", "psi"), [(0.01, 0.4798), (0.05, 0.28496)])
def test_the_crossing_is_fishers(alpha, psi):
    axes, _ = view("courbe-de-fisher", alpha=alpha)
    assert axes.lines[-1].get_xydata()[0] == pytest.approx([psi, alpha], rel=1e-4)
    x, y = axes.lines[0].get_data()
    np.testing.assert_allclose(y, stats.nchypergeom_fisher.cdf(2, 30, 17, 12, x), 1e-8)


def test_equality_is_rejected_where_lesson_3_6_says():
    states = {"convicted": 4}, {"convicted": 5}, {"convicted": 5, "scale": 4}
    assert ["est rejetée" in view("courbe-de-fisher", **s)[1] for s in states] == [
        True,
        False,
        True,
    ]


def test_the_odds_ratio_of_a_doubled_risk():
    axes, sentence = view("cote-et-risque", risk=0.9)
    assert axes.lines[-1].get_ydata()[0] == pytest.approx((0.9 / 0.1) / (0.45 / 0.55))
    assert "11,00" in sentence


def test_the_four_intervals():
    axes, _ = view("quatre-intervalles", study="women", scale=2, level=0.9)
    woolf, cox, _, exact = (segment[:, 0] for segment in axes.collections[0].get_segments())
    table = [[82, 56], [38, 64]]
    np.testing.assert_allclose([woolf, cox], [Table2x2(table).oddsratio_confint(0.1)] * 2)
    np.testing.assert_allclose(exact, stats.contingency.odds_ratio(table).confidence_interval(0.9))


def test_pooling_is_the_sum_of_two_tables():
    # With an odds ratio of 2, men pass at 8/9 and 1/3 where women pass at 0.8 and 0.2.
    open_track, selective = np.array([[80, 10], [8, 2]]), np.array([[10 / 3, 20 / 3], [18, 72]])
    axes, _ = view("strates-reunies", mix=0.9, ratio=2)
    assert axes.lines[-1].get_ydata()[0] == pytest.approx(
        Table2x2(open_track + selective).oddsratio
    )

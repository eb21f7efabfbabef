"""The numbers that the pyramid and the explorers of parts 1, 4 and 5 draw or state."""

import re

import numpy as np
import pandas as pd
import pytest
from oracles import states_estimates, states_in
from scipy import stats
from support import plain, shipped

from demolib.explorers._catalogue import EXPLORERS
from demolib.figures import plot_pyramid


def said(name, **values):
    return plain(EXPLORERS[name].view(**values).sentence)


def french(value, decimals):
    return f"{value:.{decimals}f}".replace(".", ",")


def test_a_pyramid_gives_each_group_an_area_equal_to_its_share():
    left = pd.Series({"20-24": 10, "0-19": 80, "25-29": 10})
    bars = plot_pyramid({"A": left, "B": 3 * left}).axes[0].patches
    assert sorted(abs(bar.get_width()) for bar in bars) == pytest.approx([0.1] * 4 + [0.2] * 2)


def test_a_forgotten_year():
    assert "on annonce 10 ‰" in said("bonne-periode", months=120, declared=108)


def test_brazil_overtakes_france_where_the_lesson_says():
    assert "5,84 ‰, sous" in said("structure-glissante", shift=0.0)
    assert "sous" in said("structure-glissante", shift=0.3)
    assert "au-dessus" in said("structure-glissante", shift=0.4)


def test_the_two_standardisations_disagree_where_the_lesson_says():
    young, old = (0.95 * 3 + 2) / (0.95 * 2 + 2), 1.1 * (0.6 * 3 + 16) / (0.6 * 2 + 16)
    expected = f"désigne B ; l'ICM désigne A ({french(young, 2)} pour A, {french(old, 2)} pour B)"
    assert expected in said("deux-methodes", excess=1.5)
    assert "l'ICM désigne B" in said("deux-methodes", excess=3.0, old=0.05)


@pytest.mark.parametrize(("method", "effect"), [("naive", 1 + 999 * 0.01), ("clusters", 1)])
def test_simulated_coverage_is_near_its_theory(method, effect):
    sentence = said("grappes-et-couverture", icc=0.01, size=1000, method=method)
    low, high = stats.binom.interval(0.99, 100, 1 - 2 * stats.norm.sf(1.96 / effect**0.5))
    assert low <= int(re.search(r"(\d+) intervalles", sentence)[1]) <= high


def test_the_cost_of_clairins_plan():
    days = 4 * 0.985 / (0.015 * 0.04**2) * 1.897 * (5 / 300 + 0.02)
    sentence = said("cout-et-taille", size=300)
    assert f"{days:,.0f} journées".replace(",", " ") in sentence
    assert "288 personnes" in sentence


def test_more_clusters_pin_delta_down():
    def width(clusters):
        limits = re.search(r"de (\S+) à (\S+),", said("incertitude-de-delta", clusters=clusters))
        low, high = (float(limit.replace(",", ".")) for limit in limits.groups())
        assert low < 0.11 < high
        return high - low

    assert width(40) / width(161) == pytest.approx(2, rel=0.15)


def test_the_error_of_each_choice_of_indicators():
    assert "8,0 %" in said("choisir-les-indicateurs", births=False, cigarette_packs_thousands=False)
    errors = (
        states_estimates(["births", "cigarette_packs_thousands"]).estimate
        / states_in(1990).population
        - 1
    )
    assert f"{french(100 * errors.abs().mean(), 1)} %" in said("choisir-les-indicateurs")


@pytest.mark.parametrize(("level", "covered"), [(0.9, 38), (0.8, 33), (0.6, 23), (0.5, 22)])
def test_swansons_table_2(level, covered):
    counties = len(shipped("washington-1970"))
    assert f"{covered} comtés sur {counties}" in said("comtes-couverts", level=level)


def test_the_chance_of_detection_is_that_of_a_simulated_funnel():
    deaths = np.random.default_rng(0).poisson(1.3 * 200, 40_000)
    detected = np.mean(stats.poisson.sf(deaths - 1, 200) < 0.001)
    point = EXPLORERS["ecart-detectable"].view(people=4000).figure.axes[0].lines[1]
    assert point.get_xydata()[0] == pytest.approx([200, detected], abs=0.007)
    # The lesson's "four times out of five".
    assert 0.8 < detected < 0.85

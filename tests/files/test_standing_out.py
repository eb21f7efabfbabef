"""Which areas stand out: the dispersion, the wider funnel, and what the report names."""

import csv
import itertools

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import DATA, plain, reference_cases, shipped

from demolib import compare_areas

RANKING = DATA / "faults/04-ranking.csv"


def simulated(seed, spread, count=120):
    rng = np.random.default_rng(seed)
    people = rng.integers(50_000, 900_000, count)
    deaths = rng.poisson(people / 100 * rng.normal(1, spread, count))
    return pd.DataFrame(
        {"Lieu": [f"Lieu {k}" for k in range(count)], "Décès": deaths, "Population": people}
    )


def test_the_wider_funnel_follows_its_definition():
    areas = simulated(0, 0.06, 121)
    areas.loc[[3, 7], "Décès"] = (areas["Décès"][[3, 7]] * [1.5, 0.6]).round()
    report = compare_areas(areas)
    x = areas["Décès"].to_numpy()
    weights = areas.Population.to_numpy() * x.sum() / areas.Population.sum()
    assert report.dispersion == pytest.approx(stats.chisquare(x, weights).statistic / 120)
    # DerSimonian and Laird's moment estimate, on winsorised scores.
    q = np.sum(stats.mstats.winsorize((x / weights - 1) * weights**0.5, [0.1, 0.1]) ** 2)
    between = (q - 120) / (weights.sum() - (weights**2).sum() / weights.sum())
    outside = np.abs(x / weights - 1) > stats.norm.isf(0.001) * np.sqrt(1 / weights + between)
    frame = report.to_frame()
    assert (frame.wide_position != "within").tolist() == outside.tolist()
    assert outside[[3, 7]].all()
    assert outside.sum() < 6 < 40 < (frame.position != "within").sum()


def test_equal_risks_keep_poissons_funnel_even_with_two_real_outliers():
    for seed in range(20):
        areas = simulated(seed, 0)
        areas.loc[:1, "Décès"] *= 2
        areas.loc[:1, ["Décès", "Population"]] //= 20
        report = compare_areas(areas)
        assert "élargi" not in repr(report)
        assert report.to_frame().wide_position.equals(report.to_frame().position)


def test_the_largest_gap_is_named_first_in_the_text_and_in_the_table(tmp_path):
    report = compare_areas(RANKING)
    low, high = stats.chi2.ppf([0.025, 0.975], [600, 602]) / 2 / (18_000 * 360_300 / 36_018_000)
    assert (round(low, 2), round(high, 2)) == (1.48, 1.87)
    assert "Petite Île (rapport de 1,67, intervalle à 95 % : de 1,48 à 1,87" in plain(
        report.reading[2]
    )
    assert "comptés au domicile" in report.reading[-1]
    lines = report.save(tmp_path / "a.csv").read_text("utf-8-sig").splitlines()
    assert [row[0] for row in csv.reader(lines[1:], delimiter=";")][::6] == [
        "Petite Île",
        "Grand F",
        "Grand L",
    ]
    assert report.to_frame().index[0] == "Grand A"


def test_the_text_has_one_criterion():
    report = compare_areas(DATA / "faults/04b-holm.csv")
    assert report.to_frame().adjusted_pvalue.min() < 0.05
    assert "Aucun lieu ne se détache" in repr(report)
    assert "Holm" not in repr(report)


@pytest.mark.parametrize("spread", [0, 0.05])
def test_the_figure_labels_what_the_text_names_without_overlap(spread):
    areas = simulated(1, spread)
    areas.loc[:13, "Population"] = 60_000 + 100 * np.arange(14)
    areas.loc[:13, "Décès"] = [*range(900, 914, 2), *range(300, 314, 2)]
    report = compare_areas(areas)
    figure = report.figure()
    figure.draw_without_rendering()
    texts = figure.axes[0].texts
    assert len(texts) == 10
    assert all(f"{text.get_text()} (" in plain(repr(report)) for text in texts)
    boxes = [type(text).__mro__[1].get_window_extent(text) for text in texts]
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))


def test_the_report_gives_the_smoothed_ratio_that_r_gives(tmp_path):
    (case,) = (one for one in reference_cases() if "French road deaths 2018" in one["source"])
    deaths = shipped("france-road-deaths").query("year == 2018")
    table = deaths[["departement", "deaths", "population_2016"]]
    report = compare_areas(table, area="departement", events="deaths", population="population_2016")
    found = report.to_frame()[["smoothed_ratio", "smoothed_ratio_low", "smoothed_ratio_high"]]
    expected = [case["expect"][name] for name in ("estimate", "low", "high")]
    np.testing.assert_allclose(found.T, expected, 1e-5)
    assert "qui vaut 1,18" in plain(report)
    assert "Rapport lissé, borne inférieure" in report.save(tmp_path / "a.csv").read_text("utf-8")
    low, high = (f"{expected[side][0]:.2f}".replace(".", ",") for side in (1, 2))
    assert f"{low} à {high}" in report.save(tmp_path / "a.html").read_text("utf-8")


@pytest.mark.parametrize("events", [[10, 21, 29], [10, 21]])
def test_no_smoothed_limit_is_written_without_dispersion(events, tmp_path):
    table = pd.DataFrame({"Lieu": [*"ABC"], "Décès": 0, "Population": [1000, 2000, 3000]})
    report = compare_areas(table.head(len(events)).assign(Décès=events))
    assert report.to_frame().smoothed_ratio_low.isna().all()
    assert "lissé, borne" not in report.save(tmp_path / "a.csv").read_text("utf-8")

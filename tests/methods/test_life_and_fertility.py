"""The life table and the total fertility rate."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm
from support import DATA, plain, reference_cases

from demolib import life_expectancy, life_table, rate_interval, total_fertility_rate
from demolib.data import load

PHE = pd.read_csv(DATA / "phe-life-table.csv", index_col="age")
GAMMA = [
    case
    for case in reference_cases()
    if case["call"] == "direct_standardization" and case["kwargs"].get("method") != "dobson"
]


def schedule(country):
    rows = load("france-brazil").loc[country].query("year == 2010")
    table = rows.groupby(rows.age.clip(upper=90)).sum()
    return table.population, table.deaths


def covered(intervals, true):
    return np.mean((intervals.low <= true) & (true <= intervals.high))


def test_the_whole_table_of_public_health_england():
    level = 2 * norm.cdf(1.96) - 1  # Its limits were made with z = 1.96.
    table = life_table(PHE.deaths, PHE.population, confidence_level=level).to_frame()
    columns = ["expectancy", "low", "high"]
    np.testing.assert_allclose(table[columns], PHE[columns], atol=1e-6)
    at_birth = life_expectancy(PHE.deaths, PHE.population, confidence_level=level)
    assert [at_birth.estimate, at_birth.low, at_birth.high] == pytest.approx(
        PHE.loc[0, columns].tolist()
    )
    assert at_birth.notes == ()
    assert "à la naissance : 80,17 ans" in plain(repr(at_birth))


def test_survivors_give_back_the_life_expectancy():
    table = life_table(PHE.deaths.loc[20:], PHE.population.loc[20:])
    lived = np.trapezoid(table.survivors, PHE.loc[20:].index) + table.survivors[-1] / table.rate[-1]
    assert lived == pytest.approx(PHE.expectancy[20])


def test_a_constant_rate_gives_its_inverse():
    table = life_table([20, 20, 20, 20], 1000, [30, 31, 40, 60])
    np.testing.assert_allclose(table.expectancy, 50)


def test_chiang_alone_leaves_out_exactly_the_open_group():
    full, alone = (
        life_table(PHE.deaths, PHE.population, method=m) for m in ("chiang-silcocks", "chiang")
    )
    variances = [((table.high[0] - table.expectancy[0]) / 1.959964) ** 2 for table in (full, alone)]
    expected = (full.survivors[-1] * 11936 / 1937) ** 2 / 1937
    assert variances[0] - variances[1] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("country", ["France", "Brazil"])
@pytest.mark.parametrize("size", [5000, 20_000, 100_000])
def test_life_expectancy_covers_from_5000_person_years(country, size):
    population, deaths = schedule(country)
    true, scale = life_expectancy(deaths, population).estimate, size / population.sum()
    simulated = np.random.default_rng(size).poisson(scale * deaths, (10_000, deaths.size))
    result = life_expectancy(simulated, scale * population.to_numpy(), deaths.index)
    # The simulation's standard error is 0.002, and the interval is itself an approximation.
    assert covered(result, true) == pytest.approx(0.95, abs=0.015)


def test_a_village_is_biased_undercovered_and_told_so():
    population, deaths = schedule("France")
    true, scale = life_expectancy(deaths, population).estimate, 500 / population.sum()
    simulated = np.random.default_rng(0).poisson(scale * deaths, (5000, deaths.size))
    result = life_expectancy(simulated, scale * population.to_numpy(), deaths.index)
    assert covered(result, true) < 0.92
    assert np.nanmean(result.estimate) > true + 3
    assert any("trop petite" in note for note in result.notes)


def test_a_closed_group_without_deaths_is_survived_for_sure():
    result = life_expectancy([0, 100], [5000, 1000], [60, 70])
    assert (result.estimate, result.high) == pytest.approx((20, 20 + 1.959964))
    assert "groupes sans décès" in result.notes[0]


@pytest.mark.parametrize("oldest", [0, 40])
def test_an_open_group_without_deaths_joins_the_one_before(oldest):
    table = life_table([30, 12, 0], [6000, 200, oldest], [60, 80, 90])
    merged = life_table([30, 12], [6000, 200 + oldest], [60, 80])
    np.testing.assert_allclose(table.to_frame().iloc[:2], merged.to_frame())
    assert np.isnan(table.expectancy[2])
    assert "réuni" in table.notes[0]


def test_a_quotient_never_exceeds_one():
    table = life_table([9, 5], [10, 10], [85, 90])
    assert table.probability.tolist() == [1, 1]
    assert np.isfinite(table.high).all()
    assert any("ramené à 1" in note for note in table.notes)


def test_single_years_of_age_need_their_width():
    assert "width=1" in total_fertility_rate([2] * 35, 40).notes[0]
    by_year = total_fertility_rate([2] * 35, 40, width=1)
    assert (by_year.estimate, by_year.notes) == (pytest.approx(1.75), ())


def test_each_population_of_a_table_stands_alone():
    rows = {"a": [9, 18, 30], "none": [0, 0, 0], "missing": [9, None, 30], "empty": [9, 0, 30]}
    deaths = pd.DataFrame(rows, index=pd.Index([60, 70, 80], name="age")).T
    years = pd.DataFrame([[900, 700, 280]] * 3 + [[900, 0, 280]], deaths.index, deaths.columns)
    result = life_expectancy(deaths, years.iloc[::-1, ::-1])
    frame = result.to_frame()
    assert frame.high["a"] == pytest.approx(
        life_expectancy(rows["a"], years.loc["a"], [60, 70, 80]).high
    )
    assert frame.drop("a").isna().all(axis=None)
    assert "(2 lignes)" in plain(result.notes[0])


@pytest.mark.parametrize("case", GAMMA)
def test_the_gamma_interval_against_epitools(case):
    # A standardised rate is the same weighted sum, with the standard's shares as widths.
    events, population, standard = case["args"]
    result = total_fertility_rate(
        events, population, width=np.divide(standard, sum(standard)), **case["kwargs"]
    )
    assert {name: getattr(result, name) for name in case["expect"]} == pytest.approx(
        case["expect"], rel=1e-7
    )


@pytest.mark.parametrize("births", [[0, 0, 0], [0, 1, 0], [4, 30, 9]])
def test_equal_weights_give_the_exact_poisson_interval(births):
    result, exact = total_fertility_rate(births, 200), rate_interval(sum(births), 200 / 5)
    assert result.to_frame().to_numpy() == pytest.approx(exact.to_frame().to_numpy())
    assert any("trop petite" in note for note in result.notes) == (sum(births) < 30)


@pytest.mark.parametrize("women", [50, 500, 5000])
def test_fertility_intervals_cover(women):
    sweden = load("sweden-fertility-1993")
    years, true = women * sweden.women / sweden.women.sum(), 5 * sweden.fertility_rate.sum()
    births = np.random.default_rng(women).poisson(years * sweden.fertility_rate, (20_000, 7))
    gamma, normal = (
        covered(total_fertility_rate(births, years, method=m), true) for m in ("gamma", "normal")
    )
    assert gamma >= 0.95
    assert (normal > 0.935) == (women >= 500)


def test_a_group_without_women_gives_nan():
    result = total_fertility_rate([[3, 0], [3, 1]], [[50, 0], [50, 50]])
    np.testing.assert_allclose(result.estimate, [np.nan, 0.4])
    assert np.isnan([result.low[0], result.high[0]]).all()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: life_table([1, 2], [9, 9]), "ages manque"),
        (lambda: life_table(pd.Series([1, 2]), [9, 9]), "ages manque"),
        (lambda: life_table([1, 2], [9, 9], [0]), "un âge par groupe"),
        (lambda: life_table([1, 2], [9, 9], [0.5, 0]), "triez les groupes"),
        (lambda: life_table([1, 2], [9, 9], ["0-4", "vieux"]), "« vieux »"),
        (lambda: life_table([1, -2], [9, 9], [0, 5]), "deaths = −2"),
        (lambda: life_table([1, 2], [9, 0], [0, 5]), "sans personnes-années"),
        (lambda: life_table([[1, 2]], [9, 9], [0, 5]), "life_expectancy"),
        (lambda: life_expectancy(PHE.population, PHE.deaths), "donnez d'abord les événements"),
        (lambda: total_fertility_rate([90, 80], [4, 9]), "donnez d'abord les événements"),
        (lambda: life_expectancy(3, 9, 0), "une valeur par groupe"),
        (lambda: life_expectancy(PHE.deaths, PHE.population.iloc[1:]), "les âges 1"),
        (lambda: total_fertility_rate([1, 2], [9, 9], width=[5, 5, 5]), "3 largeurs"),
        (lambda: total_fertility_rate([1, 2], [9, 9], width=0), "width = 0"),
        (lambda: total_fertility_rate([0.1, 0.2], [9, 9]), "births = 0,1"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()

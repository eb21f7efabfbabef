"""Direct and indirect standardisation, Kitagawa, and the matching of ages."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import plain, shipped

from demolib import direct_standardization, indirect_standardization, kitagawa, standardized_ratio
from demolib.data import standard_population

DEATHS = pd.Series({"0-14": 2, "15-39": 6, "40-64": 30, "65+": 120})
PEOPLE = pd.Series({"0-14": 2000, "15-39": 3000, "40-64": 3000, "65+": 2000})


def country(name):
    rows = shipped("france-brazil").loc[name].query("year == 2010").set_index("age")
    return rows.deaths, rows.population


@pytest.mark.parametrize(("name", "expected"), [("France", 9.23), ("Brazil", 14.58)])
def test_the_rates_that_come_with_the_data(name, expected):
    rate = direct_standardization(*country(name), standard_population("europe"))
    assert 1000 * rate.estimate == pytest.approx(expected, abs=0.005)
    assert "90+" in rate.notes[0]


def test_dobson_against_public_health_england():
    # PHStatsMethods 0.1.16, ph_dsr. It uses Byar's approximation, which is this close at 191.
    x = [2, 0, 0, 5, 11, 10, 10, 55, 14, 84]
    n = [7346, 3105, 3228, 5443, 4815, 4236, 2801, 7493, 2300, 5139]
    w = [6846, 6914, 4768, 5406, 8653, 8535, 6637, 5609, 8281, 3599]
    rate = direct_standardization(x, n, w, method="dobson")
    assert [rate.estimate, rate.low, rate.high] == pytest.approx(
        [0.0033847275, 0.0028107033, 0.0040238678], rel=2e-5
    )


@pytest.mark.parametrize("method", ["gamma", "dobson"])
def test_its_own_structure_gives_the_exact_interval_of_the_crude_rate(method):
    rate = direct_standardization(DEATHS, PEOPLE, PEOPLE, method=method)
    exact = stats.chi2.ppf([0.025, 0.975], [2 * 158, 2 * 159]) / 2 / 10_000
    assert [rate.estimate, rate.low, rate.high] == pytest.approx([0.0158, *exact])


def test_ages_are_matched_by_label_and_merged_when_they_nest():
    standard = pd.Series({"40 ans et plus": 1, "Moins de 40 ans": 3, "Total": 4})
    rate = direct_standardization(DEATHS[::-1], PEOPLE, standard)
    assert rate.estimate == pytest.approx(0.75 * 8 / 5000 + 0.25 * 150 / 5000)
    assert "total" in rate.notes[0]
    assert "(0-39, 40+)" in rate.notes[1]


@pytest.mark.parametrize(
    ("standard", "cause"),
    [
        ({"0-19": 1, "20+": 1}, "ne s'emboîtent"),
        ({"15-64": 1, "65+": 1}, "couvre les âges"),
        (pd.Series([1, 1, 1, 1]), "pas d'étiquettes"),
        ([1, 1, 1], "même longueur"),
        ([0, 0, 0, 0], "vide"),
        ([1, -1, 1, 1], "positif"),
        ("europe", "standard_population"),
    ],
)
def test_a_standard_that_does_not_fit(standard, cause):
    with pytest.raises(ValueError, match=cause):
        direct_standardization(DEATHS, PEOPLE, standard)


def test_few_events_and_empty_groups_are_noted():
    for events, noted in ((9, True), (10, False)):
        assert bool(direct_standardization([0, events], [50, 500], [1, 1]).notes) == noted
    empty = direct_standardization([0, 12], [0, 500], [1, 1])
    assert np.isnan(empty.estimate)
    assert "vide" in empty.notes[0]


def test_several_places_are_matched_by_name():
    deaths = pd.DataFrame({"A": DEATHS, "B": 3 * DEATHS}).T
    people = pd.DataFrame({"B": PEOPLE, "A": 2 * PEOPLE}).T
    direct = direct_standardization(deaths, people, PEOPLE).to_frame().estimate
    assert direct.to_dict() == pytest.approx({"A": 0.0079, "B": 0.0474})
    for events in (deaths, deaths.sum(axis=1)):
        index = indirect_standardization(events, people, DEATHS / PEOPLE).to_frame().estimate
        assert index.to_dict() == pytest.approx({"A": 0.5, "B": 3})


def test_rates_are_averaged_and_never_added():
    coarse = {"0-39": 1000, "40+": 1000}
    with pytest.raises(ValueError, match="reference_population"):
        indirect_standardization(30, coarse, DEATHS / PEOPLE)
    index = indirect_standardization(30, coarse, DEATHS / PEOPLE, reference_population=PEOPLE)
    assert index.expected == pytest.approx(8 / 5 + 150 / 5)


def test_wrong_units_are_noticed():
    assert "vraisemblable" in indirect_standardization(30, [0.5, 0.5], [0.001, 0.02]).notes[0]
    assert "l'ordre" in kitagawa(DEATHS, 2 * DEATHS, PEOPLE, 2 * PEOPLE).notes[0]
    with pytest.raises(ValueError, match="par personne"):
        indirect_standardization(30, PEOPLE, 1000 * DEATHS / PEOPLE)


@pytest.mark.parametrize(
    ("observed", "reading", "doubt"),
    [(70, "30 % de moins", False), (110, "10 % de plus", True), (250, "2,5 fois", False)],
)
def test_an_index_is_read_out(observed, reading, doubt):
    sentence = plain(standardized_ratio(observed, 100))
    assert (reading in sentence, "hasard" in sentence) == (True, doubt)


def test_kitagawa_adds_up_and_changes_sign_with_the_order():
    rng = np.random.default_rng(3)
    for _ in range(30):
        n1, n2 = rng.integers(0, 5, (2, 6)) * 100 + [[100, 0, 0, 0, 0, 0]]
        x1, x2 = rng.binomial([n1, n2], 0.05)
        gap, reverse = kitagawa(x1, n1, x2, n2), kitagawa(x2, n2, x1, n1)
        crude = x1.sum() / n1.sum() - x2.sum() / n2.sum()
        assert gap.structure_effect + gap.rate_effect == pytest.approx(crude, abs=1e-15)
        assert gap.rate_effect == pytest.approx(-reverse.rate_effect, abs=1e-15)
        assert kitagawa(x1, n1, 2 * x1, n1).structure_effect == 0


def test_kitagawa_on_france_and_brazil():
    gap = kitagawa(*country("France"), *country("Brazil"))
    assert [gap.rate1, gap.rate2] == pytest.approx([0.00867, 0.00584], abs=5e-6)
    assert gap.by_age().rate_effect.sum() == pytest.approx(gap.rate_effect)
    assert gap.rate_effect < 0 < gap.difference < gap.structure_effect

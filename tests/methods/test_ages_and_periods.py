"""Age labels, regrouping, durations and person-years."""

import math
from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest

from demolib import probability_from_rate, regroup_ages, time_lived, years_between
from demolib.methods.inputs import hints_at_a_total, read_age

LABELS = {
    (0, 5): ["0 à 4 ans", "0-4", "De 0 à 4 ans", "00–04", "[0;5[", "Moins de 5 ans", "Y_LT5", "<5"],
    (1, 5): ["1-4", "1 à 4 ans", "Y1-4", "1 to 4 years", "de 1 à moins de 5 ans"],
    (0, 1): ["Moins d’un an", "moins d'un an", "Moins de 1 an", "Under 1 year"],
    (85, math.inf): ["85 ans ou plus", "85+", "85 ans et +", "Y_GE85", "85 and over", "≥ 85"],
    (110, math.inf): ["110+"],
}


@pytest.mark.parametrize(("group", "labels"), LABELS.items())
def test_the_usual_ways_of_writing_an_age_group(group, labels):
    assert [read_age(label) for label in labels] == [group] * len(labels)


@pytest.mark.parametrize("label", ["Namur", "9-4", "2010", "1,5", "", "3 mois", -1, 2.5, np.nan])
def test_what_is_not_an_age(label):
    assert read_age(label) is None


def test_totals_are_recognised_and_place_names_are_not():
    assert all(map(hints_at_a_total, ["Total", "ENSEMBLE", "Tous les âges", "Âge - total"]))
    assert not any(map(hints_at_a_total, ["Toussieu", "Allier", "Tôtes", "0-4", 5]))


def test_regrouping_keeps_everybody_once_in_any_order():
    rng = np.random.default_rng(0)
    for _ in range(20):
        counts = pd.Series(rng.integers(0, 99, 30))
        starts = [0, *np.sort(rng.choice(np.arange(1, 30), 4, replace=False))]
        shuffled = pd.concat([counts, pd.Series({"Total": counts.sum()})]).sample(
            frac=1, random_state=rng
        )
        grouped = regroup_ages(shuffled, starts)
        assert grouped.tolist() == np.add.reduceat(counts.to_numpy(), starts).tolist()
        assert "Total" in grouped.attrs["notes"][0]


def test_regrouping_never_turns_a_gap_into_zero():
    grouped = regroup_ages(pd.Series({"0-4": 1, "5-9": np.nan, "10+": 2}), [0, 10])
    assert grouped.isna().to_dict() == {"0-9": True, "10+": False}


@pytest.mark.parametrize(
    ("labels", "starts", "cause"),
    [
        (["0-9", "10+"], [0, 5], "couper un groupe"),
        (["0-9", "5+"], [0], "se chevauchent"),
        (["0-4", "0-4"], [0], "plusieurs fois"),
        (["0-4", "10+"], [0], "un trou"),
        (["0-4", "adultes"], [0], "« adultes »"),
    ],
)
def test_regrouping_refuses(labels, starts, cause):
    with pytest.raises(ValueError, match=cause):
        regroup_ages(pd.Series(1, labels), starts)


def test_rates_are_not_regrouped():
    with pytest.raises(ValueError, match="des taux"):
        regroup_ages(pd.Series({"0-4": 0.001, "5-9": 0.002, "10+": 0.02}), [0, 10])


def test_a_duration_is_the_sum_of_its_days():
    rng = np.random.default_rng(1)
    for _ in range(30):
        start = date(1898, 1, 1) + timedelta(int(rng.integers(40_000)))
        days = [start + timedelta(k) for k in range(rng.integers(1, 1500))]
        lengths = [(date(day.year + 1, 1, 1) - date(day.year, 1, 1)).days for day in days]
        expected = sum(1 / length for length in lengths)
        assert years_between(start, days[-1] + timedelta(1)) == pytest.approx(expected)


@pytest.mark.parametrize(("year", "share"), [(1900, 28 / 365), (2000, 29 / 366), (2019, 28 / 365)])
def test_february(year, share):
    assert years_between(f"01/02/{year}", pd.Timestamp(year, 3, 1)) == pytest.approx(share)


@pytest.mark.parametrize(
    ("start", "end", "cause"),
    [
        ("2019-02-29", "2020-01-01", "pas une date"),
        (2000, 2010, "pas une date"),
        ("2020-01-01", "2020-01-01", "n'est pas après"),
    ],
)
def test_bad_dates(start, end, cause):
    with pytest.raises(ValueError, match=cause):
        years_between(start, end)


def test_person_years_follow_the_names_of_places():
    first, last = pd.Series({"A": 100, "B": 10}), pd.Series({"B": 30, "A": 300})
    assert time_lived(first, last, "2000-01-01", "2002-01-01").to_dict() == {"A": 400, "B": 40}


def test_a_probability_gives_its_rate_back():
    rates = np.random.default_rng(2).uniform(0, 0.4, 50)
    linear = probability_from_rate(rates, years=5)
    assert linear / (5 * (1 - linear / 2)) == pytest.approx(rates)
    constant = probability_from_rate(rates, years=5, method="constant")
    assert -np.log(1 - constant) / 5 == pytest.approx(rates)
    with pytest.raises(ValueError, match="supérieure à 1"):
        probability_from_rate(15)

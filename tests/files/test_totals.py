"""Each way to know a total, on both sides of each of its thresholds."""

import numpy as np
import pandas as pd
import pytest
from support import DATA, plain

from demolib import compare_areas


def compared(*rows, **options):
    table = pd.DataFrame(rows, columns=["Code", "Décès", "Population"])
    return compare_areas(table, **options)


def kept(*rows, **options):
    return list(compared(*rows, **options).to_frame().index)


def test_nested_totals_with_rounded_populations():
    frame = compare_areas(DATA / "downloads/06-arrondi.csv").to_frame()
    assert (len(frame), frame.events.sum()) == (8, 4264)


@pytest.mark.parametrize(("people", "is_a_level"), [(30_290, True), (30_320, False)])
def test_codes_nest_if_their_populations_agree_within_one_per_cent(people, is_a_level):
    rows = ("11", 100, 10_001), ("12", 210, 19_999), ("2", 90, 8000), ("1", 290, people)
    assert ("1" not in kept(*rows)) == is_a_level


def test_a_country_is_never_compared_with_its_own_districts():
    deaths = pd.DataFrame({"geo": ["UK", "UKC11", "UKC12"], "Décès": [9000, 100, 210]})
    people = deaths.drop(columns="Décès").assign(Population=[900_000, 10_000, 20_000])
    report = compare_areas(deaths, population_file=people)
    assert list(report.to_frame().index) == ["UKC11", "UKC12"]
    assert "total du fichier est de 9 000" in plain(report.reading[0])


@pytest.mark.parametrize(("people", "is_a_sum"), [(610_200, True), (610_300, False)])
def test_a_sum_holds_within_the_rounding_of_its_parts(people, is_a_sum):
    # Rounded to 100, three parts and their total can differ by 200.
    rows = ("a", 1001, 100_100), ("b", 2103, 200_200), ("c", 2999, 309_700), ("pays", 6103, people)
    assert ("pays" not in kept(*rows)) == is_a_sum


@pytest.mark.parametrize(("people", "is_a_sum"), [(601_000, True), (604_000, False)])
def test_round_figures_excuse_half_a_per_cent_at_most(people, is_a_sum):
    parts = [(f"lieu {k}", 601 + k, 60_000) for k in range(10)]
    assert ("pays" not in kept(*parts, ("pays", 6055, people))) == is_a_sum


@pytest.mark.parametrize(
    ("scale", "unplaced", "is_a_sum"), [(100, 0.015, True), (100, 0.025, False), (1, 0, False)]
)
def test_a_county_among_districts_needs_parts_too_large_for_chance(scale, unplaced, is_a_sum):
    sizes = {"a": 401, "b": 523, "c": 311, "d": 457, "e": 389, "f": 607}
    rows = [(name, scale * size // 20, scale * size + 1) for name, size in sizes.items()]
    events, people = (sum(row[k] for row in rows[2:5]) for k in (1, 2))
    rows.insert(2, ("county", round(events / (1 - unplaced)), people))
    assert ("county" not in kept(*rows)) == is_a_sum


@pytest.mark.parametrize(
    ("sizes", "extra", "is_a_city"),
    [((6001, 7003, 7005), 3, True), ((6001, 7003, 7005), 6, False), ((6001, 7003, 6905), 0, False)],
)
def test_a_city_has_20000_people_and_up_to_two_per_cent_unplaced(sizes, extra, is_a_city):
    rows = [(f"9810{k}", 70, size) for k, size in enumerate(sizes, 1)]
    others = ("98001", 31, 2900), ("98070", 55, 5107), ("98300", 12, 1511)
    found = kept(("98055", 210 + extra, sum(sizes)), *others[:2], *rows[::2], others[2], rows[1])
    assert ("98101" not in found) == is_a_city
    assert "98055" in found


@pytest.mark.parametrize(("people", "is_questioned"), [(38_000, True), (35_000, False)])
def test_an_area_as_large_as_all_the_others_is_questioned_first(people, is_questioned):
    report = compared(("a", 100, 10_001), ("x", 430, people), ("b", 205, 20_011), ("c", 90, 7003))
    assert ("taille d'un total" in plain(report.reading[0])) == is_questioned
    assert len(report.to_frame()) == 4


def test_ordinary_tables_that_resemble_totals_are_left_alone():
    steps = [(f"lieu {k}", 10 * size, 1000 * size) for k, size in enumerate((1, 5, 2, 6, 3))]
    assert len(kept(*steps)) == 5
    named = ("Ensemble Nord", 90, 9100), ("Tous-Vents", 31, 2900), ("Centre", 52, 5050)
    assert len(kept(*named)) == 3


def test_the_total_of_each_region_is_checked_even_when_the_countrys_holds():
    rows = ("Z11", 100, 10_000), ("Z12", 210, 20_000), ("Z21", 95, 9000), ("Z22", 80, 8000)
    regions = ("Z1", 320, 30_000), ("Z2", 165, 17_000), ("Z", 485, 47_000)
    assert "total de « Z1 », « Z2 »" in plain(compared(*rows, *regions).reading[0])


@pytest.mark.parametrize(
    ("events", "count", "is_questioned"),
    [
        ("Décès", 99, False),
        ("Décès", 101, True),
        ("Naissances", 499, False),
        ("Naissances", 501, True),
    ],
)
def test_a_rate_that_no_population_has_is_questioned(events, count, is_questioned):
    rows = pd.DataFrame({"Lieu": ["A", "B"], events: count, "Population": 1000})
    assert ("à peine croyable" in compare_areas(rows).reading[0]) == is_questioned
    assert "croyable" not in repr(compare_areas(rows.assign(Âge="85+")))


@pytest.mark.parametrize(("second", "is_questioned"), [(9600, True), (9400, False)])
def test_nearly_equal_populations_are_added_with_a_warning(second, is_questioned):
    rows = pd.DataFrame({"Lieu": [*"AABB"], "G": [*"xyxy"], "Cas": 9, "Pop": [10_000, second] * 2})
    report = compare_areas(rows, sum_over="G")
    assert ("change à peine" in report.reading[0]) == is_questioned
    assert report.to_frame().person_years["A"] == 10_000 + second


def test_shuffled_totals_are_questioned_first_and_ordinary_areas_seldom():
    rng, alarms = np.random.default_rng(0), 0
    for _ in range(30):
        people = rng.integers(500, 9000, 40) * 100
        rows = [(f"lieu {k}", rng.poisson(size / 100), size) for k, size in enumerate(people)]
        alarms += "Attention" in compared(*rows).reading[0]
    assert alarms <= 1
    wholes = [
        (name, *np.sum([row[1:] for row in rows[:n]], axis=0))
        for name, n in (("GB", 38), ("UK", 39))
    ]
    shuffled = [[*rows, *wholes][k] for k in rng.permutation(42)]
    assert "égalent la somme d'autres : « UK »" in plain(compared(*shuffled).reading[0])

"""A label changes a number on the caller's word or on proof; a mere resemblance brings a note."""

import inspect
import re
import warnings
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from pandas_inputs import STARTS, expectancy, people_of, pooled_odds
from support import plain

import demolib
from demolib import figures, symbolic
from demolib.data import standard_population
from demolib.methods.inputs import read_ages, total_rows

CELLS = np.array([[30, 70], [20, 180]])
PEOPLE = people_of(CELLS, (True, False), ("Dead", "Alive"))
CROSSED = pd.crosstab(PEOPLE.group, PEOPLE.outcome)
LIVED = 1000 * np.array([9, 37, 48, 51, 55, 58, 60, 62, 61, 63, 66, 64, 59, 52, 47, 38, 27, 19, 16])
DEATHS = np.array(
    [31, 7, 4, 6, 19, 29, 33, 45, 62, 95, 160, 250, 370, 490, 680, 820, 960, 1150, 2500]
)
ON_TABLES = {
    name: function
    for module in (demolib, figures, symbolic)
    for name in module.__all__
    if callable(function := getattr(module, name))
    and {"table", "tables"} & set(inspect.signature(function).parameters)
}


def said(result):
    return plain(" ".join(result.notes))


def called(name, table, **options):
    """The function's result, something to compare it by, and its warnings."""
    given = [table, table] if "mantel" in name or "breslow" in name else table
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = ON_TABLES[name](given, *[0.5] * (name == "fisher_tail"), **options)
    if name == "plot_mosaic":
        numbers = [bar.get_bbox().bounds for bar in result.axes[0].patches]
    elif name == "derive_fisher_tail":
        numbers = float(result.at(1))
    else:
        numbers = result.to_frame() if hasattr(result, "to_frame") else result
    return result, np.asarray(numbers, float), caught


@pytest.mark.parametrize("name", ON_TABLES)
def test_every_function_takes_the_contrast_by_label_and_names_it(name):
    for table in (CROSSED, CROSSED[::-1], CROSSED.iloc[:, ::-1]):
        result, numbers, caught = called(name, table, event="dead", exposed=1)
        np.testing.assert_allclose(numbers, called(name, CELLS)[1])
        assert not caught
        if hasattr(result, "notes"):
            assert "(« Dead », True contre False)" in plain(result)
            assert "prise pour" not in said(result)


@pytest.mark.parametrize("name", sorted(ON_TABLES.keys() - {"TwoByTwo"}))
def test_a_guess_is_a_note_or_a_warning_at_the_callers_line(name):
    result, _, caught = called(name, CROSSED)
    words = said(result) if hasattr(result, "notes") else " ".join(str(w.message) for w in caught)
    assert 'event="Dead"' in words
    assert 'exposed="True"' in words
    assert {warning.filename for warning in caught} <= {__file__}


def test_one_side_is_not_turned_when_the_other_is_backwards_too():
    assert demolib.odds_ratio(CROSSED).estimate == pytest.approx(27 / 7)
    assert demolib.risk_ratio(CROSSED, event="Dead").estimate == pytest.approx(3)


@pytest.mark.parametrize(
    ("rows", "columns", "right"),
    [
        (["Non", "Oui"], ["Malade", "Sain"], 3),
        (["A", "B"], ["Décès", "Effectif"], 3),
        (["Fumeurs", "Ensemble"], ["Décès", "Survie"], 3),
        (["Fumeurs", "Tous les salariés"], ["Décès", "Survie"], 0.3 / (20 / 400)),
    ],
)
def test_the_argument_that_a_note_names_gives_the_other_reading(rows, columns, right):
    cells = [[30, 70], [50, 450]] if rows[0] == "Fumeurs" else CELLS
    table = pd.DataFrame(cells, rows, columns)
    guessed = demolib.risk_ratio(table)
    option, value = re.search(r'(\w+)=("[^"]*"|\[\])', said(guessed)).groups()
    settled = demolib.risk_ratio(table, **{option: value.strip('"') if value != "[]" else []})
    assert (settled.estimate, settled.notes) == (pytest.approx(right), ())
    assert guessed.estimate != pytest.approx(right)


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        (CROSSED, {"event": "Mort"}, "choisissez « Alive » ou « Dead »"),
        (CROSSED.T, {"event": "Dead"}, "Transposez"),
        (CELLS, {"exposed": 1}, "pas d'étiquettes"),
        (CROSSED, {"totals": "All"}, "totals cite « All »"),
    ],
)
def test_a_label_that_is_not_there_is_refused(table, options, words):
    with pytest.raises(ValueError, match=words):
        demolib.odds_ratio(table, **options)


def test_new_labels_can_be_chosen_from():
    table = demolib.TwoByTwo(CELLS, rows=("A", "B"), columns=("X", "Y"), event="Y", exposed="B")
    assert (table.cells, table.rows, table.columns) == ((180, 20, 70, 30), ("B", "A"), ("Y", "X"))


def test_a_table_with_columns_and_no_index_as_polars_makes_them():
    class Frame:
        columns = ("temoins", "cas")

        def __array__(self, dtype=None, copy=None):
            return CELLS[:, ::-1]

    assert demolib.odds_ratio(Frame(), event="cas").estimate == pytest.approx(27 / 7)


def test_a_stratum_is_a_total_by_its_sum_or_on_the_callers_word():
    strata = {"A": CELLS, "B": CELLS.T, "Tous les jours": CELLS + CELLS.T}
    two, three = (pooled_odds([*strata.values()][:count]) for count in (2, 3))
    assert demolib.mantel_haenszel(strata).estimate == pytest.approx(two)
    assert demolib.mantel_haenszel(strata, totals=[]).estimate == pytest.approx(three)
    strata["Tous les jours"] = strata["Tous les jours"] + 1
    assert "est gardée" in said(demolib.mantel_haenszel(strata))
    assert demolib.mantel_haenszel(strata, totals="tous les jours").estimate == pytest.approx(two)


@pytest.mark.parametrize(
    ("label", "size", "is_total"),
    [
        ("Ensemble Nord", 90_300, True),
        ("Ensemble Nord", 90_400, True),
        ("Ensemble Nord", 90_500, False),
        ("Total Nord", 100, True),
        ("Total", 95_000, True),
        ("Total", 40_000, False),
    ],
)
def test_a_total_is_proved_within_the_rounding_of_its_parts(label, size, is_total):
    found, notes = total_rows(["A", "B", label], np.array([40_100.0, 50_200, size]))
    assert found.tolist() == [False, False, is_total]
    assert label in notes[0]


@pytest.mark.parametrize(
    ("labels", "groups"),
    [
        ("0-15|15-65|65+", "0-14 15-64 65+"),
        ("15-20|20-25|25-30", "15-19 20-24 25-29"),
        ("0-1|2-4|5+", "0-1 2-4 5+"),
        ("YEARS0-1|YEARS1-4|YEARS5PLUS", "0 1-4 5+"),
        ("Y1-4|Y3|Y4|Y5", "1-4 3 4 5+"),
        ("0-84|Plus de 85 ans", "0-84 85+"),
        ("0-84|Plus de 84 ans", "0-84 85+"),
        ("0-84|85|Plus de 85 ans", "0-84 85 86+"),
        ("Y_LT1|Y1|Y2|Y_OPEN", "0 1 2 3+"),
        ("jusqu'à 14 ans|15 à moins de 65 ans|à partir de 65 ans", "0-14 15-64 65+"),
        ("unter 15 Jahre|15 tot 64 jaar|65 Jahre und älter", "0-14 15-64 65+"),
        ("14 and under|15 to <65|65 & over", "0-14 15-64 65+"),
        ("[0;15[|[15;65[|[65;+[", "0-14 15-64 65+"),
    ],
)
def test_ages_are_read_beside_their_neighbours(labels, groups):
    assert " ".join(map(str, read_ages(labels.split("|"))[0])) == groups


def test_an_unread_age_is_named():
    rows = pd.DataFrame({"x": [1, 5, 30], "p": 1000}, ["0-14", "15-64", "seniors"])
    assert "« seniors »" in said(demolib.direct_standardization(rows.x, rows.p, [1, 2, 1]))
    rows.index = pd.Index(["ouvriers", "employés", "cadres"])
    assert demolib.direct_standardization(rows.x, rows.p, [1, 2, 1]).notes == ()


def test_one_row_in_five_is_refused_when_the_population_shows_other_ages():
    rows = pd.DataFrame({"x": DEATHS, "p": LIVED}, range(0, 95, 5))
    with pytest.raises(ValueError, match="ages manque"):
        demolib.life_expectancy(rows.x, rows.p)
    with pytest.raises(ValueError, match="set_index"):
        demolib.direct_standardization(rows.x, rows.p, standard_population("europe"))
    rows.loc[0, "p"] = 36_000
    supposed = demolib.life_expectancy(rows.x, rows.p)
    assert supposed.estimate == pytest.approx(expectancy(DEATHS, rows.p.to_numpy(), rows.index))
    assert "précisez ages" in said(supposed)
    named = rows.rename_axis("Âge")
    assert demolib.life_expectancy(named.x, named.p).notes == ()


def test_a_function_that_returns_a_table_warns_of_an_unnamed_index():
    counts = pd.Series([4, 5, 6], [0, 5, 10])
    with pytest.warns(UserWarning, match="pris pour des âges"):
        assert demolib.regroup_ages(counts, [0, 10]).tolist() == [9, 6]


@pytest.mark.parametrize("parts", [(0, 0), (np.nan, np.nan), (0.6, np.nan)])
def test_a_filled_group_wins_over_its_empty_parts(parts):
    labels = [f"Y{a}-{b - 1}" for a, b in pairwise(STARTS)]
    labels += ["Y_GE85", "Y85-89", "Y_GE90"]
    deaths, lived = (
        pd.Series([*own, *own[-1] * np.array(parts)], labels) for own in (DEATHS, LIVED)
    )
    assert demolib.life_expectancy(deaths, lived).estimate == pytest.approx(
        expectancy(DEATHS, LIVED)
    )


def test_mean_deaths_give_the_estimate_and_a_word_on_the_interval():
    mean = demolib.life_expectancy(DEATHS / 3, LIVED / 3, STARTS)
    assert mean.estimate == pytest.approx(expectancy(DEATHS, LIVED))
    assert "intervalle trop large" in said(mean)
    direct = demolib.direct_standardization([2.5, 30.5], [1000, 1000], [3, 1])
    assert (direct.estimate, "non entiers" in said(direct)) == (pytest.approx(0.0095), True)
    shared_out = demolib.indirect_standardization([2.5, 11.5], [1000, 500], [0.005, 0.03])
    assert shared_out.estimate == pytest.approx(0.7)
    with pytest.raises(ValueError, match="pas une proportion"):
        demolib.life_expectancy(DEATHS / LIVED, LIVED, STARTS)


def test_more_events_than_person_years_are_questioned():
    assert "milliers" in said(demolib.rate_interval(7711, 892))
    assert demolib.rate_interval(3, 1.5).notes == ()


@pytest.fixture
def survey():
    rng = np.random.default_rng(11)
    rows = pd.DataFrame({"s": np.repeat(range(1, 7), 100), "c": np.repeat(range(30), 20)})
    rows["w"] = rng.uniform(0.3, 3, 600)
    rows["y"] = 1.0 * (rng.random(600) < rng.beta(2, 5, 30)[rows.c])
    return rows.assign(cross=rng.integers(0, 12, 600))


def test_a_lone_cluster_outside_the_subgroup_is_harmless(survey):
    design = {"weights": survey.w, "strata": survey.s.mask(survey.c == 29, 7), "clusters": survey.c}
    found = demolib.survey_proportion(survey.y.where(survey.s <= 3), **design)
    # R survey 4.1.1: svyciprop on subset(design, s <= 3).
    assert (found.estimate, found.low, found.high) == pytest.approx(
        (0.23637, 0.1557713, 0.3417897), abs=1e-6
    )
    with pytest.raises(ValueError, match="« 7 » n'a qu'une grappe"):
        demolib.survey_proportion(survey.y, **design)


def test_strata_that_cut_across_clusters_are_questioned(survey):
    def analysed(strata, **nest):
        return demolib.survey_proportion(survey.y, strata=strata, clusters=survey.c, **nest)

    assert "nest=True" in said(analysed(survey.cross))
    assert analysed(survey.cross, nest=True).notes == analysed(survey.s).notes == ()
    with pytest.raises(ValueError, match="retirez strata"):
        analysed(survey.cross, nest=False)


@pytest.mark.parametrize("answers", [[1, 0, 0, 0, 9], [1, 2, 2, 2, 9]])
def test_the_advised_recoding_gives_the_right_share(answers):
    with pytest.raises(ValueError, match="recodez") as refusal:
        demolib.survey_proportion(answers)
    yes, no = map(int, re.search(r"\{(\d): 1, (\d): 0\}", str(refusal.value)).groups())
    assert demolib.survey_proportion(pd.Series(answers).map({yes: 1, no: 0})).estimate == 0.25


def test_ages_are_found_under_a_constant_level_and_questioned_inside_other_words():
    ages = ["15-24", "25-34", "35-49"]
    for index in (
        pd.MultiIndex.from_product([["FR"], ages]),
        ["age_15_24", "age_25_34", "age_35_49"],
    ):
        births = pd.Series([30, 80, 20], index)
        assert demolib.total_fertility_rate(births, 1000).estimate == pytest.approx(1.4)
    births.index = pd.Index([f"Mères de {age} ans" for age in ages])
    assert "« Mères de 15-24 ans »" in said(demolib.total_fertility_rate(births, 1000))


@pytest.mark.parametrize("size", ["Effectif total", "Population totale", "nb_total", "len"])
def test_a_column_that_can_only_be_a_size_is_the_denominator(size):
    table = pd.DataFrame({"Décès": [30, 20], size: [100, 200]})
    assert demolib.risk_ratio(table).estimate == pytest.approx(3)
    assert 'totals="at_risk"' in said(demolib.risk_ratio(table.rename(columns={size: "at_risk"})))


def test_a_word_inside_a_label_changes_nothing():
    cells = [[90, 210], [20, 180]]
    rows = ["Total gastrectomy", "Partial gastrectomy"]
    assert demolib.risk_ratio(pd.DataFrame(cells, rows)).estimate == pytest.approx(3)
    coded = pd.DataFrame(CELLS[::-1, ::-1], pd.Index([0, 1], name="x"), ["deces_0", "deces_1"])
    assert demolib.odds_ratio(coded).estimate == pytest.approx(27 / 7)
    bare = pd.DataFrame(CELLS[::-1, ::-1])
    assert demolib.risk_ratio(bare, event=1, exposed=1).estimate == pytest.approx(3)


def test_two_strata_prove_their_total_unless_they_are_twins():
    strata = {"Nord": CELLS, "Sud": CELLS.T, "France": CELLS + CELLS.T}
    assert demolib.mantel_haenszel(strata).estimate == pytest.approx(pooled_odds([CELLS, CELLS.T]))
    assert demolib.mantel_haenszel({"a": CELLS, "b": CELLS, "c": 2 * CELLS}).notes == ()

"""Labelled data: the right value where it can be known, and otherwise a note or a refusal."""

import numpy as np
import pandas as pd
import pytest
from support import plain

import demolib
from demolib import (
    cluster_rate,
    direct_standardization,
    life_expectancy,
    mantel_haenszel,
    odds_ratio,
    risk_ratio,
    total_fertility_rate,
)

AGES = [0, 1, *range(5, 90, 5)]
LABELS = [
    "Moins de 1 an",
    "1 à 4 ans",
    *(f"{a} à {a + 4} ans" for a in AGES[2:-1]),
    "85 ans ou plus",
]
PEOPLE = 1000 * np.array(
    [12, 49, 63, 65, 64, 60, 61, 64, 66, 65, 68, 67, 64, 61, 57, 49, 33, 24, 26]
)
DEATHS = np.array(
    [44, 10, 5, 6, 16, 27, 31, 42, 60, 88, 150, 235, 360, 520, 700, 850, 900, 1180, 3700]
)
TABLE = pd.DataFrame({"age": LABELS, "deaths": DEATHS, "people": PEOPLE})
GROUPED = TABLE.groupby("age").sum()
# Chiang's formulas, worked apart from demolib.
EXPECTANCY = pytest.approx(81.7643, abs=5e-5)


def said(result):
    return plain(" ".join(result.notes))


def test_a_life_table_reads_its_labels_whatever_their_order():
    shuffled = TABLE.assign(start=AGES).sample(frac=1, random_state=0)
    assert life_expectancy(GROUPED.deaths, GROUPED.people, AGES).estimate == EXPECTANCY
    assert life_expectancy(GROUPED.deaths, GROUPED.people).estimate == EXPECTANCY
    for ages in (shuffled.age, shuffled.start, TABLE.age, list(shuffled.start)):
        assert life_expectancy(shuffled.deaths, shuffled.people, ages).estimate == EXPECTANCY
    places = (pd.DataFrame({"A": column, "B": 2 * column}) for _, column in GROUPED.items())
    assert life_expectancy(*places).to_frame().estimate.to_dict() == dict.fromkeys("AB", EXPECTANCY)


def test_a_table_that_stops_early_is_refused_or_flagged():
    rows = TABLE.set_index("age")
    for ages in (None, AGES[:14]):
        with pytest.raises(ValueError, match="« 60 à 64 ans », est fermé"):
            life_expectancy(rows.deaths[:14], rows.people[:14], ages)
    merged = demolib.regroup_ages(rows, AGES[:15])
    assert "commence dès 65 ans" in said(life_expectancy(merged.deaths, merged.people))
    with pytest.raises(ValueError, match="un trou"):
        life_expectancy(*rows.drop("5 à 9 ans").T.to_numpy(), LABELS[:2] + LABELS[3:])
    with pytest.raises(ValueError, match="retirez ages"):
        life_expectancy(rows.deaths, rows.people, range(19))


def test_row_numbers_are_not_silently_taken_for_ages():
    rows = pd.concat([TABLE, TABLE], ignore_index=True).iloc[list(range(19, 38))]
    rows.index = pd.Index(rows.index.to_numpy())
    assert "de 19 à 37, est pris pour des âges" in said(life_expectancy(rows.deaths, rows.people))


def test_a_standard_without_labels_runs_from_young_to_old():
    # The European standard of 2013, in thousands.
    weights = [1, 4, 5.5, 5.5, 5.5, 6, 6, 6.5, 7, 7, 7, 7, 6.5, 6, 5.5, 5, 4, 2.5, 2.5]
    rate = direct_standardization(GROUPED.deaths, GROUPED.people, weights)
    assert rate.estimate == pytest.approx(np.average(DEATHS / PEOPLE, weights=weights))
    assert round(1000 * rate.estimate, 2) == 9.02
    assert "du plus jeune au plus âgé" in said(rate)
    bare = direct_standardization(GROUPED.deaths, GROUPED.people.to_numpy(), weights)
    assert bare.estimate == rate.estimate
    assert "population est supposé rangé dans le même ordre" in said(bare)


@pytest.mark.parametrize(
    ("bins", "right", "noted"),
    [
        ([0, 15, 65, np.inf], False, False),
        ([0, 15, 65, 120], False, False),
        ([-1, 14, 64, 150], True, True),
    ],
)
def test_the_groups_of_pandas_cut_are_read(bins, right, noted):
    cut = TABLE[["deaths", "people"]].groupby(pd.cut(AGES, bins, right=right)).sum()
    rate = direct_standardization(cut.deaths, cut.people, {"65+": 1, "0-14": 2, "15-64": 5})
    assert rate.estimate == pytest.approx(np.average(cut.deaths / cut.people, weights=[2, 5, 1]))
    assert ("âges révolus" in said(rate)) == noted


@pytest.mark.parametrize(
    ("labels", "widths", "words"),
    [
        (["15-24", "25-34", "35-44"], 10, ""),
        (pd.Index([15, 25, 35], name="age"), 10, ""),
        ([15, 25, 35], 10, "pris pour des âges. Sinon, précisez width"),
        (["15-19", "20-34", "35-49"], [5, 15, 15], ""),
        (["Moins de 25 ans", "25-34", "35 ans et plus"], 10, "comme son voisin"),
        (["15-19", "20-24", "25-29"], 5, "pas un ICF complet"),
        ([0, 1, 2], 5, ""),
    ],
)
def test_fertility_takes_its_widths_from_the_labels(labels, widths, words):
    births, women = pd.Series([200, 1180, 370], labels), pd.Series([12_000, 12_500, 13_100], labels)
    rate = total_fertility_rate(births[::-1], women)
    assert rate.estimate == pytest.approx(sum(births / women * widths))
    assert words in said(rate) if words else rate.notes == ()


def test_a_width_cannot_contradict_the_labels():
    with pytest.raises(ValueError, match="contredit l'étiquette « 15-24 »"):
        total_fertility_rate({"15-24": 200, "25-34": 900}, [9000, 9000], width=5)


def people_of(cells, values=(1, 0)):
    pairs = [(group, outcome) for group in values for outcome in values]
    return pd.DataFrame(
        np.repeat(pairs, np.ravel(cells).astype(np.intp), axis=0), columns=["x", "y"]
    )


def test_crosstabs_put_the_event_first_and_may_lack_a_column():
    rows, spared = people_of([[30, 70], [20, 180]]), people_of([[0, 9], [0, 7]])
    rows["x"], spared["x"] = (own.x.map({1: "exposés", 0: "témoins"}) for own in (rows, spared))
    crossed = pd.crosstab(rows.x, rows.y)
    common = mantel_haenszel([crossed, crossed[::-1], pd.crosstab(spared.x, spared.y)])
    assert common.estimate == pytest.approx(30 * 180 / (70 * 20))
    assert "La colonne « 1 » est prise pour l'événement" in said(common)
    assert "1 strate écartée" in said(common)
    assert risk_ratio(pd.crosstab(rows.x, rows.y, margins=True)).estimate == pytest.approx(3)


def test_a_table_built_on_purpose_is_never_turned():
    table = demolib.TwoByTwo([[30, 70], [20, 180]], columns=("Oui", "Non")).swap_columns()
    assert odds_ratio(table).estimate == pytest.approx(70 * 20 / (30 * 180))
    assert "La première colonne est « Non »" in said(odds_ratio(table))


@pytest.mark.parametrize("whole", ["Total", "Effectif", "N"])
def test_a_column_of_totals_is_not_the_survivors(whole):
    table = pd.DataFrame({"Décès": [30, 20], whole: [100, 200]})
    assert (
        risk_ratio(table).estimate == risk_ratio(table.iloc[:, ::-1]).estimate == pytest.approx(3)
    )
    with pytest.raises(ValueError, match="n'est pas la somme"):
        risk_ratio(table.assign(Survie=[60, 180]))


def test_n_is_no_beside_yes_and_a_total_beside_a_count():
    cells = [[70, 30], [180, 20]]
    for table in (
        pd.DataFrame(cells, columns=["N", "O"]),
        pd.DataFrame(cells, columns=["N", "Y"]).assign(All=[100, 200]),
        pd.DataFrame({"n": [30, 20], "N": [100, 200]}),
    ):
        assert risk_ratio(table).estimate == pytest.approx(3)


def test_rows_sorted_as_text_are_suspected_even_without_their_labels():
    for rows in (GROUPED, GROUPED.reindex(["Moins de 1 an", *GROUPED.index[:-1]])):
        result = life_expectancy(rows.deaths.to_numpy(), rows.people.to_numpy(), AGES)
        assert "l'ordre des âges" in said(result)
    rng = np.random.default_rng(0)
    scales = np.geomspace(0.001, 10, 5000)[:, None]
    sound = life_expectancy(rng.poisson(DEATHS * scales), PEOPLE * scales, AGES)
    assert "l'ordre des âges" not in said(sound)


def test_empty_clusters_are_no_degrees_of_freedom():
    # R survey: svyratio, and confint with the design's degrees of freedom.
    rate = cluster_rate([2, 4, 5, 7] + [0] * 26, [12] * 4 + [0] * 26)
    assert (rate.low, rate.high) == pytest.approx((0.1319, 0.6181), abs=5e-5)
    assert "26 grappes vides" in said(rate)


def test_a_place_may_be_called_like_a_total():
    names = ["Aube", "Tous-Vents", "Brie", "All Saints"]
    pairs = demolib.pairwise_comparisons(pd.Series([9, 2, 7, 3], names), [900, 90, 800, 70])
    assert (len(pairs.pvalue), pairs.notes) == (6, ())

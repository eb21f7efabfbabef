"""Events and population published apart, and every way of counting someone twice."""

import itertools
import re

import numpy as np
import pandas as pd
import pytest
from support import DATA, plain

from demolib import compare_areas
from demolib.course._cli import main

FAULTS = DATA / "faults"
CODES, YEARS = ["ZZ11", "ZZ12", "ZZ21", "ZZ22", "ZZ23"], [2018, 2019, 2020]
AGES = {
    "deaths": ["Y_LT45", "Y45-64", "Y_GE65"],
    "people": ["Y_LT15", "Y15-44", "Y45-64", "Y_GE65"],
}


def said(report):
    return plain(repr(report))


def invented(kind, seed):
    keys = itertools.product(CODES, "FM", AGES[kind], YEARS)
    rows = pd.DataFrame(keys, columns=["geo", "sex", "age", "year"])
    span = (5, 60) if kind == "deaths" else (2000, 9000)
    return rows.assign(value=np.random.default_rng(seed).integers(*span, len(rows)))


DEATHS, PEOPLE = invented("deaths", 1), invented("people", 2)


def with_totals(rows):
    """As Eurostat publishes: every level, both sexes and all ages beside their parts."""
    rows = pd.concat([rows.assign(geo=rows.geo.str[:length]) for length in (2, 3, 4)])
    for name, whole in (("sex", "T"), ("age", "TOTAL")):
        rows = pd.concat([rows, rows.assign(**{name: whole})])
    return rows.groupby(["sex", "age", "geo", "year"], as_index=False).sum()


def eurostat(rows, path):
    wide = rows.pivot_table("value", ["sex", "age", "geo"], "year")
    lines = [
        "\t".join([",".join(key), *(": " if v != v else f"{v:.0f} " for v in row)])
        for key, row in wide.iterrows()
    ]
    path.write_text("\n".join(["\t".join([r"sex,age,geo\TIME_PERIOD", *map(str, wide)]), *lines]))
    return path


def by_hand(period=(2019,), sex="FM", length=4):
    def table(rows):
        rows = rows[rows.sex.isin([*sex])].replace(
            {"age": {"Y_LT15": "Y_LT45", "Y15-44": "Y_LT45"}}
        )
        return rows.assign(geo=rows.geo.str[:length]).groupby(["year", "geo", "age"]).value.sum()

    deaths, people = table(DEATHS), table(PEOPLE)
    x = sum(deaths[year] for year in period).unstack()
    lived = sum((people[year] + people[year + 1]) / 2 for year in period).unstack()
    return np.column_stack([x.sum(axis=1), lived.sum(axis=1), lived @ (x.sum() / lived.sum())])


def found(report):
    return report.to_frame().sort_index()[["events", "person_years", "expected"]].to_numpy()


@pytest.fixture
def files(tmp_path):
    return [
        eurostat(with_totals(rows), tmp_path / f"{k}.tsv")
        for k, rows in enumerate((DEATHS, PEOPLE))
    ]


@pytest.mark.parametrize(
    ("options", "hand"),
    [
        ({"period": 2019}, {}),
        ({"period": 2019, "within": "zz"}, {}),
        ({"period": "2018-2019"}, {"period": (2018, 2019)}),
        ({"period": [2018, 2019], "years": 2}, {"period": (2018, 2019)}),
        ({"period": 2019, "where": {"sex": "F"}}, {"sex": "F"}),
        ({"period": 2019, "code_length": 3}, {"length": 3}),
    ],
)
def test_two_downloads_give_what_pandas_gives_by_hand(files, options, hand):
    report = compare_areas(files[0], population_file=files[1], **options)
    np.testing.assert_allclose(found(report), by_hand(**hand))
    assert "Attention" not in said(report)


@pytest.mark.parametrize("shape", ["long", "years", "ages"])
@pytest.mark.parametrize("totals", [False, True])
def test_the_layout_and_the_order_of_rows_do_not_matter(shape, totals):
    def laid_out(rows):
        rows = (with_totals(rows) if totals else rows).sample(frac=1, random_state=0)
        if shape == "long":
            return rows.rename(columns={"value": "OBS_VALUE", "year": "TIME_PERIOD"})
        across = shape[:-1]
        return rows.pivot_table(
            "value", list(rows.columns.drop([across, "value"])), across
        ).reset_index()

    report = compare_areas(laid_out(DEATHS), population_file=laid_out(PEOPLE), period=2019)
    np.testing.assert_allclose(found(report), by_hand())


def test_the_command_lists_each_decision_and_shows_its_progress(files, tmp_path, capsys):
    lone = pd.concat(
        [with_totals(DEATHS), with_totals(DEATHS).query("geo == 'ZZ11'").assign(geo="YY9")]
    )
    arguments = [eurostat(lone, files[0]), "--population-file", files[1], "--period", "2019"]
    assert main(["rates", *map(str, arguments), "--out", str(tmp_path / "a.html")]) == 0
    out, progress = map(plain, capsys.readouterr())
    page = plain((tmp_path / "a.html").read_text("utf-8")).replace("&#x27;", "'")
    for words in (
        "Période : 2019",
        "sexes sont réunis",
        "1ers janvier successifs",
        "Sont réunis : « 0-44 »",
        "Niveaux supérieurs écartés",
        "Absents du fichier de population",
        "« YY9 »",
    ):
        assert words in out
        assert words in page
    assert "l'option --code-length" in out
    assert progress.count("Lecture de") == 2


def test_a_mean_population_is_taken_as_it_is(files):
    expected = PEOPLE.query("year == 2019").value.sum()
    titled = PEOPLE.rename(columns={"value": "Population moyenne"})
    for people, options in ((files[1], {"population_date": "mean"}), (titled, {})):
        report = compare_areas(files[0], population_file=people, period=2019, **options)
        assert report.to_frame().person_years.sum() == expected


@pytest.mark.parametrize("last_year", [2019, 2020])
def test_old_codes_beside_new_ones_come_first_in_the_report(tmp_path, last_year):
    def with_old_code(rows, name):
        rows = with_totals(rows)
        old = rows[(rows.geo == "ZZ23") & (rows.year <= last_year + (name == "p"))].assign(
            geo="ZZ29"
        )
        return eurostat(pd.concat([rows, old]), tmp_path / name)

    report = compare_areas(
        with_old_code(DEATHS, "d"), population_file=with_old_code(PEOPLE, "p"), period=2019
    )
    total = by_hand()[:, 0].sum()
    assert report.reading[0].startswith("Attention")
    assert f"{total:,.0f}".replace(",", " ") in plain(report.reading[0])
    # Only a code that the file has dropped since can be told from its successor.
    assert (report.to_frame().events.sum() == total) == (last_year == 2019)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "2018 à 2020 : choisissez-en"),
        ({"period": 2015}, "period cite 2015"),
        ({"period": "l'an passé"}, "n'est pas une période"),
        ({"period": 2019, "within": "FR"}, "commencent par « ZZ »"),
        ({"period": 2019, "years": 5}, "years = 5 contredit"),
        ({"period": 2019, "code_length": 7}, "les codes ont"),
        ({"period": 2019, "where": {"sexe": "F"}}, "d'aucun des deux"),
    ],
)
def test_a_bad_request_names_its_cause(files, options, words):
    with pytest.raises(ValueError, match=words):
        compare_areas(files[0], population_file=files[1], **options)


def test_swapped_files_are_refused(files):
    with pytest.raises(ValueError, match="intervertis"):
        compare_areas(files[1], population_file=files[0], period=2019)


@pytest.mark.parametrize(
    ("name", "options", "areas", "events", "person_years"),
    [
        ("01-sum-over-cause.csv", {"sum_over": "Cause"}, 3, 1580, 170_000),
        ("01b-sum-over-years.csv", {"sum_over": "Année", "years": 5}, 4, 3980, None),
        ("02a-nested-levels.csv", {}, 7, 2106, 200_900),
        ("02b-arrondissements.csv", {}, 6, 2700, 271_000),
        ("05-wonder-dashes.txt", {"area": "State"}, 4, 890, 89_500),
        ("08-z-marker.csv", {}, 3, 635, 63_500),
        (
            "09-deaths.tsv.gz",
            {"population_file": FAULTS / "09-population.tsv.gz", "period": 2019},
            3,
            1610,
            217_000,
        ),
        ("10-two-apostrophes.csv", {}, 2, 258, 20_000),
    ],
)
def test_nobody_is_counted_twice(name, options, areas, events, person_years):
    frame = compare_areas(FAULTS / name, **options).to_frame().query("position != 'unknown'")
    person_years = person_years or pd.read_csv(FAULTS / name, sep=";").Population.sum()
    assert (len(frame), frame.events.sum()) == (areas, events)
    assert frame.person_years.sum() == pytest.approx(person_years)


def test_a_table_of_some_ages_is_never_silently_paired_with_one_of_all_ages(tmp_path):
    def written(name, column, ages, count):
        rows = pd.DataFrame(itertools.product("ABC", ages), columns=["Commune", "Âge"])
        rows = rows.assign(**{column: count}).dropna(axis=1)
        rows.to_csv(tmp_path / name, index=False)
        return tmp_path / name

    some, every = ["15-29", "30-49"], ["0-49", "50+"]
    deaths = written("d.csv", "Décès", [None], 20)
    for ages in (some, every):
        report = compare_areas(deaths, population_file=written("p.csv", "Population", ages, 900))
        assert ("ne couvre que les âges 15" in said(report)) == (ages is some)
    people = written("p.csv", "Population", [None], 900)
    with pytest.raises(ValueError, match="ne couvrent que les âges 15"):
        compare_areas(written("d.csv", "Décès", some, 20), population_file=people)


def test_an_unusual_age_column_is_offered():
    with pytest.raises(ValueError, match='age="CD_AGEGROUP"'):
        compare_areas(FAULTS / "06-age-column.csv")
    positions = compare_areas(FAULTS / "06-age-column.csv", age="CD_AGEGROUP").to_frame().position
    assert positions.tolist() == ["within", "within"]


@pytest.mark.parametrize(
    ("column", "people", "years", "lived"),
    [
        ("Lieu du décès", [900, 900, 500, 500], 1, [900, 500]),
        ("Nationalité", [800, 100, 450, 50], 1, [900, 500]),
        ("Sexe", [450, 450, 250, 250], 1, [900, 500]),
        ("Trimestre", [898, 902, 500, 500], 1, [900, 500]),
        ("Trimestre", [898, 902, 500, 500], 0.25, [450, 250]),
        ("Cause", [900, 905, 500, 500], 1, None),
    ],
)
def test_a_repeated_population_counts_once_and_a_divided_one_adds_up(column, people, years, lived):
    rows = pd.DataFrame({"Commune": [*"AABB"], column: [*"xyxy"], "Décès": 4, "Population": people})
    if lived is None:
        with pytest.raises(ValueError, match="on ne sait s'il faut l'additionner"):
            compare_areas(rows, sum_over=column)
    else:
        assert (
            compare_areas(rows, sum_over=column, years=years).to_frame().person_years.tolist()
            == lived
        )


def test_districts_are_known_by_their_names_too_and_numbered_rows_are_no_levels():
    names = ["Aube", "Brie 1er Arrondissement", "Caux", "Brie", "Brie 2e Arrondissement"]
    rows = pd.DataFrame(
        {
            "Commune": names,
            "Décès": [9, 200, 31, 510, 310],
            "Population": [800, 20_000, 3000, 50_000, 30_000],
        }
    )
    assert list(compare_areas(rows).to_frame().index) == ["Aube", "Caux", "Brie"]
    people = np.random.default_rng(0).integers(500, 90_000, 400)
    numbered = pd.DataFrame({"Code": range(1, 401), "Décès": people // 97, "Population": people})
    assert len(compare_areas(numbered).to_frame()) == 400


@pytest.mark.parametrize("dressed", [r"\1\2.0", r"\1 \2", "\\1\u202f\\2,0"])
def test_codes_formatted_as_numbers_still_show_their_districts(dressed, tmp_path):
    clean = DATA / "faults" / "02b-arrondissements.csv"
    text = re.sub(r"(?m)^(\d\d)(\d{3})", dressed, clean.read_text("utf-8"))
    (tmp_path / "a.csv").write_text(text, "utf-8")
    assert compare_areas(tmp_path / "a.csv").to_frame().events.sum() == 2700


@pytest.mark.parametrize(
    ("kept", "counted", "doubted"),
    [("F", None, True), (None, "F", True), ("H", "F", True), (None, "Total", False)],
)
def test_a_population_of_another_sex_is_said_first(kept, counted, doubted):
    deaths = pd.DataFrame({"Lieu": list("AABB"), "Sexe": list("HFHF"), "Décès": [1, 2, 3, 4]})
    people = pd.DataFrame({"Lieu": list("AB"), "Population": [1000, 2100]})
    people = people.assign(sex=counted) if counted else people
    report = compare_areas(deaths, population_file=people, where=kept and {"Sexe": kept})
    assert ("les mêmes personnes" in report.reading[0]) == doubted


def test_a_population_in_thousands_is_said_first():
    rows = pd.DataFrame({"Lieu": list("AB"), "Décès": [90, 200], "Pop. (milliers)": [900, 2100]})
    assert "des milliers" in compare_areas(rows, population="Pop. (milliers)").reading[0]


def test_a_total_that_the_areas_do_not_reach_is_said_first():
    rows = pd.DataFrame(
        {"Lieu": ["A", "B", "Total"], "Décès": [10, 25, 50], "Population": [900, 2000, 4000]}
    )
    assert "35 décès, quand le total du fichier est de 50" in plain(compare_areas(rows).reading[0])
    assert "Attention" not in said(compare_areas(rows.replace(50, 35)))

"""The offices' layouts, and dates under any heading, end in the same long table."""

import itertools
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from support import DATA, plain

from demolib import compare_areas

DOWNLOADS = DATA / "downloads"
AREAS = {"ZZ1": "Aube", "ZZ2": "Brie", "ZZ3": "Caux"}
LABELS = {
    "sex": {"T": "Total", "F": "Females", "M": "Males"},
    "age": {"TOTAL": "Total", "Y_LT65": "Less than 65 years", "Y_GE65": "65 years or over"},
    "geo": AREAS,
}


def cube(seed, low, high):
    keys = itertools.product("FM", ["Y_LT65", "Y_GE65"], AREAS, [2019, 2020])
    rows = pd.DataFrame(keys, columns=["sex", "age", "geo", "TIME_PERIOD"])
    rows["OBS_VALUE"] = np.random.default_rng(seed).integers(low, high, len(rows))
    for name, whole in (("sex", "T"), ("age", "TOTAL")):
        rows = pd.concat([rows, rows.assign(**{name: whole})])
    return rows.groupby(list(rows.columns[:-1]), as_index=False).sum()


DEATHS, PEOPLE = cube(0, 10, 60), cube(1, 3000, 9000)


def by_hand(sex):
    chosen = f"sex == '{sex}' and age == 'TOTAL'"
    deaths = DEATHS.query(f"{chosen} and TIME_PERIOD == 2019").OBS_VALUE
    return np.column_stack([deaths, PEOPLE.query(chosen).groupby("geo").OBS_VALUE.mean()])


def counts(report):
    return report.to_frame()[["events", "person_years"]].to_numpy()


def sdmx(rows, version, labels):
    """As the SDMX-CSV field guide lays it out; Eurostat's 1.0 has no space after a code's colon."""
    columns = {"DATAFLOW": "ESTAT:DEMO_R_MAGEC3(1.0)", "LAST UPDATE": "12/03/24 23:00:00"}
    if version == 2:
        columns = {"STRUCTURE": "dataflow", "STRUCTURE_ID": "ESTAT:DEMO_R_MAGEC3(1.0)"}
        columns |= {"STRUCTURE_NAME": "Deaths by age and sex"} if labels == "name" else {}
    for name, cells in rows.assign(OBS_FLAG=np.where(rows.index % 5, "", "p")).items():
        names = cells.map(LABELS[name]) if name in LABELS else ""
        if labels == "both" and name in LABELS:
            heading, colon = (f"{name}: Its name", ": ") if version == 2 else (name, ":")
            columns[heading] = cells + colon + names
        else:
            columns[name] = cells
        if labels == "name":
            columns[f"Name of {name.lower()}"] = names
    return pd.DataFrame(columns).to_csv(index=False)


@pytest.mark.parametrize(("version", "labels"), [(1, "id"), (1, "both"), (2, "both"), (2, "name")])
@pytest.mark.parametrize("sex", ["T", "F"])
def test_sdmx_csv_in_each_of_its_forms(version, labels, sex, tmp_path):
    for name, rows in (("a.csv", DEATHS), ("b.csv", PEOPLE)):
        (tmp_path / name).write_text(sdmx(rows, version, labels), "utf-8")
    where = {"sex": "femmes"} if sex == "F" else None
    report = compare_areas(
        tmp_path / "a.csv", population_file=tmp_path / "b.csv", period=2019, where=where
    )
    np.testing.assert_allclose(counts(report), by_hand(sex))
    assert "Attention" not in repr(report)
    assert report.title == f"Décès{' (femmes)' * (sex == 'F')} par lieu, 2019"
    assert labels == "id" or report.to_frame()["name"].tolist() == list(AREAS.values())


def melodi(path, rows, entries, columns=("COD_MOD", "LIB_MOD")):
    dictionary = pd.DataFrame([("GEO", "Géographie", *entry) for entry in entries])
    dictionary.columns = ["COD_VAR", "LIB_VAR", *columns]
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("DS_X_data.csv", rows.to_csv(sep=";", index=False))
        archive.writestr("DS_X_metadata.csv", dictionary.to_csv(sep=";", index=False))
    return path


NAMES = [("74", "Haute-Savoie", "DEP"), ("75", "Paris", "DEP"), ("76", "Seine-Maritime", "DEP")]
NAMES += [("75", "Nouvelle-Aquitaine", "REG"), ("84", "Auvergne-Rhône-Alpes", "REG")]


@pytest.mark.parametrize("entries", [NAMES, NAMES[::-1], sorted(NAMES)])
@pytest.mark.parametrize("width", [2, 3])
@pytest.mark.parametrize("level", [None, "REG"])
def test_melodi_keeps_one_level_and_its_own_names(entries, width, level, tmp_path):
    rows = pd.DataFrame([*NAMES, ("F", "", "FRANCE")], columns=["GEO", "name", "GEO_OBJECT"])
    rows = rows.drop(columns="name").assign(SEX="_T", TIME_PERIOD=2020)
    deaths = rows.assign(EC_MEASURE="DTH", OBS_VALUE=[10, 20, 30, 25, 35, 67])
    columns = ("COD_MOD", "LIB_MOD", "GEO_OBJECT")[:width]
    report = compare_areas(
        melodi(tmp_path / "a.zip", deaths, [entry[:width] for entry in entries], columns),
        population_file=rows.assign(OBS_VALUE=[1000, 2100, 3300, 3000, 3400, 6400]),
        where=level and {"GEO_OBJECT": level},
    )
    right = [name for _, name, own in NAMES if own == (level or "DEP")]
    assert report.to_frame()["name"].tolist() == right
    assert "60 décès, quand le total du fichier est de 67" in plain(report.reading[0])


def test_a_data_browser_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Dataset: Deaths by NUTS 3 region"],
        ["Sex", None, "Females"],
        [],
        ["TIME", "TIME", "2019", None, "2020", None],
        ["GEO (Codes)", "GEO (Labels)"],
        ["ZZ1", "Aube", 100, None, 110, "p"],
        ["ZZ2", "Brie", 210, "e", 230, None],
    ):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    people = pd.DataFrame({"geo": ["ZZ1", "ZZ2"], "Population": [10_000, 20_000]})
    report = compare_areas(tmp_path / "a.xlsx", population_file=people, period=2020)
    assert report.to_frame().set_index("name").events.to_dict() == {"Aube": 110, "Brie": 230}
    assert "Champ : femmes" in plain(report.subject)
    assert "GEO (" not in "".join(note for note in report.notes if "Colonnes" not in note)


@pytest.mark.parametrize(
    ("events", "people", "options", "rates"),
    [
        ("01-melodi.zip", "01-pop.csv", {"where": {"GEO_OBJECT": "DEP"}}, [18, 10, 10.2]),
        ("03-deces.csv", "03-pop.csv", {"sum_over": "NR_YEAR"}, [10] * 3),
        ("03-deces.csv", "03-pop.csv", {"period": 2019}, [10] * 3),
        ("04-deces.csv", "04-pop.csv", {"sum_over": "REF_DATE"}, [10, 11, 9]),
        ("05-deces.csv", "05-pop.xlsx", {"period": 2010}, [10] * 3),
        ("05-deces.csv", "05-pop.xlsx", {"where": {"Année": 2020}}, [10, 10, 100 / 12.25]),
        ("07-deces.csv", "07-pop.csv", {"period": 2019}, [10] * 3),
        ("09-deces.csv", "09-pop.csv", {}, [10, 11, 9]),
        ("11-deces.csv", "11-pop.csv", {}, [np.nan, 10, 10]),
        ("12-deces.csv", "12-pop.csv", {}, [30 / 3500.4, 45 / 4100.2, 52 / 5020.9]),
    ],
)
def test_downloads_that_invite_a_wrong_rate(events, people, options, rates):
    report = compare_areas(DOWNLOADS / events, population_file=DOWNLOADS / people, **options)
    np.testing.assert_allclose(1000 * report.to_frame().rate, rates, rtol=2e-4)
    assert not events.endswith("zip") or report.to_frame()["name"]["11"] == "Petit département"


@pytest.mark.parametrize("heading", ["NR_YEAR", "ADEC", "Année de décès", "x"])
@pytest.mark.parametrize(
    ("dates", "years"),
    [
        ([2017, 2019], 2),
        (["2018-01-01", "2019-01-01", "2020-01-01"], 3),
        ([f"2019-{month:02}" for month in range(1, 7)], 0.5),
        ([f"2019-Q{k}" for k in range(1, 5)], 1),
        (["T1 2019", "T2 2019", "T3 2019"], 0.75),
        (["janvier 2019", "février 2019", "mars 2019"], 0.25),
        ([f"2020-W{week:02}" for week in range(1, 54)], 1),
        (["2010-2014", "2015-2019"], 10),
        (["2017/2018", "2018/2019"], 2),
    ],
)
def test_the_duration_comes_from_the_dates_whatever_their_heading(heading, dates, years):
    rows = pd.DataFrame(itertools.product("AB", dates), columns=["Commune", heading]).assign(
        Décès=3
    )
    people = pd.DataFrame({"Commune": ["A", "B"], "Population": 10_000})
    apart = compare_areas(rows, population_file=people, sum_over=heading)
    together = compare_areas(rows.merge(people), sum_over=heading)
    for report in (apart, together):
        np.testing.assert_allclose(counts(report), [[3 * len(dates), 10_000 * years]] * 2)


@pytest.mark.parametrize(
    ("dates", "mean"),
    [
        (["2019-01-01", "2020-01-01"], 10_100),
        (["2019-07-01", "2020-07-01"], 10_000),
        (["31/12/2018", "31/12/2019"], 10_100),
        (["2019-Q1", "2019-Q3"], 10_100),
        (["mars", "septembre"], 10_100),
    ],
)
def test_a_population_is_averaged_over_its_dates(dates, mean):
    people = pd.DataFrame(
        {"Lieu": [*"AABB"], "Quand": dates * 2, "Population": [10_000, 10_200] * 2}
    )
    deaths = pd.DataFrame({"Lieu": ["A", "B"], "Année": 2019, "Décès": 100})
    report = compare_areas(deaths, population_file=people, sum_over="Quand")
    assert report.to_frame().person_years.tolist() == [mean] * 2


def test_columns_that_only_look_like_dates_change_nothing():
    rows = pd.DataFrame(
        {"Commune": [*"ABC"], "Décès": [18, 21, 19], "Population": [1900, 2010, 1990]}
    )
    dressed = rows.assign(NPA=[2000, 2012, 2013], Altitude=[1850, 1850, 1790], COG=2023)
    pd.testing.assert_frame_equal(compare_areas(dressed).to_frame(), compare_areas(rows).to_frame())
    assert compare_areas(rows.assign(Année=2020), years=5).to_frame().person_years["A"] == 9500


def test_every_role_can_be_named_for_either_file():
    deaths, people = (
        rows.assign(n=rows.geo.map(AREAS)).set_axis([f"{letter}{k}" for k in range(6)], axis=1)
        for letter, rows in (("d", DEATHS), ("p", PEOPLE))
    )
    roles = {"sex": 0, "age": 1, "area": 2, "time": 3, "area_name": 5}
    options = {name: f"d{k}" for name, k in roles.items()}
    options |= {f"population_{name}": f"p{k}" for name, k in roles.items()}
    report = compare_areas(
        deaths, population_file=people, events="d4", population="p4", period=2019,
        where={"d0": "F"}, **options,
    )  # fmt: skip
    np.testing.assert_allclose(counts(report), by_hand("F"))


@pytest.mark.parametrize("seed", range(12))
def test_the_ledger_runs_from_the_files_sum_to_what_is_compared(seed):
    rng = np.random.default_rng(seed)
    deaths, people = DEATHS.astype({"OBS_VALUE": float}), PEOPLE.astype({"OBS_VALUE": float})
    tables = []
    for rows in (deaths, people):
        damaged = rng.choice(rows.index[rows.geo == "ZZ3"], 6, replace=False)
        rows.loc[damaged[:3], "OBS_VALUE"] = np.nan
        tables.append(rows.drop(damaged[3:]))
    deaths, people = tables
    options = {"period": [2019, "2019-2020"][seed % 2], "crude": seed % 3 == 0}
    options |= {"where": {"sex": "M"}} if seed % 4 == 0 else {}
    report = compare_areas(deaths, population_file=people, **options)
    compared = report.to_frame().query("position != 'unknown'")
    ledger = report.ledger().groupby("measure").amount
    for measure, rows, column in (
        ("events", deaths, "events"),
        ("population", people, "person_years"),
    ):
        opening, *changes, closing = ledger.get_group(measure)
        assert (opening, closing) == pytest.approx((rows.OBS_VALUE.sum(), compared[column].sum()))
        assert opening + sum(changes) == pytest.approx(closing)


def test_the_ledger_gives_each_amount_its_reason():
    steps = compare_areas(DEATHS, population_file=PEOPLE, period=2019).ledger()
    amounts = steps.query("measure == 'events'").set_index("step").amount
    kept = by_hand("T")[:, 0].sum()
    assert amounts["Autres dates"] == -DEATHS.query("TIME_PERIOD == 2020").OBS_VALUE.sum()
    assert amounts.tolist()[2:] == [-2 * kept, -kept, kept]


@pytest.mark.parametrize(
    ("heading", "cells", "options", "years", "is_questioned"),
    [
        ("x", ["janvier", "février", "mars"], {}, 0.25, False),
        ("x", ["janvier", "février", "mars"], {"years": 0.25}, 0.25, False),
        ("Mois", [1, 2, 3], {"years": 1 / 12}, 0.25, False),
        ("Mois", [1, 2, 3], {}, 1, True),
        ("Mois", range(1, 13), {}, 1, False),
        ("x", [202111, 202112, 202201], {}, 0.25, False),
        ("x", ["janv.-22", "févr.-22", "mars-22"], {}, 0.25, False),
        ("x", ["2017-18", "2018-19"], {}, 2, True),
        ("x", [f"2020-S{week}" for week in range(10, 23)], {}, 0.25, False),
        ("x", [f"2003-08-{day:02}" for day in range(1, 21)], {}, 20 / 365, False),
    ],
)
def test_part_of_a_year(heading, cells, options, years, is_questioned):
    rows = pd.DataFrame(itertools.product("AB", cells), columns=["Commune", heading])
    report = compare_areas(rows.assign(Décès=1, Population=10_000), sum_over=heading, **options)
    np.testing.assert_allclose(report.to_frame().person_years, 10_000 * years)
    assert ("years" in report.reading[0]) == is_questioned


def test_months_beside_years_and_quintiles_that_look_like_quarters():
    dates = [(2021, "novembre"), (2021, "décembre"), (2022, "janvier")]
    rows = pd.DataFrame([(a, *date) for a in "AB" for date in dates], columns=["Lieu", "An", "m"])
    report = compare_areas(rows.assign(Décès=1, Population=8000), sum_over=["An", "m"])
    assert report.to_frame().person_years.tolist() == [2000] * 2
    rows = pd.DataFrame(itertools.product("AB", ["Q1", "Q2"]), columns=["Lieu", "Revenu"])
    report = compare_areas(rows.assign(Décès=1, Population=[900, 500] * 2), sum_over="Revenu")
    assert report.to_frame().person_years.tolist() == [1400] * 2


def test_person_years_are_not_multiplied_by_their_period():
    rows = pd.DataFrame(
        {"Lieu": [*"AB"], "Période": "2018-2022", "Décès": 400, "Personnes-années": 4e4}
    )
    assert compare_areas(rows).to_frame().rate.tolist() == [0.01] * 2
    assert "retirez" in compare_areas(rows, years=5).reading[0]


def test_a_crude_rate_over_some_ages_takes_the_population_of_those_ages():
    young = DEATHS.query("age == 'Y_LT65'")
    report = compare_areas(young, population_file=PEOPLE, period=2019, crude=True)
    people = PEOPLE.query("sex == 'T' and age == 'Y_LT65'").groupby("geo").OBS_VALUE.mean()
    assert report.to_frame().person_years.tolist() == people.tolist()
    assert "standardized_rate" not in report.to_frame()
    assert "0 à 64 ans" in report.subject

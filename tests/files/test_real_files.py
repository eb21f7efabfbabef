"""Files from statistical offices, read in place: their terms do not let the project ship them.

The expected facts were computed with awk, Python's csv module or a spreadsheet reader.
"""

import os
from pathlib import Path

import pytest
from support import ROOT, plain

from demolib import compare_areas, read_table, regroup_ages

FOLDER = Path(os.environ.get("DEMOLIB_USER_FILES", ROOT.parent / "shared" / "user-files"))
pytestmark = [
    pytest.mark.outside_files,
    pytest.mark.skipif(
        not FOLDER.is_dir(),
        reason="No statistical offices' files: name their folder in DEMOLIB_USER_FILES",
    ),
]


def read(prefix, *sheet):
    (path,) = FOLDER.glob(f"{prefix}_*")
    frame = read_table(path, *sheet)
    return frame, frame.set_index(frame.columns[0])


def test_insee_communes():
    frame, _ = read("01")
    (codes,) = (frame[name] for name in frame if (frame[name] == "2A004").any())
    assert frame.shape == (34_990, 6)
    assert frame.PMUN.set_axis(codes)[["01001", "2A004", "75101"]].tolist() == [779, 71361, 15917]
    assert frame.PMUN.sum() == 66_988_403


@pytest.mark.parametrize("sheet", [(), ("2021",)])
def test_insee_workbook(sheet):
    _, rows = read("02", *sheet)
    departments = rows[rows.index.str.match(r"\d")]
    assert len(departments) == 101
    assert rows.loc["01", ["Ensemble 0 à 19 ans", "Ensemble Total"]].tolist() == [168951, 662244]
    assert rows.loc["2A", "Ensemble Total"] == 162753
    assert "971" in departments.index
    assert departments["Ensemble Total"].sum() == 67_407_241


def test_insee_pyramid():
    frame, _ = read("03")
    ages = frame.iloc[:101].set_index(frame.columns[1]).iloc[:, 1:]
    assert len(frame) == 102
    assert ages.iloc[0, :2].tolist() == [382585, 364392]
    assert regroup_ages(ages, [0, 100]).iloc[1, 2] == 18632
    assert ages.sum().tolist() == frame.iloc[101, 2:].tolist() == [32455859, 34534967, 66990826]
    assert len(frame.attrs["footnotes"]) == 2


def test_statistique_canada():
    frame, rows = read("06")
    people = rows[next(name for name in rows if "2021" in name)].iloc[2:]
    assert frame.shape == (1284, 15)
    assert (people["Montréal"], people["Québec"]) == (1762949, 549459)
    assert 364.74 in rows.loc["Montréal"].tolist()
    assert (people.isna().sum(), people.sum()) == (8, 8_501_833)


def test_isq():
    frame, _ = read("08")
    year, _, age = frame.columns[:3]
    weeks = frame.set_index([frame[year].astype(int), age])[[*map(str, range(1, 54))]]
    assert frame.shape == (91, 56)
    assert weeks.loc[(2010, "Total"), "1"] == 1217
    deaths = weeks.loc[2019].sum(axis=1)
    assert deaths[["90 ans et plus", "0-49 ans", "Total"]].tolist() == [14485, 2929, 67384]
    merged = regroup_ages(deaths, [0])
    assert merged.sum() == 67384
    assert "Total" in merged.attrs["notes"][-1]


def test_eurostat():
    frame, _ = read("10")
    years = frame.set_index("geo").drop(columns="indic_de")
    assert years.shape == (55, 12)
    assert years.loc["FR", ["2014", "2021"]].tolist() == [66165980, 67439599]
    assert (years.isna().sum().sum(), years["2021"].sum()) == (42, 1_740_945_318)
    assert sum(map(len, frame.attrs["flags"].values())) == 98


def test_hmd():
    frame, rows = read("11")
    deaths = rows.loc[2011].set_index("Age").Total
    assert len(frame) == 2184
    assert deaths[["0", "1-4"]].tolist() == [1810, 254]
    assert regroup_ages(deaths, [0, 110]).sum() == pytest.approx(242_074, abs=0.5)


def eurostat(country):
    deaths, people = (next(FOLDER.glob(f"{prefix}_*")) for prefix in (13, 14))
    return compare_areas(deaths, population_file=people, period=2019, within=country)


def test_eurostat_france():
    report = eurostat("FR")
    frame = report.to_frame()
    assert (len(frame), frame.events.sum(), frame.person_years.sum()) == (101, 611_199, 67_248_926)
    ratios = {"FRY50": 1.8239, "FRY30": 1.2820, "FRE12": 1.2148, "FR101": 0.8042}
    assert frame.ratio[list(ratios)].round(4).to_dict() == ratios
    assert "613 388" in plain(report.reading[0])
    assert round(report.dispersion) == 53
    assert all(f"{name} (ICM" in plain(report) for name in ("Mayotte", "Guyane", "Pas-de-Calais"))
    assert "décès dans 101 départements (France), en 2019" in plain(report.subject)


def test_eurostat_belgium():
    report = eurostat("BE")
    assert (len(report.to_frame()), report.to_frame().events.sum()) == (44, 108_783)
    assert "126 532" in plain(report.reading[0])


def test_insee_zip():
    frame = compare_areas(next(FOLDER.glob("15_*"))).to_frame()
    assert (len(frame), frame.events.sum()) == (35_010 - 45, 667_257)
    assert frame.events[frame.position != "unknown"].sum() == 666_290
    assert frame["name"]["75056"] == "Paris"


@pytest.mark.parametrize("sex", [None, "F"])
def test_eurostats_deaths_over_insees_workbook(sex):
    deaths, people = (next(FOLDER.glob(f"{prefix}_*")) for prefix in ("13", "02"))
    options = {"period": 2015, "within": "FR", "where": sex and {"sex": sex}}
    frame = compare_areas(deaths, population_file=people, **options).to_frame()
    column = "Femmes Total" if sex else "Ensemble Total"
    ain = [read("02", str(year))[1].loc["01", column] for year in (2015, 2016)]
    assert (len(frame), frame.person_years["FRK21"]) == (101, sum(ain) / 2)

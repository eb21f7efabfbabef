"""Each refusal or warning names options; followed, in Python or in a terminal, they are right."""

import json
import re
import shlex

import pandas as pd
import pytest
from support import DATA, plain

from demolib import compare_areas
from demolib.course._cli import main

DOWNLOADS = DATA / "downloads"
PEOPLE = "Commune;Population\nA;10000\nB;20000\nC;25000"


def table(header, *pattern):
    """The same rows for communes A and B, with twice the counts in B."""
    rows = [
        ";".join([name, *(str(cell * size) if type(cell) is int else cell for cell in row)])
        for name, size in (("A", 1), ("B", 2))
        for row in pattern
    ]
    return "\n".join([f"Commune;{header}", *rows])


# The events, the population if apart, the first options, the option to take from the message
# (with its value, where the message can only name it), and A's events and person-years.
CASES = {
    "several years": (
        table("ADEC;Décès", ("2018", 90), ("2019", 100)), PEOPLE, {}, "period", (100, 10_000),
    ),
    "a year that is not there": (
        table("An;Décès", ("2018", 90), ("2019", 100)), PEOPLE, {"period": 2021}, "period",
        (100, 10_000),
    ),
    "years against the dates": (
        table("An;Décès", ("2018", 90), ("2019", 100)), PEOPLE, {"sum_over": "An", "years": 5},
        "years", (190, 20_000),
    ),
    "two columns of dates": (
        table("A1;A2;Décès", ("2018", "2019", 60), ("2019", "2020", 40)), PEOPLE,
        {"sum_over": ["A1", "A2"]}, "time", (100, 20_000),
    ),
    "cohorts": (
        table("ANAIS;Décès", ("1930", 60), ("1940", 40)), PEOPLE, {"sum_over": "ANAIS"}, "time",
        (100, 10_000),
    ),
    "periods that cannot be read": (
        table("Période;Décès;Population", ("avant", 500, 10_000), ("après", 520, 10_200)), None,
        {"sum_over": "Période"}, ("years", 5), (1020, 101_000),
    ),
    "person-years over a span": (
        table("Période;Décès;PA", ("2010-2014", 40, 4000), ("2015-2019", 60, 6000)), None,
        {"sum_over": "Période", "population": "PA"}, "years", (100, 10_000),
    ),
    "a period in the title": (
        "Décès de 2015 à 2019\n\n" + table("Décès;Population", (500, 10_000)), None, {}, "years",
        (500, 50_000),
    ),
    "a category with its total": (
        table("Lieu du décès;Décès", ("Hôpital", 60), ("Total", 100), ("Domicile", 40)), PEOPLE,
        {"area": "Commune"}, "where", (100, 10_000),
    ),
    "a category to add": (
        table("Cause;Décès", ("Cœur", 60), ("Autres", 40)), PEOPLE, {}, "sum_over", (100, 10_000),
    ),
    "parts that miss their total": (
        table("Cause;Décès", ("Cœur", 60), ("Tumeurs", 25), ("Toutes causes", 100)), PEOPLE,
        {"sum_over": "Cause"}, "where", (100, 10_000),
    ),
    "chapters": (
        table("CIM;Décès", ("C00-C97", 60), ("C34", 15), ("I00-I99", 40)), PEOPLE,
        {"sum_over": "CIM"}, "where", (100, 10_000),
    ),
    "measures of population": (
        table("Décès", (100,)), table("MESURE;Valeur", ("PMUN", 10_000), ("PTOT", 10_300)), {},
        "population_where", (100, 10_000),
    ),
    "an unusual age column": (
        table("Décès", (100,)), table("CL;Valeur", ("0-64", 8000), ("65+", 2000)), {},
        "population_age", (100, 10_000),
    ),
    "waves of one population": (
        table("Vague;Décès;Population", ("x", 50, 9990), ("y", 50, 10_010)), None,
        {"sum_over": "Vague"}, "repeated", (100, 10_000),
    ),
    "a population that varies by cause": (
        table("Cause;Décès;Population", ("x", 50, 9990), ("y", 50, 10_010)), None,
        {"sum_over": "Cause"}, "repeated", (100, 10_000),
    ),
    "thousands": (
        table("Décès", (100,)), table("Population", (10,)), {}, "population_unit", (100, 10_000),
    ),
    "thousands in a title": (
        table("Décès", (9,)), "En milliers\n\n" + table("Population", (1000,)), {},
        "population_unit", (9, 1_000_000),
    ),
    "an incredible rate": (
        table("Décès;Population", (200, 1000)), None, {}, "population_unit", (200, 1_000_000),
    ),
    "fractions": (
        "Commune;Décès\nA;99,6\nB;200,3", PEOPLE, {}, "round_events", (100, 10_000),
    ),
    "ages without a common limit": (
        table("Âge;Décès", ("0-39", 10), ("40-99", 90)),
        table("Âge;Population", ("0-49", 6000), ("50+", 4000)), {}, "crude", (100, 10_000),
    ),
    "ages that miss their total": (
        table("Âge;Décès;Pop", ("0-64", 20, 8000), ("65+", 50, 2000), ("Total", 100, 10_000)),
        None, {}, "crude", (100, 10_000),
    ),
    "an area like a total": (
        "Commune;Décès;Population\nA;100;10000\nB;205;20011\nC;90;7003\nPays;430;37300", None, {},
        "totals", (100, 10_000),
    ),
    "unusual headings": (
        table("x;Population", (100, 10_000)), None, {}, ("events", "x"), (100, 10_000),
    ),
    "nothing in common": (
        table("Décès", (100,)), "Clé;Texte;Population\nu;A;10000\nv;B;20000", {},
        ("population_area", "Texte"), (100, 10_000),
    ),
    "a missing population": (
        table("An;Décès", ("2021", 100)),
        table("Année;Population", ("2018", 9000), ("2019", 10_000)), {},
        ("population_where", {"Année": 2019}), (100, 10_000),
    ),
}  # fmt: skip


def complaint(*files, **options):
    try:
        report = compare_areas(files[0], population_file=(*files, None)[1], **options)
    except ValueError as error:
        return plain(error)
    return plain(" ".join(line for line in report.reading if line.startswith("Attention")))


def advised(message, name):
    rest = re.search(rf"\b{name}=(.*)", message)[1].replace("True", "true")
    return json.JSONDecoder().raw_decode(rest)[0]


@pytest.fixture(params=CASES)
def case(request, tmp_path, monkeypatch):
    events, people, *rest = CASES[request.param]
    monkeypatch.chdir(tmp_path)
    files = {"e.csv": events, "p.csv": people} if people else {"e.csv": events}
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    return [*files], *rest


def test_following_the_advice_gives_the_right_result(case):
    files, options, advice, right = case
    message = complaint(*files, **options)
    name, value = advice if isinstance(advice, tuple) else (advice, advised(message, advice))
    assert name in message
    options = options | {name: value}
    report = compare_areas(files[0], population_file=(*files, None)[1], **options)
    assert tuple(report.to_frame().loc["A", ["events", "person_years"]]) == pytest.approx(right)
    assert not re.search(rf"\b{name}\b", complaint(*files, **options))


def test_the_terminal_gives_the_same_advice_as_flags(case, capsys):
    files, options, advice, right = case
    arguments = ["rates", files[0], *(["--population-file", files[1]] if files[1:] else [])]
    for name, values in options.items():
        for value in values if isinstance(values, list) else [values]:
            arguments += [f"--{name.replace('_', '-')}", str(value)]
    main([*arguments, "--out", "first.csv"])
    message = plain("".join(capsys.readouterr()))
    flag = "--" + (advice[0] if isinstance(advice, tuple) else advice).replace("_", "-")
    assert flag in message
    if not isinstance(advice, tuple):
        offers = re.findall(rf'(?: ?{flag}(?: "[^"]*"| [^\s;,]*[^\s;,.])?)+', message)
        # A refusal may first quote the option that it refuses.
        typed = next(offer for offer in offers if not offer.endswith((" =", " cite")))
        assert main([*arguments, *shlex.split(typed), "--out", "then.csv"]) == 0
        found = pd.read_csv("then.csv", sep=";", decimal=",", index_col=0).loc["A"]
        assert (found["Événements"], found["Personnes-années"]) == pytest.approx(right)


def test_unpublished_ages_are_explained_with_what_works():
    files = DOWNLOADS / "08-deces.tsv", DOWNLOADS / "08-pop.tsv"
    message = complaint(*files, period=2019)
    assert "détail par âge manque" in message
    for options in ({"period": advised(message, "period")}, {"period": 2019, "crude": True}):
        frame = compare_areas(files[0], population_file=files[1], **options).to_frame()
        assert frame.rate.tolist() == [0.01] * 3
        assert ("standardized_rate" in frame) == ("crude" not in options)


def test_a_year_without_a_sheet_offers_the_nearest():
    deaths = pd.DataFrame({"Code": ["01", "03"], "Année": 2022, "Décès": 100})
    sheet = advised(complaint(deaths, DOWNLOADS / "05-pop.xlsx"), "population_sheet")
    report = compare_areas(
        deaths, population_file=DOWNLOADS / "05-pop.xlsx", population_sheet=sheet
    )
    assert report.to_frame().person_years.tolist() == [10_000, 12_500]

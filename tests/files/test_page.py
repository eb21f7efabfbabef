"""What the reader of a report gets: its subject, names, a map, and the way to make it again."""

import json
import re
import shlex
from html import unescape

import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex
from support import DATA, plain

from demolib import compare_areas
from demolib.course._cli import main
from demolib.data import example_file, load

DOWNLOADS = DATA / "downloads"
FRANCE = load("france-nuts").reset_index().assign(Population=500_000, Décès=5000)
FRANCE.loc[FRANCE.code == "976", "Décès"], FRANCE.loc[FRANCE.code == "75", "Décès"] = 7500, 3500
THREE = pd.DataFrame({"Code": ["01", "02", "03"], "Décès": [100, 160, 130], "Population": 10_000})


def text_of(report, tmp_path):
    page = report.save(tmp_path / "a.html", overwrite=True).read_text("utf-8")
    return plain(unescape(re.sub(r"(?s)<head>.*</head>|<[^>]*>", "", page))).strip()


def squares(*rows):
    def feature(rank, properties):
        ring = [[rank, 50], [rank + 1, 50], [rank + 1, 51], [rank, 51], [rank, 50]]
        return {"properties": properties, "geometry": {"type": "Polygon", "coordinates": [ring]}}

    return {"type": "FeatureCollection", "features": [feature(*row) for row in enumerate(rows)]}


def test_the_page_opens_with_its_subject_and_closes_with_the_ledger(tmp_path):
    where = {"Sexe": "Femmes", "Cause": "Tumeurs"}
    report = compare_areas(DOWNLOADS / "02-sexes.csv", where=where, years=2, title="<i>Cancers</i>")
    text = text_of(report, tmp_path)
    assert text.splitlines()[:2] == [
        "<i>Cancers</i>",
        "Ce rapport compare les décès dans 3 communes, sur 2 ans. Champ : femmes ; Cause : "
        "Tumeurs.",
    ]
    parts = ("faut retenir", "et le hasard", "lieu par lieu", "Méthode", "Somme des nombres lus")
    assert sorted(parts, key=text.index) == list(parts)
    assert text.endswith(report.command)


@pytest.mark.parametrize("column", ["code", "nuts", "departement"])
def test_departements_get_their_names_and_their_map(column, tmp_path):
    report = compare_areas(FRANCE[[column, "Décès", "Population"]], area=column)
    assert report.title == "Décès par département, France"
    assert "Mayotte : 7 500 décès" in text_of(report, tmp_path)
    panels = {axes.get_title("center"): axes for axes in report.map().axes}
    assert {"Guadeloupe", "Martinique", "Guyane", "La Réunion", "Mayotte"} <= panels.keys()
    fills, *hatched = panels["Mayotte"].collections
    red, _, blue, _ = fills.get_facecolor()[0]
    assert (red > blue, hatched, len(panels["Mayotte"].lines)) == (True, [], 1)
    assert panels["Guyane"].collections[1].get_hatch()


def test_codes_that_could_be_anything_are_not_named_until_the_caller_says_so():
    report = compare_areas(THREE)
    assert "name" not in report.to_frame()
    assert 'names="departements"' in report.notes[1]
    with pytest.raises(ValueError, match="geojson"):
        report.map()
    for options in ({"names": "departements"}, {"area": "Département"}):
        table = THREE.rename(columns={"Code": options.get("area", "Code")})
        assert compare_areas(table, **options).to_frame()["name"].tolist() == [
            "Ain",
            "Aisne",
            "Allier",
        ]
    regions = THREE.assign(
        Code=["11", "24", "27"], Libellé=["Île-de-France", "Centre", "Bourgogne"]
    )
    assert compare_areas(regions, area="Code").to_frame()["name"]["11"] == "Île-de-France"


def test_eurostats_codes_meet_insees():
    deaths = FRANCE[["nuts", "Décès"]].rename(columns={"nuts": "geo"})
    people = FRANCE[["code"]].assign(Population=np.arange(101) * 997 + 400_000)
    frame = compare_areas(deaths, population_file=people[::-1]).to_frame()
    assert frame.person_years.tolist() == people.Population.tolist()


def test_names_come_from_a_table_or_a_dictionary(tmp_path):
    (tmp_path / "noms.csv").write_text("rang;id;texte\n9;2;Brie\n8;1;<b>Aube</b>\n", "utf-8")
    for names in (tmp_path / "noms.csv", {1: "<b>Aube</b>", "02": "Brie"}):
        report = compare_areas(THREE, names=names)
        assert report.to_frame()["name"].tolist() == ["<b>Aube</b>", "Brie", ""]
        assert "<b>Aube</b> 01" in text_of(report, tmp_path)
    with pytest.raises(ValueError, match="une colonne de codes"):
        compare_areas(THREE, names={"x": "Aube"})


def test_a_map_from_the_users_outlines(tmp_path):
    outlines = squares({"pays": "Z", "id": 2, "nom": "Brie"}, {"pays": "Z", "id": 1, "nom": "Aube"})
    (tmp_path / "a.geojson").write_text(json.dumps(outlines), "utf-8")
    report = compare_areas(THREE, geojson=tmp_path / "a.geojson")
    fills = report.map().axes[0].collections[0]
    left_to_right = np.argsort([path.vertices[:, 0].min() for path in fills.get_paths()])
    high, low = fills.get_facecolor()[left_to_right]
    assert (high[0] > high[2], low[0] < low[2]) == (True, True), [*map(to_hex, (high, low))]
    assert report.to_frame()["name"].tolist() == ["Aube", "Brie", ""]
    assert "faute de contour : 1 lieu" in text_of(report, tmp_path)


@pytest.mark.parametrize(
    ("outlines", "options", "words"),
    [
        ({"type": "Topology"}, {}, "FeatureCollection"),
        ({"features": [{"geometry": {"type": "Polygon", "coordinates": [1]}}]}, {}, "polygones"),
        (squares({"id": "x"}), {}, "même découpage"),
        (squares({"id": "01"}), {"geojson_key": "code"}, "parmi « id »"),
    ],
)
def test_bad_outlines_are_refused_in_french(outlines, options, words):
    with pytest.raises(ValueError, match=words):
        compare_areas(THREE, geojson=outlines, **options)


def test_a_long_table_keeps_its_ends_and_says_where_the_rest_is(tmp_path):
    rng = np.random.default_rng(0)
    rows = pd.DataFrame({"Lieu": [f"L{k}" for k in range(501)], "Population": 9001})
    rows["Décès"] = rng.poisson(90, 501)
    for count, shown in ((500, 500), (501, 100)):
        text = text_of(compare_areas(rows.head(count)), tmp_path)
        assert len(re.findall(r"(?m)^L\d.*(?:compatible|dessus|dessous)$", text)) == shown
        assert ("classeur" in text) == (shown < count)


@pytest.mark.parametrize(
    ("events", "people", "options"),
    [
        (
            example_file("deces"),
            example_file("population"),
            {"period": [2019], "within": ["ZZ1", "ZZ2"]},
        ),
        (example_file("communes"), None, {"years": 5, "title": "L'été à 5 $", "totals": []}),
        (DOWNLOADS / "01-melodi.zip", DOWNLOADS / "01-pop.csv", {"event_name": "décès"}),
        (DOWNLOADS / "03-deces.csv", DOWNLOADS / "03-pop.csv", {"sum_over": "NR_YEAR"}),
        (DOWNLOADS / "09-deces.csv", DOWNLOADS / "09-pop.csv", {}),
        (DOWNLOADS / "10-causes.csv", None, {"where": {"Cause": ["2. Tumeurs"]}, "crude": True}),
    ],
)
def test_the_command_makes_the_same_results_and_guesses_no_column(
    events, people, options, tmp_path
):
    report = compare_areas(events, population_file=people, **options)
    _, *arguments = shlex.split(report.command)
    assert "--area" in arguments
    assert main([*arguments, "--out", str(tmp_path / "b.csv")]) == 0
    assert (tmp_path / "b.csv").read_bytes() == report.save(tmp_path / "a.csv").read_bytes()


def test_for_a_dataframe_the_command_is_a_call():
    report = compare_areas(THREE, years=2, where={"Code": ["01", "02"]})
    again = eval(report.command, {"compare_areas": compare_areas, "data": THREE})
    pd.testing.assert_frame_equal(again.to_frame(), report.to_frame())


def test_a_choice_among_the_events_alone_says_so_and_a_choice_of_areas_does_not():
    deaths = pd.DataFrame({"Lieu": [*"AABB"], "Bassin": "Nord", "Statut": [*"xyxy"], "Décès": 9})
    people = pd.DataFrame({"Lieu": [*"AB"], "Population": 5000})
    report = compare_areas(deaths, population_file=people, where={"Statut": "x", "Bassin": "Nord"})
    assert plain(report.subject).endswith("x, rapportés à toute la population ; Bassin : Nord.")

"""Every figure of the five papers, against an independent recomputation."""

import pytest
from support import plain, published_values

import demolib
from demolib import odds_ratio
from demolib._published import compare, published_rows, recompute
from demolib.data import load_tables

SHEFFIELD = load_tables("smallpox")["Sheffield"]
EVERITT = [[1668, 131], [137, 64]]
ROWS = {row.id: row for row in published_rows() if row.recomputable}


def test_no_figure_is_left_out():
    assert len(ROWS) == len(published_values()) == 566


@pytest.mark.parametrize("expected", published_values(), ids=lambda row: row["id"])
def test_published_value(expected):
    value = recompute(row := ROWS[expected["id"]])
    assert value == pytest.approx(float(expected["recomputed"]), rel=1e-8, abs=0)
    assert compare(row, value).agrees == (expected["status"] == "agrees")


def test_a_comparison_is_written_in_french():
    row = ROWS["cla.v012"]
    assert [plain(text) for text in compare(row, recompute(row))[1:]] == [
        "I, tableau 1",
        "effectif (m = 200 ; δ = 0,003)",
        "263 000",
        "262 174,17",
        "False",
    ]


def test_the_data_sets_are_the_papers_tables():
    printed = {row["quantity"]: row["inputs"] for row in published_values("fai")}
    for name, table in load_tables("smallpox").items():
        assert printed[f"{name}: Q"] == "a={}; b={}; c={}; d={}".format(*table.cells)


def test_everitts_two_equations():
    nearest, between = (
        demolib.everitt_series(EVERITT, method=m) for m in ("nearest", "interpolated")
    )
    printed = [0.009898, 0.030569, 0.025215, 0.002150, 0.003829, 0.004443, 0.000103]
    assert nearest.coefficients == pytest.approx(printed, abs=5.1e-7)
    assert round(nearest.estimate, 3) == 0.498
    # Everitt rounded his interpolated functions again, which moves a product by up to 2e-6.
    printed = [0.009799, 0.030345, 0.025142, 0.002183, 0.003776, 0.004452, 0.000095]
    assert between.coefficients == pytest.approx(printed, abs=2e-6)
    # FAI-30: his 0.501 is 0.5015, cut short.
    assert between.estimate == pytest.approx(0.5015, abs=1e-4)


def test_the_corrections_of_the_errata():
    assert demolib.yule_delta_bounds(SHEFFIELD)[1] == pytest.approx(418.4, abs=0.05)
    unvaccinated_deaths = SHEFFIELD.swap_rows().swap_columns()
    assert demolib.risk_ratio(unvaccinated_deaths).estimate == pytest.approx(10.30, abs=0.005)
    sexes = load_tables("doll-hill")
    assert odds_ratio(sexes).estimate == pytest.approx([14.04, 2.47], abs=0.005)
    assert demolib.mantel_haenszel(sexes).estimate == pytest.approx(4.52, abs=0.005)

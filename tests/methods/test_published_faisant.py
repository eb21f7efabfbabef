"""Every figure of Faisant et al., recomputed by demolib."""

import re
from fractions import Fraction
from math import factorial, sqrt

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from scipy import optimize, special, stats
from support import published_values

import demolib
from demolib import TwoByTwo, cross_ratio, odds_ratio, tetrachoric_functions
from demolib.data import load_tables
from demolib.methods._everitt import _newton
from demolib.symbolic import derive_fisher_tail

SHEFFIELD = load_tables("smallpox")["Sheffield"]
EVERITT = [[1668, 131], [137, 64]]
PARTS = ["a", "b", "c", "d", "row 1 total", "row 2 total", "column 1 total", "column 2 total"]


def parts(table):
    values = [*table.cells, *table.row_totals, *table.column_totals]
    return dict(zip(PARTS, values, strict=True)) | {"grand total": table.total}


def of_rates(name, p1, p2):
    table = TwoByTwo([[p1, 1 - p1], [p2, 1 - p2]])
    if "fail" in name:
        table = table.swap_columns()
    a, b, c, d = table.cells
    if "odds ratio" in name:
        return (demolib.yule_kappa if "reciprocal" in name else cross_ratio)(table)
    if "odds" in name:
        return a / b if "managers" in name else c / d
    low, high = sorted(demolib.yule_proportions(table)[2:])
    return high - low if "difference" in name else high / low


def reshaped(subject, table):
    if "Sheffield's margins" in subject:
        reduced = table.with_margins_of(SHEFFIELD)
        # Yule scales the first row and column only, so d keeps its value.
        table = reduced.with_total(reduced.total * table.cells[3] / reduced.cells[3])
    elif "symmetric" in subject:
        table = table.symmetric()
    return table.with_total(10_000) if "per 10000" in subject else table


def of_table(name, table, alpha):
    p1, p2, p3, p4 = demolib.yule_proportions(table)
    _, b, c, d = table.cells
    # The paper's z is 1.96 exactly, except in its regression.
    level = 2 * special.ndtr(1.96) - 1
    one_sided = demolib.fisher_test(table, alternative="greater").pvalue
    if degree := re.match(r"coefficient of psi\^(\d+)", name):
        return derive_fisher_tail(table).coefficients[int(degree[1])]
    if limit := re.match(r"(Woolf|Miettinen|logistic|slope, Wald) (lower|upper)", name):
        method = "logistic" if "slope" in name else limit[1].lower()
        found = odds_ratio(table, method=method, confidence_level=level if "z=" in name else 0.95)
        value = found.low if limit[2] == "lower" else found.high
        return np.log(value) if "slope" in name else value
    fitted = odds_ratio(table, method="logistic")
    return {
        "p1": lambda: p1,
        "p2": lambda: p2,
        "p3": lambda: p3,
        "p4": lambda: p4,
        "p1 - p2": lambda: p1 - p2,
        "p3 - p4": lambda: p3 - p4,
        "delta": lambda: demolib.yule_delta(table),
        "delta / N": lambda: demolib.yule_delta(table) / table.total,
        "Q": lambda: demolib.yule_q(table),
        "omega": lambda: demolib.yule_y(table),
        "Y": lambda: demolib.yule_y(table),
        "kappa": lambda: demolib.yule_kappa(table),
        "odds ratio": lambda: odds_ratio(table).estimate,
        "row factor x": lambda: reshaped("Sheffield's margins", table).cells[1] / b,
        "column factor y": lambda: reshaped("Sheffield's margins", table).cells[2] / c,
        "numerator of the one-sided p-value": lambda: derive_fisher_tail(table).numerator.subs(
            derive_fisher_tail(table).psi, 1
        ),
        "denominator of the one-sided p-value": lambda: sum(derive_fisher_tail(table).coefficients),
        "Fisher one-sided p-value": lambda: one_sided,
        "R(1)": lambda: demolib.fisher_tail(table, 1),
        "one chance in": lambda: 1 / one_sided,
        "psi at which R(psi) = alpha": lambda: optimize.brentq(
            lambda psi: demolib.fisher_tail(table, psi) - alpha, 0, 1
        ),
        "one-sided lower limit of the odds ratio 1/psi": lambda: (
            odds_ratio(table, method="exact", alternative="greater", confidence_level=1 - alpha).low
        ),
        "chi-squared, uncorrected": lambda: demolib.chi2_test(table).statistic,
        "p-value": lambda: demolib.chi2_test(table).pvalue,
        "logistic slope": lambda: np.log(fitted.low * fitted.high) / 2,
        "exp(slope)": lambda: sqrt(fitted.low * fitted.high),
        "(b+d)/N": lambda: table.with_total(1).column_totals[1],
        "(c+d)/N": lambda: table.with_total(1).row_totals[1],
        "d/N": lambda: d / table.total,
        "ad - bc": lambda: demolib.yule_delta(table) * table.total,
        "product of the four margins": lambda: np.prod(table.row_totals + table.column_totals),
        "phi coefficient": lambda: demolib.phi(table),
    }[re.sub(r" \(printed.*| of the example", "", name)]()


def of_tail_area(name, share):
    taus = tetrachoric_functions(share, order=7)
    order = int(re.search(r"\d*$", name)[0] or 1)
    if "tau" in name or "density" in name:
        return taus[order - 1]
    # v_1 is h itself.
    return taus[order] * sqrt(factorial(order + 1)) / taus[0]


def recompute(row):
    subject, _, name = row["quantity"].rpartition(": ")
    inputs = row["inputs"]
    given = {key: float(value) for key, value in re.findall(r"(\w+)=([\d.]+)", inputs)}
    if "p1" in given:
        return of_rates(name, given["p1"], given["p2"])
    if "a" in given:
        table = TwoByTwo([[given["a"], given["b"]], [given["c"], given["d"]]])
        if name in parts(table):
            return parts(reshaped(subject, table))[name]
        return of_table(name, table, given.get("alpha"))
    if "area" in given:
        return of_tail_area(name, given["area"])
    if inputs.startswith("men "):
        return parts(sum(load_tables("doll-hill").values()))[name]
    if name.startswith("coefficient of r"):
        # The printed functions: exact ones to five decimals, but for the slip of FAI-30.
        shares = [float(x) for x in re.findall(r"0\.\d+", inputs)]
        taus = np.column_stack([shares, tetrachoric_functions(shares).round(5)])
        taus[1, 6] += 0.00001 * (shares[1] == 0.1005)
        return taus.prod(axis=0)[int(name[-1])]
    if name.startswith("root"):
        *coefficients, target = map(float, re.findall(r"0\.\d+", inputs))
        return _newton(Polynomial(coefficients) - target)[0]
    if re.fullmatch(r"\d+/\d+", inputs):
        return float(Fraction(inputs)) * (100 if "%" in name else 1)
    return {
        "largest possible p3 - p4": 1 - demolib.yule_proportions([[1, 0], [139, 19]]).p4,
        "standard deviation of a Bernoulli(1/2) variable": stats.bernoulli.std(0.5),
        "chi-squared 95% point": stats.chi2.isf(0.05, 1),
        "normal 97.5% point": special.ndtri(0.975),
    }[name]


@pytest.mark.parametrize("row", published_values("fai"), ids=lambda row: row["id"])
def test_published_value(row):
    value = float(recompute(row))
    assert value == pytest.approx(float(row["recomputed"]), rel=1e-8)
    if " to " not in row["printed"]:
        half_step = max(0.5 * 10 ** -len(row["printed"].partition(".")[2]), 1e-12)
        assert (abs(value - float(row["printed"])) <= half_step) == (row["status"] == "agrees")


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

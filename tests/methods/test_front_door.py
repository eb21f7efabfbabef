"""No public function may be swayed by the order of labelled rows, their spelling, or a total.

Each is called on clean data, then on the same data disturbed. A function that takes ages, tables,
areas or clusters and is missing from CALLS fails the first test.
"""

import inspect
import re

import numpy as np
import pandas as pd
import pytest

import demolib
from demolib import figures, symbolic

STARTS = [0, 1, *range(5, 90, 5)]
SPELLINGS = (
    lambda a, b: f"{a}-{b - 1}" if b else f"{a}+",
    lambda a, b: f"De {a} à {b - 1} ans" if b else f"{a} ans et plus",
    lambda a, b: f"Y{a}-{b - 1}" if b else f"Y_GE{a}",
    lambda a, b: f"{a:02} to {b - 1:02} years" if b else f"{a} years and over",
    lambda a, b: pd.Interval(a, b or np.inf, "left"),
    lambda a, b: a,
)
TOTALS = ("Total", "Ensemble", "TOTAL", "All")


class Data:
    """Seeded inputs of each shape; the same values whether disturbed or not."""

    def __init__(self, seed, disturbed):
        self.values, self.disturbed = np.random.default_rng(seed), disturbed
        self.chance = np.random.default_rng([seed, 1])

    def _disturb(self, rows, names=TOTALS):
        if not self.disturbed:
            return rows
        if self.chance.random() < 0.7:
            name = str(self.chance.choice(names))
            total = pd.Series({name: rows.sum()}) if rows.ndim == 1 else rows.sum().to_frame(name).T
            rows = pd.concat([rows, total])
        return rows.iloc[self.chance.permutation(len(rows))]

    def by_age(self, low, high, starts=STARTS, end=None, scale=1):
        spell = SPELLINGS[self.chance.integers(len(SPELLINGS) - bool(end)) * self.disturbed]
        labels = [spell(a, b) for a, b in zip(starts, [*starts[1:], end], strict=True)]
        counts = self.values.integers(low, high, len(starts)) * scale
        return self._disturb(pd.Series(counts, pd.Index(labels, object)))

    def deaths(self):
        return self.by_age(5, 90), self.by_age(4000, 9000)

    def mothers(self):
        return (self.by_age(*span, [15, 20, 30, 35], 50) for span in ((20, 300), (2000, 4000)))

    def by_area(self, low, high, columns=None):
        names = [f"Lieu {letter}" for letter in "ABCDEFGHIJKL"]
        shape = (12, len(columns)) if columns else 12
        counts = self.values.integers(low, high, shape)
        return self._disturb(
            pd.DataFrame(counts, names, columns) if columns else pd.Series(counts, names)
        )

    def areas(self):
        return self.by_area(2, 30), self.by_area(200, 400)

    def departements(self):
        codes = ["01", "2A", "2B", "29", "48", "59", "75", "93"]
        return [self._disturb(pd.Series(self.values.integers(5, 40, 8), codes)) for _ in range(2)]

    def table(self):
        yes, no = [(1, 0), (True, False), ("Oui", "Non")][self.chance.integers(3)]
        table = pd.DataFrame(self.values.integers(8, 60, (2, 2)), [yes, no], [yes, no])
        table = table.rename_axis(index="x", columns="y")
        for _ in range(2):
            if self.disturbed and self.chance.random() < 0.3:
                table = pd.DataFrame([table.iloc[0], table.sum()], [yes, "Total"]).T
            else:
                table = self._disturb(table).T
        return table

    def strata(self):
        tables = {f"Strate {k}": self.values.integers(8, 60, (2, 2)) for k in range(4)}
        tables |= {"Ensemble": sum(tables.values())} if self.disturbed else {}
        frames = {k: pd.DataFrame(v, ["A", "B"], ["Décès", "Survie"]) for k, v in tables.items()}
        return {k: v[::-1] if self.disturbed and k[-1] in "13" else v for k, v in frames.items()}

    def regions(self):
        people = (self.by_area(900, 1100) for _ in range(2))
        return *people, *(self.by_area(90, 110, ["births", "cars"]) for _ in range(2))

    def ratios(self):
        common = self.values.normal(1, 0.08, (40, 1)) + self.values.normal(0, 0.04, (40, 3))
        return self._disturb(pd.DataFrame(common, [f"Lieu {k}" for k in range(40)], [*"abc"]))


def estimated(data):
    before, after, first, second = data.regions()
    return demolib.fit_ratio_correlation(before, after, first, second).estimate(
        after, first, second, 12e3
    )


def bars(figure):
    return [[*bar.get_bbox().bounds] for bar in figure.axes[0].patches]


def points(figure):
    return [sorted(map(tuple, line.get_xydata())) for line in figure.axes[0].lines]


def shades_and_marks(figure):
    shades = [patch.get_facecolor() for patch in figure.axes[0].patches]
    return np.concatenate([np.ravel(shades), *map(np.ravel, points(figure))])


AXIS = figures.Axis("")
ON_A_TABLE = (
    "chi2_test cross_ratio everitt_series fisher_test odds_ratio phi risk_ratio tetrachoric "
    "yule_delta yule_delta_bounds yule_kappa yule_proportions yule_q yule_y"
)
ON_STRATA = "mantel_haenszel mantel_haenszel_test breslow_day_test"
ROW_BY_ROW = "proportion_interval rate_interval standardized_ratio approximation_error"
CALLS = {
    **dict.fromkeys(ON_A_TABLE.split(), lambda f, d: f(d.table())),
    **dict.fromkeys(ROW_BY_ROW.split(), lambda f, d: f(*paired(*d.areas()))),
    **dict.fromkeys(("life_table", "life_expectancy"), lambda f, d: f(*d.deaths())),
    **dict.fromkeys(("cluster_rate", "wilcoxon_test"), lambda f, d: f(*d.areas())),
    "approximation_error": lambda f, d: f(*paired(*d.areas()), method="wald"),
    "fisher_tail": lambda f, d: f(d.table(), 0.5),
    "derive_fisher_tail": lambda f, d: float(f(d.table()).at(1)),
    **dict.fromkeys(ON_STRATA.split(), lambda f, d: f(d.strata())),
    "rate_ratio": lambda f, d: f(*paired(*d.areas(), *d.areas())),
    "smoothed_ratio": lambda f, d: f(d.by_area(2, 90), d.by_area(20, 40)),
    "survey_proportion": lambda f, d: f(
        d.by_area(0, 2), weights=d.by_area(1, 9), strata=d.by_area(0, 1), clusters=d.by_area(0, 5)
    ),
    "direct_standardization": lambda f, d: f(*d.deaths(), d.by_age(1, 9)),
    "indirect_standardization": lambda f, d: f(*d.deaths(), d.by_age(1, 9, scale=0.001)),
    "kitagawa": lambda f, d: f(*d.deaths(), *d.deaths()).by_age().to_numpy(),
    "regroup_ages": lambda f, d: f(d.by_age(1, 99), [0, 15, 65]),
    "total_fertility_rate": lambda f, d: f(*d.mothers()),
    "pairwise_comparisons": lambda f, d: np.sort(f(*d.areas(), method="poisson").adjusted_pvalue),
    "difference_interval": lambda f, d: f(*paired(*d.areas(), *d.areas())),
    "funnel_limits": lambda f, d: f(d.by_area(200, 400), 0.05),
    "time_lived": lambda f, d: f(*paired(*d.areas()), "2000-01-01", "2010-01-01"),
    "share_ratios": lambda f, d: f(*d.regions()[2:]),
    "fit_ratio_correlation": lambda f, d: estimated(d),
    "compare_with_census": lambda f, d: f(estimated(d), d.by_area(900, 1100)),
    "path_analysis": lambda f, d: f(d.ratios()),
    "plot_pyramid": lambda f, d: bars(f(dict(zip("AB", d.deaths(), strict=True)))),
    "plot_funnel": lambda f, d: np.concatenate(
        [np.ravel(p) for p in points(f(*d.areas(), AXIS, AXIS))]
    ),
    "plot_map": lambda f, d: shades_and_marks(
        f(demolib.standardized_ratio(*paired(*d.departements())), "", breaks=[1, 2], reference=1)
    ),
    "plot_mosaic": lambda f, d: bars(f(d.table())),
    "compare_areas": lambda f, d: (
        f(
            d.by_area(2, 30).rename("Décès").rename_axis("Lieu").reset_index(),
            population_file=d.by_area(200, 400)
            .rename("Population")
            .rename_axis("Lieu")
            .reset_index(),
        )
        .to_frame()
        .select_dtypes("number")
    ),
}
# Their counts are single numbers, or the values of an axis; chow_test takes fitted models.
UNLABELLED = (
    "unconditional_test unconditional_profile plot_limits plot_tails plot_laws chow_test "
    "sample_size"
)
LABELLED_ARGUMENT = re.compile(
    r"tables?|events\d?|deaths|births|ages|counts|observed|populations?(_\w+|\d)?|person_years"
    r"|before|ratios|census|data|first|outcome|strata|values"
)
FUNCTIONS = {
    name: function
    for module in (demolib, figures, symbolic)
    for name in module.__all__
    if inspect.isfunction(function := getattr(module, name))
}


def paired(*columns):
    """Row by row, a total is one more row, which every argument must then have."""
    shared = set.intersection(*({*column.index} for column in columns))
    return [column[column.index.isin(shared)] for column in columns]


def numbers_of(result):
    result = result.to_frame() if isinstance(result, demolib.methods._results.Result) else result
    if hasattr(result, "axes"):
        result = result.drop(list(TOTALS), errors="ignore").sort_index()
    return np.asarray(result, dtype=float)


def test_no_function_opts_out():
    concerned = {
        name
        for name, function in FUNCTIONS.items()
        if any(map(LABELLED_ARGUMENT.fullmatch, inspect.signature(function).parameters))
    }
    assert concerned - set(UNLABELLED.split()) <= set(CALLS)


# The warnings of functions that return bare numbers are checked in test_prove_or_ask.py.
@pytest.mark.filterwarnings("ignore:.*est prise? pour")
@pytest.mark.parametrize("name", CALLS)
def test_order_spelling_and_totals_change_nothing(name):
    for seed in range(3 if name.startswith(("plot", "derive")) else 12):
        clean, disturbed = (CALLS[name](FUNCTIONS[name], Data(seed, how)) for how in (False, True))
        assert np.isfinite(numbers_of(clean)).any()
        np.testing.assert_allclose(
            numbers_of(disturbed), numbers_of(clean), 1e-9, 1e-12, err_msg=seed
        )

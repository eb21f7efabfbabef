"""Seeded calls on what pandas hands over, each with the value that its bare numbers give.

scripts/record_releases.py runs them on each release, so they use released arguments only.
"""

import itertools
import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd

SEEDS = range(2)
# The exposed, then the others; the event, then its absence.
GROUPS = [
    (1, 0),
    (True, False),
    ("Oui", "Non"),
    ("yes", "no"),
    ("Fumeur", "Non-fumeur"),
    ("Smoker", "Never"),
    ("Tous les jours", "Jamais"),
    ("Arrêt total", "Poursuite"),
    ("Ensemble Nord", "Centre"),
    ("All day", "Night"),
    ("Total", "Partiel"),
]
OUTCOMES = [
    (1, 0),
    (True, False),
    ("Dead", "Alive"),
    ("Cas", "Témoins"),
    ("P", "N"),
    ("Oui", "Non"),
]
STRATA = [
    ("Jamais", "Parfois", "Tous les jours"),
    ("Centre", "Ensemble Nord", "Ensemble Sud"),
    ("Aucun", "Arrêt partiel", "Arrêt total"),
    ("All Saints", "Bow", "Poplar"),
]
STARTS = [0, 1, *range(5, 90, 5)]
MOTHERS = list(range(15, 50, 5))
SPELLINGS = {
    "short": (lambda a, b: f"{a}-{b - 1}", "85+"),
    "insee": (lambda a, b: f"{a} à {b - 1} ans", "85 ans et au-delà"),
    "press": (lambda a, b: f"de {a} à {b - 1} ans", "+ de 85 ans"),
    "shared": (lambda a, b: f"{a}-{b}", "Plus de 85 ans"),
    "who": (lambda a, b: f"AGE{a}-{b - 1}" if a else "AGELT1", "AGE85PLUS"),
    "gho": (lambda a, b: f"YEARS{a}-{b - 1}" if a else "YEARS0-1", "YEARS85PLUS"),
    "eurostat": (lambda a, b: f"Y{a}-{b - 1}" if a else "Y_LT1", "Y_OPEN"),
    "unread": (lambda a, b: f"{a}-{b - 1}", "les aînés"),
}


class Case(NamedTuple):
    """`bare` comes from the numbers as they stand, and `right` from what the labels mean."""

    name: str
    call: Callable
    bare: float
    right: float


class Outcome(NamedTuple):
    value: float | None
    said: str


def outcome(case, library):
    """The value, or None for a refusal, and all that came with it."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = case.call(library)
        except (ValueError, TypeError, AttributeError) as error:
            return Outcome(None, str(error))
    said = [*getattr(result, "notes", ()), *(str(warning.message) for warning in caught)]
    return Outcome(float(getattr(result, "estimate", result)), " ".join(said))


def odds(cells):
    (a, b), (c, d) = cells
    return a * d / (b * c)


def risks(cells):
    (a, b), (c, d) = cells
    return a / (a + b) / (c / (c + d))


def yules(cells):
    return (odds(cells) - 1) / (odds(cells) + 1)


def pooled_odds(tables):
    tables = np.array(tables, float)
    sizes = tables.sum(axis=(1, 2))
    return np.sum(tables[:, 0, 0] * tables[:, 1, 1] / sizes) / np.sum(
        tables[:, 0, 1] * tables[:, 1, 0] / sizes
    )


def expectancy(deaths, people, starts=STARTS):
    alive, lived = 1, 0
    for start, end, rate in zip(starts, starts[1:], deaths / people, strict=False):
        width, share = end - start, 0.5 if start else 0.1
        dying = alive * min(width * rate / (1 + (1 - share) * width * rate), 1)
        lived += width * (alive - dying + share * dying)
        alive -= dying
    return lived + alive * people[-1] / deaths[-1]


def people_of(cells, groups, outcomes):
    pairs = itertools.product(groups, outcomes)
    rows = [pair for pair, count in zip(pairs, cells.ravel(), strict=True) for _ in range(count)]
    return pd.DataFrame(rows, columns=["group", "outcome"]).assign(one=1)


def tables(rng):
    formulas = {"odds_ratio": odds, "risk_ratio": risks, "yule_q": yules}
    for groups, outcomes in itertools.product(GROUPS, OUTCOMES):
        cells = rng.integers(6, 40, (2, 2))
        people = people_of(cells, groups, outcomes)
        crossed = pd.crosstab(people.group, people.outcome)
        typed = pd.DataFrame(cells, list(groups), list(outcomes))
        unstacked = people.value_counts(["group", "outcome"]).unstack()
        shapes = {
            "crosstab": (crossed, crossed),
            "margins": (pd.crosstab(people.group, people.outcome, margins=True), crossed),
            "pivot": (people.pivot_table(["one"], "group", "outcome", "sum"), crossed),
            "unstack": (unstacked, unstacked),
            "typed": (typed, typed),
        }
        for shape, (table, bare) in shapes.items():
            name = str(rng.choice(list(formulas)))
            yield Case(
                f"{name} {shape} {groups[0]}/{outcomes[0]}",
                lambda library, name=name, table=table: getattr(library, name)(table),
                formulas[name](bare.to_numpy()),
                formulas[name](cells),
            )
        summed = (people.outcome == outcomes[0]).groupby(people.group).agg(["sum", "count"])
        yield Case(
            f"risk_ratio agg {groups[0]}/{outcomes[0]}",
            lambda library, table=summed: library.risk_ratio(table),
            # Read as four cells, these numbers mean nothing: only a warning will do.
            np.nan,
            risks(cells),
        )


def strata(rng):
    for names, groups, outcomes in itertools.product(STRATA, GROUPS[:5], OUTCOMES[:3]):
        cells = rng.integers(6, 20, (3, 2, 2)) * rng.permutation([1, 1, 3])[:, None, None]
        parts = [people_of(own, groups, outcomes) for own in cells]
        people = pd.concat(dict(zip(names, parts, strict=True)), names=["stratum", None])
        people = people.reset_index("stratum").reset_index(drop=True)
        crossed = pd.crosstab([people.stratum, people.group], people.outcome)
        split = dict(list(crossed.groupby(level=0)))
        yield Case(
            f"mantel_haenszel {names[-1]}/{groups[0]}/{outcomes[0]}",
            lambda library, split=split: library.mantel_haenszel(split),
            pooled_odds([table.to_numpy() for table in split.values()]),
            pooled_odds(cells),
        )
    for names in STRATA:
        rows = pd.DataFrame({"x": rng.integers(10, 90, 3), "p": rng.integers(3e3, 9e3, 3)}, names)
        weights = pd.Series([2, 3, 5], names)
        rate = np.average(rows.x / rows.p, weights=weights)
        yield Case(
            f"direct_standardization {names[-1]}",
            lambda lib, r=rows, w=weights: lib.direct_standardization(r.x, r.p, w),
            rate,
            rate,
        )


def by_age(rng, starts, spelling):
    closed, last = SPELLINGS[spelling]
    people = rng.integers(8000, 12_000, len(starts)) * np.diff([*starts, starts[-1] + 5])
    ends = [*starts[1:], None if starts is STARTS else 50]
    labels = [closed(a, b) if b else last for a, b in zip(starts, ends, strict=True)]
    events = rng.poisson(people * np.geomspace(0.0005, 0.15, len(starts)))
    return pd.DataFrame({"start": starts, "age": labels, "x": events, "p": people})


def filtered(rows, others, offset=0):
    """The rows as a filter leaves them, out of a table that had `others` more for each age."""
    whole = rows.loc[rows.index.repeat(others + 1)].reset_index(drop=True)
    whole.index += offset
    return whole[whole.index % (others + 1) == offset % (others + 1)]


def arrangements(rng, rows):
    yield "indexed", rows.set_index("age")
    yield "grouped", rows.groupby("age").sum()
    yield "descending", rows.set_index("age")[::-1]
    yield "by start", rows.groupby("start").sum(numeric_only=True).assign(start=list(rows.start))
    yield "typed", rows.set_axis(list(rows.start))
    yield (
        "sorted",
        rows.sample(frac=1, random_state=rng).reset_index(drop=True).sort_values("start"),
    )
    for others, offset in ((0, 0), (0, 19), (1, 20), (2, 10), (3, 16), (4, 0), (5, 15)):
        yield f"filtered {others} {offset}", filtered(rows, others, offset)


def schedules(rng):
    for spelling in SPELLINGS:
        rows, weights = by_age(rng, STARTS, spelling), rng.integers(1, 9, len(STARTS)).tolist()
        x, p = rows.x.to_numpy(), rows.p.to_numpy()
        for shape, own in arrangements(rng, rows):
            name, right = f"{spelling} {shape}", expectancy(x, p)
            yield Case(
                f"direct_standardization {name}",
                lambda lib, r=own, w=weights: lib.direct_standardization(r.x, r.p, w),
                # Sorted as text, the rows must not be paired in silence with the weights.
                np.average(own.x / own.p, weights=weights) if shape != "grouped" else np.nan,
                np.average(x / p, weights=weights),
            )
            yield Case(
                f"life_expectancy {name}",
                lambda lib, r=own: lib.life_expectancy(r.x, r.p),
                right,
                right,
            )
            yield Case(
                f"life_expectancy ages {name}",
                lambda lib, r=own: lib.life_expectancy(r.x, r.p, r.start),
                right,
                right,
            )
        rows = by_age(rng, MOTHERS, spelling)
        for (shape, own), width in itertools.product(arrangements(rng, rows), ({}, {"width": 5})):
            yield Case(
                f"total_fertility_rate {spelling} {shape} {width}",
                lambda lib, r=own, w=width: lib.total_fertility_rate(r.x, r.p, **w),
                5 * sum(rows.x / rows.p),
                5 * sum(rows.x / rows.p),
            )


def areas(rng):
    places = [
        ("Aube", "Brie", "Caux", "Dive"),
        ("Aube", "Tous-Vents", "All Saints", "Ensemble Nord"),
    ]
    groups = [("Urbain", "Rural"), ("Tous les jours", "Jamais", "Parfois"), ("Q1", "Q2", "Q3")]
    for names, categories in itertools.product(places, groups):
        keys = itertools.product(names, (2018, 2019), ("H", "F"), categories)
        rows = pd.DataFrame(keys, columns=["Commune", "Année", "Sexe", "Groupe"])
        rows["Population"] = rng.integers(1000, 9000, len(rows))
        rows["Décès"] = rng.poisson(rows.Population / 100)
        recent = rows[rows["Année"] == 2019]
        both = ["Décès", "Population"]
        every = {"sum_over": ["Année", "Sexe", "Groupe"]}
        wide = [rows.pivot_table(name, "Commune", "Année", "sum") for name in both]
        margins = rows.pivot_table(both, "Commune", aggfunc="sum", margins=True)
        shapes = {
            "long": (rows, rows, every),
            "shuffled": (rows, rows.sample(frac=1, random_state=rng), every),
            "filtered": (recent, recent.sort_values("Décès"), {"sum_over": ["Sexe", "Groupe"]}),
            "chosen": (recent, rows, every | {"where": {"Année": 2019}}),
            "grouped": (rows, rows.groupby("Commune")[both].sum(), {}),
            "by sex": (rows, rows.groupby(["Commune", "Sexe"])[both].sum(), {}),
            "margins": (rows, margins, {}),
            "pivots": (
                recent,
                wide[0],
                {"population_file": wide[1], "period": 2019, "population_date": "mean"},
            ),
        }
        for shape, (counted, table, options) in shapes.items():
            sums = counted.groupby("Commune")[both].sum()
            expected = sums.Population["Aube"] * sums["Décès"].sum() / sums.Population.sum()
            yield Case(
                f"compare_areas {shape} {names[-1]}/{categories[0]}",
                lambda lib, t=table, o=options: (
                    lib.compare_areas(t, **o).to_frame().expected["Aube"]
                ),
                expected,
                expected,
            )


def cases():
    for seed, family in itertools.product(SEEDS, (tables, strata, schedules, areas)):
        for case in family(np.random.default_rng(seed)):
            yield case._replace(name=f"{seed} {case.name}")

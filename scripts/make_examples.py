"""Write the two untidy files of lesson 6.1 into demolib/data/examples."""

from pathlib import Path

import numpy as np
import pandas as pd

from demolib import regroup_ages
from demolib.data import load

FOLDER = Path(__file__).resolve().parent.parent / "demolib" / "data" / "examples"
AGES = {0: "Moins de 45 ans", 45: "45 à 64 ans", 65: "65 à 79 ans", 80: "80 ans ou plus"}
NAMES = [
    f"{first}{last}"
    for first in ("Aubé", "Belle", "Clair", "Fonté", "Haute", "Long", "Mont", "Roche")
    for last in ("combe", "lande", "pré", "rive", "val")
]
YEARS, SECRET_BELOW = 5, 200
# What the lesson reveals at its end: the true relative risks, and the retirement town.
RISKS = {"Clairval": 1.3, "Montrive": 0.8, "Longpré": 1.3}
SIZES = {"Clairval": 9200, "Montrive": 14_500, "Longpré": 420, "Bellerive": 6800}
RETIRED = "Bellerive"


def spaced(count: int) -> str:
    """Write thousands as a French spreadsheet does."""
    return f"{count:,}".replace(",", "\u00a0")


def communes() -> bytes:
    """Forty simulated communes with the French death rates of 2010."""
    rng = np.random.default_rng(61)
    counts = load("france-brazil").loc["France"].set_index(["year", "age"]).loc[2010]
    france = pd.DataFrame(regroup_ages(counts, list(AGES)))
    lines = [
        "Décès de 2018 à 2022 et population moyenne, par commune et par âge;;;;",
        "Communes fictives, données simulées;;;;",
        ";;;;",
        "Code;Commune;Âge;Population;Décès",
    ]
    for rank, name in enumerate(NAMES):
        size = SIZES.get(name, int(rng.lognormal(7.4, 1.1)))
        ageing = 0.55 if name == RETIRED else rng.normal(0, 0.15)
        shares = france.population.to_numpy() * np.exp(ageing * np.arange(len(AGES)))
        people = rng.multinomial(size, shares / shares.sum())
        risks = RISKS.get(name, 1) * (france.deaths / france.population).to_numpy()
        deaths = rng.poisson(YEARS * people * risks)
        rows = zip([*AGES.values(), "Total"], [*people, size], [*deaths, deaths.sum()], strict=True)
        for age, living, dead in rows:
            published = "s" if size < SECRET_BELOW else spaced(dead)
            lines.append(f"{101 + rank:05};{name};{age};{spaced(living)};{published}")
    lines += [";;;;", f"s : secret statistique (moins de {SECRET_BELOW} habitants);;;;"]
    return "\r\n".join([*lines, ""]).encode("cp1252")


def florida() -> bytes:
    """Real counts, laid out as Excel's « Texte Unicode » would."""
    counties = load("us-counties").query("state == 'Florida'")
    columns = [f"{kind}_{year}" for kind in ("population", "deaths") for year in (2017, 2018)]
    rows = [("12000", "Floride", *counties[columns].sum())]
    rows += counties.assign(county=counties.county.str.removesuffix(" County"))[
        ["county", *columns]
    ].itertuples()
    lines = [
        "Population et décès dans les comtés de Floride",
        "",
        "\t\tPopulation\t\tDécès\t",
        "Code\tComté\t2017\t2018\t2017\t2018",
        *("\t".join([code, name, *map(spaced, counts)]) for code, name, *counts in rows),
        "",
        "Source : US Census Bureau, estimations de 2019.",
    ]
    return "\r\n".join([*lines, ""]).encode("utf-16")


if __name__ == "__main__":
    (FOLDER / "communes.csv").write_bytes(communes())
    (FOLDER / "floride.txt").write_bytes(florida())

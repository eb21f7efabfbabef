"""L'unité des nombres : une colonne la prouve, un titre ne fait que la suggérer."""

import re

import numpy as np

from demolib.data.reader import loose, written
from demolib.methods.inputs import Floats
from demolib.reports._ledger import POPULATION, Ledger, option
from demolib.reports._reading._long import Long

_UNIT_HEADING = re.compile(r"unit( measure| of measure)?|unites?|scalar factor|facteur scalaire")
_MULTIPLES = {
    1000: re.compile(r"\b(ths|milliers?|thousands?|x ?1 ?000|en 1 ?000)\b"),
    1_000_000: re.compile(r"\b(mio|millions?)\b"),
}
_NOT_A_COUNT = re.compile(r"\b(rt|pc|pt|rates?|taux|percent\w*|pourcent\w*|p hthab|yr)\b")


def multiple_in(text: str) -> int:
    """Rend 1000 si un texte parle de milliers, un million de même, et sinon 1."""
    return next((size for size, words in _MULTIPLES.items() if words.search(loose(text))), 1)


def in_units(long: Long, stated: float | None, ledger: Ledger) -> Long:
    """Ramène les nombres à des personnes ; ``stated`` est l'option ``population_unit``."""
    measure = list(long.values)[-1]
    if measure == POPULATION and stated is not None:
        return long.with_values(
            measure, stated * long.values[measure], "Passage aux unités", ledger
        )
    factors = _stated_factors(long, ledger)
    if np.any(factors != 1):
        ledger.note(
            "Une colonne donne les nombres en milliers ou en millions : ils sont convertis."
        )
        return long.with_values(
            measure, factors * long.values[measure], "Passage aux unités", ledger
        )
    if measure == POPULATION:
        source = long.layout.source
        for text in (str(long.layout.blocks[0].headings[measure]), *source.context):
            if (size := multiple_in(text)) > 1:
                ledger.warn(
                    f"la population est lue en personnes, alors que le fichier dit « {text} ». Si "
                    f"elle seule compte des {'milliers' if size == 1000 else 'millions'}, les taux "
                    "sont "
                    f"faux d'autant : précisez {option('population_unit', size)}."
                )
                break
    return long


def _stated_factors(long: Long, ledger: Ledger) -> Floats:
    factors = np.ones(len(long.rows))
    for name in long.layout.categories:
        if name == "UNIT_MULT":
            return long.column(name).each(_power_of_ten, float)
    for name in (name for name in long.layout.categories if _UNIT_HEADING.fullmatch(loose(name))):
        column = long.column(name)
        factors = np.maximum(factors, column.each(lambda cell: multiple_in(written(cell)), float))
        if odd := [cell for cell in column.values if _NOT_A_COUNT.search(loose(cell))]:
            ledger.warn(
                f"l'unité « {odd[0]} » semble être celle d'un taux, et il faut des effectifs : "
                f"choisissez une autre valeur de « {name} » par l'option {ledger.prefix}where."
            )
    return factors


def _power_of_ten(cell: str | float) -> float:
    text = written(cell)
    return 10.0 ** int(text) if text.isdecimal() and len(text) == 1 else 1

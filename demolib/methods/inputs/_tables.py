"""Lecture d'un tableau 2 × 2, ou d'une pile de tableaux, sous toutes les formes admises."""

from collections.abc import Iterable, Iterator, Mapping, ValuesView
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from demolib.french import number
from demolib.methods.inputs._checks import (
    Flags,
    Floats,
    as_floats,
    check_counts,
    divide,
    note_if,
    refuse,
    warn,
)
from demolib.methods.inputs._contrast import as_asked, order_remarks, with_yes_first
from demolib.methods.inputs._margins import without_margin
from demolib.methods.inputs._table_labels import (
    COLUMNS,
    ROWS,
    Labelled,
    Labels,
    arranged_alike,
    has_labels,
    is_arranged,
    labelled,
    rank_of,
)
from demolib.methods.inputs._totals import total_rows

# One table, an array of tables, or tables by name.
Tables = ArrayLike | Mapping[Any, ArrayLike]

_FORM = "écrivez [[a, b], [c, d]], avec les groupes en lignes et sans les totaux (voir totals)"
UNNAMED = ("Groupe 1", "Groupe 2"), ("Événement", "Pas d’événement")


class Contrast(NamedTuple):
    """Ce que l'appelant dit de son tableau, par ses étiquettes : voir ``odds_ratio``."""

    event: Any = None
    exposed: Any = None
    totals: Any = None

    @property
    def named_totals(self) -> list[Any] | None:
        """Les étiquettes des totaux, ou None s'il faut les chercher."""
        if self.totals is None:
            return None
        is_several = isinstance(self.totals, Iterable) and not isinstance(self.totals, str)
        return list(self.totals) if is_several else [self.totals]


UNSAID = Contrast()


@dataclass(frozen=True)
class Cells:
    """Les quatre cases, de même forme ; toutes valent NaN dans un tableau incomplet.

    ``guesses`` est la part de ``remarks`` qui dit ce que la lecture a supposé.
    """

    a: Floats
    b: Floats
    c: Floats
    d: Floats
    _: KW_ONLY
    index: Any = None
    labels: Labels = ()
    remarks: tuple[str, ...] = ()
    guesses: tuple[str, ...] = ()

    @property
    def each(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Les cases, ligne par ligne."""
        return self.a, self.b, self.c, self.d

    @property
    def total(self) -> Floats:
        """L'effectif N."""
        return self.a + self.b + self.c + self.d

    @property
    def margin_product(self) -> Floats:
        """Le produit des quatre marges."""
        return (self.a + self.b) * (self.c + self.d) * (self.a + self.c) * (self.b + self.d)

    @property
    def determinant(self) -> Floats:
        """ad − bc."""
        return self.a * self.d - self.b * self.c

    @property
    def has_empty_cell(self) -> Flags:
        """Vrai si une case au moins est nulle."""
        return np.asarray(np.min(self.each, axis=0) == 0)

    @property
    def has_empty_margin(self) -> Flags:
        """Vrai si toute une ligne ou toute une colonne est nulle."""
        return np.asarray(self.margin_product == 0)

    @property
    def notes(self) -> tuple[str, ...]:
        """Signale les tableaux incomplets, et ce que leurs étiquettes ont fait changer."""
        return note_if(np.isnan(self.a), "Valeur manquante : pas de résultat (NaN)") + self.remarks

    @property
    def comparison(self) -> str:
        """Dit ce qui est comparé, si le tableau a des étiquettes."""
        if not self.labels or self.labels == UNNAMED:
            return ""
        (first, second), (event, _) = self.labels
        return f" (« {event} », {first} contre {second})"

    def warned(self) -> "Cells":
        """Dit par un avertissement ce qu'un simple nombre ne peut pas porter en note."""
        warn(self.guesses)
        return self

    def kept(self, tables: Flags, notes: tuple[str, ...]) -> "Cells":
        """Ne garde que ces tableaux d'une pile, avec des notes de plus."""
        a, b, c, d = (cell[tables] for cell in self.each)
        return replace(self, a=a, b=b, c=c, d=d, index=None, remarks=self.remarks + notes)


def _read_labels(
    name: str, given: list[Any], contrast: Contrast, *, turn: bool
) -> tuple[list[Labelled], tuple[str, ...]]:
    """Rend les tableaux sans leurs totaux, tous dans le même sens, et des remarques sur ce sens."""
    tables, sides = [], (contrast.exposed, contrast.event)
    for one in given:
        table = labelled(name, one, numbered=[side is not None for side in sides])
        if not is_arranged(one) or contrast.totals is not None:
            for side in (ROWS, COLUMNS):
                table = without_margin(name, table, side, contrast.named_totals)
        tables.append(table)
    tables = [as_asked(table, *sides) for table in arranged_alike(tables)]
    if is_arranged(next(filter(has_labels, given), None)):
        return tables, order_remarks(tables[0], *sides)
    if turn:
        tables = [with_yes_first(table, *sides) for table in tables]
    return tables, ()


def _shared_labels(tables: list[Labelled]) -> Labels:
    """Les étiquettes de chaque côté, si tous les tableaux ont les mêmes."""
    sides = [{table.labels[side] for table in tables} for side in (ROWS, COLUMNS)]
    shared = [own.pop() if len(own) == 1 else () for own in sides]
    if not any(shared):
        return ()
    return shared[ROWS] or UNNAMED[ROWS], shared[COLUMNS] or UNNAMED[COLUMNS]


def _check_totals_exist(name: str, given: list[Any], strata: Any, contrast: Contrast) -> None:
    if not contrast.named_totals:
        return
    sides = [side for one in given for side in labelled(name, one).labels]
    sides.append(tuple(map(str, strata or ())))
    for label in contrast.named_totals:
        if all(rank_of(label, side) is None for side in sides):
            raise ValueError(f"totals cite « {label} », qui n'est pas une étiquette de {name}.")


def read_tables(
    table: Tables,
    contrast: Contrast = UNSAID,
    *,
    whole: bool = True,
    name: str = "table",
    turn: bool = True,
) -> Cells:
    """Lit un tableau ou plusieurs ; ``whole`` exige des effectifs entiers.

    Un DataFrame perd ses totaux et, avec ``turn``, ses « oui » passent devant ses « non ».
    """
    index = list(table) if isinstance(table, Mapping) else None
    given: Any = list(table.values()) if isinstance(table, Mapping) else table
    given = list(given) if isinstance(given, Iterator | ValuesView) else given
    is_pile = isinstance(given, list | tuple) and any(map(has_labels, given))
    each = list(given) if is_pile else [given]
    _check_totals_exist(name, each, index, contrast)
    tables, remarks = _read_labels(name, each, contrast, turn=turn)
    values = as_floats(name, [one.values for one in tables]) if is_pile else tables[0].values
    guesses = tuple(dict.fromkeys(note for one in tables for note in one.notes))
    facts = tuple(dict.fromkeys(fact for one in tables for fact in one.facts))
    return Cells(
        *_checked_cells(name, values, index, whole=whole),
        index=index,
        labels=_shared_labels(tables),
        remarks=facts + guesses + remarks,
        guesses=guesses,
    )


def _checked_cells(
    name: str, values: Floats, index: Any, *, whole: bool
) -> tuple[Floats, Floats, Floats, Floats]:
    if values.shape[-2:] != (2, 2) or (index is not None and values.ndim != 3):
        shape = " × ".join(map(str, values.shape)) or "d'un seul nombre"
        many = " ; et mettez les tableaux dans une liste" * (name == "tables" or values.ndim > 2)
        raise ValueError(f"{name} a la forme {shape} : {_FORM}{many}.")
    columns = dict(
        zip("abcd", np.moveaxis(values.reshape(*values.shape[:-2], 4), -1, 0), strict=True)
    )
    for letter, cell in columns.items():
        label, cell = f"Dans {name}, l'effectif {letter}", np.asarray(cell)
        if values.ndim == 2 and np.isnan(cell):
            raise ValueError(f"{label} est une valeur manquante (NaN ou None) : donnez un nombre.")
        if whole:
            remedy = "un intervalle ou un test demande les effectifs observés"
            refuse(
                label, cell, np.isinf(cell), "n'est pas fini : donnez un nombre de personnes", index
            )
            check_counts(label, cell, remedy, index)
        else:
            impossible = (cell < 0) | (cell > 1e50)
            refuse(
                label, cell, impossible, "est impossible : il faut un nombre positif et fini", index
            )
    missing = np.isnan(values).any(axis=(-2, -1))
    a, b, c, d = (np.where(missing, np.nan, x.round() if whole else x) for x in columns.values())
    return a, b, c, d


def read_strata(tables: Tables, contrast: Contrast) -> Cells:
    """Lit des tableaux qui comptent ensemble : celui qui les réunit est écarté."""
    cells = read_tables(tables, contrast, name="tables")
    if cells.a.ndim != 1:
        raise ValueError("tables doit être une liste de tableaux 2 × 2 : un par strate.")
    if contrast.named_totals is None:
        totals, notes = total_rows(cells.index, np.column_stack(cells.each), of_places=False)
        if notes:
            notes += ("Pour en décider autrement, citez les totaux dans totals, ou donnez [].",)
        return cells.kept(~totals, notes)
    strata = tuple(map(str, cells.index or ()))
    named = [rank_of(label, strata) for label in contrast.named_totals]
    return cells.kept(np.array([rank not in named for rank in range(cells.a.size)]), ())


def read_one_table(
    table: ArrayLike,
    contrast: Contrast = UNSAID,
    *,
    whole: bool = True,
    name: str = "table",
    turn: bool = True,
) -> Cells:
    """Lit un seul tableau."""
    cells = read_tables(table, contrast, whole=whole, name=name, turn=turn)
    if cells.a.ndim:
        raise ValueError(
            f"{name} est une pile de {number(cells.a.size)} tableaux : donnez-les un par un."
        )
    return cells


def fitted_cells(margins: Cells, ad: float, bc: float) -> Cells:
    """Rend le tableau qui a ces marges, et des produits en croix dans le rapport ad/bc."""
    a, b, c, d = margins.each
    u, v = ad / max(ad, bc), bc / max(ad, bc)
    # Each cell is solved for, since a subtraction from its margin would lose a small one.
    return Cells(
        _corner(a, b, c, d, u, v),
        _corner(b, a, d, c, v, u),
        _corner(c, d, a, b, v, u),
        _corner(d, c, b, a, u, v),
    )


def _corner(a: Floats, b: Floats, c: Floats, d: Floats, u: float, v: float) -> Floats:
    # The root of v·x(d − a + x) = u(a + b − x)(a + c − x), in whichever form does not cancel.
    linear = v * (d - a) + u * (2 * a + b + c)
    spread = (a + b) * (c + d) + (a + c) * (b + d)
    root = np.sqrt((v * (d - a)) ** 2 + 2 * u * v * spread + (u * (b - c)) ** 2)
    stable = divide(2 * u * (a + b) * (a + c), linear + root)
    return np.where(linear > 0, stable, divide(root - linear, np.asarray(2 * (v - u))))

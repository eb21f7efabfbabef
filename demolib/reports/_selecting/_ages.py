"""Ramener les colonnes d'âges à un seul découpage, contrôlé par le total de chaque lieu."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from demolib.data.reader import listed, written
from demolib.french import number
from demolib.methods.inputs import (
    AgeGroup,
    Flags,
    Floats,
    check_sequence,
    hints_at_a_total,
    is_unknown_age,
    parts_of,
    read_age,
    read_ages,
    rounding_slack,
)
from demolib.reports._counts import WITHOUT_RESULT, Counts
from demolib.reports._ledger import Ledger, option
from demolib.reports._reading import Long, Role
from demolib.reports._selecting._total_rows import TOTAL

ALL_AGES, UNKNOWN = "total", "unknown"


def age_columns(long: Long, ledger: Ledger) -> tuple[Any, list[Any]]:
    """Rend le rang de l'âge de chaque ligne, et ces âges : des groupes, le total, l'inconnu."""
    if not long.has(Role.AGE):
        return np.zeros(len(long.rows), np.intp), [ALL_AGES]
    column = long.column(Role.AGE)
    groups, notes = read_ages(column.values)
    kinds = [
        group or (ALL_AGES if hints_at_a_total(cell) else UNKNOWN if is_unknown_age(cell) else None)
        for cell, group in zip(column.values, groups, strict=True)
    ]
    long.refuse(
        Role.AGE,
        np.array([kind is None for kind in kinds])[column.codes],
        "n'est pas un âge : écrivez par exemple « 0-4 », « 5 à 9 ans » ou « 85 ans et plus » (un "
        "tableur change parfois ces libellés en dates)",
    )
    for note in notes:
        ledger.note(note)
    for cell, group in zip(column.values, groups, strict=True):
        if group and math.isinf(group.end) and isinstance(read_age(cell), float):
            ledger.note(f"Le dernier âge, {written(cell)}, est pris pour un groupe ouvert.")
    distinct = list(dict.fromkeys(kinds))
    return np.array([distinct.index(kind) for kind in kinds], np.intp)[column.codes], distinct


class AgeTable:
    """Des décomptes à une colonne par âge du fichier ; ``rows`` y compte les lignes."""

    def __init__(self, counts: Counts, kinds: Sequence[Any], rows: Floats, ledger: Ledger) -> None:
        self.counts, self.kinds, self.rows, self.ledger = counts, list(kinds), rows, ledger

    def _columns(self, kinds: Sequence[Any]) -> list[int]:
        return [self.kinds.index(kind) for kind in kinds if kind in self.kinds]

    def _drop(self, kinds: Sequence[Any], reason: str) -> None:
        kept = [rank for rank, kind in enumerate(self.kinds) if kind not in kinds]
        values = {measure: own[:, kept] for measure, own in self.counts.values.items()}
        self.counts = self.counts.with_values(values, reason, self.ledger)
        self.kinds, self.rows = [self.kinds[rank] for rank in kept], self.rows[:, kept]

    @property
    def groups(self) -> list[AgeGroup]:
        """Les groupes, du plus jeune au plus âgé."""
        return sorted(kind for kind in self.kinds if isinstance(kind, AgeGroup))

    def _sum(self, values: Floats, kinds: Sequence[Any]) -> Floats:
        return np.asarray(values[:, self._columns(kinds)].sum(axis=1))

    def _stated(self, values: Floats, kind: Any) -> Floats:
        """Le nombre que le fichier donne pour cet âge, et NaN s'il n'en donne pas."""
        if kind not in self.kinds:
            return np.full(len(values), np.nan)
        rank = self.kinds.index(kind)
        return np.where(self.rows[:, rank] > 0, values[:, rank], np.nan)

    def _detail(self, values: Floats) -> Floats:
        """La somme des groupes et des âges inconnus, souvent laissés vides s'il n'y en a pas."""
        return self._sum(values, self.groups) + np.nan_to_num(self._stated(values, UNKNOWN))

    def settled(self, heading: Any, *, crude: bool) -> Counts:
        """Rend les décomptes par groupe ; avec ``crude``, ou faute de groupes, tous âges réunis."""
        self._without_overlaps()
        groups = self.groups
        # Beside a few ages only, a total also counts the others.
        is_complete = bool(groups) and groups[0].start == 0 and math.isinf(groups[-1].end)
        wholes = {}
        for measure, values in self.counts.values.items():
            stated = self._stated(values, ALL_AGES)
            use_stated = ~np.isnan(stated) & is_complete if groups else True
            wholes[measure] = np.where(use_stated, stated, self._detail(values))
        self.counts = replace(self.counts, wholes=wholes)
        if crude or not groups:
            summed = {measure: own[:, None] for measure, own in wholes.items()}
            return self.counts.with_values(
                summed, "Détail par âge, déjà dans le total", self.ledger
            )
        check_sequence(f"la colonne « {heading} »", groups, groups)
        self._check_against_totals(is_complete=is_complete)
        self._set_extras_aside(heading)
        order = self._columns(groups)
        ordered = {measure: own[:, order] for measure, own in self.counts.values.items()}
        counts = replace(self.counts, ages=groups, values=ordered)
        reason = "Lieux sans détail par âge, écartés"
        advice = f"Pour les garder, précisez {option('crude', True)}."
        return counts.without(~self.rows.any(axis=1), reason, self.ledger, advice)

    def _without_overlaps(self) -> None:
        """Entre un groupe et ceux qui le détaillent, garde ce que le plus de lieux renseignent."""
        for whole in sorted(self.groups, key=lambda own: (min(own.end, 999) - own.start, own)):
            if whole not in self.kinds or not (parts := parts_of(whole, self.groups)):
                continue
            values = next(iter(self.counts.values.values()))
            stated = self._stated(values, whole)
            detail = np.sum([self._stated(values, part) for part in parts], axis=0)
            is_hollow = (stated > 0) & (self._sum(values, parts) == 0)
            if np.sum(~np.isnan(stated)) > np.sum(~np.isnan(detail) & ~is_hollow):
                dropped, fate = parts, "mieux renseigné, il les remplace"
            else:
                dropped, fate = [whole], "il est écarté"
                self._blank(is_hollow, parts)
            self.ledger.note(f"L'âge « {whole} » recouvre {listed(parts, 4)} : {fate}.")
            self._drop(dropped, "Groupes d'âges qui en recouvrent d'autres")

    def _blank(self, areas: Flags, kinds: Sequence[Any]) -> None:
        if areas.any():
            cells = areas[:, None] & np.isin(np.arange(len(self.kinds)), self._columns(kinds))
            values = {m: np.where(cells, np.nan, own) for m, own in self.counts.values.items()}
            self.counts = self.counts.with_values(values, WITHOUT_RESULT, self.ledger)

    def _check_against_totals(self, *, is_complete: bool) -> None:
        rows = self.rows[:, self._columns(self.groups)]
        has_gaps = (rows.min(axis=1) < self.rows.max(axis=1)) & rows.any(axis=1)
        is_checked, is_short = np.zeros((2, len(rows)), bool)
        for measure, values in self.counts.values.items() if is_complete else ():
            stated, detail = self._stated(values, ALL_AGES), self._detail(values)
            step, parts = self.counts.steps[measure], len(self.groups)
            slack = np.maximum(rounding_slack(stated, parts, step), min(step, 1) * parts / 2)
            is_checked |= ~np.isnan(stated)
            is_short |= has_gaps & (detail < stated - slack)
            differs = (np.abs(detail - stated) > slack) & ~is_short & rows.any(axis=1)
            if differs.any():
                first = int(np.argmax(differs))
                self.ledger.warn(
                    f"les âges ne redonnent pas le total de {self.counts.cited(differs)} : "
                    f"{number(round(detail[first]))} pour {number(round(stated[first]))} dans le "
                    "premier cas. Pour comparer les totaux, sans les âges, précisez "
                    f"{option('crude', True)}."
                )
        if is_short.any():
            self.ledger.note(
                "Des groupes d'âges manquent, et le total du lieu montre qu'ils ne sont pas "
                "vides : "
                f"pas de résultat pour {self.counts.cited(is_short)}."
            )
            self._blank(is_short, self.groups)
        if (unproved := ~rows.all(axis=1) & rows.any(axis=1) & ~is_checked).any():
            self.ledger.note(
                "Des groupes d'âges manquent, et sont tenus pour vides : "
                f"{self.counts.cited(unproved)}."
            )

    def _set_extras_aside(self, heading: Any) -> None:
        if ALL_AGES in self.kinds:
            self.ledger.note(f"{TOTAL} : celui de la colonne « {heading} ».")
            self._drop([ALL_AGES], f"Totaux de la colonne « {heading} »")
        if UNKNOWN in self.kinds:
            if np.nansum(self._stated(next(iter(self.counts.values.values())), UNKNOWN)):
                self.ledger.note("Les personnes d'âge inconnu sont écartées.")
            self._drop([UNKNOWN], "Âge inconnu")

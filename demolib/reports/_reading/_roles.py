"""Donner son rôle à chaque colonne : celui que dit l'appelant, sinon celui qu'elle montre."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from demolib.data.reader import Column, Kind, find_column, loose
from demolib.methods.inputs import names_a_total
from demolib.reports._ledger import POPULATION, Ledger
from demolib.reports._reading._dates import Season, read_date, season_of
from demolib.reports._reading._headings import holds, optional, required, usual
from demolib.reports._reading._long import FEMALE, MALE, Role, sex_of
from demolib.reports._reading._offices import LEVEL_HEADINGS
from demolib.reports._reading._source import Source
from demolib.reports._request import FileRequest, Request, as_list

_COHORT_HEADING = re.compile(r".*(nais|birth|cohort|generation).*")
# Enough rows to rule a column out before reading all of it.
_GLANCE = 20


class Roles:
    """La colonne de chaque rôle ; ``area`` peut en réunir plusieurs."""

    def __init__(
        self,
        source: Source,
        names: Sequence[Any],
        taken: Sequence[Role],
        file: FileRequest,
        request: Request,
        ledger: Ledger,
    ) -> None:
        """``names`` exclut les colonnes de nombres, dont les intitulés portent ``taken``."""
        self.source, self.names, self.file, self.ledger = source, names, file, ledger
        self.request = request
        self.free = [name for name in names if name not in source.ignored]
        self.found: dict[Role, Any] = {}
        code = optional("code", self.free)
        self.area = self._area(code)
        self.free = [name for name in self.free if name not in self.area]
        self._take(Role.CODE, code)
        self._take(Role.LEVEL, next((n for n in self.free if n in LEVEL_HEADINGS), None))
        asked = {role: self._asked(role) for role in (Role.AGE, Role.SEX, Role.DATE, Role.NAME)}
        self.free = [name for name in self.free if name not in asked.values()]
        guessers = self._age, self._sex, self._date, self._name
        for (role, name), guess in zip(asked.items(), guessers, strict=True):
            if role not in taken and name != "":
                self._take(role, guess() if name is None else name)

    def _take(self, role: Role, name: Any) -> None:
        if name is not None:
            self.found[role] = name
            self.free = [other for other in self.free if other != name]

    def _wanted(self, role: Role) -> list[Any]:
        borrowed = [n for n in as_list(self.file.borrowed.get(role.value)) if holds(self.names, n)]
        return list(as_list(self.file.roles.get(role.value))) or borrowed

    def _asked(self, role: Role) -> Any:
        """Rend la colonne demandée, un texte vide s'il n'en faut aucune, ou None."""
        wanted = next(iter(self._wanted(role)), None)
        if wanted is None or wanted == "":
            return wanted
        return find_column(self.names, wanted, self.ledger.prefix + role.value)

    def _area(self, code: Any) -> list[Any]:
        option = f"{self.ledger.prefix}area"
        if wanted := self._wanted(Role.AREA):
            return [find_column(self.names, name, option) for name in wanted]
        if self.request.two_files and self.free and not usual("area", self.free):
            area = self.free[0]
        else:
            area = required("area", None, self.free, option)
        if code in (None, area):
            return [area]
        # Namesakes need their code. One for the cause has each of its values under several names.
        pairs = self.source.frame[[area, code]].dropna().drop_duplicates()
        return [code, area] if pairs[code].is_unique and not pairs[area].is_unique else [area]

    def _age(self) -> Any:
        if not usual("age", self.free):
            return None
        return required("age", None, self.free, f"{self.ledger.prefix}age")

    def _sex(self) -> Any:
        def spells_both(name: Any) -> bool:
            cells = self.source.column(name).values
            words = {sex_of(cell) if isinstance(cell, str) else None for cell in cells[:_GLANCE]}
            return {FEMALE, MALE} <= words and None not in words

        cited = (name for name in self.free if self._is_cited(name))
        return optional("sex", self.free) or next(filter(spells_both, cited), None)

    def _is_cited(self, name: Any) -> bool:
        return holds([*self.request.sum_over, *self.request.where, *self.file.where], name)

    def _date(self) -> Any:
        dated = [name for name in self.free if self._holds_dates(name)]
        if found := usual("time", dated):
            return found[0]
        # Under another heading, years could also be codes, or the date of a boundary.
        dated = [name for name in dated if self._is_cited(name) or self._dates_the_rows(name)]
        if len(dated) > 1:
            dated = [name for name in dated if not _COHORT_HEADING.fullmatch(loose(name))] or dated
        if len(dated) > 1:
            raise ValueError(
                f"Les colonnes « {dated[0]} » et « {dated[1]} » contiennent des dates. Dites celle "
                f"des nombres, par exemple {self.ledger.option('time', dated[0])}."
            )
        if dated and _COHORT_HEADING.fullmatch(loose(dated[0])):
            self.ledger.warn(
                f"la colonne « {dated[0]} » est prise pour la date, et fixe donc la durée. Si ce "
                f"sont des générations, précisez {self.ledger.option('time', '')}."
            )
        elif dated:
            self.ledger.note(
                f"La colonne « {dated[0]} » donne les dates. Si ce sont des codes, précisez "
                f"{self.ledger.option('time', '')}."
            )
        return dated[0] if dated else None

    def _holds_dates(self, name: Any) -> bool:
        def mostly_dates(column: Column) -> bool:
            cells = [cell for cell in column.values if cell != "" and not names_a_total(cell)]
            return 2 * sum(read_date(cell) is not None for cell in cells) > len(cells)

        glimpse = Column.of(self.source.frame[name].iloc[:_GLANCE])
        is_possible = mostly_dates(glimpse) or bool(usual("time", [name])) or self._is_cited(name)
        return is_possible and mostly_dates(self.source.column(name))

    def _dates_the_rows(self, name: Any) -> bool:
        """Une date revient d'un lieu à l'autre, et un lieu en a plusieurs, ou celle de period."""
        dates, areas = self.source.column(name), self.source.column(self.area[0])
        if len(dates.values) == 1:
            date = read_date(dates.values[0])
            return date is not None and date.year in self.request.period
        pairs = np.unique(areas.codes.astype(np.int64) * len(dates.values) + dates.codes).size
        return pairs > len(areas.values) and pairs >= 2 * len(dates.values)

    def _name(self) -> Any:
        """Le nom d'un code est un texte qui lui est propre : intitulé comme tel, ou son voisin."""
        areas = self.source.column(self.area[0])
        are_codes = all(re.search(r"\d|^[A-Z_]*$", str(cell)) for cell in areas.values[:3])
        if len(self.area) > 1 or not are_codes:
            return None
        headings = list(self.source.frame.columns)
        beside = headings[headings.index(self.area[0]) + 1 :][:1]
        named = [name for name in self.free if usual("area_name", [name]) or usual("area", [name])]
        for name in (name for name in (*named, *beside) if name in self.free):
            column = self.source.column(name)
            is_text = all(r.kind != Kind.NUMBER for r in column.readings[:_GLANCE])
            own = np.zeros(len(areas.values), np.intp)
            own[areas.codes] = column.codes
            # Namesakes aside, each area has a name to itself, unlike its region.
            is_own = np.mean(own[areas.codes] == column.codes) > 0.9
            if is_text and is_own and len(column.values) > 0.8 * len(areas.values):
                return name
        return None

    def undated_time(self) -> tuple[dict[Any, Season], list[Any]]:
        """Rend, parmi les colonnes citées, les saisons et les périodes sans date."""
        seasons, periods = {}, []
        named = self.found.get(Role.DATE)
        if named is not None and not self._holds_dates(named):
            self.free.append(self.found.pop(Role.DATE))
        if self._asked(Role.DATE) == "":
            return {}, []
        for name in self.free:
            if name != named and not self._is_cited(name):
                continue
            cells = [cell for cell in self.source.column(name).values if not names_a_total(cell)]
            if season := season_of(name, cells):
                seasons[name] = season
            elif name == named or (usual("time", [name]) and holds(self.request.sum_over, name)):
                periods.append(name)
        return seasons, periods

    def record(self, headings: dict[str, Any]) -> None:
        """Inscrit les colonnes employées, et les options qui les diraient."""
        words = {
            Role.NAME: "noms",
            Role.DATE: "dates",
            Role.SEX: "sexes",
            Role.AGE: "âges",
        }
        used = {"lieux": self.area}
        self.ledger.settle("area", self.area if len(self.area) > 1 else self.area[0])
        for measure, name in headings.items():
            used["population" if measure == POPULATION else "événements"] = [name]
            self.ledger.settled[measure] = name
        for role, name in self.found.items():
            if role in words:
                used[words[role]] = [name]
                self.ledger.settle(role.value, name)
        listing = (f"{k}, " + ", ".join(f"« {n} »" for n in own) for k, own in used.items())
        self.ledger.note(f"Colonnes employées : {' ; '.join(listing)}.")

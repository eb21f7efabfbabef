"""Lire une date ou une période dans une case : son intitulé n'y compte pour rien."""

import calendar
import datetime
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from demolib.data.reader import Cell, loose, written
from demolib.reports._request import YEARS

DAY = 1 / 365
_MONTHS = (
    *("janv?(ier|uary)?", "fe[vb]r?(ier|uary)?", "mar(s|ch)?", "avr(il)?|apr(il)?", "ma[iy]"),
    *("juin|june?", "juil(let)?|july?", "aout|aug(ust)?", "sept?(embre|ember)?"),
    *("oct(obre|ober)?", "nov(embre|ember)?", "dec(embre|ember)?"),
)
_PARTS_OF_A_YEAR = {"s": 2, "q": 4, "t": 4, "m": 12, "w": 52}
_Y, _M, _D = r"(?P<year>\d{4})", r"(?P<month>\d\d?|[a-z]{3,9})\.?", r"(?P<day>\d\d?)(?:er|st)?"
_PART = r"(?P<kind>[sqtmw])(?P<rank>\d\d?)"
_FORMS = (
    _Y,
    rf"{_Y} ?(?:[-–/]|a|to) ?(?P<last>\d{{4}})",
    rf"{_Y}[-/ ]{_M}(?:[-/]{_D})?",
    rf"{_Y}(?P<month>\d\d)",
    rf"(?:{_D}[-/. ])?{_M}[-/. ]{_Y}",
    rf"{_Y}[- ]?{_PART}",
    rf"{_PART}[- ]{_Y}",
)
# A time of day, or the mark of a provisional figure.
_TRAILING = re.compile(r"[ t]\d\d:\d\d.*| ?(\((p|r|e|\d)\)|\*+| [pr])$")
# "T1" or "Q1" alone could be a flat or a quintile, and so needs its heading.
_SEASONS = {
    1 / 12: re.compile(rf"({'|'.join(_MONTHS)})\.?|(mois|month) \d\d?"),
    1 / 4: re.compile(r"(trimestre|quarter) \d|\d(er|e|eme) trimestre|printemps|ete|automne|hiver"),
    1 / 2: re.compile(r"semestre \d|\d(er|e|eme) semestre"),
    1 / 52: re.compile(r"(semaine|week) \d\d?"),
}
_SEASON_HEADINGS = {
    1 / 12: re.compile(r"(.* )?(mois|months?)"),
    1 / 4: re.compile(r"(.* )?(trimestres?|saisons?|quarters?)"),
    1 / 2: re.compile(r"(.* )?semestres?"),
    1 / 52: re.compile(r"(.* )?(semaines?|weeks?)"),
}


class Date(NamedTuple):
    """``start`` et ``length`` sont en années : le deuxième trimestre commence à 0,25."""

    year: int
    start: float
    length: float

    @property
    def years(self) -> range:
        """Les années touchées."""
        return range(self.year, self.year + max(round(self.length), 1))

    @property
    def moment(self) -> float:
        """Le début, en années."""
        return self.year + self.start


@lru_cache(maxsize=4096)
def read_date(cell: Cell) -> Date | None:
    """Lit « 2019 », « 2015-2019 », « 2019-04 », « 2019-Q2 », « avril 2019 » ou un jour."""
    text = _TRAILING.sub("", loose(written(cell)))
    # As a spreadsheet shows a month: "janv.-22".
    text = re.sub(r"^([a-z]{3,9}\.?)-([0-4]\d)$", r"\1 20\2", text)
    if (winter := re.fullmatch(r"(\d\d)(\d\d)[-/](\d\d)", text)) and _follows(*winter.groups()[1:]):
        text = f"{winter[1]}{winter[2]}-{winter[1]}{winter[3]}"
    for form in _FORMS:
        if (found := re.fullmatch(form, text)) and int(found["year"]) in YEARS:
            return _date(found.groupdict())
    return None


def _follows(year: str, ending: str) -> bool:
    """« 2017-18 » est une saison, mais « 2011-12 » un mois."""
    return int(ending) == int(year) + 1 > len(_MONTHS)


def _date(parts: dict[str, str | None]) -> Date | None:
    year = int(parts["year"] or 0)
    if last := parts.get("last"):
        return Date(year, 0, int(last) - year + 1) if year <= int(last) < YEARS.stop else None
    if kind := parts.get("kind"):
        # In French, "S1" is a semester and "S01" or "S10" a week.
        kind = "w" if kind == "s" and parts["rank"] not in ("1", "2") else kind
        rank, count = int(parts["rank"] or 0), _PARTS_OF_A_YEAR[kind]
        # Some years have a fifty-third week.
        last_rank = count + 1 if kind == "w" else count
        return Date(year, (rank - 1) / count, 1 / count) if 1 <= rank <= last_rank else None
    if not (name := parts.get("month")):
        return Date(year, 0, 1)
    named = (rank for rank, form in enumerate(_MONTHS, 1) if re.fullmatch(form, name))
    month = int(name) if name.isdigit() else next(named, 0)
    try:
        day = datetime.date(year, month, int(parts.get("day") or 1))
    except ValueError:
        return None
    if not parts.get("day"):
        return Date(year, (month - 1) / 12, 1 / 12)
    days = 366 if calendar.isleap(year) else 365
    return Date(year, (day.timetuple().tm_yday - 1) / days, DAY)


class Season(NamedTuple):
    """La durée d'un morceau d'année ; ``is_sure`` si ce sont ses cases qui la disent."""

    length: float
    is_sure: bool


def season_of(heading: object, cells: Sequence[Cell]) -> Season | None:
    """Reconnaît une colonne de morceaux d'année sans leur année : « mars », « semaine 12 »."""
    for length, form in _SEASONS.items():
        if cells and all(form.fullmatch(loose(written(cell))) for cell in cells):
            return Season(length, is_sure=True)
    for length, form in _SEASON_HEADINGS.items():
        if form.fullmatch(loose(heading)):
            return Season(length, is_sure=False)
    return None

"""Lire une date ou une période dans une case : son intitulé n'y compte pour rien."""

import calendar
import datetime
import re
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
    rf"(?:{_D}[-/. ])?{_M}[-/. ]{_Y}",
    rf"{_Y}[- ]?{_PART}",
    rf"{_PART}[- ]{_Y}",
)
# A time of day, or the mark of a provisional figure.
_TRAILING = re.compile(r"[ t]\d\d:\d\d.*| ?(\((p|r|e|\d)\)|\*+| [pr])$")
_SEASON = re.compile(
    rf"({'|'.join(_MONTHS)})\.?|[sqtmw] ?\d\d?|(trimestre|semestre|semaine|mois|week|quarter) \d\d?"
    r"|\d(er|e|eme) (trimestre|semestre)|printemps|ete|automne|hiver"
)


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
    for form in _FORMS:
        if (found := re.fullmatch(form, text)) and int(found["year"]) in YEARS:
            return _date(found.groupdict())
    return None


def _date(parts: dict[str, str | None]) -> Date | None:
    year = int(parts["year"] or 0)
    if last := parts.get("last"):
        return Date(year, 0, int(last) - year + 1) if year <= int(last) < YEARS.stop else None
    if kind := parts.get("kind"):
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
    if day.day == 1:
        return Date(year, (month - 1) / 12, DAY if parts.get("day") else 1 / 12)
    days = 366 if calendar.isleap(year) else 365
    return Date(year, (day.timetuple().tm_yday - 1) / days, DAY)


def is_season(cell: Cell) -> bool:
    """Reconnaît un morceau d'année sans son année : « mars », « T2 », « semaine 12 »."""
    return _SEASON.fullmatch(loose(written(cell))) is not None

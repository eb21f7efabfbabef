"""Le temps des événements : les dates gardées, et la durée qu'elles couvrent."""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from demolib.french import number
from demolib.french.internal import counted
from demolib.methods.inputs import names_a_total
from demolib.reports._ledger import POPULATION, Ledger, option
from demolib.reports._reading import DAY, Date, Long, Role, holds, read_date, stated_span
from demolib.reports._request import Request, spelled

# Fifty-three weeks, or a leap year's days, still make one year.
_NEARLY = 0.025
_WHOLE_YEARS = (4, 12, 52, 53)


class Timing(NamedTuple):
    """Quand les événements ont été comptés.

    Attributs
    ---------
    period : leurs années, si on les connaît.
    duration : le temps qu'ils couvrent en tout, en années.
    each : celui que couvre une ligne, à sa date.
    dates : les dates gardées, si c'est par elles que se fait le choix des lignes.
    """

    period: Sequence[int]
    duration: float
    each: float
    dates: Collection[Date] = ()


def dates_in(long: Long) -> set[Date]:
    """Les dates du tableau. À côté des années, leurs mois ne feraient que les répéter."""
    if not long.has(Role.DATE):
        return set()
    dates = {date for cell in long.column(Role.DATE).values if (date := read_date(cell))}
    whole = {date.year for date in dates if date.length == 1}
    return {date for date in dates if date.length == 1 or date.year not in whole}


def years_of(dates: Collection[Date]) -> set[int]:
    """Les années que touchent ces dates."""
    return {year for date in dates for year in date.years}


def ask_for_a_period(present: Collection[int]) -> ValueError:
    """Le refus d'un tableau qui a plusieurs années, quand rien ne dit lesquelles garder."""
    return ValueError(
        f"Le tableau couvre les années {spelled(present)} : choisissez-en une ou plusieurs, par "
        f"exemple {option('period', max(present))}."
    )


def timing_of(long: Long, request: Request, ledger: Ledger, *, chosen: bool) -> Timing:
    """``chosen`` dit si l'option ``where`` a déjà choisi les dates."""
    dates = dates_in(long)
    if not dates:
        return _undated(long, request, ledger)
    present = years_of(dates)
    if absent := set(request.period) - present:
        raise ValueError(
            f"period cite {spelled(absent)}, et le tableau couvre les années {spelled(present)} : "
            f"prenez par exemple {option('period', max(present))}."
        )
    is_settled = chosen or request.period or holds(request.sum_over, long.heading(Role.DATE))
    if not is_settled and len(dates) > 1 and len(present) > 1:
        return _one_date_each(long, request, present, ledger)
    period = sorted(request.period or present)
    kept = sorted(date for date in dates if set(date.years) <= set(period))
    if not kept:
        raise ValueError(
            "Le tableau ne détaille pas ses années : précisez "
            f"{option('period', period_text(present))}."
        )
    duration = _duration(kept, request, ledger)
    ledger.settled["period"] = period_text(period)
    return Timing(period, duration, duration / len(kept), kept)


def period_text(years: Collection[int]) -> int | str:
    """Écrit des années comme les lit l'option ``period``."""
    return min(years) if len(years) == 1 else spelled(years).replace(" à ", "-").replace(" ", "")


def _one_date_each(long: Long, request: Request, years: set[int], ledger: Ledger) -> Timing:
    """Un tableau peut donner chaque lieu à sa dernière date connue."""
    pairs = np.unique(long.groups([Role.AREA, Role.DATE])).size
    if request.two_files or pairs > len(long.column(Role.AREA).values):
        raise ask_for_a_period(years)
    ledger.warn(
        f"les lieux ne sont pas tous de la même année ({spelled(years)}). Pour n'en garder qu'une, "
        f"précisez par exemple {option('period', max(years))}."
    )
    return Timing((), request.years or 1, request.years or 1)


def _duration(dates: list[Date], request: Request, ledger: Ledger) -> float:
    step, is_sure = _step(dates)
    span = len(dates) * step if is_sure else dates[-1].moment - dates[0].moment + step
    span = round(span) if abs(span - round(span)) < _NEARLY < span - 0.5 else span
    years = request.years
    if years is None:
        if not is_sure:
            ledger.warn(
                f"les dates ne disent pas sans doute la durée couverte, prise pour "
                f"{counted(round(span, 2), 'an')}. Sinon, précisez-la par l'option years."
            )
        return span
    is_a_mere_label = len(dates) == 1 and not request.period
    if is_a_mere_label or math.isclose(years, span, rel_tol=_NEARLY):
        return years
    if math.isclose(years, step, rel_tol=_NEARLY):
        return span
    return _against_the_dates(years, span, step) if is_sure else years


def _step(dates: list[Date]) -> tuple[float, bool]:
    """Rend la durée d'une date, et dit si leur écriture la prouve."""
    length = min(date.length for date in dates)
    if length == 1 or all(date.start == 0 and date.length == DAY for date in dates):
        return 1, True
    if len(dates) == 1:
        # "2018-2019" is two calendar years, or one from July to June; a lone day dates a count.
        return (1 if length in (2, DAY) else length), DAY < length < 1
    gaps = np.diff([date.moment for date in dates])
    step = float(gaps.min()) or length
    # Days, one after the other, may only be those on which something happened.
    return step, length != DAY and math.isclose(step, length, rel_tol=_NEARLY)


def _against_the_dates(years: float, span: float, step: float) -> float:
    if step == 1 and years < 1:
        return years * span
    if years == 1:
        return span
    raise ValueError(
        f"years = {number(years)} contredit le tableau, dont les dates couvrent déjà "
        f"{counted(round(span, 2), 'an')} : retirez l'option years, ou précisez "
        f"{option('years', round(span, 4))}."
    )


def _undated(long: Long, request: Request, ledger: Ledger) -> Timing:
    years, layout = request.years, long.layout
    if request.period:
        span = len(request.period)
        duration = span if years in (None, span) else _against_the_dates(years or 1, span, 1)
        return Timing(request.period, duration, duration)
    if layout.periods and years is None:
        whose = "de chacune" if POPULATION in long.values else "qu'elles couvrent en tout"
        raise ValueError(
            f"La colonne « {layout.periods[0]} » semble donner des périodes, que l'on ne sait pas "
            f"lire : précisez la durée {whose} par l'option years, ou, si ce sont des catégories, "
            f"{ledger.option('time', '')}."
        )
    if years is None:
        _question_one_year(long, ledger)
    each = years or 1
    parts = [part_count(long, name) for name in parts_that_add(long, request)]
    return Timing((), each * math.prod(parts), each)


def part_count(long: Long, name: object) -> int:
    """Compte les valeurs d'une colonne, sans son total."""
    return sum(not names_a_total(cell) for cell in long.column(name).values)


def parts_that_add(long: Long, request: Request) -> list[object]:
    """Dans un fichier unique, les colonnes sans dates dont chaque valeur dure ``years``."""
    if request.two_files:
        return []
    is_one_season = request.years is not None and request.years < 1
    return [*long.layout.periods, *(long.layout.seasons if is_one_season else [])]


def _question_one_year(long: Long, ledger: Ledger) -> None:
    if len(span := stated_span(long)) > 1:
        ledger.warn(
            f"les événements sont comptés pour un an, alors que le fichier parle de "
            f"{span[0]} à {span[-1]}. S'il réunit ces années, précisez "
            f"{option('years', len(span))}."
        )
    for name in long.layout.seasons:
        if (count := part_count(long, name)) not in _WHOLE_YEARS:
            ledger.warn(
                f"les {count} valeurs de « {name} » sont prises pour une année entière. Sinon, "
                "précisez la durée par l'option years."
            )

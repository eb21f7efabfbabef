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
    if long.layout.seasons:
        duration = _of_seasons(long, kept, request.years, ledger)
    else:
        duration = _duration(kept, request, ledger)
    if request.years is None:
        ledger.settled["period"] = period_text(period)
    if request.years is None and kept[0].length > 2 and not long.layout.has_person_years:
        ledger.warn(
            f"les événements sont pris pour le total de {_length(duration)}, et la population pour "
            "un effectif moyen. S'ils sont une moyenne annuelle, ou si elle est déjà en "
            f"personnes-années, précisez {option('years', 1)}."
        )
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
    span = _rounded(span)
    years = request.years
    if years is None:
        if not is_sure:
            ledger.warn(
                f"les dates laissent un doute sur la durée couverte, prise pour {_length(span)}. "
                "Sinon, précisez la durée totale par l'option years."
            )
        return span
    is_a_mere_label = len(dates) == 1 and not request.period
    if years == 1 and step > 2:
        return len(dates)
    if is_a_mere_label or math.isclose(years, span, rel_tol=_NEARLY):
        return years
    if math.isclose(years, step, rel_tol=_NEARLY):
        return span
    return _against_the_dates(years, span, step) if is_sure else years


def _rounded(span: float) -> float:
    return round(span) if span > 0.5 and abs(span - round(span)) < _NEARLY else span


def _length(years: float) -> str:
    return counted(round(years / DAY), "jour") if years < 1 else counted(round(years, 2), "an")


def _step(dates: list[Date]) -> tuple[float, bool]:
    """Rend la durée d'une date, et dit si leur écriture la prouve."""
    length = min(date.length for date in dates)
    if length == 1 or all(date.start == 0 and date.length == DAY for date in dates):
        return 1, True
    if len(dates) == 1:
        # "2018-2019" is two calendar years, or one from July to June; a lone day dates a count.
        return (1 if length in (2, DAY) else length), length not in (2, DAY)
    gaps = np.diff([date.moment for date in dates])
    if length == DAY:
        # Scattered days may be only those on which something happened, or each date a month.
        return float(np.median(gaps)), bool(np.allclose(gaps, DAY, rtol=_NEARLY))
    step = float(gaps.min()) or length
    return (length, True) if math.isclose(step, length, rel_tol=_NEARLY) else (step, False)


def _of_seasons(long: Long, dates: Sequence[Date], years: float | None, ledger: Ledger) -> float:
    """La durée de mois ou de semaines que donne une colonne, à côté ou non de celle des années."""
    name, season = min(long.layout.seasons.items(), key=lambda named: named[1].length)
    parts = ~long.column(name).each(names_a_total)
    if not parts.any():
        return years or max(len(dates), 1)
    if dates:
        parts &= long.column(Role.DATE).each(lambda cell: read_date(cell) in dates)
    count = np.unique(long.groups([name, Role.DATE] if dates else [name])[parts]).size
    span, whole = _rounded(count * season.length), max(len(dates), 1)
    if years is not None:
        return count * years if math.isclose(years, season.length, rel_tol=_NEARLY) else years
    if not season.is_sure and span != whole:
        ledger.warn(
            f"la durée est prise pour {_length(whole)}, mais « {name} » ne semble en couvrir "
            "qu'une "
            f"partie. Si c'est le cas, précisez {option('years', round(span, 4))}."
        )
    return span if season.is_sure else whole


def _against_the_dates(years: float, span: float, step: float) -> float:
    if step == 1 and years < 1:
        return years * span
    if years == 1:
        return span
    raise ValueError(
        f"years = {number(years)} contredit le tableau, dont les dates couvrent déjà "
        f"{counted(round(span, 2), 'an')} : précisez {option('years', round(span, 4))}, ou "
        "retirez cette option."
    )


def _undated(long: Long, request: Request, ledger: Ledger) -> Timing:
    years, layout = request.years, long.layout
    if layout.seasons and len(request.period) < 2:
        duration = _of_seasons(long, (), years, ledger)
        return Timing(request.period, duration, duration)
    if request.period:
        span = len(request.period)
        duration = span if years in (None, span) else _against_the_dates(years or 1, span, 1)
        return Timing(request.period, duration, duration)
    if years is None:
        _question_one_year(long, ledger)
    each = years or 1
    # In one file, each period brings its own population, as its own year would.
    periods = [] if request.two_files else layout.periods
    parts = [sum(not names_a_total(cell) for cell in long.column(n).values) for n in periods]
    return Timing((), each * math.prod(parts), each)


def _question_one_year(long: Long, ledger: Ledger) -> None:
    for name in long.layout.periods:
        fact = f"colonne « {name} » semble donner des périodes, que l'on ne sait pas lire"
        otherwise = f"ou, si ce sont des catégories, {ledger.option('time', '')}"
        if POPULATION not in long.values:
            raise ValueError(
                f"La {fact} : précisez leur durée totale par l'option years, {otherwise}."
            )
        ledger.warn(
            f"la {fact}. Chacune compte pour un an : sinon, précisez la durée de chacune par "
            f"l'option years, {otherwise}."
        )
    if len(span := stated_span(long)) > 1 and not long.layout.has_person_years:
        ledger.warn(
            f"les événements sont comptés pour un an, alors que le fichier parle de {span[0]} à "
            f"{span[-1]}. S'il réunit ces années, précisez {option('years', len(span))}."
        )

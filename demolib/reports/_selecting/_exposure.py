"""Le temps vécu : une population se moyenne entre ses dates, et ne s'y additionne jamais."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from demolib.reports._ledger import Ledger, option
from demolib.reports._reading import DAY, Date, Long, is_dated_january
from demolib.reports._request import Request, spelled
from demolib.reports._selecting._duration import Timing, ask_for_a_period, dates_in, years_of

_LAST_DAYS = 1 - 3 * DAY


def population_weights(
    long: Long, timing: Timing, request: Request, ledger: Ledger
) -> dict[Date, float]:
    """Rend les années vécues que représente une personne à chaque date ; rien sans dates."""
    dates = dates_in(long)
    if not request.two_files:
        is_asked = request.period or request.population_date
        is_yearly = all(date.start == 0 and date.length in (1, DAY) for date in dates)
        if not (timing.dates and is_asked and is_yearly):
            return dict.fromkeys(timing.dates, timing.each)
    if not dates:
        return {}
    present = years_of(dates)
    if not timing.period and len(present) > 1 and len(dates) > 1:
        raise ask_for_a_period(present)
    period = timing.period or sorted(present)
    if len({date.year for date in dates}) == 1 and not set(period) <= present:
        ledger.note(
            f"La population de {spelled(present)}, seule fournie, vaut pour {spelled(period)}."
        )
        return dict.fromkeys(dates, timing.duration / len(dates))
    if absent := set(period) - present:
        raise ValueError(
            f"Il manque la population de {spelled(absent)} : le tableau couvre les années "
            f"{spelled(present)}. Choisissez l'une d'elles par l'option period, ou la population "
            f"qui en tiendra lieu par l'option {ledger.prefix}where."
        )
    stated = request.population_date
    is_written = all(date.length < 1 for date in dates)
    january = stated == "january" if stated else is_written or is_dated_january(long)
    weights: dict[Date, float] = defaultdict(float)
    for year in period:
        own = _dates_for(year, dates, january=january)
        for date in own:
            weights[date] += timing.duration / len(period) / len(own)
    ledger.note(_explained(period, weights, january=january))
    ledger.settled["population_date"] = "january" if january else "mean"
    return dict(weights)


def _dates_for(year: int, dates: Collection[Date], *, january: bool) -> list[Date]:
    """Rend les dates dont la moyenne est la population moyenne d'une année."""
    own = [date for date in dates if year in date.years]
    if len(own) > 1 or not january:
        return own
    (date,) = own
    if date.start == 0 and date.length <= 1:
        return [date, *(other for other in dates if other == date._replace(year=year + 1))]
    if date.start > _LAST_DAYS:
        return [date, *(one for one in dates if one.year == year - 1 and one.start > _LAST_DAYS)]
    return own


def _explained(period: Sequence[int], used: Collection[Date], *, january: bool) -> str:
    years = years_of(used)
    if any(date.start for date in used):
        return f"La population est la moyenne de ses dates de {spelled(years)}."
    if not january:
        return (
            f"La population de {spelled(period)} est prise pour une moyenne annuelle (sinon, "
            f"précisez {option('population_date', 'january')})."
        )
    sentences = [
        "La population est prise pour celle du 1er janvier (sinon, précisez "
        f"{option('population_date', 'mean')})."
    ]
    lone = [year for year in period if year + 1 not in years]
    if len(lone) < len(period):
        sentences.append(
            f"Chaque année reçoit la moyenne de deux 1ers janvier successifs ({spelled(years)})."
        )
    if lone:
        sentences.append(
            f"Faute de celle de {lone[-1] + 1}, celle de {lone[-1]} sert seule pour son année."
        )
    return " ".join(sentences)

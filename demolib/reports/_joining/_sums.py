"""Reconnaître un lieu à ce qu'il est la somme d'autres, en population comme en événements."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from demolib.data.reader import loose
from demolib.methods.inputs import FEWEST_PARTS, Flags, rounding_slack
from demolib.reports._counts import Counts
from demolib.reports._ledger import EVENTS, POPULATION

# A total also counts those whose district is unknown, or who live abroad.
UNPLACED = 0.02
# Below this, a few neighbours add up to a town by chance, among tens of thousands.
CITY = 20_000
# A run that starts anywhere hits an exact population once in (mean size of its parts) tries, and
# there is one try for each row: parts this many times the number of rows leave chance 1 in 100.
BEYOND_CHANCE = 100
_DISTRICT = re.compile(r"(.+?)[ -]+\d\d?(?:er|e|eme)?(?: arr\w*\.?)?")


class Sum(NamedTuple):
    """Des lieux réunis ; ``secrets`` compte ceux dont on ignore les événements."""

    parts: int = 0
    people: float = 0
    events: float = 0
    secrets: int = 0

    def since(self, start: "Sum") -> "Sum":
        """Ce qui s'est ajouté depuis ``start``."""
        return Sum(
            self.parts - start.parts,
            self.people - start.people,
            self.events - start.events,
            self.secrets - start.secrets,
        )


class Sizes:
    """La population et les événements de chaque lieu, et le test d'une somme."""

    def __init__(self, counts: Counts) -> None:
        self.people = np.nan_to_num(counts.wholes[POPULATION])
        self.events = counts.wholes[EVENTS]
        self.steps, self.duration = counts.steps, counts.duration

    def sum_of(self, rows: Any) -> Sum:
        """Réunit ces lieux."""
        events = self.events[rows]
        people, secrets = self.people[rows].sum(), int(np.isnan(events).sum())
        return Sum(len(events), people, np.nansum(events), secrets)

    def adds_up(self, row: int, parts: Sum, unplaced: float = 0) -> bool:
        """Dit si un lieu égale cette somme, aux arrondis et à une part ``unplaced`` près."""
        people, events = self.people[row], self.events[row]
        slack = rounding_slack(people, parts.parts, self.steps[POPULATION])
        if not people or abs(people - parts.people) > slack:
            return False
        excess = events - parts.events
        slack = max(rounding_slack(events, parts.parts, self.steps[EVENTS]), unplaced * events)
        return bool(math.isnan(events) or abs(excess) <= slack or (excess > 0 and parts.secrets))

    @property
    def are_exact(self) -> bool:
        """Dit si les populations ne sont pas des nombres ronds, qui s'ajoutent trop bien."""
        return self.steps[POPULATION] < 5 * self.duration


def districts_of_cities(counts: Counts) -> Flags:
    """Marque les arrondissements d'une ville qui a aussi sa ligne, où qu'elle soit."""
    sizes, found = Sizes(counts), np.zeros(len(counts.areas), bool)
    cities = np.flatnonzero(sizes.people >= CITY * counts.duration)
    for city, parts in (*_numbered_alike(counts, cities), *_named_alike(counts, cities)):
        if city not in parts and sizes.adds_up(city, sizes.sum_of(parts), UNPLACED):
            found[parts] = True
    return found


def _numbered_alike(counts: Counts, cities: Any) -> Iterator[tuple[int, Any]]:
    """Les suites de codes consécutifs, chacune avec les villes de son département."""
    neighbours = defaultdict(list)
    for city in cities.tolist():
        neighbours[counts.codes[city][:2], len(counts.codes[city])].append(city)
    numbered = np.flatnonzero([own.isdecimal() and len(own) < 16 for own in counts.codes])
    numbers = np.array([int(counts.codes[rank]) for rank in numbered], np.int64)
    order = np.argsort(numbers)
    people = np.nan_to_num(counts.wholes[POPULATION])
    for run in np.split(numbered[order], np.flatnonzero(np.diff(numbers[order]) != 1) + 1):
        if len(run) >= FEWEST_PARTS:
            code, size = counts.codes[run[0]], people[run].sum()
            for city in neighbours[code[:2], len(code)]:
                if math.isclose(people[city], size, rel_tol=UNPLACED):
                    yield city, run


def _named_alike(counts: Counts, cities: Any) -> Iterator[tuple[int, Any]]:
    """« Lyon 1er », « Lyon 2e »…, avec « Lyon »."""
    names = [
        name or area.removeprefix(code)
        for code, area, name in zip(counts.codes, counts.areas, counts.names, strict=True)
    ]
    districts = defaultdict(list)
    for rank, name in enumerate(names):
        if re.search(r"\d", name) and (found := _DISTRICT.fullmatch(loose(name))):
            districts[found[1]].append(rank)
    for city in cities.tolist() if districts else ():
        if parts := districts.get(loose(names[city])):
            yield city, parts


def sums_of_others(counts: Counts) -> Flags:
    """Marque les totaux placés après leurs parts, ou avant, puis celui de tous les autres lieux."""
    sizes, found = Sizes(counts), np.zeros(len(counts.areas), bool)
    for direction in (1, -1):
        rows = np.flatnonzero(~found)[::direction]
        found[rows] = _after_their_parts(sizes, rows)
    return found | _largest_totals(sizes, found)


def _after_their_parts(sizes: Sizes, rows: Any) -> Flags:
    parts = _count_parts(sizes, rows, 1)
    if np.all((parts == 0) | (parts >= FEWEST_PARTS)):
        return np.asarray(parts > 0)
    # A district of one or two communes is believed only in a file that has other totals.
    sure = _count_parts(sizes, rows, FEWEST_PARTS) > 0
    has_others = parts.max() >= FEWEST_PARTS or np.sum(parts > 1) > 1
    return np.asarray(parts > 0 if has_others and parts[sure].all() else sure)


def _count_parts(sizes: Sizes, rows: Any, fewest: int) -> Any:
    """Dit de combien des lieux précédents chaque ligne est la somme ; 0 pour un simple lieu."""
    found, so_far = np.zeros(len(rows), int), Sum()
    least_part = BEYOND_CHANCE * len(rows) * sizes.duration if sizes.are_exact else math.inf
    can_start_anywhere = sizes.people.max(initial=0) > least_part
    # Otherwise a sum starts at the top or after another, which leaves little room for chance.
    borders, anywhere = [so_far], {0: so_far}
    cells = zip(
        rows.tolist(), sizes.people[rows].tolist(), sizes.events[rows].tolist(), strict=True
    )
    for rank, (row, people, events) in enumerate(cells):
        if (start := anywhere.get(round(so_far.people - people))) is not None:
            run = so_far.since(start)
            is_telling = run.parts > 1 and run.people >= least_part * run.parts
            if is_telling and run.parts >= fewest and sizes.adds_up(row, run, UNPLACED):
                found[rank] = run.parts
        for start in reversed(borders):
            if found[rank] or so_far.people - start.people > (1 + UNPLACED) * people:
                break
            run = so_far.since(start)
            if run.parts >= fewest and sizes.adds_up(row, run):
                found[rank] = run.parts
        if found[rank]:
            borders.append(so_far)
            continue
        parts, heads, counted, secrets = so_far
        if math.isnan(events):
            so_far = Sum(parts + 1, heads + people, counted, secrets + 1)
        else:
            so_far = Sum(parts + 1, heads + people, counted + events, secrets)
        if can_start_anywhere:
            anywhere[round(so_far.people)] = so_far
    return found


def _largest_totals(sizes: Sizes, known: Flags) -> Flags:
    """Marque le total de tous les lieux et, s'il y a d'autres totaux, celui de tous sauf un."""
    found = np.zeros(len(known), bool)
    rows = np.flatnonzero(~known)
    rows = rows[np.argsort(sizes.people[rows], kind="stable")]
    for count in (1, 2) if known.any() else (1,):
        largest, parts = rows[-count:], rows[:-count]
        if len(parts) < FEWEST_PARTS or not sizes.adds_up(
            largest[-1], whole := sizes.sum_of(parts)
        ):
            continue
        # As the mainland is the country without its island.
        rests = (whole.since(sizes.sum_of([part])) for part in parts)
        if count == 1 or any(sizes.adds_up(largest[0], rest) for rest in rests):
            found[largest] = True
            break
    return found

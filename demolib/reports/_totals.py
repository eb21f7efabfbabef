"""Reconnaître, parmi des lieux, ceux qui sont la somme des autres."""

import numpy as np

from demolib.methods._inputs import Flags, Floats

# Two neighbours add up to a third too often by chance.
_FEWEST_PARTS = 3


def summed_rows(people: Floats, events: Floats) -> Flags:
    """Marque les totaux et les sous-totaux, placés après ou avant les lieux qu'ils réunissent."""
    found = _after_their_parts(people, events)
    rest = np.flatnonzero(~found)[::-1]
    found[rest] = _after_their_parts(people[rest], events[rest])
    return found


def _after_their_parts(people: Floats, events: Floats) -> Flags:
    # A sum can only start at the top or after another sum, which leaves little room for chance.
    starts = {0: (0, 0.0, 0)}
    found = np.zeros(len(people), bool)
    heads, parts, counted, secrets = 0.0, 0, 0.0, 0
    rows = zip(np.nan_to_num(people).tolist(), events.tolist(), strict=True)
    for row, (size, count) in enumerate(rows):
        start = starts.get(round(heads - size))
        if start and size and parts - start[0] >= _FEWEST_PARTS:
            excess = count - (counted - start[1])
            found[row] = excess == 0 or np.isnan(count) or (excess > 0 and secrets > start[2])
        if found[row]:
            starts[round(heads)] = parts, counted, secrets
        else:
            unknown = bool(count != count)
            heads, parts = heads + size, parts + 1
            counted, secrets = counted + (0 if unknown else count), secrets + unknown
    return found

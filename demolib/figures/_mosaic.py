"""La mosaïque d'un tableau 2 × 2 : chaque case y a une aire proportionnelle à son effectif."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from demolib import TwoByTwo
from demolib.figures._style import BLUE, INK, PALE, PAPER, WIDTH, house_style
from demolib.french import percent
from demolib.methods.inputs import Contrast, read_one_table

MAX_MOSAICS = 3


def _oriented(table: ArrayLike, contrast: Contrast) -> TwoByTwo:
    """Range un tableau comme le lisent les méthodes."""
    cells = read_one_table(table, contrast, whole=False).warned()
    rows, columns = cells.labels or (None, None)
    return TwoByTwo(np.reshape(cells.each, (2, 2)), rows=rows, columns=columns)


@house_style
def plot_mosaic(
    tables: ArrayLike | Mapping[str, ArrayLike],
    *,
    event: Any = None,
    exposed: Any = None,
    totals: Any = None,
) -> Figure:
    """Trace un tableau 2 × 2, ou deux ou trois l'un sous l'autre, donnés par leur nom.

    Chaque groupe est une bande, d'épaisseur proportionnelle à son effectif. La part foncée, à
    gauche, est celle de l'événement : sous l'indépendance, les deux coupures sont alignées.

    ``event``, ``exposed`` et ``totals`` désignent des étiquettes : voir ``odds_ratio``.

    >>> figure = plot_mosaic([[10, 3], [2, 15]])
    """
    named = tables if isinstance(tables, Mapping) else {"": tables}
    if not 1 <= len(named) <= MAX_MOSAICS:
        raise ValueError(f"tables compte {len(named)} tableaux : donnez-en de 1 à {MAX_MOSAICS}.")
    figure = Figure(figsize=(WIDTH, 1.2 + 1.6 * len(named)), layout="constrained")
    panels = figure.subplots(len(named), squeeze=False)[:, 0]
    for axes, (title, table) in zip(panels, named.items(), strict=True):
        add_mosaic(axes, _oriented(table, Contrast(event, exposed, totals)))
        axes.set_title(title, fontweight="bold")
    figure.legend(handles=list(panels[0].patches)[:2], loc="outside upper right", ncols=2)
    return figure


def add_mosaic(axes: Axes, table: TwoByTwo, *, fixed_labels: bool = False) -> None:
    """Dessine la mosaïque ; ``fixed_labels`` laisse les axes identiques d'un tableau à l'autre."""
    if not table.total:
        raise ValueError("Le tableau est vide : il n'y a rien à dessiner.")
    a, _, c, _ = table.cells
    top, middles = 0.0, []
    for events, size in zip((a, c), table.row_totals, strict=True):
        height, share = size / table.total, events / (size or 1)
        parts = (0, share, BLUE, PAPER), (share, 1 - share, PALE, INK)
        for (left, width, colour, ink), label in zip(parts, table.columns, strict=True):
            axes.add_patch(
                Rectangle(
                    (left, top), width, height, facecolor=colour, edgecolor=PAPER, label=label
                )
            )
            if width > (0.25 if fixed_labels else 0.1) and height > 0.1:
                centre = left + width / 2, top + height / 2
                text = percent(width, 1 if 0.99 < width < 1 else 0)
                axes.text(*centre, text, color=ink, ha="center", va="center_baseline")
        middles.append(top + height / 2)
        top += height
    axes.set(xlim=(0, 1), ylim=(1, 0), xticks=[])
    axes.set_yticks([0.06, 0.94] if fixed_labels else middles, table.rows)
    axes.tick_params(length=0, labelcolor=INK)
    axes.grid(False)
    axes.spines[:].set_visible(False)

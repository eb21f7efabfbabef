"""L'entonnoir d'un rapport, avec le nom des lieux que cite son texte."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from demolib import funnel_limits
from demolib.figures import Axis, new_figure, plot_funnel
from demolib.figures.internal import (
    BLUE,
    INK,
    MUTED,
    ORANGE,
    PALE,
    add_legend,
    add_reference,
    house_style,
)
from demolib.reports._statistics import OUTER, Findings

Points = list[tuple[str, tuple[float, float]]]

_LONGEST_NAME = 28
_CROWD = 500
_NAME: dict[str, Any] = {"va": "center", "color": INK, "fontsize": 8.5}
_LEADER = {"arrowstyle": "-", "color": MUTED, "linewidth": 0.5, "shrinkA": 0, "shrinkB": 2}


@house_style
def funnel_of(found: Findings) -> Figure:
    """Trace les ICM, ou les taux bruts s'il n'y a pas d'âges."""
    frame = found.compared
    if found.standard:
        sizes, label, y_axis, centre = frame.expected, "Nombre attendu", Axis("ICM"), 1.0
    else:
        sizes, label, centre = frame.person_years, "Personnes-années", found.overall_rate
        y_axis = Axis("Taux annuel", "‰")
    x_axis, heights = Axis(f"{label} (échelle logarithmique)", log=True), frame.events / sizes
    if found.dispersion.spread:
        figure, axes = new_figure(x_axis, y_axis, height=4)
        _draw_widened(axes, found, sizes, heights, centre)
    else:
        figure = plot_funnel(
            frame.events.to_numpy(), sizes.to_numpy(), x_axis, y_axis, method="poisson"
        )
        axes = figure.axes[0]
    named = pd.concat(
        [found.standing_out("above"), found.standing_out("below"), found.extremes]
    ).index
    # The funnel's mouth, over the smallest areas, would flatten everything else.
    top = max(heights.quantile(0.999), *heights[frame.wide_position != "within"], centre)
    low, high = min(heights.min(), centre), min(max(heights.max(), centre), 2 * top)
    room = 0.15 * (high - low) or 0.1 * centre
    axes.set_ylim(max(low - room, -room / 3), high + room)
    points = [(_shortened(found.label(area)), (sizes[area], heights[area])) for area in named]
    if len(frame) > _CROWD:
        _list_names(axes, points)
    else:
        _add_names(axes, points, centre)
    return figure


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _draw_widened(axes: Axes, found: Findings, sizes: Any, heights: Any, centre: float) -> None:
    grid = np.geomspace(sizes.min(), sizes.max(), 400)
    chance = funnel_limits(grid, centre, method="poisson", confidence_level=1 - OUTER)
    low, high = (centre * limit for limit in found.dispersion.limits(grid * centre))
    axes.fill_between(
        grid, chance.low, chance.high, color=PALE, alpha=0.6, lw=0, label="Hasard seul"
    )
    axes.plot(grid, np.maximum(high, chance.high), "-", color=MUTED, label="Élargi, 99,8 %")
    axes.plot(grid, np.clip(low, 0, chance.low), "-", color=MUTED)
    outside = found.compared.wide_position != "within"
    dots: dict[str, Any] = {"linestyle": "", "markeredgewidth": 0}
    size = 4 if len(sizes) <= _CROWD else 1.6
    axes.plot(sizes[~outside], heights[~outside], marker="o", color=BLUE, markersize=size, **dots)
    dots |= {"markersize": 1.3 * size, "label": "Hors limites"}
    axes.plot(sizes[outside], heights[outside], marker="D", color=ORANGE, **dots)
    add_reference(axes, centre, "Référence")
    add_legend(axes, 2)


def _list_names(axes: Axes, points: Points) -> None:
    """Dans une foule de points, les noms vont en haut à droite, où l'entonnoir ne va pas."""
    for rank, (name, point) in enumerate(sorted(points, key=lambda named: -named[1][1])):
        place, leader = (0.63, 0.96 - 0.06 * rank), _LEADER | {"relpos": (0, 0.5)}
        axes.annotate(name, point, place, textcoords="axes fraction", arrowprops=leader, **_NAME)


def _add_names(axes: Axes, points: Points, centre: float) -> None:
    """Place chaque nom au plus près de son point, sans en couvrir un autre ni sortir du cadre."""
    axes.figure.draw_without_rendering()  # type: ignore[union-attr]
    frame = axes.get_window_extent()
    taken: list[Bbox] = []
    for name, point in points:
        away = 1 if point[1] > centre else -1
        options = [
            (across, away * up, side)
            for up in (9, 0, -9, 20, -20, 31, -31, 42, -42, 53, -53)
            for across, side in ((0, "center"), (9, "left"), (-9, "right"))
            if up or across
        ]
        for rank, (across, up, side) in enumerate(options, 1):
            style = _NAME | {"ha": side}
            text = axes.annotate(name, point, (across, up), textcoords="offset points", **style)
            box = text.get_window_extent()
            text.remove()
            inside = frame.contains(box.x0, box.y0) and frame.contains(box.x1, box.y1)
            if (inside and not box.count_overlaps(taken)) or rank == len(options):
                break
        taken.append(box)
        arrow = _LEADER if abs(up) > 9 else None
        axes.annotate(
            name, point, (across, up), textcoords="offset points", arrowprops=arrow, **style
        )

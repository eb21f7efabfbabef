"""La carte d'un rapport : le rapport de chaque lieu à l'ensemble, et son incertitude."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path

from demolib.data.internal import departements, outlines, overseas_outlines
from demolib.figures.internal import (
    INK,
    INNER_PARIS,
    MUTED,
    PAPER,
    WIDTH,
    add_colour_scale,
    heart_of,
    house_style,
)
from demolib.methods.inputs import Floats
from demolib.reports._statistics import SMOOTHED, Findings
from demolib.reports._writing._geography import Geography

# From well below the whole to well above it; the two ends differ in hue and in lightness.
_COLOURS = ["#3f88c0", "#8dbde0", "#d3e6f3", "#f7f5f0", "#fbd9b4", "#ec9355", "#a63d0c"]
_NO_RESULT = "#b9bec4"
_BREAKS = (
    (0.9, 0.95, 0.98, 1.02, 1.05, 1.1),
    (0.8, 0.9, 0.97, 1.03, 1.1, 1.2),
    (0.5, 0.75, 0.9, 1.1, 1.33, 2),
)
_WITHIN_THE_SCALE = 0.85
# Beyond this many areas, borders and marks would hide the colours.
_CROWD = 1000
_HATCH: dict[str, Any] = {"hatch": "////", "hatch_linewidth": 0.45}
_MARKS = {"above": ("^", "Nettement au-dessus"), "below": ("v", "Nettement au-dessous")}
_MARK: dict[str, Any] = {"linestyle": "", "color": INK, "markeredgecolor": PAPER, "markersize": 8}

Shapes = Mapping[str, Sequence[Floats]]


def mapped_measure(found: Findings) -> str:
    """La carte montre le rapport lissé, s'il a un intervalle."""
    name = "ICM" if found.standard else "Rapport"
    return f"{name} lissé" if found.frame[SMOOTHED[1]].notna().any() else name


@house_style
def map_of(found: Findings, geography: Geography) -> Figure:
    """Colore chaque lieu, et hachure ceux dont l'intervalle contient 1."""
    looks, breaks = _looks(found)
    figure = Figure(figsize=(WIDTH, 6.6))
    if geography.is_supplied:
        _draw(figure.add_axes((0.02, 0.22, 0.96, 0.76)), geography.shapes, looks)
    else:
        codes = geography.departements
        looks = looks.loc[list(codes)].rename(index=codes)
        _draw_france(figure, looks)
    scale = figure.add_axes((0.08, 0.135, 0.84, 0.028))
    add_colour_scale(scale, mapped_measure(found), _COLOURS, np.array(breaks), "")
    keys: list[Line2D | Patch] = [
        Patch(facecolor=PAPER, edgecolor=MUTED, label="L’intervalle contient 1", **_HATCH),
    ]
    is_incomplete = not geography.is_supplied and not outlines().keys() <= set(looks.index)
    if is_incomplete or (looks.colour == _NO_RESULT).any():
        keys.append(Patch(facecolor=_NO_RESULT, label="Sans résultat"))
    if len(looks) <= _CROWD:
        marked = [_MARKS[side] for side in _MARKS if (looks.position == side).any()]
        keys += [Line2D([], [], marker=marker, label=label, **_MARK) for marker, label in marked]
    figure.legend(handles=keys, loc="lower center", ncols=2, borderaxespad=0.1)
    return figure


def _looks(found: Findings) -> tuple[pd.DataFrame, Sequence[float]]:
    frame = found.frame
    is_smoothed = frame[SMOOTHED[1]].notna().any()
    ratio = frame[SMOOTHED[0]] if is_smoothed else frame.ratio
    fitting = (
        b for b in _BREAKS if ratio.dropna().between(b[0], b[-1]).mean() >= _WITHIN_THE_SCALE
    )
    breaks = next(fitting, _BREAKS[-1])
    colours = np.array(_COLOURS)[np.searchsorted(breaks, ratio.fillna(1), side="right")]
    looks = {
        "colour": np.where(ratio.isna(), _NO_RESULT, colours),
        "is_uncertain": (frame.ratio_low <= 1) & (frame.ratio_high >= 1),
        "position": frame.wide_position,
    }
    return pd.DataFrame(looks, frame.index), breaks


def _draw_france(figure: Figure, looks: pd.DataFrame) -> None:
    overseas = [code for code in overseas_outlines() if code in looks.index]
    left = 0.2 if overseas else 0.02
    country = figure.add_axes((left, 0.21, 0.99 - left, 0.78))
    _draw(country, outlines(), looks, unmarked=INNER_PARIS)
    insets = [(departements()[code].name, {code: overseas_outlines()[code]}) for code in overseas]
    for rank, (name, shapes) in enumerate(insets):
        axes = figure.add_axes((0.02, 0.85 - 0.155 * rank, 0.15, 0.11))
        _draw(axes, shapes, looks)
        axes.set_title(name, loc="center", fontsize=9.5, pad=2)
    if looks.index.isin(INNER_PARIS).any():
        axes = figure.add_axes((0.83, 0.845, 0.16, 0.1))
        _draw(axes, {code: outlines()[code] for code in INNER_PARIS}, looks)
        axes.set_title("Paris et\npetite couronne", loc="center", fontsize=9, pad=2)


def _draw(axes: Axes, shapes: Shapes, looks: pd.DataFrame, unmarked: Sequence[str] = ()) -> None:
    own = looks.reindex(list(shapes))
    paths = [Path.make_compound_path(*map(_closed, rings)) for rings in shapes.values()]
    is_crowded = len(paths) > _CROWD
    colours = own.colour.fillna(_NO_RESULT).tolist()
    edges = colours if is_crowded else MUTED
    axes.add_collection(
        PathCollection(paths, facecolors=colours, edgecolors=edges, linewidths=0.3), autolim=False
    )
    uncertain = [path for path, is_so in zip(paths, own.is_uncertain, strict=True) if is_so is True]
    if uncertain:
        whole = [Path.make_compound_path(*uncertain)]
        style: dict[str, Any] = {"facecolors": "none", "edgecolors": MUTED, "linewidths": 0}
        axes.add_collection(PathCollection(whole, **_HATCH, **style), autolim=False)
    points = np.concatenate([path.vertices for path in paths])
    axes.update_datalim([points.min(axis=0), points.max(axis=0)])
    axes.margins(0.02)
    axes.autoscale_view()
    aspect = _aspect(points)
    axes.set_aspect(aspect)
    axes.set_axis_off()
    for side, (marker, _) in () if is_crowded else _MARKS.items():
        for area in own.index[(own.position == side) & ~own.index.isin(unmarked)]:
            x, y = heart_of(max(shapes[area], key=len), aspect)
            axes.plot(x, y, marker=marker, scalex=False, scaley=False, **_MARK)


def _closed(ring: Floats) -> Path:
    return Path(ring, closed=True)


def _aspect(points: Floats) -> float:
    """Un degré de longitude raccourcit vers le pôle ; des coordonnées projetées sont en mètres."""
    are_degrees = np.all(np.abs(points) <= (360, 90))
    return (
        float(1 / np.cos(np.radians(min(abs(np.median(points[:, 1])), 80)))) if are_degrees else 1
    )

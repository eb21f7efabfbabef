"""La pyramide des âges."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from demolib.figures._style import BLUE, PALE, Axis, add_legend, house_style, new_figure
from demolib.french import percent
from demolib.french.internal import counted
from demolib.methods.inputs import age_groups, read_by_age, refuse, supposed_ages, warn


@house_style
def plot_pyramid(populations: Mapping[str, Any], *, together: bool = False) -> Figure:
    """Trace dos à dos deux effectifs par âge, donnés par leur nom : des Series indexées par l'âge.

    Chaque côté est en parts de son propre total, pour comparer deux pays ; avec ``together=True``,
    en parts de leur somme, pour les deux sexes d'un même pays. L'aire d'une barre est
    proportionnelle à son effectif, même si les groupes n'ont pas tous la même largeur.

    >>> import pandas as pd
    >>> men, women = pd.Series({0: 50, 40: 40, 80: 4}), pd.Series({0: 48, 40: 43, 80: 8})
    >>> figure = plot_pyramid({"Hommes": men, "Femmes": women}, together=True)
    """
    if len(populations) != 2 or not all(hasattr(one, "keys") for one in populations.values()):
        raise ValueError("populations doit associer deux noms à deux Series indexées par l'âge.")
    matched = read_by_age(populations)
    if matched.row_numbers:
        warn([supposed_ages(matched.ages, 'donnez les leurs aux Series, avec set_index("age")')])
    starts, ends = np.transpose(age_groups("populations", matched.ages))
    closed = (ends - starts)[np.isfinite(ends)]
    usual = np.median(closed).round() if closed.size else 5
    # The open group has no end: it is drawn with the usual width.
    widths = np.where(np.isfinite(ends), ends - starts, usual)
    x_axis = Axis(f"Part de la population, par tranche de {counted(usual, 'an')}")
    figure, axes = new_figure(x_axis, Axis("Âge"), height=4)
    everyone = sum(counts.sum() for counts in matched.values.values())
    for (name, counts), side, colour in zip(
        matched.values.items(), (-1, 1), (BLUE, PALE), strict=True
    ):
        refuse(name, counts, ~(counts >= 0), "n'est pas un effectif", matched.ages)
        lengths = side * counts / ((everyone if together else counts.sum()) or 1) * usual / widths
        axes.barh(starts + widths / 2, lengths, widths - 0.08 * usual, color=colour, label=name)
    reach = np.abs(axes.get_xlim()).max()
    axes.set(xlim=(-reach, reach), ylim=(starts.min(), (starts + widths).max()))
    axes.xaxis.set_major_formatter(lambda value, _: percent(abs(round(value, 12)), None))
    add_legend(axes)
    return figure

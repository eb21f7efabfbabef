"""Ce que ce paquet prête au reste de demolib. Rien ici n'est public, ni promis."""

from demolib.figures._accuracy import COVERAGE_AXIS, COVERAGE_RISKS, add_coverage
from demolib.figures._areas import add_bars_against
from demolib.figures._map import INNER_PARIS, add_colour_scale, heart_of
from demolib.figures._mosaic import add_mosaic
from demolib.figures._output import PIXELS_PER_INCH, described, png_bundle, to_svg
from demolib.figures._style import (
    BLUE,
    INK,
    MUTED,
    ORANGE,
    PALE,
    PAPER,
    WIDTH,
    add_legend,
    add_name,
    add_reference,
    add_value_bars,
    house_style,
    set_up_axis,
    side_by_side,
)

__all__ = [
    "BLUE",
    "COVERAGE_AXIS",
    "COVERAGE_RISKS",
    "INK",
    "INNER_PARIS",
    "MUTED",
    "ORANGE",
    "PALE",
    "PAPER",
    "PIXELS_PER_INCH",
    "WIDTH",
    "add_bars_against",
    "add_colour_scale",
    "add_coverage",
    "add_legend",
    "add_mosaic",
    "add_name",
    "add_reference",
    "add_value_bars",
    "described",
    "heart_of",
    "house_style",
    "png_bundle",
    "set_up_axis",
    "side_by_side",
    "to_svg",
]

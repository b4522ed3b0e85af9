"""A chart as data, which both the plotly figure and its static picture follow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import Any, Literal, NamedTuple

import numpy as np

from qwviz.charts.axes import Axis, name_axis, number_axis, value_axis

Kind = Literal["line", "bar", "points"]

INK, GRID, SKY_BLUE = "#222222", "#dddddd", "#56b4e9"
# Okabe and Ito's colours, which colour-blind readers can tell apart. Ink comes fifth, because the last two
# are close to the first two when lines coincide.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", INK, "#e69f00", SKY_BLUE)
_SHAPES = ("circle", "square", "triangle-up", "triangle-down")
_DASHES = ((), (9, 6), (2, 5), (12, 4, 2, 4), (5, 3))
_MOST_MARKERS = 30  # on one line


class Style(NamedTuple):
    colour: str
    shape: str = "square"
    dashes: tuple[int, ...] = ()


def nth_style(n: int) -> Style:
    """Colour, shape and dashes all change from one to the next, so lines that coincide all show."""
    return Style(_COLOURS[n % len(_COLOURS)], _SHAPES[n % len(_SHAPES)], _DASHES[n % len(_DASHES)])


class Series(NamedTuple):
    name: str
    values: Sequence[float | None]  # one for each x
    kind: Kind
    style: Style
    hollow: Sequence[int] = ()  # the values, counted from 0, whose markers are not filled

    @property
    def has_markers(self) -> bool:
        return self.kind == "points" or (self.kind == "line" and len(self.values) <= _MOST_MARKERS)


class Panel(NamedTuple):
    title: str
    series: Sequence[Series]


class Size(NamedTuple):
    """In pixels, but for the count of ticks."""

    width: int
    panel_height: int
    above_panel: int  # for its title
    below_panel: int  # for the x axis
    font: int
    line_width: float
    y_ticks: int  # at most


LARGE = Size(width=740, panel_height=250, above_panel=0, below_panel=50, font=14, line_width=2.5, y_ticks=7)
SMALL = Size(width=860, panel_height=120, above_panel=28, below_panel=46, font=12, line_width=2, y_ticks=3)
BETWEEN_COLUMNS = 24


@dataclass(frozen=True, eq=False)
class Chart:
    """One panel, or a grid of them, that share their axes and their legend."""

    panels: Sequence[Panel]
    x: Sequence[Any]  # numbers or names
    x_title: str
    y_title: str = ""
    title: str = ""
    subtitle: str = ""
    log_y: bool = False
    y_includes: Sequence[float] = ()  # values that the y axis shows, whatever the series hold
    size: Size = LARGE
    most_columns: int = 1

    @property
    def summary(self) -> str:
        return self.title or f"{self.y_title} against {self.x_title}"

    @property
    def columns(self) -> int:
        return min(len(self.panels), self.most_columns)

    @property
    def rows(self) -> int:
        return math.ceil(len(self.panels) / self.columns)

    @property
    def row_height(self) -> int:
        return self.size.above_panel + self.size.panel_height + self.size.below_panel

    @property
    def heading_height(self) -> int:
        return 30 * bool(self.title) + 24 * bool(self.subtitle)

    @cached_property
    def series(self) -> list[Series]:
        return [series for panel in self.panels for series in panel.series]

    @cached_property
    def legend(self) -> list[Series]:
        """One series of each name. A lone series needs none if the y axis says what it is."""
        by_name = {series.name: series for series in self.series}
        return [*by_name.values()] if len(by_name) > 1 or not self.y_title else []

    @cached_property
    def names(self) -> list[str]:
        """The names along the x axis, or none if it is a scale of numbers."""
        return [] if all(isinstance(x, Real) and math.isfinite(x) for x in self.x) else list(map(str, self.x))

    @cached_property
    def xs(self) -> np.ndarray:
        """Each x as a place on the x axis."""
        return np.array(range(len(self.x)) if self.names else self.x, dtype=float)

    def drawable(self, values: Sequence[float | None]) -> np.ndarray:
        """The values, with NaN for those that the y axis cannot show."""
        ys = np.array(values, dtype=float)
        return np.where(np.isfinite(ys) & ((ys > 0) | (not self.log_y)), ys, np.nan)

    def heights(self, values: Sequence[float | None]) -> np.ndarray:
        """Each value as a place on the y axis."""
        return np.log10(self.drawable(values)) if self.log_y else self.drawable(values)

    @cached_property
    def x_axis(self) -> Axis:
        if self.names:
            return name_axis(self.names, characters=100 / self.columns)
        return number_axis(self.xs, bars=any(series.kind == "bar" for series in self.series))

    @cached_property
    def y_axis(self) -> Axis:
        heights = self.heights([*self.y_includes, *(y for series in self.series for y in series.values)])
        bars = all(series.kind == "bar" for series in self.series)
        return value_axis(heights, log=self.log_y, bars=bars, most_ticks=self.size.y_ticks)

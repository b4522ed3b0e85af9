"""A chart as data: panes side by side, each with lines, dots and labels.

Inside a pane's plot, x runs from 0 to 1 and y from 0 (top) to 1. Colours are names from the theme.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from qwviz.explanation.tables import Table

Glyph = Literal["ring", "cross", "disc", "line", "dashes"]
ChartKey = tuple[Glyph | None, str, str]  # glyph, colour and words
# Where a label stands from its point, each part −1, 0 or 1.
Direction = tuple[int, int]
ON, ABOVE, BELOW, LEFT, RIGHT = (0, 0), (0, -1), (0, 1), (-1, 0), (1, 0)
AROUND = (RIGHT, LEFT, ABOVE, BELOW, (1, -1), (-1, -1), (1, 1), (-1, 1))


@dataclass
class Stroke:
    xs: Sequence[float]
    ys: Sequence[float]
    colour: str
    width: float = 1  # 0 fills the shape instead
    dashed: bool = False


@dataclass
class Dots:
    xs: Sequence[float]
    ys: Sequence[float]
    glyph: Glyph
    colour: str
    size: float = 4
    names: Sequence[str] = ()  # of each dot, for the pointer and for screen readers
    picks: Sequence[Sequence[int]] = ()  # the node of G and the node of H whose walks each dot plays


@dataclass
class Label:
    """It takes the first of its `places` that is free. With none free it is left out."""

    x: float
    y: float
    words: str
    colour: str = "muted"
    places: Sequence[Direction] = AROUND
    bold: bool = False
    ground: str = ""  # the colour of a pill behind it
    trial: int | None = None  # where a click on it leads


@dataclass
class Pane:
    title: str = ""
    margin: float = 3  # in em, for the labels on its left
    strokes: list[Stroke] = field(default_factory=list)
    dots: list[Dots] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)  # the most needed first
    cursor: Sequence[float] = ()  # its x at each frame of the scene's clock
    spare: bool = False  # left out where the chart is narrow


@dataclass
class Diagram:
    name: str  # of its tab
    title: str
    summary: str = ""  # what it shows, for a screen reader
    keys: Sequence[ChartKey] = ()
    panes: Sequence[Pane] = ()
    table: Table | None = None  # in place of panes


def tabled(name: str, table: Table) -> Diagram:
    return Diagram(name, table.title, table=table)

"""Axes and ruled panes, which all the charts of a scene share."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qwviz.views.scene.diagram import BELOW, LEFT, ChartKey, Label, Pane, Stroke

COLOURS = ("accent", "right")  # G's and H's


class Axis:
    """From values to a pane's units, with a little room at both ends."""

    def __init__(self, values: ArrayLike, *, upward: bool = False, room: float = 0.1) -> None:
        low, high = round(float(np.asarray(values).min()), 12), round(float(np.asarray(values).max()), 12)
        if high - low < 1e-10:
            low, high = low - 0.1, high + 0.1
        self.low, self.high, self._upward = low - room * (high - low), high + room * (high - low), upward

    def __call__(self, values: ArrayLike) -> Any:
        share = (np.asarray(values).round(12) - self.low) / (self.high - self.low)
        return np.round(1 - share if self._upward else share, 4).tolist()

    def ticks(self, most: int = 5) -> list[tuple[float, str]]:
        """Round values, each with its place and its text."""
        power = math.floor(math.log10((self.high - self.low) / most))
        step = next(k * 10.0**power for k in (1, 2, 5, 10) if k * 10.0**power * most >= self.high - self.low)
        values = [k * step for k in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)]
        return [(self(value), _number(value, step)) for value in values]


def _number(value: float, step: float) -> str:
    text = f"{value:.{max(0, -math.floor(math.log10(step) + 1e-9))}f}" if value else "0"
    return (text if len(text) < 8 else f"{value:.2g}").replace("-", "−")


def ruled(title: str, y: Axis, across: Sequence[tuple[float, str]], **options: Any) -> Pane:
    ticks = y.ticks()
    pane = Pane(title, margin=1.1 + 0.6 * max((len(text) for _, text in ticks), default=0), **options)
    pane.strokes += [Stroke([0, 1], [place, place], "line") for place, _ in ticks]
    pane.labels += [Label(0, place, text, places=[LEFT]) for place, text in ticks]
    pane.labels += [Label(place, 1, text, places=[BELOW]) for place, text in across]
    return pane


def two_keys(names: Sequence[str]) -> list[ChartKey]:
    return [("line", COLOURS[0], names[0]), ("dashes", COLOURS[1], names[1])]


def two_lines(xs: Sequence[float], y: Axis, values: Sequence[ArrayLike]) -> list[Stroke]:
    """G's is solid and H's dashed, so both show where they coincide."""
    return [
        Stroke(xs, y(values[side]), colour, 2.4, dashed=bool(side)) for side, colour in enumerate(COLOURS)
    ]

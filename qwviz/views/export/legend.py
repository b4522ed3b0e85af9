"""The icons of a legend, as in ``js/legend.js``."""

import cmath
import math
from collections.abc import Sequence

from qwviz.views.export.shapes import THEME, Circle, Line, Shape, Style, cross, filled, pen, square
from qwviz.views.scene.model import Scene

_ARROW = [-10 - 2.2j, 2 - 2.2j, 2 - 6j, 10, 2 + 6j, 2 + 2.2j, -10 + 2.2j]
_WEDGES = 16


def icon(name: str, scene: Scene, at: complex) -> list[Shape]:
    """It lies within 10 pixels of `at`."""
    if name in scene.edge_styles:
        colour, _, dashes = scene.edge_styles[name]
        line = Line([at - 9.5, at + 9.5], pen(colour, 2.6, *(3, 5) * bool(dashes)))
        return [line, *cross(at, 4, line.style)] if name == "broken" else [line]
    arrow = [at + corner for corner in _ARROW]
    icons: dict[str, list[Shape]] = {
        "disc": [Circle(at, 8, filled("plain"))],
        "wheel": _wheel(at, scene.phases),
        "current": [Line(arrow, filled("flow"), closed=True)],
        "positive": [Line(arrow, Style(scene.phases[0]), closed=True)],
        "negative": [Line(arrow, Style(None, scene.phases[len(scene.phases) // 2], 1.4), closed=True)],
        "square": [square(at, 7, pen("bad", 2))],
        "ring": [Circle(at, 7.5, Style(None, scene.ring_colours[0], 2.6))],
    }
    return icons[name]


def _wheel(at: complex, phases: Sequence[str]) -> list[Shape]:
    shapes: list[Shape] = []
    for wedge in range(_WEDGES):
        rim = [at + cmath.rect(10.5, -math.tau * (wedge + side) / _WEDGES) for side in (-0.55, 0.55)]
        shapes.append(Line([at, *rim], Style(phases[wedge * len(phases) // _WEDGES]), closed=True))
    return [*shapes, Line([at, at + 10], Style(None, THEME["ink"], 1.8))]

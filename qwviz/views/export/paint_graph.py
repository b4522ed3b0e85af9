"""The parts of a scene that do not change while a walk plays, as in ``js/paint-graph.js``."""

from collections.abc import Iterator, Sequence

from qwviz.views.export.geometry import Placed, Viewport
from qwviz.views.export.lettering import fitted, width_of
from qwviz.views.export.shapes import (
    THEME,
    Box,
    Circle,
    Line,
    Shape,
    Style,
    Text,
    cross,
    filled,
    pen,
    square,
    tint,
)
from qwviz.views.scene.model import Node, Scene

_ADDED = ("mark", "auxiliary")


def panels(scene: Scene, viewport: Viewport) -> Iterator[Shape]:
    for panel, title in enumerate(scene.panels):
        corner, size = viewport.corner(panel), 15 if len(title) > 1 else 21
        yield Box(corner, viewport.size, filled("panel"), 10)
        words = fitted(title, viewport.size.real - 24, size, bold=True)
        yield Text(corner + complex(12, 9 + size / 2), words, size, THEME["muted"], bold=True)
    for panel, y, name in scene.guides:
        start = complex(viewport.corner(panel).real + 8, viewport.point(0, y, panel).imag)
        yield Line([start, start + viewport.size.real - 16], pen("line"))
        yield Text(start + 2 - 9j, name, 13, THEME["muted"])


def captions(scene: Scene, viewport: Viewport) -> Iterator[Shape]:
    for panel, words in enumerate(scene.captions):
        words = fitted(words, viewport.size.real - 44, 15, bold=True)
        yield Text(viewport.corner(panel) + 36 + 20j, words, 15, THEME["bad"], bold=True, halo=THEME["panel"])
        start = viewport.size.real - 12 - width_of(scene.given, 13)
        if words and scene.given and start > 62 + width_of(words, 15, bold=True):
            at = viewport.corner(panel) + start + 20j
            yield from (Circle(at - 13, 8, filled("good-glow")), Text(at, scene.given, 13, THEME["muted"]))


def added(scene: Scene, placed: Placed) -> Iterator[Shape]:
    """What a method added is painted over the walk, so that nothing hides it."""
    yield from _edges(scene, placed, _ADDED)
    radius, width = placed.viewport.radius, max(1, min(2.6, placed.viewport.radius / 7))
    for style in (pen("paper", 1.8 * width), pen("added", width)):
        for node, point in zip(placed.layer.nodes, placed.points, strict=True):
            if node.role == "mark":
                yield Circle(point, radius * node.size, style)


def graph(scene: Scene, placed: Placed) -> Iterator[Shape]:
    viewport, nodes = placed.viewport, list(zip(placed.layer.nodes, placed.points, strict=True))
    for node, point in nodes:
        if node.focus or node.halo:
            yield Circle(
                point, 1.35 * viewport.radius * node.size + 3, filled("halo" if node.focus else node.halo)
            )
    wash = Style(tint(THEME["added"], 0.14, THEME["panel"]))
    for corners in placed.layer.polygons:
        yield Line([placed.points[corner] for corner in corners], wash, closed=True)
    yield from _edges(scene, placed, [role for role in scene.edge_styles if role not in _ADDED])
    for edge, curve in zip(placed.layer.edges, placed.curves, strict=True):
        if edge.label:
            size = max(9, 0.75 * scene.font * viewport.unit)
            yield Text(
                curve.at(0.5), edge.label, size, THEME["muted"], "middle", halo=THEME["panel"], rim=0.5
            )
    for node, point in nodes:
        yield from _node(scene, node, point, viewport.radius * node.size)
    for node, point in nodes:
        size = max(9, scene.font * viewport.unit * (0.75 if node.role == "joint" else 1))
        if node.label:
            at = point + complex(*node.label_at) * viewport.unit
            yield Text(at, node.label, size, anchor="middle", bold=node.focus, halo=THEME["panel"])
        if node.inside:
            colour = THEME["paper" if node.destination else "ink"]
            yield Text(point, node.inside, min(size, 1.2 * viewport.radius), colour, "middle", bold=True)


def _edges(scene: Scene, placed: Placed, roles: Sequence[str]) -> Iterator[Shape]:
    """An edge that a reason counts is painted three times: as itself, as a band, and lit."""
    width = max(0.8, min(2.4, placed.viewport.radius / 8))
    for role in roles:
        colour, thickness, dashes = scene.edge_styles[role]
        bold = max(1.4, width) if role in ("band", "lit", "absent") else width
        style = pen(colour, thickness * bold, *(dash * bold for dash in dashes))
        for edge, curve in zip(
            placed.layer.edges + placed.layer.gaps, placed.curves + placed.gap_curves, strict=True
        ):
            if edge.role == role or (edge.lit and role in ("band", "lit")):
                yield Line(curve.points(), style)
                if role == "broken":
                    yield from cross(curve.at(0.5), 2.5 + 2 * width, style)


def _node(scene: Scene, node: Node, point: complex, radius: float) -> Iterator[Shape]:
    def outline(reach: float, style: Style) -> Shape:
        return square(point, reach, style, reach / 3) if node.role == "joint" else Circle(point, reach, style)

    if node.destination:
        yield outline(radius, filled("flow"))
    elif node.ring is None:
        rim = THEME["edge" if node.role == "ghost" else "muted"]
        yield outline(radius, Style(THEME["paper"], rim, max(0.8, min(1.5, radius / 7))))
    else:
        width = max(1.5, min(3, radius / 6))
        colour = scene.ring_colours[node.ring % len(scene.ring_colours)]
        dashes = tuple(dash * width for dash in scene.ring_dashes[node.ring % len(scene.ring_dashes)])
        yield outline(radius + width / 2, Style(THEME["paper"], colour, width, dashes, rounded=False))
    if node.target:
        yield square(point, radius + 3.5, pen("bad", 2))

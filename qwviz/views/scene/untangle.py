"""Layouts in which a reason is plain: without crossings, or else in rows by distance from a node."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

import networkx as nx
import numpy as np

from qwviz.graphs.indexed import Indexed
from qwviz.views.scene.layout import Layout, Points, captioned_layout, free_points, room_for
from qwviz.wording import counted

_TURNED_UP_TO = 12  # a larger graph stays lying along its panel
_MOST_EDGES_UNCROSSED = 150
_GUIDE_ROOM = 0.2


def untangled(
    graphs: Sequence[Indexed], anchors: Sequence[int], mapping: Sequence[int], aspect: float, *, marks: bool
) -> list[Layout]:
    """G and H with their anchors on top. Under an isomorphism `mapping`, H is drawn exactly as G is."""
    drawn = graphs[:1] if mapping else graphs
    flat = [_uncrossed(graph, anchor) for graph, anchor in zip(drawn, anchors, strict=False)]
    if all(points is not None for points in flat):
        layouts = [
            captioned_layout(
                replace(graph, positions=np.array(points) * (1, -1)),
                aspect,
                marks=marks,
            )
            for graph, points in zip(drawn, flat, strict=True)
        ]
    else:
        layouts = [_rows(graph, anchor, aspect, marks) for graph, anchor in zip(drawn, anchors, strict=False)]
    if mapping:
        layouts.append(replace(layouts[0], points=layouts[0].points[np.argsort(mapping)]))
    return layouts


def _uncrossed(graph: Indexed, anchor: int) -> Points | None:
    if len(graph.edges) > _MOST_EDGES_UNCROSSED:
        return None
    spots = free_points(graph) @ np.array([1, 1j])
    start, end = spots[graph.ends.T]

    def side_of(points: np.ndarray) -> np.ndarray:
        return ((points - start[:, None]) * (end - start).conj()[:, None]).imag

    straddles = side_of(start) * side_of(end) < -1e-9
    if (straddles & straddles.T).any():
        return None
    spots = spots - spots.mean()
    if len(graph) <= _TURNED_UP_TO and abs(spots[anchor]) > 0.1:
        spots = spots * cmath.rect(1, -math.pi / 2 - cmath.phase(spots[anchor]))
    return np.column_stack([spots.real, spots.imag]).round(6)


def _rows(graph: Indexed, anchor: int, aspect: float, marks: bool) -> Layout:
    """Each node stands under the first neighbour that is one hop nearer, so most edges run straight down."""
    hopped = nx.empty_graph(len(graph), nx.DiGraph if graph.directed else nx.Graph)
    hopped.add_edges_from(graph.edges)
    rows = list(nx.bfs_layers(hopped, [anchor]))
    names = ["", *(counted(hops, "hop") for hops in range(1, len(rows)))]
    if apart := sorted(set(range(len(graph))).difference(*rows)):
        rows, names = [*rows, apart], [*names, "no way"]
    radius, (across, down) = room_for(graph, aspect, marks=marks)
    across, down = max(across, aspect - 0.3) - _GUIDE_ROOM / 2, min(down + 0.1, 0.66)
    heights = np.linspace(-down, down - 0.12, len(rows)) if len(rows) > 1 else np.zeros(1)
    points = np.zeros((len(graph), 2))
    for row, height in zip(rows, heights, strict=True):
        points[row, 0] = _GUIDE_ROOM / 2 + across * (2 * np.arange(len(row)) + 1 - len(row)) / (
            len(row) - 0.4
        )
        points[row, 1] = height
    spacing = min(2 * across / max(map(len, rows)), 2 * down / len(rows))
    stride = math.ceil(len(rows) / 12)
    guides = list(zip(heights.round(4).tolist(), names, strict=True))[stride::stride]
    return Layout(points, max(0.2 * radius, min(radius, 0.36 * spacing)), aspect, guides=guides)

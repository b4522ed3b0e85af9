"""A graph as ``js/course/board.js`` draws it, for a puzzle or a question."""

from collections.abc import Sequence
from typing import Any

import networkx as nx
import numpy as np

from qwviz.graphs.errors import InputError
from qwviz.graphs.indexed import Indexed
from qwviz.graphs.limits import check_nodes
from qwviz.matching.problem import Pair
from qwviz.views.scene.layout import layout_of
from qwviz.views.scene.placement import bends

_MOST_NODES = 24
_RADIUS = 0.12  # of a node, which auxiliary edges go round


def board_of(
    G: nx.Graph, subject: str, auxiliary: Sequence[Pair] = (), aspect: float = 1.25
) -> dict[str, Any]:
    """`subject`, such as "A puzzle", begins the refusal of a graph that no board can show."""
    graph = Indexed.of(G)
    check_nodes(len(graph), _MOST_NODES, subject)
    if graph.adjacency.diagonal().any() or (graph.adjacency > 1).any():
        raise InputError(f"{subject} cannot show self-loops or parallel edges. Remove them first.")
    points = layout_of(graph, aspect).points
    roles = [""] * len(graph.edges) + ["auxiliary"] * len(auxiliary)
    spots = np.array([complex(x, y) for x, y in points])
    curves = bends([*graph.edges, *auxiliary], roles, spots, _RADIUS)[len(graph.edges) :]
    return {
        "names": [str(node) for node in graph.nodes],
        "points": points.round(3).tolist(),
        "edges": list(graph.edges),
        "auxiliary": [[a, b, round(bend, 3)] for (a, b), bend in zip(auxiliary, curves, strict=True)],
        "aspect": aspect,
    }

"""`puzzle`: match two graphs by hand."""

from typing import Any

import networkx as nx

from qwviz.graphs.errors import InputError
from qwviz.graphs.indexed import Indexed
from qwviz.graphs.limits import check_nodes
from qwviz.matching.driver import match
from qwviz.views import export
from qwviz.views.animation import Animation
from qwviz.views.course.card import Card
from qwviz.views.scene.layout import layout_of

_MOST_NODES = 24
_ASPECT = 1.25


def puzzle(G: nx.Graph, H: nx.Graph) -> Card:
    """Let the reader pair the nodes of two graphs, and show which edges the pairs keep and which they break.

    Parameters
    ----------
    G, H
        Simple graphs with the same number of nodes, 24 at most. They need not be isomorphic. Nodes follow
        a "pos" attribute.

    Examples
    --------
    >>> import qwviz
    >>> view = qwviz.course.puzzle(*qwviz.examples.pentagrams())
    """
    first, second = Indexed.of(G), Indexed.of(H)
    for graph in (first, second):
        check_nodes(len(graph), _MOST_NODES, "A puzzle")
        if graph.adjacency.diagonal().any() or (graph.adjacency > 1).any():
            raise InputError("A puzzle cannot show self-loops or parallel edges. Remove them first.")
    if len(G) != len(H) or not len(G):
        raise InputError(
            f"G has {len(G)} nodes and H has {len(H)}. A puzzle needs the same number, 1 or more, in both."
        )
    # Trying H's last nodes first makes the answer for a graph and itself a symmetry that moves something.
    backwards = nx.empty_graph(reversed(list(H)))
    backwards.add_edges_from(H.edges())
    result = match(G, backwards)
    content = {
        "aspect": _ASPECT,
        "boards": [_board(first), _board(second)],
        "solution": result.mapping and [second.index[result.mapping[node]] for node in G],
        "verdict": result.verdict,
    }
    still = export.still(Animation.of({"": [("G", G), ("H", H)]}))
    return Card("course/puzzle", "Puzzle: pair the nodes of G with the nodes of H", content, still)


def _board(graph: Indexed) -> dict[str, Any]:
    return {
        "names": [str(node) for node in graph.nodes],
        "points": layout_of(graph, _ASPECT).points.round(3).tolist(),
        "edges": list(graph.edges),
    }

"""`puzzle`: match two graphs by hand."""

from typing import Any

import networkx as nx

from qwviz.graphs.errors import InputError
from qwviz.graphs.indexed import Indexed
from qwviz.graphs.limits import check_nodes
from qwviz.matching.driver import match
from qwviz.views.animation import Animation
from qwviz.views.scene.layout import layout_of
from qwviz.views.view import View

_MOST_NODES = 24
_ASPECT = 1.25


def puzzle(G: nx.Graph, H: nx.Graph) -> View:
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
    for graph in (Indexed.of(G), Indexed.of(H)):
        check_nodes(len(graph), _MOST_NODES, "A puzzle")
        if graph.adjacency.diagonal().any() or (graph.adjacency > 1).any():
            raise InputError("A puzzle cannot show self-loops or parallel edges. Remove them first.")
    if len(G) != len(H) or not len(G):
        raise InputError(
            f"G has {len(G)} nodes and H has {len(H)}. A puzzle needs the same number, 1 or more, in both."
        )
    return Puzzle(G, H)


class Puzzle(View):
    _module = "course/puzzle"
    _styles = ("course",)
    _title = "Puzzle: pair the nodes of G with the nodes of H"

    def __init__(self, G: nx.Graph, H: nx.Graph) -> None:
        self._graphs = {"G": G, "H": H}
        # Trying H's last nodes first makes the answer for a graph and itself a symmetry that moves something.
        backwards = nx.empty_graph(reversed(list(H)))
        backwards.add_edges_from(H.edges())
        result, second = match(G, backwards), Indexed.of(H)
        super().__init__(
            {
                "aspect": _ASPECT,
                "boards": [_board(Indexed.of(G)), _board(second)],
                "solution": result.mapping and [second.index[result.mapping[node]] for node in G],
                "verdict": result.verdict,
            }
        )

    def _picture(self) -> str | None:
        return Animation({"": list(self._graphs.items())}, "", shown=False)._picture()


def _board(graph: Indexed) -> dict[str, Any]:
    return {
        "names": [str(node) for node in graph.nodes],
        "points": layout_of(graph, _ASPECT).points.round(3).tolist(),
        "edges": list(graph.edges),
    }

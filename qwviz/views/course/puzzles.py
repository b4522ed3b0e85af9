"""`puzzle`: match two graphs by hand."""

import networkx as nx

from qwviz.graphs.errors import InputError
from qwviz.matching.driver import match
from qwviz.views import export
from qwviz.views.animation import Animation
from qwviz.views.course.boards import board_of
from qwviz.views.course.card import Card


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
    boards = [board_of(graph, "A puzzle") for graph in (G, H)]
    if len(G) != len(H) or not len(G):
        raise InputError(
            f"G has {len(G)} nodes and H has {len(H)}. A puzzle needs the same number, 1 or more, in both."
        )
    # Trying H's last nodes first makes the answer for a graph and itself a symmetry that moves something.
    backwards = nx.empty_graph(reversed(list(H)))
    backwards.add_edges_from(H.edges())
    result = match(G, backwards)
    content = {
        "boards": boards,
        "solution": result.mapping and [list(H).index(result.mapping[node]) for node in G],
        "verdict": result.verdict,
    }
    still = export.still(Animation.of({"": [("G", G), ("H", H)]}))
    return Card("course/puzzle", "Puzzle: pair the nodes of G with the nodes of H", content, still)

"""The graphs that the methods walk on: marked, with auxiliary edges, or joined.

Their nodes say what they are, so a view can place them without knowing the method. Side 0 is G and side 1 is
H. An edge that a method added has a "role" attribute: "mark", "auxiliary" or "joint".
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import networkx as nx

from qwviz.graphs.indexed import Indexed


@dataclass(frozen=True)
class Own:
    """A node of G or of H."""

    side: int
    node: Any


@dataclass(frozen=True)
class Mark:
    """One of the new nodes that make up the mark of this `age` on the node `anchor`."""

    anchor: Any
    age: int
    part: int


@dataclass(frozen=True)
class Joint:
    """A new node between node number `u` of G and node number `v` of H."""

    u: int
    v: int


def mark_shape(age: int) -> tuple[int, bool]:
    """How many new nodes a mark has, and whether they are joined to each other.

    Age 0 is the candidate's single pendant node, 1 is two pendant nodes, 2 a triangle, 3 a 4-clique, and so
    on (IsoMarking, Algorithm 1).
    """
    return (age + 1, False) if age < 2 else (age, True)


def plain(graph: Indexed, side: int, auxiliary: Iterable[tuple[int, int]] = ()) -> nx.MultiGraph:
    """One of the two graphs, with any auxiliary edges."""
    own = [Own(side, i) for i in range(len(graph))]
    built = nx.MultiGraph()
    built.add_nodes_from(own)
    built.add_edges_from((own[a], own[b]) for a, b in graph.edges)
    built.add_edges_from(((own[a], own[b]) for a, b in auxiliary), role="auxiliary")
    return built


def marked(graph: Indexed, side: int, anchors: Sequence[int]) -> nx.MultiGraph:
    """One of the two graphs with a mark on each of `anchors`, newest first."""
    built = plain(graph, side)
    for age, anchor in enumerate(anchors):
        size, clique = mark_shape(age)
        parts = [Mark(Own(side, anchor), age, part) for part in range(size)]
        built.add_edges_from(((Own(side, anchor), part) for part in parts), role="mark")
        if clique:
            built.add_edges_from(combinations(parts, 2), role="mark")
    return built


def joined(left: nx.MultiGraph, right: nx.MultiGraph, pairs: Iterable[tuple[int, int]]) -> nx.MultiGraph:
    """Both graphs, with a new node between each of `pairs`. With all pairs it is Emms's indicator graph."""
    built = nx.union(left, right)
    for u, v in pairs:
        built.add_edges_from([(Own(0, u), Joint(u, v)), (Own(1, v), Joint(u, v))], role="joint")
    return built

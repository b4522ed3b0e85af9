"""What graphs can hold beyond who is joined to whom, and which of it a match compares."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from operator import itemgetter, methodcaller
from typing import Any

import networkx as nx

from qwviz.graphs.written import Edge, merge_into, with_edges
from qwviz.matching.labels import CHARGE, Attribute, LabelNames, attributes_named, label_key
from qwviz.matching.method import Method

DIRECTION, REPEATS = "direction", "repeated edges"
_ON_NODES = {"element": Attribute("element", None), "charge": CHARGE}
_ON_EDGES = {"bond": Attribute("bond", 1), "weight": Attribute("weight", 1)}

Graphs = tuple[nx.Graph, nx.Graph]


@dataclass(frozen=True)
class Aspects:
    """What a mapping must keep besides the edges."""

    on_nodes: list[Attribute] = field(default_factory=list)
    on_edges: list[Attribute] = field(default_factory=list)
    directions: bool = False
    repeats: bool = False

    @classmethod
    def of(
        cls,
        node_label: LabelNames,
        edge_label: LabelNames,
        *,
        directions: bool = False,
        repeats: bool = False,
    ) -> "Aspects":
        on_nodes, on_edges = attributes_named(node_label, "node"), attributes_named(edge_label, "edge")
        return cls(on_nodes, on_edges, directions, repeats)

    def plus(self, names: Iterable[str]) -> "Aspects":
        """These and more, by the names that `ignored` gives."""
        more = set(names)
        return replace(
            self,
            on_nodes=[*self.on_nodes, *(each for name, each in _ON_NODES.items() if name in more)],
            on_edges=[*self.on_edges, *(each for name, each in _ON_EDGES.items() if name in more)],
            directions=self.directions or DIRECTION in more,
            repeats=self.repeats or REPEATS in more,
        )

    def ignored(self, graphs: Graphs) -> list[str]:
        """What the graphs hold and these leave out. Weights that are all 1, and the like, say nothing."""
        nodes = [data for graph in graphs for _, data in graph.nodes(data=True) if data]
        edges = [data for graph in graphs for _, _, data in graph.edges(data=True) if data]
        names = [*_unusual(_ON_NODES, self.on_nodes, nodes), *_unusual(_ON_EDGES, self.on_edges, edges)]
        if not self.directions and any(graph.is_directed() for graph in graphs):
            names.append(DIRECTION)
        if not self.repeats and any(map(_has_repeats, graphs)):
            names.append(REPEATS)
        return names

    def narrowed_pair(self, graphs: Graphs) -> Graphs:
        """Beside a directed graph, an edge without a direction is two arrows."""
        G, H = graphs
        if self.directions and G.is_directed() != H.is_directed():
            G, H = G.to_directed(), H.to_directed()
        return self.narrowed(G), self.narrowed(H)

    def narrowed(self, graph: nx.Graph) -> nx.Graph:
        """Without the directions and the repeats that are left out."""
        directed = graph.is_directed() and self.directions
        if directed == graph.is_directed() and (self.repeats or not graph.is_multigraph()):
            return graph
        edges = list(self._merged(graph, directed))
        simple = with_edges(graph, nx.DiGraph if directed else nx.Graph, edges)
        if simple.number_of_edges() == len(edges):
            return simple
        return with_edges(graph, nx.MultiDiGraph if directed else nx.MultiGraph, edges)

    def _merged(self, graph: nx.Graph, directed: bool) -> Iterator[Edge]:
        """Edges merge only if they agree in all that is compared, so none hides behind another."""
        found: dict[Hashable, tuple[Edge, Counter[Hashable]]] = {}
        for u, v, data in graph.edges(data=True):
            labels = [label_key(data.get(each.name, each.usual)) for each in self.on_edges]
            key = (u, v) if directed else frozenset((u, v)), *labels
            (_, _, kept), tails = found.setdefault(key, ((u, v, {}), Counter()))
            merge_into(kept, data)
            tails[u] += 1
        # An arrow and one that comes back are one line, and no repeat.
        for edge, tails in found.values():
            yield from [edge] * (max(tails.values()) if self.repeats else 1)


def is_bare(graph: nx.Graph) -> bool:
    """Whether it is simple, undirected and without attributes. Every match asks, so the loops run in C."""
    rows = map(methodcaller("values"), map(itemgetter(1), graph.adjacency()))
    nodes = map(itemgetter(1), graph.nodes(data=True))
    return not (graph.is_directed() or any(nodes) or any(chain.from_iterable(rows)))


def can_compare(method: Method, name: str) -> bool:
    return name == REPEATS or (method.directions if name == DIRECTION else method.labels)


def plural(name: str) -> str:
    return name if name == REPEATS else f"{name}s"


def _unusual(known: dict[str, Attribute], compared: Sequence[Attribute], items: list[Any]) -> Iterator[str]:
    for name, attribute in known.items():
        left_out = all(each.name != name for each in compared)
        if left_out and any(label_key(data[name]) != attribute.usual for data in items if name in data):
            yield name


def _has_repeats(graph: nx.Graph) -> bool:
    return graph.is_multigraph() and any(
        len(keys) > 1 for _, row in graph.adjacency() for keys in row.values()
    )

"""What a student can count in a directed graph, where a hop follows its edge's arrow."""

import math

import numpy as np

from qwviz.explanation.counting import Counts, Edges
from qwviz.graphs.indexed import Indexed


class DirectedCounts(Counts):
    """Each edge that it returns is (tail, head)."""

    def __init__(self, graph: Indexed) -> None:
        super().__init__(graph)
        # `Counts` finds the routes into a node. In the reversed graph, those are the routes out of it.
        back = [(head, tail) for tail, head in graph.edges]
        self._reversed = Counts(Indexed(graph.nodes, back, graph.positions, directed=True))

    def edges_at(self, node: int) -> Edges:
        return frozenset(edge for edge in self.graph.edges if node in edge)

    def shortest_path(self, start: int, end: int) -> list[int]:
        hops = self._reversed.hops(end)
        path = [start] if hops[start] < math.inf else []
        while path and path[-1] != end:
            path.append(min(self._around[path[-1]], key=hops.__getitem__))
        return path

    def routes(self, start: int, longest: int) -> list[np.ndarray]:
        return self._reversed.routes(start, longest)

    def edges_on_routes(self, start: int, end: int, length: int) -> Edges:
        tails, heads = self.graph.ends.T
        reached = np.arange(len(self.graph)) == start
        used = np.zeros(len(tails), dtype=bool)
        for leads_to_end in reversed(self._reached(end, length - 1)):
            used |= reached[tails] & leads_to_end[heads]
            reached = reached @ self.graph.adjacency > 0
        return frozenset(map(tuple, self.graph.ends[used].tolist()))

    def paths(self, start: int, end: int, length: int) -> None:
        """Never counted: a route that follows arrows seldom doubles back, so routes are as easy to see."""

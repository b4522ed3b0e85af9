"""What a student can count in one graph: hops, routes and paths."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from qwviz.graphs.indexed import Indexed

Edges = frozenset[tuple[int, int]]  # each with its lower end first

_EXACT = 2.0**53  # a float holds every whole number below this
_MOST_STEPS = 3_000  # of a search for paths


def edges_along(paths: Sequence[Sequence[int]]) -> Edges:
    return frozenset((min(ends), max(ends)) for path in paths for ends in pairwise(path))


class Counts:
    """Counts on one graph, as it was given."""

    def __init__(self, graph: Indexed) -> None:
        self.graph = graph
        self.hops = lru_cache(maxsize=64)(self._hops)

    @cached_property
    def _around(self) -> list[list[int]]:
        return [row.nonzero()[0].tolist() for row in self.graph.adjacency]

    @cached_property
    def is_simple(self) -> bool:
        return self.graph.adjacency.max(initial=0) <= 1 and not self.graph.adjacency.trace()

    def edges_at(self, node: int) -> Edges:
        return edges_along([(node, other) for other in self._around[node]])

    def _hops(self, start: int) -> NDArray[np.float64]:
        """The distance to each node: infinite where there is no way."""
        found, front = [math.inf] * len(self.graph), [start]
        found[start] = 0
        for node in front:
            for other in self._around[node]:
                if found[other] == math.inf:
                    found[other] = found[node] + 1
                    front.append(other)
        return np.array(found, dtype=float)

    def shortest_path(self, start: int, end: int) -> list[int]:
        """Empty if there is none."""
        hops = self.hops(end)
        path = [start] if hops[start] < math.inf else []
        while path and path[-1] != end:
            path.append(min(self._around[path[-1]], key=hops.__getitem__))
        return path

    def routes(self, start: int, longest: int) -> list[NDArray[np.float64]]:
        """Entry [k][w] counts the routes of k edges to w. The list ends early if they grow too many."""
        rows = [np.eye(1, len(self.graph), start)[0]]
        while len(rows) <= longest and (row := self.graph.adjacency @ rows[-1]).max() < _EXACT:
            rows.append(row)
        return rows

    def return_chance(self, start: int, hops: int) -> Fraction:
        """That a random walker is back at `start` after so many hops. For simple graphs."""
        chances = [Fraction(node == start) for node in range(len(self.graph))]
        for _ in range(hops):
            chances = [
                sum((chances[other] / len(self._around[other]) for other in around), Fraction())
                for around in self._around
            ]
        return chances[start]

    def edges_on_routes(self, start: int, end: int, length: int) -> Edges:
        a, b = self.graph.ends.T
        out, back = self._reached(start, length), self._reached(end, length)
        used = np.zeros(len(a), dtype=bool)
        for before, after in zip(out[:length], reversed(back[:length]), strict=True):
            used |= (before[a] & after[b]) | (before[b] & after[a])
        return edges_along(self.graph.ends[used].tolist())

    def _reached(self, start: int, longest: int) -> list[NDArray[np.bool_]]:
        rows = [np.arange(len(self.graph)) == start]
        for _ in range(longest):
            rows.append(self.graph.adjacency @ rows[-1] > 0)
        return rows

    def paths(self, start: int, end: int, length: int) -> list[list[int]] | None:
        """The routes that repeat no node, or the cycles if they end at their start. None if too many."""
        hops, found = self.hops(end), []

        def grow(path: list[int]) -> Iterator[list[int]]:
            yield path
            left = length - len(path)
            for other in self._around[path[-1]]:
                if not left and other == end:
                    found.append([*path, end])
                elif left and other != end and other not in path and hops[other] <= left:
                    yield from grow([*path, other])

        for step, _ in enumerate(grow([start])):
            if step > _MOST_STEPS:
                return None
        # A cycle is found once in each direction.
        return [path for path in found if start != end or path[1] < path[-2]]

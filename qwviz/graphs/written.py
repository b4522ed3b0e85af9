"""A graph as its file gives it, with the directions and repeated edges that the plain graph leaves out."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

import networkx as nx

Edge = tuple[Hashable, Hashable, dict[str, Any]]


@dataclass(frozen=True)
class Written:
    """What a reader returns.

    Attributes
    ----------
    plain
        Without directions, and with repeated edges merged.
    edges
        As the file lists them. Empty where `plain` says it all.
    arrows
        For each of `edges`: True if it has a direction, False if it has none, None if the file does not say.
    two_way
        Whether the file gives an edge that has no direction from both ends, as a matrix does.
    """

    plain: nx.Graph
    edges: Sequence[Edge] = ()
    arrows: Sequence[bool | None] = ()
    two_way: bool = False

    def whole(self, *, directed: bool = False) -> nx.Graph:
        """The simplest kind of graph that loses nothing. `directed` settles what the file does not say.

        Among arrows, an edge without a direction becomes two arrows.
        """
        one_way = [directed if arrow is None else arrow for arrow in self.arrows]
        arcs = [edge for edge, arrow in zip(self.edges, one_way, strict=True) if arrow]
        lines = [edge for edge, arrow in zip(self.edges, one_way, strict=True) if not arrow]
        if self.two_way:
            lines = list(_from_one_end(lines))
        if not arcs:
            repeats = len(lines) > self.plain.number_of_edges()
            return with_edges(self.plain, nx.MultiGraph, lines) if repeats else self.plain
        arcs += lines + [(v, u, data) for u, v, data in lines if u != v]
        repeats = len({(u, v) for u, v, _ in arcs}) < len(arcs)
        return with_edges(self.plain, nx.MultiDiGraph if repeats else nx.DiGraph, arcs)


def with_edges(graph: nx.Graph, kind: type[nx.Graph], edges: Iterable[Edge]) -> nx.Graph:
    """A new graph of that kind, with the name and the nodes of `graph`."""
    made = kind()
    made.graph.update(graph.graph)
    made.add_nodes_from(graph.nodes(data=True))
    made.add_edges_from(edges)
    return made


def merge_into(kept: dict[str, Any], repeat: Mapping[str, Any]) -> None:
    """Keep the least value of each attribute, so that the order of a file's rows cannot matter."""
    for name, value in repeat.items():
        if name not in kept or _rank(value) < _rank(kept[name]):
            kept[name] = value


def _rank(value: object) -> tuple[int, Any]:
    return (0, value) if isinstance(value, Real) else (1, repr(value))


def _from_one_end(edges: Sequence[Edge]) -> Iterator[Edge]:
    """Leave out each entry that mirrors an earlier one."""
    unmirrored: Counter[tuple[Hashable, Hashable]] = Counter()
    for u, v, data in edges:
        if u != v and unmirrored[v, u]:
            unmirrored[v, u] -= 1
        else:
            unmirrored[u, v] += 1
            yield u, v, data

"""The two graphs of one match, with their nodes and labels numbered."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from qwviz.graphs.indexed import Indexed
from qwviz.matching.records import NodePair, Trial
from qwviz.matching.sentences import outcome, short_name

Pair = tuple[int, int]  # the number of a node of G, and that of a node of H


def link(graph: Indexed, a: int, b: int) -> tuple[int, int]:
    """One key for all the edges from a to b. Where edges have no direction, the lower end comes first."""
    return (a, b) if graph.directed or a <= b else (b, a)


@dataclass(frozen=True)
class Labels:
    """Labels as small integers shared by both graphs. Each pair is (G's, H's)."""

    nodes: tuple[Sequence[int], Sequence[int]]
    edges: tuple[Sequence[int], Sequence[int]]  # in the order of `Indexed.edges`
    node_values: Sequence[Hashable]  # the label behind each integer; empty without `node_label`
    edge_values: Sequence[Hashable]


@dataclass(frozen=True, eq=False)
class Problem:
    G: Indexed
    H: Indexed
    labels: Labels | None = None

    @property
    def graphs(self) -> tuple[Indexed, Indexed]:
        return self.G, self.H

    def named(self, u: int, v: int) -> NodePair:
        return self.G.nodes[u], self.H.nodes[v]

    def numbered(self, u: Hashable, v: Hashable) -> Pair:
        return self.G.index[u], self.H.index[v]

    def short_names(self, u: int, v: int) -> tuple[str, str]:
        return short_name(self.G.nodes[u]), short_name(self.H.nodes[v])

    def arrow(self, u: int, v: int) -> str:
        return f"{self.G.nodes[u]} → {self.H.nodes[v]}"

    def short_arrow(self, u: int, v: int) -> str:
        return " → ".join(self.short_names(u, v))

    def trial(
        self, u: int, v: int, accepted: bool, because: str, gap: float | None = None, taken_back: int = 0
    ) -> Trial:
        a, b = self.G.nodes[u], self.H.nodes[v]
        return Trial(a, b, accepted, f"{outcome(a, b, accepted)}: {because}.", gap, (), (), taken_back)

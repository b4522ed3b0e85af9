"""A method played by hand: someone else chooses each pair, and the method's own test decides it."""

from collections.abc import Sequence
from typing import Any

import networkx as nx

from qwviz.matching.driver import conclude, new_problem
from qwviz.matching.records import Result, Trial
from qwviz.matching.registry import find_method

Pair = tuple[int, int]


class ByHand:
    """It remembers trials, so one more pair costs one trial, and one fewer costs none."""

    def __init__(self, G: nx.Graph, H: nx.Graph, method: str, **options: Any) -> None:
        self.method, self._options = find_method(method), options
        self.problem = new_problem(G, H, self.method)
        self._played: list[tuple[Pair, Trial]] = []

    def result(self, pairs: Sequence[Pair]) -> Result:
        """The trials of these pairs of node numbers, and the check."""
        kept = 0
        while kept < min(len(pairs), len(self._played)) and self._played[kept][0] == pairs[kept]:
            kept += 1
        del self._played[kept:]
        for pair in pairs[kept:]:
            accepted = [earlier for earlier, trial in self._played if trial.accepted]
            trial = self.method.part("attempt")(self.problem, accepted, *pair, **self._options)
            self._played.append((pair, trial))
        return conclude(self.problem, self.method, [trial for _, trial in self._played], self._options)

"""The two graphs of one match, as a method sees them."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from numbers import Real
from time import monotonic
from typing import Any

from qwviz.graphs.errors import InputError
from qwviz.graphs.indexed import Indexed
from qwviz.matching.records import Trial
from qwviz.wording import clipped


class OutOfTime(Exception):
    """Raised by `Problem.tick`. `match` turns it into the verdict "undecided"."""


def deadline_after(timeout: object) -> float:
    """The reading of the clock at which `timeout` seconds will have passed."""
    if timeout is None:
        return math.inf
    if isinstance(timeout, bool) or not isinstance(timeout, Real) or timeout < 0 or timeout != timeout:
        raise InputError(
            f"timeout is {timeout!r}. Give a number of seconds, such as 30, or None for no limit."
        )
    return monotonic() + float(timeout) if timeout < 1e300 else math.inf


@dataclass(frozen=True)
class Labels:
    """Labels as small integers shared by both graphs. Each pair is (G's, H's)."""

    nodes: tuple[Sequence[int], Sequence[int]]
    edges: tuple[Sequence[int], Sequence[int]]  # in the order of `Indexed.edges`
    node_values: Sequence[Hashable]  # the label behind each integer; empty without `node_label`
    edge_values: Sequence[Hashable]


@dataclass(eq=False)
class Problem:
    """Methods work on node numbers. `trial` turns them back into the user's names."""

    G: Indexed
    H: Indexed
    labels: Labels | None = None
    deadline: float = math.inf
    candidates: list[list[int]] | None = None  # set by a method that has such a stage
    notes: dict[str, Any] = field(
        default_factory=dict
    )  # findings that a method's evidence cannot afford to redo

    @property
    def graphs(self) -> tuple[Indexed, Indexed]:
        return self.G, self.H

    def tick(self) -> None:
        """Call this often in any long loop."""
        if monotonic() >= self.deadline:
            raise OutOfTime

    def arrow(self, u: int, v: int) -> str:
        return f"{self.G.nodes[u]} → {self.H.nodes[v]}"

    def short_arrow(self, u: int, v: int) -> str:
        return f"{clipped(self.G.nodes[u], 12)} → {clipped(self.H.nodes[v], 12)}"

    def outcome(self, u: int, v: int, accepted: bool) -> str:
        """How every sentence about a trial begins."""
        return f"{self.arrow(u, v)} is {'accepted' if accepted else 'rejected'}"

    def trial(self, u: int, v: int, accepted: bool, because: str, **details: Any) -> Trial:
        reason = f"{self.outcome(u, v, accepted)}: {because}."
        return Trial(self.G.nodes[u], self.H.nodes[v], accepted, reason, **details)

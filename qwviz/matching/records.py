"""Trials and results: what a method leaves behind."""

from collections.abc import Generator, Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar

if TYPE_CHECKING:
    from qwviz.matching.method import Method
    from qwviz.matching.problem import Problem

T = TypeVar("T")
Verdict = Literal["isomorphic", "not isomorphic", "undecided"]
NodePair = tuple[Hashable, Hashable]


class Trial(NamedTuple):
    """One attempt to pair node `u` of G with node `v` of H.

    Attributes
    ----------
    accepted, reason
        The outcome, and one sentence about it.
    gap
        How far the two walks differed, where walks were compared.
    marks
        The pairs that carried IsoMarking's marks, newest first.
    edges
        MapEff's auxiliary edges, oldest first, each as (edge of G, edge of H).
    taken_back
        How many of the latest accepted pairs the search withdrew just before this trial.
    """

    u: Hashable
    v: Hashable
    accepted: bool
    reason: str = ""
    gap: float | None = None
    marks: tuple[NodePair, ...] = ()
    edges: tuple[tuple[NodePair, NodePair], ...] = ()
    taken_back: int = 0


class Conclusion(NamedTuple):
    """How a search ended. It cannot claim "isomorphic": only the mapping check does that."""

    disproof: str | None = None  # the sentence that proves the graphs different
    stuck: str | None = None  # the sentence that says why there is no full proposal
    proposed: Mapping[int, int] | None = None  # by node number; None means the accepted pairs that stand


Search = Generator[Trial, None, Conclusion | None]


def finished(steps: Generator[Any, None, T]) -> T:
    """What a search returns, with nobody watching its steps."""
    try:
        while True:
            next(steps)
    except StopIteration as stop:
        return stop.value


def standing(trials: Iterable[Trial]) -> list[Trial]:
    """The accepted trials that have not been taken back, oldest first."""
    kept: list[Trial] = []
    for trial in trials:
        del kept[len(kept) - trial.taken_back :]
        if trial.accepted:
            kept.append(trial)
    return kept


class Setup(NamedTuple):
    """What a match ran on. The explanations and the views need it."""

    problem: "Problem"
    method: "Method"
    options: Mapping[str, Any]


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What `match` found.

    Attributes
    ----------
    verdict, reason
        "isomorphic", "not isomorphic" or "undecided", and one sentence for a student.
    mapping
        The checked mapping from G to H, else None.
    proposed
        What the method put forward: right, wrong or partial.
    conflicts
        The pairs of G's nodes whose adjacency `proposed` breaks. ``(u, u)`` is u's loops or its label.
    candidates
        ``{u: [v, ...]}`` where the method has such a stage, else None.
    trials, trial_count
        The trials in order, and how many there were. A long search keeps only its first ones.
    """

    verdict: Verdict
    reason: str
    mapping: dict[Hashable, Hashable] | None
    proposed: dict[Hashable, Hashable]
    conflicts: list[NodePair]
    candidates: dict[Hashable, list[Hashable]] | None
    trials: list[Trial]
    trial_count: int
    setup: Setup  # private to qwviz

    @property
    def method(self) -> str:
        return self.setup.method.name

    def __repr__(self) -> str:
        return f"<{self.setup.method.title}: {self.verdict} after {self.trial_count:,} trials. {self.reason}>"

"""Bookkeeping and wording for the methods that pair nodes one at a time."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from numbers import Integral
from typing import TypeVar

from qwviz.graphs.errors import InputError
from qwviz.graphs.indexed import Indexed
from qwviz.matching.problem import Problem
from qwviz.matching.records import Conclusion, NodePair
from qwviz.wording import clipped, scientific

T = TypeVar("T")
Pair = tuple[int, int]


def kept(problem: Problem, what: str, make: Callable[[], T], key: Hashable = None) -> T:
    """What `make` returns, made anew only when `key` differs from the last one."""
    last = problem.notes.get(what)
    if last is None or last[0] != key:
        last = problem.notes[what] = key, make()
    return last[1]


def unused(partners: Iterable[int], accepted: Iterable[Pair]) -> list[int]:
    used = {v for _, v in accepted}
    return [v for v in partners if v not in used]


def require_free(problem: Problem, accepted: Sequence[Pair], u: int, v: int) -> None:
    for a, b in accepted:
        if a == u or b == v:
            raise InputError(
                f"{arrow(problem, a, b)} is already accepted. Choose two nodes without a partner, or undo it."
            )


def require_whole(value: object, option: str, allowed: range, remedy: str) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) not in allowed:
        raise InputError(f"{option} is {clipped(repr(value))}. {remedy}")


def named(problem: Problem, pair: Pair) -> NodePair:
    return problem.G.nodes[pair[0]], problem.H.nodes[pair[1]]


def numbered(problem: Problem, u: Hashable, v: Hashable) -> Pair:
    return problem.G.index[u], problem.H.index[v]


def name(graph: Indexed, node: int) -> str:
    return clipped(graph.nodes[node], 12)


def arrow(problem: Problem, u: int, v: int) -> str:
    return f"{name(problem.G, u)} → {name(problem.H, v)}"


def amount(gap: float) -> str:
    """Two significant digits, so that no real gap reads as zero."""
    return f"{gap:.2g}" if gap >= 1e-4 else scientific(gap)


def no_partner(problem: Problem, u: int) -> Conclusion:
    return Conclusion(
        stuck=f"No unused node of H passes for {name(problem.G, u)}. "
        "The method never takes a choice back, so this proves nothing."
    )


def no_candidate(problem: Problem) -> Conclusion | None:
    """The disproof, if some node of G has no candidate."""
    for u, row in enumerate(problem.candidates or ()):
        if not row:
            return Conclusion(
                disproof=f"The walk tells {name(problem.G, u)} from every node of H, so no mapping can fit."
            )
    return None

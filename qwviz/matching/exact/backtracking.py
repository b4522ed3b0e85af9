"""The depth-first search that CISC, VF2 and Ullmann share. They differ in which pairs they try and accept."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any, NamedTuple

from qwviz.matching.exact.coding import connected
from qwviz.matching.problem import Problem
from qwviz.matching.records import Conclusion, Search


class Attempt(NamedTuple):
    u: int
    v: int
    accepted: bool
    because: str


# Given the pairs accepted so far, the attempts at one more. It is resumed when that pair is taken back.
Extend = Callable[[Sequence[tuple[int, int]]], Iterator[Attempt]]


def backtrack(
    problem: Problem, classes: Sequence[Sequence[Any]], begin: Callable[[list[int], list[int]], Extend]
) -> Search:
    """Match one component at a time, or a dead end in one would be met again for every order of the others.

    `begin` gets the nodes of a component of G and of one of H, with as many nodes in each of `classes`.
    """
    unused: dict[Hashable, list[list[int]]] = defaultdict(list)
    for other in connected(problem.H):
        unused[tuple(sorted(classes[1][v] for v in other))].append(other)
    back = 0
    for part in connected(problem.G):
        others = unused[tuple(sorted(classes[0][u] for u in part))]
        for other in others:
            extend = begin(part, other)
            chosen: list[tuple[int, int]] = []
            levels = [extend(chosen)]
            while levels and len(chosen) < len(part):
                if attempt := next(levels[-1], None):
                    yield problem.trial(*attempt, taken_back=back)
                    back = 0
                    if attempt.accepted:
                        chosen.append((attempt.u, attempt.v))
                        levels.append(extend(chosen))
                else:
                    levels.pop()
                    if chosen:
                        chosen.pop()
                        back += 1
            if chosen:
                others.remove(other)
                break
        else:
            if others and len(part) == len(problem.G):
                return Conclusion(disproof="Every choice led to a dead end, and the search was complete.")
            return unmatched_component(problem, part)
    return None


def unmatched_component(problem: Problem, part: Sequence[int]) -> Conclusion:
    if len(part) == len(problem.G):
        return Conclusion(disproof="G is connected and H is not.")
    node = problem.G.nodes[part[0]]
    return Conclusion(disproof=f"H has no component left to match the one of G that holds {node}.")

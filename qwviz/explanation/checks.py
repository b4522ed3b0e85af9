"""What a student compares by hand in two simple graphs, told with its counts whether or not they differ."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from qwviz.explanation.counting import Counts, edges_along
from qwviz.explanation.reasons import Reason, Reasons, spoken
from qwviz.matching.problem import Pair, Problem
from qwviz.wording import counted, joined_with_and


class Check(NamedTuple):
    clause: str
    difference: Reason | None = None


def trial_checks(problem: Problem, reasons: Reasons, pair: Pair, earlier: Sequence[Pair]) -> list[Check]:
    """The degrees, the edges to the earlier pairs, the hops to them, and the triangles."""
    triangles = cycles_check(problem, reasons.counts, pair, 3)
    assert triangles, "the triangles of a graph that is solved by hand can be counted"
    return [
        degree_check(problem, reasons.counts, pair),
        Check(_edges(problem, pair, earlier), next(reasons.edge(pair, earlier[::-1]), None)),
        Check(
            _hops(problem, reasons.counts, pair, earlier), next(reasons.distance(pair, earlier[::-1]), None)
        ),
        triangles,
    ]


def degree_check(problem: Problem, counts: Sequence[Counts], pair: Pair) -> Check:
    u, v = spoken(problem.short_names(*pair))
    edges = [side.edges_at(node) for side, node in zip(counts, pair, strict=True)]
    ours, theirs = map(len, edges)
    if ours == theirs:
        return Check(f"{u} and {v} both have degree {ours}")
    clause = f"{u} has degree {ours}, and {v} has degree {theirs}"
    captions = [f"{u}: degree {ours}", f"{v}: degree {theirs}"]
    return Check(clause, Reason("degree", (ours, theirs), clause, captions, edges=edges))


def cycles_check(problem: Problem, counts: Sequence[Counts], pair: Pair, length: int) -> Check | None:
    """None if they are too many to count."""
    u, v = spoken(problem.short_names(*pair))
    in_g, in_h = (side.paths(node, node, length) for side, node in zip(counts, pair, strict=True))
    if in_g is None or in_h is None:
        return None
    noun, size = ("triangle", "") if length == 3 else ("cycle", f" of {length} edges")
    ours, theirs = ((counted(len(found), noun) if found else f"no {noun}") + size for found in (in_g, in_h))
    if ours == theirs:
        return Check(f"each is on {ours}" if in_g else f"neither is on a {noun}{size}")
    clause, edges = f"{u} is on {ours}, and {v} is on {theirs}", [edges_along(in_g), edges_along(in_h)]
    captions = [f"{u}: {ours}", f"{v}: {theirs}"]
    return Check(clause, Reason("routes", (len(in_g), len(in_h)), clause, captions, (), length, edges))


def _edges(problem: Problem, pair: Pair, earlier: Sequence[Pair]) -> str:
    u, v = spoken(problem.short_names(*pair))
    ours, theirs = (
        [
            problem.short_name(side, other[side])
            for other in earlier
            if graph.adjacency[pair[side], other[side]]
        ]
        for side, graph in enumerate(problem.graphs)
    )
    if not ours and not theirs:
        return f"neither {u} nor {v} has an edge to a paired node"
    told = [f"an edge to {joined_with_and(names)}" if names else "no edge" for names in (ours, theirs)]
    return f"towards the paired nodes, {u} has {told[0]}, and {v} has {told[1]}"


def _hops(problem: Problem, counts: Sequence[Counts], pair: Pair, earlier: Sequence[Pair]) -> str:
    if not earlier:
        return "there is no paired node to count hops to"

    def told(side: int) -> str:
        hops = counts[side].hops(pair[side])
        ways = [(hops[other[side]], problem.short_name(side, other[side])) for other in earlier]
        return f"{problem.short_name(side, pair[side])} is " + joined_with_and(
            [
                f"{counted(int(far), 'hop')} from {name}" if far < math.inf else f"cut off from {name}"
                for far, name in ways
            ]
        )

    return f"{told(0)}, and {told(1)}"

"""Qiang3 (Qiang 2011): one pair of walks proposes a whole mapping.

A reconstruction. It solves far more pairs than the papers report, so it is probably not the algorithm they
ran.
"""

from collections.abc import Callable
from functools import partial
from itertools import product

import networkx as nx
import numpy as np

from qwviz.graphs.indexed import Indexed
from qwviz.graphs.limits import PAPER_NODES
from qwviz.matching.check import conflicts
from qwviz.matching.comparing import Reals, all_gaps, compare, parts, sorted_blends, tolerance_for
from qwviz.matching.fast.judge import FastJudge, judge_walks
from qwviz.matching.method import Algorithm, Method
from qwviz.matching.methods.qiang1 import Judge, judge, walk_for
from qwviz.matching.problem import Problem
from qwviz.matching.records import Conclusion, Search
from qwviz.matching.sentences import SIGNATURES_DIFFER, walks_differ
from qwviz.wording import counted

AllWalks = Callable[[nx.Graph, nx.Graph], tuple[Reals, Reals]]


def all_walks(G: nx.Graph, H: nx.Graph) -> tuple[Reals, Reals]:
    """For each graph: entry [v, w] holds w's amplitudes, in parts, in the judge's walk for v."""
    on_g, on_h = (np.array([parts(walk_for(graph, v).amplitudes.T) for v in graph]) for graph in (G, H))
    return on_g, on_h


def pair_equal_amplitudes(left: Reals, right: Reals, tolerance: float) -> dict[int, int]:
    """Each node in order takes the first unused node with its amplitudes, if there is one."""
    equal = all_gaps(left, right) <= tolerance
    mapping = {}
    for node, row in enumerate(equal):
        partner = int(row.argmax())
        if row[partner]:
            mapping[node] = partner
            equal[:, partner] = False
    return mapping


def qiang3(G: nx.Graph, H: nx.Graph, *, judge: Judge = judge, walks: AllWalks = all_walks) -> Search:
    """Try each (u, v) until the amplitudes of their two walks pair the nodes off and keep every edge."""
    if not judge(G, H).passed:
        return Conclusion(disproof=SIGNATURES_DIFFER)
    problem, tolerance = Problem(Indexed.of(G), Indexed.of(H)), tolerance_for(G, H)  # nodes are numbers here
    on_g, on_h = walks(G, H)
    sorted_g, sorted_h = sorted_blends(on_g), sorted_blends(on_h)
    first_wrong = None
    for u, v in product(range(len(G)), repeat=2):
        found = compare(sorted_g[u], sorted_h[v], tolerance)
        if not found.passed:
            yield problem.trial(u, v, False, walks_differ(found.gap), found.gap)
            continue
        mapping = pair_equal_amplitudes(on_g[u], on_h[v], tolerance)
        fault = _fault(problem, mapping)
        because = f"the two walks agree, {fault or 'and pairing equal amplitudes keeps every edge'}"
        yield problem.trial(u, v, not fault, because, found.gap)
        if not fault:
            return Conclusion(proposed=dict(map(problem.named, mapping, mapping.values())))
        first_wrong = first_wrong or dict(map(problem.named, mapping, mapping.values()))
    tried = counted(len(G) ** 2, "pair")
    stuck = f"None of the {tried} of walks gave a mapping that fits, which proves nothing."
    return Conclusion(stuck=stuck, proposed=first_wrong)


def _fault(problem: Problem, mapping: dict[int, int]) -> str | None:
    if left_over := len(problem.G) - len(mapping):
        return f"but pairing equal amplitudes leaves {counted(left_over, 'node')} without a partner"
    if broken := conflicts(problem, mapping):
        return f"but pairing equal amplitudes fails the check at {counted(len(broken), 'place')}"
    return None


def _fast(problem: Problem) -> Algorithm:
    return partial(
        qiang3, judge=FastJudge(problem), walks=lambda G, H: (judge_walks(problem.G), judge_walks(problem.H))
    )


QIANG3 = Method(
    "qiang3",
    "Qiang3",
    qiang3,
    kind="heuristic",
    walk="continuous",
    limit=PAPER_NODES,
    source="Qiang 2011",
    reconstruction=True,
    fast=_fast,
)

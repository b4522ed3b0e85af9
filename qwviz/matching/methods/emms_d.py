"""Emms's method with a discrete walk (Emms, Wilson and Hancock 2009).

A reconstruction from section 3.1 of the MapEff paper, whose Table 1 it reproduces. An indicator node joins
each u of G to each v of H. Two nodes that look alike send the same amplitudes into their indicator at every
step.
"""

from collections.abc import Callable
from functools import partial
from itertools import product

import networkx as nx

from qwviz.graphs.constructions import Joint, Own, joined, on_own_arcs
from qwviz.graphs.limits import INDICATOR_NODES
from qwviz.matching.comparing import compare
from qwviz.matching.fast import indicators
from qwviz.matching.method import Algorithm, Method
from qwviz.matching.problem import Problem
from qwviz.matching.records import CandidateGaps, Candidates, Conclusion, Node, Search, Trial, unused
from qwviz.matching.sentences import narrate_first_come, no_candidate, no_partner
from qwviz.walks.discrete import dtqw

FindCandidates = Callable[[nx.Graph, nx.Graph], CandidateGaps]


def find_candidates(G: nx.Graph, H: nx.Graph) -> CandidateGaps:
    """One Grover walk on the indicator graph asks about every pair at once."""
    if not G.edges:  # no walk can start, so nothing tells the nodes apart
        return {u: dict.fromkeys(H, 0.0) for u in G}
    graph = joined(G, H, product(G, H))
    walk = dtqw(graph, 2 * len(G), start=on_own_arcs(graph))  # nothing starts at the indicators
    on_arc = dict(zip(walk.arcs, walk.amplitudes[1:].T, strict=True))
    candidates: CandidateGaps = {u: {} for u in G}
    for u, v in product(G, H):
        found = compare(on_arc[Own(0, u), Joint(u, v)], on_arc[Own(1, v), Joint(u, v)])
        if found.passed:
            candidates[u][v] = found.gap
    return candidates


def emms_d(G: nx.Graph, H: nx.Graph, *, find: FindCandidates = find_candidates) -> Search:
    """Each u takes its first unused candidate. No walk is run again, so the pairs can clash."""
    candidates = find(G, H)
    yield Candidates(candidates)
    for u in G:
        if not candidates[u]:
            return Conclusion(disproof=no_candidate(u))
    mapping: dict[Node, Node] = {}
    for u in G:
        free = unused(candidates[u], mapping)
        if not free:
            return Conclusion(stuck=no_partner(u))
        v = mapping[u] = free[0]
        yield Trial(u, v, True, gap=candidates[u][v])
    return Conclusion(proposed=mapping)


def _fast(problem: Problem) -> Algorithm:
    return partial(emms_d, find=lambda G, H: indicators.discrete_candidates(problem))


EMMS_D = Method(
    "emms-d",
    "Emms-D",
    emms_d,
    kind="heuristic",
    walk="discrete",
    limit=INDICATOR_NODES,
    source="Emms, Wilson and Hancock 2009",
    reconstruction=True,
    fast=_fast,
    narrate=partial(narrate_first_come, "the arcs into their indicator agree"),
)

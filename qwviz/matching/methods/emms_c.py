"""Emms's method with a continuous walk (Emms, Wilson and Hancock 2009). A reconstruction.

An indicator node joins each u of G to each v of H. The walk starts with opposite signs on the two graphs, so
it cancels at the indicator of two nodes that look alike.
"""

from functools import partial
from itertools import product

import networkx as nx
import numpy as np

from qwviz.graphs.constructions import Joint, Own, joined
from qwviz.graphs.limits import INDICATOR_NODES
from qwviz.matching.comparing import compare, parts, tolerance_for
from qwviz.matching.fast import indicators
from qwviz.matching.method import Algorithm, Method
from qwviz.matching.methods.emms_d import FindCandidates, emms_d
from qwviz.matching.problem import Problem
from qwviz.matching.records import CandidateGaps, Search
from qwviz.matching.sentences import narrate_first_come
from qwviz.walks.continuous import ctqw


def opposite_signs(G: nx.Graph, H: nx.Graph) -> dict[Own, int]:
    """The start: each node's degree on G, minus that on H, and nothing on the indicators."""
    on_g = {Own(0, u): degree for u, degree in G.degree}
    on_h = {Own(1, v): -degree for v, degree in H.degree}
    return on_g | on_h


def find_candidates(G: nx.Graph, H: nx.Graph) -> CandidateGaps:
    """One continuous walk on the indicator graph asks about every pair at once."""
    if not G.edges:  # no walk can start, so nothing tells the nodes apart
        return {u: dict.fromkeys(H, 0.0) for u in G}
    graph = joined(G, H, product(G, H))
    walk = ctqw(graph, [1, 2, 3], start=opposite_signs(G, H))
    at_node = dict(zip(walk.nodes, walk.amplitudes.T, strict=True))
    tolerance = tolerance_for(G, H)
    candidates: CandidateGaps = {u: {} for u in G}
    for u, v in product(G, H):
        found = compare(parts(at_node[Joint(u, v)]), np.zeros(6), tolerance)  # 3 real and 3 imaginary parts
        if found.passed:
            candidates[u][v] = found.gap
    return candidates


def emms_c(G: nx.Graph, H: nx.Graph, *, find: FindCandidates = find_candidates) -> Search:
    """As in Emms-D, each u takes its first unused candidate. Only the walk differs."""
    return emms_d(G, H, find=find)


def _fast(problem: Problem) -> Algorithm:
    return partial(emms_c, find=lambda G, H: indicators.continuous_candidates(problem))


EMMS_C = Method(
    "emms-c",
    "Emms-C",
    emms_c,
    kind="heuristic",
    walk="continuous",
    limit=INDICATOR_NODES,
    source="Emms, Wilson and Hancock 2009",
    reconstruction=True,
    fast=_fast,
    narrate=partial(narrate_first_come, "the walk cancels at their indicator"),
)

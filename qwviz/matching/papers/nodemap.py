"""One NodeMap trial of MapEff."""

from itertools import pairwise

from qwviz.matching.papers.common import amount, kept, name
from qwviz.matching.problem import Problem
from qwviz.matching.records import NodePair, Trial
from qwviz.walks.signatures import TOLERANCE
from qwviz.walks.signatures_nodemap import Chain, NodeMaps


def find_candidates(problem: Problem) -> list[list[int]]:
    return node_maps(problem).candidates(problem.tick)


def node_map(problem: Problem, chain: Chain, u: int, v: int) -> Trial:
    G, H = problem.graphs
    gap = node_maps(problem).gap(chain, u, v, problem.tick)
    passed = gap <= TOLERANCE
    if not chain:
        return problem.trial(u, v, passed, _outcome(gap) + _standing(problem, u, v), gap=gap)
    a, b = chain[-1]
    earlier = kept(problem, "auxiliary edges", lambda: _named_edges(problem, chain), chain)
    edges = (*earlier, ((G.nodes[u], G.nodes[a]), (H.nodes[v], H.nodes[b])))
    added = f"{name(G, u)}–{name(G, a)} and {name(H, v)}–{name(H, b)}"
    setting = f"the auxiliary edges {added}" if len(added) < 36 else "their auxiliary edges"
    return problem.trial(u, v, passed, f"with {setting}, {_outcome(gap)}", gap=gap, edges=edges)


def node_maps(problem: Problem) -> NodeMaps:
    return kept(problem, "node maps", lambda: NodeMaps(*problem.graphs))


def _outcome(gap: float) -> str:
    return (
        "the two walks agree at every step" if gap <= TOLERANCE else f"the two walks differ by {amount(gap)}"
    )


def _standing(problem: Problem, u: int, v: int) -> str:
    """Why a search takes this pair without an auxiliary edge."""
    row = problem.candidates[u] if problem.candidates else []
    if row[:1] != [v]:
        return ""
    return f", and it is the {'only candidate' if len(row) == 1 else f'first of {len(row)} candidates'}"


def _named_edges(problem: Problem, chain: Chain) -> list[tuple[NodePair, NodePair]]:
    """Each edge runs from the newer node to the older one."""
    G, H = problem.G.nodes, problem.H.nodes
    return [((G[u], G[a]), (H[v], H[b])) for (a, b), (u, v) in pairwise(chain)]

"""From a matrix of gaps to the candidates of each node."""

from qwviz.matching.comparing import Reals
from qwviz.matching.problem import Problem
from qwviz.matching.records import CandidateGaps


def candidates_within(problem: Problem, gaps: Reals, tolerance: float) -> CandidateGaps:
    """The pairs that agree, by name, out of a gap for every pair of node numbers."""
    found: CandidateGaps = {u: {} for u in problem.G.nodes}
    rows, names, agree = list(found.values()), problem.H.nodes, gaps <= tolerance
    for u, v, gap in zip(*(index.tolist() for index in agree.nonzero()), gaps[agree].tolist(), strict=True):
        rows[u][names[v]] = gap
    return found

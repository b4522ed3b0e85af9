"""What Emms's two methods share: one walk on the indicator graph, and then first come, first served."""

import numpy as np

from qwviz.matching.papers.common import Pair, no_candidate, no_partner, unused
from qwviz.matching.problem import Problem
from qwviz.matching.records import Search
from qwviz.walks.signatures import Reals


def first_unused_candidates(problem: Problem, gaps: Reals, tolerance: float, agreement: str) -> Search:
    """The pairs whose gap is within `tolerance` are the candidates. Each node takes its first unused one."""
    problem.candidates = [np.flatnonzero(row <= tolerance).tolist() for row in gaps]
    if disproof := no_candidate(problem):
        return disproof
    accepted: list[Pair] = []
    for u, candidates in enumerate(problem.candidates):
        free = unused(candidates, accepted)
        if not free:
            return no_partner(problem, u)
        choice = (
            "the only candidate left" if len(free) == 1 else f"the first of {len(free)} unused candidates"
        )
        yield problem.trial(u, free[0], True, f"{agreement}, and it is {choice}", gap=float(gaps[u, free[0]]))
        accepted.append((u, free[0]))
    return None

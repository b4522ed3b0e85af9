"""MapEff (Liu, Zhang, Lu, Wang, Wang and Tian 2019, Algorithm 2).

NodeMap (Algorithm 1) joins u and v through a new node c, and passes if a Grover walk brings the same
amplitudes to c from both sides. An auxiliary edge from each new pair to the one before breaks the symmetry.
"""

from collections.abc import Sequence

from qwviz.matching.papers.common import Pair, no_candidate, no_partner, require_free, unused
from qwviz.matching.papers.nodemap import find_candidates, node_map
from qwviz.matching.problem import Problem
from qwviz.matching.records import Search, Trial


def search(problem: Problem) -> Search:
    candidates = problem.candidates = find_candidates(problem)  # lines 1–8
    if disproof := no_candidate(problem):  # lines 13–15
        return disproof

    accepted: list[Pair] = []
    settled = [u for u, row in enumerate(candidates) if len(row) == 1] or [0]  # lines 9–12 and 17–19
    for u in settled:
        if not unused(candidates[u], accepted):
            return no_partner(problem, u)
        yield attempt(problem, [], u, candidates[u][0])
        accepted.append((u, candidates[u][0]))

    chain = accepted[-1:]  # the pairs that auxiliary edges tie together
    for u in sorted(set(range(len(candidates))) - set(settled)):  # lines 20–29
        for v in unused(candidates[u], accepted):
            trial = attempt(problem, chain, u, v)
            yield trial
            if trial.accepted:
                accepted.append((u, v))
                chain.append((u, v))
                break
        else:
            return no_partner(problem, u)
    return None


def attempt(problem: Problem, accepted: Sequence[Pair], u: int, v: int) -> Trial:
    """NodeMap, with auxiliary edges from each of the `accepted` pairs to the next, and on to (u, v)."""
    require_free(problem, accepted, u, v)
    return node_map(problem, tuple(accepted), u, v)

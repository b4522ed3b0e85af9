"""IsoMarking (Wang, Zhang, Lu, Wang and Liu 2018, Algorithm 2).

The candidate pair and the latest accepted pairs each get a mark of their own kind (Algorithm 1, which is
`qwviz.graphs.constructions.marked`). The marks break the symmetry, so the judge rejects a pair that clashes
with those it remembers.
"""

import sys
from collections.abc import Sequence
from itertools import islice

from qwviz.matching.papers.common import Pair, no_partner, require_free, require_whole, unused
from qwviz.matching.papers.judge import told_apart
from qwviz.matching.papers.marking import judge_marked
from qwviz.matching.problem import Problem
from qwviz.matching.records import Search, Trial


def search(problem: Problem, *, memory: int = 3) -> Search:
    """`memory` is how many accepted pairs stay marked."""
    if disproof := told_apart(problem):
        return disproof
    accepted: list[Pair] = []
    for u in range(len(problem.G)):
        for v in unused(range(len(problem.H)), accepted):
            trial = attempt(problem, accepted, u, v, memory=memory)
            yield trial
            if trial.accepted:
                accepted.append((u, v))
                break
        else:
            return no_partner(problem, u)
    return None


def attempt(problem: Problem, accepted: Sequence[Pair], u: int, v: int, *, memory: int = 3) -> Trial:
    require_free(problem, accepted, u, v)
    latest = islice(reversed(accepted), memory)
    return judge_marked(problem, [(u, v), *latest])


def check_options(*, memory: object) -> None:
    remedy = "Give the number of accepted pairs to keep marked: 0, 1, 2, ..."
    require_whole(memory, "memory", range(sys.maxsize), remedy)

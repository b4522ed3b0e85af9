"""Douglas and Wang's judge: it can tell graphs apart, but gives no mapping. A reconstruction.

A Grover walk gains a phase at two reference nodes after every step. The signature of those two nodes is the
node probabilities, sorted within each step. Isomorphic graphs have the same multiset of signatures.
"""

from itertools import permutations

import numpy as np

from qwviz.matching.papers.common import require_whole
from qwviz.matching.problem import Problem
from qwviz.matching.records import Conclusion, Search
from qwviz.walks.signatures import TOLERANCE, gap_between
from qwviz.walks.signatures_phased import PhasedWalks
from qwviz.wording import counted


def check_options(*, references: object) -> None:
    require_whole(references, "references", range(1, 3), "Give 1 or 2 reference nodes.")


def search(problem: Problem, *, references: int = 2) -> Search:
    """`references` is how many nodes add a phase in each walk."""
    choices = list(permutations(range(len(problem.G)), int(references)))
    left, right = (PhasedWalks(graph).signatures(choices, problem.tick) for graph in problem.graphs)
    problem.notes["certificates"] = choices, left, right
    yield from ()  # a judge makes no trials
    gap, walks = gap_between(np.sort(left), np.sort(right)), f"{counted(len(choices), 'walk')} on each graph"
    if gap > TOLERANCE:
        return Conclusion(disproof=f"The signatures of {walks} do not pair off, so no mapping can fit.")
    return Conclusion(
        stuck=f"The signatures of {walks} pair off. A judge gives no mapping, so that proves nothing."
    )

"""Qiang3: one pair of walks proposes a whole mapping. A reconstruction, and stronger than the papers' one.

If the judge's walks for u and for v leave the same amplitudes on G and on H, each node is paired with one of
equal amplitudes, and that mapping is checked.
"""

from itertools import product

import numpy as np

from qwviz.matching.check import conflicts
from qwviz.matching.papers.common import amount
from qwviz.matching.papers.judge import Judge, told_apart
from qwviz.matching.problem import Problem
from qwviz.matching.records import Conclusion, Search
from qwviz.walks.signatures import Reals, all_gaps, gap_between, projected
from qwviz.walks.signatures_judge import judge_walks
from qwviz.wording import counted


def search(problem: Problem) -> Search:
    if disproof := told_apart(problem):
        return disproof
    tolerance, size = Judge.of(problem).tolerance, len(problem.G)
    on_g, on_h = map(judge_walks, problem.graphs)
    sorted_g, sorted_h = np.sort(projected(on_g)), np.sort(projected(on_h))
    first_wrong = None
    for u, v in product(range(size), repeat=2):
        gap = gap_between(sorted_g[u], sorted_h[v])
        if gap > tolerance:
            yield problem.trial(u, v, False, f"the two walks differ by {amount(gap)}", gap=gap)
            continue
        mapping = _pair_equal_amplitudes(on_g[u], on_h[v], tolerance)
        fault = _fault(problem, mapping)
        because = f"the two walks agree, {fault or 'and pairing equal amplitudes keeps every edge'}"
        yield problem.trial(u, v, not fault, because, gap=gap)
        if not fault:
            return Conclusion(proposed=mapping)
        first_wrong = first_wrong or mapping
    stuck = f"None of the {counted(size**2, 'pair')} of walks gave a mapping that fits, which proves nothing."
    return Conclusion(stuck=stuck, proposed=first_wrong)


def _pair_equal_amplitudes(left: Reals, right: Reals, tolerance: float) -> dict[int, int]:
    """Each node in order takes the first unused node with its amplitudes, if there is one."""
    equal = all_gaps(left, right) <= tolerance
    mapping = {}
    for node, row in enumerate(equal):
        partner = int(row.argmax())
        if row[partner]:
            mapping[node] = partner
            equal[:, partner] = False
    return mapping


def _fault(problem: Problem, mapping: dict[int, int]) -> str | None:
    if left_over := len(problem.G) - len(mapping):
        return f"but pairing equal amplitudes leaves {counted(left_over, 'node')} without a partner"
    if broken := conflicts(problem, mapping):
        return f"but pairing equal amplitudes fails the check at {counted(len(broken), 'place')}"
    return None

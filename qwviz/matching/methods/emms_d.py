"""Emms's method with a discrete walk. A reconstruction.

An indicator node joins each u of G to each v of H. Two nodes that look alike send the same amplitudes into
their indicator at every step of a Grover walk.
"""

import numpy as np

from qwviz.matching.papers.emms import first_unused_candidates
from qwviz.matching.problem import Problem
from qwviz.matching.records import Search
from qwviz.walks.signatures import TOLERANCE
from qwviz.walks.signatures_indicator import indicator_arcs

AGREEMENT = "the arcs into their indicator agree"


def search(problem: Problem) -> Search:
    from_g, from_h = indicator_arcs(*problem.graphs)
    gaps = np.abs(from_g - from_h).max(axis=2)
    return (yield from first_unused_candidates(problem, gaps, TOLERANCE, AGREEMENT))

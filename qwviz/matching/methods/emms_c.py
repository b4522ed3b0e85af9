"""Emms's method with a continuous walk. A reconstruction.

An indicator node joins each u of G to each v of H. The walk starts with opposite signs on the two graphs, so
it cancels at the indicator of two nodes that look alike.
"""

import numpy as np

from qwviz.matching.papers.emms import first_unused_candidates
from qwviz.matching.problem import Problem
from qwviz.matching.records import Search
from qwviz.walks.signatures import continuous_tolerance
from qwviz.walks.signatures_indicator import indicator_amplitudes

AGREEMENT = "the walk cancels at their indicator"


def search(problem: Problem) -> Search:
    gaps = np.abs(indicator_amplitudes(*problem.graphs)).max(axis=2)
    tolerance = continuous_tolerance(problem.G.degrees, problem.H.degrees)
    return (yield from first_unused_candidates(problem, gaps, tolerance, AGREEMENT))

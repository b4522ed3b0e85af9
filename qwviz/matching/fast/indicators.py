"""The walks on Emms's indicator graph, without building it. The graphs have equal node and edge counts."""

import numpy as np

from qwviz.graphs.indexed import Indexed
from qwviz.matching.comparing import TIMES, TOLERANCE, Reals, continuous_tolerance, parts
from qwviz.matching.fast.candidates import candidates_within
from qwviz.matching.fast.judge import laplacian
from qwviz.matching.problem import Problem
from qwviz.matching.records import CandidateGaps


def continuous_candidates(problem: Problem) -> CandidateGaps:
    """Stands in for `emms_c.find_candidates`."""
    gaps = np.abs(indicator_amplitudes(*problem.graphs)).max(axis=2)
    return candidates_within(problem, gaps, continuous_tolerance(problem))


def discrete_candidates(problem: Problem) -> CandidateGaps:
    """Stands in for `emms_d.find_candidates`."""
    from_g, from_h = indicator_arcs(*problem.graphs)
    return candidates_within(problem, np.abs(from_g - from_h).max(axis=2), TOLERANCE)


def indicator_amplitudes(G: Indexed, H: Indexed, times: Reals = TIMES) -> Reals:
    """Entry [u, v] holds the parts of that indicator's amplitude at each time.

    The Laplacian walk starts at +degree on G and −degree on H. An indicator's amplitude is then a share from
    u less a share from v, and each graph's shares come from a walk with 2N rows in place of 2N + N².
    """
    norm = np.hypot(np.linalg.norm(G.degrees), np.linalg.norm(H.degrees)) or 1.0
    return (_shares(G, times)[:, None] - _shares(H, times)) / norm


def _shares(graph: Indexed, times: Reals) -> Reals:
    size, unit = len(graph), np.eye(len(graph))
    # Row N + u is the normalised sum of u's indicators.
    matrix = np.block(
        [[laplacian(graph) + size * unit, -(size**0.5) * unit], [-(size**0.5) * unit, 2 * unit]]
    )
    values, vectors = np.linalg.eigh(matrix)
    # The mean degrees of G and H are equal, so they cancel at every indicator.
    weights = (graph.degrees - graph.degrees.mean()) @ vectors[:size]
    return parts(vectors[size:] * weights @ np.exp(-1j * np.outer(values, times))) / size**0.5


def indicator_arcs(G: Indexed, H: Indexed) -> tuple[Reals, Reals]:
    """Entry [u, v] holds the arc into that indicator at steps 1 to 2N: first from u, then from v.

    The Grover walk starts equal on the arcs of G and H. Parallel arcs stay equal, so one entry serves them.
    """
    size = len(G)
    counts = np.array([G.adjacency, H.adjacency])
    shares = 2 / (counts.sum(axis=1) + size)
    # All three are indexed [side, from, to], where an indicator is named by its node on the other side.
    own = np.full(counts.shape, (counts.sum() or 1.0) ** -0.5)
    outward = np.zeros((2 * size + 1, *counts.shape))
    inward = np.zeros(counts.shape)
    for step in range(2 * size):
        twice_mean = (shares * (counts * own + inward).sum(axis=1))[:, :, None]
        own = twice_mean - own.transpose(0, 2, 1)
        outward[step + 1] = twice_mean - inward.transpose(0, 2, 1)
        inward = outward[step, ::-1]  # an indicator has two edges, so the walker passes straight through
    return outward[1:, 0].transpose(1, 2, 0), outward[1:, 1].transpose(2, 1, 0)

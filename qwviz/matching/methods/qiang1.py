"""Qiang1, a judge: it can tell graphs apart, but gives no mapping. A reconstruction.

A node's signature is its own amplitude at t = 1, 2, 3 in the Laplacian walk that starts in proportion to the
degrees, with 2 added at that node. Isomorphic graphs have the same multiset of signatures.
"""

from qwviz.matching.papers.judge import told_apart
from qwviz.matching.problem import Problem
from qwviz.matching.records import Conclusion, Search
from qwviz.walks.signatures import TIMES as TIMES


def search(problem: Problem) -> Search:
    yield from ()  # a judge makes no trials
    return told_apart(problem) or Conclusion(
        stuck="The signatures of G and H pair off. A judge gives no mapping, so that proves nothing."
    )

"""The Intuitive Method: hang a new node on u and one on v, and ask the judge.

Each pair is judged with no thought for the pairs before it, so on a symmetric graph they can clash.
"""

from collections.abc import Sequence

from qwviz.matching.methods import isomarking
from qwviz.matching.papers.common import Pair
from qwviz.matching.problem import Problem
from qwviz.matching.records import Search, Trial


def search(problem: Problem) -> Search:
    """For each u in order, accept the first unused v that passes: IsoMarking, remembering nothing."""
    return isomarking.search(problem, memory=0)


def attempt(problem: Problem, accepted: Sequence[Pair], u: int, v: int) -> Trial:
    return isomarking.attempt(problem, accepted, u, v, memory=0)

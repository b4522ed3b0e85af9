"""The Qiang1 judge, on plain and on marked graphs."""

from collections.abc import Sequence

from qwviz.matching.papers.common import Pair, kept
from qwviz.matching.problem import Problem
from qwviz.matching.records import Conclusion
from qwviz.walks.signatures import Reals, continuous_tolerance, gap_between
from qwviz.walks.signatures_judge import Signatures


class Judge:
    """Compares the multisets of signatures of G and H. `marks` are pairs of node numbers, newest first."""

    def __init__(self, problem: Problem) -> None:
        self.signatures = Signatures(problem.G), Signatures(problem.H)
        self.tolerance = continuous_tolerance(problem.G.degrees, problem.H.degrees)

    @staticmethod
    def of(problem: Problem) -> "Judge":
        return kept(problem, "judge", lambda: Judge(problem))

    def certificates(self, marks: Sequence[Pair] = ()) -> tuple[Reals, Reals]:
        in_g, in_h = zip(*marks, strict=True) if marks else ((), ())
        return self.signatures[0].certificate(in_g), self.signatures[1].certificate(in_h)

    def gap(self, marks: Sequence[Pair] = ()) -> float:
        return gap_between(*self.certificates(marks))


def told_apart(problem: Problem) -> Conclusion | None:
    """The disproof, if the judge fails on the graphs as they are."""
    judge = Judge.of(problem)
    if judge.gap() <= judge.tolerance:
        return None
    return Conclusion(disproof="The signatures of G and H do not pair off, so no mapping can fit.")

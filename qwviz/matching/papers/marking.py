"""One trial on marked graphs, for the Intuitive Method and IsoMarking."""

from collections.abc import Sequence

from qwviz.matching.papers.common import Pair, amount, arrow, kept, named
from qwviz.matching.papers.judge import Judge
from qwviz.matching.problem import Problem
from qwviz.matching.records import NodePair, Trial
from qwviz.wording import joined_with_and


def judge_marked(problem: Problem, marks: Sequence[Pair]) -> Trial:
    """Mark these pairs and ask the judge. The first is the candidate, and the others follow newest first."""
    judge, earlier = Judge.of(problem), tuple(marks[1:])
    gap = judge.gap(marks)
    passed = gap <= judge.tolerance
    names, setting = kept(problem, "marks", lambda: _described(problem, earlier), earlier)
    because = f"with {setting} marked, the two walks {'agree' if passed else f'differ by {amount(gap)}'}"
    return problem.trial(*marks[0], passed, because, gap=gap, marks=(named(problem, marks[0]), *names))


def _described(problem: Problem, earlier: Sequence[Pair]) -> tuple[list[NodePair], str]:
    arrows = [arrow(problem, u, v) for u, v in reversed(earlier)]
    setting = joined_with_and(arrows) or "only this pair"
    if len(setting) > 36:
        setting = f"the last {len(earlier)} pairs"
    return [named(problem, pair) for pair in earlier], setting

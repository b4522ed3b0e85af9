"""A question as ``js/course/question-card.js`` shows and grades it."""

from typing import Any

from qwviz.explanation.explainer import Explainer
from qwviz.explanation.methods import account_of
from qwviz.explanation.reasons import Reason
from qwviz.matching.result import Result
from qwviz.practice.question import Question
from qwviz.views.closeup import Closeup, of_trial
from qwviz.views.course.boards import board_of
from qwviz.views.scene.charts import curves_chart
from qwviz.views.scene.model import wire
from qwviz.views.scene.staging import Staging
from qwviz.views.stepper.storyboard import PATIENCE, WIDE

_AS_THEY_ARE = ("prompt", "form", "answers", "working", "given", "focus")
_ASPECTS = {1: 1.7, 2: 1.25}  # by the number of graphs


def content_of(question: Question) -> dict[str, Any]:
    aspect = _ASPECTS[len(question.graphs)]
    boards = [
        board_of(graph, "A question", [edges[side] for edges in question.auxiliary], aspect)
        for side, graph in enumerate(question.graphs)
    ]
    plain = {name: wire(getattr(question, name)) for name in _AS_THEY_ARE}
    return {**plain, "boards": boards, "closeup": _walks(question)}


def _walks(question: Question) -> Any:
    """The answer gives the verdict and its reason, so their sentence says only what the method saw."""
    if not question.trial:
        return None
    if question.form == "step":
        return wire(_echoes(*question.trial, question.counted))
    closeup = of_trial(*question.trial)
    return closeup | {"sentence": closeup["remark"] or closeup["sentence"], "remark": "", "tone": "neutral"}


def _echoes(result: Result, index: int, heard: Reason | None) -> Closeup:
    """It draws the difference that the echoes hear first. The trial's own reason may be another."""
    case = Explainer(result, PATIENCE).case(index)
    evidence = account_of(result).trial(case)
    staging = Staging(result.setup.problem, WIDE, marks=False)
    scene = staging.walking(evidence.figures, case.pair, reason=heard, curves=evidence.curves)
    sentence = f"H is a second copy of the graph, and {evidence.finding}."
    charts = [curves_chart(evidence.curves)] if evidence.curves else []
    return Closeup(scene, sentence, "", "neutral", charts, evidence.walks)

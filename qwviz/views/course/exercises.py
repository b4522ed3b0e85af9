"""`check`: tell a student whether an answer is right."""

import cmath
import hashlib
import inspect
import linecache
import os
from numbers import Number, Real
from typing import Any

from qwviz.graphs.errors import InputError
from qwviz.views.course.card import Card
from qwviz.views.course.grading import grade
from qwviz.views.course.text import element, markup, spans, styled

_HEADINGS = {"right": "Right.", "wrong": "Not right yet.", "open": "Not answered yet."}
_HOW = "In JupyterLab, replace each `...` above, then run that cell and this one."


def check(answer: Any, expected: Any, *, tolerance: float = 1e-6) -> Card:
    """Grade an answer as right, wrong, or not answered yet if ``...`` still stands in it.

    An answer of the wrong type or shape, or one that makes the predicate fail, gets a sentence and never a
    traceback. If `expected` is a number, there is also a box to type an answer in, which needs no kernel.
    The browser keeps what was typed.

    Parameters
    ----------
    answer
        The student's value or function.
    expected
        The right value, or a function that takes the answer and says whether it is right.
    tolerance
        How far a number may be from the right one, alone or in a list, an array or a dictionary.

    Examples
    --------
    >>> from qwviz import course
    >>> course.check(0.333, 1 / 3, tolerance=0.001)
    <Exercise: right>
    >>> course.check(lambda x: x + x, lambda square: square(3) == 9)
    <Exercise: wrong>
    """
    if not isinstance(tolerance, Real) or not 0 <= float(tolerance) < float("inf"):
        raise InputError(f"The tolerance must be a number, 0 or more, such as 0.001, not {tolerance!r}.")
    verdict, remark = grade(answer, expected, tolerance)
    unanswered = verdict == "open"
    content = {
        "verdict": verdict,
        "remark": spans(_HOW) if unanswered else [("span", remark)],
        "headings": _HEADINGS,
        "box": _box(expected, float(tolerance)),
        "identity": _identity(),
    }
    still = element(
        "p", element("strong", _HEADINGS[verdict]), " ", *(styled(_HOW) if unanswered else [remark])
    )
    return Card("course/exercise", f"Exercise: {verdict}", content, {"text/html": markup(still)})


def _identity() -> str:
    """What tells this exercise from others with the same answer: the notebook, and the cell that calls."""
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("qwviz."):
        frame = frame.f_back
    cell = linecache.getlines(frame.f_code.co_filename) if frame else []
    notebook = os.environ.get("JPY_SESSION_NAME")  # JupyterLab sets it. Other pages know their own lesson
    return hashlib.sha256(ascii([notebook, cell]).encode()).hexdigest()[:16]


def _box(expected: Any, tolerance: float) -> dict[str, float] | None:
    """What the page needs to grade a typed number by itself."""
    is_number = isinstance(expected, Number) and not isinstance(expected, bool)
    if not (is_number and cmath.isfinite(expected)):
        return None
    return {"real": complex(expected).real, "imaginary": complex(expected).imag, "tolerance": tolerance}

"""`source`: a function's own code, so that a lesson need not write it again."""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from textwrap import dedent
from typing import Any

from qwviz.graphs.errors import InputError


def source(*functions: Callable[..., Any]) -> "Listing":
    """Show the source code of these functions.

    Examples
    --------
    >>> from qwviz import algorithms, course
    >>> repr(course.source(algorithms.mark)).startswith("def mark(")
    True
    """
    if not functions:
        raise InputError("There is nothing to list. Give a function, as in source(qwviz.algorithms.mark).")
    return Listing("\n\n\n".join(map(_code_of, functions)))


def _code_of(function: Callable[..., Any]) -> str:
    try:
        return dedent(inspect.getsource(function)).rstrip()
    except (OSError, TypeError):
        raise InputError(
            f"{function!r:.60} has no source code to list. Give a function that is written in Python."
        ) from None


@dataclass(frozen=True, repr=False)
class Listing:
    _code: str

    def _repr_markdown_(self) -> str:
        fence = "```" + max(re.findall("`{3,}", self._code), key=len, default="")  # longer than any inside
        return f"{fence}python\n{self._code}\n{fence}"

    def __repr__(self) -> str:
        return self._code

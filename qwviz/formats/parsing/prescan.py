"""Refuse a long text that crosses a limit near its end, before anything is built from the rest.

The parsers check these limits too, and have the last word. A scan here gives up on what it does not follow.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import islice
from typing import NamedTuple

from qwviz.formats.parsing.limits import check_depth, check_graph_count
from qwviz.formats.parsing.numbers import require_node_count
from qwviz.formats.parsing.text import line_at
from qwviz.graphs.errors import InputError, LimitError
from qwviz.graphs.limits import FILE_GRAPHS, FILE_NESTING

LONG = 100_000  # a shorter text is parsed in less time than a pattern takes to compile


class Brackets(NamedTuple):
    """Patterns for what opens a level, what closes one, and what does neither.

    `plain` is the class of characters that mean nothing here, and `flat` the rest, such as quoted text.
    """

    opening: str
    closing: str
    plain: str
    flat: str


def check_nesting(text: str, brackets: Brackets) -> int:
    """Returns the position of the first thing that `brackets` does not describe, or else the text's end."""
    if len(text) <= LONG or not (found := _scanner(brackets).match(text)):
        return len(text)
    if found.start("deep") >= 0:
        check_depth(FILE_NESTING + 1, line_at(text, found.start("deep")))
    return found.end()


def check_counts(text: str, declaration: str) -> None:
    """`declaration` is the pattern that stands before a number of nodes."""
    for found in re.finditer(rf"{declaration}([0-9]{{6,}}+)\s", text):
        require_node_count(found[1], line_at(text, found.start(1)))


def check_graphs(text: str, start: str) -> None:
    """`start` is a pattern for what starts a graph, and nothing else."""
    if len(text) > LONG:
        check_graph_count(sum(1 for _ in islice(re.finditer(start, text), FILE_GRAPHS + 1)))


@contextmanager
def only_limits() -> Iterator[None]:
    """For a quick first reading, which leaves any other fault to the full one."""
    try:
        yield
    except LimitError:
        raise
    except InputError:
        pass


@cache
def _scanner(brackets: Brackets) -> re.Pattern[str]:
    """One pattern inside the next, a level each, so that a single match reads the text and keeps nothing."""
    opening, closing, plain, flat = brackets
    level = f"{plain}*+(?>(?>{flat}){plain}*+|(?={opening})(?P<deep>)(?s:.+))*+"
    for _ in range(FILE_NESTING):
        level = f"{plain}*+(?>(?>(?>{opening}){level}(?>{closing})?+|{flat}){plain}*+)*+"
    return re.compile(level)

"""Refuse a long text that crosses a limit near its end, before anything is built from the rest.

The parsers check these limits too, and have the last word. A scan here gives up on what it does not follow.
"""

import re
from functools import cache
from typing import NamedTuple

from qwviz.formats.parsing.limits import check_depth
from qwviz.formats.parsing.numbers import require_node_count
from qwviz.formats.parsing.text import line_at
from qwviz.graphs.limits import FILE_NESTING

LONG = 100_000  # a shorter text is parsed in less time than a pattern takes to compile


class Brackets(NamedTuple):
    """Patterns for what opens a level, what closes one, and what does neither, such as quoted text."""

    opening: str
    closing: str
    flat: str


def check_nesting(text: str, brackets: Brackets) -> None:
    if len(text) > LONG and (found := _scanner(brackets).match(text)) and found.start("deep") >= 0:
        check_depth(FILE_NESTING + 1, line_at(text, found.start("deep")))


def check_counts(text: str, declaration: str) -> None:
    """`declaration` is the pattern that stands before a number of nodes."""
    for found in re.finditer(rf"{declaration}([0-9]{{6,}}+)\s", text):
        require_node_count(found[1], line_at(text, found.start(1)))


@cache
def _scanner(brackets: Brackets) -> re.Pattern[str]:
    """One pattern inside the next, a level each, so that a single match reads the text and keeps nothing."""
    opening, closing, flat = (f"(?>{part})" for part in brackets)
    give_up = f"(?!{closing})(?s:.+)"
    level = f"(?>{flat}|(?={opening})(?P<deep>)(?s:.+)|{give_up})*+"
    for _ in range(FILE_NESTING):
        level = f"(?>{flat}|{opening}{level}{closing}?+|{give_up})*+"
    return re.compile(level)

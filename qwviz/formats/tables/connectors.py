"""Texts whose lines have a connector between the names: a colon or an arrow."""

import re
from collections.abc import Callable
from itertools import islice

from qwviz.formats.parsing.text import Lines, lines, show
from qwviz.formats.tables.cells import is_code, is_word
from qwviz.formats.tables.column_names import has_title_word
from qwviz.formats.tables.comments import COMMENTS, TRAILING_COMMENT

_SEPARATED = re.compile(r"[\s,;]")


def connector_lines(text: str, has_connector: Callable[[str], object], notes: list[str]) -> Lines:
    """The lines under any title, if nearly all of more than one word have a connector. Otherwise none."""
    sample = [content[:2000] for _, content in islice(lines(text, COMMENTS), 100)]
    titled = len(sample) > 1 and _is_title(sample[0], sample[1:], has_connector)
    connected = sum(bool(has_connector(content)) for content in sample[titled:])
    others = sum(
        bool(_SEPARATED.search(content)) and not has_connector(content) for content in sample[titled:]
    )
    if not connected or others > connected / 5:
        return []
    found = [
        (line, content.partition(TRAILING_COMMENT)[0].rstrip()) for line, content in lines(text, COMMENTS)
    ]
    if titled:
        notes.append(f"Line {found[0][0]} ({show(found[0][1])}) was skipped as a title.")
    return found[titled:]


def _is_title(first: str, rest: list[str], has_connector: Callable[[str], object]) -> bool:
    if not is_word(first) or any(first.rstrip(": ") in content for content in rest):
        return False
    coded = all(is_code(re.split(r"\W", content, maxsplit=1)[0]) for content in rest)
    if has_connector(first):  # "Graph G:" is a title, and "Ann Lee:" a node without neighbours
        return first.endswith(":") and has_title_word([first])
    return coded or " " in first or first.endswith(":")

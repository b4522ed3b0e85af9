"""Texts whose lines bear a mark between the names, such as a colon or an arrow."""

import re
from collections.abc import Callable
from itertools import islice

from qwviz.formats.cells import is_code, is_word
from qwviz.formats.headings import has_title_word
from qwviz.formats.scanning import lines, show

COMMENTS = ("#", "%", "//")
_SEPARATED = re.compile(r"[\s,;]")


def marked_lines(text: str, is_marked: Callable[[str], object], notes: list[str]) -> list[tuple[int, str]]:
    """The lines under any title, if nearly all that have more than one word are marked. Otherwise none."""
    sample = [content[:2000] for _, content in islice(lines(text, COMMENTS), 100)]
    titled = len(sample) > 1 and _is_title(sample[0], sample[1:], is_marked)
    marked = sum(bool(is_marked(content)) for content in sample[titled:])
    others = sum(bool(_SEPARATED.search(content)) and not is_marked(content) for content in sample[titled:])
    if not marked or others > marked / 5:
        return []
    found = [(line, content.partition(" # ")[0].rstrip()) for line, content in lines(text, COMMENTS)]
    if titled:
        notes.append(f"Line {found[0][0]} ({show(found[0][1])}) was skipped as a title.")
    return found[titled:]


def _is_title(first: str, rest: list[str], is_marked: Callable[[str], object]) -> bool:
    if not is_word(first) or any(first.rstrip(": ") in content for content in rest):
        return False
    coded = all(is_code(re.split(r"\W", content, maxsplit=1)[0]) for content in rest)
    if is_marked(first):  # "Graph G:" is a title, and "Ann Lee:" a node without neighbours
        return first.endswith(":") and has_title_word([first])
    return coded or " " in first or first.endswith(":")

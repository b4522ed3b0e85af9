"""Several tables in one text, each under a heading such as "Graph 1", "# H" or "G:"."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from qwviz.formats.parsing.builder import normalised
from qwviz.formats.parsing.syntax import any_of
from qwviz.formats.parsing.text import line_at, lines, show
from qwviz.formats.tables.comments import COMMENTS
from qwviz.graphs.errors import LimitError
from qwviz.graphs.limits import HEADED_GRAPHS

_HEAD = 200_000  # the first heading is among these characters, so a long table need not be searched
_HEADING = re.compile(
    rf"""^[ \t\xa0,;"]*+(?P<comment>(?:\#++|{any_of(COMMENTS)})[ \t]*+)?
    (?P<name> (?i: graph[ \xa0_]?(?:\d{{1,6}}|[a-z]\d?['′]?|one|two) | (?:first|second|third)[ \xa0]graph )
            | (?P<letter>[GH]\d?['′]?) )
    (?:,\ order\ \d+\.)?  # as nauty's showg goes on
    [ \xa0]?:?[ \t\xa0,;"]*+$""",
    re.MULTILINE | re.VERBOSE,
)


class Section(NamedTuple):
    name: str
    text: str  # after enough empty lines that its own keep their numbers


def find(text: str, notes: list[str], *, certain: bool) -> Iterator[Section] | None:
    """None if the text is one table. A bare "G" is a node once the kind of table is `certain`."""
    if not _HEADING.search(text, 0, _HEAD):
        return None
    headings = list(islice(_HEADING.finditer(text), HEADED_GRAPHS + 1))
    if len(headings) < 2:
        return None
    bare = any(heading["letter"] and not heading["comment"] for heading in headings)
    titles = list(islice(lines(text[: headings[0].start()], COMMENTS), 2))
    if titles and (len(titles) > 1 or headings[0]["letter"] or headings[0]["comment"]):
        return None
    ends = [*(heading.start() for heading in headings[1:]), len(text)]
    bodies = [text[heading.end() : end] for heading, end in zip(headings, ends, strict=True)]
    if not all(any(lines(body, COMMENTS)) for body in bodies) or _name_nodes(headings, bodies):
        return None
    if len(headings) > HEADED_GRAPHS:
        raise LimitError(
            f"Line {line_at(text, headings[-1].start())}: a text may hold at most {HEADED_GRAPHS} graphs "
            "under headings. Split it, or use graph6."
        )
    first, second = (f"{show(each['name'])} (line {line_at(text, each.start())})" for each in headings[:2])
    if bare and certain:
        notes.append(f"{first} and {second} were read as nodes. As headings, write them like 'Graph G'.")
        return None
    notes += [f"Line {line} ({show(title)}) was skipped as a title." for line, title in titles]
    notes.append(f"Lines such as {first} and {second} were read as the headings of {len(headings)} graphs.")
    return (
        Section(normalised(heading["name"]), "\n" * text.count("\n", 0, heading.end()) + body)
        for heading, body in zip(headings, bodies, strict=True)
    )


def _name_nodes(headings: list[re.Match[str]], bodies: list[str]) -> bool:
    """Whether the rows use the headings' words too."""
    words = "|".join({heading["letter"] or r"(?i:graph\w{0,6})" for heading in headings})
    pattern = re.compile(rf"(?<!\w)(?:{words})(?!\w)")
    rows = (row for body in bodies if pattern.search(body) for _, row in lines(body, COMMENTS))
    return any(map(pattern.search, rows))

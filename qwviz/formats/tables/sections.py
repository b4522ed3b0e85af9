"""Several tables in one text, each under a heading such as "Graph 1", "# H" or "G:", or in `blocks`."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from qwviz.formats.parsing.builder import normalised
from qwviz.formats.parsing.syntax import any_of
from qwviz.formats.parsing.text import line_at, lines, show
from qwviz.formats.tables import blocks, showg
from qwviz.formats.tables.blocks import Block, Reader
from qwviz.formats.tables.comments import COMMENTS
from qwviz.formats.tables.table import ANY
from qwviz.graphs.errors import LimitError
from qwviz.graphs.limits import HEADED_GRAPHS

_HEAD = 200_000  # the first heading is among these characters, so a long table need not be searched
_HEADING = re.compile(
    rf"""^[ \t\xa0,;"]*+(?P<comment>(?:\#++|{any_of(COMMENTS)})[ \t]*+)?
    (?P<name> (?i: graph[ \xa0_]?(?:\d{{1,6}}|[a-z]\d?['′]?|one|two) | (?:first|second|third)[ \xa0]graph )
            | (?P<letter>[GH]\d?['′]?) )
    (?:,\ order\ (?P<order>\d+)\.)?  # as nauty's showg goes on
    [ \xa0]?:?[ \t\xa0,;"]*+$""",
    re.MULTILINE | re.VERBOSE,
)


class Section(NamedTuple):
    name: str
    text: str  # after enough empty lines that its own keep their numbers
    format: str


def find(text: str, notes: list[str], key: str, hint: str | None, read: Reader) -> Iterator[Section] | None:
    """None if the text is one table."""
    found = _under_headings(text, notes, certain=key != ANY or hint == "adjlist")
    if not found and key in (ANY, "matrix", "several"):
        found = showg.without_headings(text) or blocks.graphs_apart(text, key, hint, read)
    if len(found) > HEADED_GRAPHS:
        raise LimitError(
            f"Line {line_at(text, found[HEADED_GRAPHS].start)}: a text may hold at most {HEADED_GRAPHS} "
            "graphs under headings or between empty lines. Split it, or use graph6."
        )
    if len(found) > 1:
        first, second = (show(block.heading.strip()) for block in found[:2])
        notes.append(
            f"Lines such as {first} and {second} were read as the headings of {len(found)} graphs."
            if found[0].heading and not found[0].heading.isdigit()
            else f"Read as {len(found)} graphs, the second from line {line_at(text, found[1].start)}."
        )
    return (_section(text, block, ANY if key == "several" else key) for block in found) if found else None


def _section(text: str, block: Block, key: str) -> Section:
    body, known = text[block.start : block.end], _HEADING.match(block.heading)
    name = known["name"] if known else block.heading.strip("-=*$[]\"':,;\t ")
    order = known["order"] if known else block.heading if block.heading.isdigit() else None
    if order:
        body, key = showg.as_table(body, order, key)
    return Section(normalised(name), "\n" * text.count("\n", 0, block.start) + body, key)


def _under_headings(text: str, notes: list[str], *, certain: bool) -> list[Block]:
    """A bare "G" is a node once the kind of table is `certain`."""
    headings = (
        list(islice(_HEADING.finditer(text), HEADED_GRAPHS + 1)) if _HEADING.search(text, 0, _HEAD) else []
    )
    if not headings or (len(headings) < 2 and not headings[0]["order"]):
        return []
    bare = any(heading["letter"] and not heading["comment"] for heading in headings)
    titles = list(islice(lines(text[: headings[0].start()], COMMENTS), 2))
    if titles and (len(titles) > 1 or headings[0]["letter"] or headings[0]["comment"]):
        return []
    found = blocks.under(headings, text)
    bodies = [text[block.start : block.end] for block in found[:HEADED_GRAPHS]]
    filled = headings[0]["order"] or all(any(lines(body, COMMENTS)) for body in bodies)
    if not filled or _name_nodes(headings, bodies):
        return []
    if bare and certain:
        notes.append(f"{show(headings[0]['name'])} was read as a node. Write headings like 'Graph G'.")
        return []
    notes += [f"Line {line} ({show(title)}) was skipped as a title." for line, title in titles]
    return found


def _name_nodes(headings: list[re.Match[str]], bodies: list[str]) -> bool:
    """Whether the rows use the headings' words too."""
    words = "|".join({heading["letter"] or r"(?i:graph\w{0,6})" for heading in headings})
    pattern = re.compile(rf"(?<!\w)(?:{words})(?!\w)")
    starts = {(heading["letter"] or "graph").lower() for heading in headings}
    suspects = (body for body in bodies if any(start in body.lower() for start in starts))  # a quick sieve
    rows = (row for body in suspects if pattern.search(body) for _, row in lines(body, COMMENTS))
    return any(map(pattern.search, rows))

"""Blocks of lines, between gaps or under any headings. Are they one graph, or a graph each?"""

import re
from collections.abc import Callable, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

import networkx as nx

from qwviz.formats.parsing.syntax import any_of
from qwviz.formats.parsing.text import line_at
from qwviz.formats.tables.column_names import end_columns, has_title_word
from qwviz.formats.tables.comments import COMMENTS
from qwviz.formats.tables.table import ANY, Ambiguous, Odds, ambiguous
from qwviz.graphs.errors import InputError
from qwviz.graphs.limits import HEADED_GRAPHS
from qwviz.graphs.written import Written

Reader = Callable[[str, list[str], str, str | None], tuple[str, list[Written]]]

# Empty lines, rules and comments.
_SILENT = rf"""(?>[ \t\xa0,;"]*+(?:[-=*_]{{3,}}+ *+|{any_of(COMMENTS)}(?![^\W_]).*+)?(?:\n|\Z))"""
_OPENING = re.compile(rf"(?>{_SILENT}|{any_of(COMMENTS)}.*+\n)*+")
_GAP = re.compile(rf"\n(?![\w(])(?>{_SILENT})++")
_LETTERED = re.compile(rf"(?m)^(?!{any_of(COMMENTS)})(?=.*?(?<!\d)[^\W\d_]|\[\[\d++\]\]$).*+")
_LABEL = re.compile(
    r"""[-=*$\[" ]*+(?:[\w']++[-=*\]":,;\t ]*+|[^,;:\t]{0,80}?\w *+(?:[:=]|[-=*]{2,}+)[",;\t]*+)"""
)
_ENTRIES = re.compile(r"[\s,;][\d.]++[\s,;]++[\d.]++$")


class Block(NamedTuple):
    heading: str
    start: int
    end: int


def under(headings: Sequence[re.Match[str]], text: str) -> list[Block]:
    ends = [*(heading.start() for heading in headings[1:]), len(text)]
    return [Block(heading[0], heading.end(), end) for heading, end in zip(headings, ends, strict=False)]


def graphs_apart(text: str, key: str, hint: str | None, read: Reader) -> list[Block]:
    """The blocks if each is a graph, and otherwise none."""
    between = _between_gaps(text)
    for blocks in (*_under_labels(text, between), between, _under_one_header(text, between)):
        if len(blocks) < 2:
            continue
        odds = Odds.CERTAIN if key == "several" else _odds(text, blocks, key, hint, read)
        if odds == Odds.COMMON:
            subject = "the table that starts here, as more of the graph above or as another,"
            raise ambiguous(line_at(text, blocks[1].start), subject, ["edgelist", "several"])
        if odds > Odds.COMMON:
            return blocks
    return []


def _between_gaps(text: str) -> list[Block]:
    first = opening.end() if (opening := _OPENING.match(text)) else 0
    gaps = list(islice(_GAP.finditer(text, first), 3 * HEADED_GRAPHS))
    starts, ends = [first, *(gap.end() for gap in gaps)], [*(gap.start() + 1 for gap in gaps), len(text)]
    return [Block("", start, end) for start, end in zip(starts, ends, strict=True) if start < end]


def _under_one_header(text: str, between: list[Block]) -> list[Block]:
    """The text cut wherever its header comes again."""
    header = _LETTERED.match(text, between[0].start) if len(between) == 1 else None
    if not header or len(header[0]) > 1000 or not end_columns(re.split(r"[\s,;]+", header[0])):
        return []
    repeats = islice(re.finditer(rf"\n(?={re.escape(header[0])}\n)", text), HEADED_GRAPHS)
    cuts = [0, *(each.end() for each in repeats if each.end() > header.start()), len(text)]
    return [Block("", start, end) for start, end in pairwise(cuts)]


def _under_labels(text: str, between: list[Block]) -> list[list[Block]]:
    """The text cut at the lines that could be headings: at those after a gap, or else at all of them."""
    first = _LETTERED.match(text, between[0].start) if between else None
    if not first or end_columns(re.split(r"[\s,;]+", first[0][:1000])):
        return []
    lettered = list(islice(_LETTERED.finditer(text, first.start(), first.start() + 2_000_000), 10_000))
    # Among rows of numbers, any words are a heading.
    few = 3 * len(lettered) <= text.count("\n", 0, 2_000_000) + 1
    few = few and not any(_ENTRIES.search(each[0][-40:].rstrip()) for each in lettered)
    labels = [each for each in lettered if few or _LABEL.fullmatch(each[0]) or has_title_word([each[0][:99]])]
    starts = {block.start for block in between}
    cuts = (under([each for each in labels if each.start() in starts], text), under(labels, text))
    filled = [blocks for blocks in cuts if all(text[block.start : block.end].strip() for block in blocks)]
    return [blocks for blocks in filled if len(blocks) > 1 and blocks[0].start == first.end()][:1]


def _odds(text: str, blocks: list[Block], key: str, hint: str | None, read: Reader) -> Odds:
    """The odds that the blocks are a graph each, against being parts of one."""
    headings = {block.heading.strip(":,; \t") for block in blocks} - {""}
    kinds, graphs = [], []
    for block in blocks[:HEADED_GRAPHS]:
        body = text[block.start : block.end]
        found = _tried(body, key, hint, read) if headings or "\n" in body.strip() or "[" in body else None
        if not found:
            return Odds.NONE
        kinds.append(found[0])
        graphs.append(found[1][0])
        if found[0] == "matrix" and (len(graphs[-1].plain) > 2 or kinds == ["matrix"] * len(blocks)):
            return Odds.CERTAIN
    if not all(graph.edges for graph in graphs) or (len(blocks) > HEADED_GRAPHS and "adjlist" in kinds):
        return Odds.NONE  # many adjacency lists part themselves, where their first node comes again
    if any(heading in graph.plain for heading in headings for graph in graphs):
        return Odds.NONE
    if headings:
        apart = {block.end for block in blocks[:-1]} <= {block.start for block in _between_gaps(text)}
        if apart or all(str(node).isdigit() for graph in graphs for node in graph.plain):
            return Odds.LIKELY
    if set(kinds) <= {"edgelist-counts", "edge-index"}:
        return Odds.LIKELY
    # Joined exports of one graph repeat their header too, but leave no gap.
    headed = set(kinds) == {"edgelist-header"} and blocks[0].end < blocks[1].start
    return max(_overlap(graphs), Odds.COMMON if headed else Odds.NONE)


def _overlap(graphs: list[Written]) -> Odds:
    """Parts of one graph do not give an edge again, and seldom each join up all of its nodes."""
    nodes, arcs = (
        [set(graph.plain) for graph in graphs],
        [{edge[:2] for edge in graph.edges} for graph in graphs],
    )
    if min(map(len, arcs)) < 2:
        return Odds.NONE
    same_nodes = min(len(nodes[0] & each) / max(len(nodes[0]), len(each)) for each in nodes[1:])
    same_edges = max(len(arcs[0] & each) / min(len(arcs[0]), len(each)) for each in arcs[1:])
    slip = all(len(arcs[0] & each) < 2 for each in arcs[1:]) and same_edges < 0.1
    if not slip and same_nodes >= 0.5:
        return Odds.LIKELY if same_edges > 0.25 else Odds.COMMON
    # Two large graphs on the same nodes would share an edge by chance. One graph may be listed node by node.
    small = len(arcs[0]) * len(arcs[1]) < 3 * len(nodes[0]) ** 2
    firsts = [{u for u, _ in each} for each in arcs]
    by_node = min(map(len, firsts)) == 1 or firsts[0].isdisjoint(firsts[1])
    whole = same_nodes == 1 and all(nx.is_connected(graph.plain) for graph in graphs)
    return Odds.COMMON if small and whole and not by_node else Odds.NONE


def _tried(text: str, key: str, hint: str | None, read: Reader) -> tuple[str, list[Written]] | None:
    """A block that is ambiguous by itself is still compared with the others, as edges."""
    try:
        return read(text, [], key, hint)
    except Ambiguous:
        return _tried(text, "edgelist", hint, read) if key == ANY else None
    except InputError:
        return None

"""Signs that a guessed reading cut the text in the wrong places. Each stops the reading."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NoReturn

import networkx as nx

from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.text import CUT_SHORT, error_at, line_at, show
from qwviz.formats.tables.cells import MISSING, is_code, is_number, is_remark, is_whole_value
from qwviz.formats.tables.rows import Rows
from qwviz.formats.tables.separators import SPACES
from qwviz.formats.tables.table import ANY, Table
from qwviz.graphs.errors import InputError

_SAMPLE = 2000
_LONGEST = 100
_BULLETS = {"-", "*", "•"}
_PIECES = re.compile(r"[^\s,;:()\[\]{}–-]+")
_TGF_DIVIDER = re.compile(r"\n#[ \t]*\n")
_ELLIPSIS = re.compile(r"\.{2,3}|…|⋮")
_LISTING = re.compile(r"(?i)\s*+(?:nodes|vertices|V) ?[:=].*+\n\s*+(?:edges|links|E) ?[:=].*+\s*+\Z")


def check_not_listing(text: str) -> None:
    """A line "nodes: a b c" above a line "edges: a-b b-c" would pass for the neighbours of two nodes."""
    if _LISTING.match(text):
        raise InputError(
            "This lists the nodes on one line and the edges on another. Write one edge a line, such as "
            f"'a b', and a node without edges on a line of its own. For two nodes, {choose('adjlist')}."
        )


def check_whole(table: Table) -> None:
    """pandas, NumPy and people print dots for what they leave out."""
    if table.format == ANY and any(dots in table.text for dots in ("..", "…", "⋮")):
        for row in table.rows:
            dots = [bool(_ELLIPSIS.fullmatch(cell)) for cell in row.cells]
            if all(dots) or (any(dots) and len(dots) > 4):
                raise error_at(row.line, f"{row} has dots for what was left out. Give the whole table.")


def check_bare(table: Table) -> None:
    """Refuse rows that would pass for edges only because anything does."""
    rows, top = table.rows, table.top
    lone_number = len(rows) == 1 and is_number(top.cells[0])
    if rows.width == 1 and table.hint != "edgelist" and (lone_number or not all(map(is_code, rows.names(0)))):
        raise error_at(
            top.line,
            f"{top} is not an edge, a whole graph6 graph or valid SMILES, and no line has two names. "
            f"Write one edge a line, such as 'a b'. For nodes without edges, {choose('edgelist')}.",
        )
    last = rows[-1]
    ending = last.cells in (["0", "0"], ["-1", "-1"]) and len(rows) > 2 and table.hint != "edgelist"
    if ending and last.cells[0] not in rows[:-1].names(0, 1):
        raise error_at(
            last.line, f"{last} could be a loop, or only mark the end. Delete it, or {choose('edgelist')}."
        )
    glued = (
        table.separator == SPACES
        and rows.width > 2
        and re.search(r"[^\W\d]:[^\W\d]", " ".join(top.cells[1:-1]))
    )
    if glued and all(":" in "".join(row.cells) for row in rows):
        raise error_at(top.line, f"{top} could be split at its spaces or its colon. Quote the names.")
    if table.text.startswith('Creator "'):
        raise error_at(1, f"this starts like GML, and has no graph. {CUT_SHORT}")
    # Trivial Graph Format lists nodes, a lone "#", and edges.
    if "\n#" in table.text and (divider := _TGF_DIVIDER.search(table.text)):
        line = line_at(table.text, divider.start()) + 1
        above = rows.where([each < line for each in rows.lines])
        ids, below = above.names(0), rows[len(above) :]
        if below and above.names(1) - ids and len(ids) == len(above) and below.names(0, 1) <= ids:
            raise error_at(
                line, f"this looks like TGF. Delete the nodes above this line, or {choose('edgelist')}."
            )


def check_ends(rows: Rows, ends: tuple[int, int], span: int, separator: str) -> None:
    """Refuse a cell that stands where a node's name should, and is plainly something else."""
    sources, targets = map(rows.names, ends)
    names = sources | targets

    def refuse(name: str, trouble: str) -> NoReturn:
        line = next(row.line for row in rows if name in map(row.cell, ends))
        raise error_at(line, f"{show(name)} {trouble} If it is a node's name, {choose('edgelist')}.")

    for bullet in sorted(_BULLETS & (sources - targets)):
        if 2 * rows.column(ends[0]).count(bullet) >= len(rows) > 2:
            refuse(bullet, "starts the items of a list, as in YAML. Write one edge a line, or 'a: b c'.")
    words = sorted(name for name in names if not name.isdigit())
    if len(words) == 1 and words[0].lower() in MISSING and len(names) > 3:
        refuse(words[0], "marks a missing value among numbers. Empty such cells.")
    for name in filter(re.compile(r"[\s,;|=:]").search, words):
        parts = re.split(r"[\s,;|]+", name)
        if ("\n" in name and separator in name) or (
            separator == SPACES and len(parts) > 1 and " " not in name and names.issuperset(parts)
        ):
            refuse(name, "is not split like the other rows. Check its quotes, and write one edge a line.")
    if 1 in rows.shapes:
        linked = rows.where([width > 1 for width in rows.widths]).names(*ends)
        sample = set(islice(sorted(linked), _SAMPLE))
        for row in rows.where([each == 1 for each in rows.spans]):
            if (name := row.cell(ends[0])) not in linked:
                if not linked.isdisjoint(re.split(r"[\s,;|]+", name)):
                    refuse(name, "is not split like the other rows. For an edge, use their separator.")
                if re.search("[ =:]", name) and is_remark(name, sample):
                    refuse(name, "looks like a remark. Delete it, or start its line with '# '.")
    # Where an end is missing, the weight moves up into its place.
    numbered = any(map(is_number, sources))
    weights = set(filter(is_number, targets - sources if not numbered else targets.intersection(words)))
    if weights and not any(is_number(name) for name in sources.intersection(words)):
        everywhere = span == 2 and all(map(is_number, targets)) and not all(map(is_whole_value, weights))
        for row in rows if everywhere or min(rows.spans) < span else ():
            if (name := row.cell(ends[1])) in weights and (everywhere or row.span < span):
                refuse(name, "looks like a weight, in a row that lacks an end. Write one edge a line.")


def check_names(graph: nx.Graph, text: str) -> None:
    """Refuse unquoted names that look like parts of something larger, or like several names in one."""
    names = [name for name in islice(graph, _SAMPLE) if isinstance(name, str) and len(name) <= _LONGEST]
    suspect = _torn(names) or _bundled(names)
    if suspect and not any(f"{quote}{suspect[0]}{quote}" in text for quote in "\"'"):
        name, trouble = suspect
        raise error_at(
            line_at(text, max(text.find(name), 0)),
            f"{show(name)} {trouble}. Write one edge a line, such as 'a b', or neighbours as 'a: b c'. "
            f"If it is one name, {choose('edgelist')}.",
        )


def _torn(names: Sequence[str]) -> tuple[str, str] | None:
    """As in "{1 <-> 2}" or "add_edge(1, 2)": one name opens a bracket, and another closes it."""
    for opening, closing in ("()", "[]", "{}"):
        opens = [name for name in names if name.count(opening) > name.count(closing)]
        if opens and any(name.count(closing) > name.count(opening) for name in names):
            return opens[0], "opens a bracket that another name closes"
    known = set(names)
    ended = [name for name in names if name.endswith(".") and name[:-1] in known and is_code(name[:-1])]
    return (ended[0], "looks like another name with a full stop") if len(ended) == 1 else None


def _bundled(names: Sequence[str]) -> tuple[str, str] | None:
    """As in "a-b 5". Where every name is such a bundle, as in a grid, they are names."""
    pieces = {name: _PIECES.findall(name) for name in names}
    bundles = {name: parts for name, parts in pieces.items() if len(parts) > 1 and all(map(is_code, parts))}
    if not 2 <= len(bundles) < len(names) <= 2 * len(bundles):
        return None
    # Nodes turn up at both ends of edges. The years of dates do not.
    firsts = {parts[0] for parts in bundles.values()}.union(names)
    if any(firsts.intersection(parts[1:]) for parts in bundles.values()):
        return next(iter(bundles)), "could be one name, or several nodes"
    return None


def check_not_neighbours(rows: Sequence[Sequence[object]]) -> None:
    """[[1, 3], [0, 2], [1, 3], [0, 2]] is four edges, or the neighbours of the nodes 0 to 3."""
    if len(rows) < 4:
        return
    for first in (0, 1):
        lists = {str(node): set(map(str, row)) for node, row in enumerate(rows, first)}
        if all(
            near and node not in near and all(node in lists.get(other, ()) for other in near)
            for node, near in lists.items()
        ):
            raise InputError(
                "The lists in brackets could be edges, or each node's neighbours. Write neighbours as "
                "{0: [1, 2], 1: [0]}, or edges one a line without brackets."
            )

"""Signs that a guessed reading cut the text in the wrong places. Each stops the reading."""

import re
from collections.abc import Sequence
from itertools import islice

import networkx as nx

from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.text import error_at, line_at, show
from qwviz.formats.tables.cells import is_code
from qwviz.graphs.errors import InputError

_SAMPLE = 2000
_LONGEST = 100
_PIECES = re.compile(r"[^\s,;:()\[\]{}–-]+")
_LISTING = re.compile(r"(?i)\s*+(?:nodes|vertices|V) ?[:=].*+\n\s*+(?:edges|links|E) ?[:=].*+\s*+\Z")


def check_not_listing(text: str) -> None:
    """A line "nodes: a b c" above a line "edges: a-b b-c" would pass for the neighbours of two nodes."""
    if _LISTING.match(text):
        raise InputError(
            "This lists the nodes on one line and the edges on another. Write one edge a line, such as "
            f"'a b', and a node without edges on a line of its own. For two nodes, {choose('adjlist')}."
        )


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

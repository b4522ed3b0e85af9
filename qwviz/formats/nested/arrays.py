"""Rows of single values: a matrix, edges, an edge index (sources, then targets) or lists of neighbours."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain
from typing import Any

import networkx as nx

from qwviz.formats import tables
from qwviz.formats.nested import neighbours
from qwviz.formats.nested.links import (
    Context,
    Found,
    Link,
    are_keyed,
    from_links,
    is_flat,
    node_name,
    number,
    read_links,
)
from qwviz.formats.parsing.brackets import Array, Braces, Tensor
from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.numbers import Number
from qwviz.formats.parsing.text import show
from qwviz.formats.tables.column_names import end_columns, is_column_word
from qwviz.formats.tables.rows import Row
from qwviz.graphs.errors import InputError
from qwviz.graphs.written import Written
from qwviz.wording import counted

Rows = Sequence[Sequence[Any]]

_BLANKS = {"nan", "inf", "infinity", "∞"}


def read(rows: Rows, context: Context) -> Found:
    """The shape decides where only one reading fits it. Small tables of numbers fit several."""
    if context.key in ("csv", "matrix"):
        rows = _without_blanks(rows)
    if context.key != "csv":
        return _as_told(rows, context)
    if _has_header(rows):
        return as_table(rows, context.told("edgelist-header"))
    if _is_edge_index(rows):
        return read_index(rows, context)
    if _are_nodes_with_neighbours(rows):
        return as_table(rows, context.told("adjlist"))
    widths, tuples = set(map(len, rows)), all(isinstance(row, tuple) for row in rows)
    if are_keyed(rows):
        return _edges(rows, context)
    listed_pairs = tuples and isinstance(rows, list) and widths == {2}
    if widths == {len(rows)} and is_numeric(rows) and not listed_pairs:
        return _square(rows, context)
    if (lists := _by_position(rows)) and _are_neighbours(rows, lists):
        return Found("adjlist", neighbours.read(lists, context))
    if widths in ({2}, {3}) or (tuples and widths == {2, 3}):
        worded = not is_numeric([row[2:] for row in rows])  # a label, a neighbour or a matrix's names
        return as_table(rows, context) if worded else _edges(rows, context)
    if len(widths) > 1 or max(widths) < 2:
        odd = next((row for row in rows if len(row) != len(rows[0])), rows[0])
        raise InputError(
            f"The brackets around {show(', '.join(map(str, odd[:20])))} hold neither an edge like the others "
            "nor a row of a matrix. Write lists of neighbours as {0: [1, 2], 1: [0]}."
        )
    if is_numeric(rows) and _is_binary(_values(rows)):
        raise InputError(
            f"A matrix must be square, and this has {counted(len(rows), 'row')} of {max(widths)} numbers. "
            f"Complete it, or if they are sources and targets, {choose('edge-index')}."
        )
    return as_table(rows, context.told("edgelist") if tuples and is_numeric(rows) else context)


def _without_blanks(rows: Rows) -> Rows:
    """A matrix of weights may have "nan" or "inf" where there is no edge."""
    if not all(len(row) == len(rows) for row in rows):
        return rows
    blanks = {value for value in set(chain(*rows)) if str(value).lower() in _BLANKS}
    if not blanks:
        return rows
    zeroed = [[0.0 if value in blanks else value for value in row] for row in rows]
    return zeroed if is_numeric(zeroed) else rows


def _as_told(rows: Rows, context: Context) -> Found:
    if context.key == "adjlist" and (lists := _by_position(rows)) and not _start_with_their_nodes(rows):
        return Found("adjlist", neighbours.read(lists, context))
    if context.key == "edge-index":
        return read_index(rows, context)
    if context.key == "edgelist" and not _has_header(rows):
        return _edges(rows, context)
    return as_table(rows, context)


def as_table(rows: Rows, context: Context) -> Found:
    """By the rules for any table. Each row counts as a line."""
    cut = []
    for line, row in enumerate(rows, 1):
        place = f"Row {line}"
        cells = [str(value) if type(value) is int else _cell(value, place) for value in row]
        while cells and not cells[-1]:
            cells.pop()
        cut.append(Row(line, cells or ["0"] * (context.key == "matrix"), len(row)))
    if not (cut := [row for row in cut if row.cells]):
        raise InputError("There are only empty brackets here. Give a graph, such as [(0, 1), (1, 2)].")
    key, [graph, *others] = tables.read_rows(cut, context.notes, context.key, context.hint)
    if others:
        raise InputError("These brackets hold the rows of several graphs. Give each graph its own.")
    return Found(key, graph)


def named_matrix(rows: Rows, names: Sequence[Any], context: Context) -> Found:
    rows = _without_blanks(rows)
    nodes = [context.name(name, "A name of the matrix") for name in names]
    if len(set(map(str, nodes))) < len(nodes):
        raise InputError("A name in the matrix is repeated. Give each node its own.")
    if not is_numeric(rows):
        odd = next(value for row in rows for value in row if value is not None and number(value) is None)
        raise InputError(f"{show(odd)} stands in the matrix where a number should. Correct it.")
    entries = [[value or 0 for value in row] for row in rows]
    graph = as_table(entries, Context(context.notes, "matrix")).graph
    if len(graph.plain) != len(nodes):
        raise InputError(f"There are {len(nodes):,} nodes and {len(rows):,} rows in the matrix. Mend it.")
    new = dict(zip(graph.plain, nodes, strict=True))
    edges = [(new[u], new[v], data) for u, v, data in graph.edges]
    return Found("matrix", Written(nx.relabel_nodes(graph.plain, new), edges, graph.arrows, graph.two_way))


def read_index(rows: Rows, context: Context) -> Found:
    """Sources, targets and perhaps weights. PyTorch Geometric gives an undirected edge from both ends."""
    if len(rows) not in (2, 3) or len(set(map(len, rows))) > 1 or not rows[0]:
        raise InputError("An edge index has a row of sources and one of as many targets. Correct it.")
    links = read_links([list(edge) for edge in zip(*rows, strict=True)])
    return Found("edge-index", _from_both_ends(links, context) or from_links(links, context))


def _from_both_ends(links: list[Link], context: Context) -> Written | None:
    arcs = Counter((str(link.source), str(link.target)) for link in links)
    if context.directed or any(arcs[v, u] != count for (u, v), count in arcs.items()):
        return None
    return from_links(links, context, two_way=True)


def is_numeric(rows: Rows) -> bool:
    return all(
        is_flat(row) and all(value is None or number(value) is not None for value in set(row)) for row in rows
    )


def is_surely_matrix(rows: Rows) -> bool:
    """Whether a square table of numbers has what hardly any table of edges has."""
    if len(rows) not in (2, 3) or any(_whole(value) is None for row in rows for value in row[:2]):
        return True
    values = _values(rows)
    binary = _is_binary(values)
    plain = _is_hollow(values) and _is_symmetric(values)
    if len(rows) == 3:
        return binary or plain
    # Without weights beside them, the nodes' numbers are not written as 1.0.
    return (binary and plain) or not any(str(value).isdigit() for row in rows for value in row)


def _values(rows: Rows) -> list[list[Number]]:
    return [[number(value) or 0 for value in row] for row in rows]


def has_marks_of_matrix(rows: Rows) -> bool:
    """Whether a square table of numbers has only 0 and 1, or nothing on its diagonal."""
    return _is_binary(values := _values(rows)) or _is_hollow(values)


def _is_binary(values: Rows) -> bool:
    return {value for row in values for value in row} <= {0, 1}


def _is_hollow(values: Rows) -> bool:
    return not any(row[place] for place, row in enumerate(values))


def _is_symmetric(values: Rows) -> bool:
    return values == [list(column) for column in zip(*values, strict=True)]


def _cell(value: Any, place: str) -> str:
    if isinstance(value, bool):
        return str(int(value))
    return "" if value is None or value != value else str(node_name(value, place))


def _whole(value: Any) -> int | None:
    found = number(value)
    return int(found) if found is not None and found >= 0 and found % 1 == 0 else None


def _has_header(rows: Rows) -> bool:
    top = list(rows[0])
    if len(top) < 2 or not all(isinstance(cell, str) and number(cell) is None for cell in top):
        return False
    if end_columns(top):
        return True
    if (
        len(rows) < 2
        or len(rows) == len(top) + 1 > 3
        or any(end in top for row in rows[1:] for end in row[:2])
    ):
        return False
    return are_headings(top) or all(isinstance(end, int) for row in rows[1:] for end in row[:2])


def are_headings(words: Sequence[Any]) -> bool:
    """Such as "person" and "friend", but not "node1" and "node2"."""
    return len(words) > 1 and all(
        str(word)[-1:].isalpha() and is_column_word(str(word)) for word in words[:2]
    )


def _are_nodes_with_neighbours(rows: Rows) -> bool:
    """As in [[a, b, c], [b, a], [c, a]], where each edge is given from both ends."""
    if max(map(len, rows)) < 3 or not all(row and len(set(row)) == len(row) for row in rows):
        return False
    lists = {row[0]: row[1:] for row in rows}
    hollow = (
        len(rows) > 3 and all(len(row) == len(rows) for row in rows) and is_numeric(rows) and _is_hollow(rows)
    )
    return len(lists) == len(rows) and not hollow and neighbours.are_mutual(lists)


def _edges(rows: Rows, context: Context) -> Found:
    weighted = all(len(row) in (2, 3) for row in rows) and is_numeric([row[2:] for row in rows])
    if not weighted and not are_keyed(rows):
        return as_table(rows, context.told("edgelist"))
    if any(type(end) in (float, bool) or str(end).endswith(".") for row in rows for end in row[:2]):
        rows = [(*(_end(end, row) for end in row[:2]), *row[2:]) for row in rows]
    return Found("edgelist", from_links(read_links(rows), context))


def _end(value: Any, row: Sequence[Any]) -> Any:
    """An array turns its nodes' numbers into floats such as "1.". In a tuple, a name stays as typed."""
    if isinstance(row, tuple):
        return str(value) if isinstance(value, float | bool) else value
    return number(value) or 0 if isinstance(value, str) and re.fullmatch(r"\d+\.", value) else value


def _square(rows: Rows, context: Context) -> Found:
    if context.hint == "edgelist" and len(rows) in (2, 3):
        return _edges(rows, context)
    if context.hint == "matrix" or is_surely_matrix(rows):
        return as_table([[value or 0 for value in row] for row in rows], context.told("matrix"))
    values = _values(rows)
    odd, regular = _are_odd_edges(values), _is_hollow(values) or _is_symmetric(values)
    # A matrix has one type throughout, and comes in rows. Edges are tuples, and have whole numbers for ends.
    floats = [not str(value).isdigit() for row in rows for value in row]
    if len(rows) == 3 and all(floats) and odd and regular:
        return as_table(values, context.told("matrix"))
    typed_as_edges = floats == [False, False, True] * 3 or (isinstance(rows[0], tuple) and not regular)
    if not typed_as_edges and (odd or (regular and len(rows) == 3)):
        raise too_close(len(rows))
    return _edges(rows, context)


def too_close(size: int) -> InputError:
    return InputError(
        f"These {size} rows of {size} numbers could be a matrix or {size} edges. "
        f"Either {choose('matrix')} or {choose('edgelist')}."
    )


def _are_odd_edges(rows: Rows) -> bool:
    """Whether these few edges have a loop, a repeat or a weight of 0."""
    repeats = len({frozenset(row[:2]) for row in rows}) < len(rows)
    return repeats or any(row[0] == row[1] or not all(row[2:3]) for row in rows)


def _is_edge_index(rows: Rows) -> bool:
    if len(rows) == 3 and len(set(map(len, rows))) == 1 and len(rows[0]) > 3 and is_numeric(rows):
        return [None in map(_whole, row) for row in rows] == [False, False, True]  # with a row of weights
    if len(rows) != 2 or len(rows[0]) != len(rows[1]) or not rows[0]:
        return False
    width = len(rows[0])
    if isinstance(rows, tuple) and isinstance(rows[0], Array):  # from numpy.nonzero
        return True
    numbers = [_whole(value) for row in rows for value in row]
    if None in numbers:
        words = all(isinstance(value, str) and number(value) is None for row in rows for value in row)
        return words and width > 3 and not isinstance(rows[0], tuple)
    if (
        width == 2
        or (width > 2 and set(numbers) <= {0, 1} and not isinstance(rows, Tensor))
        or are_keyed(rows)
    ):
        return False
    if isinstance(rows, Tensor) or width not in ((3, 4) if isinstance(rows[0], tuple) else (3,)):
        return True
    used = sorted({value for value in numbers if value is not None})
    gapless = used[0] <= 1 and used[-1] - used[0] == len(used) - 1
    values = _values(rows)
    odd_columns = _are_odd_edges(list(zip(*values, strict=True)))
    plain_rows = not _are_odd_edges(values) and (odd_columns or not gapless)
    if width == 3 and (isinstance(rows[0], tuple) or plain_rows):
        return False
    raise InputError(
        f"These two rows could be two edges with weights, or the sources and targets of {width} edges. "
        f"Either {choose('edgelist')} or {choose('edge-index')}."
    )


def _by_position(rows: Rows) -> dict[int, list[int]] | None:
    """The rows as the neighbours of the nodes from 0, or else from 1, if their numbers allow it."""
    if not all(type(value) is int for row in rows for value in row):
        return None
    used = {value for row in rows for value in row} or {0}
    first = int(max(used) == len(rows))
    if min(used) < first or max(used) > len(rows):
        return None
    lists = dict(enumerate(map(list, rows), first))
    if first or min(used) == 0 or neighbours.are_mutual(lists):
        return lists
    from_one = dict(enumerate(map(list, rows), 1))
    return from_one if isinstance(rows, Braces) or _are_mutual(from_one) else lists


def _are_mutual(lists: dict[int, list[int]]) -> bool:
    # igraph lists a loop twice. A node that lists itself once is a sign of edges.
    return neighbours.are_mutual(lists) and not any(near.count(node) % 2 for node, near in lists.items())


def _start_with_their_nodes(rows: Rows) -> bool:
    firsts = [row[0] if row else None for row in rows]
    return firsts in (list(range(len(rows))), list(range(1, len(rows) + 1)))


def _are_neighbours(rows: Rows, lists: dict[int, list[int]]) -> bool:
    widths = set(map(len, rows))
    mutual = _are_mutual(lists)
    if len(rows) == 2 and len(widths) == 1:  # as an edge index is
        return False
    if widths not in ({2}, {3}):
        return mutual or 0 in widths
    if not mutual or len(rows) < 4:
        return False
    if widths == {3} and len(rows) > 4:  # too much for chance
        return True
    raise InputError(
        f"The lists in brackets could be edges, or each node's neighbours. Either {choose('edgelist')} or "
        f"{choose('adjlist')}, or write one edge a line without brackets."
    )

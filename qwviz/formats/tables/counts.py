"""The line of counts that textbooks and programming contests put above an edge list."""

import re
from typing import NamedTuple

from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.numbers import is_whole, require_node_count
from qwviz.formats.parsing.text import CUT_SHORT, error_at, line_at
from qwviz.formats.tables.rows import Row
from qwviz.graphs.errors import LimitError


class Counts(NamedTuple):
    """The nodes that a line of counts declares, and the rows under it."""

    nodes: range
    rows: list[Row]


def find(rows: list[Row], notes: list[str], *, certain: bool) -> Counts | None:
    """Read a first line "N M", "N N M" or "N", or the two lines "N" and "M"."""
    top, body = rows[0], rows[1:]
    numbers = top.cells
    if len(numbers) == 1 and body and len(body[0].cells) == 1 and body[0].cells[0] == str(len(body) - 1):
        numbers, body = [*numbers, *body[0].cells], body[1:]
    elif len(numbers) == 3 and numbers[0] == numbers[1] and numbers[2] == str(len(body)):
        numbers = numbers[1:]
    shaped = len(numbers) <= 2 and all(map(is_whole, numbers))
    ends = {cell for row in body for cell in row.cells[:2]} if shaped else set()
    if not shaped or not all(map(is_whole, ends)):
        if certain:
            raise error_at(
                top.line, "the counts and the nodes under them must be whole numbers. Correct them."
            )
        return None
    size, used = int(numbers[0]), set(map(int, ends))
    first = 0 if 0 in used else 1
    fits = max(used, default=0) < first + size
    agrees = len(numbers) == 1 or int(numbers[1]) == len(body)
    if not certain:
        _refuse_metis(top, body, numbers)
        widths = {len(row.cells) for row in body}
        # An "M" beyond every node, above exactly N nodes, is a count even if edges have been lost.
        odd = not agrees and len(used) == size < int(numbers[1]) - 1 and size > 2
        if not fits or not (agrees or odd) or not body or min(widths) < 2 or len(widths) > 1:
            return None
        if len(numbers) == 1 and first == 1 and len(used) == size:
            return Counts(range(1, size + 1), body)  # as a count or as a node, it gives this graph
        if len(numbers) == 1 or (len(top.cells) in widths and body[0] is rows[1]):
            raise error_at(
                top.line,
                f"{top} could be the graph's size or part of the graph. If it is the size, "
                f"{choose('edgelist-counts')}. Otherwise {choose('edgelist')}.",
            )
        notes.append(f"Line {top.line} ({top}) was read as the size of the graph.")
    require_node_count(numbers[0], top.line)
    if not agrees:
        raise error_at(top.line, f"this declares {numbers[1]} edges, and {len(body):,} follow. {CUT_SHORT}")
    if not fits:
        raise error_at(
            top.line, f"this declares {size:,} nodes, but the edges reach node {max(used)}. Correct it."
        )
    return Counts(range(first, first + size), body)


def _refuse_metis(top: Row, body: list[Row], numbers: list[str]) -> None:
    if len(numbers) == 2 and int(numbers[0]) == len(body) > 2:
        arcs = {(str(node), other) for node, row in enumerate(body, 1) for other in row.cells}
        if len(arcs) == 2 * int(numbers[1]) and all((v, u) in arcs and u != v for u, v in arcs):
            raise error_at(
                top.line,
                "this looks like METIS, whose lines leave out their own node. Delete this line and start "
                f"the others '1:', '2:' and so on. If they are edges, {choose('edgelist')}.",
            )


def prescan(text: str, *, certain: bool) -> None:
    """Refuse too many nodes before a long file is cut into rows."""
    if found := re.match(r"\s*+([0-9]++)[ \t,;]++([0-9]{1,9})[ \t]*+\n", text):
        edges = int(found[2])
        if certain or (edges > 1000 and edges == text.strip().count("\n")):
            try:
                require_node_count(found[1], line_at(text, found.start(1)))
            except LimitError as error:
                raise LimitError(f"{error} If the line is an edge, {choose('edgelist')}.") from None

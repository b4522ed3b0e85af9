"""Edges under a line of counts, as textbooks, programming contests and nauty give them."""

import re

from qwviz.formats.parsing.builder import GraphBuilder
from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.numbers import is_whole, require_node_count
from qwviz.formats.parsing.text import CUT_SHORT, error_at, line_at
from qwviz.formats.tables import edgelists
from qwviz.formats.tables.rows import Rows
from qwviz.formats.tables.table import ANY, Odds, Table
from qwviz.graphs.errors import LimitError
from qwviz.graphs.written import Written

_SEVERAL_A_LINE = re.compile(r"\d++ \d++(?>  \d++ \d++)++ *+")


def _split(table: Table) -> tuple[list[str], Rows]:
    """The counts in a first line "N M", "N N M" or "N", or in two lines "N" and "M", and the edges."""
    numbers, body = table.top.cells, table.body
    if len(numbers) == 1 and body and body[0].cells == [str(len(body) - 1)]:
        return [*numbers, *body[0].cells], body[1:]
    if len(numbers) == 3 and numbers[0] == numbers[1] and numbers[2] == str(len(body)):
        return numbers[1:], body
    if len(numbers) == 2 and body.width > 3 and not any(width % 2 for width in body.shapes):
        fills = numbers[1] == str(sum(body.widths) // 2)
        if fills or _SEVERAL_A_LINE.fullmatch(table.typed(body[0])):
            pairs = (
                (line, cells[at : at + 2], 2) for line, cells, _ in body for at in range(0, len(cells), 2)
            )
            return numbers, Rows.of(pairs)
    return numbers, body


def odds(table: Table) -> Odds:
    numbers, body = _split(table)
    if len(numbers) > 2 or not body or not all(map(is_whole, numbers)):
        return Odds.NONE
    if len(body) > len(table.body):
        spaced = _SEVERAL_A_LINE.fullmatch(table.typed(table.body[0]))
        return Odds.CERTAIN if spaced else Odds.COMMON if _fits(int(numbers[0]), body) else Odds.NONE
    _refuse_metis(table, numbers)
    size = int(numbers[0])
    agrees = len(numbers) == 1 or int(numbers[1]) == len(body)
    # An "M" beyond every node, above exactly N nodes, is a count even if edges have been lost.
    if not agrees and not (2 < size < int(numbers[1]) - 1 and len(body.names(0, 1)) == size):
        return Odds.NONE
    if len(body.shapes) > 1 or body.width < 2 or not _fits(size, body):
        return Odds.NONE
    like_a_row = len(numbers) == 1 or (table.rows.widths[0] == body.width and len(body) == len(table.body))
    return Odds.COMMON if like_a_row else Odds.LIKELY


def _fits(size: int, body: Rows) -> bool:
    ends = body.names(0, 1)
    return all(map(is_whole, ends)) and max(used := {*map(int, ends)}, default=0) < size + (0 not in used)


def read(table: Table, notes: list[str]) -> list[Written]:
    top, (numbers, body) = table.top, _split(table)
    ends = body.names(0, 1)
    if len(numbers) > 2 or not all(map(is_whole, [*numbers, *ends])):
        raise error_at(top.line, "the counts and the nodes under them must be whole numbers. Correct them.")
    size, used = require_node_count(numbers[0], top.line), set(map(int, ends))
    if len(numbers) == 2 and int(numbers[1]) != len(body):
        raise error_at(top.line, f"this declares {numbers[1]} edges, and {len(body):,} follow. {CUT_SHORT}")
    if size and not _fits(size, body):
        raise error_at(
            top.line, f"this declares {size:,} nodes, but the edges reach node {max(used)}. Correct it."
        )
    if any(end != str(int(end)) for end in ends):
        body = Rows.of(
            (line, [*(str(int(end)) for end in cells[:2]), *cells[2:]], span) for line, cells, span in body
        )
    if table.format == ANY:
        notes.append(f"Line {top.line} ({top}) was read as the size of the graph.")
    builder, first = GraphBuilder(notes), int(0 not in used)
    builder.add_nodes(map(str, range(first, first + size)))
    return [edgelists.build(edgelists.bare_columns(body, notes), table, notes, builder)]


def _refuse_metis(table: Table, numbers: list[str]) -> None:
    if len(numbers) == 2 and int(numbers[0]) == len(table.body) > 2:
        arcs = {(str(node), other) for node, row in enumerate(table.body, 1) for other in row.cells}
        if len(arcs) == 2 * int(numbers[1]) and all((v, u) in arcs and u != v for u, v in arcs):
            raise error_at(
                table.top.line,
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

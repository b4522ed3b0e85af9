"""Adjacency lists ("a: b c" or "a b c")."""

import re
from itertools import pairwise

from qwviz.formats.parsing.builder import GraphBuilder, normalised
from qwviz.formats.parsing.limits import check_graph_count
from qwviz.formats.parsing.numbers import is_whole
from qwviz.formats.parsing.text import error_at, show
from qwviz.formats.tables import counts
from qwviz.formats.tables.cells import TUPLE, is_code, is_number, mostly_numbers
from qwviz.formats.tables.column_names import is_neighbours
from qwviz.formats.tables.connectors import connector_lines
from qwviz.formats.tables.headers import with_corner
from qwviz.formats.tables.rows import Row, Rows
from qwviz.formats.tables.separators import SPACES
from qwviz.formats.tables.table import Odds, Table
from qwviz.graphs.written import Written

_COLON = re.compile(rf"""("[^"]*+"|{TUPLE}|[^:"\t,;{{]++) ?:(?:\s|$)|(\d++|\w):(?=[\w\[])(?!.*:)""")
_WEIGHTED = re.compile(r"\([\d.]{1,20}\)$|\w[:=] ?[\d.]{1,20}$|^\(|^[^(]*\)$")
_ENCLOSED = re.compile(rf'"[^"]*"|{TUPLE}')
_SPACED = re.compile(rf""""([^"]*+)"|'([^']*+)'(?!\S)|({TUPLE}|\S+)""")
_LISTED = re.compile(rf"""\s*+(?:"([^"]*+)"|'([^']*+)'(?!\w)|({TUPLE}|[^,;\t]+))""")


def read(table: Table, notes: list[str]) -> list[Written]:
    return from_lists(_under_header(table.rows) or list(table.rows), notes)


def from_lists(rows: list[Row], notes: list[str]) -> list[Written]:
    """Several graphs follow each other if the first node comes again after an empty line."""
    starts = [0]
    for place, (before, row) in enumerate(pairwise(rows), 1):
        if row.line > before.line + 1 and row.cells[0] == rows[0].cells[0] != before.cells[0]:
            starts.append(place)
    check_graph_count(len(starts))
    graphs = []
    for start, end in pairwise([*starts, len(rows)]):
        builder = GraphBuilder(notes, two_way=True)
        for row in rows[start:end]:
            if not row.cells[0]:
                raise error_at(row.line, "this list of neighbours belongs to no node. Put the node first.")
            builder.add_node(row.cells[0])
        if len(builder.nodes) < end - start:
            notes.append("Some nodes start more than one line. Their lists of neighbours were joined.")
        for row in rows[start:end]:
            for other in filter(None, row.cells[1:]):
                builder.add_edge(row.cells[0], other)
        graphs.append(builder.build_from_lists())
    return graphs


def _is_mutual(rows: Rows) -> bool:
    """Whether, as adjacency lists, the rows give every edge once from each end. No other table does."""
    lists = {row.cells[0]: set(row.cells[1:]) for row in rows}
    return (
        len(lists) == len(rows)
        and all(len(set(row.cells)) == len(row.cells) for row in rows)
        and all(node in lists.get(other, ()) for node, others in lists.items() for other in others)
    )


def _names_in(text: str, listed: bool) -> list[str]:
    pattern = _LISTED if listed else _SPACED
    names = (found[1] or found[2] or (found[3] or "").strip() for found in pattern.finditer(text.strip()))
    return [normalised(name) for name in names if name]


def colon_rows(text: str, notes: list[str]) -> list[Row] | None:
    """The rows of lists written "node: neighbours", or None if the text is not that."""
    if first := _COLON.match(text):  # each graph starts like the first
        check_graph_count(text.count("\n\n" + first[0]))
    found = connector_lines(text, _COLON.match, notes)
    if not found:
        return None
    parts = [(line, *_split_at_colon(line, content)) for line, content in found]
    heads = {head for _, head, _ in parts}
    listed = any(re.search("[,;]", _ENCLOSED.sub("", tail)) for _, _, tail in parts)
    listed |= any(" " in _ENCLOSED.sub("", head) for head in heads) and '"' not in text
    rows = []
    for line, head, tail in parts:
        others = _names_in(tail, listed)
        for name in others:
            if name in heads or (head.startswith("(") and re.fullmatch(TUPLE, name)):
                continue
            if _WEIGHTED.search(name) or not heads.isdisjoint(name.split()):
                raise error_at(
                    line,
                    f"{show(name)} may be more than one name. Put commas between neighbours, give a name "
                    "like this its own line, and use an edge list for weights.",
                )
        rows.append(Row(line, [head, *others], 1 + len(others)))
    if (
        all(len(row.cells) == 2 and " " in row.cells[0] and is_number(row.cells[1]) for row in rows)
        and '"' not in text
    ):
        ends = [row.cells[0].split() for row in rows]
        if not {end[0] for end in ends}.isdisjoint(end[1] for end in ends) or all(map(is_code, ends[0])):
            raise error_at(
                rows[0].line,
                f"{show(rows[0].cells[0])} could be one node or an edge. Quote a name, and for weighted "
                "edges remove the colons.",
            )
    return rows


def _split_at_colon(line: int, content: str) -> tuple[str, str]:
    found = _COLON.match(content)
    if not found and re.search(r"[\s,;]", content):
        raise error_at(
            line, f"{show(content)} has no colon, as the other lines do. Write 'node: neighbours'."
        )
    head = (found[1] or found[2]) if found else content
    tail = content[found.end() :].strip().rstrip(";,") if found else ""
    return normalised(head.strip().strip('"')), tail[1:-1] if tail[:1] + tail[-1:] in ("[]", "{}") else tail


def _under_header(rows: Rows) -> list[Row] | None:
    """The lists under a header such as "node, neighbours", where one cell may hold a whole list."""
    top, body = rows[0].cells, rows[1:]
    if len(top) != 2 or not is_neighbours(top[1]) or not body or any(top[1] in row.cells for row in body):
        return None
    heads = {row.cells[0] for row in body}
    spaced = any(" " in head for head in heads)
    lists = []
    for row in body:
        cells = row.cells[:1]
        for cell in row.cells[1:]:
            listed = spaced or "," in cell or ";" in cell
            cells += [cell] if cell in heads else _names_in(cell.strip("[]{}"), listed)
        lists.append(row._replace(cells=cells))
    return lists


def odds(table: Table) -> Odds:
    """Whether the cells after a row's second are more neighbours, not an edge's attributes."""
    rows = table.rows
    if _under_header(rows):
        return Odds.CERTAIN
    thirds = rows.column(2) if rows.width > 2 else []
    if not any(cell and not cell.startswith("{") for cell in thirds) or with_corner(table) != table.top:
        return Odds.RARE
    heads, weights, ragged = rows.names(0), mostly_numbers(thirds), len(rows.shapes - {1}) > 1
    distinct = len(heads) == len(rows)
    if distinct and table.hint != "edgelist" and _is_mutual(rows):
        return Odds.CERTAIN
    if weights and (not (distinct or ragged) or counts.odds(table) == Odds.LIKELY):
        return Odds.RARE
    wide = rows.where([width > 2 for width in rows.widths])
    ends, extras = rows.names(0, 1), {cell for row in wide for cell in row.cells[2:] if cell}
    # Where spaces separate, a further word may be the rest of a name.
    split_names = table.separator == SPACES and not all(map(is_code, ends))
    possible = distinct and all(len(set(row.cells[1:])) == len(row.cells) - 1 for row in wide)
    # networkx gives every node a line, and each edge once.
    alone = 1 in rows.shapes
    if possible and ends | extras == heads and (ragged or (alone and (rows.width > 3 or not weights))):
        return Odds.LIKELY
    if weights:
        possible = possible and all(map(is_whole, ends | extras))
        rival = possible and (ragged or extras <= ends)
        rival = rival and (ragged or alone or all(row.cells[0] not in row.cells[1:] for row in wide))
        rival |= split_names and ragged and not all(map(is_number, extras))
    else:
        rival = split_names or bool(extras & ends) or (possible and (ragged or all(map(is_code, extras))))
    if possible and ragged and all(map(is_code, ends | extras)) and (not weights or rows.width > 3):
        return Odds.LIKELY
    return Odds.COMMON if rival or (len(rows) == 1 and rows.width > 3) else Odds.RARE

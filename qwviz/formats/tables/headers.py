"""Edges under a header, which says where their ends are and what the other columns hold."""

import re
from itertools import combinations

import networkx as nx

from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.numbers import is_whole
from qwviz.formats.parsing.text import error_at, show
from qwviz.formats.tables import edgelists
from qwviz.formats.tables.cells import MISSING, R_INDEX, TRUTH, is_code, is_number, is_word, mostly_numbers
from qwviz.formats.tables.column_names import (
    end_columns,
    is_column_word,
    is_vague,
    is_weight,
    lacks_an_end,
    leading_columns,
    plain,
    twin_columns,
)
from qwviz.formats.tables.cutting import is_underlined
from qwviz.formats.tables.rows import Row, Rows
from qwviz.formats.tables.separators import SPACES
from qwviz.formats.tables.table import ANY, Odds, Table
from qwviz.graphs.errors import LimitError
from qwviz.graphs.limits import HEADED_GRAPHS
from qwviz.graphs.written import Written

_SAMPLE = 1000
_GRAPH_COLUMNS = ("graph", "graphid", "graphname")
_FLOAT = re.compile(r"[.,]0$")
_THIRD = ("2", "V3", "[,3]")  # as pandas and R call a third column
_R_HEADERS = (["V1", "V2"], ["X1", "X2"])
_LETTER_HEADERS = {"uv", "ij", "xy", "st", "v1v2", "n1n2"}


def is_named(table: Table, place: int = 0) -> bool:
    """Whether this row is a header such as "Source, Target", with only titles above it."""
    row = table.rows[place]
    if not (ends := end_columns(row.cells)):
        return False
    titles, below = table.rows[:place], table.rows[place + 1 :]
    # "Flights from Oslo to Rome" is a sentence.
    if table.separator == SPACES and len(row.cells) > below.width and max(ends) > 1:
        return False
    vague = any(is_vague(row.cells[end]) for end in ends)
    if not (titles or vague or min(ends)):
        return True
    # The words may be names, as in a flow network or a maze.
    words, below = {row.cells[end] for end in ends}, without_repeats(row, below)
    if min(ends) and words <= below.names(0):
        return False
    names = below.names(*ends)
    recurs = not words.isdisjoint(names)
    under_edges = any(len(title.cells) == 2 and names.intersection(title.cells) for title in titles)
    return not ((recurs and vague) or (titles and (recurs or vague or under_edges or not below)))


def without_repeats(header: Row, body: Rows) -> Rows:
    """Joined exports repeat their header."""
    if is_whole(last := header.cells[-1]) or last not in body.column(len(header.cells) - 1):
        return body
    return body.where([row.cells != header.cells for row in body])


def with_corner(table: Table) -> Row:
    """The first row, with an empty cell above the rows' numbers where pandas and R leave it out."""
    top, body = table.top, table.body[:_SAMPLE]
    numbers = body.column(0)
    if not body or set(body.spans) != {top.span + 1} or len(set(numbers)) < len(numbers):
        return top
    # In "from,to" above "1,2,5", it is rather the weight that has no name.
    shown = table.typed(top)[:1] in (" ", '"') or not any(map(is_number, body.names(1, 2)))
    numbered = (shown and all(map(is_whole, numbers))) or all(map(R_INDEX.fullmatch, numbers))
    return Row(top.line, ["", *top.cells], top.span + 1) if numbered else top


def odds(table: Table) -> Odds:
    if is_named(table):
        return Odds.CERTAIN
    top, body = with_corner(table), table.body
    if len(top.cells) < 2 or not body:
        return Odds.NONE
    if not top.cells[0] and len(top.cells) > 2:  # above the numbers of the rows
        return Odds.LIKELY
    ends = twin_columns(top.cells) or (0, 1)
    first = [top.cells[end] for end in ends]
    if any(map(is_number, first)):
        return Odds.NONE if table.format == "edgelist" else _odds_of_numbers(top, body)
    body = without_repeats(top, body) if all(map(is_column_word, first)) else body
    names = body.names(*ends)
    if any(cell in names for cell in top.cells if not is_number(cell)):
        return Odds.NONE
    above_numbers = any(
        cell and not _is_value(cell) and cell.lower() not in MISSING and _holds_values(body, column)
        for column, cell in enumerate(top.cells[:20])
        if column not in ends
    )
    if above_numbers or lacks_an_end(top.cells) or is_underlined(top, table.text):
        return Odds.LIKELY
    # "node1" above "node3" is one more node.
    alike = not {_stem(cell) for cell in first}.isdisjoint(map(_stem, names))
    if table.format == "edgelist" or alike or any(map(is_number, top.cells)):
        return Odds.RARE
    numbered = all(map(is_number, names)) and (len(body) > 1 or all(map(is_word, first)))
    usual = all(map(is_column_word, first)) or (first in _R_HEADERS and not any(map(is_code, names)))
    if usual or (numbered and MISSING.isdisjoint(map(str.lower, first))):
        return Odds.LIKELY
    # Otherwise it would be an edge apart from all others, which is odd above codes or one connected graph.
    worded = all(map(is_word, first))
    if worded and all(map(is_code, names)):
        return Odds.COMMON
    odd = len(body) > 2 and (worded or "".join(first).lower() in _LETTER_HEADERS) and _is_connected(body)
    return Odds.COMMON if odd else Odds.RARE


def _odds_of_numbers(top: Row, body: Rows) -> Odds:
    """pandas calls its columns "0,1" or "0,1,2". As that is a common edge too, the others must differ."""
    if top.cells != [*map(str, range(body.width))]:
        return Odds.NONE
    columns = [body[:_SAMPLE].names(place) for place in range(min(body.width, 3))]
    # Whoever writes 3.0 would have written 2.0.
    floats = any(any(map(_FLOAT.search, cells)) and not any(map(is_whole, cells)) for cells in columns)
    if floats or not any(map(is_number, columns[0] | columns[1])):
        return Odds.LIKELY
    # As an edge, it would lie far from all others, or give one of them a second weight.
    far = len(body) > 1 and {"0", "1", "2"}.isdisjoint(body.names(0, 1))
    again = body.width == 3 and body[0].cells[:2] == ["0", "1"] and body[0].cells != top.cells
    return Odds.COMMON if far or again else Odds.RARE


def _stem(name: str) -> str:
    return re.sub(r"\d+|(?<=[ _])\w$", "", name)


def _is_value(cell: str) -> bool:
    return is_number(cell) or cell.lower() in TRUTH


def _holds_values(rows: Rows, column: int) -> bool:
    cells = rows[:_SAMPLE].names(column)
    return bool(cells) and all(map(_is_value, cells))


def _is_connected(rows: Rows) -> bool:
    pairs = [pair for pair in zip(rows.column(0), rows.column(1), strict=True) if pair[1]]
    return bool(pairs) and nx.is_connected(nx.Graph(pairs))


def read(table: Table, notes: list[str]) -> list[Written]:
    return read_under(with_corner(table), table, notes)


def read_under(header: Row, table: Table, notes: list[str]) -> list[Written]:
    titles, body = header.cells, without_repeats(table.top, table.body)
    words = [plain(title) for title in titles]
    ends = end_columns(titles) or twin_columns(titles)
    if not ends and words[:2] in (["id", "label"], ["id", "name"]) and len(titles) != 3:
        raise error_at(
            header.line, "this is a table of nodes. Give the table of edges, with a source and a target."
        )
    if not ends and lacks_an_end(titles):
        raise error_at(
            header.line, f"the header {header} has a column for only one end of the edges. Add the other."
        )
    if not body:
        raise error_at(
            header.line, "there are no edges under this header. Add them, or export the table again."
        )
    if body.width > max(header.span, 2):
        row = next(row for row in body if len(row.cells) > max(header.span, 2))
        raise error_at(
            row.line,
            f"this row has {len(row.cells)} cells, and the header {header.span}. Name each column, and put "
            f"quotation marks around any name or number with {table.separator!r} in it.",
        )
    ends = ends or _first_columns(header, body)
    if not any(body.column(ends[0])):
        raise error_at(
            header.line, f"the column {show(header.cell(ends[0]))} is empty. Give each edge both ends."
        )
    if not end_columns(titles) or any(is_vague(titles[end]) for end in ends):
        source, target = (show(header.cell(end)) for end in ends)
        notes.append(f"Line {header.line} was read as a header, with the edges under {source} and {target}.")
    others = {place: title for place, title in enumerate(titles) if place not in ends and title}
    weights = [at for at in others if is_weight(others[at]) or (others[at] in _THIRD and at == ends[1] + 1)]
    weight = min(weights, key=lambda at: words[at] != "weight", default=None)
    if weight is not None and (words[weight] == "weight" or mostly_numbers(body.column(weight))):
        others = {place: title for place, title in others.items() if title != "weight"} | {weight: "weight"}
    return _each_graph(edgelists.Columns(body, ends, others, header.span), table, notes)


def _each_graph(columns: edgelists.Columns, table: Table, notes: list[str]) -> list[Written]:
    """A column called "graph" may say which graph each edge belongs to."""
    place = next((at for at, title in columns.others.items() if plain(title) in _GRAPH_COLUMNS), None)
    owners = columns.rows.column(place) if place is not None and table.format == ANY else []
    if len(names := dict.fromkeys(owners)) < 2:
        return [edgelists.build(columns, table, notes)]
    if len(names) > HEADED_GRAPHS:
        raise LimitError(f"A table may hold at most {HEADED_GRAPHS} graphs. Split it, or use graph6.")
    notes.append(f"Read {len(names)} graphs. For one with all the edges, {choose('edgelist-header')}.")
    others = {at: title for at, title in columns.others.items() if at != place}
    graphs = []
    for name in names:
        rows = columns.rows.where([owner == name for owner in owners])
        graphs.append(edgelists.build(columns._replace(rows=rows, others=others), table, notes))
        graphs[-1].plain.name = name
    return graphs


def _first_columns(header: Row, body: Rows) -> tuple[int, int]:
    """The leading columns, unless they share no name while two others do, as in "Year, Winner, Loser"."""
    ends = leading_columns(header.cells)
    columns = [body[:_SAMPLE].names(place) for place in range(min(header.span, 10))]
    if len(columns) > 2 and not columns[ends[0]] & columns[ends[1]]:
        for a, b in combinations(range(len(header.cells[:10])), 2):
            if not all(is_number(name) or name.lower() in MISSING for name in columns[a] & columns[b]):
                raise error_at(
                    header.line,
                    f"the edges may be under {show(header.cells[a])} and {show(header.cells[b])}, or in "
                    "the first two columns. Call the right columns source and target.",
                )
    return ends

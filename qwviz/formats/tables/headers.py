"""What stands above a table's data: titles and a header."""

import re
from collections import Counter
from itertools import takewhile

import networkx as nx

from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.text import error_at, show
from qwviz.formats.tables.cells import MISSING, is_code, is_number, is_word
from qwviz.formats.tables.column_names import (
    end_columns,
    has_title_word,
    is_column_word,
    is_vague,
    leading_columns,
    twin_columns,
)
from qwviz.formats.tables.rows import Row, without_margin
from qwviz.formats.tables.separators import SPACES

_MOST_TITLES = 20
_LETTER_HEADERS = {"uv", "ij", "xy", "st", "v1v2", "n1n2"}


def _note_titles(titles: list[Row], notes: list[str], remedy: str = "") -> None:
    if len(titles) == 1:
        notes.append(f"Line {titles[0].line} ({titles[0]}) was skipped as a title.{remedy}")
    elif titles:
        notes.append(f"Lines {titles[0].line} to {titles[-1].line} were skipped as a title.{remedy}")


def _note_header(header: Row, ends: tuple[int, int], notes: list[str]) -> None:
    source, target = (show(header.cells[end]) for end in ends)
    notes.append(
        f"Line {header.line} was read as a header, with the edges under {source} and {target}. "
        "If it is an edge, put a header with the words source and target above it."
    )


def from_named_header(rows: list[Row], separator: str, notes: list[str]) -> list[Row] | None:
    """The rows from a header such as "Source, Target" on, if there is one."""
    for place, row in enumerate(rows[:_MOST_TITLES]):
        titles, below = rows[:place], rows[place + 1 :]
        if not (ends := end_columns(row.cells)):
            continue
        # "Flights from Oslo to Rome" is a sentence.
        wider = len(row.cells) > max((len(each.cells) for each in below), default=0)
        if separator == SPACES and wider and max(ends) > 1:
            continue
        names = {each.cell(end) for each in below if each.cells != row.cells for end in ends}
        # The words may be names, as in a flow network or a maze.
        recurs = any(row.cells[end] in names for end in ends)
        vague = any(is_vague(row.cells[end]) for end in ends)
        under_edges = any(len(title.cells) == 2 and names.intersection(title.cells) for title in titles)
        if (recurs and vague) or (titles and (recurs or vague or under_edges or not below)):
            return None
        if recurs or vague:
            _note_header(row, ends, notes)
        _note_titles(titles, notes)
        return rows[place:]
    return None


def without_titles(rows: list[Row], separator: str, notes: list[str]) -> list[Row]:
    """Drop leading rows whose words turn up nowhere else and that are not shaped like the data."""
    if not any(map(is_word, rows[0].cells)):
        return rows
    seen = Counter(cell for row in rows for cell in set(row.cells))
    strays = list(takewhile(lambda row: _is_stray(row, seen), rows[: min(_MOST_TITLES, len(rows) - 1)]))
    body = rows[len(strays) :][:1000]
    coded = all(is_code(cell) for row in body for cell in row.cells[:2])
    widths = {len(row.cells) for row in body}
    count = 0
    for place, row in enumerate(strays):
        size, following = len(row.cells), rows[place + 1]
        set_apart = coded or following.line > row.line + 1 or not following.cells[0]
        if size == 1:
            title = (set_apart or has_title_word(row.cells)) and (
                max(widths) > 1 or is_number(body[0].cells[0])
            )
        elif separator == SPACES:
            unlike = size not in widths and max(widths) > 1 and not all(map(is_number, row.cells[2:]))
            title = has_title_word(row.cells) or (unlike and (set_apart or max(widths) == 2))
        else:
            title = False
        if title or row.cells[0].endswith(":"):
            count = place + 1
    _note_titles(rows[:count], notes, f" If it is part of the graph, {choose('edgelist')}.")
    return without_margin(rows[count:])


def _is_stray(row: Row, seen: Counter[str]) -> bool:
    words = [cell for cell in row.cells if is_word(cell)]
    if not words or any(seen[word] > 1 for word in words):
        return False
    # "hub a b" lists neighbours. In "Graph 1" and "Friends in class 4", the number only happens to be a node.
    known = [cell for cell in row.cells if seen[cell] > 1]
    return len(known) < max(1, len(row.cells) - 1) or (has_title_word(words) and all(map(is_number, known)))


def has_other_header(rows: list[Row], notes: list[str], *, certain: bool, underlined: bool = False) -> bool:
    """Whether the first row names the columns in its own words. A `certain` edge list needs clear signs."""
    top, body = rows[0], rows[1:]
    if len(top.cells) < 2 or not body:
        return False
    indexed = not top.cells[0] and len(top.cells) > 2  # as pandas and R write a table
    ends = twin_columns(top.cells) or ((1, 2) if indexed else (0, 1))
    first = [top.cells[end] for end in ends]
    names = {row.cell(end) for row in body for end in ends} - {""}
    in_data = any(map(is_number, first)) or any(cell in names for cell in top.cells if not is_number(cell))
    if in_data and not indexed:
        return False
    above_numbers = any(
        cell and not is_number(cell) and cell.lower() not in MISSING and _is_numeric(body, column)
        for column, cell in enumerate(top.cells[:20])
        if column not in ends
    )
    # "node1" above "node3" is one more node.
    alike = not {_stem(cell) for cell in first}.isdisjoint(map(_stem, names))
    may_be_edge = certain or alike or any(map(is_number, top.cells))
    numbered = all(map(is_number, names)) and (len(body) > 1 or all(map(is_word, first)))
    numbered &= MISSING.isdisjoint(map(str.lower, first))
    worded = numbered or all(map(is_column_word, first))
    if indexed or above_numbers or underlined or (worded and not may_be_edge):
        _note_header(top, twin_columns(top.cells) or leading_columns(top.cells), notes)
        return True
    if not may_be_edge:
        _check_lone_edge(top, first, body, notes)
    return False


def _stem(name: str) -> str:
    return re.sub(r"\d+|(?<=[ _])\w$", "", name)


def _check_lone_edge(top: Row, first: list[str], body: list[Row], notes: list[str]) -> None:
    """The first row would be an edge apart from all others. Beside one connected graph, that is too odd."""
    lettered = "".join(first).lower() in _LETTER_HEADERS
    if all(map(is_code, first)) and not lettered:
        return
    question = f"{top} could be a header or an edge, since its names are in no other row."
    remedy = f"If it is a header, {choose('edgelist-header')}. If it is an edge, {choose('edgelist')}."
    if len(body) > 2 and (lettered or all(map(is_word, first))) and _is_connected(body):
        raise error_at(top.line, f"{question} {remedy}")
    notes.append(f"Line {top.line} was read as an edge. {question} {remedy}")


def _is_numeric(rows: list[Row], column: int) -> bool:
    cells = {row.cell(column) for row in rows} - {""}
    return bool(cells) and all(map(is_number, cells))


def _is_connected(rows: list[Row]) -> bool:
    pairs = [row.cells[:2] for row in rows if len(row.cells) > 1]
    return bool(pairs) and nx.is_connected(nx.Graph(pairs))

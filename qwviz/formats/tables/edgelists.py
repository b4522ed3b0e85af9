"""Tables with one edge a row. A row with one name is a node on its own."""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from qwviz.formats.parsing.builder import Attributes, GraphBuilder
from qwviz.formats.parsing.literals import python_literal
from qwviz.formats.parsing.numbers import is_whole
from qwviz.formats.parsing.text import error_at, show
from qwviz.formats.tables import ambiguity, pairs
from qwviz.formats.tables.cells import MISSING, NumberReader, is_number, mostly_numbers, value_of
from qwviz.formats.tables.column_names import is_total, plain
from qwviz.formats.tables.rows import Rows
from qwviz.formats.tables.separators import SPACES
from qwviz.formats.tables.table import ANY, Odds, Table, ambiguous
from qwviz.graphs.written import Written
from qwviz.wording import counted

_ARROWS = {"directed": True, "undirected": False}
_SNAP_KIND = re.compile(r"(?m)^# (Directed|Undirected) graph\b")
_SNAP_COUNTS = re.compile(r"(?m)^# Nodes: \d+,? Edges: (\d{1,12})\b")


class Columns(NamedTuple):
    """Where the rows hold an edge's ends and its attributes, and how many cells a whole row has."""

    rows: Rows
    ends: tuple[int, int]
    others: dict[int, str]
    span: int


def oddities(sources: Sequence[str], targets: Sequence[str], weights: Sequence[str] = ()) -> int:
    """How many loops, repeated edges and weights of 0 these would make. A true edge list has few."""
    edges = {frozenset(pair) for pair in zip(sources, targets, strict=True) if pair[0] != pair[1]}
    return len(sources) - len(edges) + sum(value_of(weight) == 0 for weight in weights)


def read(table: Table, notes: list[str]) -> list[Written]:
    if table.format == ANY:
        ambiguity.check_bare(table)
    return [build(bare_columns(table.rows, notes), table, notes)]


def bare_columns(rows: Rows, notes: list[str], first: int = 0) -> Columns:
    """Without a header, the ends come first and a column of numbers after them is the weight."""
    others = {place: f"column {place + 1}" for place in range(first + 2, rows.width)}
    if others and mostly_numbers(rows.column(first + 2)):
        others[first + 2] = "weight"
    if len(others) > 1:
        notes.append("With no header, two columns were read as the edges and those after them as attributes.")
    return Columns(rows, (first, first + 1), others, rows.width)


def build(columns: Columns, table: Table, notes: list[str], builder: GraphBuilder | None = None) -> Written:
    builder = builder or GraphBuilder(notes)
    if kind := _SNAP_KIND.search(table.text, 0, 2000):
        builder.directed = _ARROWS[kind[1].lower()]
    if declared := _SNAP_COUNTS.search(table.text, 0, 2000):
        note_declared_edges(int(declared[1]), len(columns.rows), notes)
    columns = _without_total(columns, notes)
    if table.format == ANY:
        ambiguity.check_ends(columns.rows, columns.ends, columns.span, table.separator)
    listed = _only_edges(columns, table, builder)
    _add_edges(listed or columns, table.separator, builder)
    if listed and builder.two_way:
        builder.directed = not builder.is_symmetric() or None
    _note_lookalikes(builder.nodes, notes)
    return builder.build()


def _note_lookalikes(nodes: Iterable[Hashable], notes: list[str]) -> None:
    seen: dict[str, str] = {}
    for name in map(str, nodes):
        key = unicodedata.normalize("NFKC", name) if len(name) < 100 else name
        key = key.strip(". ").removesuffix(".0").casefold() if len(name) > 2 else key
        if seen.setdefault(key, name) != name:
            notes.append(f"Names are kept as typed, so {show(seen[key])} and {show(name)} are two nodes.")
            return


def note_declared_edges(declared: int, found: int, notes: list[str]) -> None:
    if declared not in (found, found / 2):
        notes.append(f"A comment that declares {declared:,} edges was set aside: there are {found:,}.")


def _without_total(columns: Columns, notes: list[str]) -> Columns:
    rows, ends = columns.rows, columns.ends
    if len(rows) > 1 and is_total(word := rows[-1].cells[0]):
        last, names = rows[-1], rows[:-1].names(*ends)
        if word not in names and not any(
            last.cell(end) in names and not is_number(last.cell(end)) for end in ends
        ):
            notes.append(f"Line {last.line} ({last}) was skipped as a row of totals.")
            return columns._replace(rows=rows[:-1])
    return columns


def _only_edges(columns: Columns, table: Table, builder: GraphBuilder) -> Columns | None:
    """The rows that are edges, if a column says that others are not. Their nodes are all added."""
    rows, ends, others, _ = columns
    if table.format not in (ANY, "pairs"):
        return None
    odds, place = pairs.find(rows, ends, others)
    if table.format == "pairs" and not odds:
        raise error_at(table.top.line, "no column says which pairs are edges. Add one of 1 and 0.")
    if table.format == ANY and odds == Odds.COMMON:
        rival = "edgelist" if rows.lines[0] == table.top.line else "edgelist-header"
        raise ambiguous(table.top.line, "a table of every pair, some with a 0,", ["pairs", rival])
    if table.format == ANY and odds < Odds.COMMON:
        return None
    listed = list(zip(*map(rows.column, ends), strict=True))
    builder.add_nodes(end for pair in listed for end in pair if end)
    mirrored = {(v, u) for u, v in listed}
    builder.two_way = mirrored.issuperset(listed)
    entries = {cell: pairs.entry(cell) for cell in {*rows.column(place)}}
    for row in rows if None in entries.values() else ():
        if entries[row.cell(place)] is None and any(map(row.cell, ends)):
            raise error_at(row.line, f"{show(row.cell(place))} says neither edge nor none. Write 1 or 0.")
    edges = rows.where([bool(entries[cell]) for cell in rows.column(place)])
    if len(edges) < len(rows):
        builder.notes.append(f"Left out {counted(len(rows) - len(edges), 'pair')} marked as having no edge.")
    others = {
        at: title for at, title in others.items() if at != place or not {*entries.values()} <= {0, 1, None}
    }
    return columns._replace(rows=edges, others=others)


def _add_edges(columns: Columns, separator: str, builder: GraphBuilder) -> None:
    rows, ends, others, _ = columns
    sources, targets = map(rows.column, ends)
    builder.add_nodes(filter(None, chain.from_iterable(zip(sources, targets, strict=True))))
    if not (all(sources) and all(targets)):
        whole = [bool(u and v) for u, v in zip(sources, targets, strict=True)]
        for row in rows.where([not each for each in whole]):
            if not any(map(row.cell, ends)):
                builder.notes.append(f"Line {row.line} ({row}) names no node, and was skipped.")
            elif any(row.cell(place) for place, title in others.items() if title == "weight"):
                raise error_at(row.line, "this edge has a weight but only one end. Fill in the other.")
        rows = rows.where(whole)
        sources, targets = map(rows.column, ends)
    others = {place: title for place, title in others.items() if place < rows.width}
    if len(others) * len(rows) > 100 * len(rows.cells) + 10_000:  # a few long rows among many short ones
        raise error_at(
            max(rows, key=lambda row: row.span).line, "this row is far too long for an edge. Split it."
        )
    data: list[Attributes] = [{}] * len(rows)
    arrows = None
    for count, (place, title) in enumerate(sorted(others.items())):
        cells = rows.column(place)
        more = map(_attributes(cells, title, rows.lines, separator, builder).__getitem__, cells)
        if count < 2:  # rows with equal cells share their attributes, until a second column tells them apart
            data = list(map(dict.__or__, data, more) if count else more)
        else:
            data = list(map(dict.__ior__, data, more))
        if plain(title) == "type":
            arrows = [_ARROWS.get(cell.lower()) for cell in cells]
    builder.add_edges(sources, targets, data, arrows)


def _attributes(
    cells: Sequence[str], title: str, lines: Sequence[int], separator: str, builder: GraphBuilder
) -> dict[str, Attributes]:
    """What each cell of one column adds to its edge."""
    numbers = NumberReader(cells, separator)
    typed = plain(title) not in ("weight", "label", "id", "name") and all(map(_is_plain_number, cells))
    found: dict[str, Attributes] = {"": {}}
    for cell, line in zip(cells, lines, strict=True):
        if cell in found:
            continue
        if cell[0] == "{" and (printed := _printed_attributes(cell, line, separator)) is not None:
            builder.normalise_weight(printed, line)
            found[cell] = printed
        elif title != "weight":
            found[cell] = {title: value_of(cell) if typed else cell}
        elif cell.lower() in MISSING:
            found[cell] = {}
            builder.notes.append(f"{show(cell)} (line {line}) is no number, so such edges have no weight.")
        else:
            found[cell] = {"weight": numbers.read(cell, line)}
    return found


def _is_plain_number(cell: str) -> bool:
    """A code such as "007" keeps its column text."""
    if is_whole(cell):
        return cell[0] != "0" or cell == "0"
    return not cell or (is_number(cell) and not re.search(r",\d{3}$", cell))


def _printed_attributes(cell: str, line: int, separator: str) -> Attributes | None:
    """The dictionary that networkx writes after each edge."""
    printed = python_literal(cell)
    if isinstance(printed, dict) and all(isinstance(key, str) for key in printed):
        return printed
    if separator == SPACES or (cell.startswith("{'") and ":" in cell):
        raise error_at(
            line, f"{show(cell)} is not a whole dictionary of attributes. Correct it or remove it."
        )
    return None

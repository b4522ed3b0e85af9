"""Tables with one edge a row. A row with one name is a node on its own."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import combinations, islice, pairwise

import networkx as nx

from qwviz.formats.parsing.builder import Attributes, GraphBuilder
from qwviz.formats.parsing.literals import python_literal
from qwviz.formats.parsing.numbers import is_whole
from qwviz.formats.parsing.text import error_at, show
from qwviz.formats.tables.cells import (
    MISSING,
    NumberReader,
    is_code,
    is_number,
    is_word,
    mostly_numbers,
    value_of,
)
from qwviz.formats.tables.column_names import end_columns, is_weight, leading_columns, plain, twin_columns
from qwviz.formats.tables.rows import Row
from qwviz.formats.tables.separators import SPACES
from qwviz.graphs.written import Written
from qwviz.wording import counted

_TOTALS = {"total", "totals", "grandtotal", "sum", "summe", "gesamt"}
_NO_NAME = re.compile(r"[.…]{3}|…|\w+=\d+")


def read_headed(rows: list[Row], separator: str, notes: list[str]) -> Written:
    header, body = rows[0], [row for row in rows[1:] if row.cells != rows[0].cells]
    # Joined exports repeat their header. After a gap, it may start a second graph.
    for above, row in pairwise(rows):
        if row.line > above.line + 1 and row.cells == header.cells:
            notes.append(f"The header comes again on line {row.line}. All the rows were read as one graph.")
            break
    column_names = header.cells
    words = [plain(cell) for cell in column_names]
    ends = end_columns(column_names) or twin_columns(column_names)
    if not ends and words[:2] in (["id", "label"], ["id", "name"]) and len(column_names) != 3:
        raise error_at(
            header.line, "this is a table of nodes. Give the table of edges, with a source and a target."
        )
    if not body:
        raise error_at(
            header.line, "there are no edges under this header. Add them, or export the table again."
        )
    for row in body:
        if len(row.cells) > max(header.span, 2):
            raise error_at(
                row.line,
                f"this row has {len(row.cells)} cells, and the header {header.span}. Put quotation marks "
                f"around any name or number with {separator!r} in it.",
            )
    ends = ends or _first_columns(header, body, leading_columns(column_names))
    others = {
        place: attribute for place, attribute in enumerate(column_names) if place not in ends and attribute
    }
    weights = sorted(
        (place for place in others if is_weight(others[place])), key=lambda at: words[at] != "weight"
    )
    if weights and (words[weights[0]] == "weight" or mostly_numbers(row.cell(weights[0]) for row in body)):
        others = {place: attribute for place, attribute in others.items() if attribute != "weight"} | {
            weights[0]: "weight"
        }
    builder = GraphBuilder(notes)
    if "type" in words:
        builder.directed = any(row.cell(words.index("type")).lower() == "directed" for row in body) or None
    return _fill(builder, body, ends, others, separator)


def _first_columns(header: Row, body: list[Row], ends: tuple[int, int]) -> tuple[int, int]:
    """`ends`, unless those columns share no name while two others do, as in "Year, Winner, Loser"."""
    columns = [{row.cell(place) for row in body[:1000]} - {""} for place in range(min(header.span, 10))]
    if len(columns) > 2 and not columns[ends[0]] & columns[ends[1]]:
        for a, b in combinations(range(len(header.cells[:10])), 2):
            if not all(is_number(name) or name.lower() in MISSING for name in columns[a] & columns[b]):
                raise error_at(
                    header.line,
                    f"the edges may be under {show(header.cells[a])} and {show(header.cells[b])}, or in "
                    "the first two columns. Call the right columns source and target.",
                )
    return ends


def read_bare(rows: list[Row], separator: str, notes: list[str], declared: Iterable[int] = ()) -> Written:
    """Without a header, the ends come first and a third column of numbers is the weight."""
    builder = GraphBuilder(notes)
    for node in declared:
        builder.add_node(str(node))
    if builder.nodes:
        rows = [
            row._replace(cells=[*(str(int(end)) for end in row.cells[:2]), *row.cells[2:]]) for row in rows
        ]
    width = max((len(row.cells) for row in rows), default=0)
    others = {place: f"column {place + 1}" for place in range(2, width)}
    if width > 2 and mostly_numbers(row.cell(2) for row in rows):
        others[2] = "weight"
    if len(rows) > 1 and rows[-1].cells in (["0", "0"], ["-1", "-1"]):
        notes.append(f"Line {rows[-1].line} was read as a self-loop. If it only marks the end, delete it.")
    if width > 3:
        notes.append(
            "With no header, the first two columns were read as the edges and the rest as attributes."
        )
    return _fill(builder, rows, (0, 1), others, separator)


def _fill(
    builder: GraphBuilder, rows: list[Row], ends: tuple[int, int], others: dict[int, str], separator: str
) -> Written:
    rows = _without_total(rows, ends, builder.notes)
    weighted = [place for place, attribute in others.items() if attribute == "weight"]
    numbers = NumberReader((row.cell(place) for place in weighted for row in rows), separator)
    alone, unweighted, zero = [], [], []
    for row in rows:
        u, v = row.cell(ends[0]), row.cell(ends[1])
        if "\n" in u or "\n" in v:
            builder.notes.append(
                f"A quoted name on line {row.line} runs over several lines. Check its quotes."
            )
        if not (u and v):
            if not (u or v):
                builder.notes.append(f"Line {row.line} ({row}) names no node, and was skipped.")
            elif any(row.cell(place) for place in weighted):
                raise error_at(row.line, "this edge has a weight but only one end. Fill in the other.")
            else:
                builder.add_node(u or v)
                alone.append(row)
            continue
        data: Attributes = {}
        for place, cell in enumerate(row.cells) if others else ():
            if not cell or place not in others:
                continue
            if cell[0] == "{" and (printed := _printed_attributes(cell, row.line, separator)) is not None:
                data |= printed
                builder.normalise_weight(data, row.line)
            elif others[place] != "weight":
                data[others[place]] = cell
            elif cell.lower() in MISSING:
                unweighted.append(row.line)
            else:
                data["weight"] = numbers.read(cell, row.line)
                zero += [row.line] * (data["weight"] == 0)
        builder.add_edge(u, v, data)
    if unweighted:
        builder.notes.append(
            f"{counted(len(unweighted), 'edge')} had no number as weight, from line {unweighted[0]}."
        )
    if zero:
        builder.notes.append(
            f"A weight of 0 (line {zero[0]}) still makes an edge. Delete such rows if it should not."
        )
    _type_columns(builder, set(others.values()))
    written = builder.build()
    graph = written.plain
    _check_lone_names(graph, alone, rows, builder.notes)
    _note_odd_names(graph, builder.notes)
    if separator == SPACES and (odd := next((name for name in graph if re.search(r"\w[,;]", name)), None)):
        builder.notes.append(
            f"Columns were split at spaces, so {show(odd)} is one name. Check the separators."
        )
    return written


def _printed_attributes(cell: str, line: int, separator: str) -> Attributes | None:
    """The dictionary that networkx writes after each edge."""
    printed = {} if cell == "{}" else python_literal(cell)
    if isinstance(printed, dict) and all(isinstance(key, str) for key in printed):
        return printed
    if separator == SPACES:
        raise error_at(
            line, f"{show(cell)} is not a whole dictionary of attributes. Correct it or remove it."
        )
    return None


def _without_total(rows: list[Row], ends: tuple[int, int], notes: list[str]) -> list[Row]:
    if len(rows) > 1 and plain(word := rows[-1].cells[0]) in _TOTALS:
        last, names = rows[-1], {row.cell(end) for row in rows[:-1] for end in ends} - {""}
        if word not in names and not any(
            last.cell(end) in names and not is_number(last.cell(end)) for end in ends
        ):
            notes.append(f"Line {last.line} ({last}) was skipped as a row of totals.")
            return rows[:-1]
    return rows


def _check_lone_names(graph: nx.Graph, alone: list[Row], rows: list[Row], notes: list[str]) -> None:
    """A row with one name may be an edge with the wrong separator, a remark, or where the file was cut."""
    coded = all(is_code(node) for node, degree in graph.degree if degree)
    for row in alone:
        name = next(filter(None, row.cells))
        parts = [part for part in re.split(r"[\s,;|]+", name) if part]
        if name not in graph:
            continue
        if (
            len(parts) > 1
            and not graph.degree[name]
            and row.span == 1
            and any(part in graph for part in parts)
        ):
            raise error_at(
                row.line,
                f"{show(name)} is not split like the other rows. For an edge, use their separator. For a "
                "node on its own, put that separator after it.",
            )
        remark = is_word(name) and (coded or len(parts) > 2 or row is rows[0])
        if not graph.degree[name] and (remark or _NO_NAME.fullmatch(name)):
            notes.append(
                f"Line {row.line} ({row}) was read as a node without edges. If it is not, delete it."
            )
        elif row.cell(1) == name and not row.cells[0]:
            notes.append(f"Line {row.line} has the second end of an edge but no first, so it gave no edge.")
        elif row is rows[-1] and len(alone) == 1 and graph.degree[name]:
            notes.append(f"The last line ({row}) has only one end of an edge. Is the file cut short?")


def _note_odd_names(graph: nx.Graph, notes: list[str]) -> None:
    """Names stay as typed, but "1" and "1.0", or "Ann" and "ann", are seldom meant as two nodes."""
    seen: dict[str, str] = {}
    for name in graph:
        key = unicodedata.normalize("NFKC", name) if len(name) < 100 else name
        key = key.strip(". ").removesuffix(".0").casefold() if len(name) > 2 else key
        if seen.setdefault(key, name) != name:
            notes.append(
                f"{show(seen[key])} and {show(name)} are two nodes. If they are one, spell them alike."
            )
            break
    words = list(islice((name for name in graph if not is_whole(name)), 2))
    if len(words) == 1 and words[0].lower() in MISSING and len(graph) > 3:
        notes.append(f"{show(words[0])} was read as a node. If it marks a missing value, empty those cells.")


def _type_columns(builder: GraphBuilder, column_names: set[str]) -> None:
    """Columns that hold only plain numbers become numbers. A code such as "007" keeps a column text."""
    column_names = {key for key in column_names if plain(key) not in ("weight", "label", "id", "name")}
    if not column_names:
        return
    cells = [(data, key) for _, _, data in builder.edges for key in data if key in column_names]
    for data, key in cells:
        cell = str(data[key])
        if not is_number(cell) or (is_whole(cell) and str(int(cell)) != cell) or re.search(r",\d{3}$", cell):
            column_names.discard(key)
    for data, key in cells:
        if key in column_names:
            data[key] = value_of(str(data[key]))

"""Tell edge lists, adjacency lists and matrices apart. All are rows of cells, and some fit more than one.

1. `sections` splits a text that holds several graphs.
2. Some lines say what they are: "a: b c" (`adjacency`), "a -- b" (`arrows`) and LGL's "# a" (`multiline`).
3. `cutting` makes `rows` of any other text, at its `separators`, and `pasted` makes them of code.
4. `titles` sets apart what stands above and below the table.
5. `readings` asks each reading for its odds, and takes the likeliest or refuses a tie.
6. `ambiguity` refuses names that show a wrong cut.
"""

from dataclasses import replace

from qwviz.formats.tables import adjacency, ambiguity, arrows, counts, multiline, readings, sections, titles
from qwviz.formats.tables.cutting import split_rows
from qwviz.formats.tables.pasted import pasted_rows
from qwviz.formats.tables.rows import Row, Rows
from qwviz.formats.tables.separators import is_for_cutting
from qwviz.formats.tables.table import ANY, Table
from qwviz.graphs.errors import InputError
from qwviz.graphs.written import Written

Found = tuple[str, list[Written]]


def read(text: str, notes: list[str], key: str, hint: str | None) -> Found:
    """The kind of table and its graphs. A `key` of "csv" leaves the kind open."""
    if key == "lgl" or (key == ANY and multiline.is_lgl(text, hint)):
        return "lgl", [multiline.read_lgl(text, notes)]
    if hint is None and multiline.NETWORKX_HEADER.match(text):
        hint = "adjlist"
    text = titles.without_properties(text, notes)
    parts = sections.find(text, notes, key, hint, _read_one)
    if parts is None:
        return _read_one(text, notes, ANY if key == "several" else key, hint)
    kinds, graphs = set(), []
    for part in parts:
        kind, found = _read_one(part.text, notes, part.format, hint)
        kinds.add(kind)
        for graph in found if part.name else ():
            graph.plain.name = part.name
        graphs += found
    return kinds.pop() if len(kinds) == 1 else ANY, graphs


def read_rows(rows: list[Row], notes: list[str], key: str = ANY, hint: str | None = None) -> Found:
    """Rows that are already cut into cells, such as a literal's, by the same rule as those of a text."""
    return _read_table(Table(Rows.of(row for row in rows if any(row.cells)), ",", "", key, hint), notes)


def _read_one(text: str, notes: list[str], key: str, hint: str | None) -> Found:
    if key == ANY:
        ambiguity.check_not_listing(text)
    kind, graphs = _read_lines(text, notes, key, hint)
    if key == ANY and kind in ("edgelist", "adjlist"):
        ambiguity.check_names(graphs[0].plain, text)
    return kind, graphs


def _read_lines(text: str, notes: list[str], key: str, hint: str | None) -> Found:
    if key in (ANY, "edgelist-counts"):
        counts.prescan(text, certain=key != ANY)
    if not is_for_cutting(text, certain=key != ANY or hint in ("edgelist", "adjlist")):
        if key in (ANY, "adjlist") and (lists := adjacency.colon_rows(text, notes)):
            return "adjlist", adjacency.from_lists(lists, notes)
        if key in (ANY, "edgelist") and (drawn := arrows.read(text, notes, certain=key != ANY)):
            return "edgelist", [drawn]
        if pasted := pasted_rows(text):
            if key == ANY:
                ambiguity.check_not_neighbours([row.cells for row in pasted])
            return read_rows(pasted, notes, key, hint)
    return _read_table(replace(split_rows(text, notes), format=key, hint=hint), notes)


def _read_table(table: Table, notes: list[str]) -> Found:
    if not table.rows:
        raise InputError(
            "There are only comments and empty rows here. Give a graph, such as one edge a line."
        )
    ambiguity.check_whole(table)
    return readings.read(titles.without_titles(table, notes), notes)

"""KONECT's edge lists. A comment such as "% bip unweighted" gives the kind, and the next may give counts."""

import re

from qwviz.formats.parsing.builder import GraphBuilder
from qwviz.formats.parsing.numbers import require_node_count
from qwviz.formats.tables import edgelists
from qwviz.formats.tables.rows import Rows
from qwviz.formats.tables.table import Odds, Table
from qwviz.graphs.written import Written

_HEADER = re.compile(
    r"\s*+%[ \t]*+(sym|asym|bip)(?:[ \t]++\w++)*[ \t]*+\n(?:\s*+% *(\d{1,12}) +(\d+) +(\d+)\s)?"
)


def odds(table: Table) -> Odds:
    return Odds.CERTAIN if _HEADER.match(table.text) else Odds.NONE


def read(table: Table, notes: list[str]) -> list[Written]:
    header = _HEADER.match(table.text)
    kind, rows = header[1] if header else "bip", table.rows
    builder = GraphBuilder(notes)
    builder.directed = kind == "asym"
    sides = ("L", "R") if kind == "bip" else ("", "")
    if header and header[2]:
        edgelists.note_declared_edges(int(header[2]), len(rows), notes)
        for place, (side, count) in enumerate(zip(sides, header.groups()[2:], strict=True)):
            used = rows.names(place) if side else rows.names(0, 1)
            if int(header[2]) == len(rows) and count != str(len(used)):  # some nodes have no edges
                for node in range(1, require_node_count(count, table.top.line - 1) + 1):
                    builder.add_node(f"{side}{node}")
    if kind == "bip":
        notes.append("Each side numbers its own nodes, so their names were given an L or an R in front.")
        rows = Rows.of(
            (line, [side + end for side, end in zip(sides, cells, strict=False)] + cells[2:], span)
            for line, cells, span in rows
        )
    written = edgelists.build(edgelists.bare_columns(rows, notes), table, notes, builder)
    for node, data in written.plain.nodes(data=True) if kind == "bip" else ():
        data["bipartite"] = sides.index(node[0])
    return [written]

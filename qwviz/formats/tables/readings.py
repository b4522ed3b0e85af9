"""The rule that chooses among the readings of a table.

Each reading gives its odds from the table's shape, and the best odds win. Readings that tie must agree on the
graph, or the table is refused with their names. The winner then accounts for every cell, or says why it
cannot: a damaged matrix is not tried again as something else.
"""

from collections.abc import Callable
from typing import NamedTuple

import networkx as nx

from qwviz.formats.tables import (
    adjacency,
    counts,
    edge_index,
    edgelists,
    headers,
    konect,
    matrices,
    multiline,
    numbered,
)
from qwviz.formats.tables.cells import is_code
from qwviz.formats.tables.separators import SPACES
from qwviz.formats.tables.table import ANY, Odds, Table, ambiguous
from qwviz.graphs.errors import InputError
from qwviz.graphs.written import Written


class Reading(NamedTuple):
    family: str  # the format whose extensions it goes by
    odds: Callable[[Table], Odds]
    read: Callable[[Table, list[str]], list[Written]]


READINGS = {
    "matrix": Reading("matrix", matrices.odds, matrices.read),
    "adjlist": Reading("adjlist", adjacency.odds, adjacency.read),
    "multiline": Reading("adjlist", multiline.odds, multiline.read),
    "konect": Reading("edgelist", konect.odds, konect.read),
    "edge-index": Reading("edgelist", edge_index.odds, edge_index.read),
    "edgelist-counts": Reading("edgelist", counts.odds, counts.read),
    "edgelist-header": Reading("edgelist", headers.odds, headers.read),
    "edgelist-numbered": Reading("edgelist", numbered.odds, numbered.read),
    "edgelist": Reading("edgelist", lambda table: Odds.COMMON, edgelists.read),
}
# Formats that leave a choice.
_OPEN = {ANY: [*READINGS], "pairs": ["edgelist-header", "edgelist-numbered", "edgelist"]}


def read(table: Table, notes: list[str]) -> tuple[str, list[Written]]:
    """The key of the reading that was taken, and its graphs."""
    found: list[tuple[str, list[Written], list[str]]] = []
    faults = []
    for key in _likeliest(table):
        changes: list[str] = []
        try:
            graphs = READINGS[key].read(table, changes)
        except InputError as fault:
            faults.append(fault)
            continue
        if not any(_same(graphs, others) for _, others, _ in found):
            found.append((key, graphs, changes))
    if len(found) > 1:
        keys = [key for key, _, _ in found]
        raise ambiguous(table.top.line, f"the table that starts {table.top}", keys, _advice(table, keys))
    if faults:
        raise faults[0]
    key, graphs, changes = found[0]
    notes += changes
    return key, graphs


def _likeliest(table: Table) -> list[str]:
    if table.format == "edgelist" and headers.odds(table) >= Odds.LIKELY:
        return ["edgelist-header"]
    if table.format not in _OPEN:
        return [table.format]
    odds = {key: READINGS[key].odds(table) for key in _OPEN[table.format]}
    hinted = {key: odds[key] for key in odds if odds[key] and READINGS[key].family == table.hint}
    if hinted and Odds.CERTAIN not in odds.values():
        odds = hinted
    return [key for key in odds if odds[key] == max(odds.values())]


def _same(graphs: list[Written], others: list[Written]) -> bool:
    return len(graphs) == len(others) and all(
        nx.utils.graphs_equal(one.plain, other.plain) for one, other in zip(graphs, others, strict=True)
    )


def _advice(table: Table, keys: list[str]) -> str:
    if "adjlist" in keys and table.separator == SPACES and not all(map(is_code, table.rows.names(0, 1))):
        return " If names hold spaces, quote them or put commas between them."
    return ""

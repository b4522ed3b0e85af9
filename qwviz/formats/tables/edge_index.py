"""An edge list on its side: a row of first ends above a row of second ends, as in PyTorch Geometric."""

from dataclasses import replace

from qwviz.formats.parsing.builder import GraphBuilder
from qwviz.formats.parsing.text import error_at
from qwviz.formats.tables import edgelists, headers
from qwviz.formats.tables.cells import is_number, is_whole_value, value_of
from qwviz.formats.tables.column_names import end_columns
from qwviz.formats.tables.rows import Rows
from qwviz.formats.tables.table import Odds, Table
from qwviz.graphs.written import Written

_MOST_ROWS = 4  # the edges' numbers, two ends and a weight


def _unnumbered(rows: Rows) -> Rows:
    """Without the row "0, 1, 2, ..." that pandas puts on top."""
    numbers = [cell for cell in rows[0].cells if cell]
    counting = len(rows) > 2 and numbers == [*map(str, range(len(numbers)))]
    return rows[1:] if counting and (len(rows) > 3 or all(map(is_whole_value, rows[2].cells[1:]))) else rows


def odds(table: Table) -> Odds:
    if not 2 <= len(table.rows) <= _MOST_ROWS or len((rows := _unnumbered(table.rows)).shapes) > 1:
        return Odds.NONE
    sources, targets, width = rows[0].cells, rows[1].cells, rows.width
    if width > 2 and end_columns([*rows.column(0)]) and not end_columns(sources):
        return Odds.CERTAIN
    names = {*sources, *targets}
    if width < 3 or "" in names or len(set(zip(sources, targets, strict=True))) < width:
        return Odds.NONE
    if all(map(is_whole_value, names)):
        # Nodes count from 0 or 1, which weights and times do not.
        plausible = max(value_of(name) or 0 for name in names) <= 2 * len(names)
        plausible |= {*zip(sources, targets, strict=True)} == {*zip(targets, sources, strict=True)}
        if width == 3:
            odder = edgelists.oddities(*map(table.rows.column, range(3))) > edgelists.oddities(
                sources, targets
            )
            dense = max(value_of(name) or 0 for name in names) <= len(names) and table.hint != "edgelist"
            return Odds.COMMON if len(table.rows) == 2 and dense and odder else Odds.RARE
    elif any(map(is_number, names)):
        return Odds.NONE
    else:
        plausible = width > 3 and not rows.names(0, 1).isdisjoint(sources[2:] + targets[2:])
    # A list of neighbours names none twice.
    if plausible and len(table.rows) == 2 and min(len(set(sources)), len(set(targets))) < width:
        return Odds.LIKELY
    return Odds.COMMON if (plausible and width > 2 * len(table.rows) - 2) or width > 5 else Odds.RARE


def read(table: Table, notes: list[str]) -> list[Written]:
    rows = _unnumbered(table.rows) if len(table.rows) <= _MOST_ROWS else table.rows
    if not 2 <= len(rows) < _MOST_ROWS or len(rows.shapes) > 1:
        raise error_at(
            table.top.line,
            "an edge index has two rows of one length, and perhaps a third of weights. Correct it.",
        )
    line, columns = rows.lines[0], zip(*(row.cells for row in rows), strict=True)
    upright = replace(table, rows=Rows.of((line, [*cells], len(rows)) for cells in columns), text="")
    if headers.is_named(upright):
        return headers.read(upright, notes)
    builder = GraphBuilder(notes, two_way=True)
    return [edgelists.build(edgelists.bare_columns(upright.rows, notes), upright, notes, builder)]

"""Edges after a column that numbers the rows, as pandas and R write them."""

from qwviz.formats.parsing.numbers import is_whole
from qwviz.formats.tables import edgelists, headers
from qwviz.formats.tables.cells import is_number, is_whole_value, value_of
from qwviz.formats.tables.rows import Row
from qwviz.formats.tables.table import Odds, Table
from qwviz.graphs.written import Written

_SAMPLE = 1000


def odds(table: Table) -> Odds:
    rows = table.rows[:_SAMPLE]
    numbers, sources, targets = map(rows.column, range(3))
    if not (all(map(is_whole, numbers)) and all(sources) and all(targets)) or targets[0].startswith("{"):
        return Odds.NONE
    if len(set(numbers)) < len(numbers):
        return Odds.NONE
    first = int(numbers[0])
    counting = first < 2 and numbers == tuple(map(str, range(first, first + len(rows))))
    linked = not set(sources).isdisjoint(targets)
    if not any(map(is_number, sources + targets)):
        return Odds.LIKELY if linked else Odds.COMMON if counting else Odds.RARE
    if not counting or not all(map(is_whole_value, sources + targets)):
        return Odds.RARE
    # Among numbers, the rival is a weighted list whose first ends happen to count up, as a path's do.
    if len(set(zip(sources, targets, strict=True))) < len(rows):
        return Odds.RARE
    if table.typed(table.top).startswith(f'"{first}"') and not table.typed(table.top).endswith('"'):
        return Odds.LIKELY  # R quotes the numbers of the rows alone
    if not is_whole(sources[0]):
        return Odds.LIKELY if len(rows) > 2 else Odds.COMMON
    edges = [(value_of(u) or 0, value_of(v) or 0) for u, v in zip(sources, targets, strict=True)]
    steps = [u - number for number, (u, _) in enumerate(edges, first)]
    # A path or a tree lists each node's next, or each child's parent.
    orderly = all(step > 0 for step in steps[:-1]) or (first == 1 and all(step < 0 for step in steps))
    orderly &= not linked or max(edges)[0] <= len(rows) + 2
    in_order = edges == sorted(edges) and all(u < v for u, v in edges)
    if not orderly and len(rows) > 4 and (in_order or not all(map(is_whole, rows.names(3)))):
        return Odds.LIKELY
    weighted = rows.width == 4 and all(abs(value_of(cell) or 1000) < 1000 for cell in rows.names(3))
    odder = edgelists.oddities(numbers, sources, targets) > edgelists.oddities(sources, targets)
    dense = max(map(max, edges)) <= len({*sources, *targets})
    fractions = not all(map(is_whole, rows.names(3)))
    rival = (weighted and fractions) or (not orderly and (weighted or len(rows) > 4 or (odder and dense)))
    return Odds.COMMON if rival and table.hint != "edgelist" else Odds.RARE


def read(table: Table, notes: list[str]) -> list[Written]:
    top = table.top
    if top.span + 1 in table.body.spans[:1]:
        return headers.read_under(Row(top.line, ["", *top.cells], top.span + 1), table, notes)
    if not is_whole(top.cells[0]):
        return headers.read_under(top._replace(cells=["", *top.cells[1:]]), table, notes)
    notes.append("The first column was skipped as the numbers of the rows.")
    return [edgelists.build(edgelists.bare_columns(table.rows, notes, first=1), table, notes)]

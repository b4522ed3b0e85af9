"""Lists that give a node and then one neighbour a line: networkx's, under "a 2", and LGL, under "# a"."""

import re
from collections.abc import Iterator

from qwviz.formats.parsing.builder import GraphBuilder, normalised
from qwviz.formats.parsing.numbers import is_whole, require_number
from qwviz.formats.parsing.text import CUT_SHORT, error_at, lines, show
from qwviz.formats.tables import edgelists
from qwviz.formats.tables.cells import is_code, is_number
from qwviz.formats.tables.column_names import has_title_word
from qwviz.formats.tables.rows import Row, Rows
from qwviz.formats.tables.table import Odds, Table, ambiguous
from qwviz.graphs.errors import InputError
from qwviz.graphs.written import Written

NETWORKX_HEADER = re.compile(r"#.*+\n# GMT \w{3} \w{3} ")  # only its adjacency lists have one
_LGL = re.compile(
    r"\s*+(?>#[ \t]++\S++[ \t]*+(?:\n\s*+|\Z)(?>[^\s#,;]++(?:[ \t]++[-+.\deE]++)?[ \t]*+(?:\n\s*+|\Z))*+)++"
)


def _lists(rows: Rows) -> Iterator[tuple[str, Rows]]:
    place = 0
    while place < len(rows):
        head = rows[place]
        if len(head.cells) != 2 or not is_whole(head.cells[1]):
            raise error_at(head.line, f"{head} should be a node and how many neighbours follow. Correct it.")
        start, place = place + 1, place + 1 + int(head.cells[1])
        if place > len(rows):
            raise error_at(head.line, f"fewer than {head.cells[1]} neighbours follow. {CUT_SHORT}")
        yield head.cells[0], rows[start:place]


def odds(table: Table) -> Odds:
    rows, seconds = table.rows, table.rows[:1000].column(1)
    if rows.width != 2 or not is_whole(seconds[0]):
        return Odds.NONE
    if any(cell.startswith(("{}", "{'")) for cell in seconds):
        return Odds.CERTAIN
    heads: set[str] = set()
    named: set[str] = set()
    try:
        for head, near in _lists(rows):
            if head in heads:
                return Odds.NONE
            heads.add(head)
            named.update(near.column(0))
    except InputError:
        return Odds.NONE
    if not named <= heads:
        return Odds.NONE
    # Counts beside names are no nodes. Beside numbers, they may be.
    if named and not any(map(is_number, heads)):
        return Odds.LIKELY
    if named or heads == {"0"}:
        return Odds.NONE
    return Odds.LIKELY if NETWORKX_HEADER.match(table.text) and "0" not in heads else Odds.RARE


def read(table: Table, notes: list[str]) -> list[Written]:
    builder = GraphBuilder(notes, two_way=True)
    edges = []
    for head, near in _lists(table.rows):
        builder.add_node(head)
        edges += [Row(line, [head, *cells], span + 1) for line, cells, span in near]
    return [edgelists.build(edgelists.bare_columns(Rows.of(edges), notes), table, notes, builder)]


def is_lgl(text: str, hint: str | None) -> bool:
    """As an edge list, LGL would be comments above lone nodes, or above edges from names to numbers."""
    if hint in ("edgelist", "adjlist", "matrix") or not _LGL.fullmatch(text):
        return False
    heads: dict[str, set[str]] = {}
    weights = set()
    for _, content in lines(text):
        name, *rest = content.split()
        if name == "#" and rest[0] not in heads:
            near = heads[rest[0]] = set()
        elif name == "#" or name in near or is_whole(name) > is_whole(next(iter(heads))):
            return False
        else:
            near.add(name)
            weights.add("".join(rest))
    names = set().union(*heads.values())
    if not weights or has_title_word([*heads.keys() - names]) or (len(weights) > 1 and "" in weights):
        return False
    # Graphs numbered "# 1" and "# 2" would each have those nodes too.
    linked = not names.isdisjoint(heads) and not any(head in near for head, near in heads.items())
    if not linked and any(re.search(r"[-–>→:]", name) for name in names):  # edges such as "a-b"
        return False
    if linked or (len(heads) > 1 and not any(map(is_whole, names))):
        return all(map(is_number, weights - {""}))
    if "" in weights:
        return len({*map(is_code, names), *map(is_code, heads)}) == 1
    if not all(map(is_whole, weights)):
        return all(map(is_number, weights))
    raise ambiguous(
        next(lines(text))[0], f"the list under {show('# ' + next(iter(heads)))}", ["lgl", "edgelist"]
    )


def read_lgl(text: str, notes: list[str]) -> Written:
    builder, head = GraphBuilder(notes), None
    for line, content in lines(text):
        name, *rest = map(normalised, content.removeprefix("#").split() or [""])
        if content.startswith("#") and name and not rest:
            builder.add_node(head := name)
        elif head is None or len(rest) > 1 or content.startswith("#"):
            raise error_at(
                line, f"{show(content)} is not LGL. Write '# node', then a neighbour and its weight a line."
            )
        else:
            builder.add_edge(head, name, {"weight": require_number(rest[0], line)} if rest else None)
    return builder.build()

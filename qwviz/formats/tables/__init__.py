"""Tell edge lists, adjacency lists and matrices apart. All are rows of cells, and some fit more than one.

1. `sections` splits a text that holds several graphs.
2. `connectors` finds lines such as "a: b c" and "a -- b", which `adjacency` and `arrows` read.
3. Other text is cut into `rows` of `cells`, at its `separators` or at the brackets of `pasted` code.
4. `comments`, `headers` (known by their `column_names`) and `counts` are set apart from the data.
5. `edgelists`, `adjacency` or `matrices` builds the graph.
6. `ambiguity` refuses a guess that shows signs of being wrong.
"""

import re

from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.text import error_at, line_at
from qwviz.formats.tables import adjacency, ambiguity, arrows, counts, edgelists, headers, matrices, sections
from qwviz.formats.tables.cells import is_code, is_number
from qwviz.formats.tables.pasted import pasted_rows
from qwviz.formats.tables.rows import Row, is_underlined, split_rows
from qwviz.graphs.errors import InputError
from qwviz.graphs.written import Written

Found = tuple[str, list[Written]]

_SNAP_COUNTS = re.compile(r"^# Nodes: \d+,? Edges: (\d{1,12})\b", re.MULTILINE)
_TGF_DIVIDER = re.compile(r"\n#[ \t]*\n")


def read(text: str, notes: list[str], key: str, hint: str | None) -> Found:
    """The kind of table and its graphs. A `key` of "csv" leaves the kind open."""
    parts = sections.find(text, notes, certain=key != "csv" or hint == "adjlist")
    if parts is None:
        return _read_checked(text, notes, key, hint)
    kinds, graphs = set(), []
    for name, part in parts:
        kind, found = _read_checked(part, notes, key, hint)
        kinds.add(kind)
        for graph in found:
            graph.plain.name = name
        graphs += found
    return kinds.pop() if len(kinds) == 1 else "csv", graphs


def read_rows(rows: list[Row], notes: list[str], key: str = "csv", hint: str | None = None) -> Found:
    """Rows that are already cut into cells, such as a literal's, by the same rule as those of a text."""
    if key not in ("adjlist", "matrix") and (headed := headers.from_named_header(rows, ",", notes)):
        return "edgelist-header", [edgelists.read_headed(headed, ",", notes)]
    if key == "csv":
        return _guess(rows, ",", hint, notes, underlined=False)
    return _as_told(rows, ",", key, notes)


def _read_checked(text: str, notes: list[str], key: str, hint: str | None) -> Found:
    if key == "csv":
        ambiguity.check_not_listing(text)
    kind, graphs = _read(text, notes, key, hint)
    if key == "csv" and kind in ("edgelist", "adjlist"):
        ambiguity.check_names(graphs[0].plain, text)
    return kind, graphs


def _read(text: str, notes: list[str], key: str, hint: str | None) -> Found:
    if key in ("csv", "adjlist") and (lists := adjacency.colon_rows(text, notes)):
        return "adjlist", adjacency.read(lists, notes)
    if key in ("csv", "edgelist") and (drawn := arrows.read(text, notes, certain=key != "csv")):
        return "edgelist", [drawn]
    if key in ("csv", "edgelist-counts"):
        counts.prescan(text, certain=key != "csv")
    pasted = pasted_rows(text)
    if pasted and key == "csv":
        ambiguity.check_not_neighbours([row.cells for row in pasted])
    rows, separator = (pasted, ",") if pasted else split_rows(text, notes)
    if not rows:
        raise InputError(
            "There are only comments and empty rows here. Give a graph, such as one edge a line."
        )
    if key not in ("adjlist", "matrix") and (headed := headers.from_named_header(rows, separator, notes)):
        return "edgelist-header", [edgelists.read_headed(headed, separator, notes)]
    if key == "csv":
        _refuse_tgf(text, rows)
    # Once the format is given, a row that can be an edge or a node is one, even if it looks like a title.
    if key != "adjlist" and (key != "edgelist" or len(rows[0].cells) > max(2, len(rows[-1].cells))):
        rows = headers.without_titles(rows, separator, notes)
    if key == "csv":
        found = _guess(rows, separator, hint, notes, underlined=is_underlined(rows[0], text))
    else:
        found = _as_told(rows, separator, key, notes)
    declared = _SNAP_COUNTS.search(text, 0, 2000)
    if declared and int(declared[1]) not in (len(rows), len(rows) / 2):
        notes.append(f"A comment declares {declared[1]} edges, and there are {len(rows)}. Is the file whole?")
    return found


def _as_told(rows: list[Row], separator: str, key: str, notes: list[str]) -> Found:
    if key == "adjlist":
        return key, adjacency.read(adjacency.under_header(rows) or rows, notes)
    if key == "matrix":
        rows = _without_size(matrices.spelled_out(rows))
        graph = matrices.read(
            matrices.named_matrix(rows, certain=True) or matrices.Matrix(rows), separator, notes
        )
    elif key == "edgelist-counts" and (sized := counts.find(rows, notes, certain=True)):
        graph = edgelists.read_bare(sized.rows, separator, notes, sized.nodes)
    elif key == "edgelist-header" or headers.has_other_header(rows, notes, certain=True):
        graph = edgelists.read_headed(rows, separator, notes)
    else:
        graph = edgelists.read_bare(rows, separator, notes)
    return key, [graph]


def _guess(rows: list[Row], separator: str, hint: str | None, notes: list[str], *, underlined: bool) -> Found:
    """The readings in order, from the one with the most telling shape to the one that fits anything."""
    if lists := adjacency.under_header(rows):
        return "adjlist", adjacency.read(lists, notes)
    wide = any(len(row.cells) > 2 for row in rows)
    if wide and hint != "edgelist" and adjacency.is_mutual(rows):
        return "adjlist", adjacency.read(rows, notes)
    square = _without_size(matrices.spelled_out(rows))
    matrix = matrices.named_matrix(square, certain=hint == "matrix")
    if matrix or matrices.is_plain_matrix(square, hint):
        return "matrix", [matrices.read(matrix or matrices.Matrix(square), separator, notes)]
    if hint == "adjlist":
        return "adjlist", adjacency.read(rows, notes)
    if hint != "edgelist" and (matrix := matrices.damaged_matrix(square)):
        return "matrix", [matrices.read(matrix, separator, notes)]
    if all(len(row.cells) == 1 for row in rows):
        _check_only_names(rows, hint, notes)
    elif sized := counts.find(rows, notes, certain=False):
        return "edgelist-counts", [edgelists.read_bare(sized.rows, separator, notes, sized.nodes)]
    elif headers.has_other_header(rows, notes, certain=False, underlined=underlined):
        return "edgelist-header", [edgelists.read_headed(rows, separator, notes)]
    if hint != "edgelist" and adjacency.are_lists(rows, separator, notes):
        return "adjlist", adjacency.read(rows, notes)
    return "edgelist", [edgelists.read_bare(rows, separator, notes)]


def _without_size(rows: list[Row]) -> list[Row]:
    """A matrix often comes under a line that gives its size, once or twice."""
    size = len(rows) - 1
    if (size > 1 and rows[0].cells == [str(size)]) or (size > 2 and rows[0].cells == [str(size)] * 2):
        matrix = matrices.Matrix(matrices.spelled_out(rows[1:]))
        if matrix.is_square() and (matrix.is_convincing() or (size > 3 and matrix.is_numeric())):
            return matrix.rows
    return rows


def _check_only_names(rows: list[Row], hint: str | None, notes: list[str]) -> None:
    if hint == "edgelist":
        return
    if not all(is_code(row.cells[0]) for row in rows) or (len(rows) == 1 and is_number(rows[0].cells[0])):
        raise error_at(
            rows[0].line,
            f"{rows[0]} is not an edge, a whole graph6 graph or valid SMILES, and no line has two names. "
            f"Write one edge a line, such as 'a b'. For nodes without edges, {choose('edgelist')}.",
        )
    notes.append("Each line has one name, so the graph has no edges.")


def _refuse_tgf(text: str, rows: list[Row]) -> None:
    """Trivial Graph Format lists nodes, a lone "#", and edges. Its nodes would pass for edges too."""
    if divider := _TGF_DIVIDER.search(text):
        line = line_at(text, divider.start()) + 1
        above = [row for row in rows if row.line < line]
        ids, below = {row.cells[0] for row in above}, rows[len(above) :]
        labelled = any(row.cell(1) and row.cell(1) not in ids for row in above)
        if (
            below
            and labelled
            and len(ids) == len(above)
            and all(ids.issuperset(row.cells[:2]) for row in below)
        ):
            raise error_at(
                line, f"this looks like TGF. Delete the nodes above this line, or {choose('edgelist')}."
            )

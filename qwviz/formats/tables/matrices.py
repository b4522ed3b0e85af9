"""Adjacency matrices, with names above, beside, both or neither."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from qwviz.formats.parsing.builder import GraphBuilder, PlainNote
from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.numbers import is_whole
from qwviz.formats.parsing.text import error_at, show
from qwviz.formats.tables import borders, edgelists, headers
from qwviz.formats.tables.borders import NO_ENTRY, Matrix
from qwviz.formats.tables.cells import (
    R_INDEX,
    NumberReader,
    is_number,
    is_whole_value,
    mostly_numbers,
    value_of,
)
from qwviz.formats.tables.column_names import is_column_word, is_total, plain
from qwviz.formats.tables.rows import Row
from qwviz.formats.tables.separators import SPACES
from qwviz.formats.tables.table import ANY, Odds, Table
from qwviz.graphs.written import Written
from qwviz.wording import counted


def odds(table: Table) -> Odds:
    rows = table.rows
    if len(rows) > 2 * max(len(table.top.cells[-1]), rows.width) + 50 and not borders.block_height(rows):
        inner = Matrix([row._replace(cells=row.cells[1:]) for row in rows[1:100]])
        if rows.width < 3 or not inner.is_binary():
            return Odds.NONE
    return _likeliest(table)[0]


def _likeliest(table: Table) -> tuple[Odds, Matrix]:
    rows = borders.tidied(table.rows)
    best = Odds.NONE, Matrix(rows)
    for found in _framings(rows, table):
        if found[0] > best[0]:
            best = found
        if found[0] == Odds.CERTAIN:
            break
    return best


def _framings(rows: list[Row], table: Table) -> Iterator[tuple[Odds, Matrix]]:
    """Each way to find a matrix in the rows. Some have a fault, so that `read` can say which."""
    top, body = rows[0], rows[1:]
    if table.format == ANY and headers.is_named(table):
        return
    named = [_named_once(borders.named_beside(rows))]
    if body:
        named = [_named_once(Matrix(body, top.cells)), *named, _named_twice(top, body, table)]
    yield from named
    if top.cells[0] or named[-1][0] < Odds.LIKELY:  # an empty corner is no entry
        yield _unnamed(Matrix(rows), table)
    numbered_edges = table.rows.width == 4 and borders.counts_up([row.cells[0] for row in body])
    sound = any(
        odds > (Odds.NONE if "matrix" in (table.format, table.hint) else Odds.RARE) for odds, _ in named
    )
    if not (sound or numbered_edges or table.hint == "edgelist") and (damaged := _damaged(rows)):
        yield Odds.LIKELY, damaged


def _resemblance(matrix: Matrix) -> Odds:
    """The odds of a square of numbers against being as many edges."""
    size, hollow, symmetric = len(matrix.rows), matrix.is_hollow(), matrix.is_symmetric()
    sources, targets, weights = ([row.cell(place) for row in matrix.rows[:3]] for place in range(3))
    counted_ends = all(map(is_whole_value, sources + targets))
    if size < 3:
        if size == 2 and hollow and symmetric and matrix.is_binary():
            return Odds.CERTAIN
        odd = matrix.is_binary() or (symmetric and (hollow or not counted_ends))
        return Odds.COMMON if odd and size == 2 else Odds.RARE
    if matrix.is_convincing():
        return Odds.CERTAIN
    typed_whole = all(map(is_whole, sources + targets))
    odd = not counted_ends or edgelists.oddities(sources, targets, weights) > 0
    if hollow or symmetric:
        return Odds.CERTAIN if size > 3 or (odd and not typed_whole) else Odds.COMMON
    loops = any(u == v for u, v in zip(sources, targets, strict=True))
    return Odds.COMMON if size > 3 or loops or not counted_ends else Odds.RARE


def _trimmed(matrix: Matrix) -> Matrix:
    """Without names on both sides, only a clear matrix shows what its margins are."""
    inner = borders.without_margins(matrix)
    clear = inner is matrix or (len(inner.rows) > 2 and inner.is_symmetric() and inner.is_convincing())
    return inner if clear else matrix


def _named_once(matrix: Matrix) -> tuple[Odds, Matrix]:
    matrix = matrix if any(map(is_number, matrix.above or ())) else _trimmed(matrix)
    names = matrix.above or matrix.beside or []
    if "" in names or not len(set(names)) == len(names) == len(matrix.rows):
        return Odds.NONE, matrix
    if not (matrix.is_square() and matrix.is_numeric()):
        return Odds.NONE, matrix
    if len(names) == 2 and matrix.above and all(map(is_column_word, names)) and not matrix.is_hollow():
        return Odds.RARE, matrix
    # Words, or 0 and 1 beside 0.0 and 1.0.
    apart = not any(map(is_number, names)) or (
        all(map(is_whole, names)) and not any(map(is_whole, matrix.entries))
    )
    if matrix.is_convincing() and (len(names) > 2 or apart):
        return Odds.CERTAIN, matrix
    resemblance = _resemblance(matrix)
    if len(names) > 2 and resemblance == Odds.CERTAIN:
        return resemblance, matrix
    odd = any(0 in row for row in matrix.corner) or (apart and not all(map(is_whole, matrix.entries)))
    if len(names) < 3:  # two edges, unless their ends would be fractions
        odd = matrix.is_convincing() if not apart else not all(map(is_whole, matrix.entries))
        odd &= apart or matrix.is_hollow() or bool(matrix.above)
    if odd and (matrix.is_symmetric() or (len(names) > 2 and matrix.is_hollow())):
        if apart and matrix.above:
            return Odds.LIKELY, matrix  # as a header is
        return Odds.COMMON if apart or len(names) > 2 or resemblance >= Odds.COMMON else Odds.RARE, matrix
    return Odds.RARE, matrix


def _named_twice(top: Row, body: list[Row], table: Table) -> tuple[Odds, Matrix]:
    cornerless = bool(top.cells[0]) and all(len(row.cells) == len(top.cells) + 1 for row in body[:2])
    cornerless &= top.span == len(top.cells) or is_number(body[0].cells[-1])
    matrix = borders.without_margins(borders.named_twice(top, body, cornerless=cornerless))
    above, beside = matrix.above or [], matrix.beside or []
    if not above or not matrix.rows[0].span or (is_number(top.cells[0]) and not cornerless):
        return Odds.NONE, matrix
    printed = R_INDEX.fullmatch(top.cells[0]) or R_INDEX.fullmatch(body[0].cells[0])
    blank = (
        not top.cells[0] or top.span > len(top.cells) or (cornerless and table.typed(top)[:1] in (" ", '"'))
    )
    worded, numeric = not any(map(is_number, above)), matrix.is_numeric()
    if set(above) != set(beside) and len(above) == len(beside) and numeric:
        # One side may only count the rows or columns.
        names = above if borders.counts_up(beside) else beside if borders.counts_up(above) else None
        counted = replace(matrix, above=names, beside=None)
        if names and (
            printed or ((blank or worded) and len(names) > 2 and _resemblance(counted) == Odds.CERTAIN)
        ):
            return Odds.CERTAIN, counted
    if set(above) == set(beside) and len(above) == len(beside):
        if not numeric:
            return Odds.CERTAIN if blank and worded else Odds.NONE, matrix
        if len(above) < 2 and not (blank or plain(top.cells[0]) == "node"):
            return Odds.NONE, matrix
        regular = matrix.is_convincing() or (len(above) > 2 and (matrix.is_hollow() or matrix.is_symmetric()))
        if printed or regular or len(above) > 3 or not borders.counts_up(above) or len(above) == 1:
            return Odds.CERTAIN if regular or worded or blank or not cornerless else Odds.RARE, matrix
        # pandas numbers the rows and columns of a short table of edges in the same way.
        if all(is_whole_value(cell) for row in matrix.rows for cell in row.cells[:2]):
            return Odds.LIKELY if blank or not cornerless else Odds.RARE, matrix
        return Odds.CERTAIN, matrix
    # Names that disagree, as in a matrix that has lost a row, or one of people against events.
    short = set(beside) <= set(above) and (blank or (len(above) > 1 and matrix.is_convincing()))
    short &= worded or not cornerless or matrix.is_convincing()
    two_mode = worded and len(body) > 1 and len(above) > 2 and matrix.is_binary()
    if numeric and short and borders.counts_up(above) and len(above) <= 3 and not matrix.is_binary():
        return Odds.RARE, matrix
    return Odds.CERTAIN if numeric and (
        (printed and len(above) > 3) or short or two_mode
    ) else Odds.NONE, matrix


def _unnamed(matrix: Matrix, table: Table) -> tuple[Odds, Matrix]:
    matrix = _trimmed(matrix)
    rows = matrix.rows
    width = max(len(row.cells) for row in rows)
    if width < 2 or len(rows) < 2 or not matrix.is_numeric():
        return Odds.NONE, matrix
    if matrix.is_square():
        if table.format == ANY and table.hint != "matrix":
            _refuse_numbered_border(rows)
        return _resemblance(matrix), matrix
    even = len({row.span for row in rows[:-1]}) == 1 and rows[0].span > 3
    if not ((width > 2 and matrix.is_binary()) or (even and matrix.is_hollow() and matrix.is_symmetric())):
        return Odds.RARE, matrix
    # Two rows may be an edge index, and three columns weighted edges.
    return Odds.COMMON if len(rows) == 2 or width == 3 else Odds.LIKELY, matrix


def _damaged(rows: list[Row]) -> Matrix | None:
    """A wide table with zeros all over, even where an edge's second end would be, is a matrix with a fault.

    Taken for edges, it would give a graph whose nodes are its entries.
    """
    [(width, alike)] = Counter(row.span for row in rows).most_common(1)
    inner = [[value_of(cell or "0") for cell in row.cells[1:50]] for row in rows[1:50]]
    values = [value for row in inner for value in row]
    if width < 4 or len(rows) > min(2 * width, 1.5 * alike) or values.count(None) > len(values) / 3:
        return None
    if sum(0 in row for row in inner) < max(2, len(inner) - 2) or not any(row[:1] == [0] for row in inner):
        return None
    if len(rows) == width and None not in values and values.count(0) < len(values) / 3:
        return None
    top = rows[0].cells
    if sum(map(is_number, top)) > len(top) / 2:
        return Matrix(rows)
    if mostly_numbers(row.cells[0] for row in rows):
        return Matrix(rows[1:], top)
    return borders.named_twice(rows[0], rows[1:], cornerless=False)


def _refuse_numbered_border(rows: list[Row]) -> None:
    top, inner = rows[0].cells[1:], borders.named_beside(rows[1:])
    numbered = len(top) > 1 and top == inner.beside and borders.counts_up(top)
    if numbered and inner.is_binary() and not Matrix(rows).is_binary():
        raise error_at(
            rows[0].line,
            "the first row and column could be the nodes' numbers or weights. For numbers, put the word "
            f"'node' in the corner. For weights, {choose('matrix')}.",
        )


def read(table: Table, notes: list[str]) -> list[Written]:
    matrix = _likeliest(table)[1]
    _check_shape(matrix, table.separator)
    notes += matrix.notes
    columns: Sequence[Hashable] = matrix.above or matrix.beside or range(len(matrix.rows))
    numbers, weighted = NumberReader(matrix.entries, table.separator), not matrix.is_binary()
    builder = GraphBuilder(notes, two_way=True)
    builder.add_nodes(columns)
    values: dict[str, float] = dict.fromkeys(NO_ENTRY, 0)
    laplacian = weighted
    for node, row in zip(matrix.beside or columns, matrix.rows, strict=True):
        total: float = 0
        for other, cell in zip(columns, row.cells, strict=False):
            if cell not in values:
                values[cell] = numbers.read(cell, row.line) if cell.strip() else 0
            if value := values[cell]:
                total += value
                builder.add_edge(node, other, {"weight": value} if weighted else {})
        laplacian &= total == 0
    if not builder.is_symmetric():
        # One triangle is a common way to give an undirected graph.
        builder.directed = None if _is_triangular(builder, matrix.beside or columns) else True
        notes.append(PlainNote("The matrix is not symmetric, so either entry makes an edge."))
    if laplacian:
        notes.append("Each row sums to 0, as in a Laplacian. The diagonal was read as self-loops.")
    return [builder.build()]


def _is_triangular(builder: GraphBuilder, order: Sequence[Hashable]) -> bool:
    places = {node: place for place, node in enumerate(order)}
    return len({places[u] < places[v] for u, v, _ in builder.edges if u != v}) == 1


def _check_shape(matrix: Matrix, separator: str) -> None:
    first = matrix.rows[0]
    size = len(matrix.above) if matrix.above else len(matrix.rows)
    for names in (matrix.above, matrix.beside):
        if names and (len(set(names)) < len(names) or "" in names):
            raise error_at(first.line, "a name in the matrix is missing or repeated. Give each node its own.")
    if (
        matrix.above
        and matrix.beside
        and (odd := sorted(set(matrix.above) ^ set(matrix.beside), key=lambda name: (is_total(name), name)))
    ):
        raise error_at(
            first.line,
            f"{show(odd[0])} names a row or a column of the matrix, but not both. "
            f"Give both sides the same nodes, or if the rows are edges, {choose('edgelist-header')}.",
        )
    for row in matrix.rows:
        if not len(row.cells) <= size <= row.span or len(matrix.rows) != size:
            blank = " Write 0 in the empty places." if separator == SPACES and row.span < size else ""
            raise error_at(
                row.line,
                f"a matrix must be square, and this has {counted(len(matrix.rows), 'row')} and "
                f"{counted(max(len(row.cells), min(row.span, size)), 'number')} in this one.{blank} "
                f"Complete it, or if the rows are edges, {choose('edgelist')}.",
            )

"""Adjacency matrices, with names above, beside, both or neither."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from qwviz.formats.parsing.builder import GraphBuilder, PlainNote
from qwviz.formats.parsing.catalogue import choose
from qwviz.formats.parsing.numbers import is_whole
from qwviz.formats.parsing.text import error_at, show
from qwviz.formats.tables.cells import NumberReader, is_number, mostly_numbers, value_of
from qwviz.formats.tables.rows import Row
from qwviz.formats.tables.separators import SPACES
from qwviz.graphs.written import Written
from qwviz.wording import counted

_TRUTH = {"true": "1", "false": "0"}


class Matrix(NamedTuple):
    """A matrix's entries, with the names of its columns and rows where it has them."""

    rows: list[Row]
    above: list[str] | None = None
    beside: list[str] | None = None

    def entries(self) -> set[str]:
        return {cell for row in self.rows for cell in row.cells}

    def is_numeric(self) -> bool:
        return all(not cell or is_number(cell) for cell in self.entries())

    def is_binary(self) -> bool:
        return all(not cell or value_of(cell) in (0, 1) for cell in self.entries())

    def is_square(self) -> bool:
        return all(len(row.cells) <= len(self.rows) <= row.span for row in self.rows)

    def _corner(self) -> range:
        """The part that both the rows and the columns reach. It is the whole of a square matrix."""
        return range(min(len(self.rows), min(row.span for row in self.rows), 50))

    def _at(self, row: int, column: int) -> float:
        return value_of(self.rows[row].cell(column)) or 0

    def is_symmetric(self) -> bool:
        return all(self._at(i, j) == self._at(j, i) for i in self._corner() for j in range(i))

    def is_hollow(self) -> bool:
        return not any(self._at(i, i) for i in self._corner())

    def is_convincing(self) -> bool:
        return self.is_numeric() and (self.is_binary() or (self.is_hollow() and self.is_symmetric()))


def spelled_out(rows: list[Row]) -> list[Row]:
    """Rows such as "0110" or "TRUE,FALSE" as cells of 0 and 1. Any other table is left alone."""
    if len(rows) > 1 and all(len(row.cells) == 1 and not row.cells[0].strip("01") for row in rows):
        if len(rows[0].cells[0]) > 1 and len({len(row.cells[0]) for row in rows[:-1]}) == 1:
            return [Row(row.line, list(row.cells[0]), len(row.cells[0])) for row in rows]
    elif len(rows[-1].cells) > 2 and all(
        cell.lower() in _TRUTH for row in rows[1:] for cell in row.cells[1:]
    ):
        return [row._replace(cells=[_TRUTH.get(cell.lower(), cell) for cell in row.cells]) for row in rows]
    return rows


def _named_rows(rows: list[Row], above: list[str] | None) -> Matrix:
    beside = [row.cells[0] for row in rows]
    spellings = {name.casefold(): name for name in beside}
    if above and len(spellings) == len(beside):  # a header may be in capitals
        above = [spellings.get(name.casefold(), name) for name in above]
    return Matrix([Row(row.line, row.cells[1:], row.span - 1) for row in rows], above, beside)


def named_matrix(rows: list[Row], *, certain: bool) -> Matrix | None:
    """The matrix, if the table is shaped like one with names. Unless `certain`, it must look like one too."""
    top, body = rows[0].cells, rows[1:]
    if not body or len(top) <= 3 < len(body) - 1:
        return None
    for matrix in (Matrix(body, top), _named_rows(rows, None)):
        names = matrix.above or matrix.beside or []
        shaped = "" not in names and len(set(names)) == len(names) == len(matrix.rows) and matrix.is_square()
        telling = len(names) > 2 or not any(map(is_number, names))
        if shaped and (matrix.is_numeric() if certain else telling and matrix.is_convincing()):
            return matrix
    return _named_twice(top, body) if len(top) > 1 else None


def _named_twice(top: list[str], body: list[Row]) -> Matrix | None:
    """Names that disagree still make a matrix, so that `read` can say what is wrong with it."""
    cornerless = top[0] and all(len(row.cells) == len(top) + 1 for row in body[:2])
    matrix = _named_rows(body, top if cornerless else top[1:])
    above, beside = set(matrix.above or ()), set(matrix.beside or ())
    worded = not any(map(is_number, above))
    if not top[0] and beside <= above and (worded or len(above) == len(top) - 1):
        return matrix if matrix.is_numeric() or (worded and above == beside) else None
    if (
        len(above) < 2
        or not matrix.rows[0].span
        or not matrix.is_numeric()
        or (is_number(top[0]) and not cornerless)
    ):
        return None
    if beside <= above and len(beside) == len(body) and (above == beside or matrix.is_convincing()):
        return matrix if worded or not cornerless or matrix.is_convincing() else None
    # Such as people against events. An edge list's second column is not all 0 and 1.
    return matrix if worded and len(body) > 1 and len(above) > 2 and matrix.is_binary() else None


def damaged_matrix(rows: list[Row]) -> Matrix | None:
    """A wide table with zeros all over, even where an edge's second end would be, is a matrix with a fault.

    `read` says which. Taken for edges, it would give a graph whose nodes are its entries.
    """
    [(width, alike)] = Counter(row.span for row in rows).most_common(1)
    inner = [[value_of(cell or "0") for cell in row.cells[1:50]] for row in rows[1:50]]
    values = [value for row in inner for value in row]
    if width < 4 or len(rows) > min(2 * width, 1.5 * alike) or values.count(None) > len(values) / 3:
        return None
    if sum(0 in row for row in inner) < max(2, len(inner) - 2) or not any(row[:1] == [0] for row in inner):
        return None
    top = rows[0].cells
    if sum(map(is_number, top)) > len(top) / 2:
        return Matrix(rows)
    return (
        Matrix(rows[1:], top)
        if mostly_numbers(row.cells[0] for row in rows)
        else _named_rows(rows[1:], top[1:])
    )


def is_plain_matrix(rows: list[Row], hint: str | None) -> bool:
    """Whether a table is a matrix without names, perhaps a damaged one. It may be too close to call."""
    matrix, size = Matrix(rows), len(rows)
    width = max(len(row.cells) for row in rows)
    if width < 2 or size < 2 or not matrix.is_numeric():
        return False
    if hint == "matrix":
        return True
    if not matrix.is_square():
        if width > 2 and matrix.is_binary():
            return True
        even = len({row.span for row in rows[:-1]}) == 1 and rows[0].span > 3
        return even and matrix.is_hollow() and matrix.is_symmetric()
    if size > 2:
        _refuse_numbered_border(rows)
    hollow, symmetric = matrix.is_hollow(), matrix.is_symmetric()
    if (hollow and symmetric and (size > 2 or matrix.is_binary())) or (size > 2 and matrix.is_binary()):
        return True
    if size > 3 and (hollow or symmetric):
        return True
    if not all(is_whole(cell) for row in rows for cell in row.cells[:2]):
        if size > 2 and (hollow or symmetric):
            return True
        ambiguous = size > 2 or (hollow and symmetric)
    else:
        loops = any(row.cell(0) == row.cell(1) for row in rows)
        ambiguous = matrix.is_binary() or size > 3 or (size == 3 and (hollow or symmetric or loops))
        ambiguous |= hollow and symmetric
    if ambiguous and hint not in ("edgelist", "adjlist"):
        raise error_at(
            rows[0].line,
            f"these {size} rows of {size} numbers could be a matrix or {size} edges. "
            f"Either {choose('matrix')} or {choose('edgelist')}.",
        )
    return False


def _refuse_numbered_border(rows: list[Row]) -> None:
    top, side = rows[0].cells[1:], [row.cells[0] for row in rows[1:]]
    counting = ([str(first + step) for step in range(len(side))] for first in (0, 1))
    if (
        top == side
        and top in counting
        and _named_rows(rows[1:], top).is_binary()
        and not Matrix(rows).is_binary()
    ):
        raise error_at(
            rows[0].line,
            "the first row and column could be the nodes' numbers or weights. For numbers, put the word "
            f"'node' in the corner. For weights, {choose('matrix')}.",
        )


def read(matrix: Matrix, separator: str, notes: list[str]) -> Written:
    _check_shape(matrix, separator)
    columns: Sequence[Hashable] = matrix.above or matrix.beside or range(len(matrix.rows))
    entries = matrix.entries()
    numbers, weighted = NumberReader(entries, separator), not matrix.is_binary()
    builder = GraphBuilder(notes, two_way=True)
    for node in columns:
        builder.add_node(node)
    laplacian = weighted
    for node, row in zip(matrix.beside or columns, matrix.rows, strict=True):
        total: float = 0
        for other, cell in zip(columns, row.cells, strict=False):
            if cell not in ("0", "", "-") and (value := numbers.read(cell, row.line)):
                total += value
                builder.add_edge(node, other, {"weight": value} if weighted else {})
        laplacian &= total == 0
    if not builder.is_symmetric():
        builder.directed = True
        notes.append(PlainNote("The matrix is not symmetric, so either entry makes an edge."))
    if laplacian:
        notes.append(
            "Each row sums to 0, as in a Laplacian. The diagonal was read as self-loops: zero it if so."
        )
    return builder.build()


def _check_shape(matrix: Matrix, separator: str) -> None:
    first = matrix.rows[0]
    size = len(matrix.above) if matrix.above else len(matrix.rows)
    for names in (matrix.above, matrix.beside):
        if names and (len(set(names)) < len(names) or "" in names):
            raise error_at(first.line, "a name in the matrix is missing or repeated. Give each node its own.")
    if matrix.above and matrix.beside and (odd := sorted(set(matrix.above) ^ set(matrix.beside))):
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

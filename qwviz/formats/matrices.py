"""Adjacency matrices, with names above, beside, both or neither."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import networkx as nx

from qwviz.formats.cells import Numbers, is_number, mostly_numbers, value_of
from qwviz.formats.draft import Draft
from qwviz.formats.formats import choose
from qwviz.formats.rows import Row
from qwviz.formats.scanning import counted, fault, is_whole, show
from qwviz.formats.separators import SPACES

_TRUTH = {"true": "1", "false": "0"}


class Grid(NamedTuple):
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


def _named_rows(rows: list[Row], above: list[str] | None) -> Grid:
    beside = [row.cells[0] for row in rows]
    spellings = {name.casefold(): name for name in beside}
    if above and len(spellings) == len(beside):  # a header may be in capitals
        above = [spellings.get(name.casefold(), name) for name in above]
    return Grid([Row(row.line, row.cells[1:], row.span - 1) for row in rows], above, beside)


def named_grid(rows: list[Row], *, certain: bool) -> Grid | None:
    """The matrix, if the table is shaped like one with names. Unless `certain`, it must look like one too."""
    top, body = rows[0].cells, rows[1:]
    if not body or len(top) <= 3 < len(body) - 1:
        return None
    for grid in (Grid(body, top), _named_rows(rows, None)):
        names = grid.above or grid.beside or []
        shaped = "" not in names and len(set(names)) == len(names) == len(grid.rows) and grid.is_square()
        telling = len(names) > 2 or not any(map(is_number, names))
        if shaped and (grid.is_numeric() if certain else telling and grid.is_convincing()):
            return grid
    return _named_twice(top, body) if len(top) > 1 else None


def _named_twice(top: list[str], body: list[Row]) -> Grid | None:
    """Names that disagree still make a grid, so that `read` can say what is wrong with it."""
    cornerless = top[0] and all(len(row.cells) == len(top) + 1 for row in body[:2])
    grid = _named_rows(body, top if cornerless else top[1:])
    above, beside = set(grid.above or ()), set(grid.beside or ())
    worded = not any(map(is_number, above))
    if not top[0] and beside <= above and (worded or len(above) == len(top) - 1):
        return grid if grid.is_numeric() or (worded and above == beside) else None
    if (
        len(above) < 2
        or not grid.rows[0].span
        or not grid.is_numeric()
        or (is_number(top[0]) and not cornerless)
    ):
        return None
    if beside <= above and len(beside) == len(body) and (above == beside or grid.is_convincing()):
        return grid if worded or not cornerless or grid.is_convincing() else None
    # Such as people against events. An edge list's second column is not all 0 and 1.
    return grid if worded and len(body) > 1 and len(above) > 2 and grid.is_binary() else None


def damaged_grid(rows: list[Row]) -> Grid | None:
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
        return Grid(rows)
    return (
        Grid(rows[1:], top)
        if mostly_numbers(row.cells[0] for row in rows)
        else _named_rows(rows[1:], top[1:])
    )


def is_plain_matrix(rows: list[Row], hint: str | None) -> bool:
    """Whether a table is a matrix without names, perhaps a damaged one. It may be too close to call."""
    grid, size = Grid(rows), len(rows)
    width = max(len(row.cells) for row in rows)
    if width < 2 or size < 2 or not grid.is_numeric():
        return False
    if hint == "matrix":
        return True
    if not grid.is_square():
        if width > 2 and grid.is_binary():
            return True
        even = len({row.span for row in rows[:-1]}) == 1 and rows[0].span > 3
        return even and grid.is_hollow() and grid.is_symmetric()
    if size > 2:
        _refuse_numbered_border(rows)
    hollow, symmetric = grid.is_hollow(), grid.is_symmetric()
    if (hollow and symmetric and (size > 2 or grid.is_binary())) or (size > 2 and grid.is_binary()):
        return True
    if size > 3 and (hollow or symmetric):
        return True
    if not all(is_whole(cell) for row in rows for cell in row.cells[:2]):
        if size > 2 and (hollow or symmetric):
            return True
        doubtful = size > 2 or (hollow and symmetric)
    else:
        loops = any(row.cell(0) == row.cell(1) for row in rows)
        doubtful = grid.is_binary() or size > 3 or (size == 3 and (hollow or symmetric or loops))
        doubtful |= hollow and symmetric
    if doubtful and hint not in ("edgelist", "adjlist"):
        raise fault(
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
        and not Grid(rows).is_binary()
    ):
        raise fault(
            rows[0].line,
            "the first row and column could be the nodes' numbers or weights. For numbers, put the word "
            f"'node' in the corner. For weights, {choose('matrix')}.",
        )


def read(grid: Grid, separator: str, notes: list[str]) -> nx.Graph:
    _check_shape(grid, separator)
    columns: Sequence[Hashable] = grid.above or grid.beside or range(len(grid.rows))
    entries = grid.entries()
    numbers, weighted = Numbers(entries, separator), not grid.is_binary()
    draft = Draft(notes, two_way=True)
    for node in columns:
        draft.node(node)
    laplacian = weighted
    for node, row in zip(grid.beside or columns, grid.rows, strict=True):
        total: float = 0
        for other, cell in zip(columns, row.cells, strict=False):
            if cell not in ("0", "", "-") and (value := numbers.read(cell, row.line)):
                total += value
                draft.edge(node, other, {"weight": value} if weighted else {})
        laplacian &= total == 0
    if draft.one_way_edges():
        notes.append(
            "The matrix is not symmetric, so its directions were dropped: either entry makes an edge."
        )
    if laplacian:
        notes.append(
            "Each row sums to 0, as in a Laplacian. The diagonal was read as self-loops: zero it if so."
        )
    return draft.finish()


def _check_shape(grid: Grid, separator: str) -> None:
    first = grid.rows[0]
    size = len(grid.above) if grid.above else len(grid.rows)
    for names in (grid.above, grid.beside):
        if names and (len(set(names)) < len(names) or "" in names):
            raise fault(first.line, "a name in the matrix is missing or repeated. Give each node its own.")
    if grid.above and grid.beside and (odd := sorted(set(grid.above) ^ set(grid.beside))):
        raise fault(
            first.line,
            f"{show(odd[0])} names a row or a column of the matrix, but not both. "
            f"Give both sides the same nodes, or if the rows are edges, {choose('edgelist-header')}.",
        )
    for row in grid.rows:
        if not len(row.cells) <= size <= row.span or len(grid.rows) != size:
            blank = " Write 0 in the empty places." if separator == SPACES and row.span < size else ""
            raise fault(
                row.line,
                f"a matrix must be square, and this has {counted(len(grid.rows), 'row')} and "
                f"{counted(max(len(row.cells), min(row.span, size)), 'number')} in this one.{blank} "
                f"Complete it, or if the rows are edges, {choose('edgelist')}.",
            )

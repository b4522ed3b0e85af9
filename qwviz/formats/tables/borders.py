"""What stands around a matrix's entries: its size, names, totals and remarks."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from qwviz.formats.parsing.text import error_at, show
from qwviz.formats.tables.cells import R_INDEX, TRUTH, is_number, is_word, mostly_numbers, value_of
from qwviz.formats.tables.column_names import is_total, plain
from qwviz.formats.tables.rows import Row, Rows

NO_ENTRY = {"", "-", ".", "NA", "NaN", "nan"}


@dataclass(frozen=True)
class Matrix:
    """A matrix's entries, with the names of its columns and rows where it has them."""

    rows: list[Row]
    above: list[str] | None = None
    beside: list[str] | None = None
    notes: list[str] = field(default_factory=list)

    @cached_property
    def entries(self) -> set[str]:
        return set().union(*(row.cells for row in self.rows)) - NO_ENTRY

    def is_numeric(self) -> bool:
        return all(map(is_number, self.entries))

    def is_binary(self) -> bool:
        return all(value_of(cell) in (0, 1) for cell in self.entries)

    def is_square(self) -> bool:
        return all(len(row.cells) <= len(self.rows) <= row.span for row in self.rows)

    @cached_property
    def corner(self) -> list[list[float]]:
        """The values that both the rows and the columns reach, with the columns in the order of the rows."""
        size = min(len(self.rows), min((row.span for row in self.rows), default=0), 50)
        places = {name: place for place, name in enumerate(self.above or ())}
        order = [places.get(name, at) for at, name in enumerate((self.beside or [""] * size)[:size])]
        return [[value_of(row.cell(place)) or 0 for place in order] for row in self.rows[:size]]

    def is_symmetric(self) -> bool:
        return self.corner == [list(column) for column in zip(*self.corner, strict=True)]

    def is_hollow(self) -> bool:
        return not any(row[place] for place, row in enumerate(self.corner))

    def is_convincing(self) -> bool:
        return self.is_numeric() and (self.is_binary() or (self.is_hollow() and self.is_symmetric()))


def block_height(rows: Rows) -> int:
    """The rows in each block, header included, where R or pandas has wrapped a wide matrix. Otherwise 0."""
    labels = rows.column(0) if len(rows) > 5 and rows.widths[1] >= rows.widths[0] else []
    if not labels or labels[1] not in labels[2:]:
        return 0
    height = labels.index(labels[1], 2) - 1
    starts = range(0, len(rows), height)
    if height < 3 or any(labels[at + 1 : at + height] != labels[1:height] for at in starts):
        return 0
    return height if sum(rows.widths[at + 1] - 1 for at in starts) == height - 1 else 0


def tidied(table: Rows) -> list[Row]:
    """The rows as one grid with a number in each cell, however the matrix was printed."""
    rows = list(table)
    if height := block_height(table):
        names = [name for header in rows[::height] for name in header.cells if name != "\\"]
        entries = ([cell for row in rows[at::height] for cell in row.cells[1:]] for at in range(1, height))
        joined = [names, *([row.cells[0], *cells] for row, cells in zip(rows[1:], entries, strict=False))]
        rows = [Row(row.line, cells, len(cells)) for row, cells in zip(rows, joined, strict=False)]
    # pandas prints the name of its index on a line of its own, under any header.
    for at, row in enumerate(rows[:2] if len(rows) > 2 else ()):
        alone = len(row.cells) == 1 and row.cells[0] not in rows[1 - at].cells
        if alone and is_word(row.cells[0]) and rows[at + 1].span > len(rows) - at - 1:
            del rows[at]
            break
    size = len(rows) - 1
    if (size > 1 and rows[0].cells == [str(size)]) or (size > 2 and rows[0].cells == [str(size)] * 2):
        matrix = Matrix(_spelled_out(rows[1:]))
        if matrix.is_square() and (matrix.is_convincing() or (size > 3 and matrix.is_numeric())):
            return matrix.rows
    return _with_whole_names(_spelled_out(rows))


def _spelled_out(rows: list[Row]) -> list[Row]:
    """Rows such as "0110" or "TRUE,FALSE" as cells of 0 and 1."""
    if len(rows) > 1 and all(len(row.cells) == 1 and not row.cells[0].strip("01") for row in rows):
        if len(rows[0].cells[0]) > 1 and len({len(row.cells[0]) for row in rows[:-1]}) == 1:
            return [Row(row.line, list(row.cells[0]), len(row.cells[0])) for row in rows]
    elif len(rows[-1].cells) > 1 and all(cell.lower() in TRUTH for row in rows[1:] for cell in row.cells[1:]):
        return [row._replace(cells=[TRUTH.get(cell.lower(), cell) for cell in row.cells]) for row in rows]
    return rows


def _with_whole_names(rows: list[Row]) -> list[Row]:
    """Names with spaces are cut into words, in the same order above a printed matrix and beside it."""
    top, size = rows[0], len(rows) - 1
    if (
        not 0 < size < len(top.cells)
        or is_number(top.cells[0])
        or top.cells != [word for row in rows[1:] for word in row.cells[:-size]]
    ):
        return rows
    body = [Row(row.line, [" ".join(row.cells[:-size]), *row.cells[-size:]], size + 1) for row in rows[1:]]
    return [Row(top.line, ["", *(row.cells[0] for row in body)], size + 1), *body]


def _name(cell: str) -> str:
    return found[1] or found[2] if (found := R_INDEX.fullmatch(cell)) else cell.strip()


def _spelling(name: str) -> str:
    """A header may be in capitals, and R makes "X1", "V1" or "Ann.Lee" of a column's name."""
    return re.sub(r"^[xv](?=[\d\W])", "", name.casefold()).translate({32: ".", 45: "."})


def named_beside(rows: Sequence[Row], place: int = 0) -> Matrix:
    entries = [Row(row.line, row.cells[:place] + row.cells[place + 1 :], row.span - 1) for row in rows]
    return Matrix(entries, None, [_name(row.cell(place)) for row in rows])


def named_twice(top: Row, body: list[Row], *, cornerless: bool) -> Matrix:
    """The names of the rows stand in the first column, or in one that repeats the header."""
    titles = [""] * cornerless + [_name(cell) for cell in top.cells]
    titles += [""] * (len(body[0].cells) == len(titles) + 1 and not is_number(body[0].cells[-1]))
    spelt = set(map(_spelling, titles)) - {""}
    repeats = (
        at
        for at in range(len(titles))
        if at == 0 or not is_number(body[0].cell(at))
        if all(_spelling(_name(row.cell(at))) in spelt for row in body[:2])
    )
    place = next(repeats, 0)
    matrix, above = named_beside(body, place), titles[:place] + titles[place + 1 :]
    beside = matrix.beside or []
    spellings = {_spelling(name): name for name in beside}
    if len(spellings) == len(beside):
        above = [spellings.get(_spelling(name), name) for name in above]
    return replace(matrix, above=above)


def counts_up(names: Sequence[str]) -> bool:
    return any([*map(_spelling, names)] == [*map(str, range(first, first + len(names)))] for first in (0, 1))


def without_margins(matrix: Matrix) -> Matrix:
    """Without the rows and columns that belong to no node, if each holds remarks or the right totals."""
    rows, above, beside = matrix.rows, matrix.above, matrix.beside
    width = max(len(above or ()), max(len(row.cells) for row in rows))
    titles = [*(above or ()), *[""] * width][:width]
    labels = beside or [""] * len(rows)
    if above and beside:
        nodes = set(above) & set(beside)
        lines = [at for at, name in enumerate(labels) if name in nodes]
        places = [at for at, name in enumerate(titles) if name in nodes]
    else:
        lines = places = list(range(min(width, len(rows))))
    if len(lines) != len(places) or len(lines) < 2:
        return matrix
    # Totals on both sides meet in a grand total, where a node would have its loop.
    *last, corner = (rows[lines[-1]].cell(place) for place in places)
    grand = len(lines) > 3 and bool(value_of(corner)) and _are_totals([corner], [last])
    both = grand or (len(lines) > 2 and _is_total(labels[lines[-1]]) and value_of(corner) != 0)
    both = both and not matrix.is_binary()
    if both and (inner := _trimmed(matrix, titles, labels, lines[:-1], places[:-1])):
        return inner
    whole = len(lines) == len(rows) and len(places) == width
    return matrix if whole else _trimmed(matrix, titles, labels, lines, places) or matrix


def _is_total(name: str) -> bool:
    return is_total(name) or plain(name) in ("all", "degree", "deg", "rowsums", "colsums", "σ")


def _trimmed(
    matrix: Matrix, titles: list[str], labels: list[str], lines: list[int], places: list[int]
) -> Matrix | None:
    rows, notes = matrix.rows, []
    if len(rows) + len(titles) > 2 * len(lines) + 10 or any(rows[at].span <= places[-1] for at in lines):
        return None
    grid = [[rows[at].cell(place) for place in places] for at in lines]
    if not mostly_numbers(cell for line in grid for cell in line if cell not in NO_ENTRY):
        return None
    margins = [
        (
            "row",
            labels[at],
            rows[at].line,
            [rows[at].cell(place) for place in places],
            [*zip(*grid, strict=True)],
        )
        for at in sorted({*range(len(rows))} - {*lines})
    ] + [
        ("column", titles[place], rows[0].line, [rows[at].cell(place) for at in lines], grid)
        for place in sorted({*range(len(titles))} - {*places})
    ]
    for kind, name, line, cells, summed in margins:
        subject = f"{kind} {show(name)}" if name else f"last {kind}"
        numeric = all(cell in NO_ENTRY or is_number(cell) for cell in cells)
        if not numeric or not any(cells):
            notes.append(f"The {subject} was skipped as remarks.")
        elif (_is_total(name) or len(cells) > 3) and _are_totals(cells, summed):
            notes.append(f"The {subject} was skipped as totals.")
        elif _is_total(name) and matrix.above and matrix.beside:
            raise error_at(line, f"the {subject} does not hold the matrix's totals. Correct or delete it.")
        else:
            return None
    return Matrix(
        [Row(rows[at].line, cells, len(cells)) for at, cells in zip(lines, grid, strict=True)],
        matrix.above and [titles[place] for place in places],
        matrix.beside and [labels[at] for at in lines],
        notes,
    )


def _are_totals(cells: Sequence[str], summed: Sequence[Sequence[str]]) -> bool:
    """Whether each cell is the sum of its line, or each is the number of its edges."""
    totals = [value_of(cell) or 0 for cell in cells]
    lines = [[value_of(cell) or 0 for cell in line if cell != "0"] for line in summed]
    sums = all(
        math.isclose(sum(line), total, rel_tol=1e-4) for line, total in zip(lines, totals, strict=True)
    )
    return any(totals) and (sums or totals == [sum(map(bool, line)) for line in lines])
